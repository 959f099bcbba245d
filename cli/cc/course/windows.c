/* Time, message boxes and string helpers. It is linked into the program, so a capture's virtual
 * clock takes its calls for the program's own. */
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

enum { YES_NO_BUTTONS = 4, BUTTON_MASK = 15, ANSWER_OK = 1, ANSWER_YES = 6 };

int chalkgl_windows_argc;
char **chalkgl_windows_argv;

/* glibc gives constructors the arguments of main. */
__attribute__((constructor)) static void keep_arguments(int argc, char **argv)
{
    chalkgl_windows_argc = argc;
    chalkgl_windows_argv = argv;
}

void chalkgl_windows_sleep(uint32_t milliseconds)
{
    struct timespec length = {milliseconds / 1000, milliseconds % 1000 * 1000000L};
    nanosleep(&length, NULL);
}

long long chalkgl_windows_microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

/* Fills a SYSTEMTIME. */
void chalkgl_windows_date(uint16_t *fields, int local)
{
    struct timespec now;
    struct tm date;
    clock_gettime(CLOCK_REALTIME, &now);
    (local ? localtime_r : gmtime_r)(&now.tv_sec, &date);
    uint16_t values[] = {date.tm_year + 1900, date.tm_mon + 1, date.tm_wday, date.tm_mday,
                         date.tm_hour,        date.tm_min,     date.tm_sec,  now.tv_nsec / 1000000};
    memcpy(fields, values, sizeof values);
}

static int first_button(unsigned kind)
{
    return (kind & BUTTON_MASK) == YES_NO_BUTTONS ? ANSWER_YES : ANSWER_OK;
}

int chalkgl_windows_message(void *window, const char *text, const char *title, unsigned kind)
{
    (void)window;
    fprintf(stderr, "%s: %s\n", title ? title : "Error", text ? text : "");
    return first_button(kind);
}

int chalkgl_windows_wide_message(void *window, const wchar_t *text, const wchar_t *title,
                                 unsigned kind)
{
    (void)window;
    fprintf(stderr, "%ls: %ls\n", title ? title : L"Error", text ? text : L"");
    return first_button(kind);
}

char *chalkgl_windows_reverse(char *text)
{
    for (size_t left = 0, right = strlen(text); left + 1 < right; left++) {
        char kept = text[left];
        text[left] = text[--right];
        text[right] = kept;
    }
    return text;
}

/* As itoa does, it writes a sign only in base ten. */
char *chalkgl_windows_digits(int value, char *out, int radix)
{
    int negative = value < 0 && radix == 10;
    unsigned rest = negative ? 0u - (unsigned)value : (unsigned)value;
    char *next = out;
    while (radix >= 2 && radix <= 36 && (rest || next == out)) {
        *next++ = "0123456789abcdefghijklmnopqrstuvwxyz"[rest % (unsigned)radix];
        rest /= (unsigned)radix;
    }
    if (negative)
        *next++ = '-';
    *next = '\0';
    return chalkgl_windows_reverse(out);
}

static char *change_case(char *text, int (*change)(int))
{
    for (char *next = text; *next; next++)
        *next = (char)change((unsigned char)*next);
    return text;
}

char *chalkgl_windows_upper(char *text)
{
    return change_case(text, toupper);
}

char *chalkgl_windows_lower(char *text)
{
    return change_case(text, tolower);
}
