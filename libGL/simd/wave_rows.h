/* A vector of a wave's row, from any lane on. */
#ifndef SIMD_WAVE_ROWS_H
#define SIMD_WAVE_ROWS_H

#include "simd/vector.h"
#include "simd/wave.h"

ALWAYS_INLINE Ints ints_of(const WaveRow *row, ptrdiff_t lane)
{
    return load_ints(&row->ints[lane]);
}

ALWAYS_INLINE Floats floats_of(const WaveRow *row, ptrdiff_t lane)
{
    return (Floats)ints_of(row, lane);
}

ALWAYS_INLINE void put_ints(WaveRow *row, ptrdiff_t lane, Ints value)
{
    store_ints(&row->ints[lane], value);
}

ALWAYS_INLINE void put_floats(WaveRow *row, ptrdiff_t lane, Floats value)
{
    put_ints(row, lane, (Ints)value);
}

#endif
