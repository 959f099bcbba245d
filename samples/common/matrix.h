/* The matrices that fixed function made for us, and that a program with shaders makes itself. */
#ifndef MATRIX_H
#define MATRIX_H

#include "vector.h"

/* Column by column, as OpenGL stores them: so each line below is a column. */
typedef struct {
    double column[4][4];
} Matrix;

/* The matrix that applies b first, and then a. */
static inline Matrix multiply(Matrix a, Matrix b)
{
    Matrix product = {0};
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            for (int i = 0; i < 4; i++)
                product.column[column][row] += a.column[i][row] * b.column[column][i];
    return product;
}

/* Scales, turns about the y axis, and then moves. */
static inline Matrix placing(Vec position, double angle, double size)
{
    Vec turned = polar(size, angle);
    return (Matrix){{{turned.x, 0, -turned.y, 0},
                     {0, size, 0, 0},
                     {turned.y, 0, turned.x, 0},
                     {position.x, position.y, position.z, 1}}};
}

/* As gluLookAt, with y up. */
static inline Matrix looking(Vec eye, Vec target)
{
    Vec n = unit(subtract(eye, target)), u = unit(cross(vec(0, 1, 0), n)), v = cross(n, u);
    return (Matrix){{{u.x, v.x, n.x, 0},
                     {u.y, v.y, n.y, 0},
                     {u.z, v.z, n.z, 0},
                     {-dot(u, eye), -dot(v, eye), -dot(n, eye), 1}}};
}

/* As a symmetric glFrustum. `half` is half the window's width and height on the near plane. */
static inline Matrix projecting(Vec half, double near_plane, double far_plane)
{
    double depth = far_plane - near_plane;
    return (Matrix){{{near_plane / half.x, 0, 0, 0},
                     {0, near_plane / half.y, 0, 0},
                     {0, 0, -(far_plane + near_plane) / depth, -1},
                     {0, 0, -2 * far_plane * near_plane / depth, 0}}};
}

#endif
