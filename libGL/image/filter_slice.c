/* The quick way through a pass, for the common formats. One loop finds where each lane's texels
 * are. Another reads only those that have a weight anywhere in the wave, and loads consecutive ones
 * whole. Vectors that wrap round an edge, or mix levels, go to filter_anywhere. */
#include "image/pass.h"

/* For lanes that have one level and one filter. */
typedef struct {
    const SampledLevel *level;
    int first, end;
    bool is_linear;
    bool is_weighted[2]; /* along each axis, in any lane */
    bool is_scattered;   /* some four lanes' texels are not side by side */
    uint64_t astray;     /* a bit for each vector */
    WaveRow offsets;     /* in pixels, from one before the first along each axis */
    WaveRow positions[2];
} Plan;

_Static_assert(WAVE_SIZE / LANES <= 64, "Plan.astray");

typedef enum { STOPS_AT_EDGES, REPEATS, HAS_BORDERS, WRAPS_ANYHOW } Wrapping;

static Wrapping wrapping_of(const Lookup *lookup)
{
    const GLenum *wrap = lookup->sampler->wrap;
    if (lookup->has_offset || wrap[0] != wrap[1] || wrap[0] == GL_MIRRORED_REPEAT)
        return WRAPS_ANYHOW;
    return wrap[0] == GL_CLAMP_TO_EDGE ? STOPS_AT_EDGES
           : wrap[0] == GL_REPEAT      ? REPEATS
                                       : HAS_BORDERS;
}

/* Inside the image, clamping changes nothing. Lanes that are astray are kept there too. */
ALWAYS_INLINE void make_plan(const Pass *pass, Plan *restrict plan, const bool of_bytes,
                             const bool filters_linearly, const Wrapping wrapping)
{
    const Sampler *sampler = pass->sampler;
    const SampledLevel level = *plan->level;
    const WaveRow *const coords[2] = {pass->lookup->coords[0], pass->lookup->coords[1]};
    const WaveRow *const layers = pass->layers;
    const int bits = weight_bits(of_bytes), unit = 1 << bits,
              words_shift = sampler->format->words / 2;
    const Ints is_linear = splat_int(-filters_linearly),
               stride = splat_int(level.stride >> words_shift);
    const Floats bias = position_bias(is_linear, (float)unit);
    Floats scales[2];
    Ints limits[2], all_bits[2] = {0}, scattered = {0};
    uint64_t astray = 0;
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        scales[axis] =
            splat((float)(sampler->kind == TEXTURE_RECTANGLE ? unit : level.sizes[axis] * unit));
        limits[axis] = splat_int(level.sizes[axis] * unit +
                                 (filters_linearly || wrapping == STOPS_AT_EDGES ? 0 : unit - 1));
    }
    EACH_VECTOR (lane, plan) {
        Ints indices[2], strays = {0};
        UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
            Floats coordinate = floats_of(coords[axis], lane);
            if (wrapping == REPEATS)
                coordinate -= round_down(coordinate);
            Floats position = coordinate * scales[axis] + bias;
            if (wrapping == STOPS_AT_EDGES)
                position = minimum(maximum(position, splat((float)unit)), to_floats(limits[axis]));
            Ints fixed = wrapping == WRAPS_ANYHOW
                             ? fixed_position(pass->lookup, axis, lane,
                                              splat_int(level.sizes[axis]), is_linear, of_bytes)
                             : truncate_to_ints(position);
            if (wrapping != STOPS_AT_EDGES) {
                Ints inside = minimum_int(maximum_int(fixed, splat_int(unit)), limits[axis]);
                strays |= fixed ^ inside;
                fixed = inside;
            }
            if (filters_linearly)
                put_ints(&plan->positions[axis], lane, fixed);
            all_bits[axis] |= fixed;
            indices[axis] = fixed >> bits;
        }
        Ints offsets = indices[0] + multiply_add_pairs(indices[1], stride);
        if (UNLIKELY(layers))
            offsets += ints_of(layers, lane) * (level.layer_stride >> words_shift);
        put_ints(&plan->offsets, lane, offsets);
        offsets -= lane_numbers() & 3;
        scattered |= offsets ^ spread_in_quarters(offsets, 0);
        if (wrapping != STOPS_AT_EDGES && UNLIKELY(!all_zero(strays)))
            astray |= (uint64_t)1 << (size_t)lane / LANES;
    }
    UNROLLED_FOR (int axis = 0; axis < 2; axis++)
        plan->is_weighted[axis] = filters_linearly && !all_zero(all_bits[axis] & (unit - 1));
    plan->is_scattered = !all_zero(scattered);
    plan->astray = astray;
}

