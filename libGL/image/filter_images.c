/* Filtering a texture's own images, of any format. A pass filters one slice of one level for each
 * lane; 3D textures and mipmaps mix the results of several passes.
 *
 * Most vectors lie wholly inside one level, where a loop for each common format reads only the
 * texels that have a weight. The rest go through filter_anywhere, which gives the same bits. */
#include "image/cube_edges.h"
#include "image/lookup.h"

typedef struct {
    const Lookup *lookup;
    const Sampler *sampler;
    int first, end;
    const WaveRow *levels, *is_linear; /* both NULL without a level of detail */
    const WaveRow *layers;             /* or NULL */
    const WaveRow *reference;
    WaveRow *fields[4];
} Pass;

/* The lower of the two texels along an axis, before wrapping, and the weight of the higher: the
 * bits of a float, or for bytes an integer. */
typedef struct {
    Ints index, weight;
} Position;

/* A position this near a texel's centre is on it, so a pass at the texture's size copies it. */
#define SNAP_DISTANCE 0x1p-10f

ALWAYS_INLINE Position position_of(Floats coordinate, Floats scale, Ints is_linear,
                                   const bool of_bytes)
{
    if (of_bytes) {
        Ints fixed = truncate_to_ints(coordinate * (scale * (float)BYTE_WEIGHT_UNIT) +
                                      byte_position_bias(is_linear));
        return (Position){(fixed >> BYTE_WEIGHT_BITS) - 1,
                          fixed & (is_linear & (BYTE_WEIGHT_UNIT - 1))};
    }
    Floats position = coordinate * scale - (Floats)(is_linear & (Ints)splat(0.5f - SNAP_DISTANCE));
    Floats whole = round_down(position), weight = position - whole - SNAP_DISTANCE;
    return (Position){truncate_to_ints(whole), choose_int(less(splat(SNAP_DISTANCE), weight),
                                                          (Ints)weight & is_linear, splat_int(0))};
}

ALWAYS_INLINE Position position_along(const Lookup *lookup, int axis, ptrdiff_t lane, Ints size,
                                      Ints is_linear, const bool of_bytes)
{
    const Sampler *sampler = lookup->sampler;
    bool is_rectangle = sampler->kind == TEXTURE_RECTANGLE;
    Floats scale = is_rectangle ? splat(1) : to_floats(size);
    Floats coordinate = floats_of(lookup->coords[axis], lane);
    if (UNLIKELY(lookup->has_offset))
        coordinate += (float)lookup->offset[axis] / scale;
    coordinate = wrap_coordinate(sampler->wrap[axis], coordinate,
                                 is_rectangle ? (float)sampler->levels[0].sizes[axis] : 1);
    return position_of(coordinate, scale, is_linear, of_bytes);
}

ALWAYS_INLINE Ints linear_lanes(const Pass *pass, ptrdiff_t lane)
{
    return pass->is_linear ? ints_of(pass->is_linear, lane)
                           : splat_int(-pass->sampler->filtering.minifies_linearly);
}

/* The two texels along an axis after wrapping, and where each is the border colour. */
typedef struct {
    Ints indices[2];
    Mask is_outside[2];
} Wrapped;

ALWAYS_INLINE Wrapped wrap_indices(const Sampler *sampler, int axis, Ints index, Ints size)
{
    GLenum mode = sampler->wrap[axis];
    bool has_border = mode == GL_CLAMP || mode == GL_CLAMP_TO_BORDER;
    int border = has_border ? sampler->border : 0;
    if (mode == GL_CLAMP)
        index = minimum_int(index, size - 1);
    Wrapped wrapped;
    UNROLLED_FOR (int i = 0; i < 2; i++, index += 1) {
        Ints inside = minimum_int(maximum_int(index, splat_int(-border)), size + (border - 1));
        wrapped.is_outside[i] = mask_of(0);
        if (mode == GL_REPEAT)
            inside = choose_int(is_negative(index), size - 1,
                                choose_int(less_int(index, size), index, splat_int(0)));
        else if (has_border ? !border : mode == WRAP_SEAMLESS)
            wrapped.is_outside[i] = ~equal_int(inside, index);
        wrapped.indices[i] = inside;
    }
    return wrapped;
}

