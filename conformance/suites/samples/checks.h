/* What the tests of several samples share. */
#ifndef CHECKS_H
#define CHECKS_H

#include <stdbool.h>

#include "common/camera.h"
#include "common/polygons.h"
#include "suite.h"

#define assert_close(actual, expected) ck_assert_double_eq_tol(actual, expected, 1e-6)

#define assert_vec(actual, ...)                                                                    \
    do {                                                                                           \
        Vec got = (actual), wanted = {__VA_ARGS__};                                                \
        ck_assert_msg(length(subtract(got, wanted)) < 1e-6, "(%g, %g, %g) is not (%g, %g, %g)",    \
                      got.x, got.y, got.z, wanted.x, wanted.y, wanted.z);                          \
    } while (0)

/* A point of the board. On the grid, lines often run along edges and through corners. */
Vec random_point(uint32_t *seed, bool on_grid);

/* A polygon that does not cross itself, and is usually concave. */
Poly random_polygon(uint32_t *seed, int corners, bool on_grid);

double area_of(const Poly *poly);

/* From eyes all round the tangle, `draw_scene` must give the picture that OpenGL's depth buffer
 * gives. */
void assert_agrees_with_depth_buffer(void (*draw_scene)(const Orbit *orbit));

/* Each clipper under a name of its own, so that they can be compared. */
bool cohen_sutherland(Vec line_ends[2]);
bool liang_barsky(Vec line_ends[2]);
bool homogeneous_liang_barsky(Vec line_ends[2], double first_w, double second_w);
double sutherland_hodgman_area(const Poly *subject);
double weiler_atherton_area(const Poly *subject, const Poly *clipper);

#endif
