#include "pixels/stretch.h"

#include "pixels/bands.h"
#include "pixels/convert.h"
#include "pixels/spans.h"

#include <string.h>

enum { MOST_WORDS = 4 };

typedef struct {
    Stretch given;
    PixelBlock from, to; /* with their samples for slices */
    Rect area;           /* of the destination */
    bool averages;       /* the samples; otherwise one is taken */
    bool is_shift;       /* columns keep their size and order */
    bool is_in_place;    /* each pixel goes to the same position, so tiles match */
    bool has_bytes;      /* the source's can be filtered as they are */

    /* If the two hold their values alike, only the channels that either lacks need attention. */
    bool is_alike;
    PixelWords keep, set;
    Converter converter; /* otherwise; its source is set for each span */
} Plan;

/* From `count` pixels of the source's format. */
static void store_pixels(const Plan *plan, const uint32_t *pixels, int count, uint32_t *out)
{
    if (plan->is_alike) {
        pixels_mask(out, pixels, count, plan->to.format.size / 4, plan->keep, plan->set);
        return;
    }
    Converter converter = plan->converter;
    converter.source.first = (uint8_t *)pixels;
    PixelBlock to = {
        .format = plan->to.format, .first = (uint8_t *)out, .width = count, .height = 1};
    converter_fill(&converter, 0, 0, &to);
}

static void resolve(const Plan *plan, int x, int y, int count, uint32_t *out)
{
    const PixelBlock *from = &plan->from;
    if (plan->has_bytes) {
        average_samples((const uint32_t *)block_address(from, x, y), from->slice_stride / 4, count,
                        out);
        return;
    }
    /* Inside a primitive all samples are equal. */
    const uint8_t *first = block_address(from, x, y);
    size_t size = (size_t)count * from->format.size;
    if (memcmp(first, first + from->slice_stride, size) == 0 &&
        memcmp(first, first + 2 * from->slice_stride, size) == 0 &&
        memcmp(first, first + 3 * from->slice_stride, size) == 0) {
        memcpy(out, first, size);
        return;
    }
    Vec4 samples[SAMPLE_COUNT][SPAN];
    for (int sample = 0; sample < SAMPLE_COUNT; sample++) {
        PixelBlock slice = block_slice(*from, sample);
        span_read_colors(&slice, x, y, count, samples[sample]);
    }
    for (int i = 0; i < count; i++)
        samples[0][i] = (samples[0][i] * 0.25f + samples[1][i] * 0.25f) +
                        (samples[2][i] * 0.25f + samples[3][i] * 0.25f);
    PixelBlock means = {.format = from->format, .first = (uint8_t *)out};
    span_write_colors(&means, 0, 0, count, samples[0]);
}

static void filter_span(const Plan *plan, const Tap *taps, Tap rows, int count, uint32_t *out)
{
    if (plan->has_bytes && plan->is_alike) {
        resample_colors((const uint32_t *)block_address(&plan->from, 0, rows.first),
                        (const uint32_t *)block_address(&plan->from, 0, rows.second), rows.weight,
                        taps, count, out);
        store_pixels(plan, out, count, out);
        return;
    }
    Vec4 colors[SPAN];
    resample_floats(&plan->from, rows, taps, count, colors);
    PixelBlock to = {.format = plan->to.format, .first = (uint8_t *)out};
    span_write_colors(&to, 0, 0, count, colors);
}

static void copy_span(const Plan *plan, const Tap *taps, int y, int sample, int count,
                      uint32_t *out)
{
    uint32_t resolved[MOST_WORDS * SPAN], picked[MOST_WORDS * SPAN];
    int words = plan->from.format.size / 4;
    const uint8_t *row = block_address(&plan->from, 0, y) + sample * plan->from.slice_stride;
    const uint32_t *pixels = (const uint32_t *)row + taps[0].first * words;
    if (plan->averages) {
        /* Multisampled pixels are never scaled, so these taps only ever run backwards. */
        resolve(plan, min_int(taps[0].first, taps[count - 1].first), y, count, resolved);
        for (int i = 0; !plan->is_shift && i < count; i++)
            memcpy(picked + i * words, resolved + (count - 1 - i) * words, words * sizeof *picked);
        pixels = plan->is_shift ? resolved : picked;
    } else if (!plan->is_shift) {
        resample_nearest((const uint32_t *)row, words, taps, count, picked);
        pixels = picked;
    }
    store_pixels(plan, pixels, count, out);
}

static void stretch_area(const Plan *plan, Rect area)
{
    const Stretch *given = &plan->given;
    bool is_plain = plan->is_shift && !plan->averages && !given->is_linear;
    int longest = is_plain ? MAX_SURFACE_SIZE : SPAN;
    for (int sample = 0; sample < plan->to.depth; sample++)
        for (int y = area.bottom; y < area.top; y++)
            for (int x = area.left; x < area.right; x += longest) {
                const Tap *taps = given->across.taps + (x - given->across.first);
                Tap rows = given->up.taps[y - given->up.first];
                int count = min_int(area.right - x, longest);
                uint32_t *out = image_pixel(given->to.image, given->to.layer + sample, x, y);
                if (given->is_linear)
                    filter_span(plan, taps, rows, count, out);
                else
                    copy_span(plan, taps, rows.first, sample % plan->from.depth, count, out);
            }
}

