/* Tells the user why the picture is not what they meant. It watches, and never changes a pixel. */
#ifndef EXPLAIN_EXPLAIN_H
#define EXPLAIN_EXPLAIN_H

#include "state/context.h"

/* A display callback has returned. `ctx` may be NULL. */
void explain_end_frame(Context *ctx, bool swapped);

/* Prints the message once for each `id`, if CHALKGL_EXPLAIN is 1 or 2. */
void explain_warn(const char *id, const char *message);

#endif
