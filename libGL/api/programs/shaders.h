/* What the commands of programs need of shader objects. */
#ifndef API_PROGRAMS_SHADERS_H
#define API_PROGRAMS_SHADERS_H

#include "api/getters.h"
#include "api/programs/lookup.h"

/* STAGE_COUNT if it is none. */
Stage stage_of_shader_type(GLenum type);

/* These raise their own errors. */
bool set_shader_source(Context *ctx, ShaderObject *shader, GLsizei count,
                       const GLchar *const *strings, const GLint *lengths);
void compile_shader(Context *ctx, ShaderObject *shader);

/* The answers of glGetShaderiv and glGetProgramiv. */
Values shader_values(Context *ctx, GLuint name, GLenum pname);
Values program_values(Context *ctx, GLuint name, GLenum pname);

static inline bool shader_is_compiled(const ShaderObject *shader)
{
    return shader->unit && shader->unit->is_compiled;
}

static inline const char *shader_log(const ShaderObject *shader)
{
    return shader->unit ? shader->unit->log : "";
}

#endif
