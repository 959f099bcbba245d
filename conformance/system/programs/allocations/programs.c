/* Uses shader, program and pipeline objects, assembly programs, and fixed function in floats. */
#include "workload.h"

#include <GL/chalkgl.h>
#include <string.h>

static void draw(void)
{
    glRectf(-1, -1, 1, 1);
    add_picture();
}

static void use_glsl(void)
{
    const char *vertex = "attribute vec4 point; void main() { gl_Position = point; }";
    const char *fragment = "uniform vec4 tint; void main() { gl_FragColor = tint; }";
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_VERTEX_SHADER), pipeline = 0;
    glShaderSource(shader, 1, &vertex, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glBindAttribLocation(program, 0, "point");
    glTransformFeedbackVaryings(program, 1, (const char *[]){"gl_Position"}, GL_SEPARATE_ATTRIBS);
    glProgramParameteri(program, GL_PROGRAM_SEPARABLE, GL_TRUE);
    add_picture();
    glLinkProgram(program);
    glValidateProgram(program);
    GLuint second = glCreateShaderProgramv(GL_FRAGMENT_SHADER, 1, &fragment);
    glGenProgramPipelines(1, &pipeline);
    glBindProgramPipeline(pipeline);
    glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, program);
    glUseProgramStages(pipeline, GL_FRAGMENT_SHADER_BIT, second);
    glProgramUniform4f(second, glGetUniformLocation(second, "tint"), 1, 0.5f, 0, 1);
    draw();
    glBindProgramPipeline(0);
}

static void use_assembly(void)
{
    const char *source = "!!ARBfp1.0 MOV result.color, fragment.position.zyzw; END";
    glProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 0, 1, 2, 3, 4);
    glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, 1);
    glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB,
                       (GLsizei)strlen(source), source);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    draw();
    glDisable(GL_FRAGMENT_PROGRAM_ARB);
}

static void use_float_texture(void)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 1, 1, 0, GL_RED, GL_FLOAT, (const GLfloat[]){0.4f});
    glEnable(GL_TEXTURE_2D);
    draw();
}

int main(void)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    const ChalkglFormat format = {0};
    ChalkglContext *context = chalk->create_context(&format, NULL);
    ChalkglSurface *surface = chalk->create_surface(&format, 64, 64);
    need(context && surface && chalk->make_current(context, surface));
    use_glsl();
    use_assembly();
    use_float_texture();
    chalk->make_current(NULL, NULL);
    chalk->destroy_surface(surface);
    chalk->destroy_context(context);
    return print_outcome();
}
