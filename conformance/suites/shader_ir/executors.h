/* Every way that this machine has of running a shader, on memory between guard pages. */
#ifndef EXECUTORS_H
#define EXECUTORS_H

#include "shader/evaluate.h"
#include "suite.h"

enum { INPUT_ROWS = 8, OUTPUT_ROWS = 12, UNIFORM_WORDS = 160 };

typedef struct {
    const char *name;
    void (*run)(const ShaderCall *call, Wave *wave);
    bool generates;
    int emulated_lanes; /* the width of the code that the emulator runs, or 0 */
} Executor;

int list_executors(const Executor **executors);

typedef struct {
    WaveRow inputs[INPUT_ROWS];
    uint32_t uniforms[UNIFORM_WORDS];
    int count;
} Stimulus;

typedef struct {
    WaveRow outputs[OUTPUT_ROWS], discarded;
    uint32_t emitted[WAVE_SIZE]; /* a hash of the first output at each vertex, and of the ends */
} Response;

/* For all outputs, or those of a bit mask. */
Shader *create_shader(const IrProgram *program, unsigned wanted);
void execute(const Executor *executor, const IrProgram *program, unsigned wanted,
             const Stimulus *stimulus, Response *response);
void trace_all(const IrProgram *program, const Stimulus *stimulus, Response *response);

IrProgram *finish(IrBuilder *b);

static inline bool same_bits_or_nan(uint32_t a, uint32_t b)
{
    return a == b || (isnan(float_of(a)) && isnan(float_of(b)));
}

#endif
