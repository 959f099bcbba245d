/* The ways to send geometry: display lists, arrays and evaluators; and the ways to get it back. */
#include "scene.h"

#include <stddef.h>

#define TOPIC "lists"

static void pennant(void)
{
    triangle(2, 3, 29, 12, 6, 30);
}

static GLuint list_of(void (*draw)(void))
{
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    draw();
    glEndList();
    return list;
}

SCENE(take_the_current_colour)
{
    GLuint list = list_of(pennant);
    for (int i = 0; i < 16; i++) {
        enter_cell(i, 4);
        use_colour(i);
        glCallList(list);
    }
}

static void pennant_then_step(void)
{
    pennant();
    use_colour(1);
    glTranslatef(30, 24, 0);
}

SCENE(leave_their_state_behind)
{
    GLuint list = list_of(pennant_then_step);
    glCallList(list);
    pennant();
    glTranslatef(0, 32, 0);
    use_colour(0);
    glCallList(list);
    pennant();
}

SCENE(nested)
{
    GLuint list = list_of(pennant);
    for (int level = 0; level < 4; level++) {
        GLuint outer = glGenLists(1);
        glNewList(outer, GL_COMPILE);
        for (int i = 0; i < 3; i++) {
            glPushMatrix();
            glTranslatef(i == 1 ? 16 : 0, i == 2 ? 16 : 0, 0);
            glScalef(0.5f, 0.5f, 1);
            if (level == 1)
                use_colour(i);
            glCallList(list);
            glPopMatrix();
        }
        glEndList();
        list = outer;
    }
    glScalef(4, 4, 1);
    glCallList(list);
}

SCENE(called_by_name_from_a_base)
{
    GLuint base = glGenLists(8);
    for (int i = 0; i < 8; i++) {
        glNewList(base + i, GL_COMPILE);
        use_colour(i);
        glRecti(1, 2, 14, 12 + 6 * i);
        glTranslatef(16, 0, 0);
        glEndList();
    }
    glListBase(base);
    glCallLists(8, GL_UNSIGNED_BYTE, (const GLubyte[]){3, 1, 4, 1, 5, 7, 2, 6});
    enter_cell(2, 2);
    glCallLists(4, GL_2_BYTES, (const GLubyte[]){0, 7, 0, 0, 0, 2, 0, 5});
}

/* The outer list holds the inner one's name, not its contents. */
SCENE(redefined)
{
    GLuint inner = list_of(pennant), outer = glGenLists(1);
    glScalef(2, 2, 1);
    glNewList(outer, GL_COMPILE_AND_EXECUTE);
    glCallList(inner);
    glTranslatef(30, 30, 0);
    glEndList();
    glNewList(inner, GL_COMPILE);
    use_colour(4);
    glRecti(2, 2, 30, 20);
    glEndList();
    glCallList(outer);
}

static void two_vertices(void)
{
    glVertex2i(120, 20);
    use_colour(2);
    glVertex2i(50, 120);
}

SCENE(inside_begin_and_end)
{
    GLuint list = list_of(two_vertices);
    glBegin(GL_TRIANGLES);
    use_colour(3);
    glVertex2i(8, 8);
    glCallList(list);
    glEnd();
}

static void textured_teapot(void)
{
    light_on();
    use_test_texture(8, 8, GL_LINEAR);
    glutSolidTeapot(0.45);
}

SCENE(keep_their_images)
{
    GLuint list = list_of(textured_teapot);
    test_image(64, 64); /* overwrites what the list was given */
    view_object();
    for (int i = 0; i < 3; i++) { /* inside the view, across its edge, and outside it */
        glCallList(list);
        glTranslatef(1.1f, 0.5f, 0);
    }
}

SCENE(attribute_stack)
{
    use_colour(1);
    glPushAttrib(GL_CURRENT_BIT | GL_POLYGON_BIT | GL_VIEWPORT_BIT);
    use_colour(0);
    glViewport(0, 0, 2 * SIZE, 4 * SIZE);
    pennant();
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT);
    glPopAttrib();
    enter_cell(15, 4);
    pennant();
}

typedef struct {
    GLubyte colour[4];
    GLfloat position[2];
} Corner;

