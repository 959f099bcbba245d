/* The fragment stage. Each step is a small loop over a list of blocks, specialised by itself:
 *
 *   stipple, the stencil and depth tests, texture sampling, shading, the alpha test, writing
 *
 * The stencil and depth tests drop blocks from the list. They move after the alpha test if shading
 * can discard a fragment. */
#ifndef FRAGMENT_STAGE_H
#define FRAGMENT_STAGE_H

#include "fragment/color.h"
#include "fragment/tile.h"

#define OPAQUE 0xff000000u

void process_fragments(Tile *tile, Blocks blocks) KERNEL(process_fragments);
void observe_fragments(Tile *tile, Blocks blocks) KERNEL(observe_fragments);

/* Returns the number of blocks that are left. With `keeps_all`, even empty ones stay in place. */
int test_stencil_and_depth(Tile *tile, Blocks blocks, bool keeps_all)
    KERNEL(test_stencil_and_depth);

/* The rest take at most SHADE_BATCH blocks. This fills Tile.shaded, or writes if `shading` says so.
 */
void color_fragments(Tile *tile, Blocks blocks, unsigned shading) KERNEL(color_fragments);
void sample_texture(Tile *tile, Blocks blocks, int unit) KERNEL(sample_texture);
void write_colors(Tile *tile, Blocks blocks) KERNEL(write_colors);

/* Applies every texture unit to the colour of block `index`. */
void combine_textures(const Tile *tile, int index, Vectors *color) KERNEL(combine_textures);

/* The share of each pixel that the block's primitive covers. */
Floats antialias_coverage(const Tile *tile, Place place) KERNEL(antialias_coverage);

/* A block's pixels, as seen from its primitive. */
typedef struct {
    const float *column; /* the primitive's: a row of the packet is LANES further on */
    Floats dx, dy;       /* from the origin */
} Fragments;

/* Each pixel's x and y in the tile: looking them up is quicker than converting them. */
extern __attribute__((visibility("hidden")))
const float block_columns[TILE_WIDTH] KERNEL(block_columns),
    block_rows[TILE_HEIGHT][BLOCK_WIDTH] KERNEL(block_rows);

ALWAYS_INLINE Fragments fragments_at(const Tile *tile, const Packet *packet, Place place)
{
    size_t lane = place_lane(place);
    return (Fragments){&packet->rows[0].at[lane],
                       repeat_quarter(&block_columns[place_x(place)]) - tile->origin_x.at[lane],
                       (Floats)load_ints(block_rows[place_y(place)]) - tile->origin_y.at[lane]};
}

ALWAYS_INLINE float row_value(Fragments at, int row)
{
    return at.column[row * LANES];
}

ALWAYS_INLINE int32_t row_int(Fragments at, int row)
{
    return ((const int32_t *)at.column)[row * LANES];
}

ALWAYS_INLINE Floats plane_change(Fragments at, int row)
{
    return at.dx * row_value(at, row + PLANE_ALONG_X) + at.dy * row_value(at, row + PLANE_ALONG_Y);
}

ALWAYS_INLINE Ints depth_at(Fragments at)
{
    return round_to_ints(
        clamp(plane_change(at, ROW_DEPTH) + row_value(at, ROW_DEPTH + PLANE_BASE), 0, DEPTH_MAX));
}

/* The lanes where `a` passes against `b`. */
ALWAYS_INLINE unsigned compare(unsigned comparison, Ints a, Ints b)
{
    unsigned below = lanes_of(less_int(a, b)), equal = lanes_of(equal_int(a, b));
    return (comparison & PASS_LESS ? below : 0) | (comparison & PASS_EQUAL ? equal : 0) |
           (comparison & PASS_GREATER ? ~(below | equal) & ALL_LANES : 0);
}

ALWAYS_INLINE unsigned sample_lanes(Coverage coverage, int sample)
{
    return (unsigned)(coverage >> sample * COVERAGE_SAMPLE_SHIFT) & ALL_LANES;
}

/* What glDrawPixels gave for a block. The copy has a margin, for blocks that overhang it. */
ALWAYS_INLINE Ints image_block(const Tile *tile, const uint32_t *pixels, Place place)
{
    const PixelRectangle *image = &tile->packet->rectangles[place_lane(place)];
    ptrdiff_t x = tile->area.left + (int)place_x(place) - image->box.left;
    ptrdiff_t y = tile->area.bottom + (int)place_y(place) - image->box.bottom;
    return load_block(pixels + y * image->stride + x, image->stride);
}

ALWAYS_INLINE void write_block(uint32_t *pixels, ptrdiff_t stride, unsigned lanes, Words colors)
{
    store_block(pixels, stride,
                choose_int(mask_of(lanes), (Ints)colors, load_block(pixels, stride)));
}

#endif
