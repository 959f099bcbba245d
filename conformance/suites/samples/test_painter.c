#define SAMPLE "painter.c"
#include "sample.h"

TEST_LOOP(only_cycles_and_piercing_defeat_the_depth_sort, 4)
{
    Poly polys[MAX_POLYS];
    memcpy(polys, scenes[iteration].polys, scenes[iteration].count * sizeof *polys);
    ck_assert_int_eq(depth_sort(polys, scenes[iteration].count), iteration >= 2);
}

TEST(the_depth_sort_mends_the_painters_order)
{
    Poly polys[] = {ramp[1], ramp[0]};
    qsort(polys, 2, sizeof *polys, farthest_first);
    ck_assert_int_eq(polys[0].chalk, ORANGE);
    ck_assert(depth_sort(polys, 2));
    ck_assert_int_eq(polys[0].chalk, CYAN);
}

TEST(outlines_that_do_not_overlap_may_be_painted_in_either_order)
{
    Poly lower = {RED, 3, {{0, 0, 0}, {2, 0, 1}, {0, 2, -1}}},
         upper = {BLUE, 3, {{3, 3, 0}, {1, 2, 3}, {2, 1, -3}}};
    ck_assert(may_paint_before(&lower, &upper) && may_paint_before(&upper, &lower));
}
