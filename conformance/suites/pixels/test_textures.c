/* Texture images, objects and mipmaps. */
#include "canvas.h"

static void define_red(int level, int width, int height, int border, const GLubyte *reds)
{
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGB, width, height, border, GL_RED, GL_UNSIGNED_BYTE,
                 reds);
}

static const GLubyte *reds_of(GLenum target, int level)
{
    static GLubyte reds[1 << 12];
    glGetTexImage(target, level, GL_RED, GL_UNSIGNED_BYTE, reds);
    expect_error("the texture commands", GL_NO_ERROR);
    return reds;
}

static const struct {
    GLenum format, reported;
    GLubyte fetched[4];
    int red_bits, alpha_bits, luminance_bits;
} internal_formats[] = {
    {GL_ALPHA4, GL_ALPHA4, {0, 0, 0, 4}, 0, 8, 0},
    {1, 1, {1, 0, 0, 255}, 0, 0, 8},
    {GL_LUMINANCE6_ALPHA2, GL_LUMINANCE6_ALPHA2, {1, 0, 0, 4}, 0, 8, 8},
    {GL_LUMINANCE16_ALPHA16, GL_LUMINANCE16_ALPHA16, {1, 0, 0, 4}, 0, 16, 16},
    {GL_INTENSITY, GL_INTENSITY, {1, 0, 0, 255}, 0, 0, 0},
    {GL_R3_G3_B2, GL_R3_G3_B2, {1, 2, 3, 255}, 8, 0, 0},
    {GL_COMPRESSED_RGBA, GL_RGBA, {1, 2, 3, 4}, 8, 8, 0},
};

TEST_LOOP(a_texture_keeps_the_components_of_its_format, COUNT_OF(internal_formats))
{
    OPEN_CANVAS(0);
    const GLenum target = GL_TEXTURE_1D;
    __auto_type expected = &internal_formats[iteration];
    glTexImage1D(target, 0, expected->format, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4));
    GLubyte fetched[4];
    glGetTexImage(target, 0, GL_RGBA, GL_UNSIGNED_BYTE, fetched);
    expect_bytes("fetched", fetched, expected->fetched, 4);
    ck_assert_int_eq(level_parameter(target, 0, GL_TEXTURE_INTERNAL_FORMAT), expected->reported);
    ck_assert_int_eq(level_parameter(target, 0, GL_TEXTURE_RED_SIZE), expected->red_bits);
    ck_assert_int_eq(level_parameter(target, 0, GL_TEXTURE_ALPHA_SIZE), expected->alpha_bits);
    ck_assert_int_eq(level_parameter(target, 0, GL_TEXTURE_LUMINANCE_SIZE),
                     expected->luminance_bits);
}

TEST(offsets_count_from_inside_the_border)
{
    OPEN_CANVAS(0);
    DRAW_BYTES(GL_RED, 1, 77);
    define_red(0, 3, 3, 1, BYTES(1, 2, 3, 4, 5, 6, 7, 8, 9));
    glTexSubImage2D(GL_TEXTURE_2D, 0, -1, 0, 2, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(40, 50));
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 0, 0, 1, 1);
    EXPECT_BYTES(reds_of(GL_TEXTURE_2D, 0), 1, 2, 3, 40, 50, 6, 7, 8, 77);
    EXPECT_ERROR(GL_INVALID_VALUE, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, -2, 0, 0, 0, 1, 1));
    EXPECT_ERROR(GL_INVALID_VALUE, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 1, 0, 0, 1, 2));
    EXPECT_ERROR(GL_INVALID_VALUE, glCopyTexSubImage2D(GL_TEXTURE_2D, 0, INT32_MAX, 0, 0, 0, 2, 1));
    EXPECT_ERROR(GL_INVALID_OPERATION, glCopyTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 0, 0, 1, 1));
}

