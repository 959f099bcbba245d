/* Texture sampling: wrapping, filtering and depth comparison, sections 3.8.7 to 3.8.9 and 3.8.14.
 * Filters weigh texels in 256ths. A nearest filter is a linear one with weights of zero. */
#include "fragment/texcoords.h"

/* The way from a pixel to its texels is a long chain of dependent instructions. So it is cut into
 * short loops over this many blocks, in each of which the CPU can work on several blocks at once.
 */
enum { FETCH_BATCH = 16 };

/* What stays the same for a batch. */
typedef struct {
    const TextureStage *stage;
    const Texels *texels;
    const TexelPair *pairs;
    GLenum wrap[3];
    float scales[3], past_edge[3];
    bool is_rectangle;
    int last_level;
} UnitSampler;

/* The texels to filter in one level. */
typedef struct {
    _Alignas(4 * LANES) int32_t pairs[LANES];
    Halves weights[3];
    Ints slice_length;
} Footprint;

typedef struct {
    Floats coords[3]; /* wrapped; but for a depth comparison the third is the reference */
    Floats squared_scale;
    Ints face, level; /* the level has TEXEL_FRACTION_BITS of fraction */
    unsigned magnifies;
    Footprint levels[2];
} Lookup;

ALWAYS_INLINE UnitSampler make_sampler(const TextureStage *stage)
{
    const Texels *texels = stage->texels;
    UnitSampler sampler = {stage, texels, texels->pairs, .last_level = texels->level_count - 1,
                           .is_rectangle = texels->kind == TEXTURE_RECTANGLE};
    for (int axis = 0; axis < 3; axis++) {
        sampler.wrap[axis] = texels->wrap[axis];
        sampler.past_edge[axis] =
            texels->wrap[axis] == GL_CLAMP_TO_BORDER ? TEXEL_UNIT : TEXEL_UNIT - 1;
        sampler.scales[axis] = sampler.is_rectangle ? 1
                                                    : (axis < 2 ? texels->grids[0].extents[axis]
                                                                : texels->depth_extents[0]) /
                                                          TEXEL_UNIT;
    }
    if (texels->kind == TEXTURE_1D)
        sampler.scales[1] = 0;
    return sampler;
}

/* Brings a coordinate near the range 0 to 1; the apron does the rest of wrapping. */
ALWAYS_INLINE Floats wrap(const UnitSampler *sampler, int axis, Floats coordinate)
{
    GLenum mode = sampler->wrap[axis];
    if (mode == GL_REPEAT)
        return coordinate - round_down(coordinate);
    if (mode == GL_CLAMP)
        return clamp(
            coordinate, 0,
            sampler->is_rectangle ? sampler->texels->grids[0].extents[axis % 2] / TEXEL_UNIT : 1);
    if (mode == GL_MIRRORED_REPEAT)
        return 1 - absolute(coordinate - 2 * round_down(coordinate * 0.5f) - 1);
    return coordinate;
}

ALWAYS_INLINE Ints by_level(const void *table, Ints level, const MipmapFilter mipmap)
{
    return mipmap == MIPMAP_NONE ? splat_int(*(const int32_t *)table) : look_up(table, level);
}

/* Which lanes filter linearly, as the numbers that this changes. */
typedef struct {
    Floats bias;
    Ints fraction_mask;
} Filter;

ALWAYS_INLINE Filter filter_for(bool is_linear)
{
    /* Index 0 is texel -1. A linear filter starts half a texel earlier, and rounds to nearest. */
    return is_linear ? (Filter){splat(TEXEL_UNIT / 2.0f + 0.5f), splat_int(TEXEL_UNIT - 1)}
                     : (Filter){splat(TEXEL_UNIT), splat_int(0)};
}

ALWAYS_INLINE void locate(const UnitSampler *sampler, const Floats *wrapped, Ints face,
                          Filter filter, Ints level, Footprint *footprint,
                          const MipmapFilter mipmap, const bool is_plain)
{
    const Texels *texels = sampler->texels;
    Ints indices[3] = {0};
    int32_t levels[LANES];
    store_ints(levels, level);
    KEEP_IN_MEMORY(levels);
    const TexelGrid *only = texels->grids;
    Vectors grid = mipmap == MIPMAP_NONE
                       ? (Vectors){{splat(only->extents[0]), splat(only->extents[1]), splat(0),
                                    (Floats)splat_int(only->row_length)}}
                       : gather_vectors(texels->grids, levels, sizeof(TexelGrid));
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        if (axis == 2 && (is_plain || texels->kind != TEXTURE_3D))
            break;
        Floats extent =
            axis < 2 ? grid.c[axis] : (Floats)by_level(texels->depth_extents, level, mipmap);
        Floats scale = mipmap == MIPMAP_NONE && sampler->is_rectangle ? splat(TEXEL_UNIT) : extent;
        /* The clamp also keeps NaN and any wild coordinate inside the texture. */
        Floats position = maximum(wrapped[axis] * scale + filter.bias, splat(0));
        Ints fixed = truncate_to_ints(minimum(position, extent + sampler->past_edge[axis]));
        indices[axis] = fixed >> TEXEL_FRACTION_BITS;
        footprint->weights[axis] = blend_weight(fixed & filter.fraction_mask);
    }
    Ints pairs = (Ints)grid.c[2] + indices[0] + multiply_add_pairs(indices[1], (Ints)grid.c[3]);
    if (!is_plain) {
        footprint->slice_length = by_level(texels->layer_lengths, level, mipmap);
        pairs += (indices[2] + face) * footprint->slice_length;
    }
    store_ints(footprint->pairs, pairs);
}

