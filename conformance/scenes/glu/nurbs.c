/* NURBS curves and surfaces: plain, rational, with more maps, trimmed, and through callbacks. */
#include "cases.h"

#define ROOT_HALF 0.70710678F

static GLfloat bezier_knots[] = {0, 0, 0, 0, 1, 1, 1, 1}, linear_knots[] = {0, 0, 1, 1};
static GLfloat circle_knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};

/* Homogeneous points of the unit circle, anticlockwise. */
static const GLfloat circle[9][3] = {
    {1, 0, 1},  {ROOT_HALF, ROOT_HALF, ROOT_HALF},   {0, 1, 1},  {-ROOT_HALF, ROOT_HALF, ROOT_HALF},
    {-1, 0, 1}, {-ROOT_HALF, -ROOT_HALF, ROOT_HALF}, {0, -1, 1}, {ROOT_HALF, -ROOT_HALF, ROOT_HALF},
    {1, 0, 1}};

static GLUnurbs *start(void)
{
    view_lit_object();
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_NORMALIZE);
    return gluNewNurbsRenderer();
}

static void add_hill(GLUnurbs *nurbs)
{
    GLfloat points[4][4][3];
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            memcpy(points[i][j],
                   (GLfloat[]){0.5F * i - 0.75F, 0.5F * j - 0.75F, i % 3 && j % 3 ? 0.9F : -0.2F},
                   sizeof points[i][j]);
    gluNurbsSurface(nurbs, 8, bezier_knots, 8, bezier_knots, 12, 3, points[0][0], 4, 4,
                    GL_MAP2_VERTEX_3);
}

static void finish(GLUnurbs *nurbs)
{
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
}

static void hill(int display_mode)
{
    GLUnurbs *nurbs = start();
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, display_mode);
    gluBeginSurface(nurbs);
    add_hill(nurbs);
    finish(nurbs);
}

static void sampled(int method)
{
    GLUnurbs *nurbs = start();
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, method);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 0.2F);
    gluNurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, 0.05F);
    gluNurbsProperty(nurbs, GLU_U_STEP, 5);
    gluNurbsProperty(nurbs, GLU_V_STEP, 7);
    gluBeginSurface(nurbs);
    add_hill(nurbs);
    finish(nurbs);
}

static void waves(int display_mode)
{
    static GLfloat u_knots[] = {0, 1, 2, 3, 4, 5.5F, 6, 7, 8, 9};
    static GLfloat v_knots[] = {0, 0, 0, 1, 3, 4, 4, 4};
    GLfloat points[6][5][3];
    for (int i = 0; i < 6; i++)
        for (int j = 0; j < 5; j++)
            memcpy(points[i][j],
                   (GLfloat[]){0.5F * i - 1.25F, 0.4F * j - 0.8F, (i + 2 * j) % 3 * 0.3F - 0.3F},
                   sizeof points[i][j]);
    GLUnurbs *nurbs = start();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 20);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, display_mode);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 10, u_knots, 8, v_knots, 15, 3, points[0][0], 4, 3, GL_MAP2_VERTEX_3);
    finish(nurbs);
}

static void torus(int through_callbacks)
{
    GLfloat points[9][9][4];
    for (int i = 0; i < 9; i++) {
        for (int j = 0; j < 9; j++) {
            const GLfloat *round = circle[i], *tube = circle[j];
            GLfloat radius = 0.7F * tube[2] + 0.3F * tube[0];
            memcpy(points[i][j],
                   (GLfloat[]){round[0] * radius, round[1] * radius, round[2] * 0.3F * tube[1],
                               round[2] * tube[2]},
                   sizeof points[i][j]);
        }
    }
    GLUnurbs *nurbs = start();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 20);
    if (through_callbacks) {
        gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
        gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, (_GLUfuncptr)glBegin);
        gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, (_GLUfuncptr)glNormal3fv);
        gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, (_GLUfuncptr)glVertex3fv);
        gluNurbsCallback(nurbs, GLU_NURBS_END, glEnd);
    }
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 12, circle_knots, 12, circle_knots, 36, 4, points[0][0], 3, 3,
                    GL_MAP2_VERTEX_4);
    finish(nurbs);
}

