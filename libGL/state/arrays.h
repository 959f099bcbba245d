/* Vertex array objects, and finding an array by any of its names. */
#ifndef STATE_ARRAYS_H
#define STATE_ARRAYS_H

#include "state/context.h"
#include "state/values.h"

enum { NO_ARRAY = -1 };

/* ATTRIB_TEXCOORD0 stands for the client's active unit. */
static inline Attrib client_attrib(const Context *ctx, Attrib attrib)
{
    return attrib + (attrib == ATTRIB_TEXCOORD0 ? ctx->array.client_active_texture : 0);
}

/* The Attrib behind a name such as GL_COLOR_ARRAY or GL_COLOR_ARRAY_POINTER, or NO_ARRAY. */
int array_of_capability(const Context *ctx, GLenum capability);
int array_of_pointer(const Context *ctx, GLenum pname);
/* For glGet: an array's enable, size, type, stride or buffer. */
Values array_values(Context *ctx, GLenum pname);

static inline void array_set_enabled(Context *ctx, Attrib attrib, bool enabled)
{
    AttribSet *set = &ctx->array.object->enabled;
    *set = enabled ? *set | ATTRIB_BIT(attrib) : *set & ~ATTRIB_BIT(attrib);
}

static inline bool is_packed_vertex_type(GLenum type)
{
    return type == GL_INT_2_10_10_10_REV || type == GL_UNSIGNED_INT_2_10_10_10_REV;
}

/* `size` may be GL_BGRA. */
void array_set_layout(VertexArray *array, int size, GLenum type, int stride);

void vertex_arrays_init(VertexArrayObject *object, GLuint name);

static inline void vertex_arrays_bind(Context *ctx, VertexArrayObject *object)
{
    ctx->array.object = object;
    ctx->array.arrays = object->arrays;
}

/* The core profile has no default object. */
static inline bool lacks_array_object(const Context *ctx)
{
    return ctx->is_core && !ctx->array.object->name;
}

#define NO_ARRAY_OBJECT                                                                            \
    "no vertex array object is bound; the core profile needs glGenVertexArrays and "               \
    "glBindVertexArray"

/* These count the references to buffer objects, and leave the name alone. */
void vertex_arrays_assign(VertexArrayObject *to, const VertexArrayObject *from);
void vertex_arrays_empty(VertexArrayObject *object);

void vertex_arrays_destroy(void *object);

#endif
