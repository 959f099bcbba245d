/* Input scripts, read into the steps that the preloaded library plays. */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "channel.h"
#include "common/support.h"

typedef struct {
    Step *steps;
    size_t count;
    char *text; /* the steps' strings, each ending in a NUL */
    size_t text_size;
} Script;

/* A problem starts with "NAME:LINE: ". The script is to be freed either way. */
bool script_parse(const char *name, const StringList *lines, Script *script, Problem *problem);
bool script_read(const char *path, Script *script, Problem *problem);
void script_free(Script *script);

#endif
