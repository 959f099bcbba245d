/* Sizes past the limits are refused or clipped without the memory that they seem to need. */
#include "fixture.h"
#include "memory_cap.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { HEADROOM_MB = 64, HUGE_SIZE = 1 << 30 };

static bool open_under_cap(void)
{
    open_rgba();
    use_window_coordinates();
    glRecti(0, 0, SIZE, SIZE); /* the pipeline takes its own memory with the first draw */
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    return cap_memory(HEADROOM_MB);
}

static void expect_usable(void)
{
    glColor3f(0, 1, 0);
    glRecti(0, 0, SIZE, SIZE);
    ck_assert_uint_eq(pixel_at(1, 1), 0x00ff00);
    expect_error("drawing afterwards", GL_NO_ERROR);
}

static void define_2d(GLenum target, int size, const void *pixels)
{
    glTexImage2D(target, 0, GL_RGBA, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void define_3d(int size, const void *pixels)
{
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, size, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static int past(GLenum limit, bool by_far)
{
    GLint largest;
    glGetIntegerv(limit, &largest);
    return by_far ? HUGE_SIZE : largest + 1;
}

/* In a list the error waits for glCallList, and the pixels must not be copied meanwhile. */
#define EXPECT_REFUSED(error, ...)                                                                 \
    (EXPECT_ERROR(error, __VA_ARGS__),                                                             \
     EXPECT_ERROR(GL_NO_ERROR, glNewList(1, GL_COMPILE), __VA_ARGS__, glEndList()),                \
     EXPECT_ERROR(error, glCallList(1)))

TEST_LOOP(images_past_the_limits_are_refused, 2)
{
    open_under_cap();
    /* A list has to copy an image that is just too large: a border or convolution could make it
     * fit. */
    const GLubyte *pixel = iteration ? (const GLubyte[4]){0} : NULL;
    int flat = past(GL_MAX_TEXTURE_SIZE, iteration),
        cube = past(GL_MAX_CUBE_MAP_TEXTURE_SIZE, iteration);
    int volume = past(GL_MAX_3D_TEXTURE_SIZE, iteration);
    EXPECT_REFUSED(GL_INVALID_VALUE, define_2d(GL_TEXTURE_2D, flat, pixel));
    EXPECT_REFUSED(GL_INVALID_VALUE, define_2d(GL_TEXTURE_RECTANGLE, flat, pixel));
    EXPECT_REFUSED(GL_INVALID_VALUE, define_2d(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, cube, pixel));
    EXPECT_REFUSED(GL_INVALID_VALUE, define_3d(volume, pixel));
    EXPECT_REFUSED(GL_INVALID_VALUE,
                   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, flat, flat, 0));
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    EXPECT_ERROR(GL_INVALID_VALUE, glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, flat, flat));
    expect_usable();
}

TEST(tables_past_the_limits_are_refused)
{
    open_under_cap();
    const GLfloat values[4] = {0};
    EXPECT_REFUSED(GL_INVALID_VALUE, glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, HUGE_SIZE, values));
    EXPECT_REFUSED(GL_INVALID_VALUE,
                   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, HUGE_SIZE, 0, 1, 3, HUGE_SIZE, values));
    EXPECT_REFUSED(GL_INVALID_VALUE, glPixelMapfv(GL_PIXEL_MAP_R_TO_R, HUGE_SIZE, values));
    EXPECT_REFUSED(GL_INVALID_VALUE, glConvolutionFilter2D(GL_CONVOLUTION_2D, GL_RGB, HUGE_SIZE,
                                                           HUGE_SIZE, GL_RGB, GL_FLOAT, values));
    EXPECT_REFUSED(GL_TABLE_TOO_LARGE,
                   glColorTable(GL_COLOR_TABLE, GL_RGB, HUGE_SIZE, GL_RGB, GL_FLOAT, values));
    EXPECT_REFUSED(GL_TABLE_TOO_LARGE, glHistogram(GL_HISTOGRAM, HUGE_SIZE, GL_RGB, GL_FALSE));
    expect_usable();
}

