#include "shading.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

const char cover_shader[] = GLSL(330 core,
    out vec2 uv;
    void main() {
        uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
        gl_Position = vec4(2 * uv - 1, 0, 1);
    });

const char tint_shader[] =
    GLSL(330 core,
    in vec4 tint;
    out vec4 colour;
    void main() { colour = tint; });

const char ring_shader[] = GLSL(330 core,
    layout(location = 0) in vec3 point;
    layout(location = 1) in vec3 direction;
    layout(location = 2) in vec2 coordinates;
    uniform mat4 view;
    out vec3 position, normal;
    out vec2 uv;
    void main() {
        position = point;
        normal = direction;
        uv = coordinates;
        gl_Position = view * vec4(point, 1);
    });

static void attach_shader(GLuint program, GLenum type, const char *source)
{
    if (!source)
        return;
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    char log[2048];
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    fputs(log, stderr);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint program_of(const char *vertex, const char *geometry, const char *fragment)
{
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, vertex);
    attach_shader(program, GL_GEOMETRY_SHADER, geometry);
    attach_shader(program, GL_FRAGMENT_SHADER, fragment);
    return program;
}

GLuint link_and_use(GLuint program)
{
    GLint is_linked;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    if (!is_linked) {
        char log[2048];
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        fprintf(stderr, "%s\n", log);
        exit(EXIT_FAILURE);
    }
    glUseProgram(program);
    return program;
}

GLuint use_shaders(const char *vertex, const char *fragment)
{
    return link_and_use(program_of(vertex, NULL, fragment));
}

GLint uniform(const char *name)
{
    GLint program;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    return glGetUniformLocation(program, name);
}

void cover(void)
{
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

GLuint new_buffer(GLenum target, const void *data, size_t bytes)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)bytes, data, GL_STATIC_DRAW);
    return buffer;
}

void set_attribute(GLuint index, int size, const GLfloat *values, size_t bytes)
{
    new_buffer(GL_ARRAY_BUFFER, values, bytes);
    glVertexAttribPointer(index, size, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(index);
}

void draw_ring(void)
{
    enum { AROUND = 20, ACROSS = 10, ROW = ACROSS + 1, POINTS = (AROUND + 1) * ROW };
    static const int corners[] = {0, 1, ROW, ROW, 1, ROW + 1};
    GLfloat points[POINTS][3], normals[POINTS][3], coordinates[POINTS][2];
    GLushort indices[AROUND * ACROSS * 6];
    for (int i = 0; i < POINTS; i++) {
        int row = i / ROW;
        double u = (double)row / AROUND, v = (double)(i % ROW) / ACROSS, turn = 8 * atan(1);
        double outward[3] = {cos(turn * u), 0, sin(turn * u)};
        for (int c = 0; c < 3; c++) {
            normals[i][c] = c == 1 ? sin(turn * v) : outward[c] * cos(turn * v);
            points[i][c] = 0.68 * outward[c] + 0.3 * normals[i][c];
        }
        coordinates[i][0] = u;
        coordinates[i][1] = v;
    }
    for (int i = 0; i < COUNT(indices); i++)
        indices[i] = i / 6 + i / 6 / ACROSS + corners[i % 6];
    set_attribute(0, 3, points[0], sizeof points);
    set_attribute(1, 3, normals[0], sizeof normals);
    set_attribute(2, 2, coordinates[0], sizeof coordinates);
    new_buffer(GL_ELEMENT_ARRAY_BUFFER, indices, sizeof indices);
    glEnable(GL_DEPTH_TEST);
    glDrawElements(GL_TRIANGLES, COUNT(indices), GL_UNSIGNED_SHORT, NULL);
    glDisable(GL_DEPTH_TEST);
    for (GLuint index = 0; index < 3; index++)
        glDisableVertexAttribArray(index);
}

/* From (0, 2.4, 1.8), with the near plane at 1 and the far one at 5. */
void set_ring_view(void)
{
    static const GLfloat rows[4][4] = {
        {2.7f, 0, 0, 0}, {0, 1.62f, -2.16f, 0}, {0, -1.2f, -0.9f, 2}, {0, -0.8f, -0.6f, 3}};
    glUniformMatrix4fv(uniform("view"), 1, GL_TRUE, rows[0]);
}

GLuint new_texture(GLenum target, GLenum filter)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter == GL_LINEAR ? GL_LINEAR : GL_NEAREST);
    return texture;
}

GLuint picture_texture(GLenum internal_format, int size, GLenum filter)
{
    GLuint texture = new_texture(GL_TEXTURE_2D, filter);
    glTexImage2D(GL_TEXTURE_2D, 0, internal_format, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 test_image(size, size));
    return texture;
}

void cube_texture(void)
{
    new_texture(GL_TEXTURE_CUBE_MAP, GL_LINEAR);
    for (int face = 0; face < 6; face++) {
        GLubyte texels[16][4];
        for (int i = 0; i < 16 * 4; i++)
            texels[i / 4][i % 4] = i % 4 == 3 ? 255 : palette(face)[i % 4] * (24 + i / 8) / 32;
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA8, 4, 4, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texels);
    }
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

static int framebuffer_size;

void new_framebuffer(int size)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glViewport(0, 0, size, size);
    framebuffer_size = size;
}

GLuint attach_texture(GLenum attachment, GLenum internal_format, GLenum format, GLenum type)
{
    GLuint texture = new_texture(GL_TEXTURE_2D, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, internal_format, framebuffer_size, framebuffer_size, 0, format,
                 type, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
    return texture;
}

void draw_to_window(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, SIZE, SIZE);
}
