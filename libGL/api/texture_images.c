/* Defining, changing and fetching the images of textures (sections 3.8.1, 3.8.2 and 6.1.4). */
#include "api/readback.h"
#include "api/textures.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/convert.h"
#include "pixels/statistics.h"

enum { LARGEST_IMAGE = MAX_SURFACE_SIZE + 2 + MAX_FILTER_SIZE };

bool texture_image_target(GLenum target, TextureKind *kind, int *face)
{
    bool is_face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X < CUBE_FACES;
    *face = is_face ? (int)(target - GL_TEXTURE_CUBE_MAP_POSITIVE_X) : 0;
    *kind = is_face ? TEXTURE_CUBE : texture_kind_of(target);
    return *kind < TEXTURE_KIND_COUNT && target != GL_TEXTURE_CUBE_MAP;
}

bool require_level(Context *ctx, GLenum target, int level, int dimensions, bool allows_proxy,
                   LevelChoice *choice)
{
    TextureKind kind;
    bool is_proxy = !texture_image_target(target, &kind, &choice->face);
    if (is_proxy) {
        for (kind = 0; kind < TEXTURE_KIND_COUNT && texture_kinds[kind].proxy != target;)
            kind++;
        REQUIRE_ENUM(target, allows_proxy && kind < TEXTURE_KIND_COUNT, false);
    }
    REQUIRE_ENUM(target, !dimensions || dimensions == texture_kinds[kind].dimensions, false);
    REQUIRE_VALUE(level, level >= 0 && level < texture_level_count(kind),
                  "a level that a texture of the largest size has", false);
    choice->kind = kind;
    choice->number = level;
    choice->texture = is_proxy ? NULL : active_unit(ctx)->bound[kind];
    choice->level = is_proxy ? &ctx->pixel.textures.proxies[kind][level]
                             : &choice->texture->levels[choice->face][level];
    return true;
}

static PixelKind kind_of_base_format(GLenum base_format)
{
    return base_format == GL_DEPTH_COMPONENT ? PIXELS_DEPTH
           : base_format == GL_DEPTH_STENCIL ? PIXELS_DEPTH_STENCIL
                                             : PIXELS_COLOR;
}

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

/* The checks that touch no pixel, for an image of `base_format`. */
static bool check_source(Context *ctx, Source *source, GLenum base_format)
{
    PixelKind kind = kind_of_base_format(base_format);
    if (!require_size(ctx, source->given))
        return false;
    source->transfer = context_transfer(ctx, source->dimensions);
    source->size = transfer_result_size(&source->transfer, kind, source->given);
    if (!source->image)
        return readback_check(ctx, kind);
    GLenum format = source->image->format;
    PixelFormat described;
    if (!require_pixel_format(ctx, format, source->image->type, &described))
        return false;
    bool gives_depths = format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL;
    REQUIRE_STATE(gives_depths == (kind != PIXELS_COLOR),
                  "of the format and the internal format, only one is for depths", false);
    REQUIRE_ENUM(format, format != GL_STENCIL_INDEX, false);
    return true;
}

static bool open_source(Context *ctx, Source *source)
{
    return !source->image || client_image_open(ctx, source->image, &source->block);
}

/* `corner` counts from the border. */
static void fill_image(Context *ctx, const Source *source, Image *image, GLenum base_format,
                       const int corner[3])
{
    Rect area = rect_at(corner[0], corner[1], source->size.width, source->size.height);
    PixelKind kind = pixel_format_of_image(base_format).kind;
    PixelBlock from = block_half(source->block, kind);
    if (source->image && !statistics_gather(&source->transfer, &from, kind))
        return;
    pipeline_write(ctx, image, area);
    for (int z = 0; z < source->size.depth; z++) {
        PixelBlock to = block_crop(block_of_image(image, corner[2] + z, base_format), area);
        if (source->image) {
            PixelBlock slice = block_slice(from, z);
            pixels_convert(&source->transfer, &slice, &to);
        } else {
            readback_into(ctx, &source->transfer,
                          rect_at(source->x, source->y, source->given.width, source->given.height),
                          &to);
        }
    }
}

static void fill_level(Context *ctx, const Source *source, const TextureLevel *level,
                       const int corner[3])
{
    Extent size = source->size;
    if (!size.width || !size.height || !size.depth || (source->image && !source->block.first))
        return;
    fill_image(ctx, source, level->image, level->base_format, corner);
    if (level->stencil && (!source->image || source->image->format == GL_DEPTH_STENCIL))
        fill_image(ctx, source, level->stencil, GL_STENCIL_INDEX, corner);
    ctx->dirty |= DIRTY_TEXTURE;
}

static void update_mipmaps(Context *ctx, const LevelChoice *choice)
{
    const TextureParameters *parameters = &choice->texture->parameters;
    if (parameters->generate_mipmap && choice->number == parameters->base_level)
        texture_generate_mipmaps(ctx, choice->texture, choice->face);
}

/* Whether every size, less its borders, is from 0 to `largest`. */
static bool sizes_fit(Extent size, int dimensions, int border, int64_t largest)
{
    const int sizes[] = {size.width, size.height, size.depth};
    for (int axis = 0; axis < min_int(dimensions, COUNT_OF(sizes)); axis++)
        if (sizes[axis] < 2 * border || sizes[axis] - 2 * border > largest)
            return false;
    return true;
}

