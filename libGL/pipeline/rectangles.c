/* What is drawn straight in window coordinates: bitmaps and images. */
#include "pipeline/recorder.h"

#include <string.h>

enum {
    MARGIN_ROWS = 3, /* blocks overhang a rectangle by up to this much on any side */
    MARGIN_BYTES = 16,
    STRIP_PIXELS = 64 << 10,
};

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
    Rect box =
        rect_intersection(ctx->pipeline->geometry.raster.scissor, rect_at(x, y, width, height));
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

static const void *copy_pixels(Context *ctx, const void *pixels, size_t size, size_t offset,
                               size_t stride, Rect box)
{
    return copy_rows(ctx, (const char *)pixels + offset * size, stride * size,
                     (box.right - box.left) * size, box.top - box.bottom);
}

/* Any of them may be NULL. */
typedef struct {
    const uint32_t *colors, *depths;
    const Vec4 *wide_colors;
    size_t stride;
} Pixels;

static bool copy_image(Context *ctx, PixelRectangle *image, const Pixels *pixels, size_t offset)
{
    const Rect box = image->box;
    const size_t word = sizeof(uint32_t), stride = pixels->stride;
    image->stride = box.right - box.left;
    if (pixels->colors)
        image->data = copy_pixels(ctx, pixels->colors, word, offset, stride, box);
    if (pixels->depths)
        image->depths = copy_pixels(ctx, pixels->depths, word, offset, stride, box);
    if (pixels->wide_colors)
        image->wide_colors =
            copy_pixels(ctx, pixels->wide_colors, sizeof(Vec4), offset, stride, box);
    return !pixels->colors == !image->data && !pixels->depths == !image->depths &&
           !pixels->wide_colors == !image->wide_colors;
}

static void draw_image(Context *ctx, int x, int y, int width, int height, const Pixels *pixels)
{
    Pipeline *pipeline = ctx->pipeline;
    if (!prepare_state(ctx))
        return;
    Rect whole = rect_intersection(pipeline->geometry.raster.scissor, rect_at(x, y, width, height));
    if (rect_is_empty(whole))
        return;
    /* In strips, so that the batch can be finished between them if it fills up. */
    int rows = max_int(STRIP_PIXELS / (whole.right - whole.left), 4) & ~3;
    for (Rect box = whole; box.bottom < whole.top; box.bottom = box.top) {
        box.top = min_int(box.bottom + rows, whole.top);
        RectangleDraw *draw = open_rectangles(ctx, false);
        PixelRectangle *image = draw ? start_rectangle(ctx, draw, box) : NULL;
        if (!image || !copy_image(ctx, image, pixels,
                                  (size_t)(box.bottom - y) * pixels->stride + (box.left - x)))
            return;
        draw->count = 1;
    }
}

void pipeline_draw_pixels(Context *ctx, int x, int y, int width, int height, const uint32_t *colors,
                          const uint32_t *depths, size_t stride)
{
    draw_image(ctx, x, y, width, height, &(Pixels){colors, depths, NULL, stride});
}

void pipeline_draw_wide_pixels(Context *ctx, int x, int y, int width, int height,
                               const Vec4 *colors, size_t stride)
{
    if (pipeline_takes_wide_pixels(ctx))
        draw_image(ctx, x, y, width, height, &(Pixels){.wide_colors = colors, .stride = stride});
}

bool pipeline_takes_wide_pixels(Context *ctx)
{
    return prepare_state(ctx) && ctx->pipeline->fragment.program;
}

bool pipeline_only_stores_colors(Context *ctx)
{
    const FragmentState *state = &ctx->pipeline->fragment;
    return prepare_state(ctx) && only_stores_colors(state, state->shading);
}
