/* The worker threads, which all contexts share. A context posts numbered tasks and works on them
 * itself too, so it never waits for a task that no thread has started. */
#ifndef WORK_WORKERS_H
#define WORK_WORKERS_H

#include "support/base.h"

enum { MAX_THREADS = 64 };

/* `thread` is 0 for the thread that posted the task. */
typedef void TaskFunction(void *owner, unsigned task, int thread, void *workspace);

typedef struct TaskQueue {
    /* These count up for ever, so that a late worker cannot mistake an old task for a new one. */
    _Alignas(64) atomic_uint posted;
    unsigned first;
    TaskFunction *run;
    void *owner;
    atomic_bool is_taken;
    _Alignas(64) atomic_uint claimed;
    _Alignas(64) atomic_uint finished;
    atomic_bool owner_sleeps;
} TaskQueue;

/* Including the caller's. CHALKGL_THREADS overrides it. */
int workers_thread_count(void);

/* Tasks are numbered from 0. If too many queues are open, gives `fallback`, which no worker sees.
 */
TaskQueue *tasks_open(TaskFunction *run, void *owner, TaskQueue *fallback);
void tasks_post(TaskQueue *queue, unsigned count);
unsigned tasks_waiting(const TaskQueue *queue);

/* Wakes up to that many sleeping workers, starting them if need be. */
void workers_wake(int count);

/* Tells idle workers to sleep at once, since the X server is about to need a core. */
void workers_rest(void);

/* False if none was waiting. */
bool tasks_run_one(TaskQueue *queue, void *workspace);
void tasks_finish(TaskQueue *queue, void *workspace);
void tasks_close(TaskQueue *queue);

#endif
