/* Floats of 16 bits, two in a lane, and their unsigned kin of 11 and 10 bits. */
#ifndef SIMD_HALF_FLOATS_H
#define SIMD_HALF_FLOATS_H

#include "simd/vector.h"

typedef struct {
    Floats low, high;
} FloatPair;

/* Five bits of exponent and `mantissa` bits below them, from a float's bits without its sign. Ties
 * go to even, and too much is infinity. */
ALWAYS_INLINE Ints round_to_small_floats(Ints magnitude, const int mantissa)
{
    const int dropped = 23 - mantissa, aligner = (113 + dropped) << 23;
    Ints subnormal = (Ints)((Floats)magnitude + (Floats)splat_int(aligner)) - aligner;
    Ints half = (1 << (dropped - 1)) - 1 + (magnitude >> dropped & 1);
    Ints normal =
        minimum_int((magnitude - (112 << 23) + half) >> dropped, splat_int(31 << mantissa));
    Ints bits = choose_int(less_int(magnitude, splat_int(113 << 23)), subnormal, normal);
    return choose_int(less_int(splat_int(255 << 23), magnitude), splat_int(63 << (mantissa - 1)),
                      bits);
}

/* pack_halves keeps a NaN's bits alike everywhere only if they are 0x7fc00000. */
#if LANES == 16
ALWAYS_INLINE FloatPair unpack_halves(Words pair)
{
    return (FloatPair){_mm512_cvtph_ps(_mm512_cvtepi32_epi16((NativeInts)pair)),
                       _mm512_cvtph_ps(_mm512_cvtepi32_epi16((NativeInts)(pair >> 16)))};
}

ALWAYS_INLINE Words pack_halves(Floats low, Floats high)
{
    return (Words)_mm512_cvtepu16_epi32(_mm512_maskz_cvtps_ph(ALL_LANES, low, 0)) |
           (Words)_mm512_cvtepu16_epi32(_mm512_maskz_cvtps_ph(ALL_LANES, high, 0)) << 16;
}
#elif LANES == 8
/* F16C's two instructions; choose_kernels.c checks for them. */
ALWAYS_INLINE Floats widen_halves(__m128i halves)
{
    Floats floats;
    __asm__("vcvtph2ps %1, %0" : "=x"(floats) : "x"(halves));
    return floats;
}

ALWAYS_INLINE __m128i narrow_to_halves(Floats floats)
{
    __m128i halves;
    __asm__("vcvtps2ph $0, %1, %0" : "=x"(halves) : "x"(floats));
    return halves;
}

ALWAYS_INLINE FloatPair unpack_halves(Words pair)
{
    const Ints lows_first = {0x05040100, 0x0d0c0908, 0x07060302, 0x0f0e0b0a,
                             0x05040100, 0x0d0c0908, 0x07060302, 0x0f0e0b0a};
    NativeInts sorted = _mm256_permute4x64_epi64(X86_INTS(shuffle_epi8, pair, lows_first), 0xd8);
    return (FloatPair){widen_halves(_mm256_castsi256_si128(sorted)),
                       widen_halves(_mm256_extracti128_si256(sorted, 1))};
}

ALWAYS_INLINE Words pack_halves(Floats low, Floats high)
{
    __m128i a = narrow_to_halves(low), b = narrow_to_halves(high);
    return (Words)_mm256_set_m128i(_mm_unpackhi_epi16(a, b), _mm_unpacklo_epi16(a, b));
}
#else
ALWAYS_INLINE Floats float_from_high_half(Ints word)
{
    Ints shifted = word >> 3 & 0x0fffe000;
    Ints bits = shifted + (112 << 23);
    bits += less_int(splat_int((31 << 23) - 1), shifted) & 112 << 23;
    bits |= less_int(splat_int(31 << 23), shifted) & 1 << 22;
    Floats subnormal = (Floats)(shifted + (113 << 23)) - 0x1p-14f;
    bits = choose_int(less_int(shifted, splat_int(1 << 23)), (Ints)subnormal, bits);
    return (Floats)(bits | (word & INT32_MIN));
}

ALWAYS_INLINE FloatPair unpack_halves(Words pair)
{
    return (FloatPair){float_from_high_half((Ints)(pair << 16)), float_from_high_half((Ints)pair)};
}

ALWAYS_INLINE Words halves_from_floats(Floats value)
{
    return (Words)round_to_small_floats((Ints)absolute(value), 10) | ((Words)value >> 16 & 0x8000);
}

ALWAYS_INLINE Words pack_halves(Floats low, Floats high)
{
    return halves_from_floats(low) | halves_from_floats(high) << 16;
}
#endif

#endif
