/* GL_ARB_imaging: colour tables, convolution, the colour matrix, the histogram and minmax. */
#include "canvas.h"

/* Draws with the operations that are on, and leaves them off for the check. */
#define DRAW_AND_RESET(...) (DRAW_BYTES(__VA_ARGS__), glPopAttrib())

static void open_imaging(void)
{
    OPEN_FULL_CANVAS();
    glPushAttrib(GL_PIXEL_MODE_BIT);
}

static const struct {
    GLenum format;
    GLubyte looked_up[4], queried[4];
} table_formats[] = {
    {GL_ALPHA, {0, 255, 0, 14}, {0, 0, 0, 4}},
    {GL_LUMINANCE, {1, 11, 1, 255}, {1, 0, 0, 255}},
    {GL_LUMINANCE8_ALPHA8, {1, 11, 1, 14}, {1, 0, 0, 4}},
    {GL_INTENSITY, {1, 11, 1, 11}, {1, 0, 0, 255}},
    {GL_RGB, {1, 12, 3, 255}, {1, 2, 3, 255}},
    {GL_RGBA, {1, 12, 3, 14}, {1, 2, 3, 4}},
};

TEST_LOOP(a_table_replaces_the_channels_that_its_format_has, COUNT_OF(table_formats))
{
    open_imaging();
    glColorTable(GL_COLOR_TABLE, table_formats[iteration].format, 2, GL_RGBA, GL_UNSIGNED_BYTE,
                 BYTES(1, 2, 3, 4, 11, 12, 13, 14));
    glEnable(GL_COLOR_TABLE);
    DRAW_AND_RESET(GL_RGBA, 1, 0, 255, 0, 255);
    expect_pixels(__LINE__, GL_RGBA, 0, 0, 1, table_formats[iteration].looked_up, 4);
    GLubyte table[8];
    glGetColorTable(GL_COLOR_TABLE, GL_RGBA, GL_UNSIGNED_BYTE, table);
    expect_bytes("table", table, table_formats[iteration].queried, 4);
}

TEST(tables_are_scaled_changed_and_copied_without_pixel_transfer)
{
    open_imaging();
    const GLenum target = GL_POST_CONVOLUTION_COLOR_TABLE;
    DRAW_BYTES(GL_RED, 2, 50, 60);
    glPixelTransferf(GL_RED_SCALE, 0);
    glColorTableParameterfv(target, GL_COLOR_TABLE_SCALE, FLOATS(2, 1, 1, 1));
    glColorTableParameterfv(target, GL_COLOR_TABLE_BIAS, FLOATS(0.2f, 0, 0, 0));
    glColorTable(target, GL_LUMINANCE, 4, GL_RED, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 200));
    glColorSubTable(target, 1, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(10));
    glCopyColorSubTable(target, 2, 1, 0, 1);
    GLubyte table[4];
    glGetColorTable(target, GL_LUMINANCE, GL_UNSIGNED_BYTE, table);
    EXPECT_BYTES(table, 53, 71, 171, 255);
    glCopyColorTable(GL_COLOR_TABLE, GL_RGB, 0, 0, 2);
    glGetColorTable(GL_COLOR_TABLE, GL_RED, GL_UNSIGNED_BYTE, table);
    EXPECT_BYTES(table, 50, 60);
    EXPECT_ERROR(GL_INVALID_VALUE, glColorSubTable(target, 3, 2, GL_RED, GL_BYTE, table));
}

