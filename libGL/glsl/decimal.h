/* Decimal numbers in GLSL and in assembly programs. */
#ifndef GLSL_DECIMAL_H
#define GLSL_DECIMAL_H

#include <stdbool.h>

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Each reads as much as it can of the text before `end`, and moves `text` past that. */
int read_digits(const char **text, const char *end);    /* it stops growing beyond every limit */
float read_decimal(const char **text, const char *end); /* such as 12, 1.5 or .5e-3 */

#endif
