/* The work that depends only on uniforms. It runs for every draw, so it is sorted into runs of one
 * operation: a matrix product is four short loops. */
#include "shader/code.h"
#include "shader/evaluate.h"

enum { WORK_ON_STACK = 1024 };

typedef struct {
    uint64_t rank;
    IrValue value;
} Task;

typedef struct {
    uint32_t level, word;
    bool feeds_task;
} Hoisted;

static int compare_tasks(const void *first, const void *second)
{
    const Task *a = first, *b = second;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return a->value < b->value ? -1 : 1;
}

/* Literals, then uniforms as they lie in memory, then each task after all that it needs. */
static uint32_t list_tasks(const IrCode *ir, Hoisted *hoisted, Task *tasks)
{
    uint32_t count = 0;
    for (IrValue i = 1; i < ir->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(ir, i);
        if (!instruction->is_uniform)
            continue;
        uint32_t level = instruction->op != IR_CONSTANT;
        for (int k = 0; k < ir_ops[instruction->op].operand_count; k++) {
            Hoisted *operand = &hoisted[instruction->operands[k]];
            operand->feeds_task = true;
            level = max_int((int)level, max_int((int)operand->level + 1, 2));
        }
        hoisted[i].level = level;
        uint64_t kind = (uint64_t)level << 12 | instruction->op << 5 | instruction->space;
        tasks[count++] = (Task){kind << 32 | (level == 1 ? instruction->number : 0), i};
    }
    qsort(tasks, count, sizeof *tasks, compare_tasks);
    return count;
}

static void add_uniform(ShaderCode *code, const IrInstruction *load)
{
    Preparation *p = &code->preparation;
    UniformRange *last = LIST_LAST(p->uniforms);
    if (p->uniforms.count && last->space == load->space && last->word + last->count == load->number)
        last->count++;
    else
        (void)LIST_ADD(p->uniforms, &code->ir.status, (UniformRange){load->space, load->number, 1});
}

static void add_task(ShaderCode *code, const IrInstruction *task, const Hoisted *hoisted)
{
    Preparation *p = &code->preparation;
    IrStatus *status = &code->ir.status;
    TaskRun *last = LIST_LAST(p->runs);
    if (p->runs.count && last->op == task->op && last->space == task->space)
        last->count++;
    else
        (void)LIST_ADD(p->runs, status, (TaskRun){task->op, task->space, 1});
    uint32_t operands[3];
    for (int i = 0; i < 3; i++)
        operands[i] = hoisted[task->operands[i]].word;
    if (task->op == IR_UNIFORM_AT) {
        operands[1] = task->number;
        operands[2] = task->limit;
    }
    for (int i = 0; i < 3; i++)
        (void)LIST_ADD(p->operands, status, operands[i]);
}

static void keep(ShaderCode *code, IrValue value, uint32_t word)
{
    const IrInstruction *instruction = ir_at(&code->ir, value);
    bool is_literal = instruction->op == IR_CONSTANT;
    WordList *list = is_literal ? &code->literals : &code->preparation.kept;
    code->values[value].place =
        place_at(is_literal ? AREA_LITERALS : AREA_CONSTANTS, 4 * (size_t)list->count);
    (void)LIST_ADD(*list, &code->ir.status, is_literal ? instruction->number : word);
}

/* Each space gets one table, from the first word that is indexed to the last. */
static void extend_table(ShaderCode *code, const IrInstruction *load)
{
    Preparation *p = &code->preparation;
    int first = (int)load->number, end = first + (int)load->limit + 1;
    for (uint32_t i = 0; i < p->tables.count; i++) {
        UniformRange *table = &p->tables.items[i];
        if (table->space == load->space) {
            end = max_int(end, (int)(table->word + table->count));
            table->word = min_int(first, (int)table->word);
            table->count = end - table->word;
            return;
        }
    }
    (void)LIST_ADD(p->tables, &code->ir.status, (UniformRange){load->space, first, end - first});
}

Place place_of_table(const ShaderCode *code, const IrInstruction *load)
{
    if (load->space == IR_TABLE_SPACE)
        return place_at(AREA_LITERALS, 4 * (size_t)load->number);
    const UniformRange *table = code->preparation.tables.items;
    size_t word = code->preparation.kept.count;
    for (; table->space != load->space; table++)
        word += table->count;
    return place_at(AREA_CONSTANTS, 4 * (word + load->number - table->word));
}

uint32_t offset_of_zeros(const ShaderCode *code, const IrInstruction *load)
{
    const Preparation *p = &code->preparation;
    if (load->space == IR_TABLE_SPACE) /* whose offsets have been clamped */
        return load->limit;
    return p->kept.count + p->table_words - TABLE_SLACK - offset_of(place_of_table(code, load)) / 4;
}

