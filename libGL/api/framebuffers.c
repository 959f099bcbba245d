/* Framebuffer objects (GL_ARB_framebuffer_object, section 4.4). */
#include "api/getters.h"
#include "api/shared_objects.h"
#include "api/textures.h"
#include "generated/dispatch.h"
#include "support/memory.h"

void api_GenFramebuffers(Context *ctx, GLsizei n, GLuint *framebuffers)
{
    objects_generate(ctx, &ctx->shared->framebuffers, n, framebuffers);
}

GLboolean api_IsFramebuffer(Context *ctx, GLuint framebuffer)
{
    return objects_include(ctx, &ctx->shared->framebuffers, framebuffer);
}

static bool require_target(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target,
                 target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER ||
                     target == GL_READ_FRAMEBUFFER,
                 false);
    return true;
}

static FramebufferObject *bound_to(const Context *ctx, GLenum target)
{
    return target == GL_READ_FRAMEBUFFER ? ctx->pixel.read_framebuffer
                                         : ctx->pixel.draw_framebuffer;
}

static FramebufferObject *framebuffer_create(GLuint name)
{
    FramebufferObject *object = memory_allocate(sizeof *object);
    if (object)
        *object = (FramebufferObject){.name = name,
                                      .references = 1,
                                      .draw_buffers = {GL_COLOR_ATTACHMENT0},
                                      .read_buffer = GL_COLOR_ATTACHMENT0};
    return object;
}

static void bind_object(Context *ctx, GLenum target, FramebufferObject *object)
{
    if (target != GL_DRAW_FRAMEBUFFER)
        framebuffer_assign(&ctx->pixel.read_framebuffer, object);
    if (target != GL_READ_FRAMEBUFFER) {
        framebuffer_assign(&ctx->pixel.draw_framebuffer, object);
        ctx->dirty |= DIRTY_TARGET;
    }
}

void api_BindFramebufferEXT(Context *ctx, GLenum target, GLuint framebuffer)
{
    if (!require_target(ctx, target))
        return;
    LOCK_SHARED_OBJECTS(ctx);
    NameTable *table = &ctx->shared->framebuffers;
    FramebufferObject *object = framebuffer ? names_find(table, framebuffer) : NULL;
    if (framebuffer && !object)
        object = objects_add(ctx, table, framebuffer, framebuffer_create(framebuffer));
    if (object || !framebuffer)
        bind_object(ctx, target, object);
}

void api_BindFramebuffer(Context *ctx, GLenum target, GLuint framebuffer)
{
    if (require_generated_name(ctx, &ctx->shared->framebuffers, framebuffer))
        api_BindFramebufferEXT(ctx, target, framebuffer);
}

static void dispose_framebuffer(Context *ctx, void *object)
{
    if (ctx->pixel.draw_framebuffer == object)
        bind_object(ctx, GL_DRAW_FRAMEBUFFER, NULL);
    if (ctx->pixel.read_framebuffer == object)
        bind_object(ctx, GL_READ_FRAMEBUFFER, NULL);
    framebuffer_release(object);
}

void api_DeleteFramebuffers(Context *ctx, GLsizei n, const GLuint *framebuffers)
{
    objects_delete(ctx, &ctx->shared->framebuffers, n, framebuffers, dispose_framebuffer);
}

GLenum api_CheckFramebufferStatus(Context *ctx, GLenum target)
{
    Framebuffer resolved;
    if (!require_target(ctx, target))
        return 0;
    return framebuffer_resolve(ctx, target == GL_READ_FRAMEBUFFER ? FOR_READING : FOR_DRAWING,
                               &resolved);
}

/* The attachments from `first` to `last`, which differ only for GL_DEPTH_STENCIL_ATTACHMENT. */
typedef struct {
    Attachment *first, *last;
} Attachments;

static bool require_attachments(Context *ctx, GLenum target, GLenum attachment, Attachments *found)
{
    if (!require_target(ctx, target))
        return false;
    FramebufferObject *object = bound_to(ctx, target);
    REQUIRE_STATE(object, "no framebuffer object is bound", false);
    unsigned first = attachment - GL_COLOR_ATTACHMENT0, last = first;
    if (is_color_attachment(attachment)) {
        REQUIRE_STATE(first < MAX_COLOR_BUFFERS, "there are only 8 colour attachments", false);
    } else {
        REQUIRE_ENUM(attachment,
                     attachment == GL_DEPTH_ATTACHMENT || attachment == GL_STENCIL_ATTACHMENT ||
                         attachment == GL_DEPTH_STENCIL_ATTACHMENT,
                     false);
        first = attachment == GL_STENCIL_ATTACHMENT ? ATTACHMENT_STENCIL : ATTACHMENT_DEPTH;
        last = attachment == GL_DEPTH_ATTACHMENT ? ATTACHMENT_DEPTH : ATTACHMENT_STENCIL;
    }
    *found = (Attachments){&object->attachments[first], &object->attachments[last]};
    return true;
}

