/* Textures that change while drawing that reads them is still queued, or that is under way. */
#include "probe.h"

static void draw_column(int x)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, 0, 1, SIZE);
    draw_probe();
}

TEST(a_queued_draw_sees_the_texels_of_its_time)
{
    open_probe();
    GLuint texture = new_texture(GL_TEXTURE_2D, GL_LINEAR);
    use_expression("sampler2D", "texture(map, vec2(0.5)).rrrr");
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 1, 1, 0, GL_RED, GL_FLOAT, FLOATS(1));
    draw_column(0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RED, GL_FLOAT, FLOATS(2));
    draw_column(1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R16F, 2, 1, 0, GL_RED, GL_FLOAT, FLOATS(2, 4));
    draw_column(2);
    glDeleteTextures(1, &texture);
    EXPECT_FLOATS(read_probe()->at[0][0], 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
}

TEST(a_queued_draw_sees_the_buffer_of_its_time)
{
    open_probe();
    new_texture(GL_TEXTURE_BUFFER, 0);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_R32F, make_buffer(GL_TEXTURE_BUFFER, 4, FLOATS(1)));
    use_expression("samplerBuffer", "texelFetch(map, 0).rrrr");
    draw_column(0);
    glBufferSubData(GL_TEXTURE_BUFFER, 0, 4, FLOATS(2));
    draw_column(1);
    EXPECT_FLOATS(read_probe()->at[0][0], 1, 1, 1, 1, 2, 2, 2, 2);
}

TEST(a_draw_reads_its_own_target_as_it_was_before)
{
    open_probe();
    GLuint texture = new_texture(GL_TEXTURE_2D, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, SIZE, SIZE, 0, GL_RGBA, GL_FLOAT, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    use_expression("sampler2D", "texelFetch(map, 31 - pixel, 0) * 2");
    for (int i = 0; i < 3; i++)
        draw_probe();
    EXPECT_FLOATS(read_probe()->at[0][0], 8, 8, 8, 8);
    EXPECT_FLOATS(read_probe()->at[SIZE - 1][SIZE - 1], 8, 8, 8, 8);
}

TEST(depths_may_be_sampled_while_they_are_tested_against)
{
    open_probe();
    GLuint texture = new_texture(GL_TEXTURE_2D, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, SIZE, SIZE, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, NULL);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture, 0);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glClearDepth(0.75);
    glClear(GL_DEPTH_BUFFER_BIT);
    use_expression("sampler2D", "texelFetch(map, ivec2(1, 0), 0).rrrr");
    for (int x = 0; x < 3; x++) {
        glDepthMask(x == 1); /* the probe's depth is 0.5 */
        draw_column(x);
    }
    glDepthMask(GL_TRUE);
    glDisable(GL_SCISSOR_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    EXPECT_FLOATS(read_probe()->at[0][0], 0.75f, 0.75f, 0.75f, 0.75f, 0.75f, 0.75f, 0.75f, 0.75f,
                  0.5f, 0.5f, 0.5f, 0.5f);
}

TEST(two_samplers_may_wrap_one_mipmapped_texture_differently)
{
    open_probe();
    new_texture(GL_TEXTURE_2D, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 2, 1, 0, GL_RED, GL_FLOAT, FLOATS(0, 1));
    glGenerateMipmap(GL_TEXTURE_2D);
    GLuint sampler;
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    use_expression("sampler2D", "textureLod(map, vec2(1), 0).rrrr");
    for (int x = 0; x < 3; x++) {
        glBindSampler(0, x == 1 ? sampler : 0);
        draw_column(x);
    }
    EXPECT_FLOATS(read_probe()->at[0][0], 0.5f, 0.5f, 0.5f, 0.5f, 1, 1, 1, 1, 0.5f, 0.5f, 0.5f,
                  0.5f);
}

enum { WIDTH = 150, HEIGHT = 130, SETTLING_FRAMES = 12 };

/* A corner of the texture, where its edges meet, beside all of it in perspective. */
static Picture draw_fixed_function(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_QUADS);
    for (int i = 0; i < 8; i++) {
        float u = (float)((i + 1) >> 1 & 1), v = (float)(i >> 1 & 1), w = i < 4 ? 1 : 1 + u;
        float span = i < 4 ? 0.05f : 1.3f, start = i < 4 ? 0.97f : -0.1f;
        glTexCoord2f(start + u * span, start + v * span);
        glVertex4f((2 * u - 1) * w, (i < 4 ? v - 1 : v) * w, 0, w);
    }
    glEnd();
    glFinish();
    return read_picture();
}

/* The fixed pipeline reads a large texture in place at first, and later from a copy that it then
 * keeps up to date. */
TEST_LOOP(a_texture_looks_the_same_however_long_ago_it_changed, 10)
{
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_MIRRORED_REPEAT};
    static const GLenum formats[] = {GL_RGBA,      GL_RGB,   GL_LUMINANCE,      GL_LUMINANCE_ALPHA,
                                     GL_INTENSITY, GL_ALPHA, GL_DEPTH_COMPONENT};
    static uint32_t texels[HEIGHT][WIDTH];
    uint32_t seed = (uint32_t)iteration + 1;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        texels[i / WIDTH][i % WIDTH] = random_bits(&seed);
    GLenum format = formats[iteration % COUNT_OF(formats)];
    GLenum layout = format == GL_DEPTH_COMPONENT ? format : GL_RGBA;
    GLenum type = format == GL_DEPTH_COMPONENT ? GL_UNSIGNED_INT : GL_UNSIGNED_BYTE;
    open_rgba();
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    new_texture(GL_TEXTURE_2D, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[iteration % 5]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[iteration / 2]);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(0.2f, 0.9f, 0.4f, 0.7f));
    glTexImage2D(GL_TEXTURE_2D, 0, format, WIDTH, HEIGHT, 0, layout, type, texels);
    Picture fresh = draw_fixed_function();
    for (int frame = 0; frame < SETTLING_FRAMES; frame++) {
        Picture later = draw_fixed_function();
        ck_assert_mem_eq(&later, &fresh, sizeof fresh);
    }

    glPixelStorei(GL_UNPACK_ROW_LENGTH, WIDTH);
    Picture patched;
    for (int corner = 0; corner < 4; corner++) {
        int x = corner % 2 * (WIDTH - 3), y = corner / 2 * (HEIGHT - 3);
        for (int i = 0; i < 9; i++)
            texels[y + i / 3][x + i % 3] = random_bits(&seed);
        glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, 3, 3, layout, type, &texels[y][x]);
        patched = draw_fixed_function();
    }
    ck_assert_mem_ne(&patched, &fresh, sizeof fresh);
    glTexImage2D(GL_TEXTURE_2D, 0, format, WIDTH, HEIGHT, 0, layout, type, texels);
    fresh = draw_fixed_function();
    ck_assert_mem_eq(&patched, &fresh, sizeof fresh);
}
