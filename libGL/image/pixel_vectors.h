/* A vector of pixels of any format: loading and storing it, and converting between its words and
 * its channels. Channels are floats, or for an integer format the bits of integers. All of this is
 * inline, so a loop can be specialised by passing a constant Format. */
#ifndef IMAGE_PIXEL_VECTORS_H
#define IMAGE_PIXEL_VECTORS_H

#include "image/format.h"
#include "simd/half_floats.h"

/* Word w of each lane's pixel. Those past Format.words are zero. */
typedef struct {
    Words words[4];
} PixelVector;

/* From the vectors that pixels fill as they lie in memory, four pixels to a quarter's worth. */
ALWAYS_INLINE PixelVector separate_words(const Floats *parts, const int words)
{
    if (words == 1)
        return (PixelVector){{(Words)parts[0]}};
    if (words == 2)
        return (PixelVector){
            {(Words)even_lanes(parts[0], parts[1]), (Words)odd_lanes(parts[0], parts[1])}};
    Vectors v = transpose(parts[0], parts[1], parts[2], parts[3]);
    return (PixelVector){{(Words)v.c[0], (Words)v.c[1], (Words)v.c[2], (Words)v.c[3]}};
}

/* Each quarter of the lanes is four pixels side by side; the next is `stride` WORDS further on. */
ALWAYS_INLINE PixelVector load_pixels(const uint32_t *first, ptrdiff_t stride, const int words)
{
    (void)stride;
    Floats parts[4] = {0};
    UNROLLED_FOR (int i = 0; i < 4; i++, first += 4)
        if (i < words)
            parts[i] = (Floats)load_quarters(first, first + stride, first + 2 * stride,
                                             first + 3 * stride);
    return separate_words(parts, words);
}

ALWAYS_INLINE void store_pixels(uint32_t *first, ptrdiff_t stride, const int words,
                                PixelVector pixels)
{
    (void)stride;
    Floats a = (Floats)pixels.words[0], b = (Floats)pixels.words[1];
    Vectors parts = words == 1 ? (Vectors){{a}}
                    : words == 2
                        ? (Vectors){{interleave_low(a, b), interleave_high(a, b)}}
                        : transpose(a, b, (Floats)pixels.words[2], (Floats)pixels.words[3]);
    UNROLLED_FOR (int i = 0; i < 4; i++, first += 4)
        if (i < words)
            store_quarters((Ints)parts.c[i], first, first + stride, first + 2 * stride,
                           first + 3 * stride);
}

/* From a byte's value, 0 to 255. Within 0.0001 and 0.16% of the sRGB curve, and exact at its ends.
 */
ALWAYS_INLINE Floats linear_from_srgb(Floats byte)
{
    Floats d = maximum(byte - 10, splat(0));
    Floats curve = 3.71609197e-8f + d * (-6.66531899e-11f + d * 7.63040889e-14f);
    curve = d * (-3.34679612e-6f + d * (9.15822875e-6f + d * curve));
    return minimum(curve + byte * (1 / (255 * 12.92f)), splat(1));
}

/* The reverse, within 0.01 and not yet rounded. The value is clamped first. */
ALWAYS_INLINE Floats srgb_from_linears(Floats value)
{
    value = clamp(value, 0, 1);
    Floats r = square_root(square_root(value));
    Floats curve = 286.296789f + r * (-85.5640432f + r * 20.7423215f);
    curve = -16.4749942f + r * (50.00861f + r * curve);
    return choose(less(value, splat(0.0031308f)), value * (255 * 12.92f), curve);
}

ALWAYS_INLINE Floats decode_field(Words word, NumberKind number, const int shift, const int bits)
{
    const uint32_t mask = (1u << bits) - 1;
    if (number == NUMBER_UNORM || number == NUMBER_UINT) {
        Ints field = (Ints)(word >> shift & mask);
        return number == NUMBER_UINT ? (Floats)field
               : bits == 8           ? to_floats(field) * (1.0f / 255)
                                     : to_floats(field) / (float)mask;
    }
    Ints field = (Ints)(word << (32 - shift - bits)) >> (32 - bits);
    return number == NUMBER_INT ? (Floats)field
                                : maximum(to_floats(field) / (float)(mask >> 1), splat(-1));
}

ALWAYS_INLINE FloatPair decode_16x2(Words word, NumberKind number)
{
    return number == NUMBER_FLOAT
               ? unpack_halves(word)
               : (FloatPair){decode_field(word, number, 0, 16), decode_field(word, number, 16, 16)};
}

/* Just the fields of the layout: what the format has no channel for may be anything. */
ALWAYS_INLINE Vectors decode_fields(const Format *format, PixelVector pixels, bool to_linear)
{
    const Words *words = pixels.words, word = words[0];
    NumberKind number = format->number;
    Vectors v = {0};
    switch (format->layout) {
    case LAYOUT_8888:
        UNROLLED_FOR (int c = 0; c < 3; c++)
            v.c[c] = to_linear && format->is_srgb
                         ? linear_from_srgb(to_floats((Ints)(word >> (16 - 8 * c) & 255)))
                         : decode_field(word, number, 16 - 8 * c, 8);
        v.c[3] = decode_field(word, number, 24, 8);
        return v;
    case LAYOUT_10_10_10_2:
        UNROLLED_FOR (int c = 0; c < 4; c++)
            v.c[c] = decode_field(word, number == NUMBER_UINT ? NUMBER_UINT : NUMBER_UNORM, 10 * c,
                                  c < 3 ? 10 : 2);
        return v;
    case LAYOUT_11_11_10: {
        FloatPair red_green = unpack_halves((word << 4 & 0x7ff0) | (word << 9 & 0x7ff00000));
        return (Vectors){{red_green.low, red_green.high, unpack_halves(word >> 22 << 5).low}};
    }
    case LAYOUT_9_9_9_5:
        UNROLLED_FOR (int c = 0; c < 3; c++)
            v.c[c] = to_floats((Ints)(word >> 9 * c & 511)) * (Floats)(((word >> 27) + 103) << 23);
        return v;
    case LAYOUT_16X2:
    case LAYOUT_16X4: {
        FloatPair first = decode_16x2(word, number), second = {0};
        if (format->layout == LAYOUT_16X4)
            second = decode_16x2(words[1], number);
        return (Vectors){{first.low, first.high, second.low, second.high}};
    }
    case LAYOUT_24: return (Vectors){{to_floats((Ints)word) / (float)DEPTH_MAX}};
    default: return (Vectors){{(Floats)word, (Floats)words[1], (Floats)words[2], (Floats)words[3]}};
    }
}

