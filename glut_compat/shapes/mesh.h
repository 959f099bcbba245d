/* A shape is built into a mesh once, kept in a small cache, and drawn with one indexed call. */
#ifndef MESH_H
#define MESH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { SOLID, WIRE } Style;

enum { MEBIBYTE = 1 << 20, LARGEST_MESH_BYTES = 1024 * MEBIBYTE };

/* The layout of GL_T2F_N3F_V3F. */
typedef struct {
    float texcoord[2], normal[3], position[3];
} MeshVertex;

/* A solid mesh has triangles. A wire mesh has polylines, listed both ways: as separate segments,
 * which one call can draw, and as paths, along which a line stipple runs unbroken. */
typedef struct {
    Style style;
    bool textured;
    size_t bytes; /* asked for, even if refused; SIZE_MAX for more than the largest mesh */
    MeshVertex *vertices;
    uint32_t *indices; /* of triangles or segments */
    uint32_t *paths;   /* each is a count followed by that many indices */
    uint32_t vertex_count, index_count, path_words;
    uint32_t open_path; /* where the count of the latest path is */
} Mesh;

/* Everything that decides a mesh, and so its key in the cache. */
typedef struct Shape Shape;
struct Shape {
    bool (*build)(Mesh *mesh, const Shape *shape); /* false if it could not reserve its room */
    const void *model;
    Style style;
    int divisions[2];
    double size[2];
    double offset[3];
};

void draw_shape(const Shape *shape);

/* False if the window's shapes go through the classic arrays instead. */
bool mesh_draw_through_attributes(const Mesh *mesh);

/* Makes room for so many vertices, and triangles or segments. The counts are doubles so that no
 * product of a program's arguments can overflow on the way here. */
bool mesh_reserve(Mesh *mesh, double vertices, double primitives);
void mesh_free(Mesh *mesh);

static inline MeshVertex *mesh_add_vertex(Mesh *mesh)
{
    MeshVertex *vertex = &mesh->vertices[mesh->vertex_count++];
    vertex->texcoord[0] = vertex->texcoord[1] = 0;
    return vertex;
}

/* `c` is the vertex that colours it under flat shading. */
void mesh_add_triangle(Mesh *mesh, uint32_t a, uint32_t b, uint32_t c);

/* A polyline through `count` vertices that lie `step` apart in the mesh. */
void mesh_add_path(Mesh *mesh, uint32_t first, uint32_t step, uint32_t count);

/* Carries the latest polyline on in the same way. */
void mesh_extend_path(Mesh *mesh, uint32_t first, uint32_t step, uint32_t count);

void mesh_add_loop(Mesh *mesh, uint32_t first, uint32_t step, uint32_t count);

#endif
