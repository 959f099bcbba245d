/* The X11 back end. It draws through GLX, so it runs on any libGL. */
#ifndef X11_H
#define X11_H

#include "core.h"

#include <GL/glx.h>

typedef enum {
    ATOM_WM_PROTOCOLS,
    ATOM_WM_DELETE_WINDOW,
    ATOM_UTF8_STRING,
    ATOM_NET_WM_NAME,
    ATOM_NET_WM_ICON_NAME,
    ATOM_NET_WM_STATE,
    ATOM_NET_WM_STATE_FULLSCREEN,
    ATOM_NET_WM_PID,
    ATOM_NET_SUPPORTED,
    ATOM_NET_FRAME_EXTENTS,
    ATOM_MOTIF_WM_HINTS,
    ATOM_COUNT
} AtomName;

typedef struct {
    Display *display;
    int screen;
    Window root;
    Atom atoms[ATOM_COUNT];
    unsigned long menu_serial; /* exposures up to this request were made by a menu */
} Server;

extern Server server;

typedef struct {
    Window id;
    Colormap colormap; /* None for the screen's own */
    bool reparented;
    bool is_full_screen; /* as the window manager last said */
} NativeWindow;

static inline Window xid_of(const GlutWindow *window)
{
    return ((const NativeWindow *)window->native)->id;
}

/* contexts.c */
GLXFBConfig x11_choose_config(const ChalkglFormat *format);
bool x11_format_possible(const ChalkglFormat *format);
bool x11_attach_context(GlutWindow *window, GLXFBConfig config);
void x11_make_current(GlutWindow *window);
void x11_swap_buffers(GlutWindow *window);

/* frames.c */
bool x11_open_window(GlutWindow *window, const char *title);
void x11_close_window(GlutWindow *window, bool with_context);
void x11_apply_requests(GlutWindow *window, unsigned requests);
void x11_follow_manager_state(GlutWindow *window);
void x11_locate(const GlutWindow *window, int *x, int *y);
void x11_measure_frame(const GlutWindow *window, int *border, int *header);

/* names.c */
void x11_set_title(GlutWindow *window, const char *title, bool of_icon);
void x11_name_owner(GlutWindow *window);

/* pointer.c */
void x11_update_cursor(GlutWindow *window);
void x11_warp_pointer(GlutWindow *window, int x, int y);

/* panels.c */
void x11_show_panel(GlutWindow *owner, int level, Rect on_screen, const uint32_t *pixels);
void x11_hide_panel(int level);
void x11_hold_devices(void); /* if a menu is open */
void x11_release_devices(void);
void x11_redirect_from_panel(XEvent *event); /* to the window that owns the menu */

/* queue.c */
void x11_process_events(void);
bool x11_events_are_waiting(void);
bool x11_wait_for_events(int64_t nanoseconds);
void x11_await(Window window, int event_type); /* for a while; the event stays in the queue */

/* keys.c */
int x11_modifiers(unsigned state);
void x11_handle_key(GlutWindow *window, XKeyEvent *key);

#endif
