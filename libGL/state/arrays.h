/* Finding a vertex array by any of its names, and copying the arrays as a group. */
#ifndef STATE_ARRAYS_H
#define STATE_ARRAYS_H

#include "state/context.h"
#include "state/values.h"

/* ATTRIB_TEXCOORD0 stands for the client's active unit. */
static inline VertexArray *array_of(Context *ctx, Attrib attrib)
{
    int unit = attrib == ATTRIB_TEXCOORD0 ? ctx->array.client_active_texture : 0;
    return &ctx->array.arrays[attrib + unit];
}

/* The array behind a name such as GL_COLOR_ARRAY or GL_COLOR_ARRAY_POINTER, or NULL. */
VertexArray *array_of_capability(Context *ctx, GLenum capability);
VertexArray *array_of_pointer(Context *ctx, GLenum pname);
/* For glGet: an array's enable, size, type, stride or buffer. */
Values array_values(Context *ctx, GLenum pname);

/* These count the references to buffer objects. */
void arrays_assign(ArrayGroup *to, const ArrayGroup *from);
void arrays_release(void *group);

#endif
