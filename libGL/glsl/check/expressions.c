/* Checks the expressions that name something: literals, variables, elements, fields and swizzles,
 * and whether they may be written. */
#include "glsl/check/check.h"
#include "glsl/lower/lower.h"

#include <string.h>

Expr *new_expr(Compiler *c, ExprKind kind, Location at, const Type *type, Expr *const *operands,
               int count)
{
    Expr *expr = pool_take(c->pool, sizeof *expr + count * sizeof(Expr *[1]));
    *expr = (Expr){.kind = kind, .is_constant = true, .count = count, .at = at, .type = type};
    for (int i = 0; i < count; i++) {
        Expr *operand = expr->operands[i] = operands[i];
        bool is_chained = kind == EXPR_BINARY && operand->kind == EXPR_BINARY && i == 0;
        expr->depth = max_int(expr->depth, operand->depth + !is_chained);
        expr->is_constant &= operand->is_constant;
        expr->needs_branch |= operand->needs_branch;
    }
    if (expr->depth > MAX_NESTING)
        log_limit(c, at, "levels of nesting", MAX_NESTING);
    c->function->size++;
    return expr;
}

Expr *error_expr(Compiler *c, Location at)
{
    Expr *expr = new_expr(c, EXPR_CONSTANT, at, &error_type, NULL, 0);
    expr->is_constant = false;
    return expr;
}

Expr *check_literal(Compiler *c, Location at, TypeKind kind, uint32_t bits)
{
    Expr *expr = new_expr(c, EXPR_CONSTANT, at, vector_type(kind, 1), NULL, 0);
    expr->words = pool_copy(c->pool, &bits, sizeof bits);
    return expr;
}

const uint32_t *constant_words(Compiler *c, const Expr *expr)
{
    return expr->kind == EXPR_CONSTANT ? expr->words : evaluate_constant(c, expr);
}

bool check_constant_integer(Compiler *c, const Expr *expr, const char *what, int *value)
{
    if (is_error(expr))
        return false;
    if (!is_integer(expr->type) || !is_scalar(expr->type)) {
        log_error(c, expr->at, "%s must be an integer, not %s", what, name_type(c, expr->type));
        return false;
    }
    if (!expr->is_constant) {
        log_error(c, expr->at, "%s must be a constant expression", what);
        return false;
    }
    uint32_t bits = *constant_words(c, expr);
    *value = expr->type->kind == TYPE_UINT && bits > INT32_MAX ? INT32_MAX : (int32_t)bits;
    return true;
}

static void report_undeclared(Compiler *c, Location at, Name *name)
{
    log_if_missing(c, at, name->text, later_feature_of_name(name->text));
    const char *reason = explain_builtin_variable(c, name);
    if (name->symbol && name->symbol->block_storages)
        reason = "is a block's name; use the name of its instance, or of a member alone";
    if (name->overloads)
        reason = "is a function, and needs arguments";
    if (!reason) {
        NearMiss search = {.wrong = name->text};
        for (const Symbol *symbol = c->symbols; symbol; symbol = symbol->older)
            if (symbol->variable && symbol->variable->type != &error_type)
                near_miss_consider(&search, symbol->name->text);
        consider_builtin_variables(&search);
        reason = pool_print(c->pool, "is not declared%s", near_miss_hint(c->pool, &search));
    }
    log_error(c, at, "`%s' %s", name->text, reason);
    if (!name->symbol && !name->overloads && c->scope_depth) /* so that it is told once */
        declare_symbol(c, name, at)->variable =
            new_variable(c, &(Declaration){.type = &error_type, name, at}, STORAGE_LOCAL);
}

static Expr *use_variable(Compiler *c, Location at, Variable *variable, Expr *block_index)
{
    if (variable->type == &error_type)
        return error_expr(c, at);
    Expr *expr = new_expr(c, EXPR_VARIABLE, at, variable->type, &block_index, block_index != NULL);
    expr->variable = variable;
    expr->is_constant = variable->value && variable->qualifiers.flags & IS_CONST;
    note_use(c, variable);
    if (variable->block && !variable->block->has_instance_name)
        note_use(c, variable->block->instance);
    return expr;
}

