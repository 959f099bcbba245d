/* The queries of a texture's levels and of their texels (sections 6.1.3 and 6.1.4). */
#include "api/client_image.h"
#include "api/getters.h"
#include "api/name_tables.h"
#include "api/textures.h"
#include "pixels/convert.h"

static Values component_type(const Format *format, GLenum pname)
{
    int bits = pname == GL_TEXTURE_DEPTH_TYPE
                   ? format_bits(format, GL_DEPTH_COMPONENT)
                   : format_color_bits(format, pname - GL_TEXTURE_RED_TYPE);
    return values_one(bits ? format_component_type(format) : GL_NONE);
}

static Extent queried_extent(const LevelChoice *choice)
{
    if (choice->kind == TEXTURE_BUFFER && choice->texture->buffer)
        return (Extent){texture_buffer_length(choice->texture), 1, 1};
    return level_extent(choice->kind, choice->level);
}

static Values level_parameter(Context *ctx, GLenum target, GLint number, GLenum pname)
{
    LevelChoice choice;
    if (!require_level(ctx, target, number, 0, TAKES_PROXY | TAKES_MULTISAMPLE | TAKES_BUFFER,
                       &choice))
        return NO_VALUES;
    REQUIRE_ENUM(pname, !(ctx->is_core && core_lacks_enum(pname)), NO_VALUES);
    REQUIRE_ENUM(pname, !ctx->is_core || pname != GL_TEXTURE_BORDER, NO_VALUES);
    const TextureLevel *level = choice.level;
    const Format *format = level->format;
    if (pname >= GL_TEXTURE_RED_SIZE && pname <= GL_TEXTURE_INTENSITY_SIZE)
        return values_one(format_color_bits(format, pname - GL_TEXTURE_RED_SIZE));
    if (pname >= GL_TEXTURE_RED_TYPE && pname <= GL_TEXTURE_DEPTH_TYPE)
        return component_type(format, pname);
    switch (pname) {
    case GL_TEXTURE_WIDTH: return values_one(queried_extent(&choice).width);
    case GL_TEXTURE_HEIGHT: return values_one(queried_extent(&choice).height);
    case GL_TEXTURE_DEPTH: return values_one(queried_extent(&choice).depth);
    case GL_TEXTURE_BORDER: return values_one(level->border);
    case GL_TEXTURE_INTERNAL_FORMAT:
        return values_one(format || !choice.texture ? level->internal_format : GL_RGBA);
    case GL_TEXTURE_DEPTH_SIZE: return values_one(format_bits(format, GL_DEPTH_COMPONENT));
    case GL_TEXTURE_STENCIL_SIZE: return values_one(format_bits(format, GL_STENCIL_INDEX));
    case GL_TEXTURE_SHARED_SIZE:
        return values_one(format && format->layout == LAYOUT_9_9_9_5 ? 5 : 0);
    case GL_TEXTURE_SAMPLES: return values_one(level->multisampled ? SAMPLE_COUNT : 0);
    case GL_TEXTURE_FIXED_SAMPLE_LOCATIONS:
        return values_one(!level->multisampled || level->has_fixed_sample_locations);
    case GL_TEXTURE_BUFFER_DATA_STORE_BINDING:
        return values_one(choice.texture ? buffer_name(choice.texture->buffer) : 0);
    case GL_TEXTURE_COMPRESSED: return values_one(format && format->compression);
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        REQUIRE_STATE(format && format->compression && choice.texture,
                      "the image is not compressed", NO_VALUES);
        return values_one((double)texture_level_compressed_size(level));
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

void api_GetTexLevelParameterfv(Context *ctx, GLenum target, GLint level, GLenum pname,
                                GLfloat *params)
{
    Values values = level_parameter(ctx, target, level, pname);
    values_store(&values, GL_FLOAT, params);
}

void api_GetTexLevelParameteriv(Context *ctx, GLenum target, GLint level, GLenum pname,
                                GLint *params)
{
    Values values = level_parameter(ctx, target, level, pname);
    values_store(&values, GL_INT, params);
}

static void fetch_image(Context *ctx, const LevelChoice *choice, Image *image, PixelBlock to)
{
    Region whole = {.size = {to.width, to.height, to.depth}};
    PixelBlock from = region_read(ctx, choice, image, &whole);
    for (int z = 0; z < to.depth; z++) {
        PixelBlock source = block_slice(from, z);
        PixelBlock slice = block_half(block_slice(to, z), from.format.kind);
        pixels_convert(NULL, &source, &slice);
    }
}

void api_GetTexImage(Context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                     void *pixels)
{
    LevelChoice choice;
    if (!require_level(ctx, target, level, 0, 0, &choice))
        return;
    REQUIRE_ENUM(format, format != GL_COLOR_INDEX && format != GL_STENCIL_INDEX);
    const TextureLevel *held = choice.level;
    ClientImage image = {&ctx->pixel.pack,
                         kind_axes(choice.kind),
                         level_extent(choice.kind, held),
                         format,
                         type,
                         pixels};
    PixelBlock to;
    if (!client_image_open(ctx, &image, &to) || !held->format)
        return;
    PixelKind kind = pixel_kind_of_texture(held->format), wanted = to.format.kind;
    REQUIRE_STATE((wanted == kind || (wanted == PIXELS_DEPTH && kind == PIXELS_DEPTH_STENCIL)) &&
                      to.format.is_integer == format_is_integer(held->format),
                  "the texture does not hold what the format asks for");
    if (block_is_empty(&to))
        return;
    pixel_format_take_luminance_from_red(&to.format);
    to.format.keeps_range = true;
    fetch_image(ctx, &choice, held->image, to);
    if (wanted == PIXELS_DEPTH_STENCIL)
        fetch_image(ctx, &choice, held->stencil, to);
}
