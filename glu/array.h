/* Growing arrays. One that is all zeros is empty; release it with free(array.at). */
#ifndef GLU_ARRAY_H
#define GLU_ARRAY_H

#include <stdbool.h>
#include <stdlib.h>

enum { NONE = -1 }; /* an index of nothing */

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *at;                                                                                  \
        int count, capacity;                                                                       \
    }

/* Returns the items, moved to more room if there is memory for it. */
static inline void *array_grown(void *items, int *capacity, size_t item_size)
{
    int wanted = *capacity ? 2 * *capacity : 16;
    void *grown = wanted <= 1 << 25 ? reallocarray(items, wanted, item_size) : NULL;
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}

/* False, with the array unchanged, when memory runs out. */
#define ARRAY_PUSH(array, ...)                                                                     \
    __extension__({                                                                                \
        __typeof__(*(array).at) pushed = __VA_ARGS__;                                              \
        if ((array).count == (array).capacity)                                                     \
            (array).at = array_grown((array).at, &(array).capacity, sizeof(__typeof__(pushed)));   \
        bool has_room = (array).count < (array).capacity;                                          \
        if (has_room)                                                                              \
            (array).at[(array).count++] = pushed;                                                  \
        has_room;                                                                                  \
    })

#endif
