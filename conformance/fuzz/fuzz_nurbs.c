/* Turns bytes into calls on a NURBS object in tessellator mode, which needs no GL context. The
 * arrays have exactly the size that the arguments promise, so that ASan sees any read beyond. */
#include <GL/glu.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

enum { MAX_CALLS = 24 };

static const uint8_t *input, *input_end;
static bool in_primitive;
static volatile float sum;

static int next_byte(void)
{
    return input < input_end ? *input++ : 0;
}

static float next_number(void)
{
    static const float wild[] = {NAN, INFINITY, -INFINITY, 3e38F, -3e38F, 1e-44F, 1e-7F, 1e9F};
    int byte = next_byte();
    return byte >= 248 ? wild[byte - 248] : byte >= 128 ? (byte - 160) / 7.0F : byte % 9 / 8.0F;
}

static float *next_numbers(int count)
{
    float *numbers = malloc(count * sizeof *numbers);
    for (int i = 0; i < count; i++)
        numbers[i] = next_number();
    return numbers;
}

typedef struct {
    int order, points;
    float *knots;
} Axis;

static Axis next_axis(void)
{
    int shape = next_byte();
    Axis axis = {.order = shape >= 252 ? shape - 229 : 1 + shape % 4};
    axis.points = axis.order + shape / 4 % 3;
    axis.knots = next_numbers(axis.order + axis.points);
    /* Usually valid: clamped to the unit range. */
    for (int i = 0; i < axis.order + axis.points && shape % 128 < 96; i++)
        axis.knots[i] = fminf(fmaxf(i + 1 - axis.order, 0) / (axis.points + 1 - axis.order), 1);
    return axis;
}

static void on_begin(GLenum primitive)
{
    if (in_primitive || primitive > GL_POLYGON)
        abort();
    in_primitive = true;
}

static void on_numbers(const float *numbers)
{
    if (!in_primitive)
        abort();
    sum = numbers[0] + numbers[1] + numbers[2];
}

static void on_end(void)
{
    in_primitive = false;
}

static void on_error(GLenum error)
{
    if (!gluErrorString(error))
        abort();
}

static void add_spline(GLUnurbs *nurbs, GLenum type, bool is_surface)
{
    Axis u = next_axis(), v = is_surface ? next_axis() : (Axis){1, 1, NULL};
    float *control = next_numbers(4 * u.points * v.points);
    if (is_surface)
        gluNurbsSurface(nurbs, u.order + u.points, u.knots, v.order + v.points, v.knots,
                        4 * v.points, 4, control, u.order, v.order, type);
    else
        gluNurbsCurve(nurbs, u.order + u.points, u.knots, 4, control, u.order, type);
    free(u.knots);
    free(v.knots);
    free(control);
}

static void add_trim(GLUnurbs *nurbs, int choice)
{
    GLenum type = GLU_MAP1_TRIM_2 + choice % 2;
    int count = 1 + choice / 4;
    if (choice & 2) {
        add_spline(nurbs, type, false);
        return;
    }
    float *points = next_numbers(3 * count);
    gluPwlCurve(nurbs, count, points, 3, type);
    free(points);
}

static void set_view(GLUnurbs *nurbs)
{
    float *model = next_numbers(16), *projection = next_numbers(16);
    gluLoadSamplingMatrices(nurbs, model, projection, (GLint[]){0, 0, 8, next_byte() % 16 - 2});
    free(model);
    free(projection);
}

static void make_call(GLUnurbs *nurbs)
{
    static const GLenum methods[] = {GLU_PATH_LENGTH, GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE,
                                     GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR};
    static const GLenum displays[] = {GLU_FILL, GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH};
    static const GLenum numbers[] = {GLU_SAMPLING_TOLERANCE, GLU_PARAMETRIC_TOLERANCE, GLU_U_STEP,
                                     GLU_CULLING};
    static void (*const brackets[])(GLUnurbs *) = {gluBeginCurve, gluEndCurve,  gluBeginSurface,
                                                   gluEndSurface, gluBeginTrim, gluEndTrim};
    int byte = next_byte(), choice = byte / 10;
    switch (byte % 10) {
    case 0:
        gluBeginTrim(nurbs);
        add_trim(nurbs, choice);
        gluEndTrim(nurbs);
        break;
    case 1: add_trim(nurbs, choice); break;
    case 2: add_spline(nurbs, GL_MAP2_VERTEX_3 + choice % 2, true); break;
    case 3: add_spline(nurbs, GL_MAP2_COLOR_4 + choice % 10, true); break;
    case 4: add_spline(nurbs, GL_MAP1_COLOR_4 + choice % 10, false); break;
    case 5: brackets[choice % 6](nurbs); break;
    case 6: gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, methods[choice % 5]); break;
    case 7: gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, displays[choice % 3]); break;
    case 8: gluNurbsProperty(nurbs, numbers[choice % 4], 8 * next_number()); break;
    default: set_view(nurbs); break;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input = data;
    input_end = data + size;
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    gluNurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, 4);
    gluNurbsProperty(nurbs, GLU_U_STEP, 5);
    gluNurbsProperty(nurbs, GLU_V_STEP, 4);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, (_GLUfuncptr)on_begin);
    for (GLenum which = GLU_NURBS_VERTEX; which <= GLU_NURBS_TEXTURE_COORD; which++)
        gluNurbsCallback(nurbs, which, (_GLUfuncptr)on_numbers);
    gluNurbsCallback(nurbs, GLU_NURBS_END, on_end);
    gluNurbsCallback(nurbs, GLU_ERROR, (_GLUfuncptr)on_error);
    gluBeginSurface(nurbs);
    for (int calls = 0; calls < MAX_CALLS && input < input_end; calls++)
        make_call(nurbs);
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    return 0;
}
