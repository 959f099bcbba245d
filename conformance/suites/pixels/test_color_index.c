/* Colour-index mode. */
#include "canvas.h"

#define EXPECT_INDICES(...) EXPECT_PIXELS(GL_COLOR_INDEX, __VA_ARGS__)

static ChalkglSurface *open_indexed(int background)
{
    ChalkglSurface *surface = OPEN_CANVAS(.indexed = 1, .depth_bits = 24);
    glClearIndex((GLfloat)background);
    glClear(GL_COLOR_BUFFER_BIT);
    return surface;
}

TEST(an_indexed_surface_has_only_index_bits)
{
    open_indexed(0x1234);
    EXPECT_INDICES(0, 0, 1, 0x34);
    EXPECT_STATE(GL_INDEX_BITS, 8);
    EXPECT_STATE(GL_RED_BITS, 0);
    EXPECT_ERROR(GL_INVALID_OPERATION, DRAW_BYTES(GL_RGB, 1, 1, 2, 3));
}

TEST(indices_are_shifted_mapped_and_masked_when_drawn)
{
    open_indexed(0);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_INDEX_SHIFT, 2);
    glPixelTransferi(GL_INDEX_OFFSET, -1);
    DRAW_BYTES(GL_COLOR_INDEX, 2, 1, 70);
    glPixelMapusv(GL_PIXEL_MAP_I_TO_I, 8, (GLushort[]){0, 0, 0, 30, 0, 0, 0, 0x177});
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glWindowPos2i(2, 0);
    DRAW_BYTES(GL_COLOR_INDEX, 2, 1, 70);
    glPopAttrib();
    EXPECT_INDICES(0, 0, 4, 3, 279 - 256, 30, 0x77);
}

TEST(indices_may_be_bits_or_floats)
{
    open_indexed(9);
    glDrawPixels(3, 1, GL_COLOR_INDEX, GL_BITMAP, BYTES(0xa0));
    GLfloat floats[4];
    glReadPixels(0, 0, 4, 1, GL_COLOR_INDEX, GL_FLOAT, floats);
    EXPECT_FLOATS(floats, 1, 0, 1, 9);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_FLOAT, FLOATS(6, 257));
    GLubyte bits = 0x80 | 0x01;
    glReadPixels(0, 0, 4, 1, GL_COLOR_INDEX, GL_BITMAP, &bits);
    EXPECT_BYTES(&bits, 0x71);
}

TEST(colors_are_read_through_the_index_maps)
{
    open_indexed(1);
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 2, FLOATS(0, 0.4f));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, FLOATS(0.2f));
    EXPECT_PIXELS(GL_RGBA, 0, 0, 1, 0, 102, 0, 51);
}

TEST(copies_and_bitmaps_make_indices)
{
    open_indexed(0);
    glIndexi(40);
    glRasterPos2i(0, 0);
    glIndexi(50);
    glBitmap(2, 1, 0, 0, 2, 0, BYTES(0x80));
    glPixelTransferi(GL_INDEX_OFFSET, 3);
    glCopyPixels(0, 0, 2, 1, GL_COLOR);
    glPixelTransferi(GL_INDEX_OFFSET, 0);
    EXPECT_INDICES(0, 0, 4, 40, 0, 43, 3);
}

TEST(the_index_mask_guards_clears_polygons_and_images)
{
    open_indexed(0xa5);
    glIndexMask(0x0f);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glClearIndex(0x11);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(0x22);
    glRecti(1, 0, 2, 1);
    DRAW_BYTES(GL_COLOR_INDEX, 1, 0x33);
    EXPECT_INDICES(0, 0, 3, 0xa3, 0xa2, 0xa1);
}

