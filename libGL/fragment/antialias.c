/* How much of each pixel an antialiased point, line or polygon covers. */
#include "fragment/stage.h"

/* The length of the part of `low` to `high` that lies within half a pixel of `centre`. */
ALWAYS_INLINE Floats overlap(Floats centre, float low, float high)
{
    return clamp(minimum(centre + 0.5f, splat(high)) - maximum(centre - 0.5f, splat(low)), 0, 1);
}

ALWAYS_INLINE float block_value(Fragments at, int row)
{
    return at.rows[row].at[at.lane];
}

ALWAYS_INLINE float block_int(Fragments at, int row)
{
    return (float)at.rows[row].int_at[at.lane];
}

ALWAYS_INLINE Floats line_coverage(Fragments at, int shape_row)
{
    float x = block_value(at, shape_row + SHAPE_DIRECTION_X),
          y = block_value(at, shape_row + SHAPE_DIRECTION_Y);
    float radius = block_value(at, shape_row + SHAPE_RADIUS);
    return overlap(at.dx * x + at.dy * y, 0, block_value(at, shape_row + SHAPE_LENGTH)) *
           overlap(at.dy * x - at.dx * y, -radius, radius);
}

ALWAYS_INLINE Floats point_coverage(Fragments at, int shape_row)
{
    float radius = block_value(at, shape_row + SHAPE_RADIUS);
    return overlap(square_root(at.dx * at.dx + at.dy * at.dy), -radius, radius);
}

ALWAYS_INLINE Floats triangle_coverage(Fragments at, int shape_row)
{
    Floats coverage = splat(1);
    for (int edge = 0; edge < 3; edge++) {
        int row = ROW_EDGES + edge * EDGE_ROWS;
        float scale = block_value(at, shape_row + SHAPE_EDGE_SCALES + edge);
        if (scale == 0)
            continue;
        float x = block_value(at, ROW_ORIGIN_X) - block_int(at, row + EDGE_X) / 256;
        float y = block_value(at, ROW_ORIGIN_Y) - block_int(at, row + EDGE_Y) / 256;
        Floats inside =
            (at.dx + x) * block_int(at, row + EDGE_A) + (at.dy + y) * block_int(at, row + EDGE_B);
        coverage *= clamp(inside * scale, 0, 1);
    }
    return coverage;
}

Floats antialias_coverage(const Tile *tile, Place place)
{
    Fragments at = fragments_at(tile, tile->packet, place);
    switch (tile->packet->shape) {
    case SHAPE_POINT: return point_coverage(at, tile->packet->shape_row);
    case SHAPE_LINE: return line_coverage(at, tile->packet->shape_row);
    default: return triangle_coverage(at, tile->packet->shape_row);
    }
}
