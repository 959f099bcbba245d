#include "recorder.h"

#define EXPECT_BYTES(actual, ...)                                                                  \
    ck_assert_mem_eq(actual, ((GLubyte[]){__VA_ARGS__}), sizeof((GLubyte[]){__VA_ARGS__}))

static void pack_tightly(void)
{
    start_recording();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
}

static void scale_row(GLenum format, int from, GLenum from_type, const void *in, int to,
                      GLenum to_type, void *out)
{
    ck_assert_int_eq(gluScaleImage(format, from, 1, from_type, in, to, 1, to_type, out), 0);
}

TEST(reducing_averages_and_enlarging_interpolates)
{
    GLubyte out[4], in_place[4] = {0, 100};
    scale_row(GL_RED, 3, GL_UNSIGNED_BYTE, (GLubyte[]){0, 90, 240}, 2, GL_UNSIGNED_BYTE, out);
    EXPECT_BYTES(out, 30, 190);
    scale_row(GL_RED, 2, GL_UNSIGNED_BYTE, in_place, 4, GL_UNSIGNED_BYTE, in_place);
    EXPECT_BYTES(in_place, 25, 25, 75, 75);
}

TEST(every_type_has_its_specified_layout)
{
    static const struct {
        GLenum type;
        int size;
        uint32_t bits; /* of full red, no green, and full blue with no alpha */
    } packed[] = {{GL_UNSIGNED_BYTE_3_3_2, 1, 0xe3},
                  {GL_UNSIGNED_BYTE_2_3_3_REV, 1, 0xc7},
                  {GL_UNSIGNED_SHORT_5_6_5, 2, 0xf81f},
                  {GL_UNSIGNED_SHORT_5_6_5_REV, 2, 0xf81f},
                  {GL_UNSIGNED_SHORT_4_4_4_4, 2, 0xf0f0},
                  {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, 0x0f0f},
                  {GL_UNSIGNED_SHORT_5_5_5_1, 2, 0xf83e},
                  {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, 0x7c1f},
                  {GL_UNSIGNED_INT_8_8_8_8, 4, 0xff00ff00},
                  {GL_UNSIGNED_INT_8_8_8_8_REV, 4, 0x00ff00ff},
                  {GL_UNSIGNED_INT_10_10_10_2, 4, 0xffc00ffc},
                  {GL_UNSIGNED_INT_2_10_10_10_REV, 4, 0x3ff003ff}};
    for (int i = 0; i < COUNT(packed); i++) {
        union {
            uint8_t byte;
            uint16_t half;
            uint32_t word;
        } pixel = {.word = 0};
        GLubyte back[4] = {0};
        GLenum format = i < 4 ? GL_RGB : GL_RGBA;
        scale_row(format, 1, GL_FLOAT, (float[]){1, -3, 2, NAN}, 1, packed[i].type, &pixel);
        int size = packed[i].size;
        ck_assert_uint_eq(size == 1   ? pixel.byte
                          : size == 2 ? pixel.half
                                      : pixel.word,
                          packed[i].bits);
        scale_row(format, 1, packed[i].type, &pixel, 1, GL_UNSIGNED_BYTE, back);
        EXPECT_BYTES(back, 255, 0, 255, 0);
    }
    GLint ints[2];
    scale_row(GL_LUMINANCE_ALPHA, 1, GL_BYTE, (GLbyte[]){127, -127}, 1, GL_INT, ints);
    ck_assert(ints[0] == INT32_MAX && ints[1] == -INT32_MAX);
    GLuint word;
    scale_row(GL_ALPHA, 1, GL_UNSIGNED_SHORT, (GLushort[]){0x1234}, 1, GL_UNSIGNED_INT, &word);
    ck_assert_uint_eq(word, 0x12341234);
    GLshort index;
    scale_row(GL_COLOR_INDEX, 1, GL_UNSIGNED_BYTE, (GLubyte[]){7}, 1, GL_SHORT, &index);
    ck_assert_int_eq(index, 7);
}

TEST(pixel_store_modes_apply_on_both_sides)
{
    GLushort in[] = {9, 9, 9, 9, 9, 0xffff, 0x0100, 9, 9, 0, 0x0200, 9}, out[12] = {0};
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glPixelStorei(GL_UNPACK_SWAP_BYTES, 1);
    glPixelStorei(GL_PACK_ROW_LENGTH, 5);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 2);
    gluScaleImage(GL_RED, 2, 2, GL_UNSIGNED_SHORT, in, 2, 2, GL_UNSIGNED_SHORT, out);
    ck_assert_mem_eq(out, ((GLushort[12]){[2] = 0xffff, [3] = 1, [9] = 2}), sizeof out);
}

TEST(bitmaps_follow_the_bit_order)
{
    GLubyte out = 0x01;
    glPixelStorei(GL_UNPACK_LSB_FIRST, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 7);
    scale_row(GL_COLOR_INDEX, 4, GL_BITMAP, (GLubyte[]){0x80, 0x05}, 4, GL_BITMAP, &out);
    ck_assert_uint_eq(out, 0xd1);
}

