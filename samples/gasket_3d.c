/* The Sierpinski gasket in three dimensions, and why it needs a depth buffer. */
#include "common/lesson.h"

static Orbit observer = {52, 12, 4.1, {0, 0.2, 0}};
static double level = 3;
static bool depth_test = true;

static void draw_tetrahedron(const Vec corners[4])
{
    const int faces[4][3] = {{0, 1, 2}, {0, 2, 3}, {0, 3, 1}, {3, 2, 1}};
    const int face_chalks[] = {YELLOW, RED, GREEN, BLUE};
    glBegin(GL_TRIANGLES);
    for (int face = 0; face < 4; face++) {
        colour(face_chalks[face]);
        for (int i = 0; i < 3; i++)
            vertex(corners[faces[face][i]]);
    }
    glEnd();
}

/* Each corner keeps a copy of the whole, shrunk half-way towards it. */
static void subdivide(const Vec corners[4], int depth)
{
    if (depth == 0) {
        draw_tetrahedron(corners);
        return;
    }
    for (int kept = 0; kept < 4; kept++) {
        Vec smaller[4];
        for (int i = 0; i < 4; i++)
            smaller[i] = mix(corners[kept], corners[i], 0.5);
        subdivide(smaller, depth - 1);
    }
}

static void draw(void)
{
    const Vec corners[] = {
        {0, 1, 0}, {-0.816, -0.333, 0.471}, {0.816, -0.333, 0.471}, {0, -0.333, -0.943}};
    panel(0, 1, 1, depth_test ? "With the depth test" : "Without it, the last triangle drawn wins");
    orbit_view(&observer);
    if (!depth_test)
        glDisable(GL_DEPTH_TEST);
    subdivide(corners, (int)level);
    note("Level %g: %d tetrahedra.", level, 1 << 2 * (int)level);
    note("Each level halves the volume and leaves the surface area as it was.");
}

static void key(int pressed)
{
    adjust(pressed, 'l', &level, 1, 0, 7);
    toggle(pressed, 'd', &depth_test);
}

int main(int argc, char **argv)
{
    const char *keys = "l L: level|d: depth test";
    return run_lesson(argc, argv,
                      (Lesson){"The gasket in three dimensions", keys, .draw = draw, .key = key,
                               .orbit = &observer});
}
