#define SAMPLE "antialiasing.c"
#include "sample.h"

TEST(more_samples_approach_the_covered_area)
{
    const Vec triangle[] = {{-9, -9, 0}, {0.3, -9, 0}, {0.3, 90, 0}}; /* covers 0.3 of pixel 0, 0 */
    assert_close(coverage(triangle, 0, 0, 1), 0);
    assert_close(coverage(triangle, 0, 0, 2), 0.5);
    assert_close(coverage(triangle, 0, 0, 4), 0.25);
    assert_close(coverage(triangle, 0, 0, 10), 0.3);
}
