/* The way out of the geometry stage: polygon mode, and then set-up or feedback. */
#include "raster/set_up.h"

static Vec4 unsnapped_window(const GeometryState *state, Vec4 clip, float depth_offset)
{
    Vec4 window = clip / clip[3] * state->window_scale + state->window_offset;
    window[2] = clamp_float(window[2] + depth_offset / DEPTH_MAX, 0, 1);
    window[3] = clip[3];
    return window;
}

static void report(const GeometryStage *stage, Primitives primitives)
{
    const GeometryState *state = stage->state;
    const PrimitiveList *list = primitives.list;
    const PolygonTraits *traits = primitives.traits;
    int count = list->corner_count;
    for (int i = primitives.begin; i < primitives.end; i++) {
        int provoking = traits ? traits->provoking[i] : list->corners[count - 1][i];
        Face face = state->is_two_sided && list->flags[i] & IS_BACK_FACING;
        WindowVertex vertices[3] = {0};
        for (int corner = 0; corner < count; corner++) {
            int vertex = list->corners[corner][i], colored = state->is_flat ? provoking : vertex;
            WindowVertex *out = &vertices[corner];
            out->window = unsnapped_window(state, stage->values[VALUE_CLIP][vertex],
                                           traits ? traits->depth_offsets[i] : 0);
            out->color = stage->values[VALUE_COLOR + face][colored];
            if (state->has_secondary)
                out->secondary_color = stage->values[VALUE_SECONDARY + face][colored];
            if (state->has_fog)
                out->fog_distance = stage->values[VALUE_FOG_AND_SIZE][vertex][0];
            for (int unit = 0; unit < state->unit_count; unit++)
                out->texcoords[unit] = stage->values[VALUE_TEXCOORD0 + unit][vertex];
        }
        GLenum line_token = list->flags[i] & RESETS_STIPPLE ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN;
        GLenum token = count == 1 ? GL_POINT_TOKEN : count == 2 ? line_token : GL_POLYGON_TOKEN;
        stage->sink->report(stage->sink->owner, token, vertices, count);
    }
}

static void deliver(GeometryStage *stage, Primitives primitives)
{
    if (stage->state->is_feedback)
        report(stage, primitives);
    else if (primitives.list->corner_count == 3)
        set_up_triangles(stage, primitives);
    else if (primitives.list->corner_count == 2)
        set_up_lines(stage, primitives);
    else
        set_up_points(stage, primitives);
}

static void deliver_outline(GeometryStage *stage)
{
    PrimitiveList *outline = &stage->outline;
    PolygonTraits *traits = &stage->outline_traits;
    if (outline->count == 0)
        return;
    pad_list(outline);
    store_ints(&traits->provoking[outline->count],
               splat_int(traits->provoking[outline->count - 1]));
    deliver(stage, (Primitives){outline, traits, 0, outline->count});
    outline->count = 0;
}

static Floats outline_offsets(const GeometryStage *stage, const PrimitiveList *list, int first)
{
    Corners a = window_corners(stage, &list->corners[0][first]);
    Corners b = window_corners(stage, &list->corners[1][first]);
    Corners c = window_corners(stage, &list->corners[2][first]);
    Floats area = signed_area(a, b, c);
    area = choose(less(splat(0), absolute(area)), area, splat(0x1p100f)); /* edge on: no slope */
    return polygon_offset(stage->state, depth_slopes(a, b, c, triangle_gradients(a, b, c, area)));
}

/* Turns triangles into the lines or points of their boundary. */
static void outline(GeometryStage *stage, Primitives triangles, GLenum mode, bool is_offset)
{
    const PrimitiveList *list = triangles.list;
    PrimitiveList *out = &stage->outline;
    PolygonTraits *traits = &stage->outline_traits;
    out->corner_count = mode == GL_LINE ? 2 : 1;
    out->count = 0;
    int reset = 0;
    for (int first = triangles.begin; first < triangles.end; first += LANES) {
        Floats offsets = is_offset ? outline_offsets(stage, list, first) : splat(0);
        int count = out->count;
        for (int i = first; i < min_int(first + LANES, triangles.end); i++) {
            int flags = list->flags[i], edge = flags & STARTS_AT_EDGE_2 ? 2 : 0;
            reset |= flags & RESETS_STIPPLE;
            UNROLLED_FOR (int step = 0; step < 3; step++) {
                int next = edge == 2 ? 0 : edge + 1, is_drawn = flags >> edge & 1;
                out->corners[0][count] = list->corners[edge][i];
                out->corners[1][count] = list->corners[next][i];
                out->flags[count] = (flags & IS_BACK_FACING) | reset;
                traits->provoking[count] = list->corners[2][i];
                traits->depth_offsets[count] = offsets[i - first];
                count += is_drawn;
                reset &= is_drawn - 1;
                edge = next;
            }
        }
        out->count = count;
        if (count + 3 * LANES >= MAX_DRAW_PRIMITIVES)
            deliver_outline(stage);
    }
    deliver_outline(stage);
    if (reset)
        stage->stipple_count = 0;
}

/* The rest of a twisted polygon may show its other face, and be outlined. */
static void reset_stipple_without_lines(GeometryStage *stage, Primitives triangles)
{
    for (int i = triangles.begin; i < triangles.end; i++)
        if (triangles.list->flags[i] & RESETS_STIPPLE)
            stage->stipple_count = 0;
}

static Face face_of(const PrimitiveList *list, int i)
{
    return list->flags[i] & IS_BACK_FACING ? BACK_FACE : FRONT_FACE;
}

void emit(GeometryStage *stage, PrimitiveList *list)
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
        if (state->stipples_lines && state->polygon_modes[face] != GL_LINE)
            reset_stipple_without_lines(stage, same_mode);
    }
}
