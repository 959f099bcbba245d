/* The second set: state that the first does not use, to show that the speed is general. */
#include "scene.h"

#include <stddef.h>

enum { PICTURE_SIZE = 512, TINY_LISTS = 3000, TEXTURE_COUNT = 64 };

static GLubyte picture[PICTURE_SIZE][PICTURE_SIZE][3];

static void paint_picture(void)
{
    for (int y = 0; y < PICTURE_SIZE; y++)
        for (int x = 0; x < PICTURE_SIZE; x++)
            for (int c = 0; c < 3; c++)
                picture[y][x][c] = (GLubyte)(c == 0 ? x : c == 1 ? y : x ^ y);
}

static void draw_tori(int side, float distance, void (*before_each)(int))
{
    orbit_camera(distance);
    for (int i = 0; i < side * side; i++) {
        int row = i / side;
        glPushMatrix();
        glTranslatef((i % side - (side - 1) / 2.0f) * 3, 0, (row - (side - 1) / 2.0f) * 3);
        glRotatef(i * 40 + 30, 1, 0, 0);
        if (before_each)
            before_each(i);
        glCallList(1);
        glPopMatrix();
    }
}

static void tori_frame(void)
{
    draw_tori(3, 8, NULL);
}

static void set_up_tori(void)
{
    use_lights();
    glColor3f(0.8f, 0.5f, 0.3f);
    compile_torus(1, 40);
}

static void set_up_combine(void)
{
    use_depth();
    use_texture(GL_LINEAR_MIPMAP_NEAREST);
    glActiveTexture(GL_TEXTURE1);
    glBindTexture(GL_TEXTURE_2D, 1);
    use_texture(GL_LINEAR);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_ADD_SIGNED);
}

static void combine_frame(void)
{
    draw_corridor(2);
}

static void set_up_sphere_map(void)
{
    set_up_tori();
    use_texture(GL_LINEAR);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}

static void set_up_alpha_test(void)
{
    use_depth();
    use_texture(GL_NEAREST);
    glAlphaFunc(GL_GREATER, 0.3f);
    glEnable(GL_ALPHA_TEST);
}

static void set_up_additive(void)
{
    use_texture(GL_LINEAR_MIPMAP_NEAREST);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glEnable(GL_BLEND);
}

static void few_sprites_frame(void)
{
    draw_sprites(500);
}

static void set_up_two_sided(void)
{
    set_up_tori();
    glShadeModel(GL_FLAT);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){0, -1, 0, 0.5});
    glEnable(GL_CLIP_PLANE0);
}

static void set_up_materials(void)
{
    use_lights();
    glDisable(GL_COLOR_MATERIAL);
    compile_torus(1, 8);
}

static void choose_material(int object)
{
    const GLfloat color[] = {next_random(), next_random(), next_random(), 1};
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, color);
    glMaterialf(GL_FRONT, GL_SHININESS, 5 + object % 100);
}

static void materials_frame(void)
{
    draw_tori(20, 50, choose_material);
}

static void set_up_tiny_lists(void)
{
    for (int i = 0; i < TINY_LISTS; i++) {
        glNewList(1 + i, GL_COMPILE);
        glColor3f(i % 7 / 6.0f, i % 5 / 4.0f, 1);
        glRectf(0, 0, 4 + i % 5, 4 + i % 3);
        glTranslatef(i % 60 == 59 ? -59 * 13 : 13, i % 60 == 59 ? 12 : 0, 0);
        glEndList();
    }
}

static void tiny_lists_frame(void)
{
    pixel_camera();
    glTranslatef(frame % 8, 0, 0);
    for (int i = 0; i < TINY_LISTS; i++)
        glCallList(1 + i);
}

static void set_up_wide_lines(void)
{
    glLineWidth(5);
}

static void set_up_stippled_lines(void)
{
    glLineStipple(2, 0x1c47);
    glEnable(GL_LINE_STIPPLE);
}

static void set_up_smooth_lines(void)
{
    use_blending();
    glLineWidth(1.5f);
    glEnable(GL_LINE_SMOOTH);
}

static void lines_frame(void)
{
    pixel_camera();
    glBegin(GL_LINES);
    for (int i = 0; i < 1000; i++) {
        glColor3f(next_random(), next_random(), 1);
        for (int end = 0; end < 2; end++) {
            float x = next_random() * 780 + frame % 16;
            glVertex2f(x, next_random() * 600);
        }
    }
    glEnd();
}

static void set_up_evaluators(void)
{
    GLfloat points[4][4][3];
    for (int i = 0; i < 16; i++) {
        int u = i / 4, v = i % 4;
        points[u][v][0] = u - 1.5f;
        points[u][v][1] = sinf(u * 2.0f) * cosf(v * 2.0f);
        points[u][v][2] = 1.5f - v;
    }
    use_lights();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 12, 4, 0, 1, 3, 4, points[0][0]);
    glMapGrid2f(80, 0, 1, 80, 0, 1);
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
}

static void evaluators_frame(void)
{
    orbit_camera(4);
    glEvalMesh2(GL_FILL, 0, 80, 0, 80);
}

static void draw_pixels_frame(void)
{
    for (int i = 0; i < 4; i++) {
        glWindowPos2i(i * 90 + frame % 8, i * 25);
        glPixelZoom(i == 0 ? 2 : 1, i == 0 ? 2 : 1);
        glDrawPixels(PICTURE_SIZE, PICTURE_SIZE, GL_RGB, GL_UNSIGNED_BYTE, picture);
    }
}

