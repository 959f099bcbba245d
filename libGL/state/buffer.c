#include "state/buffer.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

void buffer_release(void *object)
{
    Buffer *buffer = object;
    if (buffer && atomic_fetch_sub(&buffer->references, 1) == 1) {
        buffer_storage_release(buffer->storage);
        free(buffer);
    }
}

void buffer_assign(Buffer **binding, Buffer *buffer)
{
    if (*binding == buffer)
        return;
    if (buffer)
        atomic_fetch_add(&buffer->references, 1);
    buffer_release(*binding);
    *binding = buffer;
}

BufferStorage *buffer_storage_create(size_t size, const void *data)
{
    size_t total = sizeof(BufferStorage) + MEMORY_ALIGNMENT + size + BUFFER_SPARE_BYTES;
    BufferStorage *storage = data ? memory_allocate(total) : memory_zeroed(total);
    if (!storage)
        return NULL;
    uint8_t *after = (uint8_t *)(storage + 1);
    *storage = (BufferStorage){
        .references = 1, .size = size, .data = after + -(uintptr_t)after % MEMORY_ALIGNMENT};
    buffer_storage_renew_serial(storage);
    if (data) {
        memcpy(storage->data, data, size);
        memset(storage->data + size, 0, BUFFER_SPARE_BYTES);
    }
    return storage;
}

void buffer_storage_release(void *object)
{
    BufferStorage *storage = object;
    if (storage && atomic_fetch_sub(&storage->references, 1) == 1)
        free(storage);
}

void buffer_storage_renew_serial(BufferStorage *storage)
{
    static atomic_uint_fast64_t last;
    storage->serial = atomic_fetch_add_explicit(&last, 1, memory_order_relaxed) + 1;
}

void buffer_set_storage(Buffer *buffer, BufferStorage *storage)
{
    buffer_storage_release(buffer->storage);
    buffer->storage = storage;
    buffer->data = storage->data;
    buffer->size = storage->size;
}
