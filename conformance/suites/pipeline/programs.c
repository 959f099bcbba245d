#include "programs.h"

GLuint use_shaders(const char *vertex, const char *geometry, const char *fragment,
                   const char *captured)
{
    const char *sources[] = {vertex, geometry, fragment};
    const GLenum kinds[] = {GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER};
    char log[1000] = "";
    GLint is_good;
    GLuint program = glCreateProgram();
    for (int i = 0; i < 3; i++) {
        if (!sources[i])
            continue;
        GLuint shader = glCreateShader(kinds[i]);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &is_good);
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        ck_assert_msg(is_good, "%s", log);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    if (captured)
        glTransformFeedbackVaryings(program, 1, &captured, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_good);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    ck_assert_msg(is_good, "%s", log);
    glUseProgram(program);
    return program;
}

void draw_into_texture(GLenum format, int layers)
{
    GLuint texture, framebuffer;
    glGenTextures(1, &texture);
    glBindTexture(layers ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D, texture);
    if (layers)
        glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, format, WIDTH, HEIGHT, layers);
    else
        glTexStorage2D(GL_TEXTURE_2D, 1, format, WIDTH, HEIGHT);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    ck_assert_uint_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    glClear(GL_COLOR_BUFFER_BIT);
}

void read_floats(int x, int y, float color[4])
{
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_FLOAT, color);
    ck_assert_uint_eq(glGetError(), GL_NO_ERROR);
}
