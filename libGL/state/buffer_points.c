#include "state/buffer_points.h"

const BufferPoint buffer_points[] = {
    {GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING},
    {GL_ELEMENT_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER_BINDING},
    {GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING},
    {GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING},
    {GL_COPY_READ_BUFFER, GL_COPY_READ_BUFFER_BINDING},
    {GL_COPY_WRITE_BUFFER, GL_COPY_WRITE_BUFFER_BINDING},
    {GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER_BINDING},
    {GL_UNIFORM_BUFFER, GL_UNIFORM_BUFFER_BINDING},
    {GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING},
};

Buffer **buffer_binding(Context *ctx, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER: return &ctx->array.array_buffer;
    case GL_ELEMENT_ARRAY_BUFFER: return &ctx->array.object->element_buffer;
    case GL_PIXEL_PACK_BUFFER: return &ctx->pixel.pack.buffer;
    case GL_PIXEL_UNPACK_BUFFER: return &ctx->pixel.unpack.buffer;
    case GL_COPY_READ_BUFFER: return &ctx->buffers.copy_read;
    case GL_COPY_WRITE_BUFFER: return &ctx->buffers.copy_write;
    case GL_TEXTURE_BUFFER: return &ctx->buffers.texture;
    case GL_UNIFORM_BUFFER: return &ctx->buffers.uniform;
    case GL_TRANSFORM_FEEDBACK_BUFFER: return &ctx->buffers.capture;
    default: return NULL;
    }
}

Values buffer_binding_value(Context *ctx, GLenum pname)
{
    const BufferPoint *point = buffer_points;
    while (point->pname != pname)
        point++;
    return values_one(buffer_name(*buffer_binding(ctx, point->target)));
}
