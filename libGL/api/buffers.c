/* The contents of buffer objects (sections 2.9.2 to 2.9.5). */
#include "api/buffers.h"

#include "api/checks.h"
#include "api/getters.h"
#include "pipeline/buffer_writes.h"

#define MAX_BUFFER_SIZE ((size_t)INT32_MAX) /* what GL_BUFFER_SIZE can report */

enum {
    READ_WRITE_BITS = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT,
    INVALIDATE_BITS = GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT,
    ACCESS_BITS =
        READ_WRITE_BITS | INVALIDATE_BITS | GL_MAP_FLUSH_EXPLICIT_BIT | GL_MAP_UNSYNCHRONIZED_BIT,
};

static void unmap(Buffer *buffer)
{
    buffer->mapped = false;
    buffer->mapping = (BufferMapping){0};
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
    unmap(buffer);
}

static bool require_range(Context *ctx, GLintptr offset, GLsizeiptr size, size_t room)
{
    REQUIRE_NOT_NEGATIVE(offset, false);
    REQUIRE_NOT_NEGATIVE(size, false);
    REQUIRE_OR((size_t)offset + (size_t)size <= room,
               raise_error(ctx, GL_INVALID_VALUE, "%ld bytes at offset %ld do not fit in %zu",
                           (long)size, (long)offset, room),
               false);
    return true;
}

/* The bound buffer, if it holds that range and is not mapped. NULL after raising the error. */
static Buffer *buffer_holding(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size)
{
    Buffer *buffer = bound_buffer(ctx, target);
    if (!buffer || !require_range(ctx, offset, size, buffer->size))
        return NULL;
    REQUIRE_STATE(!buffer->mapped, "the buffer is mapped", NULL);
    return buffer;
}

void api_BufferSubData(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                       const void *data)
{
    Buffer *buffer = buffer_holding(ctx, target, offset, size);
    if (!buffer || !data || !size)
        return;
    if ((size_t)size == buffer->size)
        buffer_replace(ctx, buffer, size, data);
    else if (buffer_begin_write(ctx, buffer))
        memmove(buffer->data + offset, data, size);
}

void api_GetBufferSubData(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr size, void *data)
{
    const Buffer *buffer = buffer_holding(ctx, target, offset, size);
    if (buffer && data && size)
        memmove(data, buffer->data + offset, size);
}

void api_CopyBufferSubData(Context *ctx, GLenum read_target, GLenum write_target,
                           GLintptr read_offset, GLintptr write_offset, GLsizeiptr size)
{
    const Buffer *from = buffer_holding(ctx, read_target, read_offset, size);
    Buffer *to = from ? buffer_holding(ctx, write_target, write_offset, size) : NULL;
    if (!to)
        return;
    REQUIRE_OR(from != to || read_offset + size <= write_offset ||
                   write_offset + size <= read_offset,
               raise_error(ctx, GL_INVALID_VALUE, "the two ranges overlap"));
    if (size && buffer_begin_write(ctx, to))
        memcpy(to->data + write_offset, from->data + read_offset, size);
}

static void *map(Context *ctx, Buffer *buffer, BufferMapping mapping)
{
    bool keeps_nothing =
        mapping.access & GL_MAP_INVALIDATE_BUFFER_BIT ||
        (mapping.access & GL_MAP_INVALIDATE_RANGE_BIT && mapping.length == buffer->size);
    if (keeps_nothing ? !buffer_replace(ctx, buffer, buffer->size, NULL)
                      : mapping.access & GL_MAP_WRITE_BIT && !buffer_begin_write(ctx, buffer))
        return NULL;
    buffer->mapped = true;
    buffer->mapping = mapping;
    buffer->access = GL_READ_ONLY + (mapping.access & READ_WRITE_BITS) - 1;
    return buffer->data + mapping.offset;
}

void *api_MapBuffer(Context *ctx, GLenum target, GLenum access)
{
    REQUIRE_ENUM(access, access >= GL_READ_ONLY && access <= GL_READ_WRITE, NULL);
    Buffer *buffer = buffer_holding(ctx, target, 0, 0);
    if (!buffer)
        return NULL;
    REQUIRE_OR(buffer->data,
               raise_error(ctx, GL_OUT_OF_MEMORY, "glBufferData has not given the buffer a size"),
               NULL);
    /* The three enums are in the order of the bits that they stand for. */
    return map(ctx, buffer, (BufferMapping){access - GL_READ_ONLY + 1, 0, buffer->size});
}

