#include "programs.h"

GLuint new_program(const char *vertex, const char *fragment)
{
    GLuint program = glCreateProgram();
    if (vertex)
        glAttachShader(program, compiled_shader(GL_VERTEX_SHADER, vertex));
    if (fragment)
        glAttachShader(program, compiled_shader(GL_FRAGMENT_SHADER, fragment));
    return program;
}

GLuint use_program(const char *vertex, const char *fragment)
{
    GLuint program = new_program(vertex, fragment);
    link_and_use(program);
    return program;
}

GLint shader_value(GLuint shader, GLenum pname)
{
    GLint value = -99;
    NO_ERROR(glGetShaderiv(shader, pname, &value));
    return value;
}

GLint program_value(GLuint program, GLenum pname)
{
    GLint value = -99;
    NO_ERROR(glGetProgramiv(program, pname, &value));
    return value;
}

void use_float_buffer(void)
{
    GLuint framebuffer, renderbuffer;
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &renderbuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, SIZE, SIZE);
    NO_ERROR(glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                       renderbuffer));
}

const GLfloat *drawn_colour(void)
{
    static GLfloat pixel[4];
    glClear(GL_COLOR_BUFFER_BIT);
    NO_ERROR(glRectf(-1, -1, 1, 1));
    glReadPixels(3, 5, 1, 1, GL_RGBA, GL_FLOAT, pixel);
    return pixel;
}
