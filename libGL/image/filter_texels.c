/* Filtering 8-bit colours for shaders from a texture's copy, whose apron has done the wrapping.
 * This gives the bits that filter_images.c would. */
#include "image/lookup.h"
#include "image/texel_vectors.h"

#if LANES > 4
/* The weights of the lower and upper texels as negative bytes, since -128 fits and 128 does not;
 * and those of the left and right as negative halves. The weight stays in the low bits. */
ALWAYS_INLINE Ints weights_along(int axis, Ints weight)
{
    return axis == 0 ? weight - (weight << 16) + (0x10000 - BYTE_WEIGHT_UNIT)
                     : (Ints)((Halves)(weight | weight << 16) * 0xff01 + BYTE_WEIGHT_UNIT);
}

/* Each channel's four bytes are brought together, where two instructions weigh them. */
ALWAYS_INLINE ByteSums weigh_planar(const TexelPair *pairs, const int32_t *indices, Ints x_weights,
                                    Ints y_weights)
{
    const Ints by_channel = (lane_numbers() & 3) * 0x01010101 + 0x0c080400;
#define FOUR_TEXELS(lane) (pairs + (uint32_t)indices[lane])
#define PLANAR(n) (Floats) X86_INTS(shuffle_epi8, LOAD_EVERY_FOURTH(FOUR_TEXELS, n), by_channel)
    Vectors planes = transpose(PLANAR(0), PLANAR(1), PLANAR(2), PLANAR(3));
    ByteSums sums;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        sums.c[c] = multiply_add_pairs(
            (Ints)X86_INTS(maddubs_epi16, planes.c[c < 3 ? 2 - c : 3], y_weights), x_weights);
    return sums;
}
#else
#define weights_along(axis, weight) (weight)
#endif

ALWAYS_INLINE Vectors filter_level(const TexelPair *pairs, const Footprints *footprints,
                                   ptrdiff_t lane, const bool is_srgb)
{
    const int32_t *indices = &footprints->pairs.ints[lane];
    Ints x = ints_of(&footprints->weights[0], lane), y = ints_of(&footprints->weights[1], lane);
#if LANES > 4
    if (!is_srgb)
        return colors_of_sums(weigh_planar(pairs, indices, x, y), false);
#endif
    Vectors four = gather_vectors(pairs, indices, sizeof *pairs);
    Words texels[4] = {(Words)four.c[0], (Words)four.c[2], (Words)four.c[1], (Words)four.c[3]};
    return colors_of_sums(
        weigh_four(texels, x & (BYTE_WEIGHT_UNIT - 1), y & (BYTE_WEIGHT_UNIT - 1), is_srgb),
        is_srgb);
}

/* `coords` are halved, since the extents count 256ths of a texel. */
ALWAYS_INLINE void locate(Footprints *footprints, ptrdiff_t lane, Grid grid, const Floats *coords,
                          Ints is_linear, Ints slice)
{
    Ints indices[2];
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        Ints fixed = truncate_to_ints(coords[axis] * grid.extents[axis] +
                                      position_bias(is_linear, BYTE_WEIGHT_UNIT));
        indices[axis] = fixed >> BYTE_WEIGHT_BITS;
        put_ints(&footprints->weights[axis], lane,
                 weights_along(axis, fixed & (is_linear & (BYTE_WEIGHT_UNIT - 1))));
    }
    put_ints(&footprints->pairs, lane,
             grid.start + indices[0] + multiply_add_pairs(indices[1], grid.row_length) + slice);
}

/* Asks for the texels of two opposite corners of each quad, while the next vectors are located. */
ALWAYS_INLINE void prefetch(const TexelPair *pairs, Footprints *footprints, ptrdiff_t lane)
{
    int32_t(*indices)[LANES] = (int32_t(*)[LANES]) & footprints->pairs.ints[lane];
    KEEP_IN_MEMORY(*indices);
    UNROLLED_FOR (int quad = 0; quad < LANES; quad += 4) {
        __builtin_prefetch(pairs + (uint32_t)(*indices)[quad]);
        __builtin_prefetch(pairs + (uint32_t)(*indices)[quad + 3]);
    }
}

typedef struct {
    WaveRow levels, is_linear;
    bool has_one_level; /* over the whole wave */
} Choices;

static void choose_for_wave(const Lookup *lookup, Choices *restrict choices,
                            Located *restrict located)
{
    const Filtering filtering = filtering_within_levels(lookup->sampler);
    const int last_level = lookup->sampler->last_level;
    const WaveRow *lod = lookup->lod;
    Ints any_bits = splat_int(0), all_bits = splat_int(-1), any_fraction = splat_int(0);
    EACH_VECTOR (lane, lookup) {
        LevelChoice choice = choose_levels(&filtering, last_level, floats_of(lod, lane));
        put_ints(&choices->levels, lane, choice.level);
        put_ints(&choices->is_linear, lane, choice.is_linear);
        put_floats(&located->fractions, lane, choice.fraction);
        any_bits |= choice.level;
        all_bits &= choice.level;
        any_fraction |= (Ints)choice.fraction;
    }
    int32_t first = choices->levels.ints[lookup->first];
    choices->has_one_level = all_zero((any_bits ^ first) | (all_bits ^ first));
    located->has_fractions = !all_zero(any_fraction);
}

