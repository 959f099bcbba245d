/* Checks calls: finds the functions that a name can mean, and chooses the one that fits. */
#include "glsl/builtins.h"
#include "glsl/check/check.h"

#include <string.h>

enum { LISTED_CANDIDATES = 8 };

static bool parameter_takes(const Compiler *c, const Parameter *parameter, const Type *type)
{
    return (!(parameter->flags & IS_IN) || converts_to(c, type, parameter->type)) &&
           (!(parameter->flags & IS_OUT) || converts_to(c, parameter->type, type));
}

static bool fits(const Compiler *c, const Function *function, ExprList arguments)
{
    if (function->parameter_count != arguments.count)
        return false;
    for (int i = 0; i < arguments.count; i++)
        if (!parameter_takes(c, &function->parameters[i], arguments.items[i]->type))
            return false;
    return true;
}

static bool is_exact_at(const Function *function, ExprList arguments, int i)
{
    return types_equal(function->parameters[i].type, arguments.items[i]->type);
}

static bool is_exact(const Function *function, ExprList arguments)
{
    for (int i = 0; i < arguments.count; i++)
        if (!is_exact_at(function, arguments, i))
            return false;
    return true;
}

/* GLSL 4.00's rule: it converts no argument that the other does not, and one fewer. */
static bool is_better(const Function *a, const Function *b, ExprList arguments)
{
    bool is_ahead = false;
    for (int i = 0; i < arguments.count; i++) {
        if (is_exact_at(b, arguments, i) && !is_exact_at(a, arguments, i))
            return false;
        is_ahead |= is_exact_at(a, arguments, i) && !is_exact_at(b, arguments, i);
    }
    return is_ahead;
}

/* NULL if none fits, or if several fit equally. */
static const Function *choose(const Compiler *c, const Function *overloads, ExprList arguments,
                              bool *is_ambiguous)
{
    const Function *best = NULL;
    for (const Function *f = overloads; f; f = f->next_overload) {
        if (!fits(c, f, arguments))
            continue;
        if (is_exact(f, arguments))
            return f;
        if (!best || is_better(f, best, arguments))
            best = f;
    }
    /* A built-in call such as clamp(u, 0, 1) must not be ambiguous in any version. */
    for (const Function *f = overloads; f && best; f = f->next_overload)
        if (f != best && fits(c, f, arguments) &&
            !((c->dialect->version >= 400 || f->builtin) && is_better(best, f, arguments))) {
            *is_ambiguous = true;
            return NULL;
        }
    return best;
}

static int likeness(const Compiler *c, const Function *function, ExprList arguments)
{
    int score = function->parameter_count == arguments.count;
    for (int i = 0; i < min_int(function->parameter_count, arguments.count); i++)
        if (is_exact_at(function, arguments, i))
            score += function->parameters[i].type->kind == TYPE_SAMPLER ? 8 : 2;
        else
            score += parameter_takes(c, &function->parameters[i], arguments.items[i]->type);
    return score;
}

static void list_candidates(Compiler *c, const Function *overloads, ExprList arguments)
{
    int best = 0, listed = 0;
    for (const Function *f = overloads; f; f = f->next_overload)
        best = max_int(best, likeness(c, f, arguments));
    for (const Function *f = overloads; f && listed < LISTED_CANDIDATES; f = f->next_overload)
        if (likeness(c, f, arguments) >= best - 1) {
            log_note(c, "there is %.300s", describe_function(c->pool, f));
            listed++;
        }
}

static void report_mismatch(Compiler *c, Location at, const Name *name, ExprList arguments,
                            bool is_ambiguous)
{
    Text types = {0};
    text_add(c->pool, &types, "(");
    for (int i = 0; i < arguments.count && i < MAX_PARAMETERS; i++)
        text_add(c->pool, &types, "%s%s", i ? ", " : "", name_type(c, arguments.items[i]->type));
    log_error(c, at, "%s function `%s' takes %s)", is_ambiguous ? "more than one" : "no",
              name->text, types.chars);
    list_candidates(c, name->overloads ? name->overloads : name->builtin_overloads, arguments);
}

