/* Threads that see to something later, when the program may be blocked, and end by themselves. */
#ifndef WINSYS_BACKGROUND_H
#define WINSYS_BACKGROUND_H

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>

/* The thread takes no signals. False if it cannot be started. */
static inline bool start_in_background(void *(*run)(void *unused))
{
    sigset_t all, programs;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &programs);
    pthread_t thread;
    bool has_started = pthread_create(&thread, NULL, run, NULL) == 0;
    pthread_sigmask(SIG_SETMASK, &programs, NULL);
    if (has_started)
        pthread_detach(thread);
    return has_started;
}

#endif