ALWAYS_INLINE void keep_coordinates(const UnitSampler *sampler, Texcoords coords, Lookup *lookup,
                                    bool needs_lod, const bool is_plain)
{
    bool is_3d = !is_plain && sampler->texels->kind == TEXTURE_3D;
    UNROLLED_FOR (int axis = 0; axis < 2; axis++)
        lookup->coords[axis] = wrap(sampler, axis, coords.axes[axis].value);
    if (needs_lod)
        lookup->squared_scale = squared_scale(coords, sampler->scales, is_3d ? 3 : 2);
    if (!is_plain) {
        lookup->coords[2] = is_3d ? wrap(sampler, 2, coords.axes[2].value) : coords.axes[2].value;
        lookup->face = coords.face;
    }
}

ALWAYS_INLINE void choose_level(const UnitSampler *sampler, Lookup *lookup,
                                const MipmapFilter mipmap)
{
    const float rounding = mipmap == MIPMAP_NEAREST ? TEXEL_UNIT / 2.0f - 0x1p-10f : 0.5f;
    Floats lod = level_of_detail(sampler->stage, lookup->squared_scale);
    Mask magnifies = less_or_equal(lod, splat(sampler->stage->filtering.magnify_below));
    Ints level = truncate_to_ints(
        minimum(lod, splat((float)sampler->last_level)) * (float)TEXEL_UNIT + rounding);
    lookup->level = choose_int(magnifies, splat_int(0), level);
    lookup->magnifies = lanes_of(magnifies);
}

ALWAYS_INLINE void locate_levels(const UnitSampler *sampler, Lookup *lookup,
                                 const MipmapFilter mipmap, const bool is_plain)
{
    const TextureStage *stage = sampler->stage;
    Filter filter = filter_for(stage->filtering.minifies_linearly);
    if (stage->filtering.magnifies_linearly != stage->filtering.minifies_linearly) {
        Mask magnifies = mask_of(lookup->magnifies);
        Filter magnified = filter_for(stage->filtering.magnifies_linearly);
        filter = (Filter){choose(magnifies, magnified.bias, filter.bias),
                          choose_int(magnifies, magnified.fraction_mask, filter.fraction_mask)};
    }
    Ints level = mipmap == MIPMAP_NONE ? splat_int(0) : lookup->level >> TEXEL_FRACTION_BITS;
    Ints face = is_plain ? splat_int(0) : lookup->face;
    locate(sampler, lookup->coords, face, filter, level, &lookup->levels[0], mipmap, is_plain);
    if (mipmap == MIPMAP_LINEAR && !all_zero(lookup->level & (TEXEL_UNIT - 1))) {
        level = minimum_int(level + 1, splat_int(sampler->last_level));
        locate(sampler, lookup->coords, face, filter, level, &lookup->levels[1], mipmap, is_plain);
    }
}

ALWAYS_INLINE Channels blend_texels(Channels a, Channels b, Halves weight)
{
    return (Channels){blend_bytes(a.even, b.even, weight), blend_bytes(a.odd, b.odd, weight)};
}

/* A depth, or the result of comparing with it, in all four bytes. */
ALWAYS_INLINE Floats depth_as_texel(const TextureStage *stage, Floats stored, Floats reference)
{
    if (stage->compares) {
        Ints fragment = round_to_ints(clamp(reference, 0, 1) * (float)DEPTH_MAX);
        Mask passes = mask_of(compare(stage->comparison, fragment, (Ints)stored));
        return (Floats)choose_int(passes, splat_int(-1), splat_int(0));
    }
    Ints grey = round_to_ints(to_floats((Ints)stored) * (255.0f / DEPTH_MAX));
    return (Floats)pack_bytes(grey, grey, grey, grey);
}

ALWAYS_INLINE Channels filter_slice(const UnitSampler *sampler, const int32_t *pairs,
                                    const Footprint *footprint, const Lookup *lookup,
                                    const bool is_plain, const bool is_nearest)
{
    Vectors four = gather_vectors(sampler->pairs, pairs, sizeof(TexelPair));
    if (!is_plain && sampler->stage->is_depth) {
        UNROLLED_FOR (int i = 0; i < 4; i++)
            four.c[i] = depth_as_texel(sampler->stage, four.c[i], lookup->coords[2]);
    }
    if (is_nearest)
        return split_channels((Words)four.c[0]);
    Channels left = blend_texels(split_channels((Words)four.c[0]), split_channels((Words)four.c[1]),
                                 footprint->weights[1]);
    Channels right = blend_texels(split_channels((Words)four.c[2]),
                                  split_channels((Words)four.c[3]), footprint->weights[1]);
    return blend_texels(left, right, footprint->weights[0]);
}

