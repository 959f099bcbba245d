#include "geometry/stage.h"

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

static void note_provoking_vertices(GeometryStage *stage, const PrimitiveList *list)
{
    int32_t *provoking = stage->traits.provoking;
    if (!stage->state->first_vertex_provokes)
        for (int i = 0; i < list->count; i += LANES)
            store_ints(provoking + i, load_ints(&list->corners[list->corner_count - 1][i]));
    else
        for (int i = 0; i < list->count; i++)
            provoking[i] = list->corners[first_vertex_corner(list, i)][i];
}

static void number_figures(GeometryStage *stage, const PrimitiveList *list)
{
    int figure = stage->set_up.figure = 0;
    for (int i = 0; i < list->count; i++)
        stage->traits.figures[i] = figure += (list->flags[i] & STARTS_FIGURE) != 0;
}

void process_primitives(GeometryStage *stage, PrimitiveList *list)
{
    const GeometryState *state = stage->state;
    const Draw *draw = stage->draw;
    if (UNLIKELY(stage->capture)) {
        capture_primitives(stage, list);
        return;
    }
    int32_t last_flags = list->flags[list->count - 1];
    bool has_figures = state->raster.stipples_lines || state->is_feedback;
    if (state->needs_provoking)
        note_provoking_vertices(stage, list);
    if (has_figures)
        number_figures(stage, list);

    bool uses_guard_band = list->corner_count == 3 && !state->is_unfilled && !state->is_feedback;
    stage->clip_planes = uses_guard_band ? OUTSIDE_ANY & ~OUTSIDE_SIDES : OUTSIDE_ANY;
    if (UNLIKELY(draw->fragment && draw->fragment->observer))
        observe_geometry(stage, list);
    cull(stage, list, stage->any_outcode);
    if (list->count > 0) {
        if (!draw->calls)
            shade_vertices(stage);
        else if (draw->calls->rest.shader)
            finish_vertex_shader(stage);
        if (stage->any_needs_clipping)
            clip_and_emit(stage, list);
        else
            emit(stage, list);
    }
    if (has_figures) /* the next draw may go on with one of which nothing has shown yet */
        enter_figure(&stage->set_up, last_flags);
}

static void process_draw(GeometryStage *stage, const Draw *draw)
{
    const GeometryState *state = stage->state = draw->geometry;
    stage->draw = draw;
    stage->set_up.state = &state->raster;
    stage->set_up.fragment = draw->fragment;
    stage->set_up.layer = 0;
    stage->set_up.stipple_position = draw->stipple_position ? *draw->stipple_position : 0;
    find_sources(stage);
    assemble(stage);
    if (draw->calls)
        run_vertex_shader(stage);
    else
        project_vertices(stage);
    if (UNLIKELY(state->amplifier))
        amplify(stage);
    else
        process_primitives(stage, &stage->assembled);
    if (draw->stipple_position)
        *draw->stipple_position = stage->set_up.stipple_position;
}

/* The workspace holds whatever its last user left there. */
static GeometryStage *stage_in(void *workspace, Bins *bins)
{
    GeometryStage *stage = workspace;
    stage->set_up = (SetUp){.bins = bins, .values = stage->values, .traits = &stage->traits};
    stage->wave = (Wave){.inputs = stage->inputs,
                         .outputs = stage->outputs,
                         .scratch = stage->scratch,
                         .sample_room = &stage->sample_room};
    stage->capture = NULL;
    return stage;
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
    const char *constants = draw->calls ? (const char *)draw->calls : (const char *)draw->transform;
    for (size_t offset = 0; offset < sizeof *draw->transform; offset += LINE)
        __builtin_prefetch(constants + offset);
    size_t size = (size_t)draw->vertex_count * draw->sources[0].stride;
    for (size_t offset = 0; offset < size && offset < MOST_BYTES; offset += LINE)
        __builtin_prefetch(draw->sources[0].data + offset);
}

void process_commands(void *workspace, const Command *first, Bins *bins)
{
    GeometryStage *stage = stage_in(workspace, bins);
    for (const Command *command = first; command; command = command->next) {
        if (command->next)
            prefetch_command(command->next);
        switch (command->kind) {
        case COMMAND_DRAW: process_draw(stage, (const Draw *)command); break;
        case COMMAND_RECTANGLES:
            set_up_rectangles(&stage->set_up, (const RectangleDraw *)command);
            break;
        case COMMAND_CLEAR: bin_clear(bins, (const Clear *)command); break;
        }
    }
}

void report_draw(void *workspace, const Draw *draw, const FeedbackSink *sink)
{
    GeometryStage *stage = stage_in(workspace, NULL);
    stage->sink = sink;
    process_draw(stage, draw);
}

void capture_draw(void *workspace, const Draw *draw, Capture *capture)
{
    GeometryStage *stage = stage_in(workspace, NULL);
    stage->capture = capture;
    process_draw(stage, draw);
}
