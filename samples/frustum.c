/* The view frustum, seen from outside, and how the projection turns it into a cube.
 *
 * The perspective matrix and the division by w squeeze the far end of the frustum until its sides
 * are parallel. What is left to do is a parallel projection of that canonical cube. */
#include "common/lesson.h"

#define NEAR_PLANE 2.0
#define FAR_PLANE 6.0
#define HALF_WINDOW 0.7

static Orbit observer = {68, 20, 13.5, {0, 0, -3.4}};
static double morph, window_shift;

/* The matrix of glFrustum. */
static void frustum_matrix(double left, double right, double bottom, double top, double n, double f,
                           double m[16])
{
    memset(m, 0, 16 * sizeof *m);
    m[0] = 2 * n / (right - left);
    m[5] = 2 * n / (top - bottom);
    m[8] = (right + left) / (right - left);
    m[9] = (top + bottom) / (top - bottom);
    m[10] = -(f + n) / (f - n);
    m[11] = -1;
    m[14] = -2 * f * n / (f - n);
}

/* Moves a point part of the way to its normalised position. Normalised z grows away from the
 * eye, so the cube is drawn with z reversed, in the middle of where the frustum was. */
static Vec morphed(const double projection[16], Vec p, double amount)
{
    Vec normalised = transform(projection, p);
    normalised.z = -(NEAR_PLANE + FAR_PLANE) / 2 - normalised.z;
    return mix(p, normalised, amount);
}

/* Three cubes of one size. */
static void draw_cubes(const double projection[16], double amount)
{
    const Vec centres[] = {{-0.4, -0.3, -2.7}, {0.6, 0.1, -4}, {-0.3, 0.9, -5.4}};
    const int faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                             {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    const double brightness[] = {0.6, 0.75, 0.45, 1, 0.55, 0.9};
    glBegin(GL_QUADS);
    for (int cube = 0; cube < 3; cube++)
        for (int face = 0; face < 6; face++) {
            tint(hue(cube), brightness[face]);
            for (int i = 0; i < 4; i++) {
                Vec p = add(centres[cube], times(cube_corner(faces[face][i]), 0.3));
                vertex(morphed(projection, p, amount));
            }
        }
    glEnd();
}

static void draw_volume(const double projection[16], double amount)
{
    Vec corners[8];
    for (int i = 0; i < 8; i++) {
        Vec side = cube_corner(i);
        Vec on_window = {side.x * HALF_WINDOW, side.y * HALF_WINDOW + window_shift, -NEAR_PLANE};
        corners[i] =
            morphed(projection, times(on_window, i & 4 ? FAR_PLANE / NEAR_PLANE : 1), amount);
    }
    draw_cubes(projection, amount);
    colour(YELLOW);
    box_edges(corners, 2);
    label(corners[2], "near");
    label(corners[6], "far");
    if (amount < 0.01) {
        colour(GREY);
        for (int i = 0; i < 4; i++)
            dashed_line(vec(0, 0, 0), corners[i]);
        colour(WHITE);
        spot(vec(0, 0, 0), 7);
        write_text(vec(0, 0, 0), -12, 12, GLUT_BITMAP_8_BY_13, "eye");
    }
}

static void draw(void)
{
    double projection[16], bottom = window_shift - HALF_WINDOW, top = window_shift + HALF_WINDOW;
    frustum_matrix(-HALF_WINDOW, HALF_WINDOW, bottom, top, NEAR_PLANE, FAR_PLANE, projection);

    panel_at(0, 0.7, 0, 1,
             fabs(window_shift) < 0.01 ? "A symmetric frustum" : "An oblique frustum");
    orbit_view(&observer);
    draw_volume(projection, morph);

    panel_at(0.7, 1, 0.5, 1, "The canonical cube it becomes");
    orbit_view(&(Orbit){observer.yaw, observer.pitch, 7.5, {0, 0, -4}});
    draw_volume(projection, 1);

    panel_at(0.7, 1, 0, 0.5, "What the eye sees");
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixd(projection);
    reset_matrix(GL_MODELVIEW);
    draw_cubes(projection, 0);

    note("glFrustum(%.1f, %.1f, %.1f, %.1f, %g, %g), morphed %.0f%% of the way to the cube.",
         -HALF_WINDOW, HALF_WINDOW, bottom, top, NEAR_PLANE, FAR_PLANE, 100 * morph);
    note("The three cubes are the same size. Far ones shrink, and are flattened in depth too.");
}

static void key(int pressed)
{
    adjust(pressed, 'm', &morph, 0.1, 0, 1);
    adjust(pressed, 'o', &window_shift, 0.1, -0.5, 0.5);
}

int main(int argc, char **argv)
{
    const char *keys = "M m: morph to the cube and back|o O: slide the window (oblique)";
    return run_lesson(
        argc, argv,
        (Lesson){"From frustum to cube", keys, .draw = draw, .key = key, .orbit = &observer});
}
