/* Parses declarations: qualifiers, types, variables, blocks and functions. */
#include "glsl/parse/parse.h"
#include "glsl/preprocess/preprocess.h"

static void parse_layout(Compiler *c, Qualifiers *qualifiers)
{
    if (qualifiers->flags & (ANY_STORAGE | ANY_LAYOUT))
        require(c, c->token.at, 420, PACK_420, "a layout after another qualifier");
    advance(c);
    expect(c, '(');
    do {
        Location at = c->token.at;
        const Name *name = c->token.name;
        if (!name)
            report_unexpected(c, "a layout qualifier");
        advance(c);
        add_layout(c, at, qualifiers, name, accept_assignment(c) ? parse_conditional(c) : NULL);
    } while (accept(c, ','));
    expect(c, ')');
}

/* Gives whether there were any. */
static bool parse_qualifiers(Compiler *c, Qualifiers *qualifiers)
{
    for (bool has_any = false;; has_any = true)
        if (c->token.kind == TOKEN_LAYOUT) {
            parse_layout(c, qualifiers);
        } else if (c->token.kind == TOKEN_QUALIFIER) {
            add_qualifier(c, c->token.at, qualifiers, keyword_qualifier(c->token.name));
            if (keyword_precision(c->token.name))
                qualifiers->precision = keyword_precision(c->token.name);
            advance(c);
        } else {
            return has_any;
        }
}

static const Type *parse_array_sizes(Compiler *c, const Type *type)
{
    for (Location at = c->token.at; accept(c, '['); at = c->token.at) {
        type = check_array_type(c, at, type, c->token.kind == ']' ? NULL : parse_conditional(c));
        expect(c, ']');
    }
    return type;
}

/* A name and its sizes. */
static void parse_declarator(Compiler *c, Declaration *declaration, const Type *type)
{
    declaration->at = c->token.at;
    declaration->name = expect_name(c);
    declaration->type = parse_array_sizes(c, type);
}

static DeclarationList parse_members(Compiler *c, bool may_define_structs)
{
    DeclarationList members = {0};
    enter_nesting(c, c->token.at);
    expect(c, '{');
    do {
        Declaration member = {0};
        parse_qualifiers(c, &member.qualifiers);
        if (c->token.kind == TOKEN_STRUCT && !may_define_structs)
            log_error(c, c->token.at, "this structure must be defined first, by itself");
        const Type *type = parse_type(c);
        do {
            parse_declarator(c, &member, type);
            check_member(c, members.count, &member);
            APPEND(c->pool, members, member);
        } while (accept(c, ','));
        expect(c, ';');
    } while (!accept(c, '}'));
    leave_nesting(c);
    return members;
}

static const Type *parse_struct(Compiler *c)
{
    Location at = c->token.at;
    Name *name = c->token.kind == '{' ? NULL : expect_name(c);
    return check_struct(c, at, name, parse_members(c, is_first_version(c->dialect)));
}

static _Noreturn void report_unknown_type(Compiler *c)
{
    const Name *name = c->token.name;
    if (c->token.kind != TOKEN_NAME)
        report_unexpected(c, "a type");
    log_if_missing(c, c->token.at, name->text, later_feature_of_name(name->text));
    if (explain_keyword(c, name))
        log_fatal(c, c->token.at, "`%s' %s", name->text, explain_keyword(c, name));
    NearMiss search = {.wrong = name->text};
    for (const Symbol *symbol = c->symbols; symbol; symbol = symbol->older)
        if (symbol->type)
            near_miss_consider(&search, symbol->name->text);
    consider_keywords(&search);
    log_fatal(c, c->token.at, "`%s' is not a type%s", name->text, near_miss_hint(c->pool, &search));
}

bool is_at_type(Compiler *c)
{
    return c->token.kind == TOKEN_TYPE ||
           (c->token.kind == TOKEN_NAME && find_struct(c, c->token.name));
}

const Type *parse_type(Compiler *c)
{
    const Type *type;
    if (accept(c, TOKEN_STRUCT)) {
        type = parse_struct(c);
    } else if (is_at_type(c)) {
        type = c->token.kind == TOKEN_TYPE ? keyword_type(c->token.name)
                                           : find_struct(c, c->token.name);
        advance(c);
    } else {
        report_unknown_type(c);
    }
    if (c->token.kind == '[' && !c->dialect->is_es)
        require(c, c->token.at, 120, NO_EXTENSION, "a size after a type");
    return parse_array_sizes(c, type);
}

static void parse_block(Compiler *c, Declaration *instance)
{
    Location at = instance->at = c->token.at;
    Name *name = expect_name(c);
    DeclarationList members = parse_members(c, c->dialect->version == 110);
    instance->type = vector_type(TYPE_FLOAT, 1);
    if (c->token.kind == TOKEN_NAME)
        parse_declarator(c, instance, instance->type);
    check_block(c, at, name, members, instance);
}

