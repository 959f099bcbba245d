/* texelFetch, textureSize, swizzles, and textures that are incomplete. */
#include "probe.h"

static void define_two_levels(void)
{
    static const GLshort texels[] = {1, -2, 3, -4, 5, -6, 7, -8, 9, -10, 11, -12, 13, -14, 15, -16};
    new_texture(GL_TEXTURE_2D_ARRAY, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BASE_LEVEL, 1);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RG16I, 2, 2, 2, 0, GL_RG_INTEGER, GL_SHORT, texels);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 2, GL_RG16I, 1, 1, 2, 0, GL_RG_INTEGER, GL_SHORT, texels + 8);
}

#define FETCHED(arguments) evaluate("isampler2DArray", "texelFetch" arguments)

TEST(fetching_counts_levels_from_the_base)
{
    open_probe();
    define_two_levels();
    EXPECT_FLOATS(FETCHED("(map, ivec3(1, 0, 1), 0)"), 11, -12, 0, 1);
    EXPECT_FLOATS(FETCHED("(map, ivec3(0, 0, 0), 1)"), 9, -10, 0, 1);
    EXPECT_FLOATS(FETCHED("Offset(map, ivec3(3, 0, 0), 0, ivec2(-2, 1))"), 7, -8, 0, 1);
    FETCHED("(map, ivec3(0, 0, 1), pixel.x - 1)");
    EXPECT_FLOATS(read_probe()->at[0][0], 0, 0, 0, 1, 9, -10, 0, 1, 11, -12, 0, 1, 0, 0, 0, 1);
}

TEST(fetching_out_of_range_gives_zeros)
{
    open_probe();
    define_two_levels();
    EXPECT_FLOATS(FETCHED("(map, ivec3(2, 0, 0), 0)"), 0, 0, 0, 1);
    EXPECT_FLOATS(FETCHED("(map, ivec3(0, -1, 0), 0)"), 0, 0, 0, 1);
    EXPECT_FLOATS(FETCHED("(map, ivec3(0, 0, 0x7fffffff), 0)"), 0, 0, 0, 1);
    EXPECT_FLOATS(FETCHED("(map, ivec3(1, 0, 0), 1)"), 0, 0, 0, 1);
}

TEST(each_level_has_its_size)
{
    open_probe();
    define_two_levels();
    EXPECT_FLOATS(evaluate("isampler2DArray", "textureSize(map, pixel.x), 0"), 2, 2, 2, 0, 1, 1, 2,
                  0, 0, 0, 0, 0);
}

TEST(a_swizzle_may_repeat_a_channel)
{
    open_probe();
    define_two_levels();
    glTexParameteriv(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_SWIZZLE_RGBA,
                     (const GLint[]){GL_GREEN, GL_ONE, GL_GREEN, GL_BLUE});
    EXPECT_FLOATS(evaluate("isampler2DArray", "texture(map, vec3(0.7, 0.2, 0))"), -4, 1, -4, 0);
}

TEST(a_comparison_that_gives_one_float_ignores_the_depth_mode)
{
    open_probe();
    new_texture(GL_TEXTURE_2D, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 FLOATS(0.5f));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    EXPECT_FLOATS(evaluate("sampler2DShadow", "texture(map, vec3(0, 0, pixel.x))"), 1, 1, 1, 1, 0,
                  0, 0, 0);
}

TEST(an_incomplete_texture_is_opaque_black)
{
    open_probe();
    EXPECT_FLOATS(evaluate("samplerCube", "texture(map, vec3(1))"), 0, 0, 0, 1);
    define_two_levels();
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    EXPECT_FLOATS(evaluate("isampler2DArray", "texture(map, vec3(0))"), 0, 0, 0, 1);
}

TEST(a_buffer_texture_ends_with_its_buffer)
{
    open_probe();
    new_texture(GL_TEXTURE_BUFFER, 0);
    GLuint buffer = make_buffer(GL_TEXTURE_BUFFER, 9, (const GLubyte[]){1, 2, 3, 4, 5, 6, 7, 8, 9});
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA8UI, buffer);
    EXPECT_FLOATS(evaluate("usamplerBuffer", "texelFetch(map, pixel.x + 1)"), 5, 6, 7, 8, 0, 0, 0,
                  0);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_R16UI, buffer);
    EXPECT_FLOATS(evaluate("usamplerBuffer", "texelFetch(map, 3)"), 8 * 256 + 7, 0, 0, 1);
    glBufferData(GL_TEXTURE_BUFFER, 4 * sizeof(float), FLOATS(0.5f, -2, 3, 40), GL_STATIC_DRAW);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RG32F, buffer);
    EXPECT_FLOATS(evaluate("samplerBuffer", "texelFetch(map, pixel.x)"), 0.5f, -2, 0, 1, 3, 40, 0,
                  1, 0, 0, 0, 1);
}
