/* Walks the Bezier patches of a curve or surface. */
#include "nurbs.h"

#include <math.h>

typedef struct {
    const Figure *figure;
    const NurbsOptions *options;
    Breaks breaks[2];
    Patches patches; /* those that are not culled */
    Evaluator *evaluator;
    Loops loops;
} Walk;

/* False when memory runs out. */
static bool find_patches(Walk *walk)
{
    const Figure *figure = walk->figure;
    if (!spline_breaks(figure->maps, MAP_KINDS, U, &walk->breaks[U]) ||
        !spline_breaks(figure->maps, MAP_KINDS, V, &walk->breaks[V]))
        return false;
    const float *u = walk->breaks[U].at, *v = walk->breaks[V].at;
    Bezier *vertices = &walk->evaluator->pieces[MAP_VERTEX]; /* too large for a small stack */
    for (int i = 1; i < walk->breaks[U].count; i++) {
        for (int j = 1; j < walk->breaks[V].count; j++) {
            Patch patch = {.domain = {{u[i - 1], v[j - 1]}, {u[i], v[j]}}};
            spline_piece(&figure->maps[MAP_VERTEX], &patch.domain, vertices);
            if (walk->options->culling && patch_is_culled(vertices, &walk->options->view))
                continue;
            if (figure->is_surface)
                patch.steps = patch_steps(vertices, &patch.domain, walk->options);
            else
                patch.steps.inner[U] = curve_steps(vertices, &patch.domain, walk->options);
            if (!ARRAY_PUSH(walk->patches, patch))
                return false;
        }
    }
    return true;
}

/* Trim curves are sampled as densely as the finest patch is. */
static GLenum sample_trims(Walk *walk)
{
    double density[2] = {0};
    for (int i = 0; i < walk->patches.count; i++) {
        const Patch *patch = &walk->patches.at[i];
        for (int axis = U; axis <= V; axis++) {
            double range = (double)patch->domain.high[axis] - patch->domain.low[axis];
            density[axis] = fmax(density[axis], patch->steps.inner[axis] / range);
        }
    }
    return loops_sample(walk->figure, density, &walk->loops);
}

static GLenum draw_patch(Walk *walk, const Domain *domain, const Steps *steps)
{
    Sink *sink = &walk->evaluator->sink;
    bool outline = walk->options->display_mode == GLU_OUTLINE_PATCH;
    evaluator_load(walk->evaluator, domain);
    if (walk->figure->trims.count)
        return loops_trim_patch(&walk->loops, domain, steps, outline, sink);
    if (!walk->figure->is_surface)
        grid_curve(domain, steps->inner[U], sink);
    else if (outline)
        grid_outline(domain, steps, sink);
    else if (walk->options->display_mode == GLU_FILL || walk->options->mode != GLU_NURBS_RENDERER)
        grid_fill(domain, steps, sink);
    else
        grid_wireframe(domain, steps, sink);
    return 0;
}

static bool needs_view(const NurbsOptions *options)
{
    return options->culling || options->sampling_method == GLU_PATH_LENGTH ||
           options->sampling_method == GLU_PARAMETRIC_ERROR;
}

static GLenum draw(Walk *walk)
{
    if (!walk->evaluator || !find_patches(walk))
        return GLU_OUT_OF_MEMORY;
    patches_fit_budget(&walk->patches, walk->figure);
    GLenum error = 0, complaint = 0;
    if (walk->figure->trims.count) {
        error = sample_trims(walk);
        complaint = error ? 0 : loops_check(&walk->loops);
    }
    /* Loops with too many crossings to check would take as long again to draw. */
    if (complaint == GLU_OUT_OF_MEMORY)
        return complaint;
    for (int i = 0; i < walk->patches.count && !error; i++)
        error = draw_patch(walk, &walk->patches.at[i].domain, &walk->patches.at[i].steps);
    return error ? error : complaint;
}

void figure_render(const Figure *figure, const NurbsOptions *options)
{
    NurbsOptions current = *options;
    if (current.auto_load && needs_view(&current)) {
        glGetFloatv(GL_MODELVIEW_MATRIX, current.view.model);
        glGetFloatv(GL_PROJECTION_MATRIX, current.view.projection);
        glGetIntegerv(GL_VIEWPORT, current.view.viewport);
    }
    Walk walk = {.figure = figure, .options = &current};
    walk.evaluator = evaluator_create(figure, &current);
    GLenum error = draw(&walk);
    evaluator_destroy(walk.evaluator);
    free(walk.breaks[U].at);
    free(walk.breaks[V].at);
    free(walk.patches.at);
    loops_release(&walk.loops);
    if (error)
        call_with_enum(current.on_error, error, NULL);
}
