#define SAMPLE "back_faces.c"
#include "sample.h"

TEST(from_straight_ahead_and_low_only_the_front_is_seen)
{
    assert_close(facing(&house[0], vec(0, 0, 5)), -4);
    assert_close(facing(&house[1], vec(0, 0, 5)), 6);
    for (int i = 0; i < HOUSE_FACES; i++)
        ck_assert_int_eq(is_back_face(&house[i], vec(0, 0, 5)), i != 0);
}
