/* Vertex arrays, as the other commands and display lists need them. */
#ifndef API_ARRAYS_H
#define API_ARRAYS_H

#include "state/context.h"

/* Lets go of the group's buffer objects. */
void arrays_release(ArrayGroup *group);

/* GL_CLIENT_VERTEX_ARRAY_BIT, which saves an ArrayGroup. */
void arrays_save(Context *ctx, void *saved);
void arrays_restore(Context *ctx, const void *saved);

/* The array behind an enable such as GL_COLOR_ARRAY, or NULL. */
VertexArray *array_of_capability(Context *ctx, GLenum capability);

/* Converts one element of every enabled array, and says which attributes that gave. */
AttribSet arrays_read_element(Context *ctx, uint32_t element, Vec4 values[ARRAY_COUNT]);

#endif
