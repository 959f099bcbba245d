/* A packet as one tile sees it, and the walk over a large primitive's blocks. */
#ifndef RASTER_LOCAL_PACKET_H
#define RASTER_LOCAL_PACKET_H

#include "raster/tile.h"

#include <math.h>

enum {
    /* Trying every block of a primitive's box is quicker, up to this many, than finding its rows.
     */
    MOST_BLOCKS_TO_TRY = 48,
    EDGE_LIMIT = 1 << 30, /* beyond what an edge function can change by within a tile */
};

/* The tile's packet in the tile's coordinates. A position is x | y << 16. */
typedef struct {
    PacketRow low, high;                              /* the first and last pixel of the box */
    PacketRow first_place;                            /* of the blocks that cover the box... */
    PacketRow block_count, inverse_columns, row_step; /* ...which are numbered row by row */
    PacketRow steps[MAX_EDGES];                       /* a | b << 16, if they fit */
    PacketRow at_corner[SAMPLE_COUNT][MAX_EDGES];     /* each edge function at pixel (0, 0) */
    unsigned is_small;                                /* lanes */
} LocalPacket;

ALWAYS_INLINE const PacketRow *edge_rows(const Packet *packet, int edge)
{
    return &packet->rows[ROW_EDGES + edge * EDGE_ROWS];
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
    Ints loses_ties = (2 * a + (b >> 31)) >> 31; /* -1 unless it is a left or a bottom edge */
    Ints fraction = a * (dx - whole_x * (2 * half)) + b * (dy - whole_y * (2 * half)) + loses_ties;
    Ints exact = a * whole_x + b * whole_y + (fraction >> SUBPIXEL_BITS);
    Floats rough = to_floats(a) * to_floats(whole_x) + to_floats(b) * to_floats(whole_y);
    return choose_int(less(absolute(rough), splat(EDGE_LIMIT)), exact,
                      ((Ints)rough & INT32_MIN) | EDGE_LIMIT);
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
    Ints too_big = edge_count ? MOST_BLOCKS_TO_TRY * (4 / BLOCK_HEIGHT) - local->block_count.ints
                              : splat_int(0);
    UNROLLED_FOR (int i = 0; i < edge_count; i++) {
        const PacketRow *edge = edge_rows(tile->packet, i);
        Ints a = edge[EDGE_A].ints, b = edge[EDGE_B].ints;
        local->steps[i].ints = (a & 0xffff) | b << 16;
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

/* One edge of a large primitive. */
typedef struct {
    int a, b;
    int best, worst; /* the highest and lowest value in a block, over that at its first pixel */
} Edge;

ALWAYS_INLINE Edge edge_of(const Tile *tile, const LocalPacket *local, int lane, int e,
                           const int sample_count)
{
    const PacketRow *rows = edge_rows(tile->packet, e);
    Edge edge = {rows[EDGE_A].int_at[lane], rows[EDGE_B].int_at[lane], INT32_MIN, INT32_MAX};
    for (int s = 0; s < sample_count; s++) {
        edge.best = max_int(edge.best, local->at_corner[s][e].int_at[lane]);
        edge.worst = min_int(edge.worst, local->at_corner[s][e].int_at[lane]);
    }
    edge.best += max_int(edge.a, 0) * (BLOCK_WIDTH - 1) + max_int(edge.b, 0) * (BLOCK_HEIGHT - 1);
    edge.worst += min_int(edge.a, 0) * (BLOCK_WIDTH - 1) + min_int(edge.b, 0) * (BLOCK_HEIGHT - 1);
    return edge;
}

/* A vector of blocks side by side, moving up through a primitive's box. */
typedef struct {
    int x, y;
    Rect box; /* its last pixels, not those past it */
    Ints columns, past_box, across_box, values[MAX_EDGES];
} BlockRow;

ALWAYS_INLINE Rect local_box(const LocalPacket *local, int lane)
{
    Place low = local->low.int_at[lane], high = local->high.int_at[lane];
    return (Rect){(int)place_x(low), (int)place_y(low), (int)place_x(high), (int)place_y(high)};
}

ALWAYS_INLINE BlockRow first_block_row(Rect box, int x, const Edge *edges, const int edge_count)
{
    BlockRow row = {.x = x, .y = box.bottom & -BLOCK_HEIGHT, .box = box};
    row.columns = x + lane_numbers() * BLOCK_WIDTH;
    row.past_box = box.right - row.columns;
    row.across_box = (row.columns - box.left) | (row.past_box - (BLOCK_WIDTH - 1));
    UNROLLED_FOR (int e = 0; e < edge_count; e++)
        row.values[e] = row.columns * edges[e].a + row.y * edges[e].b;
    return row;
}

ALWAYS_INLINE void next_block_row(BlockRow *row, const Edge *edges, const int edge_count)
{
    row->y += BLOCK_HEIGHT;
    UNROLLED_FOR (int e = 0; e < edge_count; e++)
        row->values[e] += edges[e].b * BLOCK_HEIGHT;
}

ALWAYS_INLINE unsigned blocks_touched(const BlockRow *row, const Edge *edges, const int edge_count)
{
    Ints outside = row->past_box | (row->columns + (BLOCK_WIDTH - 1) - row->box.left);
    UNROLLED_FOR (int e = 0; e < edge_count; e++)
        outside |= row->values[e] + edges[e].best;
    return negative_lanes(outside) ^ ALL_LANES;
}

ALWAYS_INLINE unsigned blocks_inside(const BlockRow *row, const Edge *edges, const int edge_count)
{
    Ints partial = row->across_box |
                   ((row->y - row->box.bottom) | (row->box.top - row->y - (BLOCK_HEIGHT - 1)));
    UNROLLED_FOR (int e = 0; e < edge_count; e++)
        partial |= row->values[e] + edges[e].worst;
    return negative_lanes(partial) ^ ALL_LANES;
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

ALWAYS_INLINE Floats middle_depths(DepthRange range, const BlockRow *row)
{
    return to_floats(row->columns) * range.along_x + (range.middle + (float)row->y * range.along_y);
}

ALWAYS_INLINE float *farthest_in(Tile *tile, const BlockRow *row)
{
    return &tile->farthest[row->y / BLOCK_HEIGHT][row->x / BLOCK_WIDTH];
}

/* Rows of blocks start at whole vectors, as Tile.farthest is stored. */
#define EACH_BLOCK_ROW(row, box, edges, edge_count)                                                \
    for (int start = (box).left & -(LANES * BLOCK_WIDTH); start <= (box).right;                    \
         start += LANES * BLOCK_WIDTH)                                                             \
        for (BlockRow row = first_block_row(box, start, edges, edge_count); row.y <= (box).top;    \
             next_block_row(&row, edges, edge_count))

#endif
