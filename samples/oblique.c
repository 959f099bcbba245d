/* Oblique parallel projection: a shear, then an orthographic view.
 *
 * The projectors meet the view plane at a slant. Faces parallel to the plane keep their true
 * shape, and depth is drawn along a receding line at a chosen angle and scale. */
#include "common/lesson.h"
#include "common/polygons.h"

static double receding_angle = 45, free_scale = 0.7;

/* A step away from the viewer, along -z, moves a point `scale` along the receding line. */
static void oblique_matrix(double angle, double scale, double m[16])
{
    Vec receding = polar(scale, angle);
    for (int i = 0; i < 16; i++)
        m[i] = i % 5 == 0;
    m[8] = -receding.x;
    m[9] = -receding.y;
}

static void draw(void)
{
    const char *names[] = {"Cavalier: depth at full length", "Cabinet: depth at half length",
                           "Any other scale"};
    const double scales[] = {1, 0.5, free_scale};
    for (int i = 0; i < 3; i++) {
        double shear[16];
        oblique_matrix(receding_angle, scales[i], shear);
        panel(i, 3, 1, names[i]);
        parallel_view(2.1, 2.1);
        glMultMatrixd(shear);
        draw_house();
        colour(WHITE);
        panel_text(0, "L = %.1f", scales[i]);
        panel_text(1, "projectors at %.1f degrees", degrees(atan2(1, scales[i])));
    }
    note("x' = x - z L cos(a)    y' = y - z L sin(a)    with a = %g degrees", receding_angle);
    note("The front is undistorted in all three, which no axonometric view can offer.");
}

static void key(int pressed)
{
    adjust(pressed, 'a', &receding_angle, 15, -180, 180);
    adjust(pressed, 'l', &free_scale, 0.1, 0, 1);
}

int main(int argc, char **argv)
{
    const char *keys = "a A: angle of the receding lines|l L: their scale";
    return run_lesson(argc, argv, (Lesson){"Oblique projections", keys, .draw = draw, .key = key});
}
