/* Clipping in homogeneous coordinates: Liang-Barsky for lines, Sutherland-Hodgman for triangles.
 * It is rare, so it takes one primitive at a time. */
#include "geometry/project.h"

#include <math.h>

enum {
    MAX_POLYGON = 3 + PLANE_COUNT,
    VERTICES_A_PRIMITIVE = 2 * PLANE_COUNT, /* each plane adds two */
};

typedef struct {
    GeometryStage *stage;
    PrimitiveList *out;
    int next_vertex;
} Clipper;

typedef struct {
    int count;
    int vertices[MAX_POLYGON + 1];
    bool starts_boundary[MAX_POLYGON + 1];
} Polygon;

static float boundary_coordinate(const GeometryStage *stage, int plane, int vertex)
{
    if (plane >= PLANE_USER) {
        const UserPlane *user = &stage->state->user_planes[plane - PLANE_USER];
        return vec4_dot(user->plane, stage->values[user->value][vertex]);
    }
    return BOUNDARY_COORDINATE(stage->state, plane, stage->values[VALUE_CLIP][vertex]);
}

/* In doubles: an edge that is far longer than the view volume is wide would lose it in floats. */
static int add_vertex_between(Clipper *clipper, int from, int to, double t)
{
    typedef double Wide __attribute__((vector_size(4 * sizeof(double))));
    const GeometryState *state = clipper->stage->state;
    const Vec4 *clip = clipper->stage->values[VALUE_CLIP];
    int vertex = clipper->next_vertex++;
    for (ValueSet set = state->values | VALUE_BIT(VALUE_CLIP); set; set &= set - 1) {
        Vec4 *values = clipper->stage->values[__builtin_ctzll(set)];
        Wide start = __builtin_convertvector(values[from], Wide);
        Wide end = __builtin_convertvector(values[to], Wide);
        Wide share = {t, t, t, t};
        /* What is linear in the window goes by how far along the edge the vertex shows there. */
        for (unsigned linear = slots_of_vector(&state->linear, __builtin_ctzll(set)); linear;
             linear &= linear - 1) {
            double w = clip[from][3] * (1 - t) + clip[to][3] * t;
            share[__builtin_ctz(linear)] = w > 0 ? t * clip[to][3] / w : t;
        }
        values[vertex] = __builtin_convertvector(start + (end - start) * share, Vec4);
    }
    return vertex;
}

static double crossing(double from, double to)
{
    return from / (from - to);
}

/* False if the vertex has no image. */
static bool project_vertex(GeometryStage *stage, int vertex)
{
    Vec4 clip = stage->values[VALUE_CLIP][vertex];
    if (!(clip[3] > 0) || !isfinite(clip[0] + clip[1] + clip[2] + clip[3]))
        return false;
    if (vertex < stage->vertex_count)
        return true;
    /* Rounding may leave a new vertex just outside, which near w = 0 is a long way. */
    const float *guard = stage->state->guard_band;
    clip[0] = clamp_float(clip[0], guard[0] * clip[3], guard[1] * clip[3]);
    clip[1] = clamp_float(clip[1], guard[2] * clip[3], guard[3] * clip[3]);
    if (!stage->state->clamps_depth)
        clip[2] = clamp_float(clip[2], -clip[3], clip[3]);
    stage->values[VALUE_CLIP][vertex] = clip;
    Vectors window = clip_to_window(stage->state, splat_vector(clip));
    stage->values[VALUE_WINDOW][vertex] =
        (Vec4){window.c[0][0], window.c[1][0], window.c[2][0], window.c[3][0]};
    return true;
}

static void add_primitive(Clipper *clipper, const int *corners, int flags)
{
    PrimitiveList *out = clipper->out;
    for (int corner = 0; corner < out->corner_count; corner++)
        out->corners[corner][out->count] = corners[corner];
    out->flags[out->count++] = flags & ~NEEDS_CLIPPING;
}

static void clip_line(Clipper *clipper, const int *ends, unsigned planes, int flags)
{
    GeometryStage *stage = clipper->stage;
    double enter = 0, leave = 1;
    for (; planes; planes &= planes - 1) {
        double from = boundary_coordinate(stage, __builtin_ctz(planes), ends[0]);
        double to = boundary_coordinate(stage, __builtin_ctz(planes), ends[1]);
        if (!(from >= 0 || to >= 0) || isnan(from + to))
            return;
        if (from < 0)
            enter = fmax(enter, crossing(from, to));
        else if (to < 0)
            leave = fmin(leave, crossing(from, to));
    }
    if (!(enter < leave))
        return;
    int clipped[3] = {enter > 0 ? add_vertex_between(clipper, ends[0], ends[1], enter) : ends[0],
                      leave < 1 ? add_vertex_between(clipper, ends[0], ends[1], leave) : ends[1]};
    if (!project_vertex(stage, clipped[0]) || !project_vertex(stage, clipped[1]))
        return;
    add_primitive(clipper, clipped, flags);
}

