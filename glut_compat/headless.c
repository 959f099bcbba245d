/* The back end with no display: windows are ChalkGL surfaces in memory, on an imaginary screen
 * whose window manager grants every request. */
#include "core.h"

#include <stdlib.h>
#include <time.h>

/* 96 pixels an inch. */
enum { SCREEN_WIDTH = 1920, SCREEN_HEIGHT = 1080, SCREEN_WIDTH_MM = 508, SCREEN_HEIGHT_MM = 286 };

/* As with a server, the program hears of a change in the next turn of the loop. */
typedef struct {
    Rect area;
    bool area_changed;
} Pending;

static bool events_waiting;
static struct {
    int window, x, y;
} warp;

static void make_current(GlutWindow *window)
{
    toolkit.chalk->make_current(window->context, window->surface);
}

static void *create_context(const ChalkglVersion *version, void *format)
{
    return version ? toolkit.chalk->create_versioned_context(format, NULL, version)
                   : toolkit.chalk->create_context(format, NULL);
}

static bool open_window(GlutWindow *window, const char *title)
{
    (void)title;
    if (!window->parent && window->area.x == -1 && window->area.y == -1)
        window->area.x = window->area.y = 0;
    Pending *pending = allocate_or_die(sizeof *pending);
    *pending = (Pending){.area = window->area};
    window->native = pending;
    events_waiting = true;
    if (!window->context)
        window->context = context_of_best_version(&window->format, create_context, &window->format);
    window->surface =
        toolkit.chalk->create_surface(&window->format, window->area.width, window->area.height);
    return window->context && window->surface &&
           toolkit.chalk->make_current(window->context, window->surface);
}

static void close_window(GlutWindow *window, bool with_context)
{
    toolkit.chalk->make_current(NULL, NULL);
    if (with_context)
        toolkit.chalk->destroy_context(window->context);
    toolkit.chalk->destroy_surface(window->surface);
    free(window->native);
    events_waiting = true; /* it may have covered another */
}

static void swap_buffers(GlutWindow *window)
{
    toolkit.chalk->swap_buffers(window->surface);
}

static bool format_possible(const ChalkglFormat *format)
{
    return !(format->indexed && format->stereo);
}

static void apply_requests(GlutWindow *window, unsigned requests)
{
    Pending *pending = window->native;
    if (requests & REQUEST_MOVE) {
        pending->area.x = window->wanted.x;
        pending->area.y = window->wanted.y;
    }
    if (requests & REQUEST_RESIZE) {
        pending->area.width = window->wanted.width;
        pending->area.height = window->wanted.height;
    }
    pending->area_changed |= (requests & (REQUEST_MOVE | REQUEST_RESIZE)) != 0;
    events_waiting = true;
}

static void warp_pointer(GlutWindow *window, int x, int y)
{
    warp.window = window->id;
    warp.x = x;
    warp.y = y;
    events_waiting = true;
}

static void locate(const GlutWindow *window, int *x, int *y)
{
    *x = window->area.x;
    *y = window->area.y;
}

static void deliver(GlutWindow *window)
{
    Pending now = *(Pending *)window->native;
    *(Pending *)window->native = (Pending){.area = now.area};
    if (now.area_changed) {
        if ((now.area.width != window->area.width || now.area.height != window->area.height) &&
            !toolkit.chalk->resize_surface(window->surface, now.area.width, now.area.height))
            report_fatal("there is no memory for a window of %d by %d pixels", now.area.width,
                         now.area.height);
        event_area(window, now.area);
    }
}

static void process_events(void)
{
    if (!events_waiting)
        return;
    events_waiting = false;
    for (GlutWindow *window = toolkit.windows; window; window = window->next)
        deliver(window);
    statuses_update();
    GlutWindow *warped = window_by_id(warp.window);
    warp.window = 0;
    if (warped)
        inject_warp(warped, warp.x, warp.y);
}

static bool events_are_waiting(void)
{
    return events_waiting;
}

static bool wait_for_events(int64_t nanoseconds)
{
    if (!events_waiting && nanoseconds > 0)
        nanosleep(&(struct timespec){nanoseconds / NS_PER_SECOND, nanoseconds % NS_PER_SECOND},
                  NULL);
    return events_waiting || nanoseconds != WAIT_FOREVER;
}

const Backend *headless_connect(void)
{
    static const Backend backend = {
        .open_window = open_window,
        .close_window = close_window,
        .make_current = make_current,
        .swap_buffers = swap_buffers,
        .format_possible = format_possible,
        .apply_requests = apply_requests,
        .warp_pointer = warp_pointer,
        .locate = locate,
        .process_events = process_events,
        .events_are_waiting = events_are_waiting,
        .wait_for_events = wait_for_events,
    };
    toolkit.screen_width = SCREEN_WIDTH;
    toolkit.screen_height = SCREEN_HEIGHT;
    toolkit.screen_width_mm = SCREEN_WIDTH_MM;
    toolkit.screen_height_mm = SCREEN_HEIGHT_MM;
    return &backend;
}
