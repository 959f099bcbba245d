/* Formats, types, storage modes and pixel buffer objects. */
#include "canvas.h"

#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    GLenum format, type;
    union {
        GLubyte bytes[4];
        GLbyte signed_bytes[4];
        GLushort shorts[4];
        GLuint words[4];
        GLfloat floats[4];
    } pixel;
    int size;
    GLubyte rgba[4];
} Sample;

/* Fields of 1, 2, 3, 4, 5 and 6 bits step by 255, 85, 255/7, 17, 255/31 and 255/63. */
static const Sample samples[] = {
    {GL_RGB, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3}}, 3, {1, 2, 3, 255}},
    {GL_BGR, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3}}, 3, {3, 2, 1, 255}},
    {GL_BGRA, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3, 4}}, 4, {3, 2, 1, 4}},
    {GL_ABGR_EXT, GL_UNSIGNED_BYTE, {.bytes = {1, 2, 3, 4}}, 4, {4, 3, 2, 1}},
    {GL_GREEN, GL_UNSIGNED_BYTE, {.bytes = {9}}, 1, {0, 9, 0, 255}},
    {GL_ALPHA, GL_UNSIGNED_SHORT, {.shorts = {0x3333}}, 2, {0, 0, 0, 0x33}},
    {GL_RGBA, GL_BYTE, {.signed_bytes = {127, 63, 1, 10}}, 4, {255, 127, 3, 21}},
    {GL_RED, GL_UNSIGNED_INT, {.words = {0x66666666}}, 4, {0x66, 0, 0, 255}},
    {GL_BGR, GL_FLOAT, {.floats = {0.2f, 0.4f, 1}}, 12, {255, 102, 51, 255}},
    {GL_RGB, GL_FLOAT, {.floats = {0.2f, 0.4f, 1}}, 12, {51, 102, 255, 255}},
    {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, {.bytes = {7 << 5 | 1 << 2 | 2}}, 1, {255, 36, 170, 255}},
    {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, {.bytes = {2 << 6 | 1 << 3 | 7}}, 1, {255, 36, 170, 255}},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, {.shorts = {1 << 11 | 1 << 5 | 31}}, 2, {8, 4, 255, 255}},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, {.shorts = {31 << 11 | 1 << 5 | 1}}, 2, {8, 4, 255, 255}},
    {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, {.shorts = {0x1234}}, 2, {17, 34, 51, 68}},
    {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, {.shorts = {0x1234}}, 2, {34, 51, 68, 17}},
    {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, {.shorts = {31 << 11 | 1 << 1}}, 2, {255, 0, 8, 0}},
    {GL_RGBA, GL_UNSIGNED_SHORT_1_5_5_5_REV, {.shorts = {1 << 15 | 31}}, 2, {255, 0, 0, 255}},
    {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, {.words = {0x01020304}}, 4, {1, 2, 3, 4}},
    {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, {.words = {0x01020304}}, 4, {2, 3, 4, 1}},
    {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, {.words = {341u << 22 | 2}}, 4, {85, 0, 0, 170}},
    {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, {.words = {1 << 30 | 1023}}, 4, {255, 0, 0, 85}},
};

TEST_LOOP(each_type_unpacks_and_packs_as_its_table_says, COUNT_OF(samples))
{
    const Sample *sample = &samples[iteration];
    OPEN_FULL_CANVAS();
    glDrawPixels(1, 1, sample->format, sample->type, &sample->pixel);
    expect_pixels(__LINE__, GL_RGBA, 0, 0, 1, sample->rgba, 4);
    GLubyte packed[16];
    glReadPixels(0, 0, 1, 1, sample->format, sample->type, packed);
    expect_bytes("packed", packed, (const GLubyte *)&sample->pixel, sample->size);
}

TEST(luminance_spreads_when_drawn_and_is_a_clamped_sum_when_read)
{
    OPEN_FULL_CANVAS();
    DRAW_BYTES(GL_LUMINANCE_ALPHA, 2, 20, 7, 100, 8);
    EXPECT_PIXELS(GL_RGBA, 0, 0, 2, 20, 20, 20, 7, 100, 100, 100, 8);
    EXPECT_PIXELS(GL_LUMINANCE, 0, 0, 2, 60, 255);
    EXPECT_PIXELS(GL_LUMINANCE_ALPHA, 0, 0, 2, 60, 7, 255, 8);
}

/* `size` bytes that end where a page that faults begins. */
static GLubyte *guarded_bytes(size_t size)
{
    size_t page = sysconf(_SC_PAGESIZE);
    GLubyte *pages =
        mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert(pages != MAP_FAILED && size <= page && !mprotect(pages + page, page, PROT_NONE));
    return pages + page - size;
}