static const Corner hexagon[] = {
    {{255, 255, 255, 255}, {31, 33}}, {{255, 0, 0, 255}, {4, 18}},    {{255, 255, 0, 255}, {30, 3}},
    {{0, 255, 0, 255}, {59, 17}},     {{0, 255, 255, 255}, {60, 46}}, {{0, 0, 255, 255}, {33, 61}},
    {{255, 0, 255, 255}, {3, 47}},
};
static const GLubyte blades[] = {0, 1, 2, 0, 3, 4, 0, 5, 6};

SCENE(vertex_arrays)
{
    glInterleavedArrays(GL_C4UB_V2F, 0, hexagon);
    glDrawArrays(GL_TRIANGLE_FAN, 0, COUNT(hexagon));
    enter_cell(1, 2);
    glDrawElements(GL_TRIANGLES, COUNT(blades), GL_UNSIGNED_BYTE, blades);
    enter_cell(2, 2);
    glMultiDrawArrays(GL_TRIANGLE_FAN, (const GLint[]){1, 4}, (const GLsizei[]){3, 3}, 2);
    enter_cell(3, 2);
    glBegin(GL_TRIANGLES);
    for (int i = 1; i < 7; i += 2)
        glArrayElement(i);
    glEnd();
}

SCENE(vertex_buffers)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof hexagon, hexagon, GL_DYNAMIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof blades, blades, GL_STATIC_DRAW);
    glInterleavedArrays(GL_C4UB_V2F, 0, NULL);
    for (int i = 0; i < 4; i++) { /* a change must not reach back to an earlier draw */
        enter_cell(i, 2);
        glDrawRangeElements(GL_TRIANGLES, 0, 6, COUNT(blades), GL_UNSIGNED_BYTE, NULL);
        Corner *centre = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE);
        centre->colour[i] = 0;
        centre->position[0] += 5;
        glUnmapBuffer(GL_ARRAY_BUFFER);
    }
}

SCENE(bezier_curve)
{
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 4, FLOATS(8, 10, 0, 20, 250, 0, 100, -120, 0, 120, 117, 0));
    glEnable(GL_MAP1_VERTEX_3);
    glMapGrid1f(23, 0, 1);
    use_colour(2);
    glEvalMesh1(GL_LINE, 0, 23);
    glPointSize(3);
    use_colour(3);
    glEvalMesh1(GL_POINT, 0, 23);
}

SCENE(bezier_surface)
{
    GLfloat controls[4][4][3];
    for (int i = 0; i < 16; i++) {
        int u = i / 4, v = i % 4;
        controls[u][v][0] = 0.55f * u - 0.8f;
        controls[u][v][1] = 0.55f * v - 0.8f;
        controls[u][v][2] = u % 3 && v % 3 ? 1.2f - 0.8f * u * (v - 1) : 0;
    }
    view_object();
    light_on();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 12, 4, 0, 1, 3, 4, controls[0][0]);
    glEnable(GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
    glMapGrid2f(24, 0, 1, 24, 0, 1);
    glEvalMesh2(GL_FILL, 0, 24, 0, 24);
}

static void overlapping_squares(unsigned chosen)
{
    for (int i = 0; i < 16; i++) {
        enter_cell(i, 4);
        glLoadName(i);
        use_colour(chosen >> i & 1 ? 3 : 2);
        glRecti(2, 2, 30, 30);
    }
}

SCENE(picking)
{
    GLuint hits[64];
    glSelectBuffer(COUNT(hits), hits);
    glRenderMode(GL_SELECT);
    glPushName(0);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPickMatrix(64, 50, 12, 44, (GLint[]){0, 0, SIZE, SIZE});
    gluOrtho2D(0, SIZE, 0, SIZE);
    glMatrixMode(GL_MODELVIEW);
    overlapping_squares(0);
    unsigned chosen = 0;
    for (int hit = glRenderMode(GL_RENDER) - 1; hit >= 0; hit--)
        chosen |= 1U << hits[4 * hit + 3];
    view_pixels();
    overlapping_squares(chosen);
}

/* The faces that survive culling are drawn again from their window coordinates. */
SCENE(feedback)
{
    GLfloat values[256];
    view_object();
    glEnable(GL_CULL_FACE);
    glFeedbackBuffer(COUNT(values), GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    glutSolidIcosahedron();
    int count = glRenderMode(GL_RENDER);
    view_pixels();
    for (int at = 0; at < count; at += 8) {
        const GLfloat *xy = values + at + 2;
        use_colour(at / 8);
        triangle(xy[0], xy[1], xy[2], xy[3], xy[4], xy[5]);
    }
}
