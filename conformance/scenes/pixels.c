/* Bitmaps and pixel rectangles. */
#include "scene.h"

#include <stddef.h>

#define TOPIC "pixels"

static void draw_test_image(int width, int height)
{
    glDrawPixels(width, height, GL_RGBA, GL_UNSIGNED_BYTE, test_image(width, height));
}

static const GLubyte letter_f[] = {0xc0, 0,    0xc0, 0,    0xc0, 0,    0xfe, 0,    0xfe,
                                   0,    0xc0, 0,    0xc0, 0,    0xff, 0xc0, 0xff, 0xc0};

SCENE(bitmaps)
{
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int row = 0; row < 6; row++) {
        use_colour(row);
        glRasterPos2f(2.25f, 4.25f + 20 * row);
        use_colour(7); /* too late: the raster position has taken its colour */
        glPixelStorei(GL_UNPACK_LSB_FIRST, row == 5);
        for (int i = 0; i < 11; i++)
            glBitmap(10, 9, row, -row, 12.5f, 1, letter_f);
    }
}

SCENE(raster_position)
{
    view_object();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int i = 0; i < 8; i++) {
        use_colour(i);
        glRasterPos3f(i & 1 ? 0.6f : -0.6f, i & 2 ? 0.6f : -0.6f, i & 4 ? 0.6f : -0.6f);
        glBitmap(10, 9, 0, 0, 0, 0, letter_f);
    }
}

SCENE(past_the_edges)
{
    for (int i = 0; i < 4; i++) {
        glWindowPos2i(i & 1 ? 90 : -21, i & 2 ? 101 : -13);
        draw_test_image(60, 50);
    }
}

SCENE(formats)
{
    static const GLenum formats[] = {GL_RGBA,  GL_BGRA,      GL_ABGR_EXT,       GL_RGB,
                                     GL_BGR,   GL_RED,       GL_GREEN,          GL_BLUE,
                                     GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA};
    for (int i = 0; i < COUNT(formats); i++) {
        enter_cell(i, 4);
        glRasterPos2f(1.25f, 1.25f);
        glDrawPixels(28, 28, formats[i], GL_UNSIGNED_BYTE, test_image(28, 28));
    }
}

/* Each cell is read in one type and drawn back from it. */
SCENE(types)
{
    static const GLenum types[][2] = {
        {GL_RGB, GL_BYTE},
        {GL_RGB, GL_SHORT},
        {GL_RGB, GL_UNSIGNED_SHORT},
        {GL_RGB, GL_INT},
        {GL_RGB, GL_UNSIGNED_INT},
        {GL_RGB, GL_FLOAT},
        {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8},
        {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV},
        {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2},
        {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV},
    };
    static GLfloat copy[30 * 30 * 4];
    glWindowPos2i(97, 97);
    draw_test_image(30, 30);
    for (int i = 0; i < COUNT(types); i++) {
        glReadPixels(97, 97, 30, 30, types[i][0], types[i][1], copy);
        glWindowPos2i(1 + i % 4 * 32, 1 + i / 4 * 32);
        glDrawPixels(30, 30, types[i][0], types[i][1], copy);
    }
}

SCENE(short_packed_types)
{
    static const GLenum types[] = {GL_UNSIGNED_BYTE_3_3_2,    GL_UNSIGNED_BYTE_2_3_3_REV,
                                   GL_UNSIGNED_SHORT_5_6_5,   GL_UNSIGNED_SHORT_5_6_5_REV,
                                   GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV,
                                   GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT_1_5_5_5_REV};
    GLushort words[16 * 16];
    for (int i = 0; i < COUNT(words); i++)
        words[i] = i * 263;
    glPixelZoom(2, 2);
    for (int i = 0; i < 2 * COUNT(types); i++) {
        glPixelStorei(GL_UNPACK_SWAP_BYTES, i >= 8);
        glWindowPos2i(i % 4 * 32, i / 4 * 32);
        glDrawPixels(15, 15, i % 8 < 4 ? GL_RGB : GL_RGBA, types[i % 8], words);
    }
}

SCENE(part_of_an_image)
{
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 64);
    for (int i = 0; i < 4; i++) {
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, 7 * i);
        glPixelStorei(GL_UNPACK_SKIP_ROWS, 27 - 9 * i);
        glWindowPos2i(10 + i % 2 * 64, 10 + i / 2 * 64);
        glDrawPixels(41, 37, GL_RGBA, GL_UNSIGNED_BYTE, test_image(64, 64));
    }
}

