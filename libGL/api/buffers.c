/* Buffer objects (section 2.9, and ARB_pixel_buffer_object). */
#include "api/checks.h"
#include "api/shared_objects.h"
#include "pipeline/buffer_writes.h"
#include "support/memory.h"

#include <stdlib.h>

#define MAX_BUFFER_SIZE ((size_t)INT32_MAX) /* what GL_BUFFER_SIZE can report */

void api_GenBuffers(Context *ctx, GLsizei n, GLuint *buffers)
{
    objects_generate(ctx, &ctx->shared->buffers, n, buffers);
}

GLboolean api_IsBuffer(Context *ctx, GLuint buffer)
{
    return objects_include(ctx, &ctx->shared->buffers, buffer);
}

static Buffer **binding_of(Context *ctx, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER: return &ctx->array.array_buffer;
    case GL_ELEMENT_ARRAY_BUFFER: return &ctx->array.object->element_buffer;
    case GL_PIXEL_PACK_BUFFER: return &ctx->pixel.pack.buffer;
    case GL_PIXEL_UNPACK_BUFFER: return &ctx->pixel.unpack.buffer;
    default: raise_bad_enum(ctx, "target", target); return NULL;
    }
}

static Buffer *create_buffer(Context *ctx, GLuint name)
{
    Buffer *buffer = objects_add(ctx, &ctx->shared->buffers, name, memory_allocate(sizeof *buffer));
    if (buffer)
        *buffer = (Buffer){
            .name = name, .references = 1, .usage = GL_STATIC_DRAW, .access = GL_READ_WRITE};
    return buffer;
}

void api_BindBuffer(Context *ctx, GLenum target, GLuint name)
{
    Buffer **binding = binding_of(ctx, target);
    if (!binding)
        return;
    if (!name) {
        buffer_assign(binding, NULL);
        return;
    }
    LOCK_SHARED_OBJECTS(ctx);
    Buffer *buffer = names_find(&ctx->shared->buffers, name);
    if (!buffer)
        buffer = create_buffer(ctx, name);
    if (buffer)
        buffer_assign(binding, buffer);
}

static bool unbind_if(Buffer **binding, const Buffer *buffer)
{
    bool bound = *binding == buffer;
    if (bound)
        buffer_assign(binding, NULL);
    return bound;
}

static void delete_buffer(Context *ctx, void *object)
{
    Buffer *buffer = object;
    buffer->mapped = false;
    unbind_if(&ctx->array.array_buffer, buffer);
    unbind_if(&ctx->array.object->element_buffer, buffer);
    unbind_if(&ctx->pixel.pack.buffer, buffer);
    unbind_if(&ctx->pixel.unpack.buffer, buffer);
    /* An offset that stayed behind would be taken for an address. */
    for (int attrib = 0; attrib < ARRAY_COUNT; attrib++)
        if (unbind_if(&ctx->array.arrays[attrib].buffer, buffer))
            ctx->array.arrays[attrib].pointer = NULL;
    buffer_release(buffer);
}

void api_DeleteBuffers(Context *ctx, GLsizei n, const GLuint *buffers)
{
    objects_delete(ctx, &ctx->shared->buffers, n, buffers, delete_buffer);
}

static Buffer *bound_buffer(Context *ctx, GLenum target)
{
    Buffer **binding = binding_of(ctx, target);
    if (binding && !*binding)
        raise_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to %s", enum_name(target));
    return binding ? *binding : NULL;
}

void api_BufferData(Context *ctx, GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    Buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return;
    REQUIRE_NOT_NEGATIVE(size);
    /* The usages come in threes, four apart. */
    REQUIRE_ENUM(usage, usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3);
    REQUIRE_MEMORY((size_t)size <= MAX_BUFFER_SIZE);
    if (!buffer_replace(ctx, buffer, size, data))
        return;
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    buffer->mapped = false;
}

/* NULL after an error, and for an empty range. */
static uint8_t *buffer_range(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size)
{
    const Buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    REQUIRE_NOT_NEGATIVE(offset, NULL);
    REQUIRE_NOT_NEGATIVE(size, NULL);
    REQUIRE_OR((size_t)offset + (size_t)size <= buffer->size,
               raise_error(ctx, GL_INVALID_VALUE, "%ld bytes at offset %ld do not fit in %zu",
                           (long)size, (long)offset, buffer->size),
               NULL);
    REQUIRE_STATE(!buffer->mapped, "the buffer is mapped", NULL);
    return size ? buffer->data + offset : NULL;
}

void api_BufferSubData(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                       const void *data)
{
    uint8_t *range = buffer_range(ctx, target, offset, size);
    if (range && data)
        memmove(range, data, size);
}

void api_GetBufferSubData(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size, void *data)
{
    const uint8_t *range = buffer_range(ctx, target, offset, size);
    if (range && data)
        memmove(data, range, size);
}

void *api_MapBuffer(Context *ctx, GLenum target, GLenum access)
{
    REQUIRE_ENUM(access, access >= GL_READ_ONLY && access <= GL_READ_WRITE, NULL);
    Buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    REQUIRE_STATE(!buffer->mapped, "the buffer is already mapped", NULL);
    REQUIRE_OR(buffer->data,
               raise_error(ctx, GL_OUT_OF_MEMORY, "glBufferData has not given the buffer a size"),
               NULL);
    buffer->mapped = true;
    buffer->access = access;
    return buffer->data;
}

GLboolean api_UnmapBuffer(Context *ctx, GLenum target)
{
    Buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return GL_FALSE;
    REQUIRE_STATE(buffer->mapped, "the buffer is not mapped", GL_FALSE);
    buffer->mapped = false;
    return GL_TRUE;
}

void api_GetBufferParameteriv(Context *ctx, GLenum target, GLenum pname, GLint *params)
{
    const Buffer *buffer = bound_buffer(ctx, target);
    if (!buffer || !params)
        return;
    switch (pname) {
    case GL_BUFFER_SIZE: *params = buffer->size; break;
    case GL_BUFFER_USAGE: *params = buffer->usage; break;
    case GL_BUFFER_ACCESS: *params = buffer->access; break;
    case GL_BUFFER_MAPPED: *params = buffer->mapped; break;
    default: raise_bad_enum(ctx, "pname", pname);
    }
}

void api_GetBufferPointerv(Context *ctx, GLenum target, GLenum pname, void **params)
{
    REQUIRE_ENUM(pname, pname == GL_BUFFER_MAP_POINTER);
    const Buffer *buffer = bound_buffer(ctx, target);
    if (buffer && params)
        *params = buffer->mapped ? buffer->data : NULL;
}
