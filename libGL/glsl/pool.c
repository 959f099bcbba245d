/* A pool hands out pieces of chunks, and frees only whole chunks. */
#include "glsl/pool.h"

#include "glsl/limits.h"
#include "support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Chunk {
    struct Chunk *next;
    size_t size;
    max_align_t bytes[];
} Chunk;

enum { CHUNK_SIZE = 16 << 10 };

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define HAS_ADDRESS_SANITIZER
#endif
#endif

/* The sanitizer is told where each piece ends, so that it sees overruns inside a chunk. */
#if defined(__SANITIZE_ADDRESS__) || defined(HAS_ADDRESS_SANITIZER)
#include <sanitizer/asan_interface.h>
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(memory, size) (void)0
#define ASAN_UNPOISON_MEMORY_REGION(memory, size) (void)0
enum { GAP = 0 };
#endif

void pool_escape(Pool *pool, Escape reason)
{
    longjmp(*pool->escape, reason);
}

static void *add_chunk(Pool *pool, size_t size)
{
    if (size > MAX_POOL_BYTES - pool->total)
        pool_escape(pool, ESCAPE_TOO_LARGE);
    Chunk *chunk = memory_allocate(sizeof *chunk + size);
    if (!chunk)
        pool_escape(pool, ESCAPE_NO_MEMORY);
    chunk->next = pool->chunks;
    chunk->size = size;
    pool->chunks = chunk;
    pool->total += size;
    return chunk->bytes;
}

void *pool_take(Pool *pool, size_t size)
{
    size_t taken = round_up(size ? size : 1, sizeof(void *)) + GAP;
    if (taken > CHUNK_SIZE / 4)
        return memset(add_chunk(pool, size), 0, size);
    if (taken > pool->left) {
        pool->next = add_chunk(pool, CHUNK_SIZE);
        pool->left = CHUNK_SIZE;
    }
    char *memory = pool->next;
    pool->next += taken;
    pool->left -= taken;
    ASAN_POISON_MEMORY_REGION(memory + size, taken - size);
    return memset(memory, 0, size);
}

void *pool_copy(Pool *pool, const void *data, size_t size)
{
    void *copy = pool_take(pool, size);
    return size ? memcpy(copy, data, size) : copy;
}

void pool_free(Pool *pool)
{
    for (Chunk *chunk = pool->chunks, *next; chunk; chunk = next) {
        next = chunk->next;
        /* A program that loads us late, as Python does, has a malloc that would keep the marks. */
        ASAN_UNPOISON_MEMORY_REGION(chunk->bytes, chunk->size);
        free(chunk);
    }
    *pool = (Pool){.escape = pool->escape};
}

void *pool_grow(Pool *pool, void *items, int *capacity, size_t item_size)
{
    int count = *capacity;
    void *larger = pool_take(pool, max_int(4, 2 * count) * item_size);
    *capacity = max_int(4, 2 * count);
    return count ? memcpy(larger, items, count * item_size) : larger;
}

void text_add_list(Pool *pool, Text *text, const char *format, va_list arguments)
{
    char brief[128];
    va_list again;
    va_copy(again, arguments);
    size_t length = max_int(0, vsnprintf(brief, sizeof brief, format, again));
    va_end(again);
    if (text->length + length >= text->capacity) {
        char *larger = pool_take(pool, 2 * text->length + length + 1);
        text->capacity = 2 * text->length + length + 1;
        text->chars = text->length ? memcpy(larger, text->chars, text->length) : larger;
    }
    if (length < sizeof brief)
        memcpy(text->chars + text->length, brief, length + 1);
    else
        vsnprintf(text->chars + text->length, length + 1, format, arguments);
    text->length += length;
}

void text_add(Pool *pool, Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_add_list(pool, text, format, arguments);
    va_end(arguments);
}

char *pool_print(Pool *pool, const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(pool, &text, format, arguments);
    va_end(arguments);
    return text.chars;
}
