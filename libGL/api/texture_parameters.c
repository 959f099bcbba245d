/* Texture parameters (section 3.8.8), and the queries of them (section 6.1.3). */
#include "api/checks.h"
#include "api/getters.h"
#include "api/sampling_parameters.h"
#include "api/textures.h"
#include "state/color_clamping.h"

static Texture *require_parameter(Context *ctx, GLenum target, GLenum pname)
{
    REQUIRE_ENUM(target, target != GL_TEXTURE_BUFFER, NULL);
    Texture *texture = require_bound_texture(ctx, target);
    REQUIRE_ENUM(pname,
                 !ctx->is_core || (pname != GL_DEPTH_TEXTURE_MODE && pname != GL_GENERATE_MIPMAP &&
                                   pname != GL_TEXTURE_PRIORITY && pname != GL_TEXTURE_RESIDENT),
                 NULL);
    return texture;
}

static void set_level_limit(Context *ctx, Texture *texture, GLenum pname, int level)
{
    REQUIRE_NOT_NEGATIVE(level);
    if (pname == GL_TEXTURE_MAX_LEVEL) {
        texture->parameters.max_level = level;
        if (texture->immutable_levels)
            texture->parameters.max_level = texture_max_level(texture);
        return;
    }
    REQUIRE_STATE(level == 0 || texture_kinds[texture->kind].has_mipmaps,
                  "a rectangle or multisample texture has only level 0");
    texture->parameters.base_level = level;
    texture->parameters.base_level = texture_base_level(texture);
}

static void set_swizzle(Context *ctx, GLenum *swizzle, const GLfloat *values, int count)
{
    for (int i = 0; i < count; i++) {
        GLenum param = enum_from_float(values[i]);
        REQUIRE_ENUM(param, param <= GL_ONE || (param >= GL_RED && param <= GL_ALPHA));
    }
    for (int i = 0; i < count; i++)
        swizzle[i] = enum_from_float(values[i]);
}

void api_TexParameterfv(Context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    Texture *texture = require_parameter(ctx, target, pname);
    if (!texture)
        return;
    TextureParameters *parameters = &texture->parameters;
    GLenum param = enum_from_float(params[0]);
    switch (pname) {
    case GL_TEXTURE_PRIORITY: parameters->priority = clamp_float(params[0], 0, 1); break;
    case GL_GENERATE_MIPMAP: parameters->generate_mipmap = params[0] != 0; break;
    case GL_DEPTH_TEXTURE_MODE:
        REQUIRE_ENUM(param, param == GL_LUMINANCE || param == GL_INTENSITY || param == GL_ALPHA ||
                                param == GL_RED);
        parameters->depth_mode = param;
        break;
    case GL_TEXTURE_BASE_LEVEL:
    case GL_TEXTURE_MAX_LEVEL:
        set_level_limit(ctx, texture, pname, int_from_double(params[0]));
        break;
    case GL_TEXTURE_SWIZZLE_R:
    case GL_TEXTURE_SWIZZLE_G:
    case GL_TEXTURE_SWIZZLE_B:
    case GL_TEXTURE_SWIZZLE_A:
        set_swizzle(ctx, &parameters->swizzle[pname - GL_TEXTURE_SWIZZLE_R], params, 1);
        break;
    case GL_TEXTURE_SWIZZLE_RGBA: set_swizzle(ctx, parameters->swizzle, params, 4); break;
    default:
        REQUIRE_OR(
            !texture_kinds[texture->kind].is_multisampled,
            raise_error(ctx, GL_INVALID_ENUM, "a multisample texture has no %s", enum_name(pname)));
        sampling_set(ctx, &parameters->sampling, texture->kind == TEXTURE_RECTANGLE, pname, params);
        return;
    }
    ctx->dirty |= DIRTY_TEXTURE;
}

void api_TexParameterIiv(Context *ctx, GLenum target, GLenum pname, const GLint *params)
{
    RawColor values = parameter_from_integers(pname, params, true);
    api_TexParameterfv(ctx, target, pname, (const float *)&values);
}

void api_TexParameterIuiv(Context *ctx, GLenum target, GLenum pname, const GLuint *params)
{
    RawColor values = parameter_from_integers(pname, params, false);
    api_TexParameterfv(ctx, target, pname, (const float *)&values);
}

static Values texture_parameter(Context *ctx, GLenum target, GLenum pname)
{
    const Texture *texture = require_parameter(ctx, target, pname);
    if (!texture)
        return NO_VALUES;
    const TextureParameters *parameters = &texture->parameters;
    const GLenum *swizzle = parameters->swizzle;
    if (pname >= GL_TEXTURE_SWIZZLE_R && pname <= GL_TEXTURE_SWIZZLE_A)
        return values_one(swizzle[pname - GL_TEXTURE_SWIZZLE_R]);
    switch (pname) {
    case GL_TEXTURE_SWIZZLE_RGBA:
        return (Values){.count = 4, .at = {swizzle[0], swizzle[1], swizzle[2], swizzle[3]}};
    case GL_TEXTURE_BORDER_COLOR:
        return values_color(fragment_constant(ctx, parameters->sampling.border_color.floats));
    case GL_DEPTH_TEXTURE_MODE: return values_one(parameters->depth_mode);
    case GL_TEXTURE_PRIORITY: return values_one(parameters->priority);
    case GL_TEXTURE_RESIDENT: return values_one(GL_TRUE);
    case GL_GENERATE_MIPMAP: return values_one(parameters->generate_mipmap);
    case GL_TEXTURE_BASE_LEVEL: return values_one(parameters->base_level);
    case GL_TEXTURE_MAX_LEVEL: return values_one(parameters->max_level);
    case GL_TEXTURE_IMMUTABLE_FORMAT: return values_one(texture->immutable_levels > 0);
    case GL_TEXTURE_IMMUTABLE_LEVELS: return values_one(texture->immutable_levels);
    default: return sampling_get(ctx, &parameters->sampling, pname);
    }
}

DEFINE_GETTERS(GetTexParameter, texture_parameter)

void api_GetTexParameterIiv(Context *ctx, GLenum target, GLenum pname, GLint *params)
{
    Values values = texture_parameter(ctx, target, pname);
    if (values.count)
        parameter_store_integers(&values, &require_bound_texture(ctx, target)->parameters.sampling,
                                 pname, params);
}

void api_GetTexParameterIuiv(Context *ctx, GLenum target, GLenum pname, GLuint *params)
{
    api_GetTexParameterIiv(ctx, target, pname, (GLint *)params);
}