static const struct {
    GLenum format, type;
    int size;
} fast_formats[] = {
    {GL_RGB, GL_UNSIGNED_BYTE, 3},
    {GL_BGR, GL_UNSIGNED_BYTE, 3},
    {GL_RGBA, GL_UNSIGNED_BYTE, 4},
    {GL_BGRA, GL_UNSIGNED_BYTE, 4},
    {GL_LUMINANCE, GL_UNSIGNED_BYTE, 1},
    {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, 2},
    {GL_ALPHA, GL_UNSIGNED_BYTE, 1},
    {GL_ABGR_EXT, GL_UNSIGNED_INT_8_8_8_8, 4},
    {GL_RGB, GL_FLOAT, 12},
    {GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, 1},
    {GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 4},
    {GL_DEPTH_COMPONENT, GL_FLOAT, 4},
    {GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, 4},
};

/* Operations that are too small to change a value, but rule out the fast paths. */
static void take_general_path(bool general)
{
    glPixelTransferf(GL_RED_BIAS, general ? 1e-30f : 0);
    glPixelTransferf(GL_DEPTH_BIAS, general ? -1e-30f : 0);
    glPixelTransferi(GL_INDEX_OFFSET, general ? 1 << 16 : 0);
}

TEST_LOOP(fast_paths_equal_the_general_one_and_stay_inside_the_row, COUNT_OF(fast_formats))
{
    GLenum format = fast_formats[iteration].format, type = fast_formats[iteration].type;
    open_canvas((ChalkglFormat){.alpha_bits = 8, .depth_bits = 24, .stencil_bits = 8}, 300, 2);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    uint32_t seed = iteration;
    for (int width = 1; width < 300; width += width < 24 ? 1 : 37) {
        int size = width * fast_formats[iteration].size;
        GLubyte *given = guarded_bytes(size), *results[2][2];
        for (int i = 0; i < size; i++)
            given[i] = random_bits(&seed) % (format == GL_LUMINANCE ? 128 : 256);
        for (int i = 0; type == GL_FLOAT && i < size / 4; i++)
            ((GLfloat *)given)[i] = random_between(&seed, -0.1f, 1.1f);
        for (int drawn = 0; drawn < 2; drawn++) {
            take_general_path(drawn);
            glWindowPos2i(0, drawn);
            glDrawPixels(width, 1, format, type, given);
            for (int read = 0; read < 2; read++) {
                take_general_path(read);
                results[drawn][read] = guarded_bytes(size);
                glReadPixels(0, drawn, width, 1, format, type, results[drawn][read]);
                for (int i = 0; type == GL_FLOAT && i < size / 4; i++)
                    ((GLfloat *)results[drawn][read])[i] += 1e-10f; /* hides the bias on a zero */
                expect_bytes("results", results[drawn][read], results[0][0], size);
            }
        }
        if (format == GL_RGB && type != GL_FLOAT)
            expect_bytes("round trip", results[0][0], given, size);
    }
    expect_error("the transfers", GL_NO_ERROR);
}

TEST(unpacking_follows_row_length_skips_and_alignment)
{
    OPEN_FULL_CANVAS();
    GLubyte bytes[32];
    for (int i = 0; i < COUNT_OF(bytes); i++)
        bytes[i] = i;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 5);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 4);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStoref(GL_UNPACK_SKIP_PIXELS, 1.6f);
    glDrawPixels(2, 2, GL_RED, GL_UNSIGNED_BYTE, bytes);
    EXPECT_PIXELS(GL_RED, 0, 0, 2, 10, 11, 18, 19);
}

TEST(packing_leaves_the_gaps_and_what_is_outside_the_window)
{
    OPEN_FULL_CANVAS();
    DRAW_BYTES(GL_RED, 2, 1, 2, 3, 4);
    GLubyte bytes[12];
    memset(bytes, 9, sizeof bytes);
    glPixelStorei(GL_PACK_ALIGNMENT, 4);
    glReadPixels(-1, -1, 3, 3, GL_RED, GL_UNSIGNED_BYTE, bytes);
    EXPECT_BYTES(bytes, 9, 9, 9, 9, 9, 1, 2, 9, 9, 3, 4, 9);
}

TEST(bytes_are_swapped_within_elements_and_packed_pixels)
{
    OPEN_FULL_CANVAS();
    glPixelStorei(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_SHORT, &(GLushort){0x00ff});
    EXPECT_PIXELS(GL_RED, 0, 0, 1, 254); /* 0xff00 / 257 */
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &(GLuint){0x01020304});
    EXPECT_PIXELS(GL_RGBA, 0, 0, 1, 4, 3, 2, 1);
}

TEST(depth_and_stencil_share_a_word)
{
    OPEN_FULL_CANVAS();
    glStencilMask(0x0f);
    glDrawPixels(1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &(GLuint){0x123456ab});
    GLuint word = 0;
    glReadPixels(0, 0, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &word);
    ck_assert_uint_eq(word, 0x1234560b);
}

