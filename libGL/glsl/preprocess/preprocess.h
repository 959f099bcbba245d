/* The preprocessor: characters in, tokens out, with directives obeyed and macros expanded. */
#ifndef GLSL_PREPROCESS_PREPROCESS_H
#define GLSL_PREPROCESS_PREPROCESS_H

#include "glsl/compiler.h"

void preprocess_begin(Compiler *c, const char *source, size_t length);
void preprocess_next(Compiler *c, Token *token); /* gives TOKEN_END for ever at the end */

/* The rest is shared by the preprocessor's own files. */

typedef struct {
    const char *next;
    int line, file;
} Scanner;

typedef struct Macro {
    bool has_parameters, is_expanding;
    LIST(Name *) parameters;
    TokenList body;
} Macro;

/* Tokens that are read before the source goes on. */
typedef struct {
    const Token *next, *end;
    Macro *macro;   /* whose expansion they are, or NULL */
    bool is_fenced; /* reading stops at their end */
} Pending;

typedef struct {
    Location at;
    bool is_skipping, was_taken, has_else;
} Conditional;

typedef struct Preprocessor {
    Scanner scanner;
    bool is_line_start, has_begun, has_code;
    bool is_in_condition; /* `defined' is an operator */
    LIST(Conditional) conditionals;
    LIST(Pending) pending;
    int macro_tokens, depth;
} Preprocessor;

/* scan.c */
const char *normalize_source(Pool *pool, const char *source, size_t length);
void scan_token(Compiler *c, Scanner *scanner, Token *token);
bool is_word(const Token *token, const char *word);
bool read_integer(const Token *token, uint64_t *value, bool *is_unsigned); /* saturates */
const char *describe_token(Compiler *c, const Token *token);

/* directives.c: the source's next token that is neither skipped nor in a directive. */
void read_source_token(Compiler *c, Token *token);

/* macros.c. A line's tokens end with TOKEN_NEWLINE. */
void define_macro(Compiler *c, const Token *line);
void undefine_macro(Compiler *c, const Token *line);
bool is_defined(Compiler *c, const Name *name);
const Token *expand_line(Compiler *c, const Token *line);

/* conditions.c: reads one integer expression from an expanded line. */
int64_t evaluate_condition(Compiler *c, const Token **line);

/* versions.c */
void obey_version(Compiler *c, Location at, const Token *line);
void obey_extension(Compiler *c, Location at, const Token *line);
bool predefined_value(Compiler *c, const Name *name, Location at, int *value);

#endif
