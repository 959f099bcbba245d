/* Runs of half floats and of sRGB colours, to and from floats. */
#ifndef PIXELS_ENCODINGS_H
#define PIXELS_ENCODINGS_H

#include "support/base.h"

/* The halves need no alignment. Every NaN comes out as the same one. */
void floats_from_halves(const void *halves, int count, float *floats);
void halves_from_floats(const float *floats, int count, void *halves);

/* The words are 0xAARRGGBB, and the colours linear. */
void colors_from_srgb(const uint32_t *words, int count, Vec4 *colors);
void srgb_from_colors(const Vec4 *colors, int count, uint32_t *words);

#endif