TEST(bad_formats_and_modes_get_their_errors)
{
    OPEN_CANVAS(0);
    GLuint pixel = 0;
    EXPECT_ERROR(GL_INVALID_VALUE, glDrawPixels(-1, 1, GL_RGB, GL_UNSIGNED_BYTE, &pixel));
    EXPECT_ERROR(GL_INVALID_ENUM, glDrawPixels(1, 1, GL_RGB8, GL_UNSIGNED_BYTE, &pixel));
    EXPECT_ERROR(GL_INVALID_ENUM, glDrawPixels(1, 1, GL_RGB, GL_DOUBLE, &pixel));
    EXPECT_ERROR(GL_INVALID_ENUM, glDrawPixels(1, 1, GL_RGB, GL_BITMAP, &pixel));
    EXPECT_ERROR(GL_INVALID_ENUM, glDrawPixels(1, 1, GL_DEPTH_STENCIL, GL_FLOAT, &pixel));
    EXPECT_ERROR(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE_3_3_2, &pixel));
    EXPECT_ERROR(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_BYTE, &pixel));
    EXPECT_ERROR(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_INT, &pixel));
    EXPECT_ERROR(GL_INVALID_OPERATION, glCopyPixels(0, 0, 1, 1, GL_DEPTH));
    EXPECT_ERROR(GL_INVALID_VALUE, glPixelStorei(GL_PACK_ALIGNMENT, 3));
    EXPECT_ERROR(GL_INVALID_VALUE, glPixelStorei(GL_UNPACK_SKIP_ROWS, -1));
    EXPECT_ERROR(GL_INVALID_ENUM, glPixelStorei(GL_RED_BIAS, 1));
    EXPECT_ERROR(GL_INVALID_ENUM, glPixelTransferf(GL_ZOOM_X, 1));
}

static void bind_new_buffer(GLenum target, int size, const void *data)
{
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, data, GL_STREAM_COPY);
}

TEST(pixel_buffers_are_read_and_written_at_an_offset)
{
    OPEN_FULL_CANVAS();
    bind_new_buffer(GL_PIXEL_UNPACK_BUFFER, 4, BYTES(1, 2, 3, 4));
    glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, (void *)1);
    bind_new_buffer(GL_PIXEL_PACK_BUFFER, 5, BYTES(9, 9, 9, 9, 9));
    glReadPixels(0, 0, 1, 1, GL_BGR, GL_UNSIGNED_BYTE, (void *)2);
    EXPECT_BYTES(glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY), 9, 9, 4, 3, 2);
    EXPECT_ERROR(GL_INVALID_OPERATION, glReadPixels(0, 0, 1, 1, GL_RED, GL_UNSIGNED_BYTE, NULL));
}

TEST(nothing_reaches_outside_a_pixel_buffer)
{
    OPEN_FULL_CANVAS();
    bind_new_buffer(GL_PIXEL_UNPACK_BUFFER, 16, NULL);
    bind_new_buffer(GL_PIXEL_PACK_BUFFER, 16, NULL);
    EXPECT_ERROR(GL_NO_ERROR, glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    EXPECT_ERROR(GL_INVALID_OPERATION, glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, (void *)1));
    EXPECT_ERROR(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_RED, GL_FLOAT, (void *)2));
    EXPECT_ERROR(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_RED, GL_BYTE, MAP_FAILED));
    EXPECT_ERROR(GL_INVALID_OPERATION, glDrawPixels(INT32_MAX, INT32_MAX, GL_RGBA, GL_FLOAT, NULL));
    EXPECT_ERROR(GL_INVALID_OPERATION, glReadPixels(0, 0, 17, 1, GL_RED, GL_BYTE, NULL));
    EXPECT_ERROR(GL_INVALID_OPERATION, glBitmap(9, 9, 0, 0, 0, 0, NULL));
    EXPECT_ERROR(GL_INVALID_OPERATION, glPolygonStipple(NULL));
    EXPECT_ERROR(GL_INVALID_OPERATION, glGetPolygonStipple(NULL));
    EXPECT_ERROR(GL_INVALID_OPERATION, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 5, NULL));
    EXPECT_ERROR(GL_INVALID_OPERATION,
                 glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 6, 0, GL_RGB, GL_BYTE, NULL));
    ck_assert_int_eq(level_parameter(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 0);
}

TEST(the_client_stack_keeps_storage_modes_and_buffers)
{
    OPEN_CANVAS(0);
    bind_new_buffer(GL_PIXEL_PACK_BUFFER, 1, NULL);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 7);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glPopClientAttrib();
    EXPECT_STATE(GL_UNPACK_IMAGE_HEIGHT, 0);
    EXPECT_STATE(GL_PIXEL_PACK_BUFFER_BINDING, 1);
}
