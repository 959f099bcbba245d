/* One thread draws one tile at a time, which stays in its cache. */
#ifndef FRAGMENT_TILE_H
#define FRAGMENT_TILE_H

#include "fragment/packet.h"
#include "image/image.h"

/* A block is one vector of pixels. Its left edge is a multiple of its width. */
enum {
    BLOCK_WIDTH = 4,
    BLOCK_HEIGHT = LANES / BLOCK_WIDTH,
    BLOCKS_A_TILE = TILE_WIDTH * TILE_HEIGHT / LANES,
    SHADE_BATCH = 64, /* blocks that go through the fragment stage together */
    BLOCK_ROOM = 2 * BLOCKS_A_TILE + 2 * LANES,
    PIXEL_BATCH = SHADE_BATCH * LANES, /* once there are this many loose pixels, they are drawn */
    PIXEL_ROOM = PIXEL_BATCH + TILE_WIDTH * TILE_HEIGHT + 2 * LANES,
};

/* Where a block or a loose pixel is in the tile, and whose it is: x | lane << 8 | y << 16. */
typedef uint32_t Place;
enum { PLACE_LANE_SHIFT = 8, PLACE_Y_SHIFT = 16, PLACE_POSITION = 0x00ff00ff };

/* A bit for each pixel of a block; with multisampling, 16 such bits for each sample. */
typedef uint64_t Coverage;
enum { COVERAGE_SAMPLE_SHIFT = 16 };
#define EVERY_SAMPLE ((Coverage)0x0001000100010001)

/* Thin primitives would leave their blocks nearly empty. Where the state allows it, their pixels
 * are listed one by one instead: those are loose, and any LANES of them make a vector. */
typedef enum {
    MIXED_BLOCKS, /* of any of the packet's primitives */
    OWN_BLOCKS,   /* of just one */
    LOOSE_PIXELS,
} Arrangement;

/* In the order of drawing. Loose pixels have a place each, and no coverage. */
typedef struct {
    Place *places;
    Coverage *coverage;
    int count;
    Arrangement arrangement;
} Blocks;

typedef struct {
    uint32_t *pixels; /* the tile's bottom left */
    ptrdiff_t stride, sample_stride;
} TileBuffer;

enum { QUEUE_ROOM = 3 * PIXEL_ROOM, QUEUE_RUNS = 1024 };

typedef struct {
    const Packet *packet;
    Blocks blocks;
} QueuedRun;

/* The blocks and loose pixels that wait to be shaded. */
typedef struct {
    int run_count, place_count;
    int loose_pixels, overdrawn_pixels; /* the second are those that landed on something */
    bool tests_late;                    /* they have yet to meet the stencil and depth tests */
    bool may_hide;                      /* some hide those before them */
    QueuedRun runs[QUEUE_RUNS];
    Place places[QUEUE_ROOM];
    Coverage coverage[QUEUE_ROOM];
    Coverage taken[BLOCKS_A_TILE];
} ShadingQueue;

/* One packet's blocks in a wave, and their lanes, from the ends of the piece before. */
typedef struct {
    const Packet *packet;
    int end_block, end_lane;
    bool is_one_primitive;
} Piece;

/* Pixels of many blocks, side by side. Lane n of block b is the wave's starts[b] + spreads[b][n].
 */
typedef struct {
    const FragmentState *state;
    int lane_count, block_count, piece_count;
    bool is_loose; /* then it has no blocks */
    Piece pieces[SHADE_BATCH];
    Place places[SHADE_BATCH];
    Coverage coverage[SHADE_BATCH];
    uint8_t starts[SHADE_BATCH];
    Ints spreads[SHADE_BATCH];

    WaveRow positions;  /* as a Place has them; with a sample's number + 1 on top, at a centroid */
    WaveRow offsets[2]; /* from the origin, in perspective */
    WaveRow discarded, words[4];
    WaveRow inputs[FRAGMENT_INPUT_SLOTS], outputs[FRAGMENT_OUTPUT_SLOTS];
    WaveRow slopes[FRAGMENT_INPUT_SLOTS][2];
} FragmentWave;

/* A vector of the fixed pipeline's fragments, as seen from their primitives' origins. */
typedef struct {
    Floats dx, dy, perspective;
    Ints lanes; /* of loose pixels */
} Offsets;

