#define SAMPLE "weiler_atherton.c"
#include "sample.h"

static Clipping result;

double weiler_atherton_area(const Poly *subject, const Poly *clipper)
{
    double area = 0;
    clip(&result, subject, clipper);
    for (int i = 0; i < result.piece_count; i++)
        area += area_of(&result.pieces[i]);
    return area;
}

TEST(two_l_shapes_share_two_unit_squares)
{
    Poly lower = {RED, 6, {{0, 1, 0}, {4, 1, 0}, {4, 5, 0}, {3, 5, 0}, {3, 2, 0}, {0, 2, 0}}};
    Poly upper = {BLUE, 6, {{1, 0, 0}, {1, 4, 0}, {5, 4, 0}, {5, 3, 0}, {2, 3, 0}, {2, 0, 0}}};
    assert_close(weiler_atherton_area(&lower, &upper), 2);
    ck_assert_int_eq(result.crossing_count, 8);
    ck_assert_int_eq(result.piece_count, 2);
    assert_vec(centre_of(&result.pieces[0]), 1.5, 1.5, 0);
    assert_vec(centre_of(&result.pieces[1]), 3.5, 3.5, 0);
    assert_close(weiler_atherton_area(&lower, &lower), 7);
}

TEST(without_crossings_one_polygon_holds_the_other_or_they_are_apart)
{
    Poly big = {RED, 3, {{-9, -3, 0}, {9, -3, 0}, {0, 9, 0}}},
         small = {RED, 3, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}};
    Poly away = {RED, 3, {{20, 0, 0}, {21, 0, 0}, {20, 1, 0}}};
    assert_close(weiler_atherton_area(&big, &small), 0.5);
    assert_close(weiler_atherton_area(&small, &big), 0.5);
    assert_close(weiler_atherton_area(&away, &big), 0);
}
