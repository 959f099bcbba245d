/* The pixels of a blit: from one plane to another of any format, stretched, flipped or resolved. */
#ifndef PIXELS_STRETCH_H
#define PIXELS_STRETCH_H

#include "pixels/resample.h"

/* A tap into the source for each destination pixel from `first`, in order, up or down. */
typedef struct {
    int first, count;
    Tap *taps;
} StretchAxis;

typedef struct {
    Plane from, to; /* not the same pixels; both hold integer colours, or neither */
    StretchAxis across, up;
    bool is_linear;     /* only for colours that are not integers, and have one sample */
    bool converts_srgb; /* on whichever side has it */
} Stretch;

/* Drawing to both planes must have finished, and image_begin_drawing been called for the
 * destination. It prepares their tiles itself, and skips those that were only cleared. */
void stretch_run(const Stretch *stretch);

/* The source pixels that the taps reach. */
Rect stretch_source_area(const Stretch *stretch);

#endif
