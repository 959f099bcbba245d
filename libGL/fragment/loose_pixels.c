/* The fragment stage for loose pixels. A vector of them may hold one pixel twice, so whatever
 * changes a buffer is done a pixel at a time, between loops that work on vectors. */
#include "fragment/stage.h"

/* The last pixel fills the rest of the last vector. Drawing it again changes nothing. */
ALWAYS_INLINE void fill_last_vector(Blocks pixels)
{
    store_ints(&pixels.places[pixels.count], splat_int((int32_t)pixels.places[pixels.count - 1]));
}

typedef struct {
    _Alignas(64) int32_t offsets[PIXEL_BATCH], depths[PIXEL_BATCH], stored[PIXEL_BATCH];
} DepthTests;

ALWAYS_INLINE void find_depths(const Tile *tile, const Place *places, int count,
                               DepthTests *restrict tests)
{
    const Packet *packet = tile->packet;
    const DepthStorage storage = depth_storage(packet->state);
    for (int i = 0; i < count; i += LANES) {
        Ints at = load_ints(&places[i]);
        store_ints(&tests->offsets[i], pixel_offsets(at, tile->depth.stride));
        store_ints(&tests->depths[i], depth_at(storage, loose_fragments_at(tile, packet, at)));
    }
    KEEP_IN_MEMORY(*tests);
}

ALWAYS_INLINE void visit_depths(int32_t *buffer, int count, DepthTests *tests,
                                const bool keeps_nearer)
{
    for (ptrdiff_t first = 0; first < count; first += LANES)
        EACH_LANE (lane) {
            int32_t *pixel = &buffer[tests->offsets[first + lane]], stored = *pixel;
            __asm__("" : "+r"(stored)); /* vector registers are slower at this */
            tests->stored[first + lane] = stored;
            if (keeps_nearer)
                *pixel = min_int(tests->depths[first + lane], stored);
        }
}

/* Returns how many pixels are left. */
static int test_depths(Tile *tile, Blocks pixels)
{
    const FragmentState *state = tile->packet->state;
    const Ints ties_pass = splat_int(state->depth_comparison & PASS_EQUAL ? 1 : 0);
    const Ints untouched = stored_depth(depth_storage(state), splat(state->depth_high));
    DepthTests tests;
    size_t kept = 0;
    int overdrawn = 0;
    for (int first = 0; first < pixels.count; first += PIXEL_BATCH) {
        const Place *places = pixels.places + first;
        const int count = min_int(pixels.count - first, PIXEL_BATCH);
        find_depths(tile, places, count, &tests);
        if (state->writes_depth)
            visit_depths((int32_t *)tile->depth.pixels, count, &tests, true);
        else
            visit_depths((int32_t *)tile->depth.pixels, count, &tests, false);
        for (int i = 0; i < count && state->write != WRITE_NOTHING; i += LANES) {
            unsigned passed = first_lanes(count - i) &
                              lanes_of(less_int(load_ints(&tests.depths[i]),
                                                load_ints(&tests.stored[i]) + ties_pass));
            store_chosen((int32_t *)&pixels.places[kept], passed, load_ints(&places[i]));
            kept += count_lanes(passed);
            overdrawn +=
                count_lanes(passed & lanes_of(less_int(load_ints(&tests.stored[i]), untouched)));
        }
    }
    tile->queue.overdrawn_pixels += overdrawn;
    return (int)kept;
}

ALWAYS_INLINE void scatter(uint32_t *pixels, Ints offsets, Ints values)
{
    struct {
        int32_t offsets[LANES], values[LANES];
    } own;
    store_ints(own.offsets, offsets);
    store_ints(own.values, values);
    KEEP_IN_MEMORY(own);
    EACH_LANE (lane)
        pixels[own.offsets[lane]] = (uint32_t)own.values[lane];
}

void scatter_pixels(TileBuffer buffer, int word, int words, Blocks pixels, const void *values)
{
    const int shift = words / 2;
    const ptrdiff_t stride = buffer.stride >> shift;
    const int32_t *value = values;
    int i = 0;
    for (; i + LANES <= pixels.count; i += LANES)
        scatter(buffer.pixels + word, pixel_offsets(load_ints(&pixels.places[i]), stride) << shift,
                load_ints(&value[i]));
    if (i == pixels.count)
        return;
    Ints up_to_last = minimum_int(lane_numbers(), splat_int(pixels.count - 1 - i));
    scatter(buffer.pixels + word,
            pixel_offsets(pick_lanes(&pixels.places[i], up_to_last), stride) << shift,
            pick_lanes(&value[i], up_to_last));
}

void shade_and_scatter(Tile *tile, Blocks pixels)
{
    const TileBuffer buffer = tile->colors[0];
    const uint32_t opaque = tile->target->colors[0].opaque ? OPAQUE : 0;
    fill_last_vector(pixels);
    for (int first = 0; first < pixels.count; first += PIXEL_BATCH) {
        int count = min_int(pixels.count - first, PIXEL_BATCH);
        Blocks batch = {pixels.places + first, NULL, (count + LANES - 1) / LANES, LOOSE_PIXELS};
        color_fragments(tile, batch, tile->packet->shading & ~SHADE_AND_WRITE);
        for (int i = 0; i < batch.count; i++)
            scatter(buffer.pixels,
                    pixel_offsets(load_ints(&batch.places[i * LANES]), buffer.stride),
                    (Ints)(tile->shaded[i] | opaque));
    }
}

void process_loose_pixels(Tile *tile, Blocks pixels)
{
    const FragmentState *state = tile->packet->state;
    bool waits = state->program || state->waits_to_be_hidden;
    if (tile->queue.run_count && (!waits || tile->queue.tests_late))
        shade_queue(tile);
    if (state->tests_depth) {
        fill_last_vector(pixels);
        pixels.count = test_depths(tile, pixels);
    } else {
        tile->queue.overdrawn_pixels += pixels.count / 4; /* a guess */
    }
    if (pixels.count == 0 || state->write == WRITE_NOTHING)
        return;
    if (waits)
        queue_blocks(tile, pixels, false);
    else
        shade_and_scatter(tile, pixels);
}
