/* Float, signed, integer, packed and sRGB formats: what they store, and what comes back. */
#include "canvas.h"

static void define_row(GLenum internal, int width, GLenum format, GLenum type, const void *pixels)
{
    NO_ERROR(glTexImage2D(GL_TEXTURE_2D, 0, internal, width, 1, 0, format, type, pixels));
}

static const GLfloat *floats_of(int level)
{
    static GLfloat floats[4 * 300];
    NO_ERROR(glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_FLOAT, floats));
    return floats;
}

/* What is left of -0.5, 0.25, 3 and 2/3. */
static const struct {
    GLenum format, type;
    int red_bits;
    GLfloat kept[4];
} reals[] = {
    {GL_R8, GL_UNSIGNED_NORMALIZED, 8, {0, 0, 0, 1}},
    {GL_RG16, GL_UNSIGNED_NORMALIZED, 16, {0, 16384 / 65535.0f, 0, 1}},
    {GL_RGB16, GL_UNSIGNED_NORMALIZED, 16, {0, 16384 / 65535.0f, 1, 1}},
    {GL_RGB10, GL_UNSIGNED_NORMALIZED, 10, {0, 256 / 1023.0f, 1, 1}},
    {GL_RGB10_A2, GL_UNSIGNED_NORMALIZED, 10, {0, 256 / 1023.0f, 1, 2 / 3.0f}},
    {GL_SRGB8_ALPHA8, GL_UNSIGNED_NORMALIZED, 8, {0, 64 / 255.0f, 1, 2 / 3.0f}},
    {GL_RG8_SNORM, GL_SIGNED_NORMALIZED, 8, {-64 / 127.0f, 32 / 127.0f, 0, 1}},
    {GL_RGBA8_SNORM, GL_SIGNED_NORMALIZED, 8, {-64 / 127.0f, 32 / 127.0f, 1, 85 / 127.0f}},
    {GL_RGB16_SNORM, GL_SIGNED_NORMALIZED, 16, {-16384 / 32767.0f, 8192 / 32767.0f, 1, 1}},
    {GL_R16F, GL_FLOAT, 16, {-0.5f, 0, 0, 1}},
    {GL_RGB16F, GL_FLOAT, 16, {-0.5f, 0.25f, 3, 1}},
    {GL_RGBA16F, GL_FLOAT, 16, {-0.5f, 0.25f, 3, 1365 / 2048.0f}},
    {GL_RG32F, GL_FLOAT, 32, {-0.5f, 0.25f, 0, 1}},
    {GL_RGB32F, GL_FLOAT, 32, {-0.5f, 0.25f, 3, 1}},
    {GL_RGBA32F, GL_FLOAT, 32, {-0.5f, 0.25f, 3, 2 / 3.0f}},
    {GL_R11F_G11F_B10F, GL_FLOAT, 11, {0, 0.25f, 3, 1}},
    {GL_RGB9_E5, GL_FLOAT, 9, {0, 0.25f, 3, 1}},
    {GL_ALPHA32F_ARB, GL_NONE, 0, {0, 0, 0, 2 / 3.0f}},
    {GL_LUMINANCE_ALPHA16F_ARB, GL_NONE, 0, {-0.5f, 0, 0, 1365 / 2048.0f}},
};

TEST_LOOP(a_format_keeps_what_it_can_through_uploads_mipmaps_blits_and_copies, COUNT_OF(reals))
{
    OPEN_CANVAS(0);
    enum { WIDTH = 275 }; /* odd, and more than two spans */
    GLenum format = reals[iteration].format;
    const GLfloat *kept = reals[iteration].kept;
    GLfloat row[WIDTH][4];
    for (int x = 0; x < WIDTH; x++)
        memcpy(row[x], FLOATS(-0.5f, 0.25f, 3, 2 / 3.0f), sizeof *row);
    GLuint texture = bind_new_texture(GL_TEXTURE_2D);
    define_row(format, WIDTH, GL_RGBA, GL_FLOAT, row);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE),
                     reals[iteration].red_bits);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_TYPE), reals[iteration].type);
    expect_floats("uploaded", floats_of(0) + 4 * (WIDTH - 1), kept, 4);
    glGenerateMipmap(GL_TEXTURE_2D);
    expect_floats("filtered", floats_of(8), kept, 4);

    GLuint source = bind_new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    if (format == GL_RGB9_E5) {
        EXPECT_STATUS(INCOMPLETE_ATTACHMENT);
        return;
    }
    bind_new_framebuffer();
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGBA32F, 0, 2);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
    glBlitFramebuffer(0, 0, WIDTH, 1, 0, 0, 2, 2, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source + 1);
    NO_ERROR(glReadPixels(1, 1, 1, 1, GL_RGBA, GL_FLOAT, row));
    expect_floats("blitted", *row, kept, 4);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, format, 0, 0, 1, 1, 0);
    expect_floats("copied", floats_of(0), kept, 4);
}

