/* The arithmetic that GLSL, assembly programs and the fixed fragment stage have in common. Each
 * formula is written once, so all three give the same bits. */
#ifndef GLSL_FORMULAS_H
#define GLSL_FORMULAS_H

#include "shader/builder.h"

typedef struct {
    IrValue c[4];
} IrVector;

IrVector vector_of_inputs(IrBuilder *b, int first_slot);
IrVector vector_of_uniforms(IrBuilder *b, int space, int first_word);
IrVector vector_saturated(IrBuilder *b, IrVector vector);

/* It adds from left to right, as the fixed pipeline's transformations do, so that
 * gl_ModelViewProjectionMatrix * gl_Vertex gives their bits. */
IrValue dot_product(IrBuilder *b, const IrValue *x, const IrValue *y, int size);

void cross_product(IrBuilder *b, const IrValue *x, const IrValue *y, IrValue *result);

/* From x at a weight of 0 to y at 1. */
IrValue linear_mix(IrBuilder *b, IrValue x, IrValue y, IrValue weight);

#endif
