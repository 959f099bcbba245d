#include "pipeline/buffer_writes.h"

#include "pipeline/pipeline.h"
#include "state/error.h"

#include <string.h>

/* Copying this much takes about as long as finishing a small batch. */
enum { MOST_BYTES_TO_COPY = 64 << 10 };

static bool is_held(const Buffer *buffer)
{
    return buffer->storage->references > 1;
}

static void note_change(Context *ctx, const Buffer *buffer)
{
    if (buffer->is_read_by_shaders)
        ctx->dirty |= DIRTY_UNIFORMS | DIRTY_TEXTURE;
}

bool buffer_replace(Context *ctx, Buffer *buffer, size_t size, const void *data)
{
    if (!buffer->storage || buffer->size != size || is_held(buffer)) {
        BufferStorage *storage = buffer_storage_create(size, data);
        REQUIRE_MEMORY(storage, false);
        buffer_set_storage(buffer, storage);
    } else {
        if (data) /* it may point into the buffer, if that is mapped */
            memmove(buffer->storage->data, data, size);
        else
            memset(buffer->storage->data, 0, size);
        buffer_storage_renew_serial(buffer->storage);
    }
    note_change(ctx, buffer);
    return true;
}

uint8_t *buffer_begin_write(Context *ctx, Buffer *buffer)
{
    if (!buffer->storage)
        return NULL;
    buffer->is_streamed |= is_held(buffer);
    if (is_held(buffer) && buffer->size > MOST_BYTES_TO_COPY)
        pipeline_finish(ctx);
    if (is_held(buffer))
        return buffer_replace(ctx, buffer, buffer->size, buffer->data) ? buffer->data : NULL;
    buffer_storage_renew_serial(buffer->storage);
    note_change(ctx, buffer);
    return buffer->data;
}
