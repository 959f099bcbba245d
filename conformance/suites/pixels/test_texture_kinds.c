/* Array, buffer, multisample and immutable textures, sampler objects, and the image units. */
#include "canvas.h"

static const GLubyte *reds_at(GLenum target, int level)
{
    static GLubyte reds[64];
    NO_ERROR(glGetTexImage(target, level, GL_RED, GL_UNSIGNED_BYTE, reds));
    return reds;
}

TEST(the_layers_of_an_array_are_filtered_apart)
{
    OPEN_CANVAS(0);
    const GLubyte *reds = BYTES(10, 20, 30, 40, 50, 70);
    glTexImage2D(GL_TEXTURE_1D_ARRAY, 0, GL_R8, 2, 3, 0, GL_RED, GL_UNSIGNED_BYTE, reds);
    glTexSubImage2D(GL_TEXTURE_1D_ARRAY, 0, 1, 1, 1, 2, GL_RED, GL_UNSIGNED_BYTE, BYTES(90, 110));
    glGenerateMipmap(GL_TEXTURE_1D_ARRAY);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_1D_ARRAY, 1, GL_TEXTURE_HEIGHT), 3);
    EXPECT_BYTES(reds_at(GL_TEXTURE_1D_ARRAY, 1), 15, 60, 80);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R16, 1, 2, 3, 0, GL_RED, GL_UNSIGNED_BYTE, reds);
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY);
    EXPECT_BYTES(reds_at(GL_TEXTURE_2D_ARRAY, 1), 15, 35, 60);
    BAD_VALUE(glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_R8, 1, 1, 2049, 0, GL_RED, GL_FLOAT, NULL));
}

TEST(a_face_of_another_shape_leaves_the_other_faces_alone)
{
    OPEN_CANVAS(0);
    const GLenum first = GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    for (int face = 0; face < 6; face++)
        glTexImage2D(first + face, 0, GL_R8, 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE,
                     BYTES(face * 4, 0, 0, 0));
    glTexImage2D(first + 1, 0, GL_R8, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, BYTES(99));
    BAD_OPERATION(glGenerateMipmap(GL_TEXTURE_CUBE_MAP));
    glTexImage2D(first + 1, 0, GL_R8, 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE, BYTES(1, 1, 1, 1));
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    for (int face = 0; face < 6; face++)
        EXPECT_BYTES(reds_at(first + face, 1), face);
}

TEST(immutable_storage_has_its_levels_and_keeps_them)
{
    OPEN_CANVAS(0);
    const GLenum target = GL_TEXTURE_2D;
    BAD_OPERATION(glTexStorage2D(target, 1, GL_RGBA8, 8, 2));
    bind_new_texture(target);
    BAD_ENUM(glTexStorage2D(target, 1, GL_RGBA, 8, 2));
    BAD_VALUE(glTexStorage2D(target, 0, GL_RGBA8, 8, 2));
    BAD_OPERATION(glTexStorage2D(target, 5, GL_RGBA8, 8, 2));
    NO_ERROR(glTexStorage2D(target, 2, GL_RGBA8, 2 * 2, 1));
    BAD_OPERATION(glTexStorage2D(target, 1, GL_RGBA8, 8, 2));
    BAD_OPERATION(glTexImage2D(target, 0, GL_RGBA8, 4, 1, 0, GL_RED, GL_FLOAT, NULL));
    glTexSubImage2D(target, 0, 0, 0, 4, 1, GL_RED, GL_UNSIGNED_BYTE, BYTES(8, 8, 8, 8));
    glGenerateMipmap(target);
    ck_assert_int_eq(level_parameter(target, 1, GL_TEXTURE_WIDTH), 2);
    ck_assert_int_eq(level_parameter(target, 2, GL_TEXTURE_WIDTH), 0);
    glEnable(target); /* it is complete without the last level */
    glRecti(0, 0, 1, 1);
    EXPECT_PIXELS(GL_RED, 0, 0, 1, 8);
}

