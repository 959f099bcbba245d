/* Shader and program objects: their names, lives, logs and tables. */
#include "programs.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char green[] = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }";
static const char blue[] = "void main() { gl_FragColor = vec4(0, 0, 1, 1); }";

static GLuint first_shader(GLuint program)
{
    GLuint shader = 0;
    glGetAttachedShaders(program, 1, NULL, &shader);
    return shader;
}

static void replace_source(GLuint program, const char *source)
{
    glShaderSource(first_shader(program), 1, &source, NULL);
    glCompileShader(first_shader(program));
    glLinkProgram(program);
}

TEST(a_wrong_name_and_a_wrong_kind_give_different_errors)
{
    open_rgba();
    GLuint shader = glCreateShader(GL_VERTEX_SHADER), program = glCreateProgram();
    ck_assert(shader != program && glIsShader(shader) && !glIsShader(program));
    ck_assert(glIsProgram(program) && !glIsProgram(shader) && !glIsProgram(0));
    BAD_ENUM(glCreateShader(GL_TEXTURE_2D));
    BAD_VALUE(glCompileShader(99));
    BAD_OPERATION(glCompileShader(program));
    BAD_VALUE(glUseProgram(99));
    BAD_OPERATION(glUseProgram(shader));
    BAD_OPERATION(glUseProgram(program));
    BAD_OPERATION(glGetUniformLocation(program, "a"));
    BAD_OPERATION(glDetachShader(program, shader));
    NO_ERROR(glAttachShader(program, shader));
    BAD_OPERATION(glAttachShader(program, shader));
    BAD_OPERATION(glBindAttribLocation(program, 1, "gl_Vertex"));
    BAD_VALUE(glBindAttribLocation(program, 16, "a"));
    BAD_VALUE(glBindFragDataLocationIndexed(program, 1, 1, "a"));
    BAD_OPERATION(glShaderSource(shader, 1, (const char *[]){NULL}, NULL));
    BAD_ENUM(glShaderBinary(1, &shader, 0, "", 0));
    NO_ERROR(glDeleteShader(0), glDeleteProgram(0));
}

TEST(the_source_is_its_strings_joined_and_is_cut_to_fit)
{
    open_rgba();
    GLuint shader = glCreateShader(GL_VERTEX_SHADER);
    ck_assert_int_eq(shader_value(shader, GL_SHADER_SOURCE_LENGTH), 0);
    glShaderSource(shader, 3, (const char *[]){"one", "twofold", "three"}, (GLint[]){-1, 3, 6});
    ck_assert_int_eq(shader_value(shader, GL_SHADER_SOURCE_LENGTH), 12);
    char text[16] = "xxxxxxxx";
    GLsizei length;
    glGetShaderSource(shader, 0, &length, text);
    ck_assert(length == 0 && text[0] == 'x');
    glGetShaderSource(shader, 5, &length, text);
    ck_assert(length == 4 && memcmp(text, "onet\0xxx", 8) == 0);
    glGetShaderSource(shader, sizeof text, NULL, text);
    ck_assert_str_eq(text, "onetwothree");
}

TEST(deleted_objects_last_until_nothing_uses_them)
{
    open_rgba();
    GLuint program = use_program(NULL, green), shader = first_shader(program);
    glDeleteShader(shader);
    glDeleteProgram(program);
    glDeleteProgram(program);
    ck_assert(shader_value(shader, GL_DELETE_STATUS) && program_value(program, GL_DELETE_STATUS));
    glRectf(-1, -1, 1, 1);
    glUseProgram(0);
    ck_assert(!glIsProgram(program) && !glIsShader(shader));
    ck_assert_uint_eq(pixel_at(1, 1), 0x00ff00);
}

TEST(a_link_takes_effect_at_once_and_a_failed_one_not_at_all)
{
    open_rgba();
    GLuint program = use_program(NULL, green);
    glRectf(-1, -1, 0, 1);
    replace_source(program, blue);
    replace_source(program, "void main() { missing(); }");
    ck_assert(!program_value(program, GL_LINK_STATUS));
    ck_assert_int_gt(program_value(program, GL_INFO_LOG_LENGTH), 1);
    NO_ERROR(glRectf(0, -1, 1, 1));
    ck_assert_uint_eq(pixel_at(1, 1), 0x00ff00);
    ck_assert_uint_eq(pixel_at(SIZE - 1, 1), 0x0000ff);
    BAD_OPERATION(glUseProgram(program));
}

