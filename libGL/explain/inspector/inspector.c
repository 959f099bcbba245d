#include "explain/inspector/inspector.h"

#include "explain/inspector/shading.h"
#include "explain/inspector/state_changes.h"
#include "pipeline/recorder.h"
#include "state/values.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* docs/inspector.md states these, as do the words below. */
enum {
    MOST_STEPS = 20000,
    MOST_PRIMITIVES = 200000,
    MOST_FRAGMENTS = 5000000,
    MOST_BYTES = 48 << 20,
};

static char *path;
static long wanted_frame, frames_counted;
static atomic_bool is_recording;

/* Any frame may turn out to be the last, so the one before the current one is kept. */
static Recording current, previous;

static struct {
    Tally total;
    bool is_open; /* the command that is being observed has a step */
    Matrix modelview, projection;
    StateSnapshot states[2];
    int latest_state;
} progress;

static void read_environment(void)
{
    const char *file = getenv("CHALKGL_INSPECT"), *frame = getenv("CHALKGL_INSPECT_FRAME");
    path = file && *file ? strdup(file) : NULL;
    wanted_frame = frame ? strtol(frame, NULL, 10) : 1;
    is_recording = path != NULL;
}

bool inspector_start(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_environment);
    return is_recording;
}

bool inspector_is_recording(void)
{
    return atomic_load_explicit(&is_recording, memory_order_relaxed);
}

static Step *last_step(void)
{
    size_t count = recording_step_count(&current);
    return count ? recording_step(&current, count - 1) : NULL;
}

static bool has_room(void)
{
    if (!current.cut_by)
        current.cut_by = recording_step_count(&current) >= MOST_STEPS ? "20,000 steps"
                         : tally_primitives(&progress.total) >= MOST_PRIMITIVES
                             ? "200,000 primitives"
                         : recording_size(&current) >= MOST_BYTES ? "48 MB"
                                                                  : NULL;
    return is_recording && !current.cut_by;
}

static Rect whole_area(const Target *target)
{
    return (Rect){0, 0, target->width, target->height};
}

static Canvas canvas_of(const Target *target)
{
    bool has_color = target->color_count && target->colors[0].image;
    const Plane *plane = has_color ? &target->colors[0] : &target->depth;
    return (Canvas){.serial = plane->image ? plane->image->serial : 0,
                    .first_layer = plane->layer,
                    .layers = canvas_layers(target),
                    .width = target->width,
                    .height = target->height,
                    .is_window = target->is_window,
                    .has_color = has_color,
                    .has_depth = target->depth.image,
                    .is_multisampled = target->multisampled,
                    .first_patch = current.patches.size};
}

/* Its number, or the next free one. A pass that draws depth alone joins that buffer's canvas. */
static int find_canvas(const Target *target)
{
    const Canvas wanted = canvas_of(target);
    for (int i = 0; i < current.canvas_count; i++) {
        const Canvas *canvas = &current.canvases[i];
        bool is_same = canvas->serial == wanted.serial && canvas->first_layer == wanted.first_layer;
        if ((is_same || (!wanted.has_color && wanted.is_window && canvas->is_window)) &&
            canvas->width == wanted.width && canvas->height == wanted.height &&
            canvas->layers == wanted.layers)
            return i;
    }
    return current.canvas_count;
}

/* -1 if there is no room. What is `about_to_be_replaced` need not be kept. */
static int open_canvas(const Context *ctx, const Target *target, unsigned about_to_be_replaced)
{
    int number = find_canvas(target);
    if (number < current.canvas_count)
        return number;
    if (number == MOST_CANVASES) {
        current.cut_by = "32 framebuffers";
        return -1;
    }
    current.canvases[current.canvas_count++] = canvas_of(target);
    recording_add_patch(&current, ctx, target, whole_area(target), ~about_to_be_replaced);
    return number;
}

