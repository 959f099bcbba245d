/* Isometric, dimetric and trimetric views.
 *
 * All three are orthographic views of a turned and tilted object. They differ in how many of the
 * axes are foreshortened by the same amount: three, two or none. */
#include "common/lesson.h"
#include "common/polygons.h"

static double free_tilt = 20, free_turn = 35;

/* The drawn length of a unit step along x, y and z. */
static Vec foreshortening(double tilt, double turn_angle)
{
    Vec up = polar(1, tilt), round = polar(1, turn_angle);
    return vec(hypot(round.x, round.y * up.y), up.x, hypot(round.y, round.x * up.y));
}

/* The turn that makes x as short as y. */
static double dimetric_turn(double tilt)
{
    return degrees(asin(tan(radians(tilt))));
}

/* Looking down the cube's diagonal. */
static double isometric_tilt(void)
{
    return degrees(atan(sqrt(0.5)));
}

static void draw_view(int index, const char *name, double tilt, double turn_angle)
{
    panel(index, 3, 1, name);
    parallel_view(2.4, 2.4);
    glTranslated(0, -0.6, 0);
    glRotated(tilt, 1, 0, 0);
    glRotated(-turn_angle, 0, 1, 0);
    draw_house();
    glTranslated(-1, -1, -1);
    axes(2.75);
    colour(WHITE);
    panel_text(0, "tilt %.2f, turn %.2f", tilt, turn_angle);
    Vec scale = foreshortening(tilt, turn_angle);
    const double scales[] = {scale.x, scale.y, scale.z};
    for (int i = 0; i < 3; i++) {
        colour(hue(i));
        panel_text(i + 1, "%c is scaled by %.3f", 'x' + i, scales[i]);
    }
}

static void draw(void)
{
    draw_view(0, "Isometric: three equal scales", isometric_tilt(), 45);
    draw_view(1, "Dimetric: two equal scales", free_tilt, dimetric_turn(free_tilt));
    draw_view(2, "Trimetric: any tilt and turn", free_tilt, free_turn);
    note("Parallel edges stay parallel, and each axis has one scale everywhere in the picture.");
    note("The squares of the three scales always add up to 2.");
}

static void key(int pressed)
{
    adjust(pressed, 't', &free_tilt, 5, 5, 40);
    adjust(pressed, 'r', &free_turn, 5, 5, 85);
}

int main(int argc, char **argv)
{
    const char *keys = "t T: tilt|r R: turn the trimetric view";
    return run_lesson(argc, argv,
                      (Lesson){"Axonometric projections", keys, .draw = draw, .key = key});
}