/* What a channel that the format lacks reads as. */
ALWAYS_INLINE Floats missing_channel(const Format *format, int channel)
{
    return channel < 3 ? splat(0) : format->number >= NUMBER_INT ? (Floats)splat_int(1) : splat(1);
}

/* For colour formats. `to_linear` matters only to sRGB. */
ALWAYS_INLINE Vectors decode_pixels(const Format *format, PixelVector pixels, bool to_linear)
{
    Vectors color = decode_fields(format, pixels, to_linear);
    UNROLLED_FOR (int c = 0; c < 4; c++)
        if (!(format->channels >> c & 1))
            color.c[c] = missing_channel(format, c);
    return color;
}

/* NaNs differ by CPU and by the order of operands, so all are stored as one. */
ALWAYS_INLINE Floats with_one_nan(Floats value)
{
    return choose(less_or_equal(value, value), value, (Floats)splat_int(0x7fc00000));
}

ALWAYS_INLINE Words encode_field(Floats value, NumberKind number, const int bits)
{
    const int32_t mask = (1 << bits) - 1, most = mask >> 1;
    Ints raw = (Ints)value;
    switch (number) {
    case NUMBER_UNORM: return (Words)round_to_ints(clamp(value, 0, 1) * (float)mask);
    case NUMBER_SNORM:
        value = choose(less_or_equal(value, value), clamp(value, -1, 1), splat(0));
        return (Words)(round_to_ints(value * (float)most) & mask);
    case NUMBER_INT:
        return (Words)(minimum_int(maximum_int(raw, splat_int(-most - 1)), splat_int(most)) & mask);
    default: return (Words)choose_int(is_zero(raw & ~mask), raw, splat_int(mask));
    }
}

ALWAYS_INLINE Words encode_16x2(Floats low, Floats high, NumberKind number)
{
    return number == NUMBER_FLOAT
               ? pack_halves(with_one_nan(low), with_one_nan(high))
               : encode_field(low, number, 16) | encode_field(high, number, 16) << 16;
}

/* Negative values give 0, and finite ones stay finite. */
ALWAYS_INLINE Words encode_unsigned_float(Floats value, const int mantissa)
{
    const float largest = 65536.0f - (float)(32768 >> mantissa);
    Floats magnitude = absolute(maximum(splat(0), value)); /* NaN stays */
    magnitude = choose(less(magnitude, (Floats)splat_int(255 << 23)),
                       minimum(magnitude, splat(largest)), magnitude);
    return (Words)round_to_small_floats((Ints)magnitude, mantissa);
}

/* For colour formats that can be drawn to. It clamps and rounds as format_pack does, and includes
 * the filler. `from_linear` matters only to sRGB. */
ALWAYS_INLINE PixelVector encode_pixels(const Format *format, Vectors color, bool from_linear)
{
    NumberKind number = format->number;
    PixelVector pixels = {0};
    Words *words = pixels.words;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        if (!(format->channels >> c & 1))
            color.c[c] = missing_channel(format, c);
    switch (format->layout) {
    case LAYOUT_8888:
        words[0] = encode_field(color.c[3], number, 8) << 24;
        UNROLLED_FOR (int c = 0; c < 3; c++)
            words[0] |= (from_linear && format->is_srgb
                             ? (Words)round_to_ints(srgb_from_linears(color.c[c]))
                             : encode_field(color.c[c], number, 8))
                        << (16 - 8 * c);
        break;
    case LAYOUT_10_10_10_2:
        UNROLLED_FOR (int c = 0; c < 4; c++)
            words[0] |= encode_field(color.c[c], number == NUMBER_UINT ? NUMBER_UINT : NUMBER_UNORM,
                                     c < 3 ? 10 : 2)
                        << 10 * c;
        break;
    case LAYOUT_11_11_10:
        words[0] = encode_unsigned_float(color.c[0], 6) |
                   encode_unsigned_float(color.c[1], 6) << 11 |
                   encode_unsigned_float(color.c[2], 5) << 22;
        break;
    case LAYOUT_16X2:
    case LAYOUT_16X4:
        words[0] = encode_16x2(color.c[0], color.c[1], number);
        if (format->layout == LAYOUT_16X4)
            words[1] = encode_16x2(color.c[2], color.c[3], number);
        break;
    default:
        UNROLLED_FOR (int c = 0; c < 4; c++)
            if (c < format->words)
                words[c] = (Words)(number == NUMBER_FLOAT ? with_one_nan(color.c[c]) : color.c[c]);
    }
    return pixels;
}

#endif
