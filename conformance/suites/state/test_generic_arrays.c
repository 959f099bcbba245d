/* Generic attributes, vertex array objects, and the draws of OpenGL 3. */
#include "fixture.h"

#define EXPECT_ATTRIBUTE(index, pname, ...)                                                        \
    do {                                                                                           \
        GLfloat values[4];                                                                         \
        NO_ERROR(glGetVertexAttribfv(index, pname, values));                                       \
        EXPECT_FLOATS(values, __VA_ARGS__);                                                        \
    } while (0)

#define POINT(x) GL_POINT_TOKEN, x, 1

static const GLfloat row[][2] = {{1, 1}, {2, 1}, {3, 1}, {4, 1}, {5, 1}};

static void open_with_row(void)
{
    open_rgba();
    use_window_coordinates();
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, row);
    glEnableVertexAttribArray(0);
}

TEST(generic_values_convert_as_their_function_says)
{
    open_rgba();
    glVertexAttrib2s(1, -3, 4);
    EXPECT_ATTRIBUTE(1, GL_CURRENT_VERTEX_ATTRIB, -3, 4, 0, 1);
    glVertexAttrib4Nub(15, 0, 51, 255, 102);
    EXPECT_ATTRIBUTE(15, GL_CURRENT_VERTEX_ATTRIB, 0, 0.2f, 1, 0.4f);
    GLuint packed = 0x200 | 0x1ff << 10 | 5 << 20 | 2u << 30;
    glVertexAttribP4ui(2, GL_INT_2_10_10_10_REV, GL_FALSE, packed);
    EXPECT_ATTRIBUTE(2, GL_CURRENT_VERTEX_ATTRIB, -512, 511, 5, -2);
    glVertexAttribP4ui(2, GL_INT_2_10_10_10_REV, GL_TRUE, packed);
    EXPECT_ATTRIBUTE(2, GL_CURRENT_VERTEX_ATTRIB, -1, 1, 11 / 1023.0f, -1);
    glTexCoordP2ui(GL_UNSIGNED_INT_2_10_10_10_REV, packed);
    EXPECT_STATE(GL_CURRENT_TEXTURE_COORDS, 512, 511, 0, 1);
    GLint integers[4];
    glVertexAttribI2i(3, INT32_MAX, -1);
    glGetVertexAttribIiv(3, GL_CURRENT_VERTEX_ATTRIB, integers);
    ck_assert(integers[0] == INT32_MAX && integers[1] == -1 && integers[2] == 0 &&
              integers[3] == 1);
    BAD_VALUE(glVertexAttrib1f(16, 0));
    BAD_ENUM(glVertexP2ui(GL_INT, 0));
    BAD_OPERATION(glGetVertexAttribiv(0, GL_CURRENT_VERTEX_ATTRIB, integers));
}

TEST(attribute_zero_is_a_vertex_only_inside_begin)
{
    open_rgba();
    use_window_coordinates();
    glNewList(1, GL_COMPILE);
    glVertexAttrib2f(0, 3, 1);
    glEndList();
    begin_feedback(GL_2D);
    glCallList(1);
    glBegin(GL_POINTS);
    glVertexAttrib2f(0, 2, 1);
    glCallList(1);
    glEnd();
    EXPECT_FEEDBACK(POINT(2), POINT(3));
}

TEST(array_layouts_are_checked)
{
    open_rgba();
    BAD_VALUE(glVertexAttribPointer(0, 5, GL_FLOAT, GL_FALSE, 0, row));
    BAD_VALUE(glVertexAttribIPointer(0, GL_BGRA, GL_UNSIGNED_BYTE, 0, row));
    BAD_VALUE(glEnableVertexAttribArray(-1));
    BAD_ENUM(glVertexAttribIPointer(0, 4, GL_FLOAT, 0, row));
    BAD_ENUM(glVertexPointer(4, GL_FIXED, 0, row));
    BAD_OPERATION(glVertexAttribPointer(0, GL_BGRA, GL_UNSIGNED_BYTE, GL_FALSE, 0, row));
    BAD_OPERATION(glColorPointer(GL_BGRA, GL_FLOAT, 0, row));
    BAD_OPERATION(glVertexAttribPointer(0, 3, GL_INT_2_10_10_10_REV, GL_TRUE, 0, row));
    NO_ERROR(glNormalPointer(GL_INT_2_10_10_10_REV, 0, row),
             glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, row));
    EXPECT_STATE(GL_COLOR_ARRAY_SIZE, GL_BGRA);
}

