/* Instancing: one model, placed many times by a scale, a rotation and a translation.
 *
 * OpenGL applies the matrix given last to the vertices first, so the calls come in reverse. */
#include "common/lesson.h"
#include "common/polygons.h"

static Orbit observer = {12, 30, 19, {0, 0, 0}};
static double houses = 9;
static int order;

static void draw_instance(int number)
{
    const char *orders[] = {"TRS", "RTS", "TSR"};
    double bearing = 360 * number / houses;
    Vec place = polar(3.6, bearing);
    glPushMatrix();
    for (const char *step = orders[order]; *step; step++) {
        if (*step == 'T')
            glTranslated(place.y, 0, place.x);
        else if (*step == 'R')
            glRotated(bearing + 180, 0, 1, 0);
        else
            glScaled(0.45, 0.4 + 0.22 * (number % 3), 0.75);
    }
    glTranslated(0, 1, 0);
    draw_house();
    glPopMatrix();
}

static void draw(void)
{
    const char *remarks[] = {
        "M = T R S: scale the model, turn it, then move it. This is the usual order.",
        "M = R T S: turning comes after moving, so each house swings round the centre.",
        "M = T S R: scaling comes after turning, so the houses are skewed."};
    panel_at(0, 0.24, 0, 1, "The model");
    orbit_view(&(Orbit){observer.yaw + 20, observer.pitch, 7, {0, 0, 0}});
    draw_house();

    panel_at(0.24, 1, 0, 1, "Its instances");
    orbit_view(&observer);
    ground_grid(5, -0.01);
    for (int i = 0; i < houses; i++)
        draw_instance(i);
    note("%s", remarks[order]);
    note("%g houses share one set of vertices. Each adds only a matrix.", houses);
}

static void key(int pressed)
{
    cycle(pressed, 'o', &order, 3);
    adjust(pressed, 'n', &houses, 2, 1, 17);
}

int main(int argc, char **argv)
{
    const char *keys = "o: order of the matrices|n N: number of houses";
    return run_lesson(argc, argv,
                      (Lesson){"Instancing", keys, .draw = draw, .key = key, .orbit = &observer});
}
