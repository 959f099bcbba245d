/* The allocations of the shader compiler's back end. */
#include "shader/list.h"

#include "support/memory.h"

enum { FIRST_LIST_BYTES = 1024 };

bool list_grow(AnyList *list, size_t more, size_t item_size, IrStatus *status)
{
    size_t capacity = 2 * (size_t)list->capacity + more + FIRST_LIST_BYTES / item_size;
    void *items = *status == IR_OK ? memory_resize(list->items, capacity * item_size) : NULL;
    if (!items) {
        ir_fail(status, IR_OUT_OF_MEMORY);
        return false;
    }
    list->items = items;
    list->capacity = capacity;
    return true;
}

void *ir_zeroed(size_t count, size_t item_size, IrStatus *status)
{
    void *items = *status == IR_OK ? memory_zeroed(count * item_size) : NULL;
    if (!items)
        ir_fail(status, IR_OUT_OF_MEMORY);
    return items;
}
