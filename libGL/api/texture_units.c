/* A unit's texture environment (section 3.8.13) and coordinate generation (section 2.11.4). */
#include "api/getters.h"
#include "api/textures.h"
#include "generated/dispatch.h"
#include "state/color_clamping.h"
#include "state/error.h"
#include "state/fixed_unit.h"

static bool is_among(GLenum value, const GLenum *allowed)
{
    while (*allowed && *allowed != value)
        allowed++;
    return *allowed != 0;
}

/* An environment parameter that is an enum, and the values that it takes, ending in 0. */
typedef struct {
    GLenum *value;
    const GLenum *allowed;
} EnumParameter;

static EnumParameter environment_enum(TextureEnvironment *environment, GLenum pname)
{
    enum { RGB_ONLY_FUNCTIONS = 4, RGB_ONLY_OPERANDS = 2 };
    static const GLenum modes[] = {GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND,
                                   GL_ADD,      GL_COMBINE, 0};
    static const GLenum functions[] = {
        GL_DOT3_RGB, GL_DOT3_RGBA,  GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT, GL_REPLACE, GL_MODULATE,
        GL_ADD,      GL_ADD_SIGNED, GL_INTERPOLATE,  GL_SUBTRACT,      0};
    static const GLenum sources[] = {GL_TEXTURE,
                                     GL_CONSTANT,
                                     GL_PRIMARY_COLOR,
                                     GL_PREVIOUS,
                                     GL_TEXTURE0,
                                     GL_TEXTURE1,
                                     GL_TEXTURE2,
                                     GL_TEXTURE3,
                                     GL_TEXTURE4,
                                     GL_TEXTURE5,
                                     GL_TEXTURE6,
                                     GL_TEXTURE7,
                                     0};
    static const GLenum operands[] = {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                                      GL_ONE_MINUS_SRC_ALPHA, 0};
    _Static_assert(COUNT_OF(sources) == 5 + MAX_TEXTURE_UNITS, "every unit is a source");
    Combiner *rgb = &environment->rgb, *alpha = &environment->alpha;
    if (pname == GL_TEXTURE_ENV_MODE)
        return (EnumParameter){&environment->mode, modes};
    if (pname == GL_COMBINE_RGB)
        return (EnumParameter){&rgb->function, functions};
    if (pname == GL_COMBINE_ALPHA)
        return (EnumParameter){&alpha->function, functions + RGB_ONLY_FUNCTIONS};
    if (pname >= GL_SRC0_RGB && pname <= GL_SRC2_RGB)
        return (EnumParameter){&rgb->sources[pname - GL_SRC0_RGB], sources};
    if (pname >= GL_SRC0_ALPHA && pname <= GL_SRC2_ALPHA)
        return (EnumParameter){&alpha->sources[pname - GL_SRC0_ALPHA], sources};
    if (pname >= GL_OPERAND0_RGB && pname <= GL_OPERAND2_RGB)
        return (EnumParameter){&rgb->operands[pname - GL_OPERAND0_RGB], operands};
    if (pname >= GL_OPERAND0_ALPHA && pname <= GL_OPERAND2_ALPHA)
        return (EnumParameter){&alpha->operands[pname - GL_OPERAND0_ALPHA],
                               operands + RGB_ONLY_OPERANDS};
    return (EnumParameter){0};
}

static bool require_environment_pname(Context *ctx, GLenum target, GLenum pname)
{
    if (target == GL_TEXTURE_FILTER_CONTROL || target == GL_POINT_SPRITE) {
        GLenum only = target == GL_POINT_SPRITE ? GL_COORD_REPLACE : GL_TEXTURE_LOD_BIAS;
        REQUIRE_ENUM(pname, pname == only, false);
        return target != GL_POINT_SPRITE || require_fixed_unit(ctx);
    }
    REQUIRE_ENUM(target, target == GL_TEXTURE_ENV, false);
    REQUIRE_ENUM(pname,
                 environment_enum(&active_unit(ctx)->environment, pname).value ||
                     pname == GL_TEXTURE_ENV_COLOR || pname == GL_RGB_SCALE ||
                     pname == GL_ALPHA_SCALE,
                 false);
    return true;
}

