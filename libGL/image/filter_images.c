/* Filtering a texture's own images. 3D textures and mipmaps mix the results of several passes. */
#include "image/pass.h"

/* Carries out a second pass wherever it has a weight, and mixes it into the first one's fields. */
static void mix_in(const Pass *first, Pass second, void (*filter)(const Pass *),
                   const WaveRow *weights)
{
    while (second.first < second.end && all_zero(ints_of(weights, second.first)))
        second.first += LANES;
    while (second.first < second.end && all_zero(ints_of(weights, second.end - LANES)))
        second.end -= LANES;
    if (second.first == second.end)
        return;
    WaveRow fields[4];
    for (int c = 0; c < 4; c++)
        second.fields[c] = &fields[c];
    filter(&second);
    for (int c = 0; c < 4; c++)
        if (first->lookup->wanted >> c & 1)
            EACH_VECTOR (lane, &second)
                put_floats(first->fields[c], lane,
                           mix(floats_of(first->fields[c], lane), floats_of(&fields[c], lane),
                               floats_of(weights, lane)));
}

/* A slice of a 3D texture, whose layers are INT32_MIN in lanes that take the border colour. */
static void filter_slice_or_border(const Pass *pass)
{
    WaveRow layers;
    Pass inside = *pass;
    inside.layers = &layers;
    unsigned any_outside = 0;
    const Ints outside = splat_int(INT32_MIN);
    EACH_VECTOR (lane, pass) {
        Mask is_outside = equal_int(ints_of(pass->layers, lane), outside);
        put_ints(&layers, lane, choose_int(is_outside, splat_int(0), ints_of(pass->layers, lane)));
        any_outside |= lanes_of(is_outside);
    }
    filter_slice(&inside);
    for (int c = 0; c < 4 && any_outside; c++)
        EACH_VECTOR (lane, pass)
            put_ints(pass->fields[c], lane,
                     choose_int(equal_int(ints_of(pass->layers, lane), outside),
                                splat_int(pass->sampler->border_color.ints[c]),
                                ints_of(pass->fields[c], lane)));
}

static void filter_volume(const Pass *pass)
{
    const Sampler *sampler = pass->sampler;
    WaveRow layers[2], weights;
    EACH_VECTOR (lane, pass) {
#define DEPTH(i) &sampler->levels[pass->levels->ints[lane + (i)]].sizes[2]
        Ints depth =
            pass->levels ? (Ints)LOAD_WORDS(DEPTH) : splat_int(sampler->levels[0].sizes[2]);
#undef DEPTH
        Ints is_linear = linear_lanes(pass, lane);
        Position at = position_along(pass->lookup, 2, lane, depth, is_linear, false);
        Wrapped along = wrap_indices(sampler, 2, at.index, depth);
        UNROLLED_FOR (int i = 0; i < 2; i++)
            put_ints(&layers[i], lane,
                     choose_int(along.is_outside[i], splat_int(INT32_MIN), along.indices[i]));
        put_floats(&weights, lane, share_of(at.weight));
    }
    Pass slice = *pass;
    slice.layers = &layers[0];
    filter_slice_or_border(&slice);
    slice.layers = &layers[1];
    mix_in(pass, slice, filter_slice_or_border, &weights);
}

void filter_images(const Lookup *lookup)
{
    const Sampler *sampler = lookup->sampler;
    void (*filter_level)(const Pass *) = sampler->axis_count == 3 ? filter_volume : filter_slice;
    Pass pass = {
        .lookup = lookup,
        .sampler = sampler,
        .first = lookup->first,
        .end = lookup->end,
        .layers = lookup->layers,
        .reference = lookup->reference,
        .fields = {lookup->fields[0], lookup->fields[1], lookup->fields[2], lookup->fields[3]}};
    if (!lookup->lod) {
        filter_level(&pass);
        return;
    }
    WaveRow levels[2], is_linear, fractions;
    const Filtering filtering = filtering_within_levels(sampler);
    EACH_VECTOR (lane, lookup) {
        LevelChoice choice =
            choose_levels(&filtering, sampler->last_level, floats_of(lookup->lod, lane));
        put_ints(&levels[0], lane, choice.level);
        put_ints(&levels[1], lane, minimum_int(choice.level + 1, splat_int(sampler->last_level)));
        put_ints(&is_linear, lane, choice.is_linear);
        put_floats(&fractions, lane, choice.fraction);
    }
    pass.levels = &levels[0];
    pass.is_linear = &is_linear;
    filter_level(&pass);
    pass.levels = &levels[1];
    if (sampler->filtering.mipmap == MIPMAP_LINEAR)
        mix_in(&pass, pass, filter_level, &fractions);
}
