/* The ways in which a program without GLUT waits for X events. Such a wait passes on the virtual
 * clock, and is when a script goes on if the program draws only on demand. */
#undef _FORTIFY_SOURCE /* whose inline poll would clash with ours */
#include "preload.h"

#include <poll.h>
#include <string.h>
#include <sys/select.h>
#include <xcb/xcb.h>

enum { LONGEST_WAIT = 100000000, EMPTY_POLLS_IN_A_MS = 200, HANDOVER_NS = 100 * NS_PER_MS };

static _Atomic int empty_polls;

void event_waits_note_frame(void)
{
    empty_polls = 0;
}

static int x_socket(void)
{
    return session_steers_this_thread() ? ConnectionNumber(x_windows_display()) : -1;
}

/* XCB polls the same socket when it waits for a reply. */
static bool is_in_xcb(const void *address)
{
    static const void *last_address;
    static bool last_answer;
    if (address != last_address) {
        Dl_info module;
        last_answer = dladdr(address, &module) && strstr(module.dli_fname, "libxcb.so");
        last_address = address;
    }
    return last_answer;
}

static int64_t nanoseconds_of(const struct timespec *time)
{
    if (!time)
        return WAIT_FOREVER;
    return (time->tv_sec < LONGEST_WAIT ? time->tv_sec : LONGEST_WAIT) * (int64_t)NS_PER_SECOND +
           time->tv_nsec;
}

#define TIMEOUT_OF(nanoseconds)                                                                    \
    ((nanoseconds) == WAIT_FOREVER                                                                 \
         ? NULL                                                                                    \
         : &(struct timespec){(nanoseconds) / NS_PER_SECOND, (nanoseconds) % NS_PER_SECOND})

typedef struct {
    struct pollfd *files;
    nfds_t count;
    const sigset_t *mask;
} Poll;

static int poll_for_real(const Poll *asked, const struct timespec *timeout)
{
    static __typeof__(&ppoll) _Atomic next;
    if (!next)
        next = NEXT(ppoll);
    return next(asked->files, asked->count, timeout, asked->mask);
}

static int wait_by_poll(void *asked, int64_t nanoseconds)
{
    /* A reader thread needs real time to hand over what the last step sent. */
    static size_t steps_awaited;
    if (x_events_come_by_thread() && nanoseconds == 0 && steps_awaited != channel->steps_done) {
        steps_awaited = channel->steps_done;
        nanoseconds = HANDOVER_NS;
    }
    return poll_for_real(asked, TIMEOUT_OF(nanoseconds));
}

static int poll_files(Poll asked, const struct timespec *timeout, const void *caller)
{
    int socket = x_socket();
    int64_t length = nanoseconds_of(timeout);
    for (nfds_t i = 0; socket >= 0 && (!timeout || length > 0) && i < asked.count; i++)
        if ((asked.files[i].fd == socket || x_events_come_by_thread()) && !is_in_xcb(caller))
            return session_wait(length, wait_by_poll, &asked);
    return poll_for_real(&asked, timeout);
}

static int poll_in_milliseconds(Poll asked, int milliseconds, const void *caller)
{
    int64_t length = milliseconds < 0 ? WAIT_FOREVER : (int64_t)milliseconds * NS_PER_MS;
    return poll_files(asked, TIMEOUT_OF(length), caller);
}

EXPORTED int poll(struct pollfd *files, nfds_t count, int milliseconds)
{
    return poll_in_milliseconds((Poll){files, count, NULL}, milliseconds,
                                __builtin_return_address(0));
}

EXPORTED int ppoll(struct pollfd *files, nfds_t count, const struct timespec *timeout,
                   const sigset_t *mask)
{
    return poll_files((Poll){files, count, mask}, timeout, __builtin_return_address(0));
}

/* What fortified programs call instead. The last argument is only the size of the array. */
EXPORTED __typeof__(poll) fortified_poll __asm__("__poll_chk") __attribute__((alias("poll")));
EXPORTED __typeof__(ppoll) fortified_ppoll __asm__("__ppoll_chk") __attribute__((alias("ppoll")));

enum { SELECT_SETS = 3 };

typedef struct {
    int count;
    fd_set *sets[SELECT_SETS], asked[SELECT_SETS];
} Selection;

static int wait_by_select(void *argument, int64_t nanoseconds)
{
    Selection *selection = argument;
    for (int i = 0; i < SELECT_SETS; i++)
        if (selection->sets[i])
            *selection->sets[i] = selection->asked[i];
    return pselect(selection->count, selection->sets[0], selection->sets[1], selection->sets[2],
                   TIMEOUT_OF(nanoseconds), NULL);
}

EXPORTED int select(int count, fd_set *restrict reads, fd_set *restrict writes,
                    fd_set *restrict faults, struct timeval *restrict timeout)
{
    int socket = x_socket();
    int64_t length =
        timeout ? nanoseconds_of(&(struct timespec){timeout->tv_sec, timeout->tv_usec * NS_PER_US})
                : WAIT_FOREVER;
    if (socket < 0 || socket >= count || count > FD_SETSIZE || !reads || !FD_ISSET(socket, reads) ||
        (timeout && length <= 0))
        return NEXT(select)(count, reads, writes, faults, timeout);
    Selection selection = {.count = count, .sets = {reads, writes, faults}};
    for (int i = 0; i < SELECT_SETS; i++)
        if (selection.sets[i])
            selection.asked[i] = *selection.sets[i];
    int64_t deadline = clock_virtual() + length;
    int result = session_wait(length, wait_by_select, &selection);
    int64_t left = deadline > clock_virtual() ? deadline - clock_virtual() : 0;
    if (timeout)
        *timeout = (struct timeval){left / NS_PER_SECOND, left % NS_PER_SECOND / NS_PER_US};
    return result;
}

static xcb_generic_event_t *take_event(xcb_connection_t *connection)
{
    static __typeof__(&xcb_poll_for_event) _Atomic next;
    if (!next)
        next = NEXT(xcb_poll_for_event);
    return next(connection);
}

static bool is_programs(xcb_connection_t *connection)
{
    int socket = x_socket();
    return socket >= 0 && NEXT(xcb_get_file_descriptor)(connection) == socket;
}

/* XNextEvent comes here. */
EXPORTED xcb_generic_event_t *xcb_wait_for_event(xcb_connection_t *connection)
{
    while (is_programs(connection) && !NEXT(xcb_connection_has_error)(connection)) {
        xcb_generic_event_t *event = take_event(connection);
        if (event)
            return event;
        struct pollfd socket = {.fd = x_socket(), .events = POLLIN};
        session_wait(WAIT_FOREVER, wait_by_poll, &(Poll){&socket, 1, NULL});
    }
    return NEXT(xcb_wait_for_event)(connection);
}

/* And XPending comes here. A loop that only asks, and never sleeps or draws, is waiting too. */
EXPORTED xcb_generic_event_t *xcb_poll_for_event(xcb_connection_t *connection)
{
    xcb_generic_event_t *event = take_event(connection);
    if (!event && x_socket() >= 0 && channel->plays_input &&
        ++empty_polls % EMPTY_POLLS_IN_A_MS == 0) {
        clock_advance(NS_PER_MS);
        session_pause();
    }
    return event;
}
