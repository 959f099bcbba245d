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

static int64_t area_of(Rect rect)
{
    return rect_is_empty(rect) ? 0 : (int64_t)(rect.right - rect.left) * (rect.top - rect.bottom);
}

/* A copy is quicker to filter linearly, but costs as much to make as sampling all of it. So a large
 * texture is viewed in place until it has stayed much the same for a while. */
static bool prefers_view(Pipeline *pipeline, Texels *texels, const Sampler *sampler)
{
    enum { SMALL_AREA = 128 * 128, QUIET_BATCHES = 8 };
    const Image *image = sampler->levels[0].image;
    int layout = sampler->format->layout;
    if (sampler->last_level > 0 || sampler->border ||
        (sampler->kind != TEXTURE_2D && sampler->kind != TEXTURE_RECTANGLE) ||
        (layout != LAYOUT_8888 && layout != LAYOUT_24) || batch_draws_to(&pipeline->batch, image))
        return false;
    int64_t area = area_of(image_area(image));
    if (!sampler->filtering.minifies_linearly && !sampler->filtering.magnifies_linearly)
        return area > SMALL_AREA || !texels || texels->image;
    if (area <= SMALL_AREA)
        return false;
    bool is_quiet = area_of(image->changed) <= area / 8;
    if (!texels || texels->image != image) {
        pipeline->awaits_copy = true;
        return !(is_quiet && texels && texels->serials[0] == image->serial);
    }
    if (image->storage.tiles)
        return true; /* it is drawn to, probably for every frame */
    texels->quiet_batches =
        is_quiet ? texels->quiet_batches + (texels->last_batch != pipeline->batch_number) : 0;
    texels->last_batch = pipeline->batch_number;
    pipeline->awaits_copy = true;
    return texels->quiet_batches < QUIET_BATCHES;
}

/* With a reference for the caller. NULL when memory runs out. */
static Texels *current_texels(Context *ctx, Texture *texture, const Sampler *sampler)
{
    if (!texels_are_current(texture->texels, sampler)) {
        bool views = prefers_view(ctx->pipeline, texture->texels, sampler);
        /* Once the batch has let go of a copy, only what changed has to be copied. */
        if (!views && texture->texels && texture->texels->pairs && texture->texels->references > 1)
            pipeline_finish(ctx);
        for (int i = 0; i <= sampler->last_level; i++)
            image_prepare_read(sampler->levels[i].image, image_area(sampler->levels[i].image));
        REQUIRE_MEMORY((views ? texels_view : texels_update)(&texture->texels, sampler), NULL);
        if (views)
            sampler->levels[0].image->changed = (Rect){0};
    }
    texture->texels->references++;
    return texture->texels;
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