/* Depths of 24 bits stay whole numbers until they have been filtered. */
ALWAYS_INLINE Vectors texel_values(const Format *format, PixelVector pixels)
{
    return format->layout == LAYOUT_24 ? (Vectors){{to_floats((Ints)pixels.words[0])}}
                                       : decode_fields(format, pixels, false);
}

ALWAYS_INLINE bool can_be_depth(const Format *format)
{
    return format->layout == LAYOUT_24 || format->layout == LAYOUT_32X1;
}

ALWAYS_INLINE Vectors compared(const Pass *pass, const Format *format, ptrdiff_t lane,
                               Vectors texel)
{
    if (!can_be_depth(format) || !pass->reference)
        return texel;
    Floats reference = floats_of(pass->reference, lane), depth = texel.c[0];
    const float *outcomes = pass->sampler->outcomes;
    texel.c[0] = choose(less(reference, depth), splat(outcomes[0]),
                        choose(less(depth, reference), splat(outcomes[2]), splat(outcomes[1])));
    return texel;
}

ALWAYS_INLINE Vectors mix_vectors(const Format *format, Vectors a, Vectors b, Ints weight)
{
    UNROLLED_FOR (int c = 0; c < 4; c++)
        a.c[c] = format->layout == LAYOUT_24 /* which is finite */
                     ? a.c[c] - (a.c[c] - b.c[c]) * (Floats)weight
                     : mix(a.c[c], b.c[c], (Floats)weight);
    return a;
}

ALWAYS_INLINE void put_fields(const Pass *pass, const Format *format, ptrdiff_t lane, Vectors value)
{
    if (format->layout == LAYOUT_24 && !pass->reference)
        value.c[0] /= (float)DEPTH_MAX;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        if (format->channels >> c & 1 || c == 0)
            put_floats(pass->fields[c], lane, value.c[c]);
}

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
        texels[n] = gather_pixels(corners->bases, true, corners->offsets[n], 1).words[0];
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

ALWAYS_INLINE Vectors filter_corners(const Pass *pass, ptrdiff_t lane, const Corners *corners)
{
    const Sampler *sampler = pass->sampler;
    const Format *format = sampler->format;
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
                format, format->words == 1   ? gather_pixels(corners->bases, true, offsets, 1)
                        : format->words == 2 ? gather_pixels(corners->bases, true, offsets, 2)
                                             : gather_pixels(corners->bases, true, offsets, 4));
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

__attribute__((noinline)) static void filter_anywhere(const Pass *pass, ptrdiff_t lane)
{
    const Format *format = pass->sampler->format;
    Corners corners;
    find_corners(pass, lane, &corners);
    put_fields(pass, format, lane,
               format_is_unorm8(format) ? filter_corners_of_bytes(pass->sampler, &corners)
                                        : filter_corners(pass, lane, &corners));
}

/* How to filter a vector: each of these is a set of lanes. */
typedef struct {
    uint16_t weighted[2]; /* along each axis */
    uint16_t scattered;   /* not beside the one before */
    uint16_t astray;      /* at an edge, or in another level than the first */
} Way;

typedef struct {
    WaveRow offsets, weights[2];
    Way ways[WAVE_SIZE / LANES];
} Plan;

