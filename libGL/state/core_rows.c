/* What glGet and glEnable know, apart from textures, pixels and framebuffer objects. */
#include "state/arrays.h"
#include "state/buffer_points.h"
#include "state/color_clamping.h"
#include "state/fixed_unit.h"
#include "state/matrix_stacks.h"
#include "state/state_table.h"

/* Any number is drawn as well; programs size their batches by this. */
enum { ADVISED_ELEMENTS = 1 << 20 };

static Values current_value(Context *ctx, GLenum pname)
{
    const WindowVertex *raster = &ctx->raster.vertex;
    int unit = ctx->texture.active_unit;
    bool indexed = ctx->format.indexed;
    switch (pname) {
    case GL_CURRENT_TEXTURE_COORDS:
        return require_fixed_unit(ctx) ? values_vec4(ctx->current[ATTRIB_TEXCOORD0 + unit])
                                       : NO_VALUES;
    case GL_CURRENT_RASTER_TEXTURE_COORDS:
        return require_fixed_unit(ctx) ? values_vec4(raster->texcoords[unit]) : NO_VALUES;
    case GL_CURRENT_RASTER_INDEX: return values_one(indexed ? raster->color[0] : 1);
    default: return values_color(indexed ? (Vec4){1, 1, 1, 1} : raster->color);
    }
}

static Values derived_value(Context *ctx, GLenum pname)
{
    switch (pname) {
    case GL_CLIENT_ACTIVE_TEXTURE:
        return values_one(GL_TEXTURE0 + ctx->array.client_active_texture);
    case GL_VERTEX_ARRAY_BINDING: return values_one(ctx->array.object->name);
    case GL_RGBA_MODE: return values_one(!ctx->format.indexed);
    default: return values_one(ctx->format.indexed != 0);
    }
}

static const MatrixStack *stack_of(Context *ctx, GLenum pname)
{
    unsigned dirty;
    switch (pname) {
    case GL_CURRENT_MATRIX_ARB:
    case GL_TRANSPOSE_CURRENT_MATRIX_ARB:
    case GL_CURRENT_MATRIX_STACK_DEPTH_ARB: return current_stack(ctx, &dirty);
    case GL_MODELVIEW_MATRIX:
    case GL_TRANSPOSE_MODELVIEW_MATRIX:
    case GL_MODELVIEW_STACK_DEPTH: return &ctx->modelview;
    case GL_PROJECTION_MATRIX:
    case GL_TRANSPOSE_PROJECTION_MATRIX:
    case GL_PROJECTION_STACK_DEPTH: return &ctx->projection;
    case GL_TEXTURE_MATRIX:
    case GL_TRANSPOSE_TEXTURE_MATRIX:
    case GL_TEXTURE_STACK_DEPTH: return active_texture_matrices(ctx);
    default: return &ctx->color_matrix;
    }
}

static Values matrix_values(Context *ctx, GLenum pname)
{
    const float *elements = (const float *)matrix_stack_top(stack_of(ctx, pname));
    Values values = values_floats(elements, 16);
    if (pname >= GL_TRANSPOSE_MODELVIEW_MATRIX && pname != GL_CURRENT_MATRIX_ARB)
        for (int i = 0; i < 16; i++)
            values.at[i] = elements[i % 4 * 4 + i / 4];
    return values;
}

static Values matrix_depth(Context *ctx, GLenum pname)
{
    return values_one(stack_of(ctx, pname)->top + 1);
}

static bool asks_for_back(GLenum pname)
{
    return (pname >= GL_STENCIL_BACK_FUNC && pname <= GL_STENCIL_BACK_PASS_DEPTH_PASS) ||
           (pname >= GL_STENCIL_BACK_REF && pname <= GL_STENCIL_BACK_WRITEMASK);
}

