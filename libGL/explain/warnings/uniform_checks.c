#include "explain/warnings/uniform_checks.h"

#include "explain/warnings/message.h"
#include "explain/warnings/shader_text.h"

#include <stdio.h>
#include <string.h>

static uint32_t bit_of(Fact fact, GLuint program, int location)
{
    return (program * 1021 + (uint32_t)location) * FACT_COUNT % FACT_BITS ^ (uint32_t)fact << 14;
}

static bool knows(const UniformHistory *history, Fact fact, GLuint program, int location)
{
    uint32_t bit = bit_of(fact, program, location);
    return history->facts[bit / 8] >> bit % 8 & 1;
}

bool uniforms_learn(UniformHistory *history, Fact fact, GLuint program, int location)
{
    bool is_new = !knows(history, fact, program, location);
    uint32_t bit = bit_of(fact, program, location);
    history->facts[bit / 8] |= 1 << bit % 8;
    return is_new;
}

/* The compiler drops a uniform that nothing reads, and setting that one is no mistake. */
static bool is_declared(const Executable *executable, const char *name)
{
    for (const char *member = strchr(name, '.'); member; member = strchr(member + 1, '.'))
        if (!program_mentions(executable, member + 1, NULL))
            return false;
    return program_mentions(executable, name, strchr(name, '.') ? NULL : "uniform");
}

void uniforms_note_lookup(UniformHistory *history, Context *ctx, GLuint program, const char *name,
                          GLint location)
{
    if (location >= 0) {
        uniforms_learn(history, FACT_LOOKED_UP, program, location);
        return;
    }
    /* Each name is weighed once, as programs ask in every frame. */
    if (!name || history->stray_count == MOST_STRAY_NAMES ||
        !uniforms_learn(history, FACT_JUDGED, program, (int)(hash_text(name, strlen(name)) >> 1)))
        return;
    LOCK_SHARED_OBJECTS(ctx);
    const Program *object = names_find(&ctx->shared->programs, program);
    if (!object || !object->object.is_program || !object->is_linked ||
        is_declared(object->executable, name))
        return;
    StrayName *stray = &history->strays[history->stray_count++];
    *stray = (StrayName){.program = program, .caller = origin_of_call(ctx->call.caller).program};
    snprintf(stray->name, sizeof stray->name, "%s", name);
}

void uniforms_note_setting(UniformHistory *history, GLuint program, GLint location)
{
    if (location >= 0)
        uniforms_learn(history, FACT_SET, program, location);
    for (int i = 0; location == -1 && i < history->stray_count; i++)
        history->strays[i].is_set |= history->strays[i].program == program;
}

static bool is_unset(const UniformHistory *history, const Executable *executable,
                     const GlslUniform *uniform)
{
    if (uniform->location < 0 ||
        (history && knows(history, FACT_SET, executable->program, uniform->location)))
        return false;
    for (int i = 0; i < uniform->symbol.columns * uniform->symbol.rows; i++)
        if (executable->words[uniform->offset + i])
            return false;
    return true;
}

/* Engines offer every shader names that few have, so it takes a uniform that was missed too. */
static void judge_stray(UniformHistory *history, const Executable *executable,
                        const StrayName *stray)
{
    const GlslProgram *linked = executable->linked;
    for (int i = 0; i < linked->uniform_count; i++) {
        const GlslUniform *meant = &linked->uniforms[i];
        if (!is_unset(history, executable, meant) ||
            knows(history, FACT_LOOKED_UP, stray->program, meant->location) ||
            !names_are_alike(stray->name, meant->symbol.name))
            continue;
        char id[64];
        snprintf(id, sizeof id, "shader-name-%u-%d", stray->program, meant->location);
        uniforms_learn(history, FACT_SET, stray->program, meant->location);
        give_warning(id, stray->caller ? stray->caller : message_nowhere,
                     "program %u has no uniform `%s`, so its location is -1 and setting it does "
                     "nothing. Did you mean `%s`, which is never set?",
                     stray->program, stray->name, meant->symbol.name);
        return;
    }
}

static void judge_strays(UniformHistory *history, const Executable *executable)
{
    for (int i = history->stray_count - 1; i >= 0; i--) {
        StrayName stray = history->strays[i];
        if (stray.program != executable->program || !stray.is_set)
            continue;
        history->strays[i] = history->strays[--history->stray_count];
        judge_stray(history, executable, &stray);
    }
}

static bool is_lone_matrix(const GlslUniform *uniform)
{
    return uniform->symbol.columns > 1 && !strchr(uniform->symbol.name, '[') &&
           !uniform->symbol.is_array;
}

static void check_matrices(const Context *ctx, UniformHistory *history,
                           const Executable *executable)
{
    const GlslProgram *linked = executable->linked;
    for (int i = 0; i < linked->uniform_count; i++) {
        const GlslUniform *uniform = &linked->uniforms[i];
        const char *name = uniform->symbol.name;
        if (!is_lone_matrix(uniform) || !is_unset(history, executable, uniform) ||
            message_was_given("shader-uniform"))
            continue;
        char id[64];
        snprintf(id, sizeof id, "shader-matrix-%u-%d", executable->program, uniform->location);
        give_if_needed(!program_has_switches(executable) ||
                           (program_mentions(executable, name, "gl_Position") &&
                            !program_mentions(executable, "if", NULL)),
                       id, ctx->call.caller,
                       "the matrix uniform `%s` of program %u is never set, so it is all zeros, "
                       "and so is whatever it multiplies. Call glUniformMatrix%dfv after "
                       "glUseProgram(%u), before drawing.",
                       name, executable->program, uniform->symbol.columns, executable->program);
    }
}

void check_uniforms(const Context *ctx, UniformHistory *history)
{
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        Executable *executable = ctx->programs.stages[stage].executable;
        if (!executable)
            continue;
        judge_strays(history, executable);
        /* Only the first draw is sure to follow a spell that saw every glUniform. */
        if (!executable->has_drawn)
            check_matrices(ctx, history, executable);
        executable->has_drawn = true;
    }
}

const char *zero_matrix_in_use(const Context *ctx)
{
    const Executable *executable = ctx->programs.stages[STAGE_VERTEX].executable;
    for (int i = 0; executable && i < executable->linked->uniform_count; i++) {
        const GlslUniform *uniform = &executable->linked->uniforms[i];
        if (is_lone_matrix(uniform) && uniform->stages & ~(1u << STAGE_FRAGMENT) &&
            is_unset(NULL, executable, uniform))
            return uniform->symbol.name;
    }
    return NULL;
}
