/* The tessellator: winding rules, colours at crossings, boundaries and edge flags. */
#include "cases.h"

typedef struct {
    GLdouble at[3], colour[3];
} Vertex;

static Vertex vertices[256];
static int vertex_count;

/* Points are pairs of hexadecimal digits, and a bar starts the next contour. */
static const char *const figures[] = {
    "11 f1 ff 1f|33 d3 dd 3d|66 a6 aa 6a",
    "11 f1 ff 1f|33 3d dd d3|66 6a aa a6",
    "31 8f d1 1a fa",
    "15 f5 fb 1b|41 c1 8f|22 2e 6e 62",
    "11 f2 e8 b5 ae 87 5f 46 1c",
    "11 81 88 18|81 f1 f8 88|48 c8 8f|33 33 63 66 44",
};

static void send_vertex(const Vertex *vertex)
{
    glColor3dv(vertex->colour);
    glVertex3dv(vertex->at);
}

static void combine(const GLdouble at[3], Vertex *sources[4], const GLfloat weights[4],
                    Vertex **made)
{
    *made = &vertices[vertex_count++];
    **made = (Vertex){{at[0], at[1], at[2]}, {0}};
    for (int i = 0; i < 4; i++)
        for (int c = 0; c < 3 && sources[i]; c++)
            (*made)->colour[c] += weights[i] * sources[i]->colour[c];
}

static GLUtesselator *start(void)
{
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)send_vertex);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)combine);
    gluOrtho2D(0, 16.1, 0, 16.1);
    return tess;
}

/* Colour is a linear function of position, so it does not depend on the choice of triangles.
 * This goes through the calls of GLU 1.1, which are made of the newer ones. */
static void tessellate(GLUtesselator *tess, const char *figure)
{
    static const char digits[] = "0123456789abcdef";
    vertex_count = 0;
    gluBeginPolygon(tess);
    for (const char *next = figure;; next += 3) {
        double x = strchr(digits, next[0]) - digits, y = strchr(digits, next[1]) - digits;
        Vertex *vertex = &vertices[vertex_count++];
        *vertex = (Vertex){{x, y, 0}, {x / 16, y / 16, 1 - x / 32 - y / 32}};
        gluTessVertex(tess, vertex->at, vertex);
        if (next[2] == '|')
            gluNextContour(tess, GLU_UNKNOWN);
        if (!next[2])
            break;
    }
    gluEndPolygon(tess);
}

static void draw_figures(GLUtesselator *tess)
{
    for (int i = 0; i < COUNT(figures); i++) {
        enter_cell(i, 3);
        tessellate(tess, figures[i]);
    }
    gluDeleteTess(tess);
}

static void winding(int rule)
{
    GLUtesselator *tess = start();
    gluTessNormal(tess, 0, 0, 1);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, rule);
    glEnable(GL_CULL_FACE);
    draw_figures(tess);
}

static void boundary(int rule)
{
    GLUtesselator *tess = start();
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, rule);
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
    draw_figures(tess);
}

static void wireframe(int with_flags)
{
    GLUtesselator *tess = start();
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    if (with_flags)
        gluTessCallback(tess, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)glEdgeFlag);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw_figures(tess);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"winding-odd", winding, GLU_TESS_WINDING_ODD},
        {"winding-nonzero", winding, GLU_TESS_WINDING_NONZERO},
        {"winding-positive", winding, GLU_TESS_WINDING_POSITIVE},
        {"winding-negative", winding, GLU_TESS_WINDING_NEGATIVE},
        {"winding-two", winding, GLU_TESS_WINDING_ABS_GEQ_TWO},
        {"boundary-odd", boundary, GLU_TESS_WINDING_ODD},
        {"boundary-nonzero", boundary, GLU_TESS_WINDING_NONZERO},
        {"edge-flags", wireframe, 1},
        {"triangles", wireframe, 0},
    };
    return show_case(argc, argv, cases, COUNT(cases));
}