Expr *check_name(Compiler *c, Location at, Name *name)
{
    Variable *variable = find_variable(c, name, at);
    if (!variable) {
        report_undeclared(c, at, name);
        return error_expr(c, at);
    }
    if (variable->is_per_vertex && c->unit->per_vertex[1] && !variable->block)
        log_error(c, at, "`%s' was left out when gl_PerVertex was redeclared", name->text);
    return use_variable(c, at, variable, NULL);
}

/* The variable that an expression is a part of, or NULL. */
static Variable *root_variable(const Expr *expr)
{
    while (expr->kind == EXPR_INDEX || expr->kind == EXPR_FIELD || expr->kind == EXPR_SWIZZLE)
        expr = expr->operands[0];
    return expr->kind == EXPR_VARIABLE ? expr->variable : NULL;
}

static bool check_constant_index(Compiler *c, const Expr *base, const Expr *index)
{
    Variable *variable = base->kind == EXPR_VARIABLE ? base->variable : NULL;
    int value, count = part_count(base->type);
    if (!check_constant_integer(c, index, "an index", &value))
        return false;
    if (!count && variable && variable->is_builtin)
        count = builtin_array_limit(variable);
    if (value < 0 || (count && value >= count)) {
        log_error(c, index->at, "the index %d is outside %s%s", value, name_type(c, base->type),
                  count ? pool_print(c->pool, ", whose last is %d", count - 1) : "");
        return false;
    }
    if (!count && value >= MAX_TYPE_COMPONENTS / max_int(base->type->element->components, 1))
        log_limit(c, index->at, "components in an array", MAX_TYPE_COMPONENTS);
    if (variable) {
        variable->constant_index_uses++;
        variable->indexed_length = max_int(variable->indexed_length, value + 1);
    }
    return true;
}

static void check_varying_index(Compiler *c, const Expr *base, const Expr *index)
{
    Variable *root = root_variable(base);
    if (root)
        root->is_indexed = true;
    if (!is_array(base->type))
        return;
    const Type *element = base->type->element;
    int version = c->dialect->version;
    if (is_unsized(base->type))
        log_error(c, index->at, "an array needs a size before its index can be a variable");
    else if (element->kind == TYPE_SAMPLER && version >= 130 && version < 400)
        log_error(c, index->at, "an array of samplers needs a constant index in this version");
    else if (element->kind == TYPE_BLOCK && root && root->storage == STORAGE_UNIFORM &&
             version < 400)
        log_error(c, index->at, "an array of uniform blocks needs a constant index");
}

Expr *check_index(Compiler *c, Location at, Expr *base, Expr *index)
{
    if (is_error(base) || is_error(index))
        return error_expr(c, at);
    if (!is_array(base->type) && !is_matrix(base->type) && !is_vector(base->type)) {
        log_error(c, at, "only an array, a matrix or a vector has an index, and this is %s",
                  name_type(c, base->type));
        return error_expr(c, at);
    }
    if (!is_integer(index->type) || !is_scalar(index->type)) {
        log_error(c, index->at, "an index must be an integer, not %s", name_type(c, index->type));
        return error_expr(c, at);
    }
    if (!index->is_constant)
        check_varying_index(c, base, index);
    else if (!check_constant_index(c, base, index))
        return error_expr(c, at);
    return new_expr(c, EXPR_INDEX, at, part_type(base->type), (Expr *[]){base, index}, 2);
}

static Expr *check_swizzle(Compiler *c, Location at, Expr *base, const Name *name)
{
    static const char letters[] = "xyzwrgbastpq";
    const char *problem = name->length > 4 ? "a swizzle has at most four letters" : NULL;
    uint8_t swizzle[4] = {0};
    int set = -1;
    for (uint32_t i = 0; i < name->length && !problem; i++) {
        const char *letter = strchr(letters, name->text[i]);
        int position = letter ? (int)(letter - letters) : 0;
        if (!letter)
            problem = "a swizzle's letters come from xyzw, rgba or stpq";
        else if (i && position / 4 != set)
            problem = "a swizzle cannot mix xyzw, rgba and stpq";
        else if (position % 4 >= base->type->rows)
            problem = pool_print(c->pool, "it has no component %c", *letter);
        set = position / 4;
        swizzle[i] = position % 4;
    }
    if (problem) {
        log_error(c, at, "%s has no `.%s': %s", name_type(c, base->type), name->text, problem);
        return error_expr(c, at);
    }
    Expr *expr =
        new_expr(c, EXPR_SWIZZLE, at, vector_type(base->type->kind, name->length), &base, 1);
    memcpy(expr->swizzle, swizzle, sizeof swizzle);
    return expr;
}

