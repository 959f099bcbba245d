/* Blocks wait here to be shaded until the tile is done, or something else needs it.
 * By then it is known which fragments are drawn over, and those are never shaded. For a fragment
 * shader the rest are packed into waves, so that small triangles fill whole vectors. */
#include "fragment/stage.h"
#include "shader/run.h"

static int run_start(const ShadingQueue *queue, int run)
{
    return run ? queue->runs[run - 1].end : 0;
}

void queue_blocks(Tile *tile, Blocks blocks, bool tests_late)
{
    ShadingQueue *queue = &tile->queue;
    const FragmentState *state = tile->packet->state;
    if (queue->run_count == QUEUE_RUNS ||
        queue->block_count + blocks.count + LANES > QUEUE_BLOCKS ||
        (tests_late && queue->run_count && queue->runs[0].packet->state != state))
        shade_queue(tile);
    if (tests_late && depth_can_be_tested_ahead(tile))
        blocks.count = drop_hidden_blocks(tile, blocks);
    if (blocks.count == 0)
        return;
    int end = queue->block_count;
    for (int i = 0; i < blocks.count; i += LANES) {
        store_ints(&queue->places[end + i], load_ints(&blocks.places[i]));
        store_ints(&queue->coverage[end + i], load_ints(&blocks.coverage[i]));
        store_ints(&queue->coverage[end + i + LANES / 2],
                   load_ints(&blocks.coverage[i + LANES / 2]));
    }
    end += blocks.count;
    if (!queue->run_count || queue->runs[queue->run_count - 1].packet != tile->packet)
        queue->run_count++;
    queue->runs[queue->run_count - 1] = (QueuedRun){tile->packet, end};
    queue->block_count = end;
    queue->tests_late = tests_late;
    queue->may_hide |=
        state->hides_others && !tests_late && (state->program || queue->run_count > 1);
}

/* From the last fragment to the first, each takes its pixel from those before it. */
static void drop_overdrawn(ShadingQueue *queue)
{
    memset(queue->taken, 0, sizeof queue->taken);
    for (int run = queue->run_count - 1; run >= 0; run--) {
        const FragmentState *state = queue->runs[run].packet->state;
        if (!state->waits_to_be_hidden)
            continue;
        const Coverage takes = state->hides_others ? ~(Coverage)0 : 0;
        for (int i = queue->runs[run].end - 1, first = run_start(queue, run); i >= first; i--) {
            Place place = queue->places[i];
            if (place_y(place) % BLOCK_HEIGHT)
                continue;
            Coverage *taken =
                &queue->taken[place_y(place) / BLOCK_HEIGHT * (TILE_WIDTH / BLOCK_WIDTH) +
                              place_x(place) / BLOCK_WIDTH];
            Coverage coverage = queue->coverage[i], before = *taken;
            *taken = before | (coverage & takes);
            queue->coverage[i] = coverage & ~before;
        }
    }
}

static void shade_wave(Tile *tile)
{
    FragmentWave *wave = &tile->wave;
    if (wave->block_count == 0)
        return;
    interpolate_inputs(tile);
    run_shader(&wave->state->call, &(Wave){.count = wave->lane_count,
                                           .inputs = wave->inputs,
                                           .outputs = wave->outputs,
                                           .discarded = &wave->discarded,
                                           .scratch = tile->scratch});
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
ALWAYS_INLINE int add_pixels(FragmentWave *wave, int block, int start, Ints positions,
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

ALWAYS_INLINE int add_quads(FragmentWave *wave, int block, int start, Ints positions,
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
ALWAYS_INLINE int add_quads(FragmentWave *wave, int block, int start, Ints positions,
                            unsigned lanes)
{
    (void)lanes;
    const Place place = wave->places[block], other_row = 1 << PLACE_Y_SHIFT;
    const int first_block = wave->piece_count ? wave->pieces[wave->piece_count - 1].end_block : 0;
    const Ints own = (Ints){0, 1, 4, 5} + (place & other_row ? 2 : 0);
    int added = LANES_A_BLOCK;
    for (int earlier = first_block; earlier < block && added; earlier++)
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

ALWAYS_INLINE void add_run(Tile *tile, const Packet *packet, int first, int end,
                           const bool in_quads, const bool has_samples)
{
    const ShadingQueue *queue = &tile->queue;
    FragmentWave *wave = &tile->wave;
    const bool has_centroids =
        has_samples && packet->covers_samples && packet->state->program->has_centroids;
    while (first < end) {
        int blocks = wave->block_count, count = wave->lane_count;
        for (; first < end && blocks < SHADE_BATCH && count <= WAVE_SIZE - LANES_A_BLOCK; first++) {
            Coverage coverage = queue->coverage[first];
            if (!coverage)
                continue;
            Place place = wave->places[blocks] = queue->places[first];
            wave->coverage[blocks] = coverage;
            Ints positions = splat_int((int32_t)place) + (pixel_columns() | pixel_rows() << 16);
            if (UNLIKELY(has_centroids))
                positions |= centroid_samples(coverage);
            unsigned lanes = has_samples ? lanes_with_a_sample(coverage) : (unsigned)coverage;
            count += in_quads ? add_quads(wave, blocks, count, positions, lanes)
                              : add_pixels(wave, blocks, count, positions, lanes);
            blocks++;
        }
        /* A packet's blocks come in the order of its primitives. */
        if (blocks > wave->block_count)
            wave->pieces[wave->piece_count++] =
                (Piece){packet, blocks, count,
                        place_lane(wave->places[wave->block_count]) ==
                            place_lane(wave->places[blocks - 1])};
        wave->block_count = blocks;
        wave->lane_count = count;
        if (first < end)
            shade_wave(tile);
    }
}

static void shade_fixed_run(Tile *tile, const Packet *packet, int first, int end)
{
    Blocks blocks = {&tile->queue.places[first], &tile->queue.coverage[first], 0};
    for (int i = 0; i < end - first; i++) {
        blocks.places[blocks.count] = blocks.places[i];
        blocks.coverage[blocks.count] = blocks.coverage[i];
        blocks.count += blocks.coverage[i] != 0;
    }
    choose_packet(tile, packet);
    shade_and_write(tile, blocks, false);
}

void shade_queue(Tile *tile)
{
    ShadingQueue *queue = &tile->queue;
    FragmentWave *wave = &tile->wave;
    const Packet *interrupted = tile->packet;
    if (queue->may_hide)
        drop_overdrawn(queue);
    wave->lane_count = wave->block_count = wave->piece_count = 0;
    for (int run = 0; run < queue->run_count; run++) {
        const Packet *packet = queue->runs[run].packet;
        if (packet->state != wave->state)
            shade_wave(tile);
        wave->state = packet->state;
        int first = run_start(queue, run), end = queue->runs[run].end;
        if (!packet->state->program)
            shade_fixed_run(tile, packet, first, end);
        else if (tile->target->multisampled)
            add_run(tile, packet, first, end, packet->state->needs_quads, true);
        else if (packet->state->needs_quads)
            add_run(tile, packet, first, end, true, false);
        else
            add_run(tile, packet, first, end, false, false);
    }
    shade_wave(tile);
    queue->run_count = queue->block_count = 0;
    queue->may_hide = false;
    choose_packet(tile, interrupted);
}
