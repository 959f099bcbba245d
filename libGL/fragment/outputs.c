/* What becomes of a wave after its shader: the tests that had to wait for it, and then writing. */
#include "fragment/stage.h"

static void fill_unwritten(FragmentWave *wave, uint64_t slots)
{
    for (; slots; slots &= slots - 1) {
        int slot = __builtin_ctzll(slots);
        for (int lane = 0; lane < wave->lane_count; lane += LANES)
            store_ints(&wave->outputs[slot].ints[lane], (Ints)splat(slot % 4 == ALPHA));
    }
}

static void antialias(Tile *tile, int block)
{
    FragmentWave *wave = &tile->wave;
    Floats share = antialias_coverage(tile, wave->places[block]);
    wave->coverage[block] &= lanes_of(less(splat(0), share)) * EVERY_SAMPLE;
    unsigned scaled = 1; /* the first output's alpha is also what the alpha test sees */
    for (int i = 0; i < tile->target->color_count; i++)
        if (wave->state->writes[i].method != WRITE_NOTHING)
            scaled |= 1u << wave->state->writes[i].slot / 4;
    for (; scaled; scaled &= scaled - 1) {
        float *alphas =
            &wave->outputs[4 * __builtin_ctz(scaled) + ALPHA].floats[wave->starts[block]];
        for (unsigned lanes = lanes_with_a_sample(wave->coverage[block]); lanes; lanes &= lanes - 1)
            alphas[wave->spreads[block][lowest_lane(lanes)]] *= share[lowest_lane(lanes)];
    }
}

static unsigned compare_floats(unsigned comparison, Floats a, Floats b)
{
    unsigned below = lanes_of(less(a, b)), above = lanes_of(less(b, a));
    return (comparison & PASS_LESS ? below : 0) | (comparison & PASS_GREATER ? above : 0) |
           (comparison & PASS_EQUAL ? ~(below | above) & ALL_LANES : 0);
}

static Coverage passing_alpha(const FragmentWave *wave, int block)
{
    const FragmentState *state = wave->state;
    Floats alpha = (Floats)block_of_row(wave, &wave->outputs[ALPHA], block);
    Ints byte = round_to_ints(clamp(alpha, 0, 1) * 255);
    Coverage kept = state->alpha_to_coverage ? coverage_of_alpha(byte) : ~(Coverage)0;
    if (state->alpha_to_one) {
        alpha = splat(1);
        byte = splat_int(255);
    }
    unsigned lanes =
        state->has_wide_alpha
            ? compare_floats(state->alpha_comparison,
                             state->clamps_colors ? clamp(alpha, 0, 1) : alpha,
                             splat(state->wide_alpha_reference))
            : compare(state->alpha_comparison, byte, splat_int(state->alpha_reference));
    return kept & lanes * EVERY_SAMPLE;
}

static void drop_discarded(FragmentWave *wave)
{
    for (ptrdiff_t block = 0, count = wave->block_count; block < count; block++)
        wave->coverage[block] &=
            ~(negative_lanes(block_of_row(wave, &wave->discarded, block)) * EVERY_SAMPLE);
}

static void test_piece(Tile *tile, Piece piece, int first)
{
    FragmentWave *wave = &tile->wave;
    const FragmentState *state = wave->state;
    const int end = piece.end_block;
    choose_packet(tile, piece.packet);
    if (piece.packet->shading & SHADE_ANTIALIAS)
        for (int block = first; block < end; block++)
            antialias(tile, block);
    if (state->alpha_comparison != PASS_ALWAYS || state->alpha_to_coverage)
        for (int block = first; block < end; block++)
            wave->coverage[block] &= passing_alpha(wave, block);
    if (state->program->gives_depth) {
        const DepthStorage storage = depth_storage(state);
        const float scale = state->depth_scale;
        for (ptrdiff_t block = first; block < end; block++)
            tile->given_depths[block - first] = stored_depth(
                storage, (Floats)block_of_row(wave, &wave->outputs[SLOT_DEPTH], block) * scale);
    }
    apply_tests(tile,
                (Blocks){&wave->places[first], &wave->coverage[first], end - first,
                         piece.is_one_primitive ? OWN_BLOCKS : MIXED_BLOCKS},
                true);
}

