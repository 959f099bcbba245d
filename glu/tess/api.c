/* The tessellator object. A call out of order is reported, and the missing calls are made up. */
#include "../lifetime.h"
#include "tess.h"

#include <math.h>

typedef enum { IDLE, IN_POLYGON, IN_CONTOUR } Stage;

struct GLUtesselator {
    Lifetime lifetime;
    TessOptions options;
    Stage stage;
    Polygon polygon;
    bool out_of_memory;
};

static void report(const TessOptions *options, GLenum error)
{
    call_with_enum(options->callbacks[ON_ERROR], error, options->data);
}

static Polygon take_polygon(GLUtesselator *tess)
{
    Polygon polygon = tess->polygon;
    tess->polygon = (Polygon){0};
    tess->stage = IDLE;
    tess->out_of_memory = false;
    return polygon;
}

static void polygon_release(Polygon polygon)
{
    free(polygon.vertices.at);
    free(polygon.contour_ends.at);
}

static void end_contour(GLUtesselator *tess)
{
    Polygon *polygon = &tess->polygon;
    int contours = polygon->contour_ends.count, end = polygon->vertices.count;
    if (end > (contours ? polygon->contour_ends.at[contours - 1] : 0))
        tess->out_of_memory |= !ARRAY_PUSH(polygon->contour_ends, end);
    tess->stage = IN_POLYGON;
}

/* False if there is no tessellator. */
static bool require(GLUtesselator *tess, Stage stage)
{
    if (!tess)
        return false;
    if (tess->stage == IDLE && stage > IDLE) {
        report(&tess->options, GLU_TESS_MISSING_BEGIN_POLYGON);
        tess->options.data = NULL;
        tess->stage = IN_POLYGON;
    }
    if (tess->stage == IN_POLYGON && stage == IN_CONTOUR) {
        report(&tess->options, GLU_TESS_MISSING_BEGIN_CONTOUR);
        tess->stage = IN_CONTOUR;
    }
    if (tess->stage == IN_CONTOUR && stage < IN_CONTOUR) {
        report(&tess->options, GLU_TESS_MISSING_END_CONTOUR);
        end_contour(tess);
    }
    if (tess->stage == IN_POLYGON && stage == IDLE) {
        report(&tess->options, GLU_TESS_MISSING_END_POLYGON);
        polygon_release(take_polygon(tess));
    }
    return true;
}

static void destroy(void *object)
{
    polygon_release(take_polygon(object));
    free(object);
}

GLUtesselator *gluNewTess(void)
{
    GLUtesselator *tess = calloc(1, sizeof *tess);
    if (tess)
        *tess = (GLUtesselator){{.destroy = destroy}, .options.winding_rule = GLU_TESS_WINDING_ODD};
    return tess;
}

void gluDeleteTess(GLUtesselator *tess)
{
    if (!tess)
        return;
    KEEP_ALIVE(tess);
    if (tess->lifetime.calls == 1) /* a callback has no chance to end the polygon first */
        require(tess, IDLE);
    tess->options = (TessOptions){0};
    tess->lifetime.is_deleted = true;
}

void gluTessCallback(GLUtesselator *tess, GLenum which, _GLUfuncptr CallBackFunc)
{
    if (!tess)
        return;
    if (which >= GLU_TESS_BEGIN && which <= GLU_TESS_COMBINE)
        tess->options.callbacks[which - GLU_TESS_BEGIN].plain = CallBackFunc;
    else if (which >= GLU_TESS_BEGIN_DATA && which <= GLU_TESS_COMBINE_DATA)
        tess->options.callbacks[which - GLU_TESS_BEGIN_DATA].with_data = CallBackFunc;
    else
        report(&tess->options, GLU_INVALID_ENUM);
}

