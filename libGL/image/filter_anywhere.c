/* The general filter: the four texels round each lane, wherever wrapping takes them. */
#include "image/cube_edges.h"
#include "image/pass.h"

/* The four texels around each lane: lower left, lower right, upper left, upper right. */
typedef struct {
    const uint32_t *bases[LANES];
    int32_t offsets[4][LANES];
    unsigned outside[4]; /* lanes that take the border colour, or lie past a cube's corner */
    Ints weights[2];
} Corners;

static void cross_cube_edges(const Pass *pass, ptrdiff_t lane, const Position *at, Corners *corners)
{
    const Sampler *sampler = pass->sampler;
    int32_t x[LANES], y[LANES];
    store_ints(x, at[0].index);
    store_ints(y, at[1].index);
    for (int n = 0; n < 4; n++)
        for (unsigned lanes = corners->outside[n]; lanes; lanes &= lanes - 1) {
            int i = lowest_lane(lanes);
            const SampledLevel *level =
                &sampler->levels[pass->levels ? pass->levels->ints[lane + i] : 0];
            unsigned size = level->sizes[0];
            CubeTexel texel = {pass->layers->ints[lane + i], x[i] + n % 2, y[i] + n / 2};
            if ((unsigned)texel.x >= size && (unsigned)texel.y >= size)
                continue;
            texel = across_cube_edge(texel, (int)size);
            corners->offsets[n][i] = texel.face * level->layer_stride + texel.y * level->stride +
                                     texel.x * sampler->format->words;
            corners->outside[n] &= ~(1u << i);
        }
}

static void find_corners(const Pass *pass, ptrdiff_t lane, Corners *corners)
{
    const Sampler *sampler = pass->sampler;
    const SampledLevel *level = sampler->levels;
    Ints sizes[2] = {splat_int(level->sizes[0]), splat_int(level->sizes[1])};
    Ints stride = splat_int(level->stride), layer_stride = splat_int(level->layer_stride);
    EACH_LANE (i)
        corners->bases[i] = level->pixels;
    if (pass->levels) {
        const int32_t *numbers = &pass->levels->ints[lane];
        Vectors shapes = gather_vectors(level, numbers, sizeof *level);
        sizes[0] = (Ints)shapes.c[0];
        sizes[1] = (Ints)shapes.c[1];
        stride = (Ints)shapes.c[3];
#define LAYER_STRIDE(i) &level[numbers[i]].layer_stride
        if (pass->layers)
            layer_stride = (Ints)LOAD_WORDS(LAYER_STRIDE);
#undef LAYER_STRIDE
        EACH_LANE (i)
            corners->bases[i] = level[numbers[i]].pixels;
    }
    Ints is_linear = linear_lanes(pass, lane);
    Position at[2];
    Wrapped along[2];
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        at[axis] = position_along(pass->lookup, axis, lane, sizes[axis], is_linear,
                                  format_is_unorm8(sampler->format));
        along[axis] = wrap_indices(sampler, axis, at[axis].index, sizes[axis]);
        corners->weights[axis] = at[axis].weight;
    }
    Ints slice = pass->layers ? ints_of(pass->layers, lane) * layer_stride : splat_int(0);
    unsigned any_outside = 0;
    UNROLLED_FOR (int n = 0; n < 4; n++) {
        store_ints(corners->offsets[n],
                   slice + along[1].indices[n / 2] * stride +
                       (along[0].indices[n % 2] << sampler->format->words / 2));
        corners->outside[n] = lanes_of(along[0].is_outside[n % 2] | along[1].is_outside[n / 2]);
        any_outside |= corners->outside[n];
    }
    if (any_outside && sampler->wrap[0] == WRAP_SEAMLESS)
        cross_cube_edges(pass, lane, at, corners);
}

ALWAYS_INLINE bool has_cube_corner(const Sampler *sampler, const Corners *corners)
{
    const unsigned *outside = corners->outside;
    return sampler->wrap[0] == WRAP_SEAMLESS && (outside[0] | outside[1] | outside[2] | outside[3]);
}

