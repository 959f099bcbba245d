#include "executors.h"

#include "emulator.h"
#include "shader/code.h"
#include "trace.h"

#include <sys/mman.h>

/* Stands in for the sampler: a function of all that the request holds. */
static void sample_lanes(size_t sampler, const SampleRequest *request, int first, int end)
{
    for (int lane = first; lane < end; lane++) {
        const float *s = request->coords[0]->floats;
        float value = s[lane] * (float)(sampler + 1) + (float)request->offset[1];
        value += request->coords[1] ? request->coords[1]->floats[lane] * 0.5f : 0;
        value += request->level ? request->level->floats[lane] : 0;
        value += request->gradients[1][0] ? request->gradients[1][0]->floats[lane] : 0;
        if (request->method == SAMPLE_BY_QUADS)
            value += s[lane | 3] - s[lane & ~3];
        for (int i = 0; i < 4; i++)
            if (request->results[i])
                request->results[i]->floats[lane] = value + (float)i;
    }
}

static const char samplers[2];

#define STAND_IN(set)                                                                              \
    void run_shader_##set(const ShaderCall *call, Wave *wave);                                     \
    void sample_wave_##set(const Sampler *sampler, const SampleRequest *request);                  \
    void sample_wave_##set(const Sampler *sampler, const SampleRequest *request)                   \
    {                                                                                              \
        sample_lanes((const char *)sampler - samplers, request, request->first, request->end);     \
    }

#ifdef HAVE_X86_KERNELS
STAND_IN(sse2)
STAND_IN(avx2)
STAND_IN(avx512)
#else
STAND_IN(portable)
#endif

int list_executors(const Executor **executors)
{
#ifdef HAVE_X86_KERNELS
    static const Executor all[] = {
        {"the SSE2 interpreter", run_shader_sse2, false, 0},
        {"the AVX2 interpreter", run_shader_avx2, false, 0},
        {"AVX2 code", run_shader_avx2, true, 0},
#ifdef HAVE_ZYDIS
        {"emulated AVX2 code", run_shader_avx2, false, 8},
        {"emulated AVX-512 code", run_shader_avx2, false, 16},
#endif
        {"the AVX-512 interpreter", run_shader_avx512, false, 0},
        {"AVX-512 code", run_shader_avx512, true, 0},
    };
    *executors = all;
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw"))
        return COUNT_OF(all);
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") ? COUNT_OF(all) - 2 : 1;
#else
    static const Executor portable = {"the portable interpreter", run_shader_portable, false, 0};
    *executors = &portable;
    return 1;
#endif
}

