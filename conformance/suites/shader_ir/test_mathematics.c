/* The derived operations, against libm in double precision and C's integer arithmetic. The builder
 * folds them here; the random programs show that running gives the same bits. */
#include "executors.h"

static uint32_t folded(IrOp op, uint32_t x, uint32_t y)
{
    static IrBuilder *b;
    static int uses;
    if (uses++ % 100 == 0) {
        ir_builder_destroy(b);
        b = ir_builder_create();
    }
    uint32_t bits;
    if (!ir_is_constant(b, ir_binary(b, op, ir_int(b, (int32_t)x), ir_int(b, (int32_t)y)), &bits))
        ck_abort_msg("operation %d was not folded", op);
    return bits;
}

static float of(IrOp op, float x, float y)
{
    return float_of(folded(op, bits_of(x), bits_of(y)));
}

/* The error may be `error` times the larger of the result and `floor`. docs/shaders.md has these.
 */
static const struct {
    IrOp op;
    double (*exact)(double);
    float low, high;
    double error, floor;
} functions[] = {
    {IR_SIN, sin, -1.5f, 1.5f, 3e-7, 0},    {IR_SIN, sin, -10000, 10000, 3e-7, 1},
    {IR_COS, cos, -7, 7, 3e-7, 1},          {IR_COS, cos, -10000, 10000, 3e-7, 1},
    {IR_TAN, tan, -1.57f, 1.57f, 5e-7, 0},  {IR_ASIN, asin, -1, 1, 5e-7, 0},
    {IR_ACOS, acos, -1, 1, 5e-7, 0},        {IR_ATAN, atan, -20, 20, 5e-7, 0},
    {IR_EXP2, exp2, -125, 127.9f, 3e-7, 0}, {IR_EXP, exp, -10, 10, 1e-6, 0},
    {IR_LOG2, log2, 0.001f, 4, 5e-7, 0},    {IR_LOG2, log2, 1, 1e38f, 5e-7, 0},
    {IR_LOG, log, 0.001f, 4, 5e-7, 0},      {IR_SINH, sinh, -5, 5, 3e-6, 0},
    {IR_COSH, cosh, -5, 5, 3e-6, 0},        {IR_TANH, tanh, -12, 12, 3e-6, 0},
    {IR_ASINH, asinh, -5, 5, 3e-6, 0},      {IR_ASINH, asinh, -1e30f, 1e30f, 3e-6, 0},
    {IR_ACOSH, acosh, 1.1f, 100, 3e-6, 0},  {IR_ATANH, atanh, -0.99f, 0.99f, 3e-6, 0},
};

TEST_LOOP(functions_are_accurate, COUNT_OF(functions))
{
    uint32_t seed = iteration;
    for (int i = 0; i < 3000; i++) {
        float x = random_between(&seed, functions[iteration].low, functions[iteration].high);
        double exact = functions[iteration].exact(x), got = of(functions[iteration].op, x, 0);
        if (!(fabs(got - exact) <=
              functions[iteration].error * fmax(fabs(exact), functions[iteration].floor)))
            ck_abort_msg("function %d of %.9g is %.9g, not %.9g", iteration, x, got, exact);
    }
}

TEST(powers_and_angles_are_accurate)
{
    uint32_t seed = 1;
    for (int i = 0; i < 3000; i++) {
        float x = random_between(&seed, 0.01f, 4), y = random_between(&seed, -8, 8);
        y = i % 4 ? y : floorf(y);
        double exact = pow(x, y), angle = atan2(y, x - 2);
        if (!(fabs(of(IR_POW, x, y) - exact) <= 3e-7 * (2 + fabs(log2(exact))) * exact) ||
            !(fabs(of(IR_ATAN2, y, x - 2) - angle) <= 5e-7 * fabs(angle)))
            ck_abort_msg("pow or atan of %.9g and %.9g", x, y);
    }
}

