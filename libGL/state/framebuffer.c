#include "state/framebuffer.h"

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

const Format *renderbuffer_format(const Context *ctx, GLenum name)
{
    const Format *format = format_find(name);
    if (!format || name <= 4 || internal_format_is_generic_compressed(name) ||
        (ctx->is_core && internal_format_is_classic(name)))
        return NULL;
    /* As in Mesa, GL_RGB9_E5 is taken, and then makes a framebuffer incomplete. */
    return format->compression ? NULL : format;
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
    if (attachment->layer >= storage->depth)
        return NULL;
    if (point < ATTACHMENT_DEPTH ? !format_is_color_renderable(storage->format)
                                 : storage->format->channels != 0)
        return NULL;
    const Texture *texture = attachment->texture;
    for (int face = 0; attachment->is_layered && face < texture_kinds[texture->kind].faces; face++)
        if (texture->levels[face][attachment->level].image != storage->image)
            return NULL;
    return point == ATTACHMENT_STENCIL ? storage->stencil : storage->image;
}

static bool has_fixed_locations(const Attachment *attachment)
{
    return attachment->renderbuffer || attachment_storage(attachment)->has_fixed_sample_locations;
}

/* `first` is at an earlier point, so it is a colour attachment if `other` is. */
static GLenum compare_attachments(const Attachment *first, const Attachment *other, bool is_color)
{
    bool multisampled = attachment_storage(first)->multisampled;
    if (multisampled != attachment_storage(other)->multisampled ||
        (multisampled && has_fixed_locations(first) != has_fixed_locations(other)))
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
    if (first->is_layered != other->is_layered ||
        (is_color && first->is_layered && first->texture->kind != other->texture->kind))
        return GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS;
    return GL_FRAMEBUFFER_COMPLETE;
}

/* With ARB_ES2_compatibility, a draw or read buffer may name an empty attachment point. */
static GLenum resolve_object(const FramebufferObject *object, Framebuffer *resolved)
{
    *resolved = (Framebuffer){
        .width = MAX_SURFACE_SIZE, .height = MAX_SURFACE_SIZE, .layer_count = MAX_ARRAY_LAYERS};
    const Attachment *first = NULL;
    GLenum status = GL_FRAMEBUFFER_COMPLETE;
    bool is_supported = true;
    for (int point = 0; point < ATTACHMENT_COUNT; point++) {
        const Attachment *attachment = &object->attachments[point];
        const TextureLevel *storage = attachment_storage(attachment);
        if (!storage)
            continue;
        Image *image = attached_image(attachment, point);
        if (!image)
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        first = first ? first : attachment;
        if (status == GL_FRAMEBUFFER_COMPLETE)
            status = compare_attachments(first, attachment, point < ATTACHMENT_DEPTH);
        /* A plane has no way to skip a border, or to use one channel as both red and alpha. */
        is_supported &= storage->border == 0 && storage->base_format != GL_INTENSITY;
        resolved->multisampled = storage->multisampled;
        resolved->width = min_int(resolved->width, storage->width);
        resolved->height = min_int(resolved->height, storage->height);
        resolved->layer_count = min_int(
            resolved->layer_count, attachment->is_layered ? image->layers / image->samples : 0);
        Plane *plane = point == ATTACHMENT_DEPTH     ? &resolved->depth
                       : point == ATTACHMENT_STENCIL ? &resolved->stencil
                                                     : &resolved->colors[point];
        *plane = (Plane){image, (attachment->face + attachment->layer) * image->samples,
                         point < ATTACHMENT_DEPTH && !(image->format->channels & HAS_ALPHA)};
    }
    if (!first)
        return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    return is_supported || status != GL_FRAMEBUFFER_COMPLETE ? status : GL_FRAMEBUFFER_UNSUPPORTED;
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

/* The colour planes that the name of a draw or read buffer selects, a bit for each. */
static unsigned selected_planes(const Framebuffer *resolved, GLenum name)
{
    if (name == GL_NONE)
        return 0;
    if (is_color_attachment(name))
        return resolved->colors[name - GL_COLOR_ATTACHMENT0].image
                   ? 1u << (name - GL_COLOR_ATTACHMENT0)
                   : 0;
    unsigned named = window_buffers_named(name), present = 0;
    /* A double-buffered context may be current on a surface that has only front buffers. */
    if (!resolved->colors[BACK_LEFT].image)
        named |= (named & window_buffers_named(GL_BACK)) >> (BACK_LEFT - FRONT_LEFT);
    for (int index = FRONT_LEFT; index <= BACK_RIGHT; index++)
        present |= (unsigned)(resolved->colors[index].image != NULL) << index;
    return named & present;
}

int framebuffer_read_index(const Context *ctx, const Framebuffer *resolved)
{
    const FramebufferObject *object = ctx->pixel.read_framebuffer;
    GLenum name = object ? object->read_buffer : ctx->pixel.transfer.mode.read_buffer;
    return __builtin_ffs((int)selected_planes(resolved, name)) - 1;
}

GLenum *framebuffer_draw_buffers(Context *ctx)
{
    FramebufferObject *object = ctx->pixel.draw_framebuffer;
    return object ? object->draw_buffers : ctx->color_buffer.draw_buffers;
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
                       .layer_count = resolved.layer_count,
                       .multisampled = resolved.multisampled,
                       .indexed = resolved.indexed,
                       .is_window = !ctx->pixel.draw_framebuffer};
    const GLenum *names = framebuffer_draw_buffers(ctx);
    for (int buffer = 0; buffer < MAX_DRAW_BUFFERS; buffer++) {
        /* A name for several planes is always the only draw buffer. */
        unsigned planes = selected_planes(&resolved, names[buffer]);
        target->broadcasts |= (planes & (planes - 1)) != 0;
        for (int index = buffer; planes; planes &= planes - 1, index++) {
            target->colors[index] = resolved.colors[__builtin_ctz(planes)];
            target->color_count = index + 1;
            image_allow_lazy_clears(target->colors[index].image);
        }
    }
    if (target->depth.image)
        image_allow_lazy_clears(target->depth.image);
    if (target->stencil.image)
        image_allow_lazy_clears(target->stencil.image);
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
