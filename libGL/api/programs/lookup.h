/* Finding shaders and programs by name, and handing strings back, as their commands all do. */
#ifndef API_PROGRAMS_LOOKUP_H
#define API_PROGRAMS_LOOKUP_H

#include "api/checks.h"
#include "state/program_objects.h"

/* Holds the shared objects' lock to the end of the block, if another context could need it. */
#define LOCK_PROGRAMS(ctx) LOCK_SHARED_OBJECTS_IF(ctx, context_shares_objects(ctx))

/* Each raises the error if it gives NULL. */
GlslObject *find_glsl_object(Context *ctx, GLuint name);
ShaderObject *find_shader(Context *ctx, GLuint name);
Program *find_program(Context *ctx, GLuint name);
Executable *find_executable(Context *ctx, GLuint name); /* of a program that is linked */

/* A zeroed object of that size with a new name, or NULL with GL_OUT_OF_MEMORY. */
void *glsl_object_create(Context *ctx, size_t size, bool is_program);

/* Its tables, which are empty unless it is linked. */
const GlslProgram *program_tables(const Program *program);

GlslOptions glsl_options(const Context *ctx);

/* Copies as much of `text` and `suffix` as fits in `size` bytes with a NUL. */
void store_string(const char *text, const char *suffix, GLsizei size, GLsizei *length, GLchar *out);

/* With its NUL, or 0 if it is empty. */
int log_length(const char *log);

static inline const char *array_suffix(const GlslSymbol *symbol)
{
    return symbol->is_array ? "[0]" : "";
}

/* With its suffix and its NUL. */
static inline int symbol_name_length(const GlslSymbol *symbol)
{
    return (int)(strlen(symbol->name) + strlen(array_suffix(symbol)) + 1);
}

#endif
