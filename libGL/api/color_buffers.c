/* The choice of draw and read buffers (sections 4.2.1 and 4.3.2). */
#include "api/checks.h"

static bool require_color_buffer(Context *ctx, const FramebufferObject *object, GLenum buffer)
{
    REQUIRE_ENUM(buffer,
                 buffer == GL_NONE || (buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3) ||
                     is_color_attachment(buffer),
                 false);
    unsigned present = window_buffers_named(GL_FRONT_AND_BACK);
    if (!ctx->format.double_buffered)
        present &= window_buffers_named(GL_FRONT);
    if (!ctx->format.stereo)
        present &= window_buffers_named(GL_LEFT);
    bool exists = object ? buffer - GL_COLOR_ATTACHMENT0 < MAX_COLOR_BUFFERS
                         : (window_buffers_named(buffer) & present) != 0;
    REQUIRE_OR(exists || buffer == GL_NONE,
               raise_error(ctx, GL_INVALID_OPERATION, "the %s has no %s buffer",
                           object ? "framebuffer object" : "window", enum_name(buffer)),
               false);
    return true;
}

static void set_draw_buffers(Context *ctx, int count, const GLenum *names)
{
    GLenum *buffers = framebuffer_draw_buffers(ctx);
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        buffers[i] = i < count ? names[i] : GL_NONE;
    ctx->dirty |= DIRTY_TARGET;
}

void api_DrawBuffer(Context *ctx, GLenum buf)
{
    FramebufferObject *object = ctx->pixel.draw_framebuffer;
    if (!require_color_buffer(ctx, object, buf))
        return;
    set_draw_buffers(ctx, 1, &buf);
}

void api_DrawBuffers(Context *ctx, GLsizei n, const GLenum *bufs)
{
    REQUIRE_VALUE(n, n >= 0 && n <= MAX_DRAW_BUFFERS, "from 0 to GL_MAX_DRAW_BUFFERS");
    for (GLsizei i = 0; i < n; i++) {
        GLenum buffer = bufs[i];
        /* OpenGL 4.5 allows GL_BACK alone, and programs rely on it. */
        REQUIRE_ENUM(buffer, __builtin_popcount(window_buffers_named(buffer)) <= 1 ||
                                 (buffer == GL_BACK && n == 1));
        if (!require_color_buffer(ctx, ctx->pixel.draw_framebuffer, buffer))
            return;
        for (GLsizei earlier = 0; earlier < i; earlier++)
            REQUIRE_STATE(buffer == GL_NONE || buffer != bufs[earlier], "a buffer is named twice");
    }
    set_draw_buffers(ctx, n, bufs);
}

void api_ReadBuffer(Context *ctx, GLenum src)
{
    FramebufferObject *object = ctx->pixel.read_framebuffer;
    if (!require_color_buffer(ctx, object, src))
        return;
    *(object ? &object->read_buffer : &ctx->pixel.transfer.mode.read_buffer) = src;
}