static bool is_same_matrix(const Matrix *a, const MatrixStack *b)
{
    for (int i = 0; i < 4; i++)
        if (!vec4_same_bits(a->columns[i], matrix_stack_top(b)->columns[i]))
            return false;
    return true;
}

/* One step holds all of a call, or of a GLU or GLUT shape or a string, while nothing changes. */
static bool continues(const Step *last, const Step *step, const Context *ctx)
{
    bool is_same_call = last->call_number == step->call_number ||
                        ((step->origin.library || step->kind == STEP_PIXELS) &&
                         last->origin.program == step->origin.program &&
                         memcmp(last->callers, step->callers, sizeof step->callers) == 0);
    return is_same_call && last->kind == step->kind && step->kind <= STEP_PIXELS &&
           last->canvas == step->canvas && is_same_matrix(&progress.modelview, &ctx->modelview) &&
           is_same_matrix(&progress.projection, &ctx->projection);
}

static bool has_same_shading(const Step *last, const Step *step)
{
    const Bytes *all = &current.shadings;
    size_t size = all->size - step->shading;
    return step->shading - last->shading == size &&
           (size == 0 || memcmp(all->data + last->shading, all->data + step->shading, size) == 0);
}

/* `draw` is NULL for any other kind of step. */
static bool open_step(Context *ctx, Step step, const Draw *draw)
{
    const Step *last = last_step();
    StateSnapshot *before = &progress.states[progress.latest_state];
    StateSnapshot *now = &progress.states[progress.latest_state ^= 1];
    if (step.canvas < 0 || (!last && !state_take_initial_snapshot(ctx, before)))
        return false;
    state_take_snapshot(ctx, now);
    step.changes = current.changes.size;
    step.shading = current.shadings.size;
    if (draw)
        shading_describe(&current, ctx, draw, &current.shadings);
    if (!state_write_changes(before, now, &current.changes) && last &&
        continues(last, &step, ctx) && has_same_shading(last, &step)) {
        current.shadings.size = step.shading;
        return true;
    }
    step.views = current.views.size;
    step.vertices = current.vertices.size;
    step.primitives = current.primitives.size;
    step.fragments = current.fragments.size;
    step.patches = current.patches.size;
    bytes_add(&current.steps, &step, sizeof step);
    recording_add_view(&current, ctx);
    progress.modelview = *matrix_stack_top(&ctx->modelview);
    progress.projection = *matrix_stack_top(&ctx->projection);
    current.last_fragment = (ObservedFragment){0};
    current.last_planes = 0;
    return !current.steps.has_failed;
}

void inspector_begin(Context *ctx, const Command *command, CallSite site, unsigned long call_number)
{
    progress.is_open = false;
    if (!is_recording || !has_room())
        return;
    const Target *target = &ctx->pipeline->batch.target;
    Step step = {.function = site.function,
                 .origin = origin_of_call(site.caller),
                 .call_number = call_number};
    find_callers(step.origin.program, step.callers);
    const Draw *draw = command->kind == COMMAND_DRAW ? (const Draw *)command : NULL;
    unsigned replaced = 0;
    if (command->kind == COMMAND_CLEAR) {
        const Clear *clear = (const Clear *)command;
        bool is_whole = memcmp(&clear->box, (Rect[]){whole_area(target)}, sizeof(Rect)) == 0;
        step.kind = STEP_CLEAR;
        for (unsigned planes = clear->planes; planes; planes &= planes - 1) {
            int plane = __builtin_ctz(planes),
                kind = max_int(plane - PLANE_OF_DEPTH + CLEAR_DEPTH, CLEAR_COLOR);
            step.cleared |= 1u << kind;
            replaced |=
                (is_whole && (plane == 0 || kind != CLEAR_COLOR) && clear->clears[plane].is_whole)
                << kind;
        }
    } else {
        const FragmentState *state =
            draw ? draw->fragment : ((const RectangleDraw *)command)->fragment;
        step.kind = draw ? STEP_DRAW : STEP_PIXELS;
        step.mode = draw ? draw->runs[0].mode : 0;
        step.tests_depth = state->tests_depth;
        step.writes_depth = state->tests_depth && state->writes_depth;
        step.writes_color = state->writes[0].method != WRITE_NOTHING;
        step.has_vertex_shader = draw && draw->calls;
        step.may_discard = state->program && state->program->discards;
        step.depth_comparison = state->depth_comparison;
    }
    step.canvas = open_canvas(ctx, target, replaced);
    progress.is_open = open_step(ctx, step, draw);
}

