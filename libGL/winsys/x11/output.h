/* Surfaces that are shown in an X window or pixmap. */
#ifndef WINSYS_X11_OUTPUT_H
#define WINSYS_X11_OUTPUT_H

#include "winsys/x11/pixmap.h"

/* NULL when memory runs out. A pixmap's surface starts with the pixmap's contents. */
Surface *x_surface_create(XConnection *connection, const XTarget *target,
                          const ChalkglFormat *format);

/* Waits for what X is drawing, and takes it into the context's surfaces if they are pixmaps. The
 * context is GLX's or EGL's, and `display` may be NULL. */
void x_wait_for_native_drawing(Context *ctx, Display *display);

#endif
