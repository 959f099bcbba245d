/* Vectors of the IR, and the formulas on them that every front end uses. */
#include "glsl/formulas.h"

IrVector vector_of_inputs(IrBuilder *b, int first_slot)
{
    IrVector vector;
    for (int i = 0; i < 4; i++)
        vector.c[i] = ir_input(b, first_slot + i);
    return vector;
}

IrVector vector_of_uniforms(IrBuilder *b, int space, int first_word)
{
    IrVector vector;
    for (int i = 0; i < 4; i++)
        vector.c[i] = ir_uniform(b, space, first_word + i);
    return vector;
}

IrVector vector_saturated(IrBuilder *b, IrVector vector)
{
    for (int i = 0; i < 4; i++)
        vector.c[i] = ir_unary(b, IR_SATURATE, vector.c[i]);
    return vector;
}

IrValue dot_product(IrBuilder *b, const IrValue *x, const IrValue *y, int size)
{
    IrValue sum = ir_binary(b, IR_FMUL, x[0], y[0]);
    for (int i = 1; i < size; i++)
        sum = ir_binary(b, IR_FADD, sum, ir_binary(b, IR_FMUL, x[i], y[i]));
    return sum;
}

void cross_product(IrBuilder *b, const IrValue *x, const IrValue *y, IrValue *result)
{
    for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        IrValue first = ir_binary(b, IR_FMUL, x[j], y[k]);
        result[i] = ir_binary(b, IR_FSUB, first, ir_binary(b, IR_FMUL, x[k], y[j]));
    }
}

IrValue linear_mix(IrBuilder *b, IrValue x, IrValue y, IrValue weight)
{
    IrValue rest = ir_binary(b, IR_FSUB, ir_float(b, 1), weight);
    IrValue from_x = ir_binary(b, IR_FMUL, x, rest);
    return ir_binary(b, IR_FADD, from_x, ir_binary(b, IR_FMUL, y, weight));
}
