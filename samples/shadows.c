/* Shadows by projection.
 *
 * A shadow on a plane is a picture of the object with the light as the centre of projection. So
 * the object is drawn twice, the second time flattened by a matrix and in the shadow's colour. */
#include "common/lesson.h"

static Orbit observer = {15, 27, 14.5, {0, 1.2, 0}};
static double light_bearing = 200, light_height = 4.2;
static bool sunlight;

/* (plane . light) I - light plane^T. A light with w = 0 is infinitely far away. */
static void shadow_matrix(const double plane[4], const double light[4], double m[16])
{
    double height = 0;
    for (int i = 0; i < 4; i++)
        height += plane[i] * light[i];
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            m[4 * column + row] = (row == column) * height - light[row] * plane[column];
}

static void draw_objects(bool coloured)
{
    glPushMatrix();
    glTranslated(-0.8, 1.1, 0.6);
    if (coloured)
        colour(ORANGE);
    glutSolidTeapot(0.7);
    glTranslated(1.8, 0.1, -1.4);
    glRotated(-65, 1, 0, 0.4);
    if (coloured)
        colour(BLUE);
    glutSolidTorus(0.17, 0.6, 16, 32);
    glPopMatrix();
}

static void draw(void)
{
    Vec around = polar(2, light_bearing), lamp = {around.x, light_height, around.y};
    const double ground[] = {0, 1, 0, 0}, light[] = {lamp.x, lamp.y, lamp.z, !sunlight};
    double flatten[16];
    shadow_matrix(ground, light, flatten);
    panel(0, 1, 1,
          sunlight ? "Sunlight: a parallel projection" : "A lamp: a perspective projection");
    orbit_view(&observer);

    /* The shadow lies in the ground's plane, so order decides between them, not depth. */
    glDisable(GL_DEPTH_TEST);
    Vec rim[72];
    for (int i = 0; i < COUNT(rim); i++)
        rim[i] = vec(polar(5.5, 5 * i).x, 0, polar(5.5, 5 * i).y);
    tint(WHITE, 0.55);
    primitive(GL_POLYGON, rim, COUNT(rim), 1);
    glPushMatrix();
    glMultMatrixd(flatten);
    colour(BOARD);
    draw_objects(false);
    glPopMatrix();
    glEnable(GL_DEPTH_TEST);

    colour(YELLOW);
    spot(lamp, 13);
    dashed_line(lamp, sunlight ? vec(0, 0, 0) : vec(lamp.x, 0, lamp.z));
    panel_matrix(flatten);
    lights_on();
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){lamp.x, lamp.y, lamp.z, !sunlight});
    glLightfv(GL_LIGHT0, GL_AMBIENT, (GLfloat[]){0.35f, 0.35f, 0.35f, 1});
    draw_objects(true);
    note("The matrix sends every point to y = 0, along its line from (%.1f, %.1f, %.1f, %g).",
         light[0], light[1], light[2], light[3]);
    note("It works for one plane at a time: the objects cast no shadow on each other.");
}

static void key(int pressed)
{
    adjust(pressed, 'l', &light_bearing, 20, -720, 720);
    adjust(pressed, 'h', &light_height, 0.3, 3, 6);
    toggle(pressed, 's', &sunlight);
}

int main(int argc, char **argv)
{
    const char *keys = "l L: move the light|h H: its height|s: sun or lamp";
    return run_lesson(
        argc, argv,
        (Lesson){"Shadows by projection", keys, .draw = draw, .key = key, .orbit = &observer});
}
