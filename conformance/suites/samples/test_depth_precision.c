#define SAMPLE "depth_precision.c"
#include "sample.h"

TEST(half_the_depth_values_are_nearer_than_twice_the_near_plane)
{
    assert_close(window_depth(1, 1, 100), 0);
    assert_close(window_depth(100, 1, 100), 1);
    assert_close(window_depth(200.0 / 101, 1, 100), 0.5);
}

TEST(a_depth_step_changes_the_stored_value_by_one)
{
    double step = depth_step(50, 1, 100, 24);
    ck_assert_double_eq_tol((window_depth(50 + step, 1, 100) - window_depth(50, 1, 100)) * 0xffffff,
                            1, 1e-3);
}
