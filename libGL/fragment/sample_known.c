/* Most pixels need no level of detail of their own: the texture has one level, or the whole
 * primitive magnifies it or stays within one level. These loops give sample.c's bytes for them. */
#include "fragment/filter.h"

/* The least and the most of something, over a primitive's box within the tile. */
typedef struct {
    Floats low, high;
} Range;

typedef struct {
    Floats middle, reach; /* from the primitive's origin, and either way from there */
} Stretch;

ALWAYS_INLINE Stretch stretch_of(Ints low, Ints high, int tile_low, int tile_high, Floats origin)
{
    Floats first = to_floats(maximum_int(low, splat_int(tile_low)));
    Floats last = to_floats(minimum_int(high, splat_int(tile_high)) - 1);
    return (Stretch){(first + last) * 0.5f - origin, (last - first) * 0.5f};
}

/* With k = a * q_y - b * q_x, the derivatives of (a * dx + b * dy) / q are (a + k * dy) / q^2 and
 * (b - k * dx) / q^2. The margins cover the rounding here and in each pixel's own arithmetic. */
ALWAYS_INLINE Range squared_scale_range(const Tile *tile, const PacketRow *planes,
                                        const float *scales, Mask *is_reliable)
{
    const PacketRow *rows = tile->packet->rows;
    Ints low = rows[ROW_BOX_LOW].ints, high = rows[ROW_BOX_HIGH].ints;
    Stretch x = stretch_of(low & 0xffff, high & 0xffff, tile->area.left, tile->area.right,
                           rows[ROW_ORIGIN_X].floats);
    Stretch y = stretch_of(low >> 16, high >> 16, tile->area.bottom, tile->area.top,
                           rows[ROW_ORIGIN_Y].floats);
    Floats q_x = rows[ROW_Q_X].floats, q_y = rows[ROW_Q_Y].floats;
    Floats distance = absolute(x.middle) + absolute(y.middle) + (float)TILE_WIDTH;
    Floats error = (1 + distance * (absolute(q_x) + absolute(q_y))) * 0x1p-19f;
    Floats q = 1 + x.middle * q_x + y.middle * q_y;
    Floats q_reach = x.reach * absolute(q_x) + y.reach * absolute(q_y) + error;
    *is_reliable = less(error * 256, q - q_reach);

    Range sums[2] = {0};
    UNROLLED_FOR (int axis = 0; axis < 2; axis++, planes += PLANE_ROWS) {
        Floats a = planes[PLANE_ALONG_X].floats * scales[axis];
        Floats b = planes[PLANE_ALONG_Y].floats * scales[axis];
        Floats k = a * q_y - b * q_x, margin = (absolute(a) + absolute(b)) * error;
        Floats middles[2] = {absolute(a + k * y.middle), absolute(b - k * x.middle)};
        UNROLLED_FOR (int i = 0; i < 2; i++) {
            Floats reach = absolute(k) * (i ? x.reach : y.reach) + margin;
            Floats least = maximum(middles[i] - reach, splat(0)), most = middles[i] + reach;
            sums[i].low += least * least;
            sums[i].high += most * most;
        }
    }
    Floats nearest = (q + q_reach) * (q + q_reach), farthest = (q - q_reach) * (q - q_reach);
    *is_reliable &= less(sums[0].high + sums[1].high + nearest, splat(0x1p60f));
    return (Range){maximum(sums[0].low, sums[1].low) * 0.99f / (nearest * nearest),
                   maximum(sums[0].high, sums[1].high) * 1.01f / (farthest * farthest)};
}

ALWAYS_INLINE void keep_levels(const TextureStage *stage, Ints level, unsigned magnified,
                               unsigned minified, KnownLevels *known)
{
    Grid grid = grid_at(stage->texels, level, 0);
    known->extents[0].floats = grid.extents[0];
    known->extents[1].floats = grid.extents[1];
    known->starts.ints = grid.start;
    known->row_lengths.ints = grid.row_length;
    known->linear = (stage->filtering.magnifies_linearly ? magnified : 0) |
                    (stage->filtering.minifies_linearly ? minified : 0);
    known->nearest = (magnified | minified) & ~known->linear;
}

void find_known_levels(Tile *tile, int unit)
{
    KnownLevels *known = &tile->known_levels[unit];
    tile->known_units |= 1u << unit;
    const Packet *packet = tile->packet;
    const TextureStage *stage = &packet->state->textures[unit];
    const Filtering *filtering = &stage->filtering;
    if (!filtering->needs_lod) {
        keep_levels(stage, splat_int(0), ALL_LANES, 0, known);
        return;
    }
    const PacketRow *planes = &packet->rows[packet->state->varyings->texcoord_rows[unit]];
    const float scales[2] = {texel_scale(stage->texels, 0), texel_scale(stage->texels, 1)};
    Mask is_known = mask_of(ALL_LANES);
    Range range;
    if (packet->shading & SHADE_PERSPECTIVE) {
        range = squared_scale_range(tile, planes, scales, &is_known);
    } else {
        Texcoords slopes = {0};
        UNROLLED_FOR (int axis = 0; axis < 2; axis++, planes += PLANE_ROWS)
            slopes.axes[axis] = (Sloped){.along_x = planes[PLANE_ALONG_X].floats,
                                         .along_y = planes[PLANE_ALONG_Y].floats};
        range.low = range.high = squared_scale(slopes, scales, 2);
    }
    ChosenLevel low = choose_level(stage, range.low, filtering->mipmap);
    ChosenLevel high = choose_level(stage, range.high, filtering->mipmap);
    is_known &= filtering->mipmap == MIPMAP_LINEAR
                    ? is_zero((low.level ^ high.level) | (high.level & (TEXEL_UNIT - 1)))
                    : is_zero((low.level ^ high.level) >> TEXEL_FRACTION_BITS);
    if (filtering->magnifies_linearly != filtering->minifies_linearly)
        is_known &= ~(low.magnifies ^ high.magnifies);
    keep_levels(stage, choose_int(is_known, high.level >> TEXEL_FRACTION_BITS, splat_int(0)),
                lanes_of(is_known & high.magnifies), lanes_of(is_known & ~high.magnifies), known);
}

