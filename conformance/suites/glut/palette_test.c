#include "run/palette.h"
#include "suite.h"

#include <stdlib.h>

enum { PIXELS = 256 * 256 };

static uint32_t pixels[PIXELS], palette[PALETTE_LIMIT];
static uint8_t indices[PIXELS];

TEST(up_to_256_colours_are_kept_exactly)
{
    uint32_t seed = 1, colours[PALETTE_LIMIT];
    for (int i = 0; i < PALETTE_LIMIT; i++)
        colours[i] = (random_bits(&seed) & 0x030300) | i;
    for (int i = 0; i < PIXELS; i++)
        pixels[i] = 0xff000000 | colours[random_bits(&seed) % PALETTE_LIMIT];
    ck_assert_int_eq(palette_reduce(pixels, PIXELS, palette, indices), PALETTE_LIMIT);
    int wrong = 0;
    for (int i = 0; i < PIXELS; i++)
        wrong += palette[indices[i]] != (pixels[i] & 0xffffff);
    ck_assert_int_eq(wrong, 0);
}

/* The best 256 colours for a plane of 256 by 256 are a grid of 16 by 16, which is 8 out at most. */
TEST(a_gradient_is_divided_evenly)
{
    for (int i = 0; i < PIXELS; i++)
        pixels[i] = 0x400000 | i;
    palette_reduce(pixels, PIXELS, palette, indices);
    int worst = 0;
    for (int i = 0; i < PIXELS; i++) {
        for (int shift = 0; shift < 24; shift += 8) {
            int error =
                abs((int)(palette[indices[i]] >> shift & 255) - (int)(pixels[i] >> shift & 255));
            worst = error > worst ? error : worst;
        }
    }
    ck_assert_int_le(worst, 8);
}
