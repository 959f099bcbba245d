/* A draw keeps what it was given, whatever becomes of its objects before the pixels are made. */
#include "programs.h"

#include <malloc.h>
#include <string.h>

/* The vertices give red 50, a uniform 10 more and a block 20. Green 30 comes through a sampler that
 * repeats, and blue 40 from a buffer texture. */
static const GLubyte expected[3] = {80, 30, 40};

static const char vertex_source[] =
    GLSL(layout(location = 0) in vec3 corner; out float red; void main() {
        gl_Position = vec4(corner.x, (corner.y + 1 + gl_InstanceID * 2) / 128 - 1, 0, 1);
        red = corner.z;
    });

static const char fragment_source[] =
    GLSL(uniform float more; layout(std140) uniform Block { float most; }; uniform sampler2D map;
         uniform samplerBuffer list; in float red; void main() {
             gl_FragColor = vec4((red + more + most) / 255, texture(map, vec2(1.25, 0.5)).r,
                                 texelFetch(list, int(gl_FragCoord.x) & 1).r, 1);
         });

static const char other_source[] = GLSL(void main() { gl_FragColor = vec4(1); });

enum { BUFFERS = 4, BUFFER_SIZE = 1 << 18 };

static const GLenum buffer_targets[BUFFERS] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
                                               GL_UNIFORM_BUFFER, GL_TEXTURE_BUFFER};
static GLuint program, buffers[BUFFERS], textures[2], sampler, arrays;
static const GLubyte zeros[BUFFER_SIZE];

static void fill_buffer(int which, const void *data, size_t size)
{
    glBindBuffer(buffer_targets[which], buffers[which]);
    glBufferData(buffer_targets[which], BUFFER_SIZE, zeros, GL_STATIC_DRAW);
    glBufferSubData(buffer_targets[which], 0, (GLsizeiptr)size, data);
}

static void make_objects(bool has_mipmaps)
{
    static const GLfloat corners[] = {-1, -1, 50, 1, -1, 50, -1, 1, 50, 1, 1, 50}, most = 20;
    static const GLubyte indices[] = {0, 1, 2, 3}, list[] = {40, 40}, texels[] = {30, 200};
    program = use_shaders(vertex_source, NULL, fragment_source, NULL);
    glUniform1f(glGetUniformLocation(program, "more"), 10);
    glUniform1i(glGetUniformLocation(program, "list"), 1);
    glGenVertexArrays(1, &arrays);
    glBindVertexArray(arrays);
    glGenBuffers(BUFFERS, buffers);
    fill_buffer(0, corners, sizeof corners);
    fill_buffer(1, indices, sizeof indices);
    fill_buffer(2, &most, sizeof most);
    fill_buffer(3, list, sizeof list);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffers[2]);

    glGenTextures(2, textures);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_BUFFER, textures[1]);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_R8, buffers[3]);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, textures[0]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glGenSamplers(1, &sampler);
    glBindSampler(0, sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER,
                        has_mipmaps ? GL_LINEAR_MIPMAP_LINEAR : GL_NEAREST);
}

static void delete_program(void)
{
    glUseProgram(0);
    glDeleteProgram(program);
}

static void detach_shaders(void)
{
    GLuint shaders[2];
    glGetAttachedShaders(program, 2, NULL, shaders);
    glDetachShader(program, shaders[0]);
    glDetachShader(program, shaders[1]);
}

static void relink_program(void)
{
    detach_shaders();
    attach_source(program, GL_FRAGMENT_SHADER, other_source);
    link_and_use(program);
}

static void fail_to_relink_program(void)
{
    attach_source(program, GL_FRAGMENT_SHADER, other_source); /* a second main */
    glLinkProgram(program);
    glUseProgram(0);
}

static void change_uniforms(void)
{
    glUniform1f(glGetUniformLocation(program, "more"), 99);
    glUniform1i(glGetUniformLocation(program, "map"), 2);
    glUniformBlockBinding(program, 0, 1);
}

static void redefine_buffers(void)
{
    for (int i = 0; i < BUFFERS; i++)
        glBufferData(buffer_targets[i], BUFFER_SIZE, zeros, GL_STATIC_DRAW);
}

static void overwrite_buffers(void)
{
    for (int i = 0; i < BUFFERS; i++)
        glBufferSubData(buffer_targets[i], 0, 64, zeros);
}

static void map_buffers(void)
{
    for (int i = 0; i < BUFFERS; i++) {
        memset(glMapBuffer(buffer_targets[i], GL_WRITE_ONLY), 0, 64);
        glUnmapBuffer(buffer_targets[i]);
    }
}

static void redefine_texture(void)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, GL_RED, GL_UNSIGNED_BYTE, zeros);
}

static void overwrite_texture(void)
{
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 1, GL_RED, GL_UNSIGNED_BYTE, zeros);
}

static void change_sampler(void)
{
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
}

static void delete_the_rest(void)
{
    glDeleteSamplers(1, &sampler);
    glDeleteTextures(2, textures);
    glDeleteVertexArrays(1, &arrays);
    glDeleteBuffers(BUFFERS, buffers);
}

static void (*const changes[])(void) = {
    delete_program,    relink_program, fail_to_relink_program, change_uniforms,   redefine_buffers,
    overwrite_buffers, map_buffers,    redefine_texture,       overwrite_texture, change_sampler,
    delete_the_rest,
};
enum { CHANGES = sizeof changes / sizeof *changes };

/* An instance is one row of pixels. */
static void draw_rows(int count)
{
    glDrawElementsInstanced(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_BYTE, NULL, count);
}

/* One draw is still only recorded at the change. Many have set the workers going. */
TEST_LOOP(objects_may_change_or_go_while_their_draws_are_queued, 2 * CHANGES)
{
    static Pixels pixels;
    bool is_busy = iteration >= CHANGES;
    setenv("CHALKGL_THREADS", "3", 1);
    mallopt(M_PERTURB, 0x5a); /* so that freed memory does not keep its content */
    open_canvas(0);
    make_objects(is_busy);
    for (int i = 0; i < (is_busy ? 25 : 1); i++)
        draw_rows(HEIGHT);
    changes[iteration % CHANGES]();

    /* A draw with the new state, in the bottom row, lets go of what the context kept of the old. */
    glScissor(0, 0, WIDTH, 1);
    glEnable(GL_SCISSOR_TEST);
    glRecti(0, 0, 1, 1);
    take_pixels(&pixels);
    for (int y = 1; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            if (memcmp(pixels.at[y][x], expected, sizeof expected) != 0)
                ck_abort_msg("pixel (%d, %d) is %d %d %d", x, y, pixels.at[y][x][0],
                             pixels.at[y][x][1], pixels.at[y][x][2]);
}
