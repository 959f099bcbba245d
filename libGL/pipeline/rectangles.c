/* What is drawn straight in window coordinates: clears, bitmaps and images. */
#include "pipeline/recorder.h"

#include <string.h>

enum {
    MARGIN_ROWS = 3, /* blocks overhang a rectangle by up to this much on any side */
    MARGIN_BYTES = 16,
    STRIP_PIXELS = 64 << 10,
};

void pipeline_clear(Context *ctx, GLbitfield buffers)
{
    if (!prepare_state(ctx))
        return;
    const Target *target = &ctx->pipeline->batch.target;
    const ColorBufferGroup *color = &ctx->color_buffer;
    uint32_t stencil_mask = ctx->stencil.faces[0].write_mask & STENCIL_MAX;
    Clear wanted = {.command.kind = COMMAND_CLEAR, .box = scissor_box(ctx)};
    if (buffers & GL_COLOR_BUFFER_BIT && target->color_count) {
        float index = clamp_float(color->clear_index, -0x1p30f, 0x1p30f);
        wanted.values[CLEAR_COLOR] =
            target->indexed ? (uint32_t)(int)index & INDEX_MAX : pack_color(color->clear_color);
        wanted.masks[CLEAR_COLOR] = color_write_mask(ctx);
    }
    if (buffers & GL_DEPTH_BUFFER_BIT && target->depth.image && ctx->depth.write_mask) {
        wanted.values[CLEAR_DEPTH] = unit_to_fixed(ctx->depth.clear_value, DEPTH_MAX);
        wanted.masks[CLEAR_DEPTH] = UINT32_MAX;
    }
    if (buffers & GL_STENCIL_BUFFER_BIT && target->stencil.image) {
        wanted.values[CLEAR_STENCIL] = ctx->stencil.clear_value & STENCIL_MAX;
        wanted.masks[CLEAR_STENCIL] = stencil_mask == STENCIL_MAX ? UINT32_MAX : stencil_mask;
    }
    if (rect_is_empty(wanted.box) || !(wanted.masks[0] | wanted.masks[1] | wanted.masks[2]))
        return;
    Clear *clear = batch_memory(ctx, sizeof *clear);
    if (clear) {
        *clear = wanted;
        batch_add(&ctx->pipeline->batch, &clear->command, DRAW_COST);
    }
}

/* Room for one more rectangle, among others like it if possible. NULL if nothing can be drawn. */
static RectangleDraw *open_rectangles(Context *ctx, bool are_bitmaps)
{
    Pipeline *pipeline = ctx->pipeline;
    RectangleDraw *draw = pipeline->open_rectangles;
    if (LIKELY(draw && !ctx->dirty && draw->are_bitmaps && are_bitmaps &&
               draw->count < MAX_RECTANGLES))
        return draw;
    const FragmentState *fragment = prepare_state(ctx) ? copy_fragment_state(ctx) : NULL;
    size_t size = offsetof(RectangleDraw, rectangles[are_bitmaps ? MAX_RECTANGLES : 1]);
    draw = fragment ? batch_memory(ctx, size) : NULL;
    if (draw) {
        draw->command.kind = COMMAND_RECTANGLES;
        draw->fragment = fragment;
        draw->are_bitmaps = are_bitmaps;
        draw->count = 0;
    }
    return pipeline->open_rectangles = draw;
}

/* Fills in all but the pixels; the caller counts it once those are there. */
static PixelRectangle *start_rectangle(Context *ctx, RectangleDraw *draw, Rect box)
{
    const WindowVertex *raster = &ctx->raster.vertex;
    WindowVertex *vertex = NULL;
    if (UNLIKELY(draw->fragment->shading & ~SHADE_AND_WRITE)) {
        vertex = batch_memory(ctx, sizeof *vertex);
        if (!vertex)
            return NULL;
        *vertex = *raster;
    }
    PixelRectangle *rectangle = &draw->rectangles[draw->count];
    *rectangle = (PixelRectangle){
        .box = box, .color = raster->color, .depth = raster->window[2], .vertex = vertex};
    return rectangle;
}

/* Returns where the first row went; the margins around the copy hold anything. */
static void *copy_rows(Context *ctx, const void *rows, size_t stride, size_t size, int count)
{
    size_t margin = MARGIN_ROWS * size + MARGIN_BYTES;
    char *copy = batch_memory(ctx, count * size + 2 * margin);
    if (!copy)
        return NULL;
    copy += margin;
    if (size == stride)
        return memcpy(copy, rows, count * size);
    for (int y = 0; y < count; y++)
        memcpy(copy + y * size, (const char *)rows + y * stride, size);
    return copy;
}

void pipeline_draw_bitmap(Context *ctx, int x, int y, int width, int height, const uint8_t *bits,
                          size_t stride)
{
    RectangleDraw *draw = open_rectangles(ctx, true);
    Rect box = rect_intersection(ctx->pipeline->geometry.scissor, rect_at(x, y, width, height));
    PixelRectangle *bitmap = draw && !rect_is_empty(box) ? start_rectangle(ctx, draw, box) : NULL;
    if (!bitmap)
        return;
    size_t first_byte = (size_t)(box.left - x) / 8;
    size_t size = ((size_t)(box.right - x) + 7) / 8 - first_byte;
    bitmap->first_bit = (box.left - x) % 8;
    bitmap->stride = (int)size;
    bitmap->data = copy_rows(ctx, bits + (size_t)(box.bottom - y) * stride + first_byte, stride,
                             size, box.top - box.bottom);
    draw->count += bitmap->data != NULL;
}

static const uint32_t *copy_pixels(Context *ctx, const uint32_t *pixels, size_t offset,
                                   size_t stride, Rect box)
{
    return copy_rows(ctx, pixels + offset, stride * sizeof *pixels,
                     (box.right - box.left) * sizeof *pixels, box.top - box.bottom);
}

void pipeline_draw_pixels(Context *ctx, int x, int y, int width, int height, const uint32_t *colors,
                          const uint32_t *depths, size_t stride)
{
    Pipeline *pipeline = ctx->pipeline;
    if (!prepare_state(ctx))
        return;
    Rect whole = rect_intersection(pipeline->geometry.scissor, rect_at(x, y, width, height));
    if (rect_is_empty(whole))
        return;
    /* In strips, so that the batch can be finished between them if it fills up. */
    int rows = max_int(STRIP_PIXELS / (whole.right - whole.left), 4) & ~3;
    for (Rect box = whole; box.bottom < whole.top; box.bottom = box.top) {
        box.top = min_int(box.bottom + rows, whole.top);
        RectangleDraw *draw = open_rectangles(ctx, false);
        PixelRectangle *image = draw ? start_rectangle(ctx, draw, box) : NULL;
        if (!image)
            return;
        size_t offset = (size_t)(box.bottom - y) * stride + (box.left - x);
        image->stride = box.right - box.left;
        if (colors && !(image->data = copy_pixels(ctx, colors, offset, stride, box)))
            return;
        if (depths && !(image->depths = copy_pixels(ctx, depths, offset, stride, box)))
            return;
        draw->count = 1;
    }
}

bool pipeline_only_stores_colors(Context *ctx)
{
    const FragmentState *state = &ctx->pipeline->fragment;
    return prepare_state(ctx) && only_stores_colors(state, state->shading);
}
