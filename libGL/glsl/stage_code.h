/* One stage of a linked GLSL program, or an assembly program: its IR, and all that the pipeline
 * must know to run it. It never changes, but for its variants. */
#ifndef GLSL_STAGE_CODE_H
#define GLSL_STAGE_CODE_H

#include "fragment/values.h"
#include "geometry/vertex.h"
#include "image/texels.h"
#include "shader/shader.h"

typedef enum { STAGE_VERTEX, STAGE_GEOMETRY, STAGE_FRAGMENT, STAGE_COUNT } Stage;

/* Where the IR reads uniforms. */
enum {
    SPACE_PROGRAM,     /* the default block, or an assembly program's local parameters */
    SPACE_STATE,       /* GL's own state */
    SPACE_ENVIRONMENT, /* an assembly program's environment parameters */
    SPACE_BLOCK0,
    SPACE_COUNT = SPACE_BLOCK0 + MAX_STAGE_BLOCKS
};

typedef struct {
    TextureKind kind;
    GLenum type; /* of the results: GL_FLOAT, GL_INT or GL_UNSIGNED_INT */
    bool compares;
    bool has_depth_in_red; /* even if the depth mode is GL_ALPHA, as from GLSL 1.30 on */
    int unit;              /* if `unit_word` is negative */
    int unit_word;         /* where SPACE_PROGRAM holds the number of its unit */
} StageSampler;

/* The code, compiled for one set of wanted outputs. */
typedef struct Variant {
    struct Variant *next;
    SlotSet wanted;
    Shader *shader;
} Variant;

typedef struct StageCode {
    atomic_int references;
    Stage stage;
    IrProgram *ir;
    _Atomic(Variant *) variants; /* the pipeline adds them; each is one allocation */

    SlotSet outputs;     /* those that the source writes anywhere */
    uint32_t state_used; /* the parts of SPACE_STATE that it reads */
    int sampler_count, block_count;
    StageSampler samplers[MAX_STAGE_SAMPLERS];
    uint8_t blocks[MAX_STAGE_BLOCKS]; /* the program's index of each */
    bool is_assembly;
    struct StageInterface *interface; /* for glsl_match_stages; NULL, or one allocation */

    /* A geometry shader's. The input is GL_POINTS, GL_LINES, GL_TRIANGLES or their adjacent kin. */
    GLenum input_mode, output_mode;
    int max_vertices;

    /* A fragment shader's. */
    uint8_t interpolation[VERTEX_SLOTS];
    bool origin_is_upper_left, pixel_center_is_integer;
    bool broadcasts_color; /* the first colour goes to every draw buffer */
} StageCode;

/* Takes NULL. The last reference frees the IR and the variants too. */
void stage_code_release(StageCode *code);

#endif
