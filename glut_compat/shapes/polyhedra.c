/* The regular solids, the rhombic dodecahedron and the Sierpinski sponge. */
#include "core.h"
#include "mesh.h"
#include "shape_data.h"

/* A sponge of more than MESH_LEVELS is drawn as four of one level less, to bound its memory. */
enum { MESH_LEVELS = 6, MOST_LEVELS = 11 };

static void add_face(Mesh *mesh, uint32_t first, int corners)
{
    if (mesh->style == WIRE) {
        mesh_add_loop(mesh, first, 1, corners);
        return;
    }
    mesh_add_triangle(mesh, first, first + 1, first + 2);
    if (corners > 3)
        mesh_add_triangle(mesh, first, first + 2, first + corners - 1);
    if (corners > 4)
        mesh_add_triangle(mesh, first + 4, first + 2, first + 3);
}

static void add_polyhedron(Mesh *mesh, const Shape *shape)
{
    const Polyhedron *solid = shape->model;
    const uint8_t *corner = solid->corners;
    for (int face = 0; face < solid->face_count; face++) {
        add_face(mesh, mesh->vertex_count, solid->corners_per_face);
        for (int i = 0; i < solid->corners_per_face; i++, corner++) {
            MeshVertex *vertex = mesh_add_vertex(mesh);
            for (int axis = 0; axis < 3; axis++) {
                vertex->normal[axis] = solid->normals[face][axis];
                vertex->position[axis] =
                    shape->offset[axis] + shape->size[0] * solid->vertices[*corner][axis];
            }
        }
    }
}

/* The half-size sponge in one corner of a sponge. */
static Shape sponge_corner(const Shape *sponge, int corner)
{
    Shape part = *sponge;
    part.divisions[0]--;
    part.size[0] /= 2;
    for (int axis = 0; axis < 3; axis++)
        part.offset[axis] += part.size[0] * polyhedron_tetrahedron.vertices[corner][axis];
    return part;
}

/* A plain polyhedron is a sponge of no levels. */
static void add_sponge(Mesh *mesh, const Shape *shape)
{
    if (shape->divisions[0] == 0) {
        add_polyhedron(mesh, shape);
        return;
    }
    for (int corner = 0; corner < 4; corner++) {
        Shape part = sponge_corner(shape, corner);
        add_sponge(mesh, &part);
    }
}

static bool build_polyhedra(Mesh *mesh, const Shape *shape)
{
    const Polyhedron *solid = shape->model;
    int corners = solid->face_count * solid->corners_per_face << 2 * shape->divisions[0];
    if (!mesh_reserve(mesh, corners, corners))
        return false;
    add_sponge(mesh, shape);
    return true;
}

static void draw_polyhedron(Style style, const Polyhedron *solid, double size)
{
    draw_shape(&(Shape){.build = build_polyhedra, .model = solid, .style = style, .size = {size}});
}

static void draw_sponge_in_parts(const Shape *sponge)
{
    if (sponge->divisions[0] <= MESH_LEVELS) {
        draw_shape(sponge);
        return;
    }
    for (int corner = 0; corner < 4; corner++) {
        Shape part = sponge_corner(sponge, corner);
        draw_sponge_in_parts(&part);
    }
}

static void draw_sponge(Style style, int levels, const double *offset, double scale)
{
    if (levels > MOST_LEVELS)
        report_warning("a Sierpinski sponge has at most %d levels, not %d", MOST_LEVELS, levels);
    if (levels < 0 || levels > MOST_LEVELS)
        return;
    Shape sponge = {build_polyhedra, &polyhedron_tetrahedron, style, {levels}, {scale}, {0}};
    for (int axis = 0; offset && axis < 3; axis++)
        sponge.offset[axis] = offset[axis];
    draw_sponge_in_parts(&sponge);
}

void glutSolidSierpinskiSponge(int levels, double offset[3], double scale)
{
    draw_sponge(SOLID, levels, offset, scale);
}

void glutWireSierpinskiSponge(int levels, double offset[3], double scale)
{
    draw_sponge(WIRE, levels, offset, scale);
}

void glutSolidCube(double size)
{
    draw_polyhedron(SOLID, &polyhedron_cube, size);
}

void glutWireCube(double size)
{
    draw_polyhedron(WIRE, &polyhedron_cube, size);
}

void glutSolidDodecahedron(void)
{
    draw_polyhedron(SOLID, &polyhedron_dodecahedron, 1);
}

void glutWireDodecahedron(void)
{
    draw_polyhedron(WIRE, &polyhedron_dodecahedron, 1);
}

void glutSolidIcosahedron(void)
{
    draw_polyhedron(SOLID, &polyhedron_icosahedron, 1);
}

void glutWireIcosahedron(void)
{
    draw_polyhedron(WIRE, &polyhedron_icosahedron, 1);
}

void glutSolidOctahedron(void)
{
    draw_polyhedron(SOLID, &polyhedron_octahedron, 1);
}

void glutWireOctahedron(void)
{
    draw_polyhedron(WIRE, &polyhedron_octahedron, 1);
}

void glutSolidRhombicDodecahedron(void)
{
    draw_polyhedron(SOLID, &polyhedron_rhombic_dodecahedron, 1);
}

void glutWireRhombicDodecahedron(void)
{
    draw_polyhedron(WIRE, &polyhedron_rhombic_dodecahedron, 1);
}

void glutSolidTetrahedron(void)
{
    draw_polyhedron(SOLID, &polyhedron_tetrahedron, 1);
}

void glutWireTetrahedron(void)
{
    draw_polyhedron(WIRE, &polyhedron_tetrahedron, 1);
}
