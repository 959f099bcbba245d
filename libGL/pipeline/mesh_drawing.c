/* Draws meshes, skipping each part whose bounding box is out of view. */
#include "pipeline/mesh.h"

#include "pipeline/recorder.h"
#include "state/error.h"

#include <math.h>

static void release_held_mesh(void *mesh)
{
    mesh_release(mesh);
}

static Vec4 magnitudes(Vec4 v)
{
    typedef int32_t Bits __attribute__((vector_size(16)));
    return (Vec4)((Bits)v & INT32_MAX);
}

/* Whether the box is outside one of the view volume's planes, by more than rounding could explain.
 */
static bool is_out_of_view(const Part *part, const Matrix *to_clip)
{
    if (!part->has_bounds)
        return false;
    Vec4 centre = (part->low + part->high) / 2, extent = (part->high - part->low) / 2;
    for (int side = -1; side <= 1; side += 2) {
        Vec4 best = {0}; /* the highest boundary coordinate in the box, for x, y and z */
        for (int i = 0; i < 4; i++) {
            Vec4 column = to_clip->columns[i], slope = column[3] + (float)side * column;
            Vec4 rounding = (magnitudes(column) + fabsf(column[3])) * 0x1p-18f;
            best += slope * centre[i] + magnitudes(slope) * extent[i] +
                    rounding * (fabsf(centre[i]) + extent[i]);
        }
        if (best[0] < 0 || best[1] < 0 || best[2] < 0)
            return true;
    }
    return false;
}

static bool draw_part(Context *ctx, Mesh *mesh, const Part *part)
{
    Pipeline *pipeline = ctx->pipeline;
    Draw header;
    if (!prepare_draw(ctx, &header))
        return false;
    const GeometryState *state = header.geometry;
    bool goes_by_position = !header.calls && !state->raster.stipples_lines &&
                            !state->clamps_depth && !pipeline->batch.observer &&
                            !captures_or_counts(ctx);
    if (goes_by_position && is_out_of_view(part, &header.transform->to_clip))
        return true;
    if (!hold_in_batch(ctx, mesh, &mesh->references, release_held_mesh,
                       mesh->references > 1 ? 0 : mesh->size))
        return false;
    Draw *draw = new_draw(ctx, &header,
                          header.geometry->inputs |
                              (mesh->attribs & (MATERIAL_ATTRIBS | observed_attribs(ctx))));
    if (!draw)
        return false;
    Source *source = draw->sources;
    for (AttribSet set = draw->attribs; set; set &= set - 1, source++) {
        AttribSet attrib = set & -set;
        const Vec4 *first = part->vertices + count_attribs(mesh->attribs & (attrib - 1));
        *source = mesh->attribs & attrib
                      ? (Source){(const char *)first, mesh->attrib_count * sizeof(Vec4), GL_FLOAT,
                                 4, false}
                      : current_source(ctx, first_attrib(set));
        if (!source->data)
            return false;
    }
    draw->runs = part->runs;
    draw->run_count = part->run_count;
    draw->indices = part->indices;
    draw->index_size = sizeof *part->indices;
    draw->vertex_count = part->vertex_count;
    draw->is_dense = draw->is_padded = true;
    submit_draw(ctx, draw, part->primitive_count);
    return true;
}

void pipeline_draw_mesh(Context *ctx, Mesh *mesh)
{
    for (const Part *part = mesh->parts; part && draw_part(ctx, mesh, part); part = part->next)
        continue;
}
