/* The programs in use, as the pipeline sees them. What these functions return is good until the
 * next GL command, which may delete or relink anything: take a reference to a StageCode, and copy
 * the rest. In a context that shares its objects, hold their lock while calling them. */
#ifndef STATE_PROGRAMS_H
#define STATE_PROGRAMS_H

#include "glsl/glsl.h"
#include "glsl/state_uniforms.h"
#include "state/context.h"

/* From the current program, else the bound pipeline object, else an enabled assembly program.
 * NULL for fixed function. A change sets DIRTY_PROGRAM. */
StageCode *active_stage_code(Context *ctx, Stage stage);

/* Texturing, colour sum and fog as a fragment shader, which broadcasts its colour. Its samplers
 * are the units that are enabled and complete. It depends on what DIRTY_FRAGMENT, DIRTY_TEXTURE,
 * DIRTY_TARGET and DIRTY_PROGRAM cover. NULL when memory runs out. */
StageCode *fixed_fragment_code(Context *ctx);

/* Finds the uniforms of what one of those two returned. The parts of GL's state that it reads are
 * computed into `state`, which the caller need not clear. A block without a buffer has size 0.
 * DIRTY_UNIFORMS tells of a change, except in the data of a uniform buffer and in SPACE_STATE. */
void stage_uniform_spaces(Context *ctx, const StageCode *code, StateUniforms *state,
                          UniformSpace spaces[SPACE_COUNT]);

/* The texture unit of code->samplers[sampler], below MAX_IMAGE_UNITS. */
int stage_sampler_unit(const Context *ctx, const StageCode *code, int sampler);

/* For each of a stage's VERTEX_SLOTS inputs, the output of the stage before it that feeds it, or -1
 * for none. NULL when each is fed by the slot of its own number, as it is within one program. */
static inline const int16_t *stage_input_sources(const Context *ctx, Stage consumer)
{
    const ActiveStage *stage = &ctx->programs.stages[consumer];
    return stage->is_rerouted ? stage->sources : NULL;
}

/* The program of the last stage before rasterising, for its captured words and strides. NULL if
 * that stage is not GLSL. */
const GlslProgram *capturing_program(const Context *ctx);

bool programs_check_draw(Context *ctx, GLenum mode);

/* Whether primitives of a valid `mode` may be drawn. If not, it raises GL_INVALID_OPERATION: for
 * samplers of two types on one unit, a pipeline object or an assembly program that is not valid,
 * or a geometry shader that takes other primitives. glBitmap, glDrawPixels, glCopyPixels and
 * glRasterPos pass MODE_WITHOUT_PRIMITIVES. */
enum { MODE_WITHOUT_PRIMITIVES = 31 };

static inline bool programs_can_draw(Context *ctx, GLenum mode)
{
    const ProgramGroup *programs = &ctx->programs;
    bool uses_assembly = programs->assembly[0].enabled | programs->assembly[1].enabled;
    return LIKELY(programs->drawable_modes >> mode & !uses_assembly) ||
           programs_check_draw(ctx, mode);
}

#endif
