/* glDrawPixels, glCopyPixels and glBitmap: transfer, zoom, lists and feedback. */
#include "canvas.h"

TEST(scale_and_bias_come_before_the_maps)
{
    OPEN_FULL_CANVAS();
    glPixelTransferf(GL_RED_SCALE, 0.5f);
    glPixelTransferf(GL_GREEN_BIAS, 0.2f);
    DRAW_BYTES(GL_RGBA, 1, 200, 10, 30, 40);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, FLOATS(0, 0.2f, 1));
    glPixelMapusv(GL_PIXEL_MAP_A_TO_A, 1, (GLushort[]){0x8080});
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glWindowPos2i(1, 0);
    DRAW_BYTES(GL_RGBA, 1, 255, 10, 30, 40);
    glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
    glPixelTransferf(GL_RED_SCALE, 1);
    glPixelTransferf(GL_GREEN_BIAS, 0);
    EXPECT_PIXELS(GL_RGBA, 0, 0, 2, 100, 61, 30, 40, 51, 0, 0, 128);
}

TEST(indices_become_colors_through_the_index_maps)
{
    OPEN_FULL_CANVAS();
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, FLOATS(0, 0.2f, 0.4f, 1));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, FLOATS(1));
    glPixelTransferi(GL_INDEX_SHIFT, -1);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glPixelTransferf(GL_RED_SCALE, 0); /* is not for indices */
    DRAW_BYTES(GL_COLOR_INDEX, 4, 0, 2, 4, 6);
    glPixelTransferf(GL_RED_SCALE, 1);
    EXPECT_PIXELS(GL_RED, 0, 0, 4, 51, 102, 255, 0);
}

TEST(maps_convert_between_their_types)
{
    OPEN_CANVAS(0);
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_I, 2, (GLuint[]){7, 70000});
    glPixelMapfv(GL_PIXEL_MAP_G_TO_G, 3, FLOATS(-1, 0.2f, 2));
    GLfloat floats[2];
    GLushort shorts[3];
    glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I, floats);
    glGetPixelMapusv(GL_PIXEL_MAP_G_TO_G, shorts);
    EXPECT_FLOATS(floats, 7, 70000);
    EXPECT_FLOATS(FLOATS(shorts[0], shorts[1], shorts[2]), 0, 13107, 65535);
    EXPECT_STATE(GL_PIXEL_MAP_G_TO_G_SIZE, 3);
    EXPECT_ERROR(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, FLOATS(0, 0, 0)));
    EXPECT_ERROR(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 0, floats));
}

TEST(stencil_values_are_shifted_mapped_scissored_and_masked)
{
    OPEN_FULL_CANVAS();
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 4, (GLuint[]){0x11, 0x22, 0x33, 0x44});
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glStencilMask(0xf0);
    glScissor(0, 0, 2, 1);
    glEnable(GL_SCISSOR_TEST);
    DRAW_BYTES(GL_STENCIL_INDEX, 3, 0, 1, 1);
    glPixelTransferi(GL_MAP_STENCIL, GL_FALSE);
    glPixelTransferi(GL_INDEX_SHIFT, 0);
    EXPECT_PIXELS(GL_STENCIL_INDEX, 0, 0, 3, 0x10, 0x30, 0);
}

TEST(depths_are_scaled_and_tested_with_the_raster_color)
{
    OPEN_FULL_CANVAS();
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glPixelTransferf(GL_DEPTH_SCALE, 0.5f);
    glPixelTransferf(GL_DEPTH_BIAS, 0.125f);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(0.25f, 1));
    EXPECT_PIXELS(GL_RED, 0, 0, 2, 255, 0);
    GLfloat depths[2];
    glReadPixels(0, 0, 2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    EXPECT_FLOATS(depths, 0.25f, 0.375f); /* scaled and biased once more */
}

