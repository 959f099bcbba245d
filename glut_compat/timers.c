/* glutTimerFunc's queue. */
#include "core.h"

#include <stdlib.h>

typedef struct Timer {
    int64_t due;
    uint64_t serial;
    Callback callback;
    int value;
    bool is_windowless; /* set after the last window had gone */
    bool is_in_chain;   /* set by its own callback */
    struct Timer *next;
} Timer;

/* Ordered by `due`, and then by `serial`. */
static Timer *first, *last;
static uint64_t next_serial;

/* The timer whose callback is running, or zeros. It is a copy, as a callback may never return. */
static Timer running;

static bool is_same_call(const Timer *a, const Timer *b)
{
    return a->callback.function == b->callback.function && a->callback.data == b->callback.data &&
           a->value == b->value;
}

/* A callback that sets its own timer again is a chain. Started again and again, they pile up. */
static void watch_chains(Timer *added)
{
    enum { TOO_MANY_CHAINS = 4, MOST_TO_LOOK_AT = 64 };
    added->is_in_chain = is_same_call(&running, added);
    int chains = 0, looked_at = 0;
    for (const Timer *timer = first; added->is_in_chain && timer && looked_at++ < MOST_TO_LOOK_AT;
         timer = timer->next)
        chains += timer->is_in_chain && is_same_call(timer, added);
    if (chains == TOO_MANY_CHAINS)
        explain_mistake(
            "timer-chains",
            "4 chains of timers now call this callback, which sets its own timer again, so the "
            "animation runs ever faster. Start the chain once, as in main, and not from the "
            "display or an input callback.");
}

static void add_timer(unsigned milliseconds, Callback callback, int value)
{
    if (!callback.function)
        return;
    /* A negative delay means "late already", not seven weeks. */
    int64_t delay = milliseconds > INT32_MAX ? 0 : (int64_t)milliseconds * NS_PER_MS;
    Timer *timer = allocate_or_die(sizeof *timer);
    *timer = (Timer){clock_now() + delay,
                     next_serial++,
                     callback,
                     value,
                     toolkit.last_window_id && !toolkit.windows,
                     false,
                     NULL};

    Timer **link = first && last->due <= timer->due ? &last->next : &first;
    while (*link && (*link)->due <= timer->due)
        link = &(*link)->next;
    timer->next = *link;
    *link = timer;
    if (!timer->next)
        last = timer;
    watch_chains(timer);
}

void glutTimerFunc(unsigned int time, void (*callback)(int), int value)
{
    add_timer(time, PLAIN_CALLBACK(callback), value);
}

void glutTimerFuncUcall(unsigned int time, void (*callback)(int, void *), int value,
                        void *user_data)
{
    add_timer(time, DATA_CALLBACK(callback, user_data), value);
}

static Timer take_first(void)
{
    Timer timer = *first;
    free(first);
    first = timer.next;
    return timer;
}

/* Timers that these callbacks set wait for the next turn, so that none can starve the loop. */
bool timers_run(void)
{
    if (!first)
        return false;
    int64_t now = clock_now();
    uint64_t end = next_serial;
    bool ran = false;
    while (first && first->due <= now && first->serial < end) {
        Timer timer = take_first();
        running = timer;
        callback_call(timer.callback, 1, &timer.value);
        running = (Timer){0};
        ran = true;
    }
    return ran;
}

bool timers_are_set(void)
{
    return first;
}

/* Later ones do not count, or an animation's chain of timers would never let the program end. */
bool timers_outlive_windows(void)
{
    const Timer *timer = first;
    while (timer && timer->is_windowless)
        timer = timer->next;
    return timer && toolkit.last_window_id;
}

int64_t timers_wait(void)
{
    if (!first)
        return WAIT_FOREVER;
    int64_t wait = first->due - clock_now();
    return wait > 0 ? wait : 0;
}

void timers_clear(void)
{
    while (first)
        take_first();
}
