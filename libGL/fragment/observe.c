/* Tells an observer what becomes of each fragment, by taking the blocks through the fragment stage
 * one at a time and looking at the buffers before and after. */
#include "fragment/observer.h"
#include "fragment/stage.h"

static Ints load_or_zero(bool exists, TileBuffer buffer, Place place)
{
    return exists ? load_block(block_address(buffer, place, 0), buffer.stride) : splat_int(0);
}

static Words wide_colors_as_bytes(const Tile *tile, Place place)
{
    const Format *format = tile->target->colors[0].image->format;
    const TileBuffer buffer = tile->colors[0];
    Words colors;
    for (int lane = 0; lane < LANES; lane++) {
        ptrdiff_t x = (ptrdiff_t)place_x(place) + lane % BLOCK_WIDTH;
        ptrdiff_t y = (ptrdiff_t)place_y(place) + lane / BLOCK_WIDTH;
        colors[lane] =
            observed_wide_color(format, buffer.pixels + y * buffer.stride + x * format->words);
    }
    return colors;
}

static Words stored_colors(const Tile *tile, Place place)
{
    bool writes = tile->packet->state->writes[0].method != WRITE_NOTHING;
    if (writes && !format_is_unorm8(tile->target->colors[0].image->format) &&
        !tile->target->indexed)
        return wide_colors_as_bytes(tile, place);
    if (!writes || !tile->target->multisampled)
        return (Words)load_or_zero(writes, tile->colors[0], place);
    uint32_t means[BLOCK_HEIGHT][BLOCK_WIDTH];
    const TileBuffer buffer = tile->colors[0];
    for (int row = 0; row < BLOCK_HEIGHT; row++)
        average_samples(block_address(buffer, place, 0) + row * buffer.stride, buffer.sample_stride,
                        BLOCK_WIDTH, means[row]);
    return (Words)load_ints(means);
}

static Words fragment_colors(Tile *tile, Place place, Coverage coverage)
{
    Blocks block = {&place, &coverage, 1, MIXED_BLOCKS};
    if (tile->packet->state->program) /* known only once it has run */
        return (Words){0};
    color_fragments(tile, block, tile->packet->shading & ~SHADE_AND_WRITE);
    return tile->shaded[0];
}

static Ints fragment_depths(const Tile *tile, Place place)
{
    const Packet *packet = tile->packet;
    if (packet->shape == SHAPE_IMAGE && packet->rectangles->depths)
        return image_block(tile, packet->rectangles[place_lane(place)].depths, place);
    return depth_at(depth_storage(packet->state), fragments_at(tile, packet, place));
}

static bool passes(unsigned comparison, uint32_t a, uint32_t b)
{
    return comparison & (a < b ? PASS_LESS : a == b ? PASS_EQUAL : PASS_GREATER);
}

/* The first test, in the order of section 4.1, that a discarded fragment fails. */
static FragmentFate failure_of(const Packet *packet, Place place, const ObservedFragment *fragment)
{
    const FragmentState *state = packet->state;
    const StencilTest *stencil = &state->stencil[packet->back_facing >> place_lane(place) & 1];
    if (!passes(state->alpha_comparison, fragment->color >> 24, state->alpha_reference))
        return FRAGMENT_FAILED_ALPHA;
    if (state->tests_stencil &&
        !passes(stencil->comparison, stencil->reference & stencil->value_mask,
                fragment->stored_stencil & stencil->value_mask))
        return FRAGMENT_FAILED_STENCIL;
    if (state->tests_depth &&
        !passes(state->depth_comparison, fragment->depth, fragment->stored_depth))
        return FRAGMENT_FAILED_DEPTH;
    return FRAGMENT_MASKED;
}

/* Of the block that the shader has just run for. */
static unsigned lanes_with_nan(const FragmentWave *wave)
{
    unsigned lanes = 0;
    for (int channel = 0; channel < ALPHA; channel++) {
        Ints bits = block_of_row(wave, &wave->outputs[channel], 0) & INT32_MAX;
        for (int lane = 0; lane < LANES; lane++)
            lanes |= (unsigned)(bits[lane] > 0x7f800000) << lane;
    }
    return lanes;
}

static void observe_block(Tile *tile, Place place, Coverage coverage)
{
    const FragmentState *state = tile->packet->state;
    unsigned lanes = lanes_with_a_sample(coverage);
    Words colors = fragment_colors(tile, place, coverage), before = stored_colors(tile, place);
    Ints depths = fragment_depths(tile, place);
    Ints stored_depths = load_or_zero(state->tests_depth, tile->depth, place);
    Ints stencils = load_or_zero(state->tests_stencil, tile->stencil, place);

    /* The stage leaves in a lone block's coverage the samples that passed. */
    Coverage left[LANES] = {coverage};
    process_fragments(tile, (Blocks){(Place[LANES]){place}, left, 1, MIXED_BLOCKS});
    coverage = left[0];
    unsigned nans = 0;
    unsigned shaded = state->program ? 0 : lanes;
    if (tile->queue.run_count) {
        shaded = tile->queue.tests_late ? lanes : lanes_with_a_sample(coverage);
        shade_queue(tile);
        coverage = tile->wave.coverage[0];
        colors = tile->shaded[0];
        nans = state->writes[0].method == WRITE_NOTHING ? 0 : lanes_with_nan(&tile->wave);
        if (state->program->gives_depth)
            depths = tile->given_depths[0];
    }
    unsigned passed = lanes_with_a_sample(coverage);
    unsigned discarded = shaded && state->program && state->program->discards
                             ? negative_lanes(block_of_row(&tile->wave, &tile->wave.discarded, 0))
                             : 0;
    Words after = stored_colors(tile, place);
    const ObservedPlanes planes = {&tile->packet->rows[0].int_at[place_lane(place)], LANES,
                                   tile->packet->shading & SHADE_PERSPECTIVE};

    ObservedFragment fragments[LANES];
    int count = 0;
    for (; lanes; lanes &= lanes - 1) {
        int lane = lowest_lane(lanes);
        ObservedFragment *fragment = &fragments[count++];
        *fragment = (ObservedFragment){
            .x = tile->area.left + (int)place_x(place) + lane % BLOCK_WIDTH,
            .y = tile->area.bottom + (int)place_y(place) + lane / BLOCK_WIDTH,
            .is_nan = nans >> lane & 1,
            .layer = tile->packet->layer,
            .color = shaded >> lane & 1 ? colors[lane] : 0,
            .depth = depths[lane],
            .color_before = before[lane],
            .color_after = after[lane],
            .stored_depth = stored_depths[lane],
            .stored_stencil = stencils[lane],
            .is_shaded = shaded >> lane & 1,
            .planes = &planes,
        };
        if (!(passed >> lane & 1))
            fragment->fate =
                discarded >> lane & 1 ? FRAGMENT_MASKED : failure_of(tile->packet, place, fragment);
        if (state->has_float_depth) {
            fragment->depth = observed_float_depth(fragment->depth);
            fragment->stored_depth = observed_float_depth(fragment->stored_depth);
        }
    }
    state->observer->fragments(state->observer, fragments, count);
}

void observe_fragments(Tile *tile, Blocks blocks)
{
    const FragmentObserver *observer = tile->packet->state->observer;
    for (; blocks.count && !observer->has_seen_enough; blocks.count--)
        observe_block(tile, *blocks.places++, *blocks.coverage++);
    if (blocks.count)
        process_fragments(tile, blocks);
}
