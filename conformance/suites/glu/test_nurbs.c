#include "recorder.h"

static float linear_knots[] = {0, 0, 1, 1}, quadratic_knots[] = {0, 0, 0, 1, 1, 1};
static float unit_square[] = {0, 0, 1, 0, 1, 1, 0, 1, 0, 0};

static GLUnurbs *new_nurbs(GLenum method)
{
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, method);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN, (_GLUfuncptr)glBegin);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, (_GLUfuncptr)glVertex3fv);
    gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, (_GLUfuncptr)glNormal3fv);
    gluNurbsCallback(nurbs, GLU_NURBS_TEXTURE_COORD, (_GLUfuncptr)glTexCoord2fv);
    gluNurbsCallback(nurbs, GLU_NURBS_END, glEnd);
    gluNurbsCallback(nurbs, GLU_ERROR, (_GLUfuncptr)record_error);
    start_recording();
    return nurbs;
}

/* The definition of a B-spline, closed at the end of its range. */
static double basis(const float *knots, int i, int order, double t, double end)
{
    if (order == 1)
        return t < end ? knots[i] <= t && t < knots[i + 1] : knots[i] < t && t <= knots[i + 1];
    double rise = knots[i + order - 1] - knots[i], fall = knots[i + order] - knots[i + 1];
    return (rise > 0 ? (t - knots[i]) / rise * basis(knots, i, order - 1, t, end) : 0) +
           (fall > 0 ? (knots[i + order] - t) / fall * basis(knots, i + 1, order - 1, t, end) : 0);
}

/* A texture map hands back each vertex's parameters. */
TEST_LOOP(vertices_lie_on_the_defined_surface, 20)
{
    uint32_t seed = iteration;
    float knots[2][14], range[2][4], control[8][8][4], corners[2][2][2];
    int order[2], count[2];
    for (int axis = 0; axis < 2; axis++) {
        order[axis] = 2 + random_bits(&seed) % 4;
        count[axis] = order[axis] + 1 + random_bits(&seed) % 3;
        for (int i = 0; i < order[axis] + count[axis]; i++) {
            bool repeat = i % 2 && order[axis] > 2 && random_bits(&seed) % 2;
            knots[axis][i] = i ? knots[axis][i - 1] + !repeat * random_between(&seed, 0.3F, 1) : -2;
        }
        for (int i = 0; i < 4; i++) {
            range[axis][i] = knots[axis][i < 2 ? order[axis] - 1 : count[axis]];
            corners[axis ? i % 2 : i / 2][axis ? i / 2 : i % 2][axis] = range[axis][i];
        }
    }
    for (int i = 0; i < 8 * 8 * 4; i++)
        control[i / 32][i / 4 % 8][i % 4] = random_between(&seed, i % 4 == 3 ? 0.5F : -1, 1);
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 4, range[0], 4, range[1], 4, 2, corners[0][0], 2, 2,
                    GL_MAP2_TEXTURE_COORD_2);
    gluNurbsSurface(nurbs, order[0] + count[0], knots[0], order[1] + count[1], knots[1], 32, 4,
                    control[0][0], order[0], order[1], GL_MAP2_VERTEX_4);
    gluEndSurface(nurbs);
    ck_assert_int_gt(recording.vertex_count, 0);
    double covered = 0;
    for (int i = 0; i < 3 * recording.triangle_count; i++) {
        const double *a = recording.vertices[recording.triangles[i / 3][i % 3]].texture;
        const double *b = recording.vertices[recording.triangles[i / 3][(i + 1) % 3]].texture;
        covered += (a[0] * b[1] - a[1] * b[0]) / 2;
    }
    ck_assert_double_eq_tol(covered, (range[0][3] - range[0][0]) * (range[1][3] - range[1][0]),
                            1e-4);
    for (int n = 0; n < recording.vertex_count; n += 7) {
        const Recorded *vertex = &recording.vertices[n];
        double sum[4] = {0}, weights[2][8];
        for (int axis = 0; axis < 2; axis++)
            for (int i = 0; i < count[axis]; i++)
                weights[axis][i] =
                    basis(knots[axis], i, order[axis], vertex->texture[axis], range[axis][3]);
        for (int i = 0; i < count[0]; i++)
            for (int j = 0; j < count[1]; j++)
                for (int c = 0; c < 4; c++)
                    sum[c] += weights[0][i] * weights[1][j] * control[i][j][c];
        for (int c = 0; c < 3; c++)
            ck_assert_double_eq_tol(vertex->at[c], sum[c] / sum[3], 1e-4);
    }
    gluDeleteNurbsRenderer(nurbs);
}

