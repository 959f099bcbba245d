#include "common/compare.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define OPAQUE 0xff000000u
#define DIFFERENT_COLOUR 0xffff0000u
#define TOLERATED_COLOUR 0xffffb000u

typedef enum { EQUAL, TOLERATED, DIFFERENT } Verdict;

typedef struct {
    const Image *expected, *actual;
    const Tolerance *tolerance;
} Pair;

bool parse_pixel_allowance(const char *text, Tolerance *tolerance)
{
    long count;
    tolerance->in_percent = !parse_integer(text, 0, LONG_MAX, &count);
    if (!tolerance->in_percent) {
        tolerance->pixels = (double)count;
        return true;
    }
    const char *unit = scan_decimal(text, &tolerance->pixels);
    return unit && strcmp(unit + strspn(unit, " "), "%") == 0 && tolerance->pixels <= 100;
}

static uint32_t pixel_at(const Image *image, int x, int y)
{
    return image->pixels[(size_t)y * image->width + x];
}

static bool covers(const Image *image, int x, int y)
{
    return x >= 0 && y >= 0 && x < image->width && y < image->height;
}

static int distance(const Pair *pair, uint32_t first, uint32_t second)
{
    int bits = pair->expected->has_alpha && pair->actual->has_alpha ? 32 : 24;
    int largest = 0;
    for (int shift = 0; first != second && shift < bits; shift += 8) {
        int apart = abs((int)(first >> shift & 0xff) - (int)(second >> shift & 0xff));
        if (apart > largest)
            largest = apart;
    }
    return largest;
}

static bool found_nearby(const Pair *pair, uint32_t colour, const Image *image, int x, int y)
{
    for (int row = y - 1; row <= y + 1; row++)
        for (int column = x - 1; column <= x + 1; column++)
            if (covers(image, column, row) &&
                distance(pair, colour, pixel_at(image, column, row)) <= pair->tolerance->channel)
                return true;
    return false;
}

static Verdict judge_pixel(const Pair *pair, int x, int y, int *apart)
{
    uint32_t expected = pixel_at(pair->expected, x, y), actual = pixel_at(pair->actual, x, y);
    *apart = distance(pair, expected, actual);
    if (*apart == 0)
        return EQUAL;
    if (*apart <= pair->tolerance->channel)
        return TOLERATED;
    /* Both ways, or a thin line that is missing would match the background beside it. */
    bool moved = pair->tolerance->shift && found_nearby(pair, expected, pair->actual, x, y) &&
                 found_nearby(pair, actual, pair->expected, x, y);
    return moved ? TOLERATED : DIFFERENT;
}

Comparison compare_images(const Image *expected, const Image *actual, const Tolerance *tolerance)
{
    Pair pair = {expected, actual, tolerance};
    Comparison result = {.total = (long)expected->width * expected->height,
                         .height = expected->height};
    for (int y = 0; y < expected->height; y++) {
        for (int x = 0; x < expected->width; x++) {
            int apart;
            if (judge_pixel(&pair, x, y, &apart) == DIFFERENT && result.differing++ == 0) {
                result.first_x = x;
                result.first_y = y;
            }
            if (apart > result.largest)
                result.largest = apart;
        }
    }
    double measured = (double)result.differing;
    if (tolerance->in_percent)
        measured = measured * 100 / (double)result.total;
    result.passed = measured <= tolerance->pixels;
    return result;
}

static uint32_t paled(uint32_t colour)
{
    uint32_t sum = (colour >> 16 & 0xff) + 2 * (colour >> 8 & 0xff) + (colour & 0xff);
    return OPAQUE | (192 + sum / 16) * 0x010101u;
}

static uint32_t difference_colour(const Pair *pair, int x, int y)
{
    if (!covers(pair->expected, x, y) || !covers(pair->actual, x, y))
        return DIFFERENT_COLOUR;
    int apart;
    Verdict verdict = judge_pixel(pair, x, y, &apart);
    if (verdict == EQUAL)
        return paled(pixel_at(pair->expected, x, y));
    return verdict == TOLERATED ? TOLERATED_COLOUR : DIFFERENT_COLOUR;
}

bool write_difference(const char *path, const Image *expected, const Image *actual,
                      const Tolerance *tolerance, Problem *problem)
{
    Pair pair = {expected, actual, tolerance};
    Image picture;
    if (!image_create(&picture, expected->width > actual->width ? expected->width : actual->width,
                      expected->height > actual->height ? expected->height : actual->height))
        return problem_set(problem, "cannot write %s: out of memory", path);
    uint32_t *next = picture.pixels;
    for (int y = 0; y < picture.height; y++)
        for (int x = 0; x < picture.width; x++)
            *next++ = difference_colour(&pair, x, y);
    bool written = image_write(path, &picture, problem);
    image_free(&picture);
    return written;
}

char *describe_comparison(const Comparison *comparison, Origin origin)
{
    bool upward = origin == FROM_BOTTOM_LEFT;
    if (comparison->largest == 0)
        return string_copy("the pictures are identical");
    if (comparison->differing == 0)
        return string_format("every pixel is within the tolerance; the largest difference is %d",
                             comparison->largest);
    return string_format("%ld of %ld pixels differ (%.3g%%)%s, the first at (%d, %d)%s; "
                         "the largest difference is %d",
                         comparison->differing, comparison->total,
                         100.0 * (double)comparison->differing / (double)comparison->total,
                         comparison->passed ? ", which is allowed" : "", comparison->first_x,
                         upward ? comparison->height - 1 - comparison->first_y
                                : comparison->first_y,
                         upward ? " from the bottom left" : "", comparison->largest);
}
