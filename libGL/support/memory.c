#include "support/memory.h"

#include "support/base.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Below this a mapping of its own costs more than it saves. */
enum { SMALLEST_MAPPING = 128 << 10 };

void *memory_allocate(size_t size)
{
    return malloc(size ? size : 1);
}

void *memory_zeroed(size_t size)
{
    return calloc(1, size ? size : 1);
}

void *memory_aligned(size_t size)
{
    return aligned_alloc(MEMORY_ALIGNMENT, round_up(size ? size : 1, MEMORY_ALIGNMENT));
}

void *memory_resize(void *memory, size_t size)
{
    return realloc(memory, size ? size : 1);
}

void memory_tell_of_shortage(const char *purpose)
{
    /* It may recur in every frame. */
    static const char *_Atomic last_purpose;
    if (atomic_exchange(&last_purpose, purpose) != purpose)
        fprintf(stderr, "chalkgl: there is not enough memory to %s.\n", purpose);
}

enum { SPARE_COUNT = 4, LARGEST_SPARE = 10 << 20 };

typedef struct {
    void *memory;
    size_t size;
} Spare;

/* The lock is only ever tried: nothing waits for it, in a forked child least of all. */
static pthread_mutex_t spares_lock = PTHREAD_MUTEX_INITIALIZER;
static Spare spares[SPARE_COUNT]; /* the newest first */

static void *take_spare(size_t size)
{
    void *memory = NULL;
    if (pthread_mutex_trylock(&spares_lock) != 0)
        return NULL;
    for (int i = 0; i < SPARE_COUNT && !memory; i++)
        if (spares[i].size == size) {
            memory = spares[i].memory;
            spares[i] = (Spare){0};
        }
    pthread_mutex_unlock(&spares_lock);
    return memory;
}

void memory_recycle(void *memory, size_t size)
{
    Spare spare = {memory, size};
    if (size >= SMALLEST_MAPPING && size <= LARGEST_SPARE &&
        pthread_mutex_trylock(&spares_lock) == 0) {
        for (int i = 0; i < SPARE_COUNT && spare.memory; i++) {
            Spare older = spares[i];
            spares[i] = spare;
            spare = older;
        }
        pthread_mutex_unlock(&spares_lock);
    }
    memory_unmap(spare.memory, spare.size);
}

void *memory_map(size_t size)
{
    if (size < SMALLEST_MAPPING) {
        void *memory = memory_aligned(size);
        return memory ? memset(memory, 0, size) : NULL;
    }
    void *spare = take_spare(size);
    if (spare)
        return memset(spare, 0, size);
    size_t slack = size < HUGE_PAGE_SIZE ? 0 : HUGE_PAGE_SIZE;
    char *memory =
        mmap(NULL, size + slack, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED || !slack)
        return memory == MAP_FAILED ? NULL : memory;
    size_t lead = -(uintptr_t)memory % HUGE_PAGE_SIZE;
    if (lead)
        munmap(memory, lead);
    munmap(memory + lead + round_up(size, sysconf(_SC_PAGESIZE)), slack - lead);
    madvise(memory + lead, size, MADV_HUGEPAGE);
    return memory + lead;
}

void *memory_map_sparse(size_t size)
{
    void *memory = memory_map(size);
    if (memory && size >= HUGE_PAGE_SIZE)
        madvise(memory, size, MADV_NOHUGEPAGE);
    return memory;
}

void memory_unmap(void *memory, size_t size)
{
    if (size < SMALLEST_MAPPING)
        free(memory);
    else if (memory)
        munmap(memory, size);
}