TEST_LOOP(halving_bytes_equals_the_general_filter, 4)
{
    const GLenum formats[] = {GL_RED, GL_LUMINANCE_ALPHA, GL_BGR, GL_RGBA};
    uint32_t seed = iteration;
    GLubyte bytes[14 * 10 * 4], fast[7 * 5 * 4] = {0}, general[7 * 5 * 4] = {0};
    GLushort shorts[COUNT(bytes)];
    for (int i = 0; i < COUNT(bytes); i++)
        shorts[i] = 257 * (bytes[i] = random_bits(&seed));
    pack_tightly();
    GLenum format = formats[iteration];
    gluScaleImage(format, 14, 10, GL_UNSIGNED_BYTE, bytes, 7, 5, GL_UNSIGNED_BYTE, fast);
    gluScaleImage(format, 14, 10, GL_UNSIGNED_SHORT, shorts, 7, 5, GL_UNSIGNED_BYTE, general);
    ck_assert_mem_eq(fast, general, sizeof fast);
    int n = iteration + 1;
    ck_assert_int_eq(fast[0], (bytes[0] + bytes[n] + bytes[14 * n] + bytes[15 * n] + 2) / 4);
}

static GLint build(int width, int height, const void *data)
{
    return gluBuild2DMipmaps(GL_TEXTURE_2D, 1, width, height, GL_RED, GL_UNSIGNED_BYTE, data);
}

TEST(mipmaps_average_down_to_one_texel)
{
    start_recording();
    recording.texel_bytes = 1;
    ck_assert_int_eq(build(4, 2, (GLubyte[]){0, 4, 100, 100, 8, 12, 200, 200}), 0);
    EXPECT_BYTES(recording.levels[1].bytes, 6, 150);
    EXPECT_BYTES(recording.levels[2].bytes, 78);
    ck_assert(recording.levels[0].alignment == 4 && recording.levels[1].alignment == 1);
    ck_assert_int_eq(recording.levels[3].size[0], 0);
    GLint alignment;
    glGetIntegerv(GL_UNPACK_ALIGNMENT, &alignment);
    ck_assert_int_eq(alignment, 4);

    pack_tightly();
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 2);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    GLubyte layers[] = {9, 9, 9, 9, 10, 20, 9, 9, 30, 60};
    gluBuild3DMipmaps(GL_TEXTURE_3D, 1, 2, 1, 2, GL_RED, GL_UNSIGNED_BYTE, layers);
    EXPECT_BYTES(recording.levels[1].bytes, 30);
    gluBuild1DMipmaps(GL_TEXTURE_1D, 1, 8, GL_RED, GL_UNSIGNED_BYTE, layers);
    EXPECT_BYTES(recording.levels[1].bytes, 9, 9, 15, 9);
}

TEST(sizes_go_to_the_nearest_power_of_two_that_fits)
{
    static const GLubyte black[300 * 40];
    static const int sizes[][4] = {{3, 5, 4, 4}, {47, 48, 32, 64}, {300, 40, 64, 8}, {1, 1, 1, 1}};
    for (int i = 0; i < COUNT(sizes); i++) {
        pack_tightly();
        build(sizes[i][0], sizes[i][1], black);
        ck_assert_mem_eq(recording.levels[0].size, &sizes[i][2], 2 * sizeof(int));
    }
}

TEST(a_range_of_levels_loads_only_those)
{
    static const GLubyte black[8 * 8];
    start_recording();
    const GLenum type = GL_UNSIGNED_BYTE;
    ck_assert(!gluBuild2DMipmapLevels(GL_TEXTURE_2D, 1, 8, 8, GL_RED, type, 2, 3, 4, black));
    for (int level = 0; level < 7; level++)
        ck_assert_int_eq(recording.levels[level].size[0], level == 3 ? 4 : level == 4 ? 2 : 0);
    ck_assert_int_eq(gluBuild1DMipmapLevels(GL_TEXTURE_1D, 1, 8, GL_RED, type, 2, 1, 4, black),
                     GLU_INVALID_VALUE);
    ck_assert_int_eq(
        gluBuild3DMipmapLevels(GL_TEXTURE_3D, 1, 4, 4, 4, GL_RED, type, 0, 0, 3, black),
        GLU_INVALID_VALUE);
}

TEST(bad_images_are_refused)
{
    GLubyte data[64] = {0};
    ck_assert_int_eq(build(0, 4, data), GLU_INVALID_VALUE);
    ck_assert_int_eq(build(4, 4, NULL), GLU_INVALID_VALUE);
    ck_assert_int_eq(gluBuild1DMipmaps(GL_TEXTURE_1D, 3, 4, 3, GL_BYTE, data), GLU_INVALID_ENUM);
    ck_assert_int_eq(gluBuild1DMipmaps(GL_TEXTURE_1D, 3, 4, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, data),
                     GLU_INVALID_OPERATION);
    ck_assert_int_eq(gluScaleImage(GL_RGB, 1, 1, GL_BITMAP, data, 1, 1, GL_BYTE, data),
                     GLU_INVALID_ENUM);
    for (int failing = 1;; failing++) {
        fail_allocation(failing);
        GLint error = build(5, 6, data);
        bool failed = allocation_has_failed();
        ck_assert_int_eq(error, failed ? GLU_OUT_OF_MEMORY : 0);
        if (!error)
            break;
    }
}
