/* What we define where GLSL does not, the limits, and what the optimiser must achieve. */
#include "executors.h"
#include "shader/code.h"

enum { COUNT = 40 };

/* Input 0 is the lane's number, input 1 its square as a float, and uniform i is 100 + i. */
static Stimulus counting(void)
{
    Stimulus stimulus = {.count = COUNT};
    for (int lane = 0; lane < COUNT; lane++) {
        stimulus.inputs[0].ints[lane] = lane;
        stimulus.inputs[1].floats[lane] = (float)(lane * lane);
    }
    for (int i = 0; i < UNIFORM_WORDS; i++)
        stimulus.uniforms[i] = 100 + i;
    return stimulus;
}

static void expect_output(IrBuilder *b, int (*expected)(int lane), bool is_long)
{
    IrProgram *program = finish(b);
    Stimulus stimulus = counting();
    const Executor *executors;
    for (int i = 0, count = list_executors(&executors); i < count; i++) {
        if (is_long && executors[i].emulated_lanes)
            continue;
        Response response;
        execute(&executors[i], program, 1, &stimulus, &response);
        for (int lane = 0; lane < COUNT; lane++)
            if (!response.discarded.ints[lane] && response.outputs[0].ints[lane] != expected(lane))
                ck_abort_msg("%s gives %d in lane %d", executors[i].name,
                             response.outputs[0].ints[lane], lane);
    }
    ir_program_destroy(program);
}

static void increment(IrBuilder *b, IrVariable variable)
{
    ir_store(b, variable, ir_binary(b, IR_IADD, ir_load(b, variable), ir_int(b, 1)));
}

static int whole_allowance(int lane)
{
    (void)lane;
    return IR_MAX_ITERATIONS;
}

TEST_LOOP(endless_loops_share_one_bound, 2)
{
    IrBuilder *b = ir_builder_create();
    for (int depth = 0; depth < (iteration ? 5 : 1); depth++)
        ir_begin_loop(b);
    increment(b, ir_output_variable(0));
    expect_output(b, whole_allowance, true);
}

static int rest_of_allowance(int lane)
{
    return IR_MAX_ITERATIONS - lane;
}

TEST(the_bound_counts_for_each_invocation)
{
    IrBuilder *b = ir_builder_create();
    IrVariable i = ir_variables(b, 1, "i");
    IrLabel first = ir_begin_loop(b);
    ir_leave_if(b, first, ir_binary(b, IR_IGE, ir_load(b, i), ir_input(b, 0)));
    increment(b, i);
    ir_end(b);
    ir_begin_loop(b);
    increment(b, ir_output_variable(0));
    expect_output(b, rest_of_allowance, true);
}

static int clamped_element(int lane)
{
    return 1000 * (100 + clamp_int(lane - 5, 0, 19)) + (lane >= 24 ? lane : 0);
}

TEST(indices_are_clamped_and_arrays_start_at_zero)
{
    IrBuilder *b = ir_builder_create();
    IrValue lane = ir_input(b, 0);
    IrIndex index = ir_index(b, (IrIndex){0}, ir_binary(b, IR_ISUB, lane, ir_int(b, 5)), 20, 1);
    IrVariable array = ir_variables(b, 20, "array");
    ir_store_indexed(b, array, index, lane);
    IrValue uniform = ir_binary(b, IR_IMUL, ir_uniform_indexed(b, 0, 0, index), ir_int(b, 1000));
    IrValue beyond = ir_uniform_indexed(b, 0, UNIFORM_WORDS, index);
    ir_output(
        b, 0,
        ir_binary(b, IR_IADD, ir_binary(b, IR_IADD, uniform, beyond), ir_load(b, array + 19)));
    expect_output(b, clamped_element, false);
}

static int slope_of_squares(int lane)
{
    int left = lane & ~1;
    return lane % 4 == 1 ? 2 * ((left + 1) * (left + 1) - left * left) : 0;
}

TEST(idle_and_discarded_lanes_help_with_derivatives)
{
    IrBuilder *b = ir_builder_create();
    IrValue corner = ir_binary(b, IR_AND, ir_input(b, 0), ir_int(b, 3));
    ir_discard_if(b, ir_binary(b, IR_IEQ, corner, ir_int(b, 0)));
    ir_begin_if(b, ir_binary(b, IR_IEQ, corner, ir_int(b, 1)));
    IrVariable twice = ir_variables(b, 1, "twice");
    ir_begin_if(b, ir_binary(b, IR_IGT, ir_uniform(b, 0, 0), ir_int(b, 0)));
    ir_store(b, twice, ir_binary(b, IR_FMUL, ir_input(b, 1), ir_float(b, 2)));
    ir_end(b);
    ir_output(b, 0, ir_unary(b, IR_F2I, ir_unary(b, IR_DDX, ir_load(b, twice))));
    expect_output(b, slope_of_squares, false);
}

