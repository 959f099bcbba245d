/* 4x4 matrices, stored by column as GL does. */
#ifndef SUPPORT_MATRIX_H
#define SUPPORT_MATRIX_H

#include "support/base.h"

typedef struct {
    Vec4 columns[4];
} Matrix;

#define MATRIX_IDENTITY ((Matrix){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}})

static inline float vec4_dot(Vec4 a, Vec4 b)
{
    Vec4 products = a * b;
    return products[0] + products[1] + products[2] + products[3];
}

static inline Vec4 matrix_apply(const Matrix *m, Vec4 v)
{
    return m->columns[0] * v[0] + m->columns[1] * v[1] + m->columns[2] * v[2] +
           m->columns[3] * v[3];
}

static inline Matrix matrix_product(const Matrix *a, const Matrix *b)
{
    return (Matrix){{matrix_apply(a, b->columns[0]), matrix_apply(a, b->columns[1]),
                     matrix_apply(a, b->columns[2]), matrix_apply(a, b->columns[3])}};
}

/* The row vector `plane` times m. With an inverse modelview, takes a plane to eye coordinates. */
static inline Vec4 matrix_apply_to_plane(const Matrix *m, Vec4 plane)
{
    return (Vec4){vec4_dot(plane, m->columns[0]), vec4_dot(plane, m->columns[1]),
                  vec4_dot(plane, m->columns[2]), vec4_dot(plane, m->columns[3])};
}

bool matrix_is_identity(const Matrix *m);

/* A singular matrix gives the identity. */
Matrix matrix_inverse(const Matrix *m);

/* The inverse transpose, which takes normals to eye coordinates; only its 3x3 part is set. */
Matrix matrix_for_normals(const Matrix *modelview);

#endif
