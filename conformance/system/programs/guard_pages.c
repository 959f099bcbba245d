/* Preloaded under a program, this sees what generated code does to memory, as no sanitizer can.
 * Every block of the heap and every anonymous mapping lies between pages that fault, and so does
 * whatever has been freed. A block ends at its guard; with GUARD_STARTS set, it starts at it. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#define RANGE ((size_t)1 << 37) /* of addresses, none of which is used twice */

enum { GUARD_PAGES = 2, PRIVATE = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE };

static char *range;
static size_t *sizes; /* of blocks, by their first page */
static size_t page;
static atomic_size_t used;
static bool guards_starts;

static void *system_map(void *address, size_t size, int protection, int flags, int file, off_t at)
{
    return (void *)syscall(SYS_mmap, address, size, protection, flags, file, at);
}

static size_t round_up(size_t size, size_t step)
{
    return (size + step - 1) / step * step;
}

static char *take_pages(size_t size, int protection)
{
    if (!range) { /* before any thread starts, since that allocates */
        page = sysconf(_SC_PAGESIZE);
        guards_starts = getenv("GUARD_STARTS");
        range = system_map(NULL, RANGE, PROT_NONE, PRIVATE, -1, 0);
        sizes =
            system_map(NULL, RANGE / page * sizeof *sizes, PROT_READ | PROT_WRITE, PRIVATE, -1, 0);
    }
    size_t taken = GUARD_PAGES * page + round_up(size, page);
    size_t end = atomic_fetch_add(&used, taken) + taken;
    char *pages = range + end - round_up(size, page);
    if (range == MAP_FAILED || sizes == MAP_FAILED || end >= RANGE ||
        mprotect(pages, size, protection) != 0)
        abort();
    return pages;
}

static bool is_ours(const void *memory)
{
    return range && (uintptr_t)memory - (uintptr_t)range < RANGE;
}

static size_t *size_of(const void *block)
{
    return &sizes[((const char *)block - range) / page];
}

void *mmap(void *address, size_t size, int protection, int flags, int file, off_t offset)
{
    if (address || !(flags & MAP_ANONYMOUS) || flags & MAP_SHARED)
        return system_map(address, size, protection, flags, file, offset);
    return take_pages(size, protection);
}

int munmap(void *address, size_t size)
{
    if (!is_ours(address))
        return (int)syscall(SYS_munmap, address, size);
    return system_map(address, size, PROT_NONE, PRIVATE | MAP_FIXED, -1, 0) == address ? 0 : -1;
}

void *aligned_alloc(size_t alignment, size_t size)
{
    size = round_up(size ? size : 1, alignment);
    char *block = take_pages(size, PROT_READ | PROT_WRITE);
    block += guards_starts ? 0 : round_up(size, page) - size;
    *size_of(block) = size;
    return block;
}

void *calloc(size_t count, size_t size)
{
    return aligned_alloc(_Alignof(max_align_t), count * size);
}

/* What has not been written differs between the two settings, and so would a picture that read it.
 */
void *malloc(size_t size)
{
    void *block = aligned_alloc(_Alignof(max_align_t), size);
    return memset(block, guards_starts ? 0xff : 0x5a, size);
}

void free(void *block)
{
    if (!is_ours(block))
        return;
    size_t lead = (uintptr_t)block % page;
    munmap((char *)block - lead, lead + *size_of(block));
}

void *realloc(void *block, size_t size)
{
    void *moved = malloc(size);
    if (block)
        memcpy(moved, block, size < *size_of(block) ? size : *size_of(block));
    free(block);
    return moved;
}
