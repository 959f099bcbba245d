/* Checks the declarations of arrays, structures and variables, and the few ways in which a
 * variable may be declared again. */
#include "glsl/check/check.h"

static void check_type_limits(Compiler *c, Location at, const Type *type, const char *what)
{
    if (type->components > MAX_TYPE_COMPONENTS)
        log_limit(c, at, what, MAX_TYPE_COMPONENTS);
    if (type->depth > MAX_TYPE_NESTING)
        log_limit(c, at, "structures and arrays inside each other", MAX_TYPE_NESTING);
}

const Type *check_array_type(Compiler *c, Location at, const Type *element, const Expr *length)
{
    static const LaterFeature nested = {"", 430, "arrays of arrays"};
    int count = 0;
    if (is_array(element) || element == &void_type) {
        log_if_missing(c, at, "[][]", is_array(element) ? &nested : NULL);
        log_error(c, at, "there are no arrays of %s", is_array(element) ? "arrays" : "void");
        return &error_type;
    }
    if (length && !check_constant_integer(c, length, "an array's size", &count))
        return &error_type;
    bool is_sequence = length && length->kind == EXPR_BINARY && length->op == OPERATOR_COMMA;
    if ((length && count <= 0) || (is_sequence && !c->dialect->is_es)) {
        log_error(c, length->at, "an array's size must be one number, greater than zero");
        return &error_type;
    }
    const Type *type = array_type(c->pool, element, count);
    check_type_limits(c, at, type, "components in an array");
    return type;
}

static void check_not_void(Compiler *c, Declaration *declaration)
{
    if (declaration->type != &void_type)
        return;
    log_error(c, declaration->at, "`%s' cannot be void", declaration->name->text);
    declaration->type = &error_type;
}

void check_member(Compiler *c, int earlier_count, Declaration *member)
{
    if (earlier_count == MAX_MEMBERS)
        log_limit(c, member->at, "members", MAX_MEMBERS);
    check_not_void(c, member);
    check_precision(c, member);
}

const Type *check_struct(Compiler *c, Location at, Name *name, DeclarationList members)
{
    Field *fields = NEW_ARRAY(c->pool, Field, members.count);
    bool is_sound = true;
    for (int i = 0; i < members.count; i++) {
        const Declaration *member = &members.items[i];
        allow_qualifiers(c, member->at, member->qualifiers.flags, HAS_PRECISION, "a field");
        check_new_name(c, member->name, member->at);
        if (is_unsized(member->type))
            log_error(c, member->at, "an array in a structure needs a size");
        is_sound &= member->type->components > 0;
        fields[i] = (Field){member->name, .type = member->type};
        declare_member(c, fields, member->name, member->at, &fields[i]);
    }
    const Type *type = is_sound ? struct_type(c->pool, name, fields, members.count) : &error_type;
    check_type_limits(c, at, type, "components in a structure");
    if (name) {
        check_new_name(c, name, at);
        if (name->overloads && !c->scope_depth && is_first_version(c->dialect))
            log_error(c, at, "`%s' is already the name of a function", name->text);
        declare_symbol(c, name, at)->type = type;
    }
    return type;
}

