/* Defining and changing the images of textures (sections 3.8.3 and 3.8.4). */
#include "api/readback.h"
#include "api/textures.h"
#include "generated/dispatch.h"
#include "pixels/convert.h"
#include "pixels/statistics.h"

enum { LARGEST_IMAGE = MAX_SURFACE_SIZE + 2 + MAX_FILTER_SIZE };

/* Where an image comes from: the program, or else the read framebuffer. */
typedef struct {
    const ClientImage *image;
    int x, y, dimensions;
    Extent given; /* before convolution */

    Extent size;
    Transfer transfer;
    PixelBlock block;
} Source;

static Source client_source(const ClientImage *image)
{
    return (Source){.image = image, .dimensions = image->dimensions, .given = image->size};
}

/* The checks that touch no pixel, for an image of `stored`. */
static bool check_source(Context *ctx, Source *source, const Format *stored)
{
    PixelKind kind = pixel_kind_of_texture(stored);
    bool is_integer = format_is_integer(stored);
    if (!require_size(ctx, source->given))
        return false;
    source->transfer = context_transfer(ctx, source->dimensions);
    if (is_integer)
        source->transfer.color_stages = 0;
    source->size = transfer_result_size(&source->transfer, kind, source->given);
    if (!source->image)
        return readback_check(ctx, kind, is_integer);
    GLenum format = source->image->format;
    PixelFormat described;
    if (!require_pixel_format(ctx, format, source->image->type, &described))
        return false;
    bool gives_depths = format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL;
    REQUIRE_STATE(gives_depths == (kind != PIXELS_COLOR),
                  "of the format and the internal format, only one is for depths", false);
    REQUIRE_ENUM(format, format != GL_STENCIL_INDEX, false);
    REQUIRE_STATE(described.is_integer == is_integer,
                  "of the format and the internal format, only one is for integers", false);
    return true;
}

static bool open_source(Context *ctx, Source *source)
{
    return !source->image || client_image_open(ctx, source->image, &source->block);
}

static void fill_image(Context *ctx, const Source *source, const LevelChoice *choice, Image *image,
                       const Region *region)
{
    PixelKind kind = pixel_format_of_image(image->format).kind;
    PixelBlock from = block_half(source->block, kind);
    if (source->image && !statistics_gather(&source->transfer, &from, kind))
        return;
    PixelBlock whole = region_write(ctx, choice, image, region);
    for (int z = 0; z < whole.depth; z++) {
        PixelBlock to = block_slice(whole, z);
        if (source->image) {
            PixelBlock slice = block_slice(from, z);
            pixels_convert(&source->transfer, &slice, &to);
        } else {
            readback_into(ctx, &source->transfer,
                          rect_at(source->x, source->y, source->given.width, source->given.height),
                          &to);
        }
    }
    region_refresh_blocks(choice, region, true);
}

static void fill_level(Context *ctx, const Source *source, const LevelChoice *choice,
                       const Region *region)
{
    const TextureLevel *level = choice->level;
    Extent size = region->size;
    if (size.width && size.height && size.depth && (!source->image || source->block.first)) {
        fill_image(ctx, source, choice, level->image, region);
        if (level->stencil && (!source->image || source->image->format == GL_DEPTH_STENCIL))
            fill_image(ctx, source, choice, level->stencil, region);
    }
    texture_update_mipmaps(ctx, choice);
}

static void define_level(Context *ctx, const ImageCommand *command, Source source)
{
    LevelChoice choice;
    if (!require_level(ctx, command->target, command->level, source.dimensions,
                       source.image ? TAKES_PROXY : 0, &choice))
        return;
    GLenum internalformat = command->internal_format;
    const Format *format = texture_format(ctx, internalformat);
    if (!source.image)
        REQUIRE_ENUM(internalformat, format && internalformat > 4);
    REQUIRE_OR(
        format,
        raise_error(ctx, GL_INVALID_VALUE, "%s is not an internal format%s",
                    enum_name(internalformat),
                    internal_format_is_classic(internalformat) ? " in the core profile" : ""));
    if (!check_source(ctx, &source, format))
        return;
    TextureLevel shape = level_shape(choice.kind, internalformat, source.size, command->border);
    if (!accept_shape(ctx, &choice, &shape) || !open_source(ctx, &source))
        return;
    REQUIRE_MEMORY(texture_level_define(ctx, choice.texture, choice.face, choice.number, shape));
    fill_level(ctx, &source, &choice, &(Region){.size = source.size});
}

