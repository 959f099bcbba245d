/* Where the pixels of glDrawPixels and glCopyPixels land (section 3.6.4), and their rows there. */
#ifndef PIXELS_ZOOM_H
#define PIXELS_ZOOM_H

#include "pixels/convert.h"
#include "pixels/resample.h"

/* Source pixel n covers the centres from origin + n * factor to origin + (n + 1) * factor. */
typedef struct {
    double origin, factor;
    int size; /* of the source */
} ZoomAxis;

typedef struct {
    ZoomAxis across, up;
    Rect area; /* the window pixels that are covered */
    Converter converter;
    PixelBlock line;       /* the part of a source row that shows, from column `line_start` */
    int line_start, words; /* the second for each pixel */
    Tap *taps;             /* for each column of `area`; NULL if the columns are not stretched */
    int repeats;           /* the factor across, if it is a small whole number */
} Zoom;

/* The part of `bounds` that the source covers. */
Rect zoom_area(ZoomAxis across, ZoomAxis up, Rect bounds);

/* For an area that is not empty. The result is the words of an image of `format`. False when
 * memory runs out. */
bool zoom_begin(Zoom *zoom, const Transfer *transfer, const PixelBlock *source,
                const Format *format);
void zoom_end(Zoom *zoom);

/* Writes `count` rows of the area, from window row `y`, `stride` words apart. */
void zoom_rows(const Zoom *zoom, int y, int count, uint32_t *out, ptrdiff_t stride);

#endif
