#include "state/current.h"

#include "state/watcher.h"

const Watcher *watcher;

/* Entry points read nothing of it but `divert`, and write nothing. */
static const Context no_context = {.divert = DIVERT_NO_CONTEXT};

_Thread_local Context *current_context = (Context *)&no_context;

Context *context_current(void)
{
    return current_context == &no_context ? NULL : current_context;
}

void context_set_current(Context *ctx)
{
    current_context = ctx ? ctx : (Context *)&no_context;
}
