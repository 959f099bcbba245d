/* Newell's teapot, teacup and teaspoon, evaluated from their Bezier patches. */
#include "mesh.h"
#include "shape_data.h"

#include <GL/freeglut.h>
#include <math.h>
#include <string.h>

/* Vertices along each edge of a patch. */
enum { SOLID_GRID = 8, WIRE_GRID = 10 };

typedef struct {
    const BezierPatches *patches;
    int round_patches; /* the first so many are each a quarter of a ring */
    bool mirrored;     /* the others are each half of a handle or spout */
    double scale, centre_height;
    /* The patches that start on the axis, where the surface is level; -1 for none. */
    int top_patch, bottom_patch;
} Crockery;

static const Crockery teapot = {&patches_teapot, 6, true, 0.5, 1.575, 3, 5};
static const Crockery teacup = {&patches_teacup, 6, true, 0.2, 1.5121, -1, -1};
static const Crockery teaspoon = {&patches_teaspoon, 0, false, 0.2, -0.0315, -1, -1};

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    Vector point, tangent;
} CurveSample;

static Vector between(Vector a, Vector b, double t)
{
    return (Vector){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t, a.z + (b.z - a.z) * t};
}

/* De Casteljau's construction. */
static CurveSample sample_curve(const Vector control[4], double t)
{
    Vector middle = between(control[1], control[2], t);
    Vector a = between(between(control[0], control[1], t), middle, t);
    Vector b = between(middle, between(control[2], control[3], t), t);
    return (CurveSample){between(a, b, t), {b.x - a.x, b.y - a.y, b.z - a.z}};
}

/* Gives the point at (u, v) and the unit normal there; false if the patch has none. */
static bool sample_patch(const Vector control[16], double u, double v, Vector *point,
                         Vector *normal)
{
    Vector points[4], tangents[4];
    for (int row = 0; row < 4; row++) {
        CurveSample sample = sample_curve(control + 4 * row, v);
        points[row] = sample.point;
        tangents[row] = sample.tangent;
    }
    CurveSample along_u = sample_curve(points, u);
    Vector a = sample_curve(tangents, u).point, b = along_u.tangent;
    Vector n = {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    double length = sqrt(n.x * n.x + n.y * n.y + n.z * n.z);
    *point = along_u.point;
    if (length < 1e-14)
        return false;
    *normal = (Vector){n.x / length, n.y / length, n.z / length};
    return true;
}

static void add_patch_vertices(Mesh *mesh, const Shape *shape, int patch, int grid)
{
    const Crockery *piece = shape->model;
    Vector control[16];
    for (int i = 0; i < 16; i++) {
        const float *p = piece->patches->points[piece->patches->controls[patch][i]];
        control[i] = (Vector){p[0], p[2] - piece->centre_height, -p[1]};
    }
    double scale = piece->scale * shape->size[0];
    for (int i = 0; i < grid * grid; i++) {
        int row = i / grid, column = i % grid;
        double u = row / (grid - 1.0), v = column / (grid - 1.0);
        Vector point, unused, normal = {0, 1, 0};
        /* Where a corner is pinched, the normal is the one just inside it. */
        if (!sample_patch(control, u, v, &point, &normal))
            sample_patch(control, 0.001 + 0.998 * u, 0.001 + 0.998 * v, &unused, &normal);
        if (row == 0 && (patch == piece->top_patch || patch == piece->bottom_patch))
            normal = (Vector){0, patch == piece->top_patch ? 1 : -1, 0};
        *mesh_add_vertex(mesh) = (MeshVertex){
            .texcoord = {u, v},
            .normal = {normal.x, normal.y, normal.z},
            .position = {point.x * scale, point.y * scale, point.z * scale},
        };
    }
}

static void quarter_turn(float vector[3])
{
    float x = vector[0];
    vector[0] = vector[2];
    vector[2] = -x;
}

/* Repeats the latest patch a quarter of a turn further round. */
static void add_turned_patch(Mesh *mesh, int grid)
{
    for (int i = 0; i < grid * grid; i++) {
        MeshVertex *vertex = mesh_add_vertex(mesh);
        *vertex = vertex[-grid * grid];
        quarter_turn(vertex->position);
        quarter_turn(vertex->normal);
    }
}

/* Repeats the latest patch reflected in z, with its rows reversed so that it still faces out. */
static void add_mirrored_patch(Mesh *mesh, int grid)
{
    const MeshVertex *original = mesh->vertices + mesh->vertex_count - grid * grid;
    for (int i = 0; i < grid * grid; i++) {
        MeshVertex *vertex = mesh_add_vertex(mesh);
        *vertex = original[(grid - 1 - i / grid) * grid + i % grid];
        memcpy(vertex->texcoord, original[i].texcoord, sizeof vertex->texcoord);
        vertex->position[2] = -vertex->position[2];
        vertex->normal[2] = -vertex->normal[2];
    }
}

static void add_triangles(Mesh *mesh, uint32_t grid)
{
    for (uint32_t corner = 0; corner < mesh->vertex_count; corner++) {
        if (corner % grid == grid - 1 || corner / grid % grid == grid - 1)
            continue;
        mesh_add_triangle(mesh, corner, corner + grid, corner + grid + 1);
        mesh_add_triangle(mesh, corner, corner + grid + 1, corner + 1);
    }
}

static void add_wires(Mesh *mesh, uint32_t grid)
{
    for (uint32_t patch = 0; patch < mesh->vertex_count; patch += grid * grid)
        for (uint32_t column = 0; column < grid; column++)
            mesh_add_path(mesh, patch + column, grid, grid);
    for (uint32_t row = 0; row < mesh->vertex_count; row += grid)
        mesh_add_path(mesh, row, 1, grid);
}

static bool build_crockery(Mesh *mesh, const Shape *shape)
{
    const Crockery *piece = shape->model;
    int grid = mesh->style == SOLID ? SOLID_GRID : WIRE_GRID;
    int others = piece->patches->count - piece->round_patches;
    int vertices = (4 * piece->round_patches + (piece->mirrored ? 2 : 1) * others) * grid * grid;
    if (!mesh_reserve(mesh, vertices, 2 * vertices))
        return false;

    for (int patch = 0; patch < piece->patches->count; patch++) {
        add_patch_vertices(mesh, shape, patch, grid);
        if (patch < piece->round_patches) {
            for (int quarter = 1; quarter < 4; quarter++)
                add_turned_patch(mesh, grid);
        } else if (piece->mirrored) {
            add_mirrored_patch(mesh, grid);
        }
    }
    mesh->textured = mesh->style == SOLID;
    if (mesh->style == SOLID)
        add_triangles(mesh, grid);
    else
        add_wires(mesh, grid);
    return true;
}

static void draw_crockery(Style style, const Crockery *piece, double size)
{
    draw_shape(&(Shape){.build = build_crockery, .model = piece, .style = style, .size = {size}});
}

void glutSolidTeapot(double size)
{
    draw_crockery(SOLID, &teapot, size);
}

void glutWireTeapot(double size)
{
    draw_crockery(WIRE, &teapot, size);
}

void glutSolidTeacup(double size)
{
    draw_crockery(SOLID, &teacup, size);
}

void glutWireTeacup(double size)
{
    draw_crockery(WIRE, &teacup, size);
}

void glutSolidTeaspoon(double size)
{
    draw_crockery(SOLID, &teaspoon, size);
}

void glutWireTeaspoon(double size)
{
    draw_crockery(WIRE, &teaspoon, size);
}
