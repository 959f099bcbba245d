/* Makes one Global of all the declarations of a name, and checks that they agree. */
#include "glsl/link/link.h"

#include <string.h>

static Name *block_key(Linker *linker, Spellings *table, Storage storage, const char *block,
                       const char *member)
{
    return name_of(linker->pool, table,
                   pool_print(linker->pool, "%d%s.%s", storage, block, member));
}

Global *find_global(Linker *linker, LinkedStage *stage, const char *name)
{
    return name_of(linker->pool, &stage->names, name)->linked;
}

Global *find_block(Linker *linker, LinkedStage *stage, Storage storage, const char *name)
{
    return block_key(linker, &stage->names, storage, name, "")->linked;
}

static bool arrays_can_match(const Type *a, const Type *b)
{
    return is_array(a) && is_array(b) && (!a->length || !b->length) &&
           types_match(a->element, b->element);
}

void check_blocks_match(Linker *linker, const Block *a, const Block *b, unsigned compared_flags)
{
    const char *name = a->name->text;
    if (a->members.count != b->members.count)
        link_error(linker, "the block %s has %d members in one shader and %d in another", name,
                   a->members.count, b->members.count);
    for (int i = 0; i < a->members.count; i++) {
        const Variable *x = a->members.items[i], *y = b->members.items[i];
        if (!is_spelt(x->name->text, y->name->text) ||
            (!types_match(x->type, y->type) && !arrays_can_match(x->type, y->type)))
            link_error(linker, "the block %s has `%s %s' in one shader where another has `%s %s'",
                       name, type_name(linker->pool, x->type), x->name->text,
                       type_name(linker->pool, y->type), y->name->text);
        if ((x->qualifiers.flags ^ y->qualifiers.flags) & compared_flags)
            link_error(linker, "`%s' in the block %s has different qualifiers in two shaders",
                       x->name->text, name);
    }
}

static void merge_blocks(Linker *linker, const Global *global, const Variable *variable)
{
    const Block *a = global->variable->block, *b = variable->block;
    if (variable->is_builtin)
        return;
    check_blocks_match(linker, a, b, IS_FLAT | IS_NOPERSPECTIVE | IS_CENTROID | IS_ROW_MAJOR);
    if (a->has_instance_name != b->has_instance_name ||
        (variable->storage != STORAGE_UNIFORM &&
         !is_spelt(a->instance->name->text, b->instance->name->text)))
        link_error(linker, "the block %s has different instance names in two shaders",
                   global->name);
    if ((global->qualifiers.flags ^ variable->qualifiers.flags) & (ANY_PACKING | IS_ROW_MAJOR))
        link_error(linker, "the block %s has different layouts in two shaders", global->name);
}

static void merge_types(Linker *linker, Global *global, const Type *type)
{
    if (!types_match(global->type, type) && !arrays_can_match(global->type, type))
        link_error(linker, "`%s' is %s in one shader and %s%s in another", global->name,
                   type_name(linker->pool, global->type),
                   type_holds(type, TYPE_STRUCT) ? "a different " : "",
                   type_name(linker->pool, type));
    if (is_unsized(global->type))
        global->type = type;
}

static void merge_number(Linker *linker, Global *global, const Variable *variable, unsigned flag,
                         int *number, int other, const char *what)
{
    if (!(variable->qualifiers.flags & flag))
        return;
    if (global->qualifiers.flags & flag && *number != other)
        link_error(linker, "`%s' has the %s %d in one shader and %d in another", global->name, what,
                   *number, other);
    global->qualifiers.flags |= flag;
    *number = other;
}

static void merge_qualifiers(Linker *linker, Global *global, const Variable *variable)
{
    Qualifiers *merged = &global->qualifiers;
    const Qualifiers *added = &variable->qualifiers;
    const Block *a = global->variable->block, *b = variable->block;
    unsigned compared = IS_CONST | IS_INVARIANT | IS_CENTROID | IS_FLAT | IS_NOPERSPECTIVE;
    if (variable->is_builtin) {
        compared = ANY_ORIGIN;
        if (is_spelt(global->name, "gl_FragCoord") &&
            variable->is_redeclared != global->variable->is_redeclared)
            link_error(linker,
                       "gl_FragCoord must be redeclared in every shader that uses it, or none");
    } else if (!a != !b || (a && !is_spelt(a->name->text, b->name->text))) {
        link_error(linker, "`%s' is in a block in one shader, and not in that block in another",
                   global->name);
    }
    if (global->variable->storage != variable->storage || (merged->flags ^ added->flags) & compared)
        link_error(linker, "`%s' has different qualifiers in two shaders", global->name);
    /* As in Mesa, a shader that does not use the uniform may differ. */
    if (linker->is_es && global->is_mentioned && variable->uses &&
        merged->precision != added->precision)
        link_error(linker, "`%s' has different precisions in two shaders", global->name);
    if (!global->is_mentioned)
        merged->precision = added->precision;
    merge_number(linker, global, variable, HAS_LOCATION, &merged->location, added->location,
                 "location");
    merge_number(linker, global, variable, HAS_INDEX, &merged->index, added->index, "index");
    merge_number(linker, global, variable, HAS_BINDING, &merged->binding, added->binding,
                 "binding");
    merged->flags |= added->flags;
}

