/* The operations of vector.h that x86 has an instruction for. portable.h defines what they mean. */
#ifndef SIMD_X86_H
#define SIMD_X86_H

#if LANES == 16
#include <immintrin.h>
#define X86(name) _mm512_##name
typedef __m512i NativeInts;
#elif LANES == 8
#include <immintrin.h>
#define X86(name) _mm256_##name
typedef __m256i NativeInts;
#else
#include <emmintrin.h>
#define X86(name) _mm_##name
typedef __m128i NativeInts;
#endif

#define X86_INTS(name, a, b) X86(name)((NativeInts)(a), (NativeInts)(b))

ALWAYS_INLINE Floats minimum(Floats a, Floats b)
{
    return X86(min_ps)(a, b);
}

ALWAYS_INLINE Floats maximum(Floats a, Floats b)
{
    return X86(max_ps)(a, b);
}

ALWAYS_INLINE Floats square_root(Floats value)
{
    return X86(sqrt_ps)(value);
}

ALWAYS_INLINE Ints round_to_ints(Floats value)
{
    return (Ints)X86(cvtps_epi32)(value);
}

ALWAYS_INLINE Ints truncate_to_ints(Floats value)
{
    return (Ints)X86(cvttps_epi32)(value);
}

ALWAYS_INLINE Ints multiply_add_pairs(Ints a, Ints b)
{
    return (Ints)X86_INTS(madd_epi16, a, b);
}

ALWAYS_INLINE Halves subtract_saturated(Halves a, Halves b)
{
    return (Halves)X86_INTS(subs_epu16, a, b);
}

ALWAYS_INLINE Halves multiply_high(Halves a, Halves b)
{
    return (Halves)X86_INTS(mulhi_epu16, a, b);
}

ALWAYS_INLINE Halves divide_by_255(Halves value)
{
    return (Halves)X86_INTS(mulhi_epu16, value + 128, (Halves){0} + 257);
}

ALWAYS_INLINE Floats interleave_low(Floats a, Floats b)
{
    return X86(unpacklo_ps)(a, b);
}

ALWAYS_INLINE Floats interleave_high(Floats a, Floats b)
{
    return X86(unpackhi_ps)(a, b);
}

ALWAYS_INLINE Floats low_pairs(Floats a, Floats b)
{
    return X86(shuffle_ps)(a, b, 0x44);
}

ALWAYS_INLINE Floats high_pairs(Floats a, Floats b)
{
    return X86(shuffle_ps)(a, b, 0xee);
}

ALWAYS_INLINE Floats even_lanes(Floats a, Floats b)
{
    return X86(shuffle_ps)(a, b, 0x88);
}

ALWAYS_INLINE Floats odd_lanes(Floats a, Floats b)
{
    return X86(shuffle_ps)(a, b, 0xdd);
}

ALWAYS_INLINE Words pack_bytes(Ints first, Ints second, Ints third, Ints fourth)
{
    NativeInts odd = X86_INTS(packs_epi32, first, third);
    NativeInts even = X86_INTS(packs_epi32, second, fourth);
    NativeInts planar = X86(packus_epi16)(odd, even);
#if LANES == 4
    NativeInts pairs = _mm_unpacklo_epi8(planar, _mm_srli_si128(planar, 8));
    return (Words)_mm_unpacklo_epi16(pairs, _mm_srli_si128(pairs, 8));
#else
    return (Words)X86_INTS(shuffle_epi8, planar, (lane_numbers() & 3) * 0x01010101 + 0x0c040800);
#endif
}

#if LANES == 16
typedef __mmask16 Mask;

ALWAYS_INLINE unsigned negative_lanes(Ints value)
{
    return _mm512_movepi32_mask((NativeInts)value);
}

ALWAYS_INLINE Mask less(Floats a, Floats b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

ALWAYS_INLINE Mask less_or_equal(Floats a, Floats b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ);
}

ALWAYS_INLINE Mask less_int(Ints a, Ints b)
{
    return X86_INTS(cmplt_epi32_mask, a, b);
}

ALWAYS_INLINE Mask equal_int(Ints a, Ints b)
{
    return X86_INTS(cmpeq_epi32_mask, a, b);
}

ALWAYS_INLINE Mask mask_of(unsigned lanes)
{
    return (Mask)lanes;
}

ALWAYS_INLINE unsigned lanes_of(Mask mask)
{
    return mask;
}

