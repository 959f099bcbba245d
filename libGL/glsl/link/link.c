/* Runs the linker's steps in order, and owns the program that they fill in. */
#include "glsl/link/link.h"

#include "glsl/lower/lower.h"
#include "support/fpu.h"
#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    GlslProgram base;
    Pool pool;
} OwnedProgram;

static void add_message(Linker *linker, const char *kind, const char *format, va_list arguments)
{
    text_add(linker->kept, &linker->log, "%s: ", kind);
    text_add_list(linker->kept, &linker->log, format, arguments);
    text_add(linker->kept, &linker->log, "\n");
}

void link_error(Linker *linker, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_message(linker, "error", format, arguments);
    va_end(arguments);
    pool_escape(linker->pool, ESCAPE_ERROR);
}

void link_warning(Linker *linker, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_message(linker, "warning", format, arguments);
    va_end(arguments);
}

void link_slip(Linker *linker, Stage stage, const char *message)
{
    GlslProgram *program = linker->program;
    if (!linker->request->options.is_lenient)
        link_error(linker, "%s", message);
    link_warning(linker, "%s", message);
    if (program->portability)
        return;
    program->portability = pool_print(linker->kept, "%s", message);
    program->slipping_stage = stage;
}

GlslSymbol describe_symbol(Linker *linker, const char *name, const Type *type)
{
    const Type *element = without_array(type);
    return (GlslSymbol){pool_copy(linker->kept, name, strlen(name) + 1),
                        type_to_gl(element),
                        (GlslScalar)element->kind,
                        max_int(element->columns, 1),
                        max_int(element->rows, 1),
                        is_array(type),
                        is_array(type) ? type->length : 1};
}

static void sort_units(Linker *linker)
{
    const GlslLinkRequest *request = linker->request;
    if (!request->unit_count && request->options.is_core)
        link_error(linker, "no shader is attached to the program");
    for (int i = 0; i < request->unit_count; i++) {
        const Unit *unit = (const Unit *)request->units[i];
        if (!unit)
            link_error(linker, "an attached shader has not been compiled");
        if (!unit->base.is_compiled)
            link_error(linker, "the %s shader did not compile; its own log says why",
                       stage_name(unit->base.stage));
        if (i && unit->dialect.is_es != linker->is_es)
            link_error(linker, "a GLSL ES shader cannot be linked with one that is not");
        linker->is_es = unit->dialect.is_es;
        linker->is_all_invariant |= unit->is_all_invariant;
        linker->version = max_int(linker->version, unit->dialect.version);
        APPEND(linker->pool, linker->stages[unit->base.stage].units, {.unit = unit});
    }
}

static void *allocate(Linker *linker, size_t size)
{
    void *memory = memory_zeroed(size);
    if (!memory)
        pool_escape(linker->pool, ESCAPE_NO_MEMORY);
    return memory;
}

static void create_code(Linker *linker, LinkedStage *stage)
{
    StageCode *code = allocate(linker, sizeof *code);
    code->references = 1;
    code->stage = stage->stage;
    stage->code = linker->program->stages[stage->stage] = code;
    if (linker->request->is_separable)
        code->interface = allocate(linker, sizeof *code->interface);
}

static LinkedStage *stage_if_present(Linker *linker, Stage stage)
{
    return linker->stages[stage].units.count ? &linker->stages[stage] : NULL;
}

static void connect_stages(Linker *linker)
{
    LinkedStage *vertex = stage_if_present(linker, STAGE_VERTEX);
    LinkedStage *geometry = stage_if_present(linker, STAGE_GEOMETRY);
    LinkedStage *fragment = stage_if_present(linker, STAGE_FRAGMENT);
    LinkedStage *last = geometry ? geometry : vertex;
    if (geometry && !vertex && !linker->request->is_separable)
        link_error(linker, "a geometry shader needs a vertex shader before it");
    if (vertex)
        assign_attributes(linker, vertex);
    if (geometry) {
        match_varyings(linker, vertex, geometry);
        pack_varyings(linker, vertex, geometry);
    }
    const struct Capture *captures = find_captures(linker, last);
    match_varyings(linker, last, fragment);
    pack_varyings(linker, last, fragment);
    list_captures(linker, captures);
    if (fragment)
        assign_fragment_outputs(linker, fragment);
}

static void run_steps(Linker *linker)
{
    sort_units(linker);
    for (Stage i = 0; i < STAGE_COUNT; i++) {
        linker->stages[i].stage = i;
        if (stage_if_present(linker, i)) {
            create_code(linker, &linker->stages[i]);
            link_stage(linker, &linker->stages[i]);
        }
    }
    connect_stages(linker);
    lay_out_uniforms(linker);
    for (Stage i = 0; i < STAGE_COUNT; i++)
        if (stage_if_present(linker, i)) {
            lower_stage(linker, &linker->stages[i]);
            check_unfed_inputs(linker, &linker->stages[i]);
        }
    linker->program->is_linked = true;
}

/* False if memory ran out. */
static bool try_steps(Linker *linker)
{
    linker->pool->escape = linker->kept->escape = &linker->escape;
    switch (setjmp(linker->escape)) {
    case 0: run_steps(linker); return true;
    case ESCAPE_ERROR: return true;
    case ESCAPE_TOO_LARGE: linker->log.chars = POOL_LIMIT_MESSAGE("", "program"); return true;
    default: return false;
    }
}

static void release_stages(GlslProgram *program)
{
    for (Stage i = 0; i < STAGE_COUNT; i++)
        stage_code_release(program->stages[i]);
}

GlslProgram *glsl_link(const GlslLinkRequest *request)
{
    OwnedProgram *owned = memory_zeroed(sizeof *owned);
    if (!owned)
        return NULL;
    GlslProgram *program = &owned->base;
    Pool pool = {0};
    Linker linker = {request, program, &pool, .kept = &owned->pool};

    FpuMode mode = fpu_enter();
    bool had_memory = try_steps(&linker);
    fpu_leave(mode);
    ir_builder_destroy(linker.builder);
    pool_free(&pool);
    owned->pool.escape = NULL;
    if (!had_memory) {
        glsl_program_destroy(program);
        return NULL;
    }
    if (!program->is_linked) {
        release_stages(program);
        *program = (GlslProgram){0};
    }
    program->log = linker.log.chars ? linker.log.chars : "";
    return program;
}

void glsl_program_destroy(GlslProgram *program)
{
    if (!program)
        return;
    release_stages(program);
    pool_free(&((OwnedProgram *)program)->pool);
    free(program);
}
