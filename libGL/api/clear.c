/* glClear, the values that it clears to, and glClearBuffer (section 4.2.3). */
#include "api/accum.h"
#include "api/checks.h"
#include "pipeline/pipeline.h"
#include "state/window_system.h"

static void set_clear_color(Context *ctx, Vec4 color, bool is_integer)
{
    set_vector(ctx, &ctx->color_buffer.clear_color, color, DIRTY_FRAGMENT);
    SET_STATE(color_buffer.clear_color_is_integer, is_integer, DIRTY_FRAGMENT);
}

void api_ClearColor(Context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    set_clear_color(ctx, (Vec4){red, green, blue, alpha}, false);
}

void api_ClearColorIuiEXT(Context *ctx, GLuint red, GLuint green, GLuint blue, GLuint alpha)
{
    set_clear_color(ctx, (Vec4)(IntegerVec4){red, green, blue, alpha}, true);
}

void api_ClearColorIiEXT(Context *ctx, GLint red, GLint green, GLint blue, GLint alpha)
{
    api_ClearColorIuiEXT(ctx, red, green, blue, alpha);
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
    REQUIRE_VALUE(mask, !(ctx->is_core && mask & GL_ACCUM_BUFFER_BIT),
                  "without GL_ACCUM_BUFFER_BIT in the core profile");
    window_check_size(ctx);
    if (ctx->render_mode != GL_RENDER || context_discards_pixels(ctx))
        return;
    pipeline_clear(ctx, mask & drawn);
    if (mask & GL_ACCUM_BUFFER_BIT)
        accum_clear(ctx);
}

static void clear_buffer(Context *ctx, GLenum buffer, int drawbuffer, ClearRequest request)
{
    if (buffer == GL_COLOR)
        REQUIRE_VALUE(drawbuffer, drawbuffer >= 0 && drawbuffer < MAX_DRAW_BUFFERS,
                      "from 0 to below GL_MAX_DRAW_BUFFERS");
    else
        REQUIRE_VALUE(drawbuffer, drawbuffer == 0, "0 for depth and stencil");
    bool is_indexed = ctx->format.indexed && !ctx->pixel.draw_framebuffer;
    request.draw_buffers = buffer == GL_COLOR && !is_indexed ? 1u << drawbuffer : 0;
    request.clears_depth = buffer == GL_DEPTH || buffer == GL_DEPTH_STENCIL;
    request.clears_stencil = buffer == GL_STENCIL || buffer == GL_DEPTH_STENCIL;
    window_check_size(ctx);
    if (ctx->render_mode == GL_RENDER && !context_discards_pixels(ctx))
        pipeline_clear_buffers(ctx, &request);
}

/* `other` is the buffer besides GL_COLOR that values of this type are for. */
static void clear_to_values(Context *ctx, GLenum buffer, GLenum other, int drawbuffer,
                            const void *values)
{
    REQUIRE_ENUM(buffer, buffer == GL_COLOR || buffer == other);
    RawColor given = {0};
    if (values)
        memcpy(&given, values, buffer == GL_COLOR ? sizeof given : sizeof *given.uints);
    clear_buffer(
        ctx, buffer, drawbuffer,
        (ClearRequest){.color = given, .depth = given.floats[0], .stencil = given.uints[0]});
}

void api_ClearBufferfv(Context *ctx, GLenum buffer, GLint drawbuffer, const GLfloat *value)
{
    clear_to_values(ctx, buffer, GL_DEPTH, drawbuffer, value);
}

void api_ClearBufferiv(Context *ctx, GLenum buffer, GLint drawbuffer, const GLint *value)
{
    clear_to_values(ctx, buffer, GL_STENCIL, drawbuffer, value);
}

void api_ClearBufferuiv(Context *ctx, GLenum buffer, GLint drawbuffer, const GLuint *value)
{
    clear_to_values(ctx, buffer, GL_COLOR, drawbuffer, value);
}

void api_ClearBufferfi(Context *ctx, GLenum buffer, GLint drawbuffer, GLfloat depth, GLint stencil)
{
    REQUIRE_ENUM(buffer, buffer == GL_DEPTH_STENCIL);
    clear_buffer(ctx, buffer, drawbuffer, (ClearRequest){.depth = depth, .stencil = stencil});
}
