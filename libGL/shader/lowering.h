/* What the files of lowering share. lower.c describes the method. */
#ifndef SHADER_LOWERING_H
#define SHADER_LOWERING_H

#include "shader/derived.h"

typedef struct {
    IrValue value;
    uint32_t last_use; /* a source instruction */
    uint32_t change;   /* its newest in the log, from 1 */
} Variable;

typedef struct {
    uint32_t variable;
    IrValue value;    /* in the log, the old one; once the segment has closed, the new one */
    uint32_t earlier; /* the variable's `change` before this */
    bool spills;      /* lanes outside the segment's mask have changed too */
} Change;

/* Code that runs under one mask. */
typedef struct {
    IrValue mask, skip;
    uint32_t first_change;
    uint64_t first_cost;
} Segment;

/* Its changes wait in `pending`, and the variables have their old values again. */
typedef struct {
    IrValue mask;
    bool may_be_skipped;
    uint32_t first, end;
} ClosedSegment;

typedef struct {
    bool is_in_rows;
    uint32_t row;
    uint32_t table;      /* its latest, from 1 */
    bool table_is_whole; /* that holds every element as it is now */
} ArrayPlace;

typedef struct {
    uint32_t stamp, bits;
    bool is_known;
} Guess;

typedef struct {
    IrProgram *program;
    const IrCode *source;
    IrCode *code;
    IrValue *values; /* by source instruction; for an open construct, its depth */
    Variable *variables;
    ArrayPlace *arrays;
    LIST_OF(Change) log, pending;
    LIST_OF(Segment) segments;
    uint32_t position;
    IrValue active;
    uint64_t work;
    bool must_restart; /* an array has moved into rows */

    /* For trips.c: by source instruction, and then by variable. */
    Guess *guesses;
    uint32_t stamp;
} Lowering;

static inline IrValue lowered(Lowering *l, IrValue source)
{
    const IrInstruction *instruction = ir_at(l->source, source);
    if (!l->values[source] && ir_is_leaf(instruction->op))
        l->values[source] = ir_share(l->code, *instruction);
    return l->values[source];
}

/* segments.c */
void assign(Lowering *l, uint32_t variable, IrValue value, bool spills);
void open_segment(Lowering *l, IrValue mask, bool may_skip);
ClosedSegment close_segment(Lowering *l);

/* Keeps the changes where the mask is set, in the variables that are read after `end`. */
void merge_segment(Lowering *l, ClosedSegment closed, uint32_t end);

/* The same for an arm of an if, by its mask or else by its own condition, which spills. */
void merge_arm(Lowering *l, ClosedSegment closed, uint32_t end, IrValue condition, bool spills);

/* arrays.c */
IrValue in_row(Lowering *l, IrValue value);
void zero_array(Lowering *l, uint32_t number);
IrValue lower_load(Lowering *l, const IrInstruction *load);
void lower_store(Lowering *l, const IrInstruction *store);

/* trips.c */
typedef struct {
    uint32_t passes; /* the most times that the body is begun; 0 if unknown */
    uint32_t exit;   /* the leave that ends the last of them */
    uint64_t cost;   /* of one */
    bool indexes_or_samples, may_end_early;
} Trips;

Trips count_trips(Lowering *l, uint32_t loop);

#endif
