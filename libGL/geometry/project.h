/* From clip coordinates, through normalised ones, to window coordinates. */
#ifndef GEOMETRY_PROJECT_H
#define GEOMETRY_PROJECT_H

#include "geometry/stage.h"

/* In the form of VALUE_WINDOW. Snapping to subpixels is what makes shared edges exact. */
ALWAYS_INLINE Vectors clip_to_window(const GeometryState *state, Vectors clip)
{
    Floats inverse_w = 1 / clip.c[3];
    Vectors window;
    UNROLLED_FOR (int axis = 0; axis < 3; axis++)
        window.c[axis] =
            clip.c[axis] * inverse_w * state->window_scale[axis] + state->window_offset[axis];
    window.c[0] = (Floats)(round_to_ints(window.c[0] * (float)SUBPIXELS) - HALF_PIXEL);
    window.c[1] = (Floats)(round_to_ints(window.c[1] * (float)SUBPIXELS) - HALF_PIXEL);
    window.c[2] *= state->depth_scale;
    window.c[3] = inverse_w;
    return window;
}

/* A boundary coordinate: not negative inside the plane. Written once for floats and vectors. */
#define BOUNDARY_COORDINATE(state, plane, clip)                                                    \
    ((plane) / 2 == 2 && (state)->clamps_depth ? (clip)[3]                                         \
     : (plane) < PLANE_GUARD                                                                       \
         ? ((plane)&1 ? (clip)[3] - (clip)[(plane) / 2] : (clip)[3] + (clip)[(plane) / 2])         \
     : (plane)&1 ? (clip)[3] * (state)->guard_band[(plane)-PLANE_GUARD] -                          \
                       (clip)[((plane)-PLANE_GUARD) / 2]                                           \
                 : (clip)[((plane)-PLANE_GUARD) / 2] -                                             \
                       (clip)[3] * (state)->guard_band[(plane)-PLANE_GUARD])

/* Projects a vector of vertices at a time, and gathers what their outcodes have among them. */
typedef struct {
    Ints any_outcode;
    bool view_volume_decides;
} Projector;

/* The values that user planes are tested against must have been stored. */
Ints outcodes_of(const GeometryStage *stage, int first, const Vectors *clip) KERNEL(outcodes_of);

ALWAYS_INLINE Projector begin_projecting(const GeometryState *state)
{
    const float *guard = state->guard_band;
    return (Projector){.view_volume_decides = state->user_plane_count == 0 && guard[0] <= -1 &&
                                              guard[1] >= 1 && guard[2] <= -1 && guard[3] >= 1};
}

ALWAYS_INLINE bool all_inside_view_volume(Vectors clip)
{
    Floats w = clip.c[3];
    return lanes_of(less_or_equal(absolute(clip.c[0]), w) & less_or_equal(absolute(clip.c[1]), w) &
                    less_or_equal(absolute(clip.c[2]), w) & less(splat(0), w)) == ALL_LANES;
}

ALWAYS_INLINE void project(GeometryStage *stage, Projector *projector, int first, Vectors clip)
{
    Ints outcodes = {0};
    if (!projector->view_volume_decides || !all_inside_view_volume(clip)) {
        Vectors copy = clip;
        outcodes = outcodes_of(stage, first, &copy);
    }
    projector->any_outcode |= outcodes;
    store_ints(&stage->outcodes[first], outcodes);
    store_vectors(&stage->values[VALUE_WINDOW][first], clip_to_window(stage->state, clip));
}

ALWAYS_INLINE void end_projecting(GeometryStage *stage, Projector projector)
{
    stage->any_outcode = 0;
    if (!all_zero(projector.any_outcode))
        for (int lane = 0; lane < LANES; lane++)
            stage->any_outcode |= projector.any_outcode[lane];
}

#endif