static Expr *check_block_member(Compiler *c, Location at, Expr *base, const Name *name)
{
    const Block *block = base->type->block;
    const Expr *instance = base->kind == EXPR_INDEX ? base->operands[0] : base;
    if (instance->kind != EXPR_VARIABLE) {
        log_error(c, at, "a block is not a value: only its members are");
        return error_expr(c, at);
    }
    Variable *member = member_named(c, block, name);
    if (member)
        return use_variable(c, at, member, base == instance ? NULL : base->operands[1]);
    NearMiss search = {.wrong = name->text};
    for (int i = 0; i < block->members.count; i++)
        near_miss_consider(&search, block->members.items[i]->name->text);
    log_error(c, at, "the block %s has no member `%s'%s", block->name->text, name->text,
              near_miss_hint(c->pool, &search));
    return error_expr(c, at);
}

Expr *check_field(Compiler *c, Location at, Expr *base, const Name *name)
{
    const Type *type = base->type;
    if (is_error(base))
        return base;
    if (type->kind == TYPE_BLOCK)
        return check_block_member(c, at, base, name);
    if (is_vector(type) || (is_scalar(type) && dialect_has(c->dialect, 420, PACK_420)))
        return check_swizzle(c, at, base, name);

    int count = type->kind == TYPE_STRUCT ? type->length : 0;
    const Field *field = count ? member_named(c, type->fields, name) : NULL;
    if (field) {
        Expr *expr = new_expr(c, EXPR_FIELD, at, field->type, &base, 1);
        expr->field = field;
        return expr;
    }
    NearMiss search = {.wrong = name->text};
    for (int i = 0; i < count; i++)
        near_miss_consider(&search, type->fields[i].name->text);
    log_error(c, at, "%s has no field `%s'%s", name_type(c, type), name->text,
              is_array(type) ? "; it is an array, and needs an index first"
                             : near_miss_hint(c->pool, &search));
    return error_expr(c, at);
}

Expr *check_length(Compiler *c, Location at, Expr *base)
{
    const Type *type = base->type;
    if (is_error(base))
        return base;
    if (is_unsized(type))
        log_error(c, at, "length() needs an array whose size is declared");
    else if (!is_array(type) && !is_vector(type) && !is_matrix(type))
        log_error(c, at, "%s has no length()", name_type(c, type));
    else if (is_array(type) ? require(c, at, 120, NO_EXTENSION, "length()")
                            : require(c, at, 420, PACK_420, "length() of a vector or a matrix"))
        return check_literal(c, at, TYPE_INT, part_count(type));
    return error_expr(c, at);
}

static bool repeats_a_component(const Expr *swizzle)
{
    unsigned seen = 0;
    for (int i = 0; i < swizzle->type->rows; i++)
        seen |= 1U << swizzle->swizzle[i];
    return __builtin_popcount(seen) != swizzle->type->rows;
}

bool check_writable(Compiler *c, const Expr *target)
{
    Variable *variable = root_variable(target);
    if (!variable) {
        log_error(c, target->at, "only a variable, or a part of one, can be written");
        return false;
    }
    for (const Expr *part = target; part->kind != EXPR_VARIABLE; part = part->operands[0])
        if (part->kind == EXPR_SWIZZLE && repeats_a_component(part)) {
            log_error(c, part->at, "a swizzle that repeats a component cannot be written");
            return false;
        }
    const char *kind = variable->qualifiers.flags & IS_CONST    ? "a constant"
                       : variable->storage == STORAGE_UNIFORM   ? "a uniform"
                       : variable->storage == STORAGE_IN        ? "an input"
                       : type_holds(target->type, TYPE_SAMPLER) ? "a sampler"
                                                                : NULL;
    if (kind) {
        log_error(c, target->at, "`%s' is %s, and cannot be written", variable->name->text, kind);
        return false;
    }
    variable->is_written = true;
    return true;
}

bool check_whole_value(Compiler *c, const Expr *expr)
{
    const Type *type = expr->type;
    if (without_array(type)->kind == TYPE_BLOCK)
        log_error(c, expr->at, "a block is not a value: only its members are");
    else if (is_unsized(type))
        log_error(c, expr->at, "an array needs a size before it can be used whole");
    else
        return !is_error(expr);
    return false;
}
