#define SAMPLE "tessellation.c"
#include "sample.h"

/* Triangles that spill outside the polygon, or overlap, would add up to more than its area. */
TEST_LOOP(ears_cover_a_polygon_exactly, 2)
{
    uint32_t seed = 26;
    for (int round = 0; round < 300; round++) {
        Poly poly = round ? random_polygon(&seed, 3 + round % 6, iteration) : shape;
        Vec triangles[MAX_CORNERS][3];
        double area = 0;
        int count = cut_ears(&poly, triangles);
        ck_assert_int_eq(count, poly.count - 2);
        for (int i = 0; i < count; i++)
            area += fabs(turn(triangles[i][0], triangles[i][1], triangles[i][2])) / 2;
        assert_close(area, area_of(&poly));
    }
}
