/* Creates and destroys a context's parts, and wires them together. */
#ifndef CONTEXT_CONTEXT_H
#define CONTEXT_CONTEXT_H

#include "state/context.h"

/* `version` is one that is offered, or NULL for the default. NULL when memory runs out. */
Context *context_create(const ChalkglFormat *format, Context *share, const ChalkglVersion *version);
void context_destroy(Context *ctx);

#endif