TEST_LOOP(slices_follow_the_image_height_and_skip, 2)
{
    OPEN_CANVAS(0);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 2);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 2, 1, 2, 0, GL_RED, GL_UNSIGNED_BYTE,
                 BYTES(0, 1, 2, 3, 4, 5, 6, 7, 8, 9));
    glEndList();
    if (iteration) {
        glBindTexture(GL_TEXTURE_3D, 5);
        glCallList(1);
    }
    EXPECT_BYTES(reds_of(GL_TEXTURE_3D, 0), 4, 5, 8, 9);
}

TEST(sizes_past_the_limits_are_refused_and_proxies_say_so)
{
    OPEN_CANVAS(0);
    const GLenum proxy = GL_PROXY_TEXTURE_2D;
    glTexImage2D(proxy, 0, GL_RGBA, 8194, 8194, 1, GL_RGBA, GL_BYTE, NULL);
    ck_assert_int_eq(level_parameter(proxy, 0, GL_TEXTURE_WIDTH), 8194);
    EXPECT_ERROR(GL_NO_ERROR, glTexImage2D(proxy, 0, GL_RGBA, 8193, 1, 0, GL_RGBA, GL_BYTE, NULL));
    ck_assert_int_eq(level_parameter(proxy, 0, GL_TEXTURE_WIDTH), 0);
    EXPECT_ERROR(GL_INVALID_VALUE, define_red(0, INT32_MAX, INT32_MAX, 0, BYTES(0)));
    EXPECT_ERROR(GL_INVALID_VALUE, define_red(1, 4097, 1, 0, BYTES(0)));
    EXPECT_ERROR(GL_INVALID_VALUE, define_red(14, 1, 1, 0, BYTES(0)));
    EXPECT_ERROR(GL_INVALID_VALUE, define_red(0, 1, 1, 1, BYTES(0)));
    glNewList(1, GL_COMPILE);
    define_red(0, 1 << 20, 1 << 10, 0, BYTES(0));
    EXPECT_ERROR(GL_NO_ERROR, glEndList());
    EXPECT_ERROR(GL_INVALID_VALUE, glCallList(1));
}

TEST(a_mipmap_texel_is_the_rounded_mean_of_four)
{
    enum { WIDTH = 44, HEIGHT = 4 };
    OPEN_CANVAS(0);
    GLubyte base[HEIGHT][WIDTH][4], expected[HEIGHT / 2][WIDTH / 2][4], level[sizeof expected];
    uint32_t seed = 9;
    for (size_t i = 0; i < sizeof base; i++)
        ((GLubyte *)base)[i] = random_bits(&seed);
    for (int y = 0; y < HEIGHT; y += 2)
        for (int x = 0; x < WIDTH; x += 2)
            for (int c = 0; c < 4; c++)
                expected[y / 2][x / 2][c] = (base[y][x][c] + base[y][x + 1][c] + base[y + 1][x][c] +
                                             base[y + 1][x + 1][c] + 2) /
                                            4;
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, base);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, level);
    expect_bytes("level 1", level, (const GLubyte *)expected, sizeof expected);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 5, GL_TEXTURE_WIDTH), 1);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_2D, 6, GL_TEXTURE_WIDTH), 0);
}

TEST(mipmaps_are_made_of_odd_sizes_borders_and_volumes)
{
    OPEN_CANVAS(0);
    define_red(0, 5, 1, 0, BYTES(0, 40, 80, 120, 160));
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT_BYTES(reds_of(GL_TEXTURE_2D, 1), 30, 130);
    define_red(0, 4, 3, 1, BYTES(1, 10, 20, 2, 3, 30, 50, 4, 5, 60, 80, 6));
    glGenerateMipmap(GL_TEXTURE_2D);
    EXPECT_BYTES(reds_of(GL_TEXTURE_2D, 1), 1, 15, 2, 3, 40, 4, 5, 70, 6);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 2, 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE,
                 BYTES(0, 8, 16, 24, 32, 40, 48, 56));
    glGenerateMipmap(GL_TEXTURE_3D);
    EXPECT_BYTES(reds_of(GL_TEXTURE_3D, 1), 28);
    EXPECT_ERROR(GL_INVALID_OPERATION, glGenerateMipmap(GL_TEXTURE_CUBE_MAP));
}

