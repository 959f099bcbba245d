/* The geometry stage. It takes one draw at a time through these steps, a vector of vertices or
 * primitives at once:
 *
 *   assemble   which vertices each point, line or triangle has
 *   project    object to clip to window coordinates, and outcodes
 *   cull       drops what is outside, faces away or covers no pixel
 *   shade      lighting and texture coordinates, only for vertices that are still needed
 *   clip       the few primitives that cross a plane
 *   set up     edges and gradients, for the rasteriser
 *
 * A vertex shader takes the place of the transformation and of shading. A geometry shader comes
 * after it, and gives new primitives to cull.
 */
#ifndef GEOMETRY_STAGE_H
#define GEOMETRY_STAGE_H

#include "geometry/sinks.h"
#include "raster/set_up.h"

/* A geometry shader's invocation `lane` puts its nth vertex at n * lane_count + lane. */
typedef struct {
    int lane_count, first_primitive;
    _Alignas(64) int32_t counts[WAVE_SIZE], strip_lengths[WAVE_SIZE];
    _Alignas(64) int32_t places_in_strip[VERTEX_ROOM];
    PrimitiveList list;
    ValueColumn inputs[VALUE_COUNT]; /* from the vertex shader */
} Emitted;

typedef struct {
    Wave wave; /* first, so that its callbacks can find the rest */
    const Draw *draw;
    const GeometryState *state;
    const FeedbackSink *sink;
    Capture *capture;
    SetUp set_up;
    Source sources[ATTRIB_COUNT];

    /* Vertex n is the sources' first_id + n, or their ids[n] if is_scattered. */
    int vertex_count;
    uint32_t first_id, last_id;
    bool is_scattered;

    unsigned any_outcode, clip_planes; /* of all vertices; the planes that need clipping against */
    bool any_needs_clipping;

    _Alignas(64) uint8_t is_needed[VERTEX_ROOM / LANES + 1]; /* for each vector of vertices */
    _Alignas(64) int32_t outcodes[VERTEX_ROOM];
    _Alignas(64) int32_t ids[VERTEX_ROOM + MOST_CORNERS * LANES];
    _Alignas(64) int32_t instances[VERTEX_ROOM]; /* of each vertex, if the draw has any */
    _Alignas(64) ValueColumn values[VALUE_COUNT];
    PrimitiveList assembled, clipped, outline, of_layer;
    PrimitiveTraits traits;
    float outline_offsets[LIST_ROOM];
    uint16_t id_table[2 * MAX_DRAW_VERTICES];

    WaveRow inputs[MOST_CORNERS * MAX_SLOTS], outputs[VERTEX_SLOTS];
    Emitted emitted;
    SampleRoom sample_room;
    _Alignas(64) char scratch[SHADER_SCRATCH_SIZE];
} GeometryStage;

/* Where a vector of vertices is in the sources. */
typedef struct {
    _Alignas(64) int32_t ids[LANES];
    bool is_consecutive, is_padded;
} VertexGroup;

void process_commands(void *workspace, const Command *first, Bins *bins) KERNEL(process_commands);
void report_draw(void *workspace, const Draw *draw, const FeedbackSink *sink) KERNEL(report_draw);
void capture_draw(void *workspace, const Draw *draw, Capture *capture) KERNEL(capture_draw);

Span index_span(const void *indices, int index_size, uint32_t count) KERNEL(index_span);

void widen_indices(const void *source, int index_size, int32_t base, uint32_t first, uint32_t count,
                   int32_t *out) KERNEL(widen_indices);

void assemble(GeometryStage *stage) KERNEL(assemble);
void list_adjacent_elements(const Run *run, int32_t first, bool keeps_adjacent, PrimitiveList *list)
    KERNEL(list_adjacent_elements);
void number_vertices(GeometryStage *stage) KERNEL(number_vertices);
void repeat_for_instances(GeometryStage *stage) KERNEL(repeat_for_instances);

void project_vertices(GeometryStage *stage) KERNEL(project_vertices);
void cull(GeometryStage *stage, PrimitiveList *list, unsigned any_outcode) KERNEL(cull);
void mark_needed_vertices(GeometryStage *stage, bool needs_all) KERNEL(mark_needed_vertices);
void shade_vertices(GeometryStage *stage) KERNEL(shade_vertices);

/* The vertex shader's first call, for every vertex, and its second, for those that are needed. */
void run_vertex_shader(GeometryStage *stage) KERNEL(run_vertex_shader);
void finish_vertex_shader(GeometryStage *stage) KERNEL(finish_vertex_shader);

/* Runs the geometry shader on the assembled primitives, and calls process_primitives. */
void amplify(GeometryStage *stage) KERNEL(amplify);

/* Everything from culling on, or capture, for primitives whose vertices have been projected. */
void process_primitives(GeometryStage *stage, PrimitiveList *list) KERNEL(process_primitives);
void capture_primitives(GeometryStage *stage, const PrimitiveList *list) KERNEL(capture_primitives);
void observe_geometry(GeometryStage *stage, const PrimitiveList *list) KERNEL(observe_geometry);
void clip_and_emit(GeometryStage *stage, const PrimitiveList *list) KERNEL(clip_and_emit);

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

/* The corner of an assembled primitive that provokes if the first vertex does. */
ALWAYS_INLINE int first_vertex_corner(const PrimitiveList *list, int i)
{
    return list->corner_count - 1 - (list->flags[i] >> PROVOKER_SHIFT & 3);
}

ALWAYS_INLINE void copy_primitive(PrimitiveList *to, int i, const PrimitiveList *from, int k)
{
    for (int corner = 0; corner < from->corner_count; corner++)
        to->corners[corner][i] = from->corners[corner][k];
    to->flags[i] = from->flags[k];
}

#endif
