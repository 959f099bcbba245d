#include "fixture.h"

#include <stdatomic.h>

GLfloat fed_back[1 << 16];

static _Thread_local ChalkglContext *last_context;
static _Thread_local ChalkglSurface *last_surface;

/* The leak checker would count a surface that a test has left for another. */
enum { MOST_LEFT_OPEN = 16 };
static ChalkglSurface *volatile surfaces_left_open[MOST_LEFT_OPEN];
static atomic_uint left_open_count;

static ChalkglContext *open_any(bool indexed, ChalkglContext *share, ChalkglVersion version)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    ck_assert_msg(chalk, "the libGL in use is not ChalkGL's");
    ChalkglFormat format = {
        .indexed = indexed, .alpha_bits = 8 * !indexed, .depth_bits = 24, .stencil_bits = 8};
    last_context = chalk->create_versioned_context(&format, share, &version);
    if (!last_context && version.major)
        return NULL;
    if (last_surface)
        surfaces_left_open[left_open_count++ % MOST_LEFT_OPEN] = last_surface;
    last_surface = chalk->create_surface(&format, SIZE, SIZE);
    ck_assert(chalk->make_current(last_context, last_surface));
    return last_context;
}

ChalkglContext *open_context(bool indexed, ChalkglContext *share)
{
    return open_any(indexed, share, (ChalkglVersion){0});
}

ChalkglContext *open_version(ChalkglVersion version)
{
    return open_any(false, NULL, version);
}

ChalkglContext *open_core(void)
{
    return open_version((ChalkglVersion){3, 3, .core = true});
}

ChalkglContext *open_rgba(void)
{
    return open_context(false, NULL);
}

void close_context(void)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    chalk->make_current(NULL, NULL);
    chalk->destroy_context(last_context);
    chalk->destroy_surface(last_surface);
    last_surface = NULL;
}

void use_window_coordinates(void)
{
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, SIZE, 0, SIZE, 0, -1);
    glMatrixMode(GL_MODELVIEW);
}

GLuint make_buffer(GLenum target, size_t size, const void *data)
{
    GLuint name;
    glGenBuffers(1, &name);
    glBindBuffer(target, name);
    NO_ERROR(glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW));
    return name;
}

Picture read_picture(void)
{
    Picture picture;
    glReadPixels(0, 0, SIZE, SIZE, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, picture.pixels);
    return picture;
}

uint32_t pixel_at(int x, int y)
{
    return read_picture().pixels[y][x] & 0xffffff;
}

void begin_feedback(GLenum type)
{
    glFeedbackBuffer(COUNT_OF(fed_back), type, fed_back);
    glRenderMode(GL_FEEDBACK);
}

int end_feedback(void)
{
    return glRenderMode(GL_RENDER);
}

void expect_floats(const char *what, const GLfloat *actual, const GLfloat *expected, int count)
{
    for (int i = 0; i < count; i++)
        ck_assert_msg(fabsf(actual[i] - expected[i]) <= 1e-4f, "%s[%d] is %g, not %g", what, i,
                      actual[i], expected[i]);
}

void expect_state(const char *what, GLenum pname, const GLfloat *expected, int count)
{
    GLfloat actual[17];
    for (int i = 0; i < COUNT_OF(actual); i++)
        actual[i] = NAN;
    glGetFloatv(pname, actual);
    expect_error(what, GL_NO_ERROR);
    expect_floats(what, actual, expected, count);
    ck_assert_msg(isnan(actual[count]), "%s has more than %d values", what, count);
}

void expect_feedback(const GLfloat *expected, int count)
{
    ck_assert_int_eq(end_feedback(), count);
    expect_floats("feedback", fed_back, expected, count);
}

void expect_error(const char *call, GLenum expected)
{
    GLenum error = glGetError();
    ck_assert_msg(error == expected, "%s gave error %#x, not %#x", call, error, expected);
}
