/* Drawing from vertex arrays: cuts a call into draws of a size that suits one thread. A large model
 * takes several, and a small one shares a draw among its instances. */
#include "pipeline/array_sources.h"

#include "state/watcher.h"

#include <string.h>

enum { PRIMITIVES_A_PART = 2048 };

typedef struct {
    ArrayDraw draw;
    const Draw *model; /* the last draw, while it is still in the batch's memory */
    uint32_t most_primitives;
    uint32_t first_instance, instance_count;
    uint32_t next_id, primitive_count;
    int run_count;
    Run runs[MAX_OPEN_RUNS];
} Parts;

static bool add_instances(Context *ctx, const Parts *parts, Draw *draw)
{
    Instances *instances = batch_memory(ctx, sizeof *instances);
    if (!instances)
        return false;
    *instances = (Instances){.first = parts->first_instance, .count = parts->instance_count};
    for (AttribSet set = parts->draw.per_instance; set; set &= set - 1) {
        Attrib attrib = first_attrib(set);
        instances->divisors[attrib] =
            ctx->array.arrays[attrib == ATTRIB_POSITION ? ATTRIB_GENERIC0 : attrib].divisor;
    }
    draw->instances = instances;
    return true;
}

static Draw *next_draw(Context *ctx, const Parts *parts)
{
    const Draw *model = parts->model;
    if (!model || batch_is_full(&ctx->pipeline->batch))
        return new_array_draw(ctx, &parts->draw);
    Draw *draw = new_draw(ctx, model, model->attribs);
    if (draw) {
        memcpy(draw->sources, model->sources, count_attribs(draw->attribs) * sizeof(Source));
        draw->stipple_position = NULL;
    }
    return draw;
}

static bool submit_runs(Context *ctx, Parts *parts, bool is_whole_call)
{
    const DrawCall *call = parts->draw.call;
    if (parts->run_count == 0)
        return true;
    Draw *draw = next_draw(ctx, parts);
    Run *runs = draw ? batch_memory(ctx, parts->run_count * sizeof *runs) : NULL;
    if (!runs || ((call->instance_count > 1 || parts->draw.per_instance) &&
                  !add_instances(ctx, parts, draw)))
        return false;
    for (int i = 0; i < parts->run_count; i++)
        runs[i] = parts->runs[i];
    draw->runs = runs;
    draw->run_count = parts->run_count;
    draw->is_dense = is_whole_call && draw->is_padded &&
                     draw->vertex_count - 1 < (uint32_t)min_int(call->count, MAX_DRAW_VERTICES);
    parts->model = draw;
    submit_draw(ctx, draw, (int)(parts->primitive_count * parts->instance_count));
    parts->run_count = 0;
    parts->primitive_count = 0;
    return true;
}

/* One of GL's primitives: `count` elements from `first`. */
static bool add_primitive(Context *ctx, Parts *parts, uint32_t first, uint32_t count)
{
    const GLenum mode = parts->draw.call->mode;
    const uint32_t total = primitive_count(mode, count), most = parts->most_primitives;
    for (uint32_t begin = 0, end; begin < total; begin = end) {
        end = total - begin > 2 * most ? begin + most : total;
        if ((parts->primitive_count + (end - begin) > most || parts->run_count == MAX_OPEN_RUNS) &&
            !submit_runs(ctx, parts, false))
            return false;
        parts->runs[parts->run_count++] = (Run){mode, first, begin, end, total, parts->next_id};
        parts->primitive_count += end - begin;
    }
    parts->next_id += mode == GL_POLYGON ? total > 0 : ids_before(mode, total);
    return true;
}

static bool draw_instances(Context *ctx, Parts *parts)
{
    const ArrayDraw *draw = &parts->draw;
    const uint32_t count = draw->call->count;
    uint32_t first = 0;
    parts->next_id = 0;
    for (uint32_t i = 0; draw->restart_index >= 0 && i < count; i++) {
        if (index_at(draw, i) != draw->restart_index)
            continue;
        if (!add_primitive(ctx, parts, first, i - first))
            return false;
        first = i + 1;
    }
    return add_primitive(ctx, parts, first, count - first) &&
           submit_runs(ctx, parts,
                       parts->run_count && !parts->runs[0].begin && !parts->runs[0].first);
}

static uint32_t primitives_a_part(const GeometryState *state, GLenum mode)
{
    int growth = state->amplifier ? (state->amplifier->max_vertices + 7) / 8 : 1;
    return PRIMITIVES_A_PART / max_int(growth, has_adjacency(mode) ? 2 : 1);
}

void pipeline_draw(Context *ctx, const DrawCall *call)
{
    uint32_t total = primitive_count(call->mode, call->count);
    if (!prepare_state(ctx) || total == 0)
        return;
    Parts parts;
    memset(&parts, 0, offsetof(Parts, runs));
    parts.draw.call = call;
    parts.draw.index_size = call->index_type ? type_size(call->index_type) : 0;
    parts.draw.restart_index =
        call->index_type && ctx->array.restarts ? (int64_t)ctx->array.restart_index : -1;
    if (!plan_sources(ctx, &parts.draw))
        return;
    if (UNLIKELY(ctx->divert & DIVERT_WATCHED))
        watcher->array_draw(ctx, call->arrays, parts.draw.span.last);
    const uint32_t most = parts.most_primitives =
        primitives_a_part(&ctx->pipeline->geometry, call->mode);
    uint32_t together = 1;
    /* Restarts may make too many runs for one draw, which would then mix the order of instances. */
    if (call->instance_count > 1 && (parts.draw.restart_index < 0 || call->count <= MAX_OPEN_RUNS))
        together = max_int(min_int((int)(most / total), 3 * PRIMITIVES_A_PART / call->count), 1);
    for (uint32_t left = call->instance_count; left; left -= parts.instance_count) {
        parts.first_instance = call->instance_count - left;
        parts.instance_count = left < together ? left : together;
        if (!draw_instances(ctx, &parts))
            break;
    }
    if (parts.draw.keeping == ARRAYS_BORROWED)
        batch_finish_geometry(&ctx->pipeline->batch);
}
