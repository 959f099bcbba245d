/* The rules of display lists (section 5.4). */
#include "fixture.h"

#include <pthread.h>

#define COMPILE(name, ...) (glNewList(name, GL_COMPILE), __VA_ARGS__, glEndList())

TEST(compiling_changes_nothing_and_calling_does)
{
    open_rgba();
    glNewList(1, GL_COMPILE);
    glColor3f(0, 1, 0);
    glLineWidth(3);
    glRectf(-1, -1, 1, 1);
    EXPECT_STATE(GL_LIST_INDEX, 1);
    EXPECT_STATE(GL_LIST_MODE, GL_COMPILE);
    glEndList();
    EXPECT_STATE(GL_CURRENT_COLOR, 1, 1, 1, 1);
    EXPECT_STATE(GL_LINE_WIDTH, 1);
    ck_assert_uint_eq(pixel_at(3, 3), 0);
    glCallList(1);
    EXPECT_STATE(GL_CURRENT_COLOR, 0, 1, 0, 1);
    EXPECT_STATE(GL_LINE_WIDTH, 3);
    ck_assert_uint_eq(pixel_at(3, 3), 0x00ff00);
}

TEST(some_commands_are_carried_out_at_once)
{
    open_rgba();
    glNewList(1, GL_COMPILE);
    glEnableClientState(GL_COLOR_ARRAY);
    glPixelStorei(GL_PACK_ALIGNMENT, 2);
    glBindBuffer(GL_ARRAY_BUFFER, 4);
    glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_FLOAT, NULL);
    ck_assert(glIsList(glGenLists(2) + 1));
    glEndList();
    GLint width;
    glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
    ck_assert_int_eq(width, 8);
    EXPECT_STATE(GL_PACK_ALIGNMENT, 2);
    EXPECT_STATE(GL_ARRAY_BUFFER_BINDING, 4);
    EXPECT_STATE(GL_COLOR_ARRAY, 1);
    glDisableClientState(GL_COLOR_ARRAY);
    glCallList(1);
    EXPECT_STATE(GL_COLOR_ARRAY, 0);
}

#define EXPECT_ERROR_WHEN_CALLED(error, ...)                                                       \
    (EXPECT_ERROR(GL_NO_ERROR, COMPILE(1, __VA_ARGS__)), glCallList(1),                            \
     expect_error(#__VA_ARGS__, error))

TEST(errors_come_when_the_list_runs)
{
    open_rgba();
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_VALUE, glPointSize(-1));
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_ENUM, glLightf(GL_LIGHT0, GL_DIFFUSE, 1));
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_ENUM, glBegin(GL_FILL));
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_VALUE, glDrawArrays(GL_POINTS, 0, -1));
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_ENUM, glCallLists(1, GL_BITMAP, "a"));
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_VALUE, glMap1f(GL_MAP1_INDEX, 0, 1, 1, 0, fed_back));
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_OPERATION, glEnd());
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_OPERATION, glBegin(GL_LINES), glLoadIdentity(), glEnd());
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_OPERATION, glBegin(GL_LINES), glRecti(0, 0, 1, 1), glEnd());
    EXPECT_ERROR_WHEN_CALLED(GL_INVALID_OPERATION, glBegin(GL_LINES), glDrawArrays(GL_LINES, 0, 0),
                             glEnd());
}

static float distance_moved(void)
{
    GLfloat matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    glLoadIdentity();
    return matrix[12];
}

TEST(a_list_that_calls_itself_stops_at_the_nesting_limit)
{
    open_rgba();
    EXPECT_STATE(GL_MAX_LIST_NESTING, 64);
    COMPILE(1, glTranslatef(1, 0, 0), glCallList(1));
    EXPECT_ERROR(GL_NO_ERROR, glCallList(1));
    ck_assert_float_eq(distance_moved(), 64);
    COMPILE(1, glTranslatef(1, 0, 0), glCallLists(1, GL_BYTE, "\1"));
    glCallList(1);
    ck_assert_float_eq(distance_moved(), 64);
}

TEST(a_list_is_replaced_only_at_its_end)
{
    open_rgba();
    COMPILE(1, glTranslatef(5, 0, 0));
    COMPILE(2, glCallList(1));
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glCallList(2);
    glDeleteLists(1, 2);
    glTranslatef(1, 0, 0);
    glEndList();
    ck_assert_float_eq(distance_moved(), 6);
    glCallList(1);
    ck_assert_float_eq(distance_moved(), 1);
}

TEST(offsets_of_every_type_add_to_the_base)
{
    open_rgba();
    COMPILE(8, glTranslatef(1, 0, 0));
    COMPILE(268, glTranslatef(100, 0, 0));
    COMPILE(1, glCallLists(2, GL_SHORT, (const GLshort[]){-2, 258}));
    glListBase(10);
    glCallList(1);
    glCallLists(1, GL_BYTE, "\xfe");
    glCallLists(2, GL_FLOAT, FLOATS(-2, 258));
    glCallLists(1, GL_2_BYTES, "\1\2");
    glCallLists(2, GL_3_BYTES, "\0\1\2\0\1\2");
    glCallLists(1, GL_4_BYTES, "\xff\xff\xff\xfe");
    ck_assert_float_eq(distance_moved(), 504);
}