static void attach(Context *ctx, Attachments points, Attachment value)
{
    for (Attachment *point = points.first; point <= points.last; point++)
        attachment_assign(point, value);
    ctx->dirty |= DIRTY_TARGET;
}

void api_FramebufferRenderbuffer(Context *ctx, GLenum target, GLenum attachment,
                                 GLenum renderbuffertarget, GLuint renderbuffer)
{
    Attachments points;
    REQUIRE_ENUM(renderbuffertarget, renderbuffertarget == GL_RENDERBUFFER);
    if (!require_attachments(ctx, target, attachment, &points))
        return;
    LOCK_SHARED_OBJECTS(ctx);
    Renderbuffer *object =
        renderbuffer ? names_find(&ctx->shared->renderbuffers, renderbuffer) : NULL;
    REQUIRE_STATE(object || !renderbuffer, "there is no renderbuffer of that name");
    attach(ctx, points, (Attachment){.renderbuffer = object});
}

/* How a command says which part of the texture to attach. */
typedef struct {
    int axes; /* of `target`; 0 if the command has none */
    GLenum target;
    bool takes_layer;
    int layer;
} TexturePart;

static bool require_part(Context *ctx, TexturePart part, Attachment *value)
{
    TextureKind kind = value->texture->kind, named;
    bool has_layers = kind == TEXTURE_3D || texture_kinds[kind].is_array;
    int level = value->level, layer = value->layer = part.layer;
    REQUIRE_STATE(kind != TEXTURE_BUFFER, "a buffer texture cannot be attached", false);
    if (part.axes)
        REQUIRE_STATE(texture_image_target(part.target, &named, &value->face) && named == kind &&
                          !texture_kinds[kind].is_array && kind_axes(kind) == part.axes,
                      "the texture, its target and the command are not all of one kind", false);
    REQUIRE_STATE(has_layers || !part.takes_layer, "the texture has no layers", false);
    REQUIRE_VALUE(level, level >= 0 && level < texture_level_count(kind),
                  "a level that a texture of the largest size has", false);
    REQUIRE_VALUE(layer,
                  layer >= 0 && layer < (kind == TEXTURE_3D ? MAX_3D_SIZE : MAX_ARRAY_LAYERS),
                  "a layer that a texture of the largest size has", false);
    value->is_layered = !part.axes && !part.takes_layer && (has_layers || kind == TEXTURE_CUBE);
    return true;
}

static void attach_texture(Context *ctx, GLenum target, GLenum attachment, GLuint texture,
                           int level, TexturePart part)
{
    Attachments points;
    if (!require_attachments(ctx, target, attachment, &points))
        return;
    LOCK_SHARED_OBJECTS(ctx);
    Attachment value = {0};
    if (texture) {
        value =
            (Attachment){.texture = names_find(&ctx->shared->textures, texture), .level = level};
        /* Only glFramebufferTexture has the other code (section 4.4.2). */
        REQUIRE_OR(value.texture, raise_error(ctx,
                                              part.axes || part.takes_layer ? GL_INVALID_OPERATION
                                                                            : GL_INVALID_VALUE,
                                              "there is no texture of that name"));
        if (!require_part(ctx, part, &value))
            return;
    }
    attach(ctx, points, value);
}

void api_FramebufferTexture(Context *ctx, GLenum target, GLenum attachment, GLuint texture,
                            GLint level)
{
    attach_texture(ctx, target, attachment, texture, level, (TexturePart){0});
}

void api_FramebufferTexture1D(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                              GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, texture, level, (TexturePart){1, textarget, false, 0});
}

void api_FramebufferTexture2D(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                              GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, texture, level, (TexturePart){2, textarget, false, 0});
}

void api_FramebufferTexture3D(Context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                              GLuint texture, GLint level, GLint zoffset)
{
    attach_texture(ctx, target, attachment, texture, level,
                   (TexturePart){3, textarget, true, zoffset});
}

void api_FramebufferTextureLayer(Context *ctx, GLenum target, GLenum attachment, GLuint texture,
                                 GLint level, GLint layer)
{
    attach_texture(ctx, target, attachment, texture, level, (TexturePart){0, GL_NONE, true, layer});
}

/* What is at an attachment point, of an object or of the window. */
typedef struct {
    GLenum type;
    const Format *format;
    bool is_stencil, is_both;
    Attachment attachment;
} Attached;

