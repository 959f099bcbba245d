/* The hierarchical depth test. Before a tile draws a run of primitives that can be occluded, it
 * looks through the large opaque triangles among them for a depth that each block is sure to end up
 * with or in front of. Whatever lies behind that is skipped, even if it comes first. The picture is
 * the same, because in such a run whatever brings a pixel's depth forward also replaces its colour.
 */
#include "raster/local_packet.h"

enum { FEWEST_BLOCKS_TO_HIDE = 192 / BLOCK_HEIGHT }; /* in the box of a triangle worth a look */

/* An edge function's least value in a rectangle whose first pixel is the tile's. */
ALWAYS_INLINE Ints least_within(const Tile *tile, const LocalPacket *local, int edge, int width,
                                int height, const int sample_count)
{
    const PacketRow *rows = edge_rows(tile->packet, edge);
    Ints least = local->at_corner[0][edge].ints, zero = {0};
    for (int s = 1; s < sample_count; s++)
        least = minimum_int(least, local->at_corner[s][edge].ints);
    return least + minimum_int(rows[EDGE_A].ints, zero) * (width - 1) +
           minimum_int(rows[EDGE_B].ints, zero) * (height - 1);
}

/* Brings the blocks that lie wholly inside a triangle forward, a vector of them at a time. */
ALWAYS_INLINE void add_occluder(Tile *tile, const LocalPacket *local, int lane,
                                const PacketRow *in_block)
{
    const Rect box = local_box(local, lane);
    const DepthRange range = depth_range(tile, lane);
    const int bottom = (int)round_up(box.bottom, BLOCK_HEIGHT);
    for (int x = box.left & -(LANES * BLOCK_WIDTH); x <= box.right; x += LANES * BLOCK_WIDTH) {
        const Ints columns = x + lane_numbers() * BLOCK_WIDTH;
        const Ints across_box = (columns - box.left) | (box.right - (BLOCK_WIDTH - 1) - columns);
        Ints values[3], steps[3];
        UNROLLED_FOR (int e = 0; e < 3; e++) {
            const PacketRow *rows = edge_rows(tile->packet, e);
            values[e] = columns * rows[EDGE_A].int_at[lane] +
                        (in_block[e].int_at[lane] + bottom * rows[EDGE_B].int_at[lane]);
            steps[e] = splat_int(rows[EDGE_B].int_at[lane] * BLOCK_HEIGHT);
        }
        for (int y = bottom; y + BLOCK_HEIGHT - 1 <= box.top; y += BLOCK_HEIGHT) {
            Floats known = (Floats)load_ints(farthest_at(tile, x, y));
            Floats farthest = maximum(splat(0), middle_depths(range, columns, y) + range.reach);
            Mask is_partial = is_negative(across_box | values[0] | values[1] | values[2]);
            store_ints(farthest_at(tile, x, y),
                       (Ints)choose(is_partial, known, minimum(farthest, known)));
            UNROLLED_FOR (int e = 0; e < 3; e++)
                values[e] += steps[e];
        }
    }
}

ALWAYS_INLINE void add_occluders(Tile *tile, unsigned lanes, const int sample_count)
{
    const int width = tile->area.right - tile->area.left,
              height = tile->area.top - tile->area.bottom;
    LocalPacket local;
    choose_packet(tile, tile->packet);
    localize_boxes(tile, &local);
    const DepthBounds bounds = depth_bounds(tile, &local);
    lanes &= negative_lanes(FEWEST_BLOCKS_TO_HIDE - local.block_count.ints) &
             ~hidden_lanes(tile, bounds);
    if (!lanes)
        return;
    localize_edges(tile, &local, 3, sample_count);
    PacketRow in_block[3];
    Ints partial = -local.low.ints | (local.high.ints - ((width - 1) | (height - 1) << 16));
    UNROLLED_FOR (int e = 0; e < 3; e++) {
        in_block[e].ints = least_within(tile, &local, e, BLOCK_WIDTH, BLOCK_HEIGHT, sample_count);
        partial |= least_within(tile, &local, e, width, height, sample_count);
    }
    for (unsigned whole = lanes & ~negative_lanes(partial); whole; whole &= whole - 1)
        if (bounds.farthest[lowest_lane(whole)] < tile->farthest_of_all)
            tile->farthest_of_all = bounds.farthest[lowest_lane(whole)];
    lanes &= ~hidden_lanes(tile, bounds);
    for (; lanes; lanes &= lanes - 1)
        add_occluder(tile, &local, lowest_lane(lanes), in_block);
}

static void find_farthest_of_all(Tile *tile)
{
    Floats farthest = splat(0);
    for (int i = 0; i < BLOCKS_A_TILE; i += LANES)
        farthest = maximum(farthest, (Floats)load_ints((float *)tile->farthest + i));
    float most = 0;
    EACH_LANE (lane)
        most = farthest[lane] > most ? farthest[lane] : most;
    if (most < tile->farthest_of_all)
        tile->farthest_of_all = most;
}

const BinEntry *find_occluders(Tile *tile, const BinEntry *first, const BinEntry *end)
{
    const BinEntry *entry = first;
    int large_count = 0;
    for (; entry < end && entry->can_be_occluded; entry++)
        large_count += entry->large_count;
    /* Two triangles are mostly the halves of a quad, which hide nothing. */
    tile->has_occluders = large_count > 2;
    if (!tile->has_occluders)
        return entry;
    for (int i = 0; i < BLOCKS_A_TILE; i += LANES)
        store_ints((float *)tile->farthest + i, (Ints)splat(DEPTH_MAX));
    tile->farthest_of_all = DEPTH_MAX;
    for (; first < entry; first++) {
        if (first->large_count == 0)
            continue;
        tile->packet = first->work;
        if (tile->packet->covers_samples)
            add_occluders(tile, first->lanes, SAMPLE_COUNT);
        else
            add_occluders(tile, first->lanes, 1);
    }
    find_farthest_of_all(tile);
    return entry;
}
