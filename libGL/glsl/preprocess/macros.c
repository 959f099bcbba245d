/* Macro expansion, as in C. A macro's body, with its arguments put in, goes on a stack of pending
 * tokens that are read again before the source goes on. While they are there the macro does not
 * expand, which is what stops recursion. Each argument is first expanded by itself, behind a
 * fence, unless it is next to ##. */
#include "glsl/preprocess/preprocess.h"

#include <string.h>

static void check_macro_name(Compiler *c, const Token *token, const char *directive)
{
    int unused;
    if (token->kind != TOKEN_NAME)
        log_fatal(c, token->at, "#%s needs a name, not %s", directive, describe_token(c, token));
    const char *name = token->name->text;
    if (starts_with(name, "GL_") || is_spelt(name, "defined") ||
        predefined_value(c, token->name, token->at, &unused))
        log_fatal(c, token->at, "#%s cannot take the reserved name `%s'", directive, name);
}

static int parameter_index(const Macro *macro, const Token *token)
{
    for (int i = 0; i < macro->parameters.count; i++)
        if (macro->parameters.items[i] == token->name)
            return i;
    return -1;
}

static const Token *read_parameters(Compiler *c, Macro *macro, const Token *token)
{
    macro->has_parameters = true;
    if (token[1].kind == ')')
        return token + 2;
    do {
        token++;
        if (token->kind != TOKEN_NAME || parameter_index(macro, token) >= 0)
            log_fatal(c, token->at, "expected a new parameter's name, but found %s",
                      describe_token(c, token));
        if (macro->parameters.count == MAX_PARAMETERS)
            log_limit(c, token->at, "parameters", MAX_PARAMETERS);
        APPEND(c->pool, macro->parameters, token++->name);
    } while (token->kind == ',');
    if (token->kind != ')')
        log_fatal(c, token->at, "expected `)', but found %s", describe_token(c, token));
    return token + 1;
}

static bool macros_equal(const Macro *a, const Macro *b)
{
    if (a->has_parameters != b->has_parameters || a->parameters.count != b->parameters.count ||
        a->body.count != b->body.count)
        return false;
    for (int i = 0; i < a->parameters.count; i++)
        if (a->parameters.items[i] != b->parameters.items[i])
            return false;
    for (int i = 0; i < a->body.count; i++) {
        const Token *x = &a->body.items[i], *y = &b->body.items[i];
        if (x->length != y->length || memcmp(x->text, y->text, x->length) != 0 ||
            (i && x->follows_space != y->follows_space))
            return false;
    }
    return true;
}

void define_macro(Compiler *c, const Token *line)
{
    check_macro_name(c, line, "define");
    Macro *macro = NEW(c->pool, Macro);
    const Token *body = line + 1;
    if (body->kind == '(' && !body->follows_space)
        body = read_parameters(c, macro, body);
    int count = 0;
    for (; body[count].kind != TOKEN_NEWLINE; count++)
        if (body[count].kind == '#')
            log_error(c, body[count].at, "GLSL has no strings, so a macro cannot hold `#'");
    if (count && (body[0].kind == TOKEN_PASTE || body[count - 1].kind == TOKEN_PASTE))
        log_fatal(c, body->at, "`##' needs a token on each side");
    macro->body = (TokenList){(Token *)body, count, count};
    if (line->name->macro && !macros_equal(line->name->macro, macro))
        log_error(c, line->at, "the macro `%s' is already defined, differently", line->name->text);
    line->name->macro = macro;
}

void undefine_macro(Compiler *c, const Token *line)
{
    check_macro_name(c, line, "undef");
    if (line[1].kind != TOKEN_NEWLINE)
        log_fatal(c, line[1].at, "#undef takes one name");
    line->name->macro = NULL;
}

bool is_defined(Compiler *c, const Name *name)
{
    int unused;
    return name->macro || predefined_value(c, name, (Location){0}, &unused);
}

static void count_work(Compiler *c, Location at, int tokens)
{
    if ((c->preprocessor->macro_tokens += tokens) > MAX_MACRO_TOKENS)
        log_limit(c, at, "tokens of macro expansion", MAX_MACRO_TOKENS);
}

static void add_token(Compiler *c, TokenList *list, const Token *token)
{
    count_work(c, token->at, 1);
    APPEND(c->pool, *list, *token);
}

static void push_pending(Compiler *c, const Token *tokens, int count, Macro *macro, bool is_fenced)
{
    APPEND(c->pool, c->preprocessor->pending,
           {tokens, count ? tokens + count : tokens, macro, is_fenced});
    if (macro)
        macro->is_expanding = true;
}

/* A fence reads as TOKEN_END. */
static void read_token(Compiler *c, Token *token)
{
    Preprocessor *pp = c->preprocessor;
    for (; pp->pending.count; pp->pending.count--) {
        Pending *top = &pp->pending.items[pp->pending.count - 1];
        if (top->next != top->end) {
            *token = *top->next++;
            token->is_spent |=
                token->name && token->name->macro && token->name->macro->is_expanding;
            return;
        }
        if (top->is_fenced) {
            *token = (Token){.kind = TOKEN_END};
            return;
        }
        if (top->macro)
            top->macro->is_expanding = false;
    }
    read_source_token(c, token);
}

static void next_expanded(Compiler *c, Token *token);

static TokenList expand_fenced(Compiler *c, const Token *tokens, int count, Location at)
{
    Preprocessor *pp = c->preprocessor;
    if (++pp->depth > MAX_MACRO_NESTING)
        log_limit(c, at, "macro calls inside each other", MAX_MACRO_NESTING);
    push_pending(c, tokens, count, NULL, true);
    TokenList result = {0};
    Token token;
    for (next_expanded(c, &token); token.kind != TOKEN_END; next_expanded(c, &token))
        add_token(c, &result, &token);
    pp->pending.count--;
    pp->depth--;
    return result;
}

