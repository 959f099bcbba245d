#include "tokens.h"

#include "common/text_file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { CONDITIONAL_LIMIT = 64, RAW_DELIMITER_LIMIT = 16 };

typedef struct {
    Tokens tokens;
    char *next;
    bool legacy;      /* the text is in a code page, not UTF-8 */
    size_t directive; /* how many tokens the directive on this line has so far */
    bool line_begun;
    int depth;
    int conditionals, depth_at_conditional[CONDITIONAL_LIMIT];
} Scanner;

/* Code pasted from a web page has invisible characters among its spaces. */
static size_t odd_space_length(const Scanner *scanner, const char *text)
{
    static const char *const spaces[] = {"\u00a0", "\u2002", "\u2003",
                                         "\u200b", "\u3000", "\ufeff"};
    if (scanner->legacy)
        return *text == '\xa0';
    for (size_t i = 0; (*text & 0x80) && i < COUNT_OF(spaces); i++)
        if (starts_with(text, spaces[i]))
            return strlen(spaces[i]);
    return 0;
}

static void blank_out(Scanner *scanner, char *text, size_t length)
{
    memset(text, ' ', length);
    scanner->tokens.patched = true;
}

static void skip_line_comment(Scanner *scanner)
{
    char *end = strchrnul(scanner->next, '\n');
    while (*end && end[-1] == '\\') {
        /* In Shift-JIS, GBK and Big5, a character's second byte can be that of a backslash. */
        if (scanner->legacy && (end[-2] & 0x80))
            blank_out(scanner, end - 1, 1);
        else
            end = strchrnul(end + 1, '\n');
    }
    scanner->next = end;
}

static bool skip_blank(Scanner *scanner)
{
    char *text = scanner->next;
    size_t odd = odd_space_length(scanner, text);
    if (odd) {
        blank_out(scanner, text, odd);
    } else if (starts_with(text, "\\\n")) {
        scanner->next += 2;
    } else if (starts_with(text, "//")) {
        skip_line_comment(scanner);
    } else if (starts_with(text, "/*")) {
        char *end = strstr(text + 2, "*/");
        scanner->next = end ? end + 2 : strchr(text, '\0');
    } else if (isspace((unsigned char)*text)) {
        if (*scanner->next++ == '\n') {
            scanner->directive = 0;
            scanner->line_begun = false;
        }
    } else {
        return false;
    }
    return true;
}

static bool continues_word(const Scanner *scanner, const char *text)
{
    return isalnum((unsigned char)*text) || *text == '_' || *text == '$' ||
           ((*text & 0x80) && !odd_space_length(scanner, text));
}

/* One that is never closed ends with its line, as an apostrophe in #error does. */
static char *end_of_literal(char *text, char closing, bool escapes)
{
    for (text++; *text && *text != '\n'; text++) {
        if (*text == closing)
            return text + 1;
        if (escapes && *text == '\\' && text[1])
            text++;
    }
    return text;
}

static char *end_of_raw_string(char *quote)
{
    size_t length = strcspn(quote + 1, "( \n");
    if (quote[1 + length] != '(' || length > RAW_DELIMITER_LIMIT)
        return end_of_literal(quote, '"', true);
    char closing[RAW_DELIMITER_LIMIT + 3];
    snprintf(closing, sizeof closing, ")%.*s\"", (int)length, quote + 1);
    char *end = strstr(quote + 1 + length, closing);
    return end ? end + strlen(closing) : strchr(quote, '\0');
}

static TokenKind scan_word_or_prefixed_literal(Scanner *scanner)
{
    char *start = scanner->next, *end = start;
    while (continues_word(scanner, end))
        end++;
    scanner->next = end;
    char prefix[4] = "";
    if ((*end == '"' || *end == '\'') && end - start < (long)sizeof prefix)
        memcpy(prefix, start, (size_t)(end - start));
    if (*end == '"' && is_one_of(prefix, "R LR uR UR u8R"))
        scanner->next = end_of_raw_string(end);
    else if (is_one_of(prefix, "L u U u8"))
        scanner->next = end_of_literal(end, *end, true);
    return scanner->next == end ? TOKEN_WORD : TOKEN_LITERAL;
}

static TokenKind scan_token(Scanner *scanner)
{
    char *text = scanner->next;
    const Tokens *tokens = &scanner->tokens;
    if (scanner->directive == 2 && (*text == '<' || *text == '"') &&
        token_is(&tokens->items[tokens->count - 1], "include")) {
        char closing = *text == '<' ? '>' : '"';
        scanner->next = end_of_literal(text, closing, false);
        return scanner->next - text > 2 && scanner->next[-1] == closing ? TOKEN_HEADER
                                                                        : TOKEN_LITERAL;
    }
    if (*text == '"' || *text == '\'') {
        scanner->next = end_of_literal(text, *text, true);
        return TOKEN_LITERAL;
    }
    if (isdigit((unsigned char)*text)) {
        while (isalnum((unsigned char)*text) || *text == '.' ||
               (*text == '\'' && isxdigit((unsigned char)text[1])))
            text++;
        scanner->next = text;
        return TOKEN_NUMBER;
    }
    if (continues_word(scanner, text))
        return scan_word_or_prefixed_literal(scanner);
    scanner->next += starts_with(text, "::") || starts_with(text, "->") ? 2 : 1;
    return TOKEN_MARK;
}

