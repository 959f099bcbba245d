/* From the context's state to what the geometry stage needs of it. */
#include "pipeline/recorder.h"

#include "exact_math.h"
#include "pipeline/immediate.h"

static Vec4 unit_vector(Vec4 v)
{
    v[3] = 0;
    float length = sqrtf(vec4_dot(v, v));
    return length > 0 ? v / length : v;
}

void describe_lights(const Context *ctx, Lights *lights)
{
    lights->ambient = ctx->lighting.model_ambient;
    lights->count = 0;
    lights->any_positional = false;
    for (const Light *light = ctx->lighting.lights; light < ctx->lighting.lights + MAX_LIGHTS;
         light++) {
        if (!light->enabled)
            continue;
        bool is_positional = light->position[3] != 0;
        Vec4 position =
            is_positional ? light->position / light->position[3] : unit_vector(light->position);
        const Vec4 specular = light->specular;
        LightSource *source = &lights->sources[lights->count++];
        *source = (LightSource){
            .position = position,
            .half_vector = unit_vector(position + (Vec4){0, 0, 1, 0}),
            .ambient = light->ambient,
            .diffuse = light->diffuse,
            .specular = specular,
            .attenuation = {light->constant_attenuation, light->linear_attenuation,
                            light->quadratic_attenuation},
            .is_positional = is_positional,
            .is_spot = light->spot_cutoff != 180,
            .is_attenuated = light->constant_attenuation != 1 || light->linear_attenuation != 0 ||
                             light->quadratic_attenuation != 0,
            .has_specular = specular[0] != 0 || specular[1] != 0 || specular[2] != 0,
        };
        lights->any_positional |= is_positional;
        if (source->is_spot) {
            double sine, cosine;
            exact_sincos_degrees(light->spot_cutoff, &sine, &cosine);
            source->spot_direction = unit_vector(light->spot_direction);
            source->spot_exponent = light->spot_exponent;
            source->spot_cosine = (float)cosine;
        }
    }
}

void describe_transform(const Context *ctx, const GeometryState *state, Transform *transform)
{
    const Matrix *modelview = matrix_stack_top(&ctx->modelview);
    transform->to_clip = matrix_product(matrix_stack_top(&ctx->projection), modelview);
    if (state->needs_eye)
        transform->to_eye = *modelview;
    if (!state->needs_normal)
        return;
    transform->normals_to_eye = matrix_for_normals(modelview);
    if (ctx->transform.rescale_normal && !state->normalizes) {
        Vec4 *columns = transform->normals_to_eye.columns;
        float length = sqrtf(vec4_dot(columns[2], columns[2]));
        for (int i = 0; i < 3 && length > 0; i++)
            columns[i] /= length;
    }
}

static void describe_viewport(const Context *ctx, GeometryState *state)
{
    const ViewportGroup *view = &ctx->viewport;
    Vec4 scale = {(float)view->width, (float)view->height, view->depth_far - view->depth_near};
    state->window_scale = scale / 2;
    state->window_offset = (Vec4){(float)view->x, (float)view->y, view->depth_near} + scale / 2;
    state->scissor = scissor_box(ctx);
    state->viewport =
        rect_intersection(state->scissor, rect_at(view->x, view->y, view->width, view->height));
    for (int side = 0; side < 4; side++) {
        float edge = side & 1 ? GUARD_BAND_HIGH : GUARD_BAND_LOW,
              far = side & 1 ? 0x1p16f : -0x1p16f;
        float reach = state->window_scale[side / 2];
        bool is_limited = reach > 0 && !state->is_feedback;
        state->guard_band[side] =
            is_limited ? (edge - state->window_offset[side / 2]) / reach : far;
    }
    for (int i = 0; i < MAX_CLIP_PLANES; i++)
        if (ctx->transform.clip_plane_enabled[i])
            state->user_planes[state->user_plane_count++] = ctx->transform.clip_planes[i];
    state->needs_eye |= state->user_plane_count > 0;
}

static void describe_colors(const Context *ctx, GeometryState *state)
{
    const LightingGroup *lighting = &ctx->lighting;
    state->is_lit = lighting->enabled;
    state->is_flat = lighting->shade_model == GL_FLAT;
    if (state->is_lit) {
        state->tracked = state->is_indexed ? 0 : tracked_materials(lighting);
        state->is_two_sided = lighting->two_side;
        state->has_local_viewer = lighting->local_viewer;
        state->separates_specular =
            lighting->color_control == GL_SEPARATE_SPECULAR_COLOR && !state->is_indexed;
        state->has_secondary = state->separates_specular;
        state->needs_eye = state->needs_normal = true;
        state->inputs |= state->tracked ? 1u << ATTRIB_COLOR : 0;
    } else if (state->is_indexed) {
        state->inputs |= 1u << ATTRIB_INDEX;
    } else {
        state->has_secondary = ctx->fog.color_sum || state->is_feedback;
        state->inputs |= 1u << ATTRIB_COLOR | state->has_secondary << ATTRIB_SECONDARY_COLOR;
    }
    state->has_fog = ctx->fog.enabled || state->is_feedback;
    state->has_fog_coord = state->has_fog && ctx->fog.coord_source == GL_FOG_COORD;
    state->inputs |= state->has_fog_coord << ATTRIB_FOG_COORD;
    state->needs_eye |= state->has_fog && !state->has_fog_coord;
}

