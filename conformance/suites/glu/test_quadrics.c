#include "recorder.h"

enum { SPHERE, CYLINDER, DISK, PARTIAL_DISK, SHAPES };

static void draw(GLUquadric *quadric, int shape, int slices, int stacks)
{
    start_recording();
    switch (shape) {
    case SPHERE: gluSphere(quadric, 2, slices, stacks); break;
    case CYLINDER: gluCylinder(quadric, 2, 2, 3, slices, stacks); break;
    case DISK: gluDisk(quadric, 0, 2, slices, stacks); break;
    default: gluPartialDisk(quadric, 1, 2, slices, stacks, 90, -90); break;
    }
}

TEST_LOOP(faces_and_normals_follow_the_orientation, SHAPES * 8)
{
    const double areas[] = {16 * M_PI, 12 * M_PI, 4 * M_PI, 0.75 * M_PI};
    int shape = iteration / 8;
    bool inside = iteration & 1, flat = iteration & 2;
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricOrientation(quadric, inside ? GLU_INSIDE : GLU_OUTSIDE);
    gluQuadricNormals(quadric, flat ? GLU_FLAT : GLU_SMOOTH);
    gluQuadricTexture(quadric, (iteration & 4) != 0);
    draw(quadric, shape, 40, 20);
    ck_assert_double_eq_tol(recorded_area() / areas[shape], 0.995, 0.005);
    for (int i = 0; i < recording.triangle_count; i++) {
        const Recorded *last = &recording.vertices[recording.triangles[i][2]];
        double face[3];
        triangle_normal(i, face);
        ck_assert(dot(face, last->normal) >= 0.95 * sqrt(dot(face, face)));
        double outward = shape >= DISK ? last->normal[2] : dot(last->normal, last->at) / 2;
        ck_assert_double_eq_tol(outward, inside ? -1 : 1, 0.05);
    }
    gluDeleteQuadric(quadric);
}

TEST_LOOP(texture_coordinates_are_the_specified_ones, SHAPES)
{
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricTexture(quadric, GL_TRUE);
    draw(quadric, iteration, 8, 4);
    ck_assert_int_gt(recording.vertex_count, 32);
    for (int i = 0; i < recording.vertex_count; i++) {
        const double *at = recording.vertices[i].at, *st = recording.vertices[i].texture;
        if (iteration >= DISK) {
            ck_assert_double_eq_tol(st[0], 0.5 + at[0] / 4, 1e-6);
            ck_assert_double_eq_tol(st[1], 0.5 + at[1] / 4, 1e-6);
            continue;
        }
        /* As in Mesa's GLU, s is 0.25 at -x, so that a map of the world is not mirrored. */
        double radius = hypot(at[0], at[1]);
        ck_assert_double_eq_tol(at[0], -radius * sin(2 * M_PI * st[0]), 1e-6);
        ck_assert_double_eq_tol(at[1], radius * cos(2 * M_PI * st[0]), 1e-6);
        ck_assert_double_eq_tol(at[2], iteration == SPHERE ? -2 * cos(M_PI * st[1]) : 3 * st[1],
                                1e-6);
    }
    gluDeleteQuadric(quadric);
}

TEST(outlines_have_the_right_length)
{
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricDrawStyle(quadric, GLU_LINE);
    draw(quadric, CYLINDER, 6, 3);
    ck_assert_double_eq_tol(recorded_length(), 4 * 12 + 6 * 3, 1e-4);
    draw(quadric, DISK, 6, 2);
    ck_assert_double_eq_tol(recorded_length(), 12 + 6 + 6 * 2, 1e-4);
    gluQuadricDrawStyle(quadric, GLU_SILHOUETTE);
    draw(quadric, CYLINDER, 6, 3);
    ck_assert_double_eq_tol(recorded_length(), 2 * 12 + 6 * 3, 1e-4);
    draw(quadric, DISK, 6, 2);
    ck_assert_double_eq_tol(recorded_length(), 12, 1e-4);
    draw(quadric, PARTIAL_DISK, 200, 2);
    ck_assert_double_eq_tol(recorded_length(), 1.5 * M_PI + 2, 1e-4);
    gluQuadricDrawStyle(quadric, GLU_POINT);
    draw(quadric, CYLINDER, 6, 3);
    ck_assert_int_eq(recording.vertex_count, 24);
    gluDeleteQuadric(quadric);
}

TEST(bad_arguments_draw_nothing)
{
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, (_GLUfuncptr)record_error);
    start_recording();
    gluSphere(NULL, 1, 8, 8);
    gluSphere(quadric, -1, 8, 8);
    gluCylinder(quadric, 1, 1, 0, 8, 8);
    gluDisk(quadric, 2, 1, 8, 8);
    gluDisk(quadric, 0, 1, 1, 8);
    gluQuadricDrawStyle(quadric, GL_LINE);
    EXPECT_ERRORS(GLU_INVALID_VALUE, GLU_INVALID_VALUE, GLU_INVALID_VALUE, GLU_INVALID_VALUE,
                  GLU_INVALID_ENUM);
    ck_assert_int_eq(recording.vertex_count, 0);
    gluPartialDisk(quadric, 0, NAN, INT32_MAX, INT32_MAX, INFINITY, NAN);
    ck_assert_int_le(recording.vertex_count, 2 * 240 * 240);
    gluDeleteQuadric(quadric);
}
