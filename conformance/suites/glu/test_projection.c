#include "recorder.h"

static const double identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
static const GLint viewport[] = {10, 20, 200, 100};

static void expect_matrix(const double expected[16])
{
    for (int i = 0; i < 16; i++)
        ck_assert_double_eq_tol(recording.matrix[i], expected[i], 1e-6);
}

static void expect_warning(const char *id, const char *words)
{
    ck_assert_str_eq(recording.warning_id, id);
    ck_assert_msg(strstr(recording.warning, words), "%s", recording.warning);
    start_recording();
}

TEST(matrices_are_the_specified_ones)
{
    start_recording();
    gluPerspective(60, 2, 1, 3);
    expect_matrix((double[16]){[0] = sqrt(3) / 2, [5] = sqrt(3), [10] = -2, [11] = -1, [14] = -3});
    start_recording();
    gluOrtho2D(0, 4, 8, 0);
    expect_matrix((double[]){0.5, 0, 0, 0, 0, -0.25, 0, 0, 0, 0, -1, 0, -1, 1, 0, 1});
    start_recording();
    gluLookAt(5, 1, 2, 0, 1, 2, 3, 0, 7);
    expect_matrix((double[]){0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, -2, -5, 1});
    start_recording();
    gluPickMatrix(60, 45, 10, 5, (GLint[]){10, 20, 200, 100});
    gluPickMatrix(60, 45, 0, 5, (GLint[]){10, 20, 200, 100});
    expect_matrix((double[]){20, 0, 0, 0, 0, 20, 0, 0, 0, 0, 1, 0, 10, 10, 0, 1});
}

TEST(sound_cameras_get_no_warning)
{
    start_recording();
    gluPerspective(0.5, -1, 100, 1e-4);
    gluOrtho2D(1, -1, 1e-9, 0);
    gluLookAt(1e-16, 5, 0, 0, 0, 0, 0, 1, 0);
    ck_assert_str_eq(recording.warning_id, "");
}

TEST(a_near_distance_of_zero_still_projects)
{
    start_recording();
    gluPerspective(90, 1, 0, 50);
    expect_matrix((double[16]){[0] = 1, [5] = 1, [10] = -1, [11] = -1});
    expect_warning("glu-perspective-near", "gluPerspective(90, 1, 0, 50): near is 0");
}

TEST(degenerate_cameras_are_explained)
{
    start_recording();
    gluPerspective(45, 0, 1, 10);
    expect_matrix(identity);
    expect_warning("glu-perspective-aspect", "Integer division");
    gluPerspective(0, 1, 1, 10);
    expect_matrix(identity);
    expect_warning("glu-perspective-fovy", "(0, 1, 1, 10)");
    gluPerspective(45, 1, 2, 2);
    expect_matrix(identity);
    expect_warning("glu-perspective-depth", "near equals far");
    gluPerspective(45, 1, -1, 1);
    expect_warning("glu-perspective-near", "negative");
    gluPerspective(45, 1, 1, -10);
    expect_warning("glu-perspective-far", "-10");
    gluPerspective(45, INFINITY, 1, 10);
    expect_warning("glu-perspective-not-finite", "inf");
    gluOrtho2D(0, 0, 640, 480);
    expect_warning("glu-ortho-empty", "left equals right");
    gluOrtho2D(0, 1, 2, 2);
    expect_warning("glu-ortho-empty", "bottom equals top");
    gluLookAt(0, 5, 0, 0, 0, 0, 0, 1, 0);
    expect_matrix((double[16]){[6] = 1, [14] = -5, [15] = 1});
    expect_warning("glu-lookat-up", "parallel");
    gluLookAt(0, 0, 5, 0, 0, 0, 0, 0, 0);
    expect_warning("glu-lookat-up", "is zero");
    gluLookAt(1, 2, 3, 1, 2, 3, 0, 1, 0);
    expect_warning("glu-lookat-eye", "(1, 2, 3, 1, 2, 3, 0, 1, 0)");
}

TEST(projecting_follows_the_viewport)
{
    double x, y, z, w;
    ck_assert(gluProject(0.5, -1, 0, identity, identity, viewport, &x, &y, &z));
    ck_assert(x == 160 && y == 20 && z == 0.5);
    ck_assert(gluUnProject4(160, 20, 3, 7, identity, identity, viewport, 2, 6, &x, &y, &z, &w));
    ck_assert(x == 0.5 && y == -1 && z == -0.5 && w == 7);
    const double flat[16] = {[0] = 1, [5] = 1, [10] = 1};
    ck_assert(!gluProject(1, 1, 1, identity, flat, viewport, &x, &y, &z));
    ck_assert(!gluUnProject(1, 1, 1, flat, identity, viewport, &x, &y, &z));
}

TEST(unprojecting_undoes_projecting)
{
    uint32_t seed = 1;
    for (int trial = 0; trial < 200; trial++) {
        double model[16], projection[16], p[3], window[3], back[3];
        for (int i = 0; i < 16; i++) {
            model[i] = random_between(&seed, -1, 1);
            projection[i] = random_between(&seed, -1, 1);
            p[i % 3] = random_between(&seed, -5, 5);
        }
        ck_assert(gluProject(p[0], p[1], p[2], model, projection, viewport, &window[0], &window[1],
                             &window[2]));
        ck_assert(gluUnProject(window[0], window[1], window[2], model, projection, viewport,
                               &back[0], &back[1], &back[2]));
        for (int i = 0; i < 3; i++)
            ck_assert_double_eq_tol(back[i], p[i], 1e-7);
    }
}

TEST(strings)
{
    ck_assert_str_eq((const char *)gluGetString(GLU_VERSION), "1.3");
    ck_assert_str_eq((const char *)gluErrorString(GL_INVALID_ENUM), "invalid enumerant");
    ck_assert(!gluGetString(GL_VERSION) && !gluErrorString(1));
    for (GLenum error = GLU_NURBS_ERROR1; error <= GLU_NURBS_ERROR37; error++)
        ck_assert_ptr_nonnull(gluErrorString(error));
    const GLubyte *list = (const GLubyte *)" GL_abc GL_b  GL_c";
    ck_assert(gluCheckExtension((const GLubyte *)"GL_c", list));
    ck_assert(!gluCheckExtension((const GLubyte *)"GL_a", list));
    ck_assert(!gluCheckExtension((const GLubyte *)"bc", list));
}
