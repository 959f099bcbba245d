/* Checks the declarations and definitions of functions, and that their calls can be inlined. */
#include "glsl/check/check.h"

const char *describe_function(Pool *pool, const Function *function)
{
    Text text = {0};
    text_add(pool, &text, "%s %s(", type_name(pool, function->result), function->name->text);
    for (int i = 0; i < function->parameter_count; i++) {
        unsigned flags = function->parameters[i].flags;
        text_add(pool, &text, "%s%s%s", i ? ", " : "",
                 !(flags & IS_OUT) ? ""
                 : flags & IS_IN   ? "inout "
                                   : "out ",
                 type_name(pool, function->parameters[i].type));
    }
    text_add(pool, &text, ")");
    return text.chars;
}

static Parameter check_parameter(Compiler *c, Declaration *declaration)
{
    unsigned flags = declaration->qualifiers.flags;
    Location at = declaration->at;
    allow_qualifiers(c, at, flags, IS_CONST | IS_IN | IS_OUT | HAS_PRECISION, "a parameter");
    check_precision(c, declaration);
    if (declaration->type == &void_type || is_unsized(declaration->type)) {
        log_error(c, at, "a parameter cannot be %s",
                  is_array(declaration->type) ? "an array without a size" : "void");
        declaration->type = &error_type;
    }
    if (flags & IS_OUT && (flags & IS_CONST || type_holds(declaration->type, TYPE_SAMPLER)))
        log_error(c, at, "a constant or a sampler cannot be an output");
    else if (flags & IS_OUT && is_array(declaration->type) && !c->dialect->is_es)
        require(c, at, 120, NO_EXTENSION, "an array as an output");
    flags &= IS_CONST | IS_IN | IS_OUT;
    return (Parameter){declaration->type, flags & IS_OUT ? flags : flags | IS_IN, NULL};
}

static void check_head(Compiler *c, Declaration *head, int parameter_count)
{
    allow_qualifiers(c, head->at, head->qualifiers.flags, HAS_PRECISION, "a function's result");
    check_precision(c, head);
    check_new_name(c, head->name, head->at);
    if (is_unsized(head->type) || type_holds(head->type, TYPE_SAMPLER)) {
        log_error(c, head->at, "a function cannot return %s", name_type(c, head->type));
        head->type = &error_type;
    }
    if (is_spelt(head->name->text, "main") && (head->type != &void_type || parameter_count))
        log_error(c, head->at, "main must be declared as `void main()'");
    if (parameter_count > MAX_PARAMETERS)
        log_limit(c, head->at, "parameters", MAX_PARAMETERS);
    if (is_in_function(c) && !is_first_version(c->dialect))
        log_error(c, head->at, "a function must be declared outside any other");
    const Symbol *symbol = symbol_in_this_scope(c, head->name);
    if (symbol && (!symbol->variable || !is_first_version(c->dialect)))
        log_error(c, head->at, "`%s' is already declared, and is not a function", head->name->text);
}

static bool has_parameter_types(const Function *function, const Parameter *parameters, int count)
{
    if (function->parameter_count != count)
        return false;
    for (int i = 0; i < count; i++)
        if (!types_equal(function->parameters[i].type, parameters[i].type))
            return false;
    return true;
}

static void check_agreement(Compiler *c, const Declaration *head, const Function *earlier,
                            const Parameter *parameters)
{
    if (c->dialect->is_es && earlier->precision != head->qualifiers.precision)
        log_error(c, head->at, "the result has another precision on line %d", earlier->at.line);
    bool agrees = types_equal(earlier->result, head->type);
    for (int i = 0; i < earlier->parameter_count; i++)
        agrees &= earlier->parameters[i].flags == parameters[i].flags;
    if (!agrees)
        log_fatal(c, head->at, "this does not agree with the declaration on line %d, %s",
                  earlier->at.line, describe_function(c->pool, earlier));
}

Function *check_prototype(Compiler *c, Declaration *head, DeclarationList declarations,
                          bool is_definition)
{
    int count = declarations.count, overloads = 0;
    check_head(c, head, count);
    Parameter *parameters = NEW_ARRAY(c->pool, Parameter, count);
    for (int i = 0; i < count; i++)
        parameters[i] = check_parameter(c, &declarations.items[i]);

    Function **link = &head->name->overloads;
    for (; *link && !has_parameter_types(*link, parameters, count); link = &(*link)->next_overload)
        if (++overloads == MAX_OVERLOADS)
            log_limit(c, head->at, "functions of one name", MAX_OVERLOADS);
    if (*link) {
        check_agreement(c, head, *link, parameters);
        if (is_definition && (*link)->body)
            log_fatal(c, head->at, "%s is already defined, on line %d",
                      describe_function(c->pool, *link), (*link)->at.line);
        if (is_definition)
            (*link)->at = head->at;
        else if (c->dialect->is_es && !(*link)->body)
            log_error(c, head->at, "GLSL ES allows one prototype, and there is one on line %d",
                      (*link)->at.line);
        return *link;
    }
    Function *function = *link = NEW(c->pool, Function);
    *function = (Function){head->name,
                           head->at,
                           head->type,
                           parameters,
                           count,
                           .unit = c->unit,
                           .index = c->unit->functions.count,
                           .precision = head->qualifiers.precision};
    APPEND(c->pool, c->unit->functions, function);
    return function;
}

void begin_function(Compiler *c, Function *function, DeclarationList parameters)
{
    c->function = function;
    open_scope(c);
    for (int i = 0; i < parameters.count; i++) {
        const Declaration *declaration = &parameters.items[i];
        if (!declaration->name)
            log_fatal(c, declaration->at, "in a definition, each parameter needs a name");
        check_new_name(c, declaration->name, declaration->at);
        function->parameters[i].variable = new_variable(c, declaration, STORAGE_LOCAL);
        declare_symbol(c, declaration->name, declaration->at)->variable =
            function->parameters[i].variable;
    }
}

void end_function(Compiler *c, Stmt *body)
{
    Function *function = c->function;
    if (function->result->components && !function->return_count)
        log_error(c, function->at, "`%s' must return %s, but has no return statement",
                  function->name->text, name_type(c, function->result));
    function->body = body;
    close_scope(c);
    c->function = &c->unit->initializers;
}

enum { UNMEASURED, BEING_MEASURED = -1 };

/* With every call inlined, as far as this shader alone shows. */
static int inlined_size(Compiler *c, const Function *function, int *sizes, int depth)
{
    if (sizes[function->index] != UNMEASURED)
        return sizes[function->index];
    if (depth > MAX_CALL_DEPTH)
        log_limit(c, function->at, "calls inside each other", MAX_CALL_DEPTH);
    sizes[function->index] = BEING_MEASURED;
    int size = function->size + 1;
    for (int i = 0; i < function->calls.count; i++) {
        const Call *call = &function->calls.items[i];
        int added = inlined_size(c, call->function, sizes, depth + 1);
        if (added == BEING_MEASURED)
            log_fatal(c, call->at, "this call of `%s' is recursion, which GLSL does not have",
                      call->function->name->text);
        size += added;
        if (size > MAX_INLINED_SIZE)
            log_limit(c, call->at, "operations after inlining", MAX_INLINED_SIZE);
    }
    return sizes[function->index] = size;
}

void check_call_graph(Compiler *c)
{
    int *sizes = NEW_ARRAY(c->pool, int, c->unit->functions.count);
    for (int i = c->unit->functions.count - 1; i >= 0; i--)
        inlined_size(c, c->unit->functions.items[i], sizes, 0);
}
