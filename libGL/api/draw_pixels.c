/* Drawing and copying rectangles of pixels (sections 3.6.4 and 4.3.3). */
#include "api/readback.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/statistics.h"
#include "pixels/zoom.h"
#include "state/error.h"
#include "state/programs.h"
#include "support/memory.h"

#include <limits.h>
#include <stdlib.h>

/* A strip this large stays in the cache between its conversion and its drawing. */
enum { STRIP_WORDS = 1 << 15 };

/* Writing in place has to wait for earlier drawing, which a small image is not worth. */
enum { FEWEST_PIXELS_IN_PLACE = 1 << 14 };

typedef struct {
    Target target;
    Transfer transfer;
    bool is_depth_stencil; /* such pixels skip the fragment operations, as stencil values do */
    double x, y;           /* where the source's corner goes */
} Drawing;

static bool begin_drawing(Context *ctx, PixelKind kind, Drawing *drawing)
{
    Target *target = &drawing->target;
    if (!framebuffer_require_target(ctx, target))
        return false;
    bool both = kind == PIXELS_DEPTH_STENCIL;
    REQUIRE_STATE(kind != PIXELS_COLOR || !target->indexed,
                  "RGBA pixels cannot be drawn in colour-index mode", false);
    REQUIRE_STATE((kind != PIXELS_DEPTH && !both) || target->depth.image,
                  "there is no depth buffer", false);
    REQUIRE_STATE((kind != PIXELS_STENCIL && !both) || target->stencil.image,
                  "there is no stencil buffer", false);
    drawing->transfer = context_transfer(ctx, 2);
    drawing->is_depth_stencil = both;
    drawing->x = ctx->raster.vertex.window[0];
    drawing->y = ctx->raster.vertex.window[1];
    return true;
}

/* False if there is nothing to rasterise. */
static bool reaches_framebuffer(Context *ctx, GLenum token)
{
    if (!programs_can_draw(ctx, MODE_WITHOUT_PRIMITIVES))
        return false;
    if (ctx->raster.valid && ctx->render_mode == GL_FEEDBACK)
        feedback_primitive(ctx, token, &ctx->raster.vertex, 1);
    return ctx->raster.valid && ctx->render_mode == GL_RENDER && !context_discards_pixels(ctx);
}

static void store_strip(Context *ctx, Plane plane, uint32_t mask, Rect area, const uint32_t *words)
{
    int width = area.right - area.left;
    pipeline_write_layers(ctx, plane.image, area, plane.layer, plane.image->samples);
    for (int sample = 0; sample < plane.image->samples; sample++)
        for (int y = area.bottom; y < area.top; y++)
            words_merge(image_row(plane.image, plane.layer + sample, y) + area.left,
                        words + (y - area.bottom) * width, width, (WordMerge){mask, ~mask, 0});
}

static void draw_strip(Context *ctx, const Drawing *drawing, const Zoom *zoom, Rect area,
                       const uint32_t *words)
{
    PixelKind kind = zoom->line.format.kind;
    const Target *target = &drawing->target;
    int width = area.right - area.left, height = area.top - area.bottom;
    if (kind == PIXELS_STENCIL)
        store_strip(ctx, target->stencil, ctx->stencil.faces[0].write_mask, area, words);
    else if (drawing->is_depth_stencil)
        store_strip(ctx, target->depth, ctx->depth.write_mask ? ~0u : 0, area, words);
    else if (zoom->words > 1)
        pipeline_draw_wide_pixels(ctx, area.left, area.bottom, width, height, (const Vec4 *)words,
                                  width);
    else
        pipeline_draw_pixels(ctx, area.left, area.bottom, width, height,
                             kind == PIXELS_DEPTH ? NULL : words,
                             kind == PIXELS_DEPTH ? words : NULL, width);
}

static void draw_in_strips(Context *ctx, const Drawing *drawing, const Zoom *zoom)
{
    Rect area = zoom->area;
    int stride = (area.right - area.left) * zoom->words;
    int rows = min_int(STRIP_WORDS / stride, area.top - area.bottom);
    uint32_t *words = memory_allocate((size_t)stride * rows * sizeof *words);
    REQUIRE_MEMORY(words);
    for (int y = area.bottom; y < area.top; y += rows) {
        Rect strip = {area.left, y, area.right, min_int(y + rows, area.top)};
        zoom_rows(zoom, y, strip.top - y, words, stride);
        draw_strip(ctx, drawing, zoom, strip, words);
    }
    free(words);
}

/* The colour buffer that an image can be converted straight into, if there is one. */
static const Plane *plane_in_place(Context *ctx, const Drawing *drawing, PixelKind kind, Rect area)
{
    int pixels = (area.right - area.left) * (area.top - area.bottom);
    return kind == PIXELS_COLOR && pixels >= FEWEST_PIXELS_IN_PLACE &&
                   pipeline_only_stores_colors(ctx)
               ? &drawing->target.colors[0]
               : NULL;
}

