/* A compiled shader, as the pipeline runs it. Slots are numbered by the stage that runs it. */
#ifndef SHADER_SHADER_H
#define SHADER_SHADER_H

#include "image/sampling.h"

enum { MAX_SLOTS = 256 };

typedef struct {
    uint64_t words[MAX_SLOTS / 64];
} SlotSet;

static inline bool slots_have(const SlotSet *set, int slot)
{
    return set->words[slot / 64] >> slot % 64 & 1;
}

static inline void slots_add(SlotSet *set, int slot)
{
    set->words[slot / 64] |= (uint64_t)1 << slot % 64;
}

/* A bit for each of the four slots from 4 * vector. */
static inline unsigned slots_of_vector(const SlotSet *set, int vector)
{
    return set->words[vector / 16] >> vector % 16 * 4 & 15;
}

typedef struct IrProgram IrProgram;

/* What is left after optimising. */
typedef struct {
    SlotSet inputs;  /* of any vertex, in a geometry shader */
    SlotSet outputs; /* the wanted ones that it writes; it leaves all other rows alone */
    unsigned samplers, samplers_by_quads; /* a bit for each */
    /* Where a lookup's coordinates are all inputs, Wave.slopes can stand in for quads. */
    SlotSet coordinates;
    unsigned samplers_by_computed_quads; /* those that have any other lookup by quads */
    uint32_t spaces;                     /* of uniforms */
    bool takes_derivatives, discards;
    int cost; /* roughly, in simple operations */
    size_t constants_size;
} ShaderTraits;

typedef struct {
    ShaderTraits traits;
    struct ShaderCode *code;
} Shader;

/* Optimises a copy of the program for those outputs. Any number of threads may run the result.
 * NULL when memory runs out. */
Shader *shader_create(const IrProgram *program, const SlotSet *wanted);
void shader_destroy(Shader *shader); /* takes NULL */

/* Memory that uniforms are read from. Whatever lies past its size reads as zero. */
typedef struct {
    const void *data;
    size_t size;
} UniformSpace;

/* Does the work that depends only on uniforms. `constants`, which is aligned for any vector, gets
 * all that running needs of them, so they may change afterwards. */
void shader_prepare(const Shader *shader, const UniformSpace *spaces, void *constants);

/* What a draw keeps of a shader. */
typedef struct {
    const Shader *shader;
    const void *constants;
    const Sampler *const *samplers;
} ShaderCall;

typedef struct Wave Wave;
struct Wave {
    int count;             /* of lanes; the rows hold any bits past it */
    const WaveRow *inputs; /* by slot; in a geometry shader, by vertex * MAX_SLOTS + slot */
    /* Of the coordinates along x and y, by slot; NULL if there are quads. */
    const WaveRow (*slopes)[2];
    WaveRow *outputs;   /* by slot */
    WaveRow *discarded; /* gets all ones or zero in each lane, if the shader discards */
    void *scratch;      /* SHADER_SCRATCH_SIZE aligned bytes of this thread's */

    SampleRoom *sample_room; /* this thread's too */
    /* A geometry shader's two actions, for the lanes where `active` is all ones. */
    void (*emit_vertex)(Wave *wave, const WaveRow *active);
    void (*end_primitive)(Wave *wave, const WaveRow *active);
};

enum { SHADER_SCRATCH_SIZE = 32 << 20 }; /* only what a shader uses of it is ever touched */

#endif
