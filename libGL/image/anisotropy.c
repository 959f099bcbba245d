/* Anisotropic filtering: the mean of probes spaced evenly along the longer axis of a pixel's
 * footprint. */
#include "image/derivatives.h"

typedef struct {
    SampleRoom *room;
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
        put_floats(&probes->room->probe_counts, lane, count);
        put_floats(lod, lane, rough_logarithm2(major / (count * count)) * 0.5f);
        UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
            Sloped along = coords.axes[axis];
            Floats step = choose(less(along_x, along_y), along.along_y, along.along_x) / count;
            put_floats(&probes->room->probe_steps[axis], lane,
                       choose(less(splat(1), count), step, splat(0)));
        }
        int *most = &probes->most[lane / LANES];
        *most = 1;
        EACH_LANE (i)
            *most = max_int(*most, (int)probes->room->probe_counts.floats[lane + i]);
    }
}

/* Adds probe `n` to the running means of one range of vectors. */
static void take_probe(const Lookup *lookup, const Probes *probes, int n, int first, int end)
{
    WaveRow *coords = probes->room->probe_coords, *fields = probes->room->probe_fields;
    Lookup probe = *lookup;
    probe.first = first;
    probe.end = end;
    for (int axis = 0; axis < 2; axis++) {
        EACH_VECTOR (lane, &probe) {
            Floats place = ((float)n + 0.5f) - floats_of(&probes->room->probe_counts, lane) * 0.5f;
            put_floats(&coords[axis], lane,
                       floats_of(lookup->coords[axis], lane) +
                           floats_of(&probes->room->probe_steps[axis], lane) * place);
        }
        probe.coords[axis] = &coords[axis];
    }
    for (int c = 0; c < 4 && n > 0; c++)
        probe.fields[c] = &fields[c];
    filter(&probe, &probes->room->located);
    const Floats share = splat(1 / ((float)n + 1));
    for (int c = 0; c < 4 && n > 0; c++)
        if (lookup->wanted >> c & 1)
            EACH_VECTOR (lane, &probe) {
                Mask counts = less(splat((float)n), floats_of(&probes->room->probe_counts, lane));
                put_floats(lookup->fields[c], lane,
                           mix(floats_of(lookup->fields[c], lane), floats_of(&fields[c], lane),
                               choose(counts, share, splat(0))));
            }
}

void filter_anisotropically(Lookup *lookup, const SampleRequest *request)
{
    Probes probes = {.room = request->room};
    WaveRow *lod = &request->room->lod;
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
    request->room->located.sampler = NULL; /* it says where one probe went */
}
