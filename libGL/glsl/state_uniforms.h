/* SPACE_STATE: GL's own state, as GLSL's built-in uniforms and the state bindings of assembly
 * programs read it. Every word is a float. Matrices are by column, four words to each. */
#ifndef GLSL_STATE_UNIFORMS_H
#define GLSL_STATE_UNIFORMS_H

#include "support/matrix.h"

enum { MAX_PROGRAM_MATRICES = 8 };

/* A part is computed only for code that has its bit in StageCode.state_used. */
typedef enum {
    PART_MODELVIEW, /* each matrix's part has its transpose too */
    PART_MODELVIEW_INVERSE,
    PART_PROJECTION,
    PART_PROJECTION_INVERSE,
    PART_MVP,
    PART_MVP_INVERSE,
    PART_TEXTURE_MATRICES,
    PART_TEXTURE_MATRICES_INVERSE,
    PART_PROGRAM_MATRICES,
    PART_PROGRAM_MATRICES_INVERSE,
    PART_NORMAL_MATRIX,
    PART_NORMAL_SCALE,
    PART_DEPTH_RANGE,
    PART_CLIP_PLANES,
    PART_POINT,
    PART_MATERIALS,
    PART_LIGHTS,
    PART_LIGHT_MODEL, /* with the scene colours */
    PART_LIGHT_PRODUCTS,
    PART_ENVIRONMENT_COLORS,
    PART_TEXGEN,
    PART_FOG,
    STATE_PART_COUNT
} StatePart;

typedef struct {
    Matrix plain, transpose, inverse, inverse_transpose;
} MatrixUniforms;

typedef struct {
    Vec4 emission, ambient, diffuse, specular;
    Vec4 shininess; /* then 0, 0, 1 */
} MaterialUniforms;

typedef struct {
    Vec4 ambient, diffuse, specular, position, half_vector;
    Vec4 spot_direction; /* w is the cosine of the cutoff */
    Vec4 attenuation;    /* constant, linear, quadratic, and the spot exponent */
    Vec4 spot_cutoff;    /* in x */
} LightUniforms;

typedef struct {
    Vec4 ambient, diffuse, specular;
} ProductUniforms;

/* Pairs are front, back. */
typedef struct {
    MatrixUniforms modelview, projection, mvp;
    MatrixUniforms texture[MAX_TEXTURE_UNITS], program[MAX_PROGRAM_MATRICES];
    Matrix normal_matrix;
    Vec4 normal_scale; /* in x */
    Vec4 depth_range;  /* near, far, far - near, 1 */
    Vec4 clip_planes[MAX_CLIP_PLANES];
    Vec4 point_size;        /* size, least, greatest, fade threshold */
    Vec4 point_attenuation; /* constant, linear, quadratic, 1 */
    MaterialUniforms materials[2];
    LightUniforms lights[MAX_LIGHTS];
    Vec4 model_ambient, scene_colors[2];
    ProductUniforms products[2][MAX_LIGHTS];
    Vec4 environment_colors[MAX_TEXTURE_UNITS];
    Vec4 eye_planes[4][MAX_TEXTURE_UNITS], object_planes[4][MAX_TEXTURE_UNITS]; /* s, t, r, q */
    Vec4 fog_color;
    Vec4 fog_parameters; /* density, start, end, 1 / (end - start) */
} StateUniforms;

#define STATE_WORD(member) ((int)(offsetof(StateUniforms, member) / sizeof(float)))

/* One of GLSL's built-in uniforms, or one field of one that is a structure. Row r of column c of
 * element i is word `word + i * stride + 4 * c + r`. */
typedef struct {
    char name[48];
    char structure[32], field[32]; /* the type's name and the field's; empty if it is none */
    uint16_t type;                 /* GL_FLOAT, GL_FLOAT_VEC3 or 4, GL_FLOAT_MAT3 or 4 */
    uint16_t word, stride;
    uint8_t length; /* 0 unless `name` is an array */
    uint8_t part;
} StateUniform;

/* A structure's fields are consecutive, in GLSL's order. Only gl_DepthRange is in the core
 * profile. */
extern const StateUniform state_uniforms[];
extern const int state_uniform_count;

#endif
