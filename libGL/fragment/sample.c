/* Texture sampling for the fixed pipeline: wrapping, filtering and depth comparison, with a level
 * of detail for each pixel. A nearest filter is a linear one with weights of zero. */
#include "fragment/filter.h"

/* Fewer blocks do not repay asking whether their primitives' levels are known. */
enum { FEWEST_TO_KNOW = 4 };

/* What stays the same for a batch. */
typedef struct {
    const TextureStage *stage;
    const Texels *texels;
    const TexelPair *pairs;
    GLenum wrap[3];
    float scales[3], past_edge[3];
    bool is_rectangle;
} UnitSampler;

/* The loops are compiled for each. A plain texture is flat, of colours, and not projected; the
 * usual one is also filtered linearly, is a copy, and has no GL_CLAMP_TO_BORDER. */
typedef enum { ANY_TEXTURE, PLAIN_TEXTURE, USUAL_TEXTURE } Simplicity;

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
    bool has_two_levels;
    Footprint levels[2];
} BlockLookup;

ALWAYS_INLINE UnitSampler make_sampler(const TextureStage *stage)
{
    const Texels *texels = stage->texels;
    UnitSampler sampler = {stage, texels, texels->pairs,
                           .is_rectangle = texels->kind == TEXTURE_RECTANGLE};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        sampler.wrap[axis] = texels->wrap[axis];
        sampler.past_edge[axis] =
            texels->wrap[axis] == GL_CLAMP_TO_BORDER ? TEXEL_UNIT : TEXEL_UNIT - 1;
        sampler.scales[axis] = texel_scale(texels, axis);
    }
    return sampler;
}

/* Brings a coordinate near the range 0 to 1, or for the usual texture into it. The apron does the
 * rest of wrapping. */
ALWAYS_INLINE Floats wrap(const UnitSampler *sampler, int axis, Floats coordinate,
                          const Simplicity simplicity)
{
    GLenum mode = sampler->wrap[axis];
    if (LIKELY(mode == GL_REPEAT))
        return coordinate - round_down(coordinate);
    if (mode == GL_MIRRORED_REPEAT)
        coordinate = mirror(coordinate);
    if (simplicity == USUAL_TEXTURE)
        return clamp(coordinate, 0, 1);
    if (mode == GL_CLAMP || mode == WRAP_SEAMLESS)
        return clamp(coordinate, 0,
                     sampler->is_rectangle ? sampler->texels->extents[axis][0] / TEXEL_UNIT : 1);
    return coordinate;
}

/* Which lanes filter linearly, as the numbers that this changes. */
typedef struct {
    Floats bias;
    Ints fraction_mask;
} Filter;

ALWAYS_INLINE Filter filter_for(bool is_linear)
{
    return is_linear ? (Filter){splat(LINEAR_BIAS), splat_int(TEXEL_UNIT - 1)}
                     : (Filter){splat(NEAREST_BIAS), splat_int(0)};
}

ALWAYS_INLINE void locate(const UnitSampler *sampler, BlockLookup *lookup, Filter filter,
                          Ints level, const int step, const MipmapFilter mipmap,
                          const Simplicity simplicity)
{
    const Texels *texels = sampler->texels;
    Footprint *footprint = &lookup->levels[step];
    Grid grid = mipmap != MIPMAP_NONE ? grid_at(texels, level, step) : grid_of_level(texels, 0);
    Ints indices[3] = {0};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        if (axis == 2 && (simplicity != ANY_TEXTURE || texels->kind != TEXTURE_3D))
            break;
        Floats extent =
            axis < 2 ? grid.extents[axis % 2] : (Floats)look_up(texels->extents[2] + step, level);
        Floats scale = mipmap == MIPMAP_NONE && sampler->is_rectangle ? splat(TEXEL_UNIT) : extent;
        /* These also keep NaN and any wild coordinate inside the texture. */
        Floats position = maximum(lookup->coords[axis] * scale + filter.bias, splat(0));
        if (simplicity != USUAL_TEXTURE)
            position = minimum(position, extent + sampler->past_edge[axis]);
        Ints fixed = truncate_to_ints(position);
        indices[axis] = fixed >> TEXEL_FRACTION_BITS;
        footprint->weights[axis] = blend_weight_of_low_byte(
            simplicity == USUAL_TEXTURE ? fixed : fixed & filter.fraction_mask);
    }
    Ints pairs = grid.start + indices[0] + multiply_add_pairs(indices[1], grid.row_length);
    if (simplicity == ANY_TEXTURE) {
        footprint->slice_length = look_up(texels->layer_lengths + step, level);
        pairs += (indices[2] + lookup->face) * footprint->slice_length;
    }
    store_ints(footprint->pairs, pairs);
}

