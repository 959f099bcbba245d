/* The fixed pipeline's texturing, colour sum and fog as a fragment shader, and the pieces of it
 * that assembly programs share. */
#ifndef GLSL_FIXED_FRAGMENT_H
#define GLSL_FIXED_FRAGMENT_H

#include "fragment/state.h"
#include "glsl/formulas.h"
#include "glsl/stage_code.h"
#include "glsl/state_uniforms.h"

typedef struct {
    TextureKind kind;
    bool compares;
    CombineStep rgb, alpha;
} FixedUnit;

/* All that the code depends on. Colours and fog's distances are read from SPACE_STATE. */
typedef struct {
    unsigned units;  /* a bit for each that has a texture */
    GLenum fog_mode; /* 0 without fog */
    bool sums_colors, clamps;
    FixedUnit unit[MAX_TEXTURE_UNITS];
} FixedFragmentKey;

/* With one reference. NULL when memory runs out. */
StageCode *fixed_fragment_compile(const FixedFragmentKey *key);

/* A lookup at (s/q, t/q, r/q) if it `projects`. `bias` may be IR_NONE. */
IrVector sample_at(IrBuilder *b, const StageCode *code, int sampler, IrVector coords, bool projects,
                   IrValue bias);

IrVector apply_fog(IrBuilder *b, StageCode *code, GLenum mode, IrVector color);

/* A copy of `model` that runs what was built, with one reference and colours that follow the shade
 * model. It destroys the builder. NULL, with `status` set, on any failure. */
StageCode *finish_stage_code(IrBuilder *b, const StageCode *model, IrStatus *status);

#endif