TEST(attributes_and_outputs_are_found_where_they_were_bound)
{
    open_rgba();
    GLuint program = new_program("#version 330\n in mat2 pairs[2]; in vec4 point, unused;"
                                 "void main() { gl_Position = point * pairs[1][0].x; }",
                                 "#version 330\n out vec4 colours[2];"
                                 "void main() { colours[0] = colours[1] = vec4(1); }");
    glBindAttribLocation(program, 3, "pairs");
    glBindAttribLocation(program, 9, "pairs");
    glBindFragDataLocation(program, 5, "colours");
    link_and_use(program);
    glBindAttribLocation(program, 1, "pairs");
    ck_assert_int_eq(glGetAttribLocation(program, "pairs"), 9);
    ck_assert_int_eq(glGetAttribLocation(program, "pairs[1]"), 11);
    ck_assert_int_eq(glGetAttribLocation(program, "pair"), -1);
    ck_assert_int_eq(glGetAttribLocation(program, "point[0]"), -1);
    ck_assert_int_eq(glGetAttribLocation(program, "unused"), -1);
    ck_assert_int_eq(glGetFragDataLocation(program, "colours[1]"), 6);
    ck_assert_int_eq(glGetFragDataIndex(program, "colours"), 0);
    ck_assert_int_eq(program_value(program, GL_ACTIVE_ATTRIBUTES), 2);
    ck_assert_int_eq(program_value(program, GL_ACTIVE_ATTRIBUTE_MAX_LENGTH), sizeof "pairs");
}

TEST(captured_varyings_are_listed_and_pin_the_program)
{
    open_rgba();
    GLuint program =
        new_program("varying vec3 a[2]; varying float b;"
                    "void main() { a[0] = a[1] = vec3(b = 1.); gl_Position = gl_Vertex; }",
                    NULL);
    glTransformFeedbackVaryings(program, 2, (const char *[]){"b", "a"}, GL_INTERLEAVED_ATTRIBS);
    link_and_use(program);
    char name[8];
    GLint size;
    GLenum type;
    glGetTransformFeedbackVarying(program, 1, sizeof name, NULL, &size, &type, name);
    ck_assert(strcmp(name, "a") == 0 && size == 2 && type == GL_FLOAT_VEC3);
    BAD_VALUE(glGetTransformFeedbackVarying(program, 2, 0, NULL, &size, &type, name));
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, make_buffer(GL_ARRAY_BUFFER, 64, NULL));
    NO_ERROR(glBeginTransformFeedback(GL_POINTS));
    BAD_OPERATION(glUseProgram(0));
    BAD_OPERATION(glLinkProgram(program));
}

TEST(a_geometry_shader_takes_only_its_own_primitives)
{
    open_rgba();
    GLuint program = use_program(PLAIN_VERTEX_SHADER, green);
    GLint value;
    BAD_OPERATION(glGetProgramiv(program, GL_GEOMETRY_INPUT_TYPE, &value));
    glAttachShader(program,
                   compiled_shader(GL_GEOMETRY_SHADER,
                                   "#version 150\n layout(lines) in;"
                                   "layout(points, max_vertices = 7) out; void main() {}"));
    link_and_use(program);
    ck_assert_int_eq(program_value(program, GL_GEOMETRY_VERTICES_OUT), 7);
    ck_assert_int_eq(program_value(program, GL_GEOMETRY_INPUT_TYPE), GL_LINES);
    NO_ERROR(glDrawArrays(GL_LINE_LOOP, 0, 0));
    BAD_OPERATION(glDrawArrays(GL_LINES_ADJACENCY, 0, 0));
    BAD_OPERATION(glBegin(GL_TRIANGLES));
}

