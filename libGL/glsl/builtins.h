/* The built-in functions: the checker declares them from a table, and the lowering computes them.
 */
#ifndef GLSL_BUILTINS_H
#define GLSL_BUILTINS_H

#include "support/base.h"

typedef enum {
    /* Each component by itself. */
    BUILTIN_OPERATION, /* one of `ops` */
    BUILTIN_SAME_BITS,
    BUILTIN_RADIANS,
    BUILTIN_DEGREES,
    BUILTIN_CLAMP,
    BUILTIN_MIX,
    BUILTIN_PICK,
    BUILTIN_STEP,
    BUILTIN_SMOOTHSTEP,
    BUILTIN_MODF,
    BUILTIN_DERIVATIVE, /* by `ops` */
    BUILTIN_FWIDTH,

    /* Whole vectors and matrices. */
    BUILTIN_LENGTH,
    BUILTIN_DISTANCE,
    BUILTIN_DOT,
    BUILTIN_CROSS,
    BUILTIN_NORMALIZE,
    BUILTIN_FACEFORWARD,
    BUILTIN_REFLECT,
    BUILTIN_REFRACT,
    BUILTIN_OUTER_PRODUCT,
    BUILTIN_TRANSPOSE,
    BUILTIN_DETERMINANT,
    BUILTIN_INVERSE,
    BUILTIN_REDUCE, /* by `ops` */

    /* These are never constant. */
    BUILTIN_NOISE,
    BUILTIN_FTRANSFORM,
    BUILTIN_TEXTURE,
    BUILTIN_EMIT_VERTEX,
    BUILTIN_END_PRIMITIVE,
} BuiltinKind;

typedef struct Builtin {
    char name[18];
    char forms[26]; /* see check/builtin_functions.c */
    uint16_t since;
    uint8_t kind;
    uint8_t ops[4]; /* an IrOp for each TypeKind of the first argument */
    uint8_t extension;
} Builtin;

/* A texture function's arguments are the sampler, the coordinates, and then these, in order. */
enum {
    TEXTURING_PROJECTS = 1 << 0, /* no argument: the last coordinate divides the others */
    TEXTURING_FETCHES = 1 << 1,  /* no argument: the coordinates are integers */
    TEXTURING_SIZE = 1 << 2,     /* there are no coordinates */
    TEXTURING_LEVEL = 1 << 3,    /* or a sample's number */
    TEXTURING_GRADIENTS = 1 << 4,
    TEXTURING_OFFSET = 1 << 5,
    TEXTURING_BIAS = 1 << 6,
};

#endif
