/* `chalkgl run`. A plain run in a window replaces this process. Otherwise it stays, to serve and to
 * stop the program, which shares its process group and so keeps the terminal. */
#include "capture.h"
#include "common/commands.h"
#include "common/descendants.h"
#include "launch.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* A program is first asked to stop, then nudged with a signal, and at last killed. */
enum { NUDGE_AFTER_MS = 250, KILL_AFTER_MS = 2000, KILL_INSPECTED_AFTER_MS = 30000 };

typedef struct {
    const RunOptions *options;
    Capture *capture; /* NULL when there is only a time-out */
    PrivateDisplay *display;
    const sigset_t *programs_mask; /* of signals; NULL for this process's */
    pid_t child;
    int64_t deadline, stopping_since, nudged_at; /* 0 for never */
    bool timed_out, killed;
    int status;
} Watch;

static sem_t *wake;
static volatile sig_atomic_t interruption;

static void on_signal(int signal_number)
{
    if (signal_number != SIGCHLD && signal_number != SIGIO)
        interruption = signal_number;
    sem_post(wake);
}

static void catch_signals(void)
{
    static const int numbers[] = {SIGCHLD, SIGIO, SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction before, action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
        sigaction(numbers[i], NULL, &before);
        if (numbers[i] == SIGCHLD || numbers[i] == SIGIO || before.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}

/* Gives EXIT_OK once the program is running, and otherwise why it could not start. */
static int start_program(Watch *watch)
{
    int report[2];
    pid_t runner = getpid();
    if (pipe2(report, O_CLOEXEC) != 0 || (watch->child = fork()) < 0)
        return complain(EXIT_SYSTEM, "cannot start a process: %s", strerror(errno));
    unsigned char failure = EXIT_OK;
    if (watch->child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        sigprocmask(SIG_SETMASK, watch->programs_mask, NULL);
        failure = getppid() == runner ? launch(watch->options->program) : EXIT_SYSTEM;
        _exit(write(report[1], &failure, 1) == 1 ? failure : EXIT_SYSTEM);
    }
    close(report[1]);
    if (read(report[0], &failure, 1) == 1)
        waitpid(watch->child, NULL, 0);
    close(report[0]);
    return failure;
}

static bool must_stop(Watch *watch, int64_t time)
{
    Channel *channel = watch->capture ? watch->capture->channel : NULL;
    bool has_its_frames = channel && channel->phase == PHASE_FINISHED;
    watch->timed_out |= watch->deadline && time >= watch->deadline && !has_its_frames;
    bool forced = watch->timed_out || interruption || (channel && watch->capture->failure);
    if (channel && forced)
        channel->must_stop = true;
    return forced || has_its_frames;
}

static void press_to_stop(Watch *watch, int64_t time)
{
    pid_t drawer = watch->capture ? watch->capture->channel->process : 0;
    if (!watch->stopping_since) {
        watch->stopping_since = watch->nudged_at = time;
        if (drawer <= 0)
            kill(watch->child, interruption ? interruption : SIGTERM);
    }
    if (drawer > 0 && time - watch->nudged_at >= (int64_t)NUDGE_AFTER_MS * NS_PER_MS) {
        kill(drawer, NUDGE_SIGNAL);
        watch->nudged_at = time;
    }
    int64_t patience = watch->options->inspect ? KILL_INSPECTED_AFTER_MS : KILL_AFTER_MS;
    if (time - watch->stopping_since >= patience * NS_PER_MS) {
        kill(watch->child, SIGKILL);
        watch->killed = true;
    }
}

static void sleep_until(int64_t time)
{
    if (time)
        sem_clockwait(wake, CLOCK_MONOTONIC,
                      &(struct timespec){time / NS_PER_SECOND, time % NS_PER_SECOND});
    else
        sem_wait(wake);
}

static void watch_program(Watch *watch)
{
    if (watch->options->timeout > 0)
        watch->deadline = nanoseconds_now() + (int64_t)(watch->options->timeout * NS_PER_SECOND);
    while (waitpid(watch->child, &watch->status, WNOHANG) == 0) {
        private_display_serve(watch->display);
        if (watch->capture)
            capture_serve(watch->capture, watch->display);
        int64_t time = nanoseconds_now();
        bool stopping = must_stop(watch, time);
        if (stopping)
            press_to_stop(watch, time);
        else
            watch->stopping_since = 0;
        sleep_until(stopping ? time + (int64_t)NUDGE_AFTER_MS * NS_PER_MS : watch->deadline);
    }
}

static int outcome(const Watch *watch)
{
    const char *name = watch->options->program[0];
    if (interruption)
        return EXIT_SIGNAL_BASE + interruption;
    if (watch->timed_out)
        return remark(EXIT_TIMED_OUT, "%s timed out after %g s", name, watch->options->timeout);
    if (watch->display->has_failed && watch->status != 0)
        return EXIT_SYSTEM;
    if (watch->killed)
        return EXIT_OK; /* it had drawn its frames */
    if (!WIFSIGNALED(watch->status))
        return WEXITSTATUS(watch->status);
    int number = WTERMSIG(watch->status);
    return remark(EXIT_SIGNAL_BASE + number, "%s was killed by signal %d (%s)", name, number,
                  strsignal(number));
}

/* A shell may have left us children of its own, as in `chalkgl run ... > >(tee log)`. */
static bool has_children(void)
{
    siginfo_t unused;
    return waitid(P_ALL, 0, &unused, WEXITED | WNOHANG | WNOWAIT) == 0;
}

static int supervise_run(const RunOptions *options, Capture *capture, PrivateDisplay *display)
{
    static sem_t own_wake;
    sem_init(&own_wake, false, 0);
    wake = capture ? &capture->channel->wake_runner : &own_wake;
    catch_signals();
    bool descendants_are_ours = !has_children();
    descendants_adopt_orphans();

    Watch watch = {.options = options, .capture = capture, .display = display};
    int code = start_program(&watch);
    bool ran = code == EXIT_OK;
    if (ran) {
        watch_program(&watch);
        private_display_close(display);
        if (descendants_are_ours && (watch.timed_out || watch.killed || interruption))
            descendants_kill();
        code = outcome(&watch);
    }
    int failure = capture ? capture_close(capture, ran, code == EXIT_OK) : EXIT_OK;
    return failure ? failure : code;
}

/* A signal from the terminal has reached the program too. */
static void pass_signals_on(Watch *watch, const sigset_t *awaited)
{
    while (waitpid(watch->child, &watch->status, WNOHANG) == 0) {
        private_display_serve(watch->display);
        siginfo_t signal;
        int number = sigwaitinfo(awaited, &signal);
        if (number > 0 && number != SIGCHLD && number != SIGIO && signal.si_code <= 0)
            kill(watch->child, number);
    }
}

/* Stays only for the private display's sake, and otherwise acts as if it had become the program. */
static int accompany_run(const RunOptions *options, PrivateDisplay *display)
{
    static const int numbers[] = {SIGCHLD, SIGIO,   SIGHUP,  SIGINT, SIGQUIT,
                                  SIGTERM, SIGUSR1, SIGUSR2, SIGALRM};
    sigset_t awaited, before;
    sigemptyset(&awaited);
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        sigaddset(&awaited, numbers[i]);
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &awaited, &before);
    Watch watch = {.options = options, .display = display, .programs_mask = &before};
    int code = start_program(&watch);
    if (code != EXIT_OK)
        return code;
    pass_signals_on(&watch, &awaited);
    private_display_close(display);
    if (!WIFSIGNALED(watch.status))
        return display->has_failed && watch.status != 0 ? EXIT_SYSTEM : WEXITSTATUS(watch.status);
    int number = WTERMSIG(watch.status);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    signal(number, SIG_DFL);
    sigemptyset(&awaited);
    sigaddset(&awaited, number);
    sigprocmask(SIG_UNBLOCK, &awaited, NULL);
    raise(number);
    return EXIT_SIGNAL_BASE + number;
}

/* Scripted input needs it even beside a display, or it would take the user's pointer and keys. */
static bool offer_display_if_needed(PrivateDisplay *display, bool plays_input)
{
    if (plays_input) /* or SDL drops a click that comes as its window gets the focus */
        setenv("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1", false);
    return (!have_display() || plays_input) && private_display_offer(display);
}

int command_run(int argc, char **argv)
{
    RunOptions options;
    int code = run_options_read(argc, argv, &options);
    if (code != OPTIONS_READ || (code = launch_prepare(&options)) != EXIT_OK)
        return code;
    static PrivateDisplay display;
    if (!run_is_captured(&options)) {
        bool is_offered = offer_display_if_needed(&display, false);
        return options.timeout > 0 ? supervise_run(&options, NULL, &display)
               : is_offered        ? accompany_run(&options, &display)
                                   : launch(options.program);
    }
    Capture capture;
    code = capture_open(&capture, &options);
    if (code == EXIT_OK) {
        offer_display_if_needed(&display, capture.channel->plays_input);
        return supervise_run(&options, &capture, &display);
    }
    capture_close(&capture, false, false);
    return code;
}
