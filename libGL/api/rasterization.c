/* Points, lines, polygons, fog and hints (chapter 3 and section 5.6). */
#include "api/checks.h"
#include "api/name_tables.h"

void api_PointSize(Context *ctx, GLfloat size)
{
    REQUIRE_VALUE(size, size > 0, "above zero");
    SET_STATE(point.size, size, DIRTY_RASTERIZATION);
}

void api_PointParameterfv(Context *ctx, GLenum pname, const GLfloat *params)
{
    if (pname == GL_POINT_SPRITE_COORD_ORIGIN) {
        GLenum origin = enum_from_float(params[0]);
        REQUIRE_VALUE(origin, origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT,
                      "GL_LOWER_LEFT or GL_UPPER_LEFT");
        SET_STATE(point.sprite_origin, origin, DIRTY_RASTERIZATION);
        return;
    }
    REQUIRE_ENUM(pname, !ctx->is_core || pname == GL_POINT_FADE_THRESHOLD_SIZE);
    if (pname == GL_POINT_DISTANCE_ATTENUATION) {
        for (int i = 0; i < 3; i++)
            SET_STATE(point.attenuation[i], params[i], DIRTY_RASTERIZATION);
        return;
    }
    REQUIRE_ENUM(pname, pname == GL_POINT_SIZE_MIN || pname == GL_POINT_SIZE_MAX ||
                            pname == GL_POINT_FADE_THRESHOLD_SIZE);
    float param = params[0];
    REQUIRE_NOT_NEGATIVE(param);
    if (pname == GL_POINT_SIZE_MIN)
        SET_STATE(point.min_size, param, DIRTY_RASTERIZATION);
    else if (pname == GL_POINT_SIZE_MAX)
        SET_STATE(point.max_size, param, DIRTY_RASTERIZATION);
    else
        SET_STATE(point.fade_threshold, param, DIRTY_RASTERIZATION);
}

void api_LineWidth(Context *ctx, GLfloat width)
{
    REQUIRE_VALUE(width, width > 0, "above zero");
    REQUIRE_VALUE(width, width <= 1 || !(ctx->flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT),
                  "at most 1 in a forward-compatible context");
    SET_STATE(line.width, width, DIRTY_RASTERIZATION);
}

void api_LineStipple(Context *ctx, GLint factor, GLushort pattern)
{
    SET_STATE(line.stipple_repeat, clamp_int(factor, 1, 256), DIRTY_RASTERIZATION);
    SET_STATE(line.stipple_pattern, pattern, DIRTY_RASTERIZATION);
}

void api_CullFace(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, is_face(mode));
    SET_STATE(polygon.cull_face, mode, DIRTY_RASTERIZATION);
}

void api_FrontFace(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, mode == GL_CW || mode == GL_CCW);
    SET_STATE(polygon.front_face, mode, DIRTY_RASTERIZATION);
}

void api_PolygonMode(Context *ctx, GLenum face, GLenum mode)
{
    REQUIRE_ENUM(face, ctx->is_core ? face == GL_FRONT_AND_BACK : is_face(face));
    REQUIRE_ENUM(mode, mode == GL_POINT || mode == GL_LINE || mode == GL_FILL);
    if (face != GL_BACK)
        SET_STATE(polygon.modes[0], mode, DIRTY_RASTERIZATION);
    if (face != GL_FRONT)
        SET_STATE(polygon.modes[1], mode, DIRTY_RASTERIZATION);
}

void api_ProvokingVertex(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, mode == GL_FIRST_VERTEX_CONVENTION || mode == GL_LAST_VERTEX_CONVENTION);
    SET_STATE(lighting.provoking_vertex, mode, DIRTY_RASTERIZATION);
}

void api_PolygonOffset(Context *ctx, GLfloat factor, GLfloat units)
{
    SET_STATE(polygon.offset_factor, factor, DIRTY_RASTERIZATION);
    SET_STATE(polygon.offset_units, units, DIRTY_RASTERIZATION);
}

void api_Fogfv(Context *ctx, GLenum pname, const GLfloat *params)
{
    float density = params[0];
    GLenum param = enum_from_float(params[0]);
    switch (pname) {
    case GL_FOG_MODE:
        REQUIRE_ENUM(param, param == GL_LINEAR || param == GL_EXP || param == GL_EXP2);
        SET_STATE(fog.mode, param, DIRTY_RASTERIZATION);
        break;
    case GL_FOG_COORD_SRC:
        REQUIRE_ENUM(param, param == GL_FOG_COORD || param == GL_FRAGMENT_DEPTH);
        SET_STATE(fog.coord_source, param, DIRTY_RASTERIZATION);
        break;
    case GL_FOG_DENSITY:
        REQUIRE_NOT_NEGATIVE(density);
        SET_STATE(fog.density, density, DIRTY_RASTERIZATION);
        break;
    case GL_FOG_START: SET_STATE(fog.start, params[0], DIRTY_RASTERIZATION); break;
    case GL_FOG_END: SET_STATE(fog.end, params[0], DIRTY_RASTERIZATION); break;
    case GL_FOG_INDEX: SET_STATE(fog.index, params[0], DIRTY_RASTERIZATION); break;
    case GL_FOG_COLOR:
        set_vector(ctx, &ctx->fog.color, vec4_load(params), DIRTY_RASTERIZATION);
        break;
    default: raise_bad_enum(ctx, "pname", pname);
    }
}

static GLenum *hint_of(HintGroup *hints, GLenum target)
{
    switch (target) {
    case GL_PERSPECTIVE_CORRECTION_HINT: return &hints->perspective_correction;
    case GL_POINT_SMOOTH_HINT: return &hints->point_smooth;
    case GL_LINE_SMOOTH_HINT: return &hints->line_smooth;
    case GL_POLYGON_SMOOTH_HINT: return &hints->polygon_smooth;
    case GL_FOG_HINT: return &hints->fog;
    case GL_GENERATE_MIPMAP_HINT: return &hints->generate_mipmap;
    case GL_TEXTURE_COMPRESSION_HINT: return &hints->texture_compression;
    case GL_FRAGMENT_SHADER_DERIVATIVE_HINT: return &hints->fragment_shader_derivative;
    default: return NULL;
    }
}

void api_Hint(Context *ctx, GLenum target, GLenum mode)
{
    GLenum *hint = hint_of(&ctx->hint, target);
    REQUIRE_ENUM(target, hint && !(ctx->is_core && core_lacks_enum(target)));
    REQUIRE_ENUM(mode, mode == GL_DONT_CARE || mode == GL_FASTEST || mode == GL_NICEST);
    if (*hint != mode)
        ctx->dirty |= DIRTY_RASTERIZATION;
    *hint = mode;
}
