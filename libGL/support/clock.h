/* Real time, in nanoseconds. These are raw system calls because a capturing run replaces the C
 * library's clocks and sleeps with virtual ones. */
#ifndef SUPPORT_CLOCK_H
#define SUPPORT_CLOCK_H

#include <stdint.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { MILLISECOND = 1000000, SECOND = 1000 * MILLISECOND };

static inline int64_t real_time(void)
{
    struct timespec now = {0};
    syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * SECOND + now.tv_nsec;
}

/* A signal may end it early. */
static inline void real_sleep(int64_t duration)
{
    struct timespec span = {duration / SECOND, duration % SECOND};
    syscall(SYS_clock_nanosleep, CLOCK_MONOTONIC, 0, &span, NULL);
}

#endif