/* An incomplete texture leaves the polygon white. */
static void expect_textured(GLubyte red)
{
    glRecti(0, 0, 1, 1);
    EXPECT_PIXELS(GL_RED, 0, 0, 1, red);
}

TEST(a_texture_is_used_only_when_it_is_complete)
{
    OPEN_CANVAS(0);
    glEnable(GL_TEXTURE_2D);
    define_red(0, 2, 1, 0, BYTES(9, 9));
    expect_textured(255);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
    expect_textured(9);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
    glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, BYTES(7));
    expect_textured(255);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    expect_textured(7);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, INT32_MAX);
    expect_textured(255);
}

TEST(drawing_uses_the_image_that_the_texture_had_at_the_time)
{
    OPEN_CANVAS(0);
    glEnable(GL_TEXTURE_2D);
    GLuint name = 3;
    glBindTexture(GL_TEXTURE_2D, name);
    for (int x = 0; x < 3; x++) {
        define_red(0, 1, 1, 0, BYTES(10 + x));
        glRecti(x, 0, x + 1, 1);
    }
    glDeleteTextures(1, &name);
    glRecti(3, 0, 4, 1);
    EXPECT_PIXELS(GL_RED, 0, 0, 4, 10, 11, 12, 255);
    EXPECT_STATE(GL_TEXTURE_BINDING_2D, 0);
}

TEST(a_new_texture_shows_nothing_of_a_deleted_one)
{
    enum { SIDE = 256 };
    static GLubyte reds[SIDE * SIDE];
    OPEN_CANVAS(0);
    GLuint name = 1;
    glBindTexture(GL_TEXTURE_2D, name);
    define_red(0, SIDE, SIDE, 0, memset(reds, 9, sizeof reds));
    glDeleteTextures(1, &name);
    define_red(0, SIDE, SIDE, 0, NULL);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, reds);
    ck_assert_ptr_null(memchr(reds, 9, sizeof reds));
}

TEST(a_name_becomes_a_texture_of_one_kind_when_it_is_bound)
{
    OPEN_CANVAS(0);
    GLuint name;
    glGenTextures(1, &name);
    ck_assert(!glIsTexture(name));
    glBindTexture(GL_TEXTURE_RECTANGLE, name);
    ck_assert(glIsTexture(name));
    EXPECT_ERROR(GL_INVALID_OPERATION, glBindTexture(GL_TEXTURE_2D, name));
    EXPECT_ERROR(GL_INVALID_ENUM,
                 glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT));
    glNewList(1, GL_COMPILE);
    glPrioritizeTextures(1, &name, FLOATS(0.25f));
    glEndList();
    glCallList(1);
    GLfloat priority;
    glGetTexParameterfv(GL_TEXTURE_RECTANGLE, GL_TEXTURE_PRIORITY, &priority);
    EXPECT_FLOATS(&priority, 0.25f);
}

TEST(the_attribute_stack_keeps_bindings_parameters_and_units)
{
    OPEN_CANVAS(0);
    GLuint doomed = 2;
    glBindTexture(GL_TEXTURE_1D, doomed);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTranslatef(2, 0, 0);
    glTexGenfv(GL_S, GL_EYE_PLANE, FLOATS(1, 0, 0, 0));
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 3);
    glTexGenfv(GL_S, GL_EYE_PLANE, FLOATS(0, 0, 0, 0));
    glBindTexture(GL_TEXTURE_2D, 0);
    glDeleteTextures(1, &doomed);
    glActiveTexture(GL_TEXTURE2);
    glPopAttrib();
    EXPECT_STATE(GL_ACTIVE_TEXTURE, GL_TEXTURE0);
    EXPECT_STATE(GL_TEXTURE_BINDING_2D, 1);
    EXPECT_STATE(GL_TEXTURE_BINDING_1D, 0);
    GLfloat values[4];
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, values);
    EXPECT_FLOATS(values, -1000);
    glGetTexGenfv(GL_S, GL_EYE_PLANE, values);
    EXPECT_FLOATS(values, 1, 0, 0, -2);
}