static void add_to_polygon(Polygon *polygon, int vertex, bool starts_boundary)
{
    polygon->vertices[polygon->count] = vertex;
    polygon->starts_boundary[polygon->count++] = starts_boundary;
}

/* An edge is always cut from its inside end, so that two triangles that share it get one point. */
static void clip_polygon_to_plane(Clipper *clipper, Polygon *polygon, int plane)
{
    Polygon kept = {0};
    int crossings = 0;
    for (int i = 0; i < polygon->count; i++) {
        int from = polygon->vertices[i], to = polygon->vertices[(i + 1) % polygon->count];
        float at_from = boundary_coordinate(clipper->stage, plane, from);
        float at_to = boundary_coordinate(clipper->stage, plane, to);
        if (at_from >= 0)
            add_to_polygon(&kept, from, polygon->starts_boundary[i]);
        /* Only rounding, on a sliver along the plane, can make a convex polygon cross it again. */
        if ((at_from >= 0) == (at_to >= 0) || ++crossings > 2)
            continue;
        if (at_from >= 0) /* Like Mesa, outline a cut by a user's plane but not the window's. */
            add_to_polygon(&kept, add_vertex_between(clipper, from, to, crossing(at_from, at_to)),
                           plane >= PLANE_USER);
        else
            add_to_polygon(&kept, add_vertex_between(clipper, to, from, crossing(at_to, at_from)),
                           polygon->starts_boundary[i]);
    }
    *polygon = kept;
}

static void clip_triangle(Clipper *clipper, const int *corners, unsigned planes, int flags)
{
    GeometryStage *stage = clipper->stage;
    Polygon polygon = {0};
    for (int i = 0; i < 3; i++)
        add_to_polygon(&polygon, corners[i], flags & EDGE_0 << i);
    /* Near and far come first, so that w is positive for the others. */
    const unsigned near_and_far = 1 << PLANE_NEAR | 1 << PLANE_FAR;
    unsigned rounds[] = {planes & near_and_far, planes & ~near_and_far};
    for (int round = 0; round < 2; round++)
        for (; rounds[round]; rounds[round] &= rounds[round] - 1)
            clip_polygon_to_plane(clipper, &polygon, __builtin_ctz(rounds[round]));
    for (int i = 0; i < polygon.count; i++)
        if (!project_vertex(stage, polygon.vertices[i]))
            return;
    const bool *boundary = polygon.starts_boundary;
    for (int i = 1; i + 1 < polygon.count; i++) {
        int fan[3] = {polygon.vertices[0], polygon.vertices[i], polygon.vertices[i + 1]};
        int edges = (i == 1 && boundary[0] ? EDGE_0 : 0) | (boundary[i] ? EDGE_1 : 0) |
                    (i + 2 == polygon.count && boundary[i + 1] ? EDGE_2 : 0);
        add_primitive(clipper, fan, edges | (flags & -(1 << NUMBER_SHIFT)));
    }
}

static void emit_clipped(Clipper *clipper)
{
    pad_list(clipper->out);
    cull(clipper->stage, clipper->out, 0);
    emit(clipper->stage, clipper->out);
    clipper->out->count = 0;
    clipper->next_vertex = clipper->stage->vertex_count;
}

void clip_and_emit(GeometryStage *stage, const PrimitiveList *list)
{
    Clipper clipper = {.stage = stage, .out = &stage->clipped, .next_vertex = stage->vertex_count};
    clipper.out->count = 0;
    clipper.out->corner_count = list->corner_count;
    for (int i = 0; i < list->count; i++) {
        int corners[3] = {0}, flags = list->flags[i];
        unsigned planes = 0;
        for (int corner = 0; corner < list->corner_count; corner++) {
            corners[corner] = list->corners[corner][i];
            planes |= stage->outcodes[corners[corner]] & stage->clip_planes;
        }
        if (!(flags & NEEDS_CLIPPING))
            add_primitive(&clipper, corners, flags);
        else if (list->corner_count == 2)
            clip_line(&clipper, corners, planes, flags);
        else
            clip_triangle(&clipper, corners, planes, flags);
        if (clipper.next_vertex + VERTICES_A_PRIMITIVE > stage->vertex_count + CLIP_ROOM ||
            clipper.out->count + MAX_POLYGON > MAX_DRAW_PRIMITIVES)
            emit_clipped(&clipper);
    }
    emit_clipped(&clipper);
}
