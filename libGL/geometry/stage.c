#include "geometry/stage.h"

#include "raster/set_up.h"

static void find_sources(GeometryStage *stage)
{
    const Draw *draw = stage->draw;
    if (stage->state->is_lit)
        for (int i = 0; i < 2 * MATERIAL_COUNT; i++)
            stage->sources[ATTRIB_FRONT_MATERIAL + i] =
                (Source){(const char *)&draw->materials->values[i], 0, GL_FLOAT, 4, false};
    const Source *given = draw->sources;
    for (AttribSet set = draw->attribs; set; set &= set - 1)
        stage->sources[first_attrib(set)] = *given++;
    for (AttribSet set = stage->state->tracked; set; set &= set - 1)
        stage->sources[first_attrib(set)] = stage->sources[ATTRIB_COLOR];
}

static void process_draw(GeometryStage *stage, const Draw *draw)
{
    const GeometryState *state = stage->state = draw->geometry;
    PrimitiveList *list = &stage->assembled;
    stage->draw = draw;
    stage->fragment = draw->fragment;
    stage->stipple_count = draw->stipple_count ? *draw->stipple_count : 0;
    find_sources(stage);
    assemble(stage);
    project_vertices(stage);

    bool uses_guard_band = list->corner_count == 3 && !state->is_unfilled && !state->is_feedback;
    stage->clip_planes = uses_guard_band ? OUTSIDE_ANY & ~OUTSIDE_SIDES : OUTSIDE_ANY;
    if (UNLIKELY(draw->fragment && draw->fragment->observer))
        observe_geometry(stage);
    cull(stage, list, stage->any_outcode);
    if (list->count > 0) {
        shade_vertices(stage);
        if (stage->any_needs_clipping)
            clip_and_emit(stage);
        else
            emit(stage, list);
    }
    if (draw->stipple_count)
        *draw->stipple_count = list->ends_with_reset ? 0 : stage->stipple_count;
}

static void bin_clear(Bins *bins, const Clear *clear)
{
    Rect box = clear->box;
    for (int row = box.bottom / TILE_HEIGHT; row * TILE_HEIGHT < box.top; row++)
        for (int column = box.left / TILE_WIDTH; column * TILE_WIDTH < box.right; column++)
            bins_add(bins, (BinEntry){.work = clear}, column, row);
}

/* Commands come from another core's cache, so this looks two ahead, and at the next one's data. */
ALWAYS_INLINE void prefetch_command(const Command *next)
{
    enum { LINE = MEMORY_ALIGNMENT, MOST_BYTES = 32 * LINE };
    for (int offset = 0; offset < 4 * LINE; offset += LINE)
        __builtin_prefetch((const void *)((uintptr_t)next->next + offset));
    if (next->kind != COMMAND_DRAW)
        return;
    const Draw *draw = (const Draw *)next;
    __builtin_prefetch(draw->runs);
    for (size_t offset = 0; offset < sizeof *draw->transform; offset += LINE)
        __builtin_prefetch((const char *)draw->transform + offset);
    size_t size = (size_t)draw->vertex_count * draw->sources[0].stride;
    for (size_t offset = 0; offset < size && offset < MOST_BYTES; offset += LINE)
        __builtin_prefetch(draw->sources[0].data + offset);
}

void process_commands(void *workspace, const Command *first, Bins *bins)
{
    GeometryStage *stage = workspace;
    stage->bins = bins;
    for (const Command *command = first; command; command = command->next) {
        if (command->next)
            prefetch_command(command->next);
        switch (command->kind) {
        case COMMAND_DRAW: process_draw(stage, (const Draw *)command); break;
        case COMMAND_RECTANGLES: set_up_rectangles(stage, (const RectangleDraw *)command); break;
        case COMMAND_CLEAR: bin_clear(bins, (const Clear *)command); break;
        }
    }
}

void report_draw(void *workspace, const Draw *draw, const FeedbackSink *sink)
{
    GeometryStage *stage = workspace;
    stage->sink = sink;
    process_draw(stage, draw);
}