/* Homogeneous points of a quarter of the unit circle. */
static const float arc[3][3] = {{1, 0, 1}, {M_SQRT1_2, M_SQRT1_2, M_SQRT1_2}, {0, 1, 1}};

static void draw_arc(GLUnurbs *nurbs)
{
    float control[3][4];
    for (int i = 0; i < 3; i++)
        memcpy(control[i], (float[]){arc[i][0], arc[i][1], 0, arc[i][2]}, sizeof *control);
    gluNurbsCurve(nurbs, 6, quadratic_knots, 4, control[0], 3, GL_MAP1_VERTEX_4);
}

/* The recorder's viewport makes a unit 100 pixels. */
TEST_LOOP(curves_keep_to_the_tolerance, 4)
{
    const GLenum methods[] = {GLU_PATH_LENGTH, GLU_OBJECT_PATH_LENGTH, GLU_PARAMETRIC_ERROR,
                              GLU_OBJECT_PARAMETRIC_ERROR};
    float unit = iteration % 2 ? 1 : 100;
    GLUnurbs *nurbs = new_nurbs(methods[iteration]);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 0.05F * unit);
    gluNurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, 0.001F * unit);
    draw_arc(nurbs);
    double longest = 0;
    for (int i = 1; i < recording.vertex_count; i++) {
        const double *a = recording.vertices[i - 1].at, *b = recording.vertices[i].at;
        ck_assert_double_eq_tol(dot(b, b), 1, 1e-6);
        longest = fmax(longest, hypot(a[0] - b[0], a[1] - b[1]));
    }
    double used = iteration < 2 ? longest / 0.05 : (1 - sqrt(1 - longest * longest / 4)) / 0.001;
    ck_assert(used > 0.2 && used <= 1);
    gluDeleteNurbsRenderer(nurbs);
}

TEST(an_eighth_of_a_sphere_has_radial_normals_even_at_the_pole)
{
    float control[3][3][4];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            memcpy(control[i][j],
                   (float[]){arc[i][0] * arc[j][0], arc[i][1] * arc[j][0], arc[i][2] * arc[j][1],
                             arc[i][2] * arc[j][2]},
                   sizeof control[i][j]);
    GLUnurbs *nurbs = new_nurbs(GLU_OBJECT_PARAMETRIC_ERROR);
    gluNurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, 0.001F);
    gluNurbsSurface(nurbs, 6, quadratic_knots, 6, quadratic_knots, 12, 4, control[0][0], 3, 3,
                    GL_MAP2_VERTEX_4);
    ck_assert_double_eq_tol(recorded_area(), M_PI / 2, 0.002 * M_PI / 2);
    for (int i = 0; i < recording.vertex_count; i++)
        ck_assert_double_eq_tol(dot(recording.vertices[i].at, recording.vertices[i].normal), 1,
                                1e-5);
    gluDeleteNurbsRenderer(nurbs);
}

/* The unit square, with position equal to parameter, as two by two patches. */
static void begin_sheet(GLUnurbs *nurbs)
{
    float knots[] = {0, 0, 0.375F, 1, 1}, control[9][3];
    for (int i = 0; i < 9; i++)
        memcpy(control[i], (float[]){knots[1 + i / 3], knots[1 + i % 3], 0}, sizeof *control);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 5, knots, 5, knots, 9, 3, control[0], 2, 2, GL_MAP2_VERTEX_3);
}

static void trim(GLUnurbs *nurbs, int count, float *points)
{
    gluBeginTrim(nurbs);
    gluPwlCurve(nurbs, count, points, 2, GLU_MAP1_TRIM_2);
    gluEndTrim(nurbs);
}

