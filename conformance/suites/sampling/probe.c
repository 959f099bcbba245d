#include "probe.h"

#include "shaders.h"

#include <stdio.h>

GLuint new_texture(GLenum target, GLenum filter)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    if (filter) {
        glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
        glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    }
    return texture;
}

void open_probe(void)
{
    open_rgba();
    GLuint framebuffer, renderbuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA32F, SIZE, SIZE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    for (int unit = 2; unit > 0; unit--) {
        glActiveTexture(GL_TEXTURE0 + unit);
        new_texture(GL_TEXTURE_2D, GL_NEAREST);
    }
    glActiveTexture(GL_TEXTURE0);
}

void use_expression(const char *sampler_type, const char *expression)
{
    char source[1000];
    snprintf(source, sizeof source,
             "#version 330\n"
             "uniform %s map; uniform sampler2D first, second; out vec4 result;\n"
             "void main() { ivec2 pixel = ivec2(gl_FragCoord.xy);\n"
             "  vec4 a = texelFetch(first, pixel, 0), b = texelFetch(second, pixel, 0);\n"
             "  result = vec4(%s); }",
             sampler_type, expression);
    GLuint program = use_shaders("#version 330\n"
                                 "void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, "
                                 "gl_VertexID / 2 * 4 - 1, 0, 1); }",
                                 NULL, source, NULL);
    glUniform1i(glGetUniformLocation(program, "first"), 1);
    glUniform1i(glGetUniformLocation(program, "second"), 2);
    glDeleteProgram(program);
}

void set_inputs(const Field *a, const Field *b)
{
    for (int unit = 2; unit > 0; unit--) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, SIZE, SIZE, 0, GL_RGBA, GL_FLOAT,
                     unit == 1 ? a : b);
    }
    glActiveTexture(GL_TEXTURE0);
}

void draw_probe(void)
{
    NO_ERROR(glDrawArrays(GL_TRIANGLES, 0, 3));
}

const Field *read_probe(void)
{
    static Field results;
    NO_ERROR(glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_FLOAT, &results));
    return &results;
}

const float *evaluate(const char *sampler_type, const char *expression)
{
    use_expression(sampler_type, expression);
    draw_probe();
    return read_probe()->at[0][0];
}
