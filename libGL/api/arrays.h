/* Vertex arrays, as the other commands and display lists need them. */
#ifndef API_ARRAYS_H
#define API_ARRAYS_H

#include "state/context.h"
#include "state/values.h"

/* GL_CLIENT_VERTEX_ARRAY_BIT, which saves an ArrayGroup and references to its buffers. */
void arrays_save(Context *ctx, void *saved);
void arrays_restore(Context *ctx, const void *saved);
void arrays_release(void *group);

/* The array behind an enable such as GL_COLOR_ARRAY, or NULL. */
VertexArray *array_of_capability(Context *ctx, GLenum capability);

/* For glGet: an array's enable, size, type, stride or buffer. */
Values array_values(Context *ctx, GLenum pname);

#endif
