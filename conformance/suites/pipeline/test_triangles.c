/* Coverage, interpolation and clipping, against arithmetic done here. */
#include "canvas.h"

#include <string.h>

static Pixels actual, expected;

/* Positions are in 256ths of a pixel. A centre on a left or a bottom edge is inside. */
static bool covers(int64_t corners[3][2], int x, int y)
{
    int64_t area = (corners[1][0] - corners[0][0]) * (corners[2][1] - corners[0][1]) -
                   (corners[2][0] - corners[0][0]) * (corners[1][1] - corners[0][1]);
    int64_t sign = area > 0 ? 1 : -1;
    for (int i = 0; i < 3; i++) {
        int64_t dx = sign * (corners[(i + 1) % 3][0] - corners[i][0]);
        int64_t dy = sign * (corners[(i + 1) % 3][1] - corners[i][1]);
        int64_t side = dx * (y * 256 + 128 - corners[i][1]) - dy * (x * 256 + 128 - corners[i][0]);
        if (side < 0 || (side == 0 && !(dy < 0 || (dy == 0 && dx > 0))))
            return false;
    }
    return area != 0;
}

TEST_LOOP(triangles_of_every_size_follow_the_fill_rule, 10)
{
    static const int reaches[] = {2, 9, 40, 300, 3000};
    int reach = reaches[iteration / 2] * 256, grid = iteration % 2 ? 128 : 1;
    uint32_t seed = iteration;
    open_canvas(0);
    count_fragments();
    glBegin(GL_TRIANGLES);
    for (int triangle = 0; triangle < 60; triangle++) {
        int64_t centre[2] = {random_bits(&seed) % (WIDTH * 256),
                             random_bits(&seed) % (HEIGHT * 256)};
        int64_t corners[3][2];
        for (int i = 0; i < 3; i++) {
            for (int axis = 0; axis < 2; axis++)
                corners[i][axis] =
                    (centre[axis] + random_bits(&seed) % (2 * reach) - reach) / grid * grid;
            glVertex2f((float)corners[i][0] / 256, (float)corners[i][1] / 256);
        }
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++)
                expected.at[y][x][0] += covers(corners, x, y);
    }
    glEnd();
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "fragment count");
}

/* A jittered grid that fills the view. The coarse ones reach past the guard band and behind the
 * eye. */
TEST_LOOP(a_mesh_covers_each_pixel_once, 16)
{
    enum { MOST_CELLS = 150 };
    static float points[MOST_CELLS + 1][MOST_CELLS + 1][3];
    static const int cell_counts[] = {MOST_CELLS, 31, 7, 3};
    static const float extents[] = {4, 6, 80, 3000};
    int cells = cell_counts[iteration % 4], samples = iteration / 4 == 3 ? 4 : 0;
    uint32_t seed = iteration;
    open_canvas(samples);
    count_fragments();
    glColor3ub(40, 0, 0);
    glLoadIdentity();
    glFrustum(-0.05, 0.05, -0.05, 0.05, 0.1, 100);
    glTranslatef(0, 0, -3);
    glRotatef(random_between(&seed, 10, 35), 1, random_between(&seed, -0.3f, 0.3f), 0);
    for (int i = 0; i <= cells; i++)
        for (int j = 0; j <= cells; j++)
            for (int axis = 0; axis < 2; axis++) {
                float step = (float)(axis ? i : j) + random_between(&seed, -0.15f, 0.15f);
                points[i][j][axis] = (2 * step / (float)cells - 1) * extents[iteration % 4];
            }
    for (int i = 0; i < cells; i++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int k = 0; k < 2 * (cells + 1); k++)
            glVertex3fv(points[i + k % 2][k / 2]);
        glEnd();
    }
    take_pixels(&actual);
    memset(&expected, 0, sizeof expected);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        expected.at[i / WIDTH][i % WIDTH][0] = 40;
    expect_same_pixels(&expected, &actual, "coverage");
}

/* The floor y = -1, from z = `near` to z = -9, whose red is 255 * (1 - z) / 10. */
static void draw_floor(float near)
{
    glLoadIdentity();
    glFrustum(-0.5, 0.5, -0.5, 0.5, 0.5, 20);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        float z = i < 2 ? near : -9;
        glColor3f((1 - z) / 10, 0, 0);
        glVertex3f(i == 0 || i == 3 ? -12 : 12, -1, z);
    }
    glEnd();
}

