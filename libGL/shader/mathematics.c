/* The elementary functions, as IR. Each reduces its argument to a short interval and uses a
 * polynomial of least relative error there, found by the Remez exchange. The sign and payload of a
 * NaN never reach a result that is not NaN. */
#include "shader/derived.h"

#include <float.h>

#define ADD(x, y) BINARY(FADD, x, y)
#define SUBTRACT(x, y) BINARY(FSUB, x, y)
#define TIMES(x, y) BINARY(FMUL, x, y)
#define OVER(x, y) BINARY(FDIV, x, y)
#define SCALED(x, factor) BINARY(FMUL, x, NUMBER(factor))
#define PLUS(x, term) BINARY(FADD, x, NUMBER(term))
#define POLYNOMIAL(x, ...)                                                                         \
    polynomial(code, x, (const float[]){__VA_ARGS__}, COUNT_OF(((const float[]){__VA_ARGS__})))

enum { FRACTION_WIDTH = 23, LARGEST_PRODUCT = 256, LARGEST_SIGNED_POWER = 4 };

/* The lowest power comes first. Pairs of terms are independent, which shortens the chain. */
static IrValue polynomial(IrCode *code, IrValue x, const float *terms, int count)
{
    IrValue square = count > 2 ? TIMES(x, x) : IR_NONE, sum = IR_NONE;
    for (int i = (count - 1) & ~1; i >= 0; i -= 2) {
        IrValue pair = i + 1 < count ? PLUS(SCALED(x, terms[i + 1]), terms[i]) : NUMBER(terms[i]);
        sum = sum ? ADD(TIMES(sum, square), pair) : pair;
    }
    return sum;
}

/* A NaN stays one. */
static IrValue within(IrCode *code, IrValue x, float low, float high)
{
    IrValue raised = BINARY(FMAX, NUMBER(low), x);
    return BINARY(FMIN, NUMBER(high), raised);
}

static IrValue negated_if_negative(IrCode *code, IrValue value, IrValue x)
{
    return BINARY(XOR, value, BINARY(AND, BINARY(FLT, x, NUMBER(0)), BITS(IR_SIGN_BIT)));
}

/* Below 2^-126 it gives 0, since subnormal numbers are slow. */
static IrValue power_of_two(IrCode *code, IrValue x)
{
    x = within(code, x, -127, 128);
    IrValue whole = UNARY(FLOOR, x), fraction = SUBTRACT(x, whole);
    IrValue scale = BINARY(SHL, PLUS(whole, 0x1p23f + 127), BITS(FRACTION_WIDTH));
    return TIMES(POLYNOMIAL(fraction, 1, 0.693151312f, 0.24016445f, 0.0557999129f, 0.00901703059f,
                            0.00186712995f),
                 scale);
}

static IrValue log2_of_positive(IrCode *code, IrValue x)
{
    const uint32_t root_of_half = 0x3f3504f3;
    IrValue shifted = BINARY(ISUB, x, BITS(root_of_half));
    IrValue whole = UNARY(I2F, BINARY(ISHR, shifted, BITS(FRACTION_WIDTH)));
    IrValue mantissa = BINARY(IADD, BINARY(AND, shifted, BITS(0x7fffff)), BITS(root_of_half));
    IrValue less = PLUS(mantissa, -1), t = OVER(less, PLUS(mantissa, 1)), square = TIMES(t, t);
    IrValue series =
        PLUS(TIMES(PLUS(SCALED(square, 0.59580261f), 0.961587726f), square), 2.88539043f);
    return ADD(TIMES(t, series), whole);
}

static IrValue logarithm_of_two(IrCode *code, IrValue x)
{
    IrValue is_ordinary = BINARY(AND, BINARY(FLT, NUMBER(0), x), BINARY(FLT, x, NUMBER(INFINITY)));
    IrValue nan_or_x = BINARY(OR, x, BINARY(FLT, x, NUMBER(0)));
    IrValue special = SELECT(BINARY(FEQ, x, NUMBER(0)), NUMBER(-INFINITY), nan_or_x);
    return SELECT(is_ordinary, log2_of_positive(code, x), special);
}

static IrValue logarithm(IrCode *code, IrValue x)
{
    return SCALED(logarithm_of_two(code, x), (float)M_LN2);
}

static IrValue exponential(IrCode *code, IrValue x)
{
    return power_of_two(code, SCALED(x, (float)M_LOG2E));
}

static IrValue repeated_product(IrCode *code, IrValue x, int count)
{
    if (count > LARGEST_SIGNED_POWER) {
        /* What would end far below any colour starts at zero, clear of subnormal numbers. */
        IrValue least = power_of_two(code, NUMBER(-120.0f / (float)count));
        IrValue kept = BINARY(CLEAR, BINARY(FLT, x, least), x);
        x = BINARY(OR, kept, BINARY(FLT, x, NUMBER(0)));
    }
    IrValue product = IR_NONE;
    for (; count; count >>= 1) {
        if (count & 1)
            product = product ? TIMES(product, x) : x;
        if (count > 1)
            x = TIMES(x, x);
    }
    return product ? product : NUMBER(1);
}

static IrValue power(IrCode *code, IrValue x, IrValue y)
{
    uint32_t bits;
    if (ir_constant_bits(code, y, &bits)) {
        float exponent = float_of(bits);
        if (exponent == 0.5f)
            return UNARY(SQRT, x);
        if (exponent >= 0 && exponent <= LARGEST_PRODUCT && exponent == floorf(exponent))
            return repeated_product(code, x, (int)exponent);
    }
    IrValue ordinary = power_of_two(code, TIMES(log2_of_positive(code, x), y));
    IrValue nan_or_zero = BINARY(FNE, x, NUMBER(0));
    return SELECT(BINARY(FLT, NUMBER(0), x), ordinary, nan_or_zero);
}