/* `strays` is negative where a lane is. */
ALWAYS_INLINE void add_to_plan(Plan *plan, ptrdiff_t lane, const Position *at, Ints offsets,
                               Ints strays, Ints steps)
{
    Way *way = &plan->ways[(size_t)lane / LANES];
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        put_ints(&plan->weights[axis], lane, at[axis].weight);
        way->weighted[axis] = lanes_of(less_int(splat_int(0), at[axis].weight));
    }
    put_ints(&plan->offsets, lane, offsets);
    way->scattered =
        ALL_LANES ^ lanes_of(equal_int(spread_in_quarters(offsets, 0) + steps, offsets));
    way->astray = negative_lanes(strays | at[0].index | at[1].index);
}

ALWAYS_INLINE void plan_anything(const Pass *given, Plan *restrict plan, const bool of_bytes)
{
    const Pass pass = *given;
    const int words = of_bytes ? 1 : pass.sampler->format->words;
    const Ints steps = (lane_numbers() & 3) * words;
    EACH_VECTOR (lane, &pass) {
        const SampledLevel *level = pass.sampler->levels;
        Ints strays = splat_int(0), is_linear = linear_lanes(&pass, lane);
        if (pass.levels) {
            level += pass.levels->ints[lane];
            strays = -(ints_of(pass.levels, lane) ^ pass.levels->ints[lane]);
        }
        Position at[2];
        UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
            at[axis] = position_along(pass.lookup, axis, lane, splat_int(level->sizes[axis]),
                                      is_linear, of_bytes);
            strays |= level->sizes[axis] - 1 - !all_zero(at[axis].weight) - at[axis].index;
        }
        Ints offsets = (at[0].index << words / 2) + at[1].index * level->stride;
        if (pass.layers)
            offsets += ints_of(pass.layers, lane) * level->layer_stride;
        add_to_plan(plan, lane, at, offsets, strays, steps);
    }
}

/* For one level and one filter. Clamping changes nothing inside the image, so it is left out. */
ALWAYS_INLINE void plan_simply(const Pass *pass, Plan *restrict plan, const bool of_bytes,
                               const bool is_linear, const bool repeats)
{
    const Sampler *sampler = pass->sampler;
    const SampledLevel level = sampler->levels[pass->levels ? pass->levels->ints[pass->first] : 0];
    const WaveRow *const coords[2] = {pass->lookup->coords[0], pass->lookup->coords[1]};
    const WaveRow *const layers = pass->layers;
    const int words = of_bytes ? 1 : sampler->format->words;
    const Ints steps = (lane_numbers() & 3) * words;
    Floats scales[2];
    Ints limits[2];
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        scales[axis] = splat(sampler->kind == TEXTURE_RECTANGLE ? 1 : (float)level.sizes[axis]);
        limits[axis] = splat_int(level.sizes[axis] - 1 - is_linear);
    }
    EACH_VECTOR (lane, pass) {
        Position at[2];
        UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
            Floats coordinate = floats_of(coords[axis], lane);
            at[axis] = position_of(repeats ? coordinate - round_down(coordinate) : coordinate,
                                   scales[axis], splat_int(-is_linear), of_bytes);
        }
        Ints offsets = (at[0].index << words / 2) + at[1].index * level.stride;
        if (UNLIKELY(layers))
            offsets += ints_of(layers, lane) * level.layer_stride;
        add_to_plan(plan, lane, at, offsets, (limits[0] - at[0].index) | (limits[1] - at[1].index),
                    steps);
    }
}

static bool is_simple(const Pass *pass)
{
    const Sampler *sampler = pass->sampler;
    const GLenum *wrap = sampler->wrap;
    if (pass->lookup->has_offset || sampler->axis_count == 1 || wrap[0] == GL_MIRRORED_REPEAT ||
        wrap[1] == GL_MIRRORED_REPEAT || (wrap[0] == GL_REPEAT) != (wrap[1] == GL_REPEAT))
        return false;
    if (!pass->levels)
        return true;
    Ints differences = splat_int(0);
    const int32_t level = pass->levels->ints[pass->first];
    const int32_t is_linear = pass->is_linear->ints[pass->first];
    EACH_VECTOR (lane, pass)
        differences |=
            (ints_of(pass->levels, lane) ^ level) | (ints_of(pass->is_linear, lane) ^ is_linear);
    return all_zero(differences);
}

