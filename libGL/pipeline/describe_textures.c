/* From the texture units to the fragment stage's texture stages. */
#include "pipeline/recorder.h"

#include "pipeline/samplers.h"
#include "state/combiners.h"
#include "state/error.h"
#include "state/values.h"

static void describe_sampling(const SampledTexture *sampled, const Sampler *sampler,
                              TextureStage *stage)
{
    GLenum depth_mode = sampled->texture->parameters.depth_mode;
    stage->filtering = sampler->filtering;
    stage->is_depth = format_is_depth(sampler->format);
    stage->compares = sampler->compares;
    stage->comparison = sampled->sampling->compare_function & PASS_ALWAYS;
    stage->depth_channels = depth_mode == GL_ALPHA ? 0xff000000
                            : depth_mode == GL_RED ? 0xff0000
                                                   : UINT32_MAX;
    stage->depth_opaque = depth_mode == GL_LUMINANCE || depth_mode == GL_RED ? 0xff000000 : 0;
    stage->needs_r =
        stage->compares || sampler->kind == TEXTURE_3D || sampler->kind == TEXTURE_CUBE;
}

static bool needs_shader(const SampledTexture *sampled)
{
    const Format *format = sampled->format;
    for (GLenum c = 0; c < 4; c++)
        if (sampled->texture->parameters.swizzle[c] != GL_RED + c)
            return true;
    bool is_deep_red =
        format->layout != LAYOUT_8888 && (format->base == GL_RED || format->base == GL_RG);
    return format->number != NUMBER_UNORM || format->is_srgb || is_deep_red ||
           anisotropy_of(sampled) > 1;
}

bool unit_needs_shader(Context *ctx, int unit)
{
    int kind = enabled_kind(&ctx->texture.units[unit]);
    if (kind < 0)
        return false;
    LOCK_SHARED_OBJECTS_IF(ctx, context_shares_objects(ctx));
    SampledTexture sampled;
    return texture_unit_resolve(&ctx->texture.units[unit], kind, &sampled) &&
           needs_shader(&sampled);
}

/* With a reference for the caller. NULL when memory runs out. */
static Texels *current_texels(Context *ctx, Texture *texture, const Sampler *sampler)
{
    if (!texels_are_current(texture->texels, sampler)) {
        /* Once the batch has let go of the texels, only what changed has to be copied. */
        if (texture->texels && texture->texels->references > 1)
            pipeline_finish(ctx);
        for (int i = 0; i <= sampler->last_level; i++)
            image_prepare_read(sampler->levels[i].image, image_area(sampler->levels[i].image));
        REQUIRE_MEMORY(texels_update(&texture->texels, sampler), NULL);
    }
    texture->texels->references++;
    return texture->texels;
}

/* False if the unit samples nothing. */
static bool describe_unit(Context *ctx, int number, TextureStage *stage)
{
    const TextureUnit *unit = &ctx->texture.units[number];
    int kind = enabled_kind(unit);
    if (kind < 0)
        return false;
    SampledTexture sampled;
    if (!texture_unit_resolve(unit, kind, &sampled)) {
        ctx->pipeline->has_incomplete_texture = true;
        return false;
    }
    if (needs_shader(&sampled))
        return false;
    Sampler sampler;
    describe_sampler(ctx, &sampled, &sampler);
    stage->texels = current_texels(ctx, sampled.texture, &sampler);
    if (!stage->texels)
        return false;
    describe_sampling(&sampled, &sampler, stage);
    stage->constant = vec4_clamp_unit(unit->environment.color) * 255;
    environment_steps(&unit->environment, number, &sampled, &stage->rgb, &stage->alpha);
    return true;
}

void release_textures(FragmentState *state)
{
    for (; state->units; state->units &= state->units - 1)
        texels_release((Texels *)state->textures[__builtin_ctz(state->units)].texels);
    state->unit_count = 0;
}

void describe_textures(Context *ctx, FragmentState *state)
{
    release_textures(state);
    ctx->pipeline->has_incomplete_texture = false;
    if (ctx->format.indexed)
        return;
    pthread_mutex_lock(&ctx->shared->lock);
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        if (describe_unit(ctx, i, &state->textures[i])) {
            state->units |= 1u << i;
            state->unit_count = i + 1;
        }
    pthread_mutex_unlock(&ctx->shared->lock);

    for (unsigned units = state->units; units; units &= units - 1) {
        TextureStage *stage = &state->textures[__builtin_ctz(units)];
        restrict_steps(state->units, &stage->rgb, &stage->alpha);
    }
}
