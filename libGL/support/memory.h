/* libGL's allocations, from the heap and as mappings of their own. */
#ifndef SUPPORT_MEMORY_H
#define SUPPORT_MEMORY_H

#include <stddef.h>

enum { MEMORY_ALIGNMENT = 64 };

/* Each gives NULL on failure; free() releases what they return. */
void *memory_allocate(size_t size);
void *memory_zeroed(size_t size);
void *memory_aligned(size_t size);
void *memory_resize(void *memory, size_t size);

/* For a failure that no error code can report. `purpose` completes "not enough memory to". */
void memory_tell_of_shortage(const char *purpose);

/* Zeroed, aligned, and not resident until it is touched. */
void *memory_map(size_t size);
void *memory_map_sparse(size_t size); /* never in huge pages */
void memory_unmap(void *memory, size_t size);

/* Like memory_unmap, but keeps the last few for memory_map. Programs that make a texture every
 * frame would otherwise spend most of their time in page faults. */
void memory_recycle(void *memory, size_t size);

/* A mapping uses as many huge pages as fit, since one fault then does the work of 512. */
enum { HUGE_PAGE_SIZE = 2 << 20 };

#endif
