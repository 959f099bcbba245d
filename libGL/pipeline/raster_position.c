/* The raster position is a point that goes through the geometry stage and is reported back. */
#include "pipeline/recorder.h"

#include "state/error.h"
#include "state/programs.h"

#include <string.h>

typedef struct {
    WindowVertex *vertex;
    bool is_visible;
} Projected;

static void keep_vertex(void *owner, GLenum token, const WindowVertex *vertices, int count)
{
    Projected *projected = owner;
    *projected->vertex = vertices[0];
    projected->is_visible = token == GL_POINT_TOKEN && count == 1;
}

static bool project(Context *ctx, ActiveShaders *shaders, Vec4 position, WindowVertex *vertex)
{
    Batch *batch = &ctx->pipeline->batch;
    REQUIRE_MEMORY(batch_workspace(batch), false);
    GeometryState state;
    Transform transform;
    Lights lights;
    Materials materials;
    REQUIRE_MEMORY(describe_raster_geometry(ctx, &state, shaders), false);
    if (shaders->is_in_use && !shaders_prepare_calls(ctx, shaders))
        return false;
    describe_transform(ctx, &state, &transform);
    if (state.is_lit) {
        describe_lights(ctx, &lights);
        memcpy(&materials, &ctx->current[ATTRIB_FRONT_MATERIAL], sizeof materials);
    }

    const Run run = {GL_POINTS, 0, 0, 1, 1, 0};
    Source sources[ARRAY_COUNT], *source = sources;
    const Draw point = {.geometry = &state,
                        .transform = &transform,
                        .lights = &lights,
                        .materials = &materials,
                        .calls = shaders->vertex_calls,
                        .runs = &run,
                        .run_count = 1,
                        .vertex_count = 1,
                        .is_dense = true,
                        .attribs = state.inputs,
                        .sources = sources};
    for (AttribSet set = state.inputs; set; set &= set - 1) {
        Attrib attrib = first_attrib(set);
        const Vec4 *value = attrib == ATTRIB_POSITION ? &position : &ctx->current[attrib];
        *source++ = (Source){(const char *)value, 0, GL_FLOAT, 4, false};
    }
    Projected projected = {vertex, false};
    batch->kernels->report_draw(batch->workspace, &point, &(FeedbackSink){keep_vertex, &projected});
    return projected.is_visible;
}

bool pipeline_project(Context *ctx, Vec4 position, WindowVertex *vertex)
{
    LOCK_SHARED_OBJECTS_IF(ctx, UNLIKELY(context_shares_objects(ctx)));
    ActiveShaders shaders = {0};
    StageCode *code = active_stage_code(ctx, STAGE_VERTEX);
    if (!code)
        return project(ctx, &shaders, position, vertex);
    if (!prepare_target(ctx))
        return false;
    shaders_set_code(&shaders, STAGE_VERTEX, code);
    bool is_visible = project(ctx, &shaders, position, vertex);
    shaders_release(&shaders);
    return is_visible;
}
