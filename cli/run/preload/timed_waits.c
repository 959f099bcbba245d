/* Waits for another thread that end at a deadline. The program took that from a virtual clock, and
 * the kernel would hold it against a real one. They last for real, since the other thread needs the
 * time, and one that times out moves the virtual clock on to its deadline. */
#include "preload.h"

#include <errno.h>
#include <pthread.h>

static int after_wait(int error, clockid_t id, const struct timespec *deadline)
{
    if (error == ETIMEDOUT)
        clock_reach(id, deadline);
    return error;
}

EXPORTED int pthread_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t id,
                                    const struct timespec *deadline)
{
    struct timespec real = clock_real_deadline(id, deadline);
    return after_wait(NEXT(pthread_cond_clockwait)(condition, mutex, id, &real), id, deadline);
}

/* Nothing tells which clock a condition variable was made for. */
EXPORTED int pthread_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                                    const struct timespec *deadline)
{
    return pthread_cond_clockwait(condition, mutex, clock_of_deadline(deadline), deadline);
}

EXPORTED int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t id,
                                     const struct timespec *deadline)
{
    struct timespec real = clock_real_deadline(id, deadline);
    return after_wait(NEXT(pthread_mutex_clocklock)(mutex, id, &real), id, deadline);
}

EXPORTED int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline)
{
    struct timespec real = clock_real_deadline(CLOCK_REALTIME, deadline);
    return after_wait(NEXT(pthread_mutex_timedlock)(mutex, &real), CLOCK_REALTIME, deadline);
}

EXPORTED int sem_clockwait(sem_t *semaphore, clockid_t id, const struct timespec *deadline)
{
    struct timespec real = clock_real_deadline(id, deadline);
    if (NEXT(sem_clockwait)(semaphore, id, &real) == 0)
        return 0;
    errno = after_wait(errno, id, deadline);
    return -1;
}

EXPORTED int sem_timedwait(sem_t *semaphore, const struct timespec *deadline)
{
    return sem_clockwait(semaphore, CLOCK_REALTIME, deadline);
}
