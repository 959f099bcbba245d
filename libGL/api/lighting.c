/* Lights, materials and the lighting model (section 2.14). */
#include "api/checks.h"
#include "api/getters.h"
#include "pipeline/immediate.h"

void api_ShadeModel(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, mode == GL_FLAT || mode == GL_SMOOTH);
    SET_STATE(lighting.shade_model, mode, DIRTY_ALL);
}

static Vec4 *light_color(Light *light, GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT: return &light->ambient;
    case GL_DIFFUSE: return &light->diffuse;
    case GL_SPECULAR: return &light->specular;
    default: return NULL;
    }
}

static float *light_scalar(Light *light, GLenum pname)
{
    switch (pname) {
    case GL_SPOT_EXPONENT: return &light->spot_exponent;
    case GL_SPOT_CUTOFF: return &light->spot_cutoff;
    case GL_CONSTANT_ATTENUATION: return &light->constant_attenuation;
    case GL_LINEAR_ATTENUATION: return &light->linear_attenuation;
    case GL_QUADRATIC_ATTENUATION: return &light->quadratic_attenuation;
    default: return NULL;
    }
}

static void set_light_scalar(Context *ctx, Light *light, GLenum pname, float param)
{
    float *scalar = light_scalar(light, pname);
    REQUIRE_ENUM(pname, scalar);
    REQUIRE_NOT_NEGATIVE(param);
    REQUIRE_VALUE(param, pname != GL_SPOT_EXPONENT || param <= 128, "from 0 to 128");
    REQUIRE_VALUE(param, pname != GL_SPOT_CUTOFF || param <= 90 || param == 180,
                  "from 0 to 90, or 180");
    if (*scalar != param)
        ctx->dirty |= DIRTY_LIGHTING;
    *scalar = param;
}

void api_Lightfv(Context *ctx, GLenum light, GLenum pname, const GLfloat *params)
{
    REQUIRE_ENUM(light, light - GL_LIGHT0 < MAX_LIGHTS);
    Light *source = &ctx->lighting.lights[light - GL_LIGHT0];
    const Matrix *modelview = matrix_stack_top(&ctx->modelview);
    Vec4 *color = light_color(source, pname);
    if (color) {
        set_vector(ctx, color, vec4_load(params), DIRTY_LIGHTING);
    } else if (pname == GL_POSITION) {
        set_vector(ctx, &source->position, matrix_apply(modelview, vec4_load(params)),
                   DIRTY_LIGHTING);
    } else if (pname == GL_SPOT_DIRECTION) {
        Vec4 direction = matrix_apply(modelview, (Vec4){params[0], params[1], params[2], 0});
        direction[3] = 0;
        set_vector(ctx, &source->spot_direction, direction, DIRTY_LIGHTING);
    } else {
        set_light_scalar(ctx, source, pname, params[0]);
    }
}

static Values light_values(Context *ctx, GLenum light, GLenum pname)
{
    REQUIRE_ENUM(light, light - GL_LIGHT0 < MAX_LIGHTS, NO_VALUES);
    Light *source = &ctx->lighting.lights[light - GL_LIGHT0];
    const Vec4 *color = light_color(source, pname);
    if (color)
        return values_color(*color);
    if (pname == GL_POSITION)
        return values_vec4(source->position);
    if (pname == GL_SPOT_DIRECTION)
        return values_floats((const float *)&source->spot_direction, 3);
    const float *scalar = light_scalar(source, pname);
    REQUIRE_ENUM(pname, scalar, NO_VALUES);
    return values_one(*scalar);
}

DEFINE_GETTERS(GetLight, light_values)

void api_LightModelfv(Context *ctx, GLenum pname, const GLfloat *params)
{
    switch (pname) {
    case GL_LIGHT_MODEL_AMBIENT:
        set_vector(ctx, &ctx->lighting.model_ambient, vec4_load(params), DIRTY_LIGHTING);
        break;
    case GL_LIGHT_MODEL_LOCAL_VIEWER:
        SET_STATE(lighting.local_viewer, params[0] != 0, DIRTY_ALL);
        break;
    case GL_LIGHT_MODEL_TWO_SIDE: SET_STATE(lighting.two_side, params[0] != 0, DIRTY_ALL); break;
    case GL_LIGHT_MODEL_COLOR_CONTROL: {
        GLenum param = enum_from_float(params[0]);
        REQUIRE_ENUM(param, param == GL_SINGLE_COLOR || param == GL_SEPARATE_SPECULAR_COLOR);
        SET_STATE(lighting.color_control, param, DIRTY_ALL);
        break;
    }
    default: raise_bad_enum(ctx, "pname", pname);
    }
}

