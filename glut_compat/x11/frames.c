/* X windows, and what is said to the window manager about them. */
#include "x11.h"

#include <X11/Xatom.h>
#include <stdlib.h>

enum {
    EVENT_MASK = StructureNotifyMask | ExposureMask | VisibilityChangeMask | KeyPressMask |
                 KeyReleaseMask | ButtonPressMask | ButtonReleaseMask | PointerMotionMask |
                 EnterWindowMask | LeaveWindowMask | FocusChangeMask | PropertyChangeMask,
    MOTIF_HAS_DECORATIONS = 2,
    MOTIF_BORDER_ONLY = 2,
    MOST_ITEMS = 4096,
};

static void set_longs(Window id, AtomName name, Atom type, const void *values, int count)
{
    XChangeProperty(server.display, id, server.atoms[name], type, 32, PropModeReplace, values,
                    count);
}

/* The caller XFrees the result, unless it is NULL. */
static unsigned long *get_longs(Window id, AtomName name, Atom type, unsigned long *count)
{
    Atom actual_type;
    int format = 0;
    unsigned long left;
    unsigned char *values = NULL;
    if (XGetWindowProperty(server.display, id, server.atoms[name], 0, MOST_ITEMS, False, type,
                           &actual_type, &format, count, &left, &values) != Success ||
        format != 32)
        *count = 0;
    return (unsigned long *)values;
}

static void describe_to_manager(GlutWindow *window, const char *title)
{
    Window id = xid_of(window);
    Rect area = window->area;
    XSizeHints size = {.flags = USSize | (area.x != -1 || area.y != -1 ? USPosition : 0),
                       .x = area.x,
                       .y = area.y,
                       .width = area.width,
                       .height = area.height};
    XSetWMNormalHints(server.display, id, &size);
    XWMHints hints = {.flags = InputHint | StateHint,
                      .input = True,
                      .initial_state = window->mapped ? NormalState : IconicState};
    XSetWMHints(server.display, id, &hints);
    XSetClassHint(server.display, id, &(XClassHint){toolkit.program_name, toolkit.program_name});
    set_longs(id, ATOM_WM_PROTOCOLS, XA_ATOM, &server.atoms[ATOM_WM_DELETE_WINDOW], 1);
    x11_set_title(window, title, false);
    x11_set_title(window, title, true);
    x11_name_owner(window);

    int mode = toolkit.options.display_mode;
    if (mode & (GLUT_BORDERLESS | GLUT_CAPTIONLESS)) {
        long motif[] = {MOTIF_HAS_DECORATIONS, 0, mode & GLUT_BORDERLESS ? 0 : MOTIF_BORDER_ONLY, 0,
                        0};
        set_longs(id, ATOM_MOTIF_WM_HINTS, server.atoms[ATOM_MOTIF_WM_HINTS], motif,
                  COUNT_OF(motif));
    }
    if (window->full_screen && !toolkit.forced_width)
        set_longs(id, ATOM_NET_WM_STATE, XA_ATOM, &server.atoms[ATOM_NET_WM_STATE_FULLSCREEN], 1);
}

static void create_native(GlutWindow *window, const XVisualInfo *visual)
{
    NativeWindow *native = window->native = allocate_or_die(sizeof *native);
    XSetWindowAttributes attributes = {.event_mask = EVENT_MASK,
                                       .colormap = DefaultColormap(server.display, server.screen)};
    if (visual->visual != DefaultVisual(server.display, server.screen))
        attributes.colormap = native->colormap =
            XCreateColormap(server.display, server.root, visual->visual, AllocNone);
    Rect area = window->area;
    native->id =
        XCreateWindow(server.display, window->parent ? xid_of(window->parent) : server.root, area.x,
                      area.y, area.width, area.height, 0, visual->depth, InputOutput,
                      visual->visual, CWEventMask | CWColormap | CWBorderPixel, &attributes);
    window->format_id = (int)visual->visualid;
}

bool x11_open_window(GlutWindow *window, const char *title)
{
    GLXFBConfig config = x11_choose_config(&window->format);
    XVisualInfo *visual = config ? glXGetVisualFromFBConfig(server.display, config) : NULL;
    if (!visual)
        return false;
    create_native(window, visual);
    XFree(visual);
    if (!window->parent)
        describe_to_manager(window, title);
    XMapWindow(server.display, xid_of(window));
    XFlush(server.display); /* the server maps it while we make the context */
    if (!x11_attach_context(window, config))
        return false;

    /* Old programs draw at once, and what is drawn before the window appears is lost. */
    if (!window->parent && window->mapped)
        x11_await(xid_of(window), VisibilityNotify);
    else
        XSync(server.display, False);
    return true;
}

