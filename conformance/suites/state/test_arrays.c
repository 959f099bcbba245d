/* Vertex arrays, buffer objects and occlusion queries. */
#include "fixture.h"

static const GLshort points[] = {2, 3, 4, 5, 6, 7};

static void open_buffers(void)
{
    open_rgba();
    use_window_coordinates();
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof points, points, GL_STATIC_DRAW);
    glVertexPointer(2, GL_SHORT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, 4, "\2\1\0\xff", GL_STREAM_DRAW);
}

TEST(multiple_draws_run_in_order)
{
    open_buffers();
    begin_feedback(GL_2D);
    glMultiDrawArrays(GL_POINTS, (const GLint[]){2, 0, 0}, (const GLsizei[]){1, 0, 1}, 3);
    glMultiDrawElements(GL_POINTS, (const GLsizei[]){1, 1}, GL_UNSIGNED_BYTE,
                        (const void *[]){(void *)1, NULL}, 2);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 6, 7, GL_POINT_TOKEN, 2, 3, GL_POINT_TOKEN, 4, 5,
                    GL_POINT_TOKEN, 6, 7);
}

TEST_LOOP(nothing_is_read_outside_a_buffer_object, 2)
{
    open_buffers();
    begin_feedback(GL_2D);
    if (iteration)
        glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 1, INT32_MAX);
    glDrawElements(GL_POINTS, 4, GL_UNSIGNED_BYTE, NULL);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, NULL);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, points);
    glBegin(GL_POINTS);
    glArrayElement(3);
    glArrayElement(2);
    glEnd();
    if (iteration)
        glEndList();
    glCallList(1);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 6, 7);
}

TEST(arrays_that_point_nowhere_are_left_out)
{
    open_buffers();
    glEnableClientState(GL_COLOR_ARRAY);
    begin_feedback(GL_2D);
    glDrawArrays(GL_POINTS, 0, 1);
    glVertexPointer(2, GL_SHORT, 0, (void *)4);
    glDeleteBuffers(1, (const GLuint[]){1});
    glDrawArrays(GL_POINTS, 0, 1);
    glVertexPointer(2, GL_SHORT, 0, (void *)4);
    glDrawArrays(GL_POINTS, 0, 1);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 2, 3);
    EXPECT_STATE(GL_COLOR_ARRAY, 1);
    EXPECT_STATE(GL_VERTEX_ARRAY_BUFFER_BINDING, 0);
}

TEST(a_mapped_buffer_is_the_programs_alone)
{
    open_buffers();
    GLshort *mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE), copy[2];
    mapped[2] = mapped[0] + 7;
    EXPECT_ERROR(GL_INVALID_OPERATION, glDrawArrays(GL_POINTS, 0, 1));
    EXPECT_ERROR(GL_INVALID_OPERATION, glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY));
    EXPECT_ERROR(GL_INVALID_OPERATION, glBufferSubData(GL_ARRAY_BUFFER, 0, 2, points));
    ck_assert(glUnmapBuffer(GL_ARRAY_BUFFER));
    EXPECT_ERROR(GL_INVALID_OPERATION, glUnmapBuffer(GL_ARRAY_BUFFER));
    EXPECT_ERROR(GL_INVALID_VALUE, glBufferSubData(GL_ARRAY_BUFFER, 10, 4, points));
    glBufferSubData(GL_ARRAY_BUFFER, 6, 2, points);
    glGetBufferSubData(GL_ARRAY_BUFFER, 4, sizeof copy, copy);
    ck_assert(copy[0] == 9 && copy[1] == 2);
}

TEST(interleaved_arrays_follow_table_2_5)
{
    static const struct {
        GLfloat texcoord[2];
        GLubyte color[4];
        GLfloat position[3];
    } vertices[2] = {[1] = {{3, 4}, {255, 0, 51, 102}, {5, 6, 0.5f}}};
    open_rgba();
    use_window_coordinates();
    glEnableClientState(GL_NORMAL_ARRAY);
    glEnableClientState(GL_FOG_COORD_ARRAY);
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, vertices);
    EXPECT_STATE(GL_NORMAL_ARRAY, 0);
    EXPECT_STATE(GL_FOG_COORD_ARRAY, 0);
    EXPECT_STATE(GL_COLOR_ARRAY_STRIDE, 24);
    begin_feedback(GL_3D_COLOR_TEXTURE);
    glDrawArrays(GL_POINTS, 1, 1);
    EXPECT_FEEDBACK(GL_POINT_TOKEN, 5, 6, 0.5, 1, 0, 0.2, 0.4, 3, 4, 0, 1);
}

static GLuint count_samples(GLuint query, int width, int height)
{
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glRecti(0, 0, width, height);
    glEndQuery(GL_SAMPLES_PASSED);
    glRecti(20, 20, 30, 30);
    GLuint samples;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    return samples;
}

TEST(a_query_counts_only_its_own_samples)
{
    open_rgba();
    use_window_coordinates();
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    GLuint query;
    glGenQueries(1, &query);
    ck_assert(!glIsQuery(query));
    ck_assert_uint_eq(count_samples(query, 4, 5), 20);
    ck_assert_uint_eq(count_samples(query, 6, 6), 16);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glRecti(0, 0, 8, 8);
    glDeleteQueries(1, &query);
    ck_assert_uint_eq(count_samples(query, 9, 9), 17);
}

TEST(a_buffer_may_be_redefined_from_its_own_mapping)
{
    open_buffers();
    GLshort kept[2];
    glBufferData(GL_ARRAY_BUFFER, sizeof kept, glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY),
                 GL_STATIC_DRAW);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof kept, kept);
    ck_assert_mem_eq(kept, points, sizeof kept);
}