static Values stencil_value(Context *ctx, GLenum pname)
{
    const StencilFace *face =
        &ctx->stencil.faces[asks_for_back(pname) ? STENCIL_BACK : ctx->stencil.active_face];
    switch (pname) {
    case GL_STENCIL_FUNC:
    case GL_STENCIL_BACK_FUNC: return values_one(face->function);
    case GL_STENCIL_REF:
    case GL_STENCIL_BACK_REF: return values_one(clamp_int(face->reference, 0, STENCIL_MAX));
    case GL_STENCIL_VALUE_MASK:
    case GL_STENCIL_BACK_VALUE_MASK: return values_one((GLint)face->value_mask);
    case GL_STENCIL_WRITEMASK:
    case GL_STENCIL_BACK_WRITEMASK: return values_one((GLint)face->write_mask);
    case GL_STENCIL_FAIL:
    case GL_STENCIL_BACK_FAIL: return values_one(face->on_fail);
    case GL_STENCIL_PASS_DEPTH_FAIL:
    case GL_STENCIL_BACK_PASS_DEPTH_FAIL: return values_one(face->on_depth_fail);
    case GL_STENCIL_PASS_DEPTH_PASS:
    case GL_STENCIL_BACK_PASS_DEPTH_PASS: return values_one(face->on_depth_pass);
    default: return values_one(ctx->stencil.active_face ? GL_BACK : GL_FRONT);
    }
}

static Values clampable_values(Context *ctx, GLenum pname)
{
    const ColorBufferGroup *group = &ctx->color_buffer;
    Vec4 color = pname == GL_FOG_COLOR           ? ctx->fog.color
                 : pname == GL_BLEND_COLOR       ? group->blend_color
                 : pname == GL_COLOR_CLEAR_VALUE ? group->clear_color
                                                 : (Vec4){group->alpha_reference};
    Values values = values_color(fragment_constant(ctx, color));
    if (pname == GL_ALPHA_TEST_REF)
        values.count = 1;
    return values;
}

static Values limit_values(Context *ctx, GLenum pname)
{
    (void)ctx;
    switch (pname) {
    case GL_MAX_VIEWPORT_DIMS: return (Values){2, false, {MAX_SURFACE_SIZE, MAX_SURFACE_SIZE}};
    case GL_ALIASED_POINT_SIZE_RANGE:
    case GL_SMOOTH_POINT_SIZE_RANGE: return values_floats((const float[]){1, MAX_POINT_SIZE}, 2);
    case GL_ALIASED_LINE_WIDTH_RANGE:
    case GL_SMOOTH_LINE_WIDTH_RANGE: return (Values){2, false, {1, MAX_LINE_WIDTH}};
    default: return values_one(0.125); /* the granularities */
    }
}

