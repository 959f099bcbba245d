/* C and C++ source cut into tokens, without preprocessing. Comments are passed over. */
#ifndef TOKENS_H
#define TOKENS_H

#include "common/support.h"

typedef enum { TOKEN_WORD, TOKEN_NUMBER, TOKEN_LITERAL, TOKEN_HEADER, TOKEN_MARK } TokenKind;

typedef struct {
    TokenKind kind;
    size_t offset;
    char *text;
    char *replacement; /* written in place of the text; never changes the count of lines */
    bool in_directive;
    bool in_conditional; /* between #if and #endif */
    int depth;           /* of braces; a brace itself counts as outside */
} Token;

typedef struct {
    char *text;
    Token *items;
    size_t count;
    bool patched; /* `text` itself was mended */
} Tokens;

/* Takes over `text`, which has '\n' line ends. */
Tokens tokens_scan(char *text);
void tokens_free(Tokens *tokens);

bool token_is(const Token *token, const char *words); /* false for NULL */

/* The nearest token that is not part of a directive, or NULL. */
Token *token_after(const Tokens *tokens, const Token *token);
Token *token_before(const Tokens *tokens, const Token *token);

/* The bracket or brace that closes `opening`, or NULL. */
Token *token_closing(const Tokens *tokens, const Token *opening);

/* How many tokens are replaced, and one more if the text was patched. */
size_t tokens_changes(const Tokens *tokens);
void tokens_write(const Tokens *tokens, FILE *stream);

#endif
