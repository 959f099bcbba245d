/* SetTimer and timeSetEvent, on glutTimerFunc. As on Windows, a timer keeps its beat, and the
 * ticks that it is too late for are dropped. */
#include "windows_types.h"

#include <GL/glut.h>
#include <time.h>

enum { TIMER_LIMIT = 1024, SHORTEST_PERIOD = 10, FIRST_FREE_ID = 0x7000 };
enum { TIMER_MESSAGE = 0x113, PERIODIC = 1, INVALID_PARAMETER = 11 };

typedef struct {
    int serial; /* 0 for a free slot. GLUT cannot cancel, so a tick names the one that it is for. */
    void *window;
    uintptr_t id, user;
    int is_multimedia, repeats;
    long long period, due; /* in microseconds */
    chalkgl_procedure call;
} Timer;

static Timer timers[TIMER_LIMIT];
static int last_serial;

static long long now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000LL + time.tv_nsec / 1000;
}

static Timer *with_serial(int serial)
{
    for (Timer *timer = timers; timer < timers + TIMER_LIMIT; timer++)
        if (timer->serial == serial)
            return timer;
    return NULL;
}

static Timer *with_id(const void *window, uintptr_t id)
{
    for (Timer *timer = timers; timer < timers + TIMER_LIMIT; timer++)
        if (timer->serial && timer->window == window && timer->id == id)
            return timer;
    return NULL;
}

static void tick(int serial);

static void arm(Timer *timer)
{
    long long time = now();
    timer->due += timer->period;
    if (timer->due < time)
        timer->due += (time - timer->due) / timer->period * timer->period;
    glutTimerFunc(timer->due > time ? (unsigned)((timer->due - time) / 1000) : 0, tick,
                  timer->serial);
}

static void tick(int serial)
{
    Timer *timer = with_serial(serial);
    if (!timer)
        return;
    Timer fired = *timer; /* its callback may kill or replace it */
    if (timer->repeats)
        arm(timer);
    else
        timer->serial = 0;
    if (fired.call && fired.is_multimedia)
        ((void (*)(uintptr_t, uintptr_t, uintptr_t, uintptr_t, uintptr_t))fired.call)(
            fired.id, 0, fired.user, 0, 0);
    else if (fired.call)
        ((void (*)(void *, uintptr_t, uintptr_t, uintptr_t))fired.call)(
            fired.window, TIMER_MESSAGE, fired.id, (uint32_t)(now() / 1000));
}

/* Gives its id, or 0. */
static uintptr_t start(Timer wanted, unsigned milliseconds)
{
    Timer *timer = with_id(wanted.window, wanted.id);
    if (!timer && !wanted.window)
        wanted.id = FIRST_FREE_ID + (uintptr_t)last_serial;
    if (!timer && !(timer = with_serial(0)))
        return 0;
    *timer = wanted;
    timer->serial = ++last_serial;
    timer->period = (milliseconds > INT32_MAX ? INT32_MAX : milliseconds) * 1000LL;
    timer->due = now();
    arm(timer);
    return timer->id ? timer->id : 1;
}

uintptr_t chalkgl_timers_set(void *window, uintptr_t id, unsigned period, chalkgl_procedure call)
{
    return start((Timer){.window = window, .id = id, .repeats = 1, .call = call},
                 period < SHORTEST_PERIOD ? SHORTEST_PERIOD : period);
}

int chalkgl_timers_kill(void *window, uintptr_t id)
{
    Timer *timer = with_id(window, id);
    if (timer)
        timer->serial = 0;
    return timer != NULL;
}

unsigned chalkgl_timers_set_event(unsigned period, unsigned resolution, chalkgl_procedure call,
                                  uintptr_t user, unsigned kind)
{
    (void)resolution;
    Timer timer = {
        .user = user, .is_multimedia = 1, .repeats = (kind & PERIODIC) != 0, .call = call};
    return period ? (unsigned)start(timer, period) : 0;
}

unsigned chalkgl_timers_kill_event(unsigned id)
{
    return chalkgl_timers_kill(NULL, id) ? 0 : INVALID_PARAMETER;
}

unsigned chalkgl_timers_caps(chalkgl_time_caps *caps)
{
    *caps = (chalkgl_time_caps){1, 1000000};
    return 0;
}
