/* Transform feedback, section 2.16 of OpenGL 3.3: records whole primitives while there is room. */
#include "geometry/stage.h"

#include <math.h>

static void capture_vertex(const GeometryStage *stage, Capture *capture, int vertex)
{
    for (int i = 0; i < capture->slot_count; i++) {
        const CapturedSlot *captured = &capture->slots[i];
        const float *value = (const float *)&stage->values[captured->slot / 4][vertex];
        char *record = capture->starts[captured->buffer] +
                       capture->vertex_count * capture->strides[captured->buffer];
        /* CPUs and executors disagree on the bits of a NaN. */
        static const float one_nan = NAN;
        value += captured->slot % 4;
        memcpy(record + captured->offset * sizeof *value,
               captured->is_float && isnan(*value) ? &one_nan : value, sizeof *value);
    }
    capture->vertex_count++;
}

void capture_primitives(GeometryStage *stage, const PrimitiveList *list)
{
    Capture *capture = stage->capture;
    const int corners = list->corner_count;
    capture->generated += list->count;
    for (int i = 0; i < list->count && capture->vertex_count + corners <= capture->vertex_room;
         i++) {
        /* Drawn again, the same vertex must provoke. */
        int first = stage->state->first_vertex_provokes ? first_vertex_corner(list, i) : 0;
        for (int corner = 0; corner < corners; corner++)
            capture_vertex(stage, capture, list->corners[(first + corner) % corners][i]);
        capture->written++;
    }
}
