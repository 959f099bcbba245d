/* Evaluating Bézier curves and surfaces (section 5.1). A surface is first cut at v, which leaves
 * a curve in u for each attribute; a row of a mesh shares one cut. A curve is a surface of order 1
 * in v. */
#include "api/checks.h"
#include "api/draw_checks.h"
#include "api/maps.h"
#include "api/vertex.h"
#include "support/memory.h"

#include <math.h>
#include <stdlib.h>

/* Position, colour, normal, texture coordinates and index. */
enum { MAX_CURVES = 5 };

typedef struct {
    const EvalMap *map;
    const Vec4 *net;
    Vec4 points[MAX_EVAL_ORDER];
} Curve;

typedef struct {
    /* Curve 0 is the position. An automatic normal is the attribute after the last curve. */
    int curve_count, attrib_count;
    Attrib attribs[MAX_CURVES];
    Vec4 kept[MAX_CURVES]; /* the current values, which evaluation must not change */
    bool auto_normal, rational;
    Curve curves[MAX_CURVES];
    Vec4 across[MAX_EVAL_ORDER]; /* the position's derivative by v, along the cut */
} Evaluator;

typedef struct {
    Vec4 values[MAX_CURVES];
} Evaluated;

/* De Casteljau's construction, which also gives the derivative by t. */
static Vec4 bezier(const Vec4 *points, int order, float t, Vec4 *derivative)
{
    float s = 1 - t;
    Vec4 a, b;
    if (order == 4) {
        Vec4 middle = points[1] * s + points[2] * t;
        a = (points[0] * s + points[1] * t) * s + middle * t;
        b = middle * s + (points[2] * s + points[3] * t) * t;
    } else if (order == 1) {
        *derivative = (Vec4){0};
        return points[0];
    } else {
        Vec4 level[MAX_EVAL_ORDER];
        for (int count = order - 1; count > 1; count--, points = level)
            for (int i = 0; i < count; i++)
                level[i] = points[i] * s + points[i + 1] * t;
        a = points[0];
        b = points[1];
    }
    *derivative = (b - a) * (float)(order - 1);
    return a * s + b * t;
}

/* Of the enabled maps from `lowest` to `highest`, the one with most components wins. */
static bool add_curve(Evaluator *e, const Context *ctx, int dimensions, Attrib attrib, int lowest,
                      int highest)
{
    for (int kind = highest; kind >= lowest; kind--) {
        if (ctx->eval.enabled[dimensions - 1][kind]) {
            Curve *curve = &e->curves[e->curve_count];
            curve->map = &ctx->eval_maps[dimensions - 1][kind];
            curve->net = map_points(curve->map, kind);
            e->attribs[e->curve_count++] = attrib;
            return true;
        }
    }
    return false;
}

/* False if no vertex map is enabled, when evaluation does nothing. */
static bool evaluator_open(Evaluator *e, const Context *ctx, int dimensions)
{
    e->curve_count = 0;
    if (!add_curve(e, ctx, dimensions, ATTRIB_POSITION, MAP_OF(VERTEX_3), MAP_OF(VERTEX_4)))
        return false;
    e->rational = ctx->eval.enabled[dimensions - 1][MAP_OF(VERTEX_4)];
    e->auto_normal = dimensions == 2 && ctx->eval.auto_normal;
    add_curve(e, ctx, dimensions, ATTRIB_COLOR, MAP_OF(COLOR_4), MAP_OF(COLOR_4));
    add_curve(e, ctx, dimensions, ATTRIB_INDEX, MAP_OF(INDEX), MAP_OF(INDEX));
    add_curve(e, ctx, dimensions, ATTRIB_TEXCOORD0, MAP_OF(TEXTURE_COORD_1),
              MAP_OF(TEXTURE_COORD_4));
    if (e->auto_normal)
        e->attribs[e->curve_count] = ATTRIB_NORMAL;
    else
        add_curve(e, ctx, dimensions, ATTRIB_NORMAL, MAP_OF(NORMAL), MAP_OF(NORMAL));
    e->attrib_count = e->curve_count + e->auto_normal;
    for (int i = 1; i < e->attrib_count; i++)
        e->kept[i] = ctx->current[e->attribs[i]];
    return true;
}

