/* The main() of every Check program. CK_RUN_CASE=FILE.c runs the tests of one file. */
#include "suite.h"

#include <stdlib.h>
#include <string.h>

enum { TIMEOUT_SECONDS = 120 };

static Suite *suite;

void suite_register(const char *file, const TTest *test, int repeats)
{
    static TCase *current;
    static const char *current_file;
    if (!suite)
        suite = suite_create("chalkgl");
    if (!current_file || strcmp(file, current_file) != 0) {
        const char *slash = strrchr(file, '/');
        current_file = file;
        current = tcase_create(slash ? slash + 1 : file);
        tcase_set_timeout(current, TIMEOUT_SECONDS);
        suite_add_tcase(suite, current);
    }
    tcase_add_loop_test(current, test, 0, repeats);
}

uint32_t random_bits(uint32_t *seed)
{
    uint32_t bits = *seed += 0x9e3779b9u;
    bits = (bits ^ bits >> 16) * 0x85ebca6bu;
    bits = (bits ^ bits >> 13) * 0xc2b2ae35u;
    return bits ^ bits >> 16;
}

float random_between(uint32_t *seed, float low, float high)
{
    return low + (high - low) * ((float)(random_bits(seed) >> 8) / 16777216.0f);
}

int main(void)
{
    SRunner *runner = srunner_create(suite);
    srunner_set_tap(runner, "-");
    srunner_run_all(runner, CK_SILENT);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
