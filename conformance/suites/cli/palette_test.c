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
    ck_assert_int_eq(palette_reduce(pixels, 256, 256, palette, indices), PALETTE_LIMIT);
    int wrong = 0;
    for (int i = 0; i < PIXELS; i++)
        wrong += palette[indices[i]] != (pixels[i] & 0xffffff);
    ck_assert_int_eq(wrong, 0);
}

static int error_at(int x, int y, int shift)
{
    int i = y * 256 + x;
    return (int)(palette[indices[i]] >> shift & 255) - (int)(pixels[i] >> shift & 255);
}

/* The best 256 colours for a plane of 256 by 256 are a grid in steps of 16. Undithered, a block of
 * 4 by 4 pixels would be up to 6 out. */
TEST(a_gradient_has_no_bands)
{
    for (int i = 0; i < PIXELS; i++)
        pixels[i] = 0x400000 | i;
    palette_reduce(pixels, 256, 256, palette, indices);
    int worst = 0;
    for (int y = 8; y < 248; y += 4) {
        for (int x = 8; x < 248; x += 4) {
            for (int shift = 0; shift < 24; shift += 8) {
                int sum = 0;
                for (int i = 0; i < 16; i++)
                    sum += error_at(x + i % 4, y + i / 4, shift);
                worst = abs(sum) > worst ? abs(sum) : worst;
            }
        }
    }
    ck_assert_int_le(worst, 3 * 16);
}
