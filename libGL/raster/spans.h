/* The pixels that one primitive covers in each row of its box, a vector of rows at a time. */
#ifndef RASTER_SPANS_H
#define RASTER_SPANS_H

#include "raster/local_packet.h"

/* Each row's pixels are from `left` to before `right`. With none, those are TILE_WIDTH and 0. */
typedef struct {
    _Alignas(64) int32_t left[TILE_HEIGHT + LANES], right[TILE_HEIGHT + LANES];
} Spans;

/* The first column past an edge's crossing of each row, where the function at column 0 is `value`.
 * Floats find the nearest column, and the function's exact sign there settles it. */
ALWAYS_INLINE Ints crossings(Ints value, Ints a, Floats minus_inverse)
{
    Ints nearest = round_to_ints(clamp(to_floats(value) * minus_inverse, 0, TILE_WIDTH));
    return nearest - (((value + a * nearest) ^ a) >> 31);
}

/* Entry 0 is for row `first_row`. */
ALWAYS_INLINE void find_spans(const Tile *tile, const LocalPacket *local, int lane, int sample,
                              int first_row, Spans *restrict spans, const int edge_count)
{
    const Rect box = local_box(local, lane);
    for (int i = 0; first_row + i <= box.top; i += LANES) {
        const Ints rows = lane_numbers() + (first_row + i);
        Ints left = splat_int(box.left), right = splat_int(box.right + 1);
        UNROLLED_FOR (int e = 0; e < edge_count; e++) {
            const PacketRow *edge = edge_rows(tile->packet, e);
            const Ints a = splat_int(edge[EDGE_A].int_at[lane]), is_right = a >> 31;
            Ints value =
                local->at_corner[sample][e].int_at[lane] + rows * edge[EDGE_B].int_at[lane];
            Ints bound = crossings(value, a, splat(local->minus_inverses[e].at[lane]));
            left = maximum_int(left, bound & ~is_right);
            right = minimum_int(right, bound | (~is_right & TILE_WIDTH));
        }
        Mask is_empty = is_negative((right - left - 1) | (rows - box.bottom) | (box.top - rows));
        store_ints(&spans->left[i], choose_int(is_empty, splat_int(TILE_WIDTH), left));
        store_ints(&spans->right[i], choose_int(is_empty, splat_int(0), right));
    }
    KEEP_IN_MEMORY(*spans);
}

#endif
