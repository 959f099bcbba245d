/* Shear: one coordinate gains a multiple of another.
 *
 * OpenGL has no call for it, so the matrix is written out and handed to glMultMatrix. */
#include "common/lesson.h"
#include "common/polygons.h"

static Orbit observer = {25, 18, 9, {0.4, 1, 0}};
static double x_by_y = 0.5, y_by_x, z_by_y;

static void draw_sheared(const double m[16])
{
    glPushMatrix();
    glTranslated(0, 1, 0);
    outline_house();
    glPopMatrix();
    glMultMatrixd(m);
    glTranslated(0, 1, 0);
    draw_house();
}

static void draw(void)
{
    const double m[16] = {1, y_by_x, 0, 0, x_by_y, 1, z_by_y, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    panel_at(0, 0.65, 0, 1, "The house, and its outline before the shear");
    orbit_view(&observer);
    ground_grid(3, -0.01);
    draw_sheared(m);

    panel_at(0.65, 1, 0.24, 1, "From the front");
    parallel_view(2.4, 2.4);
    glTranslated(-0.3, -1, 0);
    draw_sheared(m);

    panel_at(0.65, 1, 0, 0.24, "The matrix");
    panel_matrix(m);
    note("x' = x %+.2f y    y' = y %+.2f x    z' = z %+.2f y", x_by_y, y_by_x, z_by_y);
    note("Parallel lines stay parallel, but angles change. Volume is multiplied by %.2f.",
         1 - x_by_y * y_by_x);
}

static void key(int pressed)
{
    adjust(pressed, 'x', &x_by_y, 0.25, -1, 1);
    adjust(pressed, 'y', &y_by_x, 0.25, -0.75, 0.75);
    adjust(pressed, 'z', &z_by_y, 0.25, -1, 1);
}

int main(int argc, char **argv)
{
    const char *keys = "x X: shear x by y|y Y: y by x|z Z: z by y";
    return run_lesson(argc, argv,
                      (Lesson){"Shear", keys, .draw = draw, .key = key, .orbit = &observer});
}
