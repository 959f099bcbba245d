/* Reading and waiting for X events. */
#include "menus/menus.h"
#include "x11.h"

#include <poll.h>

/* A window manager may never show a window, or may refuse a size. */
enum { AWAIT_SLICE_MS = 10, AWAIT_SLICES = 100 };

static GlutWindow *window_of(Window id)
{
    for (GlutWindow *window = toolkit.windows; window; window = window->next)
        if (xid_of(window) == id && !window->doomed)
            return window;
    return NULL;
}

static void handle_configure(GlutWindow *window, XEvent *event)
{
    /* In a storm of resizes, only the last size is worth drawing. */
    Rect area = window->area;
    do {
        const XConfigureEvent *change = &event->xconfigure;
        area.width = change->width;
        area.height = change->height;
        /* Inside a manager's frame, only the manager's own events give the place on the screen. */
        if (change->send_event || !((NativeWindow *)window->native)->reparented) {
            area.x = change->x;
            area.y = change->y;
        }
    } while (XCheckTypedWindowEvent(server.display, xid_of(window), ConfigureNotify, event));
    event_area(window, area);
}

static void handle_visibility(GlutWindow *window, int state)
{
    /* A captured run draws its windows wherever they lie, as a headless one does. */
    if (toolkit.capture)
        event_status(window, window->parent ? status_in_tree(window) : GLUT_FULLY_RETAINED);
    else if (state == VisibilityUnobscured)
        event_status(window, GLUT_FULLY_RETAINED);
    else if (state == VisibilityPartiallyObscured)
        event_status(window, GLUT_PARTIALLY_RETAINED);
    else
        event_status(window, GLUT_FULLY_COVERED);
}

static void handle_button(GlutWindow *window, const XButtonEvent *button)
{
    InputEvent event = {.kind = INPUT_BUTTON,
                        .code = (int)button->button - 1,
                        .down = button->type == ButtonPress,
                        .modifiers = x11_modifiers(button->state),
                        .x = button->x,
                        .y = button->y};
    if (event.code >= 0)
        event_input(window, &event, false);
}

static bool is_stale(const XMotionEvent *motion)
{
    XEvent next;
    if (!toolkit.options.skip_stale_motion || !XQLength(server.display))
        return false;
    XPeekEvent(server.display, &next);
    return next.type == MotionNotify && next.xmotion.window == motion->window;
}

static void handle_motion(GlutWindow *window, const XMotionEvent *motion)
{
    InputEvent event = {INPUT_MOTION, .modifiers = x11_modifiers(motion->state), .x = motion->x,
                        .y = motion->y};
    if (!is_stale(motion))
        event_input(window, &event, motion->state & (Button1Mask | Button2Mask | Button3Mask));
}

static void handle(GlutWindow *window, XEvent *event)
{
    bool by_menu = popup_is_open() || event->xany.serial <= server.menu_serial;
    switch (event->type) {
    case ConfigureNotify: handle_configure(window, event); break;
    case ReparentNotify:
        ((NativeWindow *)window->native)->reparented = event->xreparent.parent != server.root;
        break;
    case Expose:
        if (event->xexpose.count == 0)
            event_damage(window, by_menu);
        break;
    case VisibilityNotify:
        if (!by_menu || !window->visible)
            handle_visibility(window, event->xvisibility.state);
        break;
    case UnmapNotify:
        popup_forget_window(window);
        event_status(window, GLUT_HIDDEN);
        break;
    case EnterNotify:
    case LeaveNotify:
        if (event->xcrossing.mode != NotifyGrab && by_menu)
            window->has_pointer = event->type == EnterNotify;
        else if (event->xcrossing.mode != NotifyGrab)
            event_entry(window, event->type == EnterNotify ? GLUT_ENTERED : GLUT_LEFT);
        break;
    case FocusOut:
        /* The user has gone to another program, by a click that we could not see. */
        if (event->xfocus.mode == NotifyNormal && event->xfocus.detail != NotifyPointer &&
            event->xfocus.detail != NotifyInferior && !window->parent)
            popup_forget_window(window);
        break;
    case PropertyNotify:
        if (event->xproperty.atom == server.atoms[ATOM_NET_WM_STATE])
            x11_follow_manager_state(window);
        break;
    case KeyPress:
    case KeyRelease: x11_handle_key(window, &event->xkey); break;
    case ButtonPress:
    case ButtonRelease: handle_button(window, &event->xbutton); break;
    case MotionNotify: handle_motion(window, &event->xmotion); break;
    case ClientMessage:
        if (event->xclient.message_type == server.atoms[ATOM_WM_PROTOCOLS] &&
            (Atom)event->xclient.data.l[0] == server.atoms[ATOM_WM_DELETE_WINDOW])
            event_input(window, &(InputEvent){.kind = INPUT_CLOSE}, false);
        break;
    default: break;
    }
}

/* Takes only what has already come, so that a flood of events cannot hold up drawing. */
void x11_process_events(void)
{
    for (int left = XPending(server.display); left > 0 && XQLength(server.display) > 0; left--) {
        XEvent event;
        XNextEvent(server.display, &event);
        x11_redirect_from_panel(&event);
        GlutWindow *window = window_of(event.xany.window);
        if (event.type == MappingNotify)
            XRefreshKeyboardMapping(&event.xmapping);
        else if (window)
            handle(window, &event);
    }
}

bool x11_events_are_waiting(void)
{
    return XPending(server.display) > 0;
}

static void wait_for_bytes(int64_t nanoseconds)
{
    struct pollfd socket = {ConnectionNumber(server.display), POLLIN, 0};
    struct timespec limit = {nanoseconds / NS_PER_SECOND, nanoseconds % NS_PER_SECOND};
    ppoll(&socket, 1, nanoseconds == WAIT_FOREVER ? NULL : &limit, NULL);
}

bool x11_wait_for_events(int64_t nanoseconds)
{
    if (nanoseconds != 0)
        x11_hold_devices();
    if (nanoseconds != 0 && !x11_events_are_waiting())
        wait_for_bytes(nanoseconds);
    return true;
}

typedef struct {
    Window window;
    int type;
    bool seen;
} Awaited;

static Bool notice(Display *display, XEvent *event, XPointer argument)
{
    (void)display;
    Awaited *awaited = (Awaited *)argument;
    awaited->seen |= event->type == awaited->type && event->xany.window == awaited->window;
    return False;
}

void x11_await(Window window, int event_type)
{
    Awaited awaited = {window, event_type, false};
    for (int slice = 0; slice < AWAIT_SLICES; slice++) {
        XEvent unused;
        XCheckIfEvent(server.display, &unused, notice, (XPointer)&awaited);
        if (awaited.seen)
            return;
        wait_for_bytes((int64_t)AWAIT_SLICE_MS * NS_PER_MS);
    }
}