static void report_unknown(Compiler *c, Location at, const Name *name)
{
    log_if_missing(c, at, name->text, later_feature_of_name(name->text));
    const char *reason = explain_builtin_function(c, name);
    const LaterFeature *later = later_feature_of_name(name->text);
    if (!reason && later)
        reason = describe_need(c, later->version, NO_EXTENSION);
    if (!reason) {
        NearMiss search = {.wrong = name->text};
        for (int i = 0; i < c->unit->functions.count; i++)
            near_miss_consider(&search, c->unit->functions.items[i]->name->text);
        consider_builtin_functions(&search);
        reason = pool_print(c->pool, "is not a function that has been declared%s",
                            near_miss_hint(c->pool, &search));
    }
    log_error(c, at, "`%s' %s", name->text, reason);
}

static const Function *find_function(Compiler *c, Location at, Name *name, ExprList arguments)
{
    /* In 1.10 and 1.20 a function of the shader's hides every built-in of its name. */
    bool hides = name->overloads && c->dialect->version < 130 && !c->dialect->is_es;
    const Function *builtins = hides ? NULL : builtin_overloads(c, name);
    const Variable *variable = name->symbol ? name->symbol->variable : NULL;
    if (variable && variable->type != &error_type && !is_first_version(c->dialect)) {
        if (!builtins || name->overloads) {
            log_error(c, at, "`%s' is a variable here, not a function", name->text);
            return NULL;
        }
        log_slip(c, at, SLIP_HIDDEN_FUNCTION,
                 "the variable `%s', on line %d, hides the built-in function; rename it",
                 name->text, variable->at.line);
    }
    if (!name->overloads && !builtins) {
        report_unknown(c, at, name);
        return NULL;
    }
    bool is_ambiguous = false;
    const Function *own = choose(c, name->overloads, arguments, &is_ambiguous);
    if (own && is_exact(own, arguments))
        return own;
    const Function *builtin = choose(c, builtins, arguments, &is_ambiguous);
    if (builtin && (!own || is_exact(builtin, arguments)))
        return builtin;
    if (!own)
        report_mismatch(c, at, name, arguments, is_ambiguous);
    return own;
}

static void finish_builtin_call(Compiler *c, Expr *call)
{
    BuiltinKind kind = call->function->builtin->kind;
    call->is_constant &= kind < BUILTIN_NOISE && !is_first_version(c->dialect);
    call->needs_branch |= kind == BUILTIN_MODF || kind >= BUILTIN_TEXTURE;
    if (kind == BUILTIN_TEXTURE)
        check_texture_call(c, call);
    if (kind == BUILTIN_FTRANSFORM) {
        check_name(c, call->at, name_of(c->pool, &c->names, "gl_Vertex"));
        check_name(c, call->at, name_of(c->pool, &c->names, "gl_ModelViewProjectionMatrix"));
    }
}

Expr *check_call(Compiler *c, Location at, Name *name, ExprList arguments)
{
    for (int i = 0; i < arguments.count; i++)
        if (!check_whole_value(c, arguments.items[i]))
            return error_expr(c, at);
    const Function *function = find_function(c, at, name, arguments);
    if (!function || function->result == &error_type)
        return error_expr(c, at);

    for (int i = 0; i < arguments.count; i++) {
        const Parameter *parameter = &function->parameters[i];
        if (!(parameter->flags & IS_OUT))
            arguments.items[i] = convert(c, arguments.items[i], parameter->type);
        else if (!check_writable(c, arguments.items[i]))
            return error_expr(c, at);
    }
    Expr *call = new_expr(c, EXPR_CALL, at, function->result, arguments.items, arguments.count);
    call->function = function;
    if (function->builtin) {
        finish_builtin_call(c, call);
    } else {
        call->is_constant = false;
        call->needs_branch = true;
        APPEND(c->pool, c->function->calls, {function, at});
    }
    return call;
}
