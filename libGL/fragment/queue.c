/* Fragments wait here to be shaded until the tile is done, or something else needs it.
 * By then it is known which are drawn over, and those are never shaded. */
#include "fragment/stage.h"

/* For a cheaper shader, finding the loose pixels that are drawn over costs more than it saves. */
enum { LEAST_COST_TO_HIDE_PIXELS = 40 };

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

ALWAYS_INLINE bool repays_hiding(const FragmentState *state, Arrangement arrangement)
{
    return state->waits_to_be_hidden &&
           (arrangement != LOOSE_PIXELS || !state->program ||
            state->call.shader->traits.cost >= LEAST_COST_TO_HIDE_PIXELS);
}

void queue_blocks(Tile *tile, Blocks blocks, bool tests_late)
{
    ShadingQueue *queue = &tile->queue;
    const FragmentState *state = tile->packet->state;
    if (queue->run_count == QUEUE_RUNS ||
        queue->place_count + blocks.count + 2 * LANES > QUEUE_ROOM ||
        (tests_late && queue->run_count && queue->runs[0].packet->state != state))
        shade_queue(tile);
    if (tests_late && depth_can_be_tested_ahead(tile))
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
    queue->tests_late = tests_late;
}

enum { BLOCKS_A_ROW = TILE_WIDTH / BLOCK_WIDTH };

/* The blocks of a run that others may hide lie at multiples of their height. */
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

/* Loose pixels hide whatever is before them. Those that are left move to the end of the run. */
static void take_loose_pixels(Coverage *taken, Blocks *pixels)
{
    struct {
        uint32_t words[LANES], bits[LANES];
    } own;
    Place *const end = pixels->places + pixels->count, *kept = end;
    for (int first = (pixels->count - 1) & -LANES; first >= 0; first -= LANES) {
        const Place *places = pixels->places + first;
        const Ints at = load_ints(places), x = at & (TILE_WIDTH - 1);
        const Words y = (Words)at >> PLACE_Y_SHIFT & (TILE_HEIGHT - 1);
        const Ints bits =
            shift_left(1, (x & (BLOCK_WIDTH - 1)) | (Ints)(y % BLOCK_HEIGHT * BLOCK_WIDTH));
        store_ints(own.words, (Ints)(y / BLOCK_HEIGHT * BLOCKS_A_ROW) | x >> 2);
        store_ints(own.bits, bits);
        KEEP_IN_MEMORY(own);
        for (ptrdiff_t i = min_int(pixels->count - first, LANES) - 1; i >= 0; i--) {
            Coverage before = taken[own.words[i]];
            taken[own.words[i]] = before | own.bits[i];
            kept[-1] = places[i];
            kept -= !(before & own.bits[i]);
        }
    }
    pixels->places = kept;
    pixels->count = (int)(end - kept);
}

/* From the last fragment to the first, each takes its pixel from those before it. */
static void drop_overdrawn(ShadingQueue *queue)
{
    memset(queue->taken, 0, sizeof queue->taken);
    for (int i = queue->run_count - 1; i >= 0; i--) {
        Blocks *blocks = &queue->runs[i].blocks;
        const FragmentState *state = queue->runs[i].packet->state;
        if (!repays_hiding(state, blocks->arrangement))
            continue;
        if (blocks->arrangement == LOOSE_PIXELS)
            take_loose_pixels(queue->taken, blocks);
        else
            take_blocks(queue->taken, *blocks, state->hides_others ? ~(Coverage)0 : 0);
    }
}

static int drop_empty_blocks(Blocks blocks)
{
    size_t kept = 0;
    for (int i = 0; i < blocks.count; i++) {
        Coverage coverage = blocks.coverage[i];
        blocks.places[kept] = blocks.places[i];
        blocks.coverage[kept] = coverage;
        kept += coverage != 0;
    }
    return (int)kept;
}

static void shade_fixed_run(Tile *tile, QueuedRun run)
{
    shade_wave(tile);
    if (run.packet != tile->packet)
        choose_packet(tile, run.packet);
    if (run.blocks.arrangement == LOOSE_PIXELS) {
        shade_and_scatter(tile, run.blocks);
        return;
    }
    if (tile->queue.may_hide)
        run.blocks.count = drop_empty_blocks(run.blocks);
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
    for (const QueuedRun *run = queue->runs; run < queue->runs + queue->run_count; run++) {
        if (run->blocks.count == 0)
            continue;
        if (run->packet->state->program)
            add_to_waves(tile, run);
        else
            shade_fixed_run(tile, *run);
    }
    shade_wave(tile);
    queue->run_count = queue->place_count = 0;
    queue->may_hide = false;
    choose_packet(tile, interrupted);
}
