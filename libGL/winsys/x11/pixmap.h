/* Copying whole pictures between surfaces and X pixmaps. */
#ifndef WINSYS_X11_PIXMAP_H
#define WINSYS_X11_PIXMAP_H

#include "winsys/surface.h"
#include "winsys/x11/buffer.h"

/* Into the front buffer of the pixmap's own surface. */
void x_load_pixmap(Surface *surface, Display *display, const XTarget *pixmap);

/* From an RGBA surface that has one. False when memory runs out. */
bool x_copy_back_buffer(Surface *surface, XConnection *connection, const XTarget *pixmap);

#endif
