/* Mapped ranges, copies, indexed bindings, and changing a buffer that recorded drawing reads. */
#include "fixture.h"

static void expect_bytes(GLenum target, const char *expected)
{
    char actual[16] = {0};
    NO_ERROR(glGetBufferSubData(target, 0, (GLsizeiptr)strlen(expected), actual));
    ck_assert_str_eq(actual, expected);
}

static GLint64 buffer_parameter(GLenum pname)
{
    GLint64 value = -1;
    glGetBufferParameteri64v(GL_ARRAY_BUFFER, pname, &value);
    return value;
}

static GLint64 indexed(GLenum pname, GLuint index)
{
    GLint64 value = -1;
    glGetInteger64i_v(pname, index, &value);
    return value;
}

TEST(a_mapped_range_changes_only_itself)
{
    open_rgba();
    make_buffer(GL_ARRAY_BUFFER, 8, "abcdefgh");
    GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT;
    char *range = glMapBufferRange(GL_ARRAY_BUFFER, 2, 3, access);
    memset(range, 'X', 3);
    ck_assert(buffer_parameter(GL_BUFFER_MAP_OFFSET) == 2 &&
              buffer_parameter(GL_BUFFER_MAP_LENGTH) == 3);
    ck_assert(buffer_parameter(GL_BUFFER_ACCESS_FLAGS) == access &&
              buffer_parameter(GL_BUFFER_ACCESS) == GL_WRITE_ONLY);
    BAD_VALUE(glFlushMappedBufferRange(GL_ARRAY_BUFFER, 1, 3));
    BAD_OPERATION(glMapBufferRange(GL_ARRAY_BUFFER, 0, 1, GL_MAP_READ_BIT));
    NO_ERROR(glFlushMappedBufferRange(GL_ARRAY_BUFFER, 0, 3), glUnmapBuffer(GL_ARRAY_BUFFER));
    ck_assert(buffer_parameter(GL_BUFFER_MAP_LENGTH) == 0);
    expect_bytes(GL_ARRAY_BUFFER, "abXXXfgh");

    BAD_VALUE(glMapBufferRange(GL_ARRAY_BUFFER, 6, 3, GL_MAP_READ_BIT));
    BAD_VALUE(glMapBufferRange(GL_ARRAY_BUFFER, 0, 3, GL_MAP_READ_BIT | GL_MAP_PERSISTENT_BIT));
    BAD_OPERATION(
        glMapBufferRange(GL_ARRAY_BUFFER, 0, 3, GL_MAP_READ_BIT | GL_MAP_INVALIDATE_RANGE_BIT));
    BAD_OPERATION(glMapBufferRange(GL_ARRAY_BUFFER, 0, 3, 0));
}

TEST(a_copy_may_stay_in_one_buffer_but_not_overlap)
{
    open_rgba();
    GLuint first = make_buffer(GL_COPY_READ_BUFFER, 8, "abcdefgh");
    make_buffer(GL_COPY_WRITE_BUFFER, 4, "....");
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 5, 1, 2);
    expect_bytes(GL_COPY_WRITE_BUFFER, ".fg.");
    BAD_VALUE(glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 1, 4));
    glBindBuffer(GL_COPY_WRITE_BUFFER, first);
    BAD_VALUE(glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 3, 4));
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, 0, 4, 4);
    expect_bytes(GL_COPY_READ_BUFFER, "abcdabcd");
}

TEST(an_indexed_binding_sets_the_general_one_and_ends_with_its_buffer)
{
    open_rgba();
    GLuint buffer = make_buffer(GL_ARRAY_BUFFER, 256, NULL);
    NO_ERROR(glBindBufferRange(GL_UNIFORM_BUFFER, 35, buffer, 64, 32));
    EXPECT_STATE(GL_UNIFORM_BUFFER_BINDING, buffer);
    ck_assert(indexed(GL_UNIFORM_BUFFER_START, 35) == 64 &&
              indexed(GL_UNIFORM_BUFFER_SIZE, 35) == 32);
    BAD_VALUE(glBindBufferBase(GL_UNIFORM_BUFFER, 36, buffer));
    BAD_VALUE(glBindBufferRange(GL_UNIFORM_BUFFER, 0, buffer, 1, 32));
    BAD_VALUE(glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 0, 6));
    BAD_ENUM(glBindBufferBase(GL_ARRAY_BUFFER, 0, buffer));
    glDeleteBuffers(1, &buffer);
    ck_assert(indexed(GL_UNIFORM_BUFFER_BINDING, 35) == 0);
    EXPECT_STATE(GL_UNIFORM_BUFFER_BINDING, 0);
}

enum { WAYS_TO_WRITE = 5 };

static void write_point(int way, size_t size, const GLfloat point[2])
{
    const size_t length = 2 * sizeof *point;
    if (way == 0)
        glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, NULL, GL_STREAM_DRAW);
    if (way <= 1) {
        glBufferSubData(GL_ARRAY_BUFFER, 0, length, point);
    } else if (way == 2) {
        make_buffer(GL_COPY_READ_BUFFER, length, point);
        glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0, 0, length);
    } else {
        GLbitfield access = GL_MAP_WRITE_BIT | (way == 3 ? GL_MAP_INVALIDATE_BUFFER_BIT : 0);
        memcpy(glMapBufferRange(GL_ARRAY_BUFFER, 0, length, access), point, length);
        glUnmapBuffer(GL_ARRAY_BUFFER);
    }
}

TEST_LOOP(each_draw_sees_the_bytes_of_its_own_time, 2 * WAYS_TO_WRITE)
{
    open_rgba();
    use_window_coordinates();
    size_t size = iteration % 2 ? 16 : 1 << 20;
    make_buffer(GL_ARRAY_BUFFER, size, NULL);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int x = 0; x < 8; x++) {
        write_point(iteration / 2, size, FLOATS(x + 0.5f, 3.5f));
        glDrawArrays(GL_POINTS, 0, 1);
    }
    for (int x = 0; x < 9; x++)
        ck_assert_uint_eq(pixel_at(x, 3), x < 8 ? 0xffffff : 0);
}