static void draw_in_place(Context *ctx, const Plane *plane, const Zoom *zoom)
{
    Rect area = zoom->area;
    pipeline_write_layers(ctx, plane->image, area, plane->layer, 1);
    zoom_rows(zoom, area.bottom, area.top - area.bottom,
              image_row(plane->image, plane->layer, area.bottom) + area.left,
              plane->image->storage.stride);
}

static const Format *strip_format(Context *ctx, const Drawing *drawing, PixelKind kind)
{
    switch (kind) {
    case PIXELS_DEPTH: return drawing->target.depth.image->format;
    case PIXELS_COLOR:
        return &formats[pipeline_takes_wide_pixels(ctx) ? FORMAT_RGBA32F : FORMAT_RGBA8];
    default: return &formats[kind == PIXELS_INDEX ? FORMAT_INDEX8 : FORMAT_STENCIL8];
    }
}

static void draw_block(Context *ctx, const Drawing *drawing, const PixelBlock *source)
{
    PixelKind kind = source->format.kind;
    if (kind == PIXELS_INDEX && !drawing->target.indexed)
        kind = PIXELS_COLOR;
    if (block_is_empty(source) || !statistics_gather(&drawing->transfer, source, kind))
        return;
    Extent size =
        transfer_result_size(&drawing->transfer, kind, (Extent){source->width, source->height, 1});
    Zoom zoom;
    zoom.across = (ZoomAxis){drawing->x, ctx->pixel.transfer.mode.zoom_x, size.width};
    zoom.up = (ZoomAxis){drawing->y, ctx->pixel.transfer.mode.zoom_y, size.height};
    zoom.area = zoom_area(zoom.across, zoom.up, framebuffer_writable_area(ctx, &drawing->target));
    if (rect_is_empty(zoom.area))
        return;
    const Plane *plane = plane_in_place(ctx, drawing, kind, zoom.area);
    const Format *format = plane ? plane->image->format : strip_format(ctx, drawing, kind);
    REQUIRE_MEMORY(zoom_begin(&zoom, &drawing->transfer, source, format));
    if (plane)
        draw_in_place(ctx, plane, &zoom);
    else
        draw_in_strips(ctx, drawing, &zoom);
    zoom_end(&zoom);
}

static void draw_pixels(Context *ctx, const ImageCommand *command)
{
    PixelBlock source;
    Drawing drawing;
    REQUIRE_STATE(!pixel_format_is_integer(command->image.format),
                  "pixels of an integer format cannot be drawn");
    if (!client_image_open(ctx, &command->image, &source) ||
        !begin_drawing(ctx, source.format.kind, &drawing) ||
        !reaches_framebuffer(ctx, GL_DRAW_PIXEL_TOKEN))
        return;
    if (drawing.is_depth_stencil) {
        PixelBlock depths = block_half(source, PIXELS_DEPTH);
        draw_block(ctx, &drawing, &depths);
        source = block_half(source, PIXELS_STENCIL);
    }
    draw_block(ctx, &drawing, &source);
}

DEFINE_IMAGE_COMMAND(DrawPixels,
                     (GLsizei width, GLsizei height, GLenum format, GLenum type,
                      const void *pixels),
                     draw_pixels, INT_MAX, UNPACKED(2, width, height, 1))

static bool is_drawn_to(const Target *target, const Image *image)
{
    for (int i = 0; i < target->color_count; i++)
        if (target->colors[i].image == image)
            return true;
    return target->depth.image == image || target->stencil.image == image;
}

static void copy_plane(Context *ctx, Drawing drawing, PixelKind kind, Rect area)
{
    Readback source;
    if (!readback_open(ctx, kind, area, &source))
        return;
    drawing.x += ((double)source.area.left - area.left) * ctx->pixel.transfer.mode.zoom_x;
    drawing.y += ((double)source.area.bottom - area.bottom) * ctx->pixel.transfer.mode.zoom_y;
    if (!is_drawn_to(&drawing.target, source.plane.image) || readback_detach(ctx, &source))
        draw_block(ctx, &drawing, &source.block);
    readback_close(&source);
}

void api_CopyPixels(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type)
{
    if (!require_size(ctx, (Extent){width, height, 1}))
        return;
    REQUIRE_ENUM(type, type == GL_COLOR || type == GL_DEPTH || type == GL_STENCIL ||
                           type == GL_DEPTH_STENCIL);
    bool is_indexed = ctx->format.indexed && !ctx->pixel.read_framebuffer;
    PixelKind kind = type == GL_COLOR     ? (is_indexed ? PIXELS_INDEX : PIXELS_COLOR)
                     : type == GL_DEPTH   ? PIXELS_DEPTH
                     : type == GL_STENCIL ? PIXELS_STENCIL
                                          : PIXELS_DEPTH_STENCIL;
    Drawing drawing;
    if (!begin_drawing(ctx, kind, &drawing) || !readback_check(ctx, kind, false) ||
        !reaches_framebuffer(ctx, GL_COPY_PIXEL_TOKEN))
        return;
    Rect area = rect_at(x, y, width, height);
    if (drawing.is_depth_stencil)
        copy_plane(ctx, drawing, PIXELS_DEPTH, area);
    copy_plane(ctx, drawing, drawing.is_depth_stencil ? PIXELS_STENCIL : kind, area);
}
