/* Display lists, with the matrix and attribute stacks.
 *
 * A list is recorded once and can call other lists. Whatever it changes stays changed, so a
 * well-behaved list pushes the matrix and the attributes first and pops them last. */
#include "common/lesson.h"

static GLuint petal, flower, bed;
static bool keep_matrix = true, keep_attributes = true;

static void record_petal(void)
{
    const Vec shape[] = {{0, 0, 0},   {0.3, -0.12, 0}, {0.45, -0.08, 0},
                         {0.5, 0, 0}, {0.45, 0.08, 0}, {0.3, 0.12, 0}};
    glNewList(petal, GL_COMPILE);
    primitive(GL_POLYGON, shape, COUNT(shape), 1);
    glEndList();
}

/* The stem and leaves take whatever colour is current when the list is called. */
static void record_flower(void)
{
    glNewList(flower, GL_COMPILE);
    if (keep_matrix)
        glPushMatrix();
    if (keep_attributes)
        glPushAttrib(GL_CURRENT_BIT);
    glRectd(-0.03, -0.6, 0.03, 0.7);
    for (int leaf = 0; leaf < 2; leaf++) {
        glPushMatrix();
        glTranslated(0, -0.3, 0);
        glRotated(40 + 100 * leaf, 0, 0, 1);
        glCallList(petal);
        glPopMatrix();
    }
    glTranslated(0, 0.7, 0);
    colour(PURPLE);
    for (int i = 0; i < 9; i++) {
        glRotated(40, 0, 0, 1);
        glCallList(petal);
    }
    colour(YELLOW);
    glScaled(0.8, 0.8, 1);
    glutSolidSphere(0.17, 20, 2);
    if (keep_attributes)
        glPopAttrib();
    if (keep_matrix)
        glPopMatrix();
    glEndList();
}

static void set_up(void)
{
    petal = glGenLists(3);
    flower = petal + 1;
    bed = petal + 2;
    record_petal();
    record_flower();
    glNewList(bed, GL_COMPILE);
    colour(GREEN);
    for (int i = 0; i < 5; i++) {
        glCallList(flower);
        glTranslated(1.1, 0, 0);
    }
    glEndList();
}

static void draw(void)
{
    panel_at(0, 0.25, 0.5, 1, "A list: petal");
    flat_view(0.4, 0.4);
    glTranslated(-0.25, 0, 0);
    colour(WHITE);
    glCallList(petal);

    panel_at(0, 0.25, 0, 0.5, "flower calls petal 11 times");
    flat_view(1, 1);
    glTranslated(0, -0.3, 0);
    colour(GREEN);
    glCallList(flower);

    panel_at(0.25, 1, 0, 1, "bed sets green once, then calls flower 5 times");
    flat_view(2.9, 2.1);
    glTranslated(-2.2, -0.8, 0);
    glCallList(bed);
    note(keep_matrix ? "flower pushes and pops the matrix: each starts from the ground."
                     : "flower leaves its matrix behind: each starts from the last one's head, and "
                       "is smaller.");
    note(keep_attributes ? "flower pushes and pops the colour: every stem is green."
                         : "flower leaves its colour behind: only the first stem is green.");
    note("Only flower is recorded again. bed calls it by number, and gets the new one.");
}

static void key(int pressed)
{
    toggle(pressed, 'm', &keep_matrix);
    toggle(pressed, 'a', &keep_attributes);
    record_flower();
}

int main(int argc, char **argv)
{
    const char *keys = "m: glPushMatrix on or off|a: glPushAttrib on or off";
    return run_lesson(
        argc, argv,
        (Lesson){"Display lists and the stacks", keys, .set_up = set_up, .draw = draw, .key = key});
}
