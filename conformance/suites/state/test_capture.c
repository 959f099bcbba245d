/* When transform feedback may begin, what it forbids, and where it goes on writing. */
#include "fixture.h"

static void capture_outputs(const char *source, int count, const char *const *names)
{
    GLuint shader = glCreateShader(GL_VERTEX_SHADER), program = glCreateProgram();
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glTransformFeedbackVaryings(program, count, names, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    NO_ERROR(glUseProgram(program));
}

/* Each vertex captures its x, doubled. */
static void use_capturing_program(void)
{
    capture_outputs("#version 130\nout float twice;"
                    "void main() { gl_Position = gl_Vertex; twice = 2.0 * gl_Vertex.x; }",
                    1, (const char *[]){"twice"});
}

static void draw_point(float x)
{
    glBegin(GL_POINTS);
    glVertex2f(x, 0);
    glEnd();
}

TEST(capture_needs_a_program_a_buffer_and_its_own_primitives)
{
    open_rgba();
    BAD_OPERATION(glBeginTransformFeedback(GL_LINES));
    use_capturing_program();
    BAD_OPERATION(glBeginTransformFeedback(GL_LINES));
    GLuint buffer = make_buffer(GL_ARRAY_BUFFER, 64, NULL);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    BAD_ENUM(glBeginTransformFeedback(GL_LINE_STRIP));
    BAD_OPERATION(glEndTransformFeedback());
    NO_ERROR(glBeginTransformFeedback(GL_LINES), glDrawArrays(GL_LINE_LOOP, 0, 0));
    BAD_OPERATION(glBeginTransformFeedback(GL_LINES));
    BAD_OPERATION(glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0));
    BAD_OPERATION(glDrawArrays(GL_POINTS, 0, 0));
    BAD_OPERATION(glBegin(GL_QUADS));
    BAD_OPERATION(glRecti(0, 0, 1, 1));
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
    BAD_OPERATION(glDrawArrays(GL_LINES, 0, 0));
}

TEST(capture_fills_its_range_from_the_start_and_no_further)
{
    open_rgba();
    use_capturing_program();
    GLuint buffer = make_buffer(GL_ARRAY_BUFFER, 4 * sizeof(float), FLOATS(9, 9, 9, 9));
    glBindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer, sizeof(float), 2 * sizeof(float));
    draw_point(7);
    glBeginQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 1);
    glBeginTransformFeedback(GL_POINTS);
    for (int x = 1; x <= 3; x++)
        draw_point(x);
    glEndTransformFeedback();
    glBeginTransformFeedback(GL_POINTS);
    draw_point(4);
    glEndTransformFeedback();
    glEndQuery(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
    GLfloat captured[4];
    GLuint written;
    NO_ERROR(glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof captured, captured));
    EXPECT_FLOATS(captured, 9, 8, 4, 9);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &written);
    ck_assert_uint_eq(written, 3);
}

TEST(a_captured_nan_has_one_pattern_and_an_integer_keeps_its_bits)
{
    open_rgba();
    capture_outputs("#version 130\nout vec2 nans; flat out int ones;"
                    "void main() { gl_Position = gl_Vertex; ones = int(gl_Vertex.x) - 1;"
                    "nans.x = gl_Vertex.x / gl_Vertex.y; nans.y = -nans.x; }",
                    2, (const char *[]){"nans", "ones"});
    GLuint words[3], buffer = make_buffer(GL_ARRAY_BUFFER, sizeof words, NULL);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    glBeginTransformFeedback(GL_POINTS);
    draw_point(0);
    glEndTransformFeedback();
    NO_ERROR(glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof words, words));
    ck_assert_uint_eq(words[0], 0x7fc00000);
    ck_assert_uint_eq(words[1], 0x7fc00000);
    ck_assert_uint_eq(words[2], 0xffffffff);
}
