/* The tests, blending, write masks and clearing (sections 4.1 and 4.2). */
#include "api/accum.h"
#include "api/checks.h"
#include "pipeline/pipeline.h"
#include "state/window_system.h"

static bool is_test_function(GLenum func)
{
    return func >= GL_NEVER && func <= GL_ALWAYS;
}

void api_Scissor(Context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    REQUIRE_NOT_NEGATIVE(width);
    REQUIRE_NOT_NEGATIVE(height);
    SET_STATE(scissor.x, x, DIRTY_RASTERIZATION);
    SET_STATE(scissor.y, y, DIRTY_RASTERIZATION);
    SET_STATE(scissor.width, width, DIRTY_RASTERIZATION);
    SET_STATE(scissor.height, height, DIRTY_RASTERIZATION);
}

void api_SampleCoverage(Context *ctx, GLfloat value, GLboolean invert)
{
    SET_STATE(multisample.coverage_value, clamp_float(value, 0, 1), DIRTY_RASTERIZATION);
    SET_STATE(multisample.coverage_invert, invert, DIRTY_RASTERIZATION);
}

void api_AlphaFunc(Context *ctx, GLenum func, GLfloat ref)
{
    REQUIRE_ENUM(func, is_test_function(func));
    SET_STATE(color_buffer.alpha_function, func, DIRTY_FRAGMENT);
    SET_STATE(color_buffer.alpha_reference, clamp_float(ref, 0, 1), DIRTY_FRAGMENT);
}

#define SET_STENCIL(member, value)                                                                 \
    SET_STATE(stencil.faces[ctx->stencil.active_face].member, value, DIRTY_FRAGMENT)

void api_ActiveStencilFaceEXT(Context *ctx, GLenum face)
{
    REQUIRE_ENUM(face, face == GL_FRONT || face == GL_BACK);
    ctx->stencil.active_face = face == GL_BACK;
}

void api_StencilFunc(Context *ctx, GLenum func, GLint ref, GLuint mask)
{
    REQUIRE_ENUM(func, is_test_function(func));
    SET_STENCIL(function, func);
    SET_STENCIL(reference, ref);
    SET_STENCIL(value_mask, mask);
}

static bool is_stencil_action(GLenum action)
{
    return action == GL_ZERO || action == GL_INVERT || (action >= GL_KEEP && action <= GL_DECR) ||
           action == GL_INCR_WRAP || action == GL_DECR_WRAP;
}

void api_StencilOp(Context *ctx, GLenum fail, GLenum zfail, GLenum zpass)
{
    REQUIRE_ENUM(fail, is_stencil_action(fail));
    REQUIRE_ENUM(zfail, is_stencil_action(zfail));
    REQUIRE_ENUM(zpass, is_stencil_action(zpass));
    SET_STENCIL(on_fail, fail);
    SET_STENCIL(on_depth_fail, zfail);
    SET_STENCIL(on_depth_pass, zpass);
}

void api_StencilMask(Context *ctx, GLuint mask)
{
    SET_STENCIL(write_mask, mask);
}

void api_DepthFunc(Context *ctx, GLenum func)
{
    REQUIRE_ENUM(func, is_test_function(func));
    SET_STATE(depth.function, func, DIRTY_FRAGMENT);
}

void api_DepthMask(Context *ctx, GLboolean flag)
{
    SET_STATE(depth.write_mask, flag, DIRTY_FRAGMENT);
}