/* Takes away whole half turns, with pi in three parts so that the products are exact. Adding
 * 1.5 * 2^23 rounds their number, and leaves its parity in the lowest bit. The last term is raised
 * a little, so that the peaks reach 1. */
static IrValue sine(IrCode *code, IrValue x, bool is_cosine)
{
    const float rounder = 0x1.8p23f, pi_parts[] = {3.140625f, 0x1.fb4p-11f, 0x1.4442d2p-23f};
    IrValue turns = SCALED(x, (float)M_1_PI);
    IrValue rounded = PLUS(is_cosine ? PLUS(turns, 0.5f) : turns, rounder);
    turns = PLUS(rounded, -rounder);
    if (is_cosine)
        turns = PLUS(turns, -0.5f);
    for (size_t i = 0; i < COUNT_OF(pi_parts); i++)
        x = SUBTRACT(x, SCALED(turns, pi_parts[i]));
    IrValue square = TIMES(x, x), cube = TIMES(x, square);
    IrValue series =
        POLYNOMIAL(square, -0.166666595f, 0.00833306521f, -0.000198095215f, 2.6066e-06f);
    IrValue value = within(code, ADD(TIMES(cube, series), x), -1, 1);
    return BINARY(XOR, value, BINARY(SHL, rounded, BITS(31)));
}

static IrValue angle_of(IrCode *code, IrValue y, IrValue x)
{
    IrValue rise = MAGNITUDE(y), run = MAGNITUDE(x);
    IrValue longer = BINARY(FMAX, NUMBER(FLT_MIN), BINARY(FMAX, run, rise));
    IrValue t = OVER(BINARY(FMIN, rise, run), longer), square = TIMES(t, t);
    IrValue cube = TIMES(t, square);
    IrValue series = POLYNOMIAL(square, -0.333323916f, 0.199742145f, -0.140413304f, 0.0996848146f,
                                -0.0602032649f, 0.0247341694f, -0.00482256668f);
    IrValue angle = ADD(TIMES(cube, series), t);
    angle = SELECT(BINARY(FLT, run, rise), SUBTRACT(NUMBER((float)M_PI_2), angle), angle);
    angle = SELECT(BINARY(FLT, x, NUMBER(0)), SUBTRACT(NUMBER((float)M_PI), angle), angle);
    return negated_if_negative(code, angle, y);
}

static IrValue other_side(IrCode *code, IrValue x)
{
    return UNARY(SQRT, TIMES(SUBTRACT(NUMBER(1), x), PLUS(x, 1)));
}

/* Near zero the formula cancels, and x + a x^3 + b x^5 takes over. */
static IrValue series_near_zero(IrCode *code, IrValue x, IrValue formula, float a, float b)
{
    IrValue square = TIMES(x, x),
            series = ADD(TIMES(TIMES(x, square), POLYNOMIAL(square, a, b)), x);
    return SELECT(BINARY(FLT, square, NUMBER(1 / 64.0f)), series, formula);
}

static IrValue hyperbolic(IrCode *code, IrOp op, IrValue x)
{
    if (op == IR_TANH) {
        IrValue e = power_of_two(code, SCALED(within(code, x, -10, 10), 2 * (float)M_LOG2E));
        return series_near_zero(code, x, OVER(PLUS(e, -1), PLUS(e, 1)), -1 / 3.0f, 2 / 15.0f);
    }
    IrValue e = exponential(code, MAGNITUDE(x));
    IrValue rising = SCALED(e, 0.5f), falling = OVER(NUMBER(0.5f), e);
    if (op == IR_COSH)
        return ADD(rising, falling);
    IrValue formula = negated_if_negative(code, SUBTRACT(rising, falling), x);
    return series_near_zero(code, x, formula, 1 / 6.0f, 1 / 120.0f);
}

/* log(x + sqrt(x^2 + term)), without overflow in the square. */
static IrValue area(IrCode *code, IrValue x, float term)
{
    IrValue root = UNARY(SQRT, PLUS(TIMES(x, x), term));
    return logarithm(code, ADD(x, SELECT(BINARY(FLT, NUMBER(0x1p20f), x), x, root)));
}

IrValue derive_function(IrCode *code, IrOp op, IrValue x, IrValue y)
{
    switch (op) {
    case IR_SIN: return sine(code, x, false);
    case IR_COS: return sine(code, x, true);
    case IR_TAN: return OVER(sine(code, x, false), sine(code, x, true));
    case IR_ASIN: return angle_of(code, x, other_side(code, x));
    case IR_ACOS: return angle_of(code, other_side(code, x), x);
    case IR_ATAN: return angle_of(code, x, NUMBER(1));
    case IR_ATAN2: return angle_of(code, x, y);
    case IR_ASINH:
        y = negated_if_negative(code, area(code, MAGNITUDE(x), 1), x);
        return series_near_zero(code, x, y, -1 / 6.0f, 3 / 40.0f);
    case IR_ACOSH: return area(code, x, -1);
    case IR_ATANH:
        y = SCALED(logarithm(code, OVER(PLUS(x, 1), SUBTRACT(NUMBER(1), x))), 0.5f);
        return series_near_zero(code, x, y, 1 / 3.0f, 1 / 5.0f);
    case IR_EXP: return exponential(code, x);
    case IR_EXP2: return power_of_two(code, x);
    case IR_LOG: return logarithm(code, x);
    case IR_LOG2: return logarithm_of_two(code, x);
    case IR_POW: return power(code, x, y);
    default: return hyperbolic(code, op, x);
    }
}
