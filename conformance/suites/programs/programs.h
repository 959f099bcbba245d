/* Making programs, and reading back what they compute. */
#ifndef PROGRAMS_H
#define PROGRAMS_H

#include "../state/fixture.h"
#include "shaders.h"

#define PLAIN_VERTEX_SHADER "void main() { gl_Position = gl_Vertex; }"

/* Either source may be NULL. The second links the program, which must succeed, and uses it. */
GLuint new_program(const char *vertex, const char *fragment);
GLuint use_program(const char *vertex, const char *fragment);

GLint shader_value(GLuint shader, GLenum pname);
GLint program_value(GLuint program, GLenum pname);

/* Draws to floats from now on. */
void use_float_buffer(void);

/* Fills the viewport, and gives a pixel until the next call. */
const GLfloat *drawn_colour(void);
#define EXPECT_COLOUR(...) EXPECT_FLOATS(drawn_colour(), __VA_ARGS__)

#endif
