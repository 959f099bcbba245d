/* Checks interface blocks, and the redeclaration of the built-in one, gl_PerVertex. */
#include "glsl/check/check.h"

/* `length` is negative unless it is an array. */
Block *new_block(Compiler *c, Name *name, const Declaration *instance, Storage storage, int length)
{
    Block *block = NEW(c->pool, Block);
    Type *type = NEW(c->pool, Type);
    *type = (Type){.kind = TYPE_BLOCK, .components = 1, .block = block};
    Declaration declaration = *instance;
    declaration.type = length < 0 ? type : array_type(c->pool, type, length);
    declaration.name = instance->name ? instance->name : name;
    *block = (Block){name, new_variable(c, &declaration, storage),
                     .has_instance_name = instance->name != NULL};
    block->instance->block = block;
    return block;
}

void add_block_member(Compiler *c, Block *block, Variable *member, Location at)
{
    member->block = block;
    APPEND(c->pool, block->members, member);
    declare_member(c, block, member->name, at, member);
}

static void check_block_qualifiers(Compiler *c, Location at, Declaration *instance, Storage storage)
{
    unsigned *flags = &instance->qualifiers.flags;
    if (storage == STORAGE_UNIFORM) {
        require(c, at, 140, UNIFORM_BLOCKS, "a uniform block");
        if (instance->name)
            require(c, instance->at, 150, NO_EXTENSION, "a name for a block's instance");
        allow_qualifiers(c, at, *flags, IS_UNIFORM | ANY_PACKING | ANY_MAJOR | HAS_BINDING,
                         "a uniform block");
        check_binding(c, instance, GLSL_MAX_BLOCK_BINDINGS);
        *flags |= c->block_defaults &
                  ((*flags & ANY_PACKING ? 0 : ANY_PACKING) | (*flags & ANY_MAJOR ? 0 : ANY_MAJOR));
        if (is_unsized(instance->type))
            log_error(c, instance->at, "an array of uniform blocks needs a size");
        return;
    }
    require(c, at, 150, NO_EXTENSION, "a block of inputs or outputs");
    allow_qualifiers(c, at, *flags, IS_IN | IS_OUT | HAS_LOCATION, "a block");
    if (*flags & HAS_LOCATION)
        require(c, at, 410, SEPARATE_SHADERS, "a block's location");
    if (c->stage == (storage == STORAGE_IN ? STAGE_VERTEX : STAGE_FRAGMENT))
        log_error(c, at, "a %s shader's %s cannot be in a block", stage_name(c->stage),
                  storage == STORAGE_IN ? "inputs" : "outputs");
    if (c->stage == STAGE_GEOMETRY && storage == STORAGE_IN)
        instance->type = check_geometry_input(c, instance);
}

static void check_block_member(Compiler *c, Declaration *member, const Variable *instance)
{
    static const LaterFeature locations = {"", 440, "enhanced layouts"};
    unsigned *flags = &member->qualifiers.flags, outer = instance->qualifiers.flags;
    unsigned allowed = (outer & ANY_STORAGE) | HAS_PRECISION;
    log_if_missing(c, member->at, "location", *flags & HAS_LOCATION ? &locations : NULL);
    if (instance->storage != STORAGE_UNIFORM) {
        allow_qualifiers(c, member->at, *flags,
                         allowed | ANY_INTERPOLATION | IS_CENTROID | IS_INVARIANT,
                         "this block's member");
        check_varying_type(c, member, instance->storage);
        return;
    }
    allow_qualifiers(c, member->at, *flags, allowed | ANY_MAJOR, "a uniform block's member");
    if (type_holds(member->type, TYPE_SAMPLER))
        log_error(c, member->at, "a block cannot hold a sampler");
    if (!(*flags & ANY_MAJOR))
        *flags |= outer & ANY_MAJOR;
}