ALWAYS_INLINE void make_plan(const Pass *pass, Plan *plan, const bool of_bytes)
{
    bool repeats = pass->sampler->wrap[0] == GL_REPEAT;
    if (!is_simple(pass))
        plan_anything(pass, plan, of_bytes);
    else if (linear_lanes(pass, pass->first)[0])
        repeats ? plan_simply(pass, plan, of_bytes, true, true)
                : plan_simply(pass, plan, of_bytes, true, false);
    else
        repeats ? plan_simply(pass, plan, of_bytes, false, true)
                : plan_simply(pass, plan, of_bytes, false, false);
}

static void plan_for_bytes(const Pass *pass, Plan *plan)
{
    make_plan(pass, plan, true);
}

static void plan_for_floats(const Pass *pass, Plan *plan)
{
    make_plan(pass, plan, false);
}

ALWAYS_INLINE PixelVector read_one(const uint32_t *base, const int32_t *offsets, const Way *way,
                                   const int words)
{
    return !way->scattered ? load_consecutive(base, offsets, words)
                           : gather_pixels(&base, false, offsets, words);
}

/* A texel and the one to its right, in one load if they fit. */
ALWAYS_INLINE void read_two(const uint32_t *base, const int32_t *offsets, const Way *way,
                            const int words, PixelVector *two)
{
    if (!way->scattered || words == 4) {
        two[0] = read_one(base, offsets, way, words);
        two[1] = read_one(base + words, offsets, way, words);
        return;
    }
    PixelVector both = gather_pixels(&base, false, offsets, 2 * words);
    UNROLLED_FOR (int i = 0; i < 2; i++)
        two[i] = words == 1 ? (PixelVector){{both.words[i]}}
                            : (PixelVector){{both.words[2 * i], both.words[2 * i + 1]}};
}

ALWAYS_INLINE Vectors blend_two(const Pass *pass, const Format *format, ptrdiff_t lane,
                                const PixelVector *two, Ints weight)
{
    if (format_is_unorm8(format))
        return colors_of_sums(weigh_two(two[0].words[0], two[1].words[0],
                                        pair_weights(weight) << BYTE_WEIGHT_BITS, format->is_srgb),
                              format->is_srgb);
    return mix_vectors(format, compared(pass, format, lane, texel_values(format, two[0])),
                       compared(pass, format, lane, texel_values(format, two[1])), weight);
}

ALWAYS_INLINE Vectors filter_inside(const Pass *pass, const Plan *plan, const Format *format,
                                    ptrdiff_t lane, const Way *way)
{
    const SampledLevel *level = pass->sampler->levels;
    if (pass->levels)
        level += pass->levels->ints[lane];
    const uint32_t *lower = level->pixels, *upper = lower + level->stride;
    const int32_t *offsets = &plan->offsets.ints[lane];
    Ints x_weight = ints_of(&plan->weights[0], lane), y_weight = ints_of(&plan->weights[1], lane);
    PixelVector texels[4];
    if (way->weighted[0]) {
        read_two(lower, offsets, way, format->words, texels);
    } else {
        texels[0] = read_one(lower, offsets, way, format->words);
        if (!way->weighted[1])
            return format_is_unorm8(format)
                       ? colors_of_bytes(texels[0].words[0], format->is_srgb)
                       : compared(pass, format, lane, texel_values(format, texels[0]));
        texels[1] = read_one(upper, offsets, way, format->words);
    }
    if (!way->weighted[0] || !way->weighted[1])
        return blend_two(pass, format, lane, texels, x_weight | y_weight);
    if (!format_is_unorm8(format)) {
        Vectors below = blend_two(pass, format, lane, texels, x_weight);
        read_two(upper, offsets, way, format->words, texels);
        return mix_vectors(format, below, blend_two(pass, format, lane, texels, x_weight),
                           y_weight);
    }
    read_two(upper, offsets, way, 1, texels + 2);
    Words four[4] = {texels[0].words[0], texels[1].words[0], texels[2].words[0],
                     texels[3].words[0]};
    return colors_of_sums(weigh_four(four, x_weight, y_weight, format->is_srgb), format->is_srgb);
}

