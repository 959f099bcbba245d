/* Fragment colours, as floats from 0 to 255 and packed as the colour buffer holds them. */
#ifndef FRAGMENT_COLOR_H
#define FRAGMENT_COLOR_H

#include "fragment/state.h"
#include "simd/functions.h"

enum { RED, GREEN, BLUE, ALPHA };

/* Whether all of a primitive's fragments get the colour of its vertices, unchanged. */
ALWAYS_INLINE bool is_one_color(unsigned shading)
{
    return (shading & ~SHADE_AND_WRITE) == 0;
}

ALWAYS_INLINE Words pack_colors(Vectors color)
{
    return pack_bytes(round_to_ints(color.c[BLUE]), round_to_ints(color.c[GREEN]),
                      round_to_ints(color.c[RED]), round_to_ints(color.c[ALPHA]));
}

ALWAYS_INLINE Vectors unpack_colors(Words packed)
{
    return (Vectors){{to_floats((Ints)(packed >> 16 & 255)), to_floats((Ints)(packed >> 8 & 255)),
                      to_floats((Ints)(packed & 255)), to_floats((Ints)(packed >> 24))}};
}

ALWAYS_INLINE Floats modulate(Floats a, Floats b)
{
    return a * (b * (1.0f / 255));
}

ALWAYS_INLINE Words logic_op(unsigned table, Words source, Words destination)
{
    return (source & destination & -(table & 1)) | (source & ~destination & -(table >> 1 & 1)) |
           (~source & destination & -(table >> 2 & 1)) |
           (~source & ~destination & -(table >> 3 & 1));
}

/* For arithmetic on bytes with room to multiply: blue and red, and green and alpha. */
typedef struct {
    Halves even, odd;
} Channels;

ALWAYS_INLINE Channels split_channels(Words packed)
{
    return (Channels){(Halves)packed & 255, (Halves)packed >> 8};
}

ALWAYS_INLINE Words join_channels(Channels channels)
{
    return (Words)(channels.even | channels.odd << 8);
}

#endif
