/* Texture parameters (section 3.8.4), and the queries of them and of levels (section 6.1.3). */
#include "api/checks.h"
#include "api/getters.h"
#include "api/textures.h"
#include "pixels/format.h"

static bool is_wrap_mode(GLenum mode, TextureKind kind)
{
    return mode == GL_CLAMP || mode == GL_CLAMP_TO_EDGE || mode == GL_CLAMP_TO_BORDER ||
           (kind != TEXTURE_RECTANGLE && (mode == GL_REPEAT || mode == GL_MIRRORED_REPEAT));
}

static bool is_filter(GLenum filter, bool allows_mipmaps)
{
    return filter == GL_NEAREST || filter == GL_LINEAR ||
           (allows_mipmaps && filter >= GL_NEAREST_MIPMAP_NEAREST &&
            filter <= GL_LINEAR_MIPMAP_LINEAR);
}

/* NULL if the parameter is not an enum. */
static GLenum *enum_parameter(TextureParameters *parameters, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER: return &parameters->sampling.min_filter;
    case GL_TEXTURE_MAG_FILTER: return &parameters->sampling.mag_filter;
    case GL_TEXTURE_WRAP_S: return &parameters->sampling.wrap[0];
    case GL_TEXTURE_WRAP_T: return &parameters->sampling.wrap[1];
    case GL_TEXTURE_WRAP_R: return &parameters->sampling.wrap[2];
    case GL_DEPTH_TEXTURE_MODE: return &parameters->depth_mode;
    case GL_TEXTURE_COMPARE_MODE: return &parameters->sampling.compare_mode;
    case GL_TEXTURE_COMPARE_FUNC: return &parameters->sampling.compare_function;
    default: return NULL;
    }
}

static bool is_allowed(GLenum pname, GLenum value, TextureKind kind)
{
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER: return is_filter(value, kind != TEXTURE_RECTANGLE);
    case GL_TEXTURE_MAG_FILTER: return is_filter(value, false);
    case GL_DEPTH_TEXTURE_MODE:
        return value == GL_LUMINANCE || value == GL_INTENSITY || value == GL_ALPHA;
    case GL_TEXTURE_COMPARE_MODE: return value == GL_NONE || value == GL_COMPARE_R_TO_TEXTURE;
    case GL_TEXTURE_COMPARE_FUNC: return value >= GL_NEVER && value <= GL_ALWAYS;
    default: return is_wrap_mode(value, kind);
    }
}

static void set_level_limit(Context *ctx, Texture *texture, GLenum pname, int level)
{
    REQUIRE_NOT_NEGATIVE(level);
    if (pname == GL_TEXTURE_MAX_LEVEL) {
        texture->parameters.max_level = level;
        return;
    }
    REQUIRE_STATE(level == 0 || texture->kind != TEXTURE_RECTANGLE,
                  "a rectangle texture has only level 0");
    texture->parameters.base_level = level;
}

void api_TexParameterfv(Context *ctx, GLenum target, GLenum pname, const GLfloat *params)
{
    Texture *texture = require_bound_texture(ctx, target);
    if (!texture)
        return;
    TextureParameters *parameters = &texture->parameters;
    GLenum *field = enum_parameter(parameters, pname);
    if (field) {
        GLenum param = enum_from_float(params[0]);
        REQUIRE_ENUM(param, is_allowed(pname, param, texture->kind));
        if (*field != param)
            ctx->dirty |= DIRTY_TEXTURE;
        *field = param;
        return;
    }
    switch (pname) {
    case GL_TEXTURE_BORDER_COLOR:
        parameters->sampling.border_color.floats = vec4_clamp_unit(vec4_load(params));
        break;
    case GL_TEXTURE_PRIORITY: parameters->priority = clamp_float(params[0], 0, 1); break;
    case GL_TEXTURE_MIN_LOD: parameters->sampling.min_lod = params[0]; break;
    case GL_TEXTURE_MAX_LOD: parameters->sampling.max_lod = params[0]; break;
    case GL_TEXTURE_LOD_BIAS: parameters->sampling.lod_bias = params[0]; break;
    case GL_GENERATE_MIPMAP: parameters->generate_mipmap = params[0] != 0; break;
    case GL_TEXTURE_BASE_LEVEL:
    case GL_TEXTURE_MAX_LEVEL:
        set_level_limit(ctx, texture, pname, int_from_double(params[0]));
        break;
    default: raise_bad_enum(ctx, "pname", pname); return;
    }
    ctx->dirty |= DIRTY_TEXTURE;
}

