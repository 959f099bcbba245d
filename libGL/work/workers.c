#include "work/workers.h"

#include "support/cpu_count.h"
#include "support/fpu.h"
#include "support/threads.h"
#include "work/kernels.h"

#include <linux/futex.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    QUEUE_COUNT = 16,
    MOST_THREADS_BY_DEFAULT = 16,
#ifdef __OPTIMIZE__
    WORKER_STACK_SIZE = 512 << 10,
#else
    WORKER_STACK_SIZE = 8 << 20, /* a kernel's frame can take a megabyte */
#endif
    /* Waking a thread takes tens of microseconds, so waiting starts with a spin of about that. */
    SPINS = 2000,
    /* Starting one takes far longer, which a program that draws one small picture never wins back.
     */
    DEMAND_TO_START = 16,
};

static struct {
    TaskQueue queues[QUEUE_COUNT];
    _Alignas(64) atomic_int queues_in_use; /* a bound */
    atomic_uint rests;
    atomic_bool is_forking;
    _Alignas(64) atomic_uint wake_ups;
    atomic_int sleepers, started, busy, demand;
    int thread_count, cpu_count;
    pthread_mutex_t start_lock;
} pool = {.start_lock = PTHREAD_MUTEX_INITIALIZER};

static void sleep_while_equal(atomic_uint *word, unsigned value)
{
    syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, value, NULL, NULL, 0);
}

static void wake_sleepers(atomic_uint *word, int count)
{
    syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, count, NULL, NULL, 0);
}

static void relax(void)
{
#if defined(__x86_64__) || defined(__i386__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("isb");
#endif
}

/* With more threads than CPUs, a spin would only keep out the thread that it waits for. */
static int spin_limit(void)
{
    return pool.thread_count <= pool.cpu_count ? SPINS : 0;
}

static bool run_one(TaskQueue *queue, int thread, void *workspace)
{
    unsigned task = atomic_load(&queue->claimed);
    do {
        if ((int)(atomic_load(&queue->posted) - task) <= 0)
            return false;
    } while (!atomic_compare_exchange_weak(&queue->claimed, &task, task + 1));
    queue->run(queue->owner, task - queue->first, thread, workspace);
    if (++queue->finished == queue->posted && queue->owner_sleeps)
        wake_sleepers(&queue->finished, 1);
    return true;
}

static bool any_task_waits(void)
{
    for (int i = 0; i < pool.queues_in_use; i++)
        if (tasks_waiting(&pool.queues[i]))
            return true;
    return false;
}

static void wait_for_task(unsigned rests)
{
    for (int spin = spin_limit(); spin > 0 && pool.rests == rests; spin--) {
        if (any_task_waits())
            return;
        relax();
    }
    unsigned wake_ups = pool.wake_ups;
    pool.sleepers++;
    if (!any_task_waits())
        sleep_while_equal(&pool.wake_ups, wake_ups);
    pool.sleepers--;
}

static void *work(void *argument)
{
    int thread = (int)(intptr_t)argument;
    void *workspace = memory_map_sparse(kernels_in_use()->workspace_size);
    fpu_write(FPU_DEFAULT);
    pool.busy--;
    while (workspace) {
        unsigned rests = pool.rests;
        pool.busy++;
        for (int i = 0; i < pool.queues_in_use; i++)
            while (!pool.is_forking && run_one(&pool.queues[i], thread, workspace))
                continue;
        pool.busy--;
        wait_for_task(rests);
    }
    return NULL;
}

/* A child gets no workers, so none may be half way through a task, or hold a lock as it starts. */
static void before_fork(void)
{
    pthread_mutex_lock(&pool.start_lock);
    pool.is_forking = true;
    while (pool.busy)
        sched_yield();
}

static void after_fork(void)
{
    pool.is_forking = false;
    pthread_mutex_unlock(&pool.start_lock);
}

static void after_fork_in_child(void)
{
    pool.started = pool.sleepers = pool.busy = 0;
    after_fork();
}

static void count_threads(void)
{
    pool.cpu_count = usable_cpu_count();
    pool.thread_count = min_int(pool.cpu_count, MOST_THREADS_BY_DEFAULT);
    pthread_atfork(before_fork, after_fork, after_fork_in_child);
    const char *wanted = getenv("CHALKGL_THREADS");
    if (!wanted || !*wanted)
        return;
    char *end;
    long count = strtol(wanted, &end, 10);
    if (*end == '\0' && count >= 1)
        pool.thread_count = count < MAX_THREADS ? (int)count : MAX_THREADS;
    else
        fprintf(stderr,
                "chalkgl: CHALKGL_THREADS=%s is not a whole number from 1 up, so %d is used.\n",
                wanted, pool.thread_count);
}

int workers_thread_count(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, count_threads);
    return pool.thread_count;
}

/* A worker that cannot be started is done without. */
static void start_workers(int count)
{
    pthread_mutex_lock(&pool.start_lock);
    while (pool.started < count) {
        intptr_t number = ++pool.started;
        pool.busy++; /* until it has its workspace */
        if (!thread_start(work, (void *)number, WORKER_STACK_SIZE))
            pool.busy--;
    }
    pthread_mutex_unlock(&pool.start_lock);
}

void workers_wake(int count)
{
    if (pool.demand < DEMAND_TO_START)
        pool.demand += count;
    if (pool.demand < DEMAND_TO_START)
        return;
    count = min_int(count, pool.thread_count - 1);
    if (pool.started < count)
        start_workers(count);
    int sleepers = pool.sleepers, awake = pool.started - sleepers;
    if (sleepers > 0 && awake < count) {
        pool.wake_ups++;
        wake_sleepers(&pool.wake_ups, count - awake);
    }
}

void workers_rest(void)
{
    pool.rests++;
}

TaskQueue *tasks_open(TaskFunction *run, void *owner, TaskQueue *fallback)
{
    TaskQueue *queue = fallback;
    for (int i = 0; i < QUEUE_COUNT && workers_thread_count() > 1; i++)
        if (!atomic_exchange(&pool.queues[i].is_taken, true)) {
            queue = &pool.queues[i];
            int bound = pool.queues_in_use;
            while (bound <= i && !atomic_compare_exchange_weak(&pool.queues_in_use, &bound, i + 1))
                continue;
            break;
        }
    queue->run = run;
    queue->owner = owner;
    queue->first = queue->posted;
    return queue;
}

void tasks_post(TaskQueue *queue, unsigned count)
{
    queue->posted += count;
}

unsigned tasks_waiting(const TaskQueue *queue)
{
    unsigned claimed = queue->claimed;
    return queue->posted - claimed;
}

bool tasks_run_one(TaskQueue *queue, void *workspace)
{
    return run_one(queue, 0, workspace);
}

void tasks_finish(TaskQueue *queue, void *workspace)
{
    while (run_one(queue, 0, workspace))
        continue;
    unsigned posted = queue->posted, finished;
    for (int spin = spin_limit(); (finished = queue->finished) != posted; spin--) {
        if (spin > 0) {
            relax();
            continue;
        }
        queue->owner_sleeps = true;
        sleep_while_equal(&queue->finished, finished);
        queue->owner_sleeps = false;
    }
}

void tasks_close(TaskQueue *queue)
{
    atomic_store_explicit(&queue->is_taken, false, memory_order_release);
}