static void redeclare_member(Compiler *c, Block *block, const Declaration *member)
{
    Variable *builtin = block->instance->storage == STORAGE_IN
                            ? new_per_vertex_input(c, member->name, member->at)
                            : find_variable(c, member->name, member->at);
    if (!builtin || !builtin->is_per_vertex) {
        log_if_missing(c, member->at, member->name->text,
                       later_feature_of_name(member->name->text));
        log_error(c, member->at, "`%s' is not a member of gl_PerVertex", member->name->text);
        return;
    }
    if (is_array(builtin->type) && is_array(member->type) &&
        builtin->type->element == member->type->element)
        resize_array(c, builtin, member);
    else if (builtin->type != member->type)
        log_error(c, member->at, "`%s' is built in as %s", member->name->text,
                  name_type(c, builtin->type));
    builtin->qualifiers.flags |= member->qualifiers.flags;
    add_block_member(c, block, builtin, member->at);
}

static bool is_per_vertex_touched(const Compiler *c, Storage storage)
{
    if (storage == STORAGE_IN)
        return c->builtin_input_block != NULL;
    for (int i = 0; i < c->unit->globals.count; i++) {
        const Variable *variable = c->unit->globals.items[i];
        if (variable->is_per_vertex && variable->storage == STORAGE_OUT &&
            (variable->uses || variable->is_redeclared))
            return true;
    }
    return false;
}

static void redeclare_per_vertex(Compiler *c, Location at, Block *block, DeclarationList members)
{
    Variable *instance = block->instance;
    bool is_input = instance->storage == STORAGE_IN;
    const char *problem = NULL;
    if (instance->storage == STORAGE_UNIFORM || (is_input && c->stage != STAGE_GEOMETRY))
        problem = "this shader has no such gl_PerVertex";
    else if (is_input && (!is_spelt(instance->name->text, "gl_in") || !is_array(instance->type)))
        problem = "the input gl_PerVertex must be redeclared as gl_in[]";
    else if (!is_input && block->has_instance_name)
        problem = "the output gl_PerVertex has no instance name";
    else if (c->unit->per_vertex[!is_input] || is_per_vertex_touched(c, instance->storage))
        problem = "gl_PerVertex can be redeclared once, before anything in it is mentioned";
    if (problem)
        log_fatal(c, at, "%s", problem);

    instance->is_builtin = true;
    for (int i = 0; i < members.count; i++) {
        check_block_member(c, &members.items[i], instance);
        redeclare_member(c, block, &members.items[i]);
    }
    c->unit->per_vertex[!is_input] = block;
    if (is_input)
        c->builtin_input_block = block;
}

static void declare_block_name(Compiler *c, Location at, const Block *block)
{
    unsigned bit = 1U << block->instance->storage;
    Symbol *symbol = symbol_in_this_scope(c, block->name);
    if (!symbol || !symbol->block_storages || symbol->block_storages & bit)
        symbol = declare_symbol(c, block->name, at);
    symbol->block_storages |= bit;
    check_new_name(c, block->name, at);
    if (!block->has_instance_name)
        return;
    Variable *instance = block->instance;
    check_new_name(c, instance->name, instance->at);
    if (instance->name != block->name || symbol->variable)
        symbol = declare_symbol(c, instance->name, instance->at);
    symbol->variable = instance;
}

/* The instance's type is float, or an array of that, to carry its size. */
void check_block(Compiler *c, Location at, Name *name, DeclarationList members,
                 Declaration *instance)
{
    if (is_in_function(c) || !(instance->qualifiers.flags & (IS_IN | IS_OUT | IS_UNIFORM)))
        log_fatal(c, at, "a block is `in', `out' or `uniform', and outside any function");
    Storage storage = storage_of(c, instance);
    check_block_qualifiers(c, at, instance, storage);
    int length = is_array(instance->type) ? instance->type->length : -1;
    Block *block = new_block(c, name, instance, storage, length);
    if (is_spelt(name->text, "gl_PerVertex")) {
        redeclare_per_vertex(c, at, block, members);
        return;
    }
    declare_block_name(c, at, block);
    for (Declaration *member = members.items; member < members.items + members.count; member++) {
        check_block_member(c, member, block->instance);
        check_new_name(c, member->name, member->at);
        Variable *variable = new_variable(c, member, storage);
        add_block_member(c, block, variable, member->at);
        if (!block->has_instance_name)
            declare_symbol(c, member->name, member->at)->variable = variable;
    }
}
