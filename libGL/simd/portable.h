/* The operations of vector.h in plain vector C, for any CPU. They follow x86 in the corner cases,
 * so that the pictures are the same. */
#ifndef SIMD_PORTABLE_H
#define SIMD_PORTABLE_H

#include <math.h>

#ifdef __aarch64__
#include <arm_neon.h>
#endif

/* With a NaN, both give `b`. */
ALWAYS_INLINE Floats minimum(Floats a, Floats b)
{
    return (Floats)(((a < b) & (Ints)a) | (~(a < b) & (Ints)b));
}

ALWAYS_INLINE Floats maximum(Floats a, Floats b)
{
    return (Floats)(((a > b) & (Ints)a) | (~(a > b) & (Ints)b));
}

ALWAYS_INLINE Floats square_root(Floats value)
{
#ifdef __aarch64__
    return vsqrtq_f32(value);
#else
    return (Floats){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

/* What does not fit, and NaN, become INT32_MIN. */
ALWAYS_INLINE Ints truncate_to_ints(Floats value)
{
    Ints fits = absolute(value) < 0x1p31f;
    return __builtin_convertvector((Floats)((Ints)value & fits), Ints) | (~fits & INT32_MIN);
}

/* Ties go to even. */
ALWAYS_INLINE Ints round_to_ints(Floats value)
{
    Ints has_fraction = absolute(value) < 0x1p23f;
    Floats shift = (Floats)((((Ints)value & INT32_MIN) | (Ints)splat(0x1p23f)) & has_fraction);
    return truncate_to_ints(value + shift - shift);
}

/* Each lane holds two signed 16-bit numbers; gives the sum of the two products. */
ALWAYS_INLINE Ints multiply_add_pairs(Ints a, Ints b)
{
    return ((Ints)((Words)a << 16) >> 16) * ((Ints)((Words)b << 16) >> 16) + (a >> 16) * (b >> 16);
}

ALWAYS_INLINE Halves subtract_saturated(Halves a, Halves b)
{
    return (a - b) & (Halves)(a > b);
}

/* The upper 16 bits of each product. */
ALWAYS_INLINE Halves multiply_high(Halves a, Halves b)
{
    typedef uint32_t Wide __attribute__((vector_size(32)));
    return __builtin_convertvector(
        __builtin_convertvector(a, Wide) * __builtin_convertvector(b, Wide) >> 16, Halves);
}

/* Rounds to nearest, for up to 255 * 255. */
ALWAYS_INLINE Halves divide_by_255(Halves value)
{
    value += 128;
    return (value + (value >> 8)) >> 8;
}

ALWAYS_INLINE Floats interleave_low(Floats a, Floats b)
{
    return __builtin_shufflevector(a, b, 0, 4, 1, 5);
}

ALWAYS_INLINE Floats interleave_high(Floats a, Floats b)
{
    return __builtin_shufflevector(a, b, 2, 6, 3, 7);
}

ALWAYS_INLINE Floats low_pairs(Floats a, Floats b)
{
    return __builtin_shufflevector(a, b, 0, 1, 4, 5);
}

ALWAYS_INLINE Floats high_pairs(Floats a, Floats b)
{
    return __builtin_shufflevector(a, b, 2, 3, 6, 7);
}

ALWAYS_INLINE Floats even_lanes(Floats a, Floats b)
{
    return __builtin_shufflevector(a, b, 0, 2, 4, 6);
}

ALWAYS_INLINE Floats odd_lanes(Floats a, Floats b)
{
    return __builtin_shufflevector(a, b, 1, 3, 5, 7);
}

ALWAYS_INLINE Words clamp_to_byte(Ints value)
{
    return (Words)(((value & (value > 0)) | (value > 255)) & 255);
}

/* Clamps each to a byte; `first` becomes the lowest. */
ALWAYS_INLINE Words pack_bytes(Ints first, Ints second, Ints third, Ints fourth)
{
    return clamp_to_byte(first) | clamp_to_byte(second) << 8 | clamp_to_byte(third) << 16 |
           clamp_to_byte(fourth) << 24;
}

/* A bit for each lane, the first lowest. */
ALWAYS_INLINE unsigned negative_lanes(Ints value)
{
    Ints bits = value >> 31 & (Ints){1, 2, 4, 8};
#ifdef __aarch64__
    return (unsigned)vaddvq_s32(bits);
#else
    return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

#endif