TEST(too_many_names_or_bytes_are_refused)
{
    open_under_cap();
    PFNGLGENBUFFERSPROC generators[] = {glGenTextures, glGenBuffers, glGenQueries,
                                        glGenFramebuffers, glGenRenderbuffers};
    for (int i = 0; i < COUNT_OF(generators); i++) {
        GLuint name = 0;
        EXPECT_ERROR(GL_OUT_OF_MEMORY, generators[i](INT32_MAX, &name));
        ck_assert_uint_eq(name, 0);
    }
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glGenLists(INT32_MAX));
    ck_assert_int_eq(glGenLists(1), 1);
    EXPECT_ERROR(GL_NO_ERROR, glDeleteLists(1, INT32_MAX));
    ck_assert(!glIsList(1));
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glBufferData(GL_ARRAY_BUFFER, INTPTR_MAX, NULL, GL_STATIC_DRAW));
    expect_usable();
}

TEST(huge_rectangles_are_clipped)
{
    open_under_cap();
    /* With rows that overlap, a little memory holds all of these images that shows. */
    static GLubyte memory[4 * SIZE * SIZE];
    memset(memory, 0xff, sizeof memory);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, SIZE);
    glColor3f(1, 0, 0);
    glWindowPos2i(0, 0);
    for (int lsb_first = 0; lsb_first < 2; lsb_first++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first);
        glBitmap(INT32_MAX, SIZE, 0, 0, 0, 0, memory);
        ck_assert_uint_eq(pixel_at(SIZE - 1, SIZE - 1), 0xff0000);
    }
    glWindowPos2i(1, 1);
    glDrawPixels(INT32_MAX, INT32_MAX, GL_RGBA, GL_UNSIGNED_BYTE, memory);
    ck_assert_uint_eq(pixel_at(1, 1), 0xffffff);
    glCopyPixels(0, 0, INT32_MAX, INT32_MAX, GL_COLOR);
    ck_assert_uint_eq(pixel_at(1, 1), 0xff0000);
    ck_assert_uint_eq(pixel_at(2, 2), 0xffffff);
    glPixelStorei(GL_PACK_ROW_LENGTH, SIZE);
    glReadPixels(0, 0, INT32_MAX, INT32_MAX, GL_RGBA, GL_UNSIGNED_BYTE, memory);
    ck_assert(memory[0] == 0xff && memory[1] == 0);

    glViewport(0, 0, INT32_MAX, INT32_MAX);
    EXPECT_STATE(GL_VIEWPORT, 0, 0, 8192, 8192);
    glScissor(0, 0, INT32_MAX, INT32_MAX);
    glEnable(GL_SCISSOR_TEST);
    expect_usable();
}

TEST(what_the_limits_allow_but_memory_does_not_changes_nothing)
{
    if (!open_under_cap())
        return;
    GLint size;
    define_2d(GL_TEXTURE_2D, 2, NULL);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, define_2d(GL_TEXTURE_2D, 8192, NULL));
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &size);
    ck_assert_int_eq(size, 2);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, define_3d(512, NULL));
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8192, 8192));
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 3, NULL, GL_STATIC_DRAW);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glBufferData(GL_ARRAY_BUFFER, HUGE_SIZE, NULL, GL_STATIC_DRAW));
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
    ck_assert_int_eq(size, 3);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glGenLists(1 << 24));
    glEnable(GL_MAP2_VERTEX_3);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glEvalMesh2(GL_FILL, 0, HUGE_SIZE, 0, HUGE_SIZE));
    glNewList(1, GL_COMPILE);
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glDrawPixels(1 << 15, 1 << 15, GL_RGB, GL_FLOAT, &size));
    EXPECT_ERROR(GL_OUT_OF_MEMORY, glEndList());
    ck_assert(!glIsList(1));
    expect_usable();
}
