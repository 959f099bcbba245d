/* GLSL's built-in uniforms (section 7.5 of version 1.20), and where each lies in SPACE_STATE. */
#include "glsl/state_uniforms.h"

#define WORDS_OF(Type) (sizeof(Type) / sizeof(float))

/* clang-format off */
#define PLAIN(name, type, member, part) {name, "", "", type, STATE_WORD(member), 0, 0, part}
#define VECTORS(name, member, length, part) \
    {name, "", "", GL_FLOAT_VEC4, STATE_WORD(member), 4, length, part}

#define MATRIX(name, word, length, part) \
    {name, "", "", GL_FLOAT_MAT4, word, WORDS_OF(MatrixUniforms), length, part}
#define MATRICES(name, member, length, part) \
    MATRIX(name, STATE_WORD(member), length, part), \
    MATRIX(name "Transpose", STATE_WORD(member) + 16, length, part), \
    MATRIX(name "Inverse", STATE_WORD(member) + 32, length, part##_INVERSE), \
    MATRIX(name "InverseTranspose", STATE_WORD(member) + 48, length, part##_INVERSE)

#define DEPTH(field, component) \
    {"gl_DepthRange", "gl_DepthRangeParameters", field, GL_FLOAT, \
     STATE_WORD(depth_range) + (component), 0, 0, PART_DEPTH_RANGE}
#define POINT(field, member, component) \
    {"gl_Point", "gl_PointParameters", field, GL_FLOAT, STATE_WORD(member) + (component), 0, 0, \
     PART_POINT}
#define FOG(field, type, member, component) \
    {"gl_Fog", "gl_FogParameters", field, type, STATE_WORD(member) + (component), 0, 0, PART_FOG}
#define LIGHT(field, type, member, component) \
    {"gl_LightSource", "gl_LightSourceParameters", field, type, \
     STATE_WORD(lights[0].member) + (component), WORDS_OF(LightUniforms), MAX_LIGHTS, PART_LIGHTS}

#define MATERIAL(name, side, field, type) \
    {name, "gl_MaterialParameters", #field, type, STATE_WORD(materials[side].field), 0, 0, \
     PART_MATERIALS}
#define PRODUCT(name, side, field) \
    {name, "gl_LightProducts", #field, GL_FLOAT_VEC4, STATE_WORD(products[side][0].field), \
     WORDS_OF(ProductUniforms), MAX_LIGHTS, PART_LIGHT_PRODUCTS}
#define SIDE(prefix, side) \
    MATERIAL(prefix "Material", side, emission, GL_FLOAT_VEC4), \
    MATERIAL(prefix "Material", side, ambient, GL_FLOAT_VEC4), \
    MATERIAL(prefix "Material", side, diffuse, GL_FLOAT_VEC4), \
    MATERIAL(prefix "Material", side, specular, GL_FLOAT_VEC4), \
    MATERIAL(prefix "Material", side, shininess, GL_FLOAT), \
    {prefix "LightModelProduct", "gl_LightModelProducts", "sceneColor", GL_FLOAT_VEC4, \
     STATE_WORD(scene_colors[side]), 0, 0, PART_LIGHT_MODEL}, \
    PRODUCT(prefix "LightProduct", side, ambient), \
    PRODUCT(prefix "LightProduct", side, diffuse), \
    PRODUCT(prefix "LightProduct", side, specular)
#define PLANES(letter, coordinate) \
    VECTORS("gl_EyePlane" letter, eye_planes[coordinate], MAX_TEXTURE_UNITS, PART_TEXGEN), \
    VECTORS("gl_ObjectPlane" letter, object_planes[coordinate], MAX_TEXTURE_UNITS, PART_TEXGEN)
/* clang-format on */

const StateUniform state_uniforms[] = {
    DEPTH("near", 0),
    DEPTH("far", 1),
    DEPTH("diff", 2),
    MATRICES("gl_ModelViewMatrix", modelview, 0, PART_MODELVIEW),
    MATRICES("gl_ProjectionMatrix", projection, 0, PART_PROJECTION),
    MATRICES("gl_ModelViewProjectionMatrix", mvp, 0, PART_MVP),
    MATRICES("gl_TextureMatrix", texture, MAX_TEXTURE_UNITS, PART_TEXTURE_MATRICES),
    PLAIN("gl_NormalMatrix", GL_FLOAT_MAT3, normal_matrix, PART_NORMAL_MATRIX),
    PLAIN("gl_NormalScale", GL_FLOAT, normal_scale, PART_NORMAL_SCALE),
    VECTORS("gl_ClipPlane", clip_planes, MAX_CLIP_PLANES, PART_CLIP_PLANES),
    POINT("size", point_size, 0),
    POINT("sizeMin", point_size, 1),
    POINT("sizeMax", point_size, 2),
    POINT("fadeThresholdSize", point_size, 3),
    POINT("distanceConstantAttenuation", point_attenuation, 0),
    POINT("distanceLinearAttenuation", point_attenuation, 1),
    POINT("distanceQuadraticAttenuation", point_attenuation, 2),
    SIDE("gl_Front", 0),
    SIDE("gl_Back", 1),
    LIGHT("ambient", GL_FLOAT_VEC4, ambient, 0),
    LIGHT("diffuse", GL_FLOAT_VEC4, diffuse, 0),
    LIGHT("specular", GL_FLOAT_VEC4, specular, 0),
    LIGHT("position", GL_FLOAT_VEC4, position, 0),
    LIGHT("halfVector", GL_FLOAT_VEC4, half_vector, 0),
    LIGHT("spotDirection", GL_FLOAT_VEC3, spot_direction, 0),
    LIGHT("spotExponent", GL_FLOAT, attenuation, 3),
    LIGHT("spotCutoff", GL_FLOAT, spot_cutoff, 0),
    LIGHT("spotCosCutoff", GL_FLOAT, spot_direction, 3),
    LIGHT("constantAttenuation", GL_FLOAT, attenuation, 0),
    LIGHT("linearAttenuation", GL_FLOAT, attenuation, 1),
    LIGHT("quadraticAttenuation", GL_FLOAT, attenuation, 2),
    {"gl_LightModel", "gl_LightModelParameters", "ambient", GL_FLOAT_VEC4,
     STATE_WORD(model_ambient), 0, 0, PART_LIGHT_MODEL},
    VECTORS("gl_TextureEnvColor", environment_colors, MAX_TEXTURE_UNITS, PART_ENVIRONMENT_COLORS),
    PLANES("S", 0),
    PLANES("T", 1),
    PLANES("R", 2),
    PLANES("Q", 3),
    FOG("color", GL_FLOAT_VEC4, fog_color, 0),
    FOG("density", GL_FLOAT, fog_parameters, 0),
    FOG("start", GL_FLOAT, fog_parameters, 1),
    FOG("end", GL_FLOAT, fog_parameters, 2),
    FOG("scale", GL_FLOAT, fog_parameters, 3),
};

const int state_uniform_count = COUNT_OF(state_uniforms);
