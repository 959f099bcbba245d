/* The tokens of assembly programs, and their errors. */
#include "glsl/assembly/parser.h"

#include "glsl/decimal.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_QUOTE = 40 };

void assembly_fail(AssemblyParser *p, Word where, const char *format, ...)
{
    if (p->has_failed)
        return;
    int line = 1, column = 1;
    for (const char *at = p->source; at < where.text; at++) {
        line += *at == '\n';
        column = *at == '\n' ? 1 : column + 1;
    }
    AssemblyResult *result = p->result;
    result->error_position = (int)(where.text - p->source);
    int used =
        snprintf(result->error, sizeof result->error, "line %d, char %d: error: ", line, column);
    va_list values;
    va_start(values, format);
    vsnprintf(result->error + used, sizeof result->error - used, format, values);
    va_end(values);
    p->has_failed = true;
    p->at = p->end;
    p->word = (Word){WORD_END, p->end, 0};
}

void fail_expecting(AssemblyParser *p, const char *what)
{
    Word word = p->word;
    if (word.kind == WORD_END)
        assembly_fail(p, word, "expected %s, but the program ends", what);
    else if (*word.text < ' ' || *word.text > '~')
        assembly_fail(p, word, "expected %s, not the byte 0x%02x", what, (uint8_t)*word.text);
    else
        assembly_fail(p, word, "expected %s, not `%.*s`", what, min_int(word.length, LONGEST_QUOTE),
                      word.text);
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

static char peek(const AssemblyParser *p, int ahead)
{
    return (char)(p->end - p->at > ahead ? p->at[ahead] : 0);
}

static void skip_digits(AssemblyParser *p)
{
    while (is_digit(peek(p, 0)))
        p->at++;
}

static WordKind scan_number(AssemblyParser *p)
{
    WordKind kind = WORD_INTEGER;
    skip_digits(p);
    if (peek(p, 0) == '.' && peek(p, 1) != '.') {
        p->at++;
        skip_digits(p);
        kind = WORD_REAL;
    }
    int sign = peek(p, 1) == '+' || peek(p, 1) == '-';
    if ((peek(p, 0) == 'e' || peek(p, 0) == 'E') && is_digit(peek(p, 1 + sign))) {
        p->at += 1 + sign;
        skip_digits(p);
        kind = WORD_REAL;
    }
    return kind;
}

static void skip_blanks(AssemblyParser *p)
{
    for (bool in_comment = false; p->at < p->end; p->at++) {
        char c = *p->at;
        in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
        if (!in_comment && c != ' ' && c != '\t' && c != '\n' && c != '\r')
            return;
    }
}

static Word scan(AssemblyParser *p)
{
    skip_blanks(p);
    Word word = {WORD_END, p->at, 0};
    char first = peek(p, 0), second = peek(p, 1);
    if (p->at == p->end)
        return word;
    if (is_letter(first) || (is_digit(first) && second == 'D')) {
        word.kind = WORD_NAME;
        while (is_letter(peek(p, 0)) || is_digit(peek(p, 0)))
            p->at++;
    } else if (is_digit(first) || (first == '.' && is_digit(second))) {
        word.kind = scan_number(p);
    } else {
        word.kind = WORD_SIGN;
        p->at += first == '.' && second == '.' ? 2 : 1;
    }
    word.length = (int)(p->at - word.text);
    return word;
}

Word take_word(AssemblyParser *p)
{
    Word taken = p->word;
    p->word = scan(p);
    return taken;
}

bool word_is(Word word, const char *text)
{
    return (size_t)word.length == strlen(text) && memcmp(word.text, text, word.length) == 0;
}

bool accept_word(AssemblyParser *p, const char *text)
{
    bool is_there = word_is(p->word, text);
    if (is_there)
        take_word(p);
    return is_there;
}

void expect_word(AssemblyParser *p, const char *text)
{
    if (accept_word(p, text))
        return;
    char quoted[LONGEST_QUOTE];
    snprintf(quoted, sizeof quoted, "`%s`", text);
    fail_expecting(p, quoted);
}

int word_place(Word word, const char *choices)
{
    for (int place = 0; *choices; place++) {
        size_t length = strcspn(choices, " ");
        if (length == (size_t)word.length && memcmp(choices, word.text, length) == 0)
            return place;
        choices += length + (choices[length] == ' ');
    }
    return -1;
}

int accept_choice(AssemblyParser *p, const char *choices)
{
    int place = word_place(p->word, choices);
    if (place >= 0)
        take_word(p);
    return place;
}

int accept_field_choice(AssemblyParser *p, const char *choices)
{
    const char *at = p->at;
    Word dot = p->word;
    int place = accept_word(p, ".") ? accept_choice(p, choices) : -1;
    if (place < 0) {
        p->at = at;
        p->word = dot;
    }
    return place;
}

bool accept_field(AssemblyParser *p, const char *name)
{
    return accept_field_choice(p, name) == 0;
}

int expect_field_choice(AssemblyParser *p, const char *choices)
{
    expect_word(p, ".");
    int place = accept_choice(p, choices);
    if (place >= 0)
        return place;
    char what[128];
    snprintf(what, sizeof what, "one of (%s)", choices);
    fail_expecting(p, what);
    return 0;
}

int expect_integer(AssemblyParser *p, int count, const char *what)
{
    if (p->word.kind != WORD_INTEGER) {
        fail_expecting(p, "an integer");
        return 0;
    }
    Word word = take_word(p);
    const char *digits = word.text;
    int value = read_digits(&digits, digits + word.length);
    if (value < count)
        return value;
    assembly_fail(p, word, "%s must be less than %d", what, count);
    return 0;
}

float expect_number(AssemblyParser *p)
{
    if (p->word.kind != WORD_INTEGER && p->word.kind != WORD_REAL) {
        fail_expecting(p, "a number");
        return 0;
    }
    Word word = take_word(p);
    return read_decimal(&word.text, word.text + word.length);
}

bool accept_minus(AssemblyParser *p)
{
    return accept_choice(p, "+ -") == 1;
}
