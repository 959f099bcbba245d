/* Filtering one mipmap level down to the next. */
#ifndef PIXELS_MIPMAP_H
#define PIXELS_MIPMAP_H

#include "image/image.h"
#include "pixels/format.h"

/* A box filter; bilinear along an odd size. Borders are filtered along their length, and stencil
 * values are picked. `border` applies to the first `dimensions` axes. */
void mipmap_reduce(const Image *from, const Image *to, PixelKind kind, int dimensions, int border);

#endif