TEST(tables_have_limits_that_proxies_report)
{
    open_imaging();
    GLint width = -1;
    glColorTable(GL_PROXY_COLOR_TABLE, GL_RGB, 256, GL_RGB, GL_FLOAT, NULL);
    glGetColorTableParameteriv(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH, &width);
    ck_assert_int_eq(width, 256);
    EXPECT_ERROR(GL_NO_ERROR,
                 glColorTable(GL_PROXY_COLOR_TABLE, GL_RGB, 1 << 20, GL_RGB, GL_FLOAT, NULL));
    glGetColorTableParameteriv(GL_PROXY_COLOR_TABLE, GL_COLOR_TABLE_WIDTH, &width);
    ck_assert_int_eq(width, 0);
    EXPECT_ERROR(GL_TABLE_TOO_LARGE,
                 glColorTable(GL_COLOR_TABLE, GL_RGB, 1 << 20, GL_RGB, GL_FLOAT, NULL));
    EXPECT_ERROR(GL_INVALID_VALUE, glColorTable(GL_COLOR_TABLE, GL_RGB, 3, GL_RGB, GL_BYTE, NULL));
    EXPECT_ERROR(GL_INVALID_ENUM, glColorTable(GL_COLOR_TABLE, 3, 2, GL_RGB, GL_BYTE, NULL));
    EXPECT_ERROR(GL_INVALID_ENUM,
                 glColorTable(GL_COLOR_TABLE, GL_RGB, 2, GL_COLOR_INDEX, GL_BYTE, NULL));
    EXPECT_ERROR(GL_TABLE_TOO_LARGE, glHistogram(GL_HISTOGRAM, 1 << 20, GL_RGB, GL_FALSE));
    EXPECT_ERROR(GL_INVALID_ENUM, glHistogram(GL_HISTOGRAM, 2, GL_INTENSITY, GL_FALSE));
    EXPECT_ERROR(GL_INVALID_VALUE,
                 glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 99, GL_RGB, GL_BYTE, NULL));
    EXPECT_ERROR(GL_INVALID_ENUM,
                 glConvolutionFilter1D(GL_CONVOLUTION_2D, GL_RGB, 1, GL_RGB, GL_BYTE, NULL));
}

static const struct {
    GLenum mode;
    GLubyte result[9];
} borders[] = {
    /* Each is the pixel to the left, plus twice the one above; the border is 51. */
    {GL_REDUCE, {4 + 16}},
    {GL_CONSTANT_BORDER, {51 + 8, 1 + 10, 2 + 12, 51 + 14, 4 + 16, 5 + 18, 153, 7 + 102, 8 + 102}},
    {GL_REPLICATE_BORDER, {1 + 8, 1 + 10, 2 + 12, 4 + 14, 4 + 16, 5 + 18, 7 + 14, 7 + 16, 8 + 18}},
};

TEST_LOOP(convolution_treats_the_edges_by_the_border_mode, COUNT_OF(borders))
{
    open_imaging();
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 3, 3, GL_RED, GL_FLOAT,
                          FLOATS(0, 0, 0, 1, 0, 0, 0, 2, 0));
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, borders[iteration].mode);
    glConvolutionParameterfv(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_COLOR, FLOATS(0.2f, 0, 0, 0));
    glEnable(GL_CONVOLUTION_2D);
    DRAW_AND_RESET(GL_RED, 3, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    expect_pixels(__LINE__, GL_RED, 0, 0, 3, borders[iteration].result, 9);
    EXPECT_PIXELS(GL_ALPHA, 0, 0, 1, 255); /* which a luminance filter passes through */
}

TEST(convolution_is_seamless_along_a_long_row)
{
    enum { WIDTH = 300 };
    open_canvas((ChalkglFormat){0}, WIDTH, 1);
    GLubyte row[WIDTH], expected[WIDTH];
    uint32_t seed = 3;
    for (int x = 0; x < WIDTH; x++)
        row[x] = random_bits(&seed) % 80;
    for (int x = 0; x < WIDTH; x++)
        expected[x] = row[x < 2 ? 0 : x - 2] + 2 * row[x + 1 < WIDTH ? x + 1 : x];
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 4, 1, GL_RED, GL_FLOAT, FLOATS(1, 0, 0, 2));
    glConvolutionParameteri(GL_CONVOLUTION_2D, GL_CONVOLUTION_BORDER_MODE, GL_REPLICATE_BORDER);
    draw_bytes(GL_RED, WIDTH, row, WIDTH);
    glEnable(GL_CONVOLUTION_2D);
    expect_pixels(__LINE__, GL_RED, 0, 0, WIDTH, expected, WIDTH);
}

