/* The tests, blending and write masks (sections 4.1 and 4.2.2). */
#include "api/checks.h"
#include "api/draw_checks.h"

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
    SET_STATE(color_buffer.alpha_reference, ref, DIRTY_FRAGMENT);
}

/* A set of StencilGroup.faces. */
static unsigned faces_named(GLenum face)
{
    return (face != GL_BACK) << STENCIL_FRONT | (face != GL_FRONT) << STENCIL_BACK;
}

static unsigned active_faces(const Context *ctx)
{
    return ctx->stencil.active_face ? 1 << STENCIL_BACK_EXT : faces_named(GL_FRONT_AND_BACK);
}

#define SET_STENCIL(member, value)                                                                 \
    for (unsigned rest = faces; rest; rest &= rest - 1)                                            \
    SET_STATE(stencil.faces[__builtin_ctz(rest)].member, value, DIRTY_FRAGMENT)

/* Defines the command for the active faces, and its Separate form. */
#define DEFINE_STENCIL(Name, set, parameters, ...)                                                 \
    void api_##Name(Context *ctx, WITHOUT_PARENTHESES parameters)                                  \
    {                                                                                              \
        set(ctx, active_faces(ctx), __VA_ARGS__);                                                  \
    }                                                                                              \
    void api_##Name##Separate(Context *ctx, GLenum face, WITHOUT_PARENTHESES parameters)           \
    {                                                                                              \
        REQUIRE_ENUM(face, is_face(face));                                                         \
        set(ctx, faces_named(face), __VA_ARGS__);                                                  \
    }

void api_ActiveStencilFaceEXT(Context *ctx, GLenum face)
{
    REQUIRE_ENUM(face, face == GL_FRONT || face == GL_BACK);
    ctx->stencil.active_face = face == GL_BACK ? STENCIL_BACK_EXT : STENCIL_FRONT;
}

static void set_stencil_test(Context *ctx, unsigned faces, GLenum func, GLint ref, GLuint mask)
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

static void set_stencil_actions(Context *ctx, unsigned faces, GLenum fail, GLenum zfail,
                                GLenum zpass)
{
    REQUIRE_ENUM(fail, is_stencil_action(fail));
    REQUIRE_ENUM(zfail, is_stencil_action(zfail));
    REQUIRE_ENUM(zpass, is_stencil_action(zpass));
    SET_STENCIL(on_fail, fail);
    SET_STENCIL(on_depth_fail, zfail);
    SET_STENCIL(on_depth_pass, zpass);
}

static void set_stencil_mask(Context *ctx, unsigned faces, GLuint mask)
{
    SET_STENCIL(write_mask, mask);
}

DEFINE_STENCIL(StencilFunc, set_stencil_test, (GLenum func, GLint ref, GLuint mask), func, ref,
               mask)
DEFINE_STENCIL(StencilOp, set_stencil_actions, (GLenum fail, GLenum zfail, GLenum zpass), fail,
               zfail, zpass)
DEFINE_STENCIL(StencilMask, set_stencil_mask, (GLuint mask), mask)

void api_DepthFunc(Context *ctx, GLenum func)
{
    REQUIRE_ENUM(func, is_test_function(func));
    SET_STATE(depth.function, func, DIRTY_FRAGMENT);
}

void api_DepthMask(Context *ctx, GLboolean flag)
{
    SET_STATE(depth.write_mask, flag, DIRTY_FRAGMENT);
}

static bool is_second_source_factor(GLenum factor)
{
    return factor == GL_SRC1_ALPHA ||
           (factor >= GL_SRC1_COLOR && factor <= GL_ONE_MINUS_SRC1_ALPHA);
}

static bool is_blend_factor(GLenum factor)
{
    return factor <= GL_ONE || (factor >= GL_SRC_COLOR && factor <= GL_SRC_ALPHA_SATURATE) ||
           (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA) ||
           is_second_source_factor(factor);
}

