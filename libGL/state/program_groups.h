/* What a context keeps of GLSL programs and assembly programs. */
#ifndef STATE_PROGRAM_GROUPS_H
#define STATE_PROGRAM_GROUPS_H

#include "fragment/values.h"
#include "glsl/state_uniforms.h"
#include "state/groups.h"
#include "state/names.h"

enum { PROGRAM_STAGES = 3, MAX_PROGRAM_PARAMETERS = 256 };

/* What one stage runs. It holds a reference to the executable, which owns the code. */
typedef struct {
    struct Executable *executable;
    struct StageCode *code;
    bool is_rerouted; /* `sources` applies */
    int16_t sources[VERTEX_SLOTS];
} ActiveStage;

/* GL_VERTEX_PROGRAM_ARB or GL_FRAGMENT_PROGRAM_ARB. */
typedef struct {
    bool enabled;
    struct AssemblyProgram *bound;   /* NULL stands for `initial` */
    struct AssemblyProgram *initial; /* program 0; NULL until it is needed */
    Vec4 environment[MAX_PROGRAM_PARAMETERS];
} AssemblyTarget;

enum { ASSEMBLY_VERTEX, ASSEMBLY_FRAGMENT, ASSEMBLY_TARGETS };

/* DIRTY_PROGRAM and DIRTY_UNIFORMS */
typedef struct {
    struct Program *current;
    struct Executable *executable; /* what `current` was when it was last linked or used here */
    struct ProgramPipeline *pipeline;
    unsigned drawable_modes; /* a bit for each primitive; zeroed to have them checked again */
    ActiveStage stages[PROGRAM_STAGES];
    NameTable pipelines;
    struct FixedFragmentCache *fixed_fragment;

    AssemblyTarget assembly[ASSEMBLY_TARGETS];
    MatrixStack matrices[MAX_PROGRAM_MATRICES];
    int error_position;
    char error_string[256];
} ProgramGroup;

#endif
