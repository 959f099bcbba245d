/* Automatic mipmap generation (section 3.8.11) and glGenerateMipmap. */
#include "api/textures.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "pixels/mipmap.h"

static void reduce(Context *ctx, const LevelChoice *result, Image *from, Image *to)
{
    if (!from || !to)
        return;
    const TextureLevel *level = result->level;
    pipeline_read(ctx, from, image_area(from));
    pipeline_read(ctx, to, (Rect){0});
    Rect area = image_area(to);
    if (to->filtered_from == from->serial) {
        if (rect_is_empty(from->unfiltered))
            return;
        area = mipmap_area_of(from, to, from->unfiltered);
    }
    pipeline_write_layers(ctx, to, area, result->face, level->depth);
    mipmap_reduce(&(Reduction){from, to, texture_kinds[result->kind].dimensions, level->border,
                               result->face, level->depth, area});
    /* The faces of a cube map share one record, and compression changes the texels again. */
    if (result->kind != TEXTURE_CUBE && !level->border && !level->blocks)
        to->filtered_from = from->serial;
    from->unfiltered = (Rect){0};
}

static void generate_face(Context *ctx, Texture *texture, int face)
{
    int base = texture_base_level(texture), last = texture_max_level(texture);
    LevelChoice result = {texture->kind, texture, face, base, NULL};
    for (TextureLevel shape; result.number < last; result.number++) {
        TextureLevel *from = &texture->levels[face][result.number];
        if (!texture_level_has_texels(texture->kind, from) ||
            !texture_next_level(texture->kind, from, &shape))
            break;
        if (!texture_level_define(ctx, texture, face, result.number + 1, shape)) {
            raise_out_of_memory(ctx);
            break;
        }
        result.level = from + 1;
        reduce(ctx, &result, from->image, result.level->image);
        reduce(ctx, &result, from->stencil, result.level->stencil);
    }
    /* Afterwards, so that the losses of one level do not add to those of the next. */
    for (; result.number > base; result.number--, result.level--)
        region_refresh_blocks(&result, &(Region){.size = level_extent(result.kind, result.level)},
                              true);
}

void texture_update_mipmaps(Context *ctx, const LevelChoice *choice)
{
    Texture *texture = choice->texture;
    if (texture->parameters.generate_mipmap && choice->number == texture_base_level(texture))
        generate_face(ctx, texture, choice->face);
}

void api_GenerateMipmap(Context *ctx, GLenum target)
{
    Texture *texture = require_bound_texture(ctx, target);
    if (!texture)
        return;
    REQUIRE_ENUM(target, texture_kinds[texture->kind].has_mipmaps);
    bool has_base = texture_base_is_complete(texture);
    REQUIRE_STATE(texture->kind != TEXTURE_CUBE || has_base,
                  "the six faces of the cube map do not all have the same size and format");
    if (!has_base)
        return;
    const Format *format = texture->levels[0][texture_base_level(texture)].format;
    REQUIRE_STATE(!format_is_integer(format) && format->base != GL_DEPTH_STENCIL,
                  "integers and stencil values cannot be filtered");
    for (int face = 0; face < texture_kinds[texture->kind].faces; face++)
        generate_face(ctx, texture, face);
}
