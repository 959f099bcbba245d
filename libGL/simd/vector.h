/* The vectors that kernels are written in. A kernel file is compiled once for each instruction set,
 * with LANES 4, 8 or 16. Every operation here gives the same bits on all of them. */
#ifndef SIMD_VECTOR_H
#define SIMD_VECTOR_H

#include "simd/lane_tables.h"

#include <string.h>

#if defined(KERNELS_AVX512)
#define LANES 16
#define KERNEL_SET "avx512"
#elif defined(KERNELS_AVX2)
#define LANES 8
#define KERNEL_SET "avx2"
#elif defined(KERNELS_SSE2)
#define LANES 4
#define KERNEL_SET "sse2"
#else
#define LANES 4
#define KERNEL_SET "portable"
#endif

/* Follows a declaration, to give each instruction set's copy a symbol of its own. */
#define KERNEL(name) __asm__(#name "_" KERNEL_SET)

#define ALL_LANES ((1u << LANES) - 1)
#define EACH_LANE(lane) _Pragma("GCC unroll 16") for (int lane = 0; lane < LANES; lane++)
#define UNROLLED_FOR _Pragma("GCC unroll 10") for

typedef float Floats __attribute__((vector_size(4 * LANES)));
typedef int32_t Ints __attribute__((vector_size(4 * LANES)));
typedef uint32_t Words __attribute__((vector_size(4 * LANES)));
typedef uint16_t Halves __attribute__((vector_size(4 * LANES)));

/* A Vec4 in each lane. */
typedef struct {
    Floats c[4];
} Vectors;

ALWAYS_INLINE Floats splat(float value)
{
    return value - (Floats){0};
}

ALWAYS_INLINE Ints splat_int(int32_t value)
{
    return value + (Ints){0};
}

ALWAYS_INLINE Vectors splat_vector(Vec4 value)
{
    return (Vectors){{splat(value[0]), splat(value[1]), splat(value[2]), splat(value[3])}};
}

ALWAYS_INLINE Ints load_ints(const void *address)
{
    Ints value;
    memcpy(&value, address, sizeof value);
    return value;
}

ALWAYS_INLINE void store_ints(void *address, Ints value)
{
    memcpy(address, &value, sizeof value);
}

