/* The window's front, back, left and right buffers. */
#include "canvas.h"

static const GLenum single_buffers[] = {GL_FRONT_LEFT, GL_FRONT_RIGHT, GL_BACK_LEFT, GL_BACK_RIGHT};

static const struct {
    GLenum name;
    bool written[4]; /* in the order above; the first of them is the one that is read */
} selections[] = {
    {GL_NONE, {0, 0, 0, 0}},        {GL_FRONT_LEFT, {1, 0, 0, 0}},
    {GL_FRONT_RIGHT, {0, 1, 0, 0}}, {GL_BACK_LEFT, {0, 0, 1, 0}},
    {GL_BACK_RIGHT, {0, 0, 0, 1}},  {GL_FRONT, {1, 1, 0, 0}},
    {GL_BACK, {0, 0, 1, 1}},        {GL_LEFT, {1, 0, 1, 0}},
    {GL_RIGHT, {0, 1, 0, 1}},       {GL_FRONT_AND_BACK, {1, 1, 1, 1}},
};

/* Buffer n gets a red of 10 + n. */
static ChalkglSurface *open_numbered_buffers(void)
{
    ChalkglSurface *surface = OPEN_CANVAS(.double_buffered = 1, .stereo = 1, .accum_bits = 16);
    for (int n = 0; n < 4; n++) {
        glDrawBuffer(single_buffers[n]);
        glClearColor((float)(10 + n) / 255, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    return surface;
}

TEST_LOOP(every_kind_of_drawing_goes_to_the_selected_buffers, COUNT_OF(selections))
{
    open_numbered_buffers();
    glDrawBuffer(selections[iteration].name);
    glRecti(0, 0, 1, 1);
    glBitmap(1, 1, -1, 0, 2, 0, BYTES(0x80));
    DRAW_BYTES(GL_RED, 1, 255);
    glScissor(3, 0, 1, 1);
    glEnable(GL_SCISSOR_TEST);
    glAccum(GL_ADD, 1);
    glAccum(GL_RETURN, 1);
    for (int n = 0; n < 4; n++) {
        GLubyte red = selections[iteration].written[n] ? 255 : 10 + n;
        glReadBuffer(single_buffers[n]);
        EXPECT_PIXELS(GL_RED, 0, 0, 5, red, red, red, red, 10 + n);
    }
}

TEST(reading_takes_the_front_and_left_of_several_buffers)
{
    open_numbered_buffers();
    for (int i = 1; i < COUNT_OF(selections); i++) {
        int first = 0;
        while (!selections[i].written[first])
            first++;
        glReadBuffer(selections[i].name);
        EXPECT_PIXELS(GL_RED, 0, 0, 1, 10 + first);
    }
}

TEST(each_buffer_blends_with_its_own_pixels)
{
    open_numbered_buffers();
    glDrawBuffer(GL_BACK);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_BLEND);
    DRAW_BYTES(GL_RED, 1, 100);
    EXPECT_PIXELS(GL_RED, 0, 0, 1, 112);
    glReadBuffer(GL_BACK_RIGHT);
    EXPECT_PIXELS(GL_RED, 0, 0, 1, 113);
}

TEST(a_swap_brings_both_eyes_to_the_front)
{
    ChalkglSurface *surface = open_numbered_buffers();
    chalkgl_find_api()->swap_buffers(surface);
    glReadBuffer(GL_FRONT_RIGHT);
    EXPECT_PIXELS(GL_RED, 0, 0, 1, 13);
    glDrawBuffer(GL_FRONT_LEFT);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glReadBuffer(GL_FRONT_LEFT);
    EXPECT_PIXELS(GL_RED, 0, 0, 2, 13, 12);
    EXPECT_STATE(GL_STEREO, 1);
}

TEST(a_buffer_that_is_not_there_cannot_be_chosen)
{
    OPEN_CANVAS(0);
    const GLenum absent[] = {GL_BACK, GL_RIGHT, GL_FRONT_RIGHT, GL_AUX0, GL_COLOR_ATTACHMENT0};
    for (int i = 0; i < COUNT_OF(absent); i++) {
        EXPECT_ERROR(GL_INVALID_OPERATION, glDrawBuffer(absent[i]));
        EXPECT_ERROR(GL_INVALID_OPERATION, glReadBuffer(absent[i]));
    }
    EXPECT_ERROR(GL_INVALID_ENUM, glDrawBuffer(GL_RED));
    EXPECT_STATE(GL_DRAW_BUFFER, GL_FRONT);
    EXPECT_STATE(GL_READ_BUFFER, GL_FRONT);
    EXPECT_STATE(GL_STEREO, 0);
    EXPECT_STATE(GL_DOUBLEBUFFER, 0);
    EXPECT_ERROR(GL_NO_ERROR, glDrawBuffer(GL_FRONT_AND_BACK));
}
