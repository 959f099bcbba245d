/* From the texture units to the fragment stage's texture stages. */
#include "pipeline/recorder.h"

#include "pipeline/samplers.h"
#include "state/error.h"

static CombineStep simple_step(GLenum function, int first, int second)
{
    return (CombineStep){
        function, 1, function == GL_REPLACE ? 1 : 2, {{.source = first}, {.source = second}}};
}

static CombineStep pass_through(void)
{
    return simple_step(GL_REPLACE, SOURCE_PREVIOUS, 0);
}

static CombineStep interpolation(int from, int to, int weight, bool by_alpha)
{
    return (CombineStep){
        GL_INTERPOLATE,
        1,
        3,
        {{.source = to}, {.source = from}, {.source = weight, .takes_alpha = by_alpha}}};
}

/* Tables 3.22 and 3.23. The alpha of an intensity texture acts as a colour. */
static CombineStep classic_step(GLenum mode, int unit, bool acts_as_color, GLenum format)
{
    if (mode == GL_REPLACE)
        return simple_step(GL_REPLACE, unit, 0);
    if (mode == GL_DECAL && !acts_as_color)
        return pass_through();
    if (mode == GL_DECAL)
        return format == GL_RGB    ? simple_step(GL_REPLACE, unit, 0)
               : format == GL_RGBA ? interpolation(SOURCE_PREVIOUS, unit, unit, true)
                                   : pass_through();
    if (mode == GL_BLEND && acts_as_color)
        return interpolation(SOURCE_PREVIOUS, SOURCE_CONSTANT, unit, false);
    return simple_step(mode == GL_ADD && acts_as_color ? GL_ADD : GL_MODULATE, SOURCE_PREVIOUS,
                       unit);
}

static CombineStep combine_step(const Combiner *combiner, int unit)
{
    GLenum function = combiner->function;
    bool ignores_scale = function == GL_DOT3_RGB_EXT || function == GL_DOT3_RGBA_EXT;
    if (ignores_scale)
        function = function == GL_DOT3_RGB_EXT ? GL_DOT3_RGB : GL_DOT3_RGBA;
    CombineStep step = {.function = function,
                        .scale = ignores_scale ? 1 : combiner->scale,
                        .argument_count = function == GL_REPLACE       ? 1
                                          : function == GL_INTERPOLATE ? 3
                                                                       : 2};
    for (int i = 0; i < step.argument_count; i++) {
        GLenum source = combiner->sources[i], operand = combiner->operands[i];
        step.arguments[i].source = source == GL_TEXTURE         ? unit
                                   : source == GL_CONSTANT      ? SOURCE_CONSTANT
                                   : source == GL_PRIMARY_COLOR ? SOURCE_PRIMARY
                                   : source == GL_PREVIOUS      ? SOURCE_PREVIOUS
                                                                : (int)(source - GL_TEXTURE0);
        step.arguments[i].takes_alpha =
            operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA;
        step.arguments[i].is_complement =
            operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA;
    }
    return step;
}

static void describe_environment(const TextureEnvironment *environment, int unit, GLenum format,
                                 TextureStage *stage)
{
    for (int i = 0; i < 4; i++)
        stage->constant[i] = clamp_float(environment->color[i], 0, 1) * 255;
    if (environment->mode == GL_COMBINE) {
        stage->rgb = combine_step(&environment->rgb, unit);
        stage->alpha = stage->rgb.function == GL_DOT3_RGBA
                           ? pass_through()
                           : combine_step(&environment->alpha, unit);
        return;
    }
    bool has_alpha = format != GL_RGB && format != GL_LUMINANCE;
    stage->rgb =
        format == GL_ALPHA ? pass_through() : classic_step(environment->mode, unit, true, format);
    stage->alpha = has_alpha ? classic_step(environment->mode, unit, format == GL_INTENSITY, format)
                             : pass_through();
}

static bool uses_only(const CombineStep *step, unsigned units)
{
    for (int i = 0; i < step->argument_count; i++)
        if (step->arguments[i].source < MAX_TEXTURE_UNITS &&
            !(units >> step->arguments[i].source & 1))
            return false;
    return true;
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

/* That of the highest priority; negative if there is none. */
static int enabled_kind(const TextureUnit *unit)
{
    int kind = FIXED_TEXTURE_KINDS - 1;
    while (kind >= 0 && !unit->enabled[kind])
        kind--;
    return kind;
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
    GLenum base = stage->is_depth ? sampled.texture->parameters.depth_mode : sampled.format->base;
    describe_environment(&unit->environment, number,
                         base == GL_RED || base == GL_RG ? GL_RGB : base, stage);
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

    /* A unit that refers to another with no texture does no blending. */
    for (unsigned units = state->units; units; units &= units - 1) {
        TextureStage *stage = &state->textures[__builtin_ctz(units)];
        if (!uses_only(&stage->rgb, state->units) || !uses_only(&stage->alpha, state->units))
            stage->rgb = stage->alpha = pass_through();
    }
}
