/* Memory for one compile or one link, freed all at once. Nothing here gives NULL: when memory runs
 * out it jumps back to whoever began the work, so no phase has failures to pass on. */
#ifndef GLSL_POOL_H
#define GLSL_POOL_H

#include "support/base.h"

#include <setjmp.h>
#include <stdarg.h>

typedef enum {
    ESCAPE_ERROR = 1, /* the log says why */
    ESCAPE_TOO_LARGE, /* MAX_POOL_BYTES */
    ESCAPE_NO_MEMORY,
} Escape;

typedef struct {
    struct Chunk *chunks;
    char *next;
    size_t left, total;
    jmp_buf *escape;
} Pool;

void *pool_take(Pool *pool, size_t size); /* zeroed */
void *pool_copy(Pool *pool, const void *data, size_t size);
void pool_free(Pool *pool);
_Noreturn void pool_escape(Pool *pool, Escape reason);

#define NEW(pool, Type) ((Type *)pool_take(pool, sizeof(Type)))
#define NEW_ARRAY(pool, Type, count) ((Type *)pool_take(pool, sizeof(Type[1]) * (count)))

/* An array that grows. It starts as all zeros. */
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items;                                                                               \
        int count, capacity;                                                                       \
    }

void *pool_grow(Pool *pool, void *items, int *capacity, size_t item_size);

#define APPEND(pool, list, ...)                                                                    \
    do {                                                                                           \
        __typeof__(*(list).items) appended[1] = {__VA_ARGS__};                                     \
        if ((list).count == (list).capacity)                                                       \
            (list).items = pool_grow(pool, (list).items, &(list).capacity, sizeof appended);       \
        (list).items[(list).count++] = appended[0];                                                \
    } while (0)

#define PRINTF_LIKE(position) __attribute__((format(printf, position, position + 1)))

/* A string that grows. `chars` is NULL until something is added. */
typedef struct {
    char *chars;
    size_t length, capacity;
} Text;

void text_add(Pool *pool, Text *text, const char *format, ...) PRINTF_LIKE(3);
void text_add_list(Pool *pool, Text *text, const char *format, va_list arguments);
char *pool_print(Pool *pool, const char *format, ...) PRINTF_LIKE(2);

#endif
