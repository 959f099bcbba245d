#include "shader_props.h"

#include <stdio.h>
#include <stdlib.h>

Mesh ball, ground;

// clang-format off
const char *const surface_shader = MESH_SHADER(
    out vec3 P, N, T;
    out vec2 UV;
    void main() {
        P = vec3(model * vec4(position, 1));
        N = mat3(transpose(inverse(model))) * normal;
        T = mat3(model) * tangent;
        UV = uv;
        gl_Position = camera * vec4(P, 1);
    });

const char *const screen_shader = GLSL(
    out vec2 UV;
    void main() {
        UV = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2;
        gl_Position = vec4(UV * 2 - 1, 0, 1);
    });

const char *const tint_shader = GLSL(
    in vec3 tint;
    out vec4 color;
    void main() { color = vec4(tint, 1); });
// clang-format on

float turn(void)
{
    return (float)(frame % 90) * 0.07f;
}

Matrix product(Matrix a, Matrix b)
{
    Matrix result = {{0}};
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            for (int k = 0; k < 4; k++)
                result.m[4 * column + row] += a.m[4 * k + row] * b.m[4 * column + k];
    return result;
}

Matrix placed(float x, float y, float z, float size, float angle)
{
    float c = cosf(angle) * size, s = sinf(angle) * size;
    return (Matrix){{c, 0, -s, 0, 0, size, 0, 0, s, 0, c, 0, x, y, z, 1}};
}

Matrix camera(float height, float distance, float aspect)
{
    const float zoom = 2.1445f, away = hypotf(height, distance);
    const float c = distance / away, s = height / away;
    Matrix projection = {
        {zoom / aspect, 0, 0, 0, 0, zoom, 0, 0, 0, 0, -1.0202f, -1, 0, 0, -2.0202f}};
    return product(projection, (Matrix){{1, 0, 0, 0, 0, c, s, 0, 0, -s, c, 0, 0, 0, -away, 1}});
}

static void attach(GLuint program, GLenum kind, const char *source)
{
    GLuint shader = glCreateShader(kind);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint make_program(const char *vertex, const char *geometry, const char *fragment)
{
    GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    if (geometry)
        attach(program, GL_GEOMETRY_SHADER, geometry);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    GLint is_linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    if (!is_linked) {
        char log[2000] = "";
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        fprintf(stderr, "A program of '%s' did not link: %s\n", scene->name, log);
        exit(1);
    }
    glUseProgram(program);
    glUniform1i(uniform("map1"), 1);
    glUniform1i(uniform("map2"), 2);
    return program;
}

GLint uniform(const char *name)
{
    GLint program;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    return glGetUniformLocation(program, name);
}

void set_matrix(const char *name, Matrix value)
{
    glUniformMatrix4fv(uniform(name), 1, GL_FALSE, value.m);
}

void use_program(GLuint program)
{
    glUseProgram(program);
    set_matrix("camera", camera(4, 7, (float)scene->width / (float)scene->height));
    glUniform3f(uniform("eye"), 0, 4, 7);
    glUniform1f(uniform("time"), turn());
}

typedef struct {
    float position[3], normal[3], uv[2], tangent[3];
} Vertex;

static Vertex grid_vertex(float u, float v, bool is_sphere)
{
    float radius = sinf(v * TAU / 2), c = cosf(u * TAU), s = sinf(u * TAU);
    float x = radius * s, y = -cosf(v * TAU / 2), z = radius * c;
    return is_sphere ? (Vertex){{x, y, z}, {x, y, z}, {2 * u, v}, {c, 0, -s}}
                     : (Vertex){{16 * u - 8, -0.8f, 8 - 16 * v}, {0, 1, 0}, {4 * u, 4 * v}, {1}};
}

static void *new_buffer(GLenum target, size_t size)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, NULL, GL_STATIC_DRAW);
    return glMapBuffer(target, GL_WRITE_ONLY);
}

