/* The sphere, cone, cylinder and torus: rings of vertices about the z axis. Vertices and primitives
 * come in freeglut's order, which flat shading, blending and stipples all show. */
#include "exact_math.h"
#include "mesh.h"

#include <GL/freeglut.h>

/* A point of the outline that is revolved, and its normal, as distance from the axis and height. */
typedef struct {
    double radius, z, normal_radius, normal_z;
} Outline;

/* Where a ring's vertices are in the mesh. A pole is a ring shrunk to one vertex: its step is 0. */
typedef struct {
    uint32_t first, step;
} Ring;

static void add_turned(Mesh *mesh, Outline point, double sine, double cosine)
{
    *mesh_add_vertex(mesh) = (MeshVertex){
        .normal = {point.normal_radius * cosine, point.normal_radius * sine, point.normal_z},
        .position = {point.radius * cosine, point.radius * sine, point.z},
    };
}

static Ring add_pole(Mesh *mesh, double z, double normal_z)
{
    add_turned(mesh, (Outline){.z = z, .normal_z = normal_z}, 0, 1);
    return (Ring){mesh->vertex_count - 1, 0};
}

/* Clockwise. A turn by a fixed angle costs four products, and in doubles does not drift. */
static Ring add_ring(Mesh *mesh, int slices, Outline point)
{
    Ring ring = {mesh->vertex_count, 1};
    double step_sine, step_cosine, sine = 0, cosine = 1;
    exact_sincos_turns(-1.0 / slices, &step_sine, &step_cosine);
    for (int i = 0; i < slices; i++) {
        add_turned(mesh, point, sine, cosine);
        double next_sine = sine * step_cosine + cosine * step_sine;
        cosine = cosine * step_cosine - sine * step_sine;
        sine = next_sine;
    }
    return ring;
}

/* The triangles of a strip that runs round between two rings, starting on `from`. */
static void add_band(Mesh *mesh, Ring from, Ring to, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        uint32_t next = i + 1 < count ? i + 1 : 0;
        uint32_t a = from.first + i * from.step, b = to.first + i * to.step;
        uint32_t c = from.first + next * from.step, d = to.first + next * to.step;
        mesh_add_triangle(mesh, a, b, c);
        mesh_add_triangle(mesh, c, b, d);
    }
}

static bool build_sphere(Mesh *mesh, const Shape *shape)
{
    int slices = shape->divisions[0], stacks = shape->divisions[1];
    double radius = shape->size[0], cells = (double)slices * stacks;
    if (!mesh_reserve(mesh, cells + 2, 2 * cells))
        return false;

    Ring north = add_pole(mesh, radius, 1), above = north;
    for (int stack = 1; stack <= stacks; stack++) {
        double sine, cosine;
        exact_sincos_turns(0.5 * stack / stacks, &sine, &cosine);
        Outline point = {radius * sine, radius * cosine, sine, cosine};
        Ring ring = stack < stacks ? add_ring(mesh, slices, point) : add_pole(mesh, -radius, -1);
        if (mesh->style == SOLID)
            add_band(mesh, ring, above, slices);
        above = ring;
    }
    if (mesh->style == SOLID)
        return true;

    for (int slice = 0; slice < slices; slice++) {
        mesh_add_path(mesh, north.first, 0, 1);
        mesh_extend_path(mesh, 1 + slice, slices, stacks - 1);
        mesh_extend_path(mesh, above.first, 0, 1);
    }
    for (int stack = 0; stack < stacks - 1; stack++)
        mesh_add_loop(mesh, 1 + stack * slices, 1, slices);
    return true;
}

/* A cone, which comes to a point at its top, or a cylinder, which has a lid there. */
static bool build_column(Mesh *mesh, const Shape *shape, bool pointed)
{
    int slices = shape->divisions[0], stacks = shape->divisions[1];
    double radius = shape->size[0], height = shape->size[1], cells = slices * (stacks + 3.0);
    if (!mesh_reserve(mesh, cells + 2, 2 * cells))
        return false;

    if (mesh->style == SOLID) {
        Ring centre = add_pole(mesh, 0, -1);
        add_band(mesh, centre, add_ring(mesh, slices, (Outline){radius, 0, 0, -1}), slices);
    }
    Outline point = {radius, 0, 1, 0};
    double slant = sqrt(radius * radius + height * height);
    if (pointed && slant > 0)
        point = (Outline){radius, 0, height / slant, radius / slant};
    Ring base = add_ring(mesh, slices, point), below = base;
    for (int stack = 1; stack <= stacks; stack++) {
        point.z = height * stack / stacks;
        point.radius = pointed ? radius * (stacks - stack) / stacks : radius;
        Ring ring = add_ring(mesh, slices, point);
        if (mesh->style == SOLID)
            add_band(mesh, below, ring, slices);
        below = ring;
    }

    if (mesh->style == WIRE) {
        for (int slice = 0; slice < slices; slice++)
            mesh_add_path(mesh, base.first + slice, stacks * slices, 2);
        for (int stack = 0; stack < (pointed ? stacks : stacks + 1); stack++)
            mesh_add_loop(mesh, base.first + stack * slices, 1, slices);
    } else if (!pointed) {
        Ring rim = add_ring(mesh, slices, (Outline){radius, height, 0, 1});
        add_band(mesh, rim, add_pole(mesh, height, 1), slices);
    }
    return true;
}

