/* The operations of the IR. Each has one result for any operands, on any CPU. */
#ifndef SHADER_OPERATIONS_H
#define SHADER_OPERATIONS_H

/* What the executors do in each lane: X(name, operand count, cost, whether it commutes). */
#define IR_ARITHMETIC(X)                                                                           \
    X(FADD, 2, 1, true)                                                                            \
    X(FSUB, 2, 1, false)                                                                           \
    X(FMUL, 2, 1, true)                                                                            \
    X(FDIV, 2, 6, false)                                                                           \
    X(FMIN, 2, 1, false) /* with a NaN: the operand that is constant, or else the second */        \
    X(FMAX, 2, 1, false)                                                                           \
    X(SQRT, 1, 8, false)                                                                           \
    X(FLOOR, 1, 1, false)                                                                          \
    X(CEIL, 1, 1, false)                                                                           \
    X(TRUNC, 1, 1, false)                                                                          \
    X(ROUND, 1, 1, false) /* ties to even */                                                       \
    X(FLT, 2, 1, false)                                                                            \
    X(FLE, 2, 1, false)                                                                            \
    X(FEQ, 2, 1, true)                                                                             \
    X(FNE, 2, 1, true)  /* the only comparison that holds for a NaN */                             \
    X(F2I, 1, 1, false) /* truncates; NaN and what does not fit give INT32_MIN */                  \
    X(I2F, 1, 1, false)                                                                            \
    X(IADD, 2, 1, true)                                                                            \
    X(ISUB, 2, 1, false)                                                                           \
    X(IMUL, 2, 2, true)                                                                            \
    X(IMIN, 2, 1, true)                                                                            \
    X(IMAX, 2, 1, true)                                                                            \
    X(UMIN, 2, 1, true)                                                                            \
    X(UMAX, 2, 1, true)                                                                            \
    X(IGT, 2, 1, false)                                                                            \
    X(IEQ, 2, 1, true) /* for booleans too, as are the next four */                                \
    X(AND, 2, 1, true)                                                                             \
    X(OR, 2, 1, true)                                                                              \
    X(XOR, 2, 1, true)                                                                             \
    X(CLEAR, 2, 1, false) /* ~x & y */                                                             \
    X(SHL, 2, 1, false)   /* shifts count modulo 32 */                                             \
    X(USHR, 2, 1, false)                                                                           \
    X(ISHR, 2, 1, false)                                                                           \
    X(SELECT, 3, 1, false)                                                                         \
    X(COPY, 1, 1, false)   /* this and the rest are not for front ends */                          \
    X(MUL_ADD, 3, 2, true) /* x * y + z, rounded twice */                                          \
    X(MUL_SUB, 3, 2, true) /* z - x * y, likewise */

#define IR_ENUMERATOR(name, operands, cost, commutes) IR_##name,

typedef enum {
    IR_ARITHMETIC(IR_ENUMERATOR) IR_ARITHMETIC_COUNT,

    /* The builder makes the rest from those. These take one operand. */
    IR_FNEG = 128,
    IR_FABS,
    IR_FSIGN,
    IR_FRACT,
    IR_SATURATE, /* clamps to 0 ... 1; NaN gives 0 */
    IR_RCP,
    IR_RSQ,
    IR_IS_NAN,
    IR_IS_INF,
    IR_FLOAT_BITS, /* floatBitsToInt: it gives every NaN one pattern. The reverse is no operation */
    IR_INEG,
    IR_IABS,
    IR_ISIGN,
    IR_NOT,
    IR_F2U,
    IR_U2F,
    IR_B2F,
    IR_B2I,
    IR_F2B,
    IR_I2B,
    IR_DDX,
    IR_DDY, /* toward the top of the quad */
    IR_SIN,
    IR_COS,
    IR_TAN,
    IR_ASIN,
    IR_ACOS,
    IR_ATAN,
    IR_SINH,
    IR_COSH,
    IR_TANH,
    IR_ASINH,
    IR_ACOSH,
    IR_ATANH,
    IR_EXP,
    IR_EXP2,
    IR_LOG,
    IR_LOG2,

    /* These take two. */
    IR_POW,   /* of 0 it is 0; of less it is NaN, unless the power is a constant from 0 to 4 */
    IR_ATAN2, /* of y and x, in that order */
    IR_FMOD,  /* x - y * floor(x / y) */
    IR_FGT,
    IR_FGE,
    IR_ILT,
    IR_ILE,
    IR_IGE,
    IR_INE,
    IR_ULT,
    IR_ULE,
    IR_UGT,
    IR_UGE,
    IR_IDIV, /* truncates. Dividing by zero gives all ones, here and in the next three */
    IR_IMOD, /* has the sign of the dividend */
    IR_UDIV,
    IR_UMOD,
} IrOp;

#endif