ALWAYS_INLINE void plan_for(const Pass *pass, Plan *plan, const bool of_bytes,
                            const bool filters_linearly)
{
    switch (wrapping_of(pass->lookup)) {
    case STOPS_AT_EDGES: make_plan(pass, plan, of_bytes, filters_linearly, STOPS_AT_EDGES); break;
    case REPEATS: make_plan(pass, plan, of_bytes, filters_linearly, REPEATS); break;
    case HAS_BORDERS: make_plan(pass, plan, of_bytes, filters_linearly, HAS_BORDERS); break;
    default: make_plan(pass, plan, of_bytes, filters_linearly, WRAPS_ANYHOW); break;
    }
}

static void plan_pass(const Pass *pass, Plan *plan)
{
    if (format_is_unorm8(pass->sampler->format))
        plan->is_linear ? plan_for(pass, plan, true, true) : plan_for(pass, plan, true, false);
    else
        plan->is_linear ? plan_for(pass, plan, false, true) : plan_for(pass, plan, false, false);
}

ALWAYS_INLINE PixelVector read_one(const uint32_t *base, const int32_t *offsets, bool is_scattered,
                                   const int words)
{
    return is_scattered ? gather_pixels(&base, false, offsets, words, words)
                        : load_consecutive(base, offsets, words, words);
}

/* A texel and the one to its right, in one load if they fit. */
ALWAYS_INLINE void read_two(const uint32_t *base, const int32_t *offsets, bool is_scattered,
                            const int words, PixelVector *two)
{
    if (!is_scattered || words == 4) {
        two[0] = read_one(base, offsets, is_scattered, words);
        two[1] = read_one(base + words, offsets, is_scattered, words);
        return;
    }
    PixelVector both = gather_pixels(&base, false, offsets, words, 2 * words);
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
                                    const uint32_t *lower, ptrdiff_t stride, ptrdiff_t lane,
                                    bool is_scattered, const bool along_x, const bool along_y)
{
    const int32_t *offsets = &plan->offsets.ints[lane];
    const int32_t fraction = (1 << weight_bits(format_is_unorm8(format))) - 1;
    const Ints x_weight = ints_of(&plan->positions[0], lane) & fraction;
    const Ints y_weight = ints_of(&plan->positions[1], lane) & fraction;
    PixelVector texels[4];
    if (along_x) {
        read_two(lower, offsets, is_scattered, format->words, texels);
    } else {
        texels[0] = read_one(lower, offsets, is_scattered, format->words);
        if (!along_y)
            return format_is_unorm8(format)
                       ? colors_of_bytes(texels[0].words[0], format->is_srgb)
                       : compared(pass, format, lane, texel_values(format, texels[0]));
        texels[1] = read_one(lower + stride, offsets, is_scattered, format->words);
    }
    if (!along_x || !along_y)
        return blend_two(pass, format, lane, texels, along_x ? x_weight : y_weight);
    if (!format_is_unorm8(format)) {
        Vectors below = blend_two(pass, format, lane, texels, x_weight);
        read_two(lower + stride, offsets, is_scattered, format->words, texels);
        return mix_vectors(format, below, blend_two(pass, format, lane, texels, x_weight),
                           y_weight);
    }
    read_two(lower + stride, offsets, is_scattered, 1, texels + 2);
    Words four[4] = {texels[0].words[0], texels[1].words[0], texels[2].words[0],
                     texels[3].words[0]};
    return colors_of_sums(weigh_four(four, x_weight, y_weight, format->is_srgb), format->is_srgb);
}

/* At the far edges this reads past the image, into its margin, with a weight of zero. */
ALWAYS_INLINE void follow_plan(const Pass *given, const Plan *plan, const Format *format,
                               const bool along_x, const bool along_y)
{
    const Pass pass = *given; /* which no store can change, so it stays in registers */
    const ptrdiff_t stride = plan->level->stride;
    const uint32_t *before_first = (const uint32_t *)((uintptr_t)plan->level->pixels -
                                                      (stride + format->words) * sizeof(uint32_t));
    const bool is_scattered = plan->is_scattered;
    EACH_VECTOR (lane, plan)
        put_fields(&pass, format, lane,
                   filter_inside(&pass, plan, format, before_first, stride, lane, is_scattered,
                                 along_x, along_y));
}

typedef void FormatLoop(const Pass *pass, const Plan *plan);

#define FORMAT_LOOP(name, its_layout, its_number, its_words, fields, srgb)                         \
    static void name(const Pass *pass, const Plan *plan)                                           \
    {                                                                                              \
        static const Format format = {.layout = (its_layout),                                      \
                                      .number = (its_number),                                      \
                                      .words = (its_words),                                        \
                                      .channels = (fields),                                        \
                                      .is_srgb = (srgb)};                                          \
        if (plan->is_weighted[0])                                                                  \
            plan->is_weighted[1] ? follow_plan(pass, plan, &format, true, true)                    \
                                 : follow_plan(pass, plan, &format, true, false);                  \
        else                                                                                       \
            plan->is_weighted[1] ? follow_plan(pass, plan, &format, false, true)                   \
                                 : follow_plan(pass, plan, &format, false, false);                 \
    }

