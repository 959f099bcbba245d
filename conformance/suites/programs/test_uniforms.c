/* Finding, setting and reading uniforms and uniform blocks. */
#include "programs.h"

#include <stdio.h>

static GLuint program;

static void use_uniforms(const char *declarations, const char *colour)
{
    char source[1024];
    snprintf(source, sizeof source,
             "#version 150 compatibility\n%s\nvoid main() { gl_FragColor = vec4(%s); }",
             declarations, colour);
    open_rgba();
    use_float_buffer();
    program = use_program(NULL, source);
}

static GLint at(const char *name)
{
    return glGetUniformLocation(program, name);
}

static const GLfloat *value_of(const char *name)
{
    static GLfloat values[16];
    NO_ERROR(glGetUniformfv(program, at(name), values));
    return values;
}

TEST(only_exact_names_have_locations)
{
    use_uniforms(
        "struct S { float f, g[2]; }; uniform S s[2]; uniform float a[12], b; uniform int i;",
        "a[i], b, s[1].g[i], s[1].f");
    ck_assert(at("a") >= 0 && at("a[0]") == at("a") && at("a[11]") == at("a") + 11);
    ck_assert(at("s[1].f") >= 0 && at("s[1].g[1]") == at("s[1].g") + 1);
    static const char *const wrong[] = {
        "",      "a[12]", "a[01]",         "a[]",     "a[ 1]",
        "a[1]x", "a[-1]", "b[0]",          "[0]",     "s",
        "s[1]",  "s.f",   "a[4294967297]", "a[0][0]", "gl_ModelViewMatrix"};
    for (int i = 0; i < COUNT_OF(wrong); i++)
        ck_assert_msg(at(wrong[i]) == -1, "%s has a location", wrong[i]);
    expect_error("glGetUniformLocation", GL_NO_ERROR);
}

TEST(a_call_must_match_the_type)
{
    use_uniforms("uniform vec2 v; uniform int i; uniform mat2 m; uniform sampler2D s;",
                 "texture(s, m * v) * i");
    NO_ERROR(glUniform1f(-1, 0), glUniform2f(at("v"), 1, 2),
             glUniform2fv(at("v"), 0, FLOATS(7, 7)));
    BAD_OPERATION(glUniform3f(at("v"), 7, 7, 7));
    BAD_OPERATION(glUniform2i(at("v"), 7, 7));
    BAD_OPERATION(glProgramUniform2d(program, at("v"), 7, 7));
    BAD_OPERATION(glUniform2fv(at("v"), 2, FLOATS(7, 7, 7, 7)));
    BAD_VALUE(glUniform2fv(at("v"), -1, FLOATS(7, 7)));
    BAD_OPERATION(glUniform1ui(at("i"), 7));
    BAD_OPERATION(glUniform4f(at("m"), 7, 7, 7, 7));
    BAD_OPERATION(glUniform1f(at("s"), 1));
    BAD_VALUE(glUniform1i(at("s"), GL_TEXTURE0));
    BAD_OPERATION(glUniform1i(-2, 0));
    BAD_OPERATION(glUniform1i(1000, 0));
    glUseProgram(0);
    BAD_OPERATION(glUniform1f(-1, 0));
    EXPECT_FLOATS(value_of("v"), 1, 2);
}

TEST(values_are_converted_both_ways)
{
    use_uniforms("uniform bvec4 b; uniform vec3 f = vec3(2.6, -2.6, 1e20); uniform mat2x3 m;",
                 "b.xy, f.x, m[1].x");
    glUniform4f(at("b"), -0.0f, 0.25f, NAN, 0);
    EXPECT_FLOATS(value_of("b"), 0, 1, 1, 0);
    glUniformMatrix2x3fv(at("m"), 1, GL_TRUE, FLOATS(1, 2, 3, 4, 5, 6));
    EXPECT_FLOATS(value_of("m"), 1, 3, 5, 2, 4, 6);
    EXPECT_COLOUR(0, 1, 2.6f, 2);
    glUniform4i(at("b"), INT32_MIN, 0, 0, 0);
    EXPECT_COLOUR(1, 0, 2.6f, 2);
    GLint whole[3];
    glGetUniformiv(program, at("f"), whole);
    ck_assert(whole[0] == 3 && whole[1] == -3 && whole[2] == INT32_MAX);
}

TEST(a_matrix_may_be_given_by_rows)
{
    static const GLfloat values[16] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
    use_uniforms("uniform mat4 m;", "m[1]");
    glUniformMatrix4fv(at("m"), 1, GL_FALSE, values);
    EXPECT_COLOUR(5, 6, 7, 8);
    glUniformMatrix4fv(at("m"), 1, GL_TRUE, values);
    EXPECT_COLOUR(2, 6, 10, 14);
}

