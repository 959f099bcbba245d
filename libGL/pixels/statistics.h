/* The histogram and the minmax table: the last two transfer operations, which only watch. */
#ifndef PIXELS_STATISTICS_H
#define PIXELS_STATISTICS_H

#include "pixels/transfer.h"

/* Counts the whole of an image, however much of it is then clipped or zoomed. False if a sink
 * takes the pixels. */
bool statistics_gather(const Transfer *transfer, const PixelBlock *source, PixelKind result);

void minmax_reset(Minmax *minmax);

#endif
