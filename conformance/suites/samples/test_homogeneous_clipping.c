#define SAMPLE "homogeneous_clipping.c"
#include "sample.h"

/* The flat clippers' window is the canonical cube, twice as wide. */
bool homogeneous_liang_barsky(Vec line_ends[2], double first_w, double second_w)
{
    for (int i = 0; i < 2; i++) {
        double w = i ? second_w : first_w;
        ends[i] = (ClipPoint){line_ends[i].x / 2 * w, line_ends[i].y * w, 0, w};
    }
    Extent t = candidate_interval(ends, 6);
    line_ends[0] = normalised(t.low);
    line_ends[1] = normalised(t.high);
    line_ends[0].x *= 2;
    line_ends[1].x *= 2;
    return t.low <= t.high;
}

TEST(boundary_coordinates_of_a_point)
{
    const double expected[] = {15, 5, 12, 8, 17, 3};
    for (int plane = 0; plane < 6; plane++)
        assert_close(boundary_coordinate((ClipPoint){5, 2, 7, 10}, plane), expected[plane]);
}

TEST(a_line_to_behind_the_eye_stops_at_the_near_plane)
{
    /* w + z falls from 17 to -10, and reaches 0 before w + x (15 to -6) or w + y (12 to -5). */
    Extent t = candidate_interval((ClipPoint[]){{5, 2, 7, 10}, {-4, -3, -8, -2}}, 6);
    assert_close(t.low, 0);
    assert_close(t.high, 17.0 / 27);
}
