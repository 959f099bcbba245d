/* The hierarchical depth test. Before a tile draws a run of opaque primitives, it looks through the
 * large triangles among them for a depth that each block is sure to end up with or in front of.
 * Whatever lies behind that is skipped, even if it comes first. The picture is the same, because
 * each pixel of such a run keeps nothing but its nearest fragment. */
#include "raster/local_packet.h"

ALWAYS_INLINE void add_occluders(Tile *tile, unsigned lanes, const int sample_count)
{
    LocalPacket local;
    choose_packet(tile, tile->packet);
    localize_boxes(tile, &local);
    localize_edges(tile, &local, 3, sample_count);
    for (lanes &= ~local.is_small; lanes; lanes &= lanes - 1) {
        int lane = lowest_lane(lanes);
        Rect box = local_box(&local, lane);
        DepthRange range = depth_range(tile, lane);
        Edge edges[3];
        UNROLLED_FOR (int e = 0; e < 3; e++)
            edges[e] = edge_of(tile, &local, lane, e, sample_count);
        EACH_BLOCK_ROW (row, box, edges, 3) {
            Floats known = (Floats)load_ints(farthest_in(tile, &row));
            Floats farthest = maximum(splat(0), middle_depths(range, &row) + range.reach);
            Mask is_inside = mask_of(blocks_inside(&row, edges, 3));
            store_ints(farthest_in(tile, &row),
                       (Ints)choose(is_inside, minimum(farthest, known), known));
        }
    }
}

const BinEntry *find_occluders(Tile *tile, const BinEntry *first, const BinEntry *end)
{
    const BinEntry *entry = first;
    int large_count = 0;
    for (; entry < end && entry->is_opaque; entry++)
        large_count += entry->large_count;
    /* Two triangles are mostly the halves of a quad, which hide nothing. */
    tile->has_occluders = large_count > 2;
    if (!tile->has_occluders)
        return entry;
    for (int i = 0; i < BLOCKS_A_TILE; i += LANES)
        store_ints((float *)tile->farthest + i, (Ints)splat(DEPTH_MAX));
    for (; first < entry; first++) {
        if (first->large_count == 0)
            continue;
        tile->packet = first->work;
        if (tile->packet->covers_samples)
            add_occluders(tile, first->lanes, SAMPLE_COUNT);
        else
            add_occluders(tile, first->lanes, 1);
    }
    return entry;
}