TEST(an_object_keeps_its_arrays_and_elements_but_not_the_array_buffer)
{
    open_rgba();
    GLuint object;
    glGenVertexArrays(1, &object);
    ck_assert(!glIsVertexArray(object));
    glBindVertexArray(object);
    GLuint vertices = make_buffer(GL_ARRAY_BUFFER, sizeof row, row);
    GLuint elements = make_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, "\3\1");
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    glVertexAttribDivisor(4, 7);
    glBindVertexArray(0);
    EXPECT_STATE(GL_ARRAY_BUFFER_BINDING, vertices);
    EXPECT_STATE(GL_ELEMENT_ARRAY_BUFFER_BINDING, 0);
    EXPECT_ATTRIBUTE(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED, 0);

    /* An object that is not bound keeps deleted buffers alive. */
    glDeleteBuffers(2, (GLuint[]){vertices, elements});
    glBindVertexArray(object);
    EXPECT_ATTRIBUTE(4, GL_VERTEX_ATTRIB_ARRAY_DIVISOR, 7);
    use_window_coordinates();
    begin_feedback(GL_2D);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, NULL);
    EXPECT_FEEDBACK(POINT(4), POINT(2));

    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glBindVertexArray(0);
    glPopClientAttrib();
    EXPECT_STATE(GL_VERTEX_ARRAY_BINDING, object);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteVertexArrays(1, &object);
    glPopClientAttrib();
    EXPECT_STATE(GL_VERTEX_ARRAY_BINDING, 0);
    BAD_OPERATION(glBindVertexArray(object));
}

TEST_LOOP(an_index_restarts_before_the_base_vertex_is_added, 2)
{
    open_with_row();
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(2);
    begin_feedback(GL_2D);
    if (iteration)
        glNewList(1, GL_COMPILE);
    glDrawElementsBaseVertex(GL_LINE_STRIP, 5, GL_UNSIGNED_BYTE, "\0\1\2\3\0", 1);
    if (iteration) {
        glEndList();
        glCallList(1);
    }
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 2, 1, 3, 1, GL_LINE_RESET_TOKEN, 5, 1, 2, 1);
}

TEST_LOOP(adjacent_vertices_are_left_out_without_a_geometry_shader, 2)
{
    open_with_row();
    begin_feedback(GL_2D);
    glNewList(1, iteration ? GL_COMPILE : GL_COMPILE_AND_EXECUTE);
    glDrawArrays(GL_LINES_ADJACENCY, 0, 4);
    glEndList();
    if (iteration)
        glCallList(1);
    EXPECT_FEEDBACK(GL_LINE_RESET_TOKEN, 2, 1, 3, 1);
}

TEST(instances_repeat_a_draw_but_not_in_a_list)
{
    open_with_row();
    begin_feedback(GL_2D);
    glDrawArraysInstanced(GL_POINTS, 1, 2, 2);
    glDrawArraysInstanced(GL_POINTS, 1, 2, 0);
    EXPECT_FEEDBACK(POINT(2), POINT(3), POINT(2), POINT(3));
    BAD_VALUE(glDrawArraysInstanced(GL_POINTS, 0, 1, -1));
    glNewList(1, GL_COMPILE);
    BAD_OPERATION(glDrawArraysInstanced(GL_POINTS, 0, 1, 1));
}
