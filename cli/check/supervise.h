/* Runs one command under limits, in a worker process, and leaves nothing of it behind. */
#ifndef SUPERVISE_H
#define SUPERVISE_H

#include "outcome.h"
#include "sandbox.h"

typedef struct {
    char **argv;
    int (*function)(const void *data); /* in place of argv; it gives the exit code */
    const void *data;
    const StringList *environment; /* NAME=VALUE, added to ours; may be NULL */
    const char *folder;            /* NULL stays in ours */
    const char *stdin_file;        /* NULL gives it none */
    const Sandbox *sandbox;        /* may be NULL */
    bool confines_its_child;       /* it is `chalkgl run`, which stays outside and out of reach */
    double seconds, memory_mb, output_mb;
} Command;

/* The worker is to end its command and itself when it gets SIGTERM, or when its parent dies. */
void supervise_prepare_worker(void);

/* Keeps the command's output in `outcome`. Gives its exit code, which is 128 + N after signal N.
 * Gives -1 if it broke a limit or could not start; `outcome` then says why. */
int supervise(const Command *command, Outcome *outcome);

#endif
