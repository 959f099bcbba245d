#include "api/client_image.h"

#include "api/lists/record.h"
#include "pipeline/buffer_writes.h"
#include "state/watcher.h"

bool require_size(Context *ctx, Extent size)
{
    int width = size.width, height = size.height, depth = size.depth;
    REQUIRE_NOT_NEGATIVE(width, false);
    REQUIRE_NOT_NEGATIVE(height, false);
    REQUIRE_NOT_NEGATIVE(depth, false);
    return true;
}

bool require_pixel_format(Context *ctx, GLenum format, GLenum type, PixelFormat *described)
{
    GLenum error = pixel_format_describe(format, type, described);
    if (LIKELY(error == GL_NO_ERROR))
        return true;
    REQUIRE_ENUM(format, error != GL_INVALID_ENUM || pixel_format_is_known(format), false);
    raise_error(ctx, error, "type %s is not one that format %s can have", enum_name(type),
                enum_name(format));
    return false;
}

static bool find_pixels(Context *ctx, const ClientImage *image, PixelFormat format,
                        PixelBlock *block)
{
    size_t begin, end, offset = (uintptr_t)image->pixels;
    *block = block_lay_out(format, image->store, image->dimensions, image->size, &begin, &end);
    Buffer *buffer = image->store->buffer;
    if (!buffer) {
        if (!image->pixels)
            return true;
        REQUIRE_STATE(end < SIZE_MAX, "the image is larger than any memory", false);
        block->first = (uint8_t *)image->pixels + begin;
        return true;
    }
    REQUIRE_STATE(!buffer->mapped, "the pixel buffer is mapped", false);
    REQUIRE_STATE(format.type_size == 0 || offset % format.type_size == 0,
                  "the offset into the pixel buffer is not a multiple of the type's size", false);
    if (end == 0)
        return true;
    if (offset > buffer->size || end > buffer->size - offset) {
        raise_error(ctx, GL_INVALID_OPERATION,
                    "the image needs %zu bytes from offset %zu, but the pixel buffer has %zu", end,
                    offset, buffer->size);
        return false;
    }
    if (image->store->is_for_packing && !buffer_begin_write(ctx, buffer))
        return false;
    block->first = buffer->data + offset + begin;
    return true;
}

static void report_padding(const Context *ctx, const ClientImage *image, size_t pixel_size)
{
    const PixelStore *store = image->store;
    size_t row_size = image->size.width * pixel_size;
    if (store->alignment == 4 && row_size % 4 && image->size.height > 1 && !store->row_length &&
        !store->skip_rows && !store->skip_pixels && (image->pixels || store->buffer))
        watcher->padded_rows(ctx,
                             &(PaddedRows){store == &ctx->pixel.pack, image->size.width,
                                           image->size.height, row_size, round_up(row_size, 4),
                                           image->format, store->buffer ? NULL : image->pixels});
}

bool client_image_open(Context *ctx, const ClientImage *image, PixelBlock *block)
{
    PixelFormat format;
    if (!require_size(ctx, image->size) ||
        !require_pixel_format(ctx, image->format, image->type, &format) ||
        !find_pixels(ctx, image, format, block))
        return false;
    if (UNLIKELY(ctx->watch))
        report_padding(ctx, image, format.size);
    return true;
}

bool client_colors_open(Context *ctx, const ClientImage *image, PixelBlock *block)
{
    GLenum format = image->format;
    REQUIRE_ENUM(format,
                 format != GL_COLOR_INDEX && format != GL_STENCIL_INDEX &&
                     format != GL_DEPTH_COMPONENT && format != GL_DEPTH_STENCIL,
                 false);
    if (!client_image_open(ctx, image, block))
        return false;
    REQUIRE_STATE(!block->format.is_integer, "the imaging subset takes no integer formats", false);
    return true;
}

typedef struct {
    ImageCommandRun *run;
    ImageCommand command;
    bool has_pixels;
    _Alignas(Vec4) uint8_t pixels[];
} SavedImageCommand;

static void replay_image_command(Context *ctx, const void *blob)
{
    const SavedImageCommand *saved = blob;
    PixelStore tight = PIXEL_STORE_TIGHT;
    ImageCommand command = saved->command;
    command.image.store = &tight;
    command.image.pixels = saved->has_pixels ? saved->pixels : NULL;
    LOCK_SHARED_OBJECTS(ctx);
    saved->run(ctx, &command);
}

void image_command_save(Context *ctx, ImageCommandRun *run, const ImageCommand *command,
                        int largest)
{
    const ClientImage *image = &command->image;
    Extent size = image->size;
    PixelFormat format;
    PixelBlock block = {0};
    bool can_succeed = min_int(size.width, min_int(size.height, size.depth)) >= 0 &&
                       max_int(size.width, max_int(size.height, size.depth)) <= largest &&
                       pixel_format_describe(image->format, image->type, &format) == GL_NO_ERROR;
    if (can_succeed && !find_pixels(ctx, image, format, &block))
        return;
    size_t bytes = block_tight_size(&block);
    REQUIRE_MEMORY(bytes < SIZE_MAX);
    SavedImageCommand *saved = list_append(ctx, replay_image_command, sizeof *saved + bytes);
    if (!saved)
        return;
    *saved = (SavedImageCommand){run, *command, bytes > 0};
    block_copy_tight(&block, saved->pixels);
}
