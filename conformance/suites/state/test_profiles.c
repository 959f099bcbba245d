/* Versions, the core profile, and the grant of a later version. */
#include "fixture.h"

#include <stdlib.h>

static void expect_prefix(GLenum name, const char *prefix)
{
    const char *text = (const char *)glGetString(name);
    ck_assert_msg(strncmp(text, prefix, strlen(prefix)) == 0, "\"%s\" for \"%s\"", text, prefix);
}

static bool has_extension(const char *name)
{
    GLint count = 0;
    glGetIntegerv(GL_NUM_EXTENSIONS, &count);
    bool is_found = false;
    for (int i = 0; i < count; i++)
        is_found |= strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), name) == 0;
    BAD_VALUE(glGetStringi(GL_EXTENSIONS, count));
    return is_found;
}

#define CORE "(Core Profile) ChalkGL"
#define COMPATIBILITY "(Compatibility Profile) ChalkGL"

/* The overrides' results are those of Mesa 22.3.6. */
static const struct {
    const char *variable, *value;
    ChalkglVersion asked;
    const char *version, *language; /* NULL for a refusal */
} requests[] = {
    {NULL, NULL, {0}, "3.3 " COMPATIBILITY, "3.30"},
    {NULL, NULL, {3, 1, .core = true}, "3.3 " COMPATIBILITY, "3.30"},
    {NULL, NULL, {3, 2, .core = true}, "3.3 " CORE, "3.30"},
    {NULL, NULL, {3, 0, .forward_compatible = true}, "3.3 " CORE, "3.30"},
    {NULL, NULL, {4, 0, .core = true}, NULL, NULL},
    {"CHALKGL_LENIENT", "0", {4, 1, .core = true}, NULL, NULL},
    {"CHALKGL_LENIENT", "1", {4, 1, .core = true}, "4.1 " CORE, "4.10"},
    {"CHALKGL_LENIENT", "1", {4, 6, .core = false}, "4.6 " COMPATIBILITY, "4.60"},
    {"CHALKGL_LENIENT", "1", {3, 2, .core = true}, "3.3 " CORE, "3.30"},
    {"CHALKGL_LENIENT", "1", {4, 7, .core = true}, NULL, NULL},
    {"MESA_GL_VERSION_OVERRIDE", "4.3", {4, 1, .core = true}, "4.3 " CORE, "3.30"},
    {"MESA_GL_VERSION_OVERRIDE", "4.3", {4, 5, .core = true}, NULL, NULL},
    {"MESA_GL_VERSION_OVERRIDE", "2.1", {0}, "2.1 ChalkGL", "3.30"},
    {"MESA_GL_VERSION_OVERRIDE", "3.3FC", {0}, "3.3 " CORE, "3.30"},
    {"MESA_GL_VERSION_OVERRIDE", "3.3COMPAT", {3, 3, .core = true}, "3.3 " COMPATIBILITY, "3.30"},
    {"MESA_GL_VERSION_OVERRIDE", "four", {0}, "3.3 " COMPATIBILITY, "3.30"},
    {"MESA_GLSL_VERSION_OVERRIDE", "410", {0}, "3.3 " COMPATIBILITY, "4.10"},
};

TEST_LOOP(a_request_gets_its_version, COUNT_OF(requests))
{
    const char *version = requests[iteration].version;
    if (requests[iteration].variable)
        setenv(requests[iteration].variable, requests[iteration].value, true);
    ck_assert((open_version(requests[iteration].asked) != NULL) == (version != NULL));
    if (!version)
        return;
    expect_prefix(GL_VERSION, version);
    expect_prefix(GL_SHADING_LANGUAGE_VERSION, requests[iteration].language);
    EXPECT_STATE(GL_MAJOR_VERSION, version[0] - '0');
    EXPECT_STATE(GL_MINOR_VERSION, version[2] - '0');
    EXPECT_STATE(GL_CONTEXT_PROFILE_MASK, strstr(version, "Core")
                                              ? GL_CONTEXT_CORE_PROFILE_BIT
                                              : GL_CONTEXT_COMPATIBILITY_PROFILE_BIT);
}

