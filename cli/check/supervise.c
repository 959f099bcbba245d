#include "supervise.h"

#include "common/commands.h"
#include "common/descendants.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PROCESS_LIMIT = 64, FILE_SIZE_LIMIT = 1 << 30, TICK_MS = 50, HALF = KEPT_OUTPUT / 2 };

typedef struct {
    char head[HALF], tail[HALF]; /* the tail is a ring */
    size_t total;
} Transcript;

typedef struct {
    const Command *command;
    Outcome *outcome;
    Transcript transcript;
    pid_t child;
    int output;
    double peak_mb;
} Watch;

static volatile sig_atomic_t stop_asked;

static void on_signal(int number)
{
    if (number != SIGCHLD)
        stop_asked = true;
}

/* The signals stay blocked outside ppoll, so none is missed between a test and the wait. */
void supervise_prepare_worker(void)
{
    sigset_t watched;
    sigemptyset(&watched);
    sigaddset(&watched, SIGTERM);
    sigaddset(&watched, SIGCHLD);
    sigprocmask(SIG_SETMASK, &watched, NULL);
    signal(SIGTERM, on_signal);
    signal(SIGCHLD, on_signal);
    setsid(); /* a signal to the command's whole group must not end us before we clean up */
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    descendants_adopt_orphans();
    close_range(STDERR_FILENO + 1, ~0U, CLOSE_RANGE_CLOEXEC); /* what the user's shell left open */
}

static void enter_sandbox(const Command *command)
{
    int ruleset = command->sandbox->ruleset;
    Problem problem;
    if (command->confines_its_child)
        putenv(
            string_format(CONFINE_VARIABLE "=%d", ruleset == NO_RULESET ? ruleset : dup(ruleset)));
    else if (!confine_self(ruleset, command->sandbox->may_connect, &problem))
        _exit(complain(EXIT_SYSTEM, "%s", problem.text));
}

static void become_command(const Command *command, int output)
{
    sigset_t none;
    sigemptyset(&none);
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){FILE_SIZE_LIMIT, FILE_SIZE_LIMIT});
    for (size_t i = 0; command->environment && i < command->environment->count; i++)
        putenv(command->environment->items[i]);

    int input = open(command->stdin_file ? command->stdin_file : "/dev/null", O_RDONLY | O_CLOEXEC);
    if (input < 0 || dup2(input, STDIN_FILENO) < 0 || dup2(output, STDOUT_FILENO) < 0 ||
        dup2(output, STDERR_FILENO) < 0 || (command->folder && chdir(command->folder) != 0))
        _exit(complain(EXIT_SYSTEM, "cannot start a process: %s", strerror(errno)));
    if (command->sandbox)
        enter_sandbox(command);
    if (command->function)
        _exit(command->function(command->data));
    execv(command->argv[0], command->argv);
    _exit(complain(EXIT_CANNOT_EXECUTE, "cannot run %s: %s", command->argv[0], strerror(errno)));
}

/* False when there is nothing more for now. */
static bool read_output(Watch *watch)
{
    Transcript *kept = &watch->transcript;
    char bytes[1 << 16];
    ssize_t size = watch->output < 0 ? -1 : read(watch->output, bytes, sizeof bytes);
    if (size == 0) {
        close(watch->output);
        watch->output = -1;
    }
    for (ssize_t i = 0; i < size; i++, kept->total++)
        (kept->total < HALF ? kept->head : kept->tail)[kept->total % HALF] =
            bytes[i] ? bytes[i] : '\1'; /* a NUL would end the text */
    return size > 0;
}