static Expr *check_initializer(Compiler *c, Declaration *declaration, Storage storage, Expr *value)
{
    const char *name = declaration->name->text;
    bool is_const = declaration->qualifiers.flags & IS_CONST;
    if (!value && is_const)
        log_error(c, declaration->at, "the constant `%s' needs a value", name);
    if (!value || !check_whole_value(c, value) || declaration->type == &error_type)
        return NULL;
    if (storage == STORAGE_IN || storage == STORAGE_OUT ||
        type_holds(declaration->type, TYPE_SAMPLER)) {
        log_error(c, value->at, "inputs, outputs and samplers cannot be initialised");
        return NULL;
    }
    if (storage == STORAGE_UNIFORM || is_array(declaration->type))
        require(c, value->at, 120, NO_EXTENSION, "initialising a uniform or an array");

    if (is_unsized(declaration->type) && is_array(value->type))
        declaration->type = array_type(c->pool, declaration->type->element, value->type->length);
    Expr *converted = convert(c, value, declaration->type);
    if (!converted) {
        log_error(c, value->at, "`%s' is %s, and cannot be initialised with %s%s", name,
                  name_type(c, declaration->type), name_type(c, value->type),
                  conversion_hint(c, value->type, declaration->type));
        return NULL;
    }
    bool may_vary = storage == STORAGE_LOCAL
                        ? !is_const || dialect_has(c->dialect, 420, PACK_420)
                        : !is_const && storage != STORAGE_UNIFORM && !c->dialect->is_es;
    if (!converted->is_constant && !may_vary) {
        log_error(c, value->at, "`%s' must be initialised with a constant expression", name);
        return NULL;
    }
    return converted;
}

void resize_array(Compiler *c, Variable *variable, const Declaration *declaration)
{
    int length = declaration->type->length;
    if (length && length < variable->indexed_length)
        log_error(c, declaration->at, "`%s' cannot have %d elements: it has had the index %d",
                  variable->name->text, length, variable->indexed_length - 1);
    else if (variable->is_builtin && length > builtin_array_limit(variable))
        log_error(c, declaration->at, "`%s' can have at most %d elements", variable->name->text,
                  builtin_array_limit(variable));
    else
        variable->type = declaration->type;
}

static bool is_resizing(const Variable *variable, const Declaration *declaration)
{
    return is_unsized(variable->type) && is_array(declaration->type) &&
           variable->type->element == declaration->type->element;
}

static bool is_color(const Variable *builtin)
{
    return builtin->slot >= 4 * VALUE_COLOR && builtin->slot < 4 * VALUE_FOG_AND_SIZE;
}

static void redeclare_frag_coord(Compiler *c, Variable *builtin, const Declaration *declaration)
{
    unsigned origin = declaration->qualifiers.flags & ANY_ORIGIN;
    require(c, declaration->at, 150, COORD_CONVENTIONS, "redeclaring gl_FragCoord");
    if (builtin->is_redeclared && origin != (builtin->qualifiers.flags & ANY_ORIGIN))
        log_error(c, declaration->at, "gl_FragCoord was redeclared with another layout above");
    else if (!builtin->is_redeclared && builtin->uses)
        log_error(c, declaration->at, "gl_FragCoord must be redeclared before it is used");
}

static void redeclare_builtin(Compiler *c, Variable *builtin, const Declaration *declaration,
                              Storage storage)
{
    const char *name = builtin->name->text;
    unsigned allowed = IS_IN | IS_OUT | IS_VARYING | HAS_PRECISION | IS_INVARIANT;
    bool is_varying =
        builtin->is_per_vertex || (c->stage == STAGE_FRAGMENT && storage == STORAGE_IN);
    bool has_same_type = types_equal(builtin->type, declaration->type);
    if (storage == STORAGE_GLOBAL && is_spelt(name, "gl_ClipDistance")) {
        log_slip(c, declaration->at, SLIP_BARE_CLIP_DISTANCE,
                 "a redeclaration of gl_ClipDistance needs `%s'",
                 builtin->storage == STORAGE_IN ? "in" : "out");
        storage = builtin->storage;
    }
    if (storage != builtin->storage || (!has_same_type && !is_resizing(builtin, declaration))) {
        log_error(c, declaration->at, "`%s' is built in, with another type or qualifier", name);
    } else if (builtin->is_per_vertex && c->unit->per_vertex[1]) {
        log_error(c, declaration->at, "`%s' cannot be redeclared after gl_PerVertex", name);
    } else if (is_resizing(builtin, declaration) && !builtin->block) {
        allowed |= ANY_INTERPOLATION | IS_CENTROID;
        resize_array(c, builtin, declaration);
    } else if (is_spelt(name, "gl_FragCoord")) {
        allowed |= ANY_ORIGIN;
        redeclare_frag_coord(c, builtin, declaration);
    } else if (is_varying && is_color(builtin) && c->dialect->version >= 130) {
        allowed |= ANY_INTERPOLATION | IS_CENTROID;
    } else if (!builtin->is_per_vertex || !dialect_has(c->dialect, 410, SEPARATE_SHADERS)) {
        log_error(c, declaration->at, "`%s' is built in, and cannot be redeclared", name);
    }
    allow_qualifiers(c, declaration->at, declaration->qualifiers.flags, allowed, name);
    builtin->qualifiers.flags |= declaration->qualifiers.flags & allowed;
    builtin->is_redeclared = true;
}

