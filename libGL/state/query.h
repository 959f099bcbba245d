/* Query objects, which contexts do not share. */
#ifndef STATE_QUERY_H
#define STATE_QUERY_H

#include "support/base.h"

#include <time.h>

typedef struct Query {
    atomic_uint_fast64_t count; /* while it measures time, the time when it began */
    GLuint name;
    GLenum target;
    uint64_t settled_by; /* until QueryState.settlings is this, recorded drawing may add to it */
} Query;

/* In nanoseconds, by the C library's clock, which a captured run replaces with its virtual one. */
static inline int64_t query_time(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

#endif
