/* The depth test and polygon offset. */
#include "scene.h"

#define TOPIC "depth"

static void rectangle_at(int left, int bottom, int right, int top, float z)
{
    glPushMatrix();
    glTranslatef(0, 0, z);
    glRecti(left, bottom, right, top);
    glPopMatrix();
}

/* A row for each function; in it, bars that are farther than, level with and nearer than a wall. */
SCENE(functions)
{
    glEnable(GL_DEPTH_TEST);
    for (int row = 0; row < 8; row++) {
        glDepthFunc(GL_ALWAYS);
        glColor3ub(60, 60, 60);
        rectangle_at(0, 16 * row, SIZE, 16 * row + 15, 0.25f);
        glDepthFunc(GL_NEVER + row);
        for (int i = 0; i < 3; i++) {
            use_colour(i);
            rectangle_at(5 + 40 * i, 16 * row + 2, 41 + 40 * i, 16 * row + 13, 0.25f * i);
        }
    }
}

static void crossing_triangles(void)
{
    static const GLfloat corners[9][3] = {
        {5, 10, -0.8f}, {123, 22, 0.7f},   {9, 60, -0.7f}, {120, 5, -0.6f},  {70, 124, 0.8f},
        {75, 8, -0.5f}, {100, 120, -0.7f}, {12, 4, 0.6f},  {50, 122, -0.9f},
    };
    glEnable(GL_DEPTH_TEST);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < COUNT(corners); i++) {
        use_colour(i / 3);
        glVertex3fv(corners[i]);
    }
    glEnd();
}

SCENE(cyclic_overlap)
{
    crossing_triangles();
}

SCENE(reversed)
{
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDepthFunc(GL_GREATER);
    crossing_triangles();
}

SCENE(cleared_half_way)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(21, 13, 70, 50);
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
    crossing_triangles();
}

SCENE(mask)
{
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 6; i++) {
        glDepthMask(i % 2 == 0);
        use_colour(i);
        rectangle_at(6 + 14 * i, 6 + 12 * i, 50 + 14 * i, 60 + 12 * i, 0.5f - 0.2f * i);
    }
}

SCENE(disabled_test_writes_nothing)
{
    use_colour(7);
    rectangle_at(20, 20, 108, 108, 0.95f);
    crossing_triangles();
}

SCENE(range)
{
    glEnable(GL_DEPTH_TEST);
    use_colour(7);
    rectangle_at(0, 54, SIZE, 74, 0);
    static const double ranges[4][2] = {{0, 1}, {1, 0}, {0, 0.4}, {0.45, 1}};
    for (int i = 0; i < 4; i++) {
        glDepthRange(ranges[i][0], ranges[i][1]);
        use_colour(i);
        rectangle_at(4 + 31 * i, 20, 30 + 31 * i, 108, 0.5f);
    }
}

SCENE(interpenetrating_cubes)
{
    view_object();
    glEnable(GL_DEPTH_TEST);
    glScalef(0.55f, 0.55f, 0.55f);
    for (int i = 0; i < 3; i++) {
        colour_cube();
        glRotatef(40, 1, 2, 3);
    }
}

/* The same vertices give the same depths, whatever else has changed. */
SCENE(second_pass_is_equal)
{
    view_object();
    glEnable(GL_DEPTH_TEST);
    glColorMask(0, 0, 0, 0);
    glutSolidTorus(0.3, 0.7, 10, 14);
    glColorMask(1, 1, 1, 1);
    glDepthFunc(GL_EQUAL);
    light_on();
    glutSolidTorus(0.3, 0.7, 10, 14);
}

SCENE(read_back)
{
    static GLfloat depths[SIZE * SIZE];
    crossing_triangles();
    glDisable(GL_DEPTH_TEST);
    glReadPixels(0, 0, SIZE, SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    glWindowPos2i(0, 0);
    glDrawPixels(SIZE, SIZE, GL_LUMINANCE, GL_FLOAT, depths);
}

SCENE(occlusion_query)
{
    GLuint query, samples;
    glEnable(GL_DEPTH_TEST);
    use_colour(2);
    rectangle_at(0, 64, 64, SIZE, 0.5f);
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    use_colour(3);
    rectangle_at(57, 80, 77, 87, 0);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    glDeleteQueries(1, &query);
    glRecti(0, 10, (int)samples, 20);
}

/* A square of side 32 whose depth rises by `slope` for each pixel to the right. */
static void ramp(float z, float slope)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++)
        glVertex3f(i & 1 ? 31 : 1, i & 2 ? 31 : 1, z - 2 * slope * (i & 1 ? 15 : -15));
    glEnd();
}

/* The factor moves the line where a ramp meets a wall by that many pixels. */
SCENE(offset_factor)
{
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 16; i++) {
        enter_cell(i, 4);
        use_colour(2);
        ramp(0, 0);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(i - 8, 0);
        use_colour(3);
        ramp(0, (i & 1 ? 1 : -1) / 64.0f);
        glDisable(GL_POLYGON_OFFSET_FILL);
    }
}

/* One unit must be enough to part two level polygons, either way. */
SCENE(offset_units)
{
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 16; i++) {
        int row = i / 4;
        enter_cell(i, 4);
        glDepthFunc(i & 2 ? GL_LEQUAL : GL_LESS);
        use_colour(2);
        ramp(0.9f - 0.3f * row, 0);
        glEnable(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(0, i & 1 ? 1 : -1);
        use_colour(3);
        ramp(0.9f - 0.3f * row, 0);
        glDisable(GL_POLYGON_OFFSET_FILL);
    }
}

SCENE(offset_decal)
{
    view_frustum(1, 40);
    glEnable(GL_DEPTH_TEST);
    glRotatef(25, 1, 0, 0.2f);
    use_colour(1);
    floor_strip(1);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(-1, -2);
    rgb_triangle(FLOATS(-0.9f, -1, -1.4f), FLOATS(1.2f, -1, -1.9f), FLOATS(0.1f, -1, -9));
}

SCENE(offset_hidden_lines)
{
    view_object();
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(2, 2);
    glColor3ub(40, 40, 90);
    glutSolidIcosahedron();
    use_colour(7);
    glutWireIcosahedron();
}

/* A column for each polygon mode and a row for each of their switches, behind a wall. */
static void modes_and_switches(int cell_step)
{
    static const GLenum modes[] = {GL_POINT, GL_LINE, GL_FILL};
    static const GLenum switches[] = {GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE,
                                      GL_POLYGON_OFFSET_FILL};
    glEnable(GL_DEPTH_TEST);
    use_colour(2);
    rectangle_at(0, 0, SIZE, SIZE, 0.5f);
    glPolygonOffset(-40, 0);
    glPointSize(5);
    use_colour(3);
    for (int i = 0; i < 9; i += cell_step) {
        enter_cell(i, 3);
        glPolygonMode(GL_FRONT_AND_BACK, modes[i % 3]);
        glEnable(switches[i / 3]);
        glBegin(GL_POLYGON);
        for (int corner = 0; corner < 4; corner++)
            glVertex3f(corner % 3 ? 35.5f : 5.5f, corner < 2 ? 5.5f : 35.5f, corner % 3 ? 0.4f : 0);
        glEnd();
        glDisable(switches[i / 3]);
    }
}

static void matching_switches(void)
{
    modes_and_switches(4);
}

/* Only the diagonal comes through the wall. llvmpipe offsets a filled polygon under any switch. */
SCENE(offset_for_each_mode, .equivalent = matching_switches)
{
    modes_and_switches(1);
}
