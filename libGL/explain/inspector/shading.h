/* What the page needs to run a draw's shaders again. page/shaders.js reads it. */
#ifndef EXPLAIN_INSPECTOR_SHADING_H
#define EXPLAIN_INSPECTOR_SHADING_H

#include "explain/inspector/recording.h"
#include "state/executable.h"

/* The GLSL code that a draw runs at that stage, or NULL. */
StageCode *shading_code(const Context *ctx, Stage stage);

/* JSON for a draw's stages and targets; nothing if it runs no GLSL. */
void shading_describe(Recording *recording, Context *ctx, const Draw *draw, Bytes *json);

/* Its number among the recording's codes, to which it is added if it is new. */
size_t shader_code_number(Recording *recording, const Executable *executable, StageCode *code);
void shader_codes_release(Recording *recording);

/* These add to the stream of inputs, and return where that is. */
uint32_t shading_add_vertex(Recording *recording, const Context *ctx, const Draw *draw,
                            const VertexOrigins *origins, int number);
uint32_t shading_add_planes(Recording *recording, const FragmentState *state,
                            const ObservedPlanes *planes);

/* Members of a JSON object for a sampler, whose texels go to the recording's store of them. */
void texture_describe(Recording *recording, const Sampler *sampler, Bytes *json);

#endif
