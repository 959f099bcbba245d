#include "state/framebuffer.h"

#include "pixels/format.h"
#include "state/error.h"

#include <stdlib.h>

void renderbuffer_release(void *object)
{
    Renderbuffer *renderbuffer = object;
    if (!renderbuffer || --renderbuffer->references > 0)
        return;
    texture_level_release(&renderbuffer->storage);
    free(renderbuffer);
}

void renderbuffer_assign(Renderbuffer **binding, Renderbuffer *renderbuffer)
{
    if (renderbuffer)
        renderbuffer->references++;
    renderbuffer_release(*binding);
    *binding = renderbuffer;
}

void attachment_assign(Attachment *attachment, Attachment value)
{
    texture_assign(&attachment->texture, value.texture);
    renderbuffer_assign(&attachment->renderbuffer, value.renderbuffer);
    *attachment = value;
}

void framebuffer_release(void *object)
{
    FramebufferObject *framebuffer = object;
    if (!framebuffer || --framebuffer->references > 0)
        return;
    for (int point = 0; point < ATTACHMENT_COUNT; point++)
        attachment_assign(&framebuffer->attachments[point], (Attachment){0});
    free(framebuffer);
}

void framebuffer_assign(FramebufferObject **binding, FramebufferObject *framebuffer)
{
    if (framebuffer)
        framebuffer->references++;
    framebuffer_release(*binding);
    *binding = framebuffer;
}

const TextureLevel *attachment_storage(const Attachment *attachment)
{
    if (attachment->texture)
        return &attachment->texture->levels[attachment->face][attachment->level];
    return attachment->renderbuffer ? &attachment->renderbuffer->storage : NULL;
}

static FramebufferObject *bound_object(const Context *ctx, FramebufferUse use)
{
    return use == FOR_DRAWING ? ctx->pixel.draw_framebuffer : ctx->pixel.read_framebuffer;
}

void framebuffers_detach(Context *ctx, const void *deleted)
{
    for (FramebufferUse use = FOR_DRAWING; use <= FOR_READING; use++) {
        FramebufferObject *object = bound_object(ctx, use);
        for (int point = 0; object && point < ATTACHMENT_COUNT; point++) {
            Attachment *attachment = &object->attachments[point];
            if (attachment->texture == deleted || attachment->renderbuffer == deleted) {
                attachment_assign(attachment, (Attachment){0});
                ctx->dirty |= DIRTY_TARGET;
            }
        }
    }
}

/* NULL if the attachment is incomplete. */
static Image *attached_image(const Attachment *attachment, int point)
{
    const TextureLevel *storage = attachment_storage(attachment);
    bool is_color = base_format_channels(storage->base_format) != 0;
    if (attachment->layer >= storage->depth || is_color != (point < ATTACHMENT_DEPTH))
        return NULL;
    return point == ATTACHMENT_STENCIL ? storage->stencil : storage->image;
}

/* The initial draw and read buffer is excused. Programs with only a depth attachment often leave it
 * as it is, which OpenGL 4.1 and Mesa allow. */
static bool is_missing(const Framebuffer *resolved, GLenum buffer)
{
    return buffer > GL_COLOR_ATTACHMENT0 && !resolved->colors[buffer - GL_COLOR_ATTACHMENT0].image;
}

static GLenum resolve_object(const FramebufferObject *object, Framebuffer *resolved)
{
    *resolved = (Framebuffer){.width = MAX_SURFACE_SIZE, .height = MAX_SURFACE_SIZE};
    int attached = 0, multisampled = 0;
    bool is_supported = true;
    for (int point = 0; point < ATTACHMENT_COUNT; point++) {
        const Attachment *attachment = &object->attachments[point];
        const TextureLevel *storage = attachment_storage(attachment);
        if (!storage)
            continue;
        Plane plane = {attached_image(attachment, point), attachment->face + attachment->layer,
                       false};
        if (!plane.image)
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        attached++;
        multisampled += storage->multisampled;
        /* A plane has no way to skip a border, or to use one channel as both red and alpha. */
        is_supported &= storage->border == 0 && storage->base_format != GL_INTENSITY;
        resolved->width = min_int(resolved->width, storage->width);
        resolved->height = min_int(resolved->height, storage->height);
        if (point == ATTACHMENT_DEPTH) {
            resolved->depth = plane;
        } else if (point == ATTACHMENT_STENCIL) {
            resolved->stencil = plane;
        } else {
            plane.opaque = base_format_bits(storage->base_format, GL_ALPHA) == 0;
            resolved->colors[point] = plane;
            resolved->color_formats[point] = storage->base_format;
        }
    }
    resolved->multisampled = multisampled > 0;
    if (attached == 0)
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    if (multisampled > 0 && multisampled < attached)
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    if (is_missing(resolved, object->draw_buffer))
        return GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER;
    if (is_missing(resolved, object->read_buffer))
        return GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER;
    return is_supported ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNSUPPORTED;
}

