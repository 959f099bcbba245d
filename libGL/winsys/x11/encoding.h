/* Colours to and from the pixels of any TrueColor visual. */
#ifndef WINSYS_X11_ENCODING_H
#define WINSYS_X11_ENCODING_H

#include "winsys/x11/buffer.h"

/* Whether the target's pixels are 0xAARRGGBB, like ours. */
bool x_encoding_is_native(const XTarget *target);

typedef struct {
    XBuffer *buffer;
    bool is_native;
    uint32_t channels[4][256]; /* the bits for each value of blue, green, red and alpha */
} XEncoder;

void x_encoder_init(XEncoder *encoder, const XTarget *target);

/* A SpanWriter, which takes an XEncoder. */
void x_encode_span(void *encoder, int x, int y, int count, const uint32_t *colors);

uint32_t x_decode_pixel(const XTarget *target, unsigned long pixel);

#endif
