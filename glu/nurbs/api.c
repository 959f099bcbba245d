/* The NURBS object: its properties, and the calls that describe a curve or surface. */
#include "../lifetime.h"
#include "nurbs.h"

#include <string.h>

typedef enum { IDLE, IN_CURVE, IN_SURFACE, IN_TRIM } Stage;

struct GLUnurbs {
    Lifetime lifetime;
    NurbsOptions options;
    Stage stage;
    Figure figure;
    bool broken; /* an error has been reported, and the figure will not be drawn */
};

/* In the order of GL_MAP1_COLOR_4 to GL_MAP1_VERTEX_4, and likewise for GL_MAP2. */
static const struct {
    MapKind kind;
    int size;
} map_types[] = {{MAP_COLOR, 4},   {MAP_INDEX, 1},   {MAP_NORMAL, 3},
                 {MAP_TEXTURE, 1}, {MAP_TEXTURE, 2}, {MAP_TEXTURE, 3},
                 {MAP_TEXTURE, 4}, {MAP_VERTEX, 3},  {MAP_VERTEX, 4}};

static void report(const GLUnurbs *nurb, GLenum error)
{
    call_with_enum(nurb->options.on_error, error, NULL);
}

static void fail(GLUnurbs *nurb, GLenum error)
{
    nurb->broken = true;
    report(nurb, error);
}

static void figure_release(Figure *figure)
{
    for (int kind = 0; kind < MAP_KINDS; kind++)
        spline_release(&figure->maps[kind]);
    for (int i = 0; i < figure->trims.count; i++)
        spline_release(&figure->trims.at[i].spline);
    free(figure->trims.at);
    *figure = (Figure){0};
}

static void destroy(void *object)
{
    figure_release(&((GLUnurbs *)object)->figure);
    free(object);
}

GLUnurbs *gluNewNurbsRenderer(void)
{
    GLUnurbs *nurb = calloc(1, sizeof *nurb);
    if (!nurb)
        return NULL;
    nurb->lifetime.destroy = destroy;
    nurb->options = (NurbsOptions){.mode = GLU_NURBS_RENDERER,
                                   .display_mode = GLU_FILL,
                                   .sampling_method = GLU_PATH_LENGTH,
                                   .auto_load = true,
                                   .sampling_tolerance = 50,
                                   .parametric_tolerance = 0.5F,
                                   .step = {100, 100},
                                   .view.viewport = {0, 0, 2, 2}};
    for (int i = 0; i < 16; i += 5)
        nurb->options.view.model[i] = nurb->options.view.projection[i] = 1;
    return nurb;
}

void gluDeleteNurbsRenderer(GLUnurbs *nurb)
{
    if (!nurb)
        return;
    KEEP_ALIVE(nurb);
    nurb->options.on_error = (Callback){0};
    nurb->lifetime.is_deleted = true;
}

void gluNurbsCallback(GLUnurbs *nurb, GLenum which, _GLUfuncptr CallBackFunc)
{
    if (!nurb)
        return;
    if (which == GLU_NURBS_ERROR)
        nurb->options.on_error.plain = CallBackFunc;
    else if (which >= GLU_NURBS_BEGIN && which <= GLU_NURBS_END)
        nurb->options.callbacks[which - GLU_NURBS_BEGIN].plain = CallBackFunc;
    else if (which >= GLU_NURBS_BEGIN_DATA && which <= GLU_NURBS_END_DATA)
        nurb->options.callbacks[which - GLU_NURBS_BEGIN_DATA].with_data = CallBackFunc;
    else
        report(nurb, GLU_INVALID_ENUM);
}

void gluNurbsCallbackData(GLUnurbs *nurb, GLvoid *userData)
{
    if (nurb)
        nurb->options.data = userData;
}

void gluNurbsCallbackDataEXT(GLUnurbs *nurb, GLvoid *userData)
{
    gluNurbsCallbackData(nurb, userData);
}

/* `allowed` ends with a zero. */
static void choose(GLUnurbs *nurb, GLenum *choice, float value, const GLenum *allowed)
{
    while (*allowed && value != (float)*allowed)
        allowed++;
    if (*allowed)
        *choice = *allowed;
    else
        report(nurb, GLU_INVALID_VALUE);
}

