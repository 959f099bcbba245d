/* How drawing is cut into draws and batches must not show. */
#include "canvas.h"

#include <string.h>
#include <sys/resource.h>

enum { COUNT = 15000, SPREAD = 7 };

typedef struct {
    float position[2];
    GLubyte color[4];
} Vertex;

static Vertex vertices[COUNT], scattered[COUNT * SPREAD];
static GLuint indices[COUNT];
static Pixels actual, expected;

static void send(const int *numbers, int count, GLenum mode)
{
    glBegin(mode);
    for (int i = 0; i < count; i++) {
        const Vertex *vertex = &vertices[numbers ? numbers[i] : i];
        glColor4ubv(vertex->color);
        glVertex2fv(vertex->position);
    }
    glEnd();
}

#define SEND(mode, ...)                                                                            \
    send((const int[]){__VA_ARGS__}, sizeof((const int[]){__VA_ARGS__}) / sizeof(int), mode)

/* Section 2.6.1, one piece at a time, each ending with the vertex of table 2.12. */
static void send_in_pieces(GLenum mode, int count)
{
    for (int i = 0; i < count; i++) {
        if (mode == GL_POINTS)
            SEND(mode, i);
        else if (mode == GL_LINES ? i % 2 : mode <= GL_LINE_STRIP && i >= 1)
            SEND(GL_LINES, i - 1, i);
        else if (mode == GL_TRIANGLES && i % 3 == 2)
            SEND(mode, i - 2, i - 1, i);
        else if (mode == GL_TRIANGLE_STRIP && i >= 2)
            SEND(GL_TRIANGLES, i - 2 + i % 2, i - 1 - i % 2, i);
        else if (mode >= GL_QUADS && mode != GL_POLYGON && i >= 3 &&
                 i % (mode == GL_QUADS ? 4 : 2) == (mode == GL_QUADS ? 3 : 1))
            SEND(mode, i - 3, i - 2, i - 1, i);
        else if ((mode == GL_TRIANGLE_FAN || mode == GL_POLYGON) && i >= 2)
            SEND(mode, 0, i - 1, i);
    }
    if (mode == GL_LINE_LOOP)
        SEND(GL_LINES, count - 1, 0);
}

static void point_arrays_at(const Vertex *array)
{
    glVertexPointer(2, GL_FLOAT, sizeof *array, array->position);
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *array, array->color);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
}

static void expect_same_picture(const char *what)
{
    take_pixels(&actual);
    expect_same_pixels(&expected, &actual, what);
}

/* With exclusive or, a piece that is lost or drawn twice shows however much covers it. */
TEST_LOOP(a_long_primitive_equals_its_pieces, 20)
{
    GLenum mode = iteration % 10;
    int count = iteration < 10 ? COUNT : 1001;
    uint32_t seed = iteration;
    for (int i = 0; i < count; i++) {
        vertices[i].position[0] = (float)i * 60 / (float)count + random_between(&seed, 100, 108);
        vertices[i].position[1] = random_between(&seed, 28, 36);
        uint32_t color = random_bits(&seed);
        memcpy(vertices[i].color, &color, sizeof color);
        indices[i] = (GLuint)i * 7919 % COUNT * SPREAD;
        scattered[indices[i]] = vertices[i];
    }
    open_canvas(0);
    glShadeModel(GL_FLAT);
    glLogicOp(GL_XOR);
    glEnable(GL_COLOR_LOGIC_OP);
    glEnable(GL_CULL_FACE);
    send_in_pieces(mode, count);
    take_pixels(&expected);
    ck_assert(memcmp(&expected.at[32][100], &expected.at[0][100], sizeof(GLubyte[60][4])) != 0);

    send(NULL, count, mode);
    expect_same_picture("immediate mode");
    glNewList(1, GL_COMPILE);
    send(NULL, count, mode);
    glEndList();
    glCallList(1);
    glDeleteLists(1, 1);
    expect_same_picture("a display list");
    point_arrays_at(scattered);
    glDrawElements(mode, count, GL_UNSIGNED_INT, indices);
    memset(scattered, 0, sizeof scattered);
    expect_same_picture("scattered elements");
    point_arrays_at(vertices);
    glDrawArrays(mode, 0, count);
    memset(vertices, 0, sizeof vertices);
    expect_same_picture("arrays");
}

static long peak_megabytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

static void draw_endless_strip(int triangles)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < triangles; i++) {
        glColor3ub(i, 0, 255);
        glVertex2i(i / 2 % 2 * 2 + 7, i % 2 * 2 + 7);
    }
    glEnd();
}

/* Kept whole, the longer strip would take 64 MB as vertices and 300 MB as triangles. */
TEST(endless_geometry_runs_in_bounded_memory)
{
    open_canvas(0);
    draw_endless_strip(200000);
    long before = peak_megabytes();
    draw_endless_strip(2000000);
    take_pixels(&actual);
    ck_assert_int_eq(actual.at[8][8][2], 255);
    ck_assert_int_lt(peak_megabytes() - before, 32);
}

TEST(a_texture_may_change_after_the_draw_that_uses_it)
{
    open_canvas(0);
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    for (int i = 0; i < 4; i++) {
        const GLubyte texel[4] = {50 * (i + 1)};
        if (i % 2)
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        else
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
        glRecti(i, 0, i + 1, 1);
    }
    take_pixels(&actual);
    for (int i = 0; i < 4; i++)
        ck_assert_int_eq(actual.at[0][i][0], 50 * (i + 1));
}
