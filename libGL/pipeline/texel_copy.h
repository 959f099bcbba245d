/* Keeps the sampler's copy of a texture up to date. */
#ifndef PIPELINE_TEXEL_COPY_H
#define PIPELINE_TEXEL_COPY_H

#include "image/texels.h"
#include "state/texture.h"

/* Whether Texture.texels holds those levels as they are now. */
bool texels_are_current(const Texture *texture, int first_level, int last_level);

/* Makes it so: in place if the texture has the only reference. False when memory runs out. */
bool texels_update(Texture *texture, int first_level, int last_level);

void texels_release(Texels *texels); /* takes NULL */

#endif