TEST_LOOP(a_hole_takes_away_its_area, 30)
{
    uint32_t seed = iteration;
    float hole[12][2];
    double area = 1, outline = 4;
    for (int i = 0; i < 12; i++) {
        double radius = random_between(&seed, 0.1F, 0.5F);
        hole[i][0] = round(64 * (0.5 + radius * cos(i * M_PI / 6))) / 64;
        hole[i][1] = round(64 * (0.5 - radius * sin(i * M_PI / 6))) / 64;
    }
    for (int i = 0; i < 12; i++) {
        const float *a = hole[i], *b = hole[(i + 1) % 12];
        area += (a[0] * b[1] - a[1] * b[0]) / 2;
        outline += hypotf(a[0] - b[0], a[1] - b[1]);
    }
    GLUnurbs *nurbs = new_nurbs(iteration % 2 ? GLU_PATH_LENGTH : GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 16);
    gluNurbsProperty(nurbs, GLU_V_STEP, 16);
    if (iteration % 3 == 0)
        gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_RENDERER);
    for (int pass = 0; pass < 2; pass++) {
        begin_sheet(nurbs);
        trim(nurbs, 5, unit_square);
        trim(nurbs, 12, hole[0]);
        gluEndSurface(nurbs);
        gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
    }
    EXPECT_ERRORS(0);
    ck_assert_int_eq(recording.attribute_depth, 0);
    ck_assert_double_eq_tol(recorded_area(), area, 1e-5);
    /* The outline also has both sides of what is left of the two seams between patches. */
    ck_assert(recorded_length() >= outline - 1e-4 && recorded_length() <= outline + 4);
    gluDeleteNurbsRenderer(nurbs);
}

static void draw_quarter_disk(GLUnurbs *nurbs)
{
    begin_sheet(nurbs);
    gluBeginTrim(nurbs);
    gluNurbsCurve(nurbs, 6, quadratic_knots, 3, (float *)arc, 3, GLU_MAP1_TRIM_3);
    gluPwlCurve(nurbs, 3, (float[]){0, 2, 2, 0, 0, 2, 2, 0, 2}, 3, GLU_MAP1_TRIM_3);
    gluEndTrim(nurbs);
    gluEndSurface(nurbs);
}

TEST(rational_trims_join_straight_ones)
{
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE);
    draw_quarter_disk(nurbs);
    ck_assert_double_eq_tol(recorded_area(), M_PI / 4, 1e-4);
    gluDeleteNurbsRenderer(nurbs);
}

TEST(each_failed_allocation_of_a_surface_is_reported)
{
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH);
    for (int failing = 1, failed = true; failed; failing++) {
        start_recording();
        fail_allocation(failing);
        draw_quarter_disk(nurbs);
        failed = allocation_has_failed();
        EXPECT_ERRORS(failed ? GLU_OUT_OF_MEMORY : 0);
    }
    gluDeleteNurbsRenderer(nurbs);
}

TEST(wild_tolerances_take_little_work)
{
    const float tolerances[] = {1e-30F, 0, -1, NAN};
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH);
    for (int i = 0; i < COUNT(tolerances); i++) {
        start_recording();
        gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, tolerances[i]);
        begin_sheet(nurbs);
        gluEndSurface(nurbs);
        ck_assert_double_eq_tol(recorded_area(), 1, 1e-6);
        ck_assert_int_lt(recording.triangle_count, 4 * 2 * 70 * 70);
    }
    gluDeleteNurbsRenderer(nurbs);
}

/* Order 24 over the unit square, as `spans` by `spans` patches that each ask for 1,024 steps. It is
 * drawn with the recorder's evaluators, which give the parameters back. */
static GLUnurbs *begin_costly_surface(int spans)
{
    enum { ORDER = 24, MOST_POINTS = 32 };
    static float control[MOST_POINTS][MOST_POINTS][3];
    float knots[ORDER + MOST_POINTS];
    int count = 2 * ORDER + spans - 1;
    for (int i = 0; i < count; i++)
        knots[i] = fminf(fmaxf(i + 1 - ORDER, 0) / spans, 1);
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_RENDERER);
    gluNurbsProperty(nurbs, GLU_U_STEP, 1024 * spans);
    gluNurbsProperty(nurbs, GLU_V_STEP, 1024 * spans);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, count, knots, count, knots, 3 * MOST_POINTS, 3, control[0][0], ORDER,
                    ORDER, GL_MAP2_VERTEX_3);
    return nurbs;
}

