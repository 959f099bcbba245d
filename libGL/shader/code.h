/* A shader as the executors see it: where each value lives, the interpreter's steps, and the work
 * that shader_prepare does. */
#ifndef SHADER_CODE_H
#define SHADER_CODE_H

#include "shader/ir.h"

/* Constants and literals hold one word for all lanes. The rest are rows. */
typedef enum {
    AREA_NONE,
    AREA_SCRATCH,
    AREA_INPUTS,
    AREA_OUTPUTS,
    AREA_CONSTANTS, /* the draw's */
    AREA_LITERALS,  /* the shader's */
    AREA_DISCARDED,
    AREA_COUNT
} Area;

/* An area, and above it a distance in bytes. */
typedef uint32_t Place;

static inline Place place_at(Area area, size_t offset)
{
    return (Place)offset << 3 | area;
}

static inline Area area_of(Place place)
{
    return place & 7;
}

static inline uint32_t offset_of(Place place)
{
    return place >> 3;
}

static inline bool is_scalar(Place place)
{
    return area_of(place) == AREA_CONSTANTS || area_of(place) == AREA_LITERALS;
}

/* Scratch memory holds the arrays' rows, the values' rows, and then this much more for each of the
 * latter, for generated code to keep the vectors in hand. */
enum { SPILL_SIZE = 4 * WAVE_STEP };

enum { TABLE_SLACK = 4 }; /* zeros, for a load of four words that begins at the last or past it */

/* An action is an operation, and below it a bit for each operand that is scalar. */
enum { STEP_NATIVE = IR_OP_COUNT, STEP_FINISH, FORMS = 8 };

typedef struct {
    uint32_t action;
    Place result, operands[3];
    uint32_t number; /* as in the instruction, but a jump counts steps */
    uint32_t limit;
    /* These are for IR_UNIFORM_AT, which has three more results as its operands. */
    Place offset;
    uint32_t zeros;
} Step;

typedef struct {
    IrLookup lookup; /* with places for operands */
    Place results[4];
    bool repeats; /* see SampleRequest */
} SampleStep;

/* Generated code for a run of steps. It does the lanes from byte `first` of each row to `end`. */
typedef void NativeFunction(char *const areas[AREA_COUNT], size_t first, size_t end);

/* The steps again, with STEP_NATIVE at the start of each such run. */
typedef struct {
    Step *steps;
    char *machine_code;
    size_t size;
} NativeCode;

typedef struct {
    Place place;
    IrValue last_use; /* or the end of a loop that repeats it */
    uint32_t step;    /* the first that is not before it */
} ValuePlan;

typedef struct {
    uint32_t space, word, count;
} UniformRange;

/* The same operation on several words. An IR_UNIFORM_AT has its word and limit as operands. */
typedef struct {
    uint8_t op, space;
    uint32_t count;
} TaskRun;

/* The words of the work are the literals, the uniforms, and then the results of the tasks. The
 * constants are those that are kept, the tables, and the work itself if it is too large for the
 * stack. */
typedef struct {
    WordList literals, operands, kept;
    LIST_OF(UniformRange) uniforms, tables;
    LIST_OF(TaskRun) runs;
    uint32_t work_count, table_words;
} Preparation;

typedef struct ShaderCode {
    IrCode ir;
    ValuePlan *values; /* one more than there are instructions */
    LIST_OF(Step) steps;
    LIST_OF(SampleStep) samples;
    WordList literals; /* the program's tables come first */
    Preparation preparation;
    uint32_t array_rows, row_count; /* the second includes the first */

    atomic_bool is_tried;
    _Atomic(const Step *) current_steps;
    NativeCode native;
} ShaderCode;

/* prepare.c: places the uniform values. Gives the size of the constants. */
size_t plan_preparation(ShaderCode *code);
void preparation_free(Preparation *preparation);
Place place_of_table(const ShaderCode *code, const IrInstruction *load);
uint32_t offset_of_zeros(const ShaderCode *code, const IrInstruction *load); /* from there */

/* plan.c: places the other values, and makes the steps. */
void plan_steps(ShaderCode *code);

/* shader.c: the first thread to ask generates code for vectors of that many lanes. */
void shader_try_generating(ShaderCode *code, int lanes);

#endif
