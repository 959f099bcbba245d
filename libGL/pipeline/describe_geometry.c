/* From the context's state to what the geometry stage needs of it. */
#include "pipeline/recorder.h"

#include "exact_math.h"
#include "pipeline/immediate.h"
#include "state/color_clamping.h"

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
    state->raster.scissor = scissor_box(ctx);
    state->raster.viewport = rect_intersection(
        state->raster.scissor, rect_at(view->x, view->y, view->width, view->height));
    for (int side = 0; side < 4; side++) {
        float edge = side & 1 ? GUARD_BAND_HIGH : GUARD_BAND_LOW,
              far = side & 1 ? 0x1p16f : -0x1p16f;
        float reach = state->window_scale[side / 2];
        bool is_limited = reach > 0 && !state->is_feedback;
        state->guard_band[side] =
            is_limited ? (edge - state->window_offset[side / 2]) / reach : far;
    }
    state->clamps_depth = ctx->transform.depth_clamp;
    const Image *depth = ctx->pipeline->batch.target.depth.image;
    state->raster.has_float_depth = depth && depth->format->number == NUMBER_FLOAT;
    state->depth_scale = state->raster.has_float_depth ? 1 : DEPTH_MAX;
}

static void describe_colors(const Context *ctx, GeometryState *state)
{
    const LightingGroup *lighting = &ctx->lighting;
    state->is_lit = lighting->enabled && state->values & COLOR_VALUES;
    if (state->is_lit) {
        state->tracked = state->is_indexed ? 0 : tracked_materials(lighting);
        state->has_local_viewer = lighting->local_viewer;
        state->separates_specular =
            lighting->color_control == GL_SEPARATE_SPECULAR_COLOR && !state->is_indexed;
        state->has_secondary = state->separates_specular;
        state->needs_eye = state->needs_normal = true;
        state->inputs |= state->tracked ? 1u << ATTRIB_COLOR : 0;
    } else if (state->is_indexed) {
        state->inputs |= 1u << ATTRIB_INDEX;
    } else {
        state->has_secondary = state->values & VALUE_BIT(VALUE_SECONDARY);
        state->inputs |= 1u << ATTRIB_COLOR | state->has_secondary << ATTRIB_SECONDARY_COLOR;
    }
    state->has_fog = state->values & VALUE_BIT(VALUE_FOG_AND_SIZE);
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
        *source = (CoordinateSource){.matrix = *matrix_stack_top(&ctx->texture_matrices[unit])};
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
    state->raster.offsets_filled =
        state->offsets[state->polygon_modes[FRONT_FACE] == GL_FILL ? FRONT_FACE : BACK_FACE];
    state->raster.offset_factor = polygon->offset_factor;
    state->raster.offset_units = polygon->offset_units;
    state->raster.smooths_polygons = polygon->smooth && !state->raster.is_multisampled;
    state->inputs |= (state->is_unfilled || state->raster.smooths_polygons) << ATTRIB_EDGE_FLAG;
}

static void describe_lines_and_points(const Context *ctx, GeometryState *state)
{
    const PointGroup *point = &ctx->point;
    state->raster.line_width = clamp_float(ctx->line.width, 0, MAX_LINE_WIDTH);
    state->raster.smooths_lines = ctx->line.smooth && !state->raster.is_multisampled;
    state->raster.stipples_lines = ctx->line.stipple;
    state->raster.point_size = point->size;
    state->raster.point_min = point->min_size;
    state->raster.point_max = point->max_size;
    state->raster.point_fade_threshold = point->fade_threshold;
    state->raster.has_sprites = point->sprite;
    state->raster.smooths_points =
        point->smooth && !point->sprite && !state->raster.is_multisampled;
    state->raster.sprite_t_rises = point->sprite_origin == GL_LOWER_LEFT;
}

static void describe_fixed_vertices(const Context *ctx, GeometryState *state)
{
    const unsigned all_units = (1u << MAX_TEXTURE_UNITS) - 1;
    state->normalizes = ctx->transform.normalize;
    describe_colors(ctx, state);
    describe_coordinates(ctx, state, state->values >> VALUE_TEXCOORD0 & all_units);
    for (int i = 0; i < MAX_CLIP_PLANES; i++)
        if (ctx->transform.clip_plane_enabled[i])
            state->user_planes[state->user_plane_count++] =
                (UserPlane){ctx->transform.clip_planes[i], VALUE_EYE};
    for (int i = 0; i < 3; i++) {
        state->point_attenuation[i] = ctx->point.attenuation[i];
        state->attenuates_points |= ctx->point.attenuation[i] != (i == 0 ? 1.0f : 0.0f);
    }
    state->raster.has_vertex_sizes = state->attenuates_points;
    state->needs_eye |= state->attenuates_points || state->user_plane_count;
    state->inputs |= state->needs_normal << ATTRIB_NORMAL;

    state->unmade =
        state->values & (-VALUE_BIT(VALUE_CLIP) | (state->has_secondary ? 0 : SECONDARY_VALUES));
    state->values |= state->attenuates_points ? VALUE_BIT(VALUE_FOG_AND_SIZE) : 0;
    state->values |= state->user_plane_count ? VALUE_BIT(VALUE_EYE) : 0;
}

