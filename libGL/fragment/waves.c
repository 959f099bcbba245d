/* Packs queued fragments into waves for their shader, so that small triangles fill vectors. */
#include "fragment/stage.h"
#include "shader/run.h"

void shade_wave(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    if (wave->lane_count == 0)
        return;
    interpolate_inputs(tile);
    run_shader(&wave->state->call,
               &(Wave){.count = wave->lane_count,
                       .inputs = wave->inputs,
                       .slopes = wave->is_loose && wave->state->needs_quads ? wave->slopes : NULL,
                       .outputs = wave->outputs,
                       .discarded = &wave->discarded,
                       .scratch = tile->scratch,
                       .sample_room = &tile->sample_room});
    store_outputs(tile);
    wave->lane_count = wave->block_count = wave->piece_count = 0;
}

/* For a pixel that is partly covered, one more than its first covered sample, in the top byte. */
static Ints centroid_samples(Coverage coverage)
{
    Ints chosen = {0};
    unsigned whole = ALL_LANES;
    for (int s = SAMPLE_COUNT - 1; s >= 0; s--) {
        chosen = choose_int(mask_of(sample_lanes(coverage, s)), splat_int((s + 1) << 24), chosen);
        whole &= sample_lanes(coverage, s);
    }
    return choose_int(mask_of(whole), splat_int(0), chosen);
}

/* Each of these adds a block's pixels at lane `start`, and returns how many lanes that took. */
ALWAYS_INLINE int add_pixels(FragmentWave *wave, ptrdiff_t block, ptrdiff_t start, Ints positions,
                             unsigned lanes)
{
    wave->starts[block] = (uint8_t)start;
    if (lanes == ALL_LANES) {
        store_ints(&wave->positions.ints[start], positions);
        wave->spreads[block] = lane_numbers();
        return LANES;
    }
    store_chosen(&wave->positions.ints[start], lanes, positions);
    wave->spreads[block] = lanes_before(lanes);
    return count_lanes(lanes);
}

#if LANES > 4
enum { LANES_A_BLOCK = LANES };

ALWAYS_INLINE int add_quads(FragmentWave *wave, ptrdiff_t block, ptrdiff_t start, Ints positions,
                            unsigned lanes)
{
    /* Exchanging two bits of a lane's number leads from rows to quads, and back. */
    const Ints n = lane_numbers(), order = (n & ~6) | (n & 2) << 1 | (n & 4) >> 1;
    unsigned touched = lanes | lanes >> 4;
    touched |= touched >> 1;
    touched = ((touched & 0x0101) | (touched & 0x0404) << 2) * 15;
    Ints in_quads = pick_lanes(&positions, order);
    wave->starts[block] = (uint8_t)start;
    if (touched == ALL_LANES) {
        store_ints(&wave->positions.ints[start], in_quads);
        wave->spreads[block] = order;
        return LANES;
    }
    Ints before = lanes_before(touched);
    store_chosen(&wave->positions.ints[start], touched, in_quads);
    wave->spreads[block] = pick_lanes(&before, order);
    return count_lanes(touched);
}
#else
enum { LANES_A_BLOCK = 2 * LANES };

/* A block is one row of two quads. It shares them with the other row, if that is in this piece. */
ALWAYS_INLINE int add_quads(FragmentWave *wave, ptrdiff_t block, ptrdiff_t start, Ints positions,
                            unsigned lanes)
{
    (void)lanes;
    const Place place = wave->places[block], other_row = 1 << PLACE_Y_SHIFT;
    const int first_block = wave->piece_count ? wave->pieces[wave->piece_count - 1].end_block : 0;
    const Ints own = (Ints){0, 1, 4, 5} + (place & other_row ? 2 : 0);
    int added = LANES_A_BLOCK;
    for (ptrdiff_t earlier = first_block; earlier < block && added; earlier++)
        if (wave->places[earlier] == (place ^ other_row)) {
            start = wave->starts[earlier];
            added = 0;
        }
    wave->starts[block] = (uint8_t)start;
    wave->spreads[block] = own;
    for (int i = 0; i < LANES; i++) {
        wave->positions.ints[start + own[i]] = positions[i];
        if (added)
            wave->positions.ints[start + (own[i] ^ 2)] = (positions[i] & 0xffffff) ^ other_row;
    }
    return added;
}
#endif

