/* Blits between formats: sRGB, integers and multisample resolves. */
#include "canvas.h"

typedef struct {
    GLuint from, to;
    int size;
} Pair;

/* Leaves the source bound. */
static Pair make_pair(GLenum from, int samples, GLenum to, int size)
{
    Pair pair = {.to = bind_new_framebuffer(), .size = size};
    attach_new(GL_COLOR_ATTACHMENT0, to, 0, size);
    pair.from = bind_new_framebuffer();
    attach_new(GL_COLOR_ATTACHMENT0, from, samples, size);
    return pair;
}

/* Leaves the destination bound. */
static void blit(Pair pair, GLenum filter, bool flips)
{
    int size = pair.size;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, pair.from);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, pair.to);
    glBlitFramebuffer(0, 0, size, size, flips * size, 0, !flips * size, size, GL_COLOR_BUFFER_BIT,
                      filter);
    glBindFramebuffer(GL_FRAMEBUFFER, pair.to);
}

static double linear_of(double srgb)
{
    return srgb <= 0.04045 ? srgb / 12.92 : pow((srgb + 0.055) / 1.055, 2.4);
}

TEST(every_srgb_byte_converts_by_the_curve_when_that_is_enabled)
{
    OPEN_CANVAS(0);
    Pair pair = make_pair(GL_SRGB8, 0, GL_R32F, 256);
    GLubyte bytes[256];
    GLfloat floats[256];
    for (int i = 0; i < 256; i++)
        bytes[i] = i;
    glDrawPixels(256, 1, GL_RED, GL_UNSIGNED_BYTE, bytes);
    blit(pair, GL_NEAREST, false);
    glReadPixels(51, 0, 1, 1, GL_RED, GL_FLOAT, floats);
    EXPECT_FLOATS(floats, 0.2f);

    glEnable(GL_FRAMEBUFFER_SRGB);
    blit(pair, GL_NEAREST, false);
    glReadPixels(0, 0, 256, 1, GL_RED, GL_FLOAT, floats);
    for (int i = 0; i < 256; i++) {
        ck_assert_double_eq_tol(floats[i], linear_of(i / 255.0), 1e-7);
        floats[i] = (float)linear_of((i + (i % 2 ? 0.49 : -0.49)) / 255);
    }
    glDrawPixels(256, 1, GL_RED, GL_FLOAT, floats);
    blit((Pair){pair.to, pair.from, 256}, GL_NEAREST, false);
    expect_pixels(__LINE__, GL_RED, 0, 0, 256, bytes, 256);
}

TEST(integers_go_only_to_integers_of_the_same_sign)
{
    OPEN_CANVAS(0);
    Pair pair = make_pair(GL_RGBA32I, 4, GL_RG8I, 4);
    glClearBufferiv(GL_COLOR, 0, (GLint[]){-300, 5, 6, 7});
    BAD_OPERATION(blit(pair, GL_LINEAR, false));
    NO_ERROR(blit(pair, GL_NEAREST, true));
    GLint values[4];
    glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, GL_INT, values);
    ck_assert(values[0] == -128 && values[1] == 5 && values[2] == 0 && values[3] == 1);
    BAD_OPERATION(blit(make_pair(GL_R8I, 0, GL_R8UI, 4), GL_NEAREST, false));
    BAD_OPERATION(blit(make_pair(GL_R8, 0, GL_R8UI, 4), GL_NEAREST, false));
}

static const GLenum resolved_formats[][2] = {
    {GL_RGBA8, GL_RGB8}, {GL_RGB16F, GL_RGB16F}, {GL_RGBA32F, GL_RGBA8}, {GL_R8, GL_RG16}};

/* Large enough for several threads, with tiles that are drawn to and tiles that are only cleared.
 */
TEST_LOOP(a_resolve_averages_drawn_tiles_and_carries_cleared_ones, 2 * COUNT_OF(resolved_formats))
{
    OPEN_CANVAS(0);
    enum { EDGE = 520 };
    static GLubyte reds[EDGE][EDGE];
    const GLenum *formats = resolved_formats[iteration / 2];
    bool flips = iteration % 2;
    Pair pair = make_pair(formats[0], 4, formats[1], EDGE);
    glEnable(GL_SAMPLE_MASK);
    glSampleMaski(0, 0x4);
    for (int frame = 0; frame < 2; frame++) {
        const struct {
            int x, y, width, height;
        } drawn = {100 + 200 * frame, 20, 60, 300};
        glBindFramebuffer(GL_FRAMEBUFFER, pair.from);
        glClearBufferfv(GL_COLOR, 0, FLOATS(0.2f, 0, 0, 0));
        glViewport(drawn.x, drawn.y, drawn.width, drawn.height);
        glRecti(0, 0, SIZE, SIZE);
        NO_ERROR(blit(pair, GL_NEAREST, flips));
        glReadPixels(0, 0, EDGE, EDGE, GL_RED, GL_UNSIGNED_BYTE, reds);
        int wrong = 0;
        for (int y = 0; y < EDGE; y++)
            for (int x = 0; x < EDGE; x++) {
                bool is_inside = x >= drawn.x && x < drawn.x + drawn.width && y >= drawn.y &&
                                 y < drawn.y + drawn.height;
                wrong += reds[y][flips ? EDGE - 1 - x : x] != (is_inside ? 102 : 51);
            }
        ck_assert_int_eq(wrong, 0);
    }
}
