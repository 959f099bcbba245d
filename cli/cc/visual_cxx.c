#include "visual_cxx.h"

#include <string.h>

enum { NESTING_LIMIT = 64 };

static void erase(Token *token)
{
    string_replace(&token->replacement, string_format("%*s", (int)strlen(token->text), ""));
}

static bool is_word(const Token *token)
{
    return token && token->kind == TOKEN_WORD;
}

/* The '{' after `class Name`, `enum` and the like, or NULL if no body follows. */
static Token *type_body(const Tokens *tokens, const Token *keyword)
{
    Token *token = token_after(tokens, keyword);
    while (is_word(token) || token_is(token, ": :: , < >"))
        token = token_after(tokens, token);
    return token_is(token, "{") ? token : NULL;
}

static bool starts_declarator(const Tokens *tokens, const Token *token, bool *has_type)
{
    const Token *before = token_before(tokens, token);
    *has_type = token_is(before, "* & >") ||
                (is_word(before) && !token_is(before, "using namespace typename friend new"));
    return *has_type || token_is(before, "; { }") ||
           (token_is(before, ":") &&
            token_is(token_before(tokens, before), "public private protected"));
}

/* `scope` is the name of the class or namespace, as the last qualifier of what is declared. */
static void drop_qualifier(Tokens *tokens, Token *scope)
{
    Token *colons = token_after(tokens, scope), *first = scope;
    const Token *name = token_after(tokens, colons), *after = token_after(tokens, name);
    while (token_is(token_before(tokens, first), "::") &&
           is_word(token_before(tokens, token_before(tokens, first))))
        first = token_before(tokens, token_before(tokens, first));
    bool has_type;
    if (!token_is(colons, "::") || !starts_declarator(tokens, first, &has_type))
        return;
    bool is_function = token_is(name, "operator ~") ||
                       (token_is(after, "(") && !token_is(token_after(tokens, after), "* &"));
    if (is_function || (has_type && token_is(after, "= ; [ {")))
        for (Token *token = first; token <= colons; token = token_after(tokens, token))
            erase(token);
}

static void repair_qualifiers(Tokens *tokens, const Token *keyword)
{
    const Token *name = token_after(tokens, keyword), *body = type_body(tokens, keyword);
    if (!body || !is_word(name) || token_is(token_before(tokens, keyword), "enum < ,"))
        return;
    bool in_value = false;
    for (Token *token = token_after(tokens, body); token && token->depth > body->depth;
         token = token_after(tokens, token)) {
        if (token->depth > body->depth + 1)
            continue;
        if (token_is(token, "( [") && token_closing(tokens, token))
            token = token_closing(tokens, token);
        else if (token_is(token, "= ; }"))
            in_value = token_is(token, "=");
        else if (!in_value && strcmp(token->text, name->text) == 0)
            drop_qualifier(tokens, token);
    }
}

/* `static enum Mode { ... };` declares nothing that could be static. */
static void repair_storage_class(Tokens *tokens, Token *storage)
{
    const Token *keyword = token_after(tokens, storage);
    if (!token_is(keyword, "enum struct class union"))
        return;
    const Token *body = type_body(tokens, keyword);
    bool is_anonymous_union = token_is(keyword, "union") && token_after(tokens, keyword) == body;
    if (body && !is_anonymous_union &&
        token_is(token_after(tokens, token_closing(tokens, body)), ";"))
        erase(storage);
}

/* A stream that is also opened for reading never creates its file. */
static void repair_open_mode(Tokens *tokens, Token *mode)
{
    const Token *colons = token_before(tokens, mode);
    if (token_is(colons, "::") &&
        token_is(token_before(tokens, colons), "ios ios_base fstream ifstream ofstream"))
        string_replace(&mode->replacement,
                       string_copy(token_is(mode, "nocreate _Nocreate") ? "in" : "out"));
}

static void repair_for_each(Tokens *tokens, Token *each)
{
    Token *token = token_after(tokens, each);
    if (!token_is(token_before(tokens, each), "for") || !token_is(token, "("))
        return;
    while (token && !token_is(token, "in ; {"))
        token = token_after(tokens, token);
    if (token_is(token, "in")) {
        erase(each);
        string_replace(&token->replacement, string_copy(" :"));
    }
}

static void repair_exception(Tokens *tokens, Token *name)
{
    const Token *opening = token_after(tokens, name), *text = token_after(tokens, opening);
    const Token *before = token_before(tokens, name);
    bool standard = token_is(before, "::") && token_is(token_before(tokens, before), "std");
    if (standard && token_is(opening, "(") && text && text->kind == TOKEN_LITERAL)
        string_replace(&name->replacement, string_copy("runtime_error"));
}

