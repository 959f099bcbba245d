/* The tree of windows: making, finding, selecting and destroying them. */
#include "core.h"
#include "menus/menus.h"

#include <stdio.h>
#include <stdlib.h>

GlutWindow *window_by_id(int id)
{
    for (GlutWindow *window = toolkit.windows; window; window = window->next)
        if (window->id == id && !window->doomed)
            return window;
    return NULL;
}

GlutWindow *window_top_level(GlutWindow *window)
{
    while (window->parent)
        window = window->parent;
    return window;
}

GlutWindow *window_in_use(const char *function)
{
    /* A timer that outlives the last window cannot know that it has gone. */
    bool is_left_over = !toolkit.windows && toolkit.last_window_id && toolkit.dispatch_depth > 0;
    if (!toolkit.current && !is_left_over) {
        char message[160];
        snprintf(message, sizeof message,
                 "%s does nothing without a current window. Call it after glutCreateWindow.",
                 function);
        explain_mistake("glut-no-window", message);
    }
    return toolkit.current;
}

bool window_is_within(const GlutWindow *window, const GlutWindow *ancestor)
{
    while (window && window != ancestor)
        window = window->parent;
    return window != NULL;
}

void window_origin(const GlutWindow *window, int *x, int *y)
{
    for (*x = *y = 0; window->parent; window = window->parent) {
        *x += window->area.x;
        *y += window->area.y;
    }
}

/* Binds the layer in use. */
void window_select(GlutWindow *window)
{
    toolkit.current = window;
    if (window->overlay.in_use)
        toolkit.chalk->make_current(window->overlay.context, window->overlay.surface);
    else
        toolkit.backend->make_current(window);
}

static void link_window(GlutWindow *window)
{
    GlutWindow **link = window->parent ? &window->parent->next : &toolkit.windows;
    while (*link && (!window->parent || window_is_within(*link, window->parent)))
        link = &(*link)->next;
    window->next = *link;
    *link = window;
}

int window_create(GlutWindow *parent, Rect area, const char *title, bool full_screen)
{
    ChalkglFormat format;
    if (!format_asked_for(&format) && !format_settle(&format))
        report_fatal("no window here has the display mode 0x%x%s", toolkit.options.display_mode,
                     format.indexed ? "; GLUT_INDEX needs ChalkGL's libGL" : "");

    GlutWindow *window = allocate_or_die(sizeof *window);
    *window = (GlutWindow){
        .id = ++toolkit.last_window_id,
        .parent = parent,
        .area = full_screen ? full_screen_area() : area_within_limits(area),
        .windowed = area_within_limits(area),
        .stacking = ++toolkit.top_stacking,
        .mapped = parent || !toolkit.options.iconic,
        .status = NO_STATUS,
        .full_screen = full_screen,
        .format = format,
        .cursor = GLUT_CURSOR_INHERIT,
        .shape_inputs = {-1, -1, -1},
    };
    window->visible = window->mapped;
    if (toolkit.options.rendering_context == GLUT_USE_CURRENT_CONTEXT && toolkit.current) {
        window->context = toolkit.current->context;
        window->format = toolkit.current->format;
    }
    if (!toolkit.backend->open_window(window, title))
        report_fatal(
            "cannot make a window of %d by %d pixels: there is no memory or no context for it",
            window->area.width, window->area.height);
    link_window(window);
    toolkit.current = window;
    window_note_version(window);
    return window->id;
}

int glutCreateWindow(const char *title)
{
    ensure_initialised();
    const Options *options = &toolkit.options;
    Rect area = {options->x, options->y, options->width, options->height};
    if ((area.x < 0 || area.y < 0) && !options->allow_negative_position)
        area.x = area.y = -1;
    if (toolkit.forced_width > 0) {
        area.width = toolkit.forced_width;
        area.height = toolkit.forced_height;
    }
    if (area.width <= 0 || area.height <= 0 || size_is_refused(__func__, area.width, area.height))
        area.width = area.height = DEFAULT_WINDOW_SIDE;
    return window_create(NULL, area, title ? title : "", false);
}

