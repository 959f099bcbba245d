/* The six planes of the view volume, and the program's own. */
#include "scene.h"

#define TOPIC "clipping"

static void clip_plane(int plane, double a, double b, double c, double d)
{
    glClipPlane(GL_CLIP_PLANE0 + plane, (const GLdouble[]){a, b, c, d});
    glEnable(GL_CLIP_PLANE0 + plane);
}

SCENE(four_sides)
{
    glViewport(16, 16, 96, 96);
    rgb_triangle(FLOATS(-50, -11, 0), FLOATS(190, 21, 0), FLOATS(51, 170, 0));
}

SCENE(near_plane)
{
    view_frustum(2, 10);
    rgb_triangle(FLOATS(-2, -2.1f, -3), FLOATS(4, -1, -5), FLOATS(0.1f, 1.3f, -1));
}

SCENE(far_plane)
{
    view_frustum(1, 4);
    rgb_triangle(FLOATS(-1.7f, -1.6f, -2), FLOATS(2.1f, -1, -2.5f), FLOATS(0.3f, 6, -7));
}

SCENE(behind_the_eye)
{
    view_frustum(0.1, 50);
    rgb_triangle(FLOATS(-3, -1, -6), FLOATS(0.4f, -0.5f, 5), FLOATS(4, 1.1f, -7));
}

SCENE(inside_a_cube)
{
    view_frustum(0.05, 5);
    glRotatef(31, 1, 0, 0);
    glRotatef(38, 0, 1, 0);
    colour_cube();
}

SCENE(vertex_at_infinity)
{
    view_frustum(1, 1000);
    use_colour(1);
    glBegin(GL_TRIANGLES);
    glVertex3f(-1.3f, -1, -1.5f);
    glVertex3f(1.1f, -1.2f, -1.5f);
    glVertex4f(0.31f, 0.52f, -1, 0);
    glEnd();
}

SCENE(huge_triangles)
{
    use_colour(2);
    triangle(-1e6f, -1e6f, 1e6f, -1e6f, 0, 1e6f);
    use_colour(3);
    triangle(20.2f, 30.1f, 40000, 9000, 3000, 50000);
}

SCENE(flat_colour_survives)
{
    glShadeModel(GL_FLAT);
    glViewport(8, 8, 112, 112);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 8; i++) {
        use_colour(i);
        glVertex2f(-30.3f + 27 * i, i & 1 ? 150 : -21);
    }
    glEnd();
}

SCENE(lines)
{
    view_frustum(1, 6);
    glBegin(GL_LINES);
    for (int i = 0; i < 8; i++) {
        use_colour(i);
        glVertex3f(-0.5f + 0.15f * i, -1.6f, 0.1f);
        glVertex3f(-7 + 2.05f * i, 6, -8);
    }
    glEnd();
}

/* A point is kept or lost whole, by its centre. */
SCENE(points)
{
    clip_plane(0, -1, -1, 0, 150);
    glPointSize(7);
    glBegin(GL_POINTS);
    for (int y = 0; y < 8; y++) {
        for (int x = 0; x < 8; x++) {
            use_colour(x + y);
            glVertex3f(8.5f + 16 * x, 8.5f + 16 * y, (x - y) * 0.3f);
        }
    }
    glEnd();
}

SCENE(user_plane)
{
    view_object();
    glEnable(GL_DEPTH_TEST);
    clip_plane(0, -1, -1, -1, 0.5);
    glScalef(0.6f, 0.6f, 0.6f);
    colour_cube();
}

/* A plane is fixed in eye space by the matrix in force when it is given. */
SCENE(six_user_planes)
{
    glTranslatef(64, 64, 0);
    for (int plane = 0; plane < 6; plane++) {
        glRotatef(59, 0, 0, 1);
        clip_plane(plane, -1, 0, 0, 35 + 3 * plane);
    }
    glLoadIdentity();
    rgb_triangle(FLOATS(-60, 0, 0), FLOATS(190, 0, 0), FLOATS(64, 190, 0));
}

SCENE(texture_coordinates)
{
    view_frustum(1.5, 9);
    clip_plane(0, -1, 0, -0.2, 0.4);
    use_test_texture(16, 16, GL_LINEAR);
    floor_strip(0.25f);
}
