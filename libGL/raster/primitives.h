/* The primitives that the geometry stage hands to set-up. */
#ifndef RASTER_PRIMITIVES_H
#define RASTER_PRIMITIVES_H

#include "fragment/values.h"

/* A draw has at most this many points, lines or triangles, and three times as many vertices. */
enum { MAX_DRAW_PRIMITIVES = 4096, MAX_DRAW_VERTICES = 3 * MAX_DRAW_PRIMITIVES };

enum {
    CLIP_ROOM = 500, /* for the vertices that clipping makes */
    VERTEX_ROOM = MAX_DRAW_VERTICES + CLIP_ROOM,
    LIST_ROOM = MAX_DRAW_PRIMITIVES + 48,
    MOST_CORNERS = 6, /* a triangle with its adjacent vertices */
    SUBPIXELS = 1 << SUBPIXEL_BITS,
    HALF_PIXEL = SUBPIXELS / 2,
};

/* One value of every vertex. So a back colour is VERTEX_ROOM after its front colour. VALUE_WINDOW
 * has x and y as integers, in subpixels from the centre of pixel (0, 0); depth; and 1/w. */
typedef Vec4 ValueColumn[VERTEX_ROOM];

/* A primitive's flags. Edge n runs from corner n to the next. */
enum {
    EDGE_0 = 1 << 0, /* is on the polygon's boundary */
    EDGE_1 = 1 << 1,
    EDGE_2 = 1 << 2,
    ALL_EDGES = 7,
    STARTS_FIGURE = 1 << 3, /* a strip, a loop or a polygon; read only until those are numbered */
    STARTS_AT_EDGE_2 = 1 << 4,
    IS_BACK_FACING = 1 << 5,
    NEEDS_CLIPPING = 1 << 6,
    PROVOKER_SHIFT = 7, /* two bits: how many corners before the last the first vertex is */
    NUMBER_SHIFT = 16,  /* the assembled primitive that it is, or was cut from */
};

/* Points, lines or triangles, as vertex numbers. */
typedef struct {
    _Alignas(64) int32_t corners[MOST_CORNERS][LIST_ROOM];
    int32_t flags[LIST_ROOM];
    int count, corner_count;
} PrimitiveList;

/* By the number of an assembled primitive, what its pieces and its outline inherit. Each table is
 * filled in only if the state needs it. */
typedef struct {
    _Alignas(64) int32_t provoking[LIST_ROOM]; /* the vertex that gives flat values */
    int32_t ids[LIST_ROOM];                    /* gl_PrimitiveID */
    int32_t figures[LIST_ROOM];                /* 0 for one that an earlier draw began */
} PrimitiveTraits;

typedef struct {
    const PrimitiveList *list;
    const float *depth_offsets; /* NULL unless these outline polygons */
    int begin, end;
} Primitives;

#endif