ALWAYS_INLINE void keep_coordinates(const UnitSampler *sampler, Texcoords coords,
                                    BlockLookup *lookup, bool needs_lod,
                                    const Simplicity simplicity)
{
    bool is_3d = simplicity == ANY_TEXTURE && sampler->texels->kind == TEXTURE_3D;
    UNROLLED_FOR (int axis = 0; axis < 2; axis++)
        lookup->coords[axis] = wrap(sampler, axis, coords.axes[axis].value, simplicity);
    if (needs_lod)
        lookup->squared_scale = squared_scale(coords, sampler->scales, is_3d ? 3 : 2);
    if (simplicity == ANY_TEXTURE) {
        Floats third = coords.axes[2].value;
        lookup->coords[2] = is_3d ? wrap(sampler, 2, third, simplicity) : third;
        lookup->face = coords.face;
    }
}

ALWAYS_INLINE void locate_levels(const UnitSampler *sampler, BlockLookup *lookup,
                                 const MipmapFilter mipmap, const Simplicity simplicity)
{
    const Filtering *filtering = &sampler->stage->filtering;
    Filter filter = filter_for(simplicity == USUAL_TEXTURE || filtering->minifies_linearly);
    if (simplicity != USUAL_TEXTURE &&
        filtering->magnifies_linearly != filtering->minifies_linearly) {
        Mask magnifies = mask_of(lookup->magnifies);
        Filter magnified = filter_for(filtering->magnifies_linearly);
        filter = (Filter){choose(magnifies, magnified.bias, filter.bias),
                          choose_int(magnifies, magnified.fraction_mask, filter.fraction_mask)};
    }
    Ints level = mipmap == MIPMAP_NONE ? splat_int(0) : lookup->level >> TEXEL_FRACTION_BITS;
    locate(sampler, lookup, filter, level, 0, mipmap, simplicity);
    if (mipmap == MIPMAP_LINEAR &&
        (lookup->has_two_levels = !all_zero(lookup->level & (TEXEL_UNIT - 1))))
        locate(sampler, lookup, filter, level, 1, mipmap, simplicity);
}

void gather_across_edges(const Texels *view, const int32_t *pairs, Vectors *four)
{
    const Image *image = view->image;
    Ints pair = load_ints(pairs), indices[2][2];
    Mask is_inside[2][2];
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        const Ints size = splat_int(axis ? image->height : image->width);
        GLenum mode = view->wrap[axis];
        Ints index = (axis ? pair >> VIEW_ROW_BITS : pair & (VIEW_ROW_LENGTH - 1)) - 1;
        UNROLLED_FOR (int i = 0; i < 2; i++, index += 1) {
            Ints inside = minimum_int(maximum_int(index, splat_int(0)), size - 1);
            Mask was_inside = equal_int(inside, index);
            is_inside[axis][i] =
                mode == GL_CLAMP || mode == GL_CLAMP_TO_BORDER ? was_inside : mask_of(ALL_LANES);
            indices[axis][i] =
                mode == GL_REPEAT ? choose_int(was_inside, inside, size - 1 - inside) : inside;
        }
    }
    for (int n = 0; n < 4; n++) {
        int32_t offsets[LANES];
        store_ints(offsets, indices[0][n / 2] + indices[1][n % 2] * (int32_t)image->storage.stride);
        KEEP_IN_MEMORY(offsets);
        four->c[n] =
            (Floats)choose_int(is_inside[0][n / 2] & is_inside[1][n % 2],
                               gather_ints((const int32_t *)image->storage.pixels, offsets),
                               splat_int((int32_t)view->border_texel));
    }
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
                                    const Footprint *footprint, const BlockLookup *lookup,
                                    const MipmapFilter mipmap, const Simplicity simplicity,
                                    const bool is_nearest)
{
    Vectors four = mipmap != MIPMAP_NONE || sampler->pairs
                       ? gather_vectors(sampler->pairs, pairs, sizeof(TexelPair))
                       : gather_from_view(sampler->texels, pairs);
    if (simplicity == ANY_TEXTURE && sampler->stage->is_depth) {
        UNROLLED_FOR (int i = 0; i < 4; i++)
            four.c[i] = depth_as_texel(sampler->stage, four.c[i], lookup->coords[2]);
    }
    return is_nearest ? split_channels((Words)four.c[0])
                      : blend_four(four, footprint->weights[0], footprint->weights[1]);
}

