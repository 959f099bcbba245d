#include "recorder.h"

enum { MAX_POINTS = 100000 };

static double points[MAX_POINTS][3], made[MAX_POINTS][3];
static int point_count, made_count, contour_ends[8], contour_count;

static void add_point(double x, double y)
{
    memcpy(points[point_count++], (double[]){x, y, 0}, sizeof *points);
}

static void end_contour(void)
{
    contour_ends[contour_count++] = point_count;
}

/* Pairs of digits, with a bar after each contour. */
static void set_figure(const char *text)
{
    point_count = contour_count = 0;
    for (; *text; text += 3) {
        add_point(text[0] - '0', text[1] - '0');
        if (text[2] == '|')
            end_contour();
    }
}

static void combine(const double at[3], double *sources[4], const float weights[4], void **result)
{
    double total = 0, off = 0;
    for (int axis = 0; axis < 3; axis++) {
        double blend = 0, scale = 1e-300;
        for (int i = 0; i < 4; i++) {
            blend += weights[i] * sources[i][axis];
            scale += fabs(sources[i][axis]);
            total += fabsf(weights[i]) / 3;
        }
        off += fabs(blend - at[axis]) / scale;
    }
    if (!(off < 1e-6 && fabs(total - 1) < 1e-6))
        ck_abort_msg("the weights do not give the coordinates");
    *result = memcpy(made[made_count++], at, sizeof *made);
}

static GLUtesselator *new_tess(void)
{
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)glBegin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)glVertex3dv);
    gluTessCallback(tess, GLU_TESS_END, glEnd);
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)record_error);
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)combine);
    return tess;
}

static void tessellate(GLUtesselator *tess)
{
    start_recording();
    made_count = 0;
    gluTessBeginPolygon(tess, &contour_count);
    for (int contour = 0, i = 0; contour < contour_count; contour++) {
        gluTessBeginContour(tess);
        for (; i < contour_ends[contour]; i++)
            gluTessVertex(tess, points[i], points[i]);
        gluTessEndContour(tess);
    }
    gluTessEndPolygon(tess);
}

static int next_point(int i)
{
    int contour = 0;
    while (i >= contour_ends[contour])
        contour++;
    return i + 1 < contour_ends[contour] ? i + 1 : contour ? contour_ends[contour - 1] : 0;
}

static int by_first_number(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The length of the vertical line at x that the rule puts inside. */
static double inside_length(double x, GLenum rule)
{
    double hits[64][2], length = 0;
    int count = 0, winding = 0;
    for (int i = 0; i < point_count; i++) {
        const double *a = points[i], *b = points[next_point(i)];
        if ((a[0] < x) != (b[0] < x)) {
            hits[count][0] = a[1] + (x - a[0]) / (b[0] - a[0]) * (b[1] - a[1]);
            hits[count++][1] = a[0] < x ? 1 : -1;
        }
    }
    qsort(hits, count, sizeof *hits, by_first_number);
    for (int i = 0; i + 1 < count; i++) {
        winding += (int)hits[i][1];
        bool inside[] = {winding % 2 != 0, winding != 0, winding > 0, winding<0, abs(winding)> 1};
        length += inside[rule - GLU_TESS_WINDING_ODD] * (hits[i + 1][0] - hits[i][0]);
    }
    return length;
}

/* Between the x of one vertex or crossing and the next, that length is linear in x. */
static double area_by_slabs(GLenum rule)
{
    double cuts[64 * 64], area = 0;
    int count = 0;
    for (int i = 0; i < point_count; i++) {
        const double *a = points[i], *b = points[next_point(i)];
        cuts[count++] = a[0];
        for (int j = 0; j < i; j++) {
            const double *c = points[j], *d = points[next_point(j)];
            double t = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) /
                       ((b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]));
            if (t > 0 && t < 1)
                cuts[count++] = a[0] + t * (b[0] - a[0]);
        }
    }
    qsort(cuts, count, sizeof *cuts, by_first_number);
    for (int i = 1; i < count; i++)
        area += (cuts[i] - cuts[i - 1]) * inside_length((cuts[i] + cuts[i - 1]) / 2, rule);
    return area;
}

static double swept_area(int from, int to)
{
    const double *a = recording.vertices[from].at, *b = recording.vertices[to].at;
    return (a[0] * b[1] - a[1] * b[0]) / 2;
}

/* Anywhere; on a coarse grid; on a grid that doubles cannot hold; and a few last bits off a grid.
 */
