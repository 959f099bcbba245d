/* When code is generated, and what its pages allow. */
#include "executors.h"
#include "shader/generate.h"

#include <errno.h>
#include <seccomp.h>
#include <sys/mman.h>

static IrProgram *doubling(void)
{
    IrBuilder *b = ir_builder_create();
    ir_output(b, 0, ir_binary(b, IR_IADD, ir_input(b, 0), ir_input(b, 0)));
    return finish(b);
}

static bool generates(void)
{
    IrProgram *program = doubling();
    Shader *shader = create_shader(program, 1);
    shader_try_generating(shader->code, 8);
    bool has_code = shader->code->current_steps != shader->code->steps.items;
    shader_destroy(shader);
    ir_program_destroy(program);
    return has_code;
}

/* In this test's own process, from now on. */
static void refuse_protection(unsigned protection)
{
    scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW);
    const int calls[] = {SCMP_SYS(mmap), SCMP_SYS(mprotect)};
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        seccomp_rule_add(filter, SCMP_ACT_ERRNO(EACCES), calls[i], 1,
                         SCMP_A2(SCMP_CMP_MASKED_EQ, protection, protection));
    ck_assert_int_eq(seccomp_load(filter), 0);
    seccomp_release(filter);
}

TEST(the_environment_can_choose_the_interpreter)
{
    setenv("CHALKGL_JIT", "0", 1);
    ck_assert(!generates());
    unsetenv("CHALKGL_JIT");
    ck_assert(generates());
}

TEST(pages_are_never_writable_and_executable)
{
    unsetenv("CHALKGL_JIT");
    refuse_protection(PROT_WRITE | PROT_EXEC);
    ck_assert(generates());
}

TEST(the_interpreter_runs_where_executable_memory_is_refused)
{
    unsetenv("CHALKGL_JIT");
    refuse_protection(PROT_EXEC);
    ck_assert(!generates());
    IrProgram *program = doubling();
    const Executor *executors;
    for (int i = 0, count = list_executors(&executors); i < count; i++) {
        Response response;
        execute(&executors[i], program, 1, &(Stimulus){.inputs[0].ints = {21}, .count = 1},
                &response);
        ck_assert_int_eq(response.outputs[0].ints[0], 42);
    }
    ir_program_destroy(program);
}
