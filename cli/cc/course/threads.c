/* CreateThread and _beginthread, which programs mostly use for their music. */
#include "windows_types.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

enum { TIMED_OUT = 258 };

typedef struct Thread {
    struct Thread *older;
    chalkgl_procedure call;
    void *argument;
    atomic_int ended;
} Thread;

/* A handle outlives its thread, so all are kept, where a student's leak checker can see them. */
static Thread *_Atomic newest;

static void note_end(void *thread)
{
    ((Thread *)thread)->ended = 1;
}

static void *run(void *data)
{
    Thread *thread = data;
    pthread_cleanup_push(note_end, thread);
    ((void (*)(void *))thread->call)(thread->argument);
    pthread_cleanup_pop(1);
    return NULL;
}

void *chalkgl_threads_begin(chalkgl_procedure call, unsigned stack, void *argument)
{
    (void)stack;
    pthread_t id;
    Thread *thread = calloc(1, sizeof *thread);
    if (!thread)
        return NULL;
    thread->call = call;
    thread->argument = argument;
    if (pthread_create(&id, NULL, run, thread) != 0) {
        free(thread);
        return NULL;
    }
    pthread_detach(id);
    thread->older = atomic_exchange(&newest, thread);
    return thread;
}

void *chalkgl_threads_create(void *security, size_t stack, chalkgl_procedure call, void *argument,
                             unsigned flags, unsigned *id)
{
    static atomic_uint last_id;
    (void)security, (void)flags;
    if (id)
        *id = ++last_id;
    return chalkgl_threads_begin(call, (unsigned)stack, argument);
}

unsigned chalkgl_threads_wait(const Thread *thread, unsigned milliseconds)
{
    if ((uintptr_t)thread <= CHALKGL_LAST_HANDLE)
        return 0;
    for (; !thread->ended && milliseconds; milliseconds -= milliseconds != UINT32_MAX)
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    return thread->ended ? 0 : TIMED_OUT;
}

void chalkgl_threads_exit(void)
{
    pthread_exit(NULL);
}
