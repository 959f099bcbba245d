/* Textures whose storage comes without texels: immutable, multisample and buffer textures. */
#include "api/checks.h"
#include "api/client_image.h"
#include "api/textures.h"

static int levels_of(TextureKind kind, TextureLevel shape)
{
    int count = 1;
    for (TextureLevel next; texture_next_level(kind, &shape, &next); shape = next)
        count++;
    return texture_kinds[kind].has_mipmaps ? count : 1;
}

/* Levels past the last lose their images. False when memory runs out. */
static bool define_levels(Context *ctx, const LevelChoice *choice, TextureLevel shape, int levels)
{
    for (int number = 0; number < MAX_TEXTURE_LEVELS; number++) {
        TextureLevel wanted = number < levels ? shape : (TextureLevel){0};
        if (!choice->texture)
            choice->level[number] = wanted;
        for (int face = 0; choice->texture && face < texture_kinds[choice->kind].faces; face++)
            if (!texture_level_define(ctx, choice->texture, face, number, wanted))
                return false;
        texture_next_level(choice->kind, &wanted, &shape);
    }
    return true;
}

/* What immutable storage asks beyond glTexImage. */
static bool require_storage(Context *ctx, const LevelChoice *choice, GLenum internalformat,
                            Extent size)
{
    REQUIRE_ENUM(internalformat, internal_format_is_sized(internalformat), false);
    int smallest_size = min_int(size.width, min_int(size.height, size.depth));
    REQUIRE_VALUE(smallest_size, smallest_size > 0, "1 or more", false);
    REQUIRE_STATE(!choice->texture || choice->texture->name, "the default texture is bound", false);
    return true;
}

static void tex_storage(Context *ctx, GLenum target, int axes, int levels, GLenum internalformat,
                        Extent size)
{
    LevelChoice choice;
    REQUIRE_ENUM(target, target - GL_TEXTURE_CUBE_MAP_POSITIVE_X >= CUBE_FACES);
    if (!require_level(ctx, target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target,
                       0, axes, TAKES_PROXY, &choice))
        return;
    REQUIRE_ENUM(internalformat, texture_format(ctx, internalformat));
    if (!require_storage(ctx, &choice, internalformat, size))
        return;
    REQUIRE_VALUE(levels, levels > 0, "1 or more");
    TextureLevel shape = level_shape(choice.kind, internalformat, size, 0);
    REQUIRE_STATE(levels <= levels_of(choice.kind, shape),
                  "a texture of that size and target cannot have so many levels");
    if (!accept_shape(ctx, &choice, &shape)) {
        if (!choice.texture)
            define_levels(ctx, &choice, *choice.level, levels);
    } else if (define_levels(ctx, &choice, shape, levels)) {
        choice.texture->immutable_levels = levels;
        ctx->dirty |= DIRTY_TEXTURE;
    } else {
        define_levels(ctx, &choice, shape, 0);
        raise_out_of_memory(ctx);
    }
}

void api_TexStorage1D(Context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width)
{
    tex_storage(ctx, target, 1, levels, internalformat, (Extent){width, 1, 1});
}

void api_TexStorage2D(Context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width, GLsizei height)
{
    tex_storage(ctx, target, 2, levels, internalformat, (Extent){width, height, 1});
}

void api_TexStorage3D(Context *ctx, GLenum target, GLsizei levels, GLenum internalformat,
                      GLsizei width, GLsizei height, GLsizei depth)
{
    tex_storage(ctx, target, 3, levels, internalformat, (Extent){width, height, depth});
}

static void tex_multisample(Context *ctx, GLenum target, int axes, int samples,
                            GLenum internalformat, Extent size, bool has_fixed_locations,
                            bool is_immutable)
{
    LevelChoice choice;
    if (!require_level(ctx, target, 0, axes, TAKES_PROXY | TAKES_MULTISAMPLE, &choice))
        return;
    REQUIRE_ENUM(target, texture_kinds[choice.kind].is_multisampled);
    REQUIRE_VALUE(samples, samples > 0, "1 or more");
    REQUIRE_ENUM(internalformat,
                 renderbuffer_format(ctx, internalformat) && internalformat != GL_RGB9_E5);
    if (is_immutable ? !require_storage(ctx, &choice, internalformat, size)
                     : !require_size(ctx, size))
        return;
    if (samples > SAMPLE_COUNT && !choice.texture) {
        *choice.level = (TextureLevel){0};
        return;
    }
    REQUIRE_STATE(samples <= SAMPLE_COUNT, "there can be at most 4 samples");
    TextureLevel shape = level_shape(choice.kind, internalformat, size, 0);
    shape.multisampled = true;
    shape.has_fixed_sample_locations = has_fixed_locations;
    if (!accept_shape(ctx, &choice, &shape))
        return;
    REQUIRE_MEMORY(texture_level_define(ctx, choice.texture, 0, 0, shape));
    choice.texture->immutable_levels = is_immutable;
}

#define DEFINE_MULTISAMPLE(Name, is_immutable)                                                     \
    void api_##Name##2DMultisample(Context * ctx, GLenum target, GLsizei samples, GLenum format,   \
                                   GLsizei width, GLsizei height, GLboolean is_fixed)              \
    {                                                                                              \
        tex_multisample(ctx, target, 2, samples, format, (Extent){width, height, 1}, is_fixed,     \
                        is_immutable);                                                             \
    }                                                                                              \
    void api_##Name##3DMultisample(Context * ctx, GLenum target, GLsizei samples, GLenum format,   \
                                   GLsizei width, GLsizei height, GLsizei depth,                   \
                                   GLboolean is_fixed)                                             \
    {                                                                                              \
        tex_multisample(ctx, target, 3, samples, format, (Extent){width, height, depth}, is_fixed, \
                        is_immutable);                                                             \
    }

DEFINE_MULTISAMPLE(TexImage, false)
DEFINE_MULTISAMPLE(TexStorage, true)

/* Table 3.15, and ARB_texture_buffer_object's for the classic formats. */
static bool is_buffer_format(const Format *format, GLenum name)
{
    return format && format->name == name && format->channels && format->base != GL_RGB &&
           format->number != NUMBER_SNORM && format->layout != LAYOUT_10_10_10_2 &&
           !format->is_srgb && !format->compression;
}

void api_TexBuffer(Context *ctx, GLenum target, GLenum internalformat, GLuint buffer)
{
    REQUIRE_ENUM(target, target == GL_TEXTURE_BUFFER);
    Buffer *object = buffer ? names_find(&ctx->shared->buffers, buffer) : NULL;
    REQUIRE_STATE(object || !buffer, "there is no buffer of that name");
    REQUIRE_ENUM(internalformat,
                 is_buffer_format(texture_format(ctx, internalformat), internalformat));
    Texture *texture = active_unit(ctx)->bound[TEXTURE_BUFFER];
    texture->levels[0][0] = level_shape(TEXTURE_BUFFER, internalformat, (Extent){0}, 0);
    buffer_assign(&texture->buffer, object);
    if (object)
        object->is_read_by_shaders = true;
    ctx->dirty |= DIRTY_TEXTURE;
}
