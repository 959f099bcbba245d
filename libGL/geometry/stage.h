/* The geometry stage. It takes one draw at a time through these steps, a vector of vertices or
 * primitives at once:
 *
 *   assemble   which vertices each point, line or triangle has
 *   project    object to clip to window coordinates, and outcodes
 *   cull       drops what is outside, faces away or covers no pixel
 *   shade      lighting and texture coordinates, only for vertices that are still needed
 *   clip       the few primitives that cross a plane
 *   set up     edges and gradients, for the rasteriser
 */
#ifndef GEOMETRY_STAGE_H
#define GEOMETRY_STAGE_H

#include "simd/functions.h"
#include "work/kernels.h"

enum {
    CLIP_ROOM = 500, /* for the vertices that clipping makes */
    VERTEX_ROOM = MAX_DRAW_VERTICES + CLIP_ROOM,
    LIST_ROOM = MAX_DRAW_PRIMITIVES + 48,
    SUBPIXELS = 1 << SUBPIXEL_BITS,
    HALF_PIXEL = SUBPIXELS / 2,
};

/* What is known of each vertex. A back colour is VERTEX_ROOM after its front colour. */
typedef enum {
    /* x and y as integers, in subpixels from the centre of pixel (0, 0); depth; and 1/w */
    VALUE_WINDOW,
    VALUE_COLOR,
    VALUE_BACK_COLOR,
    VALUE_SECONDARY,
    VALUE_BACK_SECONDARY,
    VALUE_FOG_AND_SIZE, /* the fog distance and the point size */
    VALUE_TEXCOORD0,
    VALUE_CLIP = VALUE_TEXCOORD0 + MAX_TEXTURE_UNITS,
    VALUE_EYE,
    VALUE_COUNT
} VertexValue;

/* A primitive's flags. Edge n runs from corner n to the next. */
enum {
    EDGE_0 = 1 << 0, /* is on the polygon's boundary */
    EDGE_1 = 1 << 1,
    EDGE_2 = 1 << 2,
    ALL_EDGES = 7,
    RESETS_STIPPLE = 1 << 3,
    STARTS_AT_EDGE_2 = 1 << 4,
    IS_BACK_FACING = 1 << 5,
    NEEDS_CLIPPING = 1 << 6,
};

/* Points, lines or triangles, as vertex numbers. Flat shading takes the last corner's colour. */
typedef struct {
    _Alignas(64) int32_t corners[3][LIST_ROOM];
    int32_t flags[LIST_ROOM];
    int count, corner_count;
    bool ends_with_reset; /* of the stipple, by a triangle that culling dropped */
} PrimitiveList;

/* What the lines and points of an unfilled polygon inherit from it. */
typedef struct {
    _Alignas(64) int32_t provoking[LIST_ROOM];
    float depth_offsets[LIST_ROOM];
} PolygonTraits;

typedef struct {
    const Draw *draw;
    const GeometryState *state;
    const FragmentState *fragment;
    Bins *bins;
    const FeedbackSink *sink;
    Source sources[ATTRIB_COUNT];

    /* Vertex n is the sources' first_id + n, or their ids[n] if is_scattered. */
    int vertex_count;
    uint32_t first_id, last_id;
    bool is_scattered;

    unsigned any_outcode, clip_planes; /* of all vertices; the planes that need clipping against */
    bool any_needs_clipping;
    int stipple_count;

    _Alignas(64) uint8_t is_needed[VERTEX_ROOM / LANES + 1]; /* for each vector of vertices */
    _Alignas(64) int32_t outcodes[VERTEX_ROOM];
    _Alignas(64) int32_t ids[VERTEX_ROOM];
    _Alignas(64) Vec4 values[VALUE_COUNT][VERTEX_ROOM];
    PrimitiveList assembled, clipped, outline;
    PolygonTraits outline_traits;
    uint16_t id_table[2 * MAX_DRAW_VERTICES];
} GeometryStage;

/* Where a vector of vertices is in the sources. */
typedef struct {
    _Alignas(64) int32_t ids[LANES];
    bool is_consecutive, is_padded;
} VertexGroup;

void process_commands(void *workspace, const Command *first, Bins *bins) KERNEL(process_commands);
void report_draw(void *workspace, const Draw *draw, const FeedbackSink *sink) KERNEL(report_draw);

Span index_span(const void *indices, int index_size, uint32_t count) KERNEL(index_span);

void assemble(GeometryStage *stage) KERNEL(assemble);
void project_vertices(GeometryStage *stage) KERNEL(project_vertices);
void cull(GeometryStage *stage, PrimitiveList *list, unsigned any_outcode) KERNEL(cull);
void shade_vertices(GeometryStage *stage) KERNEL(shade_vertices);
void clip_and_emit(GeometryStage *stage) KERNEL(clip_and_emit);
void observe_geometry(GeometryStage *stage) KERNEL(observe_geometry);

/* Hands on primitives that need no clipping: to polygon mode, then set-up or feedback. */
void emit(GeometryStage *stage, PrimitiveList *list) KERNEL(emit);

/* Fills the last vector with copies of a real primitive, so that all lanes are safe to use. */
ALWAYS_INLINE void pad_list(PrimitiveList *list)
{
    int count = list->count;
    if (count == 0)
        return;
    for (int corner = 0; corner < list->corner_count; corner++)
        store_ints(&list->corners[corner][count], splat_int(list->corners[corner][count - 1]));
    store_ints(&list->flags[count], splat_int(list->flags[count - 1]));
}

ALWAYS_INLINE Mask has_flag(Ints flags, int flag)
{
    return less_int(splat_int(0), flags & flag);
}

#endif
