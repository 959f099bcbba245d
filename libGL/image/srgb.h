/* The sRGB curve for bytes (sections 3.8.17 and 4.1.8), as tables, so that it is exact. */
#ifndef IMAGE_SRGB_H
#define IMAGE_SRGB_H

#include "support/base.h"

extern const float srgb_to_linear[256];

/* Entry n is the linear value of (n + 0.5) / 255, from which on a byte is more than n. */
extern const float srgb_thresholds[256];

/* The nearest byte. Values outside 0 to 1 are clamped, and NaN gives 0. */
static inline uint32_t srgb_from_linear(float value)
{
    uint32_t byte = 0;
    for (uint32_t step = 128; step; step /= 2)
        byte += value >= srgb_thresholds[byte + step - 1] ? step : 0;
    return byte;
}

/* What to hand to format_pack, so that an sRGB format stores a linear colour. */
static inline Vec4 srgb_encode_color(Vec4 color)
{
    for (int c = 0; c < 3; c++)
        color[c] = (float)srgb_from_linear(color[c]) / 255;
    return color;
}

#endif
