/* The matrix stacks (section 2.11.2). */
#include "generated/dispatch.h"
#include "state/error.h"
#include "state/matrix_stacks.h"

#include <exact_math.h>
#include <string.h>

ALWAYS_INLINE Matrix *matrix_to_change(Context *ctx)
{
    unsigned dirty;
    MatrixStack *stack = current_stack(ctx, &dirty);
    ctx->dirty |= dirty;
    return &stack->matrices[stack->top];
}

ALWAYS_INLINE void multiply(Context *ctx, const Matrix *factor)
{
    Matrix *m = matrix_to_change(ctx);
    *m = matrix_product(m, factor);
}

void api_MatrixMode(Context *ctx, GLenum mode)
{
    REQUIRE_ENUM(mode, mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE ||
                           mode == GL_COLOR || is_program_matrix(mode));
    ctx->transform.matrix_mode = mode;
}

void api_PushMatrix(Context *ctx)
{
    unsigned dirty;
    MatrixStack *stack = current_stack(ctx, &dirty);
    REQUIRE_OR(stack->top + 1 < MAX_MATRIX_DEPTH,
               raise_error(ctx, GL_STACK_OVERFLOW, "the %s stack already holds %d matrices",
                           enum_name(ctx->transform.matrix_mode), MAX_MATRIX_DEPTH));
    stack->matrices[stack->top + 1] = stack->matrices[stack->top];
    stack->top++;
}

void api_PopMatrix(Context *ctx)
{
    unsigned dirty;
    MatrixStack *stack = current_stack(ctx, &dirty);
    REQUIRE_OR(stack->top > 0,
               raise_error(ctx, GL_STACK_UNDERFLOW, "nothing has been pushed on the %s stack",
                           enum_name(ctx->transform.matrix_mode)));
    stack->top--;
    ctx->dirty |= dirty;
}

void api_LoadIdentity(Context *ctx)
{
    *matrix_to_change(ctx) = MATRIX_IDENTITY;
}

void api_LoadMatrixf(Context *ctx, const GLfloat *m)
{
    memcpy(matrix_to_change(ctx), m, sizeof(Matrix));
}

void api_MultMatrixf(Context *ctx, const GLfloat *m)
{
    Matrix factor;
    memcpy(&factor, m, sizeof factor);
    multiply(ctx, &factor);
}

void api_Translatef(Context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    Vec4 *columns = matrix_to_change(ctx)->columns;
    columns[3] = columns[0] * x + columns[1] * y + columns[2] * z + columns[3];
}

void api_Scalef(Context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    Vec4 *columns = matrix_to_change(ctx)->columns;
    columns[0] *= x;
    columns[1] *= y;
    columns[2] *= z;
}

/* A rotation about a coordinate axis only mixes the other two columns. */
static void rotate_columns(Vec4 *from, Vec4 *towards, float sine, float cosine)
{
    Vec4 a = *from, b = *towards;
    *from = a * cosine + b * sine;
    *towards = b * cosine - a * sine;
}

void api_Rotatef(Context *ctx, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    int zeros = (x == 0) + (y == 0) + (z == 0);
    if (angle == 0 || zeros == 3)
        return;
    double s, c;
    exact_sincos_degrees(angle, &s, &c);
    Vec4 *columns = matrix_to_change(ctx)->columns;
    if (zeros == 2) {
        int axis = x != 0 ? 0 : y != 0 ? 1 : 2;
        rotate_columns(&columns[(axis + 1) % 3], &columns[(axis + 2) % 3], x + y + z < 0 ? -s : s,
                       c);
        return;
    }
    double scale = 1 / sqrt((double)x * x + (double)y * y + (double)z * z);
    double u = x * scale, v = y * scale, w = z * scale, t = 1 - c;
    const float rotation[3][3] = {{u * u * t + c, v * u * t + w * s, u * w * t - v * s},
                                  {u * v * t - w * s, v * v * t + c, v * w * t + u * s},
                                  {u * w * t + v * s, v * w * t - u * s, w * w * t + c}};
    const Vec4 old[3] = {columns[0], columns[1], columns[2]};
    for (int i = 0; i < 3; i++)
        columns[i] = old[0] * rotation[i][0] + old[1] * rotation[i][1] + old[2] * rotation[i][2];
}

static bool planes_differ(Context *ctx, const char *names, double first, double second)
{
    if (first == second)
        raise_error(ctx, GL_INVALID_VALUE, "%s are both %.10g; they must differ", names, first);
    return first != second;
}

#define VOLUME_HAS_EXTENT()                                                                        \
    (planes_differ(ctx, "left and right", left, right) &&                                          \
     planes_differ(ctx, "bottom and top", bottom, top) &&                                          \
     planes_differ(ctx, "near and far", near, far))

void api_Ortho(Context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
               GLdouble near, GLdouble far)
{
    double width = right - left, height = top - bottom, depth = far - near;
    if (!VOLUME_HAS_EXTENT())
        return;
    multiply(ctx, &(Matrix){{{2 / width, 0, 0, 0},
                             {0, 2 / height, 0, 0},
                             {0, 0, -2 / depth, 0},
                             {-(right + left) / width, -(top + bottom) / height,
                              -(far + near) / depth, 1}}});
}

void api_Frustum(Context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                 GLdouble near, GLdouble far)
{
    REQUIRE_VALUE(near, near > 0, "above zero");
    REQUIRE_VALUE(far, far > 0, "above zero");
    double width = right - left, height = top - bottom, depth = far - near;
    if (!VOLUME_HAS_EXTENT())
        return;
    multiply(ctx, &(Matrix){
                      {{2 * near / width, 0, 0, 0},
                       {0, 2 * near / height, 0, 0},
                       {(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1},
                       {0, 0, -2 * far * near / depth, 0}}});
}
