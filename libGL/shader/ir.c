/* Appends instructions, and finds the ones that are there already. */
#include "shader/ir.h"

#include <string.h>

#define ARITHMETIC_ROW(name, operands, cost, commutes)                                             \
    [IR_##name] = {#name, operands, cost, IN_BOTH | IS_PURE, commutes},
#define STATEMENT_ROW(name, operands, cost, kind)                                                  \
    [IR_##name] = {#name, operands, cost, kind, false},

const IrOpInfo ir_ops[IR_OP_COUNT] = {IR_ARITHMETIC(ARITHMETIC_ROW) IR_STATEMENTS(STATEMENT_ROW)};

enum { FIRST_TABLE_SIZE = 512, FIRST_INSTRUCTIONS = 256 };

bool ir_code_init(IrCode *code)
{
    *code = (IrCode){0};
    return LIST_RESERVE(code->instructions, FIRST_INSTRUCTIONS, &code->status) &&
           LIST_ADD(code->instructions, &code->status, (IrInstruction){.op = IR_NOTHING});
}

void ir_code_seal(IrCode *code)
{
    free(code->known);
    code->known = NULL;
    code->known_count = code->known_size = 0;
}

void ir_code_free(IrCode *code)
{
    free(code->known);
    free(code->instructions.items);
    free(code->lookups.items);
    *code = (IrCode){0};
}

static bool is_uniform(const IrCode *code, const IrInstruction *instruction)
{
    int op = instruction->op;
    if (op == IR_CONSTANT || op == IR_UNIFORM)
        return true;
    if (op == IR_COPY || !(ir_is_arithmetic(op) || op == IR_UNIFORM_AT))
        return false;
    for (int i = 0; i < ir_ops[op].operand_count; i++)
        if (!ir_at(code, instruction->operands[i])->is_uniform)
            return false;
    return true;
}

IrValue ir_append(IrCode *code, IrInstruction instruction)
{
    if (code->instructions.count >= IR_MAX_INSTRUCTIONS)
        ir_fail(&code->status, IR_TOO_LARGE);
    instruction.line = code->line;
    instruction.is_uniform = is_uniform(code, &instruction);
    if (code->status != IR_OK || !LIST_ADD(code->instructions, &code->status, instruction))
        return IR_NONE;
    code->cost += instruction.is_uniform ? 0 : ir_ops[instruction.op].cost;
    return code->instructions.count - 1;
}

static uint32_t mix(uint32_t hash, uint32_t word)
{
    hash = (hash ^ word) * 0x9e3779b1;
    return hash ^ hash >> 15;
}

static uint32_t hash_of(const IrCode *code, const IrInstruction *instruction)
{
    if (instruction->op == IR_SAMPLE) {
        const IrLookup *lookup = &code->lookups.items[instruction->number];
        uint32_t hash = lookup->sampler + 256u * (lookup->offset[0] + 256u * lookup->offset[1]);
        for (int i = 0; i < LOOKUP_OPERANDS; i++)
            hash = mix(hash, lookup->operands[i]);
        return hash;
    }
    const IrValue *operands = instruction->operands;
    uint32_t hash = mix(instruction->op + 256 * instruction->space, instruction->number);
    return mix(mix(hash, operands[0]), operands[1] + 0x10001 * operands[2]);
}

static bool are_equal(const IrCode *code, const IrInstruction *a, const IrInstruction *b)
{
    if (a->op != b->op)
        return false;
    const IrLookup *lookups = code->lookups.items;
    if (a->op == IR_SAMPLE)
        return memcmp(&lookups[a->number], &lookups[b->number], sizeof *lookups) == 0;
    return memcmp(a->operands, b->operands, sizeof a->operands) == 0 && a->number == b->number &&
           a->space == b->space && a->limit == b->limit;
}

static IrValue *entry_for(const IrCode *code, const IrInstruction *instruction)
{
    for (uint32_t i = hash_of(code, instruction);; i++) {
        IrValue *entry = &code->known[i & (code->known_size - 1)];
        if (!*entry || are_equal(code, ir_at(code, *entry), instruction))
            return entry;
    }
}

static bool grow_table(IrCode *code)
{
    uint32_t old_size = code->known_size, size = old_size ? 4 * old_size : FIRST_TABLE_SIZE;
    IrValue *old = code->known, *table = ir_zeroed(size, sizeof *table, &code->status);
    if (!table)
        return false;
    code->known = table;
    code->known_size = size;
    for (uint32_t i = 0; i < old_size; i++)
        if (old[i])
            *entry_for(code, ir_at(code, old[i])) = old[i];
    free(old);
    return true;
}

/* Work that a branch did, and that is wanted again, is done once before that branch instead. */
static bool lift(IrCode *code, IrInstruction *hidden)
{
    const IrValue *operands = hidden->operands;
    if (!ir_is_arithmetic(hidden->op) || ir_at(code, operands[0])->is_hidden ||
        ir_at(code, operands[1])->is_hidden || ir_at(code, operands[2])->is_hidden)
        return false;
    hidden->is_hidden = false;
    hidden->wanted_at = code->instructions.count;
    return true;
}

IrValue ir_share(IrCode *code, IrInstruction instruction)
{
    if (!code->simplifies && !ir_is_leaf(instruction.op))
        return ir_append(code, instruction);
    if (2 * code->known_count >= code->known_size && !grow_table(code))
        return IR_NONE;
    IrValue *entry = entry_for(code, &instruction);
    if (*entry && (!ir_at(code, *entry)->is_hidden || lift(code, ir_at(code, *entry))))
        return *entry;
    code->known_count += !*entry;
    return *entry = ir_append(code, instruction);
}

IrValue ir_constant(IrCode *code, uint32_t bits)
{
    return ir_share(code, (IrInstruction){.op = IR_CONSTANT, .number = bits});
}

IrValue ir_look_up(IrCode *code, const IrLookup *lookup)
{
    uint32_t number = code->lookups.count, end = code->instructions.count;
    if (!LIST_ADD(code->lookups, &code->status, *lookup))
        return IR_NONE;
    IrValue sample = ir_share(code, (IrInstruction){.op = IR_SAMPLE, .number = number});
    if (sample < end)
        code->lookups.count--;
    else
        for (uint32_t i = 0; i < 4; i++)
            ir_append(code, (IrInstruction){.op = IR_RESULT, .operands = {sample}, .number = i});
    return code->status == IR_OK ? sample : IR_NONE;
}

bool ir_setting_is_on(const char *name)
{
    const char *value = getenv(name);
    return !value || strcmp(value, "0") != 0;
}