TEST(the_core_profile_lacks_the_removed_functions)
{
    open_core();
    GLint integer;
    BAD_OPERATION(glBegin(GL_POINTS));
    BAD_OPERATION(glVertex2f(0, 0));
    BAD_OPERATION(glColor3f(0, 0, 0));
    BAD_OPERATION(glColorP3ui(GL_INT_2_10_10_10_REV, 0));
    BAD_OPERATION(glLoadIdentity());
    BAD_OPERATION(glLighti(GL_LIGHT0, GL_SPOT_EXPONENT, 1));
    BAD_OPERATION(glGenLists(1));
    BAD_OPERATION(glHistogram(GL_HISTOGRAM, 1, GL_RGB, GL_FALSE));
    BAD_OPERATION(glPushAttrib(0));
    NO_ERROR(glVertexAttrib2f(0, 1, 2), glGetIntegerv(GL_DEPTH_FUNC, &integer), glLineWidth(2));
}

TEST(the_core_profile_lacks_the_removed_enums)
{
    open_core();
    GLint integers[16];
    BAD_ENUM(glEnable(GL_LIGHTING));
    BAD_ENUM(glEnable(GL_TEXTURE_2D));
    BAD_ENUM(glEnable(GL_VERTEX_ARRAY));
    BAD_ENUM(glIsEnabled(GL_ALPHA_TEST));
    BAD_ENUM(glGetIntegerv(GL_MODELVIEW_MATRIX, integers));
    BAD_ENUM(glGetString(GL_EXTENSIONS));
    BAD_ENUM(glPolygonMode(GL_FRONT, GL_LINE));
    BAD_ENUM(glHint(GL_FOG_HINT, GL_NICEST));
    BAD_ENUM(glClampColor(GL_CLAMP_VERTEX_COLOR, GL_TRUE));
    BAD_ENUM(glDrawArrays(GL_QUADS, 0, 4));
    BAD_VALUE(glClear(GL_ACCUM_BUFFER_BIT));
    NO_ERROR(glEnable(GL_CLIP_DISTANCE0), glEnable(GL_PROGRAM_POINT_SIZE),
             glGetIntegerv(GL_POLYGON_MODE, integers));
    EXPECT_STATE(GL_DEPTH_BITS, 24);
    BAD_ENUM(glEnable(GL_LIGHT0));
    ck_assert(has_extension("GL_KHR_debug") && !has_extension("GL_ARB_compatibility"));
    open_rgba();
    ck_assert(has_extension("GL_KHR_debug") && has_extension("GL_ARB_compatibility"));
}

TEST(the_core_profile_needs_generated_names_and_an_array_object)
{
    open_core();
    static const GLfloat points[4];
    BAD_OPERATION(glBindBuffer(GL_ARRAY_BUFFER, 7));
    BAD_OPERATION(glBeginQuery(GL_SAMPLES_PASSED, 7));
    BAD_OPERATION(glDrawArrays(GL_POINTS, 0, 1));
    BAD_OPERATION(glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL));
    GLuint object;
    NO_ERROR(glGenVertexArrays(1, &object), glBindVertexArray(object));
    BAD_OPERATION(glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, points));
    BAD_OPERATION(glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, NULL));
    make_buffer(GL_ARRAY_BUFFER, sizeof points, points);
    NO_ERROR(glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL),
             glDrawArrays(GL_POINTS, 0, 1));
}

TEST(a_forward_compatible_context_has_no_wide_lines)
{
    open_version((ChalkglVersion){3, 3, .core = true, .forward_compatible = true});
    EXPECT_STATE(GL_CONTEXT_FLAGS, GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT);
    BAD_VALUE(glLineWidth(2));
}

TEST(only_a_granted_version_answers_its_queries)
{
    setenv("CHALKGL_LENIENT", "1", true);
    GLint count = -1;
    open_core();
    BAD_ENUM(glGetIntegerv(GL_MAX_VIEWPORTS, &count));
    BAD_OPERATION(glMemoryBarrier(GL_ALL_BARRIER_BITS));
    open_version((ChalkglVersion){4, 3, .core = true});
    EXPECT_STATE(GL_MAX_VIEWPORTS, 1);
    EXPECT_STATE(GL_MAX_PATCH_VERTICES, 0);
    NO_ERROR(glGetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_COUNT, 0, &count));
    ck_assert_int_eq(count, 0);
    NO_ERROR(glMemoryBarrier(GL_ALL_BARRIER_BITS), glDisable(GL_SAMPLE_SHADING));
    BAD_ENUM(glEnable(GL_SAMPLE_SHADING));
    BAD_ENUM(glBindBuffer(GL_SHADER_STORAGE_BUFFER, 0));
    BAD_OPERATION(glDispatchCompute(1, 1, 1));
}
