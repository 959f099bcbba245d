/* Two ways to show an inside: cut part of the outside away, or move the parts apart. */
#include "common/lesson.h"
#include "common/polygons.h"

static Orbit observer = {35, 22, 9, {0, 0, 0}};
static double cut_distance = 0.2, explosion = 1.2;

static void draw_contents(void)
{
    glPushAttrib(GL_ENABLE_BIT);
    lights_on();
    colour(WHITE);
    glPushMatrix();
    glTranslated(0, -0.35, 0);
    glutSolidTeapot(0.55);
    glPopMatrix();
    glPopAttrib();
}

static void draw_cutaway(void)
{
    /* Points are kept where Ax + By + Cz + D >= 0. The plane is fixed by the current modelview. */
    const GLdouble plane[] = {-0.5, -0.5, -0.7, cut_distance};
    glClipPlane(GL_CLIP_PLANE0, plane);
    glEnable(GL_CLIP_PLANE0);
    draw_house();
    glDisable(GL_CLIP_PLANE0);
    outline_house();
}

static void draw_exploded(void)
{
    for (int i = 0; i < COUNT(house); i++) {
        Vec shift = times(normal_of(&house[i]), explosion * (i < HOUSE_FACES ? 1 : 1.3));
        glPushMatrix();
        glTranslated(shift.x, shift.y, shift.z);
        draw_edged(&house[i], 1);
        glPopMatrix();
    }
}

static void draw(void)
{
    panel(0, 2, 1, "Cutaway: a clipping plane removes a corner");
    orbit_view(&observer);
    draw_contents();
    draw_cutaway();

    panel(1, 2, 1, "Exploded: each face moves along its normal");
    orbit_view(&observer);
    glScaled(0.75, 0.75, 0.75);
    draw_contents();
    draw_exploded();
    note("glClipPlane keeps -0.5x - 0.5y - 0.7z + %.1f >= 0. The faces have moved by %.1f.",
         cut_distance, explosion);
    note("The teapot is drawn with the plane switched off, so it stays whole.");
}

static void key(int pressed)
{
    adjust(pressed, 'c', &cut_distance, 0.1, -1, 1.5);
    adjust(pressed, 'e', &explosion, 0.1, 0, 1.6);
}

int main(int argc, char **argv)
{
    const char *keys = "c C: move the cut|e E: explode";
    return run_lesson(
        argc, argv,
        (Lesson){"Cutaway and exploded views", keys, .draw = draw, .key = key, .orbit = &observer});
}
