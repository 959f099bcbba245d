/* Joins the shaders of one stage: finds each function's definition, follows the calls from main to
 * mark what is used, and checks the rules that concern the stage as a whole. */
#include "glsl/link/link.h"

#include "glsl/check/check.h"

LinkedUnit *linked_unit(const LinkedStage *stage, const Unit *unit)
{
    LinkedUnit *linked = stage->units.items;
    while (linked->unit != unit)
        linked++;
    return linked;
}

/* The space keeps it apart from variables. */
static Name *function_key(Linker *linker, LinkedStage *stage, const Function *function)
{
    Text key = {0};
    text_add(linker->pool, &key, "%s ", function->name->text);
    for (int i = 0; i < function->parameter_count; i++)
        text_add(linker->pool, &key, "%s,", type_name(linker->pool, function->parameters[i].type));
    return name_of(linker->pool, &stage->names, key.chars);
}

static void collect_definitions(Linker *linker, LinkedStage *stage, LinkedUnit *linked)
{
    const Unit *unit = linked->unit;
    linked->definitions = NEW_ARRAY(linker->pool, const Function *, unit->functions.count);
    linked->visits = NEW_ARRAY(linker->pool, uint8_t, unit->functions.count);
    for (int i = 0; i < unit->functions.count; i++) {
        Function *function = unit->functions.items[i];
        if (!function->body)
            continue;
        linked->definitions[i] = function;
        if (is_spelt(function->name->text, "main"))
            stage->main = function;
        if (stage->units.count == 1)
            continue;
        Name *key = function_key(linker, stage, function);
        if (key->linked)
            link_error(linker, "%s is defined in two %s shaders",
                       describe_function(linker->pool, function), stage_name(stage->stage));
        key->linked = function;
    }
}

static const Function *resolve(Linker *linker, LinkedStage *stage, const Function *declared)
{
    const Function **defined = &linked_unit(stage, declared->unit)->definitions[declared->index];
    if (*defined)
        return *defined;
    const Function *found = function_key(linker, stage, declared)->linked;
    if (!found)
        link_error(linker, "%s is called in the %s shader, but never defined",
                   describe_function(linker->pool, declared), stage_name(stage->stage));
    bool agrees = types_match(found->result, declared->result);
    for (int i = 0; i < found->parameter_count; i++)
        agrees &=
            types_match(found->parameters[i].type, declared->parameters[i].type) &&
            !((found->parameters[i].flags ^ declared->parameters[i].flags) & (IS_IN | IS_OUT));
    if (!agrees)
        link_error(linker, "%s is defined differently in another shader, as %s",
                   describe_function(linker->pool, declared),
                   describe_function(linker->pool, found));
    return *defined = found;
}

enum { UNVISITED, BEING_VISITED, VISITED };

static void mark_uses(Linker *linker, LinkedStage *stage, const Function *function, int depth)
{
    if (depth > MAX_CALL_DEPTH)
        link_error(linker, "the program passes ChalkGL's limit of %d calls inside each other",
                   MAX_CALL_DEPTH);
    Global **globals = linked_unit(stage, function->unit)->globals;
    for (int i = 0; i < function->globals.count; i++)
        globals[function->globals.items[i]->index]->stages |= 1U << stage->stage;
    for (int i = 0; i < function->calls.count; i++) {
        const Function *callee = resolve(linker, stage, function->calls.items[i].function);
        uint8_t *visit = &linked_unit(stage, callee->unit)->visits[callee->index];
        if (*visit == BEING_VISITED)
            link_error(linker, "%s calls itself, and GLSL has no recursion",
                       describe_function(linker->pool, callee));
        if (*visit == VISITED)
            continue;
        *visit = BEING_VISITED;
        mark_uses(linker, stage, callee, depth + 1);
        *visit = VISITED;
    }
}

static int agreed_layout(Linker *linker, const LinkedStage *stage, bool is_input, unsigned flag,
                         const char *example)
{
    int agreed = -1;
    for (int i = 0; i < stage->units.count; i++) {
        const Unit *unit = stage->units.items[i].unit;
        const Qualifiers *layout = is_input ? &unit->input_layout : &unit->output_layout;
        if (!(layout->flags & flag))
            continue;
        int value = flag == HAS_PRIMITIVE ? (int)layout->primitive : layout->max_vertices;
        if (agreed >= 0 && agreed != value)
            link_error(linker, "two geometry shaders have different layouts");
        agreed = value;
    }
    if (agreed < 0)
        link_error(linker, "the geometry shader needs a declaration such as `%s;'", example);
    return agreed;
}

