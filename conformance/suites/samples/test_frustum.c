#define SAMPLE "frustum.c"
#include "sample.h"

TEST(an_oblique_frustum_becomes_the_canonical_cube)
{
    double m[16];
    frustum_matrix(-1, 3, 1, 2, 2, 6, m);
    assert_vec(transform(m, vec(-1, 1, -2)), -1, -1, -1);
    assert_vec(transform(m, vec(9, 6, -6)), 1, 1, 1);
    assert_vec(transform(m, vec(2, 3, -4)), 0, 0, 0.5);
}
