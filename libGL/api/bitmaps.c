/* Bitmaps (section 3.7), and the polygon stipple, which is unpacked like one. */
#include "api/client_image.h"
#include "api/lists/record.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/spans.h"
#include "state/error.h"
#include "state/programs.h"
#include "support/memory.h"

#include <stdlib.h>

typedef struct {
    int width, height;
    float origin_x, origin_y, move_x, move_y;
} BitmapMetrics;

static ClientImage bitmap_image(const PixelStore *store, int width, int height, const void *bits)
{
    return client_image_2d(store, width, height, GL_COLOR_INDEX, GL_BITMAP, bits);
}

/* A raster position that was meant to be whole often comes out of the projection a little short. */
static int corner_pixel(float raster, float origin)
{
    float position = clamp_float(raster + 0.0001f - origin, -0x1p30f, 0x1p30f);
    int whole = (int)position;
    return whole - (position < (float)whole);
}

/* `bits` is NULL if there is nothing to draw. */
static void draw_bitmap(Context *ctx, const BitmapMetrics *metrics, const uint8_t *bits,
                        size_t stride)
{
    Target target;
    if (UNLIKELY(ctx->pixel.draw_framebuffer) && !framebuffer_require_target(ctx, &target))
        return;
    if (!programs_can_draw(ctx, MODE_WITHOUT_PRIMITIVES) || !ctx->raster.valid)
        return;
    Vec4 *position = &ctx->raster.vertex.window;
    if (ctx->render_mode == GL_FEEDBACK)
        feedback_primitive(ctx, GL_BITMAP_TOKEN, &ctx->raster.vertex, 1);
    else if (ctx->render_mode == GL_RENDER && bits && metrics->width > 0 && metrics->height > 0 &&
             !context_discards_pixels(ctx))
        pipeline_draw_bitmap(ctx, corner_pixel((*position)[0], metrics->origin_x),
                             corner_pixel((*position)[1], metrics->origin_y), metrics->width,
                             metrics->height, bits, stride);
    *position += (Vec4){metrics->move_x, metrics->move_y};
}

/* Rows whose bits must be reversed or shifted first. Only those that can show are. */
static void draw_repacked(Context *ctx, BitmapMetrics metrics, PixelBlock block)
{
    int x = corner_pixel(ctx->raster.vertex.window[0], metrics.origin_x);
    int y = corner_pixel(ctx->raster.vertex.window[1], metrics.origin_y);
    Rect shown = rect_intersection((Rect){0, 0, block.width, block.height},
                                   rect_at(-x, -y, MAX_SURFACE_SIZE, MAX_SURFACE_SIZE));
    if (rect_is_empty(shown)) {
        draw_bitmap(ctx, &metrics, NULL, 0);
        return;
    }
    block = block_crop(block, shown);
    uint8_t *bits = memory_allocate(block_tight_size(&block));
    REQUIRE_MEMORY(bits);
    block_copy_tight(&block, bits);
    metrics.width = block.width;
    metrics.height = block.height;
    metrics.origin_x -= (float)shown.left;
    metrics.origin_y -= (float)shown.bottom;
    draw_bitmap(ctx, &metrics, bits, (block.width + 7) / 8);
    free(bits);
}

void api_Bitmap(Context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
                GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    BitmapMetrics metrics = {width, height, xorig, yorig, xmove, ymove};
    const PixelStore *store = &ctx->pixel.unpack;
    if (LIKELY((width | height) >= 0 && !store->buffer && !store->lsb_first &&
               !(store->row_length | store->skip_pixels | store->skip_rows))) {
        size_t stride =
            (((size_t)width + 7) / 8 + store->alignment - 1) & -(size_t)store->alignment;
        draw_bitmap(ctx, &metrics, bitmap, stride);
        return;
    }
    LOCK_SHARED_OBJECTS_IF(ctx, store->buffer);
    ClientImage image = bitmap_image(store, width, height, bitmap);
    PixelBlock block;
    if (!client_image_open(ctx, &image, &block))
        return;
    if (block_is_empty(&block) || (!store->lsb_first && block.first_bit == 0))
        draw_bitmap(ctx, &metrics, block.first, block.row_stride);
    else
        draw_repacked(ctx, metrics, block);
}

typedef struct {
    BitmapMetrics metrics;
    size_t stride; /* 0 if there are no bits */
    uint8_t bits[];
} SavedBitmap;

static void replay_bitmap(Context *ctx, const void *blob)
{
    const SavedBitmap *saved = blob;
    draw_bitmap(ctx, &saved->metrics, saved->stride ? saved->bits : NULL, saved->stride);
}

void save_Bitmap(Context *ctx, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
                 GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    if (width < 0 || height < 0) {
        list_append_error(ctx, GL_INVALID_VALUE, "a bitmap has a negative width or height");
        return;
    }
    LOCK_SHARED_OBJECTS_IF(ctx, ctx->pixel.unpack.buffer);
    ClientImage image = bitmap_image(&ctx->pixel.unpack, width, height, bitmap);
    PixelBlock block;
    if (!client_image_open(ctx, &image, &block))
        return;
    size_t size = block_tight_size(&block);
    REQUIRE_MEMORY(size < SIZE_MAX);
    SavedBitmap *saved = list_append(ctx, replay_bitmap, sizeof *saved + size);
    if (!saved)
        return;
    *saved = (SavedBitmap){{width, height, xorig, yorig, xmove, ymove}, size ? size / height : 0};
    block_copy_tight(&block, saved->bits);
}

enum { STIPPLE_SIZE = 32 };

static void load_stipple(Context *ctx, const ImageCommand *command)
{
    PixelBlock block;
    if (!client_image_open(ctx, &command->image, &block) || block_is_empty(&block))
        return;
    uint8_t bytes[STIPPLE_SIZE][STIPPLE_SIZE / 8];
    block_copy_tight(&block, bytes[0]);
    for (int y = 0; y < STIPPLE_SIZE; y++) {
        uint32_t row = 0;
        for (int byte = 0; byte < STIPPLE_SIZE / 8; byte++)
            row |= (uint32_t)reverse_bits(bytes[y][byte]) << 8 * byte;
        ctx->polygon_stipple[y] = row;
    }
    ctx->dirty |= DIRTY_FRAGMENT;
}

DEFINE_IMAGE_COMMAND(PolygonStipple, (const GLubyte *mask), load_stipple, STIPPLE_SIZE,
                     .image = bitmap_image(&ctx->pixel.unpack, STIPPLE_SIZE, STIPPLE_SIZE, mask))

void api_GetPolygonStipple(Context *ctx, GLubyte *mask)
{
    ClientImage image = bitmap_image(&ctx->pixel.pack, STIPPLE_SIZE, STIPPLE_SIZE, mask);
    PixelBlock block;
    if (!client_image_open(ctx, &image, &block) || block_is_empty(&block))
        return;
    for (int y = 0; y < STIPPLE_SIZE; y++) {
        uint32_t bits[STIPPLE_SIZE];
        for (int x = 0; x < STIPPLE_SIZE; x++)
            bits[x] = ctx->polygon_stipple[y] >> x;
        span_write_indices(&block, 0, y, STIPPLE_SIZE, bits);
    }
}