static void evaluator_close(const Evaluator *e, Context *ctx)
{
    for (int i = 1; i < e->attrib_count; i++)
        ctx->current[e->attribs[i]] = e->kept[i];
}

static float fraction_of(const float domain[2], float value)
{
    return (value - domain[0]) / (domain[1] - domain[0]);
}

static void cut_at(Evaluator *e, float v)
{
    for (int c = 0; c < e->curve_count; c++) {
        Curve *curve = &e->curves[c];
        const int *order = curve->map->order;
        float t = fraction_of(curve->map->domain + 2, v);
        Vec4 unused;
        for (int i = 0; i < order[0]; i++)
            curve->points[i] =
                bezier(curve->net + i * order[1], order[1], t, c == 0 ? &e->across[i] : &unused);
    }
}

static Vec4 surface_normal(const Evaluator *e, Vec4 position, Vec4 du, Vec4 dv)
{
    if (e->rational) {
        du = du * position[3] - position * du[3];
        dv = dv * position[3] - position * dv[3];
    }
    Vec4 normal = {du[1] * dv[2] - du[2] * dv[1], du[2] * dv[0] - du[0] * dv[2],
                   du[0] * dv[1] - du[1] * dv[0], 0};
    float length = sqrtf(vec4_dot(normal, normal));
    const float *domain = e->curves[0].map->domain;
    if ((domain[1] < domain[0]) != (domain[3] < domain[2]))
        length = -length;
    return length != 0 ? normal / length : normal;
}

static void evaluate(const Evaluator *e, float u, Evaluated *out)
{
    const EvalMap *map = e->curves[0].map;
    float t = fraction_of(map->domain, u);
    Vec4 du, unused;
    out->values[0] = bezier(e->curves[0].points, map->order[0], t, &du);
    if (!e->rational)
        out->values[0][3] = 1;
    if (e->auto_normal)
        out->values[e->curve_count] =
            surface_normal(e, out->values[0], du, bezier(e->across, map->order[0], t, &unused));
    for (int c = 1; c < e->curve_count; c++) {
        map = e->curves[c].map;
        out->values[c] =
            bezier(e->curves[c].points, map->order[0], fraction_of(map->domain, u), &unused);
    }
}

static void send(const Evaluator *e, Context *ctx, const Evaluated *vertex)
{
    for (int i = 1; i < e->attrib_count; i++)
        ctx->current[e->attribs[i]] = vertex->values[i];
    immediate_vertex(ctx, vertex->values[0]);
}

static void send_at(const Evaluator *e, Context *ctx, float u)
{
    Evaluated vertex;
    evaluate(e, u, &vertex);
    send(e, ctx, &vertex);
}

static void evaluate_one(Context *ctx, int dimensions, float u, float v)
{
    Evaluator e;
    if (!evaluator_open(&e, ctx, dimensions))
        return;
    cut_at(&e, v);
    send_at(&e, ctx, u);
    evaluator_close(&e, ctx);
}

void api_EvalCoord1f(Context *ctx, GLfloat u)
{
    evaluate_one(ctx, 1, u, 0);
}

void api_EvalCoord2f(Context *ctx, GLfloat u, GLfloat v)
{
    evaluate_one(ctx, 2, u, v);
}

/* The last line falls exactly on the end of the domain, so that neighbouring patches meet. */
static float grid_line(const EvalGrid *grid, int axis, int64_t i)
{
    float from = grid->domain[2 * axis], to = grid->domain[2 * axis + 1];
    return i == grid->segments[axis] ? to : i * ((to - from) / grid->segments[axis]) + from;
}

void api_EvalPoint1(Context *ctx, GLint i)
{
    evaluate_one(ctx, 1, grid_line(&ctx->eval.grids[0], 0, i), 0);
}

void api_EvalPoint2(Context *ctx, GLint i, GLint j)
{
    const EvalGrid *grid = &ctx->eval.grids[1];
    evaluate_one(ctx, 2, grid_line(grid, 0, i), grid_line(grid, 1, j));
}