TEST(images_go_through_the_fragment_operations)
{
    OPEN_FULL_CANVAS();
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glAlphaFunc(GL_GREATER, 0.1f);
    glEnable(GL_ALPHA_TEST);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
    DRAW_BYTES(GL_RGBA, 2, 255, 0, 0, 51, 255, 0, 0, 20);
    EXPECT_PIXELS(GL_RGB, 0, 0, 2, 51, 0, 204, 0, 0, 255);
}

TEST(an_image_keeps_its_place_among_other_drawing)
{
    OPEN_CANVAS(0);
    glRecti(0, 0, 3, 1);
    DRAW_BYTES(GL_RGBA, 2, 5, 0, 0, 0, 6, 0, 0, 0);
    glColor3ub(7, 0, 0);
    glRecti(0, 0, 1, 1);
    EXPECT_PIXELS(GL_RGBA, 0, 0, 3, 7, 0, 0, 255, 6, 0, 0, 255, 255, 255, 255, 255);
}

TEST_LOOP(a_large_image_is_the_same_with_and_without_fragment_operations, 4)
{
    enum { SIDE = 200 };
    static GLubyte image[SIDE][SIDE][4], results[2][SIDE][SIDE][4];
    open_canvas((ChalkglFormat){.alpha_bits = 8 * (iteration % 2), .depth_bits = 24}, SIDE, SIDE);
    uint32_t seed = 5;
    for (size_t i = 0; i < sizeof image; i++)
        ((GLubyte *)image)[i] = random_bits(&seed);
    glPixelZoom(iteration < 2 ? 1 : 3, iteration < 2 ? 1 : 2);
    glWindowPos2i(-4, 9);
    glScissor(1, 0, SIDE - 3, SIDE - 1);
    glEnable(GL_SCISSOR_TEST);
    glBlendFunc(GL_DST_ALPHA, GL_ZERO);
    for (int tested = 0; tested < 2; tested++) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glRecti(0, 0, 50, 50);
        (tested ? glEnable : glDisable)(GL_DEPTH_TEST);
        glDrawPixels(SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, image);
        glDisable(GL_DEPTH_TEST);
        glEnable(GL_BLEND);
        glRecti(40, 40, 60, 60); /* shows the alpha that was stored */
        glDisable(GL_BLEND);
        glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, results[tested]);
    }
    expect_bytes("results", results[0], (const GLubyte *)results[1], sizeof results[0]);
    expect_bytes("corner", results[0][9][1], image[0][iteration < 2 ? 5 : 1], 3);
}

/* The source pixel whose rectangle holds a centre, taking in its low edge; -1 if none does. */
static int covering_pixel(double origin, double zoom, int size, int pixel)
{
    for (int n = 0; n < size; n++) {
        double a = origin + zoom * n, b = origin + zoom * (n + 1);
        if (fmin(a, b) <= pixel + 0.5 && pixel + 0.5 < fmax(a, b))
            return n;
    }
    return -1;
}

TEST(zoomed_pixels_cover_the_centres_inside_their_rectangles)
{
    enum { WIDTH = 13, HEIGHT = 5 };
    static const float zooms[] = {1, 2, 3, 5, 9, -1, -2, 0.5f, 0.25f, 1.5f, -0.75f, 0};
    OPEN_CANVAS(0);
    GLubyte image[HEIGHT][WIDTH], expected[SIZE][SIZE];
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        image[i / WIDTH][i % WIDTH] = i + 1;
    uint32_t seed = 1;
    for (int trial = 0; trial < 400; trial++) {
        float zoom_x = zooms[trial % COUNT_OF(zooms)];
        float zoom_y = zooms[random_bits(&seed) % COUNT_OF(zooms)];
        float x = (float)(random_bits(&seed) % 200) / 4 - 15;
        float y = (float)(random_bits(&seed) % 160) / 4 - 5;
        glClear(GL_COLOR_BUFFER_BIT);
        glWindowPos2f(x, y);
        glPixelZoom(zoom_x, zoom_y);
        glDrawPixels(WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, image);
        for (int i = 0; i < SIZE * SIZE; i++) {
            int column = covering_pixel(x, zoom_x, WIDTH, i % SIZE);
            int row = covering_pixel(y, zoom_y, HEIGHT, i / SIZE);
            expected[i / SIZE][i % SIZE] = column < 0 || row < 0 ? 0 : image[row][column];
        }
        expect_pixels(__LINE__, GL_RED, 0, 0, SIZE, expected[0], SIZE * SIZE);
    }
}

