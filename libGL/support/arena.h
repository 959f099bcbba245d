/* Memory for one batch of drawing: handed out by moving a pointer, and taken back all at once. */
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include "support/base.h"
#include "support/memory.h"

#include <pthread.h>

enum { ARENA_BLOCK_SIZE = 64 << 10 };

typedef struct {
    pthread_mutex_t lock;
    struct Slab *first, *current; /* blocks are cut from these, which a reset keeps */
    size_t used_of_current;
    atomic_size_t bytes_in_use;
    atomic_bool ran_out;
} Arena;

/* One thread's place in an arena. Zero it when the arena is reset. */
typedef struct {
    _Alignas(MEMORY_ALIGNMENT) char *next;
    size_t left;
    Arena *arena;
} ArenaCursor;

void arena_init(Arena *arena);
void arena_reset(Arena *arena);
void arena_destroy(Arena *arena);

void *arena_take_new_block(ArenaCursor *cursor, size_t size);

/* Any address will do. Compilers use x86's instruction only when told to, though all CPUs take it.
 */
ALWAYS_INLINE void prefetch_for_writing(uintptr_t address)
{
#ifdef __x86_64__
    __asm__("prefetchw (%0)" ::"r"(address));
#else
    __builtin_prefetch((const void *)address, 1);
#endif
}

/* Aligned for any vector. NULL, with `ran_out` set, when memory runs out. */
static inline void *arena_take(ArenaCursor *cursor, size_t size)
{
    size = round_up(size, MEMORY_ALIGNMENT);
    if (UNLIKELY(size > cursor->left))
        return arena_take_new_block(cursor, size);
    void *memory = cursor->next;
    cursor->next += size;
    cursor->left -= size;
    return memory;
}

#endif
