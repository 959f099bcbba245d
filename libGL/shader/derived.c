/* Comparisons, conversions, derivatives and integer division, from the executors' arithmetic. */
#include "shader/derived.h"

enum { QUIET_NAN = 0x7fc00000 };

/* Two bits for each lane of a quad, the first lowest. */
enum { QUAD_LEFT = 0xa0, QUAD_RIGHT = 0xf5, QUAD_BOTTOM = 0x44, QUAD_TOP = 0xee };

static IrValue negation(IrCode *code, IrValue x)
{
    return BINARY(XOR, x, BITS(IR_TRUE));
}

static IrValue unsigned_at_least(IrCode *code, IrValue x, IrValue y)
{
    return BINARY(IEQ, BINARY(UMAX, x, y), x);
}

/* Both halves convert exactly, so there is one rounding. */
static IrValue unsigned_to_float(IrCode *code, IrValue x)
{
    IrValue high = BINARY(FMUL, UNARY(I2F, BINARY(USHR, x, BITS(16))), NUMBER(65536));
    return BINARY(FADD, high, UNARY(I2F, BINARY(AND, x, BITS(0xffff))));
}

/* A negative number wraps, as if it had gone through int. */
static IrValue float_to_unsigned(IrCode *code, IrValue x)
{
    IrValue low = UNARY(F2I, x), high = UNARY(F2I, BINARY(FSUB, x, NUMBER(0x1p31f)));
    return BINARY(OR, low, BINARY(AND, BINARY(FLE, NUMBER(0x1p31f), x), high));
}

typedef struct {
    IrValue quotient, remainder;
} Division;

/* No vector unit divides integers. An estimate that is short by less than 2^-20 leaves a quotient
 * below 2^13, a second one leaves at most 1, and a comparison finds that. */
static Division divide_unsigned(IrCode *code, IrValue x, IrValue y)
{
    uint32_t bits;
    if (ir_constant_bits(code, y, &bits) && bits && !(bits & (bits - 1)))
        return (Division){BINARY(USHR, x, BITS(__builtin_ctz(bits))),
                          BINARY(AND, x, BITS(bits - 1))};
    IrValue reciprocal = BINARY(FDIV, NUMBER(1 - 0x1p-21f), unsigned_to_float(code, y));
    IrValue first = float_to_unsigned(code, BINARY(FMUL, unsigned_to_float(code, x), reciprocal));
    IrValue rest = BINARY(ISUB, x, BINARY(IMUL, first, y));
    IrValue second = UNARY(F2I, BINARY(FMUL, unsigned_to_float(code, rest), reciprocal));
    rest = BINARY(ISUB, rest, BINARY(IMUL, second, y));
    IrValue is_short = unsigned_at_least(code, rest, y);
    return (Division){BINARY(ISUB, BINARY(IADD, first, second), is_short),
                      BINARY(ISUB, rest, BINARY(AND, is_short, y))};
}

static IrValue negate_where(IrCode *code, IrValue mask, IrValue x)
{
    return BINARY(ISUB, BINARY(XOR, x, mask), mask);
}

static IrValue divide(IrCode *code, IrOp op, IrValue x, IrValue y)
{
    IrValue by_zero = BINARY(IEQ, y, BITS(0));
    if (op == IR_UDIV || op == IR_UMOD) {
        Division division = divide_unsigned(code, x, y);
        return BINARY(OR, op == IR_UDIV ? division.quotient : division.remainder, by_zero);
    }
    IrValue x_sign = BINARY(ISHR, x, BITS(31)), y_sign = BINARY(ISHR, y, BITS(31));
    x = negate_where(code, x_sign, x);
    Division division = divide_unsigned(code, x, negate_where(code, y_sign, y));
    if (op == IR_IMOD)
        return BINARY(OR, negate_where(code, x_sign, division.remainder), by_zero);
    return BINARY(OR, negate_where(code, BINARY(XOR, x_sign, y_sign), division.quotient), by_zero);
}

static IrValue across_quad(IrCode *code, IrValue x, uint32_t to, uint32_t from)
{
    if (ir_at(code, x)->op == IR_CONSTANT)
        return BINARY(FSUB, x, x);
    IrValue end = ir_share(code, (IrInstruction){.op = IR_QUAD, .operands = {x}, .number = to});
    IrValue start = ir_share(code, (IrInstruction){.op = IR_QUAD, .operands = {x}, .number = from});
    return BINARY(FSUB, end, start);
}

