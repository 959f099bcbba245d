/* Checks precision qualifiers and statements. A default has a scope, so it is kept in the symbol
 * table, under the keyword of its type. */
#include "glsl/check/check.h"

static bool has_precision(const Type *type)
{
    return is_numeric(type) || type->kind == TYPE_SAMPLER;
}

static Name *keyword_of(Compiler *c, const Type *type)
{
    return name_of(c->pool, &c->names,
                   name_type(c, is_numeric(type) ? vector_type(type->kind, 1) : type));
}

static void set_default(Compiler *c, Location at, const Type *type, Precision precision)
{
    Name *keyword = keyword_of(c, type);
    Symbol *symbol = symbol_in_this_scope(c, keyword);
    (symbol ? symbol : declare_symbol(c, keyword, at))->precision = precision;
}

/* Section 4.5.3 of GLSL ES 1.00. */
static Precision default_precision(Compiler *c, Location at, const Type *type)
{
    const Symbol *symbol = keyword_of(c, type)->symbol;
    if (symbol)
        return symbol->precision;
    if (type->kind == TYPE_SAMPLER)
        return LOW_PRECISION;
    if (c->stage != STAGE_FRAGMENT)
        return HIGH_PRECISION;
    if (type->kind == TYPE_FLOAT) {
        log_error(c, at, "a GLSL ES fragment shader needs `precision mediump float;' before this");
        set_default(c, at, type, MEDIUM_PRECISION); /* so that it is told once */
    }
    return MEDIUM_PRECISION;
}

void check_precision(Compiler *c, Declaration *declaration)
{
    const Type *type = without_array(declaration->type);
    if (declaration->qualifiers.flags & HAS_PRECISION) {
        if (!has_precision(type) && type != &error_type)
            log_error(c, declaration->at, "%s cannot have a precision", name_type(c, type));
    } else if (c->dialect->is_es && has_precision(type)) {
        declaration->qualifiers.precision = default_precision(c, declaration->at, type);
    }
}

void check_default_precision(Compiler *c, Location at, const Type *type, Precision precision)
{
    if (type == vector_type(TYPE_FLOAT, 1) || type == vector_type(TYPE_INT, 1) ||
        type->kind == TYPE_SAMPLER)
        set_default(c, at, type, precision);
    else if (type != &error_type)
        log_error(c, at, "only float, int and samplers have a default precision, not %s",
                  name_type(c, type));
}