static void merge_initializers(Linker *linker, Global *global, const Variable *variable)
{
    const Variable *earlier = global->initialized;
    if (!variable->initializer && !variable->value)
        return;
    if (earlier && (!earlier->value || !variable->value ||
                    memcmp(earlier->value, variable->value,
                           variable->type->components * sizeof(uint32_t)) != 0))
        link_error(linker, "`%s' is initialised in two shaders, and not with one constant",
                   global->name);
    global->initialized = variable;
}

static Global *merge_variable(Linker *linker, LinkedStage *stage, const Variable *variable)
{
    bool is_uniform = variable->storage == STORAGE_UNIFORM;
    Spellings *table = is_uniform ? &linker->uniform_names : &stage->names;
    const Block *block = variable->block;
    const char *name = variable->name->text;
    Name *key;
    if (block && block->instance == variable) {
        key = block_key(linker, table, variable->storage, name = block->name->text, "");
    } else if (block && block->has_instance_name) {
        key = block_key(linker, table, variable->storage, block->name->text, name);
        name = pool_print(linker->pool, "%s.%s", block->name->text, name);
    } else {
        key = name_of(linker->pool, table, name);
    }

    Global *global = key->linked;
    if (global) {
        if (block && is_instance(global))
            merge_blocks(linker, global, variable);
        merge_qualifiers(linker, global, variable);
        merge_types(linker, global, variable->type);
    } else {
        global = key->linked = NEW(linker->pool, Global);
        *global = (Global){variable, name, variable->type, .qualifiers = variable->qualifiers};
        GlobalList *list = is_uniform ? &linker->uniforms : &stage->globals;
        APPEND(linker->pool, *list, global);
    }
    merge_initializers(linker, global, variable);
    /* As in Mesa, a uniform with an initialiser can be set even if nothing reads it. */
    if (is_uniform && variable->value)
        global->stages |= 1U << stage->stage;
    global->is_mentioned |= variable->uses > 0;
    global->is_written |= variable->is_written;
    global->is_indexed |= variable->is_indexed;
    global->is_used_whole |= variable->uses > variable->constant_index_uses;
    global->indexed_length = max_int(global->indexed_length, variable->indexed_length);
    return global;
}

void merge_globals(Linker *linker, LinkedStage *stage)
{
    for (LinkedUnit *linked = stage->units.items; linked < stage->units.items + stage->units.count;
         linked++) {
        const VariableList *variables = &linked->unit->globals;
        linked->globals = NEW_ARRAY(linker->pool, Global *, variables->count);
        for (int i = 0; i < variables->count; i++)
            linked->globals[i] = merge_variable(linker, stage, variables->items[i]);
        for (int i = 0; i < variables->count; i++) {
            const Block *block = variables->items[i]->block;
            Global *member = linked->globals[i];
            if (!block || block->instance == variables->items[i] || member->instance)
                continue;
            member->instance = linked->globals[block->instance->index];
            APPEND(linker->pool, member->instance->members, member);
        }
    }
}

void settle_sizes(Linker *linker, GlobalList globals, int input_vertices)
{
    for (int i = 0; i < globals.count; i++) {
        Global *global = globals.items[i];
        if (!is_array(global->type))
            continue;
        if (input_vertices && global->variable->storage == STORAGE_IN && !global->instance) {
            if (global->type->length && global->type->length != input_vertices)
                link_error(linker, "the input `%s' has %d elements, but the layout has %d vertices",
                           global->name, global->type->length, input_vertices);
            global->type = sized_type(linker->pool, global->type, input_vertices);
        }
        global->type = sized_type(linker->pool, global->type, global->indexed_length);
        if (global->indexed_length > global->type->length)
            link_error(linker, "`%s' has %d elements, but a shader uses the index %d", global->name,
                       global->type->length, global->indexed_length - 1);
    }
}

const Type *carried_type(Linker *linker, const LinkedStage *stage, const Global *global)
{
    if (is_by_vertex(stage, global))
        return global->instance ? global->type : global->type->element;
    if (!global->instance || !is_array(global->instance->type))
        return global->type;
    const Type *type = array_type(linker->pool, global->type, global->instance->type->length);
    if (type->components > MAX_TYPE_COMPONENTS)
        link_error(linker, "`%s' passes ChalkGL's limit of %d components in an array", global->name,
                   MAX_TYPE_COMPONENTS);
    return type;
}
