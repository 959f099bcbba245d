#include "state/texture.h"

#include "pipeline/texel_copy.h"
#include "state/context.h"
#include "support/memory.h"

#include <stdlib.h>

const TextureKindInfo texture_kinds[TEXTURE_KIND_COUNT] = {
    [TEXTURE_1D] = {GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D, 1, 1, MAX_SURFACE_SIZE},
    [TEXTURE_2D] = {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D, 2, 1, MAX_SURFACE_SIZE},
    [TEXTURE_RECTANGLE] = {GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE, 2, 1,
                           MAX_SURFACE_SIZE},
    [TEXTURE_3D] = {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D, 3, 1, MAX_3D_SIZE},
    [TEXTURE_CUBE] = {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP, 2, CUBE_FACES, MAX_CUBE_SIZE},
};

TextureKind texture_kind_of(GLenum target)
{
    TextureKind kind = 0;
    while (kind < TEXTURE_KIND_COUNT && texture_kinds[kind].target != target)
        kind++;
    return kind;
}

int texture_level_count(TextureKind kind)
{
    return kind == TEXTURE_RECTANGLE ? 1 : __builtin_ctz(texture_kinds[kind].largest_size) + 1;
}

Texture *texture_create(GLuint name, TextureKind kind)
{
    Texture *texture =
        memory_zeroed(sizeof *texture + texture_kinds[kind].faces * sizeof *texture->levels);
    if (!texture)
        return NULL;
    texture->name = name;
    texture->references = 1;
    texture->kind = kind;
    GLenum wrap = kind == TEXTURE_RECTANGLE ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    texture->parameters = (TextureParameters){
        .min_filter = kind == TEXTURE_RECTANGLE ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
        .mag_filter = GL_LINEAR,
        .wrap = {wrap, wrap, wrap},
        .depth_mode = GL_LUMINANCE,
        .compare_mode = GL_NONE,
        .compare_function = GL_LEQUAL,
        .min_lod = -1000,
        .max_lod = 1000,
        .priority = 1,
        .max_level = 1000,
    };
    return texture;
}

void texture_level_release(TextureLevel *level)
{
    image_release(level->image);
    image_release(level->stencil);
}

void texture_release(void *object)
{
    Texture *texture = object;
    if (!texture || --texture->references > 0)
        return;
    texels_release(texture->texels);
    for (int face = 0; face < texture_kinds[texture->kind].faces; face++)
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++)
            texture_level_release(&texture->levels[face][level]);
    free(texture);
}

void texture_assign(Texture **binding, Texture *texture)
{
    if (texture)
        texture->references++;
    texture_release(*binding);
    *binding = texture;
}

static bool same_shape(const TextureLevel *a, const TextureLevel *b)
{
    return a->internal_format == b->internal_format && a->width == b->width &&
           a->height == b->height && a->depth == b->depth && a->border == b->border;
}

bool texture_level_define(Context *ctx, TextureLevel *level, TextureLevel wanted, ImageKind kind)
{
    /* Programs that stream pictures define the same level every frame. */
    if (same_shape(level, &wanted))
        return true;
    bool has_pixels = wanted.width > 0 && wanted.height > 0 && wanted.depth > 0;
    bool needs_image = has_pixels && wanted.base_format != GL_STENCIL_INDEX;
    bool needs_stencil = has_pixels && (wanted.base_format == GL_STENCIL_INDEX ||
                                        wanted.base_format == GL_DEPTH_STENCIL);
    wanted.image = wanted.stencil = NULL;
    if (needs_image)
        wanted.image = image_create(kind, wanted.width, wanted.height, wanted.depth);
    if (needs_stencil)
        wanted.stencil = image_create(kind, wanted.width, wanted.height, wanted.depth);
    if ((needs_image && !wanted.image) || (needs_stencil && !wanted.stencil)) {
        texture_level_release(&wanted);
        return false;
    }
    texture_level_release(level);
    *level = wanted;
    ctx->dirty |= DIRTY_TEXTURE | (ctx->pixel.draw_framebuffer ? DIRTY_TARGET : 0);
    return true;
}

bool texture_next_level(TextureKind kind, const TextureLevel *level, TextureLevel *next)
{
    *next = *level;
    int *sizes[] = {&next->width, &next->height, &next->depth};
    for (int axis = 0; axis < min_int(texture_kinds[kind].dimensions, COUNT_OF(sizes)); axis++)
        *sizes[axis] = max_int((*sizes[axis] - 2 * level->border) / 2, 1) + 2 * level->border;
    return !same_shape(level, next);
}

static bool every_face_has(const Texture *texture, int level, const TextureLevel *shape)
{
    for (int face = 0; face < texture_kinds[texture->kind].faces; face++)
        if (!same_shape(&texture->levels[face][level], shape))
            return false;
    return true;
}

bool texture_level_has_texels(TextureKind kind, const TextureLevel *level)
{
    int dimensions = texture_kinds[kind].dimensions, borders = 2 * level->border;
    return level->image && level->width > borders && (dimensions < 2 || level->height > borders) &&
           (dimensions < 3 || level->depth > borders);
}

bool texture_base_is_complete(const Texture *texture)
{
    int base = texture->parameters.base_level;
    return base < MAX_TEXTURE_LEVELS &&
           texture_level_has_texels(texture->kind, &texture->levels[0][base]) &&
           every_face_has(texture, base, &texture->levels[0][base]);
}

bool texture_is_complete(const Texture *texture, int *first_level, int *last_level)
{
    const TextureParameters *parameters = &texture->parameters;
    if (!texture_base_is_complete(texture))
        return false;
    int level = *first_level = *last_level = parameters->base_level;
    if (parameters->min_filter == GL_NEAREST || parameters->min_filter == GL_LINEAR)
        return true;
    TextureLevel next;
    while (level < parameters->max_level &&
           texture_next_level(texture->kind, &texture->levels[0][level], &next))
        if (++level == MAX_TEXTURE_LEVELS || !every_face_has(texture, level, &next))
            return false;
    *last_level = level;
    return parameters->base_level <= parameters->max_level;
}
