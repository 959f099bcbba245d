/* A wave is the vertices or fragments that go through a shader together, a lane for each. A row
 * holds one 32-bit value for every lane. Where derivatives are taken, each four lanes from a
 * multiple of 4 are a quad: bottom left, bottom right, top left, top right. */
#ifndef SIMD_WAVE_H
#define SIMD_WAVE_H

#include "support/base.h"

enum {
    WAVE_SIZE = 256,
    WAVE_STEP = 32,  /* any lane below the count, rounded up to this, may be read and written */
    WAVE_SLACK = 16, /* a vector may be stored at any lane; it also spreads rows over the cache */
};

typedef union {
    _Alignas(64) float floats[WAVE_SIZE + WAVE_SLACK];
    int32_t ints[WAVE_SIZE + WAVE_SLACK];
} WaveRow;

#endif