static IrValue float_sign(IrCode *code, IrValue x)
{
    IrValue positive = BINARY(AND, BINARY(FLT, NUMBER(0), x), NUMBER(1));
    return BINARY(OR, positive, BINARY(AND, BINARY(FLT, x, NUMBER(0)), NUMBER(-1)));
}

/* CPUs disagree on the NaN that arithmetic makes, but not on one that the program gave. */
static IrValue float_bits(IrCode *code, IrValue x)
{
    int op = ir_at(code, x)->op;
    if (op == IR_UNIFORM || op == IR_UNIFORM_AT)
        return x;
    return SELECT(BINARY(FEQ, x, x), x, BITS(QUIET_NAN));
}

/* A reciprocal that is good to 2^-25 still gives every whole quotient exactly, and sooner. */
static IrValue float_remainder(IrCode *code, IrValue x, IrValue y)
{
    uint32_t bits;
    bool is_constant = ir_constant_bits(code, y, &bits);
    float reciprocal = 1 / float_of(bits);
    IrValue quotient = is_constant && fabs((double)reciprocal * float_of(bits) - 1) <= 0x1p-25
                           ? BINARY(FMUL, x, NUMBER(reciprocal))
                           : BINARY(FDIV, x, y);
    return BINARY(FSUB, x, BINARY(FMUL, y, UNARY(FLOOR, quotient)));
}

IrValue derive_operation(IrCode *code, IrOp op, IrValue x, IrValue y)
{
    switch (op) {
    case IR_FNEG: return BINARY(XOR, x, BITS(IR_SIGN_BIT));
    case IR_FABS: return MAGNITUDE(x);
    case IR_FSIGN: return float_sign(code, x);
    case IR_FRACT: return BINARY(FSUB, x, UNARY(FLOOR, x));
    case IR_SATURATE: return BINARY(FMIN, BINARY(FMAX, x, NUMBER(0)), NUMBER(1));
    case IR_RCP: return BINARY(FDIV, NUMBER(1), x);
    case IR_RSQ: return BINARY(FDIV, NUMBER(1), UNARY(SQRT, x));
    case IR_IS_NAN: return BINARY(FNE, x, x);
    case IR_IS_INF: return BINARY(FEQ, MAGNITUDE(x), NUMBER(INFINITY));
    case IR_FLOAT_BITS: return float_bits(code, x);
    case IR_INEG: return BINARY(ISUB, BITS(0), x);
    case IR_IABS: return BINARY(IMAX, x, BINARY(ISUB, BITS(0), x));
    case IR_ISIGN: return BINARY(IMIN, BINARY(IMAX, x, BITS(-1)), BITS(1));
    case IR_NOT: return negation(code, x);
    case IR_F2U: return float_to_unsigned(code, x);
    case IR_U2F: return unsigned_to_float(code, x);
    case IR_B2F: return BINARY(AND, x, NUMBER(1));
    case IR_B2I: return BINARY(AND, x, BITS(1));
    case IR_F2B: return BINARY(FNE, x, NUMBER(0));
    case IR_I2B: return negation(code, BINARY(IEQ, x, BITS(0)));
    case IR_DDX: return across_quad(code, x, QUAD_RIGHT, QUAD_LEFT);
    case IR_DDY: return across_quad(code, x, QUAD_TOP, QUAD_BOTTOM);
    case IR_FMOD: return float_remainder(code, x, y);
    case IR_FGT: return BINARY(FLT, y, x);
    case IR_FGE: return BINARY(FLE, y, x);
    case IR_ILT: return BINARY(IGT, y, x);
    case IR_ILE: return negation(code, BINARY(IGT, x, y));
    case IR_IGE: return negation(code, BINARY(IGT, y, x));
    case IR_INE: return negation(code, BINARY(IEQ, x, y));
    case IR_ULT: return negation(code, unsigned_at_least(code, x, y));
    case IR_ULE: return unsigned_at_least(code, y, x);
    case IR_UGT: return negation(code, unsigned_at_least(code, y, x));
    case IR_UGE: return unsigned_at_least(code, x, y);
    case IR_IDIV:
    case IR_IMOD:
    case IR_UDIV:
    case IR_UMOD: return divide(code, op, x, y);
    default: return derive_function(code, op, x, y);
    }
}
