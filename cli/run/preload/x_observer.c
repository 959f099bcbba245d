/* Notes what the user does in the windows of a program without GLUT. Events are seen as Xlib queues
 * them, and reported once the program has taken them, so that a replay gives each its frame. */
#include "preload.h"
#include "run/x_pointer.h"
#include "x11/special_keys.h"

#include <X11/Xlibint.h>

enum { RING_SIZE = 1024, FARTHEST = 16384, LAST_LATIN_1 = 0xff, DELETE = 127 };

typedef struct {
    XEvent event;
    unsigned long place; /* in Xlib's queue */
    int64_t time;
} Sighting;

typedef struct {
    int x, y;
} Point;

/* Guarded by the lock of the program's display. */
static Sighting ring[RING_SIZE];
static unsigned sighted, reported;
static Bool (*converters[LASTEvent])(Display *, XEvent *, xEvent *);

/* The program's connection may be in use further up the stack. */
static Display *own_display;
static Atom delete_window;

static Point size, real_pointer, scripts_pointer;
static bool is_captured;

static Bool sight(Display *display, XEvent *event, xEvent *wire)
{
    Bool is_kept = converters[wire->u.u.type & 0x7f](display, event, wire);
    if (is_kept && sighted - reported < RING_SIZE)
        ring[sighted++ % RING_SIZE] =
            (Sighting){*event, display->next_event_serial_num, session_time_of_input()};
    return is_kept;
}

void x_observer_start(Display *display, Window window)
{
    static const int types[] = {KeyPress,     KeyRelease,      ButtonPress,  ButtonRelease,
                                MotionNotify, ConfigureNotify, ClientMessage};
    own_display = own_display ? own_display : XOpenDisplay(DisplayString(display));
    if (!own_display)
        return;
    XWindowAttributes attributes;
    if (XGetWindowAttributes(own_display, window, &attributes))
        size = (Point){attributes.width, attributes.height};
    delete_window = XInternAtom(own_display, "WM_DELETE_WINDOW", False);
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        converters[types[i]] = XESetWireToEvent(display, types[i], sight);
}

/* Shift and the like are recorded as keys of their own, so this is the key's plain meaning. */
static bool describe_key(XKeyEvent key, InputEvent *event)
{
    key.display = own_display;
    KeySym symbol = XLookupKeysym(&key, 0);
    event->kind = INPUT_KEY;
    event->down = key.type == KeyPress;
    if (symbol == XK_BackSpace || symbol == XK_Tab || symbol == XK_Return || symbol == XK_Escape ||
        symbol <= LAST_LATIN_1) {
        event->code = (int)(symbol & LAST_LATIN_1);
    } else if (symbol == XK_Delete) {
        event->code = DELETE;
    } else {
        event->kind = INPUT_SPECIAL;
        event->code = special_code(symbol);
    }
    return event->code != 0;
}

static int within_reach(int coordinate)
{
    return coordinate < -FARTHEST ? -FARTHEST : coordinate > FARTHEST ? FARTHEST : coordinate;
}

/* A captured cursor is recorded by its distances. Toolkits keep moving it back to the centre. */
static bool follow_pointer(const XMotionEvent *motion)
{
    Point to = {motion->x, motion->y}, from = real_pointer;
    Point centre = {size.x / 2, size.y / 2};
    if (!(motion->state & (Button1Mask | Button2Mask | Button3Mask))) { /* which grab too */
        bool was_captured = is_captured;
        is_captured = pointer_is_grabbed(own_display);
        from = is_captured && !was_captured ? centre : from;
    }
    real_pointer = to;
    if (!is_captured)
        scripts_pointer = to;
    else if (to.x == centre.x && to.y == centre.y)
        return false;
    else
        scripts_pointer = (Point){within_reach(scripts_pointer.x + to.x - from.x),
                                  within_reach(scripts_pointer.y + to.y - from.y)};
    return true;
}

static bool describe(const XEvent *seen, InputEvent *event)
{
    bool is_news = true;
    switch (seen->type) {
    case KeyPress:
    case KeyRelease: is_news = describe_key(seen->xkey, event); break;
    case ButtonPress:
    case ButtonRelease:
        event->kind = INPUT_BUTTON;
        event->code = (int)seen->xbutton.button - 1;
        event->down = seen->type == ButtonPress;
        is_news = event->code < BUTTON_COUNT;
        if (!is_captured)
            scripts_pointer = (Point){seen->xbutton.x, seen->xbutton.y};
        break;
    case MotionNotify:
        event->kind = INPUT_MOTION;
        is_news = follow_pointer(&seen->xmotion);
        break;
    case ConfigureNotify:
        event->kind = INPUT_RESIZE;
        event->x = seen->xconfigure.width;
        event->y = seen->xconfigure.height;
        is_news = event->x != size.x || event->y != size.y;
        size = (Point){event->x, event->y};
        return is_news;
    default: event->kind = INPUT_CLOSE; is_news = (Atom)seen->xclient.data.l[0] == delete_window;
    }
    event->x = scripts_pointer.x;
    event->y = scripts_pointer.y;
    return is_news;
}

static bool take_sighting(Display *display, Sighting *sighting)
{
    LockDisplay(display);
    *sighting = ring[reported % RING_SIZE];
    bool is_taken =
        reported != sighted && (!display->head || display->head->qserial_num > sighting->place);
    reported += is_taken;
    UnlockDisplay(display);
    return is_taken;
}

void x_observer_report(void)
{
    Display *display = channel && own_display ? x_windows_display() : NULL;
    for (Sighting sighting; display && take_sighting(display, &sighting);) {
        Message message = {MESSAGE_INPUT, sighting.time, .animating = true};
        message.event.window = x_window_number(sighting.event.xany.window);
        if (message.event.window && describe(&sighting.event, &message.event))
            session_send(&message);
    }
}

void x_observer_resume(void)
{
    Display *display = own_display ? x_windows_display() : NULL;
    if (!display)
        return;
    LockDisplay(display);
    for (unsigned i = reported; i != sighted; i++)
        ring[i % RING_SIZE].time = session_time_of_input();
    UnlockDisplay(display);
}
