/* What gets a hint, and no warning. */
#include "cases.h"

static void no_depth_buffer(void)
{
    glEnable(GL_DEPTH_TEST);
    triangle();
}

static void depth_test_off(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-1, 1, -1, 1, 2, -2);
    glMatrixMode(GL_MODELVIEW);
    if (!wrong)
        glEnable(GL_DEPTH_TEST);
    triangle();
    glTranslatef(0.2f, 0, 0.5f);
    glColor3f(1, 0, 0);
    glRectf(-1, -1, 0, 0);
    glColor3f(1, 1, 1);
}

static void stale_depths(void)
{
    glEnable(GL_DEPTH_TEST);
    glClear(GL_COLOR_BUFFER_BIT | (wrong && frame ? 0 : GL_DEPTH_BUFFER_BIT));
    glTranslatef(0.1f * (float)frame, 0, 0);
    triangle();
}

static void projection_multiplied(void)
{
    glMatrixMode(GL_PROJECTION);
    if (!wrong)
        glLoadIdentity();
    glOrtho(-2, 2, -2, 2, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    triangle();
}

static void camera_in_projection(void)
{
    light();
    perspective(1, 10);
    glMatrixMode(wrong ? GL_PROJECTION : GL_MODELVIEW);
    gluLookAt(0, 0, 3, 0, 0, 0, 0, 1, 0);
    glMatrixMode(GL_MODELVIEW);
    triangle();
}

static void color_under_lighting(void)
{
    light();
    if (!wrong)
        glEnable(GL_COLOR_MATERIAL);
    glColor3f(1, 0, 0);
    triangle();
}

static void no_light(void)
{
    glEnable(GL_LIGHTING);
    if (!wrong)
        glEnable(GL_LIGHT0);
    triangle();
}

static void no_normals(void)
{
    light();
    glRotatef(60, 1, 0, 0);
    glBegin(GL_TRIANGLES);
    if (!wrong)
        glNormal3f(0, 1, 0);
    glVertex3f(0, 0, 0);
    glVertex3f(0, 0, 1);
    glVertex3f(1, 0, 0);
    glEnd();
}

static void long_normals(void)
{
    light();
    glNormal3f(0, 0, wrong ? 3 : 1);
    triangle();
}

static void no_projection_in_depth(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    if (!wrong)
        glOrtho(-1, 1, -1, 1, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
    triangle();
    glTranslatef(0.2f, 0, 0.5f);
    triangle();
}

static void color_255(void)
{
    if (wrong)
        glColor3f(255, 128, 0);
    else
        glColor3ub(255, 128, 0);
    triangle();
}

static void integer_color_on_white(void)
{
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    if (wrong)
        glColor3i(255, 0, 0);
    else
        glColor3ub(255, 0, 0);
    triangle();
}

static void clear_color_255(void)
{
    glClearColor(0, 0, wrong ? 128 : 0.5f, 1);
    triangle();
}

static void concave(void)
{
    glBegin(GL_POLYGON);
    glVertex2f(-0.8f, -0.8f);
    glVertex2f(0, wrong ? 0 : -1);
    glVertex2f(0.8f, -0.8f);
    glVertex2f(0, 0.8f);
    glEnd();
}

static void depth_precision(void)
{
    glEnable(GL_DEPTH_TEST);
    perspective(wrong ? 0.0001 : 1, 1000);
    glTranslatef(0, 0, -10);
    triangle();
}

static void raster_position(void)
{
    triangle();
    glRasterPos2f(wrong ? -1.5f : -1, 0);
    glutBitmapCharacter(GLUT_BITMAP_9_BY_15, 'A');
}

static void row_alignment(void)
{
    static const GLubyte pixels[64] = {255};
    if (!wrong)
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glDrawPixels(3, 3, GL_RGB, GL_UNSIGNED_BYTE, pixels);
}

static void empty_texture(void)
{
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, wrong ? 3 : 0);
    triangle();
}

static void no_flush(void)
{
    triangle();
    if (!wrong)
        glFlush();
}

const Case hint_cases[] = {
    CASE(no_depth_buffer, NO_DEPTH_IF_WRONG),
    CASE(depth_test_off, 0),
    CASE(stale_depths, OWN_CLEAR | ANIMATED),
    CASE(projection_multiplied, ANIMATED),
    CASE(camera_in_projection, 0),
    CASE(color_under_lighting, 0),
    CASE(no_light, 0),
    CASE(no_normals, 0),
    CASE(long_normals, 0),
    CASE(no_projection_in_depth, 0),
    CASE(color_255, 0),
    CASE(integer_color_on_white, OWN_CLEAR),
    CASE(clear_color_255, 0),
    CASE(concave, 0),
    CASE(depth_precision, 0),
    CASE(raster_position, 0),
    CASE(row_alignment, 0),
    CASE(empty_texture, 0),
    CASE(no_flush, SINGLE | OWN_SWAP),
    {0},
};
