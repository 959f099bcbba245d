#include "pixels/mipmap.h"

#include "pixels/bands.h"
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

typedef enum { BY_HALVING, BY_BYTES, BY_DEPTHS, BY_FLOATS, BY_PICKING } Method;

typedef struct {
    const Reduction *given;
    Axis across, up, along;
    Method method;
    PixelBlock from, to; /* for BY_FLOATS */
} Plan;

/* A span of one row of the result. */
typedef struct {
    int left, count, y, z;
    Tap rows, slices, taps[SPAN];
} Part;

static void reduce_words(const Plan *plan, const Part *part, int slice, uint32_t *out)
{
    const Image *from = plan->given->from;
    const uint32_t *lower = image_row(from, slice, part->rows.first);
    const uint32_t *upper = image_row(from, slice, part->rows.second);
    if (plan->method == BY_HALVING)
        resample_halve(lower + 2 * part->left, upper + 2 * part->left, part->count, out);
    else if (plan->method == BY_BYTES)
        resample_colors(lower, upper, part->rows.weight, part->taps, part->count, out);
    else if (plan->method == BY_DEPTHS)
        resample_depths(lower, upper, part->rows.weight, part->taps, part->count, out);
    else
        resample_nearest(lower, from->format->words, part->taps, part->count, out);
}

static void reduce_floats(const Plan *plan, const Part *part)
{
    Vec4 colors[SPAN], behind[SPAN];
    PixelBlock slice = block_slice(plan->from, part->slices.first);
    resample_floats(&slice, part->rows, part->taps, part->count, colors);
    if (part->slices.weight) {
        float weight = (float)part->slices.weight / TAP_WHOLE;
        slice = block_slice(plan->from, part->slices.second);
        resample_floats(&slice, part->rows, part->taps, part->count, behind);
        for (int i = 0; i < part->count; i++)
            colors[i] = colors[i] * (1 - weight) + behind[i] * weight;
    }
    slice = block_slice(plan->to, part->z);
    span_write_colors(&slice, part->left, part->y, part->count, colors);
}

static void reduce_part(const Plan *plan, const Part *part)
{
    if (plan->method == BY_FLOATS) {
        reduce_floats(plan, part);
        return;
    }
    uint32_t *out = image_pixel(plan->given->to, part->z, part->left, part->y), behind[SPAN];
    reduce_words(plan, part, part->slices.first, out);
    if (part->slices.weight && plan->method != BY_PICKING) {
        reduce_words(plan, part, part->slices.second, behind);
        resample_mix(out, behind, part->slices.weight, part->count);
    }
}

/* The rows of all layers are counted through. */
static void reduce_band(const void *job, int first, int end)
{
    const Plan *plan = job;
    const Reduction *given = plan->given;
    Rect area = given->area;
    int height = area.top - area.bottom;
    bool halves = plan->method == BY_HALVING, is_flat = given->dimensions < 3;
    int longest = halves && is_flat ? area.right : SPAN;
    Part part;
    for (part.left = area.left; part.left < area.right; part.left += longest) {
        part.count = min_int(area.right - part.left, longest);
        for (int i = 0; !halves && i < part.count; i++)
            part.taps[i] = tap_along(plan->across, part.left + i);
        for (int row = first; row < end; row++) {
            part.y = area.bottom + row % height;
            part.z = given->first_layer + row / height;
            part.rows = tap_along(plan->up, part.y);
            part.slices = is_flat ? (Tap){part.z, part.z, 0} : tap_along(plan->along, part.z);
            reduce_part(plan, &part);
        }
    }
}

static Method method_for(const Plan *plan, const Format *format)
{
    if (format->number >= NUMBER_INT)
        return BY_PICKING;
    if (format->layout == LAYOUT_24)
        return BY_DEPTHS;
    if (!format_is_unorm8(format) || format->is_srgb)
        return BY_FLOATS;
    bool halves = plan->given->border == 0 && plan->across.from == 2 * plan->across.to &&
                  (plan->up.from == 2 * plan->up.to || plan->up.from == 1);
    return halves ? BY_HALVING : BY_BYTES;
}

Rect mipmap_area_of(const Image *from, const Image *to, Rect area)
{
    /* A pixel to spare for the filter, and whole spans, so that they fall as they always do. */
    int left = max_int(area.left * to->width / from->width - 1, 0) / SPAN * SPAN;
    int right = (int)round_up(area.right * to->width / from->width + 2, SPAN);
    Rect reached = {left, area.bottom * to->height / from->height - 1, right,
                    area.top * to->height / from->height + 2};
    return rect_intersection(reached, image_area(to));
}

void mipmap_reduce(const Reduction *reduction)
{
    const Image *from = reduction->from, *to = reduction->to;
    int border = reduction->border;
    Rect area = reduction->area;
    Plan plan = {.given = reduction,
                 .across = {from->width, to->width, border},
                 .up = {from->height, to->height, reduction->dimensions > 1 ? border : 0},
                 .along = {from->layers, to->layers, border},
                 .from = block_of_image(from, 0),
                 .to = block_of_image(to, 0)};
    plan.method = method_for(&plan, from->format);
    /* Float depths are filtered as red. */
    plan.from.format.kind = plan.to.format.kind = PIXELS_COLOR;
    plan.from.format.is_srgb = plan.to.format.is_srgb = from->format->is_srgb;
    size_t pixel_cost = plan.method == BY_HALVING ? 16 : 64;
    bands_run(reduce_band, &plan, (area.top - area.bottom) * reduction->layer_count, 1,
              pixel_cost * (area.right - area.left));
}
