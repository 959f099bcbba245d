/* What the fragment stage knows of a fragment shader. */
#ifndef FRAGMENT_PROGRAM_H
#define FRAGMENT_PROGRAM_H

#include "fragment/values.h"
#include "shader/shader.h"

typedef enum {
    INPUT_PERSPECTIVE,
    INPUT_LINEAR,
    INPUT_CENTROID_PERSPECTIVE,
    INPUT_CENTROID_LINEAR,
    INPUT_FLAT,
    INPUT_KINDS
} InputKind;

typedef struct {
    uint16_t row, slot;
} ShaderInput;

typedef struct {
    bool gives_depth, discards;
    bool has_centroids;
    bool is_plain;        /* all its inputs are INPUT_PERSPECTIVE, flat, or gl_FragCoord.xy */
    uint64_t unwritten;   /* output slots that are read though the shader leaves them alone */
    unsigned window_axes; /* which of gl_FragCoord's x, y and z it reads */
    float x_offset, y_offset, y_scale; /* from a pixel's column and row to gl_FragCoord */

    int coordinate_count; /* of the first inputs, whose slopes lookups need; -1 if one has none */
    int input_ends[INPUT_KINDS]; /* the inputs are sorted by kind */
    ShaderInput inputs[FRAGMENT_INPUT_SLOTS];
} FragmentProgram;

#endif
