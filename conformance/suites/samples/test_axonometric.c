#define SAMPLE "axonometric.c"
#include "sample.h"

TEST(isometric_scales_are_root_two_thirds)
{
    double scale = sqrt(2.0 / 3);
    ck_assert_double_eq_tol(isometric_tilt(), 35.264, 1e-3);
    assert_vec(foreshortening(isometric_tilt(), 45), scale, scale, scale);
}

TEST(the_usual_dimetric_view_halves_z)
{
    double tilt = degrees(asin(1.0 / 3)), scale = sqrt(8.0 / 9);
    assert_vec(foreshortening(tilt, dimetric_turn(tilt)), scale, scale, scale / 2);
}
