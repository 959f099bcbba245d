#include "fragment/stage.h"

#define FOUR(F, n) F(n), F((n) + 1), F((n) + 2), F((n) + 3)
#define SIXTEEN(F, n) FOUR(F, n), FOUR(F, (n) + 4), FOUR(F, (n) + 8), FOUR(F, (n) + 12)
#define THIRTY_TWO(F, n) SIXTEEN(F, n), SIXTEEN(F, (n) + 16)
#define COLUMN(x) (x)
#define ROW(y)                                                                                     \
    {                                                                                              \
        y, y, y, y                                                                                 \
    }

const float block_columns[] = {THIRTY_TWO(COLUMN, 0), THIRTY_TWO(COLUMN, 32),
                               THIRTY_TWO(COLUMN, 64), THIRTY_TWO(COLUMN, 96)};
const float block_rows[][BLOCK_WIDTH] = {THIRTY_TWO(ROW, 0)};

static void stipple_polygon(const Tile *tile, Blocks blocks)
{
    const uint32_t *pattern = tile->packet->state->polygon_stipple;
    for (int i = 0; i < blocks.count; i++) {
        size_t x = tile->area.left + place_x(blocks.places[i]);
        size_t y = tile->area.bottom + place_y(blocks.places[i]);
        unsigned lanes = 0;
        UNROLLED_FOR (int row = 0; row < BLOCK_HEIGHT; row++)
            lanes |= (pattern[(y + row) % 32] >> x % 32 & 15) << row * BLOCK_WIDTH;
        blocks.coverage[i] &= lanes * EVERY_SAMPLE;
    }
}

static void stipple_line(const Tile *tile, Blocks blocks)
{
    const Packet *packet = tile->packet;
    int row = packet->shape_row + SHAPE_STIPPLE;
    int32_t is_gap[16];
    for (int bit = 0; bit < 16; bit++)
        is_gap[bit] = (packet->state->line_stipple_pattern >> bit & 1) - 1;
    float repeat = (float)packet->state->line_stipple_repeat;
    for (int i = 0; i < blocks.count; i++) {
        Fragments at = fragments_at(tile, packet, blocks.places[i]);
        Floats counter = plane_change(at, row) + row_value(at, row + PLANE_BASE);
        Ints bit = truncate_to_ints(maximum(counter + 0.5f, splat(0)) / repeat) & 15;
        blocks.coverage[i] &= ~(negative_lanes(look_up(is_gap, bit)) * EVERY_SAMPLE);
    }
}

/* The multisample operations, section 4.1.3. */
static void turn_alpha_into_coverage(Tile *tile, Blocks blocks)
{
    const FragmentState *state = tile->packet->state;
    for (int i = 0; i < blocks.count; i++) {
        if (state->alpha_to_coverage)
            blocks.coverage[i] &= coverage_of_alpha((Ints)(tile->shaded[i] >> 24));
        if (state->alpha_to_one)
            tile->shaded[i] |= OPAQUE;
    }
}

/* Section 4.1.4. What passes is one range of bytes, which may go round from 255 to 0. Blocks that
 * are left empty are dropped, and their colours with them. */
static int test_alpha(Tile *tile, Blocks blocks)
{
    const FragmentState *state = tile->packet->state;
    const unsigned comparison = state->alpha_comparison, reference = state->alpha_reference;
    const unsigned below = comparison & PASS_LESS ? reference : 0;
    const unsigned above = comparison & PASS_GREATER ? 255 - reference : 0;
    const unsigned at = comparison & PASS_EQUAL ? 1 : 0;
    const bool goes_round = comparison == (PASS_LESS | PASS_GREATER);
    const uint32_t first = comparison & PASS_LESS && !goes_round ? 0 : reference + !at;
    const Ints length = splat_int((int32_t)(below + at + above));
    size_t kept = 0;
    for (ptrdiff_t i = 0; i < blocks.count; i++) {
        Words color = tile->shaded[i];
        Mask passes = less_int((Ints)((color - (first << 24)) >> 24), length);
        Coverage coverage = blocks.coverage[i] & lanes_of(passes) * EVERY_SAMPLE;
        tile->shaded[kept] = color;
        blocks.places[kept] = blocks.places[i];
        blocks.coverage[kept] = coverage;
        kept += coverage != 0;
    }
    return (int)kept;
}

static void spread_to_samples(const Packet *packet, Blocks blocks)
{
    Coverage enabled = 0;
    for (int s = 0; s < SAMPLE_COUNT; s++)
        if (packet->state->enabled_samples >> s & 1)
            enabled |= (Coverage)ALL_LANES << s * COVERAGE_SAMPLE_SHIFT;
    Coverage spread = packet->covers_samples ? 1 : EVERY_SAMPLE;
    for (int i = 0; i < blocks.count; i++)
        blocks.coverage[i] = blocks.coverage[i] * spread & enabled;
}

