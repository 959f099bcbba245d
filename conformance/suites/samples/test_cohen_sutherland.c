#define SAMPLE "cohen_sutherland.c"
#include "sample.h"

bool cohen_sutherland(Vec line_ends[2])
{
    clip(line_ends, MAX_CUTS);
    return !(outcode(line_ends[0]) | outcode(line_ends[1]));
}

TEST(outcodes_of_the_regions)
{
    ck_assert_str_eq(binary(outcode(vec(-3, 2, 0))), "1001");
    ck_assert_str_eq(binary(outcode(vec(3, -2, 0))), "0110");
    ck_assert_str_eq(binary(outcode(vec(2, 1, 0))), "0000");
}

TEST(a_diagonal_is_cut_four_times)
{
    Vec diagonal[] = {{-3, -3, 0}, {3, 3, 0}};
    ck_assert_int_eq(clip(diagonal, 10), 4);
    assert_vec(diagonal[0], -1, -1, 0);
    assert_vec(diagonal[1], 1, 1, 0);
}

TEST(a_line_past_a_corner_is_rejected_after_a_cut)
{
    Vec past[] = {{-4, 0, 0}, {-1, 3, 0}};
    ck_assert_int_eq(clip(past, 10), 1);
    ck_assert_int_eq(outcode(past[0]) & outcode(past[1]), TOP);
}
