#include "state/builtin_uniforms.h"

#include "exact_math.h"
#include "state/color_clamping.h"
#include "state/materials.h"
#include "state/values.h"

/* Of its first three components. */
static Vec4 direction_of(Vec4 v)
{
    v[3] = 0;
    float square = vec4_dot(v, v);
    return square > 0 ? v / sqrtf(square) : v;
}

static Matrix transposed(const Matrix *m)
{
    const Vec4 *c = m->columns;
    Matrix result;
    for (int row = 0; row < 4; row++)
        result.columns[row] = (Vec4){c[0][row], c[1][row], c[2][row], c[3][row]};
    return result;
}

static void set_matrix(MatrixUniforms *to, const Matrix *m, bool inverts)
{
    if (inverts) {
        to->inverse = matrix_is_identity(m) ? *m : matrix_inverse(m);
        to->inverse_transpose = transposed(&to->inverse);
    } else {
        to->plain = *m;
        to->transpose = transposed(m);
    }
}

static void set_stacks(MatrixUniforms *to, const MatrixStack *stacks, int count, bool inverts)
{
    for (int i = 0; i < count; i++)
        set_matrix(&to[i], matrix_stack_top(&stacks[i]), inverts);
}

static void set_mvp(const Context *ctx, StateUniforms *state, bool inverts)
{
    Matrix mvp =
        matrix_product(matrix_stack_top(&ctx->projection), matrix_stack_top(&ctx->modelview));
    set_matrix(&state->mvp, &mvp, inverts);
}

static Vec4 normal_scale(const Context *ctx)
{
    Vec4 third = matrix_for_normals(matrix_stack_top(&ctx->modelview)).columns[2];
    float length = sqrtf(vec4_dot(third, third));
    return (Vec4){length > 0 ? 1 / length : 1, 0, 0, 1};
}

static const Vec4 *material_of(Context *ctx, int side)
{
    current_materials(ctx);
    return &ctx->current[side ? ATTRIB_BACK_MATERIAL : ATTRIB_FRONT_MATERIAL];
}

static void set_materials(Context *ctx, StateUniforms *state)
{
    for (int side = 0; side < 2; side++) {
        const Vec4 *material = material_of(ctx, side);
        state->materials[side] =
            (MaterialUniforms){.emission = material[MATERIAL_EMISSION],
                               .ambient = material[MATERIAL_AMBIENT],
                               .diffuse = material[MATERIAL_DIFFUSE],
                               .specular = material[MATERIAL_SPECULAR],
                               .shininess = {material[MATERIAL_SHININESS][0], 0, 0, 1}};
    }
}

static Vec4 with_w(Vec4 vector, float w)
{
    vector[3] = w;
    return vector;
}

static LightUniforms light_uniforms(const Light *light)
{
    double sine, cosine = -1;
    if (light->spot_cutoff != 180)
        exact_sincos_degrees(light->spot_cutoff, &sine, &cosine);
    Vec4 half_vector = direction_of(direction_of(light->position) + (Vec4){0, 0, 1, 0});
    return (LightUniforms){.ambient = light->ambient,
                           .diffuse = light->diffuse,
                           .specular = light->specular,
                           .position = light->position,
                           .half_vector = with_w(half_vector, 1),
                           .spot_direction = with_w(light->spot_direction, (float)cosine),
                           .attenuation = {light->constant_attenuation, light->linear_attenuation,
                                           light->quadratic_attenuation, light->spot_exponent},
                           .spot_cutoff = {light->spot_cutoff, 0, 0, 1}};
}

static void set_light_model(Context *ctx, StateUniforms *state)
{
    state->model_ambient = ctx->lighting.model_ambient;
    for (int side = 0; side < 2; side++) {
        const Vec4 *material = material_of(ctx, side);
        Vec4 scene =
            material[MATERIAL_EMISSION] + material[MATERIAL_AMBIENT] * state->model_ambient;
        state->scene_colors[side] = with_w(scene, material[MATERIAL_DIFFUSE][3]);
    }
}

