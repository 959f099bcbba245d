/* From a texture and its parameters to what the sampling kernels read. */
#include "pipeline/recorder.h"

#include "image/srgb.h"
#include "pipeline/samplers.h"
#include "state/buffer.h"

#include <string.h>

static Filtering describe_filtering(const SampledTexture *sampled)
{
    const SamplingParameters *given = sampled->sampling;
    GLenum minify = given->min_filter;
    Filtering filtering = {
        .magnifies_linearly = given->mag_filter == GL_LINEAR,
        .minifies_linearly = minify == GL_LINEAR || minify == GL_LINEAR_MIPMAP_NEAREST ||
                             minify == GL_LINEAR_MIPMAP_LINEAR,
        .lod_bias = sampled->lod_bias,
        .min_lod = given->min_lod,
        .max_lod = given->max_lod,
    };
    if (minify == GL_NEAREST_MIPMAP_NEAREST || minify == GL_NEAREST_MIPMAP_LINEAR)
        filtering.magnify_below = filtering.magnifies_linearly ? 0.5f : 0;
    if (sampled->last_level > sampled->first_level)
        filtering.mipmap = minify == GL_NEAREST_MIPMAP_NEAREST || minify == GL_LINEAR_MIPMAP_NEAREST
                               ? MIPMAP_NEAREST
                               : MIPMAP_LINEAR;
    filtering.needs_lod = filtering.mipmap != MIPMAP_NONE ||
                          filtering.magnifies_linearly != filtering.minifies_linearly;
    return filtering;
}

float anisotropy_of(const SampledTexture *sampled)
{
    TextureKind kind = sampled->texture->kind;
    bool applies = (kind == TEXTURE_2D || kind == TEXTURE_2D_ARRAY) &&
                   sampled->last_level > sampled->first_level &&
                   !format_is_integer(sampled->format);
    return applies ? sampled->sampling->max_anisotropy : 1;
}

static void describe_border(RawColor color, Sampler *sampler)
{
    const Format *format = sampler->format;
    bool is_depth = format_is_depth(format);
    for (int c = 0; c < 4 && (format->number <= NUMBER_SNORM || is_depth); c++)
        color.floats[c] = clamp_float(color.floats[c], format->number == NUMBER_SNORM ? -1 : 0, 1);
    sampler->border_color =
        format_is_integer(format) ? format_unpack(format, format_pack(format, color).words) : color;
    for (int c = 0; c < 3; c++)
        if (!(format->channels >> c & 1) && !(is_depth && c == 0))
            color.floats[c] = 0;
    sampler->border_texel =
        is_depth ? unit_to_fixed(color.floats[0], DEPTH_MAX)
                 : pack_color(format->is_srgb ? srgb_encode_color(color.floats) : color.floats);
}

static void describe_wrapping(const Context *ctx, const SamplingParameters *given, Sampler *sampler)
{
    bool is_seamless = sampler->kind == TEXTURE_CUBE && ctx->seamless_cube_maps;
    bool is_linear = sampler->filtering.minifies_linearly || sampler->filtering.magnifies_linearly;
    bool has_border = false;
    for (int axis = 0; axis < 3; axis++) {
        GLenum wrap = axis < sampler->axis_count ? given->wrap[axis] : GL_CLAMP_TO_EDGE;
        if (is_seamless && axis < 2)
            wrap = is_linear ? WRAP_SEAMLESS : GL_CLAMP_TO_EDGE;
        /* Only a sampler object can ask a rectangle texture to repeat. */
        if (sampler->kind == TEXTURE_RECTANGLE && (wrap == GL_REPEAT || wrap == GL_MIRRORED_REPEAT))
            wrap = GL_CLAMP_TO_EDGE;
        has_border |= wrap == GL_CLAMP || wrap == GL_CLAMP_TO_BORDER;
        sampler->wrap[axis] = wrap;
    }
    if (has_border)
        describe_border(given->border_color, sampler);
}

void describe_level(const Sampler *sampler, Image *image, SampledLevel *level)
{
    int borders[3] = {sampler->border, sampler->axis_count > 1 ? sampler->border : 0,
                      sampler->axis_count > 2 ? sampler->border : 0};
    *level = (SampledLevel){
        .sizes = {image->width - 2 * borders[0], image->height - 2 * borders[1],
                  (image->samples == 1 ? image->layers : image->layers / SAMPLE_COUNT) -
                      2 * borders[2]},
        .stride = (int32_t)image->storage.stride,
        .layer_stride = (int32_t)image->layer_stride,
        .pixels = image_pixel(image, borders[2], borders[0], borders[1]),
        .image = image};
}

void describe_sampler(const Context *ctx, const SampledTexture *sampled, Sampler *sampler)
{
    const Texture *texture = sampled->texture;
    const TextureLevel *levels = &texture->levels[0][sampled->first_level];
    const SamplingParameters *given = sampled->sampling;
    memset(sampler, 0, offsetof(Sampler, levels));
    sampler->format = sampled->format;
    sampler->kind = texture->kind;
    sampler->axis_count = texture_kinds[texture->kind].dimensions;
    sampler->is_layered = texture_kinds[texture->kind].is_array;
    memcpy(sampler->swizzle, sampled->swizzle, sizeof sampler->swizzle);
    sampler->last_level = sampled->last_level - sampled->first_level;
    sampler->level_count = sampled->last_defined_level - sampled->first_level + 1;
    if (texture->kind == TEXTURE_BUFFER) {
        sampler->axis_count = 1;
        sampler->levels[0] = (SampledLevel){.sizes = {texture_buffer_length(texture), 1, 1},
                                            .pixels = (const uint32_t *)texture->buffer->data};
        return;
    }
    sampler->border = levels->border;
    sampler->filtering = describe_filtering(sampled);
    sampler->max_anisotropy = anisotropy_of(sampled);
    describe_wrapping(ctx, given, sampler);
    sampler->compares =
        format_is_depth(sampled->format) && given->compare_mode == GL_COMPARE_REF_TO_TEXTURE;
    for (int outcome = 0; outcome < 3; outcome++)
        sampler->outcomes[outcome] = (float)(given->compare_function >> outcome & 1);
    for (int i = 0; i < sampler->level_count; i++)
        describe_level(sampler, levels[i].image, &sampler->levels[i]);
}
