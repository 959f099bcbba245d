#include "pixels/zoom.h"

#include "support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A source row that shrinks from more than this is converted a pixel at a time. */
enum { LONGEST_LINE = 4 * MAX_SURFACE_SIZE, MOST_REPEATS = 64, REPEAT_OVERRUN = 3 };

/* The first pixel whose centre is at or past `edge`, from `low` to `high`. */
static int first_centre(double edge, int low, int high)
{
    double pixel = ceil(edge - 0.5);
    return pixel > low ? (pixel < high ? (int)pixel : high) : low;
}

static void cover(ZoomAxis axis, int *low, int *high)
{
    double far = axis.origin + axis.factor * axis.size;
    if (!isfinite(far)) {
        *high = *low;
        return;
    }
    int first = first_centre(axis.factor < 0 ? far : axis.origin, *low, *high);
    *high = first_centre(axis.factor < 0 ? axis.origin : far, *low, *high);
    *low = first;
}

Rect zoom_area(ZoomAxis across, ZoomAxis up, Rect bounds)
{
    if (!rect_is_empty(bounds)) {
        cover(across, &bounds.left, &bounds.right);
        cover(up, &bounds.bottom, &bounds.top);
    }
    return bounds;
}

/* A centre on an edge belongs to the source pixel to its right or above it. */
static int source_of(ZoomAxis axis, int pixel)
{
    double position = (pixel + 0.5 - axis.origin) / axis.factor;
    position = axis.factor > 0 ? floor(position) : ceil(position) - 1;
    return position > 0 ? (position < axis.size ? (int)position : axis.size - 1) : 0;
}

bool zoom_begin(Zoom *zoom, const Transfer *transfer, const PixelBlock *source,
                const Format *format)
{
    int width = zoom->area.right - zoom->area.left;
    int first = source_of(zoom->across, zoom->area.left);
    int last = source_of(zoom->across, zoom->area.right - 1);
    zoom->line_start = min_int(first, last);
    zoom->line = block_of_words(NULL, abs(last - first) + 1, 1, format);
    zoom->words = format->words;
    zoom->taps = NULL;
    converter_init(&zoom->converter, transfer, source, &zoom->line.format);
    if (zoom->across.factor == 1 && zoom->line.width == width)
        return true;

    size_t line_words = zoom->line.width <= LONGEST_LINE ? zoom->line.width * zoom->words : 0;
    zoom->taps = memory_allocate(width * sizeof(Tap) + line_words * sizeof(uint32_t));
    if (!zoom->taps)
        return false;
    zoom->line.first = line_words ? (uint8_t *)(zoom->taps + width) : NULL;
    for (int x = 0; x < width; x++)
        zoom->taps[x].first = source_of(zoom->across, zoom->area.left + x) - zoom->line_start;
    double factor = zoom->across.factor;
    zoom->repeats =
        zoom->words == 1 && factor >= 2 && factor <= MOST_REPEATS && factor == (int)factor ? factor
                                                                                           : 0;
    return true;
}

void zoom_end(Zoom *zoom)
{
    free(zoom->taps);
}

/* Whole runs are written a vector at a time, and the cut ones at either end by their taps. */
static void stretch_line(const Zoom *zoom, int width, uint32_t *out)
{
    const uint32_t *line = (const uint32_t *)zoom->line.first;
    int done = 0;
    if (zoom->repeats) {
        while (done < width && zoom->taps[done].first == 0)
            out[done++] = line[0];
        int runs = max_int(width - done - REPEAT_OVERRUN, 0) / zoom->repeats;
        runs = min_int(runs, zoom->line.width - 1);
        resample_repeat(line + 1, runs, zoom->repeats, out + done);
        done += runs * zoom->repeats;
    }
    resample_nearest(line, zoom->words, zoom->taps + done, width - done, out + done);
}

static void convert_into(const Zoom *zoom, int x, int y, int count, uint32_t *out)
{
    PixelBlock to = zoom->line;
    to.first = (uint8_t *)out;
    to.width = count;
    converter_fill(&zoom->converter, zoom->line_start + x, y, &to);
}

static void zoom_row(const Zoom *zoom, int source_row, int width, uint32_t *out)
{
    if (!zoom->taps) {
        convert_into(zoom, 0, source_row, width, out);
    } else if (zoom->line.first) {
        converter_fill(&zoom->converter, zoom->line_start, source_row, &zoom->line);
        stretch_line(zoom, width, out);
    } else {
        for (int x = 0; x < width; x++)
            convert_into(zoom, zoom->taps[x].first, source_row, 1, out + x * zoom->words);
    }
}

void zoom_rows(const Zoom *zoom, int y, int count, uint32_t *out, ptrdiff_t stride)
{
    int width = zoom->area.right - zoom->area.left;
    for (int i = 0, previous = -1; i < count; i++) {
        int source_row = source_of(zoom->up, y + i);
        uint32_t *row = out + i * stride;
        if (source_row == previous)
            memcpy(row, row - stride, sizeof *row * width * zoom->words);
        else
            zoom_row(zoom, source_row, width, row);
        previous = source_row;
    }
}
