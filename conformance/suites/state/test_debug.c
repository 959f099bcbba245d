/* KHR_debug: messages, filters, groups and labels. */
#include "fixture.h"

#include <stdio.h>

static struct {
    int count;
    GLenum source, type;
    GLuint id;
    char text[256];
} heard;

static void listen(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                   const GLchar *text, const void *data)
{
    (void)severity;
    ck_assert(data == &heard && (size_t)length == strlen(text));
    heard.count++;
    heard.source = source;
    heard.type = type;
    heard.id = id;
    snprintf(heard.text, sizeof heard.text, "%s", text);
}

static void open_listening(void)
{
    open_version((ChalkglVersion){3, 3, .debug = true});
    glDebugMessageCallback(listen, &heard);
}

static bool is_heard(GLuint id, GLenum severity)
{
    int before = heard.count;
    NO_ERROR(glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, severity,
                                  -1, "mark"));
    return heard.count > before;
}

TEST(an_error_reaches_the_callback_with_its_cause)
{
    open_listening();
    BAD_ENUM(glCullFace(GL_CW));
    ck_assert(heard.source == GL_DEBUG_SOURCE_API && heard.type == GL_DEBUG_TYPE_ERROR);
    ck_assert_str_eq(heard.text, "GL_INVALID_ENUM in glCullFace: mode cannot be GL_CW");
    BAD_ENUM(glBindBuffer(GL_SHADER_STORAGE_BUFFER, 0));
    ck_assert(strstr(heard.text, "GL_SHADER_STORAGE_BUFFER needs OpenGL 4.3"));
}

TEST(output_starts_on_only_in_a_debug_context)
{
    open_rgba();
    glDebugMessageCallback(listen, &heard);
    ck_assert(!is_heard(1, GL_DEBUG_SEVERITY_HIGH));
    glEnable(GL_DEBUG_OUTPUT);
    ck_assert(is_heard(1, GL_DEBUG_SEVERITY_HIGH));
    ck_assert(!is_heard(1, GL_DEBUG_SEVERITY_LOW));
}

TEST(a_group_inherits_filters_and_takes_its_own_away)
{
    open_listening();
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_MEDIUM, 0, NULL, GL_FALSE);
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 9, 4, "passes");
    ck_assert(heard.type == GL_DEBUG_TYPE_PUSH_GROUP);
    EXPECT_STATE(GL_DEBUG_GROUP_STACK_DEPTH, 2);
    ck_assert(!is_heard(5, GL_DEBUG_SEVERITY_MEDIUM));
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE, 1,
                          &(GLuint){5}, GL_TRUE);
    ck_assert(is_heard(5, GL_DEBUG_SEVERITY_MEDIUM) && !is_heard(6, GL_DEBUG_SEVERITY_MEDIUM));
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_TRUE);
    ck_assert(is_heard(6, GL_DEBUG_SEVERITY_MEDIUM));
    glPopDebugGroup();
    ck_assert(heard.type == GL_DEBUG_TYPE_POP_GROUP && heard.id == 9);
    ck_assert_str_eq(heard.text, "pass");
    ck_assert(!is_heard(5, GL_DEBUG_SEVERITY_MEDIUM) && is_heard(5, GL_DEBUG_SEVERITY_HIGH));
    EXPECT_ERROR(GL_STACK_UNDERFLOW, glPopDebugGroup());
    BAD_OPERATION(
        glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 1, &(GLuint){5}, GL_TRUE));
}

TEST(the_log_keeps_the_oldest_messages_and_gives_those_that_fit)
{
    open_version((ChalkglVersion){3, 3, .debug = true});
    GLint limit;
    glGetIntegerv(GL_MAX_DEBUG_LOGGED_MESSAGES, &limit);
    for (int id = 0; id < limit + 3; id++)
        is_heard(id, GL_DEBUG_SEVERITY_HIGH);
    EXPECT_STATE(GL_DEBUG_LOGGED_MESSAGES, limit);
    EXPECT_STATE(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, 5);
    GLuint ids[4];
    char texts[14];
    ck_assert_int_eq(glGetDebugMessageLog(4, sizeof texts, NULL, NULL, ids, NULL, NULL, texts), 2);
    ck_assert(ids[0] == 0 && ids[1] == 1 && memcmp(texts, "mark\0mark", 10) == 0);
    EXPECT_STATE(GL_DEBUG_LOGGED_MESSAGES, limit - 2);
}

TEST(a_label_lasts_as_long_as_its_name)
{
    open_rgba();
    GLuint buffer = make_buffer(GL_ARRAY_BUFFER, 4, NULL);
    char label[5];
    GLsizei length;
    glObjectLabel(GL_BUFFER, buffer, -1, "vertices");
    for (int i = 0; i < 100; i++)
        make_buffer(GL_ARRAY_BUFFER, 4, NULL);
    glGetObjectLabel(GL_BUFFER, buffer, sizeof label, &length, label);
    ck_assert(length == 4 && strcmp(label, "vert") == 0);
    glGetObjectLabel(GL_BUFFER, buffer, 0, &length, NULL);
    ck_assert_int_eq(length, 8);
    glDeleteBuffers(1, &buffer);
    BAD_VALUE(glObjectLabel(GL_BUFFER, buffer, -1, "gone"));
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    NO_ERROR(glGetObjectLabel(GL_BUFFER, buffer, sizeof label, &length, label));
    ck_assert_int_eq(length, 0);
    BAD_VALUE(glObjectLabel(GL_SHADER, glCreateProgram(), -1, "not a shader"));
    BAD_ENUM(glObjectLabel(GL_ARRAY_BUFFER, buffer, -1, "a target"));
}
