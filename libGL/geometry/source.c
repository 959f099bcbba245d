/* Reading an attribute of any type, one vertex at a time. */
#include "geometry/draw.h"

#include <string.h>

int type_size(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE: return 1;
    case GL_HALF_FLOAT:
    case GL_SHORT:
    case GL_UNSIGNED_SHORT: return 2;
    case GL_DOUBLE: return 8;
    default: return 4;
    }
}

/* Table 2.9 of the specification: signed c becomes (2c + 1) / (2^bits - 1). */
#define READ_AS(Type, normalize)                                                                   \
    for (int i = 0; i < source->size; i++) {                                                       \
        Type c;                                                                                    \
        memcpy(&c, address + i * sizeof c, sizeof c);                                              \
        value[i] = source->is_normalized ? (float)(normalize) : (float)c;                          \
    }

Vec4 source_read(const Source *source, size_t vertex)
{
    const char *address = source->data + vertex * source->stride;
    float value[4] = {0, 0, 0, 1};
    switch (source->type) {
    case GL_BYTE: READ_AS(GLbyte, (2.0f * c + 1) / 255) break;
    case GL_UNSIGNED_BYTE: READ_AS(GLubyte, c / 255.0f) break;
    case GL_SHORT: READ_AS(GLshort, (2.0f * c + 1) / 65535) break;
    case GL_UNSIGNED_SHORT: READ_AS(GLushort, c / 65535.0f) break;
    case GL_INT: READ_AS(GLint, (2.0 * c + 1) / 4294967295.0) break;
    case GL_UNSIGNED_INT: READ_AS(GLuint, c / 4294967295.0) break;
    case GL_DOUBLE: READ_AS(GLdouble, c) break;
    default: memcpy(value, address, source->size * sizeof(float)); break;
    }
    return (Vec4){value[0], value[1], value[2], value[3]};
}