ALWAYS_INLINE Channels filter_level(const UnitSampler *sampler, const BlockLookup *lookup, int step,
                                    const MipmapFilter mipmap, const Simplicity simplicity,
                                    const bool is_nearest)
{
    const Footprint *footprint = &lookup->levels[step];
    Channels near =
        filter_slice(sampler, footprint->pairs, footprint, lookup, mipmap, simplicity, is_nearest);
    if (simplicity != ANY_TEXTURE || sampler->texels->kind != TEXTURE_3D)
        return near;
    int32_t pairs[LANES];
    store_ints(pairs, load_ints(footprint->pairs) + footprint->slice_length);
    KEEP_IN_MEMORY(pairs);
    /* Only a flat texture has a view. */
    Channels far =
        filter_slice(sampler, pairs, footprint, lookup, MIPMAP_NEAREST, simplicity, is_nearest);
    return blend_texels(near, far, footprint->weights[2]);
}

ALWAYS_INLINE void filter_blocks(const UnitSampler *sampler, const BlockLookup *lookups, int count,
                                 Words *out, const MipmapFilter mipmap, const Simplicity simplicity,
                                 const bool is_nearest)
{
    for (int i = 0; i < count; i++) {
        const BlockLookup *lookup = &lookups[i];
        Channels color = filter_level(sampler, lookup, 0, mipmap, simplicity, is_nearest);
        if (mipmap == MIPMAP_LINEAR && lookup->has_two_levels)
            color = blend_texels(color,
                                 filter_level(sampler, lookup, 1, mipmap, simplicity, is_nearest),
                                 blend_weight_of_low_byte(lookup->level));
        out[i] = join_channels(color);
        if (simplicity == ANY_TEXTURE && sampler->stage->is_depth)
            out[i] = (out[i] & sampler->stage->depth_channels) | sampler->stage->depth_opaque;
    }
}

ALWAYS_INLINE void find_coordinates(const Tile *tile, Blocks batch, int first, int count, int unit,
                                    const UnitSampler *sampler, BlockLookup *restrict lookups,
                                    const Simplicity simplicity, const Arrangement arrangement)
{
    const Packet *packet = tile->packet;
    const bool has_perspective = packet->shading & SHADE_PERSPECTIVE;
    const bool needs_lod = simplicity == USUAL_TEXTURE || sampler->stage->filtering.needs_lod;
    for (int i = 0; i < count; i++) {
        Fragments at = batch_fragments(tile, packet->rows, batch, first + i, arrangement);
        Texcoords coords = texcoords_at(packet, at, unit, tile->offsets[first + i].perspective,
                                        has_perspective, simplicity != ANY_TEXTURE);
        keep_coordinates(sampler, coords, &lookups[i], needs_lod, simplicity);
    }
}

#define COORDINATE_LOOP(name, simplicity)                                                          \
    __attribute__((noinline)) static void name(const Tile *tile, Blocks batch, int first,          \
                                               int count, int unit, const UnitSampler *sampler,    \
                                               BlockLookup *restrict lookups)                      \
    {                                                                                              \
        BY_ARRANGEMENT(batch.arrangement, find_coordinates, tile, batch, first, count, unit,       \
                       sampler, lookups, simplicity);                                              \
    }

COORDINATE_LOOP(find_any_coordinates, ANY_TEXTURE)
COORDINATE_LOOP(find_plain_coordinates, PLAIN_TEXTURE)
COORDINATE_LOOP(find_usual_coordinates, USUAL_TEXTURE)

ALWAYS_INLINE void sample_blocks(Tile *tile, Blocks batch, int first, int end, int unit,
                                 const MipmapFilter mipmap, const Simplicity simplicity)
{
    const Packet *packet = tile->packet;
    const TextureStage *stage = &packet->state->textures[unit];
    const Filtering *filtering = &stage->filtering;
    const UnitSampler sampler = make_sampler(stage);
    const bool needs_lod = mipmap != MIPMAP_NONE || filtering->needs_lod;
    BlockLookup lookups[FETCH_BATCH];
    for (; first < end; first += FETCH_BATCH) {
        int count = min_int(end - first, FETCH_BATCH);
        (simplicity == ANY_TEXTURE ? find_any_coordinates
         : simplicity == PLAIN_TEXTURE
             ? find_plain_coordinates
             : find_usual_coordinates)(tile, batch, first, count, unit, &sampler, lookups);
        for (int i = 0; i < count && needs_lod; i++) {
            ChosenLevel chosen = choose_level(stage, lookups[i].squared_scale, mipmap);
            lookups[i].level = chosen.level;
            if (simplicity != USUAL_TEXTURE)
                lookups[i].magnifies = lanes_of(chosen.magnifies);
        }
        for (int i = 0; i < count; i++)
            locate_levels(&sampler, &lookups[i], mipmap, simplicity);
        Words *out = &tile->texels[unit][first];
        if (simplicity == PLAIN_TEXTURE && !filtering->minifies_linearly &&
            !filtering->magnifies_linearly)
            filter_blocks(&sampler, lookups, count, out, mipmap, simplicity, true);
        else
            filter_blocks(&sampler, lookups, count, out, mipmap, simplicity, false);
    }
}

