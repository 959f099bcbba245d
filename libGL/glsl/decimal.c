/* Turns digits into numbers. A float's digits go to strtof without their point, which the program's
 * locale might spell otherwise. */
#include "glsl/decimal.h"

#include "support/base.h"

#include <stdio.h>
#include <stdlib.h>

/* More than any value halfway between two floats has. */
enum { MOST_DIGITS = 120 };

int read_digits(const char **text, const char *end)
{
    int value = 0;
    for (; *text < end && is_digit(**text); ++*text)
        value = min_int(value * 10 + (**text - '0'), 100000000);
    return value;
}

static int read_exponent(const char **text, const char *end)
{
    if (end - *text < 2 || (**text | 32) != 'e')
        return 0;
    char sign = (*text)[1];
    const char *digits = *text + (sign == '+' || sign == '-' ? 2 : 1);
    if (digits == end || !is_digit(*digits))
        return 0;
    *text = digits;
    return sign == '-' ? -read_digits(text, end) : read_digits(text, end);
}

float read_decimal(const char **text, const char *end)
{
    char digits[MOST_DIGITS + 32] = "0";
    int count = 1;
    long long exponent = 0;
    for (bool is_fraction = false; *text < end; ++*text) {
        char c = **text;
        if (c == '.' && !is_fraction) {
            is_fraction = true;
            continue;
        }
        if (!is_digit(c))
            break;
        exponent += (count == MOST_DIGITS) - is_fraction;
        if (count == MOST_DIGITS)
            digits[count - 1] |= c != '0'; /* what is dropped still breaks a tie */
        else if (count > 1 || c != '0')
            digits[count++] = c;
    }
    snprintf(digits + count, sizeof digits - count, "e%lld", exponent + read_exponent(text, end));
    return strtof(digits, NULL);
}
