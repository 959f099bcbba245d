/* Memory for the shader compiler. A failure is noted in a status, which then stops everything. */
#ifndef SHADER_LIST_H
#define SHADER_LIST_H

#include "shader/builder.h"

#include <stdlib.h>

#define LIST_OF(Type)                                                                              \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }

typedef LIST_OF(void) AnyList;
typedef LIST_OF(uint32_t) WordList;

bool list_grow(AnyList *list, size_t more, size_t item_size, IrStatus *status);

/* Whether there is room for `more` items. */
#define LIST_RESERVE(list, more, status)                                                           \
    (LIKELY((list).capacity - (list).count >= (more)) ||                                           \
     list_grow((AnyList *)&(list), more, sizeof *(list).items, status))

#define LIST_ADD(list, status, ...)                                                                \
    (LIST_RESERVE(list, 1, status) && ((list).items[(list).count++] = __VA_ARGS__, true))

#define LIST_LAST(list) ((list).count ? &(list).items[(list).count - 1] : NULL)

/* NULL on failure, or after one. */
void *ir_zeroed(size_t count, size_t item_size, IrStatus *status);

static inline void ir_fail(IrStatus *status, IrStatus cause)
{
    if (*status == IR_OK)
        *status = cause;
}

#endif
