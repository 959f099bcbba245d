/* Draws seeded primitives under seeded state, with no display, and prints a checksum of the colour,
 * depth and stencil buffers for each case. It also prints how many pixels were drawn. */
#define GL_GLEXT_PROTOTYPES
#include <GL/chalkgl.h>
#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 301, HEIGHT = 150, TEXTURE_SIZE = 16 };

static uint32_t seed;

static uint32_t below(uint32_t limit)
{
    seed = seed * 1664525u + 1013904223u;
    return (seed >> 8) % limit;
}

/* Arguments are evaluated in no fixed order, so no call may draw two random numbers. */
static const float *numbers(float low, float high)
{
    static float values[4];
    for (int i = 0; i < 4; i++)
        values[i] = low + (high - low) * (float)below(4096) / 4096;
    return values;
}

#define ONE_OF(...) ((const GLenum[]){__VA_ARGS__})[below(sizeof((GLenum[]){__VA_ARGS__}) / 4)]

static int enable_sometimes(GLenum capability, uint32_t one_in)
{
    int is_enabled = below(one_in) == 0;
    if (is_enabled)
        glEnable(capability);
    return is_enabled;
}

static void choose_texture(void)
{
    static GLubyte texels[TEXTURE_SIZE * TEXTURE_SIZE * TEXTURE_SIZE * 4];
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = (GLubyte)below(256);
    GLenum target =
        ONE_OF(GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP);
    GLenum format = ONE_OF(GL_RGB, GL_RGBA, GL_RGBA, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_ALPHA);
    glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    if (target == GL_TEXTURE_3D)
        glTexImage3D(target, 0, format, TEXTURE_SIZE, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texels);
    for (int face = 0; face < (target == GL_TEXTURE_CUBE_MAP ? 6 : target == GL_TEXTURE_2D); face++)
        glTexImage2D(
            target == GL_TEXTURE_2D ? target : (GLenum)(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face), 0,
            format, TEXTURE_SIZE, TEXTURE_SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels + face * 99);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    ONE_OF(GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_LINEAR,
                           GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR));
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, ONE_OF(GL_NEAREST, GL_LINEAR));
    glTexParameteri(target, GL_TEXTURE_WRAP_S, ONE_OF(GL_REPEAT, GL_CLAMP, GL_MIRRORED_REPEAT));
    glTexParameteri(target, GL_TEXTURE_WRAP_T,
                    ONE_OF(GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE,
              ONE_OF(GL_MODULATE, GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD));
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    enable_sometimes(GL_TEXTURE_GEN_S, 6);
    glEnable(target);
}

static void choose_geometry_state(void)
{
    glMatrixMode(GL_PROJECTION);
    if (below(3))
        glFrustum(-0.3, 0.3, -0.2, 0.2, 0.5, 9);
    else
        glOrtho(-2, 2, -1, 1, 0, 9);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, 0, -2.5f);
    glRotatef(numbers(0, 360)[0], 1, 2, 3);
    if (enable_sometimes(GL_LIGHTING, 3)) {
        glEnable(GL_LIGHT0);
        glEnable(GL_COLOR_MATERIAL);
        glLightfv(GL_LIGHT0, GL_POSITION, numbers(0, 2));
        glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, below(2) ? 180 : 80);
        glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, numbers(0, 1));
        glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, numbers(0, 30)[0]);
        glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, (GLint)below(2));
        glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                      ONE_OF(GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
    }
    glShadeModel(ONE_OF(GL_SMOOTH, GL_SMOOTH, GL_FLAT));
    glPolygonMode(GL_BACK, ONE_OF(GL_FILL, GL_FILL, GL_FILL, GL_LINE, GL_POINT));
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){1, 0.5, 0.25, 0.5});
    glPolygonOffset(1, 3);
    glLineWidth(numbers(0.5f, 4)[0]);
    glPointSize(numbers(0.5f, 9)[0]);
    glLineStipple(2, 0x1c47);
    const GLenum rare[] = {GL_CULL_FACE,   GL_CLIP_PLANE0,  GL_POLYGON_OFFSET_FILL, GL_LINE_STIPPLE,
                           GL_LINE_SMOOTH, GL_POINT_SMOOTH, GL_POLYGON_SMOOTH,      GL_NORMALIZE};
    for (size_t i = 0; i < sizeof rare / sizeof *rare; i++)
        enable_sometimes(rare[i], 6);
}

