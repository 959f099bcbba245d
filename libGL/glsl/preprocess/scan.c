/* The scanner cuts characters into tokens, the longest first. It rejects nothing but an open
 * comment, since a part that #if skips may hold anything. */
#include "glsl/preprocess/preprocess.h"

#include "glsl/decimal.h"

#include <string.h>

static const struct {
    char spelling[3];
    uint8_t precedence;
} operators[] = {
    [OPERATOR_COMMA] = {",", 0},
    [OPERATOR_OR] = {"||", 1},
    [OPERATOR_XOR] = {"^^", 2},
    [OPERATOR_AND] = {"&&", 3},
    [OPERATOR_BIT_OR] = {"|", 4},
    [OPERATOR_BIT_XOR] = {"^", 5},
    [OPERATOR_BIT_AND] = {"&", 6},
    [OPERATOR_EQUAL] = {"==", 7},
    [OPERATOR_UNEQUAL] = {"!=", 7},
    [OPERATOR_LESS] = {"<", 8},
    [OPERATOR_GREATER] = {">", 8},
    [OPERATOR_LESS_EQUAL] = {"<=", 8},
    [OPERATOR_GREATER_EQUAL] = {">=", 8},
    [OPERATOR_SHIFT_LEFT] = {"<<", 9},
    [OPERATOR_SHIFT_RIGHT] = {">>", 9},
    [OPERATOR_ADD] = {"+", 10},
    [OPERATOR_SUBTRACT] = {"-", 10},
    [OPERATOR_MULTIPLY] = {"*", 11},
    [OPERATOR_DIVIDE] = {"/", 11},
    [OPERATOR_REMAINDER] = {"%", 11},
    [OPERATOR_NOT] = {"!", 0},
    [OPERATOR_BIT_NOT] = {"~", 0},
    [OPERATOR_INCREMENT] = {"++", 0},
    [OPERATOR_DECREMENT] = {"--", 0},
};

const char *operator_spelling(Operator op)
{
    return operators[op].spelling;
}

int operator_precedence(Operator op)
{
    return operators[op].precedence;
}

static size_t newline_length(const char *p, const char *end)
{
    if (p == end || (*p != '\n' && *p != '\r'))
        return 0;
    return p + 1 < end && p[0] + p[1] == '\n' + '\r' ? 2 : 1;
}

/* Drops byte-order marks, makes each line end in \n, and joins continued lines. The newlines that
 * joining takes out follow the joined line, so that later lines keep their numbers. */
const char *normalize_source(Pool *pool, const char *source, size_t length)
{
    const char *end = source + strnlen(source, length);
    char *result = pool_take(pool, end - source + 1), *out = result;
    size_t owed = 0;
    for (const char *p = source; p < end;) {
        if (*p == '\\' && newline_length(p + 1, end)) {
            p += 1 + newline_length(p + 1, end);
            owed++;
        } else if (*p == '\n' || *p == '\r') {
            p += newline_length(p, end);
            out = (char *)memset(out, '\n', owed + 1) + owed + 1;
            owed = 0;
        } else if (*p == '\xef' && end - p >= 3 && p[1] == '\xbb' && p[2] == '\xbf') {
            p += 3;
        } else {
            *out++ = *p++;
        }
    }
    return result;
}

static bool is_letter(char c)
{
    return ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '_';
}

static const char *skip_digits(const char *p)
{
    while (is_digit(*p))
        p++;
    return p;
}

static const char *skip_word(const char *p)
{
    while (is_letter(*p) || is_digit(*p))
        p++;
    return p;
}

static const char *skip_number(const char *p)
{
    p = skip_digits(p);
    if (*p == '.')
        p = skip_digits(p + 1);
    if ((*p | 32) == 'e' && (p[1] == '+' || p[1] == '-') && is_digit(p[2]))
        p += 2;
    return skip_word(p);
}

static void count_line(Scanner *scanner)
{
    scanner->line += scanner->line < INT32_MAX;
}