TEST_LOOP(narrow_pixels_gain_and_lose_channels_at_every_width, 20)
{
    OPEN_CANVAS(0);
    int width = iteration + 1;
    GLushort reds[21], pairs[21][2], again[21] = {0};
    GLbyte bytes[21][4];
    for (int x = 0; x < width; x++)
        reds[x] = 0x1234 + 0x101 * x;
    define_row(GL_R16, width, GL_RED, GL_UNSIGNED_SHORT, reds);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RG, GL_UNSIGNED_SHORT, pairs);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_SHORT, again);
    define_row(GL_RGBA8I, width, GL_RG_INTEGER, GL_BYTE, reds);
    NO_ERROR(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA_INTEGER, GL_BYTE, bytes));
    for (int x = 0; x < width; x++) {
        ck_assert(pairs[x][0] == reds[x] && pairs[x][1] == 0 && again[x] == reds[x]);
        ck_assert(memcmp(bytes[x], &reds[x], 2) == 0 && bytes[x][2] == 0 && bytes[x][3] == 1);
    }
    ck_assert_uint_eq(again[width], 0);
}

TEST(every_finite_half_has_its_value_and_ties_round_to_even)
{
    OPEN_CANVAS(0);
    enum { WIDTH = 31, HEIGHT = 1024, COUNT = WIDTH * HEIGHT };
    static GLhalf halves[COUNT];
    static GLfloat floats[COUNT];
    for (int i = 0; i < COUNT; i++)
        halves[i] = i | 0x8000;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R16F, WIDTH, HEIGHT, 0, GL_RED, GL_HALF_FLOAT, halves);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, floats);
    int wrong = 0;
    for (int i = 0; i < COUNT; i++) {
        int exponent = i < 1024 ? -24 : i / 1024 - 25;
        wrong += floats[i] != -ldexpf((float)(i < 1024 ? i : 1024 + i % 1024), exponent);
        floats[i] -= ldexpf(0.5f, exponent);
    }
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, WIDTH, HEIGHT, GL_RED, GL_FLOAT, floats);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_HALF_FLOAT, halves);
    for (int i = 0; i < COUNT; i++)
        wrong += halves[i] != ((i + i % 2) | 0x8000);
    ck_assert_int_eq(wrong, 0);
}

TEST(packed_floats_have_the_bits_of_the_specification)
{
    OPEN_CANVAS(0);
    GLuint words[2];
    define_row(GL_RGB32F, 2, GL_RGB, GL_FLOAT, FLOATS(1, 1.5f, 2, -1, 1e9f, INFINITY));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV, words);
    ck_assert_uint_eq(words[0], 15u << 6 | (15u << 6 | 32) << 11 | 16u << 27);
    ck_assert_uint_eq(words[1], (30u << 6 | 63) << 11 | 31u << 27);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, words);
    ck_assert_uint_eq(words[0], 128u | 192u << 9 | 256u << 18 | 17u << 27);
    ck_assert_uint_eq(words[1], 511u << 9 | 511u << 18 | 31u << 27);
    define_row(GL_RGB16F, 1, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, words);
    EXPECT_FLOATS(floats_of(0), 1, 1.5f, 2, 1);
    BAD_OPERATION(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_INT_5_9_9_9_REV, words));
}

TEST(signed_bytes_have_an_exact_zero_in_signed_and_float_formats)
{
    OPEN_CANVAS(0);
    static const GLbyte given[] = {-128, -127, 0, 127};
    define_row(GL_RGBA8_SNORM, 1, GL_RGBA, GL_BYTE, given);
    EXPECT_FLOATS(floats_of(0), -1, -1, 0, 1);
    define_row(GL_RGBA16F, 1, GL_RGBA, GL_BYTE, given);
    GLbyte fetched[4];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_BYTE, fetched);
    EXPECT_BYTES(fetched, 129, 129, 0, 127);
}

