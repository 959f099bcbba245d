/* The GLSL compiler and linker, as the rest of libGL sees them. They keep no global state, so any
 * thread may call them. What they return never changes, and owns all that it points to. */
#ifndef GLSL_GLSL_H
#define GLSL_GLSL_H

#include "glsl/stage_code.h"

enum {
    GLSL_VERSION = 330,
    GLSL_MAX_UNIFORM_LOCATIONS = STAGE_COUNT * MAX_UNIFORM_COMPONENTS,
    GLSL_MAX_BLOCK_BINDINGS = STAGE_COUNT * MAX_STAGE_BLOCKS,
    GLSL_MAX_CAPTURED_INTERLEAVED = 64, /* components */
    GLSL_MAX_CAPTURED_SEPARATE = 4,     /* components in each buffer */
    GLSL_MIN_TEXEL_OFFSET = -8,
    GLSL_MAX_TEXEL_OFFSET = 7,
};

typedef struct {
    bool is_core;        /* the context has the core profile */
    bool is_lenient;     /* takes #version 400 to 460, and the slips that courses ship */
    int highest_version; /* from MESA_GLSL_VERSION_OVERRIDE; 0 for GLSL_VERSION */
} GlslOptions;

/* Compiling. */

typedef struct {
    Stage stage;
    bool is_compiled;
    const char *log; /* errors and warnings; "" if there are none */
    /* For the user to be told, in lenient mode. Each is also in the log, and is NULL if empty. */
    const char *portability;     /* a line for each kind of slip that was accepted */
    const char *missing_feature; /* one line: the 4.x feature that failed the compile */
} GlslUnit;

/* `source` is the shader's strings, joined; it is copied. The unit has one reference. NULL when
 * memory runs out. */
GlslUnit *glsl_compile(const char *source, size_t length, Stage stage, const GlslOptions *options);
GlslUnit *glsl_unit_retain(GlslUnit *unit);
void glsl_unit_release(GlslUnit *unit); /* takes NULL */

/* Linking. */

/* From glBindAttribLocation or glBindFragDataLocationIndexed. Of two with one name, the later
 * counts. */
typedef struct {
    const char *name;
    int location, index;
} GlslBinding;

typedef struct {
    GlslUnit *const *units; /* one that is NULL or did not compile fails the link */
    int unit_count;
    const GlslBinding *attributes, *outputs;
    int attribute_count, output_count;
    const char *const *captured; /* from glTransformFeedbackVaryings */
    int captured_count;
    GLenum capture_mode; /* GL_INTERLEAVED_ATTRIBS or GL_SEPARATE_ATTRIBS */
    bool is_separable;
    GlslOptions options;
} GlslLinkRequest;

typedef enum { GLSL_FLOAT, GLSL_INT, GLSL_UINT, GLSL_BOOL, GLSL_SAMPLER } GlslScalar;

/* What the tables below share. An array's name has no "[0]" at its end. */
typedef struct {
    const char *name;
    GLenum type; /* such as GL_FLOAT_VEC3 */
    GlslScalar scalar;
    int columns, rows; /* a vector is one column; a sampler is 1 by 1 */
    bool is_array;
    int size; /* 1, or an array's active elements */
} GlslSymbol;

/* An active attribute. Each column of each element takes one location. */
typedef struct {
    GlslSymbol symbol;
    int location; /* -1 for a built-in */
} GlslAttribute;

/* An active uniform. Each member of a structure is one, as in "lights[1].color".
 *
 * In the default block, `offset` and the strides count 32-bit words, and nothing is padded:
 * `matrix_stride` is `rows`, and `array_stride` is `rows * columns`. A boolean is any word but
 * zero; a sampler is the integer number of its unit. In a named block they count bytes, and are
 * what glGetActiveUniformsiv gives. A built-in has no storage, and they are -1. */
typedef struct {
    GlslSymbol symbol;
    int location; /* of element 0, the others following; -1 in a named block or for a built-in */
    int block;    /* -1 for the default block and for a built-in */
    int offset, array_stride, matrix_stride;
    bool is_row_major;
    unsigned stages; /* 1 << stage, for each that uses it */
} GlslUniform;

/* An active uniform block. Each element of an array of blocks is one, as in "Lights[2]". The
 * uniforms of such an array are listed once, with the index of its first element. */
typedef struct {
    const char *name;
    int size;                         /* in bytes */
    int binding;                      /* to begin with */
    int first_uniform, uniform_count; /* its members are consecutive in `uniforms` */
    unsigned stages;
} GlslBlock;

/* A fragment shader's own output; built-ins are not listed. */
typedef struct {
    GlslSymbol symbol;
    int location, index;
} GlslOutput;

/* One word that transform feedback writes for each vertex. */
typedef struct {
    uint16_t slot;   /* an output of the last stage before rasterising; zero if never written */
    uint16_t buffer; /* the index of its binding point */
    uint16_t offset; /* in words, within the vertex */
    bool is_float;
} GlslCapturedWord;

enum {
    GLSL_NO_UNIFORM = -1,      /* setting this location is an error */
    GLSL_INACTIVE_UNIFORM = -2 /* an unused uniform's explicit location: setting it does nothing */
};

/* If it is not linked, all but the log is zero. */
typedef struct {
    bool is_linked;
    const char *log;
    const char *portability; /* the first slip that lenient mode accepted, or NULL */
    Stage slipping_stage;
    StageCode *stages[STAGE_COUNT]; /* NULL where there is no shader; it holds a reference */

    const GlslAttribute *attributes;
    const GlslUniform *uniforms;
    const GlslBlock *blocks;
    const GlslOutput *outputs;
    int attribute_count, uniform_count, block_count, output_count;

    const int *uniform_at; /* by location: an index into `uniforms`, or one of the two above */
    int location_count;
    const uint32_t *initial_words; /* SPACE_PROGRAM, with initialisers and samplers' bindings */
    int word_count;

    const GlslSymbol *captured; /* in the order of the request, and named as it names them */
    const GlslCapturedWord *captured_words;
    int captured_count, captured_word_count;
    int capture_buffer_count, capture_strides[MAX_CAPTURE_BUFFERS]; /* in words */
} GlslProgram;

/* The program keeps nothing of the request or the units. NULL when memory runs out. */
GlslProgram *glsl_link(const GlslLinkRequest *request);
void glsl_program_destroy(GlslProgram *program); /* takes NULL */

/* For two stages that were linked apart: which of the producer's output slots feeds each of the
 * consumer's input slots, or -1 for none. Built-in slots feed themselves; the others match by
 * location, by name, or failing both by their order. Gives true if every slot that is fed is fed by
 * itself. */
bool glsl_match_stages(const StageCode *producer, const StageCode *consumer,
                       int16_t sources[VERTEX_SLOTS]);

#endif