static DeclarationList parse_parameters(Compiler *c)
{
    DeclarationList parameters = {0};
    if (open_list(c))
        do {
            Declaration parameter = {.at = c->token.at};
            parse_qualifiers(c, &parameter.qualifiers);
            parameter.type = parse_type(c);
            if (c->token.kind != ',' && c->token.kind != ')')
                parse_declarator(c, &parameter, parameter.type);
            APPEND(c->pool, parameters, parameter);
        } while (accept(c, ','));
    expect(c, ')');
    return parameters;
}

static void parse_function(Compiler *c, Declaration *head)
{
    DeclarationList parameters = parse_parameters(c);
    bool is_definition = c->token.kind == '{';
    if (is_definition && is_in_function(c))
        log_fatal(c, head->at, "a function cannot be defined inside another; is a `}' missing?");
    Function *function = check_prototype(c, head, parameters, is_definition);
    if (!is_definition) {
        expect(c, ';');
        return;
    }
    begin_function(c, function, parameters);
    Stmt *body = new_stmt(c, STMT_BLOCK, c->token.at, NULL);
    advance(c);
    body->body = parse_statements(c);
    end_function(c, body);
    advance(c);
}

static Stmt *parse_variables(Compiler *c, Declaration *declaration, const Type *type)
{
    Stmt *first = NULL, **link = &first;
    for (;; parse_declarator(c, declaration, type)) {
        Expr *value = accept_assignment(c) ? parse_initializer(c, declaration->type) : NULL;
        *link = check_variable(c, declaration, value);
        if (*link)
            link = &(*link)->next;
        if (!accept(c, ','))
            return first;
    }
}

static void parse_precision(Compiler *c)
{
    Precision precision =
        c->token.kind == TOKEN_QUALIFIER ? keyword_precision(c->token.name) : NO_PRECISION;
    if (!precision)
        report_unexpected(c, "`lowp', `mediump' or `highp'");
    advance(c);
    Location at = c->token.at;
    check_default_precision(c, at, parse_type(c), precision);
}

static void parse_invariants(Compiler *c)
{
    do {
        Location at = c->token.at;
        check_invariant(c, at, expect_name(c));
    } while (accept(c, ','));
}

/* Those that have qualifiers but no type. */
static bool parse_typeless(Compiler *c, Location at, Declaration *declaration)
{
    bool is_at_name = c->token.kind == TOKEN_NAME;
    if (c->token.kind == ';')
        check_default_layout(c, at, &declaration->qualifiers);
    else if (is_at_name && peek_after(c)->kind == '{')
        parse_block(c, declaration);
    else if (is_at_name && declaration->qualifiers.flags == IS_INVARIANT && !is_at_type(c))
        parse_invariants(c);
    else
        return false;
    return true;
}

Stmt *parse_declaration(Compiler *c)
{
    Location at = c->token.at;
    Declaration declaration = {.at = at};
    Stmt *stmts = NULL;
    if (accept(c, TOKEN_PRECISION)) {
        parse_precision(c);
    } else if (!parse_qualifiers(c, &declaration.qualifiers) ||
               !parse_typeless(c, at, &declaration)) {
        const Type *type = declaration.type = parse_type(c);
        if (c->token.kind == '(' && is_in_function(c) && !declaration.qualifiers.flags) {
            stmts = new_stmt(c, STMT_EXPRESSION, at, parse_expression_after_type(c, at, type));
        } else if (c->token.kind == ';') {
            if (declaration.qualifiers.flags & HAS_PRECISION)
                check_precision(c, &declaration);
        } else {
            parse_declarator(c, &declaration, type);
            if (c->token.kind == '(' && declaration.type == type) {
                parse_function(c, &declaration);
                return NULL;
            }
            stmts = parse_variables(c, &declaration, type);
        }
    }
    expect(c, ';');
    return stmts;
}

Stmt *parse_condition_declaration(Compiler *c)
{
    Declaration declaration = {0};
    parse_qualifiers(c, &declaration.qualifiers);
    parse_declarator(c, &declaration, parse_type(c));
    if (!accept_assignment(c))
        report_unexpected(c, "`='");
    return check_variable(c, &declaration, parse_initializer(c, declaration.type));
}

bool is_at_declaration(Compiler *c)
{
    switch (c->token.kind) {
    case TOKEN_QUALIFIER:
    case TOKEN_LAYOUT:
    case TOKEN_PRECISION:
    case TOKEN_STRUCT: return true;
    case TOKEN_TYPE: return peek_after(c)->kind != '(';
    case TOKEN_NAME:
        if (is_at_type(c))
            return peek_after(c)->kind != '(';
        /* Two words in a row are a declaration whose type is misspelt. */
        return !c->token.name->symbol &&
               (peek_after(c)->kind == TOKEN_NAME || peek_after(c)->kind == TOKEN_TYPE);
    default: return false;
    }
}

void parse_unit(Compiler *c)
{
    advance(c);
    while (c->token.kind != TOKEN_END)
        if (!accept(c, ';'))
            parse_declaration(c);
}
