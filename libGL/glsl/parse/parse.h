/* The parser: recursive descent, with one token of lookahead and rarely two. It knows only the
 * grammar; the checker builds the tree. A syntax error ends the compile. */
#ifndef GLSL_PARSE_PARSE_H
#define GLSL_PARSE_PARSE_H

#include "glsl/check/check.h"

void parse_unit(Compiler *c);

/* The rest is shared by the parser's own files. */

/* tokens.c */
void advance(Compiler *c);
const Token *peek_after(Compiler *c);
bool accept(Compiler *c, int kind);
bool accept_assignment(Compiler *c); /* a plain = */
void expect(Compiler *c, char kind);
Name *expect_name(Compiler *c);
bool open_list(Compiler *c); /* reads a `('; false if `)' or `void)' follows */
_Noreturn void report_unexpected(Compiler *c, const char *wanted);

/* keywords.c */
void classify_keyword(Compiler *c, Token *token);
const Type *keyword_type(const Name *name);
unsigned keyword_qualifier(const Name *name);
Precision keyword_precision(const Name *name);
const char *explain_keyword(Compiler *c, const Name *name); /* why it is none here, or NULL */
void consider_keywords(NearMiss *search);

/* expressions.c */
Expr *parse_expression(Compiler *c);
Expr *parse_assignment(Compiler *c);
Expr *parse_conditional(Compiler *c);
Expr *parse_expression_after_type(Compiler *c, Location at, const Type *type);
Expr *parse_initializer(Compiler *c, const Type *type);

/* declarations.c */
bool is_at_type(Compiler *c);
bool is_at_declaration(Compiler *c);
const Type *parse_type(Compiler *c);
Stmt *parse_declaration(Compiler *c); /* a list, perhaps empty */
Stmt *parse_condition_declaration(Compiler *c);

/* statements.c: those up to a closing brace. */
Stmt *parse_statements(Compiler *c);

#endif