static void random_figure(uint32_t *seed, int kind)
{
    point_count = contour_count = 0;
    for (int contours = 1 + random_bits(seed) % 3; contours > 0; contours--) {
        for (int count = 1 + random_bits(seed) % 12; count > 0; count--) {
            double at[2];
            for (int axis = 0; axis < 2; axis++) {
                double whole = random_bits(seed) % 5, nudge = (int)(random_bits(seed) % 5) - 2;
                at[axis] = kind == 0   ? random_between(seed, -2, 2)
                           : kind == 1 ? whole
                           : kind == 2 ? whole * 0.7 - 0.3
                                       : whole + nudge * 0x1p-49;
            }
            add_point(at[0], at[1]);
        }
        end_contour();
    }
}

TEST_LOOP(area_is_the_winding_rules, 4 * 5)
{
    uint32_t seed = 1000003 * iteration;
    GLenum rule = GLU_TESS_WINDING_ODD + iteration % 5;
    GLUtesselator *tess = new_tess();
    gluTessNormal(tess, 0, 0, 1);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, rule);
    for (int trial = 0; trial < 200; trial++) {
        random_figure(&seed, iteration / 5);
        double expected = area_by_slabs(rule), signed_area = 0, flagged = 0, outlined = 0;
        bool with_flags = trial % 2;
        gluTessCallback(tess, GLU_TESS_EDGE_FLAG, with_flags ? (_GLUfuncptr)glEdgeFlag : NULL);
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_FALSE);
        tessellate(tess);
        ck_assert_double_eq_tol(recorded_area(), expected, 1e-9);
        for (int i = 0; i < 3 * recording.triangle_count; i++) {
            int from = recording.triangles[i / 3][i % 3];
            double swept = swept_area(from, recording.triangles[i / 3][(i + 1) % 3]);
            signed_area += swept;
            flagged += recording.vertices[from].edge_flag * swept;
        }
        ck_assert_double_eq_tol(signed_area, expected, 1e-9);
        if (with_flags)
            ck_assert_double_eq_tol(flagged, expected, 1e-9);
        gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
        tessellate(tess);
        for (int i = 0; i < recording.line_count; i++)
            outlined += swept_area(recording.lines[i][0], recording.lines[i][1]);
        ck_assert_double_eq_tol(outlined, expected, 1e-9);
        EXPECT_ERRORS(0);
    }
    gluDeleteTess(tess);
}

TEST(overlapping_edges_keep_their_windings)
{
    GLUtesselator *tess = new_tess();
    set_figure("00 40 44 04|40 80 84 44|24 64 48|");
    tessellate(tess);
    ck_assert_double_eq(recorded_area(), 40);
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
    tessellate(tess);
    ck_assert_int_eq(recording.primitive_count, 1);
    ck_assert_double_eq_tol(recorded_length(), 20 + 2 * sqrt(20), 1e-12);
    gluDeleteTess(tess);
}

TEST_LOOP(any_plane_and_scale_keeps_the_contours_direction, 3 * 2 * 3)
{
    const double scales[] = {1, 1e-300, 1e149};
    double scale = scales[iteration / 6], side = iteration % 2 ? -1 : 1;
    int axis = iteration / 2 % 3;
    set_figure("00 80 88 08|22 26 66 62|");
    for (int i = 0; i < point_count; i++) {
        double x = points[i][0] * side * scale, y = points[i][1] * scale;
        points[i][axis] = x / 2;
        points[i][(axis + 1) % 3] = x;
        points[i][(axis + 2) % 3] = y;
    }
    GLUtesselator *tess = new_tess();
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_POSITIVE);
    tessellate(tess);
    for (int i = 0; i < 3 * recording.vertex_count; i++)
        recording.vertices[i / 3].at[i % 3] /= scale;
    ck_assert_double_eq_tol(recorded_area(), 48 * sqrt(1.25), 1e-9);
    for (int i = 0; i < recording.triangle_count; i++) {
        double normal[3];
        triangle_normal(i, normal);
        ck_assert(normal[axis] * side > 0);
    }
    gluDeleteTess(tess);
}

/* Quadratic work on any of these would take minutes, and run into the suite's time limit. */
TEST_LOOP(a_hundred_thousand_vertices, 4)
{
    uint32_t seed = 5;
    for (int i = 0; i < MAX_POINTS; i++) {
        double radius = random_between(&seed, 1, 2), angle = 2 * M_PI * i / MAX_POINTS;
        int row = i / 2, along = random_bits(&seed) % 1000000;
        switch (iteration) {
        case 0: add_point(radius * cos(angle), radius * sin(angle)); break;
        case 1: add_point(i == 0 || i == MAX_POINTS - 1 ? -1 : (row + i) % 2 * 9, row); break;
        case 2: add_point(along, 3 * along); break;
        default: add_point(i % 4 == 1 || i % 4 == 2, i % 4 >= 2); break;
        }
    }
    end_contour();
    double area = 0;
    for (int i = 0; i < MAX_POINTS; i++)
        area += (points[i][0] * points[next_point(i)][1] - points[i][1] * points[next_point(i)][0]);
    GLUtesselator *tess = new_tess();
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    tessellate(tess);
    EXPECT_ERRORS(0);
    ck_assert_double_eq_tol(recorded_area(), iteration == 3 ? 1 : fabs(area) / 2, 1e-6);
    gluDeleteTess(tess);
}

