/* Notes which tiles each of a packet's primitives may touch. */
#include "raster/set_up.h"

#include "fragment/color.h"

enum { LARGE_AREA = 1024, MOST_ROWS_AHEAD = 64 };

static BinEntry entry_for(const Packet *packet)
{
    const FragmentState *state = packet->state;
    return (BinEntry){.work = packet,
                      .can_be_occluded = state->can_be_occluded && !state->observer,
                      .row_count = is_one_color(packet->shading)
                                       ? ROW_EDGES + packet->edge_count * EDGE_ROWS
                                       : min_int(packet->shape_row, MOST_ROWS_AHEAD)};
}

/* Whether an edge has the whole tile, and a pixel around it, on its outside. */
ALWAYS_INLINE unsigned lanes_that_miss(const Packet *packet, int column, int row)
{
    const float reach_x = (TILE_WIDTH / 2.0f + 1) * SUBPIXELS,
                reach_y = (TILE_HEIGHT / 2.0f + 1) * SUBPIXELS;
    int x = (column * TILE_WIDTH + TILE_WIDTH / 2) * SUBPIXELS;
    int y = (row * TILE_HEIGHT + TILE_HEIGHT / 2) * SUBPIXELS;
    unsigned misses = 0;
    for (int e = 0; e < packet->edge_count; e++) {
        const PacketRow *edge = &packet->rows[ROW_EDGES + e * EDGE_ROWS];
        Floats a = to_floats(edge[EDGE_A].ints), b = to_floats(edge[EDGE_B].ints);
        Floats at_centre =
            a * to_floats(x - edge[EDGE_X].ints) + b * to_floats(y - edge[EDGE_Y].ints);
        misses |=
            lanes_of(less(at_centre + absolute(a) * reach_x + absolute(b) * reach_y, splat(0)));
    }
    return misses;
}

void bin_packet(Bins *bins, Packet *packet, const Boxes *boxes, unsigned lanes)
{
    lanes &= lanes_of(has_pixels(*boxes));
    packet->rows[ROW_BOX_LOW].ints = boxes->left | boxes->bottom << 16;
    packet->rows[ROW_BOX_HIGH].ints = boxes->right | boxes->top << 16;

    BinEntry entry = entry_for(packet);
    if (packet->shape == SHAPE_POINT && only_stores_colors(packet->state, packet->shading) &&
        !packet->state->observer)
        entry.is_plain_pixels = !(lanes & negative_lanes(2 - (boxes->right - boxes->left) -
                                                         (boxes->top - boxes->bottom)));
    if (entry.is_plain_pixels)
        entry.row_count = 0;
    unsigned large = 0;
    if (packet->state->is_opaque && packet->shape == SHAPE_TRIANGLE && !packet->is_stippled &&
        !(packet->shading & SHADE_ANTIALIAS))
        large = negative_lanes(LARGE_AREA - multiply_add_pairs(boxes->right - boxes->left,
                                                               boxes->top - boxes->bottom));

    /* The first and last columns and rows of tiles. */
    Ints left = (Ints)((Words)boxes->left / TILE_WIDTH);
    Ints right = (Ints)((Words)(boxes->right - 1) / TILE_WIDTH);
    Ints bottom = (Ints)((Words)boxes->bottom / TILE_HEIGHT);
    Ints top = (Ints)((Words)(boxes->top - 1) / TILE_HEIGHT);

    /* Neighbours mostly share their tiles, so visiting one lane's tiles serves many lanes. */
    unsigned visited = 0;
    for (unsigned waiting = lanes; waiting;) {
        int lane = lowest_lane(waiting);
        Rect tiles = {left[lane], bottom[lane], right[lane], top[lane]};
        for (int row = tiles.bottom; row <= tiles.top; row++)
            for (int column = tiles.left; column <= tiles.right; column++) {
                Ints outside = (column - left) | (right - column) | (row - bottom) | (top - row);
                unsigned inside = lanes & ~negative_lanes(outside);
                if (inside & visited)
                    continue;
                if (tiles.left < tiles.right && tiles.bottom < tiles.top)
                    inside &= ~lanes_that_miss(packet, column, row);
                entry.lanes = (uint16_t)inside;
                entry.large_count = (uint8_t)count_lanes(inside & large);
                if (inside)
                    bins_add(bins, entry, column, row);
            }
        visited |= 1u << lane;
        waiting &= negative_lanes((left - tiles.left) | (tiles.right - right) |
                                  (bottom - tiles.bottom) | (tiles.top - top));
    }
}