/* GL_SRC_ALPHA_SATURATE is the one factor that only the source may have. */
static bool is_destination_factor(GLenum factor)
{
    return factor <= GL_ONE || (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
           (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA);
}

static bool blend_factors_are_valid(Context *ctx, GLenum sfactor, GLenum dfactor)
{
    REQUIRE_ENUM(sfactor, is_destination_factor(sfactor) || sfactor == GL_SRC_ALPHA_SATURATE,
                 false);
    REQUIRE_ENUM(dfactor, is_destination_factor(dfactor), false);
    return true;
}

void api_BlendFuncSeparate(Context *ctx, GLenum source_rgb, GLenum destination_rgb,
                           GLenum source_alpha, GLenum destination_alpha)
{
    if (!blend_factors_are_valid(ctx, source_rgb, destination_rgb) ||
        !blend_factors_are_valid(ctx, source_alpha, destination_alpha))
        return;
    SET_STATE(color_buffer.source_rgb, source_rgb, DIRTY_FRAGMENT);
    SET_STATE(color_buffer.destination_rgb, destination_rgb, DIRTY_FRAGMENT);
    SET_STATE(color_buffer.source_alpha, source_alpha, DIRTY_FRAGMENT);
    SET_STATE(color_buffer.destination_alpha, destination_alpha, DIRTY_FRAGMENT);
}

void api_BlendFunc(Context *ctx, GLenum sfactor, GLenum dfactor)
{
    api_BlendFuncSeparate(ctx, sfactor, dfactor, sfactor, dfactor);
}

static bool is_blend_equation(GLenum mode)
{
    return mode == GL_FUNC_ADD || mode == GL_FUNC_SUBTRACT || mode == GL_FUNC_REVERSE_SUBTRACT ||
           mode == GL_MIN || mode == GL_MAX;
}

void api_BlendEquationSeparateEXT(Context *ctx, GLenum mode, GLenum modeAlpha)
{
    REQUIRE_ENUM(mode, is_blend_equation(mode));
    REQUIRE_ENUM(modeAlpha, is_blend_equation(modeAlpha));
    SET_STATE(color_buffer.equation_rgb, mode, DIRTY_FRAGMENT);
    SET_STATE(color_buffer.equation_alpha, modeAlpha, DIRTY_FRAGMENT);
}

void api_BlendEquation(Context *ctx, GLenum mode)
{
    api_BlendEquationSeparateEXT(ctx, mode, mode);
}

void api_BlendColor(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    set_vector(ctx, &ctx->color_buffer.blend_color,
               vec4_clamp_unit((Vec4){red, green, blue, alpha}), DIRTY_FRAGMENT);
}

void api_LogicOp(Context *ctx, GLenum opcode)
{
    REQUIRE_ENUM(opcode, opcode >= GL_CLEAR && opcode <= GL_SET);
    SET_STATE(color_buffer.logic_op, opcode, DIRTY_FRAGMENT);
}

void api_ColorMask(Context *ctx, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha)
{
    const bool mask[] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++)
        SET_STATE(color_buffer.color_mask[i], mask[i], DIRTY_FRAGMENT);
}

void api_IndexMask(Context *ctx, GLuint mask)
{
    SET_STATE(color_buffer.index_mask, mask, DIRTY_FRAGMENT);
}

void api_ClearColor(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    set_vector(ctx, &ctx->color_buffer.clear_color,
               vec4_clamp_unit((Vec4){red, green, blue, alpha}), DIRTY_FRAGMENT);
}

void api_ClearIndex(Context *ctx, GLfloat index)
{
    SET_STATE(color_buffer.clear_index, index, DIRTY_FRAGMENT);
}

void api_ClearDepth(Context *ctx, GLdouble depth)
{
    SET_STATE(depth.clear_value, clamp_float(depth, 0, 1), DIRTY_FRAGMENT);
}

void api_ClearStencil(Context *ctx, GLint value)
{
    SET_STATE(stencil.clear_value, value, DIRTY_FRAGMENT);
}

void api_Clear(Context *ctx, GLbitfield mask)
{
    GLbitfield drawn = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    REQUIRE_VALUE(mask, !(mask & ~(drawn | GL_ACCUM_BUFFER_BIT)),
                  "made of GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT and "
                  "GL_ACCUM_BUFFER_BIT");
    window_check_size(ctx);
    if (ctx->render_mode != GL_RENDER)
        return;
    pipeline_clear(ctx, mask & drawn);
    if (mask & GL_ACCUM_BUFFER_BIT)
        accum_clear(ctx);
}
