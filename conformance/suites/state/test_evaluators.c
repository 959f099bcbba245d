/* Evaluators (section 5.1), with values worked from the Bernstein polynomials. */
#include "fixture.h"

static void open_plane(void)
{
    open_rgba();
    use_window_coordinates();
    /* The square from (8, 4) to (24, 12); u runs along x. */
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2,
            FLOATS(8, 4, 0.5, 24, 4, 0.5, 8, 12, 0.5, 24, 12, 0.5));
    glEnable(GL_MAP2_VERTEX_3);
}

/* Control points in a line at equal steps give that line; a single raised one gives its basis
 * polynomial. */
TEST_LOOP(curves_of_every_order_follow_their_polynomials, 29)
{
    int order = iteration + 2;
    open_rgba();
    use_window_coordinates();
    GLdouble points[30][4] = {{0}};
    for (int i = 0; i < order; i++)
        points[i][0] = 16.0 * i / (order - 1);
    points[1][1] = 16;
    glMap1d(GL_MAP1_VERTEX_3, 2, 6, 4, order, *points);
    glEnable(GL_MAP1_VERTEX_3);
    begin_feedback(GL_2D);
    glBegin(GL_POINTS);
    glEvalCoord1d(3);
    glEnd();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 4, 16 * (order - 1) * 0.25 * pow(0.75, order - 2));
}

TEST(evaluated_attributes_leave_the_current_values_alone)
{
    open_plane();
    glMap2f(GL_MAP2_COLOR_4, 0, 1, 4, 2, 0, 1, 4, 1, FLOATS(1, 0, 0, 1, 0, 0, 1, 1));
    glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 2, 1, 0, 1, 2, 2, FLOATS(0, 0, 4, 8));
    glEnable(GL_MAP2_COLOR_4);
    glEnable(GL_MAP2_TEXTURE_COORD_1);
    glEnable(GL_MAP2_TEXTURE_COORD_2);
    begin_feedback(GL_3D_COLOR_TEXTURE);
    glBegin(GL_POINTS);
    glEvalCoord2f(0.2f, 0.5f);
    glEnd();
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 11.2, 8, 0.5, 0.8, 0, 0.2, 1, 2, 4, 0, 1);
    EXPECT_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
    EXPECT_STATE(GL_CURRENT_TEXTURE_COORDS, 0, 0, 0, 1);
}

TEST(meshes_come_in_the_specified_order)
{
    open_plane();
    glMapGrid2f(2, 0, 1, 1, 0, 1);
    begin_feedback(GL_2D);
    glEvalMesh2(GL_POINT, 1, 2, 0, 1);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 16, 4, GL_POINT_TOKEN, 24, 4, GL_POINT_TOKEN, 16, 12,
                    GL_POINT_TOKEN, 24, 12);
    begin_feedback(GL_2D);
    glEvalMesh2(GL_LINE, 0, 1, 0, 1);
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 8, 4, 16, 4, GL_LINE_RESET_TOKEN, 8, 12, 16, 12,
                    GL_LINE_RESET_TOKEN, 8, 4, 8, 12, GL_LINE_RESET_TOKEN, 16, 4, 16, 12);
}

TEST(a_filled_mesh_covers_its_patch_once)
{
    open_plane();
    glMapGrid2f(5, 0, 1, 3, 0, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3ub(0, 0, 1);
    glEvalMesh2(GL_FILL, 0, 5, 0, 3);
    Picture picture = read_picture();
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            ck_assert_uint_eq(picture.pixels[y][x] & 0xff, x >= 8 && x < 24 && y >= 4 && y < 12);
}

TEST_LOOP(automatic_normals_are_unit_cross_products, 2)
{
    open_rgba();
    /* The plane z = -3x/4, whose normal is (0.6, 0, 0.8), and the same with unequal weights. */
    const float w = iteration ? 3 : 1;
    glMap2f(iteration ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3, 0, 1, 4, 2, 0, 1, 8, 2,
            FLOATS(0, 0, 0, 1, 0.4f * w, 0, -0.3f * w, w, 0, 0.5, 0, 1, 0.4, 0.5, -0.3, 1));
    glEnable(iteration ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    begin_feedback(GL_3D_COLOR);
    glBegin(GL_POINTS);
    glEvalCoord2f(0.3f, 0.6f);
    glEnd();
    ck_assert_int_eq(end_feedback(), 8);
    EXPECT_FLOATS(fed_back + 4, 0.2 * 0.2 + 0.8 * 0.8);
}

TEST(maps_read_back_packed)
{
    open_plane();
    GLfloat values[12];
    glGetMapfv(GL_MAP2_VERTEX_3, GL_COEFF, values);
    EXPECT_FLOATS(values, 8, 4, 0.5, 8, 12, 0.5, 24, 4, 0.5, 24, 12, 0.5);
    glGetMapfv(GL_MAP2_VERTEX_3, GL_ORDER, values);
    EXPECT_FLOATS(values, 2, 2);
    glGetMapfv(GL_MAP1_NORMAL, GL_COEFF, values);
    EXPECT_FLOATS(values, 0, 0, 1);
    glGetMapfv(GL_MAP1_VERTEX_4, GL_DOMAIN, values);
    EXPECT_FLOATS(values, 0, 1, 1);
}
