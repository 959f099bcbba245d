/* The IR: a list of scalar instructions, each of which names its result by its own position.
 *
 * It has two forms. The builder makes the source form, with variables, ifs, blocks and loops.
 * Lowering turns that into the masked form, which is SSA: every lane does every instruction, and
 * IR_SELECT keeps the results of the lanes that were really there. docs/shaders.md has more. */
#ifndef SHADER_IR_H
#define SHADER_IR_H

#include "shader/list.h"

#include <stdio.h>

enum { IN_SOURCE = 1, IN_MASKED = 2, IN_BOTH = 3, IS_PURE = 4 };

/* X(name, operand count, cost, where it occurs and whether its operands alone decide its value).
 * An `offset` is clamped to the instruction's `limit`, and may be IR_NONE. */
#define IR_STATEMENTS(X)                                                                           \
    X(NOTHING, 0, 0, IN_BOTH)                                                                      \
    X(CONSTANT, 0, 0, IN_BOTH | IS_PURE)   /* `number` has the bits */                             \
    X(INPUT, 0, 0, IN_BOTH | IS_PURE)      /* row `number` */                                      \
    X(UNIFORM, 0, 0, IN_BOTH | IS_PURE)    /* word `number` of `space` */                          \
    X(UNIFORM_AT, 1, 4, IN_BOTH | IS_PURE) /* (offset) from there; 0 past the limit */             \
    X(QUAD, 1, 1, IN_BOTH | IS_PURE)       /* `number` picks a lane for each, in two bits */       \
    X(SAMPLE, 0, 60, IN_BOTH | IS_PURE)    /* lookup `number`; its results follow it */            \
    X(RESULT, 1, 0, IN_BOTH)               /* (sample) component `number` */                       \
    X(EMIT, 1, 60, IN_BOTH)                /* (mask) a vertex, or the end if `number` is 1 */      \
    X(LOOP, 0, 60, IN_BOTH)                /* up to instruction `number` */                        \
    X(DECLARE, 0, 0, IN_SOURCE)            /* zeroes array `number` */                             \
    X(LOAD, 1, 0, IN_SOURCE)               /* (offset) from variable `number` */                   \
    X(STORE, 2, 0, IN_SOURCE)              /* (offset, value) */                                   \
    X(IF, 1, 2, IN_SOURCE)                 /* (condition) up to `number`; `limit` is its else */   \
    X(ELSE, 0, 0, IN_SOURCE)                                                                       \
    X(BLOCK, 0, 0, IN_SOURCE) /* up to `number` */                                                 \
    X(END, 0, 0, IN_SOURCE)                                                                        \
    X(LEAVE, 1, 2, IN_SOURCE)      /* (condition) what begins at `number` */                       \
    X(DISCARD, 1, 2, IN_SOURCE)    /* (condition) */                                               \
    X(LIVE, 0, 1, IN_MASKED)       /* the lanes below the wave's count */                          \
    X(OUTPUT, 1, 1, IN_MASKED)     /* (value) to slot `number` */                                  \
    X(SKIP, 1, 2, IN_MASKED)       /* (mask) a quad with none set may go to `number` */            \
    X(RESUME, 0, 0, IN_MASKED)     /* what was skipped holds any bits */                           \
    X(PHI, 1, 1, IN_MASKED)        /* (first value) just before its loop; `number` is its next */  \
    X(EXIT, 1, 2, IN_MASKED)       /* (mask) with none set, goes past `number` */                  \
    X(NEXT, 1, 1, IN_MASKED)       /* (value) for phi `number`; it is no phi of this loop */       \
    X(REPEAT, 0, 0, IN_MASKED)     /* goes back to `number`; only nexts lie after the exit */      \
    X(ZERO_ROWS, 0, 16, IN_MASKED) /* row `number` of the arrays, and `limit` more */              \
    X(LOAD_ROW, 1, 8, IN_MASKED)   /* (offset) from row `number` */                                \
    X(STORE_ROW, 3, 16, IN_MASKED) /* (offset, value, mask) */

enum { IR_LAST_ARITHMETIC = IR_ARITHMETIC_COUNT - 1, IR_STATEMENTS(IR_ENUMERATOR) IR_OP_COUNT };

typedef struct {
    const char *name;
    uint8_t operand_count, cost, kind;
    bool commutes; /* its first two operands */
} IrOpInfo;

extern const IrOpInfo ir_ops[IR_OP_COUNT];

enum {
    IR_TABLE_SPACE = 31,           /* the program's own constant arrays */
    IR_DISCARDED_SLOT = MAX_SLOTS, /* an output that stands for Wave's `discarded` */
    IR_CHEAPEST_SKIP = 16,         /* less work than this is quicker done than tested for */
};