/* A product keeps the material's alpha. */
static void set_light_products(Context *ctx, StateUniforms *state)
{
    for (int side = 0; side < 2; side++) {
        const Vec4 *material = material_of(ctx, side);
        for (int i = 0; i < MAX_LIGHTS; i++) {
            const Light *light = &ctx->lighting.lights[i];
            state->products[side][i] =
                (ProductUniforms){with_w(light->ambient, 1) * material[MATERIAL_AMBIENT],
                                  with_w(light->diffuse, 1) * material[MATERIAL_DIFFUSE],
                                  with_w(light->specular, 1) * material[MATERIAL_SPECULAR]};
        }
    }
}

static void set_planes(const Context *ctx, StateUniforms *state)
{
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        for (int i = 0; i < 4; i++) {
            state->eye_planes[i][unit] = ctx->texture.units[unit].texgen[i].eye_plane;
            state->object_planes[i][unit] = ctx->texture.units[unit].texgen[i].object_plane;
        }
}

static void set_point(const PointGroup *point, StateUniforms *state)
{
    state->point_size =
        (Vec4){point->size, point->min_size, point->max_size, point->fade_threshold};
    state->point_attenuation =
        (Vec4){point->attenuation[0], point->attenuation[1], point->attenuation[2], 1};
}

static void set_fog(Context *ctx, StateUniforms *state)
{
    const FogGroup *fog = &ctx->fog;
    state->fog_color = fragment_constant(ctx, fog->color);
    state->fog_parameters = (Vec4){fog->density, fog->start, fog->end, 1 / (fog->end - fog->start)};
}

static void compute_part(Context *ctx, StatePart part, StateUniforms *state)
{
    const ViewportGroup *view = &ctx->viewport;
    switch (part) {
    case PART_MODELVIEW:
    case PART_MODELVIEW_INVERSE:
        set_stacks(&state->modelview, &ctx->modelview, 1, part != PART_MODELVIEW);
        break;
    case PART_PROJECTION:
    case PART_PROJECTION_INVERSE:
        set_stacks(&state->projection, &ctx->projection, 1, part != PART_PROJECTION);
        break;
    case PART_MVP:
    case PART_MVP_INVERSE: set_mvp(ctx, state, part != PART_MVP); break;
    case PART_TEXTURE_MATRICES:
    case PART_TEXTURE_MATRICES_INVERSE:
        set_stacks(state->texture, ctx->texture_matrices, MAX_TEXTURE_UNITS,
                   part != PART_TEXTURE_MATRICES);
        break;
    case PART_PROGRAM_MATRICES:
    case PART_PROGRAM_MATRICES_INVERSE:
        set_stacks(state->program, ctx->programs.matrices, MAX_PROGRAM_MATRICES,
                   part != PART_PROGRAM_MATRICES);
        break;
    case PART_NORMAL_MATRIX:
        state->normal_matrix = matrix_for_normals(matrix_stack_top(&ctx->modelview));
        break;
    case PART_NORMAL_SCALE: state->normal_scale = normal_scale(ctx); break;
    case PART_DEPTH_RANGE:
        state->depth_range =
            (Vec4){view->depth_near, view->depth_far, view->depth_far - view->depth_near, 1};
        break;
    case PART_CLIP_PLANES:
        memcpy(state->clip_planes, ctx->transform.clip_planes, sizeof state->clip_planes);
        break;
    case PART_POINT: set_point(&ctx->point, state); break;
    case PART_MATERIALS: set_materials(ctx, state); break;
    case PART_LIGHTS:
        for (int i = 0; i < MAX_LIGHTS; i++)
            state->lights[i] = light_uniforms(&ctx->lighting.lights[i]);
        break;
    case PART_LIGHT_MODEL: set_light_model(ctx, state); break;
    case PART_LIGHT_PRODUCTS: set_light_products(ctx, state); break;
    case PART_ENVIRONMENT_COLORS:
        for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
            state->environment_colors[unit] =
                fragment_constant(ctx, ctx->texture.units[unit].environment.color);
        break;
    case PART_TEXGEN: set_planes(ctx, state); break;
    default: set_fog(ctx, state); break;
    }
}

void compute_state_uniforms(Context *ctx, uint32_t parts, StateUniforms *state)
{
    for (; parts; parts &= parts - 1)
        compute_part(ctx, __builtin_ctz(parts), state);
}
