/* Why a framebuffer object is incomplete, in more words than its status has. */
#include "explain/warnings/message.h"
#include "explain/warnings/shader_checks.h"
#include "state/error.h"

static const char *point_name(int point)
{
    return enum_name(point == ATTACHMENT_DEPTH     ? GL_DEPTH_ATTACHMENT
                     : point == ATTACHMENT_STENCIL ? GL_STENCIL_ATTACHMENT
                                                   : GL_COLOR_ATTACHMENT0 + point);
}

/* False if it is sound. */
static bool describe_attachment(const Attachment *attachment, int point, char *text, size_t room)
{
    const TextureLevel *storage = attachment_storage(attachment);
    if (!storage)
        return false;
    bool is_empty = !storage->image && !storage->stencil;
    bool suits =
        !is_empty && (point < ATTACHMENT_DEPTH    ? format_is_color_renderable(storage->format)
                      : point == ATTACHMENT_DEPTH ? !storage->format->channels && storage->image
                                                  : storage->stencil != NULL);
    if (suits && attachment->layer < storage->depth)
        return false;
    append_text(text, room, "%s %u at %s ", attachment->texture ? "Texture" : "Renderbuffer",
                attachment->texture ? attachment->texture->name : attachment->renderbuffer->name,
                point_name(point));
    if (is_empty)
        append_text(text, room, "has no image: call %s, with a size above 0.",
                    attachment->texture ? "glTexImage2D" : "glRenderbufferStorage");
    else if (suits)
        append_text(text, room, "has no layer %d: attach one below %d.", attachment->layer,
                    storage->depth);
    else
        append_text(text, room, "is %s, which does not suit that attachment point: use %s.",
                    enum_name(storage->internal_format),
                    point < ATTACHMENT_DEPTH ? "GL_RGBA8" : "GL_DEPTH24_STENCIL8");
    return true;
}

static const char *advice_for(GLenum status)
{
    switch (status) {
    case GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT:
        return "Nothing is attached: call glFramebufferTexture2D or glFramebufferRenderbuffer "
               "while it is bound.";
    case GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE:
        return "Give all attachments the same number of samples, at fixed locations.";
    case GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS:
        return "Attach all with glFramebufferTexture, as layered textures of one kind, or none.";
    case GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT:
        return "Give all six faces of its cube map one size and one format.";
    default: return "Use attachments with no border, in a format such as GL_RGBA8.";
    }
}

bool describe_incomplete_framebuffer(Context *ctx, char *text, size_t room)
{
    LOCK_SHARED_OBJECTS(ctx);
    for (FramebufferUse use = FOR_DRAWING; use <= FOR_READING; use++) {
        const FramebufferObject *object =
            use == FOR_DRAWING ? ctx->pixel.draw_framebuffer : ctx->pixel.read_framebuffer;
        Framebuffer resolved;
        GLenum status = framebuffer_resolve(ctx, use, &resolved);
        if (!object || status == GL_FRAMEBUFFER_COMPLETE)
            continue;
        text[0] = '\0';
        append_text(text, room, "framebuffer %u is incomplete (%s). ", object->name,
                    enum_name(status));
        for (int point = 0; point < ATTACHMENT_COUNT; point++)
            if (describe_attachment(&object->attachments[point], point, text, room))
                return true;
        append_text(text, room, "%s", advice_for(status));
        return true;
    }
    return false;
}
