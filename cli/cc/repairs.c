#include "repairs.h"

#include "file_fields.h"
#include "names.h"
#include "visual_cxx.h"

#include <string.h>

const char *const contested_names[] = {
    "y0",       "y1",     "yn",     "j0",    "j1",     "jn",     "gamma", "round",    "roundf",
    "trunc",    "drem",   "finite", "scalb", "fmin",   "fmax",   "exp10", "nan",      "remainder",
    "index",    "rindex", "select", "time",  "clock",  "random", "pause", "sleep",    "link",
    "read",     "write",  "alarm",  "pipe",  "signal", "sync",   "kill",  "wait",     "timezone",
    "daylight", "uint",   "ushort", "ulong", "key_t",  "mode_t", "xor",   "nice",     "access",
    "fork",     "log2",   "sincos", "fadd",  "fsub",   "fmul",   "fdiv",  "basename", NULL};

/* A bare return in a lambda is the lambda's own. */
static void give_returns_a_value(Tokens *tokens, const Token *body)
{
    int lambda_depth = 0;
    bool lambda_opens = false;
    for (Token *token = token_after(tokens, body); token && token->depth > body->depth;
         token = token_after(tokens, token)) {
        if (lambda_depth) {
            if (token->depth == lambda_depth)
                lambda_depth = 0;
        } else if (token_is(token, "[") && token_is(token_before(tokens, token), "( , = {")) {
            lambda_opens = true;
        } else if (token_is(token, "{ ;")) {
            lambda_depth = lambda_opens && token_is(token, "{") ? token->depth : 0;
            lambda_opens = false;
        } else if (token_is(token, "return") && token_is(token_after(tokens, token), ";")) {
            string_replace(&token->replacement, string_copy("return 0"));
        }
    }
}

/* Also in C, where void main would compile and then exit with whatever a register held. */
static void repair_main(Tokens *tokens, Token *name)
{
    Token *type = token_before(tokens, name);
    if (token_is(type, "__cdecl _cdecl CDECL"))
        type = token_before(tokens, type);
    if (token_is(type, "::") || !token_is(token_after(tokens, name), "("))
        return;
    if (token_is(type, "void GLvoid VOID"))
        string_replace(&type->replacement, string_format("%-*s", (int)strlen(type->text), "int"));
    const Token *body = function_body(tokens, name);
    if (body && (!type || token_is(type, "; }")))
        string_replace(&name->replacement, string_format("int %s", name->text));
    if (body)
        give_returns_a_value(tokens, body);
}

static void repair_cast(Tokens *tokens, Token *first)
{
    Token *second = token_after(tokens, first);
    const Token *opening = token_after(tokens, second), *before = token_before(tokens, first);
    bool after_shift = token_is(before, "<") && token_is(token_before(tokens, before), "<");
    if (!token_is(second, "char short int long") || !token_is(opening, "(") ||
        !(after_shift || token_is(before, "= ( , + - * / % ? return")))
        return;
    /* The same words can start the type of a function, or of a pointer to one. */
    if (first->depth == 0 ||
        token_is(token_after(tokens, opening), "* & ) void int float double char const unsigned"))
        return;
    string_replace(&first->replacement, string_format("(%s", first->text));
    string_replace(&second->replacement, string_format("%s)", second->text));
}

/* `(int)GLUT_BITMAP_9_BY_15`, which is sound here: see compiler_loads_low. */
static void repair_font_cast(Tokens *tokens, Token *font)
{
    const Token *closing = token_before(tokens, font);
    if (token_is(closing, ")") && token_is(token_before(tokens, closing), "int GLint"))
        string_replace(&font->replacement, string_format("(long)%s", font->text));
}

void repair_dialect(Tokens *tokens)
{
    /* A main among a macro's arguments is a shader's, on its way to becoming a string. */
    const Token *arguments_end = NULL;
    for (size_t i = 0; i < tokens->count; i++) {
        Token *token = &tokens->items[i];
        if (arguments_end && token == arguments_end)
            arguments_end = NULL;
        else if (!arguments_end && token->depth == 0 && !token->in_directive &&
                 token_is(token, "("))
            arguments_end = token_closing(tokens, token);
        if (token->kind != TOKEN_WORD || token->in_directive)
            continue;
        if (token->depth == 0 && !arguments_end && token_is(token, "main _tmain"))
            repair_main(tokens, token);
        else if (token_is(token, "unsigned signed long"))
            repair_cast(tokens, token);
        else if (starts_with(token->text, "GLUT_BITMAP_") ||
                 starts_with(token->text, "GLUT_STROKE_"))
            repair_font_cast(tokens, token);
    }
    repair_visual_cxx(tokens);
    repair_file_fields(tokens);
}

static bool is_library_use(const Tokens *tokens, const Token *token, bool is_variable)
{
    const Token *before = token > tokens->items ? token - 1 : NULL;
    bool called = token + 1 < tokens->items + tokens->count && token_is(token + 1, "(");
    if (token_is(before, "::") && token_is(token_before(tokens, before), "std"))
        return true;
    if (token_is(before, ". ->")) /* the standard streams have these */
        return called && token_is(token, "read write sync wait");
    /* After ':' or ',' it initialises a member, and after a type it declares one. */
    bool declares = token_is(before, ": , ::") ||
                    (before && before->kind == TOKEN_WORD && !token_is(before, "return else"));
    return is_variable && called && !declares;
}

void repair_name(Tokens *tokens, const char *name, bool is_variable)
{
    for (size_t i = 0; i < tokens->count; i++) {
        Token *token = &tokens->items[i];
        if (strcmp(token->text, name) == 0 && !is_library_use(tokens, token, is_variable))
            string_replace(&token->replacement, string_format("%s_", name));
    }
}
