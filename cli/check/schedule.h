/* Runs a plan's builds and rows in worker processes. */
#ifndef SCHEDULE_H
#define SCHEDULE_H

#include "plan.h"

#include <signal.h>

typedef struct {
    long jobs;
    FILE *log;    /* gets a line for each failed row, in order; may be NULL */
    bool verbose; /* and for each that passed */
    bool progress_bar;
} ScheduleOptions;

/* Blocks the signals that schedule_run waits for, and gives them. */
sigset_t schedule_hold_signals(sigset_t *before);

/* Gives 0, or the signal that interrupted it. Either way no worker is left. */
int schedule_run(const Plan *plan, const ScheduleOptions *options);

#endif
