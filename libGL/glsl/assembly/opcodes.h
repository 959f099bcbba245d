/* The instructions of assembly programs, and what each computes. */
#ifndef GLSL_ASSEMBLY_OPCODES_H
#define GLSL_ASSEMBLY_OPCODES_H

#include "glsl/formulas.h"

enum { IN_VERTEX = 1, IN_FRAGMENT = 2, IN_BOTH = 3 };

/* X(name, the programs that have it, operands, whether they are scalars) */
#define ASSEMBLY_OPCODES(X)                                                                        \
    X(ABS, IN_BOTH, 1, false)                                                                      \
    X(ADD, IN_BOTH, 2, false)                                                                      \
    X(ARL, IN_VERTEX, 1, true)                                                                     \
    X(CMP, IN_FRAGMENT, 3, false)                                                                  \
    X(COS, IN_FRAGMENT, 1, true)                                                                   \
    X(DP3, IN_BOTH, 2, false)                                                                      \
    X(DP4, IN_BOTH, 2, false)                                                                      \
    X(DPH, IN_BOTH, 2, false)                                                                      \
    X(DST, IN_BOTH, 2, false)                                                                      \
    X(EX2, IN_BOTH, 1, true)                                                                       \
    X(EXP, IN_VERTEX, 1, true)                                                                     \
    X(FLR, IN_BOTH, 1, false)                                                                      \
    X(FRC, IN_BOTH, 1, false)                                                                      \
    X(LG2, IN_BOTH, 1, true)                                                                       \
    X(LIT, IN_BOTH, 1, false)                                                                      \
    X(LOG, IN_VERTEX, 1, true)                                                                     \
    X(LRP, IN_FRAGMENT, 3, false)                                                                  \
    X(MAD, IN_BOTH, 3, false)                                                                      \
    X(MAX, IN_BOTH, 2, false)                                                                      \
    X(MIN, IN_BOTH, 2, false)                                                                      \
    X(MOV, IN_BOTH, 1, false)                                                                      \
    X(MUL, IN_BOTH, 2, false)                                                                      \
    X(POW, IN_BOTH, 2, true)                                                                       \
    X(RCP, IN_BOTH, 1, true)                                                                       \
    X(RSQ, IN_BOTH, 1, true)                                                                       \
    X(SCS, IN_FRAGMENT, 1, true)                                                                   \
    X(SGE, IN_BOTH, 2, false)                                                                      \
    X(SIN, IN_FRAGMENT, 1, true)                                                                   \
    X(SLT, IN_BOTH, 2, false)                                                                      \
    X(SUB, IN_BOTH, 2, false)                                                                      \
    X(SWZ, IN_BOTH, 1, false)                                                                      \
    X(XPD, IN_BOTH, 2, false)                                                                      \
    X(KIL, IN_FRAGMENT, 1, false) /* this and the rest count as texture instructions */            \
    X(TEX, IN_FRAGMENT, 1, false)                                                                  \
    X(TXB, IN_FRAGMENT, 1, false)                                                                  \
    X(TXP, IN_FRAGMENT, 1, false)

#define OPCODE_CONSTANT(name, programs, operands, are_scalars) OPCODE_##name,
typedef enum { ASSEMBLY_OPCODES(OPCODE_CONSTANT) OPCODE_COUNT } Opcode;

/* For those before OPCODE_KIL. A scalar operand is in all four components. */
IrVector compute_instruction(IrBuilder *b, Opcode opcode, const IrVector *operands);

#endif
