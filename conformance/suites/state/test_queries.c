/* Queries other than the count of samples, conditional rendering and fences. */
#include "fixture.h"

static GLuint64 result_of(GLuint query)
{
    GLuint64 result = 77;
    NO_ERROR(glGetQueryObjectui64v(query, GL_QUERY_RESULT, &result));
    return result;
}

static void query_rectangle(GLenum target, GLuint query, int width)
{
    glBeginQuery(target, query);
    glRecti(0, 0, width, 2);
    NO_ERROR(glEndQuery(target));
}

TEST(each_target_counts_its_own_thing)
{
    open_rgba();
    use_window_coordinates();
    query_rectangle(GL_SAMPLES_PASSED, 1, 5);
    query_rectangle(GL_ANY_SAMPLES_PASSED, 2, 5);
    query_rectangle(GL_ANY_SAMPLES_PASSED, 3, 0);
    query_rectangle(GL_PRIMITIVES_GENERATED, 4, 5);
    query_rectangle(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 5, 5);
    const GLuint64 expected[] = {10, 1, 0, 2, 0};
    for (int i = 0; i < COUNT_OF(expected); i++)
        ck_assert_uint_eq(result_of(i + 1), expected[i]);
    BAD_OPERATION(glBeginQuery(GL_TIME_ELAPSED, 1));
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    BAD_OPERATION(glBeginQuery(GL_ANY_SAMPLES_PASSED, 2));
    BAD_OPERATION(glEndQuery(GL_ANY_SAMPLES_PASSED));
}

TEST(elapsed_time_lies_between_two_timestamps)
{
    open_rgba();
    GLuint queries[3];
    glGenQueries(3, queries);
    glQueryCounter(queries[0], GL_TIMESTAMP);
    query_rectangle(GL_TIME_ELAPSED, queries[1], 5);
    glQueryCounter(queries[2], GL_TIMESTAMP);
    GLint64 now;
    glGetInteger64v(GL_TIMESTAMP, &now);
    ck_assert_uint_gt(result_of(queries[1]), 0);
    ck_assert_uint_le(result_of(queries[0]) + result_of(queries[1]), result_of(queries[2]));
    ck_assert_uint_le(result_of(queries[2]), now);
    BAD_OPERATION(glQueryCounter(99, GL_TIMESTAMP));
    BAD_ENUM(glBeginQuery(GL_TIMESTAMP, queries[0]));
}

enum { WAYS_TO_DRAW = 8 };

/* Each whitens the bottom left pixel. */
static void draw_somehow(int way)
{
    static const GLubyte white[4] = {255, 255, 255, 255};
    static const GLfloat point[] = {0.5f, 0.5f};
    glClearColor(1, 1, 1, 1);
    glVertexPointer(2, GL_FLOAT, 0, point);
    glEnableClientState(GL_VERTEX_ARRAY);
    glWindowPos2i(0, 0);
    switch (way) {
    case 0: glClear(GL_COLOR_BUFFER_BIT); break;
    case 1: glDrawArrays(GL_POINTS, 0, 1); break;
    case 2: glBegin(GL_POINTS), glVertex2fv(point), glEnd(); break;
    case 3: glCallList(1); break;
    case 4: glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, white); break;
    case 5: glBitmap(1, 1, 0, 0, 0, 0, white); break;
    case 6: glCopyPixels(9, 9, 1, 1, GL_COLOR); break;
    default: glBlitFramebuffer(9, 9, 10, 10, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    }
}

TEST_LOOP(drawing_depends_on_its_condition, WAYS_TO_DRAW)
{
    open_rgba();
    use_window_coordinates();
    glNewList(1, GL_COMPILE);
    glRecti(0, 0, 1, 1);
    glEndList();
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRecti(9, 9, 10, 10);
    glEndQuery(GL_SAMPLES_PASSED);
    query_rectangle(GL_SAMPLES_PASSED, 2, 0);
    for (GLuint query = 2; query > 0; query--) {
        glBeginConditionalRender(query, GL_QUERY_NO_WAIT);
        draw_somehow(iteration);
        NO_ERROR(glEndConditionalRender());
        ck_assert_uint_eq(pixel_at(0, 0), query == 1 ? 0xffffff : 0);
    }
    BAD_OPERATION(glEndConditionalRender());
    BAD_VALUE(glBeginConditionalRender(3, GL_QUERY_WAIT));
}

TEST_LOOP(a_discarding_rasterizer_draws_nothing, WAYS_TO_DRAW - 1)
{
    open_rgba();
    use_window_coordinates();
    glNewList(1, GL_COMPILE);
    glRecti(0, 0, 1, 1);
    glEndList();
    glRecti(9, 9, 10, 10);
    glEnable(GL_RASTERIZER_DISCARD);
    NO_ERROR(draw_somehow(iteration));
    ck_assert_uint_eq(pixel_at(0, 0), 0);
}

TEST(a_fence_is_shared_and_signalled)
{
    ChalkglContext *first = open_rgba();
    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    open_context(false, first);
    GLint status = 0;
    glGetSynciv(fence, GL_SYNC_STATUS, 1, NULL, &status);
    ck_assert_int_eq(status, GL_SIGNALED);
    ck_assert_int_eq(glClientWaitSync(fence, GL_SYNC_FLUSH_COMMANDS_BIT, 0), GL_ALREADY_SIGNALED);
    BAD_VALUE(glWaitSync(fence, 0, 0));
    NO_ERROR(glDeleteSync(fence), glDeleteSync(NULL));
    ck_assert(!glIsSync(fence) && !glIsSync((GLsync)&status));
    BAD_VALUE(status = glClientWaitSync(fence, 0, 0));
    ck_assert_int_eq(status, GL_WAIT_FAILED);
}

TEST(discarding_spares_what_was_drawn_before_it)
{
    open_rgba();
    glRecti(-1, -1, 1, 1);
    glEnable(GL_RASTERIZER_DISCARD);
    ck_assert_uint_eq(pixel_at(0, 0), 0xffffff);
}
