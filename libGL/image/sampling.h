/* Reading textures for a wave of shader invocations. */
#ifndef IMAGE_SAMPLING_H
#define IMAGE_SAMPLING_H

#include "simd/wave.h"

/* A texture and the way to filter it. Once a draw refers to one, it is constant. */
typedef struct Sampler Sampler;

typedef enum {
    SAMPLE_BY_QUADS, /* the level of detail comes from each quad; `level` is a bias, or NULL */
    SAMPLE_AT_LEVEL, /* `level` is the level of detail; NULL for 0 */
    SAMPLE_BY_GRADIENTS,
    SAMPLE_FETCH, /* integer coordinates; `level` is the integer level or sample, NULL for 0 */
    SAMPLE_SIZE,  /* `level` likewise; gives the integer width, height and depth or layers */
} SampleMethod;

/* Where one level's texels are, for a whole wave. */
typedef struct {
    WaveRow pairs, weights[2];
} Footprints;

/* What a lookup leaves for the next. A material's maps mostly have one size and one coordinate, and
 * then their texels are found once. */
typedef struct {
    const Sampler *sampler; /* NULL if the rest says nothing */
    Footprints levels[2];
    WaveRow fractions;
    bool has_fractions;
} Located;

/* The rows that a lookup works in, which are too many for a small stack. */
typedef struct {
    Located located;
    WaveRow s, t, layers, reference, lod, spare;
    WaveRow probe_counts, probe_steps[2], probe_coords[2], probe_fields[4]; /* for anisotropy */
} SampleRoom;

/* Lanes may hold any bits. Projection has been done. No result is one of the other rows. */
typedef struct {
    SampleMethod method;
    int8_t offset[3];         /* in texels */
    const WaveRow *coords[3]; /* as many as the texture has, an array's layer last */
    const WaveRow *reference; /* NULL unless depths are compared */
    const WaveRow *level;
    const WaveRow *gradients[2][3]; /* along x and y; if given, they stand in for quads too */
    WaveRow *results[4];            /* NULL where one is not wanted */
    int first, end;                 /* lanes; multiples of the vector width */
    SampleRoom *room;
    bool repeats; /* it is the request before it again, but for the results */
} SampleRequest;

#endif
