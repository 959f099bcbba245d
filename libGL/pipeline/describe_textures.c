/* From the texture units to the fragment stage's texture stages. */
#include "pipeline/recorder.h"

#include "pipeline/samplers.h"
#include "state/combiners.h"
#include "state/error.h"
#include "state/values.h"

static bool is_plain_argument(const CombineStep *step, int n, int source, bool is_alpha)
{
    return step->arguments[n].source == source && !step->arguments[n].is_complement &&
           (is_alpha || !step->arguments[n].takes_alpha);
}

static Shortcut shortcut_for(const CombineStep *step, int unit, bool is_alpha)
{
    bool keeps = is_plain_argument(step, 0, SOURCE_PREVIOUS, is_alpha);
    bool replaces = is_plain_argument(step, 0, unit, is_alpha);
    if (step->function == GL_REPLACE)
        return keeps ? SHORTCUT_KEEP : replaces ? SHORTCUT_REPLACE : SHORTCUT_NONE;
    if (!(keeps || replaces) ||
        !is_plain_argument(step, 1, keeps ? unit : SOURCE_PREVIOUS, is_alpha))
        return SHORTCUT_NONE;
    switch (step->function) {
    case GL_MODULATE: return keeps ? SHORTCUT_MODULATE : SHORTCUT_MODULATE_TEXTURE;
    case GL_ADD: return SHORTCUT_ADD;
    case GL_ADD_SIGNED: return SHORTCUT_ADD_SIGNED;
    case GL_INTERPOLATE:
        return replaces && is_plain_argument(step, 2, unit, true) && step->arguments[2].takes_alpha
                   ? SHORTCUT_DECAL
                   : SHORTCUT_NONE;
    default: return SHORTCUT_NONE;
    }
}

static void finish_step(CombineStep *step, int unit, bool is_alpha)
{
    step->shortcut = shortcut_for(step, unit, is_alpha);
    /* Replacing and modulating stay in range, and SHADE_SIMPLE_TEXTURE does not clamp them. */
    step->is_clamped =
        step->scale != 1 || (step->function != GL_REPLACE && step->function != GL_MODULATE);
}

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

static void release_view(void *view)
{
    ((Texels *)view)->image->readers--;
    texels_release(view);
}

bool hold_textures(Context *ctx, const FragmentState *state)
{
    for (unsigned units = state->units; units; units &= units - 1) {
        Texels *texels = (Texels *)state->textures[__builtin_ctz(units)].texels;
        Image *image = texels->image;
        /* Count it against the batch once only, however often it is bound. */
        size_t size = texels->references > 2 ? 0 : image ? image->mapping_size : texels->size;
        REQUIRE_MEMORY(
            batch_hold(&ctx->pipeline->batch, texels, image ? release_view : texels_release, size),
            false);
        texels->references++;
        if (image)
            image->readers++;
    }
    return true;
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
    ctx->pipeline->has_incomplete_texture = ctx->pipeline->awaits_copy = false;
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
        finish_step(&stage->rgb, __builtin_ctz(units), false);
        finish_step(&stage->alpha, __builtin_ctz(units), true);
        stage->has_shortcuts = stage->rgb.shortcut && stage->alpha.shortcut && !avoids_fast_paths();
    }
}
