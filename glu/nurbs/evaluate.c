/* Turns parameters into vertices. For drawing, GL's evaluators do it, so that GL_AUTO_NORMAL and
 * the program's own maps apply and the current colour and normal are left alone. */
#include "nurbs.h"

#include <math.h>

static void gl_begin(Sink *sink, GLenum primitive)
{
    (void)sink;
    /* GL does not say how it splits a quad. */
    glBegin(primitive == GL_QUAD_STRIP ? GL_TRIANGLE_STRIP : primitive);
}

static void gl_point(Sink *sink, Position at)
{
    if (((Evaluator *)sink)->figure->is_surface)
        glEvalCoord2f(at.x, at.y);
    else
        glEvalCoord1f(at.x);
}

static void gl_end(Sink *sink)
{
    (void)sink;
    glEnd();
}

static void callback_begin(Sink *sink, GLenum primitive)
{
    const NurbsOptions *options = ((Evaluator *)sink)->options;
    call_with_enum(options->callbacks[NURBS_BEGIN], primitive, options->data);
}

static void callback_end(Sink *sink)
{
    const NurbsOptions *options = ((Evaluator *)sink)->options;
    call(options->callbacks[NURBS_END], options->data);
}

/* False where the surface has no tangent plane, as at a pole. */
static bool find_normal(const Bezier *piece, BezierSample sample, double normal[3])
{
    double(*slope)[4] = sample.slope, length = 0, scale = 0;
    for (int axis = U; axis <= V; axis++) {
        for (int c = 0; c < 3; c++) {
            if (piece->size == 4)
                slope[axis][c] =
                    slope[axis][c] * sample.value[3] - slope[axis][3] * sample.value[c];
            scale += slope[axis][c] * slope[axis][c];
        }
    }
    for (int c = 0; c < 3; c++) {
        int next = (c + 1) % 3, last = (c + 2) % 3;
        normal[c] = slope[U][next] * slope[V][last] - slope[U][last] * slope[V][next];
        length += normal[c] * normal[c];
    }
    length = sqrt(length);
    for (int c = 0; c < 3 && length > 0; c++)
        normal[c] /= length;
    return length > 1e-6 * scale;
}

static void send(const NurbsOptions *options, int callback, const double value[4])
{
    float numbers[] = {value[0], value[1], value[2], value[3]};
    call_with_pointer(options->callbacks[callback], numbers, options->data);
}

static void callback_point(Sink *sink, Position at)
{
    static const int callbacks[] = {
        [MAP_TEXTURE] = NURBS_TEXTURE, [MAP_COLOR] = NURBS_COLOR, [MAP_NORMAL] = NURBS_NORMAL};
    const Evaluator *evaluator = (Evaluator *)sink;
    const NurbsOptions *options = evaluator->options;
    const Figure *figure = evaluator->figure;
    const Domain *domain = &evaluator->domain;
    double s = (at.x - domain->low[U]) / ((double)domain->high[U] - domain->low[U]);
    double t = (at.y - domain->low[V]) / ((double)domain->high[V] - domain->low[V]);
    for (int kind = MAP_TEXTURE; kind < MAP_VERTEX; kind++) {
        if (figure->maps[kind].points && callback_is_set(options->callbacks[callbacks[kind]])) {
            BezierSample sample = bezier_evaluate(&evaluator->pieces[kind], s, t);
            send(options, callbacks[kind], sample.value);
        }
    }
    const Bezier *vertices = &evaluator->pieces[MAP_VERTEX];
    BezierSample vertex = bezier_evaluate(vertices, s, t);
    if (figure->is_surface && !figure->maps[MAP_NORMAL].points &&
        callback_is_set(options->callbacks[NURBS_NORMAL])) {
        double normal[4] = {0};
        if (!find_normal(vertices, vertex, normal)) {
            double inner_s = s + (0.5 - s) / 1024, inner_t = t + (0.5 - t) / 1024;
            find_normal(vertices, bezier_evaluate(vertices, inner_s, inner_t), normal);
        }
        send(options, NURBS_NORMAL, normal);
    }
    for (int c = 0; c < 4 && vertices->size == 4; c++)
        vertex.value[c] /= vertex.value[3];
    send(options, NURBS_VERTEX, vertex.value);
}

/* GL prefers a map with more coordinates, so the program's own must make way for the figure's. */
static void enable_map(GLenum type, MapKind kind, bool is_surface)
{
    GLenum shift = is_surface ? GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4 : 0;
    GLenum largest = kind == MAP_VERTEX    ? GL_MAP1_VERTEX_4 + shift
                     : kind == MAP_TEXTURE ? GL_MAP1_TEXTURE_COORD_4 + shift
                                           : type;
    glEnable(type);
    while (type < largest)
        glDisable(++type);
}

Evaluator *evaluator_create(const Figure *figure, const NurbsOptions *options)
{
    Evaluator *evaluator = malloc(sizeof *evaluator);
    if (!evaluator)
        return NULL;
    evaluator->figure = figure;
    evaluator->options = options;
    evaluator->sink = (Sink){callback_begin, callback_point, callback_end};
    if (options->mode == GLU_NURBS_TESSELLATOR)
        return evaluator;
    evaluator->sink = (Sink){gl_begin, gl_point, gl_end};
    glPushAttrib(GL_EVAL_BIT | (figure->is_surface ? GL_POLYGON_BIT : 0));
    if (figure->is_surface)
        glPolygonMode(GL_FRONT_AND_BACK, options->display_mode == GLU_FILL ? GL_FILL : GL_LINE);
    for (int kind = 0; kind < MAP_KINDS; kind++)
        if (figure->maps[kind].points)
            enable_map(figure->maps[kind].type, kind, figure->is_surface);
    return evaluator;
}

void evaluator_destroy(Evaluator *evaluator)
{
    if (evaluator && evaluator->options->mode == GLU_NURBS_RENDERER)
        glPopAttrib();
    free(evaluator);
}

void evaluator_load(Evaluator *evaluator, const Domain *domain)
{
    evaluator->domain = *domain;
    for (int kind = 0; kind < MAP_KINDS; kind++) {
        const Spline *map = &evaluator->figure->maps[kind];
        Bezier *piece = &evaluator->pieces[kind];
        if (!map->points)
            continue;
        spline_piece(map, domain, piece);
        if (evaluator->options->mode == GLU_NURBS_TESSELLATOR)
            continue;
        if (evaluator->figure->is_surface)
            glMap2f(map->type, domain->low[U], domain->high[U], piece->order[V] * piece->size,
                    piece->order[U], domain->low[V], domain->high[V], piece->size, piece->order[V],
                    piece->points);
        else
            glMap1f(map->type, domain->low[U], domain->high[U], piece->size, piece->order[U],
                    piece->points);
    }
}