void gluTessProperty(GLUtesselator *tess, GLenum which, GLdouble data)
{
    if (!tess)
        return;
    TessOptions *options = &tess->options;
    if (which == GLU_TESS_BOUNDARY_ONLY)
        options->boundary_only = data != 0;
    else if (which == GLU_TESS_TOLERANCE && data >= 0 && data <= 1)
        options->tolerance = data;
    else if (which == GLU_TESS_WINDING_RULE && data >= GLU_TESS_WINDING_ODD &&
             data <= GLU_TESS_WINDING_ABS_GEQ_TWO && data == (GLenum)data)
        options->winding_rule = (GLenum)data;
    else if (which == GLU_TESS_TOLERANCE || which == GLU_TESS_WINDING_RULE)
        report(options, GLU_INVALID_VALUE);
    else
        report(options, GLU_INVALID_ENUM);
}

void gluGetTessProperty(GLUtesselator *tess, GLenum which, GLdouble *data)
{
    if (!tess || !data)
        return;
    switch (which) {
    case GLU_TESS_BOUNDARY_ONLY: *data = tess->options.boundary_only; break;
    case GLU_TESS_TOLERANCE: *data = tess->options.tolerance; break;
    case GLU_TESS_WINDING_RULE: *data = tess->options.winding_rule; break;
    default: *data = 0; report(&tess->options, GLU_INVALID_ENUM);
    }
}

void gluTessNormal(GLUtesselator *tess, GLdouble valueX, GLdouble valueY, GLdouble valueZ)
{
    if (!tess)
        return;
    tess->options.normal[0] = valueX;
    tess->options.normal[1] = valueY;
    tess->options.normal[2] = valueZ;
}

void gluTessBeginPolygon(GLUtesselator *tess, GLvoid *data)
{
    KEEP_ALIVE(tess);
    if (!require(tess, IDLE))
        return;
    tess->options.data = data;
    tess->stage = IN_POLYGON;
}

void gluTessBeginContour(GLUtesselator *tess)
{
    KEEP_ALIVE(tess);
    if (require(tess, IN_POLYGON))
        tess->stage = IN_CONTOUR;
}

void gluTessVertex(GLUtesselator *tess, GLdouble *location, GLvoid *data)
{
    KEEP_ALIVE(tess);
    if (!require(tess, IN_CONTOUR))
        return;
    if (!location) {
        report(&tess->options, GLU_INVALID_VALUE);
        return;
    }
    TessVertex vertex = {.data = data};
    bool clamped = false;
    for (int axis = 0; axis < 3; axis++) {
        double value = location[axis];
        if (isnan(value) || fabs(value) > GLU_TESS_MAX_COORD) {
            value = isnan(value) ? 0 : copysign(GLU_TESS_MAX_COORD, value);
            clamped = true;
        }
        vertex.coordinates[axis] = value;
    }
    tess->out_of_memory |= !ARRAY_PUSH(tess->polygon.vertices, vertex);
    if (clamped)
        report(&tess->options, GLU_TESS_COORD_TOO_LARGE);
}

void gluTessEndContour(GLUtesselator *tess)
{
    KEEP_ALIVE(tess);
    if (require(tess, IN_CONTOUR))
        end_contour(tess);
}

/* Works on copies, so that a callback may use the tessellator again. */
void gluTessEndPolygon(GLUtesselator *tess)
{
    KEEP_ALIVE(tess);
    if (!require(tess, IN_POLYGON))
        return;
    TessOptions options = tess->options;
    bool incomplete = tess->out_of_memory;
    Polygon polygon = take_polygon(tess);
    tess->options.data = NULL;
    GLenum error = incomplete ? GLU_OUT_OF_MEMORY : polygon_tessellate(&polygon, &options);
    polygon_release(polygon);
    if (error)
        report(&options, error);
}

/* The calls of GLU 1.1. */

void gluBeginPolygon(GLUtesselator *tess)
{
    KEEP_ALIVE(tess);
    gluTessBeginPolygon(tess, NULL);
    gluTessBeginContour(tess);
}

void gluNextContour(GLUtesselator *tess, GLenum type)
{
    KEEP_ALIVE(tess);
    (void)type; /* the winding rule tells holes from outlines */
    gluTessEndContour(tess);
    gluTessBeginContour(tess);
}

void gluEndPolygon(GLUtesselator *tess)
{
    KEEP_ALIVE(tess);
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
}
