/* Which pixels a primitive covers. All tests are exact integer arithmetic on snapped positions, and
 * a pixel centre on an edge belongs to the left or bottom one, so shared edges are drawn once. */
#include "raster/spans.h"

/* Fewer do not repay loops of their own. */
enum { FEWEST_OWN_BLOCKS = 8 };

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

/* The pixels of each block that lie in the spans from entry `row` on. */
ALWAYS_INLINE Ints block_masks(const Spans *spans, ptrdiff_t row, Ints columns)
{
    Ints masks = {0}, zero = {0}, width = splat_int(BLOCK_WIDTH);
    UNROLLED_FOR (int i = 0; i < BLOCK_HEIGHT; i++) {
        Ints first = minimum_int(maximum_int(spans->left[row + i] - columns, zero), width);
        Ints end = minimum_int(maximum_int(spans->right[row + i] - columns, first), width);
        masks |= shift_left(1 << i * BLOCK_WIDTH, end) - shift_left(1 << i * BLOCK_WIDTH, first);
    }
    return masks;
}

/* Lists a primitive's blocks from its spans, a vector of them side by side at a time. */
ALWAYS_INLINE void cover_large(Tile *tile, const LocalPacket *local, int lane, const int edge_count,
                               const int sample_count)
{
    const Rect box = local_box(local, lane);
    const int bottom = box.bottom & -BLOCK_HEIGHT;
    Spans spans[SAMPLE_COUNT];
    for (int s = 0; s < sample_count; s++)
        find_spans(tile, local, lane, s, bottom, &spans[s], edge_count);
    const bool may_be_hidden = can_be_hidden(tile, edge_count);
    const DepthRange range = may_be_hidden ? depth_range(tile, lane) : (DepthRange){0};
    size_t kept = tile->block_count;
    for (ptrdiff_t row = 0; row <= box.top - bottom; row += BLOCK_HEIGHT) {
        const int y = bottom + (int)row;
        int x = TILE_WIDTH, end = 0;
        UNROLLED_FOR (int s = 0; s < sample_count; s++)
            UNROLLED_FOR (int i = 0; i < BLOCK_HEIGHT; i++) {
                x = min_int(x, spans[s].left[row + i]);
                end = max_int(end, spans[s].right[row + i]);
            }
        for (x &= -BLOCK_WIDTH; x < end; x += LANES * BLOCK_WIDTH) {
            const Ints columns = x + lane_numbers() * BLOCK_WIDTH;
            unsigned lanes = ALL_LANES;
            if (may_be_hidden) {
                Floats nearest =
                    minimum(splat(DEPTH_MAX), middle_depths(range, columns, y) - range.reach);
                lanes ^= lanes_of(less((Floats)load_ints(farthest_at(tile, x, y)), nearest));
                if (!lanes)
                    continue;
            }
            Ints masks[2] = {0};
            UNROLLED_FOR (int s = 0; s < sample_count; s++)
                masks[s / 2] |= block_masks(&spans[s], row, columns)
                                << s % 2 * COVERAGE_SAMPLE_SHIFT;
            lanes &= ~lanes_of(is_zero(masks[0] | masks[1]));
            store_chosen((int32_t *)&tile->places[kept], lanes,
                         columns | (lane << PLACE_LANE_SHIFT | y << PLACE_Y_SHIFT));
            store_coverage(&tile->coverage[kept], lanes, masks[0], masks[1], sample_count > 1);
            kept += count_lanes(lanes);
        }
    }
    tile->block_count = (int)kept;
}

ALWAYS_INLINE void cover_shapes(Tile *tile, unsigned lanes, const int edge_count,
                                const int sample_count)
{
    LocalPacket local;
    localize_boxes(tile, &local);
    if (can_be_hidden(tile, edge_count))
        lanes &= ~hidden_lanes(tile, depth_bounds(tile, &local));
    if (!lanes)
        return;
    localize_edges(tile, &local, edge_count, sample_count);
    if (edge_count == 0 && sample_count > 1) /* round points have no spans */
        local.is_small = ALL_LANES;
    while (lanes) {
        const int lane = lowest_lane(lanes);
        if (!(local.is_small >> lane & 1)) {
            const bool may_be_many =
                local.block_count.int_at[lane] >= 3 * FEWEST_OWN_BLOCKS && edge_count != 2;
            if (may_be_many)
                draw_blocks(tile, MIXED_BLOCKS);
            cover_large(tile, &local, lane, edge_count, sample_count);
            if (may_be_many && tile->block_count >= FEWEST_OWN_BLOCKS)
                draw_blocks(tile, OWN_BLOCKS);
            lanes &= lanes - 1;
        } else {
            /* All the small primitives before the next large one, or as many as fit. */
            unsigned large = lanes & ~local.is_small, small = lanes & ((large & -large) - 1);
            int count = 0, room = BLOCKS_A_TILE - tile->block_count;
            for (lanes ^= small; small && count < room; small &= small - 1)
                count += list_box(&local, lowest_lane(small), tile->undecided + count);
            lanes |= small;
            decide_small(tile, &local, count, edge_count, sample_count);
        }
        if (tile->block_count >= SHADE_BATCH)
            draw_blocks(tile, MIXED_BLOCKS);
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
    if (packet->covers_samples)
        cover_samples(tile, lanes);
    else if (packet->shape == SHAPE_TRIANGLE)
        cover_shapes(tile, lanes, 3, 1);
    else if (packet->shape == SHAPE_LINE)
        cover_shapes(tile, lanes, 2, 1);
    else
        cover_shapes(tile, lanes, 0, 1);
    draw_blocks(tile, MIXED_BLOCKS);
}
