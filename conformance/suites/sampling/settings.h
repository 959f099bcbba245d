/* Seeded cases with wild numbers, whose results must not depend on ChalkGL's settings. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "probe.h"

#define PICK(seed, array) (array)[(random_bits(seed) >> 8) % COUNT_OF(array)]

enum { CASES_A_GROUP = 60 };

float wild_number(uint32_t *seed);
uint32_t hash_words(const void *words, size_t size);

/* `hash_case` draws the case with that number, in a context from `open`. */
void expect_same_at_every_setting(int group, void (*open)(void), uint32_t (*hash_case)(int number));

#endif
