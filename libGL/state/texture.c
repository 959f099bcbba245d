#include "state/texture.h"

#include "image/texels.h"
#include "pixels/compression.h"
#include "state/context.h"
#include "support/memory.h"

#include <stdlib.h>

#define NAMES(kind) GL_TEXTURE_##kind, GL_PROXY_TEXTURE_##kind, GL_TEXTURE_BINDING_##kind

const TextureKindInfo texture_kinds[TEXTURE_KIND_COUNT] = {
    [TEXTURE_1D] = {NAMES(1D), 1, 1, MAX_SURFACE_SIZE, .has_mipmaps = true},
    [TEXTURE_2D] = {NAMES(2D), 2, 1, MAX_SURFACE_SIZE, .has_mipmaps = true},
    [TEXTURE_RECTANGLE] = {NAMES(RECTANGLE), 2, 1, MAX_SURFACE_SIZE, .has_mipmaps = false},
    [TEXTURE_3D] = {NAMES(3D), 3, 1, MAX_3D_SIZE, .has_mipmaps = true},
    [TEXTURE_CUBE] = {NAMES(CUBE_MAP), 2, CUBE_FACES, MAX_CUBE_SIZE, .has_mipmaps = true},
    [TEXTURE_1D_ARRAY] = {NAMES(1D_ARRAY), 1, 1, MAX_SURFACE_SIZE, .is_array = true,
                          .has_mipmaps = true},
    [TEXTURE_2D_ARRAY] = {NAMES(2D_ARRAY), 2, 1, MAX_SURFACE_SIZE, .is_array = true,
                          .has_mipmaps = true},
    [TEXTURE_BUFFER] = {GL_TEXTURE_BUFFER, GL_NONE, GL_TEXTURE_BINDING_BUFFER, 1, 1,
                        MAX_BUFFER_TEXELS, .has_mipmaps = false},
    [TEXTURE_2D_MULTISAMPLE] = {NAMES(2D_MULTISAMPLE), 2, 1, MAX_SURFACE_SIZE,
                                .is_multisampled = true},
    [TEXTURE_2D_MULTISAMPLE_ARRAY] = {NAMES(2D_MULTISAMPLE_ARRAY), 2, 1, MAX_SURFACE_SIZE,
                                      .is_array = true, .is_multisampled = true},
};

TextureKind texture_kind_of(GLenum target)
{
    TextureKind kind = 0;
    while (kind < TEXTURE_KIND_COUNT && texture_kinds[kind].target != target)
        kind++;
    return kind;
}

TextureKind texture_kind_of_proxy(GLenum target)
{
    TextureKind kind = 0;
    while (kind < TEXTURE_KIND_COUNT && (texture_kinds[kind].proxy != target || target == GL_NONE))
        kind++;
    return kind;
}

int texture_level_count(TextureKind kind)
{
    return texture_kinds[kind].has_mipmaps ? __builtin_ctz(texture_kinds[kind].largest_size) + 1
                                           : 1;
}

static const SamplingParameters initial_sampling = {
    .min_filter = GL_NEAREST_MIPMAP_LINEAR,
    .mag_filter = GL_LINEAR,
    .wrap = {GL_REPEAT, GL_REPEAT, GL_REPEAT},
    .compare_mode = GL_NONE,
    .compare_function = GL_LEQUAL,
    .min_lod = -1000,
    .max_lod = 1000,
    .max_anisotropy = 1,
};

SamplerObject *sampler_object_create(GLuint name)
{
    SamplerObject *sampler = memory_allocate(sizeof *sampler);
    if (sampler)
        *sampler = (SamplerObject){.name = name, .references = 1, .sampling = initial_sampling};
    return sampler;
}

void sampler_object_release(void *object)
{
    SamplerObject *sampler = object;
    if (!sampler || --sampler->references > 0)
        return;
    free(sampler);
}

void sampler_object_assign(SamplerObject **binding, SamplerObject *sampler)
{
    if (sampler)
        sampler->references++;
    sampler_object_release(*binding);
    *binding = sampler;
}

