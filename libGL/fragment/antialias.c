/* How much of each pixel an antialiased point, line or polygon covers. */
#include "fragment/stage.h"

/* The length of the part of `low` to `high` that lies within half a pixel of `centre`. */
ALWAYS_INLINE Floats overlap(Floats centre, float low, float high)
{
    return clamp(minimum(centre + 0.5f, splat(high)) - maximum(centre - 0.5f, splat(low)), 0, 1);
}

static Floats line_coverage(Fragments at, int shape_row)
{
    float x = row_value(at, shape_row + SHAPE_DIRECTION_X),
          y = row_value(at, shape_row + SHAPE_DIRECTION_Y);
    float radius = row_value(at, shape_row + SHAPE_RADIUS);
    return overlap(at.dx * x + at.dy * y, 0, row_value(at, shape_row + SHAPE_LENGTH)) *
           overlap(at.dy * x - at.dx * y, -radius, radius);
}

static Floats point_coverage(Fragments at, int shape_row)
{
    float radius = row_value(at, shape_row + SHAPE_RADIUS);
    return overlap(square_root(at.dx * at.dx + at.dy * at.dy), -radius, radius);
}

static Floats triangle_coverage(Fragments at, int shape_row)
{
    Floats coverage = splat(1);
    for (int edge = 0; edge < 3; edge++) {
        int row = ROW_EDGES + edge * EDGE_ROWS;
        float scale = row_value(at, shape_row + SHAPE_EDGE_SCALES + edge);
        if (scale == 0)
            continue;
        float x = row_value(at, ROW_ORIGIN_X) - (float)row_int(at, row + EDGE_X) / 256;
        float y = row_value(at, ROW_ORIGIN_Y) - (float)row_int(at, row + EDGE_Y) / 256;
        Floats inside = (at.dx + x) * (float)row_int(at, row + EDGE_A) +
                        (at.dy + y) * (float)row_int(at, row + EDGE_B);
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
