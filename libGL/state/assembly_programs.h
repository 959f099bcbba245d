/* The objects of ARB_vertex_program and ARB_fragment_program, under the shared objects' lock. */
#ifndef STATE_ASSEMBLY_PROGRAMS_H
#define STATE_ASSEMBLY_PROGRAMS_H

#include "glsl/assembly/assembly.h"
#include "state/context.h"
#include "state/executable.h"

#include <stdlib.h>

typedef struct AssemblyProgram {
    GLuint name;
    int references;
    GLenum target;
    SharedText *source; /* NULL, as the code is, until a string has been accepted */
    StageCode *code;
    AssemblyCounts counts;
    Vec4 locals[LOCAL_PARAMETERS];
} AssemblyProgram;

/* NULL for a program 0 that has never been touched. */
static inline AssemblyProgram *bound_assembly_program(const AssemblyTarget *target)
{
    return target->bound ? target->bound : target->initial;
}

/* Drops one reference. Takes NULL. */
static inline void assembly_program_release(void *object)
{
    AssemblyProgram *program = object;
    if (!program || --program->references > 0)
        return;
    text_release(program->source);
    stage_code_release(program->code);
    free(program);
}

#endif