static const struct {
    GLenum format;
    GLint kept[4];
} integers[] = {
    {GL_RGBA8I, {-128, 127, 127, -2}},  {GL_RGB8UI, {0, 255, 255, 1}},
    {GL_RG16I, {-32768, 300, 0, 1}},    {GL_RGBA16UI, {0, 300, 65535, 0}},
    {GL_R32I, {-70000, 0, 0, 1}},       {GL_RGBA32UI, {0, 300, 70000, 0}},
    {GL_RGB10_A2UI, {0, 300, 1023, 0}}, {GL_ALPHA16I_EXT, {0, 0, 0, -2}},
};

TEST_LOOP(integers_are_clamped_to_their_format_and_escape_pixel_transfer, COUNT_OF(integers))
{
    OPEN_CANVAS(0);
    glPixelTransferf(GL_GREEN_SCALE, 0);
    GLint values[4] = {-70000, 300, 70000, -2};
    define_row(integers[iteration].format, 1, GL_RGBA_INTEGER, GL_INT, values);
    NO_ERROR(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA_INTEGER, GL_INT, values));
    ck_assert_mem_eq(values, integers[iteration].kept, sizeof values);
    BAD_OPERATION(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_INT, values));
    BAD_OPERATION(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_INT, values));
    BAD_ENUM(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA_INTEGER, GL_FLOAT, values));
    BAD_OPERATION(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1));
    BAD_OPERATION(glGenerateMipmap(GL_TEXTURE_2D));
    BAD_OPERATION(glReadPixels(0, 0, 1, 1, GL_RGBA_INTEGER, GL_INT, values));
    BAD_OPERATION(glDrawPixels(1, 1, GL_RGBA_INTEGER, GL_INT, values));
}

TEST(srgb_mipmaps_are_filtered_in_linear_light)
{
    OPEN_CANVAS(0);
    define_row(GL_SRGB8_ALPHA8, 2, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(0, 9, 0, 0, 255, 9, 0, 200));
    glGenerateMipmap(GL_TEXTURE_2D);
    GLubyte mean[4];
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, mean);
    EXPECT_BYTES(mean, 188, 9, 0, 100);
}

TEST(float_depths_keep_small_values_beside_their_stencil_values)
{
    OPEN_CANVAS(0);
    struct {
        GLfloat depth;
        GLuint stencil;
    } pixels[2] = {{1e-20f, 0x1205}, {7, 9}};
    const GLenum type = GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
    define_row(GL_DEPTH32F_STENCIL8, 2, GL_DEPTH_STENCIL, type, pixels);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, type, pixels);
    ck_assert(pixels[0].depth == 1e-20f && pixels[0].stencil == 5);
    ck_assert(pixels[1].depth == 1 && pixels[1].stencil == 9);
    GLuint words[2];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, words);
    ck_assert(words[0] == 5 && words[1] == 0xffffff09);
}

TEST(reading_clamps_only_as_asked)
{
    OPEN_CANVAS(0);
    bind_new_framebuffer();
    attach_new(GL_COLOR_ATTACHMENT0, GL_RGBA16F, 0, 4);
    glWindowPos2i(0, 0);
    glPixelZoom(2, 2);
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, FLOATS(-1, 0.5f, 8, 1));
    GLfloat color[4];
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_FLOAT, color);
    EXPECT_FLOATS(color, -1, 0.5f, 8, 1);
    glClampColor(GL_CLAMP_READ_COLOR, GL_TRUE);
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_FLOAT, color);
    EXPECT_FLOATS(color, 0, 0.5f, 1, 1);
    EXPECT_STATE(GL_IMPLEMENTATION_COLOR_READ_TYPE, GL_HALF_FLOAT);
    EXPECT_STATE(GL_RED_BITS, 16);
}

TEST(the_core_profile_lacks_the_classic_formats_and_parameters)
{
    open_core();
    BAD_OPERATION(glBindTexture(GL_TEXTURE_2D, 7));
    bind_new_texture(GL_TEXTURE_2D);
    BAD_VALUE(glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_RED, GL_FLOAT, NULL));
    BAD_VALUE(glTexImage2D(GL_TEXTURE_2D, 0, 3, 1, 1, 0, GL_RED, GL_FLOAT, NULL));
    BAD_VALUE(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 3, 1, GL_RED, GL_FLOAT, NULL));
    BAD_ENUM(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP));
    BAD_ENUM(glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE));
}
