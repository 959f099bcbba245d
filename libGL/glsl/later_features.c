/* The names that GLSL 4 brought, so that a message can say which feature a shader needs. */
#include "glsl/later_features.h"

#include "support/base.h"

#include <string.h>

static const LaterFeature later_names[] = {
    {"double", 400, "double precision"},
    {"dvec*", 400, "double precision"},
    {"dmat*", 400, "double precision"},
    {"packDouble2x32", 400, "double precision"},
    {"unpackDouble2x32", 400, "double precision"},
    {"subroutine", 400, "subroutines"},
    {"patch", 400, "tessellation"},
    {"gl_Tess*", 400, "tessellation"},
    {"gl_MaxTess*", 400, "tessellation"},
    {"precise", 400, "precise arithmetic"},
    {"sample", 400, "shading for each sample"},
    {"gl_Sample*", 400, "shading for each sample"},
    {"gl_NumSamples", 400, "shading for each sample"},
    {"interpolateAt*", 400, "interpolation at a chosen point"},
    {"gl_InvocationID", 400, "instanced geometry shaders"},
    {"EmitStreamVertex", 400, "vertex streams"},
    {"EndStreamPrimitive", 400, "vertex streams"},
    {"samplerCubeArray*", 400, "cube map arrays"},
    {"isamplerCubeArray", 400, "cube map arrays"},
    {"usamplerCubeArray", 400, "cube map arrays"},
    {"textureGather*", 400, "texture gathering"},
    {"textureQueryLod", 400, "level-of-detail queries"},
    {"fma", 400, "fused multiply-add"},
    {"frexp", 400, "exponent functions"},
    {"ldexp", 400, "exponent functions"},
    {"bitfield*", 400, "bit-field functions"},
    {"bitCount", 400, "bit-field functions"},
    {"findLSB", 400, "bit-field functions"},
    {"findMSB", 400, "bit-field functions"},
    {"uaddCarry", 400, "extended integer arithmetic"},
    {"usubBorrow", 400, "extended integer arithmetic"},
    {"umulExtended", 400, "extended integer arithmetic"},
    {"imulExtended", 400, "extended integer arithmetic"},
    {"packUnorm*", 400, "packing functions"},
    {"unpackUnorm*", 400, "packing functions"},
    {"packSnorm4x8", 400, "packing functions"},
    {"unpackSnorm4x8", 400, "packing functions"},
    {"gl_ViewportIndex", 410, "viewport arrays"},
    {"gl_MaxViewports", 410, "viewport arrays"},
    {"packSnorm2x16", 420, "packing functions"},
    {"unpackSnorm2x16", 420, "packing functions"},
    {"packHalf2x16", 420, "packing functions"},
    {"unpackHalf2x16", 420, "packing functions"},
    {"image1D*", 420, "image load and store"},
    {"image2D*", 420, "image load and store"},
    {"image3D", 420, "image load and store"},
    {"imageCube*", 420, "image load and store"},
    {"imageBuffer", 420, "image load and store"},
    {"iimage*", 420, "image load and store"},
    {"uimage*", 420, "image load and store"},
    {"imageLoad", 420, "image load and store"},
    {"imageStore", 420, "image load and store"},
    {"imageAtomic*", 420, "image load and store"},
    {"coherent", 420, "image load and store"},
    {"volatile", 420, "image load and store"},
    {"restrict", 420, "image load and store"},
    {"readonly", 420, "image load and store"},
    {"writeonly", 420, "image load and store"},
    {"memoryBarrier*", 420, "image load and store"},
    {"atomic_uint", 420, "atomic counters"},
    {"atomicCounter*", 420, "atomic counters"},
    {"buffer", 430, "shader storage buffers"},
    {"atomicAdd", 430, "shader storage buffers"},
    {"textureQueryLevels", 430, "queries of a texture's levels"},
    {"gl_Layer", 430, "the layer as a fragment's input"},
    {"dFdxFine", 450, "derivative control"},
    {"dFdyFine", 450, "derivative control"},
    {"fwidthFine", 450, "derivative control"},
    {"dFdxCoarse", 450, "derivative control"},
    {"dFdyCoarse", 450, "derivative control"},
    {"fwidthCoarse", 450, "derivative control"},
    {"textureSamples", 450, "queries of a texture's samples"},
    {"gl_CullDistance", 450, "cull distances"},
    {"gl_HelperInvocation", 450, "helper invocations"},
    {"gl_DrawID", 460, "draw parameters"},
    {"gl_BaseVertex", 460, "draw parameters"},
    {"gl_BaseInstance", 460, "draw parameters"},
    {"anyInvocation", 460, "group votes"},
    {"allInvocations*", 460, "group votes"},
};

static const LaterFeature later_layouts[] = {
    {"invocations", 400, "instanced geometry shaders"},
    {"stream", 400, "vertex streams"},
    {"vertices", 400, "tessellation"},
    {"early_fragment_tests", 420, "image load and store"},
    {"rgba*", 420, "image load and store"},
    {"rg*", 420, "image load and store"},
    {"r32*", 420, "image load and store"},
    {"r16*", 420, "image load and store"},
    {"r8*", 420, "image load and store"},
    {"depth_*", 420, "conservative depth"},
    {"offset", 420, "atomic counters and block offsets"},
    {"std430", 430, "shader storage buffers"},
    {"local_size_*", 430, "compute shaders"},
    {"component", 440, "enhanced layouts"},
    {"align", 440, "enhanced layouts"},
    {"xfb_*", 440, "enhanced layouts"},
};

static const LaterFeature *find_feature(const LaterFeature *table, size_t count, const char *name)
{
    for (const LaterFeature *feature = table; feature < table + count; feature++) {
        size_t length = strcspn(feature->pattern, "*");
        if (strncmp(name, feature->pattern, length + !feature->pattern[length]) == 0)
            return feature;
    }
    return NULL;
}

const LaterFeature *later_feature_of_name(const char *name)
{
    return find_feature(later_names, COUNT_OF(later_names), name);
}

const LaterFeature *later_feature_of_layout(const char *name)
{
    return find_feature(later_layouts, COUNT_OF(later_layouts), name);
}