static void define_level(Context *ctx, const ImageCommand *command, Source source)
{
    LevelChoice choice;
    if (!require_level(ctx, command->target, command->level, source.dimensions,
                       source.image != NULL, &choice))
        return;
    GLenum internalformat = command->internal_format, base = base_format_of(internalformat);
    int border = command->border, dimensions = source.dimensions;
    if (!source.image)
        REQUIRE_ENUM(internalformat, base && internalformat > 4);
    REQUIRE_OR(base, raise_error(ctx, GL_INVALID_VALUE, "%s is not an internal format",
                                 enum_name(internalformat)));
    REQUIRE_VALUE(border, border == 0 || (border == 1 && choice.kind != TEXTURE_RECTANGLE),
                  "0, or 1 in a texture that is not a rectangle");
    if (!check_source(ctx, &source, base))
        return;
    REQUIRE_STATE(base_format_channels(base) || choice.kind != TEXTURE_3D,
                  "a 3D texture cannot hold depths");
    REQUIRE_VALUE(border, sizes_fit(source.size, dimensions, border, INT32_MAX),
                  "at most half of each size");
    int height = source.size.height, largest = texture_kinds[choice.kind].largest_size;
    REQUIRE_VALUE(height, choice.kind != TEXTURE_CUBE || height == source.size.width,
                  "the same as the width in a cube map");
    bool fits = sizes_fit(source.size, dimensions, border, largest >> choice.number);

    /* Generic compressed formats are stored as their base formats. */
    TextureLevel wanted = {
        .internal_format = internal_format_is_compressed(internalformat) ? base : internalformat,
        .format = format_find(base),
        .base_format = base,
        .width = source.size.width,
        .height = source.size.height,
        .depth = source.size.depth,
        .border = border};
    if (!choice.texture) {
        *choice.level = fits ? wanted : (TextureLevel){0};
        return;
    }
    REQUIRE_OR(fits, raise_error(ctx, GL_INVALID_VALUE,
                                 "the image is %d x %d x %d, but the limit for level %d is %d",
                                 wanted.width, wanted.height, wanted.depth, choice.number,
                                 largest >> choice.number));
    if (!open_source(ctx, &source))
        return;
    REQUIRE_MEMORY(texture_level_define(ctx, choice.texture, choice.face, choice.number, wanted));
    fill_level(ctx, &source, choice.level, (int[3]){0, 0, choice.face});
    update_mipmaps(ctx, &choice);
}

/* A copy into a 3D texture has a source of two dimensions. */
static void change_level(Context *ctx, const ImageCommand *command, int dimensions, Source source)
{
    LevelChoice choice;
    if (!require_level(ctx, command->target, command->level, dimensions, false, &choice))
        return;
    const TextureLevel *level = choice.level;
    REQUIRE_STATE(level->base_format, "the level has no image yet; define it with glTexImage");
    if (!check_source(ctx, &source, level->base_format))
        return;
    const int sizes[] = {source.size.width, source.size.height, source.size.depth};
    const int limits[] = {level->width, level->height, level->depth};
    int corner[3] = {0, 0, choice.face};
    for (int axis = 0; axis < min_int(dimensions, COUNT_OF(corner)); axis++) {
        int64_t first = (int64_t)command->offsets[axis] + level->border;
        REQUIRE_OR(first >= 0 && first + sizes[axis] <= limits[axis],
                   raise_error(ctx, GL_INVALID_VALUE,
                               "%d texels from %coffset %d do not fit in an image of %d",
                               sizes[axis], "xyz"[axis], command -> offsets[axis], limits[axis]));
        corner[axis] = (int)first;
    }
    if (!open_source(ctx, &source))
        return;
    fill_level(ctx, &source, level, corner);
    update_mipmaps(ctx, &choice);
}

static void tex_image(Context *ctx, const ImageCommand *command)
{
    define_level(ctx, command, client_source(&command->image));
}

static void tex_sub_image(Context *ctx, const ImageCommand *command)
{
    change_level(ctx, command, command->image.dimensions, client_source(&command->image));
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
                     tex_image, MAX_3D_SIZE + 2, WHOLE_LEVEL, UNPACKED(3, width, height, depth))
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
                     tex_sub_image, MAX_3D_SIZE + 2, PART_OF_LEVEL(xoffset, yoffset, zoffset),
                     UNPACKED(3, width, height, depth))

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

static void fetch_image(Context *ctx, Image *image, int face, GLenum base_format, PixelBlock to)
{
    pipeline_read(ctx, image, (Rect){0, 0, image->width, image->height});
    for (int z = 0; z < to.depth; z++) {
        PixelBlock from = block_of_image(image, face + z, base_format);
        PixelBlock slice = block_half(block_slice(to, z), from.format.kind);
        pixels_convert(NULL, &from, &slice);
    }
}

void api_GetTexImage(Context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                     void *pixels)
{
    LevelChoice choice;
    if (!require_level(ctx, target, level, 0, false, &choice))
        return;
    REQUIRE_ENUM(format, format != GL_COLOR_INDEX && format != GL_STENCIL_INDEX);
    const TextureLevel *held = choice.level;
    ClientImage image = {&ctx->pixel.pack,
                         texture_kinds[choice.kind].dimensions,
                         {held->width, held->height, held->depth},
                         format,
                         type,
                         pixels};
    PixelBlock to;
    if (!client_image_open(ctx, &image, &to) || !held->base_format)
        return;
    PixelKind kind = kind_of_base_format(held->base_format), wanted = to.format.kind;
    REQUIRE_STATE(wanted == kind || (wanted == PIXELS_DEPTH && kind == PIXELS_DEPTH_STENCIL),
                  "the texture does not hold what the format asks for");
    if (block_is_empty(&to))
        return;
    pixel_format_take_luminance_from_red(&to.format);
    fetch_image(ctx, held->image, choice.face, held->base_format, to);
    if (wanted == PIXELS_DEPTH_STENCIL)
        fetch_image(ctx, held->stencil, choice.face, GL_STENCIL_INDEX, to);
}
