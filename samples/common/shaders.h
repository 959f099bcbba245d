/* Building programs and setting their uniforms. Include this first. The window's headings and notes
 * are drawn by fixed function, so call glUseProgram(0) before them. */
#ifndef SHADERS_H
#define SHADERS_H

#define GL_GLEXT_PROTOTYPES
#include "lesson.h"
#include "matrix.h"

static inline void attach_shader(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    GLint compiled;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char messages[2000];
        glGetShaderInfoLog(shader, sizeof messages, NULL, messages);
        (void)fprintf(stderr, "A shader did not compile:\n%s\n", messages);
        exit(EXIT_FAILURE);
    }
    glAttachShader(program, shader);
    glDeleteShader(shader); /* it lasts as long as the program */
}

/* The geometry shader may be NULL. */
static inline GLuint make_program(const char *vertex_source, const char *geometry_source,
                                  const char *fragment_source)
{
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, vertex_source);
    if (geometry_source)
        attach_shader(program, GL_GEOMETRY_SHADER, geometry_source);
    attach_shader(program, GL_FRAGMENT_SHADER, fragment_source);
    glLinkProgram(program);
    GLint linked;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char messages[2000];
        glGetProgramInfoLog(program, sizeof messages, NULL, messages);
        (void)fprintf(stderr, "A program did not link:\n%s\n", messages);
        exit(EXIT_FAILURE);
    }
    return program;
}

/* The location of a uniform of the program in use. */
static inline GLint uniform(const char *name)
{
    GLint program;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    return glGetUniformLocation((GLuint)program, name);
}

static inline void set_float(const char *name, double value)
{
    glUniform1f(uniform(name), (GLfloat)value);
}

static inline void set_vec(const char *name, Vec value)
{
    glUniform3f(uniform(name), (GLfloat)value.x, (GLfloat)value.y, (GLfloat)value.z);
}

static inline void set_chalk(const char *name, int chalk)
{
    set_vec(name, times(vec(chalks[chalk][0], chalks[chalk][1], chalks[chalk][2]), 1 / 255.0));
}

static inline void set_matrix(const char *name, Matrix matrix)
{
    GLfloat elements[16];
    for (int i = 0; i < 16; i++)
        elements[i] = (GLfloat)matrix.column[i / 4][i % 4];
    glUniformMatrix4fv(uniform(name), 1, GL_FALSE, elements);
}

/* Uses a program, and gives it the uniforms `view` and `projection` that match orbit_view. */
static inline void use_camera(GLuint program, const Orbit *orbit)
{
    double near_plane = orbit->distance / 4, reach = near_plane * tan(radians(FIELD_OF_VIEW / 2));
    glUseProgram(program);
    set_matrix("view", looking(orbit_eye(orbit), orbit->target));
    set_matrix("projection",
               projecting(fit_viewport(reach, reach), near_plane, orbit->distance * 4));
    glEnable(GL_DEPTH_TEST);
}

/* A direction `height` degrees above the horizon. */
static inline Vec sun(double bearing, double height)
{
    return orbit_eye(&(Orbit){bearing, height, 1, {0, 0, 0}});
}

#endif
