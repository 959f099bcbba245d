/* Which pixels a primitive covers. All tests are exact integer arithmetic on snapped positions, and
 * a pixel centre on an edge belongs to the left or bottom one, so shared edges are drawn once. */
#include "raster/local_packet.h"

/* Negative outside the box. */
ALWAYS_INLINE Ints box_test(const LocalPacket *local, size_t lane, Ints positions)
{
    Ints both_axes = (positions - local->low.int_at[lane]) | (local->high.int_at[lane] - positions);
    return both_axes | both_axes << 16;
}

/* Lists every block of a primitive's box, without a branch for most. */
ALWAYS_INLINE int list_box(const LocalPacket *local, int lane, Place *places)
{
    int count = local->block_count.int_at[lane], i = 0;
    do {
        Ints numbers = lane_numbers() + i;
        Ints rows = truncate_to_ints((to_floats(numbers) + 0.5f) * local->inverse_columns.at[lane]);
        store_ints(places + i, local->first_place.int_at[lane] + numbers * BLOCK_WIDTH +
                                   rows * local->row_step.int_at[lane]);
        i += LANES;
    } while (i < count);
    return count;
}

ALWAYS_INLINE Coverage round_point_coverage(const Tile *tile, Place place)
{
    size_t lane = place_lane(place);
    float radius = tile->packet->rows[tile->packet->shape_row + SHAPE_RADIUS].at[lane];
    Floats x = to_floats(pixel_columns() + (int)place_x(place)) - tile->origin_x.at[lane];
    Floats y = to_floats(pixel_rows() + (int)place_y(place)) - tile->origin_y.at[lane];
    Coverage coverage = 0;
    for (int s = 0; s < SAMPLE_COUNT; s++) {
        Floats dx = x + (float)sample_offsets[s][0] / 256,
               dy = y + (float)sample_offsets[s][1] / 256;
        coverage |= (Coverage)lanes_of(less(dx * dx + dy * dy, splat(radius * radius)))
                    << s * COVERAGE_SAMPLE_SHIFT;
    }
    return coverage;
}

/* Tests the undecided blocks, which belong to small primitives, and keeps those with a pixel. */
ALWAYS_INLINE void decide_small(Tile *tile, const LocalPacket *local, int count,
                                const int edge_count, const int sample_count)
{
    size_t kept = tile->block_count;
    for (int i = 0; i < count; i++) {
        Place place = tile->undecided[i];
        size_t lane = place_lane(place);
        Ints positions = pixel_positions(place), in_box = box_test(local, lane, positions);
        Ints changes[MAX_EDGES];
        UNROLLED_FOR (int e = 0; e < edge_count; e++)
            changes[e] = multiply_add_pairs(positions, splat_int(local->steps[e].int_at[lane]));
        Coverage coverage = 0;
        UNROLLED_FOR (int s = 0; s < sample_count; s++) {
            Ints outside = in_box;
            UNROLLED_FOR (int e = 0; e < edge_count; e++)
                outside |= changes[e] + local->at_corner[s][e].int_at[lane];
            coverage |= (Coverage)(negative_lanes(outside) ^ ALL_LANES)
                        << s * COVERAGE_SAMPLE_SHIFT;
        }
        if (sample_count > 1 && edge_count == 0)
            coverage &= round_point_coverage(tile, place);
        tile->places[kept] = place;
        tile->coverage[kept] = coverage;
        kept += coverage != 0;
    }
    tile->block_count = (int)kept;
}

/* Sorts a vector of blocks at a time into outside or hidden, inside, and undecided; returns how
 * many are the last. */
ALWAYS_INLINE int sort_blocks(Tile *tile, const LocalPacket *local, int lane, const Edge *edges,
                              const int edge_count, const int sample_count)
{
    typedef Coverage Coverages __attribute__((vector_size(4 * LANES), aligned(8)));
    const Coverages whole = (Coverages){0} + ALL_LANES * (sample_count > 1 ? EVERY_SAMPLE : 1);
    const Rect box = local_box(local, lane);
    const bool may_be_hidden = edge_count == 3 && tile->has_occluders;
    const DepthRange range = may_be_hidden ? depth_range(tile, lane) : (DepthRange){0};
    int kept = tile->block_count, undecided = 0;
    EACH_BLOCK_ROW (row, box, edges, edge_count) {
        unsigned touched = blocks_touched(&row, edges, edge_count);
        if (may_be_hidden) {
            Floats nearest = minimum(splat(DEPTH_MAX), middle_depths(range, &row) - range.reach);
            touched &= ~lanes_of(less((Floats)load_ints(farthest_in(tile, &row)), nearest));
        }
        unsigned inside = blocks_inside(&row, edges, edge_count) & touched;
        Ints places = row.columns | (lane << PLACE_LANE_SHIFT | row.y << PLACE_Y_SHIFT);
        store_chosen((int32_t *)&tile->places[kept], inside, places);
        ((Coverages *)&tile->coverage[kept])[0] = whole;
        ((Coverages *)&tile->coverage[kept])[1] = whole;
        kept += count_lanes(inside);
        store_chosen((int32_t *)&tile->undecided[undecided], touched ^ inside, places);
        undecided += count_lanes(touched ^ inside);
    }
    tile->block_count = kept;
    return undecided;
}

