/* Runs generated code by decoding it with Zydis, so that AVX-512's is tested on any CPU. */
#ifndef EMULATOR_H
#define EMULATOR_H

#include "shader/code.h"

/* Generates code of that width, and makes the shader's next run go through the emulator. */
void emulate_generated_code(ShaderCode *code, int lanes);

#endif
