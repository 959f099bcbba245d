/* A shader's texture functions. Each step is a short loop over the wave: choosing the face or the
 * layer, the level of detail, filtering the format's fields, and the swizzle. */
#include "image/sample_wave.h"

#include "image/gradients.h"
#include "image/lookup.h"

static void fill_row(const Lookup *lookup, WaveRow *row, Floats value)
{
    EACH_VECTOR (lane, lookup)
        put_floats(row, lane, value);
}

typedef struct {
    WaveRow s, t, layers, reference, lod, spare;
} Rows;

static void find_cube_faces(Lookup *lookup, Rows *rows)
{
    const WaveRow *x = lookup->coords[0], *y = lookup->coords[1], *z = lookup->coords[2];
    EACH_VECTOR (lane, lookup) {
        Texcoords at = on_cube_face((Texcoords){.axes = {{.value = floats_of(x, lane)},
                                                         {.value = floats_of(y, lane)},
                                                         {.value = floats_of(z, lane)}}});
        put_floats(&rows->s, lane, at.axes[0].value);
        put_floats(&rows->t, lane, at.axes[1].value);
        put_ints(&rows->layers, lane, at.face);
    }
    lookup->coords[0] = &rows->s;
    lookup->coords[1] = &rows->t;
    lookup->layers = &rows->layers;
}

static void find_slices(Lookup *lookup, Rows *rows)
{
    const Sampler *sampler = lookup->sampler;
    if (sampler->kind == TEXTURE_CUBE)
        find_cube_faces(lookup, rows);
    if (sampler->is_layered) {
        const WaveRow *given = lookup->coords[sampler->axis_count];
        float last = (float)(sampler->levels[0].sizes[2] - 1);
        EACH_VECTOR (lane, lookup)
            put_ints(&rows->layers, lane,
                     truncate_to_ints(clamp(floats_of(given, lane) + 0.5f, 0, last)));
        lookup->layers = &rows->layers;
    }
    if (sampler->axis_count == 1) {
        fill_row(lookup, &rows->t, splat(0.5f));
        lookup->coords[1] = &rows->t;
    }
}

static const WaveRow *stored_reference(const Lookup *lookup, const WaveRow *given, WaveRow *row)
{
    if (lookup->sampler->format->layout != LAYOUT_24)
        return given;
    EACH_VECTOR (lane, lookup)
        put_floats(
            row, lane,
            to_floats(round_to_ints(clamp(floats_of(given, lane), 0, 1) * (float)DEPTH_MAX)));
    return row;
}

/* Texels in a unit of each coordinate. */
static void find_scales(const Sampler *sampler, float scales[3])
{
    for (int axis = 0; axis < 3; axis++)
        scales[axis] =
            sampler->kind == TEXTURE_RECTANGLE ? 1 : (float)sampler->levels[0].sizes[axis];
}

ALWAYS_INLINE Floats lod_of(Texcoords coords, const float *scales, const int count)
{
    return rough_logarithm2(squared_scale(coords, scales, count)) * 0.5f;
}

/* Four vectors at a time, turned so that each quad takes a single lane. */
ALWAYS_INLINE void lod_by_quads(const Sampler *sampler, const SampleRequest *request, WaveRow *out,
                                const int count)
{
    float scales[3];
    find_scales(sampler, scales);
    for (int first = request->first, last = request->end - LANES; first <= last;
         first += 4 * LANES) {
        const int lanes[4] = {first, min_int(first + LANES, last), min_int(first + 2 * LANES, last),
                              min_int(first + 3 * LANES, last)};
        Texcoords coords = {0};
        UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
            if (axis >= count)
                break;
            const WaveRow *row = request->coords[axis];
            Vectors at = transpose(floats_of(row, lanes[0]), floats_of(row, lanes[1]),
                                   floats_of(row, lanes[2]), floats_of(row, lanes[3]));
            coords.axes[axis] = (Sloped){at.c[0], at.c[1] - at.c[0], at.c[2] - at.c[0]};
        }
        Floats lod = lod_of(coords, scales, count);
        put_floats(out, lanes[0], spread_in_quarters(lod, 0));
        put_floats(out, lanes[1], spread_in_quarters(lod, 1));
        put_floats(out, lanes[2], spread_in_quarters(lod, 2));
        put_floats(out, lanes[3], spread_in_quarters(lod, 3));
    }
}

/* From a quad's first lane to lane `n`. */
#define ACROSS_QUADS(value, n) (spread_in_quarters(value, n) - spread_in_quarters(value, 0))

