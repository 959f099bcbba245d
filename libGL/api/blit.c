/* glBlitFramebuffer (GL_ARB_framebuffer_object, section 4.3.3). */
#include "api/readback.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/stretch.h"
#include "state/error.h"
#include "support/memory.h"

#include <stdlib.h>

typedef struct {
    int source[2], destination[2]; /* the edges, as given */
    int source_size;
    int low, high; /* the destination pixels that may be written */
} BlitEdges;

/* Destination pixels whose source does not exist are left out. */
static bool plan_axis(StretchAxis *axis, BlitEdges edges, bool is_linear)
{
    const int *from = edges.source, *to = edges.destination;
    int low = max_int(edges.low, min_int(to[0], to[1]));
    int high = from[0] == from[1] ? low : min_int(edges.high, max_int(to[0], to[1]));
    *axis = (StretchAxis){0};
    if (low >= high)
        return true;
    axis->taps = memory_allocate((high - low) * sizeof(Tap));
    if (!axis->taps)
        return false;
    for (int pixel = low; pixel < high; pixel++) {
        double position =
            from[0] + (pixel + 0.5 - to[0]) * ((double)from[1] - from[0]) / ((double)to[1] - to[0]);
        if (position < 0 || position >= edges.source_size)
            continue;
        Tap tap = is_linear ? tap_linear(position, 0, edges.source_size - 1)
                            : (Tap){(int)position, (int)position, 0};
        if (axis->count == 0)
            axis->first = pixel;
        axis->taps[axis->count++] = tap;
    }
    return true;
}

static void shift_taps(const StretchAxis *axis, int by)
{
    for (int i = 0; i < axis->count; i++) {
        axis->taps[i].first += by;
        axis->taps[i].second += by;
    }
}

/* For areas that overlap: everything is read before anything is written. */
static void stretch_from_copy(Context *ctx, Stretch stretch, Rect area)
{
    Plane from = stretch.from;
    ImageSize size = {area.right - area.left, area.top - area.bottom, 1, from.image->samples > 1};
    Image *copy = image_create(IMAGE_TEXTURE, from.image->format, size);
    REQUIRE_MEMORY(copy);
    image_prepare_read(from.image, area);
    for (int sample = 0; sample < copy->layers; sample++)
        for (int y = 0; y < size.height; y++)
            memcpy(image_row(copy, sample, y),
                   image_pixel(from.image, from.layer + sample, area.left, area.bottom + y),
                   sizeof(uint32_t) * size.width * copy->format->words);
    stretch.from = (Plane){.image = copy};
    shift_taps(&stretch.across, -area.left);
    shift_taps(&stretch.up, -area.bottom);
    stretch_run(&stretch);
    shift_taps(&stretch.across, area.left);
    shift_taps(&stretch.up, area.bottom);
    image_release(copy);
}

static void blit_plane(Context *ctx, Stretch stretch, Plane from, Plane to)
{
    stretch.from = from;
    stretch.to = to;
    /* These only wait for drawing: the stretch prepares just the tiles that it needs. */
    pipeline_read(ctx, from.image, (Rect){0});
    pipeline_write(ctx, to.image, (Rect){0});
    if (from.image->has_pending)
        image_begin_drawing(from.image);
    Rect read = stretch_source_area(&stretch);
    Rect written =
        rect_at(stretch.across.first, stretch.up.first, stretch.across.count, stretch.up.count);
    if (from.image == to.image && from.layer == to.layer &&
        !rect_is_empty(rect_intersection(read, written)))
        stretch_from_copy(ctx, stretch, read);
    else
        stretch_run(&stretch);
}

typedef struct {
    Plane from, to;
} PlanePair;

enum { MOST_PAIRS = MAX_DRAW_BUFFERS + 2 };

