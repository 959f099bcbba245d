/* Filtering one mipmap level down to the next. */
#ifndef PIXELS_MIPMAP_H
#define PIXELS_MIPMAP_H

#include "image/image.h"

typedef struct {
    const Image *from, *to;
    int dimensions;               /* that shrink; the layers of an array or a cube map do not */
    int border;                   /* along those */
    int first_layer, layer_count; /* of `to` */
    Rect area;                    /* likewise: all of it, or what mipmap_area_of gives */
} Reduction;

/* The part of `to` that depends on an area of `from`. Neither has a border. */
Rect mipmap_area_of(const Image *from, const Image *to, Rect area);

/* A box filter; bilinear along an odd size. sRGB colours are filtered in linear light, borders
 * along their length, and integers and stencil values are picked. */
void mipmap_reduce(const Reduction *reduction);

#endif