TEST(handles_stand_for_either_kind_of_object)
{
    open_rgba();
    GLhandleARB program = use_program(NULL, green), shader = 0;
    ck_assert_uint_eq(glGetHandleARB(GL_PROGRAM_OBJECT_ARB), program);
    glGetAttachedObjectsARB(program, 1, NULL, &shader);
    GLfloat types[3];
    glGetObjectParameterfvARB(program, GL_OBJECT_TYPE_ARB, &types[0]);
    glGetObjectParameterfvARB(shader, GL_OBJECT_TYPE_ARB, &types[1]);
    glGetObjectParameterfvARB(shader, GL_OBJECT_SUBTYPE_ARB, &types[2]);
    EXPECT_FLOATS(types, GL_PROGRAM_OBJECT_ARB, GL_SHADER_OBJECT_ARB, GL_FRAGMENT_SHADER_ARB);
    glDeleteObjectARB(shader);
    glDetachObjectARB(program, shader);
    BAD_VALUE(glGetInfoLogARB(shader, 0, NULL, NULL));
}

TEST(a_lenient_context_warns_once_of_a_slip_and_of_a_missing_feature)
{
    setenv("CHALKGL_LENIENT", "1", true);
    setenv("CHALKGL_EXPLAIN", "1", true);
    FILE *messages = tmpfile();
    dup2(fileno(messages), STDERR_FILENO);
    open_core();
    const char *doubles = "#version 400\n uniform double d; void main() { gl_Position = vec4(d); }";
    for (int round = 0; round < 2; round++) {
        compiled_shader(GL_FRAGMENT_SHADER,
                        "#version 420\n void main() { gl_FragColor = vec4(1); }");
        glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &doubles);
    }
    char text[2048] = "";
    ck_assert_int_gt(pread(fileno(messages), text, sizeof text - 1, 0), 0);
    const char *slip = strstr(text, "is not portable"), *missing = strstr(text, "does not compile");
    ck_assert_msg(slip && strstr(slip, "gl_FragColor") && missing && strstr(missing, "double"),
                  "%s", text);
    ck_assert(!strstr(slip + 1, "is not portable") && !strstr(missing + 1, "does not compile"));
}

TEST(a_lenient_context_links_a_misspelt_input_as_zero_and_says_so)
{
    setenv("CHALKGL_LENIENT", "1", true);
    setenv("CHALKGL_EXPLAIN", "1", true);
    FILE *messages = tmpfile();
    dup2(fileno(messages), STDERR_FILENO);
    open_rgba();
    use_program(
        "#version 130\n out vec3 color; void main() { gl_Position = gl_Vertex; color = vec3(1); }",
        "#version 130\n in vec3 Color; void main() { gl_FragColor = vec4(Color.rg, 1, 1); }");
    glRectf(-1, -1, 1, 1);
    GLfloat pixel[3];
    glReadPixels(1, 1, 1, 1, GL_RGB, GL_FLOAT, pixel);
    EXPECT_FLOATS(pixel, 0, 0, 1);
    char text[2048] = "";
    ck_assert_int_gt(pread(fileno(messages), text, sizeof text - 1, 0), 0);
    ck_assert_msg(strstr(text, "is not portable") && strstr(text, "did you mean `color'"), "%s",
                  text);
}

static GLuint shared_program;

static void *relink_and_delete(void *share)
{
    open_context(false, share);
    for (int round = 0; round < 50; round++)
        replace_source(shared_program, green);
    replace_source(shared_program, blue);
    glDeleteProgram(shared_program);
    close_context();
    return NULL;
}

TEST(another_contexts_link_shows_only_after_the_program_is_used_again)
{
    ChalkglContext *context = open_rgba();
    shared_program = use_program(NULL, green);
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, relink_and_delete, context), 0);
    for (int round = 0; round < 50; round++)
        EXPECT_COLOUR(0, 1, 0, 1);
    pthread_join(thread, NULL);
    glUseProgram(shared_program);
    EXPECT_COLOUR(0, 0, 1, 1);
    glUseProgram(0);
    ck_assert(!glIsProgram(shared_program));
}
