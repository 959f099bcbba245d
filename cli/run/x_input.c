#include "x_input.h"

#include "common/support.h"
#include "x11/special_keys.h"
#include "x_pointer.h"

#include <X11/Xutil.h>
#include <X11/extensions/XTest.h>
#include <time.h>

/* Toolkits take two events of one key that the server stamps within 2 ms for a repeat. */
enum { KEY_SPACING_NS = 4 * NS_PER_MS, X_BUTTONS = 10, DELETE = 127, FUNCTION_SYMBOLS = 0xff00 };

typedef struct {
    int x, y;
    unsigned state;
} Pointer;

static int ignore_error(Display *display, XErrorEvent *error)
{
    return (void)display, (void)error, 0;
}

static Window top_level_of(Display *display, Window window)
{
    Window root, parent, *children;
    unsigned count;
    while (XQueryTree(display, window, &root, &parent, &children, &count)) {
        XFree(children);
        if (parent == root)
            return window;
        window = parent;
    }
    return None;
}

static Pointer find_pointer(const XInput *input)
{
    Window root, child;
    int root_x, root_y;
    Pointer pointer = {0};
    XQueryPointer(input->display, input->window, &root, &child, &root_x, &root_y, &pointer.x,
                  &pointer.y, &pointer.state);
    return pointer;
}

/* For what the server would not make itself. Key and motion events begin alike. */
static void send_own_event(const XInput *input, int type, Pointer at, KeyCode key)
{
    XEvent event = {.xkey = {.type = type,
                             .window = type == KeyPress ? input->focused : input->window,
                             .root = DefaultRootWindow(input->display),
                             .time = (uint32_t)(nanoseconds_now() / NS_PER_MS),
                             .x = at.x,
                             .y = at.y,
                             .state = at.state,
                             .keycode = key,
                             .same_screen = True}};
    XSendEvent(input->display, event.xkey.window, True,
               type == KeyPress ? KeyPressMask : PointerMotionMask, &event);
}

/* A second press with no release between is a repeat. */
static void set_key(XInput *input, KeyCode key, bool down)
{
    int64_t due = input->last_change[key] + KEY_SPACING_NS;
    while (nanoseconds_now() < due)
        nanosleep(&(struct timespec){0, NS_PER_MS}, NULL);
    if (down && input->is_down[key])
        send_own_event(input, KeyPress, find_pointer(input), key);
    else
        XTestFakeKeyEvent(input->display, key, down, CurrentTime);
    XSync(input->display, False);
    input->is_down[key] = down;
    input->is_borrowed[key] = false;
    input->last_change[key] = nanoseconds_now();
}

static void hold_modifiers(XInput *input, int wanted)
{
    static const KeySym keys[][3] = {{GLUT_ACTIVE_SHIFT, XK_Shift_L, XK_Shift_R},
                                     {GLUT_ACTIVE_CTRL, XK_Control_L, XK_Control_R},
                                     {GLUT_ACTIVE_ALT, XK_Alt_L, XK_Alt_R},
                                     {GLUT_ACTIVE_SUPER, XK_Super_L, XK_Super_R}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        KeyCode left = XKeysymToKeycode(input->display, keys[i][1]);
        KeyCode right = XKeysymToKeycode(input->display, keys[i][2]);
        bool is_wanted = wanted & keys[i][0];
        if (is_wanted ? input->is_down[left] || input->is_down[right] : !input->is_borrowed[left])
            continue;
        set_key(input, left, is_wanted);
        input->is_borrowed[left] = is_wanted;
    }
}

static KeySym symbol_of(const InputEvent *event)
{
    int code = event->code;
    if (event->kind == INPUT_SPECIAL)
        return special_symbol(code);
    if (code == DELETE)
        return XK_Delete;
    bool is_control_letter = (event->modifiers & GLUT_ACTIVE_CTRL) && code >= 1 &&
                             code <= 'z' - 'a' + 1 && code != '\t' && code != '\r';
    if (is_control_letter)
        return XK_a + code - 1;
    return code < ' ' ? FUNCTION_SYMBOLS | code : code;
}

/* A character that the keyboard lacks is put on one of the keys at the end of its range. */
static KeyCode key_for(XInput *input, KeySym symbol, int *modifiers)
{
    enum { SPARE_KEYS = 32, USUAL_KEYS = 94 };
    int first, last, width;
    XDisplayKeycodes(input->display, &first, &last);
    KeySym *map = XGetKeyboardMapping(input->display, first, last - first + 1, &width);
    int found = 0;
    for (int level = 0; map && level < 2 && level < width && !found; level++)
        for (int key = first; key <= last && !found; key++) {
            /* Past the usual keys are some for ( and <, but programs expect Shift with those. */
            bool is_usual = symbol > '~' || key < USUAL_KEYS;
            if (is_usual && map[(key - first) * width + level] == symbol) {
                found = key;
                *modifiers |= level ? GLUT_ACTIVE_SHIFT : 0;
            }
        }
    XFree(map);
    if (!found) {
        found = last - input->spares_used++ % SPARE_KEYS;
        XChangeKeyboardMapping(input->display, found, 2, (KeySym[]){symbol, symbol}, 1);
    }
    return found;
}

