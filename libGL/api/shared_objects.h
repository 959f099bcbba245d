/* What the commands that make, find and delete shared objects have in common. */
#ifndef API_SHARED_OBJECTS_H
#define API_SHARED_OBJECTS_H

#include "state/context.h"

void objects_generate(Context *ctx, NameTable *table, GLsizei n, GLuint *names);
bool objects_include(Context *ctx, const NameTable *table, GLuint name);

/* Unlike the EXT commands, the ARB ones bind only 0 and the names that glGen has given. */
bool require_generated_name(Context *ctx, const NameTable *table, GLuint name);

/* `dispose` takes each object out of the context's bindings and releases the table's reference. */
void objects_delete(Context *ctx, NameTable *table, GLsizei n, const GLuint *names,
                    void (*dispose)(Context *ctx, void *object));

/* Enters a new object, with the lock held. If it is NULL or cannot be entered, it is freed and the
 * result is NULL, with GL_OUT_OF_MEMORY. */
void *objects_add(Context *ctx, NameTable *table, GLuint name, void *object);

#endif
