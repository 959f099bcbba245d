/* Adding to the display list that is being compiled. Each raises GL_OUT_OF_MEMORY itself. */
#ifndef LISTS_RECORD_H
#define LISTS_RECORD_H

#include "generated/commands.h"

typedef void ListReplay(Context *ctx, const void *blob);

/* Returns `size` bytes to fill, which `replay` gets whenever the list runs outside glBegin and
 * glEnd. They are aligned for a Vec4, and freed with the list. NULL when memory runs out. */
void *list_append(Context *ctx, ListReplay *replay, size_t size);

/* An error to raise whenever the list runs. `cause` is not copied. */
void list_append_error(Context *ctx, GLenum error, const char *cause);

void list_append_command(Context *ctx, CommandId command, const void *args);

/* With ATTRIB_POSITION, a vertex. */
void list_append_attribute(Context *ctx, Attrib attrib, Vec4 value);

#endif
