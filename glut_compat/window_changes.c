/* What a program may ask of a window: place, size, stacking, title, cursor and pointer. */
#include "core.h"

enum {
    VISIBILITY_REQUESTS = REQUEST_SHOW | REQUEST_HIDE | REQUEST_ICONIFY,
    STACKING_REQUESTS = REQUEST_RAISE | REQUEST_LOWER,
};

/* Such a size is nearly always a variable that was never set, and would take gigabytes. */
bool size_is_refused(const char *asker, int width, int height)
{
    if (width <= WINDOW_SIDE_LIMIT && height <= WINDOW_SIDE_LIMIT)
        return false;
    report_warning("%s: a size of %d by %d is refused; a window has at most %d pixels a side",
                   asker, width, height, WINDOW_SIDE_LIMIT);
    return true;
}

Rect area_within_limits(Rect area)
{
    return (Rect){clamp_int(area.x, -WINDOW_SIDE_LIMIT, WINDOW_SIDE_LIMIT),
                  clamp_int(area.y, -WINDOW_SIDE_LIMIT, WINDOW_SIDE_LIMIT),
                  clamp_int(area.width, 1, WINDOW_SIDE_LIMIT),
                  clamp_int(area.height, 1, WINDOW_SIDE_LIMIT)};
}

Rect full_screen_area(void)
{
    if (toolkit.forced_width > 0)
        return (Rect){0, 0, toolkit.forced_width, toolkit.forced_height};
    return (Rect){0, 0, toolkit.screen_width, toolkit.screen_height};
}

void window_apply_requests(GlutWindow *window)
{
    unsigned requests = window->requests;
    window->requests = 0;
    window->wanted = area_within_limits(window->wanted);
    if (requests & REQUEST_RAISE)
        window->stacking = ++toolkit.top_stacking;
    if (requests & REQUEST_LOWER)
        window->stacking = --toolkit.bottom_stacking;
    if (requests & VISIBILITY_REQUESTS)
        window->mapped = requests & REQUEST_SHOW;
    toolkit.backend->apply_requests(window, requests);
}

/* Of requests in one group, the last counts. */
static void request(const char *function, unsigned group, unsigned wish)
{
    GlutWindow *window = window_in_use(function);
    if (window && !(wish == REQUEST_ICONIFY && window->parent))
        window->requests = (window->requests & ~group) | wish;
}

static void set_full_screen(GlutWindow *window, bool full_screen)
{
    if (!window || window->parent || window->full_screen == full_screen)
        return;
    if (full_screen && !(window->requests & REQUEST_FULL_SCREEN))
        window->windowed = window->area;
    window->full_screen = full_screen;
    window->wanted = full_screen ? full_screen_area() : window->windowed;
    window->requests |= REQUEST_FULL_SCREEN | REQUEST_MOVE | REQUEST_RESIZE;
}

void glutReshapeWindow(int width, int height)
{
    GlutWindow *window = window_in_use(__func__);
    if (!window || size_is_refused(__func__, width, height))
        return;
    set_full_screen(window, false);
    window->wanted.width = width;
    window->wanted.height = height;
    window->requests |= REQUEST_RESIZE;
}

void glutPositionWindow(int x, int y)
{
    GlutWindow *window = window_in_use(__func__);
    if (!window)
        return;
    set_full_screen(window, false);
    window->wanted.x = x;
    window->wanted.y = y;
    window->requests |= REQUEST_MOVE;
}

void glutFullScreen(void)
{
    set_full_screen(window_in_use(__func__), true);
}

void glutLeaveFullScreen(void)
{
    set_full_screen(window_in_use(__func__), false);
}

void glutFullScreenToggle(void)
{
    if (window_in_use(__func__))
        set_full_screen(toolkit.current, !toolkit.current->full_screen);
}

void glutShowWindow(void)
{
    request(__func__, VISIBILITY_REQUESTS, REQUEST_SHOW);
}

void glutHideWindow(void)
{
    request(__func__, VISIBILITY_REQUESTS, REQUEST_HIDE);
}

void glutIconifyWindow(void)
{
    request(__func__, VISIBILITY_REQUESTS, REQUEST_ICONIFY);
}

void glutPushWindow(void)
{
    request(__func__, STACKING_REQUESTS, REQUEST_LOWER);
}

void glutPopWindow(void)
{
    request(__func__, STACKING_REQUESTS, REQUEST_RAISE);
}

static void set_title(GlutWindow *window, const char *title, bool of_icon)
{
    if (window && !window->parent && toolkit.backend->set_title)
        toolkit.backend->set_title(window, title ? title : "", of_icon);
}

void glutSetWindowTitle(const char *title)
{
    set_title(window_in_use(__func__), title, false);
}

void glutSetIconTitle(const char *title)
{
    set_title(window_in_use(__func__), title, true);
}

void glutSetCursor(int cursor)
{
    GlutWindow *window = window_in_use(__func__);
    if (!window || window->cursor == cursor)
        return;
    window->cursor = cursor;
    if (toolkit.backend->update_cursor)
        toolkit.backend->update_cursor(window);
}

void glutWarpPointer(int x, int y)
{
    if (window_in_use(__func__))
        toolkit.backend->warp_pointer(toolkit.current,
                                      clamp_int(x, -WINDOW_SIDE_LIMIT, WINDOW_SIDE_LIMIT),
                                      clamp_int(y, -WINDOW_SIDE_LIMIT, WINDOW_SIDE_LIMIT));
}

void glutIgnoreKeyRepeat(int ignore)
{
    if (window_in_use(__func__))
        toolkit.current->ignores_key_repeat = ignore;
}

void glutSetKeyRepeat(int repeatMode)
{
    toolkit.options.key_repeat =
        repeatMode == GLUT_KEY_REPEAT_OFF ? GLUT_KEY_REPEAT_OFF : GLUT_KEY_REPEAT_ON;
}
