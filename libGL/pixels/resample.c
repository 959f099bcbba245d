#include "pixels/resample.h"

#include "pixels/lanes.h"
#include "pixels/spans.h"

#include <stdlib.h>

Tap tap_linear(double position, int first, int last)
{
    /* Shifted by a pixel so that truncation rounds down. */
    int fixed = (int)((position + 0.5) * TAP_WHOLE + 0.5), pixel = fixed / TAP_WHOLE - 1;
    return (Tap){clamp_int(pixel, first, last), clamp_int(pixel + 1, first, last),
                 fixed % TAP_WHOLE};
}

ALWAYS_INLINE void pick(const uint32_t *row, const int words, const Tap *taps, int count,
                        uint32_t *out)
{
#pragma GCC unroll 4
    for (int i = 0; i < count; i++)
        memcpy(out + i * words, row + taps[i].first * words, words * sizeof *row);
}

void resample_nearest(const uint32_t *row, int words, const Tap *taps, int count, uint32_t *out)
{
    if (words == 1)
        pick(row, 1, taps, count, out);
    else if (words == 2)
        pick(row, 2, taps, count, out);
    else
        pick(row, 4, taps, count, out);
}

void resample_repeat(const uint32_t *row, int count, int times, uint32_t *out)
{
    for (int i = 0; i < count; i++, out += times)
        for (int done = 0; done < times; done += WORD_LANES)
            words_store(out + done, (Words){0} + row[i], WORD_LANES);
}

/* `weights` has the same number in both halves of each word. */
ALWAYS_INLINE Words mix_colors(Words a, Words b, Words weights)
{
    HalfWords of_b = (HalfWords)weights, of_a = TAP_WHOLE - of_b;
    HalfWords even = ((HalfWords)a & 255) * of_a + ((HalfWords)b & 255) * of_b + TAP_WHOLE / 2;
    HalfWords odd = ((HalfWords)a >> 8) * of_a + ((HalfWords)b >> 8) * of_b + TAP_WHOLE / 2;
    return (Words)(even >> 8 | (odd & 0xff00));
}

ALWAYS_INLINE Words mix_along_row(const uint32_t *row, const Tap *a, const Tap *b, const Tap *c,
                                  const Tap *d)
{
    Words weights = {a->weight, b->weight, c->weight, d->weight};
    return mix_colors((Words){row[a->first], row[b->first], row[c->first], row[d->first]},
                      (Words){row[a->second], row[b->second], row[c->second], row[d->second]},
                      weights << 16 | weights);
}

void resample_colors(const uint32_t *lower, const uint32_t *upper, int weight, const Tap *taps,
                     int count, uint32_t *out)
{
    Words weights = (Words){0} + (uint32_t)weight * 0x10001;
    for (int i = 0, last = count - 1; i < count; i += WORD_LANES) {
        const Tap *a = &taps[i], *b = &taps[min_int(i + 1, last)];
        const Tap *c = &taps[min_int(i + 2, last)], *d = &taps[min_int(i + 3, last)];
        Words below = mix_along_row(lower, a, b, c, d), above = mix_along_row(upper, a, b, c, d);
        words_store(out + i, mix_colors(below, above, weights), count - i);
    }
}

static uint64_t weigh(uint64_t a, uint64_t b, int weight)
{
    return a * (TAP_WHOLE - weight) + b * weight;
}

void resample_depths(const uint32_t *lower, const uint32_t *upper, int weight, const Tap *taps,
                     int count, uint32_t *out)
{
    enum { WHOLE = TAP_WHOLE * TAP_WHOLE };
    for (int i = 0; i < count; i++) {
        Tap tap = taps[i];
        uint64_t sum = weigh(weigh(lower[tap.first], lower[tap.second], tap.weight),
                             weigh(upper[tap.first], upper[tap.second], tap.weight), weight);
        out[i] = (sum + WHOLE / 2) / WHOLE;
    }
}

ALWAYS_INLINE Words add_neighbours(Words a, Words b)
{
    return (Words){a[0], a[2], b[0], b[2]} + (Words){a[1], a[3], b[1], b[3]};
}

