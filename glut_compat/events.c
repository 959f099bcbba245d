/* Turns what a back end reports into the program's callbacks. */
#include "core.h"
#include "menus/menus.h"

enum { CORE_POINTER = 2 }; /* the device that glutMulti* callbacks name, as XInput numbers it */

/* Tells `chalkgl run`, which may be recording a script. */
void event_observe(GlutWindow *window, InputEvent event, const char *labels)
{
    if (!toolkit.capture)
        return;
    int x, y;
    window_origin(window, &x, &y);
    event.window = window_top_level(window)->id;
    event.x += x;
    event.y += y;
    toolkit.capture->observe(&event, labels,
                             toolkit.idle.function || timers_wait() != WAIT_FOREVER);
}

/* Without a reshape callback, the viewport of each layer follows the window. */
static void fit_viewports(GlutWindow *window)
{
    GlutWindow *before = toolkit.current;
    for (int layer = 0; layer < (window->overlay.context ? 2 : 1); layer++) {
        window->overlay.in_use ^= window->overlay.context != NULL;
        window_select(window);
        glViewport(0, 0, window->area.width, window->area.height);
    }
    if (before)
        window_select(before);
}

static void mark_damaged(GlutWindow *window)
{
    window->redisplay = window->damaged = true;
    window->overlay.redisplay = window->overlay.damaged = window->overlay.context != NULL;
}

static void report_area(GlutWindow *window, bool first)
{
    Rect area = window->area, before = window->reported;
    int current = glutGetWindow();
    window->reported = area;
    if (first || area.x != before.x || area.y != before.y)
        window_call(window, ON_POSITION, 2, area.x, area.y);
    if (first || area.width != before.width || area.height != before.height) {
        if (!window_call(window, ON_RESHAPE, 2, area.width, area.height) && !window->doomed)
            fit_viewports(window);
        mark_damaged(window);
    }
    if (window_by_id(current))
        glutSetWindow(current);
}

void event_announce(GlutWindow *window)
{
    window->announced = true;
    report_area(window, true);
}

void event_area(GlutWindow *window, Rect area)
{
    bool resized = area.width != window->area.width || area.height != window->area.height;
    window->area = area;
    if (resized && window->surface) {
        toolkit.chalk->window_resized(window->surface, area.width, area.height);
        overlay_resize(window);
    }
    if (resized && !window->parent)
        event_observe(window, (InputEvent){INPUT_RESIZE, .x = area.width, .y = area.height}, NULL);
    if (window->announced)
        report_area(window, false);
}

/* ChalkGL still has the picture. It is shown again, without a redisplay, where a redisplay would
 * wipe what the user has painted or make a captured run depend on the window manager. */
void event_damage(GlutWindow *window, bool by_menu)
{
    if (window->surface && (by_menu || toolkit.capture || !window->callbacks[ON_DISPLAY].function))
        toolkit.chalk->repaint(window->surface);
    else
        mark_damaged(window);
}

/* A window manager's grabs repeat some crossings and leave others out, but the program hears the
 * two states in turn. */
static void report_entry(GlutWindow *window)
{
    if (popup_is_open() || window->told_entered == window->has_pointer)
        return;
    window->told_entered = window->has_pointer;
    int state = window->has_pointer ? GLUT_ENTERED : GLUT_LEFT;
    window_call(window, ON_MULTI_ENTRY, 2, CORE_POINTER, state);
    window_call(window, ON_ENTRY, 1, state);
}

void event_entry(GlutWindow *window, int state)
{
    window->has_pointer = state == GLUT_ENTERED;
    report_entry(window);
}

void event_entries_catch_up(void)
{
    for (GlutWindow *window = toolkit.windows; window; window = window->next)
        if (window->told_entered != window->has_pointer && !toolkit.backend->events_are_waiting())
            report_entry(window);
}

static void deliver_button(GlutWindow *window, const InputEvent *event)
{
    int state = event->down ? GLUT_DOWN : GLUT_UP, x = event->x, y = event->y;
    bool is_wheel = event->code == BUTTON_WHEEL_UP || event->code == BUTTON_WHEEL_DOWN;
    window_call(window, ON_MULTI_BUTTON, 5, CORE_POINTER, x, y, event->code, state);
    if (!is_wheel || !window->callbacks[ON_WHEEL].function)
        window_call(window, ON_MOUSE, 4, event->code, state, x, y);
    else if (event->down)
        window_call(window, ON_WHEEL, 4, 0, event->code == BUTTON_WHEEL_UP ? 1 : -1, x, y);
}

static void close_by_user(GlutWindow *window)
{
    window_doom(window);
    toolkit.closed_by_user = true;
    if (toolkit.options.action_on_close != GLUT_ACTION_CONTINUE_EXECUTION)
        toolkit.leaving = true;
}

static bool hears_motion(const GlutWindow *window, bool dragging)
{
    const Callback *on = window->callbacks;
    return on[dragging ? ON_MOTION : ON_PASSIVE_MOTION].function ||
           on[dragging ? ON_MULTI_MOTION : ON_MULTI_PASSIVE].function;
}

/* The event's coordinates are the window's. */
void event_input(GlutWindow *window, const InputEvent *event, bool dragging)
{
    if (window->doomed || popup_take_input(window, event))
        return;
    if (event->kind != INPUT_MOTION || hears_motion(window, dragging))
        event_observe(window, *event, NULL);

    int x = event->x, y = event->y;
    toolkit.modifiers = event->modifiers;
    switch (event->kind) {
    case INPUT_KEY:
        window_call(window, event->down ? ON_KEYBOARD : ON_KEYBOARD_UP, 3, event->code, x, y);
        break;
    case INPUT_SPECIAL:
        window_call(window, event->down ? ON_SPECIAL : ON_SPECIAL_UP, 3, event->code, x, y);
        break;
    case INPUT_BUTTON: deliver_button(window, event); break;
    case INPUT_MOTION:
        window_call(window, dragging ? ON_MULTI_MOTION : ON_MULTI_PASSIVE, 3, CORE_POINTER, x, y);
        window_call(window, dragging ? ON_MOTION : ON_PASSIVE_MOTION, 2, x, y);
        break;
    case INPUT_CLOSE: close_by_user(window); break;
    default: break;
    }
    toolkit.modifiers = 0;
}

int glutGetModifiers(void)
{
    return toolkit.modifiers;
}