Texture *texture_create(GLuint name, TextureKind kind, bool is_core)
{
    Texture *texture =
        memory_zeroed(sizeof *texture + texture_kinds[kind].faces * sizeof *texture->levels);
    if (!texture)
        return NULL;
    texture->name = name;
    texture->references = 1;
    texture->kind = kind;
    texture->parameters = (TextureParameters){
        .sampling = initial_sampling,
        .depth_mode = is_core ? GL_RED : GL_LUMINANCE,
        .swizzle = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA},
        .priority = 1,
        .max_level = 1000,
    };
    SamplingParameters *sampling = &texture->parameters.sampling;
    if (kind == TEXTURE_RECTANGLE || texture_kinds[kind].is_multisampled) {
        sampling->min_filter = sampling->mag_filter =
            kind == TEXTURE_RECTANGLE ? GL_LINEAR : GL_NEAREST;
        sampling->wrap[0] = sampling->wrap[1] = sampling->wrap[2] = GL_CLAMP_TO_EDGE;
    }
    if (kind == TEXTURE_BUFFER) {
        const Format *format = format_find(is_core ? GL_R8 : GL_LUMINANCE8);
        texture->levels[0][0] = (TextureLevel){
            .format = format, .internal_format = format->name, .base_format = format->base};
    }
    return texture;
}

size_t texture_level_compressed_size(const TextureLevel *level)
{
    return compressed_slice_size(level->format, level->width, level->height) * level->depth;
}

void texture_level_release(TextureLevel *level)
{
    image_release(level->image);
    image_release(level->stencil);
    free(level->blocks);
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
    buffer_assign(&texture->buffer, NULL);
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
    return a->internal_format == b->internal_format && a->format == b->format &&
           a->width == b->width && a->height == b->height && a->depth == b->depth &&
           a->border == b->border && a->multisampled == b->multisampled &&
           a->has_fixed_sample_locations == b->has_fixed_sample_locations;
}

/* `twin`, if there is one, has the images to use. */
static bool define(Context *ctx, TextureLevel *level, TextureLevel wanted, ImageKind kind,
                   int slices, const TextureLevel *twin)
{
    /* Programs that stream pictures define the same level every frame. */
    if (same_shape(level, &wanted))
        return true;
    bool has_pixels = wanted.width > 0 && wanted.height > 0 && wanted.depth > 0;
    bool needs_image = has_pixels && wanted.base_format != GL_STENCIL_INDEX;
    bool needs_stencil = has_pixels && (wanted.base_format == GL_STENCIL_INDEX ||
                                        wanted.base_format == GL_DEPTH_STENCIL);
    ImageSize size = {wanted.width, wanted.height, slices, wanted.multisampled};
    wanted.image = wanted.stencil = NULL;
    wanted.blocks = NULL;
    if (needs_image)
        wanted.image = twin ? image_retain(twin->image) : image_create(kind, wanted.format, size);
    if (needs_stencil)
        wanted.stencil = twin ? image_retain(twin->stencil)
                              : image_create(kind, &formats[FORMAT_STENCIL8], size);
    bool needs_blocks = wanted.image && wanted.format->compression;
    if (needs_blocks)
        wanted.blocks = memory_zeroed(texture_level_compressed_size(&wanted));
    if ((needs_image && !wanted.image) || (needs_stencil && !wanted.stencil) ||
        (needs_blocks && !wanted.blocks)) {
        texture_level_release(&wanted);
        return false;
    }
    texture_level_release(level);
    *level = wanted;
    ctx->dirty |= DIRTY_TEXTURE | (ctx->pixel.draw_framebuffer ? DIRTY_TARGET : 0);
    return true;
}

bool texture_level_define(Context *ctx, Texture *texture, int face, int level, TextureLevel wanted)
{
    const TextureLevel *twin = NULL;
    bool is_cube = texture->kind == TEXTURE_CUBE;
    for (int other = 0; is_cube && other < CUBE_FACES; other++)
        if (same_shape(&texture->levels[other][level], &wanted))
            twin = &texture->levels[other][level];
    return define(ctx, &texture->levels[face][level], wanted, IMAGE_TEXTURE,
                  is_cube ? CUBE_FACES : wanted.depth, twin);
}

