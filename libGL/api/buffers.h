/* What buffer objects share with other named objects. */
#ifndef API_BUFFERS_H
#define API_BUFFERS_H

#include "state/context.h"

static inline GLuint buffer_name(const Buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

/* The whole of a glGen function, bar the lock. */
void generate_names(Context *ctx, NameTable *table, GLsizei n, GLuint *names);

#endif