static void draw_textured_square(float x, float y, float size)
{
    glBegin(GL_QUADS);
    for (int k = 0; k < 4; k++) {
        int u = (k + 1) >> 1 & 1, v = k >> 1;
        glTexCoord2f(u, v);
        glVertex2f(x + u * size, y + v * size);
    }
    glEnd();
}

static void upload_picture(int size)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, size, size, 0, GL_RGB, GL_UNSIGNED_BYTE, picture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

static void uploads_frame(void)
{
    pixel_camera();
    for (int i = 0; i < 4; i++) {
        if (i == 0)
            upload_picture(PICTURE_SIZE);
        else
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, PICTURE_SIZE, PICTURE_SIZE - i, GL_RGB,
                            GL_UNSIGNED_BYTE, picture[i]);
        draw_textured_square(i & 1 ? 400 : 50, i & 2 ? 300 : 0, 300);
    }
}

/* A whole texture is replaced, and only a few pixels are drawn with it. */
static void replacements_frame(void)
{
    enum { SIZE = 1024 };
    static GLuint texels[SIZE][SIZE];
    pixel_camera();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 4; i++) {
        texels[SIZE / 2][frame % SIZE] = ~0u;
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        draw_textured_square(50 + 40 * i, 50, 16);
    }
}

static void set_up_many_textures(void)
{
    paint_picture();
    for (int i = 0; i < TEXTURE_COUNT; i++) {
        glBindTexture(GL_TEXTURE_2D, 1 + i);
        upload_picture(16 + i);
    }
}

static void many_textures_frame(void)
{
    pixel_camera();
    for (int i = 0; i < 32 * 24; i++) {
        int row = i / 32;
        glBindTexture(GL_TEXTURE_2D, 1 + (i + frame) % TEXTURE_COUNT);
        draw_textured_square(i % 32 * 25, row * 25, 24);
    }
}

static void accumulation_frame(void)
{
    for (int pass = 0; pass < 4; pass++) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        orbit_camera(3.2f + pass * 0.05f);
        glCallList(1);
        glAccum(pass ? GL_ACCUM : GL_LOAD, 0.25f);
    }
    glAccum(GL_RETURN, 1);
}

static void set_up_shapes(void)
{
    use_lights();
    glEnable(GL_CULL_FACE);
}

static void shapes_frame(void)
{
    static GLUquadric *quadric;
    if (!quadric)
        quadric = gluNewQuadric();
    orbit_camera(14);
    for (int i = 0; i < 64; i++) {
        int row = i / 8;
        glPushMatrix();
        glTranslatef(i % 8 * 2 - 7, 0, row * 2 - 7);
        glColor3f(i % 8 / 7.0f, row / 7.0f, 0.6f);
        if (i % 3 == 0)
            glutSolidSphere(0.8, 20, 20);
        else if (i % 3 == 1)
            gluCylinder(quadric, 0.7, 0.3, 1, 24, 4);
        else
            glutWireTorus(0.2, 0.6, 10, 16);
        glPopMatrix();
    }
}

/* The usual first assignment: a landscape of flat polygons and circles. */
static void landscape_frame(void)
{
    pixel_camera();
    glColor3f(0.5f, 0.8f, 1);
    glRectf(0, 200, 800, 600);
    glColor3f(0.2f, 0.6f, 0.2f);
    glRectf(0, 0, 800, 200);
    for (int i = 0; i < 150; i++) {
        float x = next_random() * 800 + frame % 20, y = next_random() * 600;
        float radius = 5 + next_random() * 35;
        glColor3f(next_random(), next_random(), next_random());
        glBegin(GL_POLYGON);
        for (int k = 0; k < 60; k++)
            glVertex2f(x + radius * cosf(k * TAU / 60), y + radius * sinf(k * TAU / 60));
        glEnd();
    }
}

const Scene variety_scenes[] = {
    {"combine", 800, 600, SOLID, set_up_combine, combine_frame},
    {"sphere-map", 800, 600, SOLID, set_up_sphere_map, tori_frame},
    {"alpha-test", 800, 600, SOLID, set_up_alpha_test, few_sprites_frame},
    {"additive", 800, 600, GLUT_DOUBLE, set_up_additive, few_sprites_frame},
    {"two-sided", 800, 600, SOLID, set_up_two_sided, tori_frame},
    {"materials", 800, 600, SOLID, set_up_materials, materials_frame},
    {"tiny-lists", 800, 600, GLUT_DOUBLE, set_up_tiny_lists, tiny_lists_frame},
    {"wide-lines", 800, 600, GLUT_DOUBLE, set_up_wide_lines, lines_frame},
    {"stippled-lines", 800, 600, GLUT_DOUBLE, set_up_stippled_lines, lines_frame},
    {"smooth-lines", 800, 600, GLUT_DOUBLE, set_up_smooth_lines, lines_frame},
    {"evaluators", 800, 600, SOLID, set_up_evaluators, evaluators_frame},
    {"draw-pixels", 800, 600, GLUT_DOUBLE, paint_picture, draw_pixels_frame},
    {"uploads", 800, 600, GLUT_DOUBLE, paint_picture, uploads_frame},
    {"replacements", 800, 600, GLUT_DOUBLE, NULL, replacements_frame},
    {"many-textures", 800, 600, GLUT_DOUBLE, set_up_many_textures, many_textures_frame},
    {"accumulation", 500, 500, SOLID | GLUT_ACCUM, set_up_tori, accumulation_frame},
    {"multisample", 800, 600, SOLID | GLUT_MULTISAMPLE, set_up_tori, tori_frame},
    {"shapes", 800, 600, SOLID, set_up_shapes, shapes_frame},
    {"landscape", 800, 600, GLUT_DOUBLE, NULL, landscape_frame},
    {0},
};