/* Where it can, it cuts between lines, so that no part of a temporary path is left. */
static void keep_transcript(const Transcript *kept, char *text)
{
    size_t next = kept->total < HALF ? kept->total : HALF;
    bool is_cut = kept->total > KEPT_OUTPUT;
    const char *line_end = is_cut ? memrchr(kept->head + HALF / 2, '\n', HALF / 2) : NULL;
    size_t head = line_end ? (size_t)(line_end - kept->head) : next;
    text = mempcpy(text, kept->head, head);
    if (is_cut) {
        next = kept->total - HALF;
        size_t skipped = 0;
        while (skipped < HALF / 2 && kept->tail[(next + skipped) % HALF] != '\n')
            skipped++;
        next += skipped < HALF / 2 ? skipped + 1 : 0;
        text += sprintf(text, "\n[%zu bytes left out]\n", next - head);
    }
    for (; next < kept->total; next++)
        *text++ = kept->tail[next % HALF];
    *text = '\0';
}

static bool within_limits(const Watch *watch, size_t processes, double seconds)
{
    const Command *command = watch->command;
    Outcome *outcome = watch->outcome;
    if ((double)watch->transcript.total > command->output_mb * (1 << 20))
        outcome_set(outcome, STATUS_OUTPUT_LIMIT, "it printed more than %g MB of output",
                    command->output_mb);
    else if (processes > PROCESS_LIMIT)
        outcome_set(outcome, STATUS_PROCESS_LIMIT, "it started more than %d processes",
                    PROCESS_LIMIT);
    else if (watch->peak_mb > command->memory_mb)
        outcome_set(outcome, STATUS_MEMORY_LIMIT, "it used more than %g MB of memory",
                    command->memory_mb);
    else if (seconds > command->seconds)
        outcome_set(outcome, STATUS_TIMED_OUT, "it did not finish in %g s", command->seconds);
    else
        return true;
    return false;
}

/* Also reaps orphans. -1 while the command runs. */
static int collect_exit_code(Watch *watch)
{
    int status;
    struct rusage usage;
    for (pid_t ended; (ended = wait4(-1, &status, WNOHANG, &usage)) > 0;) {
        if (ended == watch->child) {
            watch->peak_mb = (double)usage.ru_maxrss / 1024;
            return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNAL_BASE + WTERMSIG(status);
        }
    }
    return -1;
}

/* Memory is watched, not capped with a resource limit: a cap would show only as a crash, and would
 * count address space that threads and sanitizers reserve without using it. */
static int watch_command(Watch *watch)
{
    sigset_t none;
    sigemptyset(&none);
    double started = seconds_now(), measured = started;
    DescendantsSize descendants = {0};
    int code = -1;
    while (code < 0 && !stop_asked) {
        struct pollfd output = {.fd = watch->output, .events = POLLIN};
        ppoll(&output, 1, &(struct timespec){.tv_nsec = TICK_MS * 1000000L}, &none);
        read_output(watch);
        double now = seconds_now();
        if (now - measured >= TICK_MS / 1000.0) {
            descendants = descendants_measure();
            watch->peak_mb = descendants.resident_mb;
            measured = now;
        }
        code = collect_exit_code(watch);
        if (!within_limits(watch, descendants.processes, now - started)) {
            if (code < 0)
                kill(-watch->child, SIGKILL);
            return -1;
        }
    }
    return code;
}

int supervise(const Command *command, Outcome *outcome)
{
    int ends[2];
    Watch watch = {.command = command, .outcome = outcome};
    if (pipe2(ends, O_CLOEXEC) != 0 || (watch.child = fork()) < 0) {
        outcome_set(outcome, STATUS_ERROR, "cannot start a process: %s", strerror(errno));
        return -1;
    }
    if (watch.child == 0)
        become_command(command, ends[1]);
    close(ends[1]);
    watch.output = ends[0];
    fcntl(watch.output, F_SETFL, O_NONBLOCK);

    int code = watch_command(&watch);
    descendants_kill();
    if (stop_asked)
        _exit(EXIT_SIGNAL_BASE + SIGTERM);
    while (read_output(&watch))
        continue;
    keep_transcript(&watch.transcript, outcome->output);
    return code >= 0 && within_limits(&watch, 0, 0) ? code : -1;
}
