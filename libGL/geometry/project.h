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
    window.c[2] *= (float)DEPTH_MAX;
    window.c[3] = inverse_w;
    return window;
}

/* A boundary coordinate: not negative inside the plane. Written once for floats and vectors. */
#define BOUNDARY_COORDINATE(state, plane, clip)                                                    \
    ((plane) < PLANE_GUARD                                                                         \
         ? ((plane)&1 ? (clip)[3] - (clip)[(plane) / 2] : (clip)[3] + (clip)[(plane) / 2])         \
     : (plane)&1 ? (clip)[3] * (state)->guard_band[(plane)-PLANE_GUARD] -                          \
                       (clip)[((plane)-PLANE_GUARD) / 2]                                           \
                 : (clip)[((plane)-PLANE_GUARD) / 2] -                                             \
                       (clip)[3] * (state)->guard_band[(plane)-PLANE_GUARD])

#endif
