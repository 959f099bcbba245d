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

void api_DrawBuffer(Context *ctx, GLenum buf)
{
    FramebufferObject *object = ctx->pixel.draw_framebuffer;
    if (!require_color_buffer(ctx, object, buf))
        return;
    *(object ? &object->draw_buffer : &ctx->color_buffer.draw_buffer) = buf;
    ctx->dirty |= DIRTY_TARGET;
}

void api_ReadBuffer(Context *ctx, GLenum src)
{
    FramebufferObject *object = ctx->pixel.read_framebuffer;
    if (!require_color_buffer(ctx, object, src))
        return;
    *(object ? &object->read_buffer : &ctx->pixel.mode.read_buffer) = src;
    /* An object's read buffer has a say in whether it is complete. */
    if (object)
        ctx->dirty |= DIRTY_TARGET;
}