static void choose_fragment_state(void)
{
    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        if (below(unit ? 8 : 2) == 0)
            choose_texture();
    }
    if (below(4))
        glEnable(GL_DEPTH_TEST);
    glDepthFunc(ONE_OF(GL_LESS, GL_LESS, GL_LEQUAL, GL_NOTEQUAL));
    glFogi(GL_FOG_MODE, ONE_OF(GL_LINEAR, GL_EXP, GL_EXP2));
    glFogf(GL_FOG_END, 6);
    glFogf(GL_FOG_DENSITY, 0.3f);
    glFogfv(GL_FOG_COLOR, numbers(0, 1));
    enable_sometimes(GL_FOG, 3);
    GLenum destination =
        ONE_OF(GL_ONE_MINUS_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_SRC_COLOR);
    glBlendFunc(GL_SRC_ALPHA, destination);
    enable_sometimes(GL_BLEND, 3);
    glAlphaFunc(GL_GREATER, 0.2f);
    enable_sometimes(GL_ALPHA_TEST, 8);
    glStencilFunc(GL_GEQUAL, 2, 255);
    glStencilOp(GL_KEEP, GL_INVERT, GL_INCR);
    enable_sometimes(GL_STENCIL_TEST, 8);
    glScissor(13, 7, 250, 121);
    enable_sometimes(GL_SCISSOR_TEST, 6);
}

static void draw_primitives(void)
{
    static const GLubyte bits[64] = {0xa5, 0x3c, 0, 0, 0x7e, 0x81, 0, 0, 0xff, 0x18, 0, 0, 0x99};
    int varies_color = below(3) != 0, is_projective = below(8) == 0;
    for (int primitive = 0; primitive < 24; primitive++) {
        float size = below(3) ? 0.3f : 2.5f, centre[3];
        for (int axis = 0; axis < 3; axis++)
            centre[axis] = numbers(-1, 1)[0];
        glColor4fv(numbers(0.1f, 1));
        glBegin(below(3) ? GL_TRIANGLES : below(GL_POLYGON + 1));
        for (int i = 0; i < 6; i++) {
            if (varies_color)
                glColor4fv(numbers(0, 1));
            glNormal3fv(numbers(-1, 1));
            (is_projective ? glTexCoord4fv : glTexCoord3fv)(numbers(is_projective ? 0.5f : -2, 3));
            glMultiTexCoord3fv(GL_TEXTURE1, numbers(-9, 9));
            const float *offset = numbers(-size, size);
            glVertex3f(centre[0] + offset[0], centre[1] + offset[1], centre[2] + offset[2]);
        }
        glEnd();
    }
    glRasterPos3fv(numbers(-0.5f, 0.5f));
    glBitmap(13, 4, 0, 0, 20, 0, bits);
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, bits);
}

static void print_checksum(int number)
{
    static uint32_t pixels[2][WIDTH * HEIGHT];
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels[0]);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, pixels[1]);
    uint64_t checksum = 0;
    int drawn = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        checksum = (checksum ^ checksum >> 31 ^ pixels[0][i] ^ (uint64_t)pixels[1][i] << 32) *
                   0x100000001b3u;
        drawn += pixels[0][i] != 0;
    }
    printf("%d %016llx %d\n", number, (unsigned long long)checksum, drawn);
}

int main(int argc, char **argv)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    for (int number = 0; number < (argc > 1 ? atoi(argv[1]) : 1); number++) {
        ChalkglFormat format = {
            .alpha_bits = 8, .depth_bits = 24, .stencil_bits = 8, .samples = number % 5 == 4};
        ChalkglContext *context = chalk->create_context(&format, NULL);
        ChalkglSurface *surface = chalk->create_surface(&format, WIDTH, HEIGHT);
        chalk->make_current(context, surface);
        seed = number * 2654435761u;
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        choose_geometry_state();
        choose_fragment_state();
        draw_primitives();
        print_checksum(number);
        if (glGetError() != GL_NO_ERROR)
            return EXIT_FAILURE;
        chalk->make_current(NULL, NULL);
        chalk->destroy_surface(surface);
        chalk->destroy_context(context);
    }
    return EXIT_SUCCESS;
}
