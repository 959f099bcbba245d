/* scanf_s and its kin, in which a buffer's size follows the pointer for %s, %c and %[. The format
 * is rewritten with those sizes as widths, and the standard function does the reading. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TARGET_LIMIT = 32, WIDTH_DIGITS = 20 };

#define EIGHT(t, i) t[i], t[i + 1], t[i + 2], t[i + 3], t[i + 4], t[i + 5], t[i + 6], t[i + 7]
#define ALL(t) EIGHT(t, 0), EIGHT(t, 8), EIGHT(t, 16), EIGHT(t, 24)

/* Gives the conversion's last character. */
static const char *end_of_conversion(const char *letter)
{
    if (*letter != '[')
        return *letter ? letter : letter - 1;
    const char *set = letter + 1 + (letter[1] == '^');
    const char *end = *set ? strchr(set + 1, ']') : NULL;
    return end ? end : letter + strlen(letter) - 1;
}

static size_t rewritten_size(const char *format)
{
    return strlen(format) + (size_t)TARGET_LIMIT * WIDTH_DIGITS + 1;
}

static int rewrite(const char *format, va_list arguments, char *out, void **targets)
{
    int count = 0;
    while (*format) {
        if ((*out++ = *format++) != '%')
            continue;
        int skipped = *format == '*';
        if (skipped)
            *out++ = *format++;
        unsigned long width = 0;
        while (isdigit((unsigned char)*format))
            width = width * 10 + (unsigned long)(*format++ - '0');
        const char *letter = format + strspn(format, "hlLjzt");
        if (*letter && *letter != '%' && !skipped) {
            if (count == TARGET_LIMIT)
                return 0;
            targets[count++] = va_arg(arguments, void *);
            unsigned size = strchr("sc[", *letter) ? va_arg(arguments, unsigned) : 0;
            if (*letter != 'c' && size > 1 && (width == 0 || width >= size))
                width = size - 1;
        }
        if (width)
            out += sprintf(out, "%d", width > 1u << 30 ? 1 << 30 : (int)width);
        for (const char *end = end_of_conversion(letter); format <= end;)
            *out++ = *format++;
    }
    *out = '\0';
    return 1;
}

static int scan(FILE *file, const char *text, const char *format, va_list arguments)
{
    void *targets[TARGET_LIMIT] = {0};
    char *standard = malloc(rewritten_size(format));
    int result = EOF;
    if (standard && rewrite(format, arguments, standard, targets))
        result = file ? fscanf(file, standard, ALL(targets)) : sscanf(text, standard, ALL(targets));
    free(standard);
    return result;
}

#define SCAN_FROM(file, text)                                                                      \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    int result = scan(file, text, format, arguments);                                              \
    va_end(arguments);                                                                             \
    return result

int chalkgl_scan_input(const char *format, ...)
{
    SCAN_FROM(stdin, "");
}

int chalkgl_scan_file(FILE *file, const char *format, ...)
{
    SCAN_FROM(file, "");
}

int chalkgl_scan_text(const char *text, const char *format, ...)
{
    SCAN_FROM(NULL, text);
}
