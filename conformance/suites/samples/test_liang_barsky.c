#define SAMPLE "liang_barsky.c"
#include "sample.h"

bool liang_barsky(Vec line_ends[2])
{
    Extent t = clip(line_ends, 4);
    Vec from = line_ends[0], to = line_ends[1];
    line_ends[0] = mix(from, to, t.low);
    line_ends[1] = mix(from, to, t.high);
    return t.low <= t.high;
}

TEST(each_edge_narrows_the_range_of_t)
{
    const Vec slanted[] = {{-4, -2, 0}, {4, 3, 0}};
    const Extent expected[] = {{0, 1}, {0.25, 1}, {0.25, 0.75}, {0.25, 0.75}, {0.25, 0.6}};
    for (int edges = 0; edges <= 4; edges++) {
        assert_close(clip(slanted, edges).low, expected[edges].low);
        assert_close(clip(slanted, edges).high, expected[edges].high);
    }
}

TEST(a_parallel_line_is_kept_only_inside)
{
    ck_assert(liang_barsky((Vec[]){{-3, 1, 0}, {3, 1, 0}}));
    ck_assert(!liang_barsky((Vec[]){{-3, 1.5, 0}, {3, 1.5, 0}}));
}