static void mapped(int type)
{
    static GLfloat corners[] = {0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 1, 1};
    GLUnurbs *nurbs = start();
    if (type == GL_MAP2_COLOR_4)
        glDisable(GL_LIGHTING);
    else
        use_checks();
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 4, linear_knots, 4, linear_knots, 8, 4, corners, 2, 2, type);
    add_hill(nurbs);
    finish(nurbs);
}

static void add_polygon_trim(GLUnurbs *nurbs, GLfloat *points, int count)
{
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, count, points, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
}

enum { DROP, ROUND_HOLE, ISLAND };

static void trimmed(int shape)
{
    GLUnurbs *nurbs = start();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, shape == DROP ? 12 : 8);
    gluBeginSurface(nurbs);
    add_hill(nurbs);
    add_polygon_trim(nurbs, (GLfloat[]){0, 0, 1, 0, 1, 1, 0, 1, 0, 0}, 5);
    gluBeginTrim(nurbs);
    if (shape == DROP) {
        gluNurbsCurve(nurbs, 8, bezier_knots, 2,
                      (GLfloat[]){0.3F, 0.45F, 0.3F, 0.7F, 0.7F, 0.7F, 0.7F, 0.45F}, 4,
                      GLU_MAP1_TRIM_2);
        gluPwlCurve(nurbs, 3, (GLfloat[]){0.7F, 0.45F, 0.5F, 0.2F, 0.3F, 0.45F}, 2,
                    GLU_MAP1_TRIM_2);
    } else {
        GLfloat hole[9][3];
        for (int i = 0; i < 9; i++) {
            hole[i][0] = 0.5F * circle[i][2] + 0.25F * circle[i][0];
            hole[i][1] = 0.4F * circle[i][2] - 0.25F * circle[i][1];
            hole[i][2] = circle[i][2];
        }
        gluNurbsCurve(nurbs, 12, circle_knots, 3, hole[0], 3, GLU_MAP1_TRIM_3);
    }
    gluEndTrim(nurbs);
    if (shape == ISLAND)
        add_polygon_trim(nurbs, (GLfloat[]){0.4F, 0.3F, 0.6F, 0.3F, 0.5F, 0.45F, 0.4F, 0.3F}, 4);
    finish(nurbs);
}

static void curves(int tolerance)
{
    static GLfloat knots[] = {0, 0, 0, 0, 1, 2, 2, 3, 3, 3, 3};
    static GLfloat points[7][3] = {{-0.8F, -0.6F}, {-0.7F, 0.9F}, {-0.2F, -0.9F}, {0, 0.6F},
                                   {0.4F, 0.6F},   {0.2F, -0.9F}, {0.8F, 0.1F}};
    GLfloat ring[9][4];
    for (int i = 0; i < 9; i++)
        memcpy(ring[i], (GLfloat[]){0.9F * circle[i][0], 0.9F * circle[i][1], 0, circle[i][2]},
               sizeof ring[i]);
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, tolerance);
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 12, circle_knots, 4, ring[0], 3, GL_MAP1_VERTEX_4);
    gluEndCurve(nurbs);
    gluBeginCurve(nurbs);
    gluNurbsCurve(nurbs, 11, knots, 4, ring[0], 4, GL_MAP1_COLOR_4);
    gluNurbsCurve(nurbs, 11, knots, 3, points[0], 4, GL_MAP1_VERTEX_3);
    gluEndCurve(nurbs);
    gluDeleteNurbsRenderer(nurbs);
}

int main(int argc, char **argv)
{
    static const Case cases[] = {
        {"curves-coarse", curves, 50},
        {"curves-fine", curves, 5},
        {"hill", hill, GLU_FILL},
        {"hill-polygons", hill, GLU_OUTLINE_POLYGON},
        {"waves", waves, GLU_FILL},
        {"waves-patches", waves, GLU_OUTLINE_PATCH},
        {"domain-distance", sampled, GLU_DOMAIN_DISTANCE},
        {"object-path-length", sampled, GLU_OBJECT_PATH_LENGTH},
        {"parametric-error", sampled, GLU_PARAMETRIC_ERROR},
        {"torus", torus, 0},
        {"torus-callbacks", torus, 1},
        {"colour-map", mapped, GL_MAP2_COLOR_4},
        {"texture-map", mapped, GL_MAP2_TEXTURE_COORD_2},
        {"trim-drop", trimmed, DROP},
        {"trim-circle", trimmed, ROUND_HOLE},
        {"trim-island", trimmed, ISLAND},
    };
    return show_case(argc, argv, cases, COUNT(cases));
}