/* A copy into a 3D texture has a source of two dimensions. */
static void change_level(Context *ctx, const ImageCommand *command, int axes, Source source)
{
    LevelChoice choice;
    Region region;
    if (!require_level(ctx, command->target, command->level, axes, 0, &choice))
        return;
    REQUIRE_STATE(choice.level->format, "the level has no image yet; define it with glTexImage");
    if (check_source(ctx, &source, choice.level->format) &&
        require_region(ctx, &choice, command->offsets, source.size, &region) &&
        open_source(ctx, &source))
        fill_level(ctx, &source, &choice, &region);
}

static void tex_image(Context *ctx, const ImageCommand *command)
{
    define_level(ctx, command, client_source(&command->image));
}

static void tex_sub_image(Context *ctx, const ImageCommand *command)
{
    change_level(ctx, command, command->image.dimensions, client_source(&command->image));
}

static int largest_volume(GLenum target)
{
    return target == GL_TEXTURE_3D ? MAX_3D_SIZE + 2 : LARGEST_IMAGE;
}

#define WHOLE_LEVEL                                                                                \
    .target = target, .level = level, .internal_format = internalformat, .border = border
#define PART_OF_LEVEL(...) .target = target, .level = level, .offsets = {__VA_ARGS__}

DEFINE_IMAGE_COMMAND(TexImage1D,
                     (GLenum target, GLint level, GLint internalformat, GLsizei width, GLint border,
                      GLenum format, GLenum type, const void *pixels),
                     tex_image, LARGEST_IMAGE, WHOLE_LEVEL, UNPACKED(1, width, 1, 1))
DEFINE_IMAGE_COMMAND(TexImage2D,
                     (GLenum target, GLint level, GLint internalformat, GLsizei width,
                      GLsizei height, GLint border, GLenum format, GLenum type, const void *pixels),
                     tex_image, LARGEST_IMAGE, WHOLE_LEVEL, UNPACKED(2, width, height, 1))
DEFINE_IMAGE_COMMAND(TexImage3D,
                     (GLenum target, GLint level, GLint internalformat, GLsizei width,
                      GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                      const void *pixels),
                     tex_image, largest_volume(target), WHOLE_LEVEL,
                     UNPACKED(3, width, height, depth))
DEFINE_IMAGE_COMMAND(TexSubImage1D,
                     (GLenum target, GLint level, GLint xoffset, GLsizei width, GLenum format,
                      GLenum type, const void *pixels),
                     tex_sub_image, LARGEST_IMAGE, PART_OF_LEVEL(xoffset), UNPACKED(1, width, 1, 1))
DEFINE_IMAGE_COMMAND(TexSubImage2D,
                     (GLenum target, GLint level, GLint xoffset, GLint yoffset, GLsizei width,
                      GLsizei height, GLenum format, GLenum type, const void *pixels),
                     tex_sub_image, LARGEST_IMAGE, PART_OF_LEVEL(xoffset, yoffset),
                     UNPACKED(2, width, height, 1))
DEFINE_IMAGE_COMMAND(TexSubImage3D,
                     (GLenum target, GLint level, GLint xoffset, GLint yoffset, GLint zoffset,
                      GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type,
                      const void *pixels),
                     tex_sub_image, largest_volume(target),
                     PART_OF_LEVEL(xoffset, yoffset, zoffset), UNPACKED(3, width, height, depth))

static Source framebuffer_source(int dimensions, int x, int y, int width, int height)
{
    return (Source){.x = x, .y = y, .dimensions = dimensions, .given = {width, height, 1}};
}

void api_CopyTexImage1D(Context *ctx, GLenum target, GLint level, GLenum internalformat, GLint x,
                        GLint y, GLsizei width, GLint border)
{
    define_level(ctx, &(ImageCommand){WHOLE_LEVEL}, framebuffer_source(1, x, y, width, 1));
}

void api_CopyTexImage2D(Context *ctx, GLenum target, GLint level, GLenum internalformat, GLint x,
                        GLint y, GLsizei width, GLsizei height, GLint border)
{
    define_level(ctx, &(ImageCommand){WHOLE_LEVEL}, framebuffer_source(2, x, y, width, height));
}

void api_CopyTexSubImage1D(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint x,
                           GLint y, GLsizei width)
{
    change_level(ctx, &(ImageCommand){PART_OF_LEVEL(xoffset)}, 1,
                 framebuffer_source(1, x, y, width, 1));
}

void api_CopyTexSubImage2D(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                           GLint x, GLint y, GLsizei width, GLsizei height)
{
    change_level(ctx, &(ImageCommand){PART_OF_LEVEL(xoffset, yoffset)}, 2,
                 framebuffer_source(2, x, y, width, height));
}

void api_CopyTexSubImage3D(Context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                           GLint zoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    change_level(ctx, &(ImageCommand){PART_OF_LEVEL(xoffset, yoffset, zoffset)}, 3,
                 framebuffer_source(2, x, y, width, height));
}