static void check_qualifiers(Compiler *c, Declaration *declaration, Storage storage)
{
    check_precision(c, declaration);
    if (storage != STORAGE_UNIFORM && type_holds(declaration->type, TYPE_SAMPLER))
        log_error(c, declaration->at, "a sampler must be a uniform or a parameter");
    else if (storage == STORAGE_LOCAL || storage == STORAGE_GLOBAL)
        allow_qualifiers(
            c, declaration->at, declaration->qualifiers.flags, IS_CONST | HAS_PRECISION,
            storage == STORAGE_LOCAL ? "a variable in a function" : "a plain variable");
    else if (declaration->type != &error_type)
        check_interface_variable(c, declaration, storage);
}

Stmt *check_variable(Compiler *c, Declaration *declaration, Expr *initializer)
{
    Storage storage = is_in_function(c) ? STORAGE_LOCAL : storage_of(c, declaration);
    Name *name = declaration->name;
    check_not_void(c, declaration);
    Variable *variable = find_variable(c, name, declaration->at);
    if (variable && variable->is_builtin && storage != STORAGE_LOCAL && !initializer) {
        redeclare_builtin(c, variable, declaration, storage);
        return NULL;
    }
    check_new_name(c, name, declaration->at);
    check_qualifiers(c, declaration, storage);
    Expr *value = check_initializer(c, declaration, storage, initializer);
    bool is_const = declaration->qualifiers.flags & IS_CONST;
    if (!value && (is_const || (initializer && is_unsized(declaration->type))))
        declaration->type = &error_type;

    if (variable && symbol_in_this_scope(c, name) && variable->storage == storage &&
        !variable->block && is_resizing(variable, declaration)) {
        resize_array(c, variable, declaration);
    } else {
        variable = new_variable(c, declaration, storage);
        declare_symbol(c, name, declaration->at)->variable = variable;
    }
    if (value && value->is_constant && (is_const || storage != STORAGE_LOCAL))
        variable->value = constant_words(c, value);
    if (storage != STORAGE_LOCAL) {
        variable->initializer = value;
        return NULL;
    }
    Stmt *stmt = new_stmt(c, STMT_DECLARE, declaration->at, value);
    stmt->variable = variable;
    return stmt;
}

void check_invariant(Compiler *c, Location at, Name *name)
{
    Variable *variable = find_variable(c, name, at);
    if (!variable)
        log_error(c, at, "`%s' is not declared", name->text);
    else if (is_in_function(c))
        log_error(c, at, "`invariant' must be outside any function");
    else if (variable->storage != STORAGE_OUT &&
             (variable->storage != STORAGE_IN || c->stage == STAGE_VERTEX))
        log_error(c, at, "`%s' does not pass between stages, so it cannot be invariant",
                  name->text);
    else if (c->dialect->is_es && is_spelt(name->text, "gl_FrontFacing"))
        log_error(c, at, "gl_FrontFacing cannot be invariant in GLSL ES");
    else if (variable->uses)
        log_error(c, at, "`%s' must be made invariant before it is used", name->text);
    else
        variable->qualifiers.flags |= IS_INVARIANT;
}
