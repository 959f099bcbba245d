/* Renderbuffer objects (GL_ARB_framebuffer_object, section 4.4.2.1). */
#include "api/getters.h"
#include "api/shared_objects.h"
#include "generated/dispatch.h"
#include "state/error.h"
#include "support/memory.h"

void api_GenRenderbuffers(Context *ctx, GLsizei n, GLuint *renderbuffers)
{
    objects_generate(ctx, &ctx->shared->renderbuffers, n, renderbuffers);
}

GLboolean api_IsRenderbuffer(Context *ctx, GLuint renderbuffer)
{
    return objects_include(ctx, &ctx->shared->renderbuffers, renderbuffer);
}

static Renderbuffer *renderbuffer_create(GLuint name)
{
    Renderbuffer *renderbuffer = memory_allocate(sizeof *renderbuffer);
    if (renderbuffer)
        *renderbuffer =
            (Renderbuffer){.name = name, .references = 1, .storage.internal_format = GL_RGBA};
    return renderbuffer;
}

void api_BindRenderbufferEXT(Context *ctx, GLenum target, GLuint renderbuffer)
{
    REQUIRE_ENUM(target, target == GL_RENDERBUFFER);
    LOCK_SHARED_OBJECTS(ctx);
    NameTable *table = &ctx->shared->renderbuffers;
    Renderbuffer *object = renderbuffer ? names_find(table, renderbuffer) : NULL;
    if (renderbuffer && !object)
        object = objects_add(ctx, table, renderbuffer, renderbuffer_create(renderbuffer));
    if (object || !renderbuffer)
        renderbuffer_assign(&ctx->pixel.renderbuffer, object);
}

void api_BindRenderbuffer(Context *ctx, GLenum target, GLuint renderbuffer)
{
    if (require_generated_name(ctx, &ctx->shared->renderbuffers, renderbuffer))
        api_BindRenderbufferEXT(ctx, target, renderbuffer);
}

static void dispose_renderbuffer(Context *ctx, void *object)
{
    if (ctx->pixel.renderbuffer == object)
        renderbuffer_assign(&ctx->pixel.renderbuffer, NULL);
    framebuffers_detach(ctx, object);
    renderbuffer_release(object);
}

void api_DeleteRenderbuffers(Context *ctx, GLsizei n, const GLuint *renderbuffers)
{
    objects_delete(ctx, &ctx->shared->renderbuffers, n, renderbuffers, dispose_renderbuffer);
}

static TextureLevel *require_storage(Context *ctx, GLenum target)
{
    REQUIRE_ENUM(target, target == GL_RENDERBUFFER, NULL);
    REQUIRE_STATE(ctx->pixel.renderbuffer, "no renderbuffer is bound", NULL);
    return &ctx->pixel.renderbuffer->storage;
}

void api_RenderbufferStorageMultisample(Context *ctx, GLenum target, GLsizei samples,
                                        GLenum internalformat, GLsizei width, GLsizei height)
{
    TextureLevel *storage = require_storage(ctx, target);
    if (!storage)
        return;
    const Format *format = renderbuffer_format(ctx, internalformat);
    REQUIRE_ENUM(internalformat, format);
    REQUIRE_VALUE(width, width >= 0 && width <= MAX_SURFACE_SIZE, "from 0 to 8192");
    REQUIRE_VALUE(height, height >= 0 && height <= MAX_SURFACE_SIZE, "from 0 to 8192");
    REQUIRE_VALUE(samples, samples >= 0 && samples <= SAMPLE_COUNT, "from 0 to 4");
    TextureLevel wanted = {.internal_format = internalformat,
                           .base_format = format->base,
                           .width = width,
                           .height = height,
                           .depth = 1,
                           .format = format,
                           .multisampled = samples > 0};
    REQUIRE_MEMORY(renderbuffer_storage_define(ctx, storage, wanted));
}

void api_RenderbufferStorage(Context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                             GLsizei height)
{
    api_RenderbufferStorageMultisample(ctx, target, 0, internalformat, width, height);
}

static Values renderbuffer_parameter(Context *ctx, GLenum target, GLenum pname)
{
    const TextureLevel *storage = require_storage(ctx, target);
    if (!storage)
        return NO_VALUES;
    if (pname >= GL_RENDERBUFFER_RED_SIZE && pname <= GL_RENDERBUFFER_STENCIL_SIZE)
        return values_one(format_buffer_bits(storage->format, pname - GL_RENDERBUFFER_RED_SIZE));
    switch (pname) {
    case GL_RENDERBUFFER_WIDTH: return values_one(storage->width);
    case GL_RENDERBUFFER_HEIGHT: return values_one(storage->height);
    case GL_RENDERBUFFER_INTERNAL_FORMAT: return values_one(storage->internal_format);
    case GL_RENDERBUFFER_SAMPLES: return values_one(storage->multisampled ? SAMPLE_COUNT : 0);
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

DEFINE_GETTER(GetRenderbufferParameteriv, GLint, GL_INT, renderbuffer_parameter)
