/* Buffer objects. Their bytes are kept apart and counted apart, so that recorded drawing can go on
 * reading them in place while the program gives the buffer new ones. */
#ifndef STATE_BUFFER_H
#define STATE_BUFFER_H

#include "support/base.h"

enum { BUFFER_SPARE_BYTES = 64 };

/* Its bytes do not change while anything but its Buffer holds a reference. */
typedef struct BufferStorage {
    atomic_int references;
    uint64_t serial; /* never 0, and never the same for two storages or two contents */
    size_t size;
    uint8_t *data; /* aligned to 64 bytes; BUFFER_SPARE_BYTES zeros follow it */
} BufferStorage;

typedef struct {
    GLbitfield access; /* GL_MAP_READ_BIT and its kin */
    size_t offset, length;
} BufferMapping;

typedef struct Buffer {
    GLuint name;
    atomic_int references;
    BufferStorage *storage; /* NULL before glBufferData */
    uint8_t *data;          /* the storage's, to read. To write, see pipeline/buffer_writes.h */
    size_t size;
    GLenum usage, access;
    bool mapped;
    BufferMapping mapping;
    bool is_streamed;        /* it has been written while draws held it, so they had better copy */
    bool is_read_by_shaders; /* set when it is first bound for uniforms or given to a texture */
} Buffer;

/* An indexed binding. The buffer may be smaller than the range, or have no storage. */
typedef struct {
    Buffer *buffer;
    size_t offset, size; /* a size of 0 reaches to the buffer's end */
} BufferRange;

/* How many of the range's bytes exist now. */
static inline size_t buffer_range_size(const BufferRange *range)
{
    if (!range->buffer || range->offset > range->buffer->size)
        return 0;
    size_t rest = range->buffer->size - range->offset;
    return range->size && range->size < rest ? range->size : rest;
}

static inline GLuint buffer_name(const Buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

/* Stores `buffer` in a binding, counting references. Either may be NULL. */
void buffer_assign(Buffer **binding, Buffer *buffer);

/* Drops one reference. */
void buffer_release(void *buffer);

/* With one reference, and a copy of `data` or else zeros. NULL when memory runs out. */
BufferStorage *buffer_storage_create(size_t size, const void *data);

/* On any thread. Takes NULL. */
void buffer_storage_release(void *storage);

void buffer_storage_renew_serial(BufferStorage *storage);

/* The buffer takes over the caller's reference. */
void buffer_set_storage(Buffer *buffer, BufferStorage *storage);

#endif