/* In freeglut, a negative start or length counts from the parent's far edge. */
static void resolve_span(int *start, int *length, int room)
{
    *start = clamp_int(*start, -WINDOW_SIDE_LIMIT, WINDOW_SIDE_LIMIT);
    *length = clamp_int(*length, -WINDOW_SIDE_LIMIT, WINDOW_SIDE_LIMIT);
    if (*start < 0 && !toolkit.options.allow_negative_position)
        *start += room - (*length > 0 ? *length : 0);
    if (*length < 0)
        *length += room - *start;
    if (*length < 0) {
        *start += *length;
        *length = -*length;
    }
}

int glutCreateSubWindow(int window, int x, int y, int width, int height)
{
    GlutWindow *parent = window_by_id(window);
    if (!parent) {
        report_warning("glutCreateSubWindow: there is no window %d", window);
        return 0;
    }
    if (size_is_refused(__func__, width, height)) {
        width = width > WINDOW_SIDE_LIMIT ? parent->area.width : width;
        height = height > WINDOW_SIDE_LIMIT ? parent->area.height : height;
    }
    resolve_span(&x, &width, parent->area.width);
    resolve_span(&y, &height, parent->area.height);
    return window_create(parent, (Rect){x, y, width, height}, "", false);
}

void window_doom(GlutWindow *window)
{
    if (window->doomed)
        return;
    if (toolkit.capture && !window->parent)
        toolkit.capture->before_closing();
    popup_forget_window(window);
    for (GlutWindow *w = window; w && window_is_within(w, window); w = w->next) {
        w->doomed = true;
        if (toolkit.current == w)
            toolkit.current = NULL;
    }
}

/* The first doomed window that has no children left. */
static GlutWindow *next_to_close(void)
{
    for (GlutWindow *window = toolkit.windows; window; window = window->next)
        if (window->doomed && (!window->next || window->next->parent != window))
            return window;
    return NULL;
}

/* Only once, even if the callback calls exit(). */
static void call_close_callback(GlutWindow *window)
{
    if (!window->close_reported) {
        window->close_reported = true;
        window_call(window, ON_CLOSE, 0);
    }
}

static void report_closing(GlutWindow *parent)
{
    for (GlutWindow *window = toolkit.windows; window; window = window->next) {
        if (window->parent == parent) {
            report_closing(window);
            call_close_callback(window);
        }
    }
}

/* As in freeglut, a program that calls exit() hears that its windows close. */
void windows_report_exit(void)
{
    toolkit.dispatch_depth++;
    report_closing(NULL);
    toolkit.dispatch_depth--;
}

static void close_window(GlutWindow *window)
{
    int current = glutGetWindow();
    call_close_callback(window);

    bool owns_context = true;
    for (GlutWindow **link = &toolkit.windows; *link;) {
        if (*link == window) {
            *link = window->next;
        } else {
            owns_context &= (*link)->context != window->context;
            link = &(*link)->next;
        }
    }
    overlay_remove(window);
    toolkit.backend->close_window(window, owns_context);
    free(window);

    toolkit.current = window_by_id(current);
    if (toolkit.current)
        window_select(toolkit.current);
}

void windows_sweep(void)
{
    if (toolkit.dispatch_depth > 0)
        return;
    for (GlutWindow *window; (window = next_to_close());)
        close_window(window);
}

void glutDestroyWindow(int window)
{
    GlutWindow *found = window_by_id(window);
    if (found) {
        window_doom(found);
        windows_sweep();
    }
}

void glutSetWindow(int window)
{
    if (toolkit.current && toolkit.current->id == window)
        return;
    GlutWindow *found = window_by_id(window);
    if (found)
        window_select(found);
    else
        report_warning("glutSetWindow: there is no window %d", window);
}

int glutGetWindow(void)
{
    return toolkit.current ? toolkit.current->id : 0;
}

void *glutGetWindowData(void)
{
    return toolkit.current ? toolkit.current->data : NULL;
}

void glutSetWindowData(void *data)
{
    if (window_in_use(__func__))
        toolkit.current->data = data;
}