void api_TexEnvfv(Context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    if (!require_environment_pname(ctx, target, pname))
        return;
    TextureEnvironment *environment = &active_unit(ctx)->environment;
    EnumParameter parameter = environment_enum(environment, pname);
    float value = params[0];
    if (parameter.value) {
        GLenum param = enum_from_float(value);
        if (pname == GL_TEXTURE_ENV_MODE && param == GL_REPLACE_EXT)
            param = GL_REPLACE;
        REQUIRE_ENUM(param, is_among(param, parameter.allowed));
        if (*parameter.value == param)
            return;
        *parameter.value = param;
    } else if (pname == GL_TEXTURE_ENV_COLOR) {
        environment->color = vec4_load(params);
    } else if (pname == GL_TEXTURE_LOD_BIAS) {
        active_unit(ctx)->lod_bias = value;
    } else if (pname == GL_COORD_REPLACE) {
        REQUIRE_VALUE(value, value == GL_TRUE || value == GL_FALSE, "GL_TRUE or GL_FALSE");
        ctx->point.coord_replace[ctx->texture.active_unit] = value != 0;
        ctx->dirty |= DIRTY_GEOMETRY | DIRTY_FRAGMENT;
    } else {
        REQUIRE_VALUE(value, value == 1 || value == 2 || value == 4, "1, 2 or 4");
        (pname == GL_RGB_SCALE ? &environment->rgb : &environment->alpha)->scale = value;
    }
    ctx->dirty |= DIRTY_TEXTURE;
}

static Values environment_parameter(Context *ctx, GLenum target, GLenum pname)
{
    if (!require_environment_pname(ctx, target, pname))
        return NO_VALUES;
    TextureEnvironment *environment = &active_unit(ctx)->environment;
    const GLenum *value = environment_enum(environment, pname).value;
    if (value)
        return values_one(*value);
    switch (pname) {
    case GL_TEXTURE_ENV_COLOR: return values_color(fragment_constant(ctx, environment->color));
    case GL_TEXTURE_LOD_BIAS: return values_one(active_unit(ctx)->lod_bias);
    case GL_COORD_REPLACE: return values_one(ctx->point.coord_replace[ctx->texture.active_unit]);
    case GL_RGB_SCALE: return values_one(environment->rgb.scale);
    default: return values_one(environment->alpha.scale);
    }
}

DEFINE_GETTERS(GetTexEnv, environment_parameter)

static TexGen *require_texgen(Context *ctx, GLenum coord, GLenum pname)
{
    REQUIRE_ENUM(coord, coord >= GL_S && coord <= GL_Q, NULL);
    REQUIRE_ENUM(pname, pname >= GL_TEXTURE_GEN_MODE && pname <= GL_EYE_PLANE, NULL);
    return require_fixed_unit(ctx) ? &active_unit(ctx)->texgen[coord - GL_S] : NULL;
}

void api_TexGenfv(Context *ctx, GLenum coord, GLenum pname, const GLfloat *params)
{
    TexGen *texgen = require_texgen(ctx, coord, pname);
    if (!texgen)
        return;
    if (pname == GL_OBJECT_PLANE) {
        texgen->object_plane = vec4_load(params);
    } else if (pname == GL_EYE_PLANE) {
        Matrix inverse = matrix_inverse(matrix_stack_top(&ctx->modelview));
        texgen->eye_plane = matrix_apply_to_plane(&inverse, vec4_load(params));
    } else {
        GLenum mode = enum_from_float(params[0]);
        REQUIRE_ENUM(mode,
                     mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR ||
                         (mode == GL_SPHERE_MAP && coord <= GL_T) ||
                         ((mode == GL_REFLECTION_MAP || mode == GL_NORMAL_MAP) && coord <= GL_R));
        texgen->mode = mode;
    }
    ctx->dirty |= DIRTY_TEXTURE | DIRTY_GEOMETRY;
}

static Values texgen_parameter(Context *ctx, GLenum coord, GLenum pname)
{
    const TexGen *texgen = require_texgen(ctx, coord, pname);
    if (!texgen)
        return NO_VALUES;
    if (pname == GL_TEXTURE_GEN_MODE)
        return values_one(texgen->mode);
    return values_vec4(pname == GL_EYE_PLANE ? texgen->eye_plane : texgen->object_plane);
}

DEFINE_GETTERS(GetTexGen, texgen_parameter)
DEFINE_GETTER(GetTexGendv, GLdouble, GL_DOUBLE, texgen_parameter)