ALWAYS_INLINE Ints lane_numbers(void)
{
#if LANES == 16
    return (Ints){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
#elif LANES == 8
    return (Ints){0, 1, 2, 3, 4, 5, 6, 7};
#else
    return (Ints){0, 1, 2, 3};
#endif
}

ALWAYS_INLINE Floats to_floats(Ints value)
{
    return __builtin_convertvector(value, Floats);
}

ALWAYS_INLINE Floats absolute(Floats value)
{
    return (Floats)((Ints)value & INT32_MAX);
}

/* Makes the compiler read an array back from memory, which beats extracting its lanes. */
#define KEEP_IN_MEMORY(array) __asm__("" : "+m"(array))

#if defined(KERNELS_AVX512) || defined(KERNELS_AVX2) || defined(KERNELS_SSE2)
#include "simd/x86.h"
#else
#include "simd/portable.h"
#endif

#if LANES < 16
/* Without mask registers, a Mask is all ones in the lanes where it holds. */
typedef Ints Mask;

ALWAYS_INLINE Mask less(Floats a, Floats b)
{
    return a < b;
}

ALWAYS_INLINE Mask less_or_equal(Floats a, Floats b)
{
    return a <= b;
}

ALWAYS_INLINE Mask less_int(Ints a, Ints b)
{
    return a < b;
}

ALWAYS_INLINE Mask equal_int(Ints a, Ints b)
{
    return a == b;
}

ALWAYS_INLINE Mask mask_of(unsigned lanes)
{
    static const int32_t bits[] = {1, 2, 4, 8, 16, 32, 64, 128};
    return (splat_int((int32_t)lanes) & load_ints(bits)) == load_ints(bits);
}

ALWAYS_INLINE unsigned lanes_of(Mask mask)
{
    return negative_lanes(mask);
}

ALWAYS_INLINE Ints choose_int(Mask mask, Ints where_true, Ints where_false)
{
    return (mask & where_true) | (~mask & where_false);
}
#endif

ALWAYS_INLINE Floats choose(Mask mask, Floats where_true, Floats where_false)
{
    return (Floats)choose_int(mask, (Ints)where_true, (Ints)where_false);
}

ALWAYS_INLINE Mask is_zero(Ints value)
{
    return equal_int(value, splat_int(0));
}

ALWAYS_INLINE Mask is_negative(Ints value)
{
    return less_int(value, splat_int(0));
}

/* Zero where the mask holds. */
ALWAYS_INLINE Ints unless(Mask mask, Ints value)
{
#if LANES == 8 /* where the compiler would choose a slower blend */
    return (Ints)X86_INTS(andnot_si256, mask, value);
#else
    return choose_int(mask, splat_int(0), value);
#endif
}

ALWAYS_INLINE bool all_zero(Ints value)
{
    return lanes_of(is_zero(value)) == ALL_LANES;
}

#if LANES == 4
/* Stores the chosen lanes side by side. Up to LANES values may be written. */
ALWAYS_INLINE void store_chosen(int32_t *address, unsigned lanes, Ints value)
{
    int32_t values[LANES];
    store_ints(values, value);
    KEEP_IN_MEMORY(values);
    EACH_LANE (lane) {
        *address = values[lane];
        address += lanes >> lane & 1;
    }
}

ALWAYS_INLINE Ints minimum_int(Ints a, Ints b)
{
    return choose_int(less_int(a, b), a, b);
}

ALWAYS_INLINE Ints maximum_int(Ints a, Ints b)
{
    return choose_int(less_int(b, a), a, b);
}

ALWAYS_INLINE Floats round_down(Floats value)
{
    Floats whole = to_floats(truncate_to_ints(value));
    whole -= choose(less(value, whole), splat(1), splat(0));
    return choose(less(absolute(value), splat(0x1p23f)), whole, value);
}

/* `table` has 16 entries. */
ALWAYS_INLINE Ints look_up(const void *table, Ints index)
{
    const int32_t *entries = table;
    return (Ints){entries[index[0]], entries[index[1]], entries[index[2]], entries[index[3]]};
}

/* Lane n gets values[index[n]]. With four lanes an index may be up to 7. */
ALWAYS_INLINE Ints pick_lanes(const void *values, Ints index)
{
    return look_up(values, index);
}

/* Bytes from `a` to `b` by weight/256, rounded. The weight comes from blend_weight. */
ALWAYS_INLINE Halves blend_bytes(Halves a, Halves b, Halves weight)
{
    return ((a << 8) + (b - a) * weight + 128) >> 8;
}

ALWAYS_INLINE Halves blend_weight(Ints weight)
{
    return (Halves)(weight | weight << 16);
}

ALWAYS_INLINE Halves blend_weight_of_low_byte(Ints value)
{
    return blend_weight(value & 255);
}

/* A vector is made of LANES / 4 quarters of 16 bytes; those past that are not read or written. */
#define repeat_quarter(a) ((Floats)load_ints(a))
#define load_quarters(a, b, c, d) load_ints(a)
#define store_quarters(value, a, b, c, d) store_ints(a, value)
#endif

/* NaN gives `low`. */
ALWAYS_INLINE Floats clamp(Floats value, float low, float high)
{
    return minimum(maximum(value, splat(low)), splat(high));
}

ALWAYS_INLINE Ints absolute_int(Ints value)
{
    return maximum_int(value, -value);
}

ALWAYS_INLINE Ints negate_where(Mask mask, Ints value)
{
    return choose_int(mask, -value, value);
}

/* `bit`, a power of two, shifted to no more than bit 30. SSE2 can only shift all its lanes alike,
 * but a float's exponent does the same. */
ALWAYS_INLINE Ints shift_left(int32_t bit, Ints count)
{
    return LANES == 4 ? truncate_to_ints((Floats)((Ints)splat((float)bit) + (count << 23)))
                      : bit << count;
}

ALWAYS_INLINE int lowest_lane(unsigned lanes)
{
    return __builtin_ctz(lanes);
}

ALWAYS_INLINE int count_lanes(unsigned lanes)
{
    /* SSE2 has no instruction for it: look it up among 16 hexadecimal digits. */
    return LANES == 4 ? (int)(0x4332322132212110u >> 4 * lanes & 15) : __builtin_popcount(lanes);
}

/* In each lane, how many of `lanes` come before it: where store_chosen puts it. */
ALWAYS_INLINE Ints lanes_before(unsigned lanes)
{
    uint64_t counts = lanes_counted[lanes & 255];
#if LANES == 16
    uint64_t rest =
        lanes_counted[lanes >> 8] + __builtin_popcount(lanes & 255) * 0x0101010101010101u;
    return (Ints)_mm512_cvtepu8_epi32(_mm_set_epi64x((int64_t)rest, (int64_t)counts));
#elif LANES == 8
    return (Ints)_mm256_cvtepu8_epi32(_mm_cvtsi64_si128((int64_t)counts));
#else
    return (Ints){0, (uint8_t)(counts >> 8), (uint8_t)(counts >> 16), (uint8_t)(counts >> 24)};
#endif
}

ALWAYS_INLINE unsigned first_lanes(int count)
{
    return count >= LANES ? ALL_LANES : (1u << count) - 1;
}

/* Transposes the 4x4 matrix in each quarter. */
ALWAYS_INLINE Vectors transpose(Floats a, Floats b, Floats c, Floats d)
{
    Floats ab_low = interleave_low(a, b), ab_high = interleave_high(a, b);
    Floats cd_low = interleave_low(c, d), cd_high = interleave_high(c, d);
    return (Vectors){{low_pairs(ab_low, cd_low), high_pairs(ab_low, cd_low),
                      low_pairs(ab_high, cd_high), high_pairs(ab_high, cd_high)}};
}

/* Lane n gets the 16 bytes at ADDRESS(n). Loads and shuffles beat any CPU's gather instruction. */
#define LOAD_EVERY_FOURTH(ADDRESS, n)                                                              \
    (Floats) load_quarters(ADDRESS(n), ADDRESS(n + 4), ADDRESS(n + 8), ADDRESS(n + 12))
#define LOAD_VECTORS(ADDRESS)                                                                      \
    transpose(LOAD_EVERY_FOURTH(ADDRESS, 0), LOAD_EVERY_FOURTH(ADDRESS, 1),                        \
              LOAD_EVERY_FOURTH(ADDRESS, 2), LOAD_EVERY_FOURTH(ADDRESS, 3))

ALWAYS_INLINE Vectors load_vectors(const void *first, size_t stride)
{
#define STRIDED(lane) ((const char *)first + (lane)*stride)
    return LOAD_VECTORS(STRIDED);
#undef STRIDED
}

/* Lane n gets the 16 bytes at base + indices[n] * stride. */
ALWAYS_INLINE Vectors gather_vectors(const void *base, const int32_t *indices, size_t stride)
{
#define INDEXED(lane) ((const char *)base + (uint32_t)indices[lane] * stride)
    return LOAD_VECTORS(INDEXED);
#undef INDEXED
}

ALWAYS_INLINE void store_vectors(Vec4 *first, Vectors value)
{
    Vectors rows = transpose(value.c[0], value.c[1], value.c[2], value.c[3]);
    UNROLLED_FOR (int i = 0; i < 4; i++)
        store_quarters((Ints)rows.c[i], first + i, first + i + 4, first + i + 8, first + i + 12);
}

ALWAYS_INLINE Ints gather_ints(const int32_t *base, const int32_t *indices)
{
    int32_t values[LANES];
    EACH_LANE (lane)
        values[lane] = base[indices[lane]];
    return load_ints(values);
}

#endif
