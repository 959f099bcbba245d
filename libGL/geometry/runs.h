/* How GL's primitives divide into points, lines and triangles. */
#ifndef GEOMETRY_RUNS_H
#define GEOMETRY_RUNS_H

#include "support/base.h"

/* Points, lines or triangles `begin` to `end` of a GL primitive with `count` elements from `first`.
 * A long primitive is split among draws; `total` is more than `end` in all parts but the last. */
typedef struct {
    uint32_t mode, first, begin, end, total;
    uint32_t first_id; /* the gl_PrimitiveID of its number 0 */
} Run;

static inline bool has_adjacency(GLenum mode)
{
    return mode >= GL_LINES_ADJACENCY;
}

/* The number of vertices in each: 1, 2 or 3; or with the adjacent ones, 4 or 6. */
static inline int corner_count(GLenum mode)
{
    if (UNLIKELY(has_adjacency(mode)))
        return mode <= GL_LINE_STRIP_ADJACENCY ? 4 : 6;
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
    case GL_LINES_ADJACENCY: return vertices / 4;
    case GL_LINE_STRIP_ADJACENCY: return vertices < 4 ? 0 : vertices - 3;
    case GL_TRIANGLES_ADJACENCY: return vertices / 6;
    case GL_TRIANGLE_STRIP_ADJACENCY: return vertices < 6 ? 0 : vertices / 2 - 2;
    default: return vertices < 3 ? 0 : vertices - 2;
    }
}

/* Whether two whole primitives of this mode, one after the other, are the same as a single one. */
static inline bool is_independent(GLenum mode)
{
    return mode == GL_POINTS || mode == GL_LINES || mode == GL_TRIANGLES || mode == GL_QUADS ||
           mode == GL_LINES_ADJACENCY || mode == GL_TRIANGLES_ADJACENCY;
}

/* Primitives from `n` on use no element before this one, but for element 0. */
static inline uint32_t first_element(GLenum mode, uint32_t n)
{
    switch (mode) {
    case GL_LINES: return 2 * n;
    case GL_TRIANGLES: return 3 * n;
    case GL_QUADS: return n / 2 * 4;
    case GL_QUAD_STRIP: return n / 2 * 2;
    case GL_LINES_ADJACENCY: return 4 * n;
    case GL_TRIANGLES_ADJACENCY: return 6 * n;
    case GL_TRIANGLE_STRIP_ADJACENCY: return n ? 2 * n - 2 : 0;
    default: return n;
    }
}

/* One past the last element that the run uses. */
static inline uint32_t end_element(const Run *run)
{
    switch (run->mode) {
    case GL_LINE_LOOP: return run->end + (run->end < run->total);
    case GL_LINE_STRIP: return run->end + 1;
    case GL_QUADS: return (run->end + 1) / 2 * 4;
    case GL_QUAD_STRIP: return (run->end + 1) / 2 * 2 + 2;
    case GL_LINE_STRIP_ADJACENCY: return run->end + 3;
    case GL_TRIANGLE_STRIP_ADJACENCY: return 2 * run->end + 4 + (run->end < run->total);
    default: return is_independent(run->mode) ? first_element(run->mode, run->end) : run->end + 2;
    }
}

/* How many of GL's own primitives come before number `n`: a quad or a polygon counts once. */
static inline uint32_t ids_before(GLenum mode, uint32_t n)
{
    return mode == GL_POLYGON ? 0 : mode == GL_QUADS || mode == GL_QUAD_STRIP ? n / 2 : n;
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
    run->first_id += ids_before(run->mode, primitives);
    run->begin -= primitives;
    run->end -= primitives;
    run->total -= primitives;
    return elements;
}

#endif
