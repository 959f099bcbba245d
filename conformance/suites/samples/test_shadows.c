#define SAMPLE "shadows.c"
#include "sample.h"

TEST(a_point_half_way_up_to_the_lamp_is_thrown_twice_as_far)
{
    double m[16];
    shadow_matrix((double[]){0, 1, 0, 0}, (double[]){1, 4, 0, 1}, m);
    assert_vec(transform(m, vec(2, 2, 3)), 3, 0, 6);
}

TEST(sunlight_falls_in_parallel_on_any_plane)
{
    double m[16];
    shadow_matrix((double[]){1, 0, 0, 2}, (double[]){1, 1, 0, 0}, m);
    assert_vec(transform(m, vec(1, 5, 7)), -2, 2, 7);
}
