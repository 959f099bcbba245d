#include "names.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    unsigned roles;
} Name;

/* Where the walk along file scope stands. */
typedef struct {
    int brackets;
    bool in_initialiser;
    bool in_enum;
} Place;

static int compare_names(const void *first, const void *second)
{
    return strcmp(((const Name *)first)->text, ((const Name *)second)->text);
}

static void add_roles(Names *names, const char *text, unsigned roles)
{
    Name *name = must_allocate(1, sizeof *name);
    name->text = text;
    Name **kept = must_have(tsearch(name, &names->tree, compare_names));
    (*kept)->roles |= roles;
    if (*kept != name)
        free(name);
}

Token *function_body(const Tokens *tokens, const Token *name)
{
    Token *token = token_after(tokens, name);
    if (!token_is(token, "("))
        return NULL;
    while (token && !token_is(token, "{ ;"))
        token = token_after(tokens, token);
    return token_is(token, "{") ? token : NULL;
}

static unsigned declared_as(const Tokens *tokens, const Token *token)
{
    const Token *before = token_before(tokens, token), *after = token_after(tokens, token);
    if (token_is(before, "struct class union enum") && token_is(after, "{ :"))
        return NAME_CLASS;
    bool follows_type = before && (before->kind == TOKEN_WORD || token_is(before, "* & >"));
    if (token_is(before, "typedef public private protected") ||
        (token_is(after, "(") && token_is(token_after(tokens, after), "*")))
        return 0; /* it is a type */
    if (token_is(after, "(") && (follows_type || !before || token_is(before, "; }")))
        return function_body(tokens, token) ? NAME_FUNCTION : NAME_PROTOTYPE;
    if (token_is(after, ", ; = [ {") && (follows_type || token_is(before, ", }")))
        return NAME_VARIABLE;
    return 0;
}

static void move_past(Place *place, const Token *token)
{
    place->in_enum &= !token_is(token, "( =");
    if (token_is(token, "( ["))
        place->brackets++;
    else if (token_is(token, ") ]") && place->brackets)
        place->brackets--;
    else if (token_is(token, "; }"))
        *place = (Place){0};
    else if (token_is(token, "enum"))
        place->in_enum = true;
    else if (token_is(token, "= ,") && !place->brackets)
        place->in_initialiser = token_is(token, "=");
}

Names names_collect(const Tokens *tokens)
{
    Names names = {0};
    Place place = {0};
    for (size_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        bool at_file_scope = !token->in_directive && token->depth == 0;
        if (token->kind == TOKEN_WORD) {
            unsigned roles = i && token_is(token - 1, ". ->") ? 0 : NAME_USED;
            if (token->in_directive && token_is(token - 1, "define"))
                roles |= NAME_MACRO;
            if (at_file_scope && !place.brackets && !place.in_initialiser)
                roles |= declared_as(tokens, token);
            if (place.in_enum && token->depth == 1 && !token->in_directive &&
                token_is(token_before(tokens, token), "{ ,"))
                roles |= NAME_CONSTANT;
            add_roles(&names, token->text, roles);
        }
        if (at_file_scope)
            move_past(&place, token);
    }
    return names;
}

unsigned names_roles(const Names *names, const char *name)
{
    Name **found = tfind(&(Name){.text = name}, &names->tree, compare_names);
    return found ? (*found)->roles : 0;
}

void names_free(Names *names)
{
    tdestroy(names->tree, free);
}

const Token *main_definition(const Tokens *tokens)
{
    const Token *found = NULL;
    for (size_t i = 0; i < tokens->count && (!found || found->in_conditional); i++) {
        const Token *token = &tokens->items[i];
        if (token->depth == 0 && !token->in_directive && token_is(token, "(")) {
            const Token *closing = token_closing(tokens, token); /* a macro may hold a shader's */
            i = closing ? (size_t)(closing - tokens->items) : i;
        } else if (token->depth == 0 && !token->in_directive &&
                   token_is(token, "main _tmain wmain WinMain _tWinMain wWinMain") &&
                   !token_is(token_before(tokens, token), "::") && function_body(tokens, token)) {
            found = token;
        }
    }
    return found;
}