/* `size` bytes of changing rubbish, which by chance either start or end at a guard page. */
static void *guarded(int area, size_t size)
{
    enum { GUARD_SIZE = 1 << 20 };
    static char *starts[AREA_COUNT];
    static uint32_t seed;
    if (!starts[area]) {
        char *pages = mmap(NULL, SHADER_SCRATCH_SIZE + 2 * GUARD_SIZE, PROT_NONE,
                           MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        ck_assert(pages != MAP_FAILED);
        starts[area] = pages + GUARD_SIZE;
        ck_assert_int_eq(mprotect(starts[area], SHADER_SCRATCH_SIZE, PROT_READ | PROT_WRITE), 0);
    }
    uint32_t bits = random_bits(&seed);
    return memset(starts[area] + (bits >> 31 ? SHADER_SCRATCH_SIZE - size : 0), (uint8_t)bits,
                  size);
}

static void note_emission(uint32_t *hash, uint32_t first_output, bool ends)
{
    *hash = *hash * 31 + (ends ? 7 : first_output + 1);
}

static Response *current;

static void note_emissions(const Wave *wave, const WaveRow *active, bool ends)
{
    for (int lane = 0; lane < wave->count; lane++)
        if (active->ints[lane])
            note_emission(&current->emitted[lane], wave->outputs[0].ints[lane], ends);
}

static void emit_vertex(Wave *wave, const WaveRow *active)
{
    note_emissions(wave, active, false);
}

static void end_primitive(Wave *wave, const WaveRow *active)
{
    note_emissions(wave, active, true);
}

Shader *create_shader(const IrProgram *program, unsigned wanted)
{
    Shader *shader = shader_create(program, &(SlotSet){{wanted}});
    if (!shader || ir_find_fault(&shader->code->ir, IN_MASKED))
        ck_abort_msg("the optimised IR is missing or breaks a rule");
    return shader;
}

void execute(const Executor *executor, const IrProgram *program, unsigned wanted,
             const Stimulus *stimulus, Response *response)
{
    Shader *shader = create_shader(program, wanted);
    ShaderCode *code = shader->code;
    code->is_tried = !executor->generates;
#ifdef HAVE_ZYDIS
    if (executor->emulated_lanes)
        emulate_generated_code(code, executor->emulated_lanes);
#endif
    void *constants = guarded(AREA_CONSTANTS, shader->traits.constants_size);
    void *uniforms = guarded(AREA_LITERALS, sizeof stimulus->uniforms);
    memcpy(uniforms, stimulus->uniforms, sizeof stimulus->uniforms);
    shader_prepare(shader, (UniformSpace[]){{uniforms, sizeof stimulus->uniforms}, {0}}, constants);

    WaveRow *inputs = guarded(AREA_INPUTS, sizeof stimulus->inputs);
    for (int i = 0; i < INPUT_ROWS; i++)
        memcpy(&inputs[i], &stimulus->inputs[i], 4 * (size_t)stimulus->count);
    size_t scratch_size =
        code->row_count * sizeof(WaveRow) + (code->row_count - code->array_rows) * SPILL_SIZE;
    Wave wave = {stimulus->count,
                 inputs,
                 NULL,
                 guarded(AREA_OUTPUTS, sizeof response->outputs),
                 guarded(AREA_DISCARDED, sizeof response->discarded),
                 guarded(AREA_SCRATCH, scratch_size),
                 NULL,
                 emit_vertex,
                 end_primitive};
    current = memset(response, 0, sizeof *response);
    memset(wave.outputs, 0, sizeof response->outputs);
    *wave.discarded = response->discarded;
    const Sampler *const both[] = {(const Sampler *)&samplers[0], (const Sampler *)&samplers[1]};
    executor->run(&(ShaderCall){shader, constants, both}, &wave);
    memcpy(response->outputs, wave.outputs, sizeof response->outputs);
    response->discarded = *wave.discarded;
    shader_destroy(shader);
}

typedef struct {
    Trace trace;
    uint32_t *emitted;
} QuadTrace;

static void sample_quad(Trace *trace, int sampler, const SampleRequest *request)
{
    (void)trace;
    sample_lanes(sampler, request, 0, TRACED_LANES);
}

static bool observe_emissions(Trace *trace, const TraceEvent *event)
{
    bool ends = event->kind == TRACE_END_PRIMITIVE;
    for (int lane = 0; lane < TRACED_LANES && (ends || event->kind == TRACE_EMIT); lane++)
        if (event->lanes >> lane & 1)
            note_emission(((QuadTrace *)trace)->emitted + lane, trace->outputs[0][lane], ends);
    return true;
}

void trace_all(const IrProgram *program, const Stimulus *stimulus, Response *response)
{
    const UniformSpace spaces[] = {{stimulus->uniforms, sizeof stimulus->uniforms}, {0}};
    memset(response, 0, sizeof *response);
    for (int first = 0; first < stimulus->count; first += TRACED_LANES) {
        WaveRow inputs[INPUT_ROWS];
        for (int i = 0; i < INPUT_ROWS; i++)
            memcpy(&inputs[i], stimulus->inputs[i].ints + first, 4 * (size_t)TRACED_LANES);
        QuadTrace quad = {{15, inputs, spaces, sample_quad, observe_emissions, {{0}}, 0},
                          response->emitted + first};
        if (!shader_trace(program, &quad.trace))
            ck_abort_msg("out of memory");
        for (int i = 0; i < OUTPUT_ROWS; i++)
            memcpy(response->outputs[i].ints + first, quad.trace.outputs[i],
                   4 * (size_t)TRACED_LANES);
        for (int lane = 0; lane < TRACED_LANES; lane++)
            response->discarded.ints[first + lane] = -(int)(quad.trace.discarded >> lane & 1);
    }
}

IrProgram *finish(IrBuilder *b)
{
    IrStatus status;
    IrProgram *program = ir_finish(b, &status);
    if (!program)
        ck_abort_msg("%s", ir_status_text(status));
    else if (ir_find_fault(&program->source, IN_SOURCE) ||
             ir_find_fault(&program->masked, IN_MASKED))
        ck_abort_msg("the IR breaks a rule; CHALKGL_PRINT_IR=1 shows it");
    return program;
}
