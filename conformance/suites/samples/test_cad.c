#define SAMPLE "cad.c"
#include "sample.h"

TEST(an_outline_is_picked_by_its_edge_and_a_filled_shape_anywhere)
{
    drawing = (Drawing){3,
                        {{RECTANGLE, RED, true, {200, 0, 0}, {0, 100, 0}},
                         {CIRCLE, RED, false, {100, 50, 0}, {140, 50, 0}},
                         {LINE, RED, true, {300, 0, 0}, {300, 100, 0}}}};
    ck_assert_int_eq(shape_at(vec(100, 50, 0)), 0);
    ck_assert_int_eq(shape_at(vec(100, 93, 0)), 1);
    ck_assert_int_eq(shape_at(vec(305, 50, 0)), 2);
    ck_assert_int_eq(shape_at(vec(300, 120, 0)), -1);
}
