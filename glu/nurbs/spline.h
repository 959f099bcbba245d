/* B-splines, and their pieces in Bezier form. A curve is a surface of order 1 in v. */
#ifndef GLU_SPLINE_H
#define GLU_SPLINE_H

#include "../array.h"

#include <GL/glu.h>

enum { MAX_ORDER = 24, U = 0, V = 1 };

typedef struct {
    float *at;
    int count, order;
} Knots;

/* What gluNurbsCurve or gluNurbsSurface was given. */
typedef struct {
    GLenum type;
    int size; /* numbers in a control point */
    Knots knots[2];
    int strides[2];
    const float *points;
} SplineSource;

/* Owns copies of the knots and points. One that is all zeros is absent. */
typedef struct {
    GLenum type;
    int size;
    Knots knots[2];
    float *points; /* v varies fastest */
} Spline;

typedef struct {
    float low[2], high[2];
} Domain;

typedef struct {
    int size, order[2];
    float points[MAX_ORDER * MAX_ORDER * 4]; /* v varies fastest */
} Bezier;

typedef ARRAY(float) Breaks;

/* Returns 0 or the error. */
GLenum spline_create(Spline *spline, const SplineSource *source);
void spline_release(Spline *spline);

/* The distinct knots of all the splines present, in order, over the range they share. */
bool spline_breaks(const Spline *splines, int count, int axis, Breaks *breaks);

/* The domain must have no knot inside it. */
void spline_piece(const Spline *spline, const Domain *domain, Bezier *piece);

static inline const float *bezier_point(const Bezier *piece, int i, int j)
{
    return &piece->points[(i * piece->order[V] + j) * piece->size];
}

typedef struct {
    double value[4], slope[2][4];
} BezierSample;

/* Parameters run from 0 to 1. */
BezierSample bezier_evaluate(const Bezier *piece, double s, double t);

#endif
