/* One thread redefines and deletes an object while another uses it. Which version the second sees
 * is undefined, but each has the same content, so it must see that content or nothing. */
#include "fixture.h"
#include "shaders.h"

#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

/* Objects this large go back to the system when they are freed, so a late read faults. */
enum { NAME = 1, ROUNDS = 40, LARGE = 36 << 20, SIDE = 1700, POINTS = 20000 };

static atomic_bool is_done;
static atomic_int rounds;
static void (*redefine)(int round);

/* A thread that never rests could keep the lock from the other. */
static void give_way(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
}

static void *keep_redefining(void *share)
{
    open_context(false, share);
    while (!is_done) {
        redefine(rounds);
        rounds++;
        give_way();
    }
    close_context();
    return NULL;
}

static void race(void (*redefining)(int round), void (*use)(void))
{
    ChalkglContext *context = open_rgba();
    redefine = redefining;
    redefine(0);
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, keep_redefining, context), 0);
    while (rounds == 0)
        give_way();
    for (int i = 0; i < ROUNDS || rounds < ROUNDS; i++) {
        use();
        give_way();
    }
    is_done = true;
    pthread_join(thread, NULL);
}

static bool deletes(int round)
{
    return round % 8 == 7;
}

static void redefine_buffer(int round)
{
    if (deletes(round))
        glDeleteBuffers(1, (const GLuint[]){NAME});
    glBindBuffer(GL_ARRAY_BUFFER, NAME);
    glBufferData(GL_ARRAY_BUFFER, round % 3 == 2 ? 4 : LARGE + round % 3, NULL, GL_STREAM_DRAW);
}

static void draw_from_buffer(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, NAME);
    glVertexPointer(2, GL_FLOAT, 32, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_POINTS, 0, POINTS);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, POINTS);
    glEndList();
    ck_assert_uint_eq(pixel_at(1, 1), 0); /* every point is at the centre */
}

TEST(a_vertex_buffer_may_be_redefined_while_it_is_drawn)
{
    race(redefine_buffer, draw_from_buffer);
}

static void unpack_from_buffer(void)
{
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, NAME);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 256, 256, 0, GL_RGB, GL_SHORT, NULL);
    glDrawPixels(SIZE, SIZE, GL_RGB, GL_FLOAT, NULL);
    ck_assert_uint_eq(pixel_at(1, 1), 0);
}

TEST(a_pixel_buffer_may_be_redefined_while_it_is_read)
{
    race(redefine_buffer, unpack_from_buffer);
}

static void redefine_texture(int round)
{
    if (deletes(round))
        glDeleteTextures(1, (const GLuint[]){NAME});
    glBindTexture(GL_TEXTURE_2D, NAME);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, SIDE + round % 2, SIDE, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 NULL);
}

static void change_texture(void)
{
    static const GLfloat black[256 * 256];
    glBindTexture(GL_TEXTURE_2D, NAME);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 256, 256, GL_LUMINANCE, GL_FLOAT, black);
    GLenum error = glGetError();
    ck_assert(error == GL_NO_ERROR || error == GL_INVALID_OPERATION); /* just after its deletion */
}

TEST(a_texture_may_be_redefined_while_it_is_changed)
{
    race(redefine_texture, change_texture);
}

static void redefine_mipmaps(int round)
{
    if (deletes(round))
        glDeleteTextures(1, (const GLuint[]){NAME});
    glBindTexture(GL_TEXTURE_2D, NAME);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, round % 3 == 2 ? 1000 : 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 16 << round % 4, 64, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
}

static void draw_with_texture(void)
{
    glBindTexture(GL_TEXTURE_2D, NAME);
    glEnable(GL_TEXTURE_2D);
    glRectf(-1, -1, 1, 1);
    uint32_t pixel = pixel_at(1, 1);
    ck_assert(pixel == 0 || pixel == 0xffffff); /* the second if it is incomplete */
}

TEST(a_texture_may_be_redefined_while_it_is_drawn)
{
    race(redefine_mipmaps, draw_with_texture);
}

static void redefine_renderbuffer(int round)
{
    if (deletes(round))
        glDeleteRenderbuffers(1, (const GLuint[]){NAME});
    glBindRenderbufferEXT(GL_RENDERBUFFER, NAME);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 512 + round % 2, 512);
}