TEST(a_very_long_row_can_be_shrunk)
{
    enum { STEP = 1 << 14 };
    static GLubyte row[4 * STEP];
    for (int i = 0; i < 4; i++)
        row[i * STEP + STEP / 2] = i + 1;
    OPEN_CANVAS(0);
    glPixelZoom(1.0f / STEP, 1);
    draw_bytes(GL_RED, 4 * STEP, row, 4 * STEP);
    EXPECT_PIXELS(GL_RED, 0, 0, 5, 1, 2, 3, 4, 0);
}

TEST(wild_zooms_and_sizes_draw_only_what_shows)
{
    OPEN_CANVAS(0);
    glPixelZoom(NAN, INFINITY);
    DRAW_BYTES(GL_RED, 1, 9);
    EXPECT_PIXELS(GL_RED, 0, 0, 1, 0);
    glPixelZoom(1e30f, 1e30f);
    DRAW_BYTES(GL_RED, 2, 9, 8);
    EXPECT_PIXELS(GL_RED, SIZE - 1, SIZE - 1, 1, 9);
    glPixelZoom(1, 1);
    EXPECT_ERROR(GL_NO_ERROR, glCopyPixels(INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX, GL_COLOR));
    EXPECT_ERROR(GL_NO_ERROR, glCopyPixels(1, 1, INT32_MAX, INT32_MAX, GL_COLOR));
    EXPECT_ERROR(GL_NO_ERROR, glBitmap(1, 1, NAN, -1e30f, 0, 0, BYTES(0xff)));
}

TEST_LOOP(an_overlapping_copy_reads_before_it_writes, 2)
{
    OPEN_FULL_CANVAS();
    GLenum format = iteration ? GL_STENCIL_INDEX : GL_RED;
    DRAW_BYTES(format, 2, 1, 2, 3, 4, 5, 6);
    glWindowPos2i(1, 1);
    glCopyPixels(0, 0, 2, 3, iteration ? GL_STENCIL : GL_COLOR);
    EXPECT_PIXELS(format, 0, 0, 3, 1, 2, 0, 3, 1, 2, 5, 3, 4, 0, 5, 6);
}

TEST(a_copy_from_partly_outside_keeps_its_place)
{
    OPEN_CANVAS(0);
    DRAW_BYTES(GL_RED, 2, 1, 2);
    glWindowPos2i(0, 4);
    glPixelZoom(2, 1);
    glCopyPixels(-1, 0, 3, 1, GL_COLOR);
    EXPECT_PIXELS(GL_RED, 2, 4, 5, 1, 1, 2, 2, 0);
}

TEST_LOOP(a_bitmap_is_placed_by_its_origin_and_moves_the_raster_position, 2)
{
    OPEN_CANVAS(0);
    glRasterPos2i(3, 2);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 2);
    if (iteration)
        glNewList(1, GL_COMPILE);
    glBitmap(3, 2, 1, 2, 5, -1, BYTES(0xa0, 0xff, 0x7f));
    if (iteration) {
        glEndList();
        glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
        glCallList(1);
    }
    EXPECT_PIXELS(GL_RED, 1, 0, 5, 0, 255, 0, 255, 0, 0, 0, 255, 255, 0);
    EXPECT_STATE(GL_CURRENT_RASTER_POSITION, 8, 1, 0, 1);
}

TEST(bitmap_bits_may_be_reversed_and_skipped)
{
    OPEN_CANVAS(0);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 5);
    glBitmap(5, 1, 1, 0, 0, 0, BYTES(0x60, 0x02));
    EXPECT_PIXELS(GL_RED, 0, 0, 5, 255, 0, 0, 255, 0);
}