ALWAYS_INLINE void follow_plan(const Pass *pass, const Format *format)
{
    Plan plan;
    (format_is_unorm8(format) ? plan_for_bytes : plan_for_floats)(pass, &plan);
    const Pass own = *pass; /* which no store can change, so it stays in registers */
    EACH_VECTOR (lane, pass) {
        const Way *way = &plan.ways[(size_t)lane / LANES];
        if (UNLIKELY(way->astray))
            filter_anywhere(pass, lane);
        else
            put_fields(&own, format, lane, filter_inside(&own, &plan, format, lane, way));
    }
}

#define FORMAT_LOOP(name, its_layout, its_number, its_words, fields, srgb)                         \
    static void name(const Pass *pass)                                                             \
    {                                                                                              \
        static const Format format = {.layout = (its_layout),                                      \
                                      .number = (its_number),                                      \
                                      .words = (its_words),                                        \
                                      .channels = (fields),                                        \
                                      .is_srgb = (srgb)};                                          \
        follow_plan(pass, &format);                                                                \
    }

FORMAT_LOOP(filter_bytes, LAYOUT_8888, NUMBER_UNORM, 1, HAS_RGBA, false)
FORMAT_LOOP(filter_srgb, LAYOUT_8888, NUMBER_UNORM, 1, HAS_RGBA, true)
FORMAT_LOOP(filter_depths, LAYOUT_24, NUMBER_UNORM, 1, HAS_RED, false)
FORMAT_LOOP(filter_packed_floats, LAYOUT_11_11_10, NUMBER_FLOAT, 1, HAS_RGB, false)
FORMAT_LOOP(filter_two_halves, LAYOUT_16X2, NUMBER_FLOAT, 1, HAS_RED | HAS_GREEN, false)
FORMAT_LOOP(filter_four_halves, LAYOUT_16X4, NUMBER_FLOAT, 2, HAS_RGBA, false)
FORMAT_LOOP(filter_one_float, LAYOUT_32X1, NUMBER_FLOAT, 1, HAS_RED, false)
FORMAT_LOOP(filter_two_floats, LAYOUT_32X2, NUMBER_FLOAT, 2, HAS_RED | HAS_GREEN, false)
FORMAT_LOOP(filter_four_floats, LAYOUT_32X4, NUMBER_FLOAT, 4, HAS_RGBA, false)

static void filter_slice(const Pass *pass)
{
    static void (*const float_loops[LAYOUT_COUNT])(const Pass *) = {
        [LAYOUT_11_11_10] = filter_packed_floats, [LAYOUT_16X2] = filter_two_halves,
        [LAYOUT_16X4] = filter_four_halves,       [LAYOUT_32X1] = filter_one_float,
        [LAYOUT_32X2] = filter_two_floats,        [LAYOUT_32X4] = filter_four_floats};
    const Format *format = pass->sampler->format;
    void (*loop)(const Pass *) = format->number == NUMBER_FLOAT ? float_loops[format->layout]
                                 : format->layout == LAYOUT_24  ? filter_depths
                                 : format->is_srgb              ? filter_srgb
                                 : format_is_unorm8(format)     ? filter_bytes
                                                                : NULL;
    if (loop && !pass->sampler->avoids_fast_paths)
        loop(pass);
    else
        EACH_VECTOR (lane, pass)
            filter_anywhere(pass, lane);
}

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
        put_ints(&weights, lane, at.weight);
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
