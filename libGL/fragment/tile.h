/* One thread draws one tile at a time, which stays in its cache. For each packet in the tile's bin
 * it lists the blocks of pixels that the primitives cover, and hands the list to the fragment
 * stage. */
#ifndef FRAGMENT_TILE_H
#define FRAGMENT_TILE_H

#include "fragment/packet.h"
#include "work/kernels.h"

/* A block is one vector of pixels. Its left edge is a multiple of its width. */
enum {
    BLOCK_WIDTH = 4,
    BLOCK_HEIGHT = LANES / BLOCK_WIDTH,
    BLOCKS_A_TILE = TILE_WIDTH * TILE_HEIGHT / LANES,
    SHADE_BATCH = 64, /* blocks that go through the fragment stage together */
    BLOCK_ROOM = 2 * BLOCKS_A_TILE + 2 * LANES,
};

/* Where a block is in the tile, and whose it is: x | lane << 8 | y << 16. */
typedef uint32_t Place;
enum { PLACE_LANE_SHIFT = 8, PLACE_Y_SHIFT = 16, PLACE_POSITION = 0x00ff00ff };

/* A bit for each pixel of a block; with multisampling, 16 such bits for each sample. */
typedef uint64_t Coverage;
enum { COVERAGE_SAMPLE_SHIFT = 16 };
#define EVERY_SAMPLE ((Coverage)0x0001000100010001)

/* In subpixels from the pixel's centre. */
static const int sample_offsets[SAMPLE_COUNT][2] = {{-32, 96}, {96, 32}, {-96, -32}, {32, -96}};

/* In the order of drawing. */
typedef struct {
    Place *places;
    Coverage *coverage;
    int count;
} Blocks;

typedef struct {
    uint32_t *pixels; /* the tile's bottom left */
    ptrdiff_t stride, sample_stride;
} TileBuffer;

typedef struct {
    const Target *target;
    int column, row;
    Rect area;
    unsigned prepared; /* a bit for each CLEAR_ kind whose buffers are ready to use */
    TileBuffer colors[MAX_COLOR_BUFFERS], depth, stencil;

    const Packet *packet;
    PacketRow origin_x, origin_y; /* the packet's, relative to the tile */

    bool has_occluders; /* if so, nothing drawn now shows behind these depths: */
    _Alignas(64) float farthest[TILE_HEIGHT / BLOCK_HEIGHT][TILE_WIDTH / BLOCK_WIDTH];

    int block_count;
    _Alignas(64) Place places[BLOCK_ROOM];
    _Alignas(64) Coverage coverage[BLOCK_ROOM];
    _Alignas(64) Place undecided[BLOCK_ROOM];

    /* For the batch of blocks that is being shaded. */
    Floats perspective[SHADE_BATCH];
    Words shaded[SHADE_BATCH];
    Words texels[MAX_TEXTURE_UNITS][SHADE_BATCH];
} Tile;

void draw_tile(void *workspace, const Target *target, const BinEntry *entries, int count,
               Image *shown) KERNEL(draw_tile);

/* Finds the blocks that those primitives of the tile's packet cover, calling draw_blocks. */
void cover(Tile *tile, unsigned lanes) KERNEL(cover);

/* Prepares Tile.farthest for the run of opaque entries at `first`, and returns where the run ends.
 */
const BinEntry *find_occluders(Tile *tile, const BinEntry *first, const BinEntry *end)
    KERNEL(find_occluders);

/* Takes the tile's list of blocks through the fragment stage, and empties it. */
void draw_blocks(Tile *tile) KERNEL(draw_blocks);

ALWAYS_INLINE Ints pixel_columns(void)
{
    return lane_numbers() & (BLOCK_WIDTH - 1);
}

ALWAYS_INLINE Ints pixel_rows(void)
{
    return (Ints)((Words)lane_numbers() / BLOCK_WIDTH);
}

ALWAYS_INLINE size_t place_x(Place place)
{
    return (uint8_t)place;
}

ALWAYS_INLINE size_t place_y(Place place)
{
    return place >> PLACE_Y_SHIFT;
}

ALWAYS_INLINE size_t place_lane(Place place)
{
    return (uint8_t)(place >> PLACE_LANE_SHIFT);
}

ALWAYS_INLINE Ints load_block(const uint32_t *pixels, ptrdiff_t stride)
{
    (void)stride;
    return load_quarters(pixels, pixels + stride, pixels + 2 * stride, pixels + 3 * stride);
}

ALWAYS_INLINE void store_block(uint32_t *pixels, ptrdiff_t stride, Ints value)
{
    (void)stride;
    store_quarters(value, pixels, pixels + stride, pixels + 2 * stride, pixels + 3 * stride);
}

ALWAYS_INLINE uint32_t *block_address(TileBuffer buffer, Place place, int sample)
{
    return buffer.pixels + (ptrdiff_t)place_y(place) * buffer.stride + place_x(place) +
           sample * buffer.sample_stride;
}

#endif
