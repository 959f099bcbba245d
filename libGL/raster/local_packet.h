/* A packet as one tile sees it. */
#ifndef RASTER_LOCAL_PACKET_H
#define RASTER_LOCAL_PACKET_H

#include "raster/tile.h"

#include <math.h>

enum {
    /* Trying every block of a primitive's box is quicker, up to this many, than finding its rows.
     */
    MOST_BLOCKS_TO_TRY = 12,
    EDGE_LIMIT = 1 << 30, /* beyond what an edge function can change by within a tile */
};

/* The tile's packet in the tile's coordinates. A position is x | y << 16. */
typedef struct {
    PacketRow low, high;                              /* the first and last pixel of the box */
    PacketRow first_place;                            /* of the blocks that cover the box... */
    PacketRow block_count, inverse_columns, row_step; /* ...which are numbered row by row */
    PacketRow steps[MAX_EDGES];                       /* a | b << 16, if they fit */
    PacketRow at_corner[SAMPLE_COUNT][MAX_EDGES];     /* each edge function at pixel (0, 0) */
    PacketRow minus_inverses[MAX_EDGES];              /* of each a */
    unsigned is_small;                                /* lanes */
} LocalPacket;

ALWAYS_INLINE const PacketRow *edge_rows(const Packet *packet, int edge)
{
    return &packet->rows[ROW_EDGES + edge * EDGE_ROWS];
}

/* -1 unless it is a left or a bottom edge. */
ALWAYS_INLINE Ints loses_ties(Ints a, Ints b)
{
    return (2 * a + (b >> 31)) >> 31;
}

/* The edge function over 256, rounded down, so that it changes by a and b from pixel to pixel. It
 * is not negative where the pixel is covered. Far from the edge it is capped, which keeps its sign.
 */
ALWAYS_INLINE Ints edge_at(const PacketRow *edge, int x, int y)
{
    const int half = 1 << (SUBPIXEL_BITS - 1);
    Ints a = edge[EDGE_A].ints, b = edge[EDGE_B].ints;
    Ints dx = x - edge[EDGE_X].ints, dy = y - edge[EDGE_Y].ints;
    Ints whole_x = (dx + half) >> SUBPIXEL_BITS, whole_y = (dy + half) >> SUBPIXEL_BITS;
    Ints fraction =
        a * (dx - whole_x * (2 * half)) + b * (dy - whole_y * (2 * half)) + loses_ties(a, b);
    Ints exact = a * whole_x + b * whole_y + (fraction >> SUBPIXEL_BITS);
    Floats rough = to_floats(a) * to_floats(whole_x) + to_floats(b) * to_floats(whole_y);
    return choose_int(less(absolute(rough), splat(EDGE_LIMIT)), exact,
                      ((Ints)rough & INT32_MIN) | EDGE_LIMIT);
}

/* A level edge counts as a left one that is crossed far away, on the side that the sign gives. */
ALWAYS_INLINE Floats minus_inverse(Ints a)
{
    return -1 / choose(is_zero(a), splat(0x1p-10f), to_floats(a));
}

ALWAYS_INLINE void localize_boxes(const Tile *tile, LocalPacket *local)
{
    const PacketRow *rows = tile->packet->rows;
    Rect area = tile->area;
    Ints zero = {0};
    Ints left = maximum_int((rows[ROW_BOX_LOW].ints & 0xffff) - area.left, zero);
    Ints bottom = maximum_int((rows[ROW_BOX_LOW].ints >> 16) - area.bottom, zero);
    Ints right = minimum_int(rows[ROW_BOX_HIGH].ints & 0xffff, zero + area.right) - area.left;
    Ints top = minimum_int(rows[ROW_BOX_HIGH].ints >> 16, zero + area.top) - area.bottom;
    local->low.ints = left | bottom << 16;
    local->high.ints = (right - 1) | (top - 1) << 16;

    /* Blocks start at the box's bottom row, unless they would then reach into the tile above. */
    if (tile->packet->state->aligns_blocks)
        bottom &= -BLOCK_HEIGHT;
    Ints height = (top - bottom + (BLOCK_HEIGHT - 1)) & -BLOCK_HEIGHT;
    Ints y = minimum_int(bottom, (int)round_up(area.top - area.bottom, BLOCK_HEIGHT) - height);
    Ints x = left & -BLOCK_WIDTH, width = (right - x + (BLOCK_WIDTH - 1)) & -BLOCK_WIDTH;
    local->first_place.ints = x | lane_numbers() << PLACE_LANE_SHIFT | y << PLACE_Y_SHIFT;
    local->block_count.ints = (Ints)((Words)multiply_add_pairs(width, height) / LANES);
    local->inverse_columns.floats = (float)BLOCK_WIDTH / to_floats(width);
    local->row_step.ints = (BLOCK_HEIGHT << PLACE_Y_SHIFT) - width;
}

