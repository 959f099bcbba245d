/* Runs a shader for a wave: in generated code where there is any, or else by interpreting. */
#ifndef SHADER_RUN_H
#define SHADER_RUN_H

#include "shader/shader.h"
#include "simd/vector.h"

/* A NaN among the outputs may have any sign and payload. No output row may be an input row. */
void run_shader(const ShaderCall *call, Wave *wave) KERNEL(run_shader);

#endif
