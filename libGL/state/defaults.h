/* The initial values of tables 6.4 to 6.35. */
#ifndef STATE_DEFAULTS_H
#define STATE_DEFAULTS_H

#include "state/context.h"

/* For a zeroed context that has its format. Texture and pixel state is left alone. */
void context_set_defaults(Context *ctx);

#endif