/* For each primitive of a packet, the one level and filter of all its pixels in the tile. */
typedef struct {
    PacketRow extents[2], starts, row_lengths;
    unsigned linear, nearest; /* lanes; those that have no one level are in neither */
} KnownLevels;

enum { MOST_FIXED_ROWS = ROW_VARYINGS + 4 * (3 + MAX_TEXTURE_UNITS) * PLANE_ROWS };

typedef struct {
    const Target *target;
    int column, row, layer;
    Rect area;
    unsigned prepared; /* a bit for each plane that is ready to use */
    TileBuffer colors[MAX_COLOR_BUFFERS], depth, stencil;

    const Packet *packet;
    PacketRow origin_x, origin_y; /* the packet's, relative to the tile */

    bool has_occluders; /* if so, nothing drawn now shows behind these depths: */
    _Alignas(64) float farthest[TILE_HEIGHT / BLOCK_HEIGHT + 1][TILE_WIDTH / BLOCK_WIDTH];
    float farthest_of_all;

    int block_count;
    _Alignas(64) Place places[PIXEL_ROOM];
    _Alignas(64) Coverage coverage[BLOCK_ROOM];
    _Alignas(64) Place undecided[BLOCK_ROOM];

    /* For the batch of blocks that is being shaded. */
    Offsets offsets[SHADE_BATCH];
    PacketRow own_rows[MOST_FIXED_ROWS]; /* for OWN_BLOCKS: that primitive's, in every lane */
    Words shaded[SHADE_BATCH];
    Words texels[MAX_TEXTURE_UNITS][SHADE_BATCH];
    Ints given_depths[SHADE_BATCH]; /* by a shader */
    KnownLevels known_levels[MAX_TEXTURE_UNITS];
    unsigned known_units; /* for which those have been found, since the packet was chosen */

    ShadingQueue queue;
    FragmentWave wave;
    SampleRoom sample_room;
    _Alignas(64) char scratch[SHADER_SCRATCH_SIZE];
} Tile;

ALWAYS_INLINE void choose_packet(Tile *tile, const Packet *packet)
{
    tile->packet = packet;
    tile->known_units = 0;
    tile->origin_x.floats = packet->rows[ROW_ORIGIN_X].floats - (float)tile->area.left;
    tile->origin_y.floats = packet->rows[ROW_ORIGIN_Y].floats - (float)tile->area.bottom;
}

ALWAYS_INLINE Ints pixel_columns(void)
{
    return lane_numbers() & (BLOCK_WIDTH - 1);
}

ALWAYS_INLINE Ints pixel_rows(void)
{
    return (Ints)((Words)lane_numbers() / BLOCK_WIDTH);
}

ALWAYS_INLINE Ints pixel_positions(Place place)
{
    return (splat_int((int32_t)place) & PLACE_POSITION) + (pixel_columns() | pixel_rows() << 16);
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

/* Stores those lanes side by side. Coverage is made of `low` and, with samples, `high`. */
ALWAYS_INLINE void store_coverage(Coverage *to, unsigned lanes, Ints low, Ints high,
                                  const bool has_samples)
{
    typedef Coverage Coverages __attribute__((vector_size(8 * LANES)));
    int32_t halves[2][LANES] = {0};
    store_chosen(halves[0], lanes, low);
    Coverages all = __builtin_convertvector((Words)load_ints(halves[0]), Coverages);
    if (has_samples) {
        store_chosen(halves[1], lanes, high);
        all |= __builtin_convertvector((Words)load_ints(halves[1]), Coverages) << 32;
    }
    memcpy(to, &all, sizeof all);
}

ALWAYS_INLINE Ints lanes_of_places(Ints places)
{
    return places >> PLACE_LANE_SHIFT & (LANES - 1);
}

_Static_assert(2 * MAX_SURFACE_SIZE <= INT16_MAX, "a stride must fit 16 bits");

/* How far loose pixels are from the tile's first, in a buffer whose rows have `stride` pixels. */
ALWAYS_INLINE Ints pixel_offsets(Ints places, ptrdiff_t stride)
{
    return multiply_add_pairs(places & PLACE_POSITION,
                              splat_int((int32_t)((uint32_t)stride << PLACE_Y_SHIFT | 1)));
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
