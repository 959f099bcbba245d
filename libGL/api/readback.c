/* Reading pixels (section 4.3.2). */
#include "api/readback.h"

#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/convert.h"
#include "pixels/statistics.h"
#include "state/error.h"
#include "support/memory.h"

#include <stdlib.h>

static bool require_readable(Context *ctx, PixelKind kind, Framebuffer *buffers)
{
    if (!framebuffer_require(ctx, FOR_READING, buffers))
        return false;
    REQUIRE_STATE(!buffers->multisampled || !ctx->pixel.read_framebuffer,
                  "a multisampled framebuffer object can be read only by glBlitFramebuffer", false);
    if (kind == PIXELS_COLOR || kind == PIXELS_INDEX) {
        REQUIRE_STATE(framebuffer_read_index(ctx, buffers) >= 0, "there is no buffer to read from",
                      false);
        REQUIRE_STATE(kind == PIXELS_COLOR || buffers->indexed,
                      "colour indices cannot be read from an RGBA buffer", false);
        return true;
    }
    REQUIRE_STATE(kind == PIXELS_STENCIL || buffers->depth.image, "there is no depth buffer",
                  false);
    REQUIRE_STATE(kind == PIXELS_DEPTH || buffers->stencil.image, "there is no stencil buffer",
                  false);
    return true;
}

bool readback_check(Context *ctx, PixelKind kind)
{
    Framebuffer buffers;
    return require_readable(ctx, kind, &buffers);
}

static bool copy_pixels(Context *ctx, Readback *readback, bool averages)
{
    Rect area = readback->area;
    int width = area.right - area.left, height = area.top - area.bottom;
    uint32_t *copy = memory_allocate((size_t)width * height * sizeof *copy);
    REQUIRE_MEMORY(copy, false);
    if (averages)
        for (int y = 0; y < height; y++)
            image_average_samples(readback->plane.image, area.left, area.bottom + y, width,
                                  copy + (size_t)y * width);
    else
        block_copy_tight(&readback->block, (uint8_t *)copy);
    readback->copy = copy;
    readback->block = block_of_words(copy, width, height, readback->base_format);
    return true;
}

bool readback_open_plane(Context *ctx, const Framebuffer *buffers, PixelKind kind, Rect area,
                         Readback *readback)
{
    if (kind == PIXELS_DEPTH || kind == PIXELS_STENCIL) {
        readback->plane = kind == PIXELS_DEPTH ? buffers->depth : buffers->stencil;
        readback->base_format = kind == PIXELS_DEPTH ? GL_DEPTH_COMPONENT : GL_STENCIL_INDEX;
    } else {
        int index = framebuffer_read_index(ctx, buffers);
        readback->plane = buffers->colors[index];
        readback->base_format = framebuffer_color_format(buffers, index);
    }
    readback->copy = NULL;
    readback->area = rect_intersection(area, (Rect){0, 0, buffers->width, buffers->height});
    if (rect_is_empty(readback->area))
        readback->area = (Rect){0};
    else
        pipeline_read(ctx, readback->plane.image, readback->area);
    readback->block = block_crop(
        block_of_image(readback->plane.image, readback->plane.layer, readback->base_format),
        readback->area);
    if (buffers->multisampled && readback->block.format.kind == PIXELS_COLOR)
        return copy_pixels(ctx, readback, true);
    return true;
}

bool readback_open(Context *ctx, PixelKind kind, Rect area, Readback *readback)
{
    Framebuffer buffers;
    return require_readable(ctx, kind, &buffers) &&
           readback_open_plane(ctx, &buffers, kind, area, readback);
}

bool readback_detach(Context *ctx, Readback *readback)
{
    return readback->copy || copy_pixels(ctx, readback, false);
}

void readback_close(Readback *readback)
{
    free(readback->copy);
}

bool readback_into(Context *ctx, const Transfer *transfer, Rect area, const PixelBlock *to)
{
    PixelKind kind = to->format.kind;
    Readback source;
    if (!readback_open(ctx, kind, area, &source))
        return false;
    Extent size = {source.block.width, source.block.height, 1};
    Transfer lookup_only = {.state = &ctx->pixel};
    if (transfer)
        size = transfer_result_size(transfer, kind, size);
    bool is_kept = !transfer || statistics_gather(transfer, &source.block, kind);
    if (is_kept && size.width > 0 && size.height > 0 && !block_is_empty(to)) {
        PixelBlock part =
            block_crop(*to, rect_at(source.area.left - area.left, source.area.bottom - area.bottom,
                                    size.width, size.height));
        pixels_convert(transfer ? transfer : &lookup_only, &source.block, &part);
    }
    readback_close(&source);
    return true;
}

void api_ReadPixels(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                    GLenum type, void *pixels)
{
    ClientImage image = client_image_2d(&ctx->pixel.pack, width, height, format, type, pixels);
    PixelFormat described;
    if (!require_size(ctx, image.size) || !require_pixel_format(ctx, format, type, &described))
        return;
    Transfer transfer = context_transfer(ctx, 2);
    image.size = transfer_result_size(&transfer, described.kind, image.size);
    PixelBlock to;
    if (!client_image_open(ctx, &image, &to))
        return;
    Rect area = rect_at(x, y, width, height);
    if (described.kind != PIXELS_DEPTH_STENCIL) {
        readback_into(ctx, &transfer, area, &to);
    } else if (readback_check(ctx, PIXELS_DEPTH_STENCIL)) {
        PixelBlock depths = block_half(to, PIXELS_DEPTH), stencils = block_half(to, PIXELS_STENCIL);
        readback_into(ctx, &transfer, area, &depths);
        readback_into(ctx, &transfer, area, &stencils);
    }
}
