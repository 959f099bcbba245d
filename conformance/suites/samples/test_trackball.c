#define SAMPLE "trackball.c"
#include "sample.h"

TEST(a_drag_from_the_centre_to_the_rim_is_a_quarter_turn)
{
    Quaternion q = rotation_between(onto_ball(vec(0, 0, 0)), onto_ball(vec(3, 0, 0)));
    assert_close(q.w, sqrt(0.5));
    assert_vec(q.v, 0, sqrt(0.5), 0);
    assert_vec(rotate(q, vec(1, 2, 3)), 3, 2, -1);
}

TEST(quaternions_compose_from_right_to_left)
{
    Quaternion x_to_y = rotation_between(vec(1, 0, 0), vec(0, 1, 0)),
               y_to_z = rotation_between(vec(0, 1, 0), vec(0, 0, 1));
    assert_vec(rotate(multiply(y_to_z, x_to_y), vec(1, 0, 0)), 0, 0, 1);
    assert_vec(rotate(multiply(x_to_y, y_to_z), vec(1, 0, 0)), 0, 1, 0);
}