ALWAYS_INLINE void cover_large(Tile *tile, const LocalPacket *local, int lane, const int edge_count,
                               const int sample_count)
{
    Edge edges[MAX_EDGES];
    Ints within_block[MAX_EDGES];
    UNROLLED_FOR (int e = 0; e < edge_count; e++) {
        edges[e] = edge_of(tile, local, lane, e, sample_count);
        within_block[e] = pixel_columns() * edges[e].a + pixel_rows() * edges[e].b;
    }
    int count = sort_blocks(tile, local, lane, edges, edge_count, sample_count);
    size_t kept = tile->block_count;
    for (int i = 0; i < count; i++) {
        Place place = tile->undecided[i];
        int x = (int)place_x(place), y = (int)place_y(place);
        Ints in_box = box_test(local, lane, pixel_positions(place));
        Coverage coverage = 0;
        UNROLLED_FOR (int s = 0; s < sample_count; s++) {
            Ints outside = in_box;
            UNROLLED_FOR (int e = 0; e < edge_count; e++)
                outside |= within_block[e] +
                           (local->at_corner[s][e].int_at[lane] + x * edges[e].a + y * edges[e].b);
            coverage |= (Coverage)(negative_lanes(outside) ^ ALL_LANES)
                        << s * COVERAGE_SAMPLE_SHIFT;
        }
        tile->places[kept] = place;
        tile->coverage[kept] = coverage;
        kept += coverage != 0;
    }
    tile->block_count = (int)kept;
}

ALWAYS_INLINE void cover_shapes(Tile *tile, unsigned lanes, const int edge_count,
                                const int sample_count)
{
    LocalPacket local;
    localize_boxes(tile, &local);
    localize_edges(tile, &local, edge_count, sample_count);
    while (lanes) {
        if (edge_count && !(local.is_small >> lowest_lane(lanes) & 1)) {
            cover_large(tile, &local, lowest_lane(lanes), edge_count, sample_count);
            lanes &= lanes - 1;
        } else {
            /* All the small primitives before the next large one, or as many as there is room for.
             */
            unsigned large = lanes & ~local.is_small, small = lanes & ((large & -large) - 1);
            int count = 0, room = BLOCKS_A_TILE - tile->block_count;
            for (lanes ^= small; small && count < room; small &= small - 1)
                count += list_box(&local, lowest_lane(small), tile->undecided + count);
            lanes |= small;
            decide_small(tile, &local, count, edge_count, sample_count);
        }
        if (tile->block_count >= SHADE_BATCH)
            draw_blocks(tile);
    }
}

/* 32 pixels of a bitmap's row from the tile's column x, the first in the high bit. */
ALWAYS_INLINE uint32_t bitmap_row(const Tile *tile, const PixelRectangle *bitmap, int x, int y)
{
    int bit = bitmap->first_bit + tile->area.left + x - bitmap->box.left;
    const uint8_t *row = (const uint8_t *)bitmap->data +
                         (tile->area.bottom + y - bitmap->box.bottom) * (ptrdiff_t)bitmap->stride;
    uint64_t bits;
    memcpy(&bits, row + (bit >> 3), sizeof bits);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        bits = __builtin_bswap64(bits);
    return (uint32_t)(bits << (bit & 7) >> 32);
}

static void cover_bitmap(Tile *tile, const LocalPacket *local, int lane)
{
    PixelRectangle bitmap = tile->packet->rectangles[lane];
    Place first = local->first_place.int_at[lane];
    int right = (int)place_x(local->high.int_at[lane]),
        top = (int)place_y(local->high.int_at[lane]);
    size_t kept = tile->block_count;
    for (int y = (int)place_y(first); y <= top; y += BLOCK_HEIGHT)
        for (int start = (int)place_x(first); start <= right; start += 32) {
            Ints bits = {0};
            UNROLLED_FOR (int row = 0; row < BLOCK_HEIGHT; row++)
                bits =
                    choose_int(equal_int(pixel_rows(), splat_int(row)),
                               splat_int((int32_t)bitmap_row(tile, &bitmap, start, y + row)), bits);
            Words probe = (uint32_t)INT32_MIN >> (Words)pixel_columns();
            for (int x = start; x <= min_int(right, start + 31); x += BLOCK_WIDTH) {
                Place place = x | lane << PLACE_LANE_SHIFT | y << PLACE_Y_SHIFT;
                unsigned blank = lanes_of(is_zero(bits & (Ints)probe)) |
                                 negative_lanes(box_test(local, lane, pixel_positions(place)));
                tile->places[kept] = place;
                tile->coverage[kept] = blank ^ ALL_LANES;
                kept += blank != ALL_LANES;
                probe >>= BLOCK_WIDTH;
            }
        }
    tile->block_count = (int)kept;
}

static void cover_bitmaps(Tile *tile, unsigned lanes)
{
    LocalPacket local;
    localize_boxes(tile, &local);
    for (; lanes; lanes &= lanes - 1) {
        cover_bitmap(tile, &local, lowest_lane(lanes));
        if (tile->block_count >= SHADE_BATCH)
            draw_blocks(tile);
    }
}

__attribute__((noinline)) static void cover_samples(Tile *tile, unsigned lanes)
{
    switch (tile->packet->edge_count) {
    case 0: cover_shapes(tile, lanes, 0, SAMPLE_COUNT); break;
    case 3: cover_shapes(tile, lanes, 3, SAMPLE_COUNT); break;
    default: cover_shapes(tile, lanes, 4, SAMPLE_COUNT); break;
    }
}

void cover(Tile *tile, unsigned lanes)
{
    const Packet *packet = tile->packet;
    choose_packet(tile, packet);
    if (packet->covers_samples)
        cover_samples(tile, lanes);
    else if (packet->shape == SHAPE_TRIANGLE)
        cover_shapes(tile, lanes, 3, 1);
    else if (packet->shape == SHAPE_LINE)
        cover_shapes(tile, lanes, 2, 1);
    else if (packet->shape == SHAPE_BITMAP)
        cover_bitmaps(tile, lanes);
    else
        cover_shapes(tile, lanes, 0, 1);
    draw_blocks(tile);
}