ALWAYS_INLINE Ints choose_int(Mask mask, Ints where_true, Ints where_false)
{
    return (Ints)_mm512_mask_blend_epi32(mask, (NativeInts)where_false, (NativeInts)where_true);
}

ALWAYS_INLINE Floats round_down(Floats value)
{
    return _mm512_floor_ps(value);
}

ALWAYS_INLINE Ints look_up(const void *table, Ints index)
{
    return (Ints)X86_INTS(permutexvar_epi32, index, load_ints(table));
}

ALWAYS_INLINE Ints pick_lanes(const void *values, Ints index)
{
    return look_up(values, index);
}

ALWAYS_INLINE Floats repeat_quarter(const void *a)
{
    return _mm512_broadcast_f32x4(_mm_loadu_ps(a));
}

ALWAYS_INLINE Ints load_quarters(const void *a, const void *b, const void *c, const void *d)
{
    __m512 value = _mm512_castps128_ps512(_mm_loadu_ps(a));
    value = _mm512_insertf32x4(value, _mm_loadu_ps(b), 1);
    value = _mm512_insertf32x4(value, _mm_loadu_ps(c), 2);
    return (Ints)_mm512_insertf32x4(value, _mm_loadu_ps(d), 3);
}

ALWAYS_INLINE void store_quarters(Ints value, void *a, void *b, void *c, void *d)
{
    _mm_storeu_ps(a, _mm512_castps512_ps128((Floats)value));
    _mm_storeu_ps(b, _mm512_extractf32x4_ps((Floats)value, 1));
    _mm_storeu_ps(c, _mm512_extractf32x4_ps((Floats)value, 2));
    _mm_storeu_ps(d, _mm512_extractf32x4_ps((Floats)value, 3));
}

ALWAYS_INLINE void store_chosen(int32_t *address, unsigned lanes, Ints value)
{
    NativeInts all = (NativeInts)value;
    store_ints(address, (Ints)_mm512_mask_compress_epi32(all, (Mask)lanes, all));
}
#else
ALWAYS_INLINE unsigned negative_lanes(Ints value)
{
    return (unsigned)X86(movemask_ps)((Floats)value);
}
#endif

#if LANES == 8
ALWAYS_INLINE Floats round_down(Floats value)
{
    return _mm256_floor_ps(value);
}

/* AMD's CPUs take twice as long over this if it reads memory itself. */
ALWAYS_INLINE Ints permuted(Ints values, Ints index)
{
    __asm__("" : "+x"(values));
    return (Ints)X86_INTS(permutevar8x32_epi32, values, index);
}

ALWAYS_INLINE Ints look_up(const void *table, Ints index)
{
    Floats low = (Floats)permuted(load_ints(table), index);
    Floats high = (Floats)permuted(load_ints((const Ints *)table + 1), index);
    return (Ints)_mm256_blendv_ps(low, high, (Floats)(index << 28));
}

ALWAYS_INLINE Ints pick_lanes(const void *values, Ints index)
{
    return permuted(load_ints(values), index);
}

ALWAYS_INLINE void store_chosen(int32_t *address, unsigned lanes, Ints value)
{
    NativeInts order = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)&lanes_listed[lanes]));
    store_ints(address, permuted(value, (Ints)order));
}

#define repeat_quarter(a) _mm256_broadcast_ps((const void *)(a))
#define load_quarters(a, b, c, d) (Ints) _mm256_loadu2_m128((const void *)(b), (const void *)(a))
#define store_quarters(value, a, b, c, d)                                                          \
    _mm256_storeu2_m128((void *)(b), (void *)(a), (Floats)(value))
#endif

#if LANES > 4
ALWAYS_INLINE Ints minimum_int(Ints a, Ints b)
{
    return (Ints)X86_INTS(min_epi32, a, b);
}

ALWAYS_INLINE Ints maximum_int(Ints a, Ints b)
{
    return (Ints)X86_INTS(max_epi32, a, b);
}

ALWAYS_INLINE Halves blend_bytes(Halves a, Halves b, Halves weight)
{
    return a + (Halves)X86_INTS(mulhrs_epi16, b - a, weight);
}

ALWAYS_INLINE Halves blend_weight(Ints weight)
{
    return (Halves)(weight << 7 | weight << 23);
}

ALWAYS_INLINE Halves blend_weight_of_low_byte(Ints value)
{
    return (Halves)X86_INTS(shuffle_epi8, value, (lane_numbers() & 3) * 0x04000400 + 0x00800080) >>
           1;
}
#endif

#endif
