/* GLUT's shapes and fonts. Each shape is solid on the left and in wire on the right. */
#include "scene.h"

#define TOPIC "toolkit"

#define SHAPE(name, scale, call)                                                                   \
    SCENE(name, .width = 2 * SIZE)                                                                 \
    {                                                                                              \
        enter_half(0, scale);                                                                      \
        glutSolid##call;                                                                           \
        enter_half(1, scale);                                                                      \
        glutWire##call;                                                                            \
    }

static void enter_half(int half, float scale)
{
    glViewport(half * SIZE, 0, SIZE, SIZE);
    view_object();
    glScalef(scale, scale, scale);
    if (half == 0) {
        light_on();
        glEnable(GL_NORMALIZE);
    } else {
        /* Where lit wires cross, which is in front would hang on the last bit of their depths. */
        glDisable(GL_LIGHTING);
    }
}

SHAPE(sphere, 1, Sphere(1, 14, 9))
SHAPE(cone, 1, Cone(0.7, 1.1, 12, 4))
SHAPE(cylinder, 1, Cylinder(0.6, 0.8, 12, 3))
SHAPE(torus, 1, Torus(0.3, 0.7, 8, 14))
SHAPE(cube, 1, Cube(1.2))
SHAPE(tetrahedron, 1, Tetrahedron())
SHAPE(octahedron, 1, Octahedron())
SHAPE(dodecahedron, 0.6f, Dodecahedron())
SHAPE(icosahedron, 1, Icosahedron())
SHAPE(rhombic_dodecahedron, 1, RhombicDodecahedron())
SHAPE(sierpinski_sponge, 1, SierpinskiSponge(2, (double[]){0.1, 0, 0}, 1))
SHAPE(teapot, 1, Teapot(0.7))
SHAPE(teacup, 1, Teacup(1.5))
SHAPE(teaspoon, 1, Teaspoon(1.7))

SCENE(teapot_texture)
{
    view_object();
    glEnable(GL_DEPTH_TEST);
    use_test_texture(4, 4, GL_LINEAR);
    glutSolidTeapot(0.7);
}

SCENE(visualised_normals)
{
    view_object();
    use_colour(2);
    glutSetOption(GLUT_GEOMETRY_VISUALIZE_NORMALS, 1);
    glutSolidCube(1);
}

#define BITMAP_FONT(name, font, cell)                                                              \
    SCENE(name, .width = 16 * (cell), .height = 16 * (cell))                                       \
    {                                                                                              \
        for (int character = 1; character < 256; character++) {                                    \
            if (character % 16 == 0 || character == 1)                                             \
                glWindowPos2i(2, (15 - character / 16) * (cell) + (cell) / 4);                     \
            glutBitmapCharacter(font, character);                                                  \
        }                                                                                          \
    }

BITMAP_FONT(fixed_8_by_13, GLUT_BITMAP_8_BY_13, 14)
BITMAP_FONT(fixed_9_by_15, GLUT_BITMAP_9_BY_15, 16)
BITMAP_FONT(helvetica_10, GLUT_BITMAP_HELVETICA_10, 14)
BITMAP_FONT(helvetica_12, GLUT_BITMAP_HELVETICA_12, 16)
BITMAP_FONT(helvetica_18, GLUT_BITMAP_HELVETICA_18, 23)
BITMAP_FONT(times_roman_10, GLUT_BITMAP_TIMES_ROMAN_10, 14)
BITMAP_FONT(times_roman_24, GLUT_BITMAP_TIMES_ROMAN_24, 29)

static void stroke_specimen(void *font)
{
    glTranslatef(3.3f, 170.2f, 0);
    glScalef(0.19f, 0.19f, 1);
    for (int row = 2; row < 8; row++) {
        glPushMatrix();
        for (int character = 16 * row; character < 16 * row + 16; character++)
            glutStrokeCharacter(font, character);
        glPopMatrix();
        glTranslatef(0, -glutStrokeHeight(font), 0);
    }
}

SCENE(stroke_roman, .width = 328, .height = 196)
{
    stroke_specimen(GLUT_STROKE_ROMAN);
}

SCENE(stroke_mono_roman, .width = 328, .height = 196)
{
    stroke_specimen(GLUT_STROKE_MONO_ROMAN);
}

SCENE(measured_string)
{
    const unsigned char *text = (const unsigned char *)"Two lines\nof text";
    int height = glutBitmapHeight(GLUT_BITMAP_HELVETICA_18);
    use_colour(2);
    glRecti(10, 70 - height, 10 + glutBitmapLength(GLUT_BITMAP_HELVETICA_18, text), 70 + height);
    use_colour(7);
    glRasterPos2i(10, 75);
    glutBitmapString(GLUT_BITMAP_HELVETICA_18, text);
}
