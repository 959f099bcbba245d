/* Messages, memory and strings for the command. Running out of memory ends it with EXIT_SYSTEM. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define PRINTF_LIKE(index) __attribute__((format(printf, index, index + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Why something failed, in words for the user. */
typedef struct {
    char text[1024];
} Problem;

/* Always false, so that a caller can `return problem_set(...)`. */
bool problem_set(Problem *problem, const char *format, ...) PRINTF_LIKE(2);

/* Prints "chalkgl: MESSAGE" on standard error and returns `exit_code`. */
int complain(int exit_code, const char *format, ...) PRINTF_LIKE(2);

/* The same for a remark on how things went, unless `stay_quiet` has been called. */
int remark(int exit_code, const char *format, ...) PRINTF_LIKE(2);
void stay_quiet(void);

/* Prints the message and where to find help, and returns EXIT_USAGE. */
int usage_error(const char *command, const char *format, ...) PRINTF_LIKE(2);

/* For what getopt_long refused, when its option string has a leading ':'. */
int option_error(const char *command, int result, char **argv);

/* By CLOCK_MONOTONIC. */
int64_t nanoseconds_now(void);
double seconds_now(void);

bool have_display(void);

void *must_have(void *memory) __attribute__((returns_nonnull));
void *must_allocate(size_t count, size_t size) __attribute__((returns_nonnull)); /* zeroed */
char *string_copy(const char *text) __attribute__((returns_nonnull));
char *string_format(const char *format, ...) PRINTF_LIKE(1) __attribute__((returns_nonnull));
void string_replace(char **slot, char *owned);
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);
char *string_part(const char *text, size_t length) __attribute__((returns_nonnull));

/* Replaces every `old`, which is not empty, in an owned string. */
void string_substitute(char **text, const char *old, const char *fresh);

/* Whether `word` is one of the space-separated `words`. */
bool is_one_of(const char *word, const char *words);
char *string_lowered(const char *text) __attribute__((returns_nonnull));

/* Makes room for item `count` of an array that only ever grows through this, and zeroes it. */
void *array_grow(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

/* Whole decimal numbers and WxH sizes, with nothing after them. */
bool parse_integer(const char *text, long low, long high, long *value);
bool parse_size(const char *text, int limit, int *width, int *height);

/* A plain decimal fraction, with a point or a comma. Gives what follows it, or NULL. */
const char *scan_decimal(const char *text, double *value);

/* The same where a comma separates numbers, so only with a point. `unit` is what follows it. */
bool parse_decimal(const char *text, double *value, const char **unit);

/* Owns its strings, and keeps a NULL after the last so that it can serve as an argv. */
typedef struct {
    char **items;
    size_t count;
} StringList;

void list_take(StringList *list, char *owned);
void list_add(StringList *list, const char *text);
void list_add_once(StringList *list, const char *text);

/* The parts of `text` between any of the `separators`, without the empty ones. */
void list_add_parts(StringList *list, const char *text, const char *separators);
void list_add_words(StringList *list, const char *words);
void list_remove(StringList *list, size_t index);
void list_extend(StringList *list, const StringList *more);
bool list_has(const StringList *list, const char *text);
void list_free(StringList *list);

#endif
