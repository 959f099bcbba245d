/* The colour cube: each corner's position is also its red, green and blue.
 *
 * The same eight vertices are sent either one call at a time or all at once from arrays. */
#include "common/lesson.h"

static const GLfloat positions[8][3] = {{-1, -1, -1}, {1, -1, -1}, {-1, 1, -1}, {1, 1, -1},
                                        {-1, -1, 1},  {1, -1, 1},  {-1, 1, 1},  {1, 1, 1}};
static const GLfloat colours[8][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0},
                                      {0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}};
/* Four corners a face, anticlockwise as seen from outside. */
static const GLubyte faces[24] = {0, 2, 3, 1, 4, 5, 7, 6, 0, 4, 6, 2,
                                  1, 3, 7, 5, 0, 1, 5, 4, 2, 6, 7, 3};

static const GLfloat first_angles[3] = {28, -38, 0};
static GLfloat angles[3]; /* turned since the start */
static int spin_axis = 1;
static bool from_arrays, paused;

static void draw_immediate(void)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < COUNT(faces); i++) {
        glColor3fv(colours[faces[i]]);
        glVertex3fv(positions[faces[i]]);
    }
    glEnd();
}

static void draw_from_arrays(void)
{
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, positions);
    glColorPointer(3, GL_FLOAT, 0, colours);
    glDrawElements(GL_QUADS, COUNT(faces), GL_UNSIGNED_BYTE, faces);
    glDisableClientState(GL_COLOR_ARRAY);
    glDisableClientState(GL_VERTEX_ARRAY);
}

static void draw(void)
{
    panel(0, 1, 1, "Colours are interpolated between the corners");
    perspective_view(4, 10);
    glTranslatef(0, 0, -7);
    glRotatef(first_angles[0] + angles[0], 1, 0, 0);
    glRotatef(first_angles[1] + angles[1], 0, 1, 0);
    glRotatef(first_angles[2] + angles[2], 0, 0, 1);
    if (from_arrays) {
        draw_from_arrays();
        note("Vertex arrays: one glDrawElements with 24 indices into 8 vertices.");
    } else {
        draw_immediate();
        note("Immediate mode: 24 calls of glColor and 24 of glVertex.");
    }
    note("%s about %c.", paused ? "Paused while spinning" : "Spinning", 'x' + spin_axis);
}

static void tick(void)
{
    if (!paused)
        angles[spin_axis] = fmodf(angles[spin_axis] + 1.5f, 360);
}

static void key(int pressed)
{
    if (pressed >= 'x' && pressed <= 'z')
        spin_axis = pressed - 'x';
    if (pressed == 'r')
        memset(angles, 0, sizeof angles);
    toggle(pressed, 'a', &from_arrays);
    toggle(pressed, ' ', &paused);
}

int main(int argc, char **argv)
{
    const char *keys = "x y z: axis|a: arrays or immediate|Space: pause|r: reset";
    return run_lesson(argc, argv,
                      (Lesson){"The colour cube", keys, .draw = draw, .key = key, .tick = tick});
}