typedef struct {
    _Alignas(4 * LANES) int32_t indices[LANES];
    Halves weights[2];
} Footprint;

/* From 0 to 1, for any wrap mode but GL_CLAMP_TO_BORDER. */
ALWAYS_INLINE Floats wrap(GLenum mode, Floats coordinate, float span)
{
    if (mode == GL_REPEAT)
        return coordinate - round_down(coordinate);
    return clamp(mode == GL_MIRRORED_REPEAT ? mirror(coordinate) : coordinate, 0, span);
}

/* A nearest filter never needs the apron, so it reads a view's image without more ado. */
ALWAYS_INLINE void locate(const Tile *tile, Blocks batch, int first, int count, int unit,
                          Footprint *restrict footprint, const bool repeats, const bool is_linear,
                          const Arrangement arrangement)
{
    const Packet *packet = tile->packet;
    const Texels *texels = packet->state->textures[unit].texels;
    const KnownLevels *known = &tile->known_levels[unit];
    const size_t row = packet->state->varyings->texcoord_rows[unit];
    const GLenum wraps[2] = {texels->wrap[0], texels->wrap[1]};
    const bool is_rectangle = !repeats && texels->kind == TEXTURE_RECTANGLE;
    const bool reads_image = !is_linear && texels->image;
    const int32_t stride = reads_image ? (int32_t)texels->image->storage.stride : 0;
    for (ptrdiff_t i = 0; i < count; i++, footprint++) {
        Fragments at = batch_fragments(tile, packet->rows, batch, first + i, arrangement);
        Ints indices[2];
        at.rows += row;
        UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
            Floats extent = value_for(at, &known->extents[axis]);
            Floats value =
                sloped_at(at, axis * PLANE_ROWS, tile->offsets[first + i].perspective, true).value;
            value = wrap(repeats ? GL_REPEAT : wraps[axis], value,
                         is_rectangle ? extent[0] / TEXEL_UNIT : 1);
            Floats position = value * (is_rectangle ? splat(TEXEL_UNIT) : extent) +
                              (is_linear ? LINEAR_BIAS : NEAREST_BIAS);
            /* A NaN, which only repeating leaves, reads the last texel: as the apron before the
             * first, or as itself. */
            position = is_linear ? maximum(position, splat(0))
                                 : minimum(position, extent + (float)(TEXEL_UNIT - 1));
            Ints fixed = truncate_to_ints(position);
            indices[axis] = fixed >> TEXEL_FRACTION_BITS;
            if (is_linear)
                footprint->weights[axis] = blend_weight_of_low_byte(fixed);
        }
        Ints start = reads_image ? splat_int(-stride - 1) : int_for(at, &known->starts);
        Ints length = reads_image ? splat_int(stride) : int_for(at, &known->row_lengths);
        store_ints(footprint->indices, start + indices[0] + multiply_add_pairs(indices[1], length));
    }
}

ALWAYS_INLINE void fetch(const Texels *texels, const Footprint *at, int count, Words *out,
                         const bool is_linear)
{
    const TexelPair *pairs = texels->pairs;
    const uint32_t *pixels = texels->image ? texels->image->storage.pixels : NULL;
#define IN_IMAGE(lane) (pixels + (uint32_t)at->indices[lane])
#define IN_COPY(lane) (pairs + (uint32_t)at->indices[lane])
    if (texels->image && is_linear)
        for (ptrdiff_t i = 0; i < count; i++, at++)
            out[i] = join_channels(
                blend_four(gather_from_view(texels, at->indices), at->weights[0], at->weights[1]));
    else if (texels->image)
        for (ptrdiff_t i = 0; i < count; i++, at++)
            out[i] = LOAD_WORDS(IN_IMAGE);
    else if (is_linear)
        for (ptrdiff_t i = 0; i < count; i++, at++)
            out[i] = join_channels(blend_four(gather_vectors(pairs, at->indices, sizeof *pairs),
                                              at->weights[0], at->weights[1]));
    else
        for (ptrdiff_t i = 0; i < count; i++, at++)
            out[i] = LOAD_WORDS(IN_COPY);
}

ALWAYS_INLINE void locate_and_fetch(Tile *tile, Blocks batch, int first, int count, int unit,
                                    const bool is_linear)
{
    const Texels *texels = tile->packet->state->textures[unit].texels;
    Footprint footprints[SHADE_BATCH];
    if (texels->wrap[0] == GL_REPEAT && texels->wrap[1] == GL_REPEAT)
        BY_ARRANGEMENT(batch.arrangement, locate, tile, batch, first, count, unit, footprints, true,
                       is_linear);
    else
        BY_ARRANGEMENT(batch.arrangement, locate, tile, batch, first, count, unit, footprints,
                       false, is_linear);
    fetch(texels, footprints, count, &tile->texels[unit][first], is_linear);
}

void sample_known_levels(Tile *tile, Blocks batch, int first, int end, int unit, bool is_linear)
{
    if (is_linear)
        locate_and_fetch(tile, batch, first, end - first, unit, true);
    else
        locate_and_fetch(tile, batch, first, end - first, unit, false);
}
