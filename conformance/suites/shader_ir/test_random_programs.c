/* Random programs give the same bits from every executor, with the optimiser on and off. The
 * tracer, which runs them as written, says which bits. SHADER_SEEDS=N tries N for each of the
 * tests. */
#include "random_program.h"

enum { BATCHES = 4, USUAL_SEEDS = 60, ALL_OUTPUTS = (1 << OUTPUT_ROWS) - 1 };

typedef struct {
    uint32_t seed;
    unsigned features, wanted;
    Stimulus stimulus;
    Response expected;
} Case;

static uint32_t seed_count(void)
{
    const char *setting = getenv("SHADER_SEEDS");
    return setting ? strtoul(setting, NULL, 10) : USUAL_SEEDS;
}

/* Lane 0 of the response is lane `first` of what is expected. */
static void compare(const Case *c, const Response *response, int first, int count, const char *who)
{
    for (int lane = 0; lane < count; lane++) {
        const Response *expected = &c->expected;
        if (response->discarded.ints[lane] != expected->discarded.ints[first + lane] ||
            response->emitted[lane] != expected->emitted[first + lane])
            ck_abort_msg("seed %u, %s: lane %d discards or emits wrongly", c->seed, who,
                         first + lane);
        if (response->discarded.ints[lane] || c->features & WITH_EMISSIONS)
            continue;
        for (int slot = 0; slot < OUTPUT_ROWS; slot++) {
            uint32_t got = response->outputs[slot].ints[lane];
            uint32_t wanted =
                c->wanted >> slot & 1 ? expected->outputs[slot].ints[first + lane] : 0;
            if (slot % 2 ? !same_bits_or_nan(got, wanted) : got != wanted)
                ck_abort_msg("seed %u, %s: output %d of lane %d is %#x, not %#x", c->seed, who,
                             slot, first + lane, got, wanted);
        }
    }
}

static void check_executors(const Case *c, const IrProgram *program)
{
    const Executor *executors;
    for (int i = 0, count = list_executors(&executors); i < count; i++) {
        Response response;
        execute(&executors[i], program, c->wanted, &c->stimulus, &response);
        compare(c, &response, 0, c->stimulus.count, executors[i].name);
    }
}

static void check_without_optimizer(const Case *c)
{
    setenv("CHALKGL_OPTIMIZE", "0", 1);
    IrProgram *program = random_program(c->seed, c->features);
    unsetenv("CHALKGL_OPTIMIZE");
    check_executors(c, program);
    ir_program_destroy(program);
}

static void begin_case(Case *c, uint32_t seed, unsigned features)
{
    *c = (Case){.seed = seed, .features = features};
    c->wanted = (seed % 3 ? ALL_OUTPUTS : random_bits(&seed) & ALL_OUTPUTS) | 1;
    random_stimulus(c->seed, &c->stimulus);
}

TEST_LOOP(executors_agree_with_the_tracer, BATCHES)
{
    static const unsigned features[BATCHES] = {0, WITH_DISCARDS, WITH_SAMPLES | WITH_DISCARDS,
                                               WITH_SAMPLES | WITH_EMISSIONS};
    for (uint32_t i = 0; i < seed_count(); i++) {
        Case c;
        begin_case(&c, BATCHES * i + iteration, features[iteration]);
        IrProgram *program = random_program(c.seed, c.features);
        trace_all(program, &c.stimulus, &c.expected);
        check_executors(&c, program);
        ir_program_destroy(program);
        check_without_optimizer(&c);
    }
}

static void check_quad_alone(const Case *c, const IrProgram *program, const Executor *executor,
                             int first)
{
    Stimulus quad = c->stimulus;
    quad.count = 4;
    for (int i = 0; i < INPUT_ROWS; i++)
        memcpy(&quad.inputs[i], c->stimulus.inputs[i].ints + first, 4 * sizeof(int32_t));
    Response response;
    execute(executor, program, c->wanted, &quad, &response);
    compare(c, &response, first, 4, "a quad alone");
}

TEST_LOOP(derivatives_depend_only_on_the_quad, 2)
{
    const Executor *executors;
    list_executors(&executors);
    for (uint32_t i = 0; i < seed_count(); i++) {
        Case c;
        begin_case(&c, 2 * i + iteration,
                   WITH_DERIVATIVES | (iteration ? WITH_SAMPLES | WITH_DISCARDS : 0));
        c.stimulus.count = (int)round_up(c.stimulus.count, 4);
        IrProgram *program = random_program(c.seed, c.features);
        execute(&executors[0], program, ALL_OUTPUTS, &c.stimulus, &c.expected);
        check_executors(&c, program);
        for (int first = 0; first < c.stimulus.count; first += 12)
            check_quad_alone(&c, program, &executors[0], first);
        ir_program_destroy(program);
        check_without_optimizer(&c);
    }
}
