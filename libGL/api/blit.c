/* glBlitFramebuffer (GL_ARB_framebuffer_object, section 4.3.3). */
#include "api/readback.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/resample.h"
#include "state/error.h"
#include "support/memory.h"

#include <stdlib.h>

/* One axis of a blit: a tap for each destination pixel from `first` whose source exists. */
typedef struct {
    int first, count;
    int source_first, source_end; /* the pixels that the taps reach; they count from the first */
    Tap *taps;
} BlitAxis;

typedef struct {
    int source[2], destination[2]; /* the edges, as given */
    int source_size;
    int low, high; /* the destination pixels that may be written */
} BlitEdges;

static bool plan_axis(BlitAxis *axis, BlitEdges edges, bool is_linear)
{
    const int *from = edges.source, *to = edges.destination;
    int low = max_int(edges.low, min_int(to[0], to[1]));
    int high = from[0] == from[1] ? low : min_int(edges.high, max_int(to[0], to[1]));
    *axis = (BlitAxis){.source_first = edges.source_size};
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
        axis->source_first = min_int(axis->source_first, tap.first);
        axis->source_end = max_int(axis->source_end, tap.second + 1);
    }
    for (int i = 0; i < axis->count; i++) {
        axis->taps[i].first -= axis->source_first;
        axis->taps[i].second -= axis->source_first;
    }
    return true;
}

typedef struct {
    Framebuffer source;
    Target target;
    BlitAxis across, up;
    bool is_linear, is_shift; /* the second if columns keep their size and order */
} Blit;

/* Channels that the source lacks read as 0, or as 1 for alpha. */
static WordMerge merge_for(GLenum source_format, Plane to)
{
    unsigned channels = base_format_channels(source_format);
    if (!channels)
        return (WordMerge){.keep = UINT32_MAX};
    Vec4 kept = {channels >> RED & 1, channels >> GREEN & 1, channels >> BLUE & 1, 1};
    return (WordMerge){.keep = pack_color(kept),
                       .set = to.opaque || !(channels >> ALPHA) ? 0xff000000 : 0};
}

static void blit_layer(const Blit *blit, const Readback *source, Plane to, int sample)
{
    const BlitAxis *across = &blit->across;
    WordMerge merge = merge_for(source->base_format, to);
    for (int y = 0; y < blit->up.count; y++) {
        Tap rows = blit->up.taps[y];
        const uint32_t *lower = (const uint32_t *)block_address(&source->block, 0, rows.first);
        const uint32_t *upper = (const uint32_t *)block_address(&source->block, 0, rows.second);
        uint32_t *out = image_row(to.image, to.layer + sample, blit->up.first + y) + across->first;
        const uint32_t *row = out;
        if (blit->is_linear)
            resample_colors(lower, upper, rows.weight, across->taps, across->count, out);
        else if (blit->is_shift)
            row = lower;
        else
            resample_nearest(lower, across->taps, across->count, out);
        words_merge(out, row, across->count, merge);
    }
}

static void blit_plane(Context *ctx, const Blit *blit, PixelKind kind, Plane to)
{
    const BlitAxis *across = &blit->across, *up = &blit->up;
    Rect from = {across->source_first, up->source_first, across->source_end, up->source_end};
    bool by_sample = blit->source.multisampled && blit->target.multisampled;
    Framebuffer buffers = blit->source;
    buffers.multisampled &= !by_sample;
    for (int sample = 0; sample < (blit->target.multisampled ? SAMPLE_COUNT : 1); sample++) {
        Readback source;
        if (!readback_open_plane(ctx, &buffers, kind, from, &source))
            return;
        if (by_sample)
            source.block =
                block_crop(block_of_image(source.plane.image, sample, source.base_format), from);
        if (source.plane.image != to.image || readback_detach(ctx, &source)) {
            pipeline_write(ctx, to.image,
                           rect_at(across->first, up->first, across->count, up->count));
            blit_layer(blit, &source, to, sample);
        }
        readback_close(&source);
    }
}

/* A buffer that either side lacks is left out. */
static void blit_planes(Context *ctx, const Blit *blit, GLbitfield mask)
{
    const Target *target = &blit->target;
    if (mask & GL_COLOR_BUFFER_BIT && framebuffer_read_index(ctx, &blit->source) >= 0)
        for (int i = 0; i < target->color_count; i++)
            blit_plane(ctx, blit, PIXELS_COLOR, target->colors[i]);
    if (mask & GL_DEPTH_BUFFER_BIT && blit->source.depth.image && target->depth.image)
        blit_plane(ctx, blit, PIXELS_DEPTH, target->depth);
    if (mask & GL_STENCIL_BUFFER_BIT && blit->source.stencil.image && target->stencil.image)
        blit_plane(ctx, blit, PIXELS_STENCIL, target->stencil);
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
    Blit blit = {0};
    if (!framebuffer_require(ctx, FOR_READING, &blit.source) ||
        !framebuffer_require_target(ctx, &blit.target))
        return;
    REQUIRE_STATE(blit.source.indexed == blit.target.indexed || !(mask & GL_COLOR_BUFFER_BIT),
                  "one framebuffer holds colour indices and the other does not");
    Rect area = framebuffer_writable_area(ctx, &blit.target);
    BlitEdges across = {{srcX0, srcX1}, {dstX0, dstX1}, blit.source.width, area.left, area.right};
    BlitEdges up = {{srcY0, srcY1}, {dstY0, dstY1}, blit.source.height, area.bottom, area.top};
    bool is_scaled = !keeps_size(&across) || !keeps_size(&up);
    REQUIRE_STATE(!is_scaled || !(blit.source.multisampled || blit.target.multisampled),
                  "multisampled pixels cannot be scaled");
    blit.is_linear = filter == GL_LINEAR && is_scaled && !blit.source.indexed;
    blit.is_shift = length(across.source) == length(across.destination);
    if (!plan_axis(&blit.across, across, blit.is_linear) ||
        !plan_axis(&blit.up, up, blit.is_linear))
        raise_out_of_memory(ctx);
    else if (blit.across.count > 0 && blit.up.count > 0)
        blit_planes(ctx, &blit, mask);
    free(blit.across.taps);
    free(blit.up.taps);
}