ALWAYS_INLINE Channels filter_level(const UnitSampler *sampler, const Lookup *lookup, int which,
                                    const bool is_plain, const bool is_nearest)
{
    const Footprint *footprint = &lookup->levels[which];
    Channels near =
        filter_slice(sampler, footprint->pairs, footprint, lookup, is_plain, is_nearest);
    if (is_plain || sampler->texels->kind != TEXTURE_3D)
        return near;
    int32_t pairs[LANES];
    store_ints(pairs, load_ints(footprint->pairs) + footprint->slice_length);
    KEEP_IN_MEMORY(pairs);
    Channels far = filter_slice(sampler, pairs, footprint, lookup, is_plain, is_nearest);
    return blend_texels(near, far, footprint->weights[2]);
}

ALWAYS_INLINE void fetch_texels(const UnitSampler *sampler, const Lookup *lookups, int count,
                                Words *out, const MipmapFilter mipmap, const bool is_plain,
                                const bool is_nearest)
{
    for (int i = 0; i < count; i++) {
        const Lookup *lookup = &lookups[i];
        Channels color = filter_level(sampler, lookup, 0, is_plain, is_nearest);
        if (mipmap == MIPMAP_LINEAR && !all_zero(lookup->level & (TEXEL_UNIT - 1)))
            color = blend_texels(color, filter_level(sampler, lookup, 1, is_plain, is_nearest),
                                 blend_weight(lookup->level & (TEXEL_UNIT - 1)));
        out[i] = join_channels(color);
        if (!is_plain && sampler->stage->is_depth)
            out[i] = (out[i] & sampler->stage->depth_channels) | sampler->stage->depth_opaque;
    }
}

ALWAYS_INLINE void sample_blocks(Tile *tile, Blocks blocks, int unit, const MipmapFilter mipmap,
                                 const bool is_plain)
{
    const Packet *packet = tile->packet;
    const TextureStage *stage = &packet->state->textures[unit];
    const UnitSampler sampler = make_sampler(stage);
    const bool has_perspective = packet->shading & SHADE_PERSPECTIVE;
    const bool needs_lod = mipmap != MIPMAP_NONE || stage->filtering.needs_lod;
    Lookup lookups[FETCH_BATCH];
    for (int first = 0; first < blocks.count; first += FETCH_BATCH) {
        int count = min_int(blocks.count - first, FETCH_BATCH);
        for (int i = 0; i < count; i++) {
            Fragments at = fragments_at(tile, packet, blocks.places[first + i]);
            Floats perspective = has_perspective ? tile->perspective[first + i] : splat(1);
            keep_coordinates(&sampler,
                             texcoords_at(packet, at, unit, perspective, has_perspective, is_plain),
                             &lookups[i], needs_lod, is_plain);
        }
        for (int i = 0; i < count && needs_lod; i++)
            choose_level(&sampler, &lookups[i], mipmap);
        for (int i = 0; i < count; i++)
            locate_levels(&sampler, &lookups[i], mipmap, is_plain);
        Words *out = &tile->texels[unit][first];
        if (is_plain && !stage->filtering.minifies_linearly && !stage->filtering.magnifies_linearly)
            fetch_texels(&sampler, lookups, count, out, mipmap, is_plain, true);
        else
            fetch_texels(&sampler, lookups, count, out, mipmap, is_plain, false);
    }
}

#define SAMPLE_LOOP(name, mipmap, is_plain)                                                        \
    static void name(Tile *tile, Blocks blocks, int unit)                                          \
    {                                                                                              \
        sample_blocks(tile, blocks, unit, mipmap, is_plain);                                       \
    }

SAMPLE_LOOP(sample_plain, MIPMAP_NONE, true)
SAMPLE_LOOP(sample_plain_nearest_level, MIPMAP_NEAREST, true)
SAMPLE_LOOP(sample_plain_two_levels, MIPMAP_LINEAR, true)
SAMPLE_LOOP(sample_any, MIPMAP_NONE, false)
SAMPLE_LOOP(sample_any_nearest_level, MIPMAP_NEAREST, false)
SAMPLE_LOOP(sample_any_two_levels, MIPMAP_LINEAR, false)

/* By whether the texture is plain (flat, of colours, not projected), and by its mipmap filter. */
static void (*const sample_loops[2][3])(Tile *, Blocks, int) = {
    {sample_any, sample_any_nearest_level, sample_any_two_levels},
    {sample_plain, sample_plain_nearest_level, sample_plain_two_levels},
};

void sample_texture(Tile *tile, Blocks blocks, int unit)
{
    const Packet *packet = tile->packet;
    const TextureStage *stage = &packet->state->textures[unit];
    bool is_plain = !stage->needs_r && !stage->is_depth &&
                    !(packet->projective_units >> unit & 1) && !packet->state->avoids_fast_paths;
    sample_loops[is_plain][stage->filtering.mipmap](tile, blocks, unit);
}
