#include "api/programs/lookup.h"

#include "support/memory.h"

#include <stdlib.h>

GlslObject *find_glsl_object(Context *ctx, GLuint name)
{
    GlslObject *object = names_find(&ctx->shared->programs, name);
    REQUIRE_OR(object, raise_error(ctx, GL_INVALID_VALUE, "there is no shader or program %u", name),
               NULL);
    return object;
}

ShaderObject *find_shader(Context *ctx, GLuint name)
{
    GlslObject *object = find_glsl_object(ctx, name);
    REQUIRE_OR(!object || !object->is_program,
               raise_error(ctx, GL_INVALID_OPERATION, "%u is a program, not a shader", name), NULL);
    return (ShaderObject *)object;
}

Program *find_program(Context *ctx, GLuint name)
{
    GlslObject *object = find_glsl_object(ctx, name);
    REQUIRE_OR(!object || object->is_program,
               raise_error(ctx, GL_INVALID_OPERATION, "%u is a shader, not a program", name), NULL);
    return (Program *)object;
}

Executable *find_executable(Context *ctx, GLuint name)
{
    const Program *program = find_program(ctx, name);
    if (!program)
        return NULL;
    REQUIRE_OR(program->is_linked,
               raise_error(ctx, GL_INVALID_OPERATION, "program %u %s", name,
                           program->log ? "failed to link (glGetProgramInfoLog says why)"
                                        : "has not been linked"),
               NULL);
    return program->executable;
}

void *glsl_object_create(Context *ctx, size_t size, bool is_program)
{
    NameTable *table = &ctx->shared->programs;
    GlslObject *object = memory_zeroed(size);
    GLuint name = object ? names_reserve(table, 1) : 0;
    if (!name) {
        free(object);
        raise_out_of_memory(ctx);
        return NULL;
    }
    *object = (GlslObject){.name = name, .is_program = is_program};
    names_set(table, name, object);
    return object;
}

const GlslProgram *program_tables(const Program *program)
{
    static const GlslProgram empty;
    return program->is_linked ? program->executable->linked : &empty;
}

GlslOptions glsl_options(const Context *ctx)
{
    return (GlslOptions){.is_core = ctx->is_core,
                         .is_lenient = ctx->is_lenient,
                         .highest_version =
                             ctx->glsl_version == GLSL_VERSION ? 0 : ctx->glsl_version};
}

void store_string(const char *text, const char *suffix, GLsizei size, GLsizei *length, GLchar *out)
{
    size_t stored = 0;
    if (out && size > 0) {
        size_t room = size - 1, first = strnlen(text, room), second = strnlen(suffix, room - first);
        memcpy(out, text, first);
        memcpy(out + first, suffix, second);
        stored = first + second;
        out[stored] = 0;
    }
    if (length)
        *length = (GLsizei)stored;
}

int log_length(const char *log)
{
    return *log ? (int)strlen(log) + 1 : 0;
}
