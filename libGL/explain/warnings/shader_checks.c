#include "explain/warnings/shader_checks.h"

#include "explain/warnings/message.h"
#include "generated/commands.h"
#include "pipeline/recorder.h"

enum {
    FRAMES_A_SPELL = 3,
    FRAMES_BETWEEN_SPELLS = 64,
    /* An allowance is in calls. */
    FIRST_ALLOWANCE = 100000,
    LATER_ALLOWANCE = 2000,
    COST_OF_DRAW = 10,
};

void checks_begin_spell(ShaderChecks *checks)
{
    checks->frames_left = explain_level() == EXPLAIN_NOTHING ? 0 : FRAMES_A_SPELL;
    checks->allowance = FIRST_ALLOWANCE;
}

static void check_program(ShaderChecks *checks, Context *ctx)
{
    LOCK_SHARED_OBJECTS_IF(ctx, context_shares_objects(ctx));
    checks->allowance -= COST_OF_DRAW;
    check_uniforms(ctx, &checks->uniforms);
    check_samplers(ctx, &checks->uniforms);
}

void checks_note_command(ShaderChecks *checks, Context *ctx, int command, const void *args)
{
    const ArgsGetShaderiv *shader = args;
    const ArgsGetProgramiv *program = args;
    const ArgsGetUniformLocation *lookup = args;
    const ArgsUniform *uniform = args;
    const ArgsProgramUniform *named = args;
    checks->allowance--;
    switch (command) {
    case COMMAND_GetShaderiv:
        if (shader->pname == GL_COMPILE_STATUS)
            builds_note_check(&checks->failures, shader->shader);
        break;
    case COMMAND_GetProgramiv:
        if (program->pname == GL_LINK_STATUS)
            builds_note_check(&checks->failures, program->program);
        break;
    case COMMAND_GetShaderInfoLog:
        builds_note_check(&checks->failures, ((const ArgsGetShaderInfoLog *)args)->shader);
        break;
    case COMMAND_GetProgramInfoLog:
        builds_note_check(&checks->failures, ((const ArgsGetProgramInfoLog *)args)->program);
        break;
    case COMMAND_GetObjectParameterivARB:
        builds_note_check(&checks->failures, ((const ArgsGetObjectParameterivARB *)args)->obj);
        break;
    case COMMAND_GetInfoLogARB:
        builds_note_check(&checks->failures, ((const ArgsGetInfoLogARB *)args)->obj);
        break;
    case COMMAND_GetUniformLocation:
        uniforms_note_lookup(&checks->uniforms, ctx, lookup->program, lookup->name, lookup->result);
        break;
    case COMMAND_Uniform:
        if (ctx->programs.executable)
            uniforms_note_setting(&checks->uniforms, ctx->programs.executable->program,
                                  uniform->location);
        break;
    case COMMAND_ProgramUniform:
        uniforms_note_setting(&checks->uniforms, named->program, named->location);
        break;
    case COMMAND_End:
        if (ctx->programs.executable && !(ctx->dirty & DIRTY_PROGRAM))
            check_program(checks, ctx);
        break;
    default: break;
    }
}

void warn_of_no_program(const Context *ctx)
{
    if (!message_was_given("shader-build") && !message_was_given("shader-uniform-program"))
        give_warning("shader-no-program", ctx->call.caller,
                     "%s is called with no %s, so nothing reads its attributes. Call glUseProgram "
                     "with a linked program before drawing.",
                     ctx->call.function,
                     ctx->programs.stages[STAGE_FRAGMENT].code ? "vertex shader"
                                                               : "program in use");
}

void checks_note_draw(ShaderChecks *checks, Context *ctx, AttribSet arrays, uint32_t last_vertex)
{
    if (!ctx->pipeline->shaders.codes[STAGE_VERTEX]) {
        /* The compatibility profile draws attribute 0 as the position, which few mean to use. */
        if (ctx->is_core || (checks->has_built && !checks->has_used_program &&
                             arrays & ATTRIB_BIT(ATTRIB_GENERIC0))) {
            builds_report(&checks->failures);
            warn_of_no_program(ctx);
        }
    } else if (ctx->programs.stages[STAGE_VERTEX].code) {
        check_attributes(ctx, arrays, checks->constants, last_vertex);
    }
    check_program(checks, ctx);
}

void checks_end_frame(ShaderChecks *checks, const Context *ctx, bool is_whole)
{
    if (checks->failures.count)
        builds_report(&checks->failures);
    if (!(checks->has_built || checks->has_used_program || ctx->is_core))
        return;
    if (explain_level() == EXPLAIN_HINTS) {
        checks_begin_spell(checks);
    } else if (checks_need_commands(checks)) {
        checks->frames_left -= is_whole;
    } else if (explain_level() == EXPLAIN_WARNINGS &&
               ++checks->quiet_frames == FRAMES_BETWEEN_SPELLS) {
        checks->quiet_frames = 0;
        checks->frames_left = 1;
        checks->allowance = LATER_ALLOWANCE;
    }
}
