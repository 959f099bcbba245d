/* From the texture units to the fragment stage's texture stages. */
#include "pipeline/recorder.h"

#include "pipeline/texel_copy.h"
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

static void describe_sampling(const Texture *texture, float unit_bias, TextureStage *stage)
{
    const SamplingParameters *given = &texture->parameters.sampling;
    GLenum minify = given->min_filter, format = texture->texels->base_format;
    bool takes_nearest_level =
        minify == GL_NEAREST_MIPMAP_NEAREST || minify == GL_LINEAR_MIPMAP_NEAREST;
    bool has_mipmaps = minify != GL_NEAREST && minify != GL_LINEAR;
    stage->texels = texture->texels;
    stage->magnifies_linearly = given->mag_filter == GL_LINEAR;
    stage->minifies_linearly = minify == GL_LINEAR || minify == GL_LINEAR_MIPMAP_NEAREST ||
                               minify == GL_LINEAR_MIPMAP_LINEAR;
    stage->mipmap = !has_mipmaps          ? MIPMAP_NONE
                    : takes_nearest_level ? MIPMAP_NEAREST
                                          : MIPMAP_LINEAR;
    stage->needs_lod = has_mipmaps || stage->magnifies_linearly != stage->minifies_linearly;
    stage->magnify_below =
        has_mipmaps && stage->magnifies_linearly && !stage->minifies_linearly ? 0.5f : 0;
    stage->lod_bias = clamp_float(given->lod_bias + unit_bias, -MAX_LOD_BIAS, MAX_LOD_BIAS);
    stage->min_lod = given->min_lod;
    stage->max_lod = given->max_lod;

    stage->is_depth = format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL;
    stage->compares = stage->is_depth && given->compare_mode == GL_COMPARE_R_TO_TEXTURE;
    stage->comparison = given->compare_function & PASS_ALWAYS;
    stage->depth_channels = texture->parameters.depth_mode == GL_ALPHA ? 0xff000000 : UINT32_MAX;
    stage->depth_opaque = texture->parameters.depth_mode == GL_LUMINANCE ? 0xff000000 : 0;
    stage->needs_r =
        stage->compares || texture->kind == TEXTURE_3D || texture->kind == TEXTURE_CUBE;
}

/* The unit's enabled texture of the highest priority, if it is complete, with current texels. */
static Texture *usable_texture(Context *ctx, const TextureUnit *unit)
{
    int kind = FIXED_TEXTURE_KINDS - 1;
    while (kind >= 0 && !unit->enabled[kind])
        kind--;
    if (kind < 0)
        return NULL;
    SampledTexture sampled;
    if (!texture_unit_resolve(unit, kind, &sampled)) {
        ctx->pipeline->has_incomplete_texture = true;
        return NULL;
    }
    Texture *texture = sampled.texture;
    int first_level = sampled.first_level, last_level = sampled.last_level;
    if (texels_are_current(texture, first_level, last_level))
        return texture;
    /* Once the batch has let go of the texels, only what changed has to be copied. */
    if (texture->texels && texture->texels->references > 1)
        pipeline_finish(ctx);
    REQUIRE_MEMORY(texels_update(texture, first_level, last_level), NULL);
    return texture;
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
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        const TextureUnit *unit = &ctx->texture.units[i];
        const Texture *texture = usable_texture(ctx, unit);
        if (!texture)
            continue;
        TextureStage *stage = &state->textures[i];
        texture->texels->references++;
        describe_sampling(texture, unit->lod_bias, stage);
        describe_environment(
            &unit->environment, i,
            stage->is_depth ? texture->parameters.depth_mode : texture->texels->base_format, stage);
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
