/* Whether colours are clamped, which glClampColor can leave to the buffers that are drawn to. */
#ifndef STATE_COLOR_CLAMPING_H
#define STATE_COLOR_CLAMPING_H

#include "state/context.h"

bool has_only_fixed_point_colors(const Target *target);

/* What GL_CLAMP_FRAGMENT_COLOR comes to. */
bool clamps_fragment_colors(Context *ctx);

/* A constant such as the fog colour is kept as it was given, and is used and reported as this. */
Vec4 fragment_constant(Context *ctx, Vec4 color);

#endif