/* Once wholly in front of the eye, and once clipped by the near plane. */
TEST_LOOP(colour_is_perspective_correct, 2)
{
    open_canvas(0);
    draw_floor(iteration ? 1 : -0.75f);
    take_pixels(&actual);
    for (int y = 0; y < HEIGHT; y++) {
        double z = 1 / ((y + 0.5) / HEIGHT * 2 - 1), red = z < 0 && z > -9 ? 25.5 * (1 - z) : 0;
        for (int x = 0; x < WIDTH; x++)
            if (fabs(actual.at[y][x][0] - red) > 0.6)
                ck_abort_msg("pixel (%d, %d) has red %d, not %.1f", x, y, actual.at[y][x][0], red);
    }
}

/* A cut edge is snapped afresh, so a pixel whose centre is within 1/256 of it may change. */
TEST_LOOP(clipping_does_not_move_what_stays_visible, 20)
{
    enum { CUT = 300 };
    uint32_t seed = iteration;
    open_canvas(0);
    glNewList(1, GL_COMPILE);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        float w = random_between(&seed, 0.5f, 3), y = random_between(&seed, 0, HEIGHT);
        float x = i == 0 ? random_between(&seed, CUT, WIDTH) : random_between(&seed, 0, CUT);
        glColor3f(random_between(&seed, 0.1f, 1), 1, 0);
        glVertex4f(x * w, y * w, 0, w);
    }
    glEnd();
    glEndList();
    glCallList(1);
    take_pixels(&expected);
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){-1, 0, 0, CUT});
    glEnable(GL_CLIP_PLANE0);
    glCallList(1);
    take_pixels(&actual);
    int moved = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            const GLubyte *before = expected.at[y][x], *after = actual.at[y][x];
            if (x >= CUT ? after[1] != 0 : before[1] && after[1] && abs(before[0] - after[0]) > 1)
                ck_abort_msg("pixel (%d, %d) went from red %d to %d", x, y, before[0], after[0]);
            moved += x < CUT && before[1] != after[1];
        }
    ck_assert_int_le(moved, 2 * WIDTH / 256);
}

TEST_LOOP(the_nearest_of_many_large_polygons_shows, 6)
{
    static float nearest[HEIGHT][WIDTH];
    uint32_t seed = iteration;
    open_canvas(0);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(iteration % 2 ? GL_LEQUAL : GL_LESS);
    for (int n = 1; n <= 40; n++) {
        int left = (int)(random_bits(&seed) % WIDTH) - 150,
            bottom = (int)(random_bits(&seed) % HEIGHT) - 50;
        float z = (float)(random_bits(&seed) % 8 + 1) / 16; /* few values, for ties */
        glColor3ub(n, 0, 0);
        glBegin(GL_QUADS);
        for (int i = 0; i < 4; i++)
            glVertex3f((float)(left + ((i + 1) & 2) * 150), (float)(bottom + (i & 2) * 50), z);
        glEnd();
        for (int y = bottom < 0 ? 0 : bottom; y < bottom + 100 && y < HEIGHT; y++)
            for (int x = left < 0 ? 0 : left; x < left + 300 && x < WIDTH; x++)
                if (z > nearest[y][x] || (z == nearest[y][x] && iteration % 2)) {
                    nearest[y][x] = z;
                    expected.at[y][x][0] = n;
                }
    }
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "visible polygon");
}

TEST(smooth_polygons_add_up_to_their_area)
{
    open_canvas(0);
    glEnable(GL_POLYGON_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glRectf(10.25f, 10.5f, 30, 20);
    take_pixels(&actual);
    ck_assert_int_eq(actual.at[15][10][0], 191);
    ck_assert_int_eq(actual.at[10][20][0], 128);
    ck_assert_int_eq(actual.at[15][30][0], 0);
    for (int x = 11; x < 30; x++) /* across the diagonal, which must not show */
        ck_assert_int_eq(actual.at[15][x][0], 255);
}
