/* Floats of 16, 11 and 10 bits, and three with a shared exponent (sections 2.1.2 and 3.8.3). */
#ifndef IMAGE_SMALL_FLOATS_H
#define IMAGE_SMALL_FLOATS_H

#include "support/base.h"

#include <string.h>

static inline float float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline uint32_t bits_of_float(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* From five bits of exponent and `mantissa` bits below them, with no sign. */
static inline float small_float_value(uint32_t bits, int mantissa)
{
    uint32_t shifted = bits << (23 - mantissa), exponent = bits >> mantissa;
    if (exponent == 0)
        return float_from_bits(shifted + (113u << 23)) - 0x1p-14f;
    return float_from_bits(shifted + ((exponent == 31 ? 224u : 112u) << 23));
}

/* The reverse, for the bits of a float without its sign. Ties go to even; too much is infinity. */
static inline uint32_t small_float_round(uint32_t magnitude, int mantissa)
{
    int dropped = 23 - mantissa;
    uint32_t infinity = 31u << mantissa;
    if (magnitude >= 143u << 23)
        return magnitude > 255u << 23 ? infinity | 1u << (mantissa - 1) : infinity;
    if (magnitude < 113u << 23) {
        uint32_t aligner = (113u + dropped) << 23;
        return bits_of_float(float_from_bits(magnitude) + float_from_bits(aligner)) - aligner;
    }
    uint32_t half = (1u << (dropped - 1)) - 1 + (magnitude >> dropped & 1);
    return (magnitude - (112u << 23) + half) >> dropped;
}

static inline float float_from_half(uint16_t half)
{
    return float_from_bits(bits_of_float(small_float_value(half & 0x7fff, 10)) |
                           (uint32_t)(half & 0x8000) << 16);
}

static inline uint16_t half_from_float(float value)
{
    uint32_t bits = bits_of_float(value);
    return small_float_round(bits & INT32_MAX, 10) | (bits >> 16 & 0x8000);
}

/* Negative values give 0, and finite ones stay finite. */
static inline uint32_t unsigned_float_from_float(float value, int mantissa)
{
    uint32_t magnitude = bits_of_float(value) & INT32_MAX, largest = (31u << mantissa) - 1;
    if (value < 0)
        return 0;
    uint32_t bits = small_float_round(magnitude, mantissa);
    return magnitude < 255u << 23 && bits > largest ? largest : bits;
}

static inline Vec4 color_from_shared_exponent(uint32_t word)
{
    float scale = float_from_bits(((word >> 27) + 127 - 24) << 23);
    return (Vec4){(float)(word & 511) * scale, (float)(word >> 9 & 511) * scale,
                  (float)(word >> 18 & 511) * scale, 1};
}

static inline uint32_t shared_exponent_from_color(Vec4 color)
{
    float largest = 0;
    for (int c = 0; c < 3; c++) {
        color[c] = clamp_float(color[c], 0, 65408);
        largest = color[c] > largest ? color[c] : largest;
    }
    /* Adding half of the ninth bit first carries into the exponent when rounding would. */
    uint32_t exponent = max_int((int)((bits_of_float(largest) + (1 << 14)) >> 23) - 111, 0);
    double scale = float_from_bits((127 + 24 - exponent) << 23);
    uint32_t word = exponent << 27;
    for (int c = 0; c < 3; c++)
        word |= (uint32_t)(color[c] * scale + 0.5) << 9 * c;
    return word;
}

#endif
