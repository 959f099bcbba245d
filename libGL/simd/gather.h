/* Loading each lane from a place of its own, and moving values about within quarters. */
#ifndef SIMD_GATHER_H
#define SIMD_GATHER_H

#include "simd/vector.h"

/* F's results for the first lane of each quarter, with commas between. */
#if LANES == 16
#define EACH_QUARTER(F, x) F(x, 0), F(x, 4), F(x, 8), F(x, 12)
#elif LANES == 8
#define EACH_QUARTER(F, x) F(x, 0), F(x, 4)
#else
#define EACH_QUARTER(F, x) F(x, 0)
#endif

/* Each quarter gets its own lane `n`, a constant, four times. */
#define SAME_LANE(n, first) (first) + (n), (first) + (n), (first) + (n), (first) + (n)
#define spread_in_quarters(value, n)                                                               \
    __builtin_shufflevector(value, value, EACH_QUARTER(SAME_LANE, n))

/* Lane n gets the word at ADDRESS(n). */
#define WORD_AT(ADDRESS, n) *(const uint32_t *)(ADDRESS(n))
#define FOUR_WORDS(ADDRESS, n)                                                                     \
    WORD_AT(ADDRESS, n), WORD_AT(ADDRESS, n + 1), WORD_AT(ADDRESS, n + 2), WORD_AT(ADDRESS, n + 3)
#define LOAD_WORDS(ADDRESS) ((Words){EACH_QUARTER(FOUR_WORDS, ADDRESS)})

/* The 8 bytes at ADDRESS(n), for the first two lanes of each quarter or for the last two. */
typedef double Doubles __attribute__((vector_size(4 * LANES)));
typedef double LooseDouble __attribute__((aligned(4)));
#define PAIR_AT(ADDRESS, n) *(const LooseDouble *)(ADDRESS(n))
#define FIRST_PAIRS(ADDRESS, n) PAIR_AT(ADDRESS, n), PAIR_AT(ADDRESS, n + 1)
#define LAST_PAIRS(ADDRESS, n) PAIR_AT(ADDRESS, n + 2), PAIR_AT(ADDRESS, n + 3)
#define LOAD_PAIRS(WHICH, ADDRESS) ((Floats)(Doubles){EACH_QUARTER(WHICH, ADDRESS)})

/* The low half of each lane of `low`, with the high half of `high`'s. */
ALWAYS_INLINE Words join_halves(Words low, Words high)
{
#if LANES == 8
    return (Words)_mm256_blend_epi16((NativeInts)low, (NativeInts)high, 0xaa);
#else
    return (low & 0xffff) | (high & 0xffff0000);
#endif
}

#endif
