/* The names of buffer objects, and their binding points (section 2.9.1). */
#include "api/buffers.h"
#include "api/checks.h"
#include "api/shared_objects.h"
#include "state/buffer_points.h"
#include "support/memory.h"

static Buffer **binding_of(Context *ctx, GLenum target)
{
    Buffer **binding = buffer_binding(ctx, target);
    REQUIRE_ENUM(target, binding, NULL);
    return binding;
}

Buffer *bound_buffer(Context *ctx, GLenum target)
{
    Buffer **binding = binding_of(ctx, target);
    if (binding && !*binding)
        raise_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to %s", enum_name(target));
    return binding ? *binding : NULL;
}

void api_GenBuffers(Context *ctx, GLsizei n, GLuint *buffers)
{
    objects_generate(ctx, &ctx->shared->buffers, n, buffers);
}

GLboolean api_IsBuffer(Context *ctx, GLuint buffer)
{
    return objects_include(ctx, &ctx->shared->buffers, buffer);
}

static Buffer *create_buffer(Context *ctx, GLuint name)
{
    if (ctx->is_core && !require_generated_name(ctx, &ctx->shared->buffers, name))
        return NULL;
    Buffer *buffer = objects_add(ctx, &ctx->shared->buffers, name, memory_allocate(sizeof *buffer));
    if (buffer)
        *buffer = (Buffer){
            .name = name, .references = 1, .usage = GL_STATIC_DRAW, .access = GL_READ_WRITE};
    return buffer;
}

/* False after an error. */
static bool bind_named(Context *ctx, Buffer **binding, GLuint name)
{
    LOCK_SHARED_OBJECTS_IF(ctx, name && context_shares_objects(ctx));
    Buffer *buffer = name ? names_find(&ctx->shared->buffers, name) : NULL;
    if (name && !buffer && !(buffer = create_buffer(ctx, name)))
        return false;
    buffer_assign(binding, buffer);
    return true;
}

void api_BindBuffer(Context *ctx, GLenum target, GLuint name)
{
    Buffer **binding = binding_of(ctx, target);
    if (binding)
        bind_named(ctx, binding, name);
}

BufferRange *indexed_binding(Context *ctx, GLenum target, GLuint index)
{
    if (target == GL_UNIFORM_BUFFER) {
        REQUIRE_VALUE(index, index < MAX_UNIFORM_BINDINGS, "below GL_MAX_UNIFORM_BUFFER_BINDINGS",
                      NULL);
        return &ctx->buffers.uniform_ranges[index];
    }
    REQUIRE_ENUM(target, target == GL_TRANSFORM_FEEDBACK_BUFFER, NULL);
    REQUIRE_VALUE(index, index < MAX_CAPTURE_BUFFERS,
                  "below GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS", NULL);
    return &ctx->capture.ranges[index];
}

static void bind_range(Context *ctx, GLenum target, GLuint index, GLuint name, GLintptr offset,
                       GLsizeiptr size)
{
    BufferRange *range = indexed_binding(ctx, target, index);
    if (!range)
        return;
    bool is_uniform = target == GL_UNIFORM_BUFFER;
    REQUIRE_STATE(is_uniform || !ctx->capture.is_active, "transform feedback is active");
    if (!name)
        offset = size = 0;
    REQUIRE_NOT_NEGATIVE(offset);
    if (is_uniform) {
        REQUIRE_VALUE(offset, offset % UNIFORM_OFFSET_ALIGNMENT == 0,
                      "a multiple of GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, 16");
    } else {
        REQUIRE_VALUE(offset, offset % 4 == 0, "a multiple of 4");
        REQUIRE_VALUE(size, size % 4 == 0, "a multiple of 4");
    }
    LOCK_SHARED_OBJECTS_IF(ctx, context_shares_objects(ctx));
    if (!bind_named(ctx, &range->buffer, name))
        return;
    buffer_assign(binding_of(ctx, target), range->buffer);
    range->offset = offset;
    range->size = size;
    if (is_uniform && range->buffer)
        range->buffer->is_read_by_shaders = true;
    if (is_uniform)
        ctx->dirty |= DIRTY_UNIFORMS;
}

void api_BindBufferRange(Context *ctx, GLenum target, GLuint index, GLuint buffer, GLintptr offset,
                         GLsizeiptr size)
{
    REQUIRE_VALUE(size, size > 0 || !buffer, "above zero");
    bind_range(ctx, target, index, buffer, offset, size);
}

void api_BindBufferBase(Context *ctx, GLenum target, GLuint index, GLuint buffer)
{
    bind_range(ctx, target, index, buffer, 0, 0);
}

void api_BindBufferOffsetEXT(Context *ctx, GLenum target, GLuint index, GLuint buffer,
                             GLintptr offset)
{
    REQUIRE_ENUM(target, target == GL_TRANSFORM_FEEDBACK_BUFFER);
    bind_range(ctx, target, index, buffer, offset, 0);
}

/* In these three, a NULL `buffer` stands for any. */
static bool unbind_if(Buffer **binding, const Buffer *buffer)
{
    bool is_bound = *binding && (!buffer || *binding == buffer);
    if (is_bound)
        buffer_assign(binding, NULL);
    return is_bound;
}

static void unbind_ranges(BufferRange *ranges, int count, const Buffer *buffer)
{
    for (int i = 0; i < count; i++)
        if (unbind_if(&ranges[i].buffer, buffer))
            ranges[i] = (BufferRange){0};
}

static void unbind_everywhere(Context *ctx, const Buffer *buffer)
{
    for (int i = 0; i < BUFFER_POINT_COUNT; i++)
        unbind_if(buffer_binding(ctx, buffer_points[i].target), buffer);
    unbind_ranges(ctx->buffers.uniform_ranges, MAX_UNIFORM_BINDINGS, buffer);
    if (!ctx->capture.is_active)
        unbind_ranges(ctx->capture.ranges, MAX_CAPTURE_BUFFERS, buffer);
    /* An offset that stayed behind would be taken for an address. */
    for (int attrib = 0; attrib < ARRAY_COUNT; attrib++)
        if (unbind_if(&ctx->array.arrays[attrib].buffer, buffer))
            ctx->array.arrays[attrib].pointer = NULL;
}

void buffers_unbind_all(Context *ctx)
{
    ctx->capture.is_active = false;
    unbind_everywhere(ctx, NULL);
}

static void delete_buffer(Context *ctx, void *object)
{
    Buffer *buffer = object;
    buffer->mapped = false;
    if (buffer->is_read_by_shaders)
        ctx->dirty |= DIRTY_UNIFORMS;
    unbind_everywhere(ctx, buffer);
    buffer_release(buffer);
}

void api_DeleteBuffers(Context *ctx, GLsizei n, const GLuint *buffers)
{
    objects_delete(ctx, &ctx->shared->buffers, n, buffers, delete_buffer);
}
