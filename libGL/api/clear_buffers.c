/* glClearBuffer (section 4.2.3). */
#include "api/checks.h"
#include "pipeline/pipeline.h"
#include "state/window_system.h"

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
