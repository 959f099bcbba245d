/* Gives values their registers as code is written. x86_registers.h describes the method. */
#include "shader/x86_registers.h"

#include <string.h>

X86Operand memory_at(Place place)
{
    static const X86Register bases[AREA_COUNT] = {
        [AREA_SCRATCH] = SCRATCH_ROWS, [AREA_INPUTS] = INPUT_ROWS,
        [AREA_OUTPUTS] = OUTPUT_ROWS,  [AREA_CONSTANTS] = DRAW_CONSTANTS,
        [AREA_LITERALS] = LITERALS,    [AREA_DISCARDED] = DISCARDED_ROW};
    return x86_memory(bases[area_of(place)], offset_of(place));
}

static bool is_needed_outside(const X86Generator *g, IrValue value)
{
    const ValuePlan *plan = &g->code->values[value];
    return plan->last_use >= g->region.end || area_of(plan->place) != AREA_SCRATCH;
}

/* What only this region sees needs no whole row: the same few bytes serve every vector. */
Location home_of(const X86Generator *g, IrValue value)
{
    Place place = g->code->values[value].place;
    if (value < g->region.first || is_needed_outside(g, value))
        return (Location){NO_PAIR, is_scalar(place), memory_at(place)};
    size_t slot = offset_of(place) / sizeof(WaveRow) - g->code->array_rows;
    return (Location){NO_PAIR, false, x86_memory(SPILLS, slot * g->copies * g->vector_size)};
}

Location location_of(const X86Generator *g, IrValue value)
{
    int pair = g->values[value].pair;
    return pair == NO_PAIR ? home_of(g, value) : in_pair(pair);
}

X86Operand as_operand(X86Generator *g, Location from, int copy, int temporary)
{
    if (from.pair != NO_PAIR)
        return x86_register(register_of(g, from.pair, copy));
    if (!from.is_scalar) {
        from.memory.displacement += copy * g->vector_size;
        return from.memory;
    }
    if (copy == 0)
        x86_vector(g->out, X86_VBROADCASTSS, temporary, 0, from.memory, 0);
    return x86_register(temporary);
}

int as_register(X86Generator *g, Location from, int copy, int temporary)
{
    X86Operand operand = as_operand(g, from, copy, temporary);
    if (!operand.is_memory)
        return operand.number;
    x86_vector(g->out, X86_VMOVUPS, temporary, 0, operand, 0);
    return temporary;
}

static bool is_same_memory(Location a, Location b)
{
    return a.pair == NO_PAIR && b.pair == NO_PAIR && a.memory.number == b.memory.number &&
           a.memory.displacement == b.memory.displacement;
}

void move(X86Generator *g, Location to, Location from)
{
    if (is_same_memory(to, from))
        return;
    EACH_COPY (copy) {
        if (to.pair == NO_PAIR) {
            int source = as_register(g, from, copy, g->temporaries[0]);
            x86_vector(g->out, X86_VMOVUPS_STORE, source, 0, as_operand(g, to, copy, 0), 0);
        } else if (from.is_scalar) {
            x86_vector(g->out, X86_VBROADCASTSS, register_of(g, to.pair, copy), 0, from.memory, 0);
        } else if (from.pair != to.pair) {
            x86_vector(g->out, X86_VMOVUPS, register_of(g, to.pair, copy), 0,
                       as_operand(g, from, copy, 0), 0);
        }
    }
}

/* Scalars stay in memory, and so does an output that is made in its row. */
static IrValue tracked_operand(const X86Generator *g, IrValue user, int index)
{
    const IrInstruction *instruction = ir_at(g->ir, user);
    IrValue operand = instruction->operands[index];
    Place place = g->code->values[operand].place;
    bool is_in_place = instruction->op == IR_OUTPUT && place == g->code->values[user].place;
    return is_scalar(place) || instruction->is_uniform || is_in_place ? IR_NONE : operand;
}

