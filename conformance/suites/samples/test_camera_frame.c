#define SAMPLE "camera_frame.c"
#include "sample.h"

TEST(frame_of_the_squares_camera)
{
    double r = sqrt(0.5), m[16];
    Frame frame = viewing_frame(vec(100, 50, 50), vec(50, 50, 0), vec(0, 1, 0));
    assert_vec(frame.u, r, 0, -r);
    assert_vec(frame.v, 0, 1, 0);
    assert_vec(frame.n, r, 0, r);
    viewing_matrix(frame, m);
    assert_vec(transform(m, vec(100, 50, 50)), 0, 0, 0);
    assert_vec(transform(m, vec(100, 100, 0)), 50 * r, 50, -50 * r);
}

TEST(v_is_the_part_of_up_that_is_square_to_n)
{
    assert_vec(viewing_frame(vec(0, 3, 4), vec(0, 0, 0), vec(0, 7, 0)).v, 0, 0.8, -0.6);
}
