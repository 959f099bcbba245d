#include "support/arena.h"

/* A small picture never needs more than the first slab. */
enum { FIRST_SLAB_SIZE = 512 << 10, MOST_BYTES_KEPT = 64 << 20 };

typedef struct Slab {
    struct Slab *next;
    size_t size; /* with this header */
    _Alignas(MEMORY_ALIGNMENT) char memory[];
} Slab;

void arena_init(Arena *arena)
{
    *arena = (Arena){.lock = PTHREAD_MUTEX_INITIALIZER};
}

static void keep_at_most(Arena *arena, size_t size)
{
    Slab **link = &arena->first;
    for (; *link && (*link)->size <= size; link = &(*link)->next)
        size -= (*link)->size;
    while (*link) {
        Slab *slab = *link;
        *link = slab->next;
        memory_unmap(slab, slab->size);
    }
}

void arena_reset(Arena *arena)
{
    keep_at_most(arena, MOST_BYTES_KEPT);
    arena->current = NULL;
    atomic_store_explicit(&arena->bytes_in_use, 0, memory_order_relaxed);
    atomic_store_explicit(&arena->ran_out, false, memory_order_relaxed);
}

void arena_destroy(Arena *arena)
{
    keep_at_most(arena, 0);
    pthread_mutex_destroy(&arena->lock);
}

static bool move_to_next_slab(Arena *arena, size_t wanted)
{
    Slab **link = arena->current ? &arena->current->next : &arena->first;
    wanted += sizeof(Slab);
    if (!*link || (*link)->size < wanted) {
        size_t size = !arena->first && wanted <= FIRST_SLAB_SIZE ? FIRST_SLAB_SIZE
                                                                 : round_up(wanted, HUGE_PAGE_SIZE);
        Slab *slab = memory_map(size);
        if (!slab)
            return false;
        slab->next = *link;
        slab->size = size;
        *link = slab;
    }
    arena->current = *link;
    arena->used_of_current = sizeof(Slab);
    return true;
}

static char *take_block(Arena *arena, size_t size)
{
    char *block = NULL;
    pthread_mutex_lock(&arena->lock);
    if ((arena->current && size <= arena->current->size - arena->used_of_current) ||
        move_to_next_slab(arena, size)) {
        block = (char *)arena->current + arena->used_of_current;
        arena->used_of_current += size;
        arena->bytes_in_use += size;
    } else {
        arena->ran_out = true;
    }
    pthread_mutex_unlock(&arena->lock);
    return block;
}

void *arena_take_new_block(ArenaCursor *cursor, size_t size)
{
    if (size >= ARENA_BLOCK_SIZE / 2)
        return take_block(cursor->arena, size);
    char *block = take_block(cursor->arena, ARENA_BLOCK_SIZE);
    if (block) {
        cursor->next = block + size;
        cursor->left = ARENA_BLOCK_SIZE - size;
    }
    return block;
}
