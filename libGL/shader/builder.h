/* How a front end makes a shader. Values are scalars of 32 untyped bits, and a boolean is all ones
 * or zero. All calls are inlined by the front end. Be naive: dead code, copies, repeated work and
 * loops with constant bounds cost nothing at run time.
 *
 * No call needs checking. After a failure they all do nothing and give harmless results, and
 * ir_status tells why; ask it now and then to stop early. Call these between fpu_enter and
 * fpu_leave. */
#ifndef SHADER_BUILDER_H
#define SHADER_BUILDER_H

#include "shader/operations.h"
#include "shader/shader.h"

enum {
    IR_MAX_INSTRUCTIONS = 1 << 19,
    IR_MAX_VARIABLES = 1 << 19,
    IR_MAX_INDEXED = 1 << 14, /* variables in large arrays whose index is known only when running */
    IR_MAX_NESTING = 256,     /* of ifs, blocks and loops */
    IR_MAX_NOTES = 100000,
    IR_MAX_ITERATIONS = 1 << 16, /* of an invocation's loops together; then each ends early */
};

typedef enum {
    IR_OK,
    IR_OUT_OF_MEMORY,
    IR_TOO_LARGE,
    IR_TOO_DEEP,
    IR_TOO_MANY_INDEXED,
} IrStatus;

typedef struct IrBuilder IrBuilder;

/* A constant may be used anywhere. Any other value may be used until the end of the arm, block or
 * loop in which it was made: variables carry values out. */
typedef uint32_t IrValue;
enum { IR_NONE = 0 };

IrBuilder *ir_builder_create(void);    /* NULL when memory runs out */
void ir_builder_destroy(IrBuilder *b); /* takes NULL */
IrStatus ir_status(const IrBuilder *b);
const char *ir_status_text(IrStatus status); /* a clause that names the limit */

/* Destroys the builder. NULL on any failure, which `status` gets unless it is NULL. */
IrProgram *ir_finish(IrBuilder *b, IrStatus *status);
void ir_program_destroy(IrProgram *program); /* takes NULL */

/* The source line of what is built from now on. */
void ir_set_line(IrBuilder *b, int line);

/* Keeps a copy of a debugger's note, for when running gets here. Notes change no code, but a shader
 * that has any asks for every input and sampler that its source reads. False once it is full. */
bool ir_note(IrBuilder *b, const char *text);

/* Constants. Operations on constants give constants, with the bits that running would give. */
IrValue ir_int(IrBuilder *b, int32_t value);
IrValue ir_float(IrBuilder *b, float value);
IrValue ir_bool(IrBuilder *b, bool value);
bool ir_is_constant(const IrBuilder *b, IrValue value, uint32_t *bits); /* `bits` may be NULL */

/* See shader/operations.h. */
IrValue ir_unary(IrBuilder *b, IrOp op, IrValue x);
IrValue ir_binary(IrBuilder *b, IrOp op, IrValue x, IrValue y);
IrValue ir_select(IrBuilder *b, IrValue condition, IrValue if_true, IrValue if_false);

/* A distance in words or variables that is known only when running. All zeros is no distance. */
typedef struct {
    IrValue offset;
    int limit, step; /* the offset is a multiple of `step` from 0 to `limit` */
} IrIndex;

/* `outer` plus `stride` times the signed `index`, which is clamped to 0 ... count - 1. */
IrIndex ir_index(IrBuilder *b, IrIndex outer, IrValue index, int count, int stride);

/* Variables are mutable scalars. Those made by one call have consecutive numbers from the result,
 * and an index must keep within them. `name` is copied, and may be NULL. */
typedef int32_t IrVariable;
IrVariable ir_variables(IrBuilder *b, int count, const char *name); /* zeroed each time here */
IrVariable ir_globals(IrBuilder *b, int count, const char *name);   /* zeroed once, at the start */

IrValue ir_load(IrBuilder *b, IrVariable variable);
void ir_store(IrBuilder *b, IrVariable variable, IrValue value);
IrValue ir_load_indexed(IrBuilder *b, IrVariable variable, IrIndex index);
void ir_store_indexed(IrBuilder *b, IrVariable variable, IrIndex index, IrValue value);

/* Each output slot is a global variable, which may be read and indexed too. The shader's outputs
 * are those that it stores to anywhere. They keep their values across ir_emit_vertex. */
static inline IrVariable ir_output_variable(int slot)
{
    return slot;
}

void ir_output(IrBuilder *b, int slot, IrValue value); /* stores to that variable */

IrValue ir_input(IrBuilder *b, int slot);
IrValue ir_input_indexed(IrBuilder *b, int slot, IrIndex index);

/* A geometry shader's. `vertex` is clamped to the `vertex_count` of its primitives. */
IrValue ir_vertex_input(IrBuilder *b, IrValue vertex, int vertex_count, int slot, IrIndex index);

/* `space` is below 31, and `word` counts 4 bytes. A boolean needs IR_INE with 0 after it. */
IrValue ir_uniform(IrBuilder *b, int space, int word);
/* An offset past the limit reads 0. */
IrValue ir_uniform_indexed(IrBuilder *b, int space, int word, IrIndex index);

/* As SampleRequest, with IR_NONE for NULL. */
typedef struct {
    int sampler; /* below MAX_STAGE_SAMPLERS */
    SampleMethod method;
    int8_t offset[3];
    IrValue coords[3], reference, level, gradients[2][3];
} IrSample;

void ir_sample(IrBuilder *b, const IrSample *sample, IrValue results[4]);

/* Control flow. ir_end closes the innermost if, block or loop. A loop repeats until it is left.
 *
 *     for (; test; step) body        loop = ir_begin_loop(b);
 *                                    ir_leave_if(b, loop, ir_unary(b, IR_NOT, test));
 *                                    pass = ir_begin_block(b);
 *                                    body: `break` leaves `loop`, and `continue` leaves `pass`
 *                                    ir_end(b);
 *                                    step
 *                                    ir_end(b);
 *
 * An inlined function is a block that `return` leaves. A switch is a block that `break` leaves,
 * with an if for each case. A block that nothing leaves is free, and counts for the nesting limit
 * only while it is open. */
typedef int32_t IrLabel;
void ir_begin_if(IrBuilder *b, IrValue condition);
void ir_else(IrBuilder *b);
IrLabel ir_begin_block(IrBuilder *b);
IrLabel ir_begin_loop(IrBuilder *b);
void ir_end(IrBuilder *b);

/* Goes on after the end of any block or loop that is open. Code after it is allowed. */
void ir_leave(IrBuilder *b, IrLabel label);
void ir_leave_if(IrBuilder *b, IrLabel label, IrValue condition);

/* The invocation goes on, to help its quad with derivatives, but no longer repeats a loop. */
void ir_discard(IrBuilder *b);
void ir_discard_if(IrBuilder *b, IrValue condition);

void ir_emit_vertex(IrBuilder *b);
void ir_end_primitive(IrBuilder *b);

#endif