void gluNurbsProperty(GLUnurbs *nurb, GLenum property, GLfloat value)
{
    static const GLenum modes[] = {GLU_NURBS_RENDERER, GLU_NURBS_TESSELLATOR, 0};
    static const GLenum displays[] = {GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH, 0};
    static const GLenum methods[] = {
        GLU_PATH_LENGTH,        GLU_PARAMETRIC_ERROR,        GLU_DOMAIN_DISTANCE,
        GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR, 0};
    if (!nurb)
        return;
    NurbsOptions *options = &nurb->options;
    switch (property) {
    case GLU_NURBS_MODE: choose(nurb, &options->mode, value, modes); break;
    case GLU_DISPLAY_MODE: choose(nurb, &options->display_mode, value, displays); break;
    case GLU_SAMPLING_METHOD: choose(nurb, &options->sampling_method, value, methods); break;
    case GLU_AUTO_LOAD_MATRIX: options->auto_load = value != 0; break;
    case GLU_CULLING: options->culling = value != 0; break;
    case GLU_SAMPLING_TOLERANCE: options->sampling_tolerance = value; break;
    case GLU_PARAMETRIC_TOLERANCE: options->parametric_tolerance = value; break;
    case GLU_U_STEP: options->step[U] = value; break;
    case GLU_V_STEP: options->step[V] = value; break;
    default: report(nurb, GLU_INVALID_ENUM);
    }
}

void gluGetNurbsProperty(GLUnurbs *nurb, GLenum property, GLfloat *data)
{
    if (!nurb || !data)
        return;
    const NurbsOptions *options = &nurb->options;
    switch (property) {
    case GLU_NURBS_MODE: *data = options->mode; break;
    case GLU_DISPLAY_MODE: *data = options->display_mode; break;
    case GLU_SAMPLING_METHOD: *data = options->sampling_method; break;
    case GLU_AUTO_LOAD_MATRIX: *data = options->auto_load; break;
    case GLU_CULLING: *data = options->culling; break;
    case GLU_SAMPLING_TOLERANCE: *data = options->sampling_tolerance; break;
    case GLU_PARAMETRIC_TOLERANCE: *data = options->parametric_tolerance; break;
    case GLU_U_STEP: *data = options->step[U]; break;
    case GLU_V_STEP: *data = options->step[V]; break;
    default: report(nurb, GLU_INVALID_ENUM);
    }
}

void gluLoadSamplingMatrices(GLUnurbs *nurb, const GLfloat *model, const GLfloat *perspective,
                             const GLint *view)
{
    if (!nurb || !model || !perspective || !view)
        return;
    View *kept = &nurb->options.view;
    memcpy(kept->model, model, sizeof kept->model);
    memcpy(kept->projection, perspective, sizeof kept->projection);
    memcpy(kept->viewport, view, sizeof kept->viewport);
}

/* Works on copies, so that a drawing callback may use the object again. */
static void finish(GLUnurbs *nurb)
{
    Figure figure = nurb->figure;
    NurbsOptions options = nurb->options;
    bool drawable = !nurb->broken && !nurb->lifetime.is_deleted && figure.maps[MAP_VERTEX].points;
    nurb->figure = (Figure){0};
    nurb->stage = IDLE;
    if (drawable)
        figure_render(&figure, &options);
    figure_release(&figure);
}

static void begin(GLUnurbs *nurb, Stage stage)
{
    if (!nurb)
        return;
    if (nurb->stage != IDLE) {
        report(nurb, nurb->stage == IN_CURVE ? GLU_NURBS_ERROR6 : GLU_NURBS_ERROR27);
        finish(nurb);
    }
    figure_release(&nurb->figure);
    nurb->figure.is_surface = stage == IN_SURFACE;
    nurb->stage = stage;
    nurb->broken = false;
}

void gluBeginCurve(GLUnurbs *nurb)
{
    KEEP_ALIVE(nurb);
    begin(nurb, IN_CURVE);
}

void gluBeginSurface(GLUnurbs *nurb)
{
    KEEP_ALIVE(nurb);
    begin(nurb, IN_SURFACE);
}

void gluEndCurve(GLUnurbs *nurb)
{
    KEEP_ALIVE(nurb);
    if (!nurb)
        return;
    if (nurb->stage != IN_CURVE) {
        report(nurb, GLU_NURBS_ERROR7);
        return;
    }
    if (!nurb->figure.maps[MAP_VERTEX].points && !nurb->broken)
        fail(nurb, GLU_NURBS_ERROR8);
    finish(nurb);
}

void gluEndSurface(GLUnurbs *nurb)
{
    KEEP_ALIVE(nurb);
    if (!nurb)
        return;
    if (nurb->stage == IN_TRIM) {
        report(nurb, GLU_NURBS_ERROR12);
        gluEndTrim(nurb);
    }
    if (nurb->stage == IN_SURFACE)
        finish(nurb);
    else
        report(nurb, GLU_NURBS_ERROR13);
}

void gluBeginTrim(GLUnurbs *nurb)
{
    KEEP_ALIVE(nurb);
    if (!nurb)
        return;
    if (nurb->stage == IN_TRIM) {
        report(nurb, GLU_NURBS_ERROR16);
        gluEndTrim(nurb);
    }
    if (nurb->stage == IN_SURFACE)
        nurb->stage = IN_TRIM;
    else
        report(nurb, GLU_NURBS_ERROR15);
}