TEST_LOOP(a_separable_filter_is_the_product_of_its_row_and_column, 2)
{
    open_imaging();
    glNewList(1, iteration ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
    glSeparableFilter2D(GL_SEPARABLE_2D, GL_RGB, 3, 2, GL_RED, GL_FLOAT, FLOATS(1, 0, -1),
                        FLOATS(2, 3));
    glEndList();
    if (iteration)
        glCallList(1);
    glEnable(GL_SEPARABLE_2D);
    glPixelTransferf(GL_POST_CONVOLUTION_RED_SCALE, 2);
    glPixelTransferf(GL_POST_CONVOLUTION_RED_BIAS, 0.2f);
    DRAW_AND_RESET(GL_RED, 3, 10, 99, 4, 5, 99, 7);
    EXPECT_PIXELS(GL_RED, 0, 0, 2, (2 * 6 - 3 * 2) * 2 + 51, 0);
    GLfloat row[3], column[2];
    glGetSeparableFilter(GL_SEPARABLE_2D, GL_RED, GL_FLOAT, row, column, NULL);
    EXPECT_FLOATS(row, 1, 0, -1);
    EXPECT_FLOATS(column, 2, 3);
}

TEST(filters_are_scaled_but_not_clamped)
{
    open_imaging();
    DRAW_BYTES(GL_RED, 2, 255, 51);
    glConvolutionParameterfv(GL_CONVOLUTION_1D, GL_CONVOLUTION_FILTER_SCALE, FLOATS(-10, 1, 1, 1));
    glConvolutionParameterfv(GL_CONVOLUTION_1D, GL_CONVOLUTION_FILTER_BIAS, FLOATS(5, 0, 0, 0));
    glCopyConvolutionFilter1D(GL_CONVOLUTION_1D, GL_INTENSITY, 0, 0, 2);
    GLfloat weights[2], width;
    glGetConvolutionFilter(GL_CONVOLUTION_1D, GL_LUMINANCE, GL_FLOAT, weights);
    glGetConvolutionParameterfv(GL_CONVOLUTION_1D, GL_CONVOLUTION_WIDTH, &width);
    EXPECT_FLOATS(weights, -5, 3);
    EXPECT_FLOATS(&width, 2);
}

TEST(convolution_reduces_textures_and_what_is_read)
{
    open_imaging();
    DRAW_BYTES(GL_RED, 3, 1, 2, 4);
    glConvolutionFilter1D(GL_CONVOLUTION_1D, GL_RGB, 2, GL_RED, GL_FLOAT, FLOATS(1, 10));
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, 2, 1, GL_RED, GL_FLOAT, FLOATS(10, 1));
    glEnable(GL_CONVOLUTION_1D);
    glEnable(GL_CONVOLUTION_2D);
    GLubyte bytes[3] = {0};
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 3, 0, GL_RED, GL_UNSIGNED_BYTE, BYTES(1, 2, 4));
    ck_assert_int_eq(level_parameter(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 2);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RED, GL_UNSIGNED_BYTE, bytes);
    EXPECT_BYTES(bytes, 21, 42, 0);
    glReadPixels(0, 0, 3, 1, GL_RED, GL_UNSIGNED_BYTE, bytes);
    EXPECT_BYTES(bytes, 12, 24, 0);
}

TEST(the_operations_come_in_the_order_of_the_specification)
{
    open_imaging();
    GLubyte ramp[256];
    for (GLenum table = 0; table < 3; table++) {
        for (int i = 0; i < 256; i++)
            ramp[i] = i + table + 1;
        glColorTable(GL_COLOR_TABLE + table, GL_LUMINANCE, 256, GL_RED, GL_UNSIGNED_BYTE, ramp);
        glEnable(GL_COLOR_TABLE + table);
    }
    glPixelTransferf(GL_RED_SCALE, 2);
    glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_LUMINANCE, 1, 1, GL_RED, GL_FLOAT, FLOATS(3));
    glEnable(GL_CONVOLUTION_2D);
    glMatrixMode(GL_COLOR);
    glLoadMatrixf(FLOATS(0, 2, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1));
    glPixelTransferf(GL_POST_COLOR_MATRIX_GREEN_SCALE, 2);
    glPixelTransferf(GL_POST_COLOR_MATRIX_BLUE_BIAS, 0.2f);
    DRAW_AND_RESET(GL_RGB, 1, 5, 20, 0);
    glLoadIdentity();
    EXPECT_PIXELS(GL_RGB, 0, 0, 1, (20 + 1) * 3 + 2 + 3, ((5 * 2 + 1) * 3 + 2) * 2 * 2 + 3, 51 + 3);
}