typedef void SampleLoop(Tile *tile, Blocks batch, int first, int end, int unit);

#define SAMPLE_LOOP(name, mipmap, simplicity)                                                      \
    static void name(Tile *tile, Blocks batch, int first, int end, int unit)                       \
    {                                                                                              \
        sample_blocks(tile, batch, first, end, unit, mipmap, simplicity);                          \
    }

SAMPLE_LOOP(sample_any, MIPMAP_NONE, ANY_TEXTURE)
SAMPLE_LOOP(sample_any_nearest_level, MIPMAP_NEAREST, ANY_TEXTURE)
SAMPLE_LOOP(sample_any_two_levels, MIPMAP_LINEAR, ANY_TEXTURE)
SAMPLE_LOOP(sample_plain, MIPMAP_NONE, PLAIN_TEXTURE)
SAMPLE_LOOP(sample_plain_nearest_level, MIPMAP_NEAREST, PLAIN_TEXTURE)
SAMPLE_LOOP(sample_plain_two_levels, MIPMAP_LINEAR, PLAIN_TEXTURE)
SAMPLE_LOOP(sample_usual_nearest_level, MIPMAP_NEAREST, USUAL_TEXTURE)
SAMPLE_LOOP(sample_usual_two_levels, MIPMAP_LINEAR, USUAL_TEXTURE)

/* By simplicity and mipmap filter. The usual texture of one level goes to sample_known_levels. */
static SampleLoop *const sample_loops[3][3] = {
    {sample_any, sample_any_nearest_level, sample_any_two_levels},
    {sample_plain, sample_plain_nearest_level, sample_plain_two_levels},
    {sample_plain, sample_usual_nearest_level, sample_usual_two_levels},
};

/* The primitives that a batch of loose pixels belongs to, and perhaps some between them. */
static unsigned lanes_among(Blocks pixels)
{
    return (2u << place_lane(pixels.places[pixels.count * LANES - 1])) -
           (1u << place_lane(pixels.places[0]));
}

/* Each run of blocks goes the way that its primitives allow. */
static void sample_by_primitives(Tile *tile, Blocks batch, int unit, SampleLoop *otherwise)
{
    if (!(tile->known_units >> unit & 1))
        find_known_levels(tile, unit);
    const unsigned linear = tile->known_levels[unit].linear,
                   nearest = tile->known_levels[unit].nearest;
    for (int first = 0, end = batch.count; first < batch.count; first = end) {
        unsigned own = batch.arrangement == LOOSE_PIXELS ? lanes_among(batch)
                                                         : 1u << place_lane(batch.places[first]);
        bool is_linear = !(own & ~linear), is_nearest = !(own & ~nearest);
        unsigned others = ALL_LANES & (is_linear    ? ~linear
                                       : is_nearest ? ~nearest
                                                    : linear | nearest);
        if (batch.arrangement == MIXED_BLOCKS)
            for (end = others ? first + 1 : batch.count;
                 end < batch.count && !(others >> place_lane(batch.places[end]) & 1);)
                end++;
        if (is_linear || is_nearest)
            sample_known_levels(tile, batch, first, end, unit, is_linear);
        else
            otherwise(tile, batch, first, end, unit);
    }
}

/* A copy has been through this already. */
static void expand_texels(GLenum base, Words *texels, int count)
{
    const Expansion expansion = expansion_of(base);
    for (int i = 0; i < count; i++)
        texels[i] = EXPANDED(texels[i], expansion);
}

void sample_texture(Tile *tile, Blocks blocks, int unit)
{
    const Packet *packet = tile->packet;
    const TextureStage *stage = &packet->state->textures[unit];
    const Texels *texels = stage->texels;
    const Filtering *filtering = &stage->filtering;
    bool is_plain = !stage->needs_r && !stage->is_depth &&
                    !(packet->projective_units >> unit & 1) && !packet->state->avoids_fast_paths;
    bool stays_inside =
        is_plain && texels->wrap[0] != GL_CLAMP_TO_BORDER && texels->wrap[1] != GL_CLAMP_TO_BORDER;
    bool is_usual = stays_inside && filtering->minifies_linearly && filtering->magnifies_linearly;
    SampleLoop *loop = sample_loops[is_plain + is_usual][filtering->mipmap];
    if (stays_inside && (blocks.count >= FEWEST_TO_KNOW || !filtering->needs_lod))
        sample_by_primitives(tile, blocks, unit, loop);
    else
        loop(tile, blocks, 0, blocks.count, unit);
    if (texels->image && !stage->is_depth && texels->image->format->base != GL_RGBA)
        expand_texels(texels->image->format->base, tile->texels[unit], blocks.count);
}