static void add_value(SlotSet *slots, int value, unsigned components)
{
    slots->words[value / 16] |= (uint64_t)components << value % 16 * 4;
}

static void read_by_fragments(const Varyings *list, GeometryState *state, SlotSet *wanted)
{
    for (const Varying *varying = list->items; varying < list->items + list->count; varying++) {
        if (varying->value == VALUE_OF_PRIMITIVE)
            state->needs_primitive_ids |= varying->components >> 3;
        if (varying->value == VALUE_OF_PRIMITIVE || varying->value == VALUE_WINDOW)
            continue;
        state->needs_provoking |= varying->interpolation == INTERPOLATE_FLAT;
        bool has_back = state->raster.is_two_sided &&
                        (varying->value == VALUE_COLOR || varying->value == VALUE_SECONDARY);
        for (int value = varying->value; value <= varying->value + has_back; value++) {
            state->values |= VALUE_BIT(value);
            add_value(wanted, value, varying->components);
            if (varying->interpolation == INTERPOLATE_LINEAR)
                add_value(&state->linear, value, varying->components);
        }
    }
}

static void read_by_feedback(GeometryState *state, int unit_count, SlotSet *wanted)
{
    state->values = VALUE_BIT(VALUE_COLOR) | VALUE_BIT(VALUE_SECONDARY);
    state->values |= state->raster.is_two_sided ? state->values << 1 : 0;
    state->values |= VALUE_BIT(VALUE_TEXCOORD0 + unit_count) - VALUE_BIT(VALUE_FOG_AND_SIZE);
    state->needs_provoking = state->is_flat;
    for (ValueSet set = state->values; set; set &= set - 1)
        add_value(wanted, __builtin_ctzll(set),
                  __builtin_ctzll(set) == VALUE_FOG_AND_SIZE ? 1 : 15);
}

static bool describe(Context *ctx, GeometryState *state, ActiveShaders *shaders, GLenum render_mode,
                     int unit_count)
{
    const Target *target = &ctx->pipeline->batch.target;
    const LightingGroup *lighting = &ctx->lighting;
    const bool has_shader = shaders->codes[STAGE_VERTEX];
    const bool clamps =
        color_is_clamped(lighting->clamp_vertex_color, has_only_fixed_point_colors(target));
    __builtin_memset(state, 0, offsetof(GeometryState, coordinates));
    state->inputs = ATTRIB_BIT(ATTRIB_POSITION);
    state->is_feedback = render_mode != GL_RENDER;
    state->is_indexed = ctx->format.indexed;
    state->is_flat = lighting->shade_model == GL_FLAT;
    state->first_vertex_provokes = lighting->provoking_vertex == GL_FIRST_VERTEX_CONVENTION;
    state->color_low = clamps ? 0 : -INFINITY;
    state->color_high = clamps ? 1 : INFINITY;
    state->raster.is_multisampled = target->multisampled && ctx->multisample.enabled;
    state->raster.is_two_sided =
        render_mode != GL_SELECT &&
        (has_shader ? ctx->program_two_side : lighting->enabled && lighting->two_side);
    describe_viewport(ctx, state);
    describe_polygons(ctx, state);
    describe_lines_and_points(ctx, state);

    SlotSet wanted = {0};
    if (render_mode == GL_RENDER)
        read_by_fragments(&ctx->pipeline->varyings, state, &wanted);
    else if (render_mode == GL_FEEDBACK)
        read_by_feedback(state, unit_count, &wanted);
    if (has_shader)
        return describe_vertex_shaders(ctx, state, shaders, wanted);
    describe_fixed_vertices(ctx, state);
    return true;
}

bool describe_geometry(Context *ctx, GeometryState *state)
{
    return describe(ctx, state, &ctx->pipeline->shaders, ctx->render_mode, 1);
}

bool describe_raster_geometry(Context *ctx, GeometryState *state, ActiveShaders *shaders)
{
    return describe(ctx, state, shaders, GL_FEEDBACK, MAX_TEXTURE_UNITS);
}
