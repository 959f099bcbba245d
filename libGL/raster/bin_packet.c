#include "raster/set_up.h"

void bin_packet(Bins *bins, Packet *packet, const Boxes *boxes, unsigned lanes)
{
    lanes &= lanes_of(has_pixels(*boxes));
    packet->rows[ROW_BOX_LOW].ints = boxes->left | boxes->bottom << 16;
    packet->rows[ROW_BOX_HIGH].ints = boxes->right | boxes->top << 16;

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
                if (!(inside & visited))
                    bins_add(bins, packet, column, row, inside);
            }
        visited |= 1u << lane;
        waiting &= negative_lanes((left - tiles.left) | (tiles.right - right) |
                                  (bottom - tiles.bottom) | (tiles.top - top));
    }
}
