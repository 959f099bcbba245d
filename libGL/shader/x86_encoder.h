/* Writes x86-64 instructions. It knows nothing of the IR. A vector instruction is VEX on ymm
 * registers, or EVEX on zmm ones if the code `is_wide`. */
#ifndef SHADER_X86_ENCODER_H
#define SHADER_X86_ENCODER_H

#include "shader/list.h"

typedef struct {
    LIST_OF(uint8_t) bytes;
    IrStatus status;
    bool is_wide;
} X86Code;

typedef enum { RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11 } X86Register;

/* A register, or memory at base + scale * rax + displacement. */
typedef struct {
    bool is_memory;
    uint8_t number; /* of the register, or the base */
    uint8_t scale;  /* 0, 1 or 4 */
    int32_t displacement;
} X86Operand;

static inline X86Operand x86_register(int number)
{
    return (X86Operand){.number = number};
}

static inline X86Operand x86_memory(X86Register base, size_t displacement)
{
    return (X86Operand){.is_memory = true, .number = base, .displacement = (int32_t)displacement};
}

/* The shapes, with `to` and `first` registers:
 *   TWO       to, last                 THREE    to, first, last
 *   STORE     last, to                 SHIFT    to, last (a register), extra
 *   TWO_BYTE  to, last, extra          COMPARE  as THREE, but wide code writes a mask register
 *   BLEND     as THREE, and `extra` is the register that chooses: a mask register in wide code */
#define X86_VECTOR_OPS(X)                                                                          \
    X(VMOVUPS, TWO, NONE, 0F, 0x10, 0)                                                             \
    X(VMOVUPS_STORE, STORE, NONE, 0F, 0x11, 0)                                                     \
    X(VBROADCASTSS, TWO, 66, 0F38, 0x18, 0) /* from memory */                                      \
    X(VADDPS, THREE, NONE, 0F, 0x58, 0)                                                            \
    X(VSUBPS, THREE, NONE, 0F, 0x5c, 0)                                                            \
    X(VMULPS, THREE, NONE, 0F, 0x59, 0)                                                            \
    X(VDIVPS, THREE, NONE, 0F, 0x5e, 0)                                                            \
    X(VMINPS, THREE, NONE, 0F, 0x5d, 0)                                                            \
    X(VMAXPS, THREE, NONE, 0F, 0x5f, 0)                                                            \
    X(VSQRTPS, TWO, NONE, 0F, 0x51, 0)                                                             \
    X(VROUNDPS, TWO_BYTE, 66, 0F3A, 0x08, 0) /* vrndscaleps in wide code */                        \
    X(VPERMILPS, TWO_BYTE, 66, 0F3A, 0x04, 0)                                                      \
    X(VCMPPS, COMPARE, NONE, 0F, 0xc2, 0) /* `extra` is the predicate */                           \
    X(VPCMPGTD, COMPARE, 66, 0F, 0x66, 0)                                                          \
    X(VPCMPEQD, COMPARE, 66, 0F, 0x76, 0)                                                          \
    X(VCVTTPS2DQ, TWO, F3, 0F, 0x5b, 0)                                                            \
    X(VCVTDQ2PS, TWO, NONE, 0F, 0x5b, 0)                                                           \
    X(VPADDD, THREE, 66, 0F, 0xfe, 0)                                                              \
    X(VPSUBD, THREE, 66, 0F, 0xfa, 0)                                                              \
    X(VPMULLD, THREE, 66, 0F38, 0x40, 0)                                                           \
    X(VPMINSD, THREE, 66, 0F38, 0x39, 0)                                                           \
    X(VPMAXSD, THREE, 66, 0F38, 0x3d, 0)                                                           \
    X(VPMINUD, THREE, 66, 0F38, 0x3b, 0)                                                           \
    X(VPMAXUD, THREE, 66, 0F38, 0x3f, 0)                                                           \
    X(VANDPS, THREE, NONE, 0F, 0x54, 0)                                                            \
    X(VANDNPS, THREE, NONE, 0F, 0x55, 0)                                                           \
    X(VORPS, THREE, NONE, 0F, 0x56, 0)                                                             \
    X(VXORPS, THREE, NONE, 0F, 0x57, 0)                                                            \
    X(VPSLLD, SHIFT, 66, 0F, 0x72, 6)                                                              \
    X(VPSRLD, SHIFT, 66, 0F, 0x72, 2)                                                              \
    X(VPSRAD, SHIFT, 66, 0F, 0x72, 4)                                                              \
    X(VPSLLVD, THREE, 66, 0F38, 0x47, 0)                                                           \
    X(VPSRLVD, THREE, 66, 0F38, 0x45, 0)                                                           \
    X(VPSRAVD, THREE, 66, 0F38, 0x46, 0)                                                           \
    X(VBLENDVPS, BLEND, 66, 0F3A, 0x4a, 0) /* this and the next are for narrow code only */        \
    X(VTESTPS, TWO, 66, 0F38, 0x0e, 0)                                                             \
    X(VBLENDMPS, BLEND, 66, 0F38, 0x65, 0) /* the rest are for wide code only */                   \
    X(VPMOVM2D, TWO, F3, 0F38, 0x38, 0)    /* from a mask register */                              \
    X(VPMOVD2M, TWO, F3, 0F38, 0x39, 0)    /* from a vector register to a mask register */

#define X86_ENUMERATOR(name, shape, prefix, map, opcode, digit) X86_##name,

typedef enum { X86_VECTOR_OPS(X86_ENUMERATOR) X86_VECTOR_OP_COUNT } X86VectorOp;

/* Pass 0 for whatever the shape lacks. */
void x86_vector(X86Code *code, X86VectorOp op, int to, int first, X86Operand last, int extra);
void x86_test_mask(X86Code *code, int mask); /* kortestw with itself */

typedef enum { X86_LOAD = 0x8b, X86_ADD = 0x03, X86_SUBTRACT = 0x2b } X86IntegerOp;

void x86_integer(X86Code *code, X86IntegerOp op, X86Register to, X86Operand from); /* 64 bits */
void x86_add_constant(X86Code *code, X86Register to, int32_t constant);

/* eax = the unsigned word, or `beyond` if that is more than `limit`; times `factor`. */
void x86_load_index(X86Code *code, X86Operand word, uint32_t limit, uint32_t beyond,
                    int32_t factor);

typedef enum { X86_ALWAYS, X86_IF_ZERO = 0x84, X86_IF_LESS = 0x8c } X86Condition;

static inline uint32_t x86_here(const X86Code *code)
{
    return code->bytes.count;
}

/* Gives the jump's end, by which x86_aim knows it. */
uint32_t x86_jump(X86Code *code, X86Condition condition);
void x86_aim(X86Code *code, uint32_t jump, uint32_t target);

uint32_t x86_begin_function(X86Code *code); /* gives its aligned start */
void x86_end_function(X86Code *code);

#endif