FORMAT_LOOP(filter_bytes, LAYOUT_8888, NUMBER_UNORM, 1, HAS_RGBA, false)
FORMAT_LOOP(filter_three_bytes, LAYOUT_8888, NUMBER_UNORM, 1, HAS_RGB, false)
FORMAT_LOOP(filter_srgb, LAYOUT_8888, NUMBER_UNORM, 1, HAS_RGBA, true)
FORMAT_LOOP(filter_depths, LAYOUT_24, NUMBER_UNORM, 1, HAS_RED, false)
FORMAT_LOOP(filter_packed_floats, LAYOUT_11_11_10, NUMBER_FLOAT, 1, HAS_RGB, false)
FORMAT_LOOP(filter_two_halves, LAYOUT_16X2, NUMBER_FLOAT, 1, HAS_RED | HAS_GREEN, false)
FORMAT_LOOP(filter_four_halves, LAYOUT_16X4, NUMBER_FLOAT, 2, HAS_RGBA, false)
FORMAT_LOOP(filter_one_float, LAYOUT_32X1, NUMBER_FLOAT, 1, HAS_RED, false)
FORMAT_LOOP(filter_two_floats, LAYOUT_32X2, NUMBER_FLOAT, 2, HAS_RED | HAS_GREEN, false)
FORMAT_LOOP(filter_four_floats, LAYOUT_32X4, NUMBER_FLOAT, 4, HAS_RGBA, false)

static FormatLoop *loop_for(const Format *format, unsigned wanted)
{
    static FormatLoop *const float_loops[LAYOUT_COUNT] = {
        [LAYOUT_11_11_10] = filter_packed_floats, [LAYOUT_16X2] = filter_two_halves,
        [LAYOUT_16X4] = filter_four_halves,       [LAYOUT_32X1] = filter_one_float,
        [LAYOUT_32X2] = filter_two_floats,        [LAYOUT_32X4] = filter_four_floats};
    return format->number == NUMBER_FLOAT ? float_loops[format->layout]
           : format->layout == LAYOUT_24  ? filter_depths
           : format->is_srgb              ? filter_srgb
           : !format_is_unorm8(format)    ? NULL
           : wanted & HAS_ALPHA           ? filter_bytes
                                          : filter_three_bytes;
}

/* Much of a scene may lie outside its shadow map. */
static bool filter_outside_depths(const Pass *pass, const SampledLevel *level, ptrdiff_t lane)
{
    const Sampler *sampler = pass->sampler;
    if (sampler->format->layout != LAYOUT_24 || wrapping_of(pass->lookup) != HAS_BORDERS ||
        sampler->wrap[0] != GL_CLAMP_TO_BORDER || sampler->border ||
        sampler->kind == TEXTURE_RECTANGLE)
        return false;
    unsigned outside = 0;
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        Floats distance = absolute(floats_of(pass->lookup->coords[axis], lane) - 0.5f);
        outside |= lanes_of(less(splat(1), (distance - 0.5f) * (float)level->sizes[axis]));
    }
    if (outside == ALL_LANES)
        put_fields(pass, sampler->format, lane,
                   compared(pass, sampler->format, lane,
                            (Vectors){{splat((float)sampler->border_texel)}}));
    return outside == ALL_LANES;
}

/* Where the lanes that are like the plan's first come to an end. */
static int end_of_stretch(const Pass *pass, int lane)
{
    const int32_t level = pass->levels->ints[lane], is_linear = pass->is_linear->ints[lane];
    while (lane < pass->end && all_zero((ints_of(pass->levels, lane) ^ level) |
                                        (ints_of(pass->is_linear, lane) ^ is_linear)))
        lane += LANES;
    return lane;
}

void filter_slice(const Pass *pass)
{
    const Sampler *sampler = pass->sampler;
    FormatLoop *loop =
        sampler->avoids_fast_paths ? NULL : loop_for(sampler->format, pass->lookup->wanted);
    Plan plan;
    for (plan.first = pass->first; plan.first < pass->end; plan.first = plan.end) {
        plan.end = pass->levels ? end_of_stretch(pass, plan.first) : pass->end;
        if (!loop || plan.end == plan.first) {
            filter_anywhere(pass, plan.first);
            plan.end = plan.first + LANES;
            continue;
        }
        plan.level = &sampler->levels[pass->levels ? pass->levels->ints[plan.first] : 0];
        plan.is_linear = linear_lanes(pass, plan.first)[0];
        plan_pass(pass, &plan);
        if (__builtin_popcountll(plan.astray) * LANES < plan.end - plan.first)
            loop(pass, &plan);
        for (; plan.astray; plan.astray &= plan.astray - 1) {
            ptrdiff_t lane = (ptrdiff_t)__builtin_ctzll(plan.astray) * LANES;
            if (!filter_outside_depths(pass, plan.level, lane))
                filter_anywhere(pass, lane);
        }
    }
}