void resample_halve(const uint32_t *lower, const uint32_t *upper, int count, uint32_t *out)
{
    for (; count > 0; count -= WORD_LANES, lower += 8, upper += 8, out += WORD_LANES) {
        Words even[2] = {0}, odd[2] = {0};
#pragma GCC unroll 2
        for (int half = 0; half < 2; half++) {
            int left = 2 * count - half * WORD_LANES;
            if (left <= 0)
                break;
            HalfWords a = (HalfWords)words_load(lower + half * WORD_LANES, left);
            HalfWords b = (HalfWords)words_load(upper + half * WORD_LANES, left);
            even[half] = (Words)((a & 255) + (b & 255));
            odd[half] = (Words)((a >> 8) + (b >> 8));
        }
        HalfWords low = ((HalfWords)add_neighbours(even[0], even[1]) + 2) >> 2;
        HalfWords high = ((HalfWords)add_neighbours(odd[0], odd[1]) + 2) >> 2;
        words_store(out, (Words)(low | high << 8), count);
    }
}

void resample_mix(uint32_t *colors, const uint32_t *other, int weight, int count)
{
    Words weights = (Words){0} + (uint32_t)weight * 0x10001;
    for (int i = 0; i < count; i += WORD_LANES) {
        Words mixed = mix_colors(words_load(colors + i, count - i),
                                 words_load(other + i, count - i), weights);
        words_store(colors + i, mixed, count - i);
    }
}

void words_merge(uint32_t *to, const uint32_t *from, int count, WordMerge merge)
{
    for (int i = 0; i < count; i += WORD_LANES) {
        Words words = (words_load(from + i, count - i) & merge.keep) | merge.set;
        if (merge.preserve)
            words |= words_load(to + i, count - i) & merge.preserve;
        words_store(to + i, words, count - i);
    }
}

static Words repeated(PixelWords pixel, int words)
{
    const uint32_t *at = pixel.words;
    return (Words){at[0], at[1 & (words - 1)], at[2 & (words - 1)], at[words - 1]};
}

void pixels_mask(uint32_t *to, const uint32_t *from, int count, int words, PixelWords keep,
                 PixelWords set)
{
    Words kept = repeated(keep, words), added = repeated(set, words);
    count *= words;
    if ((kept[0] & kept[1] & kept[2] & kept[3]) == UINT32_MAX) {
        if (to != from)
            memcpy(to, from, count * sizeof *to);
        return;
    }
    for (int i = 0; i < count; i += WORD_LANES)
        words_store(to + i, (words_load(from + i, count - i) & kept) | added, count - i);
}

/* A value with no weight has no effect, even if it is infinite. */
ALWAYS_INLINE Vec4 mix_floats(Vec4 a, Vec4 b, int weight)
{
    float of_b = (float)weight / TAP_WHOLE;
    return weight ? a * (1 - of_b) + b * of_b : a;
}

/* How many of the taps, at least one, lie within one span of the source. */
static int taps_in_reach(const Tap *taps, int count)
{
    while (abs(taps[count - 1].first - taps[0].first) >= SPAN - 1)
        count = (count + 1) / 2;
    return count;
}

static bool is_halving(const Tap *taps, int count)
{
    int differences = 0;
    for (int i = 0, x = taps->first; i < count; i++, x += 2)
        differences |=
            (taps[i].first - x) | (taps[i].second - x - 1) | (taps[i].weight - TAP_WHOLE / 2);
    return differences == 0;
}

void resample_floats(const PixelBlock *block, Tap rows, const Tap *taps, int count, Vec4 *colors)
{
    bool halves = rows.weight == TAP_WHOLE / 2 && is_halving(taps, count);
    for (int reached; count > 0; count -= reached, taps += reached, colors += reached) {
        reached = taps_in_reach(taps, count);
        int left = min_int(taps[0].first, taps[reached - 1].first);
        int length = max_int(taps[0].second, taps[reached - 1].second) + 1 - left;
        Vec4 line[SPAN], upper[SPAN];
        span_read_colors(block, left, rows.first, length, line);
        if (rows.weight) {
            span_read_colors(block, left, rows.second, length, upper);
            for (int x = 0; !halves && x < length; x++)
                line[x] = mix_floats(line[x], upper[x], rows.weight);
        }
        for (int i = 0; halves && i < reached; i++)
            colors[i] = (line[2 * i] * 0.25f + upper[2 * i] * 0.25f) +
                        (line[2 * i + 1] * 0.25f + upper[2 * i + 1] * 0.25f);
        for (int i = 0; !halves && i < reached; i++)
            colors[i] =
                mix_floats(line[taps[i].first - left], line[taps[i].second - left], taps[i].weight);
    }
}