static void describe_coordinates(const Context *ctx, GeometryState *state, unsigned units)
{
    state->units = units;
    for (; units; units &= units - 1) {
        int unit = __builtin_ctz(units);
        CoordinateSource *source = &state->coordinates[unit];
        *source = (CoordinateSource){.matrix = *matrix_stack_top(&ctx->texture_matrices[unit]),
                                     .is_sprite = ctx->point.coord_replace[unit]};
        source->has_matrix = !matrix_is_identity(&source->matrix);
        for (int i = 0; i < 4; i++) {
            const TexGen *texgen = &ctx->texture.units[unit].texgen[i];
            if (!texgen->enabled)
                continue;
            source->modes[i] = texgen->mode;
            source->planes[i] =
                texgen->mode == GL_OBJECT_LINEAR ? texgen->object_plane : texgen->eye_plane;
            source->generates = state->needs_eye = true;
            state->needs_normal |=
                texgen->mode != GL_OBJECT_LINEAR && texgen->mode != GL_EYE_LINEAR;
        }
        state->inputs |= 1u << (ATTRIB_TEXCOORD0 + unit);
        state->unit_count = unit + 1;
    }
}

static void describe_polygons(const Context *ctx, GeometryState *state)
{
    const PolygonGroup *polygon = &ctx->polygon;
    state->front_is_clockwise = polygon->front_face == GL_CW;
    state->culls[FRONT_FACE] = polygon->cull && polygon->cull_face != GL_BACK;
    state->culls[BACK_FACE] = polygon->cull && polygon->cull_face != GL_FRONT;
    for (int face = 0; face < 2; face++) {
        /* A culled face's mode does not matter, so it must not cost the other its fast path. */
        GLenum mode = polygon->modes[state->culls[face] ? !face : face];
        state->polygon_modes[face] = mode;
        state->is_unfilled |= mode != GL_FILL;
        state->offsets[face] = mode == GL_FILL   ? polygon->offset_fill
                               : mode == GL_LINE ? polygon->offset_line
                                                 : polygon->offset_point;
    }
    state->offset_factor = polygon->offset_factor;
    state->offset_units = polygon->offset_units;
    state->smooths_polygons = polygon->smooth && !state->is_multisampled;
    state->inputs |= (state->is_unfilled || state->smooths_polygons) << ATTRIB_EDGE_FLAG;
}

static void describe_lines_and_points(const Context *ctx, GeometryState *state)
{
    const PointGroup *point = &ctx->point;
    state->line_width = clamp_float(ctx->line.width, 0, MAX_LINE_WIDTH);
    state->smooths_lines = ctx->line.smooth && !state->is_multisampled;
    state->stipples_lines = ctx->line.stipple;
    state->point_size = point->size;
    state->point_min = point->min_size;
    state->point_max = point->max_size;
    state->point_fade_threshold = point->fade_threshold;
    for (int i = 0; i < 3; i++) {
        state->point_attenuation[i] = point->attenuation[i];
        state->attenuates_points |= point->attenuation[i] != (i == 0 ? 1.0f : 0.0f);
    }
    state->has_sprites = point->sprite;
    state->smooths_points = point->smooth && !point->sprite && !state->is_multisampled;
    state->needs_eye |= state->attenuates_points;
}

static void describe(const Context *ctx, GeometryState *state, GLenum render_mode, unsigned units)
{
    __builtin_memset(state, 0, offsetof(GeometryState, coordinates));
    state->inputs = 1u << ATTRIB_POSITION;
    state->is_feedback = render_mode != GL_RENDER;
    state->is_indexed = ctx->format.indexed;
    state->is_multisampled = ctx->pipeline->batch.target.multisampled && ctx->multisample.enabled;
    state->normalizes = ctx->transform.normalize;
    describe_viewport(ctx, state);
    describe_polygons(ctx, state);
    describe_lines_and_points(ctx, state);
    if (render_mode == GL_SELECT) {
        state->inputs |= 1u << (state->is_indexed ? ATTRIB_INDEX : ATTRIB_COLOR);
        return;
    }
    describe_colors(ctx, state);
    describe_coordinates(ctx, state, units);
    state->inputs |= state->needs_normal << ATTRIB_NORMAL;
}

void describe_geometry(const Context *ctx, GeometryState *state)
{
    describe(ctx, state, ctx->render_mode,
             ctx->render_mode == GL_RENDER ? ctx->pipeline->fragment.units : 1);
}

void describe_raster_geometry(const Context *ctx, GeometryState *state)
{
    describe(ctx, state, GL_FEEDBACK, (1u << MAX_TEXTURE_UNITS) - 1);
}