static void count_samples(const FragmentState *state, Blocks blocks)
{
    uint64_t count = 0;
    for (int i = 0; i < blocks.count; i++)
        count += __builtin_popcountll(blocks.coverage[i]);
    atomic_fetch_add_explicit(state->samples_passed, count, memory_order_relaxed);
}

ALWAYS_INLINE int keep_covered_blocks(Blocks blocks, const bool has_samples)
{
    typedef Coverage Coverages __attribute__((vector_size(8 * LANES)));
    size_t kept = 0;
    ptrdiff_t i = 0;
    for (; i + LANES <= blocks.count; i += LANES) {
        Coverages given;
        memcpy(&given, &blocks.coverage[i], sizeof given);
        const Ints low = (Ints) __builtin_convertvector(given, Words), zero = {0};
        const Ints high = has_samples ? (Ints) __builtin_convertvector(given >> 32, Words) : zero;
        const unsigned lanes = lanes_of(is_zero(low | high)) ^ ALL_LANES;
        store_chosen((int32_t *)&blocks.places[kept], lanes, load_ints(&blocks.places[i]));
        store_coverage(&blocks.coverage[kept], lanes, low, high, has_samples);
        kept += count_lanes(lanes);
    }
    for (; i < blocks.count; i++) {
        Coverage coverage = blocks.coverage[i];
        blocks.places[kept] = blocks.places[i];
        blocks.coverage[kept] = coverage;
        kept += coverage != 0;
    }
    return (int)kept;
}

int drop_empty_blocks(const Tile *tile, Blocks blocks)
{
    return tile->target->multisampled ? keep_covered_blocks(blocks, true)
                                      : keep_covered_blocks(blocks, false);
}

int apply_tests(Tile *tile, Blocks blocks, bool keeps_all)
{
    const FragmentState *state = tile->packet->state;
    if (state->tests_depth || state->tests_stencil)
        blocks.count = test_stencil_and_depth(tile, blocks, keeps_all);
    if (UNLIKELY(state->samples_passed))
        count_samples(state, blocks);
    return blocks.count;
}

void shade_and_write(Tile *tile, Blocks blocks, bool tests_late)
{
    const FragmentState *state = tile->packet->state;
    unsigned shading = tile->packet->shading & ~(tests_late ? SHADE_AND_WRITE : 0);
    if (tests_late)
        blocks.count = drop_hidden_blocks(tile, blocks);
    if (blocks.arrangement == OWN_BLOCKS && blocks.count && !is_one_color(shading))
        spread_rows(tile, place_lane(blocks.places[0]), ROW_Q_X, state->varyings->row_count,
                    tile->own_rows);
    for (int first = 0; first < blocks.count; first += SHADE_BATCH) {
        Blocks batch = {blocks.places + first, blocks.coverage + first,
                        min_int(blocks.count - first, SHADE_BATCH), blocks.arrangement};
        color_fragments(tile, batch, shading);
        if (tests_late) {
            if (state->alpha_to_coverage || state->alpha_to_one)
                turn_alpha_into_coverage(tile, batch);
            if (state->alpha_comparison != PASS_ALWAYS)
                batch.count = test_alpha(tile, batch);
            apply_tests(tile, batch, true);
        }
        for (int i = 0; !(shading & SHADE_AND_WRITE) && i < tile->target->color_count; i++)
            write_colors(tile, state, batch, i);
    }
}

void process_fragments(Tile *tile, Blocks blocks)
{
    const Packet *packet = tile->packet;
    const FragmentState *state = packet->state;
    if (UNLIKELY(tile->target->multisampled))
        spread_to_samples(packet, blocks);
    if (UNLIKELY(packet->is_stippled))
        (packet->shape == SHAPE_LINE ? stipple_line : stipple_polygon)(tile, blocks);

    bool tests_late = state->tests_late || packet->shading & SHADE_ANTIALIAS;
    bool waits = state->program || (state->waits_to_be_hidden && !tests_late && !state->observer);
    if (tile->queue.run_count && (!waits || tile->queue.tests_late != tests_late))
        shade_queue(tile);
    if (!tests_late) {
        blocks.count = apply_tests(tile, blocks, false);
        if (state->write == WRITE_NOTHING)
            return;
    }
    if (waits)
        queue_blocks(tile, blocks, tests_late);
    else
        shade_and_write(tile, blocks, tests_late);
}
