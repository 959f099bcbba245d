/* A shader's texture functions. Each step is a short loop over the wave: choosing the face or the
 * layer, the level of detail, filtering the format's fields, and the swizzle. */
#include "image/sample_wave.h"

#include "image/derivatives.h"

static void fill_row(const Lookup *lookup, WaveRow *row, Floats value)
{
    EACH_VECTOR (lane, lookup)
        put_floats(row, lane, value);
}

static void find_cube_faces(Lookup *lookup, SampleRoom *rows)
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

static void find_slices(Lookup *lookup, SampleRoom *rows)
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

/* On a cube map each lane has a face of its own. */
ALWAYS_INLINE void lod_by_lanes(const Sampler *sampler, const SampleRequest *request, WaveRow *out,
                                const int count, const bool is_cube)
{
    float scales[3];
    find_scales(sampler, scales);
    EACH_VECTOR (lane, request) {
        Texcoords coords = gradients_at(request, lane, count);
        put_floats(out, lane, lod_of(is_cube ? on_cube_face(coords) : coords, scales, count));
    }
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
    if (sampler->kind == TEXTURE_CUBE) {
        lod_by_lanes(sampler, request, lod, 3, true);
    } else if (request->gradients[0][0]) {
        count == 2 ? lod_by_lanes(sampler, request, lod, 2, false)
                   : lod_by_lanes(sampler, request, lod, count, false);
    } else if (count == 2) {
        lod_by_quads(sampler, request, lod, 2);
    } else {
        lod_by_quads(sampler, request, lod, count);
    }
    add_bias(lookup, request, lod);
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

/* `earlier` is the sampler whose texels have been located for this request, if any. */
static void look_up_fields(Lookup *lookup, const SampleRequest *request, const Sampler *earlier)
{
    SampleRoom *rows = request->room;
    const Sampler *sampler = lookup->sampler;
    if (earlier && reads_copy(lookup) && are_laid_out_alike(earlier, sampler)) {
        request->room->located.sampler = sampler;
        filter_texels(lookup, &request->room->located);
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
        filter_anisotropically(lookup, request);
        return;
    }
    if (sampler->filtering.needs_lod)
        find_lod(lookup, request, &rows->lod);
    filter(lookup, &request->room->located);
}

void sample_wave(const Sampler *sampler, const SampleRequest *request)
{
    const Sampler *earlier = request->repeats ? request->room->located.sampler : NULL;
    request->room->located.sampler = NULL;
    if (request->method == SAMPLE_SIZE) {
        fetch_sizes(sampler, request);
        return;
    }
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
        lookup.fields[c] = &request->room->spare;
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
        look_up_fields(&lookup, request, earlier);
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
