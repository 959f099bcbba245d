/* Reading pixels (section 4.3.2). */
#include "api/readback.h"

#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/convert.h"
#include "pixels/statistics.h"
#include "state/error.h"
#include "support/memory.h"

#include <stdlib.h>

Plane readback_plane(const Context *ctx, const Framebuffer *buffers, PixelKind kind)
{
    if (kind != PIXELS_COLOR && kind != PIXELS_INDEX)
        return kind == PIXELS_STENCIL ? buffers->stencil : buffers->depth;
    int index = framebuffer_read_index(ctx, buffers);
    return index < 0 ? (Plane){0} : buffers->colors[index];
}

static bool require_readable(Context *ctx, PixelKind kind, Framebuffer *buffers, Plane *plane)
{
    if (!framebuffer_require(ctx, FOR_READING, buffers))
        return false;
    REQUIRE_STATE(!buffers->multisampled || !ctx->pixel.read_framebuffer,
                  "a multisampled framebuffer object can be read only by glBlitFramebuffer", false);
    *plane = readback_plane(ctx, buffers, kind);
    REQUIRE_STATE(plane->image,
                  kind == PIXELS_COLOR || kind == PIXELS_INDEX ? "there is no buffer to read from"
                  : kind == PIXELS_STENCIL                     ? "there is no stencil buffer"
                                                               : "there is no depth buffer",
                  false);
    REQUIRE_STATE(kind != PIXELS_INDEX || buffers->indexed,
                  "colour indices cannot be read from an RGBA buffer", false);
    REQUIRE_STATE(kind != PIXELS_DEPTH_STENCIL || buffers->stencil.image,
                  "there is no stencil buffer", false);
    return true;
}

/* NULL after an error. */
static const Format *require_source(Context *ctx, PixelKind kind, bool is_integer)
{
    Framebuffer buffers;
    Plane plane;
    if (!require_readable(ctx, kind, &buffers, &plane))
        return NULL;
    const Format *format = plane.image->format;
    REQUIRE_STATE(format_is_integer(format) == is_integer,
                  is_integer ? "integers can be read only from an integer buffer"
                             : "the read buffer holds integers, so it needs an integer format",
                  NULL);
    return format;
}

bool readback_check(Context *ctx, PixelKind kind, bool is_integer)
{
    return require_source(ctx, kind, is_integer) != NULL;
}

static bool copy_pixels(Context *ctx, Readback *readback, bool averages)
{
    Rect area = readback->area;
    const Image *image = readback->plane.image;
    int width = area.right - area.left, height = area.top - area.bottom;
    uint32_t *copy = memory_allocate((size_t)width * height * readback->block.format.size);
    REQUIRE_MEMORY(copy, false);
    if (averages)
        for (int y = 0; y < height; y++)
            image_average_samples(image, area.left, area.bottom + y, width,
                                  copy + (size_t)y * width);
    else
        block_copy_tight(&readback->block, (uint8_t *)copy);
    readback->copy = copy;
    readback->block = block_of_words(copy, width, height, image->format);
    return true;
}

bool readback_open(Context *ctx, PixelKind kind, Rect area, Readback *readback)
{
    Framebuffer buffers;
    Plane plane;
    if (!require_readable(ctx, kind, &buffers, &plane))
        return false;
    readback->plane = plane;
    readback->copy = NULL;
    readback->area = rect_intersection(area, (Rect){0, 0, buffers.width, buffers.height});
    if (rect_is_empty(readback->area))
        readback->area = (Rect){0};
    else
        pipeline_read(ctx, plane.image, readback->area);
    readback->block = block_crop(block_of_image(plane.image, plane.layer), readback->area);
    /* Only a window can be multisampled here, so its colours are bytes. */
    if (buffers.multisampled && readback->block.format.kind == PIXELS_COLOR)
        return copy_pixels(ctx, readback, true);
    return true;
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
    const Image *image = source.plane.image;
    bool is_same_image = (uintptr_t)to->first - (uintptr_t)image->mapping < image->mapping_size;
    if (is_same_image && !readback_detach(ctx, &source))
        return false;
    Extent size = {source.block.width, source.block.height, 1};
    Transfer lookup_only = {.state = &ctx->pixel.transfer};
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
    const Format *held = require_source(ctx, described.kind, described.is_integer);
    if (!held)
        return;
    Transfer transfer = context_transfer(ctx, 2);
    if (described.is_integer)
        transfer.color_stages = 0;
    image.size = transfer_result_size(&transfer, described.kind, image.size);
    PixelBlock to;
    if (!client_image_open(ctx, &image, &to))
        return;
    to.format.keeps_range =
        !color_is_clamped(ctx->color_buffer.clamp_read_color, held->number != NUMBER_FLOAT);
    Rect area = rect_at(x, y, width, height);
    if (described.kind != PIXELS_DEPTH_STENCIL) {
        readback_into(ctx, &transfer, area, &to);
    } else {
        PixelBlock depths = block_half(to, PIXELS_DEPTH), stencils = block_half(to, PIXELS_STENCIL);
        readback_into(ctx, &transfer, area, &depths);
        readback_into(ctx, &transfer, area, &stencils);
    }
}
