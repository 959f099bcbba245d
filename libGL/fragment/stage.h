/* The fragment stage. Each step is a small loop over a list of blocks, specialised by itself:
 *
 *   stipple, the stencil and depth tests, texture sampling, shading, the alpha test, writing
 *
 * The stencil and depth tests drop blocks from the list. They move after the alpha test if shading
 * can discard a fragment. Blocks that are costly to shade wait in a queue after the tests.
 * Loose pixels have a depth test and writing of their own, and share the steps between. */
#ifndef FRAGMENT_STAGE_H
#define FRAGMENT_STAGE_H

#include "fragment/color.h"
#include "fragment/planes.h"

#define OPAQUE 0xff000000u

void process_fragments(Tile *tile, Blocks blocks) KERNEL(process_fragments);
void process_loose_pixels(Tile *tile, Blocks pixels) KERNEL(process_loose_pixels);
void observe_fragments(Tile *tile, Blocks blocks) KERNEL(observe_fragments);

/* Returns the number of blocks that are left. With `keeps_all`, even empty ones stay in place. */
int test_stencil_and_depth(Tile *tile, Blocks blocks, bool keeps_all)
    KERNEL(test_stencil_and_depth);

/* Drops blocks that the late depth test is sure to fail, and changes no buffer. */
int drop_hidden_blocks(Tile *tile, Blocks blocks) KERNEL(drop_hidden_blocks);

int drop_empty_blocks(const Tile *tile, Blocks blocks) KERNEL(drop_empty_blocks);

/* Those tests, and counting the samples that pass. */
int apply_tests(Tile *tile, Blocks blocks, bool keeps_all) KERNEL(apply_tests);

/* The fixed pipeline's steps after the early tests. */
void shade_and_write(Tile *tile, Blocks blocks, bool tests_late) KERNEL(shade_and_write);

void shade_and_scatter(Tile *tile, Blocks pixels) KERNEL(shade_and_scatter);

/* Stores word `word` of each loose pixel, in order. A pixel has `words` of them. */
void scatter_pixels(TileBuffer buffer, int word, int words, Blocks pixels, const void *values)
    KERNEL(scatter_pixels);

/* Whatever else touches the tile's buffers shades the queue first. The blocks are copied in whole
 * vectors. */
void queue_blocks(Tile *tile, Blocks blocks, bool tests_late) KERNEL(queue_blocks);
void shade_queue(Tile *tile) KERNEL(shade_queue);

/* Packs a run into waves, and shades those that fill up. shade_wave does the last. */
void add_to_waves(Tile *tile, const QueuedRun *run) KERNEL(add_to_waves);
void shade_wave(Tile *tile) KERNEL(shade_wave);

/* The steps of a wave, before and after its shader. */
void interpolate_inputs(Tile *tile) KERNEL(interpolate_inputs);
void store_outputs(Tile *tile) KERNEL(store_outputs);
void write_wide_colors(Tile *tile, int index) KERNEL(write_wide_colors);

/* The rest take at most SHADE_BATCH vectors, and count loose pixels in vectors too. This fills
 * Tile.shaded, or writes if `shading` says so. */
void color_fragments(Tile *tile, Blocks blocks, unsigned shading) KERNEL(color_fragments);
void sample_texture(Tile *tile, Blocks blocks, int unit) KERNEL(sample_texture);

/* From Tile.shaded to one buffer of bytes. */
void write_colors(Tile *tile, const FragmentState *state, Blocks blocks, int index)
    KERNEL(write_colors);

/* The share of each pixel that the block's primitive covers. */
Floats antialias_coverage(const Tile *tile, Place place) KERNEL(antialias_coverage);

typedef struct {
    float low, high;
    bool is_float;
} DepthStorage;

ALWAYS_INLINE DepthStorage depth_storage(const FragmentState *state)
{
    return (DepthStorage){state->depth_low, state->depth_high, state->has_float_depth};
}

/* As the depth buffer holds it. */
ALWAYS_INLINE Ints stored_depth(DepthStorage storage, Floats depth)
{
    depth = clamp(depth, storage.low, storage.high);
    return storage.is_float ? (Ints)depth : round_to_ints(depth);
}

ALWAYS_INLINE Ints depth_at(DepthStorage storage, Fragments at)
{
    return stored_depth(storage,
                        plane_change(at, ROW_DEPTH) + row_value(at, ROW_DEPTH + PLANE_BASE));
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

ALWAYS_INLINE unsigned lanes_with_a_sample(Coverage coverage)
{
    coverage |= coverage >> 2 * COVERAGE_SAMPLE_SHIFT;
    return (unsigned)(coverage | coverage >> COVERAGE_SAMPLE_SHIFT) & ALL_LANES;
}

/* The samples that a vector of alphas, from 0 to 255, keeps: section 4.1.3. */
ALWAYS_INLINE Coverage coverage_of_alpha(Ints alpha)
{
    Coverage kept = 0;
    for (int s = 0; s < SAMPLE_COUNT; s++) {
        Ints threshold = splat_int(255 * (2 * s + 1) / (2 * SAMPLE_COUNT));
        kept |= (Coverage)lanes_of(less_int(threshold, alpha)) << s * COVERAGE_SAMPLE_SHIFT;
    }
    return kept;
}

/* One block's lanes of a row of the wave. */
ALWAYS_INLINE Ints block_of_row(const FragmentWave *wave, const WaveRow *row, ptrdiff_t block)
{
    return pick_lanes(&row->ints[wave->starts[block]], wave->spreads[block]);
}

/* For a cheaper shader, closing up a large primitive's blocks costs more than it saves. */
enum { LEAST_COST_TO_PACK = 150 };

ALWAYS_INLINE bool keeps_blocks_whole(const Tile *tile, const QueuedRun *run)
{
    const FragmentState *state = run->packet->state;
    return run->blocks.arrangement == OWN_BLOCKS && !tile->target->multisampled &&
           (LANES > 4 || !state->needs_quads) &&
           state->call.shader->traits.cost < LEAST_COST_TO_PACK;
}

/* Whether each block has a vector of the wave to itself. */
ALWAYS_INLINE bool is_unpacked(const FragmentWave *wave)
{
    return wave->lane_count == wave->block_count * LANES &&
           (LANES > 4 || !wave->state->needs_quads);
}

ALWAYS_INLINE Blocks loose_pixels_of(FragmentWave *wave)
{
    return (Blocks){(Place *)wave->positions.ints, NULL, wave->lane_count, LOOSE_PIXELS};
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
