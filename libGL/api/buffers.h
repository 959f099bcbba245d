/* What the commands that bind buffers and those that fill them share. */
#ifndef API_BUFFERS_H
#define API_BUFFERS_H

#include "state/context.h"

/* The buffer at a binding point. NULL after raising the error. */
Buffer *bound_buffer(Context *ctx, GLenum target);

/* One of the indexed binding points. NULL after raising the error. */
BufferRange *indexed_binding(Context *ctx, GLenum target, GLuint index);

/* Empties all of a context's binding points, but for those of its named vertex array objects. */
void buffers_unbind_all(Context *ctx);

#endif
