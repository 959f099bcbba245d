#include "support/matrix.h"

#include <math.h>
#include <string.h>

bool matrix_is_identity(const Matrix *m)
{
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            if (m->columns[column][row] != (float)(row == column))
                return false;
    return true;
}

/* Gauss-Jordan elimination with partial pivoting. */
Matrix matrix_inverse(const Matrix *m)
{
    double rows[4][8];
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++) {
            rows[row][column] = m->columns[column][row];
            rows[row][4 + column] = row == column;
        }
    for (int step = 0; step < 4; step++) {
        int best = step;
        for (int row = step + 1; row < 4; row++)
            if (fabs(rows[row][step]) > fabs(rows[best][step]))
                best = row;
        double pivot_row[8], pivot = rows[best][step];
        if (pivot == 0)
            return MATRIX_IDENTITY;
        for (int i = 0; i < 8; i++) {
            pivot_row[i] = rows[best][i] / pivot;
            rows[best][i] = rows[step][i];
        }
        for (int row = 0; row < 4; row++) {
            double factor = rows[row][step];
            for (int i = 0; i < 8; i++)
                rows[row][i] -= factor * pivot_row[i];
        }
        memcpy(rows[step], pivot_row, sizeof pivot_row);
    }
    Matrix inverse;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            inverse.columns[column][row] = (float)rows[row][4 + column];
    return inverse;
}

static Vec4 cross(Vec4 a, Vec4 b)
{
    return __builtin_shufflevector(a, a, 1, 2, 0, 3) * __builtin_shufflevector(b, b, 2, 0, 1, 3) -
           __builtin_shufflevector(a, a, 2, 0, 1, 3) * __builtin_shufflevector(b, b, 1, 2, 0, 3);
}

Matrix matrix_for_normals(const Matrix *modelview)
{
    const Vec4 *c = modelview->columns;
    if (c[0][3] == 0 && c[1][3] == 0 && c[2][3] == 0) {
        Vec4 first = cross(c[1], c[2]);
        float determinant = vec4_dot(c[0], first);
        if (fabsf(determinant) > 1e-25f && fabsf(determinant) < 1e25f) {
            float scale = 1 / determinant;
            return (Matrix){{first * scale, cross(c[2], c[0]) * scale, cross(c[0], c[1]) * scale}};
        }
    }
    Matrix inverse = matrix_inverse(modelview), result = {0};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            result.columns[column][row] = inverse.columns[row][column];
    return result;
}