/* Only three texels meet at a cube's corner, and their mean stands in for the fourth. */
static void fill_cube_corners_of_bytes(const Corners *corners, Words *texels)
{
    Halves even = (Halves){0} + 1, odd = even;
    for (int n = 0; n < 4; n++) {
        Halves texel =
            (Halves)choose_int(mask_of(corners->outside[n]), splat_int(0), (Ints)texels[n]);
        even += texel & 255;
        odd += texel >> 8;
    }
    for (int n = 0; n < 4; n++)
        texels[n] = (Words)choose_int(mask_of(corners->outside[n]), (Ints)(even / 3 | odd / 3 << 8),
                                      (Ints)texels[n]);
}

static void fill_cube_corners(const Corners *corners, Vectors *texels)
{
    for (int c = 0; c < 4; c++) {
        Floats sum = splat(0);
        for (int n = 0; n < 4; n++)
            sum += choose(mask_of(corners->outside[n]), splat(0), texels[n].c[c]);
        for (int n = 0; n < 4; n++)
            texels[n].c[c] = choose(mask_of(corners->outside[n]), sum / 3, texels[n].c[c]);
    }
}

ALWAYS_INLINE Vectors filter_corners_of_bytes(const Sampler *sampler, const Corners *corners)
{
    Words texels[4];
    UNROLLED_FOR (int n = 0; n < 4; n++) {
        texels[n] = gather_pixels(corners->bases, true, corners->offsets[n], 1, 1).words[0];
        if (corners->outside[n])
            texels[n] =
                (Words)choose_int(mask_of(corners->outside[n]),
                                  splat_int((int32_t)sampler->border_texel), (Ints)texels[n]);
    }
    if (UNLIKELY(has_cube_corner(sampler, corners)))
        fill_cube_corners_of_bytes(corners, texels);
    const Ints *weights = corners->weights;
    return sampler->format->is_srgb
               ? colors_of_sums(weigh_four(texels, weights[0], weights[1], true), true)
               : colors_of_sums(weigh_four(texels, weights[0], weights[1], false), false);
}

ALWAYS_INLINE Vectors filter_corners(const Pass *pass, const Format *format, ptrdiff_t lane,
                                     const Corners *corners)
{
    const Sampler *sampler = pass->sampler;
    Vectors border = splat_vector(sampler->border_color.floats), texels[4];
    if (format->layout == LAYOUT_24)
        border.c[0] = splat((float)sampler->border_texel);
    bool needs_mean = has_cube_corner(sampler, corners);
    int count = all_zero(corners->weights[0] | corners->weights[1]) && !needs_mean ? 1 : 4;
    for (int n = 0; n < count; n++) {
        Vectors texel = border;
        if (corners->outside[n] != ALL_LANES) {
            const int32_t *offsets = corners->offsets[n];
            texel = texel_values(
                format, format->words == 1   ? gather_pixels(corners->bases, true, offsets, 1, 1)
                        : format->words == 2 ? gather_pixels(corners->bases, true, offsets, 1, 2)
                                             : gather_pixels(corners->bases, true, offsets, 1, 4));
            if (corners->outside[n])
                UNROLLED_FOR (int c = 0; c < 4; c++)
                    texel.c[c] = choose(mask_of(corners->outside[n]), border.c[c], texel.c[c]);
        }
        texels[n] = compared(pass, format, lane, texel);
    }
    if (count == 1)
        return texels[0];
    if (UNLIKELY(needs_mean))
        fill_cube_corners(corners, texels);
    return mix_vectors(format, mix_vectors(format, texels[0], texels[1], corners->weights[0]),
                       mix_vectors(format, texels[2], texels[3], corners->weights[0]),
                       corners->weights[1]);
}

void filter_anywhere(const Pass *pass, ptrdiff_t lane)
{
    /* The format of environment maps, whose small levels are mostly edges. */
    static const Format halves = {
        .layout = LAYOUT_16X4, .number = NUMBER_FLOAT, .words = 2, .channels = HAS_RGBA};
    const Format *format = pass->sampler->format;
    Corners corners;
    find_corners(pass, lane, &corners);
    if (format_is_unorm8(format))
        put_fields(pass, format, lane, filter_corners_of_bytes(pass->sampler, &corners));
    else if (format->layout == LAYOUT_16X4 && format->number == NUMBER_FLOAT)
        put_fields(pass, &halves, lane, filter_corners(pass, &halves, lane, &corners));
    else
        put_fields(pass, format, lane, filter_corners(pass, format, lane, &corners));
}