TEST(the_stipple_is_unpacked_and_packed_like_a_bitmap)
{
    OPEN_CANVAS(0);
    GLubyte mask[128] = {0xc1, 0, 0, 0x02, [127] = 0x80}, result[128];
    glPolygonStipple(mask);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glGetPolygonStipple(result);
    EXPECT_BYTES(result, 0x83, 0, 0, 0x40, [127] = 0x01);
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(0, 0, SIZE, SIZE);
    EXPECT_PIXELS(GL_RED, 0, 0, 3, 255, 255, 0);
}

TEST(a_list_unpacks_when_compiled_and_transfers_when_run)
{
    OPEN_CANVAS(0);
    GLubyte bytes[] = {1, 20, 40};
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glDrawPixels(2, 1, GL_RED, GL_UNSIGNED_BYTE, bytes);
    glDrawPixels(2, 1, GL_RED, GL_DOUBLE, bytes);
    EXPECT_ERROR(GL_NO_ERROR, glEndList());
    memset(bytes, 0, sizeof bytes);
    glPixelTransferf(GL_RED_SCALE, 2);
    EXPECT_ERROR(GL_INVALID_ENUM, glCallList(1));
    glPixelTransferf(GL_RED_SCALE, 1);
    EXPECT_PIXELS(GL_RED, 0, 0, 2, 40, 80);
}

TEST(feedback_gets_a_token_and_the_raster_position)
{
    OPEN_CANVAS(0);
    glRasterPos2i(2, 4);
    begin_feedback(GL_2D);
    glBitmap(1, 1, 0, 0, 1, 0, BYTES(0x80));
    DRAW_BYTES(GL_RED, 1, 9);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    glRasterPos2i(-1, 0);
    DRAW_BYTES(GL_RED, 1, 9);
    EXPECT_FEEDBACK(GL_BITMAP_TOKEN, 2, 4, GL_DRAW_PIXEL_TOKEN, 3, 4, GL_COPY_PIXEL_TOKEN, 3, 4);
    EXPECT_PIXELS(GL_RED, 2, 4, 2, 0, 0);
}

TEST_LOOP(accumulation_weighs_frames_and_returns_through_the_masks, 2)
{
    OPEN_CANVAS(.alpha_bits = 8, .accum_bits = 16, .samples = 4 * iteration);
    glClearAccum(0, 0.2f, 0, 0);
    glClear(GL_ACCUM_BUFFER_BIT);
    DRAW_BYTES(GL_RGBA, 1, 200, 0, 40, 80);
    glAccum(GL_ACCUM, 0.25f);
    DRAW_BYTES(GL_RGBA, 1, 20, 8, 40, 4);
    glAccum(GL_ACCUM, 0.5f);
    glAccum(GL_RETURN, 1);
    EXPECT_PIXELS(GL_RGBA, 0, 0, 1, 60, 55, 30, 22);
    glAccum(GL_LOAD, 1);
    glAccum(GL_MULT, -1);
    glAccum(GL_ADD, 1);
    glColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    glScissor(0, 0, 1, 1);
    glEnable(GL_SCISSOR_TEST);
    glAccum(GL_RETURN, 1.2f);
    EXPECT_PIXELS(GL_RGBA, 0, 0, 2, 234, 55, 255, 255, 0, 51, 0, 0);
}

TEST(accumulation_needs_its_buffer)
{
    OPEN_CANVAS(0);
    EXPECT_ERROR(GL_INVALID_ENUM, glAccum(GL_REPLACE, 1));
    EXPECT_ERROR(GL_INVALID_OPERATION, glAccum(GL_LOAD, 1));
    EXPECT_ERROR(GL_NO_ERROR, glClear(GL_ACCUM_BUFFER_BIT));
    EXPECT_STATE(GL_ACCUM_RED_BITS, 0);
}
