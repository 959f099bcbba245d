/* Facing, and what it selects. */
#include "scene.h"

#define TOPIC "culling"

/* Anticlockwise on the left of the cell and clockwise on the right. */
static void both_windings(void)
{
    use_colour(1);
    triangle(3, 4, 30, 9, 12, 59);
    use_colour(0);
    triangle(34, 4, 50, 59, 61, 9);
}

static void each_cull_face(void)
{
    static const GLenum faces[] = {GL_BACK, GL_FRONT, GL_FRONT_AND_BACK};
    enter_cell(3, 2);
    both_windings();
    glEnable(GL_CULL_FACE);
    for (int i = 0; i < COUNT(faces); i++) {
        enter_cell(i, 2);
        glCullFace(faces[i]);
        both_windings();
    }
}

SCENE(faces)
{
    each_cull_face();
}

SCENE(clockwise_front)
{
    glFrontFace(GL_CW);
    each_cull_face();
}

SCENE(cube_without_depth)
{
    glEnable(GL_CULL_FACE);
    for (int i = 0; i < 4; i++) {
        enter_viewport(i, 2);
        view_object();
        glCullFace(i & 1 ? GL_FRONT : GL_BACK);
        glScalef(i & 2 ? -0.55f : 0.55f, 0.55f, 0.55f); /* a mirror reverses the winding */
        colour_cube();
    }
}

SCENE(strips_keep_their_winding)
{
    glEnable(GL_CULL_FACE);
    for (int cell = 0; cell < 4; cell++) {
        enter_cell(cell, 2);
        use_colour(cell);
        glBegin(cell & 2 ? GL_QUAD_STRIP : GL_TRIANGLE_STRIP);
        /* The strip doubles back after its third rung, and so shows its other side. */
        for (int i = 0; i < 10; i++) {
            int rung = i / 2;
            glVertex2i(4 + 27 * (rung < 3 ? rung : 4 - rung), 4 + 9 * rung + 18 * ((i ^ cell) & 1));
        }
        glEnd();
    }
}

SCENE(across_the_eye_plane)
{
    view_frustum(0.2, 20);
    glEnable(GL_CULL_FACE);
    rgb_triangle(FLOATS(-3, -1, -6), FLOATS(0.2f, -1, 4), FLOATS(4, -1, -7));
    rgb_triangle(FLOATS(-3, 1, -6), FLOATS(0.2f, 1, 4), FLOATS(4, 1, -7));
}

SCENE(a_mode_for_each_face)
{
    glPointSize(3);
    for (int cell = 0; cell < 4; cell++) {
        enter_cell(cell, 2);
        glTranslatef(0.25f, 0.375f, 0);
        glPolygonMode(GL_FRONT, cell & 1 ? GL_POINT : GL_FILL);
        glPolygonMode(GL_BACK, cell & 1 ? GL_FILL : GL_LINE);
        if (cell == 2)
            glEnable(GL_CULL_FACE);
        both_windings();
    }
}

SCENE(spares_lines_and_points)
{
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT_AND_BACK);
    both_windings();
    glPointSize(3);
    for (int type = 0; type < 2; type++) {
        glBegin(type ? GL_LINES : GL_POINTS);
        glVertex2f(20.5f, 40.5f + 40 * type);
        glVertex2f(100.5f, 40.5f + 40 * type);
        glEnd();
    }
}

SCENE(two_sided_stencil)
{
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    void (*choose_face)(GLenum) = (void (*)(GLenum))glutGetProcAddress("glActiveStencilFaceEXT");
    choose_face(GL_BACK);
    glStencilOp(GL_KEEP, GL_KEEP, GL_DECR_WRAP);
    choose_face(GL_FRONT);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR_WRAP);
    triangle(5, 9, 122, 30, 40, 121);
    triangle(100, 4, 10, 70, 118, 120);

    glDisable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    for (int i = 0; i < 2; i++) {
        glStencilFunc(GL_EQUAL, i ? 255 : 1, 255);
        use_colour(i);
        glRecti(0, 0, SIZE, SIZE);
    }
}
