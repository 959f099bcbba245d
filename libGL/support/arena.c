#include "support/arena.h"

#include <stdlib.h>

typedef struct ArenaBlock {
    struct ArenaBlock *next;
    size_t size;
    _Alignas(MEMORY_ALIGNMENT) char memory[];
} ArenaBlock;

void arena_init(Arena *arena)
{
    *arena = (Arena){.lock = PTHREAD_MUTEX_INITIALIZER};
}

static void free_blocks(ArenaBlock *block)
{
    while (block) {
        ArenaBlock *next = block->next;
        free(block);
        block = next;
    }
}

void arena_reset(Arena *arena)
{
    while (arena->in_use) {
        ArenaBlock *block = arena->in_use;
        arena->in_use = block->next;
        if (block->size == ARENA_BLOCK_SIZE) {
            block->next = arena->spare;
            arena->spare = block;
        } else {
            free(block);
        }
    }
    atomic_store_explicit(&arena->bytes_in_use, 0, memory_order_relaxed);
    atomic_store_explicit(&arena->ran_out, false, memory_order_relaxed);
}

void arena_destroy(Arena *arena)
{
    free_blocks(arena->in_use);
    free_blocks(arena->spare);
    pthread_mutex_destroy(&arena->lock);
}

static ArenaBlock *take_block(Arena *arena, size_t size)
{
    pthread_mutex_lock(&arena->lock);
    ArenaBlock *block = size == ARENA_BLOCK_SIZE ? arena->spare : NULL;
    if (block)
        arena->spare = block->next;
    else
        block = memory_aligned(sizeof *block + size);
    if (block) {
        block->size = size;
        block->next = arena->in_use;
        arena->in_use = block;
        arena->bytes_in_use += size;
    } else {
        arena->ran_out = true;
    }
    pthread_mutex_unlock(&arena->lock);
    return block;
}

void *arena_take_new_block(ArenaCursor *cursor, size_t size)
{
    ArenaBlock *block =
        take_block(cursor->arena, size > ARENA_BLOCK_SIZE ? size : ARENA_BLOCK_SIZE);
    if (!block)
        return NULL;
    if (block->size - size > cursor->left) {
        cursor->next = block->memory + size;
        cursor->left = block->size - size;
    }
    return block->memory;
}
