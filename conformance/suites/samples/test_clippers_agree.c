/* Five clippers, written in different ways, must keep the same part of seeded input. */
#include "checks.h"

static double kept_length(bool accepted, const Vec ends[2])
{
    return accepted ? length(subtract(ends[1], ends[0])) : 0;
}

TEST_LOOP(line_clippers_agree, 2)
{
    uint32_t seed = 21;
    int kept = 0;
    for (int round = 0; round < 3000; round++) {
        Vec from = random_point(&seed, iteration), to = random_point(&seed, iteration);
        Vec by_codes[] = {from, to}, by_t[] = {from, to}, homogeneous[] = {from, to};
        double expected = kept_length(liang_barsky(by_t), by_t), w = random_between(&seed, 0.5f, 9);
        assert_close(kept_length(cohen_sutherland(by_codes), by_codes), expected);
        assert_close(kept_length(homogeneous_liang_barsky(homogeneous, 2, w), homogeneous),
                     expected);
        if (expected < 1e-6)
            continue;
        kept++;
        for (int i = 0; i < 2; i++) {
            assert_vec(by_codes[i], by_t[i].x, by_t[i].y, 0);
            assert_vec(homogeneous[i], by_t[i].x, by_t[i].y, 0);
        }
    }
    ck_assert(kept > 1000 && kept < 2500);
}

TEST_LOOP(polygon_clippers_agree, 2)
{
    const Poly window = {BLUE, 4, {{-2, -1, 0}, {2, -1, 0}, {2, 1, 0}, {-2, 1, 0}}};
    uint32_t seed = 24;
    for (int round = 0; round < 1000; round++) {
        Poly subject = random_polygon(&seed, 3 + round % 5, iteration);
        assert_close(weiler_atherton_area(&subject, &window), sutherland_hodgman_area(&subject));
    }
}

TEST_LOOP(either_concave_polygon_may_be_the_clipper, 2)
{
    uint32_t seed = 25;
    for (int round = 0; round < 500; round++) {
        Poly first = random_polygon(&seed, 7, iteration),
             second = random_polygon(&seed, 7, iteration);
        assert_close(weiler_atherton_area(&first, &second), weiler_atherton_area(&second, &first));
    }
}
