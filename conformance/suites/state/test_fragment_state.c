/* The per-fragment state that has more than one face, buffer or way of being clamped. */
#include "fixture.h"

TEST(the_two_kinds_of_back_stencil_are_separate)
{
    open_rgba();
    glStencilFuncSeparate(GL_BACK, GL_LESS, 3, 0x0f);
    glActiveStencilFaceEXT(GL_BACK);
    glStencilFunc(GL_GREATER, 4, 0xff);
    EXPECT_STATE(GL_STENCIL_FUNC, GL_GREATER);
    EXPECT_STATE(GL_STENCIL_BACK_FUNC, GL_LESS);
    glActiveStencilFaceEXT(GL_FRONT);
    EXPECT_STATE(GL_STENCIL_FUNC, GL_ALWAYS);

    /* With 0 in the buffer, "3 < 0" fails and "4 > 0" passes. */
    glEnable(GL_STENCIL_TEST);
    glRectf(1, -1, -1, 1);
    ck_assert_uint_eq(pixel_at(5, 5), 0);
    glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    glRectf(1, -1, -1, 1);
    ck_assert_uint_eq(pixel_at(5, 5), 0xffffff);
}

static void expect_mask(GLuint index, const char *expected)
{
    GLboolean mask[4];
    NO_ERROR(glGetBooleani_v(GL_COLOR_WRITEMASK, index, mask));
    ck_assert_mem_eq(mask, expected, sizeof mask);
}

TEST(each_draw_buffer_has_its_mask_and_blending)
{
    open_rgba();
    glEnable(GL_BLEND);
    glDisablei(GL_BLEND, 0);
    glColorMaski(7, GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
    ck_assert(!glIsEnabled(GL_BLEND) && glIsEnabledi(GL_BLEND, 7));
    expect_mask(0, "\1\1\1\1");
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    expect_mask(7, "\0\1\0\0");
    glPopAttrib();
    expect_mask(7, "\1\0\0\1");
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_BLEND);
    ck_assert(!glIsEnabledi(GL_BLEND, 7));
    glPopAttrib();
    ck_assert(!glIsEnabledi(GL_BLEND, 0) && glIsEnabledi(GL_BLEND, 7));
    BAD_VALUE(glEnablei(GL_BLEND, 8));
    BAD_ENUM(glEnablei(GL_DEPTH_TEST, 0));
}

TEST(colours_are_kept_whole_and_clamped_when_asked_for)
{
    open_rgba();
    glClearColor(2, -1, 0.5f, 1);
    glAlphaFunc(GL_LESS, 3);
    EXPECT_STATE(GL_COLOR_CLEAR_VALUE, 1, 0, 0.5f, 1);
    EXPECT_STATE(GL_ALPHA_TEST_REF, 1);
    glPushAttrib(GL_ENABLE_BIT);
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_FALSE);
    EXPECT_STATE(GL_COLOR_CLEAR_VALUE, 2, -1, 0.5f, 1);
    EXPECT_STATE(GL_ALPHA_TEST_REF, 3);
    glPopAttrib();
    EXPECT_STATE(GL_CLAMP_FRAGMENT_COLOR, GL_FIXED_ONLY);
}

TEST(depths_are_clamped_to_the_range_of_their_draw)
{
    open_rgba();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_DEPTH_CLAMP);
    glClear(GL_DEPTH_BUFFER_BIT);
    glTranslatef(0, 0, -5);
    GLfloat depths[2];
    for (int i = 0; i < 2; i++) {
        glDepthRange(0.5 - 0.25 * i, 1);
        glRecti(-1, -1, 1, 1);
        glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depths[i]);
    }
    EXPECT_FLOATS(depths, 0.5f, 0.25f);
}

TEST(replace_has_a_second_enum_in_its_extension)
{
    open_rgba();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, FLOATS(0, 1, 0));
    glEnable(GL_TEXTURE_2D);
    NO_ERROR(glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE_EXT));
    glColor3f(1, 0, 0);
    glRecti(-1, -1, 1, 1);
    ck_assert_uint_eq(pixel_at(5, 5), 0x00ff00);
}
