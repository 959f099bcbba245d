/* What the context asks of the pixel code and of the window system. */
#ifndef STATE_HOOKS_H
#define STATE_HOOKS_H

#include "state/context.h"

/* False when memory runs out; pixels_context_destroy follows either way. */
bool pixels_context_init(Context *ctx);
void pixels_context_destroy(Context *ctx);
void pixels_shared_destroy(SharedObjects *shared);

void accum_clear(Context *ctx);

/* Notices a resized window. glViewport and glClear call it. */
void surface_check_size(Context *ctx);

#endif