/* Each branch of an #if may open the same brace. */
static void follow_conditional(Scanner *scanner, const Token *name)
{
    if (token_is(name, "if ifdef ifndef"))
        scanner->depth_at_conditional[scanner->conditionals++ % CONDITIONAL_LIMIT] = scanner->depth;
    else if (token_is(name, "else elif") && scanner->conditionals)
        scanner->depth =
            scanner->depth_at_conditional[(scanner->conditionals - 1) % CONDITIONAL_LIMIT];
    else if (token_is(name, "endif") && scanner->conditionals)
        scanner->conditionals--;
}

/* Names and wide strings have to be Unicode. Narrow strings keep their bytes, as they did on
 * Windows: GLUT's fonts are Latin-1. */
static void convert_legacy(Token *token)
{
    bool narrow = token->kind == TOKEN_LITERAL && !isalpha((unsigned char)token->text[0]);
    if (!narrow && token->kind != TOKEN_HEADER && !utf8_valid(token->text))
        token->replacement = text_from_windows_1252(token->text);
}

static void add_token(Scanner *scanner)
{
    Tokens *tokens = &scanner->tokens;
    const char *start = scanner->next;
    Token token = {.kind = scan_token(scanner), .offset = (size_t)(start - tokens->text)};
    token.text = string_part(start, (size_t)(scanner->next - start));
    if (scanner->directive || (*start == '#' && !scanner->line_begun))
        scanner->directive++;
    scanner->line_begun = true;
    token.in_directive = scanner->directive > 0;
    if (scanner->directive == 2)
        follow_conditional(scanner, &token);
    token.in_conditional = scanner->conditionals > 0;
    if (*start == '}' && !token.in_directive && scanner->depth)
        scanner->depth--;
    token.depth = scanner->depth;
    if (*start == '{' && !token.in_directive)
        scanner->depth++;
    if (scanner->legacy)
        convert_legacy(&token);
    tokens->items = array_grow(tokens->items, tokens->count, sizeof(Token));
    tokens->items[tokens->count++] = token;
}

Tokens tokens_scan(char *text)
{
    Scanner scanner = {.tokens.text = text, .next = text, .legacy = !utf8_valid(text)};
    while (*scanner.next)
        if (!skip_blank(&scanner))
            add_token(&scanner);
    return scanner.tokens;
}

void tokens_free(Tokens *tokens)
{
    for (size_t i = 0; i < tokens->count; i++) {
        free(tokens->items[i].text);
        free(tokens->items[i].replacement);
    }
    free(tokens->items);
    free(tokens->text);
}

bool token_is(const Token *token, const char *words)
{
    return token && is_one_of(token->text, words);
}

Token *token_after(const Tokens *tokens, const Token *token)
{
    for (size_t i = token ? (size_t)(token - tokens->items) + 1 : SIZE_MAX; i < tokens->count; i++)
        if (!tokens->items[i].in_directive)
            return &tokens->items[i];
    return NULL;
}

Token *token_before(const Tokens *tokens, const Token *token)
{
    for (size_t i = token ? (size_t)(token - tokens->items) : 0; i > 0; i--)
        if (!tokens->items[i - 1].in_directive)
            return &tokens->items[i - 1];
    return NULL;
}

Token *token_closing(const Tokens *tokens, const Token *opening)
{
    const char *closing = token_is(opening, "(") ? ")" : token_is(opening, "[") ? "]" : "}";
    size_t open = 1;
    for (Token *token = token_after(tokens, opening); token; token = token_after(tokens, token)) {
        open += token_is(token, opening->text);
        if (token_is(token, closing) && --open == 0)
            return token;
    }
    return NULL;
}

size_t tokens_changes(const Tokens *tokens)
{
    size_t changes = tokens->patched;
    for (size_t i = 0; i < tokens->count; i++)
        changes += tokens->items[i].replacement != NULL;
    return changes;
}

void tokens_write(const Tokens *tokens, FILE *stream)
{
    size_t written = 0;
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        if (token->replacement) {
            fwrite(tokens->text + written, 1, token->offset - written, stream);
            fputs(token->replacement, stream);
            written = token->offset + strlen(token->text);
        }
    }
    fputs(tokens->text + written, stream);
}