/* Those that the texture lacks are zero. */
ALWAYS_INLINE Texcoords gradients_at(const SampleRequest *request, ptrdiff_t lane, int count)
{
    Texcoords coords = {0};
    UNROLLED_FOR (int axis = 0; axis < 3; axis++) {
        if (axis >= count)
            break;
        Floats value = floats_of(request->coords[axis], lane);
        coords.axes[axis] = request->gradients[0][0]
                                ? (Sloped){value, floats_of(request->gradients[0][axis], lane),
                                           floats_of(request->gradients[1][axis], lane)}
                                : (Sloped){value, ACROSS_QUADS(value, 1), ACROSS_QUADS(value, 2)};
    }
    return coords;
}

static void add_bias(Lookup *lookup, const SampleRequest *request, WaveRow *lod)
{
    if (request->method == SAMPLE_BY_QUADS && request->level)
        EACH_VECTOR (lane, lookup)
            put_floats(lod, lane, floats_of(lod, lane) + floats_of(request->level, lane));
    lookup->lod = lod;
}

static void find_lod(Lookup *lookup, const SampleRequest *request, WaveRow *lod)
{
    const Sampler *sampler = lookup->sampler;
    int count = sampler->kind == TEXTURE_CUBE ? 3 : sampler->axis_count;
    if (request->method == SAMPLE_AT_LEVEL) {
        if (!request->level)
            fill_row(lookup, lod, splat(0));
        lookup->lod = request->level ? request->level : lod;
        return;
    }
    /* On a cube map each lane has a face of its own. */
    if (request->gradients[0][0] && count == 2) {
        float scales[3];
        find_scales(sampler, scales);
        EACH_VECTOR (lane, lookup)
            put_floats(lod, lane, lod_of(gradients_at(request, lane, 2), scales, 2));
    } else if (request->gradients[0][0] || sampler->kind == TEXTURE_CUBE) {
        float scales[3];
        find_scales(sampler, scales);
        EACH_VECTOR (lane, lookup) {
            Texcoords coords = gradients_at(request, lane, count);
            if (sampler->kind == TEXTURE_CUBE)
                coords = on_cube_face(coords);
            put_floats(lod, lane, lod_of(coords, scales, 3));
        }
    } else if (count == 2) {
        lod_by_quads(sampler, request, lod, 2);
    } else {
        lod_by_quads(sampler, request, lod, count);
    }
    add_bias(lookup, request, lod);
}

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

/* Whether the same request finds the same places in both their copies. */
static bool are_laid_out_alike(const Sampler *a, const Sampler *b)
{
    const Filtering *f = &a->filtering, *g = &b->filtering;
    return a->kind == b->kind && a->last_level == b->last_level &&
           a->max_anisotropy == b->max_anisotropy &&
           memcmp(a->levels[0].sizes, b->levels[0].sizes, sizeof a->levels[0].sizes) == 0 &&
           memcmp(a->wrap, b->wrap, sizeof a->wrap) == 0 && f->mipmap == g->mipmap &&
           f->magnifies_linearly == g->magnifies_linearly &&
           f->minifies_linearly == g->minifies_linearly && f->lod_bias == g->lod_bias &&
           f->min_lod == g->min_lod && f->max_lod == g->max_lod;
}

/* Samples spaced evenly along the longer axis of a pixel's footprint. */
typedef struct {
    WaveRow count, steps[2];
    int most[WAVE_SIZE / LANES]; /* of each vector's counts */
} Probes;

/* As ARB_texture_filter_anisotropic suggests, but with no more probes than there are texels. */
static void plan_probes(const Lookup *lookup, const SampleRequest *request, Probes *probes,
                        WaveRow *lod)
{
    float scales[3];
    find_scales(lookup->sampler, scales);
    EACH_VECTOR (lane, lookup) {
        Texcoords coords = gradients_at(request, lane, 2);
        Sloped u = scaled(coords.axes[0], splat(scales[0]));
        Sloped v = scaled(coords.axes[1], splat(scales[1]));
        Floats along_x = u.along_x * u.along_x + v.along_x * v.along_x;
        Floats along_y = u.along_y * u.along_y + v.along_y * v.along_y;
        Floats major = maximum(maximum(along_x, along_y), splat(0x1p-100f));
        Floats ratio = square_root(major / maximum(minimum(along_x, along_y), splat(1)));
        /* The allowance keeps a square footprint from getting two by rounding error. */
        Floats count = -round_down(-clamp(ratio - 0.05f, 1, lookup->sampler->max_anisotropy));
        put_floats(&probes->count, lane, count);
        put_floats(lod, lane, rough_logarithm2(major / (count * count)) * 0.5f);
        UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
            Sloped along = coords.axes[axis];
            Floats step = choose(less(along_x, along_y), along.along_y, along.along_x) / count;
            put_floats(&probes->steps[axis], lane, choose(less(splat(1), count), step, splat(0)));
        }
        int *most = &probes->most[lane / LANES];
        *most = 1;
        EACH_LANE (i)
            *most = max_int(*most, (int)probes->count.floats[lane + i]);
    }
}