void gluEndTrim(GLUnurbs *nurb)
{
    if (!nurb)
        return;
    if (nurb->stage != IN_TRIM) {
        report(nurb, GLU_NURBS_ERROR17);
        return;
    }
    nurb->stage = IN_SURFACE;
    int count = nurb->figure.trims.count;
    if (count > 0 && !nurb->figure.trims.at[count - 1].ends_loop)
        nurb->figure.trims.at[count - 1].ends_loop = true;
    else
        fail(nurb, GLU_NURBS_ERROR18);
}

/* A map given outside gluBeginCurve or gluBeginSurface is a whole figure by itself. */
static void add_map(GLUnurbs *nurb, SplineSource source, Stage stage)
{
    bool alone = nurb->stage == IDLE;
    if (!alone && (nurb->stage == IN_CURVE) != (stage == IN_CURVE)) {
        report(nurb, stage == IN_CURVE ? GLU_NURBS_ERROR11 : GLU_NURBS_ERROR10);
        return;
    }
    if (alone)
        begin(nurb, stage);
    GLenum type = source.type - (stage == IN_CURVE ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
    GLenum error = GLU_NURBS_ERROR35;
    if (type < sizeof map_types / sizeof *map_types) {
        Spline *map = &nurb->figure.maps[map_types[type].kind];
        source.size = map_types[type].size;
        spline_release(map);
        error = spline_create(map, &source);
    }
    if (error)
        fail(nurb, error);
    if (alone)
        finish(nurb);
}

static SplineSource curve_source(Knots knots, int stride, const float *points, GLenum type)
{
    static float unit_range[] = {0, 1};
    int size = type == GLU_MAP1_TRIM_2 ? 2 : type == GLU_MAP1_TRIM_3 ? 3 : 0;
    return (SplineSource){type, size, {knots, {unit_range, 2, 1}}, {stride, 0}, points};
}

static void add_trim(GLUnurbs *nurb, SplineSource source, bool is_straight)
{
    TrimCurve curve = {.is_straight = is_straight};
    GLenum error = spline_create(&curve.spline, &source);
    if (!error && !ARRAY_PUSH(nurb->figure.trims, curve)) {
        spline_release(&curve.spline);
        error = GLU_OUT_OF_MEMORY;
    }
    if (error)
        fail(nurb, error);
}

void gluNurbsCurve(GLUnurbs *nurb, GLint knotCount, GLfloat *knots, GLint stride, GLfloat *control,
                   GLint order, GLenum type)
{
    KEEP_ALIVE(nurb);
    if (!nurb)
        return;
    SplineSource source = curve_source((Knots){knots, knotCount, order}, stride, control, type);
    bool is_trim_type = source.size > 0;
    if (is_trim_type != (nurb->stage == IN_TRIM))
        fail(nurb, is_trim_type ? GLU_NURBS_ERROR22 : GLU_NURBS_ERROR14);
    else if (is_trim_type)
        add_trim(nurb, source, false);
    else
        add_map(nurb, source, IN_CURVE);
}

/* The points are kept as a spline of order 1, with one knot more than there are points. */
void gluPwlCurve(GLUnurbs *nurb, GLint count, GLfloat *data, GLint stride, GLenum type)
{
    if (!nurb)
        return;
    if (nurb->stage != IN_TRIM) {
        report(nurb, nurb->stage == IN_CURVE ? GLU_NURBS_ERROR9 : GLU_NURBS_ERROR19);
        return;
    }
    if (count < 0)
        fail(nurb, GLU_NURBS_ERROR33);
    if (count <= 0)
        return;
    float *knots = count < 1 << 24 ? calloc(count + 1, sizeof *knots) : NULL;
    if (!knots) {
        fail(nurb, GLU_OUT_OF_MEMORY);
        return;
    }
    for (int i = 0; i <= count; i++)
        knots[i] = i;
    add_trim(nurb, curve_source((Knots){knots, count + 1, 1}, stride, data, type), true);
    free(knots);
}

void gluNurbsSurface(GLUnurbs *nurb, GLint sKnotCount, GLfloat *sKnots, GLint tKnotCount,
                     GLfloat *tKnots, GLint sStride, GLint tStride, GLfloat *control, GLint sOrder,
                     GLint tOrder, GLenum type)
{
    KEEP_ALIVE(nurb);
    SplineSource source = {.type = type,
                           .knots = {{sKnots, sKnotCount, sOrder}, {tKnots, tKnotCount, tOrder}},
                           .strides = {sStride, tStride},
                           .points = control};
    if (nurb)
        add_map(nurb, source, IN_SURFACE);
}
