/* The picture that a surface shows: its front buffer with the samples averaged, the palette
 * applied, the two eyes combined and the overlay on top. */
#ifndef WINSYS_PICTURE_H
#define WINSYS_PICTURE_H

#include "winsys/surface.h"

#define OPAQUE_BLACK 0xff000000u

/* The nearest value on a scale that ends at `to_max`. `from_max` is a mask of the value's bits. */
static inline uint32_t rescale(uint32_t value, uint32_t from_max, uint32_t to_max)
{
    return ((uint64_t)(value & from_max) * to_max + from_max / 2) / from_max;
}

/* NULL when memory runs out; free() releases it. */
Palette *palette_create(void);
void palette_set(Palette *palette, int index, const float rgb[3]);

static inline bool format_is_shown_as_drawn(const ChalkglFormat *format)
{
    return !format->indexed && !format->stereo && !format->samples;
}

/* What has changed in the picture since the last call. */
Rect picture_take_changes(Surface *surface);

/* Hands the colours of `area` to `write`, a piece of a row at a time. Drawing has been finished. */
typedef void SpanWriter(void *destination, int x, int y, int count, const uint32_t *colors);
void picture_compose(Surface *surface, Rect area, SpanWriter *write, void *destination);

#endif