static void join_geometry_layouts(Linker *linker, LinkedStage *stage)
{
    StageCode *code = stage->code;
    code->input_mode = agreed_layout(linker, stage, true, HAS_PRIMITIVE, "layout(triangles) in");
    code->output_mode =
        agreed_layout(linker, stage, false, HAS_PRIMITIVE, "layout(triangle_strip) out");
    code->max_vertices =
        agreed_layout(linker, stage, false, HAS_MAX_VERTICES, "layout(max_vertices = 3) out");
    stage->input_vertices = vertices_of_primitive(code->input_mode);
}

static bool uses_per_vertex(const Unit *unit, Storage storage)
{
    for (int i = 0; i < unit->globals.count; i++) {
        const Variable *variable = unit->globals.items[i];
        if (variable->is_per_vertex && variable->storage == storage && variable->uses)
            return true;
    }
    return false;
}

/* All the shaders that use the built-in block must redeclare it alike, or none. */
void check_per_vertex_blocks(Linker *linker, const LinkedStage *a, Storage a_storage,
                             const LinkedStage *b, Storage b_storage)
{
    for (int i = 0; i < a->units.count; i++)
        for (int j = 0; j < b->units.count; j++) {
            const Unit *first = a->units.items[i].unit, *second = b->units.items[j].unit;
            const Block *x = first->per_vertex[a_storage == STORAGE_OUT];
            const Block *y = second->per_vertex[b_storage == STORAGE_OUT];
            if (x && y)
                check_blocks_match(linker, x, y, 0);
            else if ((x && uses_per_vertex(second, b_storage)) ||
                     (y && uses_per_vertex(first, a_storage)))
                link_error(linker, "gl_PerVertex is redeclared in one shader, and so must be in "
                                   "every shader that uses it");
        }
}

void require_per_vertex_block(Linker *linker, const LinkedStage *stage, Storage storage)
{
    for (int i = 0; i < stage->units.count; i++) {
        const Unit *unit = stage->units.items[i].unit;
        if (!unit->per_vertex[storage == STORAGE_OUT] && uses_per_vertex(unit, storage))
            link_error(linker, "in a separable program, the %s shader must redeclare gl_PerVertex",
                       stage_name(stage->stage));
    }
}

static bool is_written(Linker *linker, LinkedStage *stage, const char *name)
{
    const Global *global = find_global(linker, stage, name);
    return global && global->is_written;
}

static void check_builtin_outputs(Linker *linker, LinkedStage *stage)
{
    if (stage->stage == STAGE_VERTEX && linker->version < 140 && !linker->is_es &&
        !is_written(linker, stage, "gl_Position"))
        link_error(linker, "the vertex shader does not write gl_Position");
    if (is_written(linker, stage, "gl_ClipVertex") && is_written(linker, stage, "gl_ClipDistance"))
        link_error(linker, "the %s shader writes both gl_ClipVertex and gl_ClipDistance",
                   stage_name(stage->stage));
    stage->code->broadcasts_color = is_written(linker, stage, "gl_FragColor");
    if (stage->code->broadcasts_color && is_written(linker, stage, "gl_FragData"))
        link_error(linker, "the fragment shaders write both gl_FragColor and gl_FragData");
}

void link_stage(Linker *linker, LinkedStage *stage)
{
    check_per_vertex_blocks(linker, stage, STORAGE_IN, stage, STORAGE_IN);
    check_per_vertex_blocks(linker, stage, STORAGE_OUT, stage, STORAGE_OUT);
    merge_globals(linker, stage);
    for (int i = 0; i < stage->units.count; i++)
        collect_definitions(linker, stage, &stage->units.items[i]);
    if (!stage->main)
        link_error(linker, "the %s shader has no main function", stage_name(stage->stage));
    if (stage->stage == STAGE_GEOMETRY)
        join_geometry_layouts(linker, stage);
    settle_sizes(linker, stage->globals, stage->input_vertices);

    for (int i = 0; i < stage->units.count; i++)
        mark_uses(linker, stage, &stage->units.items[i].unit->initializers, 0);
    mark_uses(linker, stage, stage->main, 0);
    check_builtin_outputs(linker, stage);
    place_builtins(linker, stage);
}
