/* Four pixels at a time, in the vectors that every CPU has: these loops wait on memory, so wider
 * ones would gain little. */
#ifndef PIXELS_LANES_H
#define PIXELS_LANES_H

#include "support/base.h"

#include <string.h>

enum { WORD_LANES = 4 };

typedef uint32_t Words __attribute__((vector_size(16)));
typedef int32_t SignedWords __attribute__((vector_size(16)));
typedef uint16_t HalfWords __attribute__((vector_size(16)));

/* These two touch only the first `count` words, if that is less than a whole vector. */
ALWAYS_INLINE Words words_load(const void *from, int count)
{
    Words words = {0};
    if (LIKELY(count >= WORD_LANES)) {
        memcpy(&words, from, sizeof words);
        return words;
    }
    uint32_t some[WORD_LANES] = {0};
    memcpy(some, from, count * sizeof *some);
    return (Words){some[0], some[1], some[2], some[3]};
}

ALWAYS_INLINE void words_store(void *to, Words words, int count)
{
    if (LIKELY(count >= WORD_LANES)) {
        memcpy(to, &words, sizeof words);
        return;
    }
    uint32_t some[WORD_LANES] = {words[0], words[1], words[2], words[3]};
    memcpy(to, some, count * sizeof *some);
}

/* For words below 2^31. */
ALWAYS_INLINE Vec4 words_to_floats(Words words)
{
    return __builtin_convertvector((SignedWords)words, Vec4);
}

ALWAYS_INLINE Vec4 vec4_select(SignedWords condition, Vec4 yes, Vec4 no)
{
    return (Vec4)(((SignedWords)yes & condition) | ((SignedWords)no & ~condition));
}

/* NaN gives 0. */
ALWAYS_INLINE Vec4 lanes_clamp_unit(Vec4 v)
{
    const Vec4 zero = {0}, one = zero + 1;
#ifdef __SSE__
    return __builtin_ia32_minps(__builtin_ia32_maxps(v, zero), one);
#else
    return vec4_select(v > zero, vec4_select(v < one, v, one), zero);
#endif
}

/* unit_to_fixed in each lane, for a `max` below 2^23. */
ALWAYS_INLINE Words vec4_to_fixed(Vec4 v, float max)
{
    return (Words)(lanes_clamp_unit(v) * max + 0x1p23f) & 0x7fffff;
}

/* The nearest entry to each channel, in tables whose last entries are numbered `last`. */
ALWAYS_INLINE SignedWords nearest_entries(Vec4 color, Vec4 last)
{
    return __builtin_convertvector(lanes_clamp_unit(color) * last + 0.5f, SignedWords);
}

#endif
