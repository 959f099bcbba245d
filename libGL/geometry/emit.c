/* The way out of the geometry stage: polygon mode, and then set-up or feedback. */
#include "geometry/stage.h"

static Vec4 unsnapped_window(const GeometryState *state, Vec4 clip, float depth_offset)
{
    Vec4 window = clip / clip[3] * state->window_scale + state->window_offset;
    window[2] = clamp_float(window[2] + depth_offset / state->depth_scale, 0, 1);
    window[3] = clip[3];
    return window;
}

static void report(GeometryStage *stage, Primitives primitives)
{
    const GeometryState *state = stage->state;
    const PrimitiveList *list = primitives.list;
    const float *offsets = primitives.depth_offsets;
    int count = list->corner_count;
    for (int i = primitives.begin; i < primitives.end; i++) {
        Face face = state->raster.is_two_sided && list->flags[i] & IS_BACK_FACING;
        WindowVertex vertices[3] = {0};
        for (int corner = 0; corner < count; corner++) {
            int vertex = list->corners[corner][i],
                colored = state->needs_provoking
                              ? stage->traits.provoking[list->flags[i] >> NUMBER_SHIFT]
                              : vertex;
            WindowVertex *out = &vertices[corner];
            out->window = unsnapped_window(state, stage->values[VALUE_CLIP][vertex],
                                           offsets ? offsets[i] : 0);
            if (state->values & VALUE_BIT(VALUE_COLOR))
                out->color = stage->values[VALUE_COLOR + face][colored];
            if (state->values & VALUE_BIT(VALUE_SECONDARY))
                out->secondary_color = stage->values[VALUE_SECONDARY + face][colored];
            if (state->values & VALUE_BIT(VALUE_FOG_AND_SIZE))
                out->fog_distance = stage->values[VALUE_FOG_AND_SIZE][vertex][0];
            for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
                if (state->values & VALUE_BIT(VALUE_TEXCOORD0 + unit))
                    out->texcoords[unit] = stage->values[VALUE_TEXCOORD0 + unit][vertex];
        }
        GLenum token = count == 1 ? GL_POINT_TOKEN : GL_POLYGON_TOKEN;
        if (count == 2)
            token =
                enter_figure(&stage->set_up, list->flags[i]) ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN;
        stage->sink->report(stage->sink->owner, token, vertices, count);
    }
}

static void deliver(GeometryStage *stage, Primitives primitives)
{
    if (stage->state->is_feedback)
        report(stage, primitives);
    else if (primitives.list->corner_count == 3)
        set_up_triangles(&stage->set_up, primitives);
    else if (primitives.list->corner_count == 2)
        set_up_lines(&stage->set_up, primitives);
    else
        set_up_points(&stage->set_up, primitives);
}

static void deliver_outline(GeometryStage *stage)
{
    PrimitiveList *outline = &stage->outline;
    if (outline->count == 0)
        return;
    pad_list(outline);
    deliver(stage, (Primitives){outline, stage->outline_offsets, 0, outline->count});
    outline->count = 0;
}

static Floats outline_offsets(const GeometryStage *stage, const PrimitiveList *list, int first)
{
    Corners a = window_corners(stage->set_up.values, &list->corners[0][first]);
    Corners b = window_corners(stage->set_up.values, &list->corners[1][first]);
    Corners c = window_corners(stage->set_up.values, &list->corners[2][first]);
    Floats area = signed_area(a, b, c);
    area = choose(less(splat(0), absolute(area)), area, splat(0x1p100f)); /* edge on: no slope */
    return polygon_offset(&stage->state->raster, a, b, c,
                          depth_slopes(a, b, c, triangle_gradients(a, b, c, area)));
}

/* Turns triangles into the lines or points of their boundary. */
static void outline(GeometryStage *stage, Primitives triangles, GLenum mode, bool is_offset)
{
    const PrimitiveList *list = triangles.list;
    PrimitiveList *out = &stage->outline;
    out->corner_count = mode == GL_LINE ? 2 : 1;
    out->count = 0;
    for (int first = triangles.begin; first < triangles.end; first += LANES) {
        Floats offsets = is_offset ? outline_offsets(stage, list, first) : splat(0);
        int count = out->count;
        for (int i = first; i < min_int(first + LANES, triangles.end); i++) {
            int flags = list->flags[i], edge = flags & STARTS_AT_EDGE_2 ? 2 : 0;
            UNROLLED_FOR (int step = 0; step < 3; step++) {
                int next = edge == 2 ? 0 : edge + 1, is_drawn = flags >> edge & 1;
                out->corners[0][count] = list->corners[edge][i];
                out->corners[1][count] = list->corners[next][i];
                out->flags[count] = flags;
                stage->outline_offsets[count] = offsets[i - first];
                count += is_drawn;
                edge = next;
            }
        }
        out->count = count;
        if (count + 3 * LANES >= MAX_DRAW_PRIMITIVES)
            deliver_outline(stage);
    }
    deliver_outline(stage);
}

static Face face_of(const PrimitiveList *list, int i)
{
    return list->flags[i] & IS_BACK_FACING ? BACK_FACE : FRONT_FACE;
}

static void apply_polygon_mode(GeometryStage *stage, const PrimitiveList *list)
{
    const GeometryState *state = stage->state;
    if (list->corner_count < 3 || !state->is_unfilled) {
        deliver(stage, (Primitives){list, NULL, 0, list->count});
        return;
    }
    bool faces_differ = state->polygon_modes[FRONT_FACE] != state->polygon_modes[BACK_FACE];
    for (int begin = 0, end; begin < list->count; begin = end) {
        Face face = face_of(list, begin);
        end = faces_differ ? begin + 1 : list->count;
        while (end < list->count && face_of(list, end) == face)
            end++;
        Primitives same_mode = {list, NULL, begin, end};
        if (state->polygon_modes[face] == GL_FILL)
            deliver(stage, same_mode);
        else
            outline(stage, same_mode, state->polygon_modes[face], state->offsets[face]);
    }
}

/* Out of range, it is 0. */
static int layer_of(const GeometryStage *stage, const PrimitiveList *list, int i)
{
    int32_t layer, vertex = stage->traits.provoking[list->flags[i] >> NUMBER_SHIFT];
    memcpy(&layer, (const float *)&stage->values[VALUE_FOG_AND_SIZE][vertex] + SLOT_LAYER % 4,
           sizeof layer);
    return layer >= 0 && layer < stage->state->layer_count ? layer : 0;
}

/* A packet is for one layer. Each keeps its own order, and between layers none shows. */
static void emit_by_layer(GeometryStage *stage, PrimitiveList *list)
{
    PrimitiveList *taken = &stage->of_layer;
    taken->corner_count = list->corner_count;
    while (list->count > 0) {
        int layer = stage->set_up.layer = layer_of(stage, list, 0), left = 0;
        taken->count = 0;
        for (int i = 0; i < list->count; i++)
            if (layer_of(stage, list, i) == layer)
                copy_primitive(taken, taken->count++, list, i);
            else
                copy_primitive(list, left++, list, i);
        list->count = left;
        pad_list(taken);
        apply_polygon_mode(stage, taken);
    }
}

void emit(GeometryStage *stage, PrimitiveList *list)
{
    if (UNLIKELY(stage->state->layer_count))
        emit_by_layer(stage, list);
    else
        apply_polygon_mode(stage, list);
}