TEST(values_past_the_end_of_an_array_are_ignored)
{
    use_uniforms("uniform float a[3], b;", "a[0], a[1], a[2], b");
    NO_ERROR(glUniform1fv(at("a[1]"), 5, FLOATS(1, 2, 3, 4, 5)));
    EXPECT_COLOUR(0, 1, 2, 0);
    glLinkProgram(program);
    EXPECT_COLOUR(0, 0, 0, 0);
}

TEST(each_draw_keeps_the_values_that_it_was_made_with)
{
    open_rgba();
    use_window_coordinates();
    program =
        use_program(NULL, "uniform float red; void main() { gl_FragColor = vec4(red, 0, 0, 1); }");
    for (int x = 0; x < SIZE; x++) {
        glUniform1f(at("red"), (float)(x & ~1) / 255);
        glRecti(x, 0, x + 1, 1);
    }
    for (int x = 0; x < SIZE; x++)
        ck_assert_uint_eq(pixel_at(x, 0), (x & ~1u) << 16);
}

TEST(a_list_copies_values_and_sets_them_when_it_runs)
{
    use_uniforms("uniform vec2 v[2];", "v[0], v[1]");
    GLfloat values[] = {1, 2, 3, 4};
    glNewList(1, GL_COMPILE);
    glUniform2fv(at("v"), 2, values);
    glProgramUniform2f(program, at("v[1]"), 5, 6);
    glEndList();
    values[0] = 9;
    EXPECT_COLOUR(0, 0, 0, 0);
    glCallList(1);
    EXPECT_COLOUR(1, 2, 5, 6);
}

TEST(samplers_of_two_kinds_cannot_share_a_unit)
{
    use_uniforms("uniform sampler2D flat_map; uniform samplerCube cube;",
                 "texture(flat_map, vec2(0)) + texture(cube, vec3(1))");
    glValidateProgram(program);
    ck_assert(!program_value(program, GL_VALIDATE_STATUS) &&
              program_value(program, GL_INFO_LOG_LENGTH));
    BAD_OPERATION(glRectf(-1, -1, 1, 1));
    glUniform1i(at("cube"), 47);
    glValidateProgram(program);
    ck_assert(program_value(program, GL_VALIDATE_STATUS));
    EXPECT_COLOUR(0, 0, 0, 2);
    glProgramUniform1i(program, at("flat_map"), 47);
    BAD_OPERATION(glDrawArrays(GL_POINTS, 0, 1));
}

TEST(a_block_tells_its_layout_and_reads_its_binding)
{
    use_uniforms("layout(std140) uniform B { float f; vec2 v[2]; layout(row_major) mat2 m; };",
                 "f, v[1], m[1].x");
    GLuint block = glGetUniformBlockIndex(program, "B"), indices[4];
    glGetUniformIndices(program, 4, (const char *[]){"f", "v[0]", "m", "v[1]"}, indices);
    ck_assert(indices[3] == GL_INVALID_INDEX && at("f") == -1);
    GLint offsets[3], strides[3], size;
    glGetActiveUniformsiv(program, 3, indices, GL_UNIFORM_OFFSET, offsets);
    glGetActiveUniformsiv(program, 3, indices, GL_UNIFORM_ARRAY_STRIDE, strides);
    glGetActiveUniformBlockiv(program, block, GL_UNIFORM_BLOCK_DATA_SIZE, &size);
    ck_assert(offsets[1] == 16 && offsets[2] == 48 && strides[0] == 0 && strides[1] == 16 &&
              size == 80);
    BAD_VALUE(glUniformBlockBinding(program, block + 1, 0));
    BAD_VALUE(glUniformBlockBinding(program, block, 36));

    GLfloat words[20];
    for (int i = 0; i < COUNT_OF(words); i++)
        words[i] = (float)i + 1;
    GLuint buffer = make_buffer(GL_UNIFORM_BUFFER, sizeof words, words);
    glBindBufferBase(GL_UNIFORM_BUFFER, 35, buffer);
    EXPECT_COLOUR(0, 0, 0, 0);
    glUniformBlockBinding(program, block, 35);
    EXPECT_COLOUR(1, 9, 10, 14);
    glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof(GLfloat), FLOATS(-1));
    EXPECT_COLOUR(-1, 9, 10, 14);
    glBindBufferRange(GL_UNIFORM_BUFFER, 35, buffer, 0, 36);
    EXPECT_COLOUR(-1, 9, 0, 0);
}
