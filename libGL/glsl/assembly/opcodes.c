/* Section 2.14.5 of ARB_vertex_program, and 3.11.5 of ARB_fragment_program. */
#include "glsl/assembly/opcodes.h"

static IrVector replicated(IrValue value)
{
    return (IrVector){{value, value, value, value}};
}

static IrValue product(IrBuilder *b, IrValue x, IrValue y)
{
    return ir_binary(b, IR_FMUL, x, y);
}

static IrValue component(IrBuilder *b, Opcode opcode, IrValue x, IrValue y, IrValue z)
{
    switch (opcode) {
    case OPCODE_ABS: return ir_unary(b, IR_FABS, x);
    case OPCODE_ADD: return ir_binary(b, IR_FADD, x, y);
    case OPCODE_CMP: return ir_select(b, ir_binary(b, IR_FLT, x, ir_float(b, 0)), y, z);
    case OPCODE_FLR: return ir_unary(b, IR_FLOOR, x);
    case OPCODE_FRC: return ir_unary(b, IR_FRACT, x);
    case OPCODE_LRP: return linear_mix(b, z, y, x);
    case OPCODE_MAD: return ir_binary(b, IR_FADD, product(b, x, y), z);
    case OPCODE_MAX: return ir_binary(b, IR_FMAX, x, y);
    case OPCODE_MIN: return ir_binary(b, IR_FMIN, x, y);
    case OPCODE_MUL: return product(b, x, y);
    case OPCODE_SGE: return ir_unary(b, IR_B2F, ir_binary(b, IR_FGE, x, y));
    case OPCODE_SLT: return ir_unary(b, IR_B2F, ir_binary(b, IR_FLT, x, y));
    case OPCODE_SUB: return ir_binary(b, IR_FSUB, x, y);
    default: return x;
    }
}

/* Anything to the power of 0 is 1, even 0. */
static IrValue power(IrBuilder *b, IrValue base, IrValue exponent)
{
    IrValue value = ir_binary(b, IR_POW, base, exponent);
    IrValue is_zero = ir_binary(b, IR_FEQ, exponent, ir_float(b, 0));
    return ir_select(b, is_zero, ir_float(b, 1), value);
}

static IrVector lighting_coefficients(IrBuilder *b, IrVector v)
{
    IrValue zero = ir_float(b, 0), one = ir_float(b, 1);
    IrValue exponent = ir_binary(b, IR_FMAX, v.c[3], ir_float(b, -128));
    exponent = ir_binary(b, IR_FMIN, exponent, ir_float(b, 128));
    IrValue specular = power(b, ir_binary(b, IR_FMAX, v.c[1], zero), exponent);
    specular = ir_select(b, ir_binary(b, IR_FGT, v.c[0], zero), specular, zero);
    return (IrVector){{one, ir_binary(b, IR_FMAX, v.c[0], zero), specular, one}};
}

static IrVector partial_exponential(IrBuilder *b, IrValue x)
{
    IrValue whole = ir_unary(b, IR_EXP2, ir_unary(b, IR_FLOOR, x));
    IrValue fraction = ir_unary(b, IR_FRACT, x), exact = ir_unary(b, IR_EXP2, x);
    return (IrVector){{whole, fraction, exact, ir_float(b, 1)}};
}

/* The exponent and the mantissa are taken from the bits, which is exact. */
static IrVector partial_logarithm(IrBuilder *b, IrValue x)
{
    enum { MANTISSA_BITS = 23, BIAS = 127 };
    IrValue size = ir_unary(b, IR_FABS, x), one = ir_float(b, 1);
    IrValue bits = ir_unary(b, IR_FLOAT_BITS, size);
    IrValue biased = ir_binary(b, IR_USHR, bits, ir_int(b, MANTISSA_BITS));
    IrValue exponent = ir_unary(b, IR_I2F, ir_binary(b, IR_ISUB, biased, ir_int(b, BIAS)));
    IrValue fraction = ir_binary(b, IR_AND, bits, ir_int(b, (1 << MANTISSA_BITS) - 1));
    IrValue mantissa = ir_binary(b, IR_OR, fraction, one);
    return (IrVector){{exponent, mantissa, ir_unary(b, IR_LOG2, size), one}};
}

IrVector compute_instruction(IrBuilder *b, Opcode opcode, const IrVector *operands)
{
    IrVector x = operands[0], y = operands[1], result;
    IrValue scalar = x.c[0], zero = ir_float(b, 0), one = ir_float(b, 1);
    switch (opcode) {
    case OPCODE_ARL: return replicated(ir_unary(b, IR_F2I, ir_unary(b, IR_FLOOR, scalar)));
    case OPCODE_COS: return replicated(ir_unary(b, IR_COS, scalar));
    case OPCODE_DP3: return replicated(dot_product(b, x.c, y.c, 3));
    case OPCODE_DP4: return replicated(dot_product(b, x.c, y.c, 4));
    case OPCODE_DPH: return replicated(ir_binary(b, IR_FADD, dot_product(b, x.c, y.c, 3), y.c[3]));
    case OPCODE_DST: return (IrVector){{one, product(b, x.c[1], y.c[1]), x.c[2], y.c[3]}};
    case OPCODE_EX2: return replicated(ir_unary(b, IR_EXP2, scalar));
    case OPCODE_EXP: return partial_exponential(b, scalar);
    case OPCODE_LG2: return replicated(ir_unary(b, IR_LOG2, scalar));
    case OPCODE_LIT: return lighting_coefficients(b, x);
    case OPCODE_LOG: return partial_logarithm(b, scalar);
    case OPCODE_POW: return replicated(power(b, scalar, y.c[0]));
    case OPCODE_RCP: return replicated(ir_unary(b, IR_RCP, scalar));
    case OPCODE_RSQ: return replicated(ir_unary(b, IR_RSQ, ir_unary(b, IR_FABS, scalar)));
    case OPCODE_SCS: {
        IrValue cosine = ir_unary(b, IR_COS, scalar);
        return (IrVector){{cosine, ir_unary(b, IR_SIN, scalar), zero, one}};
    }
    case OPCODE_SIN: return replicated(ir_unary(b, IR_SIN, scalar));
    case OPCODE_XPD:
        result = replicated(one);
        cross_product(b, x.c, y.c, result.c);
        return result;
    default:
        for (int i = 0; i < 4; i++)
            result.c[i] = component(b, opcode, x.c[i], y.c[i], operands[2].c[i]);
        return result;
    }
}
