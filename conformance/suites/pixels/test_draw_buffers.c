/* Several draw buffers, layered attachments, and glClearBuffer. */
#include "canvas.h"

TEST(each_draw_buffer_is_cleared_in_its_own_format)
{
    OPEN_CANVAS(0);
    bind_new_framebuffer();
    attach_new(GL_COLOR_ATTACHMENT7, GL_RG16I, 0, 4);
    attach_new(GL_COLOR_ATTACHMENT2, GL_RGB16F, 0, 4);
    attach_new(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH32F_STENCIL8, 0, 4);
    glDrawBuffers(3, (GLenum[]){GL_COLOR_ATTACHMENT7, GL_NONE, GL_COLOR_ATTACHMENT2});
    glClearBufferiv(GL_COLOR, 0, (GLint[]){-5, 6, 7, 8});
    glClearBufferfv(GL_COLOR, 1, FLOATS(9, 9, 9, 9));
    glClearBufferfv(GL_COLOR, 2, FLOATS(-2, 0.5f, 4, 0));
    NO_ERROR(glClearBufferfi(GL_DEPTH_STENCIL, 0, 0.25f, 0x103));
    GLint integers[4];
    GLfloat floats[4];
    glReadBuffer(GL_COLOR_ATTACHMENT7);
    glReadPixels(3, 3, 1, 1, GL_RGBA_INTEGER, GL_INT, integers);
    ck_assert(integers[0] == -5 && integers[1] == 6 && integers[2] == 0 && integers[3] == 1);
    glReadBuffer(GL_COLOR_ATTACHMENT2);
    glReadPixels(3, 3, 1, 1, GL_RGBA, GL_FLOAT, floats);
    EXPECT_FLOATS(floats, -2, 0.5f, 4, 1);
    glReadPixels(3, 3, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, floats);
    EXPECT_FLOATS(floats, 0.25f);
    EXPECT_PIXELS(GL_STENCIL_INDEX, 3, 3, 1, 3);
    BAD_VALUE(glClearBufferfv(GL_COLOR, 8, floats));
    BAD_VALUE(glClearBufferfv(GL_DEPTH, 1, floats));
    BAD_ENUM(glClearBufferfv(GL_STENCIL, 0, floats));
}

TEST(draw_buffers_are_checked_and_saved)
{
    OPEN_CANVAS(.double_buffered = 1);
    BAD_ENUM(glDrawBuffers(1, (GLenum[]){GL_FRONT_AND_BACK}));
    BAD_OPERATION(glDrawBuffers(1, (GLenum[]){GL_COLOR_ATTACHMENT0}));
    BAD_OPERATION(glDrawBuffers(2, (GLenum[]){GL_BACK_LEFT, GL_BACK_LEFT}));
    bind_new_framebuffer();
    BAD_OPERATION(glDrawBuffers(1, (GLenum[]){GL_COLOR_ATTACHMENT8}));
    BAD_VALUE(glDrawBuffers(9, (GLenum[9]){0}));
    glDrawBuffers(2, (GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT3});
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    EXPECT_STATE(GL_DRAW_BUFFER1, GL_NONE);
    glPopAttrib();
    EXPECT_STATE(GL_DRAW_BUFFER1, GL_COLOR_ATTACHMENT3);
}

TEST(a_clear_reaches_every_layer_of_a_layered_attachment_and_only_one_of_another)
{
    OPEN_CANVAS(0);
    GLuint texture = bind_new_texture(GL_TEXTURE_CUBE_MAP);
    glTexStorage2D(GL_TEXTURE_CUBE_MAP, 1, GL_R8, 1, 1);
    bind_new_framebuffer();
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    GLint is_layered = 0;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                          GL_FRAMEBUFFER_ATTACHMENT_LAYERED, &is_layered);
    ck_assert(is_layered);
    glClearBufferfv(GL_COLOR, 0, FLOATS(0.2f, 0, 0, 0));
    attach_new(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 0, 1);
    EXPECT_STATUS(INCOMPLETE_LAYER_TARGETS);
    const GLenum first = GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, first + 4, texture, 0);
    glClearBufferfv(GL_COLOR, 0, FLOATS(1, 0, 0, 0));
    GLubyte reds[6];
    for (int face = 0; face < 6; face++)
        glGetTexImage(first + face, 0, GL_RED, GL_UNSIGNED_BYTE, reds + face);
    EXPECT_BYTES(reds, 51, 51, 51, 51, 255, 51);
}

TEST(a_texture_that_was_only_cleared_can_be_sampled_and_changed)
{
    OPEN_CANVAS(0);
    GLuint texture = bind_new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGB8, 300, 70);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    GLuint framebuffer = bind_new_framebuffer();
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
    glEnable(GL_TEXTURE_2D);
    for (int x = 0; x < 3; x++) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glClearBufferfv(GL_COLOR, 0, FLOATS(0.2f, 0, 0, 0));
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        if (x == 1)
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(9));
        glRecti(x, 0, x + 1, 1);
    }
    EXPECT_PIXELS(GL_RED, 0, 0, 3, 51, 9, 51);
}
