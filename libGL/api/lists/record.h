/* Adding to the display list that is being compiled. Each raises GL_OUT_OF_MEMORY itself. */
#ifndef API_LISTS_RECORD_H
#define API_LISTS_RECORD_H

#include "generated/commands.h"

typedef void ListReplay(Context *ctx, const void *blob);

/* Returns `size` bytes to fill, which `replay` gets whenever the list runs outside glBegin and
 * glEnd. They are aligned for a Vec4, and freed with the list. NULL when memory runs out. */
void *list_append(Context *ctx, ListReplay *replay, size_t size);

/* An error to raise whenever the list runs. `cause` is not copied. */
void list_append_error(Context *ctx, GLenum error, const char *cause);

void list_append_command(Context *ctx, CommandId command, const void *args);

/* The same for a command with a pointer, `pointer_offset` bytes into `args`, to `size` bytes. The
 * list keeps a copy of them. With no bytes, the command gets NULL. */
void list_append_with_array(Context *ctx, CommandId command, const void *args,
                            size_t pointer_offset, int64_t size);

/* With ATTRIB_POSITION, a vertex. ATTRIB_GENERIC0 is one between glBegin and glEnd. */
void list_append_attribute(Context *ctx, Attrib attrib, Vec4 value);

/* Raises GL_INVALID_OPERATION if the list runs between glBegin and glEnd. */
void list_append_outside_begin(Context *ctx);

/* A primitive read from vertex arrays, which leaves the current values alone. Each vertex is
 * indexed by Attrib. It is kept only if it is `whole`; false means that memory has run out. */
void list_open_arrays(Context *ctx, GLenum mode, AttribSet attribs);
bool list_array_vertex(Context *ctx, const Vec4 *values);
void list_close_arrays(Context *ctx, bool whole);

#endif
