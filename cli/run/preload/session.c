/* Counts the program's frames, hands over its pictures, and decides when the run is over. */
#include "preload.h"
#include "run/private_display_names.h"

#include <GL/chalkgl.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    IDLE_TURN_NS = NS_PER_MS,
    LONGEST_CHANGE = 8, /* turns that a script waits for windows to finish changing */

    /* Idle and timer callbacks that draw nothing for all of these are taken to be finished. */
    BARREN_TURNS = 1000,
    BARREN_VIRTUAL_SECONDS = 60,
    BARREN_REAL_SECONDS = 1,

    /* Another thread may yet wake a program that waits for events. This is how long it gets. */
    LAST_CHANCE_NS = 300 * NS_PER_MS,
};

Channel *channel;

static const ChalkglApi *chalk;
static const GlutControls *controls;

static struct {
    bool joined, attended;
    pthread_t thread;
    long frames;
    int64_t first_frame_time;
    bool flushed;  /* there is drawing that no frame has covered */
    bool finished; /* the last picture has been taken */
    bool exiting;
    bool turned;
    int changing_turns;
    int64_t turn_time;
    volatile sig_atomic_t busy;
} run;

static struct {
    long turns;
    int64_t virtual_time, real_time;
} last_activity;

/* The surface that a program without GLUT has just shown. */
static struct {
    ChalkglSurface *surface;
    int width, height;
} shown;

static bool uses_glut(void)
{
    return controls && controls->has_windows();
}

void session_send(const Message *message)
{
    run.busy++;
    channel->message = *message;
    channel->has_message = true;
    sem_post(&channel->wake_runner);
    while (sem_wait(&channel->wake_program) != 0 && errno == EINTR)
        continue;
    run.busy--;
}

static uint32_t *picture_memory(int slot, size_t size)
{
    static struct {
        void *memory;
        size_t size;
    } maps[2];
    if (maps[slot].size >= size)
        return maps[slot].memory;
    /* Only memory files have seals: a program may have closed ours and reused its number. */
    int file = channel->picture_files[slot];
    void *memory =
        fcntl(file, F_GET_SEALS) == F_SEAL_SHRINK && posix_fallocate(file, 0, (off_t)size) == 0
            ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
            : MAP_FAILED;
    if (memory == MAP_FAILED) {
        fputs("chalkgl: there is no memory to keep the program's picture\n", stderr);
        run.finished = true;
        exit(EXIT_FAILURE);
    }
    if (maps[slot].memory)
        munmap(maps[slot].memory, maps[slot].size);
    maps[slot].memory = memory;
    maps[slot].size = size;
    return memory;
}

static bool take_picture(void)
{
    int width = shown.width, height = shown.height;
    if (run.finished || !(shown.surface || (controls && controls->picture_size(&width, &height))))
        return false;
    run.busy++;
    int slot = channel->newest == 0;
    uint32_t *pixels = picture_memory(slot, (size_t)width * height * sizeof *pixels);
    if (shown.surface)
        chalk->read_shown(shown.surface, pixels, width, height, width);
    else
        controls->read_picture(pixels, width, height);
    channel->pictures[slot].width = width;
    channel->pictures[slot].height = height;
    channel->newest = slot;
    run.busy--;
    return true;
}

bool session_has_picture(void)
{
    return take_picture() || (!uses_glut() && channel->newest != NO_PICTURE);
}

static void set_phase(Phase phase)
{
    channel->phase = phase;
    sem_post(&channel->wake_runner);
}

/* Through exit(), so that output is flushed and libGL can finish its reports. */
void session_end(void)
{
    take_picture();
    run.finished = run.exiting = true;
    set_phase(PHASE_EXITING);
    exit(EXIT_SUCCESS);
}

static bool is_running_here(void)
{
    return channel && run.joined && !run.exiting && pthread_equal(run.thread, pthread_self());
}

void session_stop_if_asked(void)
{
    if (is_running_here() && channel->must_stop && !run.busy)
        session_end();
}

/* The last resort for a program that is blocked or stuck. If this goes wrong, the runner kills the
 * process and uses the picture before. */
static void on_nudge(int signal_number)
{
    if (!channel || run.exiting || run.busy || !(run.finished || channel->must_stop))
        return;
    if (!is_running_here()) {
        pthread_kill(run.thread, signal_number);
        return;
    }
    take_picture();
    run.finished = run.exiting = true;
    exit(EXIT_SUCCESS); /* NOLINT(bugprone-signal-handler) */
}

