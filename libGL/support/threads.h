/* Starting the threads of libGL's own. */
#ifndef SUPPORT_THREADS_H
#define SUPPORT_THREADS_H

#include "support/base.h"

/* The thread is detached and takes no signals but those of faults. A `stack_size` of 0 is a roomy
 * one. False if it cannot be started. */
bool thread_start(void *(*run)(void *argument), void *argument, size_t stack_size);

#endif
