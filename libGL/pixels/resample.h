/* Stretching rows of an image's words, for zoom, blits and mipmaps. */
#ifndef PIXELS_RESAMPLE_H
#define PIXELS_RESAMPLE_H

#include "pixels/block.h"

enum { TAP_WHOLE = 256 };

/* Where a pixel comes from along one axis: `weight` parts of `second`, the rest of `first`. */
typedef struct {
    int first, second, weight;
} Tap;

/* Between the centres of the pixels round `position`, with those outside `first` to `last`
 * replaced by the nearest inside. */
Tap tap_linear(double position, int first, int last);

/* Takes the first pixel of each tap. A pixel has that many words. */
void resample_nearest(const uint32_t *row, int words, const Tap *taps, int count, uint32_t *out);

/* Each of `count` pixels `times` times. Up to three words past the end are overwritten. */
void resample_repeat(const uint32_t *row, int count, int times, uint32_t *out);

/* Bilinear, with `weight` parts of the upper row. */
void resample_colors(const uint32_t *lower, const uint32_t *upper, int weight, const Tap *taps,
                     int count, uint32_t *out);
void resample_depths(const uint32_t *lower, const uint32_t *upper, int weight, const Tap *taps,
                     int count, uint32_t *out);

/* The mean of each square of four colours. */
void resample_halve(const uint32_t *lower, const uint32_t *upper, int count, uint32_t *out);

/* Mixes `weight` parts of `other` into `colors`. */
void resample_mix(uint32_t *colors, const uint32_t *other, int weight, int count);

/* to = (from & keep) | (to & preserve) | set */
typedef struct {
    uint32_t keep, preserve, set;
} WordMerge;
void words_merge(uint32_t *to, const uint32_t *from, int count, WordMerge merge);

/* to = (from & keep) | set, for pixels of that many words. */
void pixels_mask(uint32_t *to, const uint32_t *from, int count, int words, PixelWords keep,
                 PixelWords set);

/* The bilinear filter for any colours but integers, at most SPAN of them. The taps are in order, up
 * or down, and count from the block's corner. */
void resample_floats(const PixelBlock *block, Tap rows, const Tap *taps, int count, Vec4 *colors);

#endif
