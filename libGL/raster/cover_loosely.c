/* Lists the pixels of thin primitives one by one, from the span of each row. The spans of a packet
 * of tiny primitives are found together, a row of each at a time. They are those of spans.h. */
#include "raster/primitives.h"
#include "raster/spans.h"
#include "simd/gather.h"

enum {
    TINY_SIZE = 16,      /* of a box */
    TINY_EDGE = 1 << 14, /* in subpixels: floats are then exact enough */
};

/* For each row from the bottom of each primitive's box. */
typedef struct {
    int row_count;
    bool has_long_span; /* more than a vector */
    PacketRow firsts[TINY_SIZE + 1], lengths[TINY_SIZE + 1];
} TinySpans;

ALWAYS_INLINE bool are_tiny(const Packet *packet, const LocalPacket *local, unsigned lanes,
                            const int edge_count)
{
    Ints size = local->high.ints - local->low.ints, steps = {0};
    UNROLLED_FOR (int e = 0; e < edge_count; e++) {
        const PacketRow *edge = edge_rows(packet, e);
        steps |= absolute_int(edge[EDGE_A].ints) | absolute_int(edge[EDGE_B].ints);
    }
    return !(lanes &
             ~lanes_of(is_zero((size & ~((TINY_SIZE - 1) * 0x10001)) | (steps & -TINY_EDGE))));
}

/* As edge_at, plus a half, so that no crossing is at a whole column. */
ALWAYS_INLINE Floats tiny_edge_at(const PacketRow *edge, Ints x, Ints y)
{
    Ints a = edge[EDGE_A].ints, b = edge[EDGE_B].ints;
    Words steps = join_halves((Words)a, (Words)b << 16);
    Words distances =
        join_halves((Words)(x - edge[EDGE_X].ints), (Words)(y - edge[EDGE_Y].ints) << 16);
    Ints value = multiply_add_pairs((Ints)steps, (Ints)distances) + loses_ties(a, b);
    return to_floats(value >> SUBPIXEL_BITS) + 0.5f;
}

/* Crossings count from the column before the box, so truncating one gives the first pixel past it.
 * An edge's other factor makes it drop out of the minimum or the maximum. */
ALWAYS_INLINE void find_tiny_spans(const Tile *tile, const LocalPacket *local, unsigned lanes,
                                   TinySpans *restrict spans, const int edge_count)
{
    const Ints low = local->low.ints, size = local->high.ints - low;
    const Ints x = ((low & 0xffff) + (tile->area.left - 1)) * SUBPIXELS;
    const Ints y = ((low >> 16) + tile->area.bottom) * SUBPIXELS;
    Floats values[3], steps[3], to_left[3], to_right[3];
    UNROLLED_FOR (int e = 0; e < edge_count; e++) {
        const PacketRow *edge = edge_rows(tile->packet, e);
        const Ints inverse = (Ints)minus_inverse(edge[EDGE_A].ints),
                   is_left = ~edge[EDGE_A].ints >> 31;
        values[e] = tiny_edge_at(edge, x, y);
        steps[e] = to_floats(edge[EDGE_B].ints);
        to_left[e] = (Floats)(inverse & is_left);
        to_right[e] = (Floats)(inverse | is_left);
    }
    const Floats width = to_floats((size & 0xffff) + 1);
    Ints rows_after = choose_int(mask_of(lanes), size >> 16, splat_int(-1));
    Ints place = low | lane_numbers() << PLACE_LANE_SHIFT, longest = {0};
    int row = 0;
    do {
        Floats left = splat(0), right = choose(is_negative(rows_after), splat(0), width);
        UNROLLED_FOR (int e = 0; e < edge_count; e++) {
            left = maximum(values[e] * to_left[e], left);
            right = minimum(values[e] * to_right[e], right);
            values[e] += steps[e];
        }
        right = maximum(right, splat(0));
        Ints first = truncate_to_ints(minimum(left, right)),
             length = truncate_to_ints(right) - first;
        spans->firsts[row].ints = place + first;
        spans->lengths[row++].ints = length;
        longest = maximum_int(longest, length);
        place += 1 << PLACE_Y_SHIFT;
        rows_after -= 1;
    } while (negative_lanes(rows_after) != ALL_LANES);
    spans->firsts[row].ints = spans->lengths[row].ints = splat_int(0);
    spans->row_count = row;
    spans->has_long_span = negative_lanes(LANES - longest);
    KEEP_IN_MEMORY(*spans);
}