static bool build_cone(Mesh *mesh, const Shape *shape)
{
    return build_column(mesh, shape, true);
}

static bool build_cylinder(Mesh *mesh, const Shape *shape)
{
    return build_column(mesh, shape, false);
}

/* GLUT's `rings` are the tube's cross-sections, and its `sides` the circles about the axis. */
static bool build_torus(Mesh *mesh, const Shape *shape)
{
    int sides = shape->divisions[0], rings = shape->divisions[1];
    double tube = shape->size[0], centre = shape->size[1], cells = (double)sides * rings;
    if (!mesh_reserve(mesh, cells, 2 * cells))
        return false;

    for (int side = 0; side < sides; side++) {
        double sine, cosine;
        exact_sincos_turns(-(double)side / sides, &sine, &cosine);
        add_ring(mesh, rings, (Outline){centre + tube * cosine, tube * sine, cosine, sine});
    }
    /* Unlike the other shapes, this one runs anticlockwise. */
    for (MeshVertex *vertex = mesh->vertices; vertex < mesh->vertices + sides * rings; vertex++) {
        vertex->position[1] = -vertex->position[1];
        vertex->normal[1] = -vertex->normal[1];
    }

    for (int ring = 0; mesh->style == WIRE && ring < rings; ring++)
        mesh_add_loop(mesh, ring, rings, sides);
    for (int side = 0; side < sides; side++) {
        Ring circle = {side * rings, 1}, next = {(side + 1) % sides * rings, 1};
        if (mesh->style == SOLID)
            add_band(mesh, circle, next, rings);
        else
            mesh_add_loop(mesh, circle.first, 1, rings);
    }
    return true;
}

/* As in freeglut, too few divisions draw nothing. */
static void draw_sphere(Style style, double radius, int slices, int stacks)
{
    if (slices >= 1 && stacks >= 2)
        draw_shape(&(Shape){build_sphere, NULL, style, {slices, stacks}, {radius}, {0}});
}

static void draw_cone(Style style, double radius, double height, int slices, int stacks)
{
    if (slices >= 1 && stacks >= 1)
        draw_shape(&(Shape){build_cone, NULL, style, {slices, stacks}, {radius, height}, {0}});
}

static void draw_cylinder(Style style, double radius, double height, int slices, int stacks)
{
    if (slices >= 1 && stacks >= 1)
        draw_shape(&(Shape){build_cylinder, NULL, style, {slices, stacks}, {radius, height}, {0}});
}

static void draw_torus(Style style, double inner, double outer, int sides, int rings)
{
    if (sides >= 2 && rings >= 2)
        draw_shape(&(Shape){build_torus, NULL, style, {sides, rings}, {inner, outer}, {0}});
}

void glutSolidSphere(double radius, GLint slices, GLint stacks)
{
    draw_sphere(SOLID, radius, slices, stacks);
}

void glutWireSphere(double radius, GLint slices, GLint stacks)
{
    draw_sphere(WIRE, radius, slices, stacks);
}

void glutSolidCone(double base, double height, GLint slices, GLint stacks)
{
    draw_cone(SOLID, base, height, slices, stacks);
}

void glutWireCone(double base, double height, GLint slices, GLint stacks)
{
    draw_cone(WIRE, base, height, slices, stacks);
}

void glutSolidCylinder(double radius, double height, GLint slices, GLint stacks)
{
    draw_cylinder(SOLID, radius, height, slices, stacks);
}

void glutWireCylinder(double radius, double height, GLint slices, GLint stacks)
{
    draw_cylinder(WIRE, radius, height, slices, stacks);
}

void glutSolidTorus(double inner, double outer, GLint sides, GLint rings)
{
    draw_torus(SOLID, inner, outer, sides, rings);
}

void glutWireTorus(double inner, double outer, GLint sides, GLint rings)
{
    draw_torus(WIRE, inner, outer, sides, rings);
}