/* Makes a tile of the destination ready for its part of the area. False if that is all it needs. */
static bool prepare_tile(const Plan *plan, int column, int row)
{
    Plane from = plan->given.from, to = plan->given.to;
    Rect own = rect_at(column * TILE_WIDTH, row * TILE_HEIGHT, TILE_WIDTH, TILE_HEIGHT);
    own = rect_intersection(own, image_area(to.image));
    Rect part = rect_intersection(own, plan->area);
    bool is_whole = memcmp(&own, &part, sizeof own) == 0;
    PixelWords value, converted = {0};
    if (plan->is_in_place && is_whole && to.image->storage.tiles &&
        image_tile_is_uniform(from.image, from.layer, column, row, &value)) {
        store_pixels(plan, value.words, 1, converted.words);
        image_clear_tile(to.image, to.layer, column, row, converted);
        return false;
    }
    if (plan->is_in_place)
        image_prepare_tile(from.image, from.layer, column, row, false);
    if (is_whole)
        image_replace_tile(to.image, to.layer, column, row);
    else
        image_prepare_tile(to.image, to.layer, column, row, true);
    return true;
}

/* Neighbouring tiles are done together, since long rows are quicker to read. */
static void stretch_band(const void *job, int first, int end)
{
    const Plan *plan = job;
    int first_row = plan->area.bottom / TILE_HEIGHT;
    int end_column = (plan->area.right - 1) / TILE_WIDTH + 1;
    for (int row = first_row + first; row < first_row + end; row++)
        for (int column = plan->area.left / TILE_WIDTH; column < end_column; column++) {
            int start = column;
            while (column < end_column && prepare_tile(plan, column, row))
                column++;
            Rect run = {start * TILE_WIDTH, row * TILE_HEIGHT, column * TILE_WIDTH,
                        (row + 1) * TILE_HEIGHT};
            stretch_area(plan, rect_intersection(run, plan->area));
        }
}

Rect stretch_source_area(const Stretch *stretch)
{
    const Tap *across = stretch->across.taps, *last_across = across + stretch->across.count - 1;
    const Tap *up = stretch->up.taps, *last_up = up + stretch->up.count - 1;
    return (Rect){min_int(across->first, last_across->first), min_int(up->first, last_up->first),
                  max_int(across->second, last_across->second) + 1,
                  max_int(up->second, last_up->second) + 1};
}

static bool is_shift(const StretchAxis *axis)
{
    for (int i = 1; i < axis->count; i++)
        if (axis->taps[i].first != axis->taps[0].first + i)
            return false;
    return true;
}

static PixelBlock block_of_plane(Plane plane, bool converts_srgb)
{
    PixelBlock block = block_of_image(plane.image, plane.layer);
    block.depth = plane.image->samples;
    block.format.is_srgb = converts_srgb && plane.image->format->is_srgb;
    return block;
}

static void plan_conversion(Plan *plan)
{
    const Format *from = plan->given.from.image->format, *to = plan->given.to.image->format;
    plan->is_alike = from->layout == to->layout && from->number == to->number &&
                     plan->from.format.is_srgb == plan->to.format.is_srgb;
    memset(&plan->keep, 0xff, sizeof plan->keep);
    if (from->channels && to->channels) {
        RawColor black = {.uints[ALPHA] = 1};
        if (!format_is_integer(to))
            black.floats[ALPHA] = 1;
        plan->keep = format_mask(to, from->channels);
        plan->set = format_pack(to, black);
        for (int i = 0; i < MOST_WORDS; i++)
            plan->set.words[i] &= ~plan->keep.words[i];
    }
    converter_init(&plan->converter, NULL, &plan->from, &plan->to.format);
}

void stretch_run(const Stretch *stretch)
{
    const StretchAxis *across = &stretch->across, *up = &stretch->up;
    const Format *format = stretch->from.image->format;
    Plan plan = {.given = *stretch,
                 .from = block_of_plane(stretch->from, stretch->converts_srgb),
                 .to = block_of_plane(stretch->to, stretch->converts_srgb),
                 .area = rect_at(across->first, up->first, across->count, up->count),
                 .is_shift = is_shift(across)};
    plan.averages =
        plan.from.depth > plan.to.depth && format->channels && !format_is_integer(format);
    plan.has_bytes = format_is_unorm8(format) && !plan.from.format.is_srgb;
    plan.is_in_place = plan.is_shift && is_shift(up) && !stretch->is_linear &&
                       across->taps->first == across->first && up->taps->first == up->first;
    plan_conversion(&plan);
    if (!plan.is_in_place)
        image_prepare_read(stretch->from.image, stretch_source_area(stretch));
    image_note_change(stretch->to.image, plan.area, stretch->to.layer, plan.to.depth);

    int rows = (plan.area.top - 1) / TILE_HEIGHT + 1 - plan.area.bottom / TILE_HEIGHT;
    size_t pixel_cost = (size_t)plan.from.format.size * max_int(plan.from.depth, plan.to.depth);
    if (stretch->is_linear || !plan.is_alike)
        pixel_cost *= 8;
    bands_run(stretch_band, &plan, rows, 1, pixel_cost * across->count * TILE_HEIGHT);
}