/* Writes up to a vector more than `length`. */
ALWAYS_INLINE Place *list_span(Place *to, int32_t first, uint32_t length, const bool may_be_long)
{
    Ints places = first + lane_numbers();
    store_ints(to, places);
    for (uint32_t i = LANES; may_be_long && i < length; i += LANES)
        store_ints(to + i, places + (int32_t)i);
    return to + length;
}

/* Every primitive takes as many rows, so that the CPU can foresee the loop's end. */
ALWAYS_INLINE void list_tiny_spans(Tile *tile, const TinySpans *spans, unsigned lanes,
                                   const bool may_be_long)
{
    Place *to = tile->places;
    for (; lanes; lanes &= lanes - 1) {
        const int32_t *first = &spans->firsts[0].int_at[lowest_lane(lanes)];
        const int32_t *end = first + (ptrdiff_t)spans->row_count * LANES;
        const ptrdiff_t to_lengths =
            (const int32_t *)spans->lengths - (const int32_t *)spans->firsts;
        do {
            to = list_span(to, first[0], first[to_lengths], may_be_long);
            to = list_span(to, first[LANES], first[LANES + to_lengths], may_be_long);
        } while ((first += 2 * LANES) < end);
    }
    tile->block_count = (int)(to - tile->places);
}

ALWAYS_INLINE void list_pixels(Tile *tile, const LocalPacket *local, int lane, const int edge_count)
{
    const Rect box = local_box(local, lane);
    Spans spans;
    find_spans(tile, local, lane, 0, box.bottom, &spans, edge_count);
    for (int i = 0; i <= box.top - box.bottom; i += LANES) {
        Ints left = load_ints(&spans.left[i]), rows = lane_numbers() + (box.bottom + i);
        store_ints(&spans.right[i], maximum_int(load_ints(&spans.right[i]) - left, splat_int(0)));
        store_ints(&spans.left[i], left | lane << PLACE_LANE_SHIFT | rows << PLACE_Y_SHIFT);
    }
    KEEP_IN_MEMORY(spans);
    Place *to = tile->places + tile->block_count;
    for (ptrdiff_t row = 0; row <= box.top - box.bottom; row++)
        to = list_span(to, spans.left[row], spans.right[row], true);
    tile->block_count = (int)(to - tile->places);
}

ALWAYS_INLINE void cover_thin_shapes(Tile *tile, unsigned lanes, const int edge_count)
{
    LocalPacket local;
    localize_boxes(tile, &local);
    if (can_be_hidden(tile, edge_count))
        lanes &= ~hidden_lanes(tile, depth_bounds(tile, &local));
    if (are_tiny(tile->packet, &local, lanes, edge_count)) {
        TinySpans spans;
        find_tiny_spans(tile, &local, lanes, &spans, edge_count);
        if (spans.has_long_span)
            list_tiny_spans(tile, &spans, lanes, true);
        else
            list_tiny_spans(tile, &spans, lanes, false);
        return;
    }
    localize_edges(tile, &local, edge_count, 1);
    for (; lanes; lanes &= lanes - 1) {
        if (tile->block_count >= PIXEL_BATCH)
            draw_blocks(tile, LOOSE_PIXELS);
        list_pixels(tile, &local, lowest_lane(lanes), edge_count);
    }
}

void cover_loosely(Tile *tile, unsigned lanes)
{
    if (tile->packet->shape == SHAPE_TRIANGLE)
        cover_thin_shapes(tile, lanes, 3);
    else if (tile->packet->shape == SHAPE_LINE)
        cover_thin_shapes(tile, lanes, 2);
    else
        cover_thin_shapes(tile, lanes, 0);
    draw_blocks(tile, LOOSE_PIXELS);
}