void inspector_add_geometry(const Context *ctx, const Survey *survey, const VertexOrigins *origins)
{
    if (!progress.is_open || !has_room())
        return;
    recording_add_geometry(&current, ctx, survey, origins);
}

void inspector_add_fragments(const Context *ctx, const Survey *survey,
                             const ObservedFragment *fragments, int count)
{
    if (!progress.is_open || current.cut_by)
        return;
    if (tally_fragments(&progress.total) + tally_fragments(&survey->tally) > MOST_FRAGMENTS) {
        current.cut_by = "5,000,000 fragments";
        return;
    }
    recording_add_fragments(&current, ctx, survey, fragments, count);
}

void inspector_end(const Context *ctx, const Command *command, const Survey *survey)
{
    if (!progress.is_open)
        return;
    progress.is_open = false;
    Step *step = last_step();
    tally_add(&step->tally, &survey->tally);
    tally_add(&progress.total, &survey->tally);
    if (command->kind == COMMAND_CLEAR)
        recording_add_patch(&current, ctx, &ctx->pipeline->batch.target,
                            ((const Clear *)command)->box, step->cleared);
}

void inspector_add_picture(Context *ctx, CallSite site)
{
    Target target = {0};
    if (!is_recording || !has_room() || !framebuffer_draw_target(ctx, &target))
        return;
    Step step = {.kind = STEP_PICTURE,
                 .function = site.function,
                 .origin = origin_of_call(site.caller),
                 .canvas = open_canvas(ctx, &target, 0)};
    if (open_step(ctx, step, NULL))
        recording_add_patch(&current, ctx, &target, whole_area(&target), ~0u);
}

/* The steps of a frame that was cut do not add up to its picture, so that is kept beside them. */
void inspector_show(Context *ctx)
{
    Target target = {0};
    if (!is_recording || !current.cut_by || !framebuffer_draw_target(ctx, &target))
        return;
    int number = find_canvas(&target);
    if (number == current.canvas_count)
        return;
    Canvas *canvas = &current.canvases[number];
    bool is_newest = canvas->has_last_patch;
    for (int i = 0; i < current.canvas_count; i++)
        is_newest &= current.canvases[i].last_patch <= canvas->last_patch;
    if (is_newest)
        current.patches.size = canvas->last_patch;
    else if (canvas->has_last_patch)
        return;
    canvas->has_last_patch = true;
    canvas->last_patch = current.patches.size;
    recording_add_patch(&current, ctx, &target, whole_area(&target), PATCH_HAS_COLORS);
}

static void write_and_stop(const Recording *recording)
{
    int callers_errno = errno;
    is_recording = false;
    if (!page_write(recording, path))
        fprintf(stderr, "chalkgl: cannot write %s: %s\n", path, strerror(errno));
    recording_free(&current);
    recording_free(&previous);
    errno = callers_errno;
}

void inspector_count_frame(void)
{
    if (!is_recording)
        return;
    current.number = ++frames_counted;
    if (recording_step_count(&current) || !previous.number) {
        recording_free(&previous);
        previous = current;
        current = (Recording){0};
    }
    progress.total = (Tally){0};
    if (frames_counted >= wanted_frame)
        write_and_stop(&previous);
}

void inspector_finish(void)
{
    if (!is_recording)
        return;
    current.number = frames_counted + 1;
    write_and_stop(recording_step_count(&previous) ? &previous : &current);
}