void *api_MapBufferRange(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr length,
                         GLbitfield access)
{
    Buffer *buffer = buffer_holding(ctx, target, offset, length);
    if (!buffer)
        return NULL;
    REQUIRE_VALUE(access, !(access & ~ACCESS_BITS), "made of OpenGL 3.3's GL_MAP bits", NULL);
    REQUIRE_STATE(length > 0, "length is zero", NULL);
    REQUIRE_STATE(access & READ_WRITE_BITS,
                  "access has neither GL_MAP_READ_BIT nor GL_MAP_WRITE_BIT", NULL);
    REQUIRE_STATE(
        !(access & GL_MAP_READ_BIT && access & (INVALIDATE_BITS | GL_MAP_UNSYNCHRONIZED_BIT)),
        "a range that is read cannot be invalidated or unsynchronized", NULL);
    REQUIRE_STATE(access & GL_MAP_WRITE_BIT || !(access & GL_MAP_FLUSH_EXPLICIT_BIT),
                  "GL_MAP_FLUSH_EXPLICIT_BIT needs GL_MAP_WRITE_BIT", NULL);
    return map(ctx, buffer, (BufferMapping){access, offset, length});
}

static Buffer *mapped_buffer(Context *ctx, GLenum target)
{
    Buffer *buffer = bound_buffer(ctx, target);
    REQUIRE_STATE(!buffer || buffer->mapped, "the buffer is not mapped", NULL);
    return buffer;
}

/* The program writes the buffer's own bytes, so there is nothing to copy. */
void api_FlushMappedBufferRange(Context *ctx, GLenum target, GLintptr offset, GLsizeiptr length)
{
    const Buffer *buffer = mapped_buffer(ctx, target);
    if (!buffer)
        return;
    REQUIRE_STATE(buffer->mapping.access & GL_MAP_FLUSH_EXPLICIT_BIT,
                  "the buffer was mapped without GL_MAP_FLUSH_EXPLICIT_BIT");
    require_range(ctx, offset, length, buffer->mapping.length);
}

GLboolean api_UnmapBuffer(Context *ctx, GLenum target)
{
    Buffer *buffer = mapped_buffer(ctx, target);
    if (!buffer)
        return GL_FALSE;
    /* A shader may have drawn with it meanwhile. */
    if (buffer->mapping.access & GL_MAP_WRITE_BIT && buffer->is_read_by_shaders)
        buffer_begin_write(ctx, buffer);
    unmap(buffer);
    return GL_TRUE;
}

static Values buffer_values(Context *ctx, GLenum target, GLenum pname)
{
    const Buffer *buffer = bound_buffer(ctx, target);
    if (!buffer)
        return NO_VALUES;
    switch (pname) {
    case GL_BUFFER_SIZE: return values_one(buffer->size);
    case GL_BUFFER_USAGE: return values_one(buffer->usage);
    case GL_BUFFER_ACCESS: return values_one(buffer->access);
    case GL_BUFFER_MAPPED: return values_one(buffer->mapped);
    case GL_BUFFER_ACCESS_FLAGS: return values_one(buffer->mapping.access);
    case GL_BUFFER_MAP_OFFSET: return values_one(buffer->mapping.offset);
    case GL_BUFFER_MAP_LENGTH: return values_one(buffer->mapping.length);
    default: raise_bad_enum(ctx, "pname", pname); return NO_VALUES;
    }
}

DEFINE_GETTER(GetBufferParameteriv, GLint, GL_INT, buffer_values)
DEFINE_GETTER(GetBufferParameteri64v, GLint64, GL_INT64_ARB, buffer_values)

void api_GetBufferPointerv(Context *ctx, GLenum target, GLenum pname, void **params)
{
    REQUIRE_ENUM(pname, pname == GL_BUFFER_MAP_POINTER);
    const Buffer *buffer = bound_buffer(ctx, target);
    if (buffer && params)
        *params = buffer->mapped ? buffer->data + buffer->mapping.offset : NULL;
}
