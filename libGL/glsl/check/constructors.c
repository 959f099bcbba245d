/* Checks constructors, and the initialisers in braces that stand for them. */
#include "glsl/check/check.h"

static bool check_basic_arguments(Compiler *c, Location at, const Type *type, ExprList arguments)
{
    int given = 0;
    for (int i = 0; i < arguments.count; i++) {
        const Expr *argument = arguments.items[i];
        const char *problem = !is_basic(argument->type)   ? "cannot be made from"
                              : given >= type->components ? "has all its components before this"
                              : is_matrix(type) && is_matrix(argument->type) && arguments.count > 1
                                  ? "takes no other argument beside a"
                                  : NULL;
        if (problem) {
            log_error(c, argument->at, "%s %s %s", name_type(c, type), problem,
                      name_type(c, argument->type));
            return false;
        }
        given += argument->type->components;
    }
    if (arguments.count == 1 && is_matrix(type) && is_matrix(arguments.items[0]->type))
        return require(c, at, c->dialect->is_es ? 110 : 120, NO_EXTENSION,
                       "making a matrix from a matrix");
    if (given >= type->components || given == 1)
        return true;
    log_error(c, at, "%s needs %d components, but is given %d", name_type(c, type),
              type->components, given);
    return false;
}

static int parts_in(const Type *type)
{
    return type->kind == TYPE_STRUCT ? type->length : part_count(type);
}

const Type *initializer_part_type(const Type *type, int index)
{
    if (type->kind == TYPE_STRUCT)
        return index < type->length ? type->fields[index].type : &error_type;
    return is_array(type) || is_matrix(type) || is_vector(type) ? part_type(type) : &error_type;
}

/* One argument for each element, field, column or component. */
static Expr *construct_from_parts(Compiler *c, Location at, const Type *type, ExprList parts)
{
    if (is_unsized(type) && parts.count)
        type = check_array_type(c, at, type->element, check_literal(c, at, TYPE_INT, parts.count));
    if (type == &error_type)
        return error_expr(c, at);
    if (parts.count != parts_in(type) || !parts.count) {
        log_error(c, at, "%s needs %d values, but is given %d", name_type(c, type),
                  max_int(parts_in(type), 1), parts.count);
        return error_expr(c, at);
    }
    for (int i = 0; i < parts.count; i++) {
        const Type *wanted = initializer_part_type(type, i), *given = parts.items[i]->type;
        Expr *converted = convert(c, parts.items[i], wanted);
        if (!converted) {
            if (wanted != &error_type)
                log_error(c, parts.items[i]->at, "%s needs %s here, not %s%s", name_type(c, type),
                          name_type(c, wanted), name_type(c, given),
                          conversion_hint(c, given, wanted));
            return error_expr(c, at);
        }
        parts.items[i] = converted;
    }
    return new_expr(c, EXPR_CONSTRUCT, at, type, parts.items, parts.count);
}

static bool are_values(Compiler *c, const Type *type, ExprList arguments)
{
    for (int i = 0; i < arguments.count; i++)
        if (!check_whole_value(c, arguments.items[i]))
            return false;
    return type != &error_type;
}

Expr *check_constructor(Compiler *c, Location at, const Type *type, ExprList arguments)
{
    if (!are_values(c, type, arguments))
        return error_expr(c, at);
    if (type == &void_type || type_holds(type, TYPE_SAMPLER)) {
        log_error(c, at, "%s has no constructor", name_type(c, type));
        return error_expr(c, at);
    }
    if (!is_basic(type))
        return construct_from_parts(c, at, type, arguments);
    if (!check_basic_arguments(c, at, type, arguments))
        return error_expr(c, at);
    return new_expr(c, EXPR_CONSTRUCT, at, type, arguments.items, arguments.count);
}

Expr *check_initializer_list(Compiler *c, Location at, const Type *type, ExprList parts)
{
    if (!are_values(c, type, parts))
        return error_expr(c, at);
    if (initializer_part_type(type, 0) == &error_type) {
        log_error(c, at, "%s cannot be initialised with braces", name_type(c, type));
        return error_expr(c, at);
    }
    return construct_from_parts(c, at, type, parts);
}