/* The place of a colour among a side's material, or -1. */
static int material_color(GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT: return MATERIAL_AMBIENT;
    case GL_DIFFUSE: return MATERIAL_DIFFUSE;
    case GL_SPECULAR: return MATERIAL_SPECULAR;
    case GL_EMISSION: return MATERIAL_EMISSION;
    default: return -1;
    }
}

ALWAYS_INLINE void set_material(Context *ctx, Attrib attrib, Vec4 value)
{
    if (vec4_same_bits(ctx->current[attrib], value) ||
        tracked_materials(&ctx->lighting) >> attrib & 1)
        return;
    immediate_material_will_change(ctx);
    ctx->current[attrib] = value;
}

ALWAYS_INLINE void set_side(Context *ctx, Attrib side, GLenum pname, const GLfloat *params)
{
    Vec4 rest = ctx->current[side + MATERIAL_SHININESS];
    if (pname == GL_SHININESS) {
        set_material(ctx, side + MATERIAL_SHININESS, (Vec4){params[0], rest[1], rest[2], rest[3]});
    } else if (pname == GL_COLOR_INDEXES) {
        set_material(ctx, side + MATERIAL_SHININESS,
                     (Vec4){rest[0], params[0], params[1], params[2]});
    } else if (pname == GL_AMBIENT_AND_DIFFUSE) {
        set_material(ctx, side + MATERIAL_AMBIENT, vec4_load(params));
        set_material(ctx, side + MATERIAL_DIFFUSE, vec4_load(params));
    } else {
        set_material(ctx, side + material_color(pname), vec4_load(params));
    }
}

void api_Materialfv(Context *ctx, GLenum face, GLenum pname, const GLfloat *params)
{
    REQUIRE_ENUM(face, is_face(face));
    if (pname == GL_SHININESS) {
        float shininess = params[0];
        REQUIRE_VALUE(shininess, shininess >= 0 && shininess <= 128, "from 0 to 128");
    } else {
        REQUIRE_ENUM(pname, material_color(pname) >= 0 || pname == GL_AMBIENT_AND_DIFFUSE ||
                                pname == GL_COLOR_INDEXES);
    }
    if (face != GL_BACK)
        set_side(ctx, ATTRIB_FRONT_MATERIAL, pname, params);
    if (face != GL_FRONT)
        set_side(ctx, ATTRIB_BACK_MATERIAL, pname, params);
}

static Values material_values(Context *ctx, GLenum face, GLenum pname)
{
    REQUIRE_ENUM(face, face == GL_FRONT || face == GL_BACK, NO_VALUES);
    current_materials(ctx);
    const Vec4 *side =
        &ctx->current[face == GL_FRONT ? ATTRIB_FRONT_MATERIAL : ATTRIB_BACK_MATERIAL];
    const float *rest = (const float *)&side[MATERIAL_SHININESS];
    if (pname == GL_SHININESS)
        return values_one(rest[0]);
    if (pname == GL_COLOR_INDEXES)
        return values_floats(rest + 1, 3);
    REQUIRE_ENUM(pname, material_color(pname) >= 0, NO_VALUES);
    return values_color(side[material_color(pname)]);
}

DEFINE_GETTERS(GetMaterial, material_values)

void api_ColorMaterial(Context *ctx, GLenum face, GLenum mode)
{
    REQUIRE_ENUM(face, is_face(face));
    REQUIRE_ENUM(mode, material_color(mode) >= 0 || mode == GL_AMBIENT_AND_DIFFUSE);
    current_materials(ctx);
    SET_STATE(lighting.color_material_face, face, DIRTY_ALL);
    SET_STATE(lighting.color_material_mode, mode, DIRTY_ALL);
}
