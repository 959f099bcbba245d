/* Uses GLU and GLUT, with a display or without. */
#include "workload.h"

#include <GL/freeglut.h>
#include <stdlib.h>
#include <string.h>

enum { SIZE = 64 };

static void check_glu(GLenum error)
{
    if (error == GLU_OUT_OF_MEMORY)
        note_report();
}

static void check_glut(const char *format, va_list arguments)
{
    (void)arguments;
    if (strstr(format, "memory"))
        note_report();
}

static void combine(GLdouble at[3], void *sources[4], GLfloat weights[4], void **vertex)
{
    static GLdouble crossing[3];
    (void)sources;
    (void)weights;
    for (int i = 0; i < 3; i++)
        crossing[i] = at[i];
    *vertex = crossing;
}

static void use_tessellator(void)
{
    static GLdouble bow_tie[4][3] = {{-1, -1}, {1, 1}, {1, -1}, {-1, 1}};
    GLUtesselator *tess = gluNewTess();
    need(tess != NULL);
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)glVertex3dv);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)combine);
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)check_glu);
    gluTessBeginPolygon(tess, NULL);
    gluTessBeginContour(tess);
    for (int i = 0; i < 4; i++)
        gluTessVertex(tess, bow_tie[i], bow_tie[i]);
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
    gluDeleteTess(tess);
}

static void use_nurbs(void)
{
    GLfloat knots[] = {0, 0, 1, 1}, patch[] = {-1, -1, 0, -1, 1, 0, 1, -1, 0, 1, 1, 0};
    GLfloat two_sides[] = {0, 0, 1, 0, 0, 1}, last_side[] = {0, 1, 0, 0};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    need(nurbs != NULL);
    gluNurbsCallback(nurbs, GLU_ERROR, (_GLUfuncptr)check_glu);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 4, knots, 4, knots, 6, 3, patch, 2, 2, GL_MAP2_VERTEX_3);
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, 3, two_sides, 2, GLU_MAP1_TRIM_2);
    gluNurbsCurve(nurbs, 4, knots, 2, last_side, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
    gluEndSurface(nurbs);
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 4, knots, 9, patch, 2, GL_MAP1_VERTEX_3);
    gluEndCurve(nurbs);
    gluDeleteNurbsRenderer(nurbs);
}

static void use_images_and_shapes(void)
{
    static GLubyte image[12 * 12 * 4] = {255}, scaled[4 * 4 * 4];
    check_glu(gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 12, 12, GL_RGBA, GL_UNSIGNED_BYTE, image));
    check_glu(
        gluScaleImage(GL_RGBA, 12, 12, GL_UNSIGNED_BYTE, image, 4, 4, GL_UNSIGNED_BYTE, scaled));
    add_result(scaled, sizeof scaled);
    GLUquadric *quadric = gluNewQuadric();
    need(quadric != NULL);
    gluDisk(quadric, 0.8, 0.9, 8, 1);
    gluDeleteQuadric(quadric);
    glutSolidTeapot(0.2);
    glutWireTorus(0.1, 0.6, 4, 8);
}

static void display(void)
{
    void (*const steps[])(void) = {use_tessellator, use_nurbs, use_images_and_shapes};
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        steps[i]();
        add_picture();
    }
    glutSwapBuffers();
}

static void display_nothing(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glFlush();
}

static void finish(int choice)
{
    (void)choice;
    exit(print_outcome());
}

int main(int argc, char **argv)
{
    glutInitWarningFunc(check_glut);
    glutInit(&argc, argv);
    glutInitWindowSize(SIZE, SIZE);
    glutInitDisplayMode(GLUT_DOUBLE);
    int window = glutCreateWindow("workload");
    glutDisplayFunc(display);
    glutCreateMenu(finish);
    glutAddMenuEntry("finish", 0);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutTimerFunc(1000, finish, 0);
    int count;
    free(glutGetModeValues(GLUT_MULTISAMPLE, &count));

    glutInitDisplayMode(GLUT_INDEX);
    glutCreateSubWindow(window, 0, 0, 8, 8);
    glutPositionWindow(-4, -4);
    glutDisplayFunc(display_nothing);
    glutSetColor(0, 1, 0, 0);
    glutMainLoop();
}
