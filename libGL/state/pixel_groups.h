/* The state of pixel storage, transfer, imaging and framebuffer objects. */
#ifndef STATE_PIXEL_GROUPS_H
#define STATE_PIXEL_GROUPS_H

#include "support/base.h"

typedef struct {
    struct Buffer *buffer;
    int alignment, row_length, image_height, skip_pixels, skip_rows, skip_images;
    bool swap_bytes, lsb_first;
} PixelStore;

/* The context's share. */
typedef struct {
    PixelStore pack, unpack;
} PixelState;

#endif
