/* Choosing a level of a texture, and checking its shape or a part of it (section 3.8.3). */
#include "api/textures.h"
#include "pipeline/pipeline.h"
#include "pixels/compressed_image.h"

bool texture_image_target(GLenum target, TextureKind *kind, int *face)
{
    bool is_face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X < CUBE_FACES;
    *face = is_face ? (int)(target - GL_TEXTURE_CUBE_MAP_POSITIVE_X) : 0;
    *kind = is_face ? TEXTURE_CUBE : texture_kind_of(target);
    return *kind < TEXTURE_KIND_COUNT && target != GL_TEXTURE_CUBE_MAP;
}

bool require_level(Context *ctx, GLenum target, int level, int axes, unsigned takes,
                   LevelChoice *choice)
{
    TextureKind kind;
    bool is_proxy = !texture_image_target(target, &kind, &choice->face);
    if (is_proxy) {
        kind = texture_kind_of_proxy(target);
        REQUIRE_ENUM(target, takes & TAKES_PROXY && kind < TEXTURE_KIND_COUNT, false);
    }
    REQUIRE_ENUM(target,
                 (!axes || axes == kind_axes(kind)) &&
                     (takes & TAKES_MULTISAMPLE || !texture_kinds[kind].is_multisampled) &&
                     (takes & TAKES_BUFFER || kind != TEXTURE_BUFFER),
                 false);
    REQUIRE_VALUE(level, level >= 0 && level < texture_level_count(kind),
                  "a level that a texture of the largest size has", false);
    choice->kind = kind;
    choice->number = level;
    choice->texture = is_proxy ? NULL : active_unit(ctx)->bound[kind];
    choice->level = is_proxy ? &ctx->pixel.textures.proxies[kind][level]
                             : &choice->texture->levels[choice->face][level];
    return true;
}

const Format *texture_format(const Context *ctx, GLenum internal_format)
{
    const Format *format = format_find(internal_format);
    if (ctx->is_core && internal_format_is_classic(internal_format))
        return NULL;
    return format && format->base != GL_STENCIL_INDEX ? format : NULL;
}

bool require_format_for_kind(Context *ctx, TextureKind kind, const Format *format)
{
    REQUIRE_STATE(format->channels || kind != TEXTURE_3D, "a 3D texture cannot hold depths", false);
    REQUIRE_OR(!format->compression || kind == TEXTURE_2D || kind == TEXTURE_CUBE ||
                   kind == TEXTURE_2D_ARRAY,
               raise_error(ctx, kind == TEXTURE_3D ? GL_INVALID_OPERATION : GL_INVALID_ENUM,
                           "only 2D textures, their arrays and cube maps can be compressed"),
               false);
    return true;
}

TextureLevel level_shape(TextureKind kind, GLenum internal_format, Extent size, int border)
{
    const Format *format = format_find(internal_format);
    /* A generic compressed format is not compressed, so it is reported as its base format. */
    if (internal_format_is_generic_compressed(internal_format))
        internal_format = format->base;
    return (TextureLevel){.format = format,
                          .internal_format = internal_format,
                          .base_format = format->base,
                          .width = size.width,
                          .height = kind == TEXTURE_1D_ARRAY ? 1 : size.height,
                          .depth = kind == TEXTURE_1D_ARRAY ? size.height : size.depth,
                          .border = border};
}

Extent level_extent(TextureKind kind, const TextureLevel *level)
{
    return kind == TEXTURE_1D_ARRAY ? (Extent){level->width, level->depth, level->height}
                                    : (Extent){level->width, level->height, level->depth};
}

/* Whether every size but an array's, less its borders, is from 0 to `largest`. */
static bool sizes_fit(TextureKind kind, const TextureLevel *shape, int64_t largest)
{
    const int sizes[] = {shape->width, shape->height, shape->depth}, borders = 2 * shape->border;
    for (int axis = 0; axis < min_int(texture_kinds[kind].dimensions, COUNT_OF(sizes)); axis++)
        if (sizes[axis] < borders || sizes[axis] - borders > largest)
            return false;
    return true;
}

