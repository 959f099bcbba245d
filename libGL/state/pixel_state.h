/* Setting up and taking down the pixel and texture state. */
#ifndef STATE_PIXEL_STATE_H
#define STATE_PIXEL_STATE_H

#include "state/context.h"

/* False when memory runs out; pixels_context_destroy follows either way. */
bool pixels_context_init(Context *ctx);
void pixels_context_destroy(Context *ctx);
void pixels_shared_destroy(SharedObjects *shared);

/* The environment and the generation of coordinates. */
void texture_unit_set_defaults(TextureUnit *unit);

#endif