TEST(arrays_and_control_points_are_read_when_compiled)
{
    open_rgba();
    use_window_coordinates();
    GLfloat points[] = {4, 8, 0, 12, 16, 0};
    glVertexPointer(3, GL_FLOAT, 0, points);
    glEnableClientState(GL_VERTEX_ARRAY);
    COMPILE(1, glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, "\1"),
            glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, points), glEnable(GL_MAP1_VERTEX_3),
            glBegin(GL_POINTS), glArrayElement(0), glEvalCoord1f(0.5f), glEnd());
    memset(points, 0, sizeof points);
    begin_feedback(GL_2D);
    glCallList(1);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 12, 16, GL_POINT_TOKEN, 4, 8, GL_POINT_TOKEN, 8, 12);
}

TEST(a_primitive_may_span_several_lists)
{
    open_rgba();
    use_window_coordinates();
    COMPILE(1, glBegin(GL_TRIANGLES), glVertex2i(2, 2));
    COMPILE(2, glVertex2i(8, 2));
    COMPILE(3, glVertex2i(8, 8), glEnd());
    begin_feedback(GL_2D);
    glCallLists(3, GL_BYTE, "\1\2\3");
    EXPECT_FEEDBACK(GL_POLYGON_TOKEN, 3, 2, 2, 8, 2, 8, 8);
}

TEST(a_whole_primitive_called_inside_another_joins_it)
{
    open_rgba();
    use_window_coordinates();
    glNewList(1, GL_COMPILE);
    glBegin(GL_TRIANGLES);
    for (int i = 1; i <= 15; i++)
        glVertex2i(i, 9);
    glEnd();
    glEndList();
    begin_feedback(GL_2D);
    EXPECT_ERROR(GL_INVALID_OPERATION, glBegin(GL_POINTS), glCallList(1));
    ck_assert_int_eq(end_feedback(), 15 * 3);
    EXPECT_FLOATS(fed_back + 14 * 3, GL_POINT_TOKEN, 15, 9);
}

TEST(a_long_list_keeps_every_primitive)
{
    enum { POINTS = 100000 };
    open_rgba();
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < POINTS; i++) {
        glColor3ub(i >> 16, i >> 8, i);
        glBegin(GL_POINTS);
        glVertex2f(1.0f / SIZE, 1.0f / SIZE);
        glEnd();
    }
    glEndList();
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glCallList(1);
    glEndQuery(GL_SAMPLES_PASSED);
    GLint drawn;
    glGetQueryObjectiv(1, GL_QUERY_RESULT, &drawn);
    ck_assert_int_eq(drawn, POINTS);
    ck_assert_uint_eq(pixel_at(SIZE / 2, SIZE / 2), POINTS - 1);
}

TEST(names_behave_as_a_set)
{
    enum { NAMES = 600 };
    open_rgba();
    bool taken[NAMES] = {0};
    uint32_t seed = 1;
    for (int step = 0; step < 4000; step++) {
        GLuint name = 1 + random_bits(&seed) % (NAMES - 1);
        if (step % 8) {
            glNewList(name, GL_COMPILE);
            glEndList();
            taken[name] = true;
            continue;
        }
        int range = step % 800 ? (int)(random_bits(&seed) % 12) : INT32_MAX;
        glDeleteLists(name, range);
        for (GLuint i = name; i < NAMES && i - name < (GLuint)range; i++)
            taken[i] = false;
        bool agree = true;
        for (GLuint i = 0; i < NAMES; i++)
            agree &= glIsList(i) == taken[i];
        ck_assert(agree);
    }
    COMPILE(UINT32_MAX, glLoadIdentity());
    GLuint first = glGenLists(5);
    for (GLuint i = first; i < first + 5; i++)
        ck_assert(glIsList(i) && (i >= NAMES || !taken[i]));
}

static void *call_shared_list(void *share)
{
    open_context(false, share);
    bool whole = true;
    for (int i = 0; i < 20000; i++) {
        glCallList(1);
        whole &= distance_moved() == 3;
    }
    close_context();
    return whole ? share : NULL;
}

TEST(a_shared_list_may_be_replaced_while_another_thread_calls_it)
{
    ChalkglContext *context = open_rgba();
    pthread_t thread;
    for (int i = 0; i < 3000; i++) {
        COMPILE(1, glTranslatef(i, 0, 0), glRectf(9, 9, 10, 10), glTranslatef(3 - i, 0, 0));
        if (i == 0)
            ck_assert_int_eq(pthread_create(&thread, NULL, call_shared_list, context), 0);
    }
    void *result;
    pthread_join(thread, &result);
    ck_assert_ptr_nonnull(result);
}

TEST(a_list_keeps_its_own_copy_of_a_counted_array)
{
    open_rgba();
    GLfloat color[] = {0, 1, 0, 1};
    glNewList(1, GL_COMPILE);
    glClearBufferfv(GL_COLOR, 0, color);
    glUniform4fv(0, -1, color);
    NO_ERROR(glEndList());
    color[0] = 1;
    glCallList(1);
    ck_assert(glGetError() != GL_NO_ERROR);
    ck_assert_uint_eq(pixel_at(0, 0), 0x00ff00);
}
