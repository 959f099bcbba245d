/* Instancing. Every instance gets its own copy of the vertices and the primitives, so that vectors
 * are full however small the model is. */
#include "geometry/stage.h"

void repeat_for_instances(GeometryStage *stage)
{
    const Instances *instances = stage->draw->instances;
    PrimitiveList *list = &stage->assembled;
    const int vertices = stage->vertex_count, primitives = list->count;
    if (!stage->is_scattered && instances->count > 1) {
        for (int i = 0; i < vertices; i += LANES)
            store_ints(&stage->ids[i], lane_numbers() + i + (int32_t)stage->first_id);
        stage->is_scattered = true;
    }
    for (int n = 0; n < (int)instances->count; n++) {
        for (int i = 0; i < vertices; i += LANES)
            store_ints(&stage->instances[n * vertices + i],
                       splat_int((int32_t)instances->first + n));
        if (n == 0)
            continue;
        for (int i = 0; i < vertices; i += LANES)
            store_ints(&stage->ids[n * vertices + i], load_ints(&stage->ids[i]));
        for (int i = 0; i < primitives; i += LANES) {
            int to = n * primitives + i;
            for (int corner = 0; corner < list->corner_count; corner++)
                store_ints(&list->corners[corner][to],
                           load_ints(&list->corners[corner][i]) + n * vertices);
            store_ints(&list->flags[to],
                       load_ints(&list->flags[i]) + (n * primitives << NUMBER_SHIFT));
            if (stage->state->needs_primitive_ids)
                store_ints(&stage->traits.ids[to], load_ints(&stage->traits.ids[i]));
        }
    }
    stage->vertex_count *= (int)instances->count;
    list->count *= (int)instances->count;
    store_ints(&stage->ids[stage->vertex_count], splat_int(stage->ids[0]));
    store_ints(&stage->instances[stage->vertex_count],
               splat_int(stage->instances[stage->vertex_count - 1]));
    pad_list(list);
}
