/* What we know about one of the program's X connections. The record may outlive it. */
#ifndef WINSYS_X11_CONNECTION_H
#define WINSYS_X11_CONNECTION_H

#include "support/base.h"

#include <X11/Xlib.h>
#include <sys/types.h>

typedef enum { SHARING_UNTRIED, SHARING_WORKS, SHARING_FAILS } MemorySharing;

/* What late_put.c keeps for a connection, under its lock. */
typedef struct {
    enum { SENDER_ABSENT, SENDER_CONNECTING, SENDER_READY, SENDER_FAILED } state;
    pid_t process; /* that the state holds for: a child of fork has no thread */
    struct LatePut *queue, *in_flight;
    atomic_int threads;
    char display_name[256];
} LateSender;

typedef struct XConnection {
    struct XConnection *next;
    Display *display; /* NULL after XCloseDisplay */
    XExtCodes *codes; /* what Xlib knows our hooks by */
    atomic_int references;
    _Atomic MemorySharing sharing;
    atomic_bool has_sent_picture;

    atomic_ulong questions; /* requests of ours that only waited for a buffer */
    bool counts_exposures;
    LateSender late;

    struct GlxDisplay *_Atomic glx;
    void (*close_glx)(struct XConnection *connection, Display *display);
} XConnection;

/* Without a new reference. The first gives NULL when memory runs out; the second gives NULL for a
 * display that is new to us or closed, and never looks inside it. */
XConnection *x_connection(Display *display);
XConnection *x_connection_if_known(const Display *display);

XConnection *x_connection_retain(XConnection *connection);
void x_connection_release(XConnection *connection);

/* Grows with each Expose event that Xlib reads on any connection that counts them. */
unsigned x_exposure_count(void);

/* Whether this one's are counted. They are not if XCB reads the events, as it does for Qt. */
bool x_connection_hears_exposures(const XConnection *connection);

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
