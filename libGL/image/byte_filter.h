/* Bilinear filtering of 8-bit colours for shaders. Weights are in 128ths along each axis, and the
 * sums are exact integers, so they do not depend on the order or the way in which they are made. */
#ifndef IMAGE_BYTE_FILTER_H
#define IMAGE_BYTE_FILTER_H

#include "simd/gather.h"

enum { BYTE_WEIGHT_BITS = 7, BYTE_WEIGHT_UNIT = 1 << BYTE_WEIGHT_BITS };

/* Red, green, blue and alpha, times BYTE_WEIGHT_UNIT squared; sRGB's colours once more. */
typedef struct {
    Ints c[4];
} ByteSums;

/* From a byte in the upper half to its linear value times 255 * 128, within 6. */
ALWAYS_INLINE Halves linear_halves_from_srgb(Halves byte)
{
    Halves d = subtract_saturated(byte, (Halves){0} + (10 << 8));
    Halves curve = 10323 - multiply_high(d, (Halves){0} + 3142);
    curve = 19315 + multiply_high(d, 21167 - multiply_high(d, curve));
    return multiply_high(multiply_high(curve, d), d) + multiply_high(byte, (Halves){0} + 2544);
}

/* The weights of two texels along one axis, as a pair of halves. */
ALWAYS_INLINE Halves pair_weights(Ints weight)
{
    return (Halves)((weight << 16) - weight + BYTE_WEIGHT_UNIT);
}

ALWAYS_INLINE ByteSums weigh_two(Words first, Words second, Halves weights, const bool is_srgb)
{
    Halves blue_green = (Halves)join_halves(first, second << 16);
    Halves red_alpha = (Halves)join_halves(first >> 16, second);
    Halves pairs[4] = {red_alpha & 255, blue_green >> 8, blue_green & 255, red_alpha >> 8};
    if (is_srgb) {
        pairs[0] = linear_halves_from_srgb(red_alpha << 8);
        pairs[1] = linear_halves_from_srgb(blue_green & 0xff00);
        pairs[2] = linear_halves_from_srgb(blue_green << 8);
    }
    ByteSums sums;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        sums.c[c] = multiply_add_pairs((Ints)pairs[c], (Ints)weights);
    return sums;
}

/* The lower left, lower right, upper left and upper right texels. */
ALWAYS_INLINE ByteSums weigh_four(const Words *texels, Ints x_weight, Ints y_weight,
                                  const bool is_srgb)
{
    Halves along_x = pair_weights(x_weight), upper = along_x * (Halves)(y_weight | y_weight << 16);
    ByteSums sums = weigh_two(texels[0], texels[1], (along_x << BYTE_WEIGHT_BITS) - upper, is_srgb);
    ByteSums above = weigh_two(texels[2], texels[3], upper, is_srgb);
    UNROLLED_FOR (int c = 0; c < 4; c++)
        sums.c[c] += above.c[c];
    return sums;
}

ALWAYS_INLINE Vectors colors_of_sums(ByteSums sums, const bool is_srgb)
{
    const float scale = 1.0f / 255 / (BYTE_WEIGHT_UNIT * BYTE_WEIGHT_UNIT);
    Vectors color;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        color.c[c] = to_floats(sums.c[c]) * (is_srgb && c < 3 ? scale / 128 : scale);
    return color;
}

/* What weights of zero would give. */
ALWAYS_INLINE Vectors colors_of_bytes(Words texel, const bool is_srgb)
{
    Ints red = (Ints)(texel >> 16 & 255), green = (Ints)(texel >> 8 & 255),
         blue = (Ints)texel & 255;
    if (is_srgb) {
        Words blue_red = (Words)linear_halves_from_srgb((Halves)texel << 8);
        red = (Ints)(blue_red >> 16);
        green = (Ints)linear_halves_from_srgb((Halves)(texel & 0xff00));
        blue = (Ints)blue_red & 0xffff;
    }
    const float scale = 1.0f / 255, color_scale = is_srgb ? scale / 128 : scale;
    return (Vectors){{to_floats(red) * color_scale, to_floats(green) * color_scale,
                      to_floats(blue) * color_scale, to_floats((Ints)(texel >> 24)) * scale}};
}

#endif
