/* NURBS: api.c gathers a curve or surface and render.c walks its Bezier patches. For each patch,
 * sampling.c chooses how finely to cut it, within what budget.c allows the whole. Then grid.c cuts
 * its domain, trimming.c takes away what is trimmed, and evaluate.c makes the vertices. */
#ifndef GLU_NURBS_H
#define GLU_NURBS_H

#include "../callbacks.h"
#include "../planar/planar.h"
#include "spline.h"

/* In the order of GLU_NURBS_BEGIN to GLU_NURBS_END. */
enum { NURBS_BEGIN, NURBS_VERTEX, NURBS_NORMAL, NURBS_COLOR, NURBS_TEXTURE, NURBS_END };

typedef enum { MAP_INDEX, MAP_TEXTURE, MAP_COLOR, MAP_NORMAL, MAP_VERTEX, MAP_KINDS } MapKind;

typedef struct {
    float model[16], projection[16];
    int viewport[4];
} View;

typedef struct {
    Callback callbacks[NURBS_END + 1], on_error;
    void *data;
    GLenum mode, display_mode, sampling_method;
    bool auto_load, culling;
    float sampling_tolerance, parametric_tolerance, step[2];
    View view;
} NurbsOptions;

typedef struct {
    Spline spline;
    bool is_straight; /* from gluPwlCurve: its points are used as they are */
    bool ends_loop;
} TrimCurve;

/* A curve or a surface. */
typedef struct {
    bool is_surface;
    Spline maps[MAP_KINDS];
    ARRAY(TrimCurve) trims;
} Figure;

/* Reports its errors through the options. */
void figure_render(const Figure *figure, const NurbsOptions *options);

enum { MAX_CURVE_STEPS = 4096 }; /* a surface takes fewer */

/* How many steps a patch takes along each axis: inside, and on its low and high edge. An edge's
 * count depends on that edge alone, so patches that share one, even of two surfaces, fit. */
typedef struct {
    int inner[2], edge[2][2];
} Steps;

/* A piece of a curve takes no steps in v. */
typedef struct {
    Domain domain;
    Steps steps;
} Patch;

typedef ARRAY(Patch) Patches;

/* Takes steps from the finest patches until the figure can be drawn in a bounded time. */
void patches_fit_budget(Patches *patches, const Figure *figure);

bool patch_is_culled(const Bezier *vertices, const View *view);
Steps patch_steps(const Bezier *vertices, const Domain *domain, const NurbsOptions *options);
int curve_steps(const Bezier *vertices, const Domain *domain, const NurbsOptions *options);

/* For a trim curve on a surface that is sampled `density` times in a unit of each parameter. */
int trim_steps(const Bezier *curve, const double density[2]);

/* Takes primitives whose vertices are parameters. */
typedef struct Sink Sink;
struct Sink {
    void (*begin)(Sink *sink, GLenum primitive);
    void (*point)(Sink *sink, Position at);
    void (*end)(Sink *sink);
};

/* Sends GL_TRIANGLES and GL_QUAD_STRIP, anticlockwise in the domain. */
void grid_fill(const Domain *domain, const Steps *steps, Sink *sink);

/* The same with line strips in place of the quads. */
void grid_wireframe(const Domain *domain, const Steps *steps, Sink *sink);

void grid_outline(const Domain *domain, const Steps *steps, Sink *sink);
void grid_curve(const Domain *domain, int steps, Sink *sink);

/* Trim curves, sampled. */
typedef struct {
    ARRAY(Position) points;
    ARRAY(int) ends;
} Loops;

/* Each returns 0 or an error. */
GLenum loops_sample(const Figure *figure, const double density[2], Loops *loops);
GLenum loops_check(const Loops *loops);
GLenum loops_trim_patch(const Loops *loops, const Domain *domain, const Steps *steps, bool outline,
                        Sink *sink);
void loops_release(Loops *loops);

/* A sink that draws with GL's evaluators, or calls the program back. */
typedef struct {
    Sink sink;
    const Figure *figure;
    const NurbsOptions *options;
    Domain domain;
    Bezier pieces[MAP_KINDS];
} Evaluator;

/* NULL when memory runs out. */
Evaluator *evaluator_create(const Figure *figure, const NurbsOptions *options);
void evaluator_destroy(Evaluator *evaluator);

/* Moves on to a patch. */
void evaluator_load(Evaluator *evaluator, const Domain *domain);

#endif
