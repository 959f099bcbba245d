/* Texturing, colour sum and fog in floats, where they run as a shader. */
#include "programs.h"

static void use_texel(int unit, GLenum internal_format, const GLfloat *texel)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, unit + 1);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, 1, 1, 0,
                 internal_format == GL_DEPTH_COMPONENT32F ? GL_DEPTH_COMPONENT : GL_RGBA, GL_FLOAT,
                 texel);
    glEnable(GL_TEXTURE_2D);
}

static void open_floats(void)
{
    open_rgba();
    use_float_buffer();
    glColor4f(0.5f, 0.25f, 1, 0.75f);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(0.1f, 0.2f, 0.3f, 0.4f));
}

TEST(environments_follow_their_tables)
{
    static const struct {
        GLenum mode, format;
        GLfloat value[4];
    } cases[] = {
        {GL_REPLACE, GL_RGBA32F, {0.2f, 2, 0.6f, 0.5f}},
        {GL_REPLACE, GL_RG32F, {0.2f, 2, 0, 0.75f}},
        {GL_REPLACE, GL_ALPHA32F_ARB, {0.5f, 0.25f, 1, 0.5f}},
        {GL_MODULATE, GL_LUMINANCE32F_ARB, {0.1f, 0.05f, 0.2f, 0.75f}},
        {GL_DECAL, GL_RGBA32F, {0.35f, 1.125f, 0.8f, 0.75f}},
        {GL_BLEND, GL_RGBA32F, {0.42f, 0.15f, 0.58f, 0.375f}},
        {GL_BLEND, GL_INTENSITY32F_ARB, {0.42f, 0.24f, 0.86f, 0.68f}},
        {GL_ADD, GL_RGBA32F, {0.7f, 2.25f, 1.6f, 0.375f}},
    };
    open_floats();
    for (int i = 0; i < COUNT_OF(cases); i++) {
        use_texel(0, cases[i].format, FLOATS(0.2f, 2, 0.6f, 0.5f));
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)cases[i].mode);
        expect_floats("the colour", drawn_colour(), cases[i].value, 4);
    }
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE);
    EXPECT_COLOUR(0.7f, 1, 1, 0.375f);
}

TEST(combiners_take_any_units_texel)
{
    static const struct {
        GLenum function;
        GLfloat value[4];
    } cases[] = {
        {GL_SUBTRACT, {0.4f, -0.2f, -1.2f, 0.3f}},
        {GL_ADD_SIGNED, {1.8f, 1.6f, 1.4f, 0.3f}},
        {GL_INTERPOLATE, {1.24f, 1.36f, 1.44f, 0.3f}},
        {GL_DOT3_RGBA, {-0.24f, -0.24f, -0.24f, -0.24f}},
    };
    open_floats();
    use_texel(5, GL_RGBA32F, FLOATS(0.8f, 0.6f, 0.3f, 0));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_PREVIOUS);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_ALPHA, GL_PREVIOUS);
    use_texel(0, GL_RGBA32F, FLOATS(0.4f, 0.3f, 0.1f, 0.4f));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_TEXTURE5);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_RGB, GL_ONE_MINUS_SRC_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND2_RGB, GL_SRC_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 2);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, (GLint)cases[i].function);
        expect_floats("the colour", drawn_colour(), cases[i].value, 4);
    }
}

TEST(depths_are_compared_with_the_projected_reference)
{
    open_floats();
    use_texel(0, GL_DEPTH_COMPONENT32F, FLOATS(0.4f));
    EXPECT_COLOUR(0.2f, 0.1f, 0.4f, 0.75f);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glTexCoord4f(0, 0, 0.7f, 2);
    EXPECT_COLOUR(0.5f, 0.25f, 1, 0.75f);
    glTexCoord4f(0, 0, 0.9f, 2);
    EXPECT_COLOUR(0, 0, 0, 0.75f);
}

TEST(the_sum_comes_before_fog)
{
    open_floats();
    glEnable(GL_COLOR_SUM);
    glSecondaryColor3f(0.5f, 0.25f, 1);
    glEnable(GL_FOG);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(0.25f);
    glFogf(GL_FOG_DENSITY, 2);
    glFogfv(GL_FOG_COLOR, FLOATS(0, 0.5f, 4, 0));
    static const GLenum modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    const GLfloat factors[] = {0.75f, expf(-0.5f), expf(-0.25f)};
    for (int i = 0; i < COUNT_OF(modes); i++) {
        glFogi(GL_FOG_MODE, (GLint)modes[i]);
        EXPECT_COLOUR(factors[i], 0.5f, 4 - 2 * factors[i], 0.75f);
    }
}

TEST(more_states_than_the_cache_holds_draw_in_one_batch)
{
    open_floats();
    use_window_coordinates();
    for (int unit = 0; unit < 7; unit++) {
        use_texel(unit, GL_R32F, FLOATS((float)(1 << unit), 0, 0, 0));
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    }
    for (int state = 0; state < 128; state++) {
        for (int unit = 0; unit < 7; unit++) {
            glActiveTexture(GL_TEXTURE0 + unit);
            (state >> unit & 1 ? glEnable : glDisable)(GL_TEXTURE_2D);
        }
        glRecti(state % SIZE, state / SIZE, state % SIZE + 1, state / SIZE + 1);
    }
    GLfloat reds[128];
    glReadPixels(0, 0, SIZE, 128 / SIZE, GL_RED, GL_FLOAT, reds);
    for (int state = 0; state < 128; state++)
        ck_assert_float_eq(reds[state], (float)state + 0.5f);
}
