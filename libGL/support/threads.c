#include "support/threads.h"

#include <link.h>
#include <pthread.h>
#include <signal.h>

enum { DEFAULT_STACK_SIZE = 1 << 20 };

static int add_local_storage(struct dl_phdr_info *module, size_t size, void *total)
{
    (void)size;
    for (int i = 0; i < module->dlpi_phnum; i++)
        if (module->dlpi_phdr[i].p_type == PT_TLS)
            *(size_t *)total += module->dlpi_phdr[i].p_memsz + 2 * module->dlpi_phdr[i].p_align;
    return 0;
}

bool thread_start(void *(*run)(void *argument), void *argument, size_t stack_size)
{
    /* The C library takes the program's thread-local variables out of each thread's stack. */
    size_t size = stack_size ? stack_size : DEFAULT_STACK_SIZE;
    dl_iterate_phdr(add_local_storage, &size);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, size);
    sigset_t all, callers;
    sigfillset(&all);
    /* A fault whose signal is blocked kills the process without calling its handler. */
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        sigdelset(&all, faults[i]);
    pthread_sigmask(SIG_SETMASK, &all, &callers);
    pthread_t thread;
    bool has_started = pthread_create(&thread, &attributes, run, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
    pthread_attr_destroy(&attributes);
    return has_started;
}
