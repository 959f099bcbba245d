/* Projections, cameras, matrix stacks and the viewport. */
#include "scene.h"

#define TOPIC "viewing"

static void small_cube(void)
{
    glEnable(GL_DEPTH_TEST);
    glScalef(0.55f, 0.55f, 0.55f);
    colour_cube();
}

SCENE(isometric)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-1.1, 1.2, -1, 1.3, -2, 2);
    glMatrixMode(GL_MODELVIEW);
    glRotatef(35.264f, 1, 0, 0);
    glRotatef(-45, 0, 1, 0);
    small_cube();
}

SCENE(cabinet)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-1, 1, -1, 1, -2, 2);
    glMultTransposeMatrixf(FLOATS(1, 0, -0.43f, 0, 0, 1, -0.25f, 0, 0, 0, 1, 0, 0, 0, 0, 1));
    glMatrixMode(GL_MODELVIEW);
    small_cube();
}

SCENE(perspective)
{
    view_object();
    small_cube();
}

SCENE(oblique_frustum)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(0.1, 1.3, -1.1, -0.05, 1, 9);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(1.9f, -1.6f, -3);
    small_cube();
}

SCENE(rolled_camera, .width = 160, .height = 90)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(50, 160.0 / 90, 0.5, 20);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(-1.5, -1, 1.6, 0.1, 0, 0, 1, 2, 0.3);
    small_cube();
}

SCENE(y_down)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(0, 64, 64, 0);
    glMatrixMode(GL_MODELVIEW);
    use_colour(0);
    glRecti(4, 4, 30, 12);
    use_colour(1);
    triangle(4, 20, 60, 31, 17, 58);
}

SCENE(four_viewports)
{
    for (int i = 0; i < 4; i++) {
        enter_viewport(i, 2);
        view_object();
        glRotatef(67 * i, 1, 1, 0);
        small_cube();
    }
}

SCENE(viewport_past_the_window)
{
    glViewport(-40, 30, 190, 140);
    view_object();
    small_cube();
}

SCENE(jointed_arm)
{
    glTranslatef(30.3f, 12.2f, 0);
    for (int joint = 0; joint < 9; joint++) {
        glPushMatrix();
        glScalef(60, 9, 1);
        use_colour(joint);
        glRectf(0, -0.5f, 1, 0.5f);
        glPopMatrix();
        glTranslatef(60, 0, 0);
        glRotatef(61, 0, 0, 1);
        glScalef(0.88f, 0.88f, 1);
    }
}

SCENE(homogeneous_vertices)
{
    glBegin(GL_TRIANGLES);
    glColor3f(1, 0, 0);
    glVertex4f(8, 8, 0, 1);
    glColor3f(0, 1, 0);
    glVertex4f(480, 80, 0, 4);
    glColor3f(0, 0, 1);
    glVertex4f(20, 60, 0, 0.5f);
    glEnd();
}

SCENE(planar_shadow)
{
    view_object();
    glPushMatrix();
    glTranslatef(0, -0.5f, 0);
    glMultMatrixf(FLOATS(4, 0, 0, 0, 1.5f, 0, 1, -1, 0, 0, 4, 0, 0, 0, 0, 4));
    glTranslatef(0, 0.6f, 0);
    glColor3ub(90, 90, 90);
    glutSolidCube(0.6);
    glPopMatrix();
    glTranslatef(0, 0.1f, 0);
    glScalef(0.55f, 0.55f, 0.55f);
    small_cube();
}

SCENE(project_and_unproject)
{
    GLdouble modelview[16], projection[16], x, y, z;
    GLint viewport[4];
    view_object();
    small_cube();
    glDisable(GL_DEPTH_TEST);
    glGetDoublev(GL_MODELVIEW_MATRIX, modelview);
    glGetDoublev(GL_PROJECTION_MATRIX, projection);
    glGetIntegerv(GL_VIEWPORT, viewport);

    glPointSize(5);
    use_colour(7);
    gluUnProject(20.5, 110.5, 0.4, modelview, projection, viewport, &x, &y, &z);
    glBegin(GL_POINTS);
    glVertex3d(x, y, z);
    glEnd();
    view_pixels();
    for (int i = 0; i < 8; i++) {
        gluProject(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1, modelview, projection, viewport,
                   &x, &y, &z);
        glRecti((int)x - 1, (int)y - 1, (int)x + 2, (int)y + 2);
    }
}
