/* Turns a fuzzer's bytes into a shader's source. ASCII stands for itself, so real shaders serve as
 * seeds, and each higher byte for a piece of the language, so random bytes get past the scanner. */
#ifndef WORDS_H
#define WORDS_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* The caller frees the result. */
static char *spell(const char *before, const uint8_t *data, size_t size, const char *const *words,
                   size_t word_count, const char *after)
{
    char *text = NULL;
    size_t length;
    FILE *file = open_memstream(&text, &length);
    if (!file)
        abort();
    fputs(before, file);
    for (size_t i = 0; i < size; i++)
        if (data[i] < 128)
            fputc(data[i], file);
        else
            fputs(words[(data[i] - 128) % word_count], file);
    fputs(after, file);
    fclose(file);
    return text;
}

#endif
