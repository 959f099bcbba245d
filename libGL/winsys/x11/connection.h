/* What we know about one of the program's X connections. The record may outlive it. */
#ifndef WINSYS_X11_CONNECTION_H
#define WINSYS_X11_CONNECTION_H

#include "support/base.h"

#include <X11/Xlib.h>
#include <sys/types.h>

typedef enum { SHARING_UNTRIED, SHARING_WORKS, SHARING_FAILS } MemorySharing;

typedef struct XConnection {
    struct XConnection *next;
    Display *display; /* NULL after XCloseDisplay */
    XExtCodes *codes; /* what Xlib knows our hooks by */
    atomic_int references;
    _Atomic MemorySharing sharing;
    atomic_bool has_sent_picture;

    /* A second connection to the same server, for late_put.c. */
    Display *late_display;
    pid_t late_display_owner; /* the process that opened it, or tried to */

    struct GlxDisplay *_Atomic glx;
    void (*close_glx)(struct XConnection *connection, Display *display);
} XConnection;

/* Without a new reference. The first gives NULL when memory runs out; the second gives NULL for a
 * display that is new to us or closed, and never looks inside it. */
XConnection *x_connection(Display *display);
XConnection *x_connection_if_known(const Display *display);

XConnection *x_connection_retain(XConnection *connection);
void x_connection_release(XConnection *connection);

/* Stands for the display of a context that has none. x_connection gives NULL for it. */
Display *x_absent_display(void);

/* Lists up to `most` TrueColor visuals of a depth, the default one first and the rest with the
 * same order of channels, and gives the count. */
int x_true_color_visuals(Screen *screen, int depth, Visual **visuals, int most);

/* The first of them, or NULL. */
Visual *x_true_color_visual(Screen *screen, int depth);

/* The depth that windows are best given, or 0 if the screen has no TrueColor. */
int x_preferred_depth(Screen *screen);

#endif
