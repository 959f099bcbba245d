#include "schedule.h"

#include "common/commands.h"
#include "common/descendants.h"
#include "common/files.h"
#include "outcome.h"
#include "report.h"
#include "supervise.h"
#include "tasks.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, ROWS_FOR_ESTIMATE = 10 };

typedef enum { WAITING, RUNNING, DONE } Stage;

/* The rows come first, then the builds. */
typedef struct {
    Stage stage;
    pid_t worker;
    size_t rows_left; /* of a build */
} Task;

typedef struct {
    const Plan *plan;
    const ScheduleOptions *options;
    Task *tasks;
    size_t task_count;
    long running, rows_running;
    size_t done, failed, logged;
    double started;
} Schedule;

static void clear_bar(const Schedule *schedule)
{
    if (schedule->options->progress_bar)
        fputs("\r\033[K", stderr);
}

static void draw_bar(const Schedule *schedule)
{
    size_t total = schedule->plan->row_count;
    if (!schedule->options->progress_bar || total == 0)
        return;
    char bar[BAR_WIDTH + 1] = "";
    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < schedule->done * BAR_WIDTH / total ? '#' : '.';
    double seconds = seconds_now() - schedule->started;
    fprintf(stderr, "\r[%s] %zu/%zu, %zu failed, %.0f s", bar, schedule->done, total,
            schedule->failed, seconds);
    if (schedule->done >= ROWS_FOR_ESTIMATE)
        fprintf(stderr, ", about %.0f s left",
                seconds * (double)(total - schedule->done) / (double)schedule->done);
    fputs("\033[K", stderr);
}

/* A class's unpacked projects would not all fit on the disk at once. */
static void release_build(Schedule *schedule, long index)
{
    static const char *const large[] = {"files", "out"};
    if (index == NO_BUILD || --schedule->tasks[schedule->plan->row_count + (size_t)index].rows_left)
        return;
    for (size_t i = 0; i < COUNT_OF(large); i++) {
        char *path = build_file(schedule->plan, index, large[i]);
        remove_tree(path);
        free(path);
    }
}

static void finish_row(Schedule *schedule, size_t index)
{
    const Plan *plan = schedule->plan;
    const ScheduleOptions *options = schedule->options;
    schedule->tasks[index].stage = DONE;
    schedule->done++;
    release_build(schedule, plan->rows[index].build);
    schedule->failed += !outcome_passed(plan->rows[index].outcome);
    while (schedule->logged < plan->row_count && schedule->tasks[schedule->logged].stage == DONE) {
        const Row *row = &plan->rows[schedule->logged++];
        if (options->log && (options->verbose || row->outcome->status != STATUS_PASSED)) {
            clear_bar(schedule);
            report_line(row, options->verbose, options->log);
            fflush(options->log);
        }
    }
}

static void finish_task(Schedule *schedule, size_t index)
{
    if (index < schedule->plan->row_count)
        finish_row(schedule, index);
    else
        schedule->tasks[index].stage = DONE;
}

static void start_task(Schedule *schedule, size_t index)
{
    const Plan *plan = schedule->plan;
    bool is_row = index < plan->row_count;
    Outcome *outcome = &plan->outcomes[index];
    outcome_set(outcome, STATUS_ERROR, "the process that was checking it was killed");
    fflush(NULL);
    pid_t worker = fork();
    if (worker == 0) {
        supervise_prepare_worker();
        if (is_row)
            task_run(plan, &plan->rows[index]);
        else
            task_build(plan, (long)(index - plan->row_count));
        descendants_kill();
        _exit(EXIT_OK);
    }
    if (worker < 0) {
        outcome_set(outcome, STATUS_ERROR, "cannot start a process");
        finish_task(schedule, index);
        return;
    }
    schedule->tasks[index].stage = RUNNING;
    schedule->tasks[index].worker = worker;
    schedule->running++;
    schedule->rows_running += is_row;
}

/* Takes a waiting row one step on, if it can go. */
static void advance_row(Schedule *schedule, size_t index)
{
    const Plan *plan = schedule->plan;
    const Row *row = &plan->rows[index];
    if (row->refusal_reason) {
        outcome_set(row->outcome, row->refusal, "%s", row->refusal_reason);
        finish_row(schedule, index);
        return;
    }
    if (row->build != NO_BUILD) {
        size_t build = plan->row_count + (size_t)row->build;
        if (schedule->tasks[build].stage == WAITING)
            start_task(schedule, build);
        if (schedule->tasks[build].stage != DONE)
            return;
        if (!outcome_passed(plan->builds[row->build].outcome)) {
            *row->outcome = *plan->builds[row->build].outcome;
            finish_row(schedule, index);
            return;
        }
    }
    /* On one screen, windows would cover each other. */
    if (!(plan->options->system_gl && have_display() && schedule->rows_running))
        start_task(schedule, index);
}

static void reap_workers(Schedule *schedule)
{
    for (pid_t ended; (ended = waitpid(-1, NULL, WNOHANG)) > 0;) {
        for (size_t i = 0; i < schedule->task_count; i++) {
            if (schedule->tasks[i].stage == RUNNING && schedule->tasks[i].worker == ended) {
                schedule->running--;
                schedule->rows_running -= i < schedule->plan->row_count;
                finish_task(schedule, i);
            }
        }
    }
}

sigset_t schedule_hold_signals(sigset_t *before)
{
    static const int interruptions[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    sigset_t held;
    sigemptyset(&held);
    signal(SIGCHLD, SIG_DFL);
    sigaddset(&held, SIGCHLD);
    for (size_t i = 0; i < COUNT_OF(interruptions); i++) {
        struct sigaction old;
        if (sigaction(interruptions[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaddset(&held, interruptions[i]);
    }
    sigprocmask(SIG_BLOCK, &held, before);
    return held;
}

int schedule_run(const Plan *plan, const ScheduleOptions *options)
{
    Schedule schedule = {.plan = plan, .options = options, .started = seconds_now()};
    schedule.task_count = plan->row_count + plan->build_count;
    schedule.tasks = must_allocate(schedule.task_count, sizeof(Task));
    for (size_t i = 0; i < plan->row_count; i++)
        if (plan->rows[i].build != NO_BUILD)
            schedule.tasks[plan->row_count + (size_t)plan->rows[i].build].rows_left++;
    sigset_t before, watched = schedule_hold_signals(&before);

    int interruption = 0;
    while (schedule.done < plan->row_count && !interruption) {
        for (size_t i = schedule.logged; i < plan->row_count; i++)
            if (schedule.tasks[i].stage == WAITING && schedule.running < options->jobs)
                advance_row(&schedule, i);
        draw_bar(&schedule);
        if (!schedule.running)
            continue;
        int number = sigtimedwait(&watched, NULL, &(struct timespec){.tv_sec = 1});
        if (number > 0 && number != SIGCHLD)
            interruption = number;
        reap_workers(&schedule);
    }
    for (size_t i = 0; i < schedule.task_count; i++) {
        if (schedule.tasks[i].stage == RUNNING) {
            kill(schedule.tasks[i].worker, SIGTERM);
            waitpid(schedule.tasks[i].worker, NULL, 0);
        }
    }
    clear_bar(&schedule);
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(schedule.tasks);
    return interruption;
}