TEST(a_proxy_refuses_what_could_never_be_allocated)
{
    OPEN_CANVAS(0);
    glTexStorage3D(GL_PROXY_TEXTURE_2D_ARRAY, 2, GL_RGBA8, 64, 64, 2048);
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_2D_ARRAY, 1, GL_TEXTURE_DEPTH), 2048);
    NO_ERROR(glTexStorage3D(GL_PROXY_TEXTURE_2D_ARRAY, 2, GL_RGBA8, 8192, 8192, 2048));
    ck_assert_int_eq(level_parameter(GL_PROXY_TEXTURE_2D_ARRAY, 1, GL_TEXTURE_DEPTH), 0);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, 8192, 8192, 2048,
                                                0, GL_RED, GL_FLOAT, NULL));
}

TEST(a_buffer_texture_follows_its_buffer)
{
    OPEN_CANVAS(0);
    GLuint buffer = make_buffer(GL_TEXTURE_BUFFER, 27, NULL);
    BAD_ENUM(glTexBuffer(GL_TEXTURE_BUFFER, GL_RGB8, buffer));
    BAD_OPERATION(glTexBuffer(GL_TEXTURE_BUFFER, GL_RG16F, buffer + 1));
    NO_ERROR(glTexBuffer(GL_TEXTURE_BUFFER, GL_RG16F, buffer));
    ck_assert_int_eq(level_parameter(GL_TEXTURE_BUFFER, 0, GL_TEXTURE_WIDTH), 6);
    glBufferData(GL_TEXTURE_BUFFER, 40, NULL, GL_STATIC_DRAW);
    ck_assert_int_eq(level_parameter(GL_TEXTURE_BUFFER, 0, GL_TEXTURE_WIDTH), 10);
    BAD_ENUM(glTexParameteri(GL_TEXTURE_BUFFER, GL_TEXTURE_MIN_FILTER, GL_NEAREST));
    BAD_ENUM(glTexImage1D(GL_TEXTURE_BUFFER, 0, GL_R8, 1, 0, GL_RED, GL_FLOAT, NULL));
}

TEST(multisample_textures_must_agree_with_the_other_attachments)
{
    OPEN_CANVAS(0);
    const GLenum target = GL_TEXTURE_2D_MULTISAMPLE;
    GLuint texture = bind_new_texture(target);
    BAD_VALUE(glTexImage2DMultisample(target, 0, GL_RGBA8, 4, 4, GL_TRUE));
    BAD_OPERATION(glTexImage2DMultisample(target, 5, GL_RGBA8, 4, 4, GL_TRUE));
    BAD_ENUM(glTexImage2DMultisample(target, 2, GL_RGB9_E5, 4, 4, GL_TRUE));
    glTexImage2DMultisample(target, 2, GL_RGBA8, 4, 4, GL_FALSE);
    ck_assert_int_eq(level_parameter(target, 0, GL_TEXTURE_SAMPLES), 4);
    bind_new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target, texture, 0);
    attach_new(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 4, 4);
    EXPECT_STATUS(INCOMPLETE_MULTISAMPLE);
    glTexImage2DMultisample(target, 2, GL_RGBA8, 4, 4, GL_TRUE);
    EXPECT_STATUS(COMPLETE);
    NO_ERROR(glTexStorage2DMultisample(target, 4, GL_R8, 4, 4, GL_TRUE));
    BAD_OPERATION(glTexImage2DMultisample(target, 2, GL_RGBA8, 4, 4, GL_TRUE));
}

TEST(a_sampler_object_overrides_the_texture_until_it_is_deleted)
{
    OPEN_CANVAS(0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RED, GL_UNSIGNED_BYTE, BYTES(7, 7));
    glEnable(GL_TEXTURE_2D);
    GLuint sampler;
    glGenSamplers(1, &sampler);
    ck_assert(glIsSampler(sampler));
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glBindSampler(0, sampler);
    glRecti(0, 0, 1, 1);
    glDeleteSamplers(1, &sampler);
    glRecti(1, 0, 2, 1); /* the texture's own filter needs mipmaps */
    EXPECT_PIXELS(GL_RED, 0, 0, 2, 7, 255);
    BAD_OPERATION(glBindSampler(0, sampler));
    BAD_VALUE(glBindSampler(48, 0));
}

