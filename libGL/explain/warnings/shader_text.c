#include "explain/warnings/shader_text.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 63 };

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length ? length : *text != '\0';
}

/* A comment counts as one word. */
static const char *word_end(const char *text)
{
    if (strncmp(text, "//", 2) == 0)
        return text + strcspn(text, "\n");
    if (strncmp(text, "/*", 2) != 0)
        return text + word_length(text);
    const char *end = strstr(text + 2, "*/");
    return end ? end + 2 : text + strlen(text);
}

static bool is_word(const char *start, const char *end, const char *word)
{
    return *start == *word && (size_t)(end - start) == word_length(word) &&
           memcmp(start, word, end - start) == 0;
}

bool source_mentions(const SharedText *source, const char *name, const char *beside)
{
    bool has_name = false, has_other = false;
    for (const char *at = text_chars(source), *end; *at; at = end) {
        end = word_end(at);
        if (*at == ';' || *at == '{' || *at == '}')
            has_name = has_other = false;
        has_name |= is_word(at, end, name);
        has_other |= !beside || is_word(at, end, beside);
        if (has_name && has_other)
            return true;
    }
    return false;
}

bool program_mentions(const Executable *executable, const char *name, const char *beside)
{
    for (int i = 0; i < executable->source_count; i++)
        if (source_mentions(executable->sources[i].text, name, beside))
            return true;
    return false;
}

bool program_has_switches(const Executable *executable)
{
    const GlslProgram *linked = executable->linked;
    for (int i = 0; i < linked->uniform_count; i++) {
        const GlslSymbol *symbol = &linked->uniforms[i].symbol;
        if (symbol->scalar == GLSL_SAMPLER || symbol->columns > 1)
            continue;
        if (symbol->scalar != GLSL_FLOAT || program_mentions(executable, symbol->name, "if") ||
            program_mentions(executable, symbol->name, "?") ||
            (symbol->rows == 1 && program_mentions(executable, symbol->name, "mix")))
            return true;
    }
    return false;
}

/* In lower case, and without digits, which go to `digits`. */
static int take_letters(const char *name, char letters[LONGEST_NAME + 1], uint32_t *digits)
{
    int length = 0;
    for (; *name && length < LONGEST_NAME; name++)
        if (isdigit((unsigned char)*name))
            *digits = *digits * 11 + (uint32_t)(*name - '0') + 1;
        else if (*name != '_')
            letters[length++] = (char)tolower((unsigned char)*name);
    letters[length] = '\0';
    return length;
}

static bool is_within_edits(const char *a, const char *b, int edits)
{
    for (; *a && *a == *b; a++)
        b++;
    if (!*a || !*b)
        return strlen(a) + strlen(b) <= (size_t)edits;
    return edits-- > 0 && (is_within_edits(a + 1, b, edits) || is_within_edits(a, b + 1, edits) ||
                           is_within_edits(a + 1, b + 1, edits) ||
                           (a[0] == b[1] && a[1] == b[0] && is_within_edits(a + 2, b + 2, edits)));
}

bool names_are_alike(const char *a, const char *b)
{
    char first[LONGEST_NAME + 1], second[LONGEST_NAME + 1];
    uint32_t digits[2] = {0};
    int shorter = min_int(take_letters(a, first, &digits[0]), take_letters(b, second, &digits[1]));
    if (digits[0] && digits[1] && digits[0] != digits[1])
        return false;
    return is_within_edits(first, second, (shorter >= 3) + (shorter >= 6)) ||
           (shorter >= 3 && (strstr(first, second) || strstr(second, first)));
}
