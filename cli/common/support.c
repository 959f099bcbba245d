#include "common/support.h"

#include "common/commands.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

bool problem_set(Problem *problem, const char *format, ...)
{
    Problem fresh; /* the old text may be one of the arguments */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);
    *problem = fresh;
    return false;
}

static void print_message(const char *format, va_list arguments)
{
    fputs("chalkgl: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

static bool is_quiet;

void stay_quiet(void)
{
    is_quiet = true;
}

int remark(int exit_code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!is_quiet)
        print_message(format, arguments);
    va_end(arguments);
    return exit_code;
}

int complain(int exit_code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
    return exit_code;
}

int usage_error(const char *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "chalkgl %s: ", command);
    vfprintf(stderr, format, arguments);
    fprintf(stderr, "\nTry 'chalkgl %s --help'.\n", command);
    va_end(arguments);
    return EXIT_USAGE;
}

int option_error(const char *command, int result, char **argv)
{
    const char *option = argv[optind - 1];
    if (result == ':')
        return usage_error(command, "%s needs a value", option);
    if (starts_with(option, "--"))
        return usage_error(command, "unknown option %s", option);
    return usage_error(command, "unknown option -%c", optopt);
}

int64_t nanoseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

double seconds_now(void)
{
    return (double)nanoseconds_now() * 1e-9;
}

bool have_display(void)
{
    const char *display = getenv("DISPLAY");
    return display && *display;
}

void *must_have(void *memory)
{
    if (!memory)
        exit(complain(EXIT_SYSTEM, "out of memory"));
    return memory;
}

void *must_allocate(size_t count, size_t size)
{
    return must_have(calloc(count ? count : 1, size));
}

char *string_copy(const char *text)
{
    return must_have(strdup(text));
}

char *string_format(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return must_have(length < 0 ? NULL : text);
}

void string_replace(char **slot, char *owned)
{
    free(*slot);
    *slot = owned;
}

bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *text, const char *suffix)
{
    size_t length = strlen(text), wanted = strlen(suffix);
    return length >= wanted && strcmp(text + length - wanted, suffix) == 0;
}

char *string_part(const char *text, size_t length)
{
    return must_have(strndup(text, length));
}

void string_substitute(char **text, const char *old, const char *fresh)
{
    if (!strstr(*text, old))
        return;
    char *changed;
    size_t size;
    FILE *stream = must_have(open_memstream(&changed, &size));
    const char *rest = *text;
    for (const char *found; (found = strstr(rest, old)); rest = found + strlen(old))
        fprintf(stream, "%.*s%s", (int)(found - rest), rest, fresh);
    fputs(rest, stream);
    fclose(stream);
    string_replace(text, must_have(changed));
}

bool is_one_of(const char *word, const char *words)
{
    size_t length = strlen(word);
    while (*words) {
        size_t span = strcspn(words, " ");
        if (span == length && strncmp(words, word, length) == 0)
            return true;
        words += span + (words[span] == ' ');
    }
    return false;
}

char *string_lowered(const char *text)
{
    char *lowered = string_copy(text);
    for (char *next = lowered; *next; next++)
        *next = (char)tolower((unsigned char)*next);
    return lowered;
}

void *array_grow(void *array, size_t count, size_t size)
{
    bool full = (count & (count - 1)) == 0; /* the capacity is a power of two */
    if (full)
        array = must_have(reallocarray(array, count ? 2 * count : 1, size));
    memset((char *)array + count * size, 0, size);
    return array;
}

static const char *scan_integer(const char *text, long low, long high, long *value)
{
    if (!isdigit((unsigned char)text[*text == '-' || *text == '+']))
        return NULL;
    char *end;
    errno = 0;
    *value = strtol(text, &end, 10);
    return errno || *value < low || *value > high ? NULL : end;
}

bool parse_integer(const char *text, long low, long high, long *value)
{
    const char *end = scan_integer(text, low, high, value);
    return end && !*end;
}

bool parse_size(const char *text, int limit, int *width, int *height)
{
    long across, down;
    text = scan_integer(text, 1, limit, &across);
    if (!text)
        return false;
    text += strspn(text, " ");
    if (starts_with(text, "\u00d7"))
        text += strlen("\u00d7");
    else if (tolower((unsigned char)*text++) != 'x')
        return false;
    if (!parse_integer(text + strspn(text, " "), 1, limit, &down))
        return false;
    *width = (int)across;
    *height = (int)down;
    return true;
}

const char *scan_decimal(const char *text, double *value)
{
    const char *start = text;
    double digits = 0, scale = 1;
    for (; isdigit((unsigned char)*text); text++)
        digits = digits * 10 + (*text - '0');
    if ((*text == '.' || *text == ',') && isdigit((unsigned char)text[1])) {
        bool could_be_thousands = *text == ',' && digits > 0;
        for (text++; isdigit((unsigned char)*text); text++) {
            digits = digits * 10 + (*text - '0');
            scale *= 10;
        }
        if (could_be_thousands && scale == 1000)
            return NULL;
    }
    *value = digits / scale;
    return text == start || text - start > 30 ? NULL : text;
}

bool parse_decimal(const char *text, double *value, const char **unit)
{
    const char *end = scan_decimal(text, value);
    if (!end || memchr(text, ',', end - text))
        return false;
    *unit = end + strspn(end, " \t");
    return true;
}

void list_take(StringList *list, char *owned)
{
    if (!list->items)
        list->items = array_grow(NULL, 0, sizeof(char *));
    list->items = array_grow(list->items, list->count + 1, sizeof(char *));
    list->items[list->count++] = owned;
}

void list_add(StringList *list, const char *text)
{
    list_take(list, string_copy(text));
}

void list_add_once(StringList *list, const char *text)
{
    if (!list_has(list, text))
        list_add(list, text);
}

void list_add_parts(StringList *list, const char *text, const char *separators)
{
    while (*(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        list_take(list, string_part(text, length));
        text += length;
    }
}

void list_add_words(StringList *list, const char *words)
{
    list_add_parts(list, words, " \t");
}

void list_remove(StringList *list, size_t index)
{
    free(list->items[index]);
    memmove(&list->items[index], &list->items[index + 1], (list->count-- - index) * sizeof(char *));
}

void list_extend(StringList *list, const StringList *more)
{
    for (size_t i = 0; i < more->count; i++)
        list_add(list, more->items[i]);
}

bool list_has(const StringList *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], text) == 0)
            return true;
    return false;
}

void list_free(StringList *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (StringList){0};
}
