/* The languages of ARB_vertex_program and ARB_fragment_program. */
#ifndef GLSL_ASSEMBLY_ASSEMBLY_H
#define GLSL_ASSEMBLY_ASSEMBLY_H

#include "glsl/stage_code.h"

typedef enum {
    COUNT_INSTRUCTIONS,
    COUNT_TEMPORARIES,
    COUNT_PARAMETERS,
    COUNT_ATTRIBS,
    COUNT_ADDRESS_REGISTERS,
    COUNT_ALU_INSTRUCTIONS,
    COUNT_TEXTURE_INSTRUCTIONS,
    COUNT_TEXTURE_INDIRECTIONS,
    COUNT_KINDS
} AssemblyCount;

typedef struct {
    int of[COUNT_KINDS];
} AssemblyCounts;

enum { ENVIRONMENT_PARAMETERS = 256, LOCAL_PARAMETERS = 1024 };

AssemblyCounts assembly_limits(Stage stage);

typedef struct {
    StageCode *code; /* with one reference; NULL after an error, or when memory runs out */
    AssemblyCounts counts;
    int error_position; /* in bytes; -1 if the program is right */
    char error[256];
} AssemblyResult;

/* `stage` is STAGE_VERTEX or STAGE_FRAGMENT. */
void assembly_compile(const char *source, size_t length, Stage stage, AssemblyResult *result);

#endif
