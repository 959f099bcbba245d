/* A pointer and keyboard that exist only in memory, for scripts. Events are routed as an X server
 * would: to the window under the pointer, or to the one where a held button went down. */
#include "core.h"
#include "menus/menus.h"

static struct {
    int top_level; /* whose coordinates x and y are */
    int x, y;
    int entered, grabbed;
    unsigned buttons;
} pointer;

static GlutWindow *first_top_level(void)
{
    GlutWindow *hidden = NULL;
    for (GlutWindow *window = toolkit.windows; window; window = window->next) {
        if (window->parent || window->doomed)
            continue;
        if (window->mapped)
            return window;
        hidden = hidden ? hidden : window;
    }
    return hidden;
}

static GlutWindow *deepest_at(GlutWindow *window, int x, int y)
{
    GlutWindow *topmost = NULL;
    for (GlutWindow *child = window->next; child; child = child->next)
        if (child->parent == window && child->mapped && !child->doomed &&
            rect_contains(child->area, x, y) && (!topmost || child->stacking > topmost->stacking))
            topmost = child;
    return topmost ? deepest_at(topmost, x - topmost->area.x, y - topmost->area.y) : window;
}

static void update_entered(GlutWindow *top)
{
    bool inside =
        rect_contains((Rect){0, 0, top->area.width, top->area.height}, pointer.x, pointer.y);
    GlutWindow *before = window_by_id(pointer.entered);
    GlutWindow *now = inside ? deepest_at(top, pointer.x, pointer.y) : NULL;
    if (now == before)
        return;
    pointer.entered = now ? now->id : 0;
    if (before)
        event_entry(before, GLUT_LEFT);
    if (now)
        event_entry(now, GLUT_ENTERED);
}

static void place_pointer(GlutWindow *window, int x, int y)
{
    window_origin(window, &pointer.x, &pointer.y);
    pointer.x += x;
    pointer.y += y;
    pointer.top_level = window_top_level(window)->id;
}

static GlutWindow *key_target(GlutWindow *window, InputKind kind)
{
    /* A script's author rarely knows which subwindow the pointer happens to be over. */
    WindowCallback down = kind == INPUT_KEY ? ON_KEYBOARD : ON_SPECIAL;
    while (window->parent && !window->callbacks[down].function)
        window = window->parent;
    return window;
}

static void track_button(GlutWindow *target, const InputEvent *event)
{
    unsigned bit = 1U << event->code;
    pointer.buttons = event->down ? pointer.buttons | bit : pointer.buttons & ~bit;
    pointer.grabbed = pointer.buttons ? target->id : 0;
}

static const char *send_to_pointed(GlutWindow *top, InputEvent event, const char *labels)
{
    GlutWindow *target = window_by_id(pointer.grabbed);
    if (!target)
        target = deepest_at(top, pointer.x, pointer.y);
    if (event.kind == INPUT_KEY || event.kind == INPUT_SPECIAL)
        target = key_target(target, event.kind);
    if (event.kind == INPUT_BUTTON)
        track_button(target, &event);
    window_origin(target, &event.x, &event.y);
    event.x = pointer.x - event.x;
    event.y = pointer.y - event.y;
    if (event.kind == INPUT_MENU)
        return menu_choose_by_labels(target, labels, event.x, event.y);
    event_input(target, &event, pointer.buttons != 0);
    return NULL;
}

const char *inject_event(const InputEvent *event, const char *labels)
{
    GlutWindow *window = event->window ? window_by_id(event->window) : first_top_level();
    if (!window)
        return "the program has no such window";
    GlutWindow *top = window_top_level(window);
    switch (event->kind) {
    case INPUT_RESIZE:
        window->wanted.width = event->x;
        window->wanted.height = event->y;
        window->requests |= REQUEST_RESIZE;
        window_apply_requests(window);
        return NULL;
    case INPUT_CLOSE: event_input(top, event, false); return NULL;
    case INPUT_MOTION:
        place_pointer(window, event->x, event->y);
        update_entered(top);
        break;
    default:
        if (pointer.top_level != top->id ||
            !window_is_within(deepest_at(top, pointer.x, pointer.y), window))
            place_pointer(window, 0, 0);
    }
    return send_to_pointed(top, *event, labels);
}

/* A warp to where the pointer already is makes no event, or recentring would never stop. */
void inject_warp(GlutWindow *window, int x, int y)
{
    int left, top;
    window_origin(window, &left, &top);
    if (pointer.top_level != window_top_level(window)->id || pointer.x != left + x ||
        pointer.y != top + y)
        inject_event(&(InputEvent){INPUT_MOTION, window->id, .x = x, .y = y}, NULL);
}
