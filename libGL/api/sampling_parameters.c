#include "api/sampling_parameters.h"

#include "api/getters.h"

static bool is_wrap_mode(const Context *ctx, GLenum mode, bool is_rectangle)
{
    return mode == GL_CLAMP_TO_EDGE || mode == GL_CLAMP_TO_BORDER ||
           (mode == GL_CLAMP && !ctx->is_core) ||
           (!is_rectangle && (mode == GL_REPEAT || mode == GL_MIRRORED_REPEAT));
}

static bool is_filter(GLenum filter, bool allows_mipmaps)
{
    return filter == GL_NEAREST || filter == GL_LINEAR ||
           (allows_mipmaps && filter >= GL_NEAREST_MIPMAP_NEAREST &&
            filter <= GL_LINEAR_MIPMAP_LINEAR);
}

static bool is_allowed(const Context *ctx, GLenum pname, GLenum value, bool is_rectangle)
{
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER: return is_filter(value, !is_rectangle);
    case GL_TEXTURE_MAG_FILTER: return is_filter(value, false);
    case GL_TEXTURE_COMPARE_MODE: return value == GL_NONE || value == GL_COMPARE_R_TO_TEXTURE;
    case GL_TEXTURE_COMPARE_FUNC: return value >= GL_NEVER && value <= GL_ALWAYS;
    default: return is_wrap_mode(ctx, value, is_rectangle);
    }
}

/* Each gives NULL if the parameter is not of its type. */
static const GLenum *enum_parameter(const SamplingParameters *sampling, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER: return &sampling->min_filter;
    case GL_TEXTURE_MAG_FILTER: return &sampling->mag_filter;
    case GL_TEXTURE_WRAP_S: return &sampling->wrap[0];
    case GL_TEXTURE_WRAP_T: return &sampling->wrap[1];
    case GL_TEXTURE_WRAP_R: return &sampling->wrap[2];
    case GL_TEXTURE_COMPARE_MODE: return &sampling->compare_mode;
    case GL_TEXTURE_COMPARE_FUNC: return &sampling->compare_function;
    default: return NULL;
    }
}

static const float *float_parameter(const SamplingParameters *sampling, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_MIN_LOD: return &sampling->min_lod;
    case GL_TEXTURE_MAX_LOD: return &sampling->max_lod;
    case GL_TEXTURE_LOD_BIAS: return &sampling->lod_bias;
    case GL_TEXTURE_MAX_ANISOTROPY: return &sampling->max_anisotropy;
    default: return NULL;
    }
}

RawColor parameter_from_integers(GLenum pname, const void *values, bool is_signed)
{
    RawColor given = {0};
    memcpy(&given, values, texture_parameter_length(pname) * sizeof(GLint));
    for (int i = 0; i < 4 && pname != GL_TEXTURE_BORDER_COLOR; i++)
        given.floats[i] = is_signed ? (float)given.ints[i] : (float)given.uints[i];
    return given;
}

static void set_bytes(Context *ctx, const void *member, const void *value, size_t size)
{
    if (memcmp(member, value, size) != 0) {
        memcpy((void *)member, value, size);
        ctx->dirty |= DIRTY_TEXTURE;
    }
}

void sampling_set(Context *ctx, SamplingParameters *sampling, bool is_rectangle, GLenum pname,
                  const float *values)
{
    const GLenum *choice = enum_parameter(sampling, pname);
    if (choice) {
        GLenum param = enum_from_float(values[0]);
        REQUIRE_ENUM(param, is_allowed(ctx, pname, param, is_rectangle));
        set_bytes(ctx, choice, &param, sizeof param);
    } else if (pname == GL_TEXTURE_BORDER_COLOR) {
        set_bytes(ctx, &sampling->border_color, values, sizeof sampling->border_color);
    } else {
        const float *number = float_parameter(sampling, pname);
        REQUIRE_ENUM(pname, number);
        float param = values[0];
        if (pname == GL_TEXTURE_MAX_ANISOTROPY) {
            REQUIRE_VALUE(param, param >= 1, "1 or more");
            param = clamp_float(param, 1, MAX_ANISOTROPY);
        }
        set_bytes(ctx, number, &param, sizeof param);
    }
}

Values sampling_get(Context *ctx, const SamplingParameters *sampling, GLenum pname)
{
    if (pname == GL_TEXTURE_BORDER_COLOR)
        return values_color(sampling->border_color.floats);
    const GLenum *choice = enum_parameter(sampling, pname);
    const float *number = float_parameter(sampling, pname);
    REQUIRE_ENUM(pname, choice || number, NO_VALUES);
    return choice ? values_one(*choice) : values_one(*number);
}

void parameter_store_integers(const Values *values, const SamplingParameters *sampling,
                              GLenum pname, void *out)
{
    if (pname == GL_TEXTURE_BORDER_COLOR && values->count && out)
        memcpy(out, &sampling->border_color, sizeof sampling->border_color);
    else
        values_store(values, GL_INT, out);
}
