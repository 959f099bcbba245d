/* What the fixed pipeline's sampling loops share. Filters weigh texels in 256ths. */
#ifndef FRAGMENT_FILTER_H
#define FRAGMENT_FILTER_H

#include "fragment/texcoords.h"
#include "image/texel_vectors.h"

/* The way from a pixel to its texels is a long chain of dependent instructions. So it is cut into
 * short loops over this many blocks, in each of which the CPU can work on several blocks at once.
 */
enum { FETCH_BATCH = 16 };

/* Index 0 is texel -1. A linear filter starts half a texel earlier, and rounds to nearest. */
#define NEAREST_BIAS ((float)TEXEL_UNIT)
#define LINEAR_BIAS (TEXEL_UNIT / 2.0f + 0.5f)

/* Fills in Tile.known_levels. The texture must be plain: see sample_texture. */
void find_known_levels(Tile *tile, int unit) KERNEL(find_known_levels);
/* For vectors `first` to `end` of the batch, which all have the same filter. */
void sample_known_levels(Tile *tile, Blocks batch, int first, int end, int unit, bool is_linear)
    KERNEL(sample_known_levels);

/* The four texels that a copy would have at each of the `pairs`, from a view, at any edge. */
void gather_across_edges(const Texels *view, const int32_t *pairs, Vectors *four)
    KERNEL(gather_across_edges);

/* In the order of a copy: lower left, upper left, lower right, upper right. */
ALWAYS_INLINE Vectors gather_from_view(const Texels *view, const int32_t *pairs)
{
    const Image *image = view->image;
    Ints pair = load_ints(pairs);
    Ints x = (pair & (VIEW_ROW_LENGTH - 1)) - 1, y = (pair >> VIEW_ROW_BITS) - 1;
    if (UNLIKELY(negative_lanes(x | y | (image->width - 2 - x) | (image->height - 2 - y)))) {
        Vectors four;
        gather_across_edges(view, pairs, &four);
        return four;
    }
    int32_t offsets[LANES];
    store_ints(offsets, x + multiply_add_pairs(y, splat_int((int32_t)image->storage.stride)));
    KEEP_IN_MEMORY(offsets);
    Vectors four;
    const uint32_t *row = image->storage.pixels;
#define IN_ROW(lane) (row + (uint32_t)offsets[lane])
    UNROLLED_FOR (int i = 0; i < 2; i++, row += image->storage.stride) {
        Floats first = LOAD_PAIRS(FIRST_PAIRS, IN_ROW), last = LOAD_PAIRS(LAST_PAIRS, IN_ROW);
        four.c[i] = even_lanes(first, last);
        four.c[i + 2] = odd_lanes(first, last);
    }
#undef IN_ROW
    return four;
}

ALWAYS_INLINE Channels blend_texels(Channels a, Channels b, Halves weight)
{
    return (Channels){blend_bytes(a.even, b.even, weight), blend_bytes(a.odd, b.odd, weight)};
}

ALWAYS_INLINE Channels blend_four(Vectors four, Halves x_weight, Halves y_weight)
{
    Channels left =
        blend_texels(split_channels((Words)four.c[0]), split_channels((Words)four.c[1]), y_weight);
    Channels right =
        blend_texels(split_channels((Words)four.c[2]), split_channels((Words)four.c[3]), y_weight);
    return blend_texels(left, right, x_weight);
}

/* The level, with TEXEL_FRACTION_BITS of fraction. */
typedef struct {
    Ints level;
    Mask magnifies;
} ChosenLevel;

ALWAYS_INLINE ChosenLevel choose_level(const TextureStage *stage, Floats squared_scale,
                                       const MipmapFilter mipmap)
{
    const float rounding = mipmap == MIPMAP_NEAREST ? TEXEL_UNIT / 2.0f - 0x1p-10f : 0.5f;
    Floats lod = level_of_detail(stage, squared_scale);
    Mask magnifies = less_or_equal(lod, splat(stage->filtering.magnify_below));
    Ints level = truncate_to_ints(minimum(lod, splat((float)(stage->texels->level_count - 1))) *
                                      (float)TEXEL_UNIT +
                                  rounding);
    return (ChosenLevel){choose_int(magnifies, splat_int(0), level), magnifies};
}

/* Texels in a unit of a coordinate. */
ALWAYS_INLINE float texel_scale(const Texels *texels, int axis)
{
    return texels->kind == TEXTURE_RECTANGLE         ? 1
           : texels->kind == TEXTURE_1D && axis == 1 ? 0
                                                     : texels->extents[axis][0] / TEXEL_UNIT;
}

#endif
