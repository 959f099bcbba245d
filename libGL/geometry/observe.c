/* Tells an observer what the geometry stage makes of a draw. What this leaves in the stage is
 * overwritten when the draw goes on. */
#include "geometry/observer.h"
#include "geometry/stage.h"

static void observe_vertex(const GeometryStage *stage, int n, Observer *observer)
{
    int32_t snapped[2];
    Vec4 window = stage->values[VALUE_WINDOW][n];
    memcpy(snapped, &window, sizeof snapped);
    ObservedVertex vertex = {
        .clip = stage->values[VALUE_CLIP][n],
        .window = {((float)snapped[0] + HALF_PIXEL) / SUBPIXELS,
                   ((float)snapped[1] + HALF_PIXEL) / SUBPIXELS,
                   window[2] / stage->state->depth_scale, window[3]},
        .outcode = stage->outcodes[n] & ~OUTSIDE_GUARD,
    };
    if (stage->state->values & VALUE_BIT(VALUE_COLOR))
        vertex.color = stage->values[VALUE_COLOR][n];
    if (!stage->state->amplifier && stage->draw->attribs & ATTRIB_BIT(ATTRIB_POSITION)) {
        uint32_t id = stage->is_scattered ? (uint32_t)stage->ids[n] : stage->first_id + n;
        const Instances *instances = stage->draw->instances;
        if (!instances || !instances->divisors[ATTRIB_POSITION])
            vertex.object = source_read(&stage->sources[ATTRIB_POSITION], id);
        if (stage->state->needs_normal)
            vertex.normal = source_read(&stage->sources[ATTRIB_NORMAL], id);
    }
    observer->vertex(observer, n, &vertex);
}

/* From clip coordinates, so that it holds for a triangle that has yet to be clipped. */
static bool has_culled_face(const GeometryStage *stage, const int corners[3])
{
    const Vec4 *clip = stage->values[VALUE_CLIP];
    double area = 0;
    for (int i = 0; i < 3; i++) {
        Vec4 a = clip[corners[i]], b = clip[corners[(i + 1) % 3]], c = clip[corners[(i + 2) % 3]];
        area += a[3] * ((double)b[0] * c[1] - (double)b[1] * c[0]);
    }
    bool is_front = stage->state->front_is_clockwise ? area < 0 : area > 0;
    return area != 0 && stage->state->culls[is_front ? FRONT_FACE : BACK_FACE];
}

/* `flags` is NULL if culling dropped it. */
static PrimitiveFate fate_of(const GeometryStage *stage, const int corners[3], int count,
                             const int32_t *flags)
{
    unsigned all = OUTSIDE_ANY, any = 0;
    for (int i = 0; i < count; i++) {
        all &= stage->outcodes[corners[i]];
        any |= stage->outcodes[corners[i]];
    }
    if (all)
        return PRIMITIVE_OUTSIDE;
    if (count == 3 && (!flags || *flags & NEEDS_CLIPPING) && has_culled_face(stage, corners))
        return PRIMITIVE_CULLED;
    return !flags ? PRIMITIVE_NO_PIXEL : any ? PRIMITIVE_CLIPPED : PRIMITIVE_WHOLE;
}

static VertexOrigins origins_of(const GeometryStage *stage)
{
    VertexOrigins origins = {.ids = stage->is_scattered ? stage->ids : NULL,
                             .instances = stage->instances,
                             .first_id = stage->first_id,
                             .inputs = stage->inputs};
    if (stage->state->amplifier) {
        origins.invocations = stage->emitted.lane_count;
        for (int corner = 0; corner < stage->assembled.corner_count; corner++)
            origins.corners[corner] =
                &stage->assembled.corners[corner][stage->emitted.first_primitive];
    }
    return origins;
}

void observe_geometry(GeometryStage *stage, const PrimitiveList *list)
{
    Observer *observer = (Observer *)stage->draw->fragment->observer;
    stage->any_needs_clipping = true; /* so that clip coordinates are kept */
    if (!stage->draw->calls)
        shade_vertices(stage);
    else if (stage->draw->calls->rest.shader)
        finish_vertex_shader(stage);
    else
        mark_needed_vertices(stage, true);
    for (int n = 0; n < stage->vertex_count; n++)
        if (stage->is_needed[n / LANES])
            observe_vertex(stage, n, observer);

    PrimitiveList *survivors = &stage->clipped;
    survivors->count = list->count;
    survivors->corner_count = list->corner_count;
    for (int i = 0; i < list->count; i++)
        copy_primitive(survivors, i, list, i);
    pad_list(survivors);
    cull(stage, survivors, stage->any_outcode);
    for (int i = 0, kept = 0; i < list->count; i++) {
        int corners[3] = {0};
        for (int corner = 0; corner < list->corner_count; corner++)
            corners[corner] = list->corners[corner][i];
        bool survives = kept < survivors->count && survivors->flags[kept] >> NUMBER_SHIFT == i;
        const int32_t *flags = survives ? &survivors->flags[kept++] : NULL;
        observer->primitive(observer, corners, list->corner_count,
                            fate_of(stage, corners, list->corner_count, flags));
    }
    VertexOrigins origins = origins_of(stage);
    observer->end_list(observer, &origins);
}
