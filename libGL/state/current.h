/* The calling thread's context, as the entry points read it. All else calls context_current. */
#ifndef STATE_CURRENT_H
#define STATE_CURRENT_H

#include "state/context.h"

/* Never NULL: a thread without a context has one that is marked DIVERT_NO_CONTEXT. */
extern _Thread_local Context *current_context __attribute__((visibility("hidden")));

#endif