void find_uses(X86Generator *g)
{
    for (IrValue user = g->region.end - 1; user >= g->region.first; user--) {
        for (int i = 0; i < 3; i++)
            g->values[user].later_uses[i] = g->values[tracked_operand(g, user, i)].next_use;
        for (int i = 0; i < 3; i++)
            g->values[tracked_operand(g, user, i)].next_use = user;
    }
}

void save(X86Generator *g, IrValue value)
{
    ValueState *state = &g->values[value];
    if (state->is_unsaved)
        move(g, home_of(g, value), in_pair(state->pair));
    state->is_unsaved = false;
}

static void release(X86Generator *g, IrValue value)
{
    ValueState *state = &g->values[value];
    if (state->pair != NO_PAIR)
        g->holders[state->pair] = IR_NONE;
    state->pair = NO_PAIR;
    state->is_unsaved = false;
}

static int count_free_pairs(const X86Generator *g)
{
    int count = 0;
    for (int pair = 0; pair < g->pair_count; pair++)
        count += !g->holders[pair];
    return count;
}

/* One that is saved already costs no store, so it counts as further away. */
static uint64_t distance_to_use(const X86Generator *g, IrValue value, IrValue now)
{
    const ValueState *state = &g->values[value];
    return value ? (uint64_t)(state->next_use - now) * (state->is_unsaved ? 1 : 3) : UINT64_MAX;
}

static int take_pair_at(X86Generator *g, IrValue value, IrValue now)
{
    int best = 0;
    uint64_t farthest = 0;
    for (int pair = 0; pair < g->pair_count && farthest != UINT64_MAX; pair++) {
        uint64_t distance = distance_to_use(g, g->holders[pair], now);
        if (distance > farthest) {
            farthest = distance;
            best = pair;
        }
    }
    if (g->holders[best]) {
        save(g, g->holders[best]);
        release(g, g->holders[best]);
    }
    g->holders[best] = value;
    return g->values[value].pair = best;
}

int take_pair(X86Generator *g, IrValue value)
{
    return take_pair_at(g, value, value);
}

static void pass_uses(X86Generator *g, IrValue user)
{
    for (int i = 0; i < 3; i++) {
        IrValue operand = tracked_operand(g, user, i);
        if (operand && !(g->values[operand].next_use = g->values[user].later_uses[i]))
            release(g, operand);
    }
}

void take_operands(X86Generator *g, IrValue user, Location operands[3])
{
    for (int i = 0; i < 3; i++) {
        IrValue operand = tracked_operand(g, user, i);
        if (operand && g->values[operand].pair == NO_PAIR && g->values[user].later_uses[i] &&
            count_free_pairs(g) > 1)
            move(g, in_pair(take_pair_at(g, operand, user)), home_of(g, operand));
        operands[i] = location_of(g, ir_at(g->ir, user)->operands[i]);
    }
    pass_uses(g, user);
}

void finish_result(X86Generator *g, IrValue value)
{
    g->values[value].is_unsaved = true;
    if (is_needed_outside(g, value))
        save(g, value);
    if (!g->values[value].next_use)
        release(g, value);
}

static void open_branch(X86Generator *g, IrValue begin, uint32_t address)
{
    OpenBranch *branch = &g->open.items[g->open.count++];
    *branch = (OpenBranch){.begin = begin, .address = address};
    memcpy(branch->registers.holders, g->holders, sizeof g->holders);
    for (int pair = 0; pair < g->pair_count; pair++)
        branch->registers.unsaved |= (unsigned)g->values[g->holders[pair]].is_unsaved << pair;
}

void begin_skip(X86Generator *g, IrValue skip, uint32_t jump)
{
    open_branch(g, skip, jump);
}

