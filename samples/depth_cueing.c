/* Depth cueing: far things fade into the background, so a wireframe can be read.
 *
 * Fog blends each colour with the fog's, keeping a fraction f that falls with distance. */
#include "common/lesson.h"

static const struct {
    GLint value;
    const char *formula;
} modes[] = {{GL_LINEAR, "GL_LINEAR: f = (end - d) / (end - start)"},
             {GL_EXP, "GL_EXP: f = exp(-density * d)"},
             {GL_EXP2, "GL_EXP2: f = exp(-(density * d)^2)"}};

static Orbit observer = {24, 17, 4.6, {0, 0, 0}};
static int mode;
static double fog_end = 6.2, density = 0.25;

static void draw_lattice(void)
{
    orbit_view(&observer);
    zoom(0.62);
    for (int i = 0; i < 16; i++) {
        int row = i / 4, column = i % 4;
        double a = row / 1.5 - 1, b = column / 1.5 - 1;
        colour(CYAN);
        line(vec(-1, a, b), vec(1, a, b), 2);
        line(vec(a, -1, b), vec(a, 1, b), 2);
        line(vec(a, b, -1), vec(a, b, 1), 2);
        colour(YELLOW);
        for (int k = 0; k < 4; k++)
            spot(vec(a, b, k / 1.5 - 1), 7);
    }
}

static void draw(void)
{
    const double fog_start = 3.2;
    panel(0, 2, 1, "No cue: which corner is nearest?");
    draw_lattice();

    panel(1, 2, 1, "With fog in the background's colour");
    const GLubyte *rgb = chalks[BOARD];
    glFogfv(GL_FOG_COLOR, (GLfloat[]){rgb[0] / 255.0f, rgb[1] / 255.0f, rgb[2] / 255.0f, 1});
    glFogi(GL_FOG_MODE, modes[mode].value);
    glFogf(GL_FOG_START, fog_start);
    glFogf(GL_FOG_END, fog_end);
    glFogf(GL_FOG_DENSITY, density);
    glEnable(GL_FOG);
    draw_lattice();

    note("%s", modes[mode].formula);
    if (modes[mode].value == GL_LINEAR)
        note("start = %g, end = %g. The lattice's centre is at d = %g.", fog_start, fog_end,
             observer.distance);
    else
        note("density = %.2f. The lattice's centre is at d = %g.", density, observer.distance);
}

static void key(int pressed)
{
    cycle(pressed, 'm', &mode, COUNT(modes));
    adjust(pressed, 'e', &fog_end, 0.5, 3.7, 12.2);
    adjust(pressed, 'd', &density, 0.05, 0.05, 0.6);
}

int main(int argc, char **argv)
{
    const char *keys = "m: fog mode|e E: end of linear fog|d D: density";
    return run_lesson(argc, argv,
                      (Lesson){"Depth cueing", keys, .draw = draw, .key = key, .orbit = &observer});
}
