/* The values that a vertex carries to its fragments, and those that a fragment shader gives.
 * Component c of value v is a shader's slot 4 * v + c. */
#ifndef FRAGMENT_VALUES_H
#define FRAGMENT_VALUES_H

#include "support/base.h"

/* Outputs of a vertex or geometry shader, and inputs of a geometry or fragment shader. */
typedef enum {
    VALUE_WINDOW, /* a fragment's gl_FragCoord; no shader writes it */
    VALUE_COLOR,  /* a fragment gets the colours of its face here and in VALUE_SECONDARY */
    VALUE_BACK_COLOR,
    VALUE_SECONDARY,
    VALUE_BACK_SECONDARY,
    VALUE_FOG_AND_SIZE, /* see the slots below */
    VALUE_TEXCOORD0,
    VALUE_CLIP = VALUE_TEXCOORD0 + MAX_TEXTURE_UNITS, /* gl_Position */
    VALUE_EYE,                                        /* gl_ClipVertex */
    VALUE_CLIP_DISTANCE0,
    VALUE_USER0 = VALUE_CLIP_DISTANCE0 + MAX_CLIP_PLANES / 4,
    VALUE_COUNT = VALUE_USER0 + MAX_VARYING_COMPONENTS / 4
} VertexValue;

enum {
    SLOT_FOG = 4 * VALUE_FOG_AND_SIZE,
    SLOT_POINT_SIZE,
    SLOT_LAYER,        /* an integer */
    SLOT_PRIMITIVE_ID, /* an integer; a geometry shader reads its own as vertex 0's */
    VERTEX_SLOTS = 4 * VALUE_COUNT,

    /* Only a fragment has these. */
    SLOT_POINT_S = VERTEX_SLOTS,
    SLOT_POINT_T,
    SLOT_FRONT_FACING, /* all ones or zero */
    FRAGMENT_INPUT_SLOTS,
};

typedef enum {
    INTERPOLATE_PERSPECTIVE,
    INTERPOLATE_LINEAR,
    INTERPOLATE_FLAT,
    INTERPOLATE_AS_COLOR,    /* as glShadeModel says */
    INTERPOLATE_CENTROID = 4 /* added to one of those */
} Interpolation;

/* A fragment shader's outputs: four slots for each draw buffer, then these. */
enum {
    MAX_DRAW_BUFFERS = 8,
    SLOT_SECOND_SOURCE = 4 * MAX_DRAW_BUFFERS, /* four, for dual-source blending */
    SLOT_DEPTH = SLOT_SECOND_SOURCE + 4,
    FRAGMENT_OUTPUT_SLOTS,
};

#endif