TEST(each_logic_operation_follows_its_truth_table)
{
    /* For a source of 0xcc and a destination of 0xaa, from GL_CLEAR to GL_SET. */
    static const GLubyte results[16] = {0x00, 0x88, 0x44, 0xcc, 0x22, 0xaa, 0x66, 0xee,
                                        0x11, 0x99, 0x55, 0xdd, 0x33, 0xbb, 0x77, 0xff};
    open_indexed(0xaa);
    glEnable(GL_INDEX_LOGIC_OP);
    glIndexi(0xcc);
    for (int op = 0; op < 16; op++) {
        glLogicOp(GL_CLEAR + op);
        glRecti(op, 0, op + 1, 1);
        glWindowPos2i(op, 1);
        DRAW_BYTES(GL_COLOR_INDEX, 1, 0xcc);
    }
    expect_pixels(__LINE__, GL_COLOR_INDEX, 0, 0, 16, results, 16);
    expect_pixels(__LINE__, GL_COLOR_INDEX, 0, 1, 16, results, 16);
}

TEST(operations_on_colors_leave_indices_alone)
{
    open_indexed(1);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glAlphaFunc(GL_NEVER, 0);
    glLogicOp(GL_SET);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, BYTES(0, 0, 0));
    const GLenum operations[] = {GL_BLEND, GL_ALPHA_TEST, GL_COLOR_LOGIC_OP, GL_TEXTURE_2D};
    for (int i = 0; i < COUNT_OF(operations); i++)
        glEnable(operations[i]);
    glIndexi(77);
    glRecti(0, 0, 1, 1);
    EXPECT_INDICES(0, 0, 2, 77, 1);
}

TEST(smooth_shading_interpolates_the_index)
{
    open_indexed(0);
    glBegin(GL_QUAD_STRIP);
    for (int end = 0; end < 2; end++) {
        glIndexi(100 + 16 * end);
        glVertex2i(4 * end, 0);
        glVertex2i(4 * end, 1);
    }
    glEnd();
    EXPECT_INDICES(0, 0, 4, 102, 106, 110, 114);
}

TEST(fog_adds_a_share_of_its_index)
{
    open_indexed(0);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_INDEX, 40);
    glEnable(GL_FOG);
    glIndexi(16);
    for (int x = 0; x < 3; x++) {
        glRecti(x, 0, x + 1, 1);
        glTranslatef(0, 0, 0.25f);
    }
    EXPECT_INDICES(0, 0, 3, 16, 26, 36);
}

TEST(lighting_runs_from_the_ambient_index_to_the_diffuse_and_the_specular)
{
    open_indexed(0);
    glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, FLOATS(10, 110, 200));
    glLightfv(GL_LIGHT0, GL_SPECULAR, FLOATS(0, 0, 0, 1));
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(0.8f, 0, 0.6f);
    glRecti(0, 0, 1, 1);
    glNormal3f(0, 0, -1);
    glRecti(1, 0, 2, 1);
    /* With s = 0.5 and d = 1: 10 + 1 * 0.5 * 100 + 0.5 * 190. */
    glLightfv(GL_LIGHT0, GL_SPECULAR, FLOATS(0.5f, 0.5f, 0.5f, 1));
    glNormal3f(0, 0, 1);
    glRecti(2, 0, 3, 1);
    EXPECT_INDICES(0, 0, 3, 70, 10, 155);
}

TEST(antialiasing_puts_the_coverage_in_the_low_four_bits)
{
    open_indexed(0);
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(2);
    glIndexi(0x4a);
    glBegin(GL_LINES);
    glVertex2f(0, 2.5f);
    glVertex2f(SIZE, 2.5f);
    glEnd();
    GLubyte column[5];
    glReadPixels(9, 0, 1, 5, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, column);
    column[1] += column[1] == 0x47; /* half of 15 may go either way */
    column[3] += column[3] == 0x47;
    EXPECT_BYTES(column, 0, 0x48, 0x4f, 0x48, 0);
}

TEST(the_palette_recolours_without_a_redraw)
{
    ChalkglSurface *surface = open_indexed(0);
    const ChalkglApi *chalk = chalkgl_find_api();
    glWindowPos2i(0, SIZE - 1);
    DRAW_BYTES(GL_COLOR_INDEX, 1, 200);
    for (uint32_t green = 0; green < 2; green++) {
        uint32_t shown = 0;
        chalk->set_palette(surface, 200, FLOATS(1, (float)green, 0.2f));
        chalk->read_shown(surface, &shown, 1, 1, 1);
        ck_assert_uint_eq(shown, 0xffff0033 + green * 0xff00);
    }
}