void repair_visual_cxx(Tokens *tokens)
{
    for (size_t i = 0; i < tokens->count; i++) {
        Token *token = &tokens->items[i];
        if (token->kind != TOKEN_WORD || token->in_directive)
            continue;
        if (token_is(token, "namespace class struct") && token->depth < NESTING_LIMIT)
            repair_qualifiers(tokens, token);
        else if (token_is(token, "static extern const typedef"))
            repair_storage_class(tokens, token);
        else if (token_is(token, "nocreate _Nocreate noreplace _Noreplace"))
            repair_open_mode(tokens, token);
        else if (token_is(token, "each"))
            repair_for_each(tokens, token);
        else if (token_is(token, "exception"))
            repair_exception(tokens, token);
    }
}

/* The last token of the statement that begins with `first`, or NULL. */
static Token *statement_end(const Tokens *tokens, Token *first, int nesting)
{
    if (!first || nesting > NESTING_LIMIT)
        return NULL;
    if (token_is(first, "{"))
        return token_closing(tokens, first);
    Token *token = token_after(tokens, first);
    if (token_is(first, "for while if switch") && token_is(token, "(")) {
        token =
            statement_end(tokens, token_after(tokens, token_closing(tokens, token)), nesting + 1);
        Token *next = token_after(tokens, token);
        return token_is(first, "if") && token_is(next, "else")
                   ? statement_end(tokens, token_after(tokens, next), nesting + 1)
                   : token;
    }
    for (token = first; token && !(token_is(token, ";") && token->depth == first->depth);)
        token = token_after(tokens, token);
    return token;
}

/* Whether `name` follows a type, at once or in a list such as `int i = 0, j`. */
static bool is_declaration(const Tokens *tokens, const Token *name)
{
    const Token *before = token_before(tokens, name);
    if (!token_is(token_after(tokens, name), "= ; , ) [ :"))
        return false;
    if (token_is(before, ",")) {
        const Token *first = before;
        while (token_before(tokens, first) && !token_is(token_before(tokens, first), "; { } ("))
            first = token_before(tokens, first);
        return is_word(first) && is_word(token_after(tokens, first)) &&
               !token_is(first, "return else");
    }
    if (token_is(before, "* &"))
        return token_is(token_before(tokens, before), "char int float double auto GLfloat");
    return token_is(before, ">") ? token_is(token_after(tokens, name), "=")
                                 : is_word(before) && !token_is(before, "return else case delete");
}

static bool is_mention(const Tokens *tokens, const Token *token, const Token *name)
{
    return strcmp(token->text, name->text) == 0 &&
           !token_is(token_before(tokens, token), ". -> ::");
}

/* The `for` in whose brackets `token` stands, or NULL. */
static Token *enclosing_for(const Tokens *tokens, Token *token)
{
    while (token && !token_is(token, "( ; { }"))
        token = token_before(tokens, token);
    return token_is(token, "(") && token_is(token_before(tokens, token), "for")
               ? token_before(tokens, token)
               : NULL;
}

static bool is_used_after(const Tokens *tokens, Token *loop, const Token *name)
{
    for (Token *token = token_after(tokens, statement_end(tokens, loop, 0));
         token && token->depth >= loop->depth; token = token_after(tokens, token)) {
        if (!is_mention(tokens, token, name))
            continue;
        if (!is_declaration(tokens, token))
            return true;
        Token *other_loop = enclosing_for(tokens, token);
        if (other_loop) {
            Token *end = statement_end(tokens, other_loop, 0);
            token = end && end > token ? end : NULL;
            continue;
        }
        for (int depth = token->depth; token && token->depth >= depth;)
            token = token_after(tokens, token);
    }
    return false;
}

/* In the blocks around the loop, or among the function's parameters. */
static bool is_declared_before(const Tokens *tokens, const Token *loop, const Token *name)
{
    int depth = loop->depth;
    for (Token *token = token_before(tokens, loop); token && (depth || !token_is(token, "; }"));
         token = token_before(tokens, token)) {
        depth = token->depth < depth ? token->depth : depth;
        if (token->depth > depth || !is_mention(tokens, token, name) ||
            !is_declaration(tokens, token))
            continue;
        const Token *other_loop = enclosing_for(tokens, token);
        if (!other_loop || other_loop->replacement)
            return true;
    }
    return false;
}

bool repair_loop_scopes(Tokens *tokens, NameTest *is_global, const void *context)
{
    bool changed = false;
    for (size_t i = 0; i < tokens->count; i++) {
        Token *loop = &tokens->items[i];
        if (!token_is(loop, "for") || loop->in_directive || loop->replacement)
            continue;
        Token *opening = token_after(tokens, loop), *token = opening;
        if (!token_is(opening, "(") || !token_is(token_before(tokens, loop), "; { } :"))
            continue;
        bool outlives = false;
        while ((token = token_after(tokens, token)) && !token_is(token, "; : { }"))
            outlives |= is_word(token) && is_declaration(tokens, token) &&
                        !is_global(context, token->text) && is_used_after(tokens, loop, token) &&
                        !is_declared_before(tokens, loop, token);
        if (outlives && token_is(token, ";")) {
            erase(loop);
            erase(opening);
            string_replace(&token->replacement, string_copy("; for (;"));
            changed = true;
        }
    }
    return changed;
}