TEST(special_values)
{
    static const struct {
        IrOp op;
        float x, y, result;
    } cases[] = {
        {IR_SIN, 0, 0, 0},
        {IR_COS, 0, 0, 1},
        {IR_COS, (float)M_PI, 0, -1},
        {IR_SIN, (float)M_PI_2, 0, 1},
        {IR_SIN, INFINITY, 0, NAN},
        {IR_EXP2, 10, 0, 1024},
        {IR_EXP, 0, 0, 1},
        {IR_EXP2, -INFINITY, 0, 0},
        {IR_EXP2, 128, 0, INFINITY},
        {IR_EXP2, NAN, 0, NAN},
        {IR_LOG2, 1024, 0, 10},
        {IR_LOG, 1, 0, 0},
        {IR_LOG2, 0, 0, -INFINITY},
        {IR_LOG2, INFINITY, 0, INFINITY},
        {IR_LOG2, -1, 0, NAN},
        {IR_POW, 0, 2.2f, 0},
        {IR_POW, 1, 2.2f, 1},
        {IR_POW, -1, 2.2f, NAN},
        {IR_POW, -3, 2, 9},
        {IR_POW, -1, 32, NAN},
        {IR_POW, 2, 32, 0x1p32f},
        {IR_ATAN2, 0, 0, 0},
        {IR_ASIN, 2, 0, NAN},
        {IR_ACOS, 2, 0, NAN},
        {IR_ACOS, 1, 0, 0},
        {IR_TANH, 1000, 0, 1},
        {IR_FMAX, 0, NAN, 0},
        {IR_FMAX, NAN, 0, 0},
        {IR_SATURATE, NAN, 0, 0},
        {IR_FSIGN, -7, 0, -1},
        {IR_ROUND, 2.5f, 0, 2},
        {IR_FMOD, -1, 3, 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        float got = of(cases[i].op, cases[i].x, cases[i].y);
        ck_assert_msg(isnan(cases[i].result) ? isnan(got) : got == cases[i].result,
                      "case %zu gives %.9g", i, got);
    }
    ck_assert_uint_eq(folded(IR_FLOAT_BITS, 0xffc12345, 0), 0x7fc00000);
    ck_assert_uint_eq(folded(IR_F2U, bits_of(4e9f), 0), 4000000000u);
    ck_assert_uint_eq(folded(IR_F2I, bits_of(NAN), 0), 0x80000000);
    ck_assert_uint_eq(folded(IR_IDIV, 0x80000000, IR_TRUE), 0x80000000);
    for (IrOp op = IR_IDIV; op <= IR_UMOD; op++)
        ck_assert_uint_eq(folded(op, 7, 0), IR_TRUE);
}

TEST(integers_divide_and_compare_exactly)
{
    uint32_t seed = 1;
    for (int i = 0; i < 6000; i++) {
        uint32_t x = random_bits(&seed) >> (i % 3 ? 0 : random_bits(&seed) % 32);
        uint32_t y = random_bits(&seed) >> i % 32;
        y += y == 0;
        x -= i % 5 < 2 ? x % y + i % 5 : 0; /* at a multiple, and just below one */
        int64_t a = (int32_t)x, b = (int32_t)y;
        if (folded(IR_UDIV, x, y) != x / y || folded(IR_UMOD, x, y) != x % y ||
            folded(IR_IDIV, x, y) != (uint32_t)(a / b) ||
            folded(IR_IMOD, x, y) != (uint32_t)(a % b) || !folded(IR_ULT, x, y) != !(x < y) ||
            !folded(IR_UGT, x, y) != !(x > y) || !folded(IR_ILE, x, y) != !(a <= b) ||
            folded(IR_U2F, x, 0) != bits_of((float)x))
            ck_abort_msg("%u and %u", x, y);
    }
}

TEST(whole_numbers_have_exact_remainders)
{
    for (int y = 1; y <= 120; y++)
        for (int x = -20 * y - 1; x <= 20 * y; x += x % y ? 1 : max_int(y - 1, 1))
            if (of(IR_FMOD, (float)x, (float)y) != (float)((x % y + y) % y))
                ck_abort_msg("mod(%d, %d)", x, y);
}