static int count_lane_work(const Shader *shader, int op)
{
    int count = 0;
    for (uint32_t i = 0; i < shader->code->ir.instructions.count; i++)
        count += ir_at(&shader->code->ir, i)->op == op && !ir_at(&shader->code->ir, i)->is_uniform;
    return count;
}

/* for (i = 0; i < 3; i++) out0 += sqrt(u[i]) * (in1 / in3) + in1 / in3; out1 = in5; */
TEST_LOOP(the_optimiser_unrolls_hoists_shares_and_drops, 2)
{
    setenv("CHALKGL_OPTIMIZE", iteration ? "0" : "1", 1);
    IrBuilder *b = ir_builder_create();
    IrVariable i = ir_variables(b, 1, "i");
    IrLabel loop = ir_begin_loop(b);
    ir_leave_if(b, loop, ir_binary(b, IR_IGE, ir_load(b, i), ir_int(b, 3)));
    IrValue u = ir_uniform_indexed(b, 0, 0, ir_index(b, (IrIndex){0}, ir_load(b, i), 3, 1));
    IrValue term = ir_binary(b, IR_FMUL, ir_unary(b, IR_SQRT, u),
                             ir_binary(b, IR_FDIV, ir_input(b, 1), ir_input(b, 3)));
    term = ir_binary(b, IR_FADD, term, ir_binary(b, IR_FDIV, ir_input(b, 1), ir_input(b, 3)));
    ir_output(b, 0, ir_binary(b, IR_FADD, ir_load(b, ir_output_variable(0)), term));
    increment(b, i);
    ir_end(b);
    ir_output(b, 1, ir_input(b, 5));
    IrProgram *program = finish(b);
    unsetenv("CHALKGL_OPTIMIZE");
    Shader *shader = create_shader(program, 1);
    ck_assert_int_eq(count_lane_work(shader, IR_LOOP), iteration);
    ck_assert_int_eq(count_lane_work(shader, IR_SQRT), iteration);
    ck_assert_int_eq(count_lane_work(shader, IR_FDIV), 1 + iteration);
    ck_assert_uint_eq(shader->traits.inputs.words[0], 1 << 1 | 1 << 3);
    ck_assert_uint_eq(shader->traits.outputs.words[0], 1);
    shader_destroy(shader);
    ir_program_destroy(program);
}

static void expect_failure(IrBuilder *b, IrStatus expected)
{
    IrStatus status;
    ir_output(b, 0, ir_unary(b, IR_SIN, ir_load(b, ir_variables(b, 1, "after"))));
    ck_assert_ptr_null(ir_finish(b, &status));
    ck_assert_int_eq(status, expected);
}

TEST(limits_fail_cleanly)
{
    IrBuilder *b = ir_builder_create();
    for (int depth = 0; depth <= IR_MAX_NESTING; depth++)
        ir_begin_if(b, ir_input(b, 0));
    expect_failure(b, IR_TOO_DEEP);

    b = ir_builder_create();
    IrValue value = ir_input(b, 1);
    for (int i = 0; i < IR_MAX_INSTRUCTIONS; i++)
        value = ir_binary(b, IR_FMUL, value, value);
    expect_failure(b, IR_TOO_LARGE);

    b = ir_builder_create();
    ir_variables(b, IR_MAX_VARIABLES, "huge");
    expect_failure(b, IR_TOO_LARGE);

    b = ir_builder_create();
    IrIndex index = ir_index(b, (IrIndex){0}, ir_input(b, 0), IR_MAX_INDEXED + 1, 1);
    ir_store_indexed(b, ir_variables(b, IR_MAX_INDEXED + 1, "large"), index, ir_input(b, 0));
    expect_failure(b, IR_TOO_MANY_INDEXED);
}

static int own_number(int lane)
{
    return lane;
}

TEST(the_deepest_nesting_works)
{
    IrBuilder *b = ir_builder_create();
    IrLabel function = ir_begin_block(b);
    for (int depth = 1; depth < IR_MAX_NESTING; depth++) {
        ir_leave_if(b, function, ir_binary(b, IR_ILT, ir_input(b, 0), ir_int(b, depth)));
        ir_begin_if(b, ir_binary(b, IR_INE, ir_uniform(b, 0, depth % 8), ir_int(b, depth + 200)));
        increment(b, ir_output_variable(0));
    }
    expect_output(b, own_number, false);
}
