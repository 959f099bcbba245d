/* Register allocation for generated code, done in the same walk that writes it.
 *
 * Each instruction is written twice, for two vectors of lanes, so that one's waiting is the other's
 * turn; with AVX2, four times where the code mostly waits. A value takes a register for each copy,
 * and those are called its pair. Every value also has a home in memory, which
 * the planner chose; when the pairs run out, the one that is needed last goes there. */
#ifndef SHADER_X86_REGISTERS_H
#define SHADER_X86_REGISTERS_H

#include "shader/generate.h"

enum { MOST_COPIES = 4, MOST_PAIRS = 15, NO_PAIR = -1 };

#define EACH_COPY(copy) for (int copy = 0; copy < g->copies; copy++)

/* The rows' pointers move along with the lanes. rax is for indices. */
#define SCRATCH_ROWS RSI
#define INPUT_ROWS R8
#define OUTPUT_ROWS R9
#define DISCARDED_ROW R10
#define DRAW_CONSTANTS RCX
#define LITERALS RDI
#define SPILLS RDX
#define BYTES_TO_GO R11 /* negative */

typedef struct {
    IrValue next_use;      /* in this region; IR_NONE when there is no more */
    IrValue later_uses[3]; /* of the instruction's operands, after it */
    uint32_t ready;        /* the cycle, from the last branch */
    int pair;
    bool is_unsaved; /* its home is not up to date */
} ValueState;

typedef struct {
    IrValue holders[MOST_PAIRS];
    unsigned unsaved; /* a bit for each */
} RegisterState;

/* A skip or a loop that is open. */
typedef struct {
    IrValue begin;
    uint32_t address; /* of the skip's jump, or the loop's start */
    RegisterState registers;
} OpenBranch;

struct X86Generator {
    const ShaderCode *code;
    const IrCode *ir;
    X86Code *out;
    Region region;
    int vector_size, copies, pair_count;
    int temporaries[2]; /* single registers */
    ValueState *values;
    IrValue holders[MOST_PAIRS];
    IrValue in_masks; /* what AVX-512's mask registers hold */
    LIST_OF(OpenBranch) open;
};

/* Where a value is at one moment. */
typedef struct {
    int pair;
    bool is_scalar;
    X86Operand memory; /* of the first copy */
} Location;

X86Operand memory_at(Place place);
Location home_of(const X86Generator *g, IrValue value);
Location location_of(const X86Generator *g, IrValue value);

static inline Location in_pair(int pair)
{
    return (Location){.pair = pair};
}

static inline int register_of(const X86Generator *g, int pair, int copy)
{
    return g->copies * pair + copy;
}

/* A scalar is spread over `temporary` for the first copy, and must still be there for the second.
 */
X86Operand as_operand(X86Generator *g, Location from, int copy, int temporary);
int as_register(X86Generator *g, Location from, int copy, int temporary);
void move(X86Generator *g, Location to, Location from);

void find_uses(X86Generator *g);
void save(X86Generator *g, IrValue value);

/* An instruction takes its operands, which frees the pairs of those that die, and then its result's
 * pair. That may be any operand's, so it must read them all before it writes. */
void take_operands(X86Generator *g, IrValue user, Location operands[3]);
int take_pair(X86Generator *g, IrValue value);
void finish_result(X86Generator *g, IrValue value);

/* Paths that meet must agree on the registers. */
void begin_skip(X86Generator *g, IrValue skip, uint32_t jump);
void end_skip(X86Generator *g);
void begin_repeating(X86Generator *g, IrValue loop);
void repeat(X86Generator *g, IrValue exit);

#endif
