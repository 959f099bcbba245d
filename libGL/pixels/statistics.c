#include "pixels/statistics.h"

#include "pixels/lanes.h"
#include "pixels/spans.h"

#include <float.h>

void minmax_reset(Minmax *minmax)
{
    minmax->extremes[0] = (Vec4){0} + FLT_MAX;
    minmax->extremes[1] = (Vec4){0} - FLT_MAX;
}

/* Every channel is counted; the query leaves out those that the format lacks. */
static void count_colors(Histogram *histogram, int count, const Vec4 *colors)
{
    Vec4 last = (Vec4){0} + (float)(histogram->shape.width - 1);
    for (int i = 0; i < count; i++) {
        SignedWords at = nearest_entries(colors[i], last);
        for (int channel = RED; channel <= ALPHA; channel++)
            histogram->counts[at[channel]][channel]++;
    }
}

static void track_extremes(Vec4 extremes[2], int count, const Vec4 *colors)
{
    for (int i = 0; i < count; i++) {
        extremes[0] = vec4_select(colors[i] < extremes[0], colors[i], extremes[0]);
        extremes[1] = vec4_select(colors[i] > extremes[1], colors[i], extremes[1]);
    }
}

bool statistics_gather(const Transfer *transfer, const PixelBlock *source, PixelKind result)
{
    TransferState *state = transfer->state;
    bool counts = state->mode.histogram && state->histogram.shape.width > 0;
    bool histogram_sinks = counts && state->histogram.sink;
    bool tracks = state->mode.minmax && !histogram_sinks;
    if (result != PIXELS_COLOR || source->format.is_integer || !(counts || tracks) ||
        block_is_empty(source))
        return true;
    Extent size = transfer_result_size(transfer, result,
                                       (Extent){source->width, source->height, source->depth});
    for (int z = 0; z < size.depth; z++) {
        PixelBlock slice = block_slice(*source, z);
        for (int y = 0; y < size.height; y++)
            for (int x = 0, count; x < size.width; x += count) {
                Vec4 colors[SPAN];
                count = min_int(size.width - x, SPAN);
                transfer_colors(transfer, &slice, x, y, count, colors);
                if (counts)
                    count_colors(&state->histogram, count, colors);
                if (tracks)
                    track_extremes(state->minmax.extremes, count, colors);
            }
    }
    return !histogram_sinks && !(tracks && state->minmax.sink);
}
