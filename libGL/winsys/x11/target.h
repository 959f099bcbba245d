/* An X window or pixmap that pictures are sent to. */
#ifndef WINSYS_X11_TARGET_H
#define WINSYS_X11_TARGET_H

#include "winsys/x11/connection.h"

typedef struct {
    Drawable drawable;
    bool is_window;
    bool selects_exposures; /* the program had asked for its Expose events when it was found */
    Screen *screen;
    Visual *visual; /* a pixmap gets a TrueColor one of its depth, or NULL */
    int depth, width, height;
} XTarget;

/* False, with no X error, if there is no such thing. The first finds no visual. */
bool x_find_drawable(Display *display, Drawable drawable, XTarget *target);
bool x_find_window(Display *display, Window window, XTarget *target);
bool x_find_pixmap(Display *display, Pixmap pixmap, XTarget *target);

/* Whether its pixels are colours, rather than entries of a colour map. */
bool x_target_is_usable(const XTarget *target);

/* NULL when memory runs out. */
GC x_create_gc(Display *display, const XTarget *target);

#endif
