/* Takes every vertex from object to window coordinates, and notes which planes it is outside. */
#include "geometry/project.h"

#include "geometry/fetch.h"

ALWAYS_INLINE bool all_inside_view_volume(Vectors clip)
{
    Floats w = clip.c[3];
    return lanes_of(less_or_equal(absolute(clip.c[0]), w) & less_or_equal(absolute(clip.c[1]), w) &
                    less_or_equal(absolute(clip.c[2]), w) & less(splat(0), w)) == ALL_LANES;
}

/* NaN counts as outside. */
ALWAYS_INLINE Ints outcode_bit(Floats boundary_coordinate, int plane)
{
    return choose_int(less_or_equal(splat(0), boundary_coordinate), splat_int(0),
                      splat_int(1 << plane));
}

ALWAYS_INLINE Ints outcodes_of(const GeometryStage *stage, Vectors object, Vectors clip)
{
    const GeometryState *state = stage->state;
    /* Where z and w are both 0 a vertex is on the near plane, yet has no image. */
    Mask is_eye = is_zero((Ints)absolute(clip.c[3]) | (Ints)absolute(clip.c[2]));
    Ints outcodes = choose_int(is_eye, splat_int(1 << PLANE_NEAR), splat_int(0));
    UNROLLED_FOR (int plane = 0; plane < PLANE_USER; plane++)
        outcodes |= outcode_bit(BOUNDARY_COORDINATE(state, plane, clip.c), plane);
    if (state->user_plane_count) {
        Vectors eye = transformed(&stage->draw->transform->to_eye, object, 4);
        for (int i = 0; i < state->user_plane_count; i++)
            outcodes |= outcode_bit(dot4(splat_vector(state->user_planes[i]), eye), PLANE_USER + i);
    }
    return outcodes;
}

void project_vertices(GeometryStage *stage)
{
    const GeometryState *state = stage->state;
    const float *guard = state->guard_band;
    bool view_volume_decides = state->user_plane_count == 0 && guard[0] <= -1 && guard[1] >= 1 &&
                               guard[2] <= -1 && guard[3] >= 1;
    Ints any_outcode = {0};
    for (int first = 0; first < stage->vertex_count; first += LANES) {
        VertexGroup group;
        locate_group(stage, first, &group);
        Vectors object = fetch(stage, &group, ATTRIB_POSITION);
        Vectors clip = transformed(&stage->draw->transform->to_clip, object, 4);
        Ints outcodes = {0};
        if (!view_volume_decides || !all_inside_view_volume(clip))
            outcodes = outcodes_of(stage, object, clip);
        any_outcode |= outcodes;
        store_ints(&stage->outcodes[first], outcodes);
        store_vectors(&stage->values[VALUE_WINDOW][first], clip_to_window(state, clip));
    }
    stage->any_outcode = 0;
    if (!all_zero(any_outcode))
        for (int lane = 0; lane < LANES; lane++)
            stage->any_outcode |= any_outcode[lane];
}
