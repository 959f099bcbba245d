/* Automatic mipmap generation (section 3.8.8) and glGenerateMipmap. */
#include "api/textures.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/mipmap.h"

static void reduce(Context *ctx, Image *from, Image *to, PixelKind kind, int dimensions, int border)
{
    if (!from || !to)
        return;
    pipeline_read(ctx, from, (Rect){0, 0, from->width, from->height});
    pipeline_write(ctx, to, (Rect){0, 0, to->width, to->height});
    mipmap_reduce(from, to, kind, dimensions, border);
}

void texture_generate_mipmaps(Context *ctx, Texture *texture, int face)
{
    int dimensions = texture_kinds[texture->kind].dimensions;
    int last = min_int(texture->parameters.max_level, texture_level_count(texture->kind) - 1);
    for (int number = texture->parameters.base_level; number < last; number++) {
        TextureLevel *from = &texture->levels[face][number], *to = from + 1, shape;
        if (!texture_level_has_texels(texture->kind, from) ||
            !texture_next_level(texture->kind, from, &shape))
            return;
        REQUIRE_MEMORY(texture_level_define(ctx, texture, face, number + 1, shape));
        PixelKind kind = pixel_format_of_image(from->base_format).kind;
        reduce(ctx, from->image, to->image, kind, dimensions, from->border);
        reduce(ctx, from->stencil, to->stencil, PIXELS_STENCIL, dimensions, from->border);
        ctx->dirty |= DIRTY_TEXTURE;
    }
}

void api_GenerateMipmap(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target, target != GL_TEXTURE_RECTANGLE);
    Texture *texture = require_bound_texture(ctx, target);
    if (!texture)
        return;
    REQUIRE_STATE(texture->kind != TEXTURE_CUBE || texture_base_is_complete(texture),
                  "the six faces of the cube map do not all have the same size and format");
    for (int face = 0; face < texture_kinds[texture->kind].faces; face++)
        texture_generate_mipmaps(ctx, texture, face);
}
