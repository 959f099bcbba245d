#define SAMPLE "rotation.c"
#include "sample.h"

TEST(a_quarter_turn_about_a_point)
{
    assert_vec(transform(about_axis(vec(1, 2, 0), vec(0, 0, 1), 90, STEPS).at, vec(3, 2, 5)), 1, 4,
               5);
}

TEST(a_third_of_a_turn_about_the_diagonal_exchanges_the_axes)
{
    Matrix m = about_axis(vec(1, 0, 0), vec(1, 1, 1), 120, STEPS);
    assert_vec(transform(m.at, vec(2, 2, 3)), 4, 1, 2);
}

TEST(the_first_two_steps_put_the_axis_on_z)
{
    assert_vec(transform(about_axis(vec(1, 1, 1), vec(1, 2, 2), 50, 2).at, vec(2, 3, 3)), 0, 0, 3);
    assert_vec(transform(about_axis(vec(0, 0, 0), vec(-1, 0, 0), 50, 2).at, vec(-2, 0, 0)), 0, 0,
               2);
}
