/* Computes what shaders and assembly programs read of GL's own state. */
#ifndef STATE_BUILTIN_UNIFORMS_H
#define STATE_BUILTIN_UNIFORMS_H

#include "glsl/state_uniforms.h"
#include "state/context.h"

/* `parts` has a bit for each StatePart. The rest of `state` is left as it was. */
void compute_state_uniforms(Context *ctx, uint32_t parts, StateUniforms *state);

#endif
