/* Taking pixels from the read framebuffer. Every function that returns false has raised the error.
 */
#ifndef API_READBACK_H
#define API_READBACK_H

#include "api/client_image.h"

typedef struct {
    Plane plane;
    Rect area;        /* the part of what was asked for that exists */
    PixelBlock block; /* those pixels */
    uint32_t *copy;   /* their memory, if it is not the image's */
} Readback;

/* Whether pixels of a kind can be read. In colour-index mode, colours come from the indices. */
bool readback_check(Context *ctx, PixelKind kind, bool is_integer);

/* Not for PIXELS_DEPTH_STENCIL. Colour samples are averaged; of others the first is taken. */
bool readback_open(Context *ctx, PixelKind kind, Rect area, Readback *readback);

/* The plane of `buffers` that such pixels come from. It may have no image. */
Plane readback_plane(const Context *ctx, const Framebuffer *buffers, PixelKind kind);

/* Copies the pixels, so that drawing over them changes nothing. */
bool readback_detach(Context *ctx, Readback *readback);
void readback_close(Readback *readback);

/* Fills `to`, which has the size of the result, with the rectangle at (x, y). What lies outside the
 * framebuffer is left as it was. `transfer` may be NULL. */
bool readback_into(Context *ctx, const Transfer *transfer, Rect area, const PixelBlock *to);

#endif