static void skip_space(Compiler *c, Scanner *scanner)
{
    for (const char *p = scanner->next;; scanner->next = p) {
        if (*p == ' ' || *p == '\t' || *p == '\v' || *p == '\f') {
            p++;
        } else if (p[0] == '/' && p[1] == '/') {
            p = strchrnul(p, '\n');
        } else if (p[0] == '/' && p[1] == '*') {
            Location start = {p - c->source, scanner->line, scanner->file};
            for (p += 2; p[0] != '*' || p[1] != '/'; p++) {
                if (!*p)
                    log_fatal(c, start, "this comment is never closed");
                if (*p == '\n')
                    count_line(scanner);
            }
            p += 2;
        } else {
            return;
        }
    }
}

static bool may_precede_assignment(Operator op)
{
    return (op >= OPERATOR_BIT_OR && op <= OPERATOR_BIT_AND) ||
           (op >= OPERATOR_SHIFT_LEFT && op <= OPERATOR_REMAINDER);
}

static const char *scan_punctuation(const char *p, Token *token)
{
    if (p[0] == '#' && p[1] == '#') {
        token->kind = TOKEN_PASTE;
        return p + 2;
    }
    if (strchr("(),;.{}[]?:#", *p)) {
        token->kind = *p;
        return p + 1;
    }
    int length = 0;
    for (Operator op = OPERATOR_OR; op < COUNT_OF(operators) && length < 2; op++) {
        const char *spelling = operators[op].spelling;
        if (spelling[0] == p[0] && (!spelling[1] || spelling[1] == p[1])) {
            token->op = op;
            length = spelling[1] ? 2 : 1;
        }
    }
    if (p[length] == '=' && (!length || may_precede_assignment(token->op))) {
        token->kind = TOKEN_ASSIGN;
        return p + length + 1;
    }
    token->kind = length ? TOKEN_OPERATOR : TOKEN_STRAY;
    if (!length)
        for (length = 1; length < 4 && (p[length] & 0xc0) == 0x80;)
            length++;
    return p + length;
}

void scan_token(Compiler *c, Scanner *scanner, Token *token)
{
    const char *before = scanner->next;
    skip_space(c, scanner);
    const char *p = scanner->next;
    *token = (Token){.text = p,
                     .follows_space = p != before,
                     .at = {(uintptr_t)p - (uintptr_t)c->source, scanner->line, scanner->file}};
    if (is_letter(*p)) {
        p = skip_word(p);
        token->kind = TOKEN_NAME;
        token->name = name_intern(c->pool, &c->names, token->text, p - token->text);
    } else if (is_digit(*p) || (*p == '.' && is_digit(p[1]))) {
        p = skip_number(p);
        token->kind = TOKEN_NUMBER;
    } else if (*p == '\n') {
        p++;
        token->kind = TOKEN_NEWLINE;
        count_line(scanner);
    } else if (*p) {
        p = scan_punctuation(p, token);
    }
    token->length = p - token->text;
    scanner->next = p;
}

bool is_word(const Token *token, const char *word)
{
    return token->name && is_spelt(token->name->text, word);
}

bool read_integer(const Token *token, uint64_t *value, bool *is_unsigned)
{
    if (token->kind != TOKEN_NUMBER)
        return false;
    const char *p = token->text, *end = p + token->length;
    *is_unsigned = (end[-1] | 32) == 'u';
    end -= *is_unsigned;
    unsigned base = *p == '0' ? 8 : 10;
    if (end - p > 2 && p[0] == '0' && (p[1] | 32) == 'x') {
        base = 16;
        p += 2;
    }
    for (*value = 0; p < end; p++) {
        unsigned digit = is_digit(*p) ? *p - '0' : is_letter(*p) ? (*p | 32) - 'a' + 10 : 99;
        if (digit >= base)
            return false;
        *value = *value > (UINT64_MAX - digit) / base ? UINT64_MAX : *value * base + digit;
    }
    return true;
}

const char *describe_token(Compiler *c, const Token *token)
{
    if (token->kind == TOKEN_END)
        return "the end of the shader";
    if (token->kind == TOKEN_NEWLINE)
        return "the end of the line";
    uint8_t byte = *token->text;
    if (byte < ' ' || byte > '~')
        return pool_print(c->pool, "the byte 0x%02X", byte);
    int length = token->kind == TOKEN_STRAY ? 1 : min_int(token->length, 60);
    return pool_print(c->pool, "`%.*s'", length, token->text);
}