GLenum framebuffer_resolve(Context *ctx, FramebufferUse use, Framebuffer *resolved)
{
    const FramebufferObject *object = bound_object(ctx, use);
    const Framebuffer *window = use == FOR_DRAWING ? ctx->window_draw : ctx->window_read;
    if (!object && window) {
        *resolved = *window;
        return GL_FRAMEBUFFER_COMPLETE;
    }
    LOCK_SHARED_OBJECTS(ctx);
    GLenum status = object ? resolve_object(object, resolved) : GL_FRAMEBUFFER_UNDEFINED;
    if (status != GL_FRAMEBUFFER_COMPLETE)
        *resolved = (Framebuffer){0};
    return status;
}

bool framebuffer_require(Context *ctx, FramebufferUse use, Framebuffer *resolved)
{
    GLenum status = framebuffer_resolve(ctx, use, resolved);
    if (status != GL_FRAMEBUFFER_COMPLETE)
        raise_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "the %s framebuffer's status is %s",
                    use == FOR_DRAWING ? "draw" : "read", enum_name(status));
    return status == GL_FRAMEBUFFER_COMPLETE;
}

unsigned window_buffers_named(GLenum name)
{
    enum {
        FRONT = 1 << FRONT_LEFT | 1 << FRONT_RIGHT,
        BACK = 1 << BACK_LEFT | 1 << BACK_RIGHT,
        LEFT = 1 << FRONT_LEFT | 1 << BACK_LEFT,
        RIGHT = 1 << FRONT_RIGHT | 1 << BACK_RIGHT,
    };
    switch (name) {
    case GL_FRONT_LEFT: return FRONT & LEFT;
    case GL_FRONT_RIGHT: return FRONT & RIGHT;
    case GL_BACK_LEFT: return BACK & LEFT;
    case GL_BACK_RIGHT: return BACK & RIGHT;
    case GL_FRONT: return FRONT;
    case GL_BACK: return BACK;
    case GL_LEFT: return LEFT;
    case GL_RIGHT: return RIGHT;
    case GL_FRONT_AND_BACK: return FRONT | BACK;
    default: return 0;
    }
}

/* The colour planes that the draw or read buffer selects, a bit for each. */
static unsigned selected_planes(const Context *ctx, FramebufferUse use, const Framebuffer *resolved)
{
    const FramebufferObject *object = bound_object(ctx, use);
    unsigned named, present = 0;
    if (object) {
        GLenum buffer = use == FOR_DRAWING ? object->draw_buffer : object->read_buffer;
        named = buffer == GL_NONE ? 0 : 1u << (buffer - GL_COLOR_ATTACHMENT0);
    } else {
        named = window_buffers_named(use == FOR_DRAWING ? ctx->color_buffer.draw_buffer
                                                        : ctx->pixel.mode.read_buffer);
        /* A double-buffered context may be current on a surface that has only front buffers. */
        if (!resolved->colors[BACK_LEFT].image)
            named |= (named & window_buffers_named(GL_BACK)) >> (BACK_LEFT - FRONT_LEFT);
    }
    for (int index = 0; index < MAX_COLOR_BUFFERS; index++)
        present |= (unsigned)(resolved->colors[index].image != NULL) << index;
    return named & present;
}

int framebuffer_read_index(const Context *ctx, const Framebuffer *resolved)
{
    return __builtin_ffs(selected_planes(ctx, FOR_READING, resolved)) - 1;
}

GLenum framebuffer_color_format(const Framebuffer *resolved, int index)
{
    if (resolved->color_formats[index])
        return resolved->color_formats[index];
    return resolved->indexed ? GL_COLOR_INDEX : resolved->colors[index].opaque ? GL_RGB : GL_RGBA;
}

bool framebuffer_draw_target(Context *ctx, Target *target)
{
    LOCK_SHARED_OBJECTS_IF(ctx, ctx->pixel.draw_framebuffer);
    Framebuffer resolved;
    GLenum status = framebuffer_resolve(ctx, FOR_DRAWING, &resolved);
    *target = (Target){.depth = resolved.depth,
                       .stencil = resolved.stencil,
                       .width = resolved.width,
                       .height = resolved.height,
                       .multisampled = resolved.multisampled,
                       .indexed = resolved.indexed,
                       .is_window = !ctx->pixel.draw_framebuffer};
    for (unsigned planes = selected_planes(ctx, FOR_DRAWING, &resolved); planes;
         planes &= planes - 1)
        target->colors[target->color_count++] = resolved.colors[__builtin_ctz(planes)];
    target->broadcasts = target->color_count > 1;
    return status == GL_FRAMEBUFFER_COMPLETE;
}

bool framebuffer_require_target(Context *ctx, Target *target)
{
    Framebuffer incomplete;
    return framebuffer_draw_target(ctx, target) ||
           framebuffer_require(ctx, FOR_DRAWING, &incomplete);
}

Rect framebuffer_writable_area(const Context *ctx, const Target *target)
{
    Rect area = {0, 0, target->width, target->height};
    const ScissorGroup *box = &ctx->scissor;
    return box->enabled ? rect_intersection(area, rect_at(box->x, box->y, box->width, box->height))
                        : area;
}
