/* What glClear asks of the accumulation buffer. */
#ifndef API_ACCUM_H
#define API_ACCUM_H

#include "state/context.h"

void accum_clear(Context *ctx);

#endif
