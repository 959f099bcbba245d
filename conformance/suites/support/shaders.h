/* Shaders and programs that must compile and link. Only the suites that use libGL include this. */
#ifndef SHADERS_H
#define SHADERS_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <check.h>

#define GLSL(...) "#version 330 compatibility\n" #__VA_ARGS__

static inline GLuint compiled_shader(GLenum type, const char *source)
{
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    char log[1024] = "";
    GLint is_compiled = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &is_compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    if (!is_compiled)
        ck_abort_msg("%s", log);
    return shader;
}

/* The shader lasts until it is detached. Nothing is done if `source` is NULL. */
static inline void attach_source(GLuint program, GLenum type, const char *source)
{
    if (!source)
        return;
    GLuint shader = compiled_shader(type, source);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static inline void link_and_use(GLuint program)
{
    char log[1024] = "";
    GLint is_linked = GL_FALSE;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (!is_linked)
        ck_abort_msg("%s", log);
    glUseProgram(program);
}

/* Any stage may be NULL. The program is left in use; `captured`, if not NULL, is fed back. */
static inline GLuint use_shaders(const char *vertex, const char *geometry, const char *fragment,
                                 const char *captured)
{
    GLuint program = glCreateProgram();
    attach_source(program, GL_VERTEX_SHADER, vertex);
    attach_source(program, GL_GEOMETRY_SHADER, geometry);
    attach_source(program, GL_FRAGMENT_SHADER, fragment);
    if (captured)
        glTransformFeedbackVaryings(program, 1, &captured, GL_INTERLEAVED_ATTRIBS);
    link_and_use(program);
    return program;
}

#endif
