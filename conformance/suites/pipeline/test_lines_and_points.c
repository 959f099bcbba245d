/* Sections 3.3 and 3.4 of the specification. */
#include "canvas.h"

static Pixels actual, expected;

static bool is_in_diamond(double x, double y, int column, int row)
{
    return fabs(x - column - 0.5) + fabs(y - row - 0.5) < 0.5;
}

/* The distance to the centre is least at an end, or where the line passes level with the centre. */
static bool exits_diamond(const double *from, const double *to, int column, int row)
{
    double dx = to[0] - from[0], dy = to[1] - from[1];
    double candidates[] = {0, (column + 0.5 - from[0]) / dx, (row + 0.5 - from[1]) / dy};
    bool enters = false;
    for (int i = 0; i < 3; i++)
        enters |=
            candidates[i] >= 0 && candidates[i] <= 1 &&
            is_in_diamond(from[0] + candidates[i] * dx, from[1] + candidates[i] * dy, column, row);
    return enters && !is_in_diamond(to[0], to[1], column, row);
}

/* Odd and even numbers of 256ths keep the ends off the diamonds' edges. */
TEST_LOOP(lines_follow_the_diamond_exit_rule, 4)
{
    uint32_t seed = iteration;
    int reach = iteration % 2 ? 5 : 120;
    open_canvas(0);
    count_fragments();
    glBegin(GL_LINES);
    for (int line = 0; line < 40; line++) {
        double ends[2][2], left = line * 9;
        for (int i = 0; i < 2; i++) {
            ends[i][0] = left + 2 + (random_bits(&seed) % (reach * 256) | 1) / 256.0;
            ends[i][1] = 2 + (random_bits(&seed) % (reach * 256) & ~1u) / 256.0;
            glVertex2dv(ends[i]);
        }
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++)
                expected.at[y][x][0] += exits_diamond(ends[0], ends[1], x, y);
    }
    glEnd();
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "fragment count");
}

/* An odd size centres on the pixel (floor x, floor y), an even one on (floor(x + 1/2), ...). */
TEST_LOOP(points_on_ties_go_up_and_right, 8)
{
    int size = iteration / 2 + 1;
    open_canvas(0);
    count_fragments();
    glPointSize((float)size + (iteration % 2 ? 0.5f : 0)); /* Mesa rounds a half down */
    glBegin(GL_POINTS);
    for (int quarter = 0; quarter < 4; quarter++) {
        double x = 10 + 10 * quarter + quarter / 4.0, y = 32 + quarter / 4.0;
        double rounding = size % 2 ? 0 : 0.5;
        int left = (int)floor(x + rounding) - size / 2,
            bottom = (int)floor(y + rounding) - size / 2;
        glVertex2d(x, y);
        for (int i = 0; i < size * size; i++)
            expected.at[bottom + i / size][left + i % size][0] = 1;
    }
    glEnd();
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "fragment count");
}

/* Far more vertices than one draw takes, each a pixel from the last. */
TEST(the_stipple_runs_on_through_a_long_strip)
{
    enum { PATTERN = 0x1c47, REPEAT = 3, ROWS = 20 };
    open_canvas(0);
    count_fragments();
    glLineStipple(REPEAT, PATTERN);
    glEnable(GL_LINE_STIPPLE);
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i <= ROWS * WIDTH; i++) {
        int y = i / WIDTH, x = y % 2 ? WIDTH - 1 - i % WIDTH : i % WIDTH;
        glVertex2f((float)x + 0.5f, (float)y + 0.5f);
        expected.at[y][x][0] = y < ROWS && PATTERN >> i / REPEAT % 16 & 1;
    }
    glEnd();
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "stipple");
}

static void outline_polygon(const float (*corners)[2], int count)
{
    glBegin(GL_POLYGON);
    for (int i = 0; i < count; i++)
        glVertex2fv(corners[i]);
    glEnd();
}

/* Section 3.5.4: each polygon starts the pattern again, so what came before it cannot matter. The
 * second one's first triangle is out of view, culled, or drawn as points because it faces away. */
TEST_LOOP(an_outline_restarts_the_stipple_though_its_first_triangle_is_dropped, 3)
{
    const float before[3][2] = {{300.5f, 10.5f}, {325.5f, 10.5f}, {300.5f, 30.5f}};
    const float after[2][5][2] = {
        {{-20, 100.5f}, {-30, 60}, {-20, 10.5f}, {100.5f, 10.5f}, {100.5f, 100.5f}},
        {{20.5f, 100.5f}, {30.5f, 60.5f}, {20.5f, 10.5f}, {100.5f, 10.5f}, {100.5f, 100.5f}}};
    open_canvas(0);
    count_fragments();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    if (iteration == 1)
        glEnable(GL_CULL_FACE);
    if (iteration == 2)
        glPolygonMode(GL_BACK, GL_POINT);
    glLineStipple(3, 0x1c47);
    glEnable(GL_LINE_STIPPLE);
    outline_polygon(after[iteration > 0], 5);
    glFinish();
    outline_polygon(before, 3);
    take_pixels(&expected);
    ck_assert_int_eq(expected.at[10][300][0], 1);

    glNewList(1, GL_COMPILE);
    outline_polygon(before, 3);
    outline_polygon(after[iteration > 0], 5);
    glEndList();
    glCallList(1);
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "from a list");
    outline_polygon(before, 3);
    outline_polygon(after[iteration > 0], 5);
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, "immediate");
}

TEST(a_smooth_line_covers_its_rectangle)
{
    open_canvas(0);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glLineWidth(2);
    glBegin(GL_LINES);
    glVertex2f(10, 20.25f);
    glVertex2f(40, 20.25f);
    glEnd();
    take_pixels(&actual);
    const int reds[] = {0, 191, 255, 64, 0};
    for (int i = 0; i < 5; i++)
        ck_assert_int_eq(actual.at[18 + i][25][0], reds[i]);
    ck_assert_int_eq(actual.at[20][9][0], 0);
    ck_assert_int_eq(actual.at[20][40][0], 0);
}

/* A 3-4-5 line of 200 pixels has 160 columns. Its dashes are 8 pixels long, and so are the gaps. */
TEST_LOOP(a_smooth_or_multisampled_lines_stipple_is_measured_along_it, 2)
{
    open_canvas(4 * iteration);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x00ff);
    glLineWidth(3);
    glBegin(GL_LINE_STRIP);
    glVertex2f(10, 4);
    glVertex2f(90, 64);
    glVertex2f(170, 124);
    glEnd();
    take_pixels(&actual);
    for (int along = 4; along < 200; along += 8)
        ck_assert_int_eq(actual.at[4 + along * 3 / 5][10 + along * 4 / 5][0] > 0, along % 16 < 8);
}