#define ARRAY_ROWS(name)                                                                           \
    STATE_COMPUTED(GL_##name##_ARRAY, array_values),                                               \
        STATE_COMPUTED(GL_##name##_ARRAY_STRIDE, array_values),                                    \
        STATE_COMPUTED(GL_##name##_ARRAY_BUFFER_BINDING, array_values)

#define MAP_ROWS(name)                                                                             \
    STATE_ENABLE(GL_MAP1_##name, eval.enabled[0][GL_MAP1_##name - GL_MAP1_COLOR_4], 0),            \
        STATE_ENABLE(GL_MAP2_##name, eval.enabled[1][GL_MAP2_##name - GL_MAP2_COLOR_4], 0)

const StateRow core_state_rows[] = {
    /* Current values */
    STATE_NORMALIZED(GL_CURRENT_COLOR, current[ATTRIB_COLOR]),
    STATE_NORMALIZED(GL_CURRENT_SECONDARY_COLOR, current[ATTRIB_SECONDARY_COLOR]),
    STATE_PART(GL_CURRENT_NORMAL, current[ATTRIB_NORMAL], 3, ROW_NORMALIZED, 0),
    STATE_PART(GL_CURRENT_INDEX, current[ATTRIB_INDEX], 1, 0, 0),
    STATE_PART(GL_CURRENT_FOG_COORD, current[ATTRIB_FOG_COORD], 1, 0, 0),
    STATE_PART(GL_EDGE_FLAG, current[ATTRIB_EDGE_FLAG], 1, 0, 0),
    STATE_FIELD(GL_CURRENT_RASTER_POSITION, raster.vertex.window),
    STATE_FIELD(GL_CURRENT_RASTER_DISTANCE, raster.vertex.fog_distance),
    STATE_FIELD(GL_CURRENT_RASTER_POSITION_VALID, raster.valid),
    STATE_NORMALIZED(GL_CURRENT_RASTER_SECONDARY_COLOR, raster.vertex.secondary_color),
    STATE_COMPUTED(GL_CURRENT_TEXTURE_COORDS, current_value),
    STATE_COMPUTED(GL_CURRENT_RASTER_TEXTURE_COORDS, current_value),
    STATE_COMPUTED(GL_CURRENT_RASTER_COLOR, current_value),
    STATE_COMPUTED(GL_CURRENT_RASTER_INDEX, current_value),

    /* Vertex arrays and buffer objects */
    ARRAY_ROWS(VERTEX),
    ARRAY_ROWS(NORMAL),
    ARRAY_ROWS(COLOR),
    ARRAY_ROWS(SECONDARY_COLOR),
    ARRAY_ROWS(INDEX),
    ARRAY_ROWS(FOG_COORD),
    ARRAY_ROWS(TEXTURE_COORD),
    ARRAY_ROWS(EDGE_FLAG),
    STATE_COMPUTED(GL_VERTEX_ARRAY_SIZE, array_values),
    STATE_COMPUTED(GL_COLOR_ARRAY_SIZE, array_values),
    STATE_COMPUTED(GL_SECONDARY_COLOR_ARRAY_SIZE, array_values),
    STATE_COMPUTED(GL_TEXTURE_COORD_ARRAY_SIZE, array_values),
    STATE_COMPUTED(GL_VERTEX_ARRAY_TYPE, array_values),
    STATE_COMPUTED(GL_NORMAL_ARRAY_TYPE, array_values),
    STATE_COMPUTED(GL_COLOR_ARRAY_TYPE, array_values),
    STATE_COMPUTED(GL_SECONDARY_COLOR_ARRAY_TYPE, array_values),
    STATE_COMPUTED(GL_INDEX_ARRAY_TYPE, array_values),
    STATE_COMPUTED(GL_FOG_COORD_ARRAY_TYPE, array_values),
    STATE_COMPUTED(GL_TEXTURE_COORD_ARRAY_TYPE, array_values),
    STATE_CONSTANT(GL_VERTEX_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_NORMAL_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_COLOR_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_INDEX_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_TEXTURE_COORD_ARRAY_COUNT_EXT, 0),
    STATE_CONSTANT(GL_EDGE_FLAG_ARRAY_COUNT_EXT, 0),
    STATE_FIELD(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, array.lock_first),
    STATE_FIELD(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, array.lock_count),
    STATE_COMPUTED(GL_CLIENT_ACTIVE_TEXTURE, derived_value),
    STATE_COMPUTED(GL_VERTEX_ARRAY_BINDING, derived_value),
    STATE_FIELD(GL_PRIMITIVE_RESTART_INDEX, array.restart_index),
    STATE_FIELD(GL_PRIMITIVE_RESTART_INDEX_NV, array.restart_index),
    STATE_PART(GL_PRIMITIVE_RESTART, array.restarts, 1, ROW_ENABLE | ROW_UNSTACKED, 0),
    STATE_PART(GL_PRIMITIVE_RESTART_NV, array.restarts, 1, ROW_ENABLE | ROW_UNSTACKED, 0),
    STATE_COMPUTED(GL_ARRAY_BUFFER_BINDING, buffer_binding_value),
    STATE_COMPUTED(GL_ELEMENT_ARRAY_BUFFER_BINDING, buffer_binding_value),
    STATE_COMPUTED(GL_PIXEL_PACK_BUFFER_BINDING, buffer_binding_value),
    STATE_COMPUTED(GL_PIXEL_UNPACK_BUFFER_BINDING, buffer_binding_value),
    STATE_COMPUTED(GL_COPY_READ_BUFFER_BINDING, buffer_binding_value),
    STATE_COMPUTED(GL_COPY_WRITE_BUFFER_BINDING, buffer_binding_value),
    STATE_COMPUTED(GL_TEXTURE_BUFFER_BINDING, buffer_binding_value),
    STATE_COMPUTED(GL_UNIFORM_BUFFER_BINDING, buffer_binding_value),
    STATE_COMPUTED(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, buffer_binding_value),

    /* Transformation */
    STATE_COMPUTED(GL_MODELVIEW_MATRIX, matrix_values),
    STATE_COMPUTED(GL_PROJECTION_MATRIX, matrix_values),
    STATE_COMPUTED(GL_TEXTURE_MATRIX, matrix_values),
    STATE_COMPUTED(GL_COLOR_MATRIX, matrix_values),
    STATE_COMPUTED(GL_TRANSPOSE_MODELVIEW_MATRIX, matrix_values),
    STATE_COMPUTED(GL_TRANSPOSE_PROJECTION_MATRIX, matrix_values),
    STATE_COMPUTED(GL_TRANSPOSE_TEXTURE_MATRIX, matrix_values),
    STATE_COMPUTED(GL_TRANSPOSE_COLOR_MATRIX, matrix_values),
    STATE_COMPUTED(GL_MODELVIEW_STACK_DEPTH, matrix_depth),
    STATE_COMPUTED(GL_PROJECTION_STACK_DEPTH, matrix_depth),
    STATE_COMPUTED(GL_TEXTURE_STACK_DEPTH, matrix_depth),
    STATE_COMPUTED(GL_COLOR_MATRIX_STACK_DEPTH, matrix_depth),
    STATE_COMPUTED(GL_CURRENT_MATRIX_ARB, matrix_values),
    STATE_COMPUTED(GL_TRANSPOSE_CURRENT_MATRIX_ARB, matrix_values),
    STATE_COMPUTED(GL_CURRENT_MATRIX_STACK_DEPTH_ARB, matrix_depth),
    STATE_FIELD(GL_MATRIX_MODE, transform.matrix_mode),
    STATE_PART(GL_VIEWPORT, viewport.x, 4, 0, 0),
    STATE_PART(GL_DEPTH_RANGE, viewport.depth_near, 2, ROW_NORMALIZED, 0),
    STATE_ENABLE(GL_NORMALIZE, transform.normalize, DIRTY_GEOMETRY),
    STATE_ENABLE(GL_RESCALE_NORMAL, transform.rescale_normal, DIRTY_GEOMETRY),
    STATE_ENABLE(GL_CLIP_PLANE0, transform.clip_plane_enabled[0], DIRTY_GEOMETRY),
    STATE_ENABLE(GL_CLIP_PLANE1, transform.clip_plane_enabled[1], DIRTY_GEOMETRY),
    STATE_ENABLE(GL_CLIP_PLANE2, transform.clip_plane_enabled[2], DIRTY_GEOMETRY),
    STATE_ENABLE(GL_CLIP_PLANE3, transform.clip_plane_enabled[3], DIRTY_GEOMETRY),
    STATE_ENABLE(GL_CLIP_PLANE4, transform.clip_plane_enabled[4], DIRTY_GEOMETRY),
    STATE_ENABLE(GL_CLIP_PLANE5, transform.clip_plane_enabled[5], DIRTY_GEOMETRY),
    STATE_ENABLE(GL_CLIP_DISTANCE6, transform.clip_plane_enabled[6], DIRTY_GEOMETRY),
    STATE_ENABLE(GL_CLIP_DISTANCE7, transform.clip_plane_enabled[7], DIRTY_GEOMETRY),

    /* Lighting and fog */
    STATE_ENABLE(GL_LIGHTING, lighting.enabled, DIRTY_ALL),
    STATE_ENABLE(GL_COLOR_MATERIAL, lighting.color_material, DIRTY_ALL),
    STATE_ENABLE(GL_LIGHT0, lighting.lights[0].enabled, DIRTY_LIGHTING),
    STATE_ENABLE(GL_LIGHT1, lighting.lights[1].enabled, DIRTY_LIGHTING),
    STATE_ENABLE(GL_LIGHT2, lighting.lights[2].enabled, DIRTY_LIGHTING),
    STATE_ENABLE(GL_LIGHT3, lighting.lights[3].enabled, DIRTY_LIGHTING),
    STATE_ENABLE(GL_LIGHT4, lighting.lights[4].enabled, DIRTY_LIGHTING),
    STATE_ENABLE(GL_LIGHT5, lighting.lights[5].enabled, DIRTY_LIGHTING),
    STATE_ENABLE(GL_LIGHT6, lighting.lights[6].enabled, DIRTY_LIGHTING),
    STATE_ENABLE(GL_LIGHT7, lighting.lights[7].enabled, DIRTY_LIGHTING),
    STATE_NORMALIZED(GL_LIGHT_MODEL_AMBIENT, lighting.model_ambient),
    STATE_COMPUTED(GL_FOG_COLOR, clampable_values),
    STATE_FIELD(GL_SHADE_MODEL, lighting.shade_model),
    STATE_FIELD(GL_PROVOKING_VERTEX, lighting.provoking_vertex),
    STATE_FIELD(GL_CLAMP_VERTEX_COLOR, lighting.clamp_vertex_color),
    STATE_FIELD(GL_COLOR_MATERIAL_FACE, lighting.color_material_face),
    STATE_FIELD(GL_COLOR_MATERIAL_PARAMETER, lighting.color_material_mode),
    STATE_FIELD(GL_LIGHT_MODEL_LOCAL_VIEWER, lighting.local_viewer),
    STATE_FIELD(GL_LIGHT_MODEL_TWO_SIDE, lighting.two_side),
    STATE_FIELD(GL_LIGHT_MODEL_COLOR_CONTROL, lighting.color_control),
    STATE_FIELD(GL_FOG_INDEX, fog.index),
    STATE_FIELD(GL_FOG_DENSITY, fog.density),
    STATE_FIELD(GL_FOG_START, fog.start),
    STATE_FIELD(GL_FOG_END, fog.end),
    STATE_FIELD(GL_FOG_MODE, fog.mode),
    STATE_FIELD(GL_FOG_COORD_SRC, fog.coord_source),
    STATE_ENABLE(GL_FOG, fog.enabled, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_COLOR_SUM, fog.color_sum, DIRTY_RASTERIZATION),

    /* Rasterisation */
    STATE_FIELD(GL_POINT_SIZE, point.size),
    STATE_FIELD(GL_POINT_SIZE_MIN, point.min_size),
    STATE_FIELD(GL_POINT_SIZE_MAX, point.max_size),
    STATE_FIELD(GL_POINT_FADE_THRESHOLD_SIZE, point.fade_threshold),
    STATE_FIELD(GL_POINT_DISTANCE_ATTENUATION, point.attenuation),
    STATE_FIELD(GL_POINT_SPRITE_COORD_ORIGIN, point.sprite_origin),
    STATE_FIELD(GL_LINE_WIDTH, line.width),
    STATE_FIELD(GL_LINE_STIPPLE_PATTERN, line.stipple_pattern),
    STATE_FIELD(GL_LINE_STIPPLE_REPEAT, line.stipple_repeat),
    STATE_FIELD(GL_CULL_FACE_MODE, polygon.cull_face),
    STATE_FIELD(GL_FRONT_FACE, polygon.front_face),
    STATE_FIELD(GL_POLYGON_MODE, polygon.modes),
    STATE_FIELD(GL_POLYGON_OFFSET_FACTOR, polygon.offset_factor),
    STATE_FIELD(GL_POLYGON_OFFSET_UNITS, polygon.offset_units),
    STATE_FIELD(GL_SAMPLE_COVERAGE_VALUE, multisample.coverage_value),
    STATE_FIELD(GL_SAMPLE_COVERAGE_INVERT, multisample.coverage_invert),
    STATE_ENABLE(GL_POINT_SMOOTH, point.smooth, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_POINT_SPRITE, point.sprite, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_LINE_SMOOTH, line.smooth, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_LINE_STIPPLE, line.stipple, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_CULL_FACE, polygon.cull, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_POLYGON_SMOOTH, polygon.smooth, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_POLYGON_STIPPLE, polygon.stipple, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_POLYGON_OFFSET_POINT, polygon.offset_point, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_POLYGON_OFFSET_LINE, polygon.offset_line, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_POLYGON_OFFSET_FILL, polygon.offset_fill, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_MULTISAMPLE, multisample.enabled, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_SAMPLE_ALPHA_TO_COVERAGE, multisample.alpha_to_coverage, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_SAMPLE_ALPHA_TO_ONE, multisample.alpha_to_one, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_SAMPLE_COVERAGE, multisample.coverage, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_SCISSOR_TEST, scissor.enabled, DIRTY_RASTERIZATION),

    /* Per-fragment operations and the framebuffer */
    STATE_PART(GL_SCISSOR_BOX, scissor.x, 4, 0, 0),
    STATE_ENABLE(GL_ALPHA_TEST, color_buffer.alpha_test, DIRTY_FRAGMENT),
    STATE_ENABLE(GL_STENCIL_TEST, stencil.enabled, DIRTY_FRAGMENT),
    STATE_ENABLE(GL_STENCIL_TEST_TWO_SIDE_EXT, stencil.two_side, DIRTY_FRAGMENT),
    STATE_ENABLE(GL_DEPTH_TEST, depth.enabled, DIRTY_FRAGMENT),
    STATE_PART(GL_BLEND, color_buffer.blend, 1, ROW_ENABLE | ROW_PER_DRAW_BUFFER, DIRTY_FRAGMENT),
    STATE_ENABLE(GL_DITHER, color_buffer.dither, DIRTY_FRAGMENT),
    STATE_ENABLE(GL_INDEX_LOGIC_OP, color_buffer.index_logic_op, DIRTY_FRAGMENT),
    STATE_ENABLE(GL_COLOR_LOGIC_OP, color_buffer.color_logic_op, DIRTY_FRAGMENT),
    STATE_COMPUTED(GL_ACTIVE_STENCIL_FACE_EXT, stencil_value),
    STATE_COMPUTED(GL_STENCIL_FUNC, stencil_value),
    STATE_COMPUTED(GL_STENCIL_REF, stencil_value),
    STATE_COMPUTED(GL_STENCIL_VALUE_MASK, stencil_value),
    STATE_COMPUTED(GL_STENCIL_WRITEMASK, stencil_value),
    STATE_COMPUTED(GL_STENCIL_FAIL, stencil_value),
    STATE_COMPUTED(GL_STENCIL_PASS_DEPTH_FAIL, stencil_value),
    STATE_COMPUTED(GL_STENCIL_PASS_DEPTH_PASS, stencil_value),
    STATE_COMPUTED(GL_STENCIL_BACK_FUNC, stencil_value),
    STATE_COMPUTED(GL_STENCIL_BACK_REF, stencil_value),
    STATE_COMPUTED(GL_STENCIL_BACK_VALUE_MASK, stencil_value),
    STATE_COMPUTED(GL_STENCIL_BACK_WRITEMASK, stencil_value),
    STATE_COMPUTED(GL_STENCIL_BACK_FAIL, stencil_value),
    STATE_COMPUTED(GL_STENCIL_BACK_PASS_DEPTH_FAIL, stencil_value),
    STATE_COMPUTED(GL_STENCIL_BACK_PASS_DEPTH_PASS, stencil_value),
    STATE_FIELD(GL_CLAMP_FRAGMENT_COLOR, color_buffer.clamp_fragment_color),
    STATE_FIELD(GL_CLAMP_READ_COLOR, color_buffer.clamp_read_color),
    STATE_FIELD(GL_ALPHA_TEST_FUNC, color_buffer.alpha_function),
    STATE_FIELD(GL_DEPTH_FUNC, depth.function),
    STATE_FIELD(GL_BLEND_SRC, color_buffer.source_rgb),
    STATE_FIELD(GL_BLEND_DST, color_buffer.destination_rgb),
    STATE_FIELD(GL_BLEND_SRC_RGB, color_buffer.source_rgb),
    STATE_FIELD(GL_BLEND_DST_RGB, color_buffer.destination_rgb),
    STATE_FIELD(GL_BLEND_SRC_ALPHA, color_buffer.source_alpha),
    STATE_FIELD(GL_BLEND_DST_ALPHA, color_buffer.destination_alpha),
    STATE_FIELD(GL_BLEND_EQUATION_RGB, color_buffer.equation_rgb),
    STATE_FIELD(GL_BLEND_EQUATION_ALPHA, color_buffer.equation_alpha),
    STATE_FIELD(GL_LOGIC_OP_MODE, color_buffer.logic_op),
    STATE_FIELD(GL_INDEX_WRITEMASK, color_buffer.index_mask),
    STATE_FIELD(GL_COLOR_WRITEMASK, color_buffer.color_mask[0]),
    STATE_FIELD(GL_DEPTH_WRITEMASK, depth.write_mask),
    STATE_FIELD(GL_INDEX_CLEAR_VALUE, color_buffer.clear_index),
    STATE_FIELD(GL_STENCIL_CLEAR_VALUE, stencil.clear_value),
    STATE_COMPUTED(GL_ALPHA_TEST_REF, clampable_values),
    STATE_COMPUTED(GL_BLEND_COLOR, clampable_values),
    STATE_COMPUTED(GL_COLOR_CLEAR_VALUE, clampable_values),
    STATE_NORMALIZED(GL_DEPTH_CLEAR_VALUE, depth.clear_value),
    STATE_COMPUTED(GL_RGBA_MODE, derived_value),
    STATE_COMPUTED(GL_INDEX_MODE, derived_value),

    STATE_ENABLE(GL_FRAMEBUFFER_SRGB, color_buffer.framebuffer_srgb, DIRTY_FRAGMENT),
    STATE_ENABLE(GL_DEPTH_CLAMP, transform.depth_clamp, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_SAMPLE_MASK, multisample.has_sample_mask, DIRTY_RASTERIZATION),
    STATE_ENABLE(GL_PROGRAM_POINT_SIZE, program_point_size, DIRTY_RASTERIZATION | DIRTY_PROGRAM),
    STATE_ENABLE(GL_VERTEX_PROGRAM_TWO_SIDE, program_two_side, DIRTY_RASTERIZATION | DIRTY_PROGRAM),
    STATE_ENABLE(GL_TEXTURE_CUBE_MAP_SEAMLESS, seamless_cube_maps, DIRTY_TEXTURE),
    STATE_PART(GL_RASTERIZER_DISCARD, rasterizer_discard, 1, ROW_ENABLE | ROW_UNSTACKED,
               DIRTY_RASTERIZATION),

    /* Evaluators */
    MAP_ROWS(COLOR_4),
    MAP_ROWS(INDEX),
    MAP_ROWS(NORMAL),
    MAP_ROWS(TEXTURE_COORD_1),
    MAP_ROWS(TEXTURE_COORD_2),
    MAP_ROWS(TEXTURE_COORD_3),
    MAP_ROWS(TEXTURE_COORD_4),
    MAP_ROWS(VERTEX_3),
    MAP_ROWS(VERTEX_4),
    STATE_ENABLE(GL_AUTO_NORMAL, eval.auto_normal, 0),
    STATE_PART(GL_MAP1_GRID_DOMAIN, eval.grids[0].domain, 2, 0, 0),
    STATE_PART(GL_MAP1_GRID_SEGMENTS, eval.grids[0].segments, 1, 0, 0),
    STATE_FIELD(GL_MAP2_GRID_DOMAIN, eval.grids[1].domain),
    STATE_FIELD(GL_MAP2_GRID_SEGMENTS, eval.grids[1].segments),

    /* Hints, lists, stacks, selection and feedback */
    STATE_FIELD(GL_PERSPECTIVE_CORRECTION_HINT, hint.perspective_correction),
    STATE_FIELD(GL_POINT_SMOOTH_HINT, hint.point_smooth),
    STATE_FIELD(GL_LINE_SMOOTH_HINT, hint.line_smooth),
    STATE_FIELD(GL_POLYGON_SMOOTH_HINT, hint.polygon_smooth),
    STATE_FIELD(GL_FOG_HINT, hint.fog),
    STATE_FIELD(GL_GENERATE_MIPMAP_HINT, hint.generate_mipmap),
    STATE_FIELD(GL_TEXTURE_COMPRESSION_HINT, hint.texture_compression),
    STATE_FIELD(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, hint.fragment_shader_derivative),
    STATE_FIELD(GL_LIST_BASE, list.base),
    STATE_FIELD(GL_LIST_INDEX, list.name),
    STATE_FIELD(GL_LIST_MODE, list.mode),
    STATE_FIELD(GL_ATTRIB_STACK_DEPTH, attrib_stack.depth),
    STATE_FIELD(GL_CLIENT_ATTRIB_STACK_DEPTH, client_attrib_stack.depth),
    STATE_FIELD(GL_NAME_STACK_DEPTH, selection.depth),
    STATE_FIELD(GL_RENDER_MODE, render_mode),
    STATE_FIELD(GL_SELECTION_BUFFER_SIZE, selection.buffer.size),
    STATE_FIELD(GL_FEEDBACK_BUFFER_SIZE, feedback.buffer.size),
    STATE_FIELD(GL_FEEDBACK_BUFFER_TYPE, feedback.type),

    /* Limits */
    STATE_CONSTANT(GL_MAX_LIGHTS, MAX_LIGHTS),
    STATE_CONSTANT(GL_MAX_CLIP_PLANES, MAX_CLIP_PLANES),
    STATE_CONSTANT(GL_MAX_MODELVIEW_STACK_DEPTH, MAX_MATRIX_DEPTH),
    STATE_CONSTANT(GL_MAX_PROJECTION_STACK_DEPTH, MAX_MATRIX_DEPTH),
    STATE_CONSTANT(GL_MAX_TEXTURE_STACK_DEPTH, MAX_MATRIX_DEPTH),
    STATE_CONSTANT(GL_MAX_COLOR_MATRIX_STACK_DEPTH, MAX_MATRIX_DEPTH),
    STATE_CONSTANT(GL_MAX_ATTRIB_STACK_DEPTH, MAX_ATTRIB_DEPTH),
    STATE_CONSTANT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, MAX_ATTRIB_DEPTH),
    STATE_CONSTANT(GL_MAX_NAME_STACK_DEPTH, MAX_NAME_DEPTH),
    STATE_CONSTANT(GL_MAX_LIST_NESTING, MAX_LIST_NESTING),
    STATE_CONSTANT(GL_MAX_EVAL_ORDER, MAX_EVAL_ORDER),
    STATE_CONSTANT(GL_MAX_TEXTURE_UNITS, MAX_TEXTURE_UNITS),
    STATE_CONSTANT(GL_MAX_ELEMENTS_VERTICES, ADVISED_ELEMENTS),
    STATE_CONSTANT(GL_MAX_ELEMENTS_INDICES, ADVISED_ELEMENTS),
    STATE_CONSTANT(GL_MAX_VERTEX_ATTRIBS, MAX_GENERIC_ATTRIBS),
    STATE_CONSTANT(GL_MAX_UNIFORM_BUFFER_BINDINGS, MAX_UNIFORM_BINDINGS),
    STATE_CONSTANT(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, UNIFORM_OFFSET_ALIGNMENT),
    STATE_CONSTANT(GL_MAX_DUAL_SOURCE_DRAW_BUFFERS, 1),
    STATE_CONSTANT(GL_MAX_SAMPLE_MASK_WORDS, 1),
    STATE_CONSTANT(GL_MAX_SERVER_WAIT_TIMEOUT, INT32_MAX),
    STATE_CONSTANT(GL_QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, GL_FALSE),
    STATE_CONSTANT(GL_SUBPIXEL_BITS, SUBPIXEL_BITS),
    STATE_COMPUTED(GL_MAX_VIEWPORT_DIMS, limit_values),
    STATE_COMPUTED(GL_ALIASED_POINT_SIZE_RANGE, limit_values),
    STATE_COMPUTED(GL_SMOOTH_POINT_SIZE_RANGE, limit_values),
    STATE_COMPUTED(GL_SMOOTH_POINT_SIZE_GRANULARITY, limit_values),
    STATE_COMPUTED(GL_ALIASED_LINE_WIDTH_RANGE, limit_values),
    STATE_COMPUTED(GL_SMOOTH_LINE_WIDTH_RANGE, limit_values),
    STATE_COMPUTED(GL_SMOOTH_LINE_WIDTH_GRANULARITY, limit_values),
    STATE_END,
};
