#include "state/defaults.h"

#include "state/arrays.h"

#include <string.h>

static const Vec4 black = {0, 0, 0, 1}, white = {1, 1, 1, 1};
static const Vec4 dim = {0.2f, 0.2f, 0.2f, 1};

static void set_vertex_defaults(Context *ctx)
{
    for (int attrib = 0; attrib < ATTRIB_COUNT; attrib++)
        ctx->current[attrib] = black;
    ctx->current[ATTRIB_COLOR] = white;
    ctx->current[ATTRIB_NORMAL][2] = 1;
    ctx->current[ATTRIB_EDGE_FLAG][0] = 1;
    ctx->current[ATTRIB_INDEX][0] = 1;

    ctx->raster.valid = true;
    ctx->raster.vertex = (WindowVertex){.window = black, .color = white, .secondary_color = black};
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        ctx->raster.vertex.texcoords[unit] = black;

    vertex_arrays_init(&ctx->default_arrays, 0);
    vertex_arrays_bind(ctx, &ctx->default_arrays);

    for (int i = 0; i < 2; i++) {
        ctx->eval.grids[i] = (EvalGrid){{1, 1}, {0, 1, 0, 1}};
        for (int map = 0; map < EVAL_MAP_COUNT; map++)
            ctx->eval_maps[i][map] = (EvalMap){NULL, {1, 1}, {0, 1, 0, 1}};
    }
}

static void set_transform_defaults(Context *ctx)
{
    ctx->modelview.matrices[0] = ctx->projection.matrices[0] = MATRIX_IDENTITY;
    ctx->color_matrix.matrices[0] = MATRIX_IDENTITY;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        ctx->texture_matrices[unit].matrices[0] = MATRIX_IDENTITY;
    for (int i = 0; i < MAX_PROGRAM_MATRICES; i++)
        ctx->programs.matrices[i].matrices[0] = MATRIX_IDENTITY;
    ctx->programs.error_position = -1;
    ctx->transform.matrix_mode = GL_MODELVIEW;
    ctx->viewport.depth_far = 1;
}

static void set_lighting_defaults(Context *ctx)
{
    ctx->lighting = (LightingGroup){.model_ambient = dim,
                                    .shade_model = GL_SMOOTH,
                                    .provoking_vertex = GL_LAST_VERTEX_CONVENTION,
                                    .clamp_vertex_color = !ctx->is_core,
                                    .color_control = GL_SINGLE_COLOR,
                                    .color_material_face = GL_FRONT_AND_BACK,
                                    .color_material_mode = GL_AMBIENT_AND_DIFFUSE};
    for (int i = 0; i < MAX_LIGHTS; i++)
        ctx->lighting.lights[i] = (Light){.ambient = black,
                                          .diffuse = i == 0 ? white : black,
                                          .specular = i == 0 ? white : black,
                                          .position = {0, 0, 1, 0},
                                          .spot_direction = {0, 0, -1, 0},
                                          .spot_cutoff = 180,
                                          .constant_attenuation = 1};
    for (int side = ATTRIB_FRONT_MATERIAL; side < ATTRIB_COUNT; side += MATERIAL_COUNT) {
        ctx->current[side + MATERIAL_AMBIENT] = dim;
        ctx->current[side + MATERIAL_DIFFUSE] = (Vec4){0.8f, 0.8f, 0.8f, 1};
        ctx->current[side + MATERIAL_SHININESS] = (Vec4){0, 0, 1, 1};
    }
    ctx->fog =
        (FogGroup){.density = 1, .end = 1, .mode = GL_EXP, .coord_source = GL_FRAGMENT_DEPTH};
}

static void set_raster_defaults(Context *ctx)
{
    ctx->point = (PointGroup){.size = 1,
                              .max_size = MAX_POINT_SIZE,
                              .fade_threshold = 1,
                              .attenuation = {1, 0, 0},
                              .sprite_origin = GL_UPPER_LEFT,
                              .sprite = ctx->is_core};
    ctx->line = (LineGroup){.width = 1, .stipple_pattern = 0xffff, .stipple_repeat = 1};
    ctx->polygon =
        (PolygonGroup){.cull_face = GL_BACK, .front_face = GL_CCW, .modes = {GL_FILL, GL_FILL}};
    memset(ctx->polygon_stipple, 0xff, sizeof ctx->polygon_stipple);
    ctx->multisample = (MultisampleGroup){.coverage_value = 1, .sample_mask = ~0u, .enabled = true};
    ctx->hint = (HintGroup){GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE,
                            GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE};
}

static void set_fragment_defaults(Context *ctx)
{
    for (int face = 0; face < STENCIL_FACE_COUNT; face++)
        ctx->stencil.faces[face] = (StencilFace){GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, 0, ~0u, ~0u};
    ctx->depth = (DepthGroup){.function = GL_LESS, .clear_value = 1, .write_mask = true};
    ctx->color_buffer =
        (ColorBufferGroup){.alpha_function = GL_ALWAYS,
                           .logic_op = GL_COPY,
                           .source_rgb = GL_ONE,
                           .source_alpha = GL_ONE,
                           .equation_rgb = GL_FUNC_ADD,
                           .equation_alpha = GL_FUNC_ADD,
                           .draw_buffers = {ctx->format.double_buffered ? GL_BACK : GL_FRONT},
                           .index_mask = ~0u,
                           .clamp_fragment_color = ctx->is_core ? GL_FALSE : GL_FIXED_ONLY,
                           .clamp_read_color = GL_FIXED_ONLY,
                           .dither = true};
    memset(ctx->color_buffer.color_mask, true, sizeof ctx->color_buffer.color_mask);
}

void context_set_defaults(Context *ctx)
{
    set_vertex_defaults(ctx);
    set_transform_defaults(ctx);
    set_lighting_defaults(ctx);
    set_raster_defaults(ctx);
    set_fragment_defaults(ctx);
    ctx->render_mode = GL_RENDER;
    ctx->feedback.type = GL_2D;
    ctx->dirty = DIRTY_ALL;
}
