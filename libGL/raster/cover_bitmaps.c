/* The blocks that glBitmap's set bits cover. */
#include "raster/local_packet.h"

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

void cover_bitmaps(Tile *tile, unsigned lanes)
{
    LocalPacket local;
    localize_boxes(tile, &local);
    for (; lanes; lanes &= lanes - 1) {
        cover_bitmap(tile, &local, lowest_lane(lanes));
        if (tile->block_count >= SHADE_BATCH)
            draw_blocks(tile, MIXED_BLOCKS);
    }
    draw_blocks(tile, MIXED_BLOCKS);
}
