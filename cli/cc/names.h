/* The names that a source file uses, and those that it declares at file scope. */
#ifndef NAMES_H
#define NAMES_H

#include "tokens.h"

enum {
    NAME_USED = 1,
    NAME_MACRO = 2,
    NAME_VARIABLE = 4, /* or a typedef */
    NAME_CLASS = 8,
    NAME_PROTOTYPE = 16,
    NAME_FUNCTION = 32, /* with its body */
    NAME_CONSTANT = 64, /* of an enum */
};

typedef struct {
    void *tree;
} Names;

/* The result points into `tokens`. */
Names names_collect(const Tokens *tokens);
unsigned names_roles(const Names *names, const char *name);
void names_free(Names *names);

/* The '{' of the function whose name this is, or NULL if it has no body here. */
Token *function_body(const Tokens *tokens, const Token *name);

/* The name in the definition of main or its like, if there is one; outside any #if for choice. */
const Token *main_definition(const Tokens *tokens);

#endif