/* A buffer that either side lacks is left out. Returns the number of pairs. */
static int pair_planes(const Context *ctx, const Framebuffer *source, const Target *target,
                       GLbitfield mask, PlanePair pairs[MOST_PAIRS])
{
    int count = 0;
    Plane color = readback_plane(ctx, source, PIXELS_COLOR);
    for (int i = 0; mask & GL_COLOR_BUFFER_BIT && color.image && i < target->color_count; i++)
        if (target->colors[i].image)
            pairs[count++] = (PlanePair){color, target->colors[i]};
    if (mask & GL_DEPTH_BUFFER_BIT && source->depth.image && target->depth.image)
        pairs[count++] = (PlanePair){source->depth, target->depth};
    if (mask & GL_STENCIL_BUFFER_BIT && source->stencil.image && target->stencil.image)
        pairs[count++] = (PlanePair){source->stencil, target->stencil};
    return count;
}

static bool require_convertible(Context *ctx, PlanePair pair, GLenum filter)
{
    const Format *from = pair.from.image->format, *to = pair.to.image->format;
    REQUIRE_STATE(!from->channels == !to->channels,
                  "one framebuffer holds colour indices and the other does not", false);
    REQUIRE_STATE(from->channels || from->number == to->number,
                  "one depth buffer holds floats and the other does not", false);
    if (!format_is_integer(from) && !format_is_integer(to))
        return true;
    REQUIRE_STATE(from->number == to->number,
                  "integers can go only to and from integers of the same signedness", false);
    REQUIRE_STATE(filter == GL_NEAREST, "integers cannot be filtered", false);
    return true;
}

static int64_t length(const int edges[2])
{
    return (int64_t)edges[1] - edges[0];
}

static bool keeps_size(const BlitEdges *edges)
{
    return llabs(length(edges->source)) == llabs(length(edges->destination));
}

void api_BlitFramebuffer(Context *ctx, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                         GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask,
                         GLenum filter)
{
    const GLbitfield not_color = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    REQUIRE_VALUE(mask, !(mask & ~(GL_COLOR_BUFFER_BIT | not_color)),
                  "made of the colour, depth and stencil bits");
    REQUIRE_ENUM(filter, filter == GL_NEAREST || filter == GL_LINEAR);
    REQUIRE_STATE(filter == GL_NEAREST || !(mask & not_color), "only colours can be filtered");
    Framebuffer source;
    Target target;
    if (!framebuffer_require(ctx, FOR_READING, &source) ||
        !framebuffer_require_target(ctx, &target))
        return;
    PlanePair pairs[MOST_PAIRS];
    int count = pair_planes(ctx, &source, &target, mask, pairs);
    for (int i = 0; i < count; i++)
        if (!require_convertible(ctx, pairs[i], filter))
            return;
    Rect area = framebuffer_writable_area(ctx, &target);
    BlitEdges across = {{srcX0, srcX1}, {dstX0, dstX1}, source.width, area.left, area.right};
    BlitEdges up = {{srcY0, srcY1}, {dstY0, dstY1}, source.height, area.bottom, area.top};
    bool is_scaled = !keeps_size(&across) || !keeps_size(&up);
    REQUIRE_STATE(!is_scaled || !(source.multisampled || target.multisampled),
                  "multisampled pixels cannot be scaled");
    /* GL_RASTERIZER_DISCARD does not apply. */
    if (ctx->fails_condition)
        return;
    Stretch stretch = {.is_linear = filter == GL_LINEAR && is_scaled && !source.indexed,
                       .converts_srgb = ctx->color_buffer.framebuffer_srgb};
    if (!plan_axis(&stretch.across, across, stretch.is_linear) ||
        !plan_axis(&stretch.up, up, stretch.is_linear))
        raise_out_of_memory(ctx);
    for (int i = 0; i < count && stretch.across.count > 0 && stretch.up.count > 0; i++)
        blit_plane(ctx, stretch, pairs[i].from, pairs[i].to);
    free(stretch.across.taps);
    free(stretch.up.taps);
}
