/* Recorded drawing: what the caller's thread leaves for whichever core gets to it. */
#ifndef GEOMETRY_DRAW_H
#define GEOMETRY_DRAW_H

#include "fragment/state.h"
#include "geometry/state.h"

/* A draw has at most this many points, lines or triangles, and three times as many vertices. */
enum { MAX_DRAW_PRIMITIVES = 4096, MAX_DRAW_VERTICES = 3 * MAX_DRAW_PRIMITIVES };

/* Where one attribute's values are. */
typedef struct {
    const char *data;
    uint32_t stride; /* 0 if all vertices have the same value */
    uint16_t type;
    uint8_t size;
    bool is_normalized;
} Source;

Vec4 source_read(const Source *source, size_t vertex);
int type_size(GLenum type);

/* The vertices that a draw uses lie from `first` to `last`. */
typedef struct {
    uint32_t first, last;
} Span;

/* Points, lines or triangles `begin` to `end` of a GL primitive with `count` elements from `first`.
 * A long primitive is split among draws; `total` is more than `end` in all parts but the last. */
typedef struct {
    uint32_t mode, first, begin, end, total;
} Run;

/* The number of vertices in each: 1, 2 or 3. */
static inline int corner_count(GLenum mode)
{
    return mode == GL_POINTS ? 1 : mode <= GL_LINE_STRIP ? 2 : 3;
}

/* How many points, lines or triangles that many vertices make. */
static inline uint32_t primitive_count(GLenum mode, uint32_t vertices)
{
    switch (mode) {
    case GL_POINTS: return vertices;
    case GL_LINES: return vertices / 2;
    case GL_LINE_LOOP: return vertices < 2 ? 0 : vertices;
    case GL_LINE_STRIP: return vertices < 2 ? 0 : vertices - 1;
    case GL_TRIANGLES: return vertices / 3;
    case GL_QUADS: return vertices / 4 * 2;
    case GL_QUAD_STRIP: return vertices < 4 ? 0 : vertices / 2 * 2 - 2;
    default: return vertices < 3 ? 0 : vertices - 2;
    }
}

/* Whether two whole primitives of this mode, one after the other, are the same as a single one. */
static inline bool is_independent(GLenum mode)
{
    return mode == GL_POINTS || mode == GL_LINES || mode == GL_TRIANGLES || mode == GL_QUADS;
}

/* Primitives from `n` on use no element before this one, but for element 0. */
static inline uint32_t first_element(GLenum mode, uint32_t n)
{
    return mode == GL_LINES        ? 2 * n
           : mode == GL_TRIANGLES  ? 3 * n
           : mode == GL_QUADS      ? n / 2 * 4
           : mode == GL_QUAD_STRIP ? n / 2 * 2
                                   : n;
}

/* One past the last element that the run uses. */
static inline uint32_t end_element(const Run *run)
{
    switch (run->mode) {
    case GL_LINE_LOOP: return run->end + (run->end < run->total);
    case GL_LINE_STRIP: return run->end + 1;
    case GL_QUADS: return (run->end + 1) / 2 * 4;
    case GL_QUAD_STRIP: return (run->end + 1) / 2 * 2 + 2;
    default: return is_independent(run->mode) ? first_element(run->mode, run->end) : run->end + 2;
    }
}

/* Renumbers a run as if the elements that it has no use for, from element 1 on, were taken out.
 * Returns how many that is: a multiple of 12, so that triangles, quads and strips keep in step. */
static inline uint32_t drop_unused_elements(Run *run)
{
    const uint32_t period = 12;
    uint32_t first = first_element(run->mode, run->begin);
    uint32_t elements = first ? (first - 1) / period * period : 0;
    uint32_t primitives =
        primitive_count(run->mode, elements + period) - primitive_count(run->mode, period);
    run->begin -= primitives;
    run->end -= primitives;
    run->total -= primitives;
    return elements;
}

typedef enum { COMMAND_DRAW, COMMAND_RECTANGLES, COMMAND_CLEAR } CommandKind;

typedef struct Command {
    struct Command *next;
    CommandKind kind;
} Command;

typedef struct {
    Command command;
    const GeometryState *geometry;
    const FragmentState *fragment;
    const Transform *transform;
    const Lights *lights;
    const Materials *materials;

    const Run *runs; /* all of points, all of lines or all of triangles */
    int run_count;
    const void *indices; /* NULL if elements are vertex numbers */
    int index_size;
    uint32_t index_base; /* the index that stands for the sources' first vertex */

    /* No more than this are in the sources, and all are used if `is_dense`. */
    uint32_t vertex_count;
    bool is_dense;
    bool is_padded; /* 16 bytes can be read at any vertex */

    int *stipple_count; /* handed from each part of a split line strip to the next */
    AttribSet attribs;
    Source *sources; /* one for each of those */
} Draw;

/* A bitmap or an image, with the raster position's data. */
typedef struct {
    Rect box; /* within the scissor box */
    Vec4 color;
    float depth;
    int first_bit, stride;
    const void *data;           /* bits, colours or NULL; at the bottom left corner of the box */
    const uint32_t *depths;     /* or NULL */
    const WindowVertex *vertex; /* for texturing, fog and the secondary colour; or NULL */
} PixelRectangle;

enum { MAX_RECTANGLES = 16 };

typedef struct {
    Command command;
    const FragmentState *fragment;
    bool are_bitmaps;
    int count;
    PixelRectangle rectangles[MAX_RECTANGLES];
} RectangleDraw;

enum { CLEAR_COLOR, CLEAR_DEPTH, CLEAR_STENCIL, CLEAR_KINDS };

typedef struct {
    Command command;
    Rect box;
    uint32_t values[CLEAR_KINDS];
    uint32_t masks[CLEAR_KINDS]; /* 0 leaves the buffer alone; ~0 replaces whole pixels */
} Clear;

#endif
