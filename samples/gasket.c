/* The Sierpinski gasket, made in two ways that seem to have nothing in common. */
#include "common/lesson.h"

static const Vec corners[] = {{-1, -0.866, 0}, {1, -0.866, 0}, {0, 0.866, 0}};
static double level = 5;

/* A generator of our own: rand() gives different numbers on different systems. */
static int roll_three(unsigned long *seed)
{
    *seed = *seed * 48271ULL % 2147483647;
    return (int)(*seed % 3);
}

static void play_chaos_game(int points)
{
    unsigned long seed = 1;
    Vec p = corners[0];
    glBegin(GL_POINTS);
    for (int i = 0; i < points; i++) {
        int chosen = roll_three(&seed);
        p = mix(p, corners[chosen], 0.5);
        colour(hue(chosen));
        vertex(p);
    }
    glEnd();
}

static void subdivide(Vec a, Vec b, Vec c, int depth)
{
    if (depth == 0) {
        primitive(GL_TRIANGLES, (Vec[]){a, b, c}, 3, 1);
        return;
    }
    Vec ab = mix(a, b, 0.5), bc = mix(b, c, 0.5), ca = mix(c, a, 0.5);
    subdivide(a, ab, ca, depth - 1);
    subdivide(ab, b, bc, depth - 1);
    subdivide(ca, bc, c, depth - 1);
}

static void draw(void)
{
    int triangles = (int)lround(pow(3, level));
    panel(0, 2, 1, "Jump half-way to a random corner, and mark the spot");
    flat_view(1.05, 1.05);
    play_chaos_game(50 * triangles);

    panel(1, 2, 1, "Remove the middle quarter, and do the same to the rest");
    flat_view(1.05, 1.05);
    colour(YELLOW);
    subdivide(corners[0], corners[1], corners[2], (int)level);
    note("%d points, each in the colour of the corner it last jumped towards.", 50 * triangles);
    note("Level %g: %d triangles, with %.1f%% of the area.", level, triangles,
         100 * pow(0.75, level));
}

static void key(int pressed)
{
    adjust(pressed, 'l', &level, 1, 0, 7);
}

int main(int argc, char **argv)
{
    return run_lesson(argc, argv,
                      (Lesson){"The Sierpinski gasket", "l L: level", .draw = draw, .key = key});
}