TEST(the_histogram_counts_each_source_pixel_once_whatever_shows)
{
    open_imaging();
    glHistogram(GL_HISTOGRAM, 4, GL_LUMINANCE_ALPHA, GL_FALSE);
    glEnable(GL_HISTOGRAM);
    glWindowPos2i(-6, 0);
    glPixelZoom(3, 3);
    DRAW_AND_RESET(GL_RGB, 4, 0, 9, 9, 42, 9, 9, 43, 9, 9, 255, 9, 9);
    EXPECT_PIXELS(GL_RED, 0, 0, 1, 43);
    GLubyte counts[16];
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RGBA, GL_UNSIGNED_BYTE, counts);
    EXPECT_BYTES(counts, 2, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 4);
    GLfloat floats[4];
    glGetHistogram(GL_HISTOGRAM, GL_TRUE, GL_LUMINANCE, GL_FLOAT, floats);
    EXPECT_FLOATS(floats, 2, 1, 0, 1);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_ALPHA, GL_FLOAT, floats);
    EXPECT_FLOATS(floats, 0, 0, 0, 0);
}

TEST(counts_are_clamped_to_their_type)
{
    open_imaging();
    glHistogram(GL_HISTOGRAM, 1, GL_RGB, GL_TRUE);
    glEnable(GL_HISTOGRAM);
    glCopyPixels(0, 0, SIZE, SIZE, GL_COLOR);
    GLubyte byte;
    GLushort half;
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_BYTE, &byte);
    glGetHistogram(GL_HISTOGRAM, GL_FALSE, GL_RED, GL_UNSIGNED_SHORT, &half);
    EXPECT_FLOATS(FLOATS(byte, half), 127, SIZE * SIZE);
}

TEST_LOOP(a_sink_discards_the_pixels, 2)
{
    open_imaging();
    glHistogram(GL_HISTOGRAM, 2, GL_RGB, iteration == 0);
    glMinmax(GL_MINMAX, GL_RGB, iteration == 1);
    glEnable(GL_HISTOGRAM);
    glEnable(GL_MINMAX);
    GLubyte bytes[2] = {7};
    glReadPixels(0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, bytes);
    EXPECT_BYTES(bytes, 7);
    DRAW_AND_RESET(GL_RED, 1, 200);
    EXPECT_PIXELS(GL_RED, 0, 0, 1, 0);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_UNSIGNED_BYTE, bytes);
    EXPECT_BYTES(bytes, iteration ? 0 : 255, iteration ? 200 : 0);
}

TEST(minmax_sees_unclamped_values_and_resets_what_it_returns)
{
    open_imaging();
    glEnable(GL_MINMAX);
    glDrawPixels(2, 1, GL_RGB, GL_FLOAT, FLOATS(-2, 0.5f, 0, 3, 0.25f, 0));
    GLfloat extremes[2];
    glGetMinmax(GL_MINMAX, GL_TRUE, GL_RED, GL_FLOAT, extremes);
    EXPECT_FLOATS(extremes, -2, 3);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_RED, GL_FLOAT, extremes);
    ck_assert(extremes[0] > 1e30f && extremes[1] < -1e30f);
    glGetMinmax(GL_MINMAX, GL_FALSE, GL_GREEN, GL_FLOAT, extremes);
    EXPECT_FLOATS(extremes, 0.25f, 0.5f);
}
