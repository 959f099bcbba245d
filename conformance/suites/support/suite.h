/* Check tests that register themselves: write TEST(name) { ... } in any file of a suite. */
#ifndef SUITE_H
#define SUITE_H

#include <check.h>
#include <stdint.h>

void suite_register(const char *file, const TTest *test, int repeats);

/* The body runs `repeats` times, each in its own process, with `iteration` counting from 0. */
#define TEST_LOOP(name, repeats)                                                                   \
    static void name##_body(int iteration);                                                        \
    START_TEST(name)                                                                               \
    {                                                                                              \
        name##_body(_i);                                                                           \
    }                                                                                              \
    END_TEST                                                                                       \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        suite_register(__FILE__, name, repeats);                                                   \
    }                                                                                              \
    static void name##_body(__attribute__((unused)) int iteration)

#define TEST(name) TEST_LOOP(name, 1)

/* Seeded numbers for property tests: the same on every machine. */
uint32_t random_bits(uint32_t *seed);
float random_between(uint32_t *seed, float low, float high);

#endif