/* The budget is 172,000 points of this order, and halving the steps quarters the points. */
TEST_LOOP(many_costly_patches_share_one_budget, 3)
{
    GLUnurbs *nurbs = begin_costly_surface(1 + 2 * iteration);
    gluEndSurface(nurbs);
    EXPECT_ERRORS(0);
    ck_assert_double_eq_tol(recorded_area(), 1, 1e-6);
    ck_assert(recording.triangle_count < 2 * 172000 && recording.triangle_count > 172000 / 2);
    gluDeleteNurbsRenderer(nurbs);
}

/* A comb of 200 triangular teeth, which cover half of the square. */
TEST(trims_that_cross_the_grid_often_count_against_the_budget)
{
    enum { TEETH = 200 };
    float comb[2 * TEETH + 1][2];
    for (int i = 0; i <= 2 * TEETH; i++)
        memcpy(comb[i], (float[]){1 - i / (2.0F * TEETH), i % 2}, sizeof *comb);
    GLUnurbs *nurbs = begin_costly_surface(1);
    trim(nurbs, COUNT(comb), comb[0]);
    gluEndSurface(nurbs);
    EXPECT_ERRORS(0);
    ck_assert_double_eq_tol(recorded_area(), 0.5, 1e-5);
    ck_assert_int_lt(recording.triangle_count, 172000 / 8);
    gluDeleteNurbsRenderer(nurbs);
}

/* Only the grid under what is kept is swept, and none of that may be missing. */
TEST(a_small_outline_is_still_cut_by_a_fine_grid)
{
    GLUnurbs *nurbs = new_nurbs(GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 512);
    gluNurbsProperty(nurbs, GLU_V_STEP, 512);
    begin_sheet(nurbs);
    trim(nurbs, 4, (float[]){0.5F, 0.5F, 0.625F, 0.5F, 0.625F, 0.5625F, 0.5F, 0.5625F});
    gluEndSurface(nurbs);
    ck_assert_double_eq_tol(recorded_area(), 0.125 * 0.0625, 1e-9);
    ck_assert_int_eq(recording.triangle_count, 2 * 64 * 32);
    gluDeleteNurbsRenderer(nurbs);
}

TEST(a_patch_at_infinity_takes_little_work)
{
    float weightless[4][4] = {{0, 0, 0, 0}, {0, 1, 0, 0}, {1, 0, 0, 0}, {1, 1, 0, 0}};
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH);
    gluNurbsSurface(nurbs, 4, linear_knots, 4, linear_knots, 8, 4, weightless[0], 2, 2,
                    GL_MAP2_VERTEX_4);
    EXPECT_ERRORS(0);
    ck_assert_int_lt(recording.triangle_count, 200);
    gluDeleteNurbsRenderer(nurbs);
}

TEST(culling_uses_the_loaded_matrices)
{
    float identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}, moved[16];
    memcpy(moved, identity, sizeof moved);
    moved[12] = 0.75F;
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH);
    gluNurbsProperty(nurbs, GLU_CULLING, GL_TRUE);
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
    gluLoadSamplingMatrices(nurbs, moved, identity, (GLint[]){0, 0, 100, 100});
    begin_sheet(nurbs);
    gluEndSurface(nurbs);
    ck_assert_double_eq_tol(recorded_area(), 0.375, 1e-6);
    gluDeleteNurbsRenderer(nurbs);
}

TEST(properties_start_as_specified)
{
    const float initial[][2] = {{GLU_AUTO_LOAD_MATRIX, 1},
                                {GLU_CULLING, 0},
                                {GLU_PARAMETRIC_TOLERANCE, 0.5F},
                                {GLU_SAMPLING_TOLERANCE, 50},
                                {GLU_DISPLAY_MODE, GLU_FILL},
                                {GLU_SAMPLING_METHOD, GLU_PATH_LENGTH},
                                {GLU_U_STEP, 100},
                                {GLU_V_STEP, 100},
                                {GLU_NURBS_MODE, GLU_NURBS_RENDERER}};
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    for (int i = 0; i < COUNT(initial); i++) {
        float value = -1;
        gluGetNurbsProperty(nurbs, (GLenum)initial[i][0], &value);
        ck_assert_float_eq(value, initial[i][1]);
    }
    gluDeleteNurbsRenderer(nurbs);
}

