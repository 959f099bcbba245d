/* The derivatives of a request's coordinates, from which the level of detail comes. */
#ifndef IMAGE_DERIVATIVES_H
#define IMAGE_DERIVATIVES_H

#include "image/lookup.h"

/* Texels in a unit of each coordinate. */
ALWAYS_INLINE void find_scales(const Sampler *sampler, float scales[3])
{
    for (int axis = 0; axis < 3; axis++)
        scales[axis] =
            sampler->kind == TEXTURE_RECTANGLE ? 1 : (float)sampler->levels[0].sizes[axis];
}

/* As dFdx and dFdy: between the lanes whose numbers differ in that bit. */
#define WITH_BIT(bit, n) (n) | (bit), ((n) + 1) | (bit), ((n) + 2) | (bit), ((n) + 3) | (bit)
#define WITHOUT_BIT(bit, n) (n), ((n) + 1) & ~(bit), ((n) + 2) & ~(bit), ((n) + 3) & ~(bit)
#define ACROSS_QUADS(value, bit)                                                                   \
    (__builtin_shufflevector(value, value, EACH_QUARTER(WITH_BIT, bit)) -                          \
     __builtin_shufflevector(value, value, EACH_QUARTER(WITHOUT_BIT, bit)))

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

ALWAYS_INLINE void add_bias(Lookup *lookup, const SampleRequest *request, WaveRow *lod)
{
    if (request->method == SAMPLE_BY_QUADS && request->level)
        EACH_VECTOR (lane, lookup)
            put_floats(lod, lane, floats_of(lod, lane) + floats_of(request->level, lane));
    lookup->lod = lod;
}

#endif
