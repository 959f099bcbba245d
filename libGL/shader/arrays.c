/* Lowers loads and stores. With a constant index an element is a variable like any other. With
 * another index, a short array becomes selects, a constant one a table, and the rest live in rows
 * of memory. */
#include "shader/lowering.h"

enum { MOST_SELECTS = 16, LARGEST_TABLES = 1 << 20 };

typedef struct {
    uint32_t owner, variable, limit, step;
    IrValue offset; /* IR_NONE if the index is constant */
    const IrArray *array;
    ArrayPlace *place;
} Access;

IrValue in_row(Lowering *l, IrValue value)
{
    if (!ir_at(l->code, value)->is_uniform)
        return value;
    return ir_share(l->code, (IrInstruction){.op = IR_COPY, .operands = {value}});
}

void zero_array(Lowering *l, uint32_t number)
{
    const IrArray *array = &l->program->arrays.items[number];
    const ArrayPlace *place = &l->arrays[number];
    IrValue zero = ir_constant(l->code, 0);
    if (place->is_in_rows)
        ir_append(
            l->code,
            (IrInstruction){.op = IR_ZERO_ROWS, .number = place->row, .limit = array->count - 1});
    for (uint32_t i = 0; i < array->count && !place->is_in_rows; i++)
        assign(l, array->first + i, zero, true);
    l->work += array->count;
}

static Access access_of(Lowering *l, const IrInstruction *instruction)
{
    uint32_t owner = l->program->owners.items[instruction->number], offset;
    Access access = {owner,
                     instruction->number,
                     instruction->limit,
                     instruction->step,
                     lowered(l, instruction->operands[0]),
                     &l->program->arrays.items[owner],
                     &l->arrays[owner]};
    if (ir_constant_bits(l->code, access.offset, &offset)) {
        access.variable += ir_clamp_offset(offset, access.limit);
        access.offset = IR_NONE;
        access.limit = 0;
    }
    return access;
}

static bool is_short(const Access *access)
{
    return access->owner == 0 || access->limit / access->step < MOST_SELECTS;
}

static void move_into_rows(Lowering *l, const Access *access)
{
    *access->place = (ArrayPlace){.is_in_rows = true, .row = l->program->array_rows};
    l->program->array_rows += access->array->count;
    l->must_restart = true;
    if (l->program->array_rows > IR_MAX_INDEXED)
        ir_fail(&l->code->status, IR_TOO_MANY_INDEXED);
}

static IrValue access_row(Lowering *l, int op, const Access *access, IrValue value, IrValue mask)
{
    IrValue offset = in_row(l, access->offset);
    uint32_t row = access->place->row + access->variable - access->array->first;
    return ir_append(l->code, (IrInstruction){.op = op,
                                              .operands = {offset, value, mask},
                                              .number = row,
                                              .limit = access->limit});
}

/* Whether every element in reach is a constant; if so, the array's table holds them. */
static bool make_table(Lowering *l, const Access *access)
{
    WordList *tables = &l->program->tables;
    const IrArray *array = access->array;
    ArrayPlace *place = access->place;
    if (place->table_is_whole)
        return true;
    bool is_current = place->table;
    l->work += access->limit / access->step;
    for (uint32_t i = 0, bits; i <= access->limit; i += access->step) {
        if (!ir_constant_bits(l->code, l->variables[access->variable + i].value, &bits))
            return false;
        uint32_t word = place->table - 1 + access->variable - array->first + i;
        is_current = is_current && tables->items[word] == bits;
    }
    if (is_current)
        return true;
    if (tables->count > LARGEST_TABLES || !LIST_RESERVE(*tables, array->count, &l->code->status))
        return false;
    place->table = tables->count + 1;
    place->table_is_whole = true;
    for (uint32_t i = 0; i < array->count; i++)
        place->table_is_whole &= ir_constant_bits(l->code, l->variables[array->first + i].value,
                                                  &tables->items[tables->count++]);
    return true;
}

IrValue lower_load(Lowering *l, const IrInstruction *load)
{
    IrCode *code = l->code;
    Access access = access_of(l, load);
    const Variable *first = &l->variables[access.variable];
    if (!access.place->is_in_rows) {
        if (!access.offset)
            return first->value;
        if (access.limit / access.step >= 4 && make_table(l, &access)) {
            uint32_t word = access.place->table - 1 + access.variable - access.array->first;
            return ir_share(
                code, (IrInstruction){.op = IR_UNIFORM_AT,
                                      .space = IR_TABLE_SPACE,
                                      .operands = {BINARY(UMIN, access.offset, BITS(access.limit))},
                                      .number = word,
                                      .limit = access.limit});
        }
        if (is_short(&access)) {
            IrValue value = first->value;
            for (uint32_t i = access.step; i <= access.limit; i += access.step)
                value = SELECT(BINARY(IEQ, access.offset, BITS(i)), first[i].value, value);
            return value;
        }
        move_into_rows(l, &access);
    }
    return access_row(l, IR_LOAD_ROW, &access, IR_NONE, IR_NONE);
}

void lower_store(Lowering *l, const IrInstruction *store)
{
    IrCode *code = l->code;
    Access access = access_of(l, store);
    IrValue value = lowered(l, store->operands[1]);
    if (!access.place->is_in_rows && access.offset && !is_short(&access))
        move_into_rows(l, &access);
    if (access.place->is_in_rows) {
        value = in_row(l, value);
        access_row(l, IR_STORE_ROW, &access, value, in_row(l, l->active));
    } else if (!access.offset) {
        assign(l, access.variable, value, true);
    } else {
        for (uint32_t i = 0; i <= access.limit; i += access.step) {
            IrValue old = l->variables[access.variable + i].value;
            assign(l, access.variable + i, SELECT(BINARY(IEQ, access.offset, BITS(i)), value, old),
                   true);
        }
    }
}