ALWAYS_INLINE void add_blocks(Tile *tile, const QueuedRun *run, const bool in_quads,
                              const bool has_samples)
{
    FragmentWave *wave = &tile->wave;
    const Packet *packet = run->packet;
    const Blocks given = run->blocks;
    const bool has_centroids =
        has_samples && packet->covers_samples && packet->state->program->has_centroids;
    for (ptrdiff_t next = 0; next < given.count;) {
        ptrdiff_t block = wave->block_count, count = wave->lane_count;
        const ptrdiff_t end = min_int(given.count, (int)(next + SHADE_BATCH - block));
        for (; next < end && count <= WAVE_SIZE - LANES_A_BLOCK; next++) {
            Coverage coverage = given.coverage[next];
            if (!coverage)
                continue;
            Ints positions =
                splat_int((int32_t)given.places[next]) + (pixel_columns() | pixel_rows() << 16);
            wave->places[block] = given.places[next];
            wave->coverage[block] = coverage;
            if (UNLIKELY(has_centroids))
                positions |= centroid_samples(coverage);
            unsigned lanes = has_samples ? lanes_with_a_sample(coverage) : (unsigned)coverage;
            count += in_quads ? add_quads(wave, block, count, positions, lanes)
                              : add_pixels(wave, block, count, positions, lanes);
            block++;
        }
        /* A packet's blocks come in the order of its primitives. */
        if (block > wave->block_count)
            wave->pieces[wave->piece_count++] = (Piece){
                packet, (int)block, (int)count,
                place_lane(wave->places[wave->block_count]) == place_lane(wave->places[block - 1])};
        wave->block_count = (int)block;
        wave->lane_count = (int)count;
        if (block == SHADE_BATCH || count > WAVE_SIZE - LANES_A_BLOCK)
            shade_wave(tile);
    }
}

/* A vector for each block, which needs no look at its coverage. */
ALWAYS_INLINE void add_whole_blocks(Tile *tile, const QueuedRun *run, const bool in_quads)
{
    FragmentWave *wave = &tile->wave;
    for (int next = 0; next < run->blocks.count;) {
        const ptrdiff_t first = wave->block_count, start = wave->lane_count;
        const int count =
            min_int(run->blocks.count - next,
                    min_int(SHADE_BATCH - (int)first, (WAVE_SIZE - (int)start) / LANES));
        const Place *places = run->blocks.places + next;
        const Coverage *coverage = run->blocks.coverage + next;
        for (ptrdiff_t i = 0; i < count; i++) {
            Ints positions = splat_int((int32_t)places[i]) + (pixel_columns() | pixel_rows() << 16);
            wave->places[first + i] = places[i];
            wave->coverage[first + i] = coverage[i];
            if (in_quads)
                add_quads(wave, first + i, start + i * LANES, positions, ALL_LANES);
            else
                add_pixels(wave, first + i, start + i * LANES, positions, ALL_LANES);
        }
        next += count;
        wave->block_count += count;
        wave->lane_count += count * LANES;
        wave->pieces[wave->piece_count++] =
            (Piece){run->packet, wave->block_count, wave->lane_count, true};
        if (wave->block_count == SHADE_BATCH || wave->lane_count > WAVE_SIZE - LANES)
            shade_wave(tile);
    }
}

static void add_loose_pixels(Tile *tile, const QueuedRun *run)
{
    FragmentWave *wave = &tile->wave;
    for (int next = 0; next < run->blocks.count;) {
        const int count = min_int(run->blocks.count - next, WAVE_SIZE - wave->lane_count);
        for (int i = 0; i < count; i += LANES)
            store_ints(&wave->positions.ints[wave->lane_count + i],
                       load_ints(&run->blocks.places[next + i]));
        next += count;
        wave->lane_count += count;
        wave->pieces[wave->piece_count++] = (Piece){run->packet, .end_lane = wave->lane_count};
        if (wave->lane_count == WAVE_SIZE || wave->piece_count == SHADE_BATCH)
            shade_wave(tile);
    }
}

void add_to_waves(Tile *tile, const QueuedRun *run)
{
    FragmentWave *wave = &tile->wave;
    const FragmentState *state = run->packet->state;
    const bool is_loose = run->blocks.arrangement == LOOSE_PIXELS;
    if (state != wave->state || is_loose != wave->is_loose)
        shade_wave(tile);
    wave->state = state;
    wave->is_loose = is_loose;
    if (is_loose)
        add_loose_pixels(tile, run);
    else if (tile->target->multisampled)
        add_blocks(tile, run, state->needs_quads, true);
    else if (keeps_blocks_whole(tile, run))
        state->needs_quads ? add_whole_blocks(tile, run, true) : add_whole_blocks(tile, run, false);
    else
        state->needs_quads ? add_blocks(tile, run, true, false)
                           : add_blocks(tile, run, false, false);
}
