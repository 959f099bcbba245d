/* Finds how often a loop runs at most, by running just its constants. What happens inside its ifs,
 * blocks and inner loops counts as unknown. */
#include "shader/lowering.h"

enum {
    MOST_PASSES = 1025,
    MOST_STEPS = 1 << 18,
    WORK_FOR_GUESSES = 1 << 24,
    INNER_PASSES = 4, /* a guess, for the cost */
};

typedef struct {
    Lowering *l;
    uint32_t loop;
    Guess *variables;
} DryRun;

static Guess known_if_constant(const Lowering *l, const IrCode *code, IrValue value)
{
    Guess guess = {.stamp = l->stamp};
    guess.is_known = ir_constant_bits(code, value, &guess.bits);
    return guess;
}

static Guess value_guess(const DryRun *run, IrValue value)
{
    const Lowering *l = run->l;
    if (ir_at(l->source, value)->op == IR_CONSTANT)
        return known_if_constant(l, l->source, value);
    return value > run->loop ? l->guesses[value] : known_if_constant(l, l->code, l->values[value]);
}

static Guess guess_result(const DryRun *run, const IrInstruction *instruction)
{
    const Lowering *l = run->l;
    Guess unknown = {.stamp = l->stamp};
    if (instruction->op == IR_LOAD) {
        uint32_t number = instruction->number;
        if (instruction->operands[0] || l->arrays[l->program->owners.items[number]].is_in_rows)
            return unknown;
        Guess held = run->variables[number];
        return held.stamp == l->stamp ? held
                                      : known_if_constant(l, l->code, l->variables[number].value);
    }
    if (!ir_is_arithmetic(instruction->op))
        return unknown;
    uint32_t bits[3] = {0};
    for (int i = 0; i < ir_ops[instruction->op].operand_count; i++) {
        Guess operand = value_guess(run, instruction->operands[i]);
        if (!operand.is_known)
            return unknown;
        bits[i] = operand.bits;
    }
    return (Guess){l->stamp, ir_evaluate(instruction->op, bits[0], bits[1], bits[2]), true};
}

static void set_variables(const DryRun *run, uint32_t first, uint32_t count, Guess guess)
{
    for (uint32_t i = 0; i < count; i++)
        run->variables[first + i] = guess;
    run->l->work += count;
}

typedef enum { PASS_UNTESTED, PASS_GOES_ON, PASS_IS_LAST } PassOutcome;

static PassOutcome run_pass(const DryRun *run, Trips *trips)
{
    Lowering *l = run->l;
    PassOutcome outcome = PASS_UNTESTED;
    const Guess unknown = {.stamp = l->stamp};
    uint32_t end = ir_at(l->source, run->loop)->number, nested_until = 0;
    l->work += end - run->loop;
    for (uint32_t i = run->loop + 1; i < end; i++) {
        const IrInstruction *instruction = ir_at(l->source, i);
        bool is_nested = i <= nested_until;
        int op = instruction->op;
        if (op == IR_STORE) {
            bool is_sure = !is_nested && !instruction->operands[0];
            set_variables(run, instruction->number, instruction->limit + 1,
                          is_sure ? value_guess(run, instruction->operands[1]) : unknown);
        } else if (op == IR_DECLARE) {
            const IrArray *array = &l->program->arrays.items[instruction->number];
            set_variables(run, array->first, array->count, unknown);
        } else if (op == IR_LEAVE && instruction->number <= run->loop) {
            Guess leaves = is_nested ? unknown : value_guess(run, instruction->operands[0]);
            if (leaves.is_known && leaves.bits) {
                trips->exit = i;
                return PASS_IS_LAST;
            }
            trips->may_end_early |= !leaves.is_known;
            outcome = leaves.is_known ? PASS_GOES_ON : outcome;
        } else if (!is_nested) {
            if (op == IR_IF || op == IR_BLOCK || op == IR_LOOP)
                nested_until = instruction->number;
            l->guesses[i] = guess_result(run, instruction);
        }
    }
    return outcome;
}

static void weigh_body(const IrCode *source, uint32_t loop, Trips *trips)
{
    uint32_t inner_until = 0;
    for (uint32_t i = loop + 1; i < ir_at(source, loop)->number; i++) {
        const IrInstruction *instruction = ir_at(source, i);
        int op = instruction->op;
        if (op == IR_LOOP && i > inner_until)
            inner_until = instruction->number;
        trips->cost += (ir_ops[op].cost > 0) * (i < inner_until ? INNER_PASSES : 1);
        trips->indexes_or_samples |=
            op == IR_SAMPLE || op == IR_EMIT ||
            ((op == IR_LOAD || op == IR_STORE || op == IR_UNIFORM_AT) && instruction->operands[0]);
    }
}

Trips count_trips(Lowering *l, uint32_t loop)
{
    Trips trips = {0};
    uint32_t instructions = l->source->instructions.count;
    if (!l->guesses)
        l->guesses =
            ir_zeroed(instructions + l->program->owners.count, sizeof(Guess), &l->code->status);
    if (!l->guesses)
        return trips;
    DryRun run = {l, loop, l->guesses + instructions};
    uint64_t most_work = l->work + MOST_STEPS;
    l->stamp++;
    for (uint32_t pass = 1; pass <= MOST_PASSES; pass++) {
        if (l->work > most_work || l->work > WORK_FOR_GUESSES)
            break;
        PassOutcome outcome = run_pass(&run, &trips);
        if (outcome == PASS_IS_LAST) {
            trips.passes = pass;
            weigh_body(l->source, loop, &trips);
        }
        if (outcome != PASS_GOES_ON)
            break;
    }
    return trips;
}