static void on_program_exit(void)
{
    if (is_running_here() && !run.busy) {
        x_observer_report();
        take_picture();
    }
    run.finished = run.exiting = true;
}

static void note_activity(void)
{
    last_activity.turns = 0;
    last_activity.virtual_time = clock_virtual();
    last_activity.real_time = clock_real();
}

static void join(bool has_display)
{
    clock_drive_from_this_thread();
    run.thread = pthread_self();
    if (run.joined)
        return;
    run.joined = true;
    run.attended = channel->attended && has_display;
    if (run.attended)
        clock_keep_pace();
    note_activity();
    channel->process = getpid();
    set_phase(PHASE_RUNNING);
    sigaction(NUDGE_SIGNAL, &(struct sigaction){.sa_handler = on_nudge, .sa_flags = SA_RESTART},
              NULL);
    atexit(on_program_exit);
}

static void end_if_over(void)
{
    if (channel && !run.exiting && (run.finished || channel->must_stop))
        session_end();
}

static void end_frame(bool in_callback)
{
    if (!channel || run.exiting)
        return;
    if (run.finished)
        session_end();
    chalk->note(CHALKGL_FRAME_COUNTED);
    if (take_picture() && channel->sends_frames)
        session_send(&(Message){MESSAGE_FRAME, .time = clock_virtual()});
    run.flushed = false;
    clock_advance(FRAME_NS);
    if (++run.frames == 1)
        run.first_frame_time = clock_virtual();
    note_activity();
    player_count_frame();

    if (run.frames == channel->frame_limit && !run.attended) {
        run.finished = channel->reached_limit = true;
        set_phase(PHASE_FINISHED);
    }
    if (!in_callback || channel->must_stop)
        end_if_over();
}

static void play_script(void)
{
    player_play(uses_glut() ? controls : NULL);
    if (channel->ends_with_script && !run.attended && player_wait() == WAIT_FOREVER)
        session_end();
}

static bool is_barren(void)
{
    return ++last_activity.turns > BARREN_TURNS && !run.attended && !run.flushed &&
           clock_virtual() - last_activity.virtual_time >
               (int64_t)BARREN_VIRTUAL_SECONDS * NS_PER_SECOND &&
           player_wait() == WAIT_FOREVER &&
           clock_real() - last_activity.real_time > (int64_t)BARREN_REAL_SECONDS * NS_PER_SECOND;
}

static void begin_turn(bool windows_changing)
{
    if (!channel || run.exiting)
        return;
    end_if_over();
    if (is_barren())
        session_end();
    /* An idle callback that waits for the clock has to see it move. */
    if (run.turned && clock_virtual() == run.turn_time)
        clock_advance(IDLE_TURN_NS);
    run.turn_time = clock_virtual();
    run.changing_turns = windows_changing ? run.changing_turns + 1 : 0;
    if (run.turned && (!windows_changing || run.changing_turns > LONGEST_CHANGE))
        play_script();
    run.turned = true;
}

/* A single-buffered animation may draw straight from its idle or timer callback. */
static void after_animation(void)
{
    if (run.flushed)
        end_frame(false);
}

static int64_t sooner(int64_t a, int64_t b)
{
    return a == WAIT_FOREVER || (b != WAIT_FOREVER && b < a) ? b : a;
}

static void rest(int64_t nanoseconds_to_timer)
{
    if (!channel)
        exit(EXIT_SUCCESS); /* a forked copy has no run to wait for */
    end_if_over();
    if (nanoseconds_to_timer == WAIT_FOREVER)
        player_skip_frames();
    int64_t length = sooner(player_wait(), nanoseconds_to_timer);

    if (run.attended) {
        if (length == WAIT_FOREVER)
            chalk->note(CHALKGL_WAITING_FOR_USER);
        int64_t before = clock_real();
        controls->wait_for_events(length);
        length = sooner(length, clock_real() - before);
    } else if (length == WAIT_FOREVER) {
        session_end();
    }
    clock_advance(length);
}

static void before_closing(void)
{
    if (channel && (run.flushed || channel->newest == NO_PICTURE))
        take_picture();
    run.flushed = false;
}

int64_t session_time_of_input(void)
{
    int64_t since = run.frames ? clock_virtual() / NS_PER_MS - run.first_frame_time / NS_PER_MS : 0;
    return since * NS_PER_MS;
}

