/* Pixels in an X drawable's own format, top row first: in memory shared with the server where that
 * works, and otherwise sent through the connection. */
#ifndef WINSYS_X11_BUFFER_H
#define WINSYS_X11_BUFFER_H

#include "winsys/x11/target.h"
#include "winsys/x11/trap.h"

#include <X11/extensions/XShm.h>

typedef struct {
    atomic_int references;
    XConnection *connection;
    XImage *image; /* padded as an Image is, with the spare rows first */
    XTarget target;
    size_t size, private_size; /* the second if it began in memory of its own */
    bool awaits_sharing;
    XShmSegmentInfo segment;
    bool is_segment, is_attached;
    bool is_attach_unconfirmed, has_been_written;
    XTrap in_use; /* open while the server may be reading the pixels */
} XBuffer;

/* Zeroed, with one reference. NULL when memory runs out, or if it must be shared and cannot be. */
XBuffer *x_buffer_create(XConnection *connection, const XTarget *target, GC gc, int width,
                         int height, bool must_be_shared);
XBuffer *x_buffer_retain(XBuffer *buffer);
void x_buffer_release(XBuffer *buffer); /* takes NULL */

/* Whether a buffer that began unshared is about to get a later picture than the first; if so, share
 * it. */
bool x_buffer_is_reused(const XBuffer *buffer);
void x_buffer_share(XBuffer *buffer);

/* Returns when the server has done with the pixels. */
void x_buffer_wait(XBuffer *buffer);

/* The same before the pixels are written. */
void x_buffer_begin_writing(XBuffer *buffer);

/* The row that holds OpenGL's row `y`. */
static inline int x_buffer_row(const XBuffer *buffer, int y)
{
    return buffer->image->height - 1 - y;
}

/* A copy from an image to a drawable. It is through `segment`, unless that has no address. */
typedef struct {
    XImage image;
    XShmSegmentInfo segment;
    XRectangle from;
    int to_x, to_y;
} XPut;

/* For `area` of a drawable of that height. */
XPut x_buffer_plan_put(const XBuffer *buffer, Rect area, int drawable_height);
void x_put(XPut *put, Display *display, Drawable drawable, GC gc);

/* Puts on the program's connection, at once. The buffer is in use until they are done. */
void x_buffer_send(XBuffer *buffer, Drawable drawable, GC gc, const Rect *areas, int count,
                   int drawable_height);

#endif
