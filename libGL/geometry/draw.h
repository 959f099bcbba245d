/* Recorded drawing: what the caller's thread leaves for whichever core gets to it. */
#ifndef GEOMETRY_DRAW_H
#define GEOMETRY_DRAW_H

#include "geometry/runs.h"
#include "geometry/state.h"
#include "raster/commands.h"
#include "raster/primitives.h"

enum {
    READ_NORMALIZED = 1 << 0,
    READ_SYMMETRIC = 1 << 1, /* a signed c gives c / its maximum, and not (2c + 1) / the range */
    READ_INTEGER = 1 << 2,
    READ_BGRA = 1 << 3,
};

/* Where one attribute's values are. */
typedef struct {
    const char *data;
    uint32_t stride; /* 0 if all vertices have the same value */
    uint16_t type;
    uint8_t size;
    uint8_t reading; /* the READ_ bits */
} Source;

Vec4 source_read(const Source *source, size_t vertex);
int type_size(GLenum type);
int element_size(GLenum type, int size);

/* The vertices that a draw uses lie from `first` to `last`. */
typedef struct {
    uint32_t first, last;
} Span;

/* The vertex shader is one call, or two: then the first gives only what culling needs. */
typedef struct {
    ShaderCall first, rest, geometry;
} VertexCalls;

typedef struct {
    uint32_t first, count;
    uint32_t divisors[ARRAY_COUNT]; /* by attribute; such a source begins at element 0 */
} Instances;

typedef struct {
    Command command;
    const GeometryState *geometry;
    const FragmentState *fragment;
    const Transform *transform;
    const Lights *lights;
    const Materials *materials;
    const VertexCalls *calls;   /* NULL for the fixed pipeline */
    const Instances *instances; /* NULL for just one, with no divisors */

    const Run *runs; /* all of points, all of lines or all of triangles */
    int run_count;
    const void *indices; /* NULL if elements are vertex numbers */
    int index_size;
    uint32_t index_base;      /* the index that stands for the sources' first vertex */
    uint32_t first_vertex_id; /* and that vertex's gl_VertexID */

    /* No more than this are in the sources, and all are used if `is_dense`. */
    uint32_t vertex_count;
    bool is_dense;
    bool is_padded; /* 16 bytes can be read at any vertex */

    int *stipple_position; /* handed from each part of a split line strip to the next */
    AttribSet attribs;
    Source *sources; /* one for each of those */
} Draw;

#endif
