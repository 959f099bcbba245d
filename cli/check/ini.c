#include "ini.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\f\v"

static bool is_blank(char character)
{
    return character && strchr(BLANKS, character);
}

static bool ends_line(const char *text)
{
    text += strspn(text, BLANKS);
    return !*text || *text == '#' || *text == ';' || starts_with(text, "//");
}

static char *trim(char *text)
{
    text += strspn(text, BLANKS);
    for (size_t length = strlen(text); length && is_blank(text[length - 1]);)
        text[--length] = '\0';
    return text;
}

/* Word processors curl quotes. An apostrophe inside a word opens nothing. */
static const char *closing_quote(const char *text, bool starts_word, size_t *opening_length)
{
    static const struct {
        const char *opening, *closing;
        bool anywhere;
    } quotes[] = {{"\"", "\"", true},
                  {"\u201c", "\u201d", true},
                  {"'", "'", false},
                  {"\u2018", "\u2019", false}};
    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        *opening_length = strlen(quotes[i].opening);
        if ((starts_word || quotes[i].anywhere) && starts_with(text, quotes[i].opening))
            return quotes[i].closing;
    }
    return NULL;
}

/* Gives the end of the word, or NULL if a quote stays open. `word` has room for all of `text`. */
static const char *scan_word(const char *text, char *word)
{
    for (const char *start = text; text && *text && !is_blank(*text);) {
        size_t opening_length;
        const char *closing = closing_quote(text, text == start, &opening_length);
        if (!closing) {
            *word++ = *text++;
            continue;
        }
        const char *inside = text + opening_length;
        text = strstr(inside, closing);
        if (text) {
            word = mempcpy(word, inside, (size_t)(text - inside));
            text += strlen(closing);
        }
    }
    *word = '\0';
    return text;
}

static bool cut_comment(char *value)
{
    char *word = string_copy(value);
    const char *next = value + strspn(value, BLANKS);
    while (next && *next && *next != '#' && *next != ';') {
        next = scan_word(next, word);
        if (next)
            next += strspn(next, BLANKS);
    }
    free(word);
    if (next)
        value[next - value] = '\0';
    return next != NULL;
}

static bool parse_section(char *text, IniLine *line, Problem *problem)
{
    char *end = strchr(text, ']');
    while (end && !ends_line(end + 1))
        end = strchr(end + 1, ']');
    if (!end)
        return problem_set(problem, "an entry's name stands alone between [ and ]");
    *end = '\0';
    *line = (IniLine){.kind = INI_SECTION, .name = trim(text + 1)};
    return *line->name || problem_set(problem, "the entry has no name");
}

bool ini_parse_line(char *text, IniLine *line, Problem *problem)
{
    *line = (IniLine){.kind = INI_BLANK};
    text = trim(text);
    if (ends_line(text))
        return true;
    if (*text == '[')
        return parse_section(text, line, problem);

    char *separator = strpbrk(text, "=:");
    if (!separator || separator == text)
        return problem_set(problem, "expected KEY = VALUE or [NAME], not '%.80s'", text);
    *separator = '\0';
    if (!cut_comment(separator + 1))
        return problem_set(problem, "a quote is never closed");
    *line = (IniLine){INI_SETTING, trim(text), trim(separator + 1)};
    for (char *next = line->name; *next; next++)
        *next = *next == '_' || *next == ' ' ? '-' : (char)tolower((unsigned char)*next);
    return true;
}

StringList ini_words(const char *value)
{
    StringList words = {0};
    char *word = string_copy(value);
    while (value && value[strspn(value, BLANKS)]) {
        value = scan_word(value + strspn(value, BLANKS), word);
        list_add(&words, word);
    }
    free(word);
    return words;
}

char *ini_text(const char *value)
{
    StringList words = ini_words(value);
    char *text = string_copy(words.count == 1 ? words.items[0] : value);
    list_free(&words);
    return text;
}
