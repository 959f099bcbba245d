/* Every quadric: a picture of its four draw styles, and one of its normals and texture. */
#include "cases.h"

enum { SPHERE, CYLINDER, CONE, DISK, RING, PARTIAL_DISK };

static void draw_shape(GLUquadric *quadric, int shape)
{
    glPushMatrix();
    if (shape == CYLINDER || shape == CONE)
        glTranslatef(0, 0, -0.6F);
    switch (shape) {
    case SPHERE: gluSphere(quadric, 1, 12, 7); break;
    case CYLINDER: gluCylinder(quadric, 0.7, 0.7, 1.2, 11, 3); break;
    case CONE: gluCylinder(quadric, 0.8, 0, 1.6, 11, 3); break;
    case DISK: gluDisk(quadric, 0, 1, 11, 3); break;
    case RING: gluDisk(quadric, 0.4, 1, 11, 2); break;
    default: gluPartialDisk(quadric, 0.3, 1, 7, 2, 100, -250); break;
    }
    glPopMatrix();
}

static void styles(int shape)
{
    GLUquadric *quadric = gluNewQuadric();
    view_lit_object();
    glPointSize(3);
    for (int i = 0; i < 4; i++) {
        enter_cell(i, 2);
        gluQuadricDrawStyle(quadric, GLU_POINT + i);
        draw_shape(quadric, shape);
    }
    gluDeleteQuadric(quadric);
}

/* Flat, inside out, textured, and both. */
static void options(int shape)
{
    GLUquadric *quadric = gluNewQuadric();
    view_lit_object();
    for (int i = 0; i < 4; i++) {
        enter_cell(i, 2);
        glShadeModel(i == 0 ? GL_FLAT : GL_SMOOTH);
        gluQuadricNormals(quadric, i == 0 ? GLU_FLAT : GLU_SMOOTH);
        gluQuadricOrientation(quadric, i % 2 ? GLU_INSIDE : GLU_OUTSIDE);
        gluQuadricTexture(quadric, i >= 2);
        if (i == 2)
            use_checks();
        draw_shape(quadric, shape);
    }
    gluDeleteQuadric(quadric);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"sphere-styles", styles, SPHERE},
        {"sphere-options", options, SPHERE},
        {"cylinder-styles", styles, CYLINDER},
        {"cylinder-options", options, CYLINDER},
        {"cone-styles", styles, CONE},
        {"cone-options", options, CONE},
        {"disk-styles", styles, DISK},
        {"disk-options", options, DISK},
        {"ring-styles", styles, RING},
        {"ring-options", options, RING},
        {"partial-disk-styles", styles, PARTIAL_DISK},
        {"partial-disk-options", options, PARTIAL_DISK},
    };
    return show_case(argc, argv, cases, COUNT(cases));
}