TEST(parameters_keep_integer_borders_and_refuse_bad_values)
{
    OPEN_CANVAS(0);
    GLuint sampler;
    glGenSamplers(1, &sampler);
    const GLint border[4] = {-1, INT32_MAX, 0x7fa00001, 3};
    GLint values[4];
    glSamplerParameterIiv(sampler, GL_TEXTURE_BORDER_COLOR, border);
    glGetSamplerParameterIiv(sampler, GL_TEXTURE_BORDER_COLOR, values);
    ck_assert_mem_eq(values, border, sizeof border);
    BAD_ENUM(glSamplerParameteri(sampler, GL_TEXTURE_BORDER_COLOR, 1));
    BAD_ENUM(glSamplerParameteri(sampler, GL_TEXTURE_BASE_LEVEL, 1));
    BAD_VALUE(glSamplerParameterf(sampler, GL_TEXTURE_MAX_ANISOTROPY, 0.5f));
    BAD_ENUM(glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                              (GLint[]){GL_ONE, GL_RED, GL_RED, GL_RGB}));
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, values);
    ck_assert_int_eq(values[0], GL_RED);
}

TEST(the_later_units_have_bindings_but_no_fixed_pipeline)
{
    OPEN_CANVAS(0);
    glPushAttrib(GL_TEXTURE_BIT);
    glActiveTexture(GL_TEXTURE0 + 47);
    GLuint texture = bind_new_texture(GL_TEXTURE_2D_ARRAY);
    EXPECT_STATE(GL_TEXTURE_BINDING_2D_ARRAY, texture);
    BAD_OPERATION(glEnable(GL_TEXTURE_2D));
    BAD_OPERATION(glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
    BAD_OPERATION(glMatrixMode(GL_TEXTURE), glLoadIdentity());
    BAD_ENUM(glActiveTexture(GL_TEXTURE0 + 48));
    glPopAttrib();
    glActiveTexture(GL_TEXTURE0 + 47);
    EXPECT_STATE(GL_TEXTURE_BINDING_2D_ARRAY, 0);
}

/* The second texture gets the same texels all at once. */
TEST_LOOP(mipmaps_that_are_brought_up_to_date_equal_fresh_ones, 6)
{
    OPEN_CANVAS(0);
    const GLenum target = GL_TEXTURE_2D,
                 format = (GLenum[]){GL_R8, GL_R16F, GL_SRGB8}[iteration % 3];
    const int width = 600 - iteration / 3, height = 40 + iteration / 3;
    static GLubyte texels[600 * 41], kept[sizeof texels], fresh[sizeof texels];
    uint32_t seed = iteration + 1;
    glBindTexture(target, 1);
    glTexImage2D(target, 0, format, width, height, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    for (int round = 0; round < 24; round++) {
        for (int i = 0; i < 6; i++)
            texels[i] = random_bits(&seed) >> 8;
        int x = round % 2 ? 250 + round / 2 : (int)(random_bits(&seed) >> 8) % (width - 2);
        if (round == 20) /* a level that was written must be made again too */
            glTexSubImage2D(target, 2, 0, 0, 3, 2, GL_RED, GL_UNSIGNED_BYTE, texels);
        else
            glTexSubImage2D(target, 0, x, round * 7 % (height - 1), 3, 2, GL_RED, GL_UNSIGNED_BYTE,
                            texels);
        NO_ERROR(glGenerateMipmap(target));
    }
    glGetTexImage(target, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    glBindTexture(target, 2);
    glTexImage2D(target, 0, format, width, height, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    glGenerateMipmap(target);
    for (int level = 1; level < 10; level++) {
        for (GLuint name = 1; name <= 2; name++) {
            glBindTexture(target, name);
            glGetTexImage(target, level, GL_RED, GL_UNSIGNED_BYTE, name == 1 ? kept : fresh);
        }
        ck_assert_mem_eq(kept, fresh, sizeof kept);
    }
}