const Token *expand_line(Compiler *c, const Token *line)
{
    int count = 0;
    while (line[count].kind != TOKEN_NEWLINE)
        count++;
    TokenList result = expand_fenced(c, line, count, line->at);
    APPEND(c->pool, result, line[count]);
    return result.items;
}

typedef struct {
    TokenList written, expanded;
    bool is_expanded;
} Argument;

/* After the opening parenthesis. */
static Argument *read_arguments(Compiler *c, const Macro *macro, const Token *use)
{
    int wanted = macro->parameters.count, count = 1, depth = 0;
    Argument *arguments = NEW_ARRAY(c->pool, Argument, wanted + 1);
    Token token;
    for (read_token(c, &token); token.kind != ')' || depth; read_token(c, &token)) {
        if (token.kind == TOKEN_END)
            log_fatal(c, use->at, "this call of the macro `%s' has no `)'", use->name->text);
        depth += (token.kind == '(') - (token.kind == ')');
        if (token.kind == ',' && !depth)
            count++;
        else
            add_token(c, &arguments[min_int(count - 1, wanted)].written, &token);
    }
    if (!wanted && count == 1 && !arguments[0].written.count)
        count = 0;
    if (count != wanted)
        log_fatal(c, use->at, "the macro `%s' takes %d argument%s, but is given %d",
                  use->name->text, wanted, wanted == 1 ? "" : "s", count);
    return arguments;
}

static void paste(Compiler *c, Token *left, const Token *right, Location at)
{
    if (left->length + right->length > MAX_PASTED_LENGTH)
        log_limit(c, at, "characters in a token made by ##", MAX_PASTED_LENGTH);
    const char *text =
        pool_print(c->pool, "%.*s%.*s", left->length, left->text, right->length, right->text);
    Scanner scanner = {.next = text};
    bool is_comment = starts_with(text, "//") || starts_with(text, "/*");
    if (!is_comment)
        scan_token(c, &scanner, left);
    if (*scanner.next)
        log_fatal(c, at, "`##' makes `%s', which is not one token", text);
    left->at = at;
}

static TokenList substitute(Compiler *c, const Macro *macro, Argument *arguments, Location at)
{
    TokenList result = {0};
    bool has_left = false; /* the operand before a ## was not an empty argument */
    for (int i = 0; i < macro->body.count; i++) {
        Token *token = &macro->body.items[i];
        count_work(c, at, 1);
        if (token->kind == TOKEN_PASTE)
            continue;
        bool is_pasted = i && token[-1].kind == TOKEN_PASTE;
        TokenList piece = {token, 1, 1};
        int parameter = arguments && token->name ? parameter_index(macro, token) : -1;
        if (parameter >= 0) {
            Argument *argument = &arguments[parameter];
            piece = argument->written;
            if (!is_pasted && token[1].kind != TOKEN_PASTE) {
                if (!argument->is_expanded)
                    argument->expanded = expand_fenced(c, piece.items, piece.count, at);
                argument->is_expanded = true;
                piece = argument->expanded;
            }
            count_work(c, at, piece.count);
        }
        for (int j = 0; j < piece.count; j++) {
            if (!j && is_pasted && has_left && result.count) {
                paste(c, &result.items[result.count - 1], piece.items, at);
                continue;
            }
            APPEND(c->pool, result, piece.items[j]);
            if (parameter < 0)
                result.items[result.count - 1].at = at;
        }
        has_left = piece.count || (is_pasted && has_left);
    }
    return result;
}

static void become_number(Compiler *c, Token *token, int value)
{
    const char *text = pool_print(c->pool, "%d", value);
    *token = (Token){.kind = TOKEN_NUMBER, .length = strlen(text), .at = token->at, .text = text};
}

static void apply_defined(Compiler *c, Token *token)
{
    Token operand, closing = {.kind = ')'};
    read_token(c, &operand);
    if (operand.kind == '(') {
        read_token(c, &operand);
        read_token(c, &closing);
    }
    if (operand.kind != TOKEN_NAME || closing.kind != ')')
        log_fatal(c, token->at, "`defined' takes one name");
    become_number(c, token, is_defined(c, operand.name));
}

/* False if the name stays as it is: a macro with parameters needs a parenthesis. */
static bool expand(Compiler *c, const Token *use)
{
    Macro *macro = use->name->macro;
    Argument *arguments = NULL;
    if (macro->has_parameters) {
        Token *next = NEW(c->pool, Token);
        read_token(c, next);
        if (next->kind != '(') {
            push_pending(c, next, next->kind != TOKEN_END, NULL, false);
            return false;
        }
        arguments = read_arguments(c, macro, use);
    }
    TokenList body = substitute(c, macro, arguments, use->at);
    push_pending(c, body.items, body.count, macro, false);
    return true;
}

static void next_expanded(Compiler *c, Token *token)
{
    do
        read_token(c, token);
    while (token->name && token->name->macro && !token->is_spent && expand(c, token));

    int value;
    if (c->preprocessor->is_in_condition && is_word(token, "defined"))
        apply_defined(c, token);
    else if (token->name && predefined_value(c, token->name, token->at, &value))
        become_number(c, token, value);
}

void preprocess_next(Compiler *c, Token *token)
{
    next_expanded(c, token);
    c->preprocessor->has_code = true;
    if (++c->token_count > MAX_TOKENS)
        log_limit(c, token->at, "tokens", MAX_TOKENS);
}
