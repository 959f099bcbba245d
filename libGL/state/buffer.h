/* Buffer objects. A draw has finished reading one when it returns. */
#ifndef STATE_BUFFER_H
#define STATE_BUFFER_H

#include "support/base.h"

typedef struct Buffer {
    GLuint name;
    atomic_int references;
    uint8_t *data;
    size_t size;
    GLenum usage, access;
    bool mapped;
} Buffer;

static inline GLuint buffer_name(const Buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

/* Stores `buffer` in a binding, counting references. Either may be NULL. */
void buffer_assign(Buffer **binding, Buffer *buffer);

/* Drops one reference. */
void buffer_release(void *buffer);

#endif
