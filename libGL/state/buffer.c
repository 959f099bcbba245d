#include "state/buffer.h"

#include <stdlib.h>

void buffer_release(void *object)
{
    Buffer *buffer = object;
    if (buffer && atomic_fetch_sub(&buffer->references, 1) == 1) {
        free(buffer->data);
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
