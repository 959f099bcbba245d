#define SAMPLE "line_drawing.c"
#include "sample.h"

TEST(bresenham_from_20_10_to_30_18)
{
    const int y[] = {10, 11, 12, 12, 13, 14, 15, 16, 16, 17, 18},
              p[] = {6, 2, -2, 14, 10, 6, 2, -2, 14, 10, 6};
    Pixel pixels[MAX_PIXELS];
    ck_assert_int_eq(bresenham((Pixel){20, 10, 0}, (Pixel){30, 18, 0}, pixels), 11);
    for (int i = 0; i < 11; i++)
        ck_assert(pixels[i].x == 20 + i && pixels[i].y == y[i] && pixels[i].value == p[i]);
}

TEST_LOOP(at_every_slope_each_pixel_is_within_half_of_the_line, 2)
{
    for (int dy = -2 * REACH; dy <= 2 * REACH; dy++)
        for (int dx = -2 * REACH; dx <= 2 * REACH; dx++) {
            Pixel pixels[MAX_PIXELS];
            int steps = (int)fmax(abs(dx), abs(dy));
            int count = (iteration ? bresenham : dda)((Pixel){3, -2, 0}, (Pixel){3 + dx, dy - 2, 0},
                                                      pixels);
            ck_assert_int_eq(count, steps + 1);
            for (int i = 0; i < count; i++) {
                Vec exact = mix(vec(3, -2, 0), vec(3 + dx, dy - 2, 0), i / fmax(steps, 1));
                ck_assert(length(subtract(exact, vec(pixels[i].x, pixels[i].y, 0))) < 0.500001);
            }
        }
}