static void test_wave(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    if (wave->state->program->discards)
        drop_discarded(wave);
    for (int i = 0, first = 0; i < wave->piece_count; first = wave->pieces[i++].end_block)
        test_piece(tile, wave->pieces[i], first);
    for (int i = 0; wave->state->alpha_to_one && i < tile->target->color_count; i++)
        if (wave->state->writes[i].method != WRITE_NOTHING &&
            !format_is_integer(tile->target->colors[i].image->format))
            fill_unwritten(wave, (uint64_t)1 << (wave->state->writes[i].slot + ALPHA));
    if (wave->state->alpha_to_one && wave->state->has_second_source)
        fill_unwritten(wave, (uint64_t)1 << (SLOT_SECOND_SOURCE + ALPHA));
}

/* Packing holds what is below 0 and NaN at 0. */
ALWAYS_INLINE Words packed_output(const WaveRow *rows, ptrdiff_t lane)
{
    Vectors color;
    UNROLLED_FOR (int c = 0; c < 4; c++)
        color.c[c] = minimum(splat(255), (Floats)load_ints(&rows[c].ints[lane]) * 255);
    return pack_colors(color);
}

/* Into the first row of words. */
static void pack_output(FragmentWave *wave, int slot, uint32_t present, uint32_t filler)
{
    for (ptrdiff_t lane = 0, count = wave->lane_count; lane < count; lane += LANES)
        store_ints(&wave->words[0].ints[lane],
                   (Ints)((packed_output(&wave->outputs[slot], lane) & present) | filler));
}

ALWAYS_INLINE void replace_block(TileBuffer buffer, Place place, Coverage coverage, Ints colors,
                                 bool are_mostly_whole)
{
    uint32_t *pixels = block_address(buffer, place, 0);
    if (are_mostly_whole && coverage == ALL_LANES)
        store_block(pixels, buffer.stride, colors);
    else
        write_block(pixels, buffer.stride, (unsigned)coverage, (Words)colors);
}

static void replace_bytes(Tile *tile, int index)
{
    FragmentWave *wave = &tile->wave;
    const TileBuffer buffer = tile->colors[index];
    const ColorWrite write = wave->state->writes[index];
    const uint32_t filler = tile->target->colors[index].opaque ? OPAQUE : 0;
    const ptrdiff_t count = wave->block_count;
    const bool are_mostly_whole = !tile->queue.tests_late && wave->piece_count <= 2;
    if (is_unpacked(wave)) {
        const bool is_in_quads = wave->state->needs_quads;
        for (ptrdiff_t block = 0; block < count; block++) {
            Ints colors =
                (Ints)((packed_output(&wave->outputs[write.slot], block * LANES) & write.present) |
                       filler);
            replace_block(buffer, wave->places[block], wave->coverage[block],
                          is_in_quads ? pick_lanes(&colors, wave->spreads[0]) : colors,
                          are_mostly_whole);
        }
        return;
    }
    pack_output(wave, write.slot, write.present, filler);
    if (wave->is_loose)
        scatter_pixels(buffer, 0, 1, loose_pixels_of(wave), &wave->words[0]);
    for (ptrdiff_t block = 0; block < count; block++)
        replace_block(buffer, wave->places[block], wave->coverage[block],
                      block_of_row(wave, &wave->words[0], block), are_mostly_whole);
}

static void keep_packed(Tile *tile, int slot)
{
    if (is_unpacked(&tile->wave) && !tile->wave.state->needs_quads) {
        for (ptrdiff_t block = 0, count = tile->wave.block_count; block < count; block++)
            tile->shaded[block] = packed_output(&tile->wave.outputs[slot], block * LANES);
        return;
    }
    pack_output(&tile->wave, slot, UINT32_MAX, 0);
    for (int block = 0; block < tile->wave.block_count; block++)
        tile->shaded[block] = (Words)block_of_row(&tile->wave, &tile->wave.words[0], block);
}

void store_outputs(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    const FragmentState *state = wave->state;
    fill_unwritten(wave, state->program->unwritten);
    if (tile->queue.tests_late)
        test_wave(tile);
    for (int i = 0; i < tile->target->color_count; i++) {
        const ColorWrite *write = &state->writes[i];
        if (write->method == WRITE_NOTHING)
            continue;
        if (write->is_wide) {
            write_wide_colors(tile, i);
            continue;
        }
        if (write->method == WRITE_REPLACE && !tile->target->multisampled) {
            replace_bytes(tile, i);
        } else {
            keep_packed(tile, write->slot);
            write_colors(tile, state,
                         (Blocks){wave->places, wave->coverage, wave->block_count, MIXED_BLOCKS},
                         i);
        }
    }
    if (UNLIKELY(state->observer))
        keep_packed(tile, 0);
}
