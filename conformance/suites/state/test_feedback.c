/* Selection, feedback, the raster position and colour-index lighting. */
#include "fixture.h"

static void draw_point(float x, float y, float z)
{
    glBegin(GL_POINTS);
    glVertex3f(x, y, z);
    glEnd();
}

static int select_scene(GLuint *records, int size)
{
    glSelectBuffer(size, records);
    glRenderMode(GL_SELECT);
    glPushName(7);
    draw_point(5, 5, 1);
    draw_point(5, 5, 0);
    glLoadName(8);
    draw_point(-5, 5, 0.5f);
    glPushName(9);
    glRasterPos3f(5, 5, 1);
    return glRenderMode(GL_RENDER);
}

TEST(hit_records_hold_the_names_and_the_range_of_depths)
{
    open_rgba();
    use_window_coordinates();
    GLuint records[10] = {0};
    ck_assert_int_eq(select_scene(records, 9), 2);
    const GLuint expected[10] = {1, 0, UINT32_MAX, 7, 2, UINT32_MAX, UINT32_MAX, 8, 9};
    ck_assert_mem_eq(records, expected, sizeof expected);
    ck_assert_uint_eq(pixel_at(5, 5) | pixel_at(4, 4), 0);
    EXPECT_STATE(GL_NAME_STACK_DEPTH, 0);
}

TEST(a_full_buffer_takes_what_fits)
{
    open_rgba();
    use_window_coordinates();
    GLuint records[6] = {0};
    ck_assert_int_lt(select_scene(records, 5), 0);
    ck_assert(records[4] == 2 && records[5] == 0);

    GLfloat values[3] = {0};
    glFeedbackBuffer(2, GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    draw_point(3, 4, 0.5f);
    ck_assert_int_lt(glRenderMode(GL_RENDER), 0);
    EXPECT_FLOATS(values, GL_POINT_TOKEN, 3, 0);
}

TEST(each_feedback_type_has_its_own_layout)
{
    open_rgba();
    use_window_coordinates();
    glColor4f(0.2f, 0.4f, 0.6f, 0.8f);
    glTexCoord3f(5, 6, 7);
    begin_feedback(GL_3D);
    glPassThrough(42);
    draw_point(3, 4, 0.25f);
    EXPECT_FEEDBACK(GL_PASS_THROUGH_TOKEN, 42, GL_POINT_TOKEN, 3, 4, 0.25);
    begin_feedback(GL_4D_COLOR_TEXTURE);
    glBegin(GL_POINTS);
    glVertex4f(6, 8, 1, 2);
    glEnd();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 3, 4, 0.5, 2, 0.2, 0.4, 0.6, 0.8, 5, 6, 7, 1);
}

TEST(feedback_comes_after_clipping_and_culling)
{
    open_rgba();
    use_window_coordinates();
    glEnable(GL_CULL_FACE);
    begin_feedback(GL_2D);
    glRecti(8, 2, 2, 8);
    glBegin(GL_LINE_STRIP);
    glVertex2i(2, 2);
    glVertex2i(16, 2);
    glVertex2i(48, 10);
    glEnd();
    glWindowPos2i(1, 9);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[4]){0});
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 2, 2, 16, 2, GL_LINE_TOKEN, 16, 2, 32, 6, GL_BITMAP_TOKEN,
                    1, 9);
}

TEST(the_raster_position_is_clipped_and_the_window_position_is_not)
{
    open_rgba();
    glDepthRange(0.5, 1);
    glColor3f(2, 0.4f, 0);
    glRasterPos2f(0.5f, -0.5f);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 24, 8, 0.75, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_COLOR, 1, 0.4, 0, 1);
    glRasterPos2i(2, 0);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION_VALID, 0);
    glWindowPos3d(-100, 7, -3);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION_VALID, 1);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, -100, 7, 0.5, 1);
}

static float lit_index(void)
{
    begin_feedback(GL_3D_COLOR);
    draw_point(0, 0, 0);
    ck_assert_int_eq(end_feedback(), 5);
    return fed_back[4];
}

/* Section 2.14.5: c = a + d(1 - s)(d_m - a) + s(s_m - a), and no more than s_m. A light's
 * intensities are 0.30 red + 0.59 green + 0.11 blue. */
TEST(index_lighting_runs_along_the_material_ramp)
{
    open_context(true, NULL);
    EXPECT_STATE(GL_INDEX_MODE, 1);
    glIndexf(17.5f);
    EXPECT_FLOATS(FLOATS(lit_index()), 17.5);
    glEnable(GL_LIGHTING);
    glMaterialiv(GL_FRONT, GL_COLOR_INDEXES, (const GLint[]){10, 50, 110});
    EXPECT_FLOATS(FLOATS(lit_index()), 10);

    glEnable(GL_LIGHT1);
    glLightfv(GL_LIGHT1, GL_DIFFUSE, FLOATS(1, 0, 0, 1));
    glNormal3f(0, 0.6f, 0.8f);
    EXPECT_FLOATS(FLOATS(lit_index()), 10 + 0.3 * 0.8 * 40);
    glLightfv(GL_LIGHT1, GL_SPECULAR, FLOATS(0, 1, 0, 1));
    EXPECT_FLOATS(FLOATS(lit_index()), 10 + 0.24 * (1 - 0.59) * 40 + 0.59 * 100);
    glLightfv(GL_LIGHT1, GL_SPECULAR, FLOATS(0, 0, 0, 1));
    glLightfv(GL_LIGHT1, GL_DIFFUSE, FLOATS(9, 9, 9, 1));
    glRasterPos2i(0, 0);
    EXPECT_STATE(GL_CURRENT_RASTER_INDEX, 110);
}

TEST(indices_are_cleared_masked_and_combined)
{
    open_context(true, NULL);
    glClearIndex(0x5a);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexMask(0x0f);
    glEnable(GL_INDEX_LOGIC_OP);
    glLogicOp(GL_XOR);
    glIndexi(0xff);
    glRecti(-1, -1, 1, 1);
    GLuint index;
    glReadPixels(3, 3, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_INT, &index);
    ck_assert_uint_eq(index, 0x55);
}
