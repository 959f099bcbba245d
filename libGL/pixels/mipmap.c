#include "pixels/mipmap.h"

#include "pixels/resample.h"
#include "pixels/spans.h"

typedef struct {
    int from, to, border; /* sizes, border included */
} Axis;

static Tap tap_along(Axis axis, int at)
{
    int from = axis.from - 2 * axis.border, to = axis.to - 2 * axis.border;
    if (at < axis.border || at >= axis.border + to) {
        int edge = at < axis.border ? 0 : axis.from - 1;
        return (Tap){edge, edge, 0};
    }
    return tap_linear(axis.border + (at - axis.border + 0.5) * from / to, axis.border,
                      axis.border + from - 1);
}

typedef struct {
    const Image *from;
    PixelKind kind;
    bool halves; /* colours, with exactly two columns and two equally weighted rows to one */
    int left, count;
    Tap taps[SPAN];
} Columns;

static void reduce_span(const Columns *columns, int slice, Tap rows, uint32_t *out)
{
    const uint32_t *lower = image_row(columns->from, slice, rows.first);
    const uint32_t *upper = image_row(columns->from, slice, rows.second);
    if (columns->halves)
        resample_halve(lower + 2 * columns->left, upper + 2 * columns->left, columns->count, out);
    else if (columns->kind == PIXELS_COLOR)
        resample_colors(lower, upper, rows.weight, columns->taps, columns->count, out);
    else if (columns->kind == PIXELS_DEPTH)
        resample_depths(lower, upper, rows.weight, columns->taps, columns->count, out);
    else
        resample_nearest(lower, columns->taps, columns->count, out);
}

void mipmap_reduce(const Image *from, const Image *to, PixelKind kind, int dimensions, int border)
{
    Axis across = {from->width, to->width, border};
    Axis up = {from->height, to->height, dimensions > 1 ? border : 0};
    Axis along = {from->layers, to->layers, dimensions > 2 ? border : 0};
    Columns columns = {.from = from, .kind = kind};
    columns.halves = kind == PIXELS_COLOR && border == 0 && across.from == 2 * across.to &&
                     (up.from == 2 * up.to || up.from == 1);
    int longest = columns.halves && along.from == 1 ? to->width : SPAN;

    for (columns.left = 0; columns.left < to->width; columns.left += longest) {
        columns.count = min_int(to->width - columns.left, longest);
        for (int i = 0; !columns.halves && i < columns.count; i++)
            columns.taps[i] = tap_along(across, columns.left + i);
        for (int z = 0; z < to->layers; z++) {
            Tap slices = tap_along(along, z);
            for (int y = 0; y < to->height; y++) {
                Tap rows = tap_along(up, y);
                uint32_t *out = image_row(to, z, y) + columns.left, behind[SPAN];
                reduce_span(&columns, slices.first, rows, out);
                if (slices.second == slices.first)
                    continue;
                reduce_span(&columns, slices.second, rows, behind);
                resample_mix(out, behind, slices.weight, columns.count);
            }
        }
    }
}