/* The grid lines from `first` to `last` on each axis. */
typedef struct {
    const EvalGrid *grid;
    int64_t first[2], last[2];
} Patch;

static void draw_rows(Evaluator *e, Context *ctx, const Patch *patch, GLenum primitive)
{
    if (!should_draw(ctx, primitive))
        return;
    for (int64_t j = patch->first[1]; j <= patch->last[1]; j++) {
        immediate_begin(ctx, primitive);
        cut_at(e, grid_line(patch->grid, 1, j));
        for (int64_t i = patch->first[0]; i <= patch->last[0]; i++)
            send_at(e, ctx, grid_line(patch->grid, 0, i));
        immediate_end(ctx);
    }
}

static void draw_columns(Evaluator *e, Context *ctx, const Patch *patch)
{
    if (!should_draw(ctx, GL_LINE_STRIP))
        return;
    for (int64_t i = patch->first[0]; i <= patch->last[0]; i++) {
        immediate_begin(ctx, GL_LINE_STRIP);
        for (int64_t j = patch->first[1]; j <= patch->last[1]; j++) {
            cut_at(e, grid_line(patch->grid, 1, j));
            send_at(e, ctx, grid_line(patch->grid, 0, i));
        }
        immediate_end(ctx);
    }
}

/* The specification asks for quads, and leaves open how one is split. Where only the split shows,
 * triangles give the same diagonals as Mesa. */
static GLenum strip_primitive(const Context *ctx)
{
    bool quads_show = ctx->polygon.modes[0] != GL_FILL || ctx->polygon.modes[1] != GL_FILL ||
                      ctx->lighting.shade_model == GL_FLAT || ctx->render_mode != GL_RENDER;
    return quads_show ? GL_QUAD_STRIP : GL_TRIANGLE_STRIP;
}

/* Each row is kept for the strip above it, so every point is evaluated once. */
static void draw_strips(Evaluator *e, Context *ctx, const Patch *patch)
{
    if (!should_draw(ctx, strip_primitive(ctx)))
        return;
    int64_t width = patch->last[0] - patch->first[0] + 1;
    Evaluated *row = memory_allocate(width * sizeof *row);
    REQUIRE_MEMORY(row);
    cut_at(e, grid_line(patch->grid, 1, patch->first[1]));
    for (int64_t i = 0; i < width; i++)
        evaluate(e, grid_line(patch->grid, 0, patch->first[0] + i), &row[i]);
    for (int64_t j = patch->first[1]; j < patch->last[1]; j++) {
        immediate_begin(ctx, strip_primitive(ctx));
        cut_at(e, grid_line(patch->grid, 1, j + 1));
        for (int64_t i = 0; i < width; i++) {
            send(e, ctx, &row[i]);
            evaluate(e, grid_line(patch->grid, 0, patch->first[0] + i), &row[i]);
            send(e, ctx, &row[i]);
        }
        immediate_end(ctx);
    }
    free(row);
}

static void draw_mesh(Context *ctx, int dimensions, GLenum mode, const Patch *patch)
{
    Evaluator e;
    if (patch->first[0] > patch->last[0] || patch->first[1] > patch->last[1] ||
        !evaluator_open(&e, ctx, dimensions))
        return;
    if (mode == GL_FILL)
        draw_strips(&e, ctx, patch);
    else
        draw_rows(&e, ctx, patch, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP);
    if (mode == GL_LINE && dimensions == 2)
        draw_columns(&e, ctx, patch);
    evaluator_close(&e, ctx);
}

void api_EvalMesh1(Context *ctx, GLenum mode, GLint i1, GLint i2)
{
    REQUIRE_ENUM(mode, mode == GL_POINT || mode == GL_LINE);
    draw_mesh(ctx, 1, mode, &(Patch){&ctx->eval.grids[0], {i1, 0}, {i2, 0}});
}

void api_EvalMesh2(Context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    REQUIRE_ENUM(mode, mode == GL_POINT || mode == GL_LINE || mode == GL_FILL);
    draw_mesh(ctx, 2, mode, &(Patch){&ctx->eval.grids[1], {i1, j1}, {i2, j2}});
}
