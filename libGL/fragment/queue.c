/* Fragments wait here to be shaded until the tile is done, or something else needs it.
 * By then it is known which are drawn over, and those are never shaded. */
#include "fragment/stage.h"

/* In the units of ShaderTraits.cost. */
enum { COST_OF_HIDING_PIXELS = 30, COST_OF_ANY_SHADING = 30, COST_OF_FIXED_TEXTURING = 60 };

ALWAYS_INLINE void append(Blocks to, Blocks blocks)
{
    for (int i = 0; i < blocks.count; i += LANES) {
        store_ints(&to.places[to.count + i], load_ints(&blocks.places[i]));
        if (blocks.arrangement == LOOSE_PIXELS)
            continue;
        store_ints(&to.coverage[to.count + i], load_ints(&blocks.coverage[i]));
        store_ints(&to.coverage[to.count + i + LANES / 2],
                   load_ints(&blocks.coverage[i + LANES / 2]));
    }
}

void queue_blocks(Tile *tile, Blocks blocks, bool tests_late)
{
    ShadingQueue *queue = &tile->queue;
    const FragmentState *state = tile->packet->state;
    if (queue->run_count == QUEUE_RUNS ||
        queue->place_count + blocks.count + 2 * LANES > QUEUE_ROOM ||
        (tests_late && queue->run_count && queue->runs[0].packet->state != state))
        shade_queue(tile);
    if (tests_late)
        blocks.count = drop_hidden_blocks(tile, blocks);
    if (blocks.count == 0)
        return;
    queue->may_hide |= state->hides_others && !tests_late &&
                       (queue->run_count || (state->program && blocks.arrangement != OWN_BLOCKS));
    QueuedRun *run = &queue->runs[queue->run_count++];
    *run = (QueuedRun){tile->packet,
                       {&queue->places[queue->place_count], &queue->coverage[queue->place_count], 0,
                        blocks.arrangement}};
    append(run->blocks, blocks);
    run->blocks.count = blocks.count;
    /* Loose pixels are followed by room to fill their last vector. */
    queue->place_count += blocks.count + (blocks.arrangement == LOOSE_PIXELS ? LANES : 0);
    queue->loose_pixels += blocks.arrangement == LOOSE_PIXELS ? blocks.count : 0;
    queue->tests_late = tests_late;
}

enum { BLOCKS_A_ROW = TILE_WIDTH / BLOCK_WIDTH };

/* A block that does not lie at a multiple of its height neither hides nor is hidden. */
static void take_blocks(Coverage *taken, Blocks blocks, Coverage takes)
{
    for (ptrdiff_t i = blocks.count - 1; i >= 0; i--) {
        Place place = blocks.places[i];
        if (place_y(place) % BLOCK_HEIGHT)
            continue;
        Coverage *word =
            &taken[place_y(place) * (BLOCKS_A_ROW / BLOCK_HEIGHT) + place_x(place) / BLOCK_WIDTH];
        Coverage coverage = blocks.coverage[i], before = *word;
        *word = before | (coverage & takes);
        blocks.coverage[i] = coverage & ~before;
    }
}

/* Loose pixels hide whatever is before them. Their own coverage serves as room to work in. */
static void take_loose_pixels(Coverage *taken, Blocks *pixels)
{
    uint32_t *bits = (uint32_t *)pixels->coverage, *words = bits + round_up(pixels->count, LANES);
    const ptrdiff_t count = pixels->count;
    for (ptrdiff_t i = 0; i < count; i += LANES) {
        const Ints at = load_ints(&pixels->places[i]), x = at & (TILE_WIDTH - 1);
        const Words y = (Words)at >> PLACE_Y_SHIFT & (TILE_HEIGHT - 1);
        store_ints(&bits[i],
                   shift_left(1, (x & (BLOCK_WIDTH - 1)) | (Ints)(y % BLOCK_HEIGHT * BLOCK_WIDTH)));
        store_ints(&words[i], (Ints)(y / BLOCK_HEIGHT * BLOCKS_A_ROW) | x >> 2);
    }
#pragma GCC unroll 2
    for (ptrdiff_t i = count - 1; i >= 0; i--) {
        Coverage *word = &taken[words[i]], before = *word;
        *word = before | bits[i];
        words[i] = (uint32_t)before;
    }
    size_t kept = 0;
    for (ptrdiff_t i = 0; i < count; i += LANES) {
        unsigned shows = first_lanes((int)(count - i)) &
                         lanes_of(is_zero(load_ints(&words[i]) & load_ints(&bits[i])));
        store_chosen((int32_t *)&pixels->places[kept], shows, load_ints(&pixels->places[i]));
        kept += count_lanes(shows);
    }
    pixels->count = (int)kept;
}

static bool repays_hiding_pixels(const ShadingQueue *queue, const FragmentState *state)
{
    int64_t cost = state->program ? state->call.shader->traits.cost : COST_OF_FIXED_TEXTURING;
    return queue->overdrawn_pixels * (cost + COST_OF_ANY_SHADING) >
           (int64_t)queue->loose_pixels * COST_OF_HIDING_PIXELS;
}

/* From the last fragment to the first, each takes its pixel from those before it. */
static void drop_overdrawn(ShadingQueue *queue)
{
    memset(queue->taken, 0, sizeof queue->taken);
    for (int i = queue->run_count - 1; i >= 0; i--) {
        Blocks *blocks = &queue->runs[i].blocks;
        const FragmentState *state = queue->runs[i].packet->state;
        if (!state->waits_to_be_hidden)
            continue;
        if (blocks->arrangement != LOOSE_PIXELS)
            take_blocks(queue->taken, *blocks, state->hides_others ? ~(Coverage)0 : 0);
        else if (repays_hiding_pixels(queue, state))
            take_loose_pixels(queue->taken, blocks);
    }
}

static void shade_fixed_run(Tile *tile, QueuedRun run)
{
    shade_wave(tile);
    if (run.packet != tile->packet)
        choose_packet(tile, run.packet);
    if (run.blocks.arrangement == LOOSE_PIXELS)
        shade_and_scatter(tile, run.blocks);
    else
        shade_and_write(tile, run.blocks, false);
}

void shade_queue(Tile *tile)
{
    ShadingQueue *queue = &tile->queue;
    FragmentWave *wave = &tile->wave;
    const Packet *interrupted = tile->packet;
    if (queue->may_hide)
        drop_overdrawn(queue);
    wave->lane_count = wave->block_count = wave->piece_count = 0;
    choose_packet(tile, queue->runs[0].packet);
    for (QueuedRun *run = queue->runs; run < queue->runs + queue->run_count; run++) {
        const bool has_program = run->packet->state->program;
        if (queue->may_hide && run->blocks.arrangement != LOOSE_PIXELS &&
            (!has_program || keeps_blocks_whole(tile, run)))
            run->blocks.count = drop_empty_blocks(tile, run->blocks);
        if (run->blocks.count == 0)
            continue;
        if (has_program)
            add_to_waves(tile, run);
        else
            shade_fixed_run(tile, *run);
    }
    shade_wave(tile);
    queue->run_count = queue->place_count = queue->loose_pixels = queue->overdrawn_pixels = 0;
    queue->may_hide = false;
    choose_packet(tile, interrupted);
}
