/* Texture images, sampling and coordinates. */
#include "scene.h"

#include <string.h>

#define TOPIC "texturing"

SCENE(nearest)
{
    use_test_texture(16, 8, GL_NEAREST);
    textured_square(SIZE, 0, 1);
}

SCENE(bilinear)
{
    use_test_texture(4, 4, GL_LINEAR);
    textured_square(SIZE, 0, 1);
}

SCENE(not_a_power_of_two)
{
    use_test_texture(7, 5, GL_LINEAR);
    textured_square(SIZE, -0.5f, 1.5f);
}

SCENE(wrap_modes)
{
    static const GLenum modes[] = {GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                   GL_MIRRORED_REPEAT};
    use_test_texture(4, 4, GL_LINEAR);
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, FLOATS(1, 1, 0, 1));
    for (int i = 0; i < 9; i++) {
        enter_cell(i, 3);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, modes[i % 5]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, modes[(i + i / 5) % 5]);
        textured_square(40, -0.75f, 1.75f);
    }
}

SCENE(perspective_correction)
{
    view_frustum(0.9, 8);
    glRotatef(20, 1, 0, 0.3f);
    use_test_texture(8, 8, GL_LINEAR);
    floor_strip(0.5f);
}

SCENE(projective)
{
    use_test_texture(8, 8, GL_LINEAR);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        float q = i & 2 ? 1 : 3;
        glTexCoord4f((i & 1) * q, (i >> 1) * q, 0, q);
        glVertex2f(64 + (i & 1 ? 20 : -20) * q, i & 2 ? 120 : 8);
    }
    glEnd();
}

/* Each level has a colour of its own. */
static void use_coloured_mipmaps(GLenum filter)
{
    static GLubyte texels[64 * 64][3];
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int level = 0; level <= 6; level++) {
        for (int i = 0; i < COUNT(texels); i++)
            memcpy(texels[i], palette(level), 3);
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGB8, 64 >> level, 64 >> level, 0, GL_RGB,
                     GL_UNSIGNED_BYTE, texels);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glEnable(GL_TEXTURE_2D);
}

/* Along the axes, every approximation of the scale factor that GL allows is the same. */
static void shrinking_squares(void)
{
    for (int i = 0; i < 16; i++) {
        enter_cell(i, 4);
        textured_square(30, 0, 30 / 64.0f * (1 << i / 2) * (i & 1 ? 1.625f : 1.125f) / 2);
    }
}

SCENE(nearest_mipmap)
{
    use_coloured_mipmaps(GL_LINEAR_MIPMAP_NEAREST);
    shrinking_squares();
}

SCENE(between_mipmaps)
{
    use_coloured_mipmaps(GL_LINEAR_MIPMAP_LINEAR);
    shrinking_squares();
}

SCENE(level_limits_and_bias)
{
    use_coloured_mipmaps(GL_NEAREST_MIPMAP_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, 3);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, -1);
    shrinking_squares();
}

SCENE(generated_mipmaps)
{
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    use_test_texture(64, 64, GL_LINEAR_MIPMAP_NEAREST);
    shrinking_squares();
}

SCENE(trilinear_floor)
{
    use_test_texture(32, 32, GL_LINEAR_MIPMAP_LINEAR);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB8, 32, 32, GL_RGBA, GL_UNSIGNED_BYTE,
                      test_image(32, 32));
    view_frustum(0.9, 40);
    glRotatef(20, 1, 0, 0);
    floor_strip(2);
}

static void use_target(GLenum target, GLenum filter)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    glEnable(target);
}

static void generate(GLenum mode, int coordinates)
{
    for (int i = 0; i < coordinates; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, mode);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
    glEnable(GL_DEPTH_TEST);
}

SCENE(contours_in_one_dimension)
{
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, test_image(8, 1));
    use_target(GL_TEXTURE_1D, GL_LINEAR);
    for (int i = 0; i < 2; i++) {
        enter_viewport(3 * i, 2);
        view_object();
        generate(i ? GL_EYE_LINEAR : GL_OBJECT_LINEAR, 1);
        glTexGenfv(GL_S, i ? GL_EYE_PLANE : GL_OBJECT_PLANE, FLOATS(0.2f, 0.7f, 0, 0.1f));
        glRotatef(70, 0, 0, 1);
        glutSolidTeapot(0.7);
    }
}

SCENE(three_dimensions)
{
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 4, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 test_image(4, 16));
    use_target(GL_TEXTURE_3D, GL_LINEAR);
    view_object();
    generate(GL_OBJECT_LINEAR, 3);
    glTexGenfv(GL_R, GL_OBJECT_PLANE, FLOATS(0, 0, 1, 0));
    glutSolidSphere(1, 12, 9);
}

SCENE(sphere_map)
{
    use_test_texture(8, 8, GL_LINEAR);
    view_object();
    generate(GL_SPHERE_MAP, 2);
    glutSolidTorus(0.35, 0.7, 12, 18);
}

