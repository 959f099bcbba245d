/* Machine code for a planned shader. */
#ifndef SHADER_GENERATE_H
#define SHADER_GENERATE_H

#include "shader/code.h"
#include "shader/x86_encoder.h"

/* For AVX2 with 8 lanes and AVX-512 with 16. False if memory, or leave to execute it, is refused.
 */
bool generate_native_code(const ShaderCode *code, int lanes, NativeCode *native);
void native_code_free(NativeCode *native);

/* Instructions from `first` up to `end` that need nothing but arithmetic, branches and loops. */
typedef struct {
    IrValue first, end;
} Region;

/* x86_generate.c */
typedef struct X86Generator X86Generator;
X86Generator *x86_generator_create(const ShaderCode *code, X86Code *out); /* may give NULL */
void x86_generator_destroy(X86Generator *g);                              /* takes NULL */
uint32_t x86_generate(X86Generator *g, Region region); /* gives where its NativeFunction starts */

#endif