Mesh make_grid(int n, bool is_sphere)
{
    Mesh mesh = {.count = 6 * n * n};
    glGenVertexArrays(1, &mesh.array);
    glBindVertexArray(mesh.array);
    Vertex *vertex = new_buffer(GL_ARRAY_BUFFER, sizeof *vertex * (n + 1) * (n + 1));
    for (int row = 0; row <= n; row++)
        for (int column = 0; column <= n; column++)
            *vertex++ = grid_vertex((float)column / (float)n, (float)row / (float)n, is_sphere);
    glUnmapBuffer(GL_ARRAY_BUFFER);

    const int corners[] = {0, 1, n + 2, 0, n + 2, n + 1};
    GLuint *indices = new_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof *indices * mesh.count);
    for (int row = 0; row < n; row++)
        for (int column = 0; column < n; column++)
            for (int i = 0; i < 6; i++)
                *indices++ = row * (n + 1) + column + corners[i];
    glUnmapBuffer(GL_ELEMENT_ARRAY_BUFFER);

    const size_t offsets[] = {offsetof(Vertex, position), offsetof(Vertex, normal),
                              offsetof(Vertex, uv), offsetof(Vertex, tangent)};
    for (int i = 0; i < 4; i++) {
        glVertexAttribPointer(i, i == 2 ? 2 : 3, GL_FLOAT, GL_FALSE, sizeof(Vertex),
                              (void *)offsets[i]);
        glEnableVertexAttribArray(i);
    }
    return mesh;
}

void draw_mesh(Mesh mesh, Matrix model)
{
    set_matrix("model", model);
    glBindVertexArray(mesh.array);
    glDrawElements(GL_TRIANGLES, mesh.count, GL_UNSIGNED_INT, NULL);
}

void draw_world(void)
{
    draw_mesh(ground, placed(0, 0, 0, 1, 0));
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 4; column++)
            draw_mesh(ball, placed((float)(2 * column - 3), 0, (float)(2 * row - 2), 0.8f,
                                   turn() + (float)(4 * row + column)));
}

void fill_screen(void)
{
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void bind_texture(int unit, GLuint texture)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, texture);
}

/* One with pixels repeats and has mipmaps; one without is for drawing into. */
static GLuint make_texture(int unit, GLenum format, int width, int height, const void *pixels)
{
    GLuint texture;
    glGenTextures(1, &texture);
    bind_texture(unit, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, width, height, 0,
                 format == GL_DEPTH_COMPONENT ? format : GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    pixels ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, pixels ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, pixels ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    if (pixels)
        glGenerateMipmap(GL_TEXTURE_2D);
    return texture;
}

GLuint make_maps(void)
{
    enum { SIZE = 512 };
    static struct {
        GLubyte red, green, blue, alpha;
    } colors[SIZE][SIZE], normals[SIZE][SIZE];
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++) {
            float a = sinf((float)x * TAU / 128), b = sinf((float)y * TAU / 128);
            colors[y][x] =
                (__typeof__(**colors)){170 + 70 * a * b, 140 + 60 * a, 120 + 60 * b, 255};
            normals[y][x] = (__typeof__(**colors)){128 + 40 * a, 128 + 40 * b, 240, 255};
        }
    make_texture(1, GL_RGBA8, SIZE, SIZE, normals);
    return make_texture(0, GL_RGBA8, SIZE, SIZE, colors);
}

Target make_target(int color_count, GLenum format, int width, int height)
{
    const GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT2};
    Target target = {.textures = {make_texture(2, GL_DEPTH_COMPONENT, width, height, NULL)}};
    glGenFramebuffers(1, &target.framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, target.textures[0], 0);
    for (int i = 0; i < color_count; i++) {
        target.textures[i] = make_texture(2, format, width, height, NULL);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + i, target.textures[i], 0);
    }
    glDrawBuffers(color_count, attachments);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    return target;
}

void draw_into(GLuint framebuffer)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}
