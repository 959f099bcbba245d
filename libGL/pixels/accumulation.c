#include "pixels/accumulation.h"

#include "pixels/lanes.h"

ALWAYS_INLINE Vec4 load_channel(AccumSpan span, int byte, int at, int count)
{
    return (Vec4)words_load(span.first + (ptrdiff_t)byte * span.pitch + at, count);
}

ALWAYS_INLINE void store_channel(AccumSpan span, int byte, int at, int count, Vec4 values)
{
    words_store(span.first + (ptrdiff_t)byte * span.pitch + at, (Words)values, count);
}

void accum_fill(AccumSpan span, Vec4 color)
{
    const float by_byte[4] = {color[2], color[1], color[0], color[3]};
    for (int byte = 0; byte < 4; byte++) {
        if (by_byte[byte] == 0)
            memset(span.first + (ptrdiff_t)byte * span.pitch, 0, span.count * sizeof(float));
        else
            for (int i = 0; i < span.count; i += WORD_LANES)
                store_channel(span, byte, i, span.count - i, (Vec4){0} + by_byte[byte]);
    }
}

void accum_scale_and_bias(AccumSpan span, float scale, float bias)
{
    for (int byte = 0; byte < 4; byte++)
        for (int i = 0; i < span.count; i += WORD_LANES)
            store_channel(span, byte, i, span.count - i,
                          load_channel(span, byte, i, span.count - i) * scale + bias);
}

ALWAYS_INLINE void gather_group(AccumSpan span, int at, int count, Words colors, float factor,
                                bool adds)
{
#pragma GCC unroll 4
    for (int byte = 0; byte < 4; byte++) {
        Vec4 values = words_to_floats(colors >> 8 * byte & 255) * factor;
        if (adds)
            values += load_channel(span, byte, at, count);
        store_channel(span, byte, at, count, values);
    }
}

void accum_gather(AccumSpan span, const uint32_t *colors, uint32_t set, float factor, bool adds)
{
    factor /= 255;
    int i = 0;
    for (; i + WORD_LANES <= span.count; i += WORD_LANES)
        gather_group(span, i, WORD_LANES, words_load(colors + i, WORD_LANES) | set, factor, adds);
    if (i < span.count)
        gather_group(span, i, span.count - i, words_load(colors + i, span.count - i) | set, factor,
                     adds);
}

ALWAYS_INLINE void return_group(AccumSpan span, int at, int count, float factor, uint32_t *colors)
{
    Words words = {0};
#pragma GCC unroll 4
    for (int byte = 0; byte < 4; byte++)
        words |= vec4_to_fixed(load_channel(span, byte, at, count) * factor, 255) << 8 * byte;
    words_store(colors + at, words, count);
}

void accum_return(AccumSpan span, float factor, uint32_t *colors)
{
    int i = 0;
    for (; i + WORD_LANES <= span.count; i += WORD_LANES)
        return_group(span, i, WORD_LANES, factor, colors);
    if (i < span.count)
        return_group(span, i, span.count - i, factor, colors);
}
