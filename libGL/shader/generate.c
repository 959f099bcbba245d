#include "shader/generate.h"

bool generate_native_code(const ShaderCode *code, int lanes, NativeCode *native)
{
    (void)code, (void)lanes, (void)native;
    return false;
}

void native_code_free(NativeCode *native)
{
    free(native->steps);
}
