/* Every texture environment, put in the form of GL_COMBINE. */
#ifndef STATE_COMBINERS_H
#define STATE_COMBINERS_H

#include "fragment/state.h"
#include "state/texture.h"

/* That of the highest priority; negative if there is none. */
static inline int enabled_kind(const TextureUnit *unit)
{
    int kind = FIXED_TEXTURE_KINDS - 1;
    while (kind >= 0 && !unit->enabled[kind])
        kind--;
    return kind;
}

void environment_steps(const TextureEnvironment *environment, int unit,
                       const SampledTexture *sampled, CombineStep *rgb, CombineStep *alpha);

/* A unit that refers to another with no texture does no blending. `units` are those with one. */
void restrict_steps(unsigned units, CombineStep *rgb, CombineStep *alpha);

#endif