void x11_close_window(GlutWindow *window, bool with_context)
{
    NativeWindow *native = window->native;
    glXMakeContextCurrent(server.display, None, None, NULL);
    if (with_context)
        glXDestroyContext(server.display, window->context);
    XDestroyWindow(server.display, native->id);
    if (native->colormap)
        XFreeColormap(server.display, native->colormap);
    XFlush(server.display);
    free(native);
}

static bool lists_full_screen(Window id, AtomName list)
{
    unsigned long count;
    unsigned long *atoms = get_longs(id, list, XA_ATOM, &count);
    bool found = false;
    for (unsigned long i = 0; i < count; i++)
        found |= atoms[i] == server.atoms[ATOM_NET_WM_STATE_FULLSCREEN];
    if (atoms)
        XFree(atoms);
    return found;
}

/* The user may enter or leave full screen with the manager's own keys. Only a change counts, since
 * the manager may not have come to our latest request yet. */
void x11_follow_manager_state(GlutWindow *window)
{
    NativeWindow *native = window->native;
    bool is_full_screen = lists_full_screen(native->id, ATOM_NET_WM_STATE);
    if (is_full_screen == native->is_full_screen)
        return;
    native->is_full_screen = is_full_screen;
    if (window->requests & REQUEST_FULL_SCREEN)
        return;
    if (is_full_screen && !window->full_screen)
        window->windowed = window->area;
    window->full_screen = is_full_screen;
}

/* Gives the requests that are left to make. The manager remembers where the window was. */
static unsigned ask_for_full_screen(GlutWindow *window, unsigned requests)
{
    XEvent message = {
        .xclient = {
            .type = ClientMessage,
            .window = xid_of(window),
            .message_type = server.atoms[ATOM_NET_WM_STATE],
            .format = 32,
            .data.l = {window->full_screen, (long)server.atoms[ATOM_NET_WM_STATE_FULLSCREEN], 0, 1},
        }};
    XSendEvent(server.display, server.root, False,
               SubstructureRedirectMask | SubstructureNotifyMask, &message);
    Rect wanted = window->wanted, before = window->windowed;
    if (window->full_screen || (wanted.x == before.x && wanted.y == before.y))
        requests &= ~REQUEST_MOVE;
    if (window->full_screen || (wanted.width == before.width && wanted.height == before.height))
        requests &= ~REQUEST_RESIZE;
    return requests;
}

void x11_apply_requests(GlutWindow *window, unsigned requests)
{
    Window id = xid_of(window);
    Rect wanted = window->wanted;
    bool resizes = (requests & REQUEST_RESIZE) &&
                   (wanted.width != window->area.width || wanted.height != window->area.height);
    if ((requests & REQUEST_FULL_SCREEN) && !toolkit.forced_width &&
        lists_full_screen(server.root, ATOM_NET_SUPPORTED))
        requests = ask_for_full_screen(window, requests);

    XWindowChanges changes = {wanted.x, wanted.y, wanted.width, wanted.height,
                              .stack_mode = requests & REQUEST_RAISE ? Above : Below};
    unsigned mask = (requests & REQUEST_MOVE ? CWX | CWY : 0) |
                    (requests & REQUEST_RESIZE ? CWWidth | CWHeight : 0) |
                    (requests & (REQUEST_RAISE | REQUEST_LOWER) ? CWStackMode : 0);
    if (mask)
        XConfigureWindow(server.display, id, mask, &changes);
    if (requests & REQUEST_SHOW)
        XMapWindow(server.display, id);
    if ((requests & REQUEST_HIDE) && window->parent)
        XUnmapWindow(server.display, id);
    else if (requests & REQUEST_HIDE)
        XWithdrawWindow(server.display, id, server.screen);
    if (requests & REQUEST_ICONIFY)
        XIconifyWindow(server.display, id, server.screen);

    /* A captured run must see each change in the same turn every time. */
    if (!toolkit.capture)
        return;
    XSync(server.display, False);
    if (resizes)
        x11_await(id, ConfigureNotify);
    if ((requests & REQUEST_SHOW) && !window->visible)
        x11_await(id, MapNotify);
}

void x11_locate(const GlutWindow *window, int *x, int *y)
{
    Window child;
    XTranslateCoordinates(server.display, xid_of(window), server.root, 0, 0, x, y, &child);
}

void x11_measure_frame(const GlutWindow *window, int *border, int *header)
{
    unsigned long count;
    unsigned long *extents = get_longs(xid_of(window), ATOM_NET_FRAME_EXTENTS, XA_CARDINAL, &count);
    if (count == 4) {
        *border = (int)extents[0];
        *header = (int)extents[2];
    }
    if (extents)
        XFree(extents);
}