static void observe(const InputEvent *event, const char *labels, bool animating)
{
    if (!channel || !channel->sends_input)
        return;
    Message message = {MESSAGE_INPUT, session_time_of_input(), .event = *event,
                       .animating = animating};
    snprintf(message.text, sizeof message.text, "%s", labels ? labels : "");
    session_send(&message);
}

static void attach(const GlutControls *offered)
{
    controls = offered;
    join(!controls->headless);
}

EXPORTED const CaptureHooks *chalkgl_capture_hooks(void)
{
    static const CaptureHooks hooks = {attach,          begin_turn, end_if_over,    end_frame,
                                       after_animation, rest,       before_closing, observe};
    return channel ? &hooks : NULL;
}

bool session_steers_this_thread(void)
{
    return is_running_here() && !run.busy && !shown.surface && !uses_glut() && run.frames > 0 &&
           x_windows_display();
}

void session_pause(void)
{
    if (session_steers_this_thread() && channel->plays_input)
        play_script();
}

int session_wait(int64_t nanoseconds, RealWait *wait, void *argument)
{
    int64_t deadline = clock_virtual() + nanoseconds;
    x_observer_report();
    for (int result;;) {
        if ((result = wait(argument, 0)) != 0)
            return result;
        int64_t left = nanoseconds == WAIT_FOREVER ? WAIT_FOREVER : deadline - clock_virtual();
        if (nanoseconds != WAIT_FOREVER && left <= 0)
            return 0;
        end_if_over();
        if (left == WAIT_FOREVER)
            player_skip_frames();
        int64_t length = sooner(left, player_wait());
        if (length == 0 || (player_wait() == WAIT_FOREVER && channel->ends_with_script)) {
            play_script();
            if (length == 0)
                continue;
        }
        if (run.attended) {
            int64_t before = clock_real();
            result = wait(argument, length);
            length = sooner(length, clock_real() - before);
        } else if (length == WAIT_FOREVER || is_barren()) {
            if ((result = wait(argument, LAST_CHANCE_NS)) == 0)
                session_end();
            length = 0;
        }
        int error = errno;
        clock_advance(length);
        errno = error;
        if (result != 0)
            return result;
    }
}

static bool is_black(ChalkglSurface *surface, int width, int height)
{
    size_t count = (size_t)width * height;
    uint32_t *pixels = picture_memory(channel->newest == 0, count * sizeof *pixels);
    chalk->read_shown(surface, pixels, width, height, width);
    while (count > 0 && (pixels[count - 1] & 0xffffff) == 0)
        count--;
    return count == 0;
}

/* libGL calls this after each swap, and after each flush of drawing that shows at once. */
static void on_shown(ChalkglSurface *surface, int width, int height, int swapped)
{
    if (!channel || run.busy || run.exiting)
        return;
    if (uses_glut()) {
        run.flushed |= !swapped;
        if (!swapped)
            session_stop_if_asked();
        return;
    }
    join(getenv("DISPLAY") && !display_is_private());
    void *display = NULL;
    Window window = chalk->native_window(surface, &display);
    if (window && x_windows_add(display, window) && swapped &&
        x_window_may_be_in_making(display, window) && is_black(surface, width, height))
        return; /* the toolkit's, and no frame of the program's */
    shown.surface = surface;
    shown.width = width;
    shown.height = height;
    x_observer_report();
    end_frame(false);
    x_observer_resume();
    size_t steps_done = channel->steps_done;
    play_script();
    /* Now libGL too has heard of a resize, whether or not the program asks for events. */
    if (window && steps_done != channel->steps_done)
        XSync(display, False);
    event_waits_note_frame();
    shown.surface = NULL;
}

static void leave_channel(void)
{
    channel = NULL;
}

__attribute__((constructor)) static void open_channel(void)
{
    clock_drive_from_this_thread();
    const char *number = getenv(CHANNEL_VARIABLE);
    int file = number ? (int)strtol(number, NULL, 10) : -1;
    struct stat status;
    chalk = chalkgl_find_api();
    if (!chalk || fstat(file, &status) != 0 || status.st_size < (off_t)sizeof(Channel))
        return;
    Channel *mapped = mmap(NULL, status.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mapped == MAP_FAILED || mapped->magic != CHANNEL_MAGIC)
        return;
    channel = mapped;
    pthread_atfork(NULL, NULL, leave_channel);
    chalk->watch_shown(on_shown);
}
