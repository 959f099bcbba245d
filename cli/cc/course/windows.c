/* Time, message boxes and string helpers. It is linked into the program, so a capture's virtual
 * clock takes its calls for the program's own. */
#include "windows_types.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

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

unsigned long long chalkgl_windows_long_ticks(void)
{
    return (unsigned long long)chalkgl_windows_microseconds() / 1000;
}

unsigned chalkgl_windows_ticks(void)
{
    return (unsigned)chalkgl_windows_long_ticks();
}

int chalkgl_windows_frequency(chalkgl_large *frequency)
{
    frequency->QuadPart = 1000000;
    return 1;
}

int chalkgl_windows_counter(chalkgl_large *count)
{
    count->QuadPart = chalkgl_windows_microseconds();
    return 1;
}

void chalkgl_windows_date(chalkgl_date *out, int local)
{
    struct timespec now;
    struct tm date;
    clock_gettime(CLOCK_REALTIME, &now);
    (local ? localtime_r : gmtime_r)(&now.tv_sec, &date);
    *out =
        (chalkgl_date){date.tm_year + 1900, date.tm_mon + 1, date.tm_wday, date.tm_mday,
                       date.tm_hour,        date.tm_min,     date.tm_sec,  now.tv_nsec / 1000000};
}

void chalkgl_windows_local_date(chalkgl_date *out)
{
    chalkgl_windows_date(out, 1);
}

void chalkgl_windows_utc_date(chalkgl_date *out)
{
    chalkgl_windows_date(out, 0);
}

/* The results of the calls that do nothing, wide enough for an integer or a pointer. */
intptr_t chalkgl_windows_zero(void)
{
    return 0;
}

intptr_t chalkgl_windows_one(void)
{
    return 1;
}

intptr_t chalkgl_windows_handle(void)
{
    return CHALKGL_SOME_HANDLE;
}

intptr_t chalkgl_windows_desktop(void)
{
    return CHALKGL_DESKTOP;
}

int chalkgl_windows_metric(int which)
{
    enum { SCREEN = 0, FULL_SCREEN = 16, MAXIMIZED = 61, VIRTUAL_SCREEN = 78 };
    static const int widths[] = {SCREEN, FULL_SCREEN, MAXIMIZED, VIRTUAL_SCREEN};
    for (size_t i = 0; i < sizeof widths / sizeof *widths; i++)
        if (which == widths[i] || which == widths[i] + 1)
            return which == widths[i] ? CHALKGL_SCREEN_WIDTH : CHALKGL_SCREEN_HEIGHT;
    return 0;
}

/* mciSendString, whose answer is empty in narrow or wide characters. */
unsigned chalkgl_windows_media_command(const void *command, void *answer, unsigned size)
{
    (void)command;
    if (answer)
        memset(answer, 0, size < sizeof(wchar_t) ? size : sizeof(wchar_t));
    return 0;
}

/* MultiByteToWideChar, for Latin-1. */
int chalkgl_windows_widen(unsigned page, unsigned flags, const char *text, int length, wchar_t *out,
                          int room)
{
    (void)page, (void)flags;
    length = length < 0 ? (int)strlen(text) + 1 : length;
    for (int i = 0; i < length && length <= room; i++)
        out[i] = (unsigned char)text[i];
    return room && length > room ? 0 : length;
}

static int default_button(unsigned kind)
{
    enum { OK = 1, CANCEL, ABORT, RETRY, IGNORE, YES, NO, TRY_AGAIN = 10, CONTINUE };
    static const char buttons[16][4] = {
        {OK},      {OK, CANCEL},    {ABORT, RETRY, IGNORE},       {YES, NO, CANCEL},
        {YES, NO}, {RETRY, CANCEL}, {CANCEL, TRY_AGAIN, CONTINUE}};
    const char *row = buttons[kind & 15];
    return row[kind >> 8 & 3] ? row[kind >> 8 & 3] : row[0] ? row[0] : OK;
}

int chalkgl_windows_message(void *window, const char *text, const char *title, unsigned kind)
{
    (void)window;
    fprintf(stderr, "%s: %s\n", title ? title : "Error", text ? text : "");
    return default_button(kind);
}

int chalkgl_windows_wide_message(void *window, const wchar_t *text, const wchar_t *title,
                                 unsigned kind)
{
    (void)window;
    fprintf(stderr, "%ls: %ls\n", title ? title : L"Error", text ? text : L"");
    return default_button(kind);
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
