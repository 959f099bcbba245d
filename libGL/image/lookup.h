/* What the files of the shaders' sampler share. sample_wave.c turns a request into a Lookup, which
 * is filtered from the texture's own images (filter_images.c) or from its copy (filter_texels.c).
 */
#ifndef IMAGE_LOOKUP_H
#define IMAGE_LOOKUP_H

#include "image/byte_filter.h"
#include "image/gradients.h"
#include "image/pixel_vectors.h"
#include "image/sampler.h"
#include "simd/wave_rows.h"

#define EACH_VECTOR(lane, range)                                                                   \
    for (ptrdiff_t lane = (range)->first, lane##_end = (range)->end; lane < lane##_end;            \
         lane += LANES)

typedef struct {
    const Sampler *sampler;
    int first, end;
    const WaveRow *coords[3]; /* on a cube map's face */
    const WaveRow *layers;    /* or faces: integers within range, or NULL */
    const WaveRow *reference; /* NULL unless depths are compared; as the format stores them */
    const WaveRow *lod;       /* before the sampler's bias and limits; NULL unless it needs_lod */
    bool has_offset;
    const int8_t *offset;
    unsigned wanted;    /* a bit for each field */
    WaveRow *fields[4]; /* for the results; any that is not wanted may be written too */
} Lookup;

void filter_images(const Lookup *lookup) KERNEL(filter_images);
void locate_texels(const Lookup *lookup, Located *located) KERNEL(locate_texels);
void filter_texels(const Lookup *lookup, const Located *located) KERNEL(filter_texels);

void filter_anisotropically(Lookup *lookup, const SampleRequest *request)
    KERNEL(filter_anisotropically);

ALWAYS_INLINE bool reads_copy(const Lookup *lookup)
{
    return lookup->sampler->texels && !lookup->has_offset;
}

ALWAYS_INLINE void filter(const Lookup *lookup, Located *located)
{
    if (reads_copy(lookup)) {
        locate_texels(lookup, located);
        filter_texels(lookup, located);
    } else {
        filter_images(lookup);
    }
}

/* These take the coordinates from the request, and the rest from the lookup. */
void fetch_texels(const Lookup *lookup, const SampleRequest *request) KERNEL(fetch_texels);
void fetch_sizes(const Sampler *sampler, const SampleRequest *request) KERNEL(fetch_sizes);

/* Sections 3.8.11 and 3.8.12, for each lane. */
typedef struct {
    Ints level;
    Floats fraction; /* of the next level */
    Ints is_linear;  /* all ones or zero */
} LevelChoice;

/* Narrows the limits to the levels that there are, where that changes no choice. */
ALWAYS_INLINE Filtering filtering_within_levels(const Sampler *sampler)
{
    Filtering filtering = sampler->filtering;
    filtering.min_lod = clamp_float(filtering.min_lod, 0, (float)sampler->last_level + 1);
    filtering.max_lod = clamp_float(filtering.max_lod, 0, (float)sampler->last_level + 1);
    return filtering;
}

ALWAYS_INLINE LevelChoice choose_levels(const Filtering *filtering, int last_level, Floats lod)
{
    LevelChoice choice = {.is_linear = splat_int(-filtering->minifies_linearly)};
    lod = clamp(lod + filtering->lod_bias, filtering->min_lod, filtering->max_lod);
    if (UNLIKELY(filtering->magnifies_linearly != filtering->minifies_linearly)) {
        Mask magnifies = less_or_equal(lod, splat(filtering->magnify_below));
        choice.is_linear = choose_int(magnifies, ~choice.is_linear, choice.is_linear);
        lod = choose(magnifies, splat(0), lod);
    }
    lod = minimum(lod, splat((float)last_level));
    if (filtering->mipmap != MIPMAP_LINEAR) {
        choice.level = truncate_to_ints(lod + (0.5f - 0x1p-18f));
        return choice;
    }
    choice.level = truncate_to_ints(lod);
    choice.fraction = lod - to_floats(choice.level);
    return choice;
}

/* Brings any bits into the range from 0 to `span`, or with GL_CLAMP_TO_BORDER near it. */
ALWAYS_INLINE Floats wrap_coordinate(GLenum mode, Floats coordinate, float span)
{
    if (mode == GL_REPEAT)
        return maximum(coordinate - round_down(coordinate), splat(0));
    if (mode == GL_MIRRORED_REPEAT)
        coordinate = mirror(coordinate);
    return mode == GL_CLAMP_TO_BORDER ? clamp(coordinate, -span, 2 * span)
                                      : clamp(coordinate, 0, span);
}

/* From a position in fractions of a texel to the lower texel's index + 1, with the weight below it.
 */
ALWAYS_INLINE Floats position_bias(Ints is_linear, float unit)
{
    const Ints nearest = (Ints)splat(unit);
    return (Floats)(nearest ^ (is_linear & (nearest ^ (Ints)splat(unit / 2 + 0.5f))));
}

/* A weight of zero gives exactly `a`, whatever `b` is, so `b` need not be read then. */
ALWAYS_INLINE Floats mix(Floats a, Floats b, Floats weight)
{
    return a - (Floats)unless(is_zero((Ints)weight), (Ints)((a - b) * weight));
}

/* Lane n gets the words that are `offsets[n]` times `scale` past its base: `bases[n]`, or the one
 * for all lanes. */
ALWAYS_INLINE PixelVector gather_pixels(const uint32_t *const *bases, const bool base_varies,
                                        const int32_t *offsets, const int scale, const int words)
{
#define PIXEL(lane) (bases[base_varies ? (lane) % LANES : 0] + (ptrdiff_t)offsets[lane] * scale)
    if (words == 1)
        return (PixelVector){{LOAD_WORDS(PIXEL)}};
    if (words == 2)
        return separate_words(
            (Floats[]){LOAD_PAIRS(FIRST_PAIRS, PIXEL), LOAD_PAIRS(LAST_PAIRS, PIXEL)}, 2);
    Vectors v = LOAD_VECTORS(PIXEL);
    return (PixelVector){{(Words)v.c[0], (Words)v.c[1], (Words)v.c[2], (Words)v.c[3]}};
#undef PIXEL
}

/* Whether each quarter's four pixels lie side by side, as in a pass over the whole screen. */
ALWAYS_INLINE bool are_consecutive(Ints offsets, const int words)
{
    return all_zero(spread_in_quarters(offsets, 0) + (lane_numbers() & 3) * words - offsets);
}

ALWAYS_INLINE PixelVector load_consecutive(const uint32_t *base, const int32_t *offsets,
                                           const int scale, const int words)
{
#define PIXEL(lane) (base + (ptrdiff_t)offsets[lane] * scale)
    Floats parts[4] = {0};
    UNROLLED_FOR (int i = 0; i < 4; i++, base += 4)
        if (i < words)
            parts[i] = (Floats)load_quarters(PIXEL(0), PIXEL(4), PIXEL(8), PIXEL(12));
#undef PIXEL
    return separate_words(parts, words);
}

#endif
