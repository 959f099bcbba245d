#include "checks.h"

#include "common/board.h"

#include <stdlib.h>

enum { WIDTH = 200, HEIGHT = 160, EYES = 40 };

Vec random_point(uint32_t *seed, bool on_grid)
{
    double x = random_between(seed, -3.5f, 3.5f), y = random_between(seed, -2.5f, 2.5f);
    return on_grid ? vec(round(2 * x) / 2, round(2 * y) / 2, 0) : vec(x, y, 0);
}

static bool touches_itself(const Poly *poly)
{
    for (int i = 0; i < poly->count; i++)
        for (int j = i + 2; j < i + poly->count; j++) {
            Vec a = corner(poly, i), b = corner(poly, i + 1), p = corner(poly, j);
            if (turn(a, b, p) == 0 && dot(subtract(a, p), subtract(b, p)) <= 0)
                return true;
        }
    return false;
}

Poly random_polygon(uint32_t *seed, int corners, bool on_grid)
{
    Poly poly = {.count = corners};
    do {
        for (int i = 0; i < corners; i++)
            poly.at[i] = random_point(seed, on_grid);
    } while (crosses_itself(&poly) || touches_itself(&poly));
    return poly;
}

double area_of(const Poly *poly)
{
    return length(area_vector(poly));
}

void assert_agrees_with_depth_buffer(void (*draw_scene)(const Orbit *orbit))
{
    static uint32_t expected[WIDTH * HEIGHT], actual[WIDTH * HEIGHT];
    glutInitWindowSize(WIDTH, HEIGHT);
    setenv("CHALKGL_HEADLESS", "1", 1); /* a window would cover those of the X11 suite */
    glutInit(&(int){1}, (char *[]){"samples", NULL});
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE | GLUT_DEPTH);
    glutCreateWindow("samples");
    uint32_t seed = 6;
    for (int eye = 0; eye < EYES; eye++) {
        Orbit orbit = {360.0 * eye / EYES, random_between(&seed, -80, 80), 0, {0, 0, 0}};
        orbit.distance = random_between(&seed, 5, 9);
        clear_to(BOARD);
        orbit_view(&orbit);
        draw_plain(tangle, COUNT(tangle));
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, expected);
        clear_to(BOARD);
        glDepthFunc(GL_ALWAYS);
        draw_scene(&orbit);
        glDepthFunc(GL_LESS);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, actual);

        int covered = 0, different = 0;
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            covered += memcmp(&expected[i], chalks[BOARD], 3) != 0;
            different += actual[i] != expected[i];
        }
        ck_assert_int_gt(covered, 1000);
        /* OpenGL moves vertices by up to 1/512 pixel, which can carry some 2000 pixels' length of
         * edge across about four pixel centres. */
        ck_assert_msg(different <= 12, "%d pixels differ from eye %d", different, eye);
    }
}
