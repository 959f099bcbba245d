#include "state/combiners.h"

static CombineStep simple_step(GLenum function, int first, int second)
{
    return (CombineStep){.function = function,
                         .scale = 1,
                         .argument_count = function == GL_REPLACE ? 1 : 2,
                         .arguments = {{.source = first}, {.source = second}}};
}

static CombineStep pass_through(void)
{
    return simple_step(GL_REPLACE, SOURCE_PREVIOUS, 0);
}

static CombineStep interpolation(int from, int to, int weight, bool by_alpha)
{
    return (CombineStep){.function = GL_INTERPOLATE,
                         .scale = 1,
                         .argument_count = 3,
                         .arguments = {{.source = to},
                                       {.source = from},
                                       {.source = weight, .takes_alpha = by_alpha}}};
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

static GLenum environment_format(const SampledTexture *sampled)
{
    GLenum base = sampled->format->base;
    if (format_is_depth(sampled->format))
        base = sampled->texture->parameters.depth_mode;
    return base == GL_RED || base == GL_RG ? GL_RGB : base;
}

void environment_steps(const TextureEnvironment *environment, int unit,
                       const SampledTexture *sampled, CombineStep *rgb, CombineStep *alpha)
{
    *rgb = *alpha = pass_through();
    if (environment->mode == GL_COMBINE) {
        *rgb = combine_step(&environment->rgb, unit);
        if (rgb->function != GL_DOT3_RGBA)
            *alpha = combine_step(&environment->alpha, unit);
        return;
    }
    GLenum format = environment_format(sampled);
    if (format != GL_ALPHA)
        *rgb = classic_step(environment->mode, unit, true, format);
    if (format != GL_RGB && format != GL_LUMINANCE)
        *alpha = classic_step(environment->mode, unit, format == GL_INTENSITY, format);
}

static bool uses_only(const CombineStep *step, unsigned units)
{
    for (int i = 0; i < step->argument_count; i++)
        if (step->arguments[i].source < MAX_TEXTURE_UNITS &&
            !(units >> step->arguments[i].source & 1))
            return false;
    return true;
}

void restrict_steps(unsigned units, CombineStep *rgb, CombineStep *alpha)
{
    if (!uses_only(rgb, units) || !uses_only(alpha, units))
        *rgb = *alpha = pass_through();
}