/* The jump lands on code that makes the saves and loads that the skipped code made. */
void end_skip(X86Generator *g)
{
    const OpenBranch *skip = &g->open.items[--g->open.count];
    uint32_t end = x86_here(g->out), past = x86_jump(g->out, X86_ALWAYS);
    for (int pair = 0; pair < g->pair_count; pair++) {
        IrValue value = skip->registers.holders[pair];
        if (skip->registers.unsaved >> pair & 1 && g->values[value].next_use &&
            !g->values[value].is_unsaved)
            move(g, home_of(g, value), in_pair(pair));
    }
    for (int pair = 0; pair < g->pair_count; pair++) {
        IrValue value = g->holders[pair];
        if (value && value < skip->begin && skip->registers.holders[pair] != value)
            move(g, in_pair(pair), home_of(g, value));
    }
    if (x86_here(g->out) == past) {
        g->out->bytes.count = end;
        x86_aim(g->out, skip->address, end);
    } else {
        x86_aim(g->out, skip->address, past);
        x86_aim(g->out, past, x86_here(g->out));
    }
    g->in_masks = IR_NONE;
}

static bool is_phi_of(const X86Generator *g, IrValue value, IrValue loop)
{
    const IrInstruction *phi = ir_at(g->ir, value);
    return phi->op == IR_PHI && phi->number > loop && phi->number < ir_at(g->ir, loop)->number;
}

/* A pass starts with nothing in registers but some of the loop's phis. */
void begin_repeating(X86Generator *g, IrValue loop)
{
    for (int pair = 0; pair < g->pair_count; pair++) {
        IrValue value = g->holders[pair];
        if (is_phi_of(g, value, loop)) {
            g->values[value].is_unsaved = true;
        } else if (value) {
            save(g, value);
            release(g, value);
        }
    }
    g->in_masks = IR_NONE;
    open_branch(g, loop, x86_here(g->out));
}

static bool is_source(const X86Generator *g, const IrValue *values, const Location *sources,
                      int pair)
{
    for (int i = 0; i < g->pair_count; i++)
        if (values[i] && i != pair && sources[i].pair == pair)
            return true;
    return false;
}

/* Pair i gets values[i]. A pair waits while another needs it, and a cycle goes through memory. */
static void move_together(X86Generator *g, IrValue *values)
{
    Location sources[MOST_PAIRS];
    for (int pair = 0; pair < g->pair_count; pair++)
        sources[pair] = location_of(g, values[pair]);
    for (;;) {
        int waiting = NO_PAIR;
        bool has_moved = false;
        for (int pair = 0; pair < g->pair_count; pair++) {
            if (values[pair] && sources[pair].pair != pair && is_source(g, values, sources, pair)) {
                waiting = sources[pair].pair == NO_PAIR ? waiting : pair;
            } else if (values[pair]) {
                move(g, in_pair(pair), sources[pair]);
                values[pair] = IR_NONE;
                has_moved = true;
            }
        }
        if (!has_moved && waiting == NO_PAIR)
            return;
        if (!has_moved) {
            Location home = home_of(g, values[waiting]);
            if (g->values[values[waiting]].is_unsaved)
                move(g, home, sources[waiting]);
            sources[waiting] = home;
        }
    }
}

/* This path leaves the allocator's state alone, since the code after the loop starts from that. */
void repeat(X86Generator *g, IrValue exit)
{
    const OpenBranch *loop = &g->open.items[--g->open.count];
    IrValue end = ir_at(g->ir, exit)->number, values[MOST_PAIRS] = {IR_NONE};
    for (IrValue next = exit + 1; next < end; next++) {
        IrValue phi = ir_at(g->ir, next)->number, value = ir_at(g->ir, next)->operands[0];
        int pair = 0;
        while (pair < g->pair_count && loop->registers.holders[pair] != phi)
            pair++;
        if (pair < g->pair_count)
            values[pair] = value;
        if (pair == g->pair_count || is_needed_outside(g, phi))
            move(g, home_of(g, phi), location_of(g, value));
    }
    move_together(g, values);
    x86_aim(g->out, x86_jump(g->out, X86_ALWAYS), loop->address);
    for (IrValue next = exit + 1; next < end; next++)
        pass_uses(g, next);
}
