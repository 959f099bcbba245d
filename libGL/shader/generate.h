/* Machine code for a planned shader. */
#ifndef SHADER_GENERATE_H
#define SHADER_GENERATE_H

#include "shader/code.h"

/* For AVX2 with 8 lanes and AVX-512 with 16. False if memory, or leave to execute it, is refused.
 */
bool generate_native_code(const ShaderCode *code, int lanes, NativeCode *native);
void native_code_free(NativeCode *native);

#endif