/* Adds probe `n` to the running means of one range of vectors. */
static void take_probe(const Lookup *lookup, const Probes *probes, int n, int first, int end)
{
    WaveRow coords[2], fields[4];
    Lookup probe = *lookup;
    probe.first = first;
    probe.end = end;
    for (int axis = 0; axis < 2; axis++) {
        EACH_VECTOR (lane, &probe) {
            Floats place = ((float)n + 0.5f) - floats_of(&probes->count, lane) * 0.5f;
            put_floats(&coords[axis], lane,
                       floats_of(lookup->coords[axis], lane) +
                           floats_of(&probes->steps[axis], lane) * place);
        }
        probe.coords[axis] = &coords[axis];
    }
    for (int c = 0; c < 4 && n > 0; c++)
        probe.fields[c] = &fields[c];
    Located located;
    filter(&probe, &located);
    const Floats share = splat(1 / ((float)n + 1));
    for (int c = 0; c < 4 && n > 0; c++)
        if (lookup->wanted >> c & 1)
            EACH_VECTOR (lane, &probe) {
                Mask counts = less(splat((float)n), floats_of(&probes->count, lane));
                put_floats(lookup->fields[c], lane,
                           mix(floats_of(lookup->fields[c], lane), floats_of(&fields[c], lane),
                               choose(counts, share, splat(0))));
            }
}

__attribute__((noinline)) static void
filter_anisotropically(Lookup *lookup, const SampleRequest *request, WaveRow *lod)
{
    Probes probes;
    plan_probes(lookup, request, &probes, lod);
    add_bias(lookup, request, lod);
    for (int n = 0, runs = 1; runs > 0; n++) {
        runs = 0;
        for (int first = lookup->first, end; first < lookup->end; first = end + LANES) {
            for (end = first; end < lookup->end && probes.most[end / LANES] > n;)
                end += LANES;
            if (end > first) {
                take_probe(lookup, &probes, n, first, end);
                runs++;
            }
        }
    }
}

/* `earlier` is the sampler whose texels have been located for this request, if any. */
static void look_up_fields(Lookup *lookup, const SampleRequest *request, Rows *rows,
                           const Sampler *earlier)
{
    const Sampler *sampler = lookup->sampler;
    if (earlier && reads_copy(lookup) && are_laid_out_alike(earlier, sampler)) {
        request->located->sampler = sampler;
        filter_texels(lookup, request->located);
        return;
    }
    if (request->method == SAMPLE_FETCH) {
        fetch_texels(lookup, request);
        return;
    }
    find_slices(lookup, rows);
    if (request->reference && sampler->compares)
        lookup->reference = stored_reference(lookup, request->reference, &rows->reference);
    if (sampler->max_anisotropy > 1 && request->method != SAMPLE_AT_LEVEL) {
        filter_anisotropically(lookup, request, &rows->lod);
        return;
    }
    if (sampler->filtering.needs_lod)
        find_lod(lookup, request, &rows->lod);
    filter(lookup, request->located);
}

void sample_wave(const Sampler *sampler, const SampleRequest *request)
{
    const Sampler *earlier = request->repeats ? request->located->sampler : NULL;
    request->located->sampler = NULL;
    if (request->method == SAMPLE_SIZE) {
        fetch_sizes(sampler, request);
        return;
    }
    Rows rows;
    Lookup lookup; /* zeroing it first would cost as much as filling it */
    lookup.sampler = sampler;
    lookup.first = request->first;
    lookup.end = request->end;
    memcpy(lookup.coords, request->coords, sizeof lookup.coords);
    lookup.layers = lookup.reference = lookup.lod = NULL;
    lookup.has_offset = request->offset[0] | request->offset[1] | request->offset[2];
    lookup.offset = request->offset;
    unsigned wanted = 0, unfilled = 0;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        lookup.fields[c] = &rows.spare;
    UNROLLED_FOR (int c = 0; c < 4; c++) {
        const unsigned field = sampler->swizzle[c];
        if (!request->results[c])
            continue;
        if (field >= SWIZZLE_ZERO || wanted >> field & 1) {
            unfilled |= 1u << c;
        } else {
            lookup.fields[field] = request->results[c];
            wanted |= 1u << field;
        }
    }
    lookup.wanted = wanted;
    if (wanted)
        look_up_fields(&lookup, request, &rows, earlier);
    for (; unfilled; unfilled &= unfilled - 1) {
        WaveRow *result = request->results[__builtin_ctz(unfilled)];
        const int field = sampler->swizzle[__builtin_ctz(unfilled)];
        if (field >= SWIZZLE_ZERO)
            fill_row(&lookup, result,
                     (Floats)splat_int(field == SWIZZLE_ONE ? (int32_t)sampler->one : 0));
        else
            EACH_VECTOR (lane, &lookup)
                put_ints(result, lane, ints_of(lookup.fields[field], lane));
    }
}