/* The numbers are those that Mesa's GLU gives. */
TEST(bad_splines_and_calls_out_of_order_are_reported)
{
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH);
    float control[12] = {0};
    gluNurbsCurve(nurbs, 4, linear_knots, 3, control, 0, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 3, linear_knots, 3, control, 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 4, quadratic_knots, 3, control, 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 4, (float[]){0, 1, 2, 1}, 3, control, 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 6, quadratic_knots, 3, control, 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 4, linear_knots, -1, control, 2, GL_MAP1_VERTEX_3);
    gluNurbsCurve(nurbs, 4, linear_knots, 3, control, 2, GL_MAP2_VERTEX_3);
    gluNurbsCurve(nurbs, 4, linear_knots, 3, NULL, 2, GL_MAP1_VERTEX_3);
    EXPECT_ERRORS(GLU_NURBS_ERROR1, GLU_NURBS_ERROR2, GLU_NURBS_ERROR3, GLU_NURBS_ERROR4,
                  GLU_NURBS_ERROR5, GLU_NURBS_ERROR34, GLU_NURBS_ERROR35, GLU_NURBS_ERROR36);
    gluEndCurve(nurbs);
    gluEndSurface(nurbs);
    gluBeginTrim(nurbs);
    gluEndTrim(nurbs);
    gluPwlCurve(nurbs, 5, unit_square, 2, GLU_MAP1_TRIM_2);
    gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GL_FILL);
    EXPECT_ERRORS(GLU_NURBS_ERROR7, GLU_NURBS_ERROR13, GLU_NURBS_ERROR15, GLU_NURBS_ERROR17,
                  GLU_NURBS_ERROR19, GLU_INVALID_VALUE);
    begin_sheet(nurbs);
    gluBeginTrim(nurbs);
    gluEndSurface(nurbs);
    EXPECT_ERRORS(GLU_NURBS_ERROR12, GLU_NURBS_ERROR18);
    ck_assert_int_eq(recording.vertex_count, 0);
    gluDeleteNurbsRenderer(nurbs);
}

TEST(holes_must_lie_inside_something)
{
    GLUnurbs *nurbs = new_nurbs(GLU_PATH_LENGTH);
    begin_sheet(nurbs);
    trim(nurbs, 4, (float[]){0, 0, 0, 1, 1, 0, 0, 0});
    gluEndSurface(nurbs);
    ck_assert_int_eq(recording.vertex_count, 0);
    begin_sheet(nurbs);
    trim(nurbs, 5, (float[]){0, 0, 1, 1, 1, 0, 0, 1, 0, 0});
    gluEndSurface(nurbs);
    EXPECT_ERRORS(GLU_NURBS_ERROR28, GLU_NURBS_ERROR29);
    gluDeleteNurbsRenderer(nurbs);
}

static GLUnurbs *doomed;
static int deletions;

static void delete_doomed(void)
{
    deletions++;
    gluDeleteNurbsRenderer(doomed);
}

TEST_LOOP(the_error_callback_may_delete_its_object, 4)
{
    doomed = gluNewNurbsRenderer();
    deletions = 0;
    gluNurbsCallback(doomed, GLU_NURBS_ERROR, delete_doomed);
    if (iteration == 1 || iteration == 2)
        gluBeginCurve(doomed);
    if (iteration == 3) {
        begin_sheet(doomed);
        gluBeginTrim(doomed);
    }
    switch (iteration) {
    case 0: gluNurbsCurve(doomed, 4, linear_knots, 3, NULL, 2, GL_MAP1_VERTEX_3); break;
    case 1: gluEndCurve(doomed); break;
    case 2: gluBeginSurface(doomed); break;
    default: gluEndSurface(doomed);
    }
    ck_assert_int_eq(deletions, 1);
}