ALWAYS_INLINE void localize_edges(const Tile *tile, LocalPacket *local, const int edge_count,
                                  const int sample_count)
{
    int x = tile->area.left << SUBPIXEL_BITS, y = tile->area.bottom << SUBPIXEL_BITS;
    Ints too_big = MOST_BLOCKS_TO_TRY - local->block_count.ints;
    UNROLLED_FOR (int i = 0; i < edge_count; i++) {
        const PacketRow *edge = edge_rows(tile->packet, i);
        Ints a = edge[EDGE_A].ints, b = edge[EDGE_B].ints;
        local->steps[i].ints = (a & 0xffff) | b << 16;
        local->minus_inverses[i].floats = minus_inverse(a);
        too_big |= INT16_MAX - (absolute_int(a) | absolute_int(b));
        if (sample_count == 1)
            local->at_corner[0][i].ints = edge_at(edge, x, y);
        else
            for (int s = 0; s < sample_count; s++)
                local->at_corner[s][i].ints =
                    edge_at(edge, x + sample_offsets[s][0], y + sample_offsets[s][1]);
    }
    local->is_small = ~negative_lanes(too_big);
}

/* Its last pixels, not those past it. */
ALWAYS_INLINE Rect local_box(const LocalPacket *local, int lane)
{
    Place low = local->low.int_at[lane], high = local->high.int_at[lane];
    return (Rect){(int)place_x(low), (int)place_y(low), (int)place_x(high), (int)place_y(high)};
}

/* Negative outside the box. */
ALWAYS_INLINE Ints box_test(const LocalPacket *local, size_t lane, Ints positions)
{
    Ints both_axes = (positions - local->low.int_at[lane]) | (local->high.int_at[lane] - positions);
    return both_axes | both_axes << 16;
}

/* A primitive's depths in the block at (x, y) are within `reach` of middle + x * along_x + ... */
typedef struct {
    float middle, along_x, along_y, reach;
} DepthRange;

ALWAYS_INLINE DepthRange depth_range(const Tile *tile, int lane)
{
    const PacketRow *plane = &tile->packet->rows[ROW_DEPTH];
    float base = plane[PLANE_BASE].at[lane];
    float along_x = plane[PLANE_ALONG_X].at[lane], along_y = plane[PLANE_ALONG_Y].at[lane];
    float dx = (BLOCK_WIDTH - 1) / 2.0f - tile->origin_x.at[lane];
    float dy = (BLOCK_HEIGHT - 1) / 2.0f - tile->origin_y.at[lane];
    float largest_term = fabsf(base) + fabsf(along_x) * (fabsf(dx) + TILE_WIDTH) +
                         fabsf(along_y) * (fabsf(dy) + TILE_HEIGHT);
    float rounding = largest_term * 0x1p-20f + 1;
    return (DepthRange){base + along_x * dx + along_y * dy, along_x, along_y,
                        (fabsf(along_x) * BLOCK_WIDTH + fabsf(along_y) * BLOCK_HEIGHT) / 2 +
                            rounding};
}

/* For the blocks at those columns of row y. */
ALWAYS_INLINE Floats middle_depths(DepthRange range, Ints columns, int y)
{
    return to_floats(columns) * range.along_x + (range.middle + (float)y * range.along_y);
}

ALWAYS_INLINE float *farthest_at(Tile *tile, size_t x, size_t y)
{
    return (float *)tile->farthest + y / BLOCK_HEIGHT * (TILE_WIDTH / BLOCK_WIDTH) +
           x / BLOCK_WIDTH;
}

/* No depth of each primitive's in the tile lies outside these. */
typedef struct {
    Floats nearest, farthest;
} DepthBounds;

ALWAYS_INLINE DepthBounds depth_bounds(const Tile *tile, const LocalPacket *local)
{
    const PacketRow *plane = &tile->packet->rows[ROW_DEPTH];
    Floats middle = plane[PLANE_BASE].floats, reach = splat(0), largest_term = absolute(middle);
    UNROLLED_FOR (int axis = 0; axis < 2; axis++) {
        Floats low = to_floats(local->low.ints >> 16 * axis & 0xffff);
        Floats half = (to_floats(local->high.ints >> 16 * axis & 0xffff) - low) * 0.5f;
        Floats distance = low + half - (axis ? tile->origin_y : tile->origin_x).floats;
        Floats slope = plane[PLANE_ALONG_X + axis].floats;
        middle += slope * distance;
        reach += absolute(slope) * (half + 0.5f);
        largest_term += absolute(slope) * (absolute(distance) + (float)TILE_WIDTH);
    }
    reach += largest_term * 0x1p-20f + 1;
    return (DepthBounds){minimum(splat(DEPTH_MAX), middle - reach),
                         maximum(splat(0), middle + reach)};
}

/* Only triangles are tested against the occluders. */
ALWAYS_INLINE bool can_be_hidden(const Tile *tile, const int edge_count)
{
    return edge_count == 3 && tile->has_occluders;
}

/* The primitives that lie behind all that the tile will show. */
ALWAYS_INLINE unsigned hidden_lanes(const Tile *tile, DepthBounds bounds)
{
    return lanes_of(less(splat(tile->farthest_of_all), bounds.nearest));
}

#endif