static bool blend_factors_are_valid(Context *ctx, GLenum sfactor, GLenum dfactor)
{
    REQUIRE_ENUM(sfactor, is_blend_factor(sfactor), false);
    REQUIRE_ENUM(dfactor, is_blend_factor(dfactor), false);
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
    ctx->color_buffer.has_second_source =
        is_second_source_factor(source_rgb) || is_second_source_factor(destination_rgb) ||
        is_second_source_factor(source_alpha) || is_second_source_factor(destination_alpha);
}

bool second_source_is_usable(Context *ctx)
{
    Target target;
    if (!framebuffer_draw_target(ctx, &target) || target.broadcasts)
        return true;
    for (int i = 1; i < target.color_count; i++)
        REQUIRE_STATE(!ctx->color_buffer.blend[i] || !target.colors[i].image,
                      "blending with a second source colour allows only one draw buffer", false);
    return true;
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

void api_BlendEquationSeparate(Context *ctx, GLenum mode, GLenum modeAlpha)
{
    REQUIRE_ENUM(mode, is_blend_equation(mode));
    REQUIRE_ENUM(modeAlpha, is_blend_equation(modeAlpha));
    SET_STATE(color_buffer.equation_rgb, mode, DIRTY_FRAGMENT);
    SET_STATE(color_buffer.equation_alpha, modeAlpha, DIRTY_FRAGMENT);
}

void api_BlendEquation(Context *ctx, GLenum mode)
{
    api_BlendEquationSeparate(ctx, mode, mode);
}

void api_BlendColor(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    set_vector(ctx, &ctx->color_buffer.blend_color, (Vec4){red, green, blue, alpha},
               DIRTY_FRAGMENT);
}

void api_LogicOp(Context *ctx, GLenum opcode)
{
    REQUIRE_ENUM(opcode, opcode >= GL_CLEAR && opcode <= GL_SET);
    SET_STATE(color_buffer.logic_op, opcode, DIRTY_FRAGMENT);
}

void api_ColorMaski(Context *ctx, GLuint index, GLboolean red, GLboolean green, GLboolean blue,
                    GLboolean alpha)
{
    if (!require_draw_buffer(ctx, index))
        return;
    const bool mask[] = {red, green, blue, alpha};
    if (memcmp(ctx->color_buffer.color_mask[index], mask, sizeof mask) != 0)
        ctx->dirty |= DIRTY_FRAGMENT;
    memcpy(ctx->color_buffer.color_mask[index], mask, sizeof mask);
}

void api_ColorMask(Context *ctx, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha)
{
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        api_ColorMaski(ctx, i, red, green, blue, alpha);
}

void api_SampleMaski(Context *ctx, GLuint index, GLbitfield mask)
{
    REQUIRE_VALUE(index, index == 0, "below GL_MAX_SAMPLE_MASK_WORDS");
    SET_STATE(multisample.sample_mask, mask, DIRTY_RASTERIZATION);
}

void api_ClampColor(Context *ctx, GLenum target, GLenum clamp)
{
    REQUIRE_ENUM(target, target == GL_CLAMP_READ_COLOR ||
                             (!ctx->is_core && (target == GL_CLAMP_VERTEX_COLOR ||
                                                target == GL_CLAMP_FRAGMENT_COLOR)));
    REQUIRE_ENUM(clamp, clamp == GL_TRUE || clamp == GL_FALSE || clamp == GL_FIXED_ONLY);
    if (target == GL_CLAMP_VERTEX_COLOR)
        SET_STATE(lighting.clamp_vertex_color, clamp, DIRTY_ALL);
    else if (target == GL_CLAMP_FRAGMENT_COLOR)
        SET_STATE(color_buffer.clamp_fragment_color, clamp, DIRTY_ALL);
    else
        ctx->color_buffer.clamp_read_color = clamp;
}

void api_IndexMask(Context *ctx, GLuint mask)
{
    SET_STATE(color_buffer.index_mask, mask, DIRTY_FRAGMENT);
}
