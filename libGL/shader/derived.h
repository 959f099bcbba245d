/* The operations that are made from simpler ones, and a shorthand for writing them. */
#ifndef SHADER_DERIVED_H
#define SHADER_DERIVED_H

#include "shader/evaluate.h"

IrValue derive_operation(IrCode *code, IrOp op, IrValue x, IrValue y);
IrValue derive_function(IrCode *code, IrOp op, IrValue x, IrValue y); /* IR_SIN to IR_ATAN2 */

#define UNARY(op, x) ir_compute(code, IR_##op, x, IR_NONE, IR_NONE)
#define BINARY(op, x, y) ir_compute(code, IR_##op, x, y, IR_NONE)
#define SELECT(condition, yes, no) ir_compute(code, IR_SELECT, condition, yes, no)
#define BITS(value) ir_constant(code, (uint32_t)(value))
#define NUMBER(value) ir_constant(code, bits_of(value))
#define MAGNITUDE(x) BINARY(AND, x, BITS(~IR_SIGN_BIT))

#endif