bool accept_shape(Context *ctx, const LevelChoice *choice, const TextureLevel *shape)
{
    TextureKind kind = choice->kind;
    int border = shape->border, height = shape->height, layers = shape->depth;
    REQUIRE_VALUE(
        border, border == 0 || (border == 1 && kind != TEXTURE_RECTANGLE && !ctx->is_core),
        ctx->is_core ? "0 in the core profile" : "0, or 1 in a texture that is not a rectangle",
        false);
    if (!require_format_for_kind(ctx, kind, shape->format))
        return false;
    REQUIRE_STATE(!border || !shape->format->compression, "a compressed image cannot have a border",
                  false);
    REQUIRE_VALUE(border, sizes_fit(kind, shape, INT32_MAX), "at most half of each size", false);
    REQUIRE_VALUE(height, kind != TEXTURE_CUBE || height == shape->width,
                  "the same as the width in a cube map", false);
    int largest = texture_kinds[kind].largest_size >> choice->number;
    bool fits = sizes_fit(kind, shape, largest);
    if (!choice->texture) {
        ImageSize size = {shape->width, height, kind == TEXTURE_CUBE ? CUBE_FACES : layers,
                          shape->multisampled};
        fits = fits && layers <= MAX_ARRAY_LAYERS && image_can_exist(shape->format, size);
        *choice->level = fits ? *shape : (TextureLevel){0};
        return false;
    }
    REQUIRE_OR(fits,
               raise_error(ctx, GL_INVALID_VALUE,
                           "the image is %d x %d x %d, but the limit for level %d is %d",
                           shape->width, height, layers, choice->number, largest),
               false);
    REQUIRE_VALUE(layers, layers <= MAX_ARRAY_LAYERS, "at most GL_MAX_ARRAY_TEXTURE_LAYERS", false);
    REQUIRE_STATE(!choice->texture->immutable_levels,
                  "the texture's storage is immutable; use glTexSubImage to change its texels",
                  false);
    return true;
}

bool require_region(Context *ctx, const LevelChoice *choice, const int offsets[3], Extent size,
                    Region *region)
{
    const TextureLevel *level = choice->level;
    Extent whole = level_extent(choice->kind, level);
    const int sizes[] = {size.width, size.height, size.depth};
    const int limits[] = {whole.width, whole.height, whole.depth};
    *region = (Region){.size = size};
    for (int axis = 0; axis < min_int(kind_axes(choice->kind), COUNT_OF(sizes)); axis++) {
        int offset = offsets[axis];
        int64_t first =
            (int64_t)offset + (axis < texture_kinds[choice->kind].dimensions ? level->border : 0);
        REQUIRE_OR(first >= 0 && first + sizes[axis] <= limits[axis],
                   raise_error(ctx, GL_INVALID_VALUE,
                               "%d texels from %coffset %d do not fit in an image of %d",
                               sizes[axis], "xyz"[axis], offset, limits[axis]),
                   false);
        region->corner[axis] = (int)first;
    }
    for (int axis = 0; axis < 2 && level->format->compression; axis++)
        REQUIRE_STATE(
            offsets[axis] % COMPRESSED_EDGE == 0 &&
                (sizes[axis] % COMPRESSED_EDGE == 0 || offsets[axis] + sizes[axis] == limits[axis]),
            "a compressed image can be changed only in whole blocks of 4 x 4", false);
    return true;
}

static PixelBlock region_block(const LevelChoice *choice, const Image *image, const Region *region)
{
    PixelBlock block = block_of_image(image, choice->face + region->corner[2]);
    if (choice->kind == TEXTURE_1D_ARRAY)
        block.row_stride = block.slice_stride;
    block.depth = region->size.depth;
    return block_crop(block, region_area(region));
}

PixelBlock region_read(Context *ctx, const LevelChoice *choice, Image *image, const Region *region)
{
    pipeline_read(ctx, image, image_area(image));
    return region_block(choice, image, region);
}

PixelBlock region_write(Context *ctx, const LevelChoice *choice, Image *image, const Region *region)
{
    Rect area = region_area(region);
    if (choice->kind == TEXTURE_1D_ARRAY)
        pipeline_write_layers(ctx, image, (Rect){area.left, 0, area.right, 1}, area.bottom,
                              region->size.height);
    else
        pipeline_write_layers(ctx, image, area, choice->face + region->corner[2],
                              region->size.depth);
    return region_block(choice, image, region);
}

void region_refresh_blocks(const LevelChoice *choice, const Region *region, bool encodes)
{
    const TextureLevel *level = choice->level;
    if (!level->blocks)
        return;
    size_t size = compressed_slice_size(level->format, level->width, level->height);
    for (int z = region->corner[2]; z < region->corner[2] + region->size.depth; z++)
        compressed_refresh(
            (CompressedSlice){level->image, choice->face + z, level->blocks + z * size},
            region_area(region), encodes);
}
