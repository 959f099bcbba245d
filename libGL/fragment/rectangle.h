/* What is drawn at the raster position. */
#ifndef FRAGMENT_RECTANGLE_H
#define FRAGMENT_RECTANGLE_H

#include "support/base.h"

/* A lit, clipped and projected vertex, as the raster position, feedback and selection use it. */
typedef struct {
    Vec4 window; /* x and y in pixels, depth from 0 to 1, and the clip w */
    Vec4 color;  /* in colour-index mode, the index first */
    Vec4 secondary_color;
    Vec4 texcoords[MAX_TEXTURE_UNITS];
    float fog_distance;
} WindowVertex;

/* A bitmap or an image, with the raster position's data. */
typedef struct {
    Rect box; /* within the scissor box */
    Vec4 color;
    float depth;
    int first_bit, stride;
    const void *data;           /* bits, colours or NULL; at the bottom left corner of the box */
    const Vec4 *wide_colors;    /* in place of `data`, for a fragment shader; or NULL */
    const uint32_t *depths;     /* or NULL */
    const WindowVertex *vertex; /* for texturing, fog and the secondary colour; or NULL */
} PixelRectangle;

#endif
