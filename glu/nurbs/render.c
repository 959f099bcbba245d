/* Walks the Bezier patches of a curve or surface. */
#include "nurbs.h"

#include <math.h>

typedef struct {
    const Figure *figure;
    const NurbsOptions *options;
    Breaks breaks[2];
    Evaluator *evaluator;
    Loops loops;
    double density[2]; /* the most steps that any patch takes in a unit of u and of v */
} Walk;

/* A visit finds the patch's piece of the vertex map in the evaluator. It returns 0 or an error. */
static GLenum visit_patches(Walk *walk, GLenum (*visit)(Walk *, const Domain *, const Bezier *))
{
    const float *u = walk->breaks[U].at, *v = walk->breaks[V].at;
    Bezier *vertices = &walk->evaluator->pieces[MAP_VERTEX];
    GLenum error = 0;
    for (int i = 1; i < walk->breaks[U].count; i++) {
        for (int j = 1; j < walk->breaks[V].count && !error; j++) {
            Domain domain = {{u[i - 1], v[j - 1]}, {u[i], v[j]}};
            spline_piece(&walk->figure->maps[MAP_VERTEX], &domain, vertices);
            if (!walk->options->culling || !patch_is_culled(vertices, &walk->options->view))
                error = visit(walk, &domain, vertices);
        }
    }
    return error;
}

static GLenum measure_patch(Walk *walk, const Domain *domain, const Bezier *vertices)
{
    Steps steps = patch_steps(vertices, domain, walk->options);
    for (int axis = U; axis <= V; axis++) {
        double range = (double)domain->high[axis] - domain->low[axis];
        walk->density[axis] = fmax(walk->density[axis], steps.inner[axis] / range);
    }
    return 0;
}

static GLenum draw_patch(Walk *walk, const Domain *domain, const Bezier *vertices)
{
    Sink *sink = &walk->evaluator->sink;
    evaluator_load(walk->evaluator, domain);
    if (!walk->figure->is_surface) {
        grid_curve(domain, curve_steps(vertices, domain, walk->options), sink);
        return 0;
    }
    bool outline = walk->options->display_mode == GLU_OUTLINE_PATCH;
    Steps steps = patch_steps(vertices, domain, walk->options);
    if (walk->figure->trims.count)
        return loops_trim_patch(&walk->loops, domain, &steps, outline, sink);
    if (outline)
        grid_outline(domain, &steps, sink);
    else if (walk->options->display_mode == GLU_FILL || walk->options->mode != GLU_NURBS_RENDERER)
        grid_fill(domain, &steps, sink);
    else
        grid_wireframe(domain, &steps, sink);
    return 0;
}

static bool needs_view(const NurbsOptions *options)
{
    return options->culling || options->sampling_method == GLU_PATH_LENGTH ||
           options->sampling_method == GLU_PARAMETRIC_ERROR;
}

static GLenum draw(Walk *walk)
{
    const Figure *figure = walk->figure;
    if (!walk->evaluator || !spline_breaks(figure->maps, MAP_KINDS, U, &walk->breaks[U]) ||
        !spline_breaks(figure->maps, MAP_KINDS, V, &walk->breaks[V]))
        return GLU_OUT_OF_MEMORY;
    GLenum misoriented = 0;
    if (figure->trims.count) {
        visit_patches(walk, measure_patch);
        GLenum error = loops_sample(figure, walk->density, &walk->loops);
        if (error)
            return error;
        misoriented = loops_check(&walk->loops);
    }
    GLenum error = visit_patches(walk, draw_patch);
    return error ? error : misoriented;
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
    loops_release(&walk.loops);
    if (error)
        call_with_enum(current.on_error, error, NULL);
}
