/* Matrices for the camera, and the mapping between object and window coordinates.
 * Matrices are stored by columns, as in OpenGL. */
#include "camera_checks.h"
#include "exact_math.h"

#include <GL/glu.h>
#include <stdbool.h>

void gluOrtho2D(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top)
{
    check_ortho(left, right, bottom, top);
    glOrtho(left, right, bottom, top, -1, 1);
}

/* Not through glFrustum: that refuses a near distance of zero, which old programs rely on. */
void gluPerspective(GLdouble fovy, GLdouble aspect, GLdouble zNear, GLdouble zFar)
{
    check_perspective(fovy, aspect, zNear, zFar);
    double sine, cosine, depth = zFar - zNear;
    exact_sincos_degrees(fovy / 2, &sine, &cosine);
    if (depth == 0 || sine == 0 || aspect == 0)
        return;
    double matrix[16] = {0};
    matrix[5] = cosine / sine;
    matrix[0] = matrix[5] / aspect;
    matrix[10] = -(zFar + zNear) / depth;
    matrix[11] = -1;
    matrix[14] = -2 * zNear * zFar / depth;
    glMultMatrixd(matrix);
}

/* A vector with no length is left as it is. */
static bool normalise(float v[3])
{
    float length = sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (int i = 0; i < 3 && length != 0; i++)
        v[i] /= length;
    return length != 0;
}

static void cross(const float a[3], const float b[3], float product[3])
{
    for (int i = 0; i < 3; i++)
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

/* In single precision, so that the matrix is the one that programs get from Mesa's GLU. */
void gluLookAt(GLdouble eyeX, GLdouble eyeY, GLdouble eyeZ, GLdouble centerX, GLdouble centerY,
               GLdouble centerZ, GLdouble upX, GLdouble upY, GLdouble upZ)
{
    float forward[3] = {centerX - eyeX, centerY - eyeY, centerZ - eyeZ};
    float up[3] = {upX, upY, upZ}, side[3];
    bool has_direction = normalise(forward);
    cross(forward, up, side);
    bool has_side = normalise(side);
    cross(side, forward, up);
    check_look_at((double[]){eyeX, eyeY, eyeZ, centerX, centerY, centerZ, upX, upY, upZ},
                  has_direction, has_side);

    float matrix[16] = {[15] = 1};
    for (int column = 0; column < 3; column++) {
        matrix[4 * column] = side[column];
        matrix[4 * column + 1] = up[column];
        matrix[4 * column + 2] = -forward[column];
    }
    glMultMatrixf(matrix);
    glTranslated(-eyeX, -eyeY, -eyeZ);
}

void gluPickMatrix(GLdouble x, GLdouble y, GLdouble delX, GLdouble delY, GLint *viewport)
{
    if (delX <= 0 || delY <= 0 || !viewport)
        return;
    glTranslatef((viewport[2] - 2 * (x - viewport[0])) / delX,
                 (viewport[3] - 2 * (y - viewport[1])) / delY, 0);
    glScalef(viewport[2] / delX, viewport[3] / delY, 1);
}

static void transform(const double matrix[16], const double point[4], double result[4])
{
    for (int row = 0; row < 4; row++)
        result[row] = matrix[row] * point[0] + matrix[4 + row] * point[1] +
                      matrix[8 + row] * point[2] + matrix[12 + row] * point[3];
}

GLint gluProject(GLdouble objX, GLdouble objY, GLdouble objZ, const GLdouble *model,
                 const GLdouble *proj, const GLint *view, GLdouble *winX, GLdouble *winY,
                 GLdouble *winZ)
{
    double eye[4], clip[4];
    transform(model, (double[]){objX, objY, objZ, 1}, eye);
    transform(proj, eye, clip);
    if (clip[3] == 0)
        return GL_FALSE;
    *winX = (clip[0] / clip[3] * 0.5 + 0.5) * view[2] + view[0];
    *winY = (clip[1] / clip[3] * 0.5 + 0.5) * view[3] + view[1];
    *winZ = clip[2] / clip[3] * 0.5 + 0.5;
    return GL_TRUE;
}

/* Replaces `point` by the one that the matrix takes to it: Gauss-Jordan elimination with partial
 * pivoting. False if the matrix is singular. */
static bool transform_back(const double matrix[16], double point[4])
{
    double system[4][5], *rows[4];
    for (int row = 0; row < 4; row++) {
        rows[row] = system[row];
        for (int column = 0; column < 4; column++)
            system[row][column] = matrix[4 * column + row];
        system[row][4] = point[row];
    }
    for (int step = 0; step < 4; step++) {
        int largest = step;
        for (int row = step + 1; row < 4; row++)
            if (fabs(rows[row][step]) > fabs(rows[largest][step]))
                largest = row;
        double *pivot = rows[largest];
        rows[largest] = rows[step];
        rows[step] = pivot;
        if (pivot[step] == 0)
            return false;
        for (int row = 0; row < 4; row++) {
            double factor = rows[row][step] / pivot[step];
            for (int column = step; column < 5 && row != step; column++)
                rows[row][column] -= factor * pivot[column];
        }
    }
    for (int row = 0; row < 4; row++)
        point[row] = rows[row][4] / rows[row][row];
    return true;
}

GLint gluUnProject4(GLdouble winX, GLdouble winY, GLdouble winZ, GLdouble clipW,
                    const GLdouble *model, const GLdouble *proj, const GLint *view,
                    GLdouble nearVal, GLdouble farVal, GLdouble *objX, GLdouble *objY,
                    GLdouble *objZ, GLdouble *objW)
{
    double point[4] = {(winX - view[0]) / view[2] * 2 - 1, (winY - view[1]) / view[3] * 2 - 1,
                       (winZ - nearVal) / (farVal - nearVal) * 2 - 1, clipW};
    if (!transform_back(proj, point) || !transform_back(model, point) || point[3] == 0)
        return GL_FALSE;
    *objX = point[0];
    *objY = point[1];
    *objZ = point[2];
    *objW = point[3];
    return GL_TRUE;
}

GLint gluUnProject(GLdouble winX, GLdouble winY, GLdouble winZ, const GLdouble *model,
                   const GLdouble *proj, const GLint *view, GLdouble *objX, GLdouble *objY,
                   GLdouble *objZ)
{
    double x, y, z, w;
    if (!gluUnProject4(winX, winY, winZ, 1, model, proj, view, 0, 1, &x, &y, &z, &w))
        return GL_FALSE;
    *objX = x / w;
    *objY = y / w;
    *objZ = z / w;
    return GL_TRUE;
}
