/* Lists IR for people: CHALKGL_PRINT_IR=1 shows each shader at each step. */
#include "shader/evaluate.h"

static void print_details(const IrCode *code, const IrInstruction *instruction, FILE *file)
{
    uint32_t number = instruction->number;
    if (instruction->op == IR_CONSTANT) {
        fprintf(file, " 0x%x (%g)", number, float_of(number));
    } else if (instruction->op == IR_SAMPLE) {
        const IrLookup *lookup = &code->lookups.items[number];
        fprintf(file, " sampler %d method %d offset %d %d %d", lookup->sampler, lookup->method,
                lookup->offset[0], lookup->offset[1], lookup->offset[2]);
    } else if (!ir_is_arithmetic(instruction->op)) {
        if (instruction->op == IR_UNIFORM || instruction->op == IR_UNIFORM_AT)
            fprintf(file, " space %d", instruction->space);
        fprintf(file, " #%u", number);
        if (instruction->limit)
            fprintf(file, " limit %u", instruction->limit);
    }
}

void ir_print(const IrCode *code, FILE *file)
{
    int depth = 0;
    for (IrValue i = 1; i < code->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(code, i);
        int op = instruction->op;
        if (op == IR_NOTHING)
            continue;
        depth -= op == IR_END || op == IR_ELSE || op == IR_RESUME || op == IR_REPEAT;
        fprintf(file, "%6u%c %*s%s", i, instruction->is_uniform ? 'u' : ' ', 2 * depth, "",
                ir_ops[op].name);
        depth += op == IR_IF || op == IR_ELSE || op == IR_BLOCK || op == IR_LOOP || op == IR_SKIP;
        IrOperands operands = ir_operands(code, i);
        for (int k = 0; k < operands.count; k++)
            if (operands.values[k])
                fprintf(file, " %%%u", operands.values[k]);
        print_details(code, instruction, file);
        fprintf(file, "\t; line %d\n", instruction->line);
    }
}

void ir_show(const IrCode *code, int form, const char *title)
{
    const char *setting = getenv("CHALKGL_PRINT_IR");
    if (!setting || strcmp(setting, "1") != 0)
        return;
    fprintf(stderr, "chalkgl: a shader, %s:\n", title);
    ir_print(code, stderr);
    IrValue fault = ir_find_fault(code, form);
    if (fault)
        fprintf(stderr, "chalkgl: instruction %u breaks a rule of the IR.\n", fault);
}