static void keep_what_lanes_need(ShaderCode *code, const Hoisted *hoisted)
{
    const IrCode *ir = &code->ir;
    for (IrValue i = 1; i < ir->instructions.count; i++) {
        const IrInstruction *instruction = ir_at(ir, i);
        if (instruction->is_uniform)
            continue;
        if (instruction->op == IR_UNIFORM_AT && instruction->space != IR_TABLE_SPACE)
            extend_table(code, instruction);
        IrOperands operands = ir_operands(ir, i);
        for (int k = 0; k < operands.count; k++) {
            IrValue operand = operands.values[k];
            if (ir_at(ir, operand)->is_uniform && !code->values[operand].place)
                keep(code, operand, hoisted[operand].word);
        }
    }
}

size_t plan_preparation(ShaderCode *code)
{
    Preparation *p = &code->preparation;
    IrCode *ir = &code->ir;
    Hoisted *hoisted = ir_zeroed(ir->instructions.count, sizeof *hoisted, &ir->status);
    Task *tasks = ir_zeroed(ir->instructions.count, sizeof *tasks, &ir->status);
    uint32_t count = tasks ? list_tasks(ir, hoisted, tasks) : 0;
    for (uint32_t i = 0; i < count; i++) {
        const IrInstruction *instruction = ir_at(ir, tasks[i].value);
        if (instruction->op == IR_UNIFORM)
            add_uniform(code, instruction);
        else if (instruction->op != IR_CONSTANT)
            add_task(code, instruction, hoisted);
        else if (!hoisted[tasks[i].value].feeds_task ||
                 !LIST_ADD(p->literals, &ir->status, instruction->number))
            continue;
        hoisted[tasks[i].value].word = p->work_count++;
    }
    if (tasks)
        keep_what_lanes_need(code, hoisted);
    free(hoisted);
    free(tasks);

    for (uint32_t i = 0; i < p->tables.count; i++)
        p->table_words += p->tables.items[i].count;
    p->table_words += p->tables.count ? TABLE_SLACK : 0;
    size_t words = p->kept.count + p->table_words;
    return 4 * (words + (p->work_count > WORK_ON_STACK ? p->work_count : 0));
}

void preparation_free(Preparation *p)
{
    void *lists[] = {p->literals.items, p->operands.items, p->kept.items,
                     p->uniforms.items, p->tables.items,   p->runs.items};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        free(lists[i]);
}

static uint32_t *copy_ranges(const UniformRange *range, uint32_t count, const UniformSpace *spaces,
                             uint32_t *words)
{
    for (; count > 0; count--, words += range->count, range++) {
        const UniformSpace *space = &spaces[range->space];
        if (LIKELY((size_t)range->word + range->count <= space->size / 4))
            memcpy(words, (const char *)space->data + 4 * (size_t)range->word,
                   4 * (size_t)range->count);
        else
            for (uint32_t i = 0; i < range->count; i++)
                words[i] = ir_read_uniform(space, range->word + i);
    }
    return words;
}

ALWAYS_INLINE void do_tasks(int op, uint32_t count, const uint32_t *operands, const uint32_t *work,
                            uint32_t *results)
{
    for (uint32_t i = 0; i < count; i++, operands += 3)
        results[i] = ir_evaluate(op, work[operands[0]], work[operands[1]], work[operands[2]]);
}

static void do_runs(const ShaderCode *code, const UniformSpace *spaces, const uint32_t *work,
                    uint32_t *results)
{
    const Preparation *p = &code->preparation;
    const uint32_t *operands = p->operands.items;
    const UniformSpace tables = {code->literals.items, 4 * (size_t)code->literals.count};
    for (uint32_t r = 0; r < p->runs.count; r++) {
        TaskRun run = p->runs.items[r];
        switch (run.op) {
#define DO_TASKS(name, operand_count, cost, commutes)                                              \
    case IR_##name: do_tasks(IR_##name, run.count, operands, work, results); break;
            IR_ARITHMETIC(DO_TASKS)
        default:
            for (uint32_t i = 0; i < run.count; i++) {
                const uint32_t *load = operands + 3 * i;
                const uint32_t offset = work[load[0]];
                results[i] = offset > load[2]
                                 ? 0
                                 : ir_read_uniform(run.space == IR_TABLE_SPACE ? &tables
                                                                               : &spaces[run.space],
                                                   load[1] + offset);
            }
        }
        operands += 3 * run.count;
        results += run.count;
    }
}

void shader_prepare(const Shader *shader, const UniformSpace *spaces, void *constants)
{
    const Preparation *p = &shader->code->preparation;
    uint32_t on_stack[WORK_ON_STACK], *words = constants;
    uint32_t kept_count = p->kept.count;
    uint32_t *work = p->work_count > WORK_ON_STACK ? words + kept_count + p->table_words : on_stack;
    if (p->literals.count)
        memcpy(work, p->literals.items, 4 * (size_t)p->literals.count);
    do_runs(shader->code, spaces, work,
            copy_ranges(p->uniforms.items, p->uniforms.count, spaces, work + p->literals.count));
    const uint32_t *kept = p->kept.items;
    for (uint32_t i = 0; i < kept_count; i++)
        words[i] = work[kept[i]];
    if (p->tables.count)
        memset(copy_ranges(p->tables.items, p->tables.count, spaces, words + kept_count), 0,
               TABLE_SLACK * sizeof *words);
}