typedef struct {
    uint8_t op, space;
    bool is_uniform; /* it is the same for a whole draw */
    bool is_hidden;  /* it may have been skipped, so it says nothing about its value */
    IrValue operands[3];
    uint32_t number, limit;
    union {
        uint32_t step;     /* of an offset, in the source form */
        IrValue wanted_at; /* the optimiser lifts it out of the skips that end before this */
    };
    int line;
} IrInstruction;

enum { LOOKUP_REFERENCE = 3, LOOKUP_LEVEL, LOOKUP_GRADIENTS, LOOKUP_OPERANDS = 11 };

typedef struct {
    uint8_t sampler, method;
    int8_t offset[3];
    uint8_t padding[3]; /* zeros, so that lookups compare as bytes */
    IrValue operands[LOOKUP_OPERANDS];
} IrLookup;

/* Instruction 0 is IR_NOTHING. */
typedef struct {
    LIST_OF(IrInstruction) instructions;
    LIST_OF(IrLookup) lookups;
    IrStatus status;

    /* While it is being built. */
    IrValue *known; /* a hash table of pure instructions */
    uint32_t known_count, known_size;
    bool simplifies; /* beyond folding constants and sharing leaves */
    int line;
    uint64_t cost; /* of all that is not uniform */
} IrCode;

/* Variables that were made together. Array 0 holds the outputs. */
typedef struct {
    uint32_t first, count;
    uint32_t declared; /* an instruction; 0 if it lives from the start */
    uint32_t last_use; /* past this instruction nothing reads what it holds */
    uint32_t name;     /* where `names` has it; 0 for none */
} IrArray;

typedef struct {
    IrValue position; /* it comes just before this instruction of the source form */
    IrValue guard;    /* it holds only where this is true, if there is one */
    uint32_t text;    /* where `names` has it */
} IrNote;

struct IrProgram {
    IrCode source, masked;
    LIST_OF(IrArray) arrays;
    WordList owners; /* the array of each variable */
    LIST_OF(char) names;
    LIST_OF(IrNote) notes;
    SlotSet outputs;
    WordList tables;
    uint32_t array_rows;
    bool is_optimized;
};

static inline IrInstruction *ir_at(const IrCode *code, IrValue value)
{
    return &code->instructions.items[value];
}

static inline bool ir_is_arithmetic(int op)
{
    return op < IR_ARITHMETIC_COUNT;
}

static inline bool ir_is_leaf(int op)
{
    return op == IR_CONSTANT || op == IR_INPUT || op == IR_UNIFORM;
}

typedef struct {
    IrValue *values; /* some may be IR_NONE */
    int count;
} IrOperands;

static inline IrOperands ir_operands(const IrCode *code, IrValue value)
{
    IrInstruction *instruction = ir_at(code, value);
    if (instruction->op == IR_SAMPLE)
        return (IrOperands){code->lookups.items[instruction->number].operands, LOOKUP_OPERANDS};
    return (IrOperands){instruction->operands, ir_ops[instruction->op].operand_count};
}

static inline bool ir_constant_bits(const IrCode *code, IrValue value, uint32_t *bits)
{
    const IrInstruction *instruction = ir_at(code, value);
    *bits = instruction->number;
    return instruction->op == IR_CONSTANT;
}

static inline bool ir_equals(const IrCode *code, IrValue value, uint32_t wanted)
{
    uint32_t bits;
    return ir_constant_bits(code, value, &bits) && bits == wanted;
}

/* ir.c. Those that give a value give IR_NONE after a failure. */
bool ir_code_init(IrCode *code);
void ir_code_seal(IrCode *code); /* frees what only building needs */
void ir_code_free(IrCode *code);
IrValue ir_append(IrCode *code, IrInstruction instruction);
IrValue ir_share(IrCode *code, IrInstruction instruction); /* an equal one if there is any */
IrValue ir_constant(IrCode *code, uint32_t bits);
IrValue ir_look_up(IrCode *code, const IrLookup *lookup); /* four results follow the value */
bool ir_setting_is_on(const char *name);                  /* unless the environment has it as 0 */

/* simplify.c: arithmetic, folded where that gives the same bits. */
IrValue ir_compute(IrCode *code, int op, IrValue x, IrValue y, IrValue z);

/* lower.c: makes the masked form from the source. */
IrStatus ir_lower(IrProgram *program, bool optimizes);

/* optimize.c: the masked form again, with only what those outputs need. */
void ir_optimize(const IrProgram *program, const SlotSet *wanted, IrCode *result);

/* print.c */
void ir_print(const IrCode *code, FILE *file);

/* validate.c: the first instruction that breaks a rule of that form, or IR_NONE. */
IrValue ir_find_fault(const IrCode *code, int form);

/* Under CHALKGL_PRINT_IR=1, prints and validates it. */
void ir_show(const IrCode *code, int form, const char *title);

#endif