TEST(only_real_crossings_need_combine)
{
    GLUtesselator *tess = new_tess();
    gluTessCallback(tess, GLU_TESS_COMBINE, NULL);
    set_figure("00 22 20 02|");
    tessellate(tess);
    EXPECT_ERRORS(GLU_TESS_NEED_COMBINE_CALLBACK);
    ck_assert_int_eq(recording.primitive_count, 0);
    set_figure("01 01 41 23 01|21 00 40|");
    points[5][1] += 1e-15;
    tessellate(tess);
    EXPECT_ERRORS(0);
    ck_assert_double_eq_tol(recorded_area(), 6, 1e-9);
    gluDeleteTess(tess);
}

static void count_end(int *count)
{
    *count += 100;
}

TEST(a_callback_with_data_takes_the_place_of_the_plain_one)
{
    GLUtesselator *tess = new_tess();
    gluTessCallback(tess, GLU_TESS_END_DATA, (_GLUfuncptr)count_end);
    set_figure("00 10 01|");
    tessellate(tess);
    ck_assert(contour_count == 101 && recording.triangle_count == 0);
    gluDeleteTess(tess);
}

TEST(mistakes_are_reported_and_made_good)
{
    GLUtesselator *tess = new_tess();
    set_figure("00 40 04|");
    for (int i = 0; i < 3; i++)
        gluTessVertex(tess, points[i], points[i]);
    gluTessEndPolygon(tess);
    EXPECT_ERRORS(GLU_TESS_MISSING_BEGIN_POLYGON, GLU_TESS_MISSING_BEGIN_CONTOUR,
                  GLU_TESS_MISSING_END_CONTOUR);
    ck_assert_double_eq(recorded_area(), 8);
    double value;
    gluTessProperty(tess, GLU_TESS_TOLERANCE, 0.25);
    gluTessProperty(tess, GLU_TESS_TOLERANCE, 2);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, NAN);
    gluTessCallback(tess, GL_POINT, NULL);
    gluGetTessProperty(tess, GLU_TESS_TOLERANCE, &value);
    ck_assert_double_eq(value, 0.25);
    gluBeginPolygon(tess);
    gluTessVertex(tess, (double[]){0, 1e151, 0}, NULL);
    gluDeleteTess(tess);
    EXPECT_ERRORS(GLU_INVALID_VALUE, GLU_INVALID_VALUE, GLU_INVALID_ENUM, GLU_TESS_COORD_TOO_LARGE,
                  GLU_TESS_MISSING_END_CONTOUR, GLU_TESS_MISSING_END_POLYGON);
}

TEST(each_failed_allocation_is_reported)
{
    GLUtesselator *tess = new_tess();
    set_figure("20 59 80 06 96|01 91 92 03 94 05 97 08 99 09 48 13 77 31 64 22 85|");
    for (int failing = 1, failed = true; failed; failing++) {
        fail_allocation(failing);
        tessellate(tess);
        failed = allocation_has_failed();
        ck_assert_int_eq(recording.primitive_count, !failed);
        EXPECT_ERRORS(failed ? GLU_OUT_OF_MEMORY : 0);
    }
    gluDeleteTess(tess);
}

static GLUtesselator *doomed;
static int deletions;

static void delete_doomed(void)
{
    deletions++;
    gluDeleteTess(doomed);
}

/* Each call is out of order, and would go on to use the object after reporting that. */
TEST_LOOP(the_error_callback_may_delete_its_tessellator, 5)
{
    doomed = gluNewTess();
    deletions = 0;
    gluTessCallback(doomed, GLU_TESS_ERROR, delete_doomed);
    if (iteration >= 3)
        gluBeginPolygon(doomed);
    switch (iteration) {
    case 0: gluTessVertex(doomed, points[0], NULL); break;
    case 1: gluEndPolygon(doomed); break;
    case 2: gluNextContour(doomed, GLU_UNKNOWN); break;
    case 3: gluBeginPolygon(doomed); break;
    default: gluDeleteTess(doomed);
    }
    ck_assert_int_eq(deletions, 1);
}
