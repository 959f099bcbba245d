#include "winsys/x11/pixmap.h"

#include "support/memory.h"
#include "winsys/picture.h"
#include "winsys/x11/encoding.h"

#include <X11/Xutil.h>
#include <stdlib.h>

typedef struct {
    const XTarget *pixmap;
    XImage *image;
} PixmapContents;

static void load_row(void *source, int y, int width, uint32_t *pixels)
{
    const PixmapContents *contents = source;
    int row = contents->image->height - 1 - y;
    for (int x = 0; x < width; x++)
        pixels[x] = x_decode_pixel(contents->pixmap, XGetPixel(contents->image, x, row));
}

void x_load_pixmap(Surface *surface, Display *display, const XTarget *pixmap)
{
    if (surface->format.indexed)
        return;
    Rect area = surface_area(surface);
    XTrap trap;
    x_trap_open(&trap, display);
    XImage *image = XGetImage(display, pixmap->drawable, 0, pixmap->height - area.top, area.right,
                              area.top, AllPlanes, ZPixmap);
    x_trap_close(&trap);
    if (image) {
        surface_load(surface, load_row, &(PixmapContents){pixmap, image});
        XDestroyImage(image);
    }
}

bool x_copy_back_buffer(Surface *surface, XConnection *connection, const XTarget *pixmap)
{
    Display *display = connection->display;
    Rect area = surface_area(surface);
    XEncoder *encoder = memory_allocate(sizeof *encoder);
    GC gc = encoder ? x_create_gc(display, pixmap) : NULL;
    XBuffer *buffer =
        gc ? x_buffer_create(connection, pixmap, gc, area.right, area.top, false) : NULL;
    if (buffer) {
        x_encoder_init(encoder, pixmap);
        encoder->buffer = buffer;
        surface_finish_drawing(surface);
        Surface back = {.format = surface->format, .framebuffer = surface->framebuffer};
        back.framebuffer.colors[FRONT_LEFT] = back.framebuffer.colors[BACK_LEFT];
        picture_compose(&back, area, x_encode_span, encoder);
        x_buffer_send(buffer, pixmap->drawable, gc, &area, 1, area.top);
        x_buffer_release(buffer);
    }
    if (gc)
        XFreeGC(display, gc);
    free(encoder);
    return buffer != NULL;
}