bool renderbuffer_storage_define(Context *ctx, TextureLevel *storage, TextureLevel wanted)
{
    return define(ctx, storage, wanted, IMAGE_BUFFER, 1, NULL);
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

int texture_base_level(const Texture *texture)
{
    int base = texture->parameters.base_level;
    return texture->immutable_levels ? min_int(base, texture->immutable_levels - 1) : base;
}

int texture_max_level(const Texture *texture)
{
    int last = texture->parameters.max_level;
    return texture->immutable_levels
               ? clamp_int(last, texture_base_level(texture), texture->immutable_levels - 1)
               : min_int(last, texture_level_count(texture->kind) - 1);
}

bool texture_base_is_complete(const Texture *texture)
{
    int base = texture_base_level(texture);
    return base < MAX_TEXTURE_LEVELS &&
           texture_level_has_texels(texture->kind, &texture->levels[0][base]) &&
           every_face_has(texture, base, &texture->levels[0][base]);
}

int texture_buffer_length(const Texture *texture)
{
    if (!texture->buffer)
        return 0;
    size_t length = texture->buffer->size / format_element_size(texture->levels[0][0].format);
    return length < MAX_BUFFER_TEXELS ? (int)length : MAX_BUFFER_TEXELS;
}

/* False if the levels that a mipmap filter needs are not all there. */
static bool find_last_level(const Texture *texture, int first, int *last)
{
    int limit = texture_max_level(texture);
    TextureLevel next;
    for (*last = first;
         *last < limit && texture_next_level(texture->kind, &texture->levels[0][*last], &next);
         ++*last)
        if (!every_face_has(texture, *last + 1, &next))
            return false;
    return first <= limit;
}

static void compose_swizzle(SampledTexture *sampled)
{
    const TextureParameters *parameters = &sampled->texture->parameters;
    const Format *format = sampled->format;
    uint8_t expanded[4];
    format_swizzle(format_is_depth(format) ? parameters->depth_mode : format->base, expanded);
    /* A depth is in red, even if it acts as alpha. */
    if (format_is_depth(format) && expanded[3] == 3)
        expanded[3] = 0;
    for (int c = 0; c < 4; c++) {
        GLenum wanted = parameters->swizzle[c];
        sampled->swizzle[c] = wanted == GL_ZERO  ? SWIZZLE_ZERO
                              : wanted == GL_ONE ? SWIZZLE_ONE
                                                 : expanded[wanted - GL_RED];
    }
}

bool texture_unit_resolve(const TextureUnit *unit, TextureKind kind, SampledTexture *sampled)
{
    Texture *texture = unit->bound[kind];
    const SamplingParameters *sampling =
        unit->sampler ? &unit->sampler->sampling : &texture->parameters.sampling;
    *sampled = (SampledTexture){.texture = texture, .sampling = sampling};
    if (kind == TEXTURE_BUFFER ? !texture->buffer : !texture_base_is_complete(texture))
        return false;
    int first = texture_base_level(texture);
    sampled->first_level = sampled->last_level = sampled->last_defined_level = first;
    sampled->format = texture->levels[0][first].format;
    sampled->lod_bias =
        clamp_float(sampling->lod_bias + unit->lod_bias, -MAX_LOD_BIAS, MAX_LOD_BIAS);
    compose_swizzle(sampled);
    if (kind == TEXTURE_BUFFER || texture_kinds[kind].is_multisampled)
        return true;

    GLenum minify = sampling->min_filter;
    bool has_all_levels = find_last_level(texture, first, &sampled->last_defined_level);
    if (minify != GL_NEAREST && minify != GL_LINEAR) {
        sampled->last_level = sampled->last_defined_level;
        if (!has_all_levels)
            return false;
    }
    return !format_is_integer(sampled->format) ||
           (sampling->mag_filter == GL_NEAREST &&
            (minify == GL_NEAREST || minify == GL_NEAREST_MIPMAP_NEAREST));
}