/* `is_usual` promises a linear filter, one layer, and GL_REPEAT. */
ALWAYS_INLINE void locate_levels(const Lookup *lookup, const Choices *choices,
                                 Located *restrict located, const bool is_usual,
                                 const bool has_one_level)
{
    const Texels *texels = lookup->sampler->texels;
    const WaveRow *const rows[2] = {lookup->coords[0], lookup->coords[1]}, *layers = lookup->layers;
    const GLenum wrap[2] = {is_usual ? GL_REPEAT : texels->wrap[0],
                            is_usual ? GL_REPEAT : texels->wrap[1]};
    const TexelPair *pairs = texels->pairs;
    const bool has_two = located->has_fractions;
    const int first_level = choices->levels.ints[lookup->first];
    const Grid grids[2] = {grid_of_level(texels, first_level),
                           grid_of_level(texels, first_level + 1)};
    EACH_VECTOR (lane, lookup) {
        Floats coords[2];
        UNROLLED_FOR (int axis = 0; axis < 2; axis++)
            coords[axis] = wrap_coordinate(wrap[axis], floats_of(rows[axis], lane), 1) * 0.5f;
        Ints is_linear = is_usual ? splat_int(-1) : ints_of(&choices->is_linear, lane);
        Ints level = ints_of(&choices->levels, lane);
        UNROLLED_FOR (int i = 0; i < 2; i++) {
            if (i == 1 && !has_two)
                break;
            Ints slice = splat_int(0);
            if (!is_usual && layers)
                slice = ints_of(layers, lane) * look_up(texels->layer_lengths + i, level);
            locate(&located->levels[i], lane, has_one_level ? grids[i] : grid_at(texels, level, i),
                   coords, is_linear, slice);
            prefetch(pairs, &located->levels[i], lane);
        }
    }
}

ALWAYS_INLINE void filter_levels(const Lookup *lookup, const Located *located, const int channels,
                                 const bool is_srgb)
{
    const TexelPair *pairs = lookup->sampler->texels->pairs;
    WaveRow *const fields[4] = {lookup->fields[0], lookup->fields[1], lookup->fields[2],
                                lookup->fields[3]};
    const bool has_fractions = located->has_fractions;
    EACH_VECTOR (lane, lookup) {
        Vectors color = filter_level(pairs, &located->levels[0], lane, is_srgb);
        if (has_fractions && !all_zero(ints_of(&located->fractions, lane))) {
            Floats fraction = floats_of(&located->fractions, lane);
            Vectors next = filter_level(pairs, &located->levels[1], lane, is_srgb);
            UNROLLED_FOR (int c = 0; c < 4; c++)
                color.c[c] -= (color.c[c] - next.c[c]) * fraction;
        }
        UNROLLED_FOR (int c = 0; c < channels; c++)
            put_floats(fields[c], lane, color.c[c]);
    }
}

/* A texture of one level has a copy only if it is filtered linearly. */
ALWAYS_INLINE void locate_only_level(const Lookup *lookup, Footprints *restrict footprints,
                                     const bool is_usual)
{
    const Texels *texels = lookup->sampler->texels;
    const WaveRow *const rows[2] = {lookup->coords[0], lookup->coords[1]}, *layers = lookup->layers;
    const GLenum wrap[2] = {is_usual ? GL_REPEAT : texels->wrap[0],
                            is_usual ? GL_REPEAT : texels->wrap[1]};
    const Grid grid = grid_of_level(texels, 0);
    const int32_t layer_length = texels->layer_lengths[0];
    EACH_VECTOR (lane, lookup) {
        Floats coords[2];
        UNROLLED_FOR (int axis = 0; axis < 2; axis++)
            coords[axis] = wrap_coordinate(wrap[axis], floats_of(rows[axis], lane), 1) * 0.5f;
        locate(footprints, lane, grid, coords, splat_int(-1),
               !is_usual && layers ? ints_of(layers, lane) * layer_length : splat_int(0));
    }
}

void locate_texels(const Lookup *lookup, Located *located)
{
    const Sampler *sampler = located->sampler = lookup->sampler;
    Choices choices;
    if (!lookup->lod) {
        located->has_fractions = false;
        if (!lookup->layers && sampler->wrap[0] == GL_REPEAT && sampler->wrap[1] == GL_REPEAT)
            locate_only_level(lookup, located->levels, true);
        else
            locate_only_level(lookup, located->levels, false);
        return;
    }
    choose_for_wave(lookup, &choices, located);
    if (!sampler->filtering.minifies_linearly || !sampler->filtering.magnifies_linearly ||
        lookup->layers || sampler->wrap[0] != GL_REPEAT || sampler->wrap[1] != GL_REPEAT)
        locate_levels(lookup, &choices, located, false, false);
    else if (choices.has_one_level)
        locate_levels(lookup, &choices, located, true, true);
    else
        locate_levels(lookup, &choices, located, true, false);
}

ALWAYS_INLINE void filter_wave(const Lookup *lookup, const Located *located, const bool is_srgb)
{
    if (lookup->wanted == HAS_RED)
        filter_levels(lookup, located, 1, is_srgb);
    else if (!(lookup->wanted & HAS_ALPHA))
        filter_levels(lookup, located, 3, is_srgb);
    else
        filter_levels(lookup, located, 4, is_srgb);
}

void filter_texels(const Lookup *lookup, const Located *located)
{
    if (lookup->sampler->format->is_srgb)
        filter_wave(lookup, located, true);
    else
        filter_wave(lookup, located, false);
}
