#define SAMPLE "vanishing_points.c"
#include "sample.h"

TEST_LOOP(each_pose_has_its_number_of_points, 3)
{
    const Vec directions[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Vec point;
    int count = 0;
    for (int axis = 0; axis < 3; axis++)
        count += vanishing_point(orient(poses[iteration], directions[axis]), &point);
    ck_assert_int_eq(count, iteration + 1);
}

TEST(a_cube_turned_45_degrees_vanishes_at_one_on_the_horizon)
{
    Vec point = {0, 0, 0};
    ck_assert(vanishing_point(orient((Pose){.turn = 45}, vec(1, 0, 0)), &point));
    assert_vec(point, 1, 0, 0);
}
