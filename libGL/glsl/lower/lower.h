/* The lowering turns the tree into the IR. A value becomes an array of scalars, one for each
 * component; a call becomes its callee's body. Constant expressions are evaluated by the same
 * code, since the IR's builder folds them, so they give the bits that running would. */
#ifndef GLSL_LOWER_LOWER_H
#define GLSL_LOWER_LOWER_H

#include "glsl/compiler.h"
#include "glsl/formulas.h"
#include "glsl/link/link.h"

void lower_stage(Linker *linker, LinkedStage *stage);

const uint32_t *evaluate_constant(Compiler *c, const Expr *expr);
void evaluator_destroy(struct Lowering *evaluator); /* takes NULL */

/* The rest is shared by the lowering's own files. */

typedef const IrValue *Values;

typedef struct {
    IrVariable first;
    Values values; /* instead, for a parameter that holds samplers: they stay constants so */
} Local;

/* One inlined call. */
typedef struct {
    const LinkedUnit *unit;
    Local *locals;
    IrVariable result;
    IrLabel on_return, on_break, on_continue;
} Frame;

typedef struct Lowering {
    IrBuilder *b;
    Pool *pool;
    Compiler *compiler; /* for a constant expression; or else the next two */
    Linker *linker;
    LinkedStage *stage;
    GlobalList outputs; /* those that are written and have slots */
    Frame *frame;
    Location at;
    int depth, work;
    bool takes_notes;
} Lowering;

/* stage.c */
IrValue *new_values(Lowering *l, int count);
void enter_level(Lowering *l); /* brackets each recursion */
void store_outputs(Lowering *l);

static inline void leave_level(Lowering *l)
{
    l->depth--;
}

/* notes.c: all but the first do nothing unless `takes_notes`. */
bool notes_are_wanted(void);
void note(Lowering *l, const char *format, ...) PRINTF_LIKE(2);
void note_step(Lowering *l, Location at);
void note_variable(Lowering *l, const char *name, const Type *type, IrVariable first);
void note_result(Lowering *l, const Function *function, Values values);
void note_global(Lowering *l, const Global *global); /* an input, or one that has storage */

/* places.c: where a value lies, before it is read or written. */
typedef struct Place Place;
Place *find_place(Lowering *l, const Expr *expr);
Values read_place(Lowering *l, const Place *place);
Values read_named(Lowering *l, const Expr *expr); /* both at once */
void write_place(Lowering *l, const Place *place, Values values);
Values read_builtin(Lowering *l, const char *name);
Values load_values(Lowering *l, IrVariable first, int count);
void store_values(Lowering *l, IrVariable first, Values values, int count);

/* expressions.c */
Values lower_expr(Lowering *l, const Expr *expr);
Values constant_values(Lowering *l, const uint32_t *words, int count);
Values convert_values(Lowering *l, Values values, const Type *from, const Type *to);

/* operators.c */
Values apply_unary(Lowering *l, Operator op, const Type *type, Values operand);
Values apply_binary(Lowering *l, Operator op, const Type *left_type, Values left,
                    const Type *right_type, Values right);

/* statements.c */
Values lower_call(Lowering *l, const Expr *call);
Values inline_function(Lowering *l, const Function *function, Frame *frame);
Frame *new_frame(Lowering *l, const Function *function);

/* builtins.c and textures.c */
Values lower_builtin(Lowering *l, const Expr *call);
Values lower_texture(Lowering *l, const Expr *call, const Values *arguments);

#endif
