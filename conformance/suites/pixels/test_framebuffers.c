/* Framebuffer objects and blits. */
#include "canvas.h"

TEST(each_fault_of_a_framebuffer_has_its_status)
{
    OPEN_CANVAS(0);
    bind_new_framebuffer();
    EXPECT_STATUS(INCOMPLETE_MISSING_ATTACHMENT);
    EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION, DRAW_BYTES(GL_RED, 1, 0));
    EXPECT_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION, glBitmap(0, 0, 0, 0, 0, 0, NULL));
    attach_new(GL_DEPTH_ATTACHMENT, GL_RGB8, 0, 4);
    EXPECT_STATUS(INCOMPLETE_ATTACHMENT);
    attach_new(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 0, 4);
    EXPECT_STATUS(COMPLETE);
    glDrawBuffer(GL_COLOR_ATTACHMENT1);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    EXPECT_STATUS(COMPLETE); /* ARB_ES2_compatibility lets them name empty points */
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGB8, 2, 4);
    EXPECT_STATUS(INCOMPLETE_MULTISAMPLE);
    GLuint color = attach_new(GL_COLOR_ATTACHMENT0, GL_RGB8, 0, 8);
    EXPECT_STATUS(COMPLETE);
    EXPECT_STATE(GL_STENCIL_BITS, 8);
    EXPECT_STATE(GL_ALPHA_BITS, 0);
    glDeleteRenderbuffers(1, &color);
    EXPECT_ERROR(GL_INVALID_OPERATION, glCopyPixels(0, 0, 1, 1, GL_COLOR));
}

TEST(a_texture_shows_what_was_drawn_into_it)
{
    OPEN_CANVAS(0);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_BYTE, NULL);
    GLuint framebuffer = bind_new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    for (int x = 0; x < 2; x++) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glColor3ub(50 + x, 0, 0);
        glRecti(0, 0, 1, 1);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_TEXTURE_2D);
        glColor3f(1, 1, 1);
        glRecti(x, 0, x + 1, 1);
        glDisable(GL_TEXTURE_2D);
    }
    EXPECT_PIXELS(GL_RED, 0, 0, 2, 50, 51);
}

static void blit(const GLint from[4], const GLint to[4], GLenum filter)
{
    glBlitFramebuffer(from[0], from[1], from[2], from[3], to[0], to[1], to[2], to[3],
                      GL_COLOR_BUFFER_BIT, filter);
}

TEST(blits_flip_stretch_filter_and_clip)
{
    OPEN_FULL_CANVAS();
    bind_new_framebuffer();
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGB8, 0, 2);
    DRAW_BYTES(GL_RED, 2, 40, 80, 120, 160);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    blit((GLint[]){0, 0, 2, 2}, (GLint[]){4, 2, 0, 0}, GL_NEAREST);
    blit((GLint[]){0, 0, 2, 1}, (GLint[]){0, 2, 4, 3}, GL_LINEAR);
    blit((GLint[]){-1, 1, 3, 2}, (GLint[]){0, 3, 4, 4}, GL_NEAREST);
    blit((GLint[]){INT32_MIN, 0, INT32_MAX, 1}, (GLint[]){INT32_MIN, 4, INT32_MAX, 5}, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    EXPECT_PIXELS(GL_RED, 0, 0, 4, 160, 160, 120, 120, 80, 80, 40, 40, 40, 50, 70, 80, 0, 120, 160,
                  0, 40, 80, 0, 0);
    EXPECT_PIXELS(GL_ALPHA, 0, 3, 2, 0, 255);
    EXPECT_ERROR(GL_INVALID_OPERATION,
                 glBlitFramebuffer(0, 0, 1, 1, 1, 1, 2, 2, GL_DEPTH_BUFFER_BIT, GL_LINEAR));
}

TEST(samples_survive_a_blit_and_are_averaged_by_the_last)
{
    OPEN_CANVAS(0);
    const GLint whole[] = {0, 0, 2, 2};
    GLuint copy = bind_new_framebuffer();
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, 2);
    bind_new_framebuffer();
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, 2);
    EXPECT_STATE(GL_SAMPLES, 4);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3ub(200, 0, 0);
    glRectf(0, 0, 1.5f, 2);
    EXPECT_ERROR(GL_INVALID_OPERATION, glCopyPixels(0, 0, 1, 1, GL_COLOR));
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, copy);
    blit(whole, whole, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, copy);
    glColor3ub(100, 0, 0);
    glRectf(1.5f, 1, 2, 2);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    EXPECT_ERROR(GL_INVALID_OPERATION, blit(whole, (GLint[]){0, 0, 3, 3}, GL_NEAREST));
    blit(whole, whole, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    EXPECT_PIXELS(GL_RED, 0, 0, 2, 200, 100, 200, 150);
}

TEST(the_attribute_stack_keeps_an_objects_draw_and_read_buffers)
{
    OPEN_FULL_CANVAS();
    bind_new_framebuffer();
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0, 4);
    attach_new(GL_COLOR_ATTACHMENT1, GL_RGBA8, 0, 4);
    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT);
    glDrawBuffer(GL_COLOR_ATTACHMENT1);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    glRecti(0, 0, SIZE, SIZE);
    glPopAttrib();
    glColor3f(0, 1, 0);
    glRecti(0, 0, SIZE, SIZE);
    EXPECT_PIXELS(GL_RGB, 0, 0, 1, 0, 255, 0);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    EXPECT_PIXELS(GL_RGB, 0, 0, 1, 255, 255, 255);

    glPushAttrib(GL_PIXEL_MODE_BIT);
    bind_new_framebuffer();
    glPopAttrib();
    EXPECT_STATE(GL_READ_BUFFER, GL_COLOR_ATTACHMENT0);
}