static void attach_renderbuffer(void)
{
    glBindFramebufferEXT(GL_FRAMEBUFFER, NAME);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, NAME);
}

static void read_renderbuffer(void)
{
    static GLushort pixels[256 * 256];
    attach_renderbuffer();
    glReadPixels(0, 0, 256, 256, GL_RED, GL_UNSIGNED_SHORT, pixels);
    ck_assert_uint_eq(pixels[COUNT_OF(pixels) - 1], 0);
}

TEST(a_renderbuffer_may_be_redefined_while_it_is_read)
{
    race(redefine_renderbuffer, read_renderbuffer);
}

static void query_clear_color(void)
{
    attach_renderbuffer();
    glClearColor(2, 0, 0, 0);
    GLfloat color[4];
    for (int i = 0; i < 1000; i++)
        glGetFloatv(GL_COLOR_CLEAR_VALUE, color);
    EXPECT_FLOATS(color, 1, 0, 0, 0); /* clamped, since the buffer holds no floats */
}

TEST(a_renderbuffer_may_be_redefined_while_a_query_depends_on_its_format)
{
    race(redefine_renderbuffer, query_clear_color);
}

static void draw_to_renderbuffer(void)
{
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    glColor3f(0, 0, 0);
    for (int i = 0; i < 200; i++) /* work that has to be finished before the target changes */
        glRectf(-1, -1, 1, 1);
    attach_renderbuffer();
    glRectf(-1, -1, 1, 1);
    uint32_t pixel = 0;
    glReadPixels(1, 1, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, &pixel);
    ck_assert_uint_eq(pixel, 0);
}

TEST(a_renderbuffer_may_be_redefined_while_it_is_drawn_to)
{
    race(redefine_renderbuffer, draw_to_renderbuffer);
}

static const char blue_source[] = GLSL(void main() { gl_FragColor = vec4(0, 0, 1, 1); });
static _Atomic(GLuint) shared_program;

static void relink_program(int round)
{
    if (round == 0 || deletes(round)) {
        GLuint program = use_shaders(NULL, NULL, blue_source, NULL);
        glDeleteProgram(atomic_exchange(&shared_program, program));
    }
    link_and_use(shared_program);
    glRectf(-1, -1, 1, 1);
}

static void draw_with_program(void)
{
    glColor3f(0, 0, 1); /* in case it has just been deleted */
    glUseProgram(shared_program);
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    give_way();
    ck_assert_uint_eq(pixel_at(1, 1), 0x0000ff);
}

TEST(a_program_may_be_relinked_or_deleted_while_it_is_drawn_with)
{
    race(relink_program, draw_with_program);
}

static _Atomic(GLuint) shared_sampler;

static void redefine_all_that_a_shader_reads(int round)
{
    GLuint sampler;
    redefine_buffer(round);
    redefine_mipmaps(round);
    glGenSamplers(1, &sampler);
    glDeleteSamplers(1, &(GLuint){atomic_exchange(&shared_sampler, sampler)});
}

static void draw_with_shader(void)
{
    static const char source[] =
        GLSL(uniform Block { vec4 many[1000]; }; uniform sampler2D map; uniform samplerBuffer list;
             void main() {
                 int far = int(gl_FragCoord.x) * 30;
                 vec4 sum = many[far] + texelFetch(list, far * 1000) + texture(map, gl_FragCoord.xy);
                 gl_FragColor = vec4(sum.rg, 1, 1);
             });
    static GLuint program;
    if (!program) {
        program = use_shaders(NULL, NULL, source, NULL);
        glUniform1i(glGetUniformLocation(program, "list"), 1);
    }
    glBindBuffer(GL_UNIFORM_BUFFER, NAME);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, NAME);
    glActiveTexture(GL_TEXTURE1);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, NAME);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D, NAME);
    glBindSampler(0, shared_sampler);
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    give_way();
    ck_assert_uint_eq(pixel_at(SIZE - 1, 1), 0x0000ff);
}

TEST(what_a_shader_reads_may_be_redefined_while_it_is_drawn)
{
    race(redefine_all_that_a_shader_reads, draw_with_shader);
}