static bool describe_window_buffer(Context *ctx, GLenum target, GLenum attachment, Attached *found)
{
    if (attachment == GL_FRONT || attachment == GL_BACK) /* as OpenGL 4.5 allows */
        attachment = attachment == GL_FRONT ? GL_FRONT_LEFT : GL_BACK_LEFT;
    bool is_color = attachment >= GL_FRONT_LEFT && attachment <= GL_BACK_RIGHT;
    bool is_aux = attachment >= GL_AUX0 && attachment <= GL_AUX3;
    REQUIRE_ENUM(attachment,
                 is_color || is_aux || attachment == GL_DEPTH || attachment == GL_STENCIL, false);
    Framebuffer window;
    framebuffer_resolve(ctx, target == GL_READ_FRAMEBUFFER ? FOR_READING : FOR_DRAWING, &window);
    const Image *image = is_color
                             ? window.colors[__builtin_ctz(window_buffers_named(attachment))].image
                         : attachment == GL_DEPTH   ? window.depth.image
                         : attachment == GL_STENCIL ? window.stencil.image
                                                    : NULL;
    *found = (Attached){.type = image ? GL_FRAMEBUFFER_DEFAULT : GL_NONE,
                        .format = image ? image->format : NULL};
    return true;
}

static bool describe_attachment(Context *ctx, GLenum target, GLenum attachment, Attached *found)
{
    if (!require_target(ctx, target))
        return false;
    if (!bound_to(ctx, target))
        return describe_window_buffer(ctx, target, attachment, found);
    Attachments points;
    if (!require_attachments(ctx, target, attachment, &points))
        return false;
    const TextureLevel *storage = attachment_storage(points.first);
    REQUIRE_STATE(storage == attachment_storage(points.last),
                  "the depth and stencil attachments differ", false);
    *found = (Attached){.type = points.first->texture ? GL_TEXTURE
                                : storage             ? GL_RENDERBUFFER
                                                      : GL_NONE,
                        .format = storage ? storage->format : NULL,
                        .is_both = points.first != points.last,
                        .is_stencil = attachment == GL_STENCIL_ATTACHMENT,
                        .attachment = *points.first};
    return true;
}

static Values component_type(Context *ctx, const Attached *found)
{
    REQUIRE_STATE(!found->is_both, "depths and stencil values are of different types", NO_VALUES);
    if (!found->format)
        return values_one(GL_NONE);
    return values_one(found->is_stencil || found->format->layout == LAYOUT_8
                          ? GL_INDEX
                          : format_component_type(found->format));
}

static Values attachment_parameter(Context *ctx, const Attached *found, GLenum pname)
{
    const Attachment *attachment = &found->attachment;
    const Texture *texture = attachment->texture;
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE)
        return values_one(found->type);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && found->type != GL_FRAMEBUFFER_DEFAULT)
        return values_one(texture                    ? texture->name
                          : attachment->renderbuffer ? attachment->renderbuffer->name
                                                     : 0);
    REQUIRE_STATE(found->type != GL_NONE, "nothing is attached there", NO_VALUES);
    if (pname >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE &&
        pname <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE)
        return values_one(
            format_buffer_bits(found->format, pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE));
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING)
        return values_one(found->format && found->format->is_srgb ? GL_SRGB : GL_LINEAR);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        return component_type(ctx, found);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_LAYERED && texture)
        return values_one(attachment->is_layered);
    REQUIRE_ENUM(pname,
                 texture && pname >= GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL &&
                     pname <= GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER,
                 NO_VALUES);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)
        return values_one(
            texture->kind == TEXTURE_CUBE ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->face : 0);
    return values_one(pname == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL ? attachment->level
                                                                       : attachment->layer);
}

void api_GetFramebufferAttachmentParameteriv(Context *ctx, GLenum target, GLenum attachment,
                                             GLenum pname, GLint *params)
{
    Attached found;
    if (!describe_attachment(ctx, target, attachment, &found))
        return;
    Values values = attachment_parameter(ctx, &found, pname);
    values_store(&values, GL_INT, params);
}

void api_GetMultisamplefv(Context *ctx, GLenum pname, GLuint index, GLfloat *val)
{
    REQUIRE_ENUM(pname, pname == GL_SAMPLE_POSITION);
    Framebuffer buffers;
    framebuffer_resolve(ctx, FOR_DRAWING, &buffers);
    REQUIRE_VALUE(index, buffers.multisampled && index < SAMPLE_COUNT, "below GL_SAMPLES");
    for (int axis = 0; val && axis < 2; axis++)
        val[axis] = 0.5f + (float)sample_offsets[index][axis] / (1 << SUBPIXEL_BITS);
}
