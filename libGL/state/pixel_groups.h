/* The state of pixel storage, transfer, imaging and framebuffer objects. None of it has a Dirty
 * bit, apart from the binding of the draw framebuffer. */
#ifndef STATE_PIXEL_GROUPS_H
#define STATE_PIXEL_GROUPS_H

#include "pixels/modes.h"
#include "state/texture.h"

/* The context's share. */
typedef struct {
    PixelStore pack, unpack;
    Vec4 accum_clear_value; /* GL_ACCUM_BUFFER_BIT */

    /* NULL for the window, and for no renderbuffer. */
    struct FramebufferObject *draw_framebuffer, *read_framebuffer;
    struct Renderbuffer *renderbuffer;

    ContextTextures textures;
    TransferState transfer;
} PixelState;

#endif
