/* Compiles one shader. The phases are in folders, in the order in which a shader meets them:
 *
 *     preprocess/   characters to tokens; directives and macros
 *     parse/        tokens to the constructs of the grammar
 *     check/        names, types and the language's rules; builds the tree of tree.h
 *     link/         matches shaders with each other, and gives every variable its place
 *     lower/        the tree to the IR, with every call inlined
 */
#include "glsl/lower/lower.h"
#include "glsl/parse/parse.h"
#include "glsl/preprocess/preprocess.h"
#include "support/fpu.h"
#include "support/memory.h"

#include <stdlib.h>

/* False if memory ran out. */
static bool run_phases(Compiler *c, const char *source, size_t length)
{
    jmp_buf escape;
    c->pool->escape = &escape;
    switch (setjmp(escape)) {
    case 0: break;
    case ESCAPE_ERROR: return true;
    case ESCAPE_TOO_LARGE: c->log.chars = POOL_LIMIT_MESSAGE("0:1(1): ", "shader"); return true;
    default: return false;
    }
    preprocess_begin(c, source, length);
    parse_unit(c);
    if (c->stage == STAGE_FRAGMENT)
        check_fragment_outputs(c);
    check_call_graph(c);
    c->unit->base.is_compiled = !c->error_count;
    return true;
}

GlslUnit *glsl_compile(const char *source, size_t length, Stage stage, const GlslOptions *options)
{
    Unit *unit = memory_zeroed(sizeof *unit);
    if (!unit)
        return NULL;
    unit->base.stage = stage;
    unit->references = 1;
    unit->initializers.unit = unit;
    unit->dialect =
        (Dialect){.version = 110, .is_compatibility = true, .enabled = 1 << TEXTURE_RECTANGLES};
    Compiler c = {unit,
                  &unit->pool,
                  &unit->dialect,
                  *options,
                  stage,
                  .function = &unit->initializers,
                  .block_defaults = IS_SHARED | IS_COLUMN_MAJOR};

    FpuMode mode = fpu_enter();
    bool had_memory = run_phases(&c, source, length);
    fpu_leave(mode);
    evaluator_destroy(c.evaluator);
    unit->pool.escape = NULL;
    if (!had_memory) {
        glsl_unit_release(&unit->base);
        return NULL;
    }
    unit->base.log = c.log.chars ? c.log.chars : "";
    unit->base.portability = c.portability.chars;
    return &unit->base;
}

GlslUnit *glsl_unit_retain(GlslUnit *unit)
{
    atomic_fetch_add(&((Unit *)unit)->references, 1);
    return unit;
}

void glsl_unit_release(GlslUnit *unit)
{
    if (!unit || atomic_fetch_sub(&((Unit *)unit)->references, 1) > 1)
        return;
    pool_free(&((Unit *)unit)->pool);
    free(unit);
}