/* A program that has captured the cursor wants distances, and keeps moving the pointer back. The
 * pointer stops at the edge of the window or the screen, so a longer move is also told by an event
 * of our own. */
static void move_by(XInput *input, int right, int down, const XWindowAttributes *window)
{
    Pointer from = find_pointer(input), to = from;
    bool was_left_alone = from.x == input->left_x && from.y == input->left_y;
    to.x = (was_left_alone ? input->heard_x : from.x) + right;
    to.y = (was_left_alone ? input->heard_y : from.y) + down;
    if (to.x < 0 || to.y < 0 || to.x >= window->width || to.y >= window->height)
        send_own_event(input, MotionNotify, to, 0);
    XTestFakeRelativeMotionEvent(input->display, right, down, CurrentTime);
    Pointer reached = find_pointer(input);
    if (reached.x != to.x || reached.y != to.y)
        send_own_event(input, MotionNotify, to, 0);
    input->left_x = reached.x;
    input->left_y = reached.y;
    input->heard_x = to.x;
    input->heard_y = to.y;
}

static void move_to(XInput *input, int x, int y, const XWindowAttributes *window)
{
    if (pointer_is_grabbed(input->display)) {
        move_by(input, x - input->x, y - input->y, window);
    } else {
        int root_x, root_y;
        Window child;
        XTranslateCoordinates(input->display, input->window, window->root, x, y, &root_x, &root_y,
                              &child);
        XTestFakeMotionEvent(input->display, -1, root_x, root_y, CurrentTime);
        input->left_x = input->heard_x = x;
        input->left_y = input->heard_y = y;
    }
    input->x = x;
    input->y = y;
}

static void ask_to_close(Display *display, Window top)
{
    XEvent message = {.xclient = {
                          .type = ClientMessage,
                          .window = top,
                          .message_type = XInternAtom(display, "WM_PROTOCOLS", False),
                          .format = 32,
                          .data.l = {(long)XInternAtom(display, "WM_DELETE_WINDOW", False)},
                      }};
    XSendEvent(display, top, False, NoEventMask, &message);
}

static void play_on_device(XInput *input, const InputEvent *event, const XWindowAttributes *window)
{
    int modifiers = event->modifiers;
    bool is_key = event->kind == INPUT_KEY || event->kind == INPUT_SPECIAL;
    KeyCode key = is_key ? key_for(input, symbol_of(event), &modifiers) : 0;
    Pointer pointer = find_pointer(input);
    bool is_outside =
        pointer.x < 0 || pointer.y < 0 || pointer.x >= window->width || pointer.y >= window->height;
    if (event->kind == INPUT_BUTTON && event->down && is_outside &&
        !pointer_is_grabbed(input->display))
        move_to(input, 0, 0, window);
    hold_modifiers(input, modifiers);
    if (is_key)
        set_key(input, key, event->down);
    else if (event->kind == INPUT_BUTTON)
        XTestFakeButtonEvent(input->display, event->code + 1, event->down, CurrentTime);
    else
        move_to(input, event->x, event->y, window);
    if (event->kind != INPUT_MOTION && !event->down)
        hold_modifiers(input, 0);
}

const char *x_input_play(XInput *input, Display *display, Window window, const InputEvent *event)
{
    if (event->kind == INPUT_MENU)
        return "only a GLUT program has menus to choose from; use click";
    if (event->kind == INPUT_BUTTON && event->code >= X_BUTTONS)
        return "X has no such button";
    XSetErrorHandler(ignore_error); /* the program may destroy its window at any time */
    XWindowAttributes attributes;
    Window top = top_level_of(display, window);
    if (!top || !XGetWindowAttributes(display, window, &attributes))
        return "the program has no such window";
    input->display = display;
    input->window = window;
    if (event->kind == INPUT_RESIZE) {
        XResizeWindow(display, top, event->x, event->y);
    } else if (event->kind == INPUT_CLOSE) {
        ask_to_close(display, top);
    } else if (attributes.map_state != IsViewable) {
        return "the program's window is hidden";
    } else {
        /* There is no window manager to do this. */
        if (input->focused != top) {
            XRaiseWindow(display, top);
            XSetInputFocus(display, input->focused = top, RevertToPointerRoot, CurrentTime);
        }
        play_on_device(input, event, &attributes);
    }
    /* The server flushes what it has for other clients between these. */
    XSync(display, False);
    XSync(display, False);
    return NULL;
}
