/* The shaders that draws run: choosing them, and giving them their uniforms and samplers. */
#ifndef PIPELINE_SHADERS_H
#define PIPELINE_SHADERS_H

#include "geometry/draw.h"
#include "glsl/stage_code.h"
#include "state/context.h"

/* A vertex shader may be compiled in two parts: see VertexCalls. */
typedef enum { ROLE_VERTEX, ROLE_GEOMETRY, ROLE_FRAGMENT, ROLE_VERTEX_REST, ROLE_COUNT } Role;

typedef struct {
    StageCode *codes[STAGE_COUNT]; /* with a reference each; NULL for the fixed pipeline */
    bool has_own_fragment_code;    /* the program's, not one that stands in for fixed function */
    bool is_in_use;                /* there is some code */
    Amplifier amplifier;

    /* Each shader is NULL if its role is not played. The rest is in the batch's memory. */
    ShaderCall calls[ROLE_COUNT];
    const VertexCalls *vertex_calls;
    bool has_constants, has_samplers;
    bool needs_quads, needs_helpers; /* the second unless the slopes of inputs will do */
} ActiveShaders;

void shaders_set_code(ActiveShaders *shaders, Stage stage, StageCode *code);
void shaders_release(ActiveShaders *shaders);

/* Compiles a role's code for those outputs, if that has not been done. NULL when memory runs out.
 */
const Shader *shaders_choose(ActiveShaders *shaders, Role role, const SlotSet *wanted);

/* Forgets what the calls have in the batch's memory. */
void shaders_forget(ActiveShaders *shaders);

/* Makes whatever the calls lack. It may finish the batch. False, with GL_OUT_OF_MEMORY raised, when
 * memory runs out. */
bool shaders_prepare_calls(Context *ctx, ActiveShaders *shaders);

/* The code of the last stage before rasterising, or NULL. */
static inline const StageCode *last_vertex_code(const ActiveShaders *shaders)
{
    return shaders->codes[shaders->codes[STAGE_GEOMETRY] ? STAGE_GEOMETRY : STAGE_VERTEX];
}

#endif
