/* Lowers a whole stage: its globals and their initialisers, main, and then its outputs. Or lowers
 * one constant expression, for the checker. */
#include "glsl/lower/lower.h"

static _Noreturn void stop(Lowering *l, const char *clause)
{
    if (l->compiler)
        log_fatal(l->compiler, l->at, "%s", clause);
    link_error(l->linker, "at line %d of the %s shader, %s", l->at.line,
               stage_name(l->stage->stage), clause);
}

static _Noreturn void stop_at_limit(Lowering *l, int limit, const char *what)
{
    stop(l, pool_print(l->pool, "the shader passes ChalkGL's limit of %d %s", limit, what));
}

static void check_status(Lowering *l, IrStatus status)
{
    if (status == IR_OUT_OF_MEMORY)
        pool_escape(l->pool, ESCAPE_NO_MEMORY);
    if (status != IR_OK)
        stop(l, ir_status_text(status));
}

static void count_work(Lowering *l, int values)
{
    if ((l->work += values) > MAX_LOWERED_VALUES)
        stop_at_limit(l, MAX_LOWERED_VALUES, "values after inlining");
}

IrValue *new_values(Lowering *l, int count)
{
    count_work(l, count);
    return NEW_ARRAY(l->pool, IrValue, count);
}

void enter_level(Lowering *l)
{
    count_work(l, 1);
    check_status(l, ir_status(l->b));
    if (++l->depth > MAX_INLINED_NESTING)
        stop_at_limit(l, MAX_INLINED_NESTING, "levels of nesting after inlining");
}

static IrBuilder *new_builder(Pool *pool)
{
    IrBuilder *builder = ir_builder_create();
    if (!builder)
        pool_escape(pool, ESCAPE_NO_MEMORY);
    return builder;
}

const uint32_t *evaluate_constant(Compiler *c, const Expr *expr)
{
    if (!c->evaluator) {
        c->evaluator = NEW(c->pool, Lowering);
        *c->evaluator = (Lowering){new_builder(c->pool), c->pool, .compiler = c};
    }
    Lowering *l = c->evaluator;
    l->at = expr->at;
    Values values = lower_expr(l, expr);
    check_status(l, ir_status(l->b));
    uint32_t *words = NEW_ARRAY(c->pool, uint32_t, expr->type->components);
    for (int i = 0; i < expr->type->components; i++)
        if (!ir_is_constant(l->b, values[i], &words[i]))
            stop(l, "this expression has no constant value");
    return words;
}

void evaluator_destroy(Lowering *evaluator)
{
    if (evaluator)
        ir_builder_destroy(evaluator->b);
}

static bool is_any_stored(const bool *is_stored, int count)
{
    for (int i = 0; i < count; i++)
        if (is_stored[i])
            return true;
    return false;
}

/* An array's elements that are never written are left out, so that gl_FragData[0] leaves the other
 * buffers alone. A geometry shader's loop may write one later in the source than it emits. */
void store_outputs(Lowering *l)
{
    const LinkedStage *stage = l->stage;
    count_work(l, l->outputs.count);
    for (int i = 0; i < l->outputs.count; i++) {
        const Global *global = l->outputs.items[i];
        const Type *type = carried_type(l->linker, stage, global);
        int size = global->variable->is_builtin || stage->stage == STAGE_FRAGMENT
                       ? without_array(type)->components
                       : type->components;
        for (int first = 0; first < type->components; first += size) {
            if (stage->stage != STAGE_GEOMETRY && !is_any_stored(global->is_stored + first, size))
                continue;
            Values values = load_values(l, global->storage + first, size);
            for (int j = 0; j < size; j++) {
                ir_output(l->b, global->slots[first + j], values[j]);
                slots_add(&stage->code->outputs, global->slots[first + j]);
            }
        }
    }
}

/* A constant that is only ever read by constant indices needs no variables. */
static bool needs_storage(const Global *global)
{
    return global->variable->storage != STORAGE_IN && !is_instance(global) && global->stages &&
           (!(global->qualifiers.flags & IS_CONST) || global->is_indexed);
}

static void create_globals(Lowering *l)
{
    for (int i = 0; i < l->stage->globals.count; i++) {
        Global *global = l->stage->globals.items[i];
        if (global->variable->storage == STORAGE_IN)
            note_global(l, global);
        if (!needs_storage(global))
            continue;
        int count = carried_type(l->linker, l->stage, global)->components;
        count_work(l, count);
        global->storage = ir_globals(l->b, count, global->name);
        note_global(l, global);
        if (global->variable->storage == STORAGE_OUT)
            global->is_stored = NEW_ARRAY(l->pool, bool, count);
        if (global->is_stored && global->slots && global->is_written)
            APPEND(l->pool, l->outputs, global);
        if (global->initialized && global->initialized->value) {
            ir_set_line(l->b, global->initialized->at.line);
            store_values(l, global->storage, constant_values(l, global->initialized->value, count),
                         count);
        }
    }
}

static void run_initializers(Lowering *l, const Unit *unit)
{
    l->frame = new_frame(l, &unit->initializers);
    for (int i = 0; i < unit->globals.count; i++) {
        const Variable *variable = unit->globals.items[i];
        const Global *global = l->frame->unit->globals[i];
        if (!variable->initializer || variable->value)
            continue;
        l->at = variable->at;
        ir_set_line(l->b, l->at.line);
        note_step(l, l->at);
        Values values = lower_expr(l, variable->initializer);
        if (needs_storage(global))
            store_values(l, global->storage, values, variable->type->components);
    }
}

void lower_stage(Linker *linker, LinkedStage *stage)
{
    linker->builder = new_builder(linker->pool);
    Lowering l = {linker->builder, linker->pool, .linker = linker, stage, .at = stage->main->at};
    l.takes_notes = notes_are_wanted();
    create_globals(&l);
    for (int i = 0; i < stage->units.count; i++)
        run_initializers(&l, stage->units.items[i].unit);
    note(&l, "call main");
    inline_function(&l, stage->main, new_frame(&l, stage->main));
    if (stage->stage != STAGE_GEOMETRY)
        store_outputs(&l);

    IrStatus status;
    stage->code->ir = ir_finish(linker->builder, &status);
    linker->builder = NULL;
    check_status(&l, status);
}