SCENE(zoom)
{
    for (int i = 0; i < 4; i++) {
        glWindowPos2i(i & 1 ? 62 : 66, i & 2 ? 62 : 66);
        glPixelZoom(i & 1 ? -3 : 2, i & 2 ? -1 : 4);
        draw_test_image(18, 14);
    }
}

SCENE(overlapping_copies)
{
    glWindowPos2i(4, 4);
    draw_test_image(60, 60);
    glWindowPos2i(30, 41);
    glCopyPixels(0, 0, 70, 70, GL_COLOR);
    glWindowPos2i(80, 2);
    glPixelZoom(2, 1);
    glCopyPixels(20, 30, 22, 36, GL_COLOR);
}

SCENE(scale_and_bias)
{
    glWindowPos2i(32, 32);
    glPixelTransferf(GL_RED_SCALE, 1.6f);
    glPixelTransferf(GL_GREEN_SCALE, -1);
    glPixelTransferf(GL_GREEN_BIAS, 1);
    draw_test_image(64, 64);
}

/* Mesa looks blue up wrongly. */
static void doubled_colours(void)
{
    static GLubyte doubled[64 * 64 * 4];
    const GLubyte *image = test_image(64, 64);
    for (int i = 0; i < COUNT(doubled); i++)
        doubled[i] = image[i] * 2 % 256;
    glWindowPos2i(32, 32);
    glDrawPixels(64, 64, GL_RGBA, GL_UNSIGNED_BYTE, doubled);
}

SCENE(colour_maps, .equivalent = doubled_colours)
{
    GLfloat map[256];
    for (int i = 0; i < COUNT(map); i++)
        map[i] = i * 2 % 256 / 255.0f;
    for (int channel = 0; channel < 4; channel++)
        glPixelMapfv(GL_PIXEL_MAP_R_TO_R + channel, COUNT(map), map);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glWindowPos2i(32, 32);
    draw_test_image(64, 64);
}

/* Mesa ignores the shift and the offset. */
static void shifted_indices(void)
{
    for (int i = 0; i < 16 * 16; i++) {
        enter_cell(i, 16);
        use_colour(i % 16 * (i / 16) / 4 + 3);
        glRecti(0, 0, 8, 8);
    }
}

SCENE(indices_through_maps, .equivalent = shifted_indices)
{
    GLubyte indices[16 * 16];
    for (int i = 0; i < COUNT(indices); i++)
        indices[i] = i % 16 * (i / 16);
    for (int channel = 0; channel < 3; channel++) {
        GLushort map[8];
        for (int i = 0; i < 8; i++)
            map[i] = palette(i)[channel] * 257;
        glPixelMapusv(GL_PIXEL_MAP_I_TO_R + channel, 8, map);
    }
    glPixelTransferi(GL_INDEX_SHIFT, -2);
    glPixelTransferi(GL_INDEX_OFFSET, 3);
    glPixelZoom(8, 8);
    glWindowPos2i(0, 0);
    glDrawPixels(16, 16, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
}

SCENE(through_the_fragment_tests)
{
    glEnable(GL_DEPTH_TEST);
    stripes();
    glTranslatef(0, 0, 0.75f);
    triangle(5, 9, 122, 30, 40, 61);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.3f);
    glWindowPos3f(8, 8, 0.25f);
    glPixelZoom(2, 2);
    draw_test_image(56, 56);
}

SCENE(depth_and_stencil_images)
{
    static GLubyte values[64 * 64];
    for (int i = 0; i < COUNT(values); i++)
        values[i] = (i % 64 ^ i / 64) * 4;
    glEnable(GL_DEPTH_TEST);
    glColorMask(0, 0, 0, 0);
    glWindowPos2i(8, 8);
    glDrawPixels(64, 64, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, values);
    glWindowPos2i(56, 56);
    glDrawPixels(64, 64, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, values);
    glColorMask(1, 1, 1, 1);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_EQUAL, 0, 0x50);
    stripes();
}

SCENE(buffer_objects)
{
    stripes();
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER, 64 * 32 * 4, NULL, GL_STREAM_COPY);
    glReadPixels(5, 0, 64, 32, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glWindowPos2i(50, 40);
    glDrawPixels(64, 32, GL_BGRA, GL_UNSIGNED_BYTE, NULL);
}