SCENE(cube_map)
{
    for (int face = 0; face < 6; face++) {
        GLubyte texels[4][4] = {{0}};
        for (int i = 0; i < 4; i++)
            for (int channel = 0; channel < 3; channel++)
                texels[i][channel] = palette(face)[channel] * (i + 2) / 5;
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB8, 2, 2, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texels);
    }
    use_target(GL_TEXTURE_CUBE_MAP, GL_NEAREST);
    view_object();
    generate(GL_REFLECTION_MAP, 3);
    glutSolidSphere(1, 20, 14);
}

SCENE(rectangle)
{
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGBA8, 12, 9, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 test_image(12, 9));
    use_target(GL_TEXTURE_RECTANGLE, GL_NEAREST);
    textured_square(SIZE, -2, 14);
}

SCENE(matrix)
{
    use_test_texture(4, 4, GL_LINEAR);
    glMatrixMode(GL_TEXTURE);
    glLoadIdentity();
    glTranslatef(0.2f, 0.1f, 0);
    glRotatef(25, 0, 0, 1);
    glScalef(1.5f, 0.7f, 1);
    textured_square(SIZE, 0, 1);
}

SCENE(sub_images_and_copies)
{
    stripes();
    use_test_texture(32, 32, GL_NEAREST);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 3, 5, 9, 6, GL_BGRA, GL_UNSIGNED_BYTE, test_image(9, 6));
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 8, 18, 28, 0, 22, 10);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glTranslatef(16, 16, 0);
    textured_square(96, 0, 1);
}

/* A column for each function and a row for each base format, blended to show alpha. */
SCENE(environments)
{
    static const GLenum functions[] = {GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD, GL_DECAL};
    static const GLenum formats[] = {GL_RGB8,       GL_RGBA8,      GL_ALPHA8,
                                     GL_LUMINANCE8, GL_INTENSITY8, GL_LUMINANCE8_ALPHA8};
    use_target(GL_TEXTURE_2D, GL_NEAREST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(0.1f, 0.9f, 0.6f, 0.4f));
    glColor4f(0.9f, 0.5f, 0.3f, 0.8f);
    for (int row = 0; row < COUNT(formats); row++) {
        glTexImage2D(GL_TEXTURE_2D, 0, formats[row], 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     test_image(4, 4));
        /* GL_DECAL is defined for RGB and RGBA alone. */
        for (int column = 0; column < (row < 2 ? 5 : 4); column++) {
            enter_cell(6 * row + column, 6);
            glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, functions[column]);
            textured_square(20, 0, 1);
        }
    }
}

SCENE(combiners)
{
    static const GLenum functions[] = {GL_REPLACE,     GL_MODULATE, GL_ADD,     GL_ADD_SIGNED,
                                       GL_INTERPOLATE, GL_SUBTRACT, GL_DOT3_RGB};
    use_test_texture(4, 4, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(0.1f, 0.9f, 0.6f, 0.3f));
    glColor3f(0.7f, 0.2f, 0.9f);
    for (int i = 0; i < 2 * COUNT(functions); i++) {
        enter_cell(i, 4);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, functions[i / 2]);
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, i & 1 ? GL_ONE_MINUS_SRC_COLOR : GL_SRC_COLOR);
        glTexEnvi(GL_TEXTURE_ENV, GL_SOURCE1_RGB, i & 1 ? GL_CONSTANT : GL_PREVIOUS);
        glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, i & 1 ? 2 : 1);
        textured_square(28, 0, 1);
    }
}

SCENE(two_units)
{
    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, 1 + unit);
        use_test_texture(unit ? 4 : 16, 4, unit ? GL_LINEAR : GL_NEAREST);
    }
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glMultiTexCoord2i(GL_TEXTURE0, i & 1, i >> 1);
        glMultiTexCoord2i(GL_TEXTURE1, i & 2, 1 - (i & 1));
        glVertex2i(SIZE * (i & 1), SIZE * (i >> 1));
    }
    glEnd();
}

SCENE(shadow_comparison)
{
    GLfloat depths[64];
    for (int i = 0; i < COUNT(depths); i++)
        depths[i] = (i * 27 % 64 + 0.5f) / 64;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 8, 8, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 depths);
    use_target(GL_TEXTURE_2D, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glTexCoord3i(i & 1, i >> 1, i & 1);
        glVertex2i(SIZE * (i & 1), SIZE * (i >> 1));
    }
    glEnd();
}

SCENE(point_sprites)
{
    use_test_texture(8, 8, GL_NEAREST);
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    for (int i = 1; i <= 3; i++) {
        glPointSize(16 * i);
        glBegin(GL_POINTS);
        glVertex2i(10 * i * i + 6, 32 * i);
        glEnd();
    }
}

SCENE(rendered_to_a_texture)
{
    GLuint framebuffer;
    glBindTexture(GL_TEXTURE_2D, 1);
    use_test_texture(32, 32, GL_NEAREST);
    glDisable(GL_TEXTURE_2D);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    triangle(2.25f, 3, 29, 8.125f, 11, 30);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDeleteFramebuffers(1, &framebuffer);
    glEnable(GL_TEXTURE_2D);
    textured_square(SIZE, 0, 2);
}
