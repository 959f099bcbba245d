#define SAMPLE "sutherland_hodgman.c"
#include "sample.h"

double sutherland_hodgman_area(const Poly *poly)
{
    Poly result = clip(*poly, 4);
    return area_of(&result);
}

TEST(one_edge_turns_a_triangle_into_a_quadrilateral)
{
    Poly result = clip_to_edge(&(Poly){RED, 3, {{-4, 0, 0}, {0, -1, 0}, {0, 1, 0}}}, 0);
    ck_assert_int_eq(result.count, 4);
    assert_vec(result.at[0], -2, 0.5, 0);
    assert_vec(result.at[1], -2, -0.5, 0);
    assert_vec(result.at[2], 0, -1, 0);
    assert_vec(result.at[3], 0, 1, 0);
}

TEST(a_polygon_round_the_window_becomes_the_window)
{
    assert_close(sutherland_hodgman_area(&(Poly){RED, 3, {{-9, -3, 0}, {9, -3, 0}, {0, 9, 0}}}), 8);
}

TEST(the_bounding_box_settles_the_easy_cases)
{
    ck_assert_int_eq(test_bounding_box(&examples[0]), MUST_CLIP);
    ck_assert_int_eq(test_bounding_box(&examples[2]), ALL_OUTSIDE);
    ck_assert_int_eq(test_bounding_box(&examples[3]), ALL_INSIDE);
    ck_assert_int_eq(clip(examples[2], 0).count, 0);
}
