/* What the scanner cuts the source into, and the preprocessor and the parser read. */
#ifndef GLSL_PREPROCESS_TOKEN_H
#define GLSL_PREPROCESS_TOKEN_H

#include "glsl/tree.h"

/* A token of one character that is no operator has that character as its kind. */
typedef enum {
    TOKEN_END,
    TOKEN_NEWLINE = '\n',
    TOKEN_NAME = 128,
    TOKEN_NUMBER,
    TOKEN_OPERATOR,
    TOKEN_ASSIGN, /* with an operator, as in +=, or with none */
    TOKEN_PASTE,
    TOKEN_STRAY, /* a character that GLSL does not have */

    /* The parser turns keywords into these. */
    TOKEN_TYPE,
    TOKEN_QUALIFIER,
    TOKEN_LAYOUT,
    TOKEN_PRECISION,
    TOKEN_STRUCT,
    TOKEN_TRUE,
    TOKEN_FALSE,
    TOKEN_IF,
    TOKEN_ELSE,
    TOKEN_FOR,
    TOKEN_WHILE,
    TOKEN_DO,
    TOKEN_SWITCH,
    TOKEN_CASE,
    TOKEN_DEFAULT,
    TOKEN_BREAK,
    TOKEN_CONTINUE,
    TOKEN_RETURN,
    TOKEN_DISCARD,
    TOKEN_RESERVED,
} TokenKind;

typedef struct {
    uint8_t kind, op;
    bool follows_space;
    bool is_spent; /* it named a macro inside that macro's expansion, and never expands again */
    int length;
    Location at; /* for what a macro gives, where the macro was used */
    const char *text;
    Name *name;
} Token;

typedef LIST(Token) TokenList;

static inline bool is_operator(const Token *token, Operator op)
{
    return token->kind == TOKEN_OPERATOR && token->op == op;
}

const char *operator_spelling(Operator op);
int operator_precedence(Operator op); /* higher binds tighter; 0 if it is not binary */

#endif
