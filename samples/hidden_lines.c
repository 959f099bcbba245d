/* Hidden-line removal with the depth buffer.
 *
 * The surface is filled in the background's colour to hide what is behind it, then drawn as
 * lines. Polygon offset pushes the fill back a little, so that it does not hide its own edges. */
#include "common/lesson.h"

enum { CELLS = 24 };

static Orbit observer = {20, 36, 10.8, {0, 0, 0}};
static double offset_factor = 1;

static Vec surface_point(int i, int j)
{
    double x = 4.0 * i / CELLS - 2, z = 4.0 * j / CELLS - 2, radius = hypot(x, z);
    return vec(x, 1.4 * cos(4 * radius) / (1 + 2 * radius * radius), z);
}

static void draw_mesh(GLenum polygon_mode, int chalk)
{
    glPolygonMode(GL_FRONT_AND_BACK, polygon_mode);
    colour(chalk);
    for (int i = 0; i < CELLS; i++) {
        glBegin(GL_QUAD_STRIP);
        for (int j = 0; j <= CELLS; j++) {
            vertex(surface_point(i, j));
            vertex(surface_point(i + 1, j));
        }
        glEnd();
    }
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
}

static void draw(void)
{
    panel(0, 2, 1, "Every line");
    orbit_view(&observer);
    draw_mesh(GL_LINE, CYAN);

    panel(1, 2, 1, "Hidden lines removed");
    orbit_view(&observer);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(offset_factor, offset_factor);
    draw_mesh(GL_FILL, BOARD);
    glDisable(GL_POLYGON_OFFSET_FILL);
    draw_mesh(GL_LINE, CYAN);

    note("glPolygonOffset(%g, %g) adds factor * depth slope + units * least step to the fill.",
         offset_factor, offset_factor);
    note("At 0 the lines break into stitches. With too much, hidden lines creep over the ridges.");
}

static void key(int pressed)
{
    adjust(pressed, 'o', &offset_factor, 1, -1, 20);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"Hidden-line removal", "o O: polygon offset", .draw = draw,
                               .key = key, .orbit = &observer});
}
