#include "winsys/x11/encoding.h"

#include "winsys/picture.h"

#include <X11/Xutil.h>
#include <string.h>

enum { BLUE, GREEN, RED, ALPHA, CHANNELS };

static uint32_t channel_mask(const XTarget *target, int channel)
{
    const Visual *visual = target->visual;
    switch (channel) {
    case BLUE: return visual->blue_mask;
    case GREEN: return visual->green_mask;
    case RED: return visual->red_mask;
    default:
        return target->depth == 32 ? ~(visual->red_mask | visual->green_mask | visual->blue_mask)
                                   : 0;
    }
}

static int bits_per_pixel(const Display *display, int depth)
{
    for (int i = 0; i < display->nformats; i++)
        if (display->pixmap_format[i].depth == depth)
            return display->pixmap_format[i].bits_per_pixel;
    return 0;
}

bool x_encoding_is_native(const XTarget *target)
{
    return channel_mask(target, RED) == 0xff0000 && channel_mask(target, GREEN) == 0xff00 &&
           channel_mask(target, BLUE) == 0xff &&
           bits_per_pixel(DisplayOfScreen(target->screen), target->depth) == 32;
}

void x_encoder_init(XEncoder *encoder, const XTarget *target)
{
    encoder->is_native = x_encoding_is_native(target);
    for (int channel = 0; channel < CHANNELS && !encoder->is_native; channel++) {
        uint32_t mask = channel_mask(target, channel);
        int shift = mask ? __builtin_ctz(mask) : 0;
        for (uint32_t value = 0; value < 256; value++)
            encoder->channels[channel][value] = rescale(value, 255, mask >> shift) << shift;
    }
}

static inline uint32_t encode(const XEncoder *encoder, uint32_t color)
{
    return encoder->channels[BLUE][color & 255] | encoder->channels[GREEN][color >> 8 & 255] |
           encoder->channels[RED][color >> 16 & 255] | encoder->channels[ALPHA][color >> 24];
}

void x_encode_span(void *destination, int x, int y, int count, const uint32_t *colors)
{
    const XEncoder *encoder = destination;
    XImage *image = encoder->buffer->image;
    int row = x_buffer_row(encoder->buffer, y);
    void *pixels = image->data + (size_t)row * image->bytes_per_line;
    if (encoder->is_native) {
        memcpy((uint32_t *)pixels + x, colors, count * sizeof *colors);
    } else if (image->bits_per_pixel == 32) {
        for (int i = 0; i < count; i++)
            ((uint32_t *)pixels)[x + i] = encode(encoder, colors[i]);
    } else if (image->bits_per_pixel == 16) {
        for (int i = 0; i < count; i++)
            ((uint16_t *)pixels)[x + i] = encode(encoder, colors[i]);
    } else {
        for (int i = 0; i < count; i++)
            XPutPixel(image, x + i, row, encode(encoder, colors[i]));
    }
}

uint32_t x_decode_pixel(const XTarget *target, unsigned long pixel)
{
    uint32_t color = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        uint32_t mask = channel_mask(target, channel);
        color |= (mask ? rescale(pixel, mask, 255) : 255) << 8 * channel;
    }
    return color;
}
