/* The tables of a texture's copy, for a level in each lane. */
#ifndef IMAGE_TEXEL_VECTORS_H
#define IMAGE_TEXEL_VECTORS_H

#include "image/texels.h"
#include "simd/gather.h"

typedef struct {
    Floats extents[2];
    Ints start, row_length;
} Grid;

ALWAYS_INLINE Grid grid_of_level(const Texels *texels, int level)
{
    return (Grid){{splat(texels->extents[0][level]), splat(texels->extents[1][level])},
                  splat_int(texels->starts[level]),
                  splat_int(texels->row_lengths[level])};
}

/* Whether look_up_low will do for these levels, which saves time only where a table of 16 takes two
 * vectors. */
ALWAYS_INLINE bool are_low_levels(Ints level)
{
    return LANES != 8 || !negative_lanes(7 - level);
}

ALWAYS_INLINE Ints look_up_low(const void *table, Ints level)
{
#if LANES == 8
    return pick_lanes(table, level);
#else
    return look_up(table, level);
#endif
}

/* Of each lane's level, or with a `step` of 1 of the next. */
ALWAYS_INLINE Grid grid_at(const Texels *texels, Ints level, const int step)
{
#define GRID_BY(LOOK_UP)                                                                           \
    (Grid)                                                                                         \
    {                                                                                              \
        {(Floats)LOOK_UP(texels->extents[0] + step, level),                                        \
         (Floats)LOOK_UP(texels->extents[1] + step, level)},                                       \
            LOOK_UP(texels->starts + step, level), LOOK_UP(texels->row_lengths + step, level)      \
    }
    return LIKELY(are_low_levels(level)) ? GRID_BY(look_up_low) : GRID_BY(look_up);
#undef GRID_BY
}

#endif
