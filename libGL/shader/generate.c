/* Chooses what becomes machine code. Sampling, emitting, and arrays whose index differs between
 * lanes are quickest for a whole wave at once, so they stay the interpreter's steps, with the
 * branches and loops round them. Each stretch between them becomes one function. */
#include "shader/generate.h"

#include <string.h>
#include <sys/mman.h>

enum { MOST_ROUNDS = 8, LONGEST_REGION = 640 };

typedef struct {
    bool varies; /* between the lanes of a vector */
    bool is_interpreted;
} Kind;

static bool may_vary(const IrCode *ir, const Kind *kinds, IrValue value)
{
    const IrInstruction *instruction = ir_at(ir, value);
    int op = instruction->op;
    if (op == IR_INPUT || op == IR_LIVE || op == IR_RESULT || op == IR_LOAD_ROW)
        return true;
    const IrValue *operands = instruction->operands;
    return kinds[operands[0]].varies || kinds[operands[1]].varies || kinds[operands[2]].varies;
}

/* A phi varies if its next value does, so this goes round until nothing changes. */
static void find_what_varies(const IrCode *ir, Kind *kinds)
{
    bool has_changed = true;
    for (int round = 0; has_changed; round++) {
        has_changed = false;
        for (IrValue i = 1; i < ir->instructions.count; i++) {
            const IrInstruction *instruction = ir_at(ir, i);
            kinds[i].varies |=
                may_vary(ir, kinds, i) || (instruction->op == IR_PHI && round == MOST_ROUNDS);
            if (instruction->op == IR_NEXT && kinds[i].varies && !kinds[instruction->number].varies)
                kinds[instruction->number].varies = has_changed = true;
        }
    }
}

static bool needs_interpreter(const IrInstruction *instruction, const Kind *kinds)
{
    switch (instruction->op) {
    case IR_SAMPLE:
    case IR_RESULT:
    case IR_EMIT:
    case IR_LIVE:
    case IR_ZERO_ROWS: return true;
    case IR_UNIFORM_AT:
    case IR_LOAD_ROW:
    case IR_STORE_ROW: return kinds[instruction->operands[0]].varies;
    default: return false;
    }
}

static void find_what_is_interpreted(const IrCode *ir, Kind *kinds)
{
    IrValue nearest = UINT32_MAX;
    for (IrValue i = ir->instructions.count - 1; i > 0; i--) {
        const IrInstruction *instruction = ir_at(ir, i);
        IrValue end = instruction->number;
        if (needs_interpreter(instruction, kinds)) {
            kinds[nearest = i].is_interpreted = true;
        } else if ((instruction->op == IR_SKIP || instruction->op == IR_LOOP) && nearest < end) {
            kinds[i].is_interpreted = kinds[end].is_interpreted = true;
            while (instruction->op == IR_LOOP && ir_at(ir, end)->op != IR_EXIT)
                kinds[--end].is_interpreted = true;
        }
    }
}

/* Long code is cut between its branches, so that each piece stays in the CPU's cache of decoded
 * instructions for the whole wave. */
static Region region_from(const IrCode *ir, const Kind *kinds, IrValue first)
{
    IrValue end = first;
    for (int length = 0; end < ir->instructions.count && !kinds[end].is_interpreted; end++) {
        const IrInstruction *instruction = ir_at(ir, end);
        if (instruction->is_uniform)
            continue;
        if (length++ >= LONGEST_REGION && instruction->op != IR_UNIFORM_AT)
            break;
        if (instruction->op == IR_SKIP || instruction->op == IR_LOOP) {
            length += (int)(instruction->number - end);
            end = instruction->number;
        }
    }
    return (Region){first, end};
}

static void generate_regions(const ShaderCode *code, const Kind *kinds, X86Generator *generator,
                             Step *steps)
{
    uint32_t count = code->ir.instructions.count;
    memcpy(steps, code->steps.items, code->steps.count * sizeof *steps);
    for (IrValue next = 1; next < count;) {
        Region region = region_from(&code->ir, kinds, next);
        next = region.end > next ? region.end : next + 1;
        uint32_t first = code->values[region.first].step, end = code->values[region.end].step;
        if (first < end)
            steps[first] = (Step){.action = STEP_NATIVE * FORMS,
                                  .number = end,
                                  .limit = x86_generate(generator, region)};
    }
}

/* The pages are written, and only then made executable and read-only. */
static bool install(const X86Code *out, NativeCode *native)
{
    size_t size = out->bytes.count;
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED)
        return false;
    native->machine_code = memcpy(pages, out->bytes.items, size);
    native->size = size;
    return mprotect(pages, size, PROT_READ | PROT_EXEC) == 0;
}

bool generate_native_code(const ShaderCode *code, int lanes, NativeCode *native)
{
    X86Code out = {.is_wide = lanes == 16};
    Kind *kinds = ir_zeroed(code->ir.instructions.count, sizeof *kinds, &out.status);
    native->steps = ir_zeroed(code->steps.count, sizeof(Step), &out.status);
    X86Generator *generator = x86_generator_create(code, &out);
    if (generator) {
        find_what_varies(&code->ir, kinds);
        find_what_is_interpreted(&code->ir, kinds);
        generate_regions(code, kinds, generator, native->steps);
    }
    bool works = out.status == IR_OK && out.bytes.count > 0 && install(&out, native);
    x86_generator_destroy(generator);
    free(kinds);
    free(out.bytes.items);
    if (!works)
        native_code_free(native);
    return works;
}

void native_code_free(NativeCode *native)
{
    if (native->machine_code)
        munmap(native->machine_code, native->size);
    free(native->steps);
    *native = (NativeCode){0};
}
