#define SAMPLE "oblique.c"
#include "sample.h"

TEST(cabinet_projection_halves_depth_and_keeps_the_front)
{
    double m[16];
    oblique_matrix(30, 0.5, m);
    assert_vec(transform(m, vec(1, 2, 0)), 1, 2, 0);
    assert_vec(transform(m, vec(1, 2, -4)), 1 + sqrt(3), 3, -4);
}
