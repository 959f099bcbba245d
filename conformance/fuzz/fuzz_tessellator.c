/* Turns bytes into calls on a tessellator. Beyond surviving them, it must give only vertices that
 * it was given, whole triangles, and boundary loops that enclose the same area as the triangles. */
#include <GL/glu.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_POINTS = 96, MAX_VERTICES = MAX_POINTS * MAX_POINTS };

static double vertices[MAX_VERTICES][3];
static int vertex_count, sent;
static GLenum primitive;
static const double *first, *previous;
static double area;
static bool is_tame; /* small coordinates, so that the areas can be compared */

static double *new_vertex(const double at[3])
{
    if (vertex_count == MAX_VERTICES)
        abort();
    return memcpy(vertices[vertex_count++], at, sizeof *vertices);
}

static void on_begin(GLenum mode)
{
    primitive = mode;
    sent = 0;
}

static void on_vertex(const double *at)
{
    if ((uintptr_t)at - (uintptr_t)vertices >= vertex_count * sizeof *vertices)
        abort();
    if (sent == 0 || (primitive == GL_TRIANGLES && sent % 3 == 0)) {
        first = at;
    } else {
        double piece = (previous[0] - first[0]) * (at[1] - first[1]) -
                       (previous[1] - first[1]) * (at[0] - first[0]);
        area += primitive == GL_LINE_LOOP ? piece : fabs(piece);
    }
    previous = at;
    sent++;
}

static void on_end(void)
{
    if (sent < 3 || (primitive == GL_TRIANGLES && sent % 3 != 0))
        abort();
}

static void on_edge_flag(GLboolean flag)
{
    if (flag > GL_TRUE)
        abort();
}

static void on_combine(const double at[3], void *sources[4], const float weights[4], void **made)
{
    for (int i = 0; i < 4; i++)
        if (!sources[i] || !(weights[i] >= 0 && weights[i] <= 1))
            abort();
    *made = new_vertex(at);
}

/* Mostly points on or a few last bits off a small grid, where degenerate cases are common. */
static double coordinate(uint8_t coarse, uint8_t style)
{
    static const double wild[] = {NAN, INFINITY, -1e150, 1e151, 5e-324, -1e-300, 1e17, -0.0};
    switch (style % 8) {
    case 0: return coarse * 0.1;
    case 1: return coarse % 8 + ((coarse >> 3) - 16) * 0x1p-50;
    case 2: return coarse % 8 + ((coarse >> 3) - 16) * 1e-9;
    case 3: is_tame = false; return wild[coarse % 8];
    default: return coarse % 8;
    }
}

static double tessellate(const uint8_t *data, size_t size, bool boundary_only)
{
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)on_begin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)on_vertex);
    gluTessCallback(tess, GLU_TESS_END, on_end);
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, data[1] & 1 ? (_GLUfuncptr)on_edge_flag : NULL);
    gluTessCallback(tess, GLU_TESS_COMBINE, data[1] & 2 ? NULL : (_GLUfuncptr)on_combine);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_ODD + data[0] % 5);
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, boundary_only);
    gluTessNormal(tess, 0, 0, data[1] & 4 ? 0 : 1);
    is_tame = !(data[1] & 14);
    vertex_count = 0;
    area = 0;
    gluBeginPolygon(tess);
    for (size_t i = 2; i + 3 <= size && i < 3 * MAX_POINTS; i += 3) {
        uint8_t style = data[i];
        double at[3] = {coordinate(data[i + 1], style), coordinate(data[i + 2], style / 8),
                        data[1] & 8 ? coordinate(data[i + 1] ^ data[i + 2], style) : 0};
        gluTessVertex(tess, at, new_vertex(at));
        switch (style) {
        case 255: gluTessBeginPolygon(tess, NULL); break;
        case 254: gluTessEndPolygon(tess); break;
        case 253: gluTessBeginContour(tess); break;
        default:
            if (style >= 192)
                gluNextContour(tess, GLU_UNKNOWN);
        }
    }
    gluEndPolygon(tess);
    gluDeleteTess(tess);
    return area;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    double filled = tessellate(data, size, false), outlined = tessellate(data, size, true);
    if (is_tame && !(fabs(filled - outlined) < 1e-7))
        abort();
    return 0;
}