static Values texture_parameter(Context *ctx, GLenum target, GLenum pname)
{
    Texture *texture = require_bound_texture(ctx, target);
    if (!texture)
        return NO_VALUES;
    TextureParameters *parameters = &texture->parameters;
    const GLenum *field = enum_parameter(parameters, pname);
    if (field)
        return values_one(*field);
    switch (pname) {
    case GL_TEXTURE_BORDER_COLOR: return values_color(parameters->sampling.border_color.floats);
    case GL_TEXTURE_PRIORITY: return values_one(parameters->priority);
    case GL_TEXTURE_RESIDENT: return values_one(GL_TRUE);
    case GL_TEXTURE_MIN_LOD: return values_one(parameters->sampling.min_lod);
    case GL_TEXTURE_MAX_LOD: return values_one(parameters->sampling.max_lod);
    case GL_TEXTURE_LOD_BIAS: return values_one(parameters->sampling.lod_bias);
    case GL_GENERATE_MIPMAP: return values_one(parameters->generate_mipmap);
    case GL_TEXTURE_BASE_LEVEL: return values_one(parameters->base_level);
    case GL_TEXTURE_MAX_LEVEL: return values_one(parameters->max_level);
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

DEFINE_GETTERS(GetTexParameter, texture_parameter)

static Values level_parameter(Context *ctx, GLenum target, GLint number, GLenum pname)
{
    LevelChoice choice;
    if (!require_level(ctx, target, number, 0, true, &choice))
        return NO_VALUES;
    const TextureLevel *level = choice.level;
    GLenum base = level->base_format;
    if (pname >= GL_TEXTURE_RED_SIZE && pname <= GL_TEXTURE_INTENSITY_SIZE)
        return values_one(base_format_color_bits(base, pname - GL_TEXTURE_RED_SIZE));
    switch (pname) {
    case GL_TEXTURE_WIDTH: return values_one(level->width);
    case GL_TEXTURE_HEIGHT: return values_one(level->height);
    case GL_TEXTURE_DEPTH: return values_one(level->depth);
    case GL_TEXTURE_BORDER: return values_one(level->border);
    case GL_TEXTURE_INTERNAL_FORMAT:
        return values_one(base || !choice.texture ? level->internal_format : 1);
    case GL_TEXTURE_DEPTH_SIZE: return values_one(base_format_bits(base, GL_DEPTH_COMPONENT));
    case GL_TEXTURE_STENCIL_SIZE: return values_one(base_format_bits(base, GL_STENCIL_INDEX));
    case GL_TEXTURE_COMPRESSED: return values_one(GL_FALSE);
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        raise_error(ctx, GL_INVALID_OPERATION, "the image is not compressed");
        return NO_VALUES;
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

void api_GetTexLevelParameterfv(Context *ctx, GLenum target, GLint level, GLenum pname,
                                GLfloat *params)
{
    Values values = level_parameter(ctx, target, level, pname);
    values_store(&values, GL_FLOAT, params);
}

void api_GetTexLevelParameteriv(Context *ctx, GLenum target, GLint level, GLenum pname,
                                GLint *params)
{
    Values values = level_parameter(ctx, target, level, pname);
    values_store(&values, GL_INT, params);
}
