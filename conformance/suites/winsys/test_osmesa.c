#include "drawing.h"

#include <GL/osmesa.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const struct {
    GLenum format, type;
    size_t size;
    union {
        uint8_t bytes[16];
        uint16_t shorts[4];
        float floats[4];
    } pixel;
} formats[] = {
    {OSMESA_RGBA, GL_UNSIGNED_BYTE, 4, {.bytes = {255, 51, 0, 102}}},
    {OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, {.bytes = {0, 51, 255, 102}}},
    {OSMESA_ARGB, GL_UNSIGNED_BYTE, 4, {.bytes = {102, 255, 51, 0}}},
    {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, {.bytes = {255, 51, 0}}},
    {OSMESA_BGR, GL_UNSIGNED_BYTE, 3, {.bytes = {0, 51, 255}}},
    {OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 2, {.shorts = {31 << 11 | 13 << 5}}},
    {OSMESA_RGBA, GL_UNSIGNED_SHORT, 8, {.shorts = {65535, 13107, 0, 26214}}},
    {OSMESA_RGBA, GL_FLOAT, 16, {.floats = {1, 0.2f, 0, 0.4f}}},
    {OSMESA_COLOR_INDEX, GL_UNSIGNED_BYTE, 1, {.bytes = {77}}},
};

TEST_LOOP(each_format_is_stored_bottom_row_first, sizeof formats / sizeof *formats)
{
    size_t size = formats[iteration].size;
    uint8_t *buffer = calloc(3 * 2, size), *expected = calloc(3 * 2, size);
    ck_assert(buffer && expected);
    memcpy(expected + (1 * 3 + 2) * size, &formats[iteration].pixel, size);
    OSMesaContext context = OSMesaCreateContext(formats[iteration].format, NULL);
    ck_assert(OSMesaMakeCurrent(context, buffer, formats[iteration].type, 3, 2));
    glColor4ub(255, 51, 0, 102);
    glIndexi(77);
    fill_rectangle(2, 1, 1, 1);
    glFinish();
    ck_assert_mem_eq(buffer, expected, 3 * 2 * size);
    free(expected);
    free(buffer); /* before the context, as many programs do */
    glClear(GL_COLOR_BUFFER_BIT);
    OSMesaDestroyContext(context);
    ck_assert_ptr_null(OSMesaGetCurrentContext());
}

TEST(row_length_and_y_down)
{
    uint32_t buffer[2][4] = {{0}};
    OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_BGRA, NULL), buffer, GL_UNSIGNED_BYTE, 2, 2);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 4);
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    clear_to(BLUE);
    use_color(RED);
    fill_rectangle(0, 0, 1, 1);
    glFlush();
    uint32_t expected[2][4] = {{0xff0000ff, 0xff0000ff}, {0xffff0000, 0xff0000ff}};
    ck_assert_mem_eq(buffer, expected, sizeof expected);
}

TEST(drawing_goes_over_what_the_buffer_held)
{
    uint32_t buffer[] = {0xff0000ff, 0xff00ff00};
    OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_BGRA, NULL), buffer, GL_UNSIGNED_BYTE, 2, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    use_color(RED);
    fill_rectangle(0, 0, 2, 1);
    glFinish();
    ck_assert_color(buffer[0], RED | BLUE);
    ck_assert_color(buffer[1], RED | GREEN);
}

TEST(a_new_buffer_is_not_read_with_the_row_length_of_the_old)
{
    static uint32_t wide[2][8];
    long page = sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    ck_assert_int_eq(mprotect(pages, page, PROT_READ | PROT_WRITE), 0);
    uint32_t *tight = (uint32_t *)(pages + page) - 2 * 2;
    tight[2] = BLUE;
    OSMesaContext context = OSMesaCreateContext(OSMESA_BGRA, NULL);
    OSMesaMakeCurrent(context, wide, GL_UNSIGNED_BYTE, 2, 2);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 8);
    ck_assert(OSMesaMakeCurrent(context, tight, GL_UNSIGNED_BYTE, 2, 2));
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 0);
    ck_assert_color(read_pixel(0, 0), BLUE);
}

TEST(the_row_length_holds_for_the_next_buffer)
{
    uint32_t image[2][2] = {{0}};
    OSMesaContext context = OSMesaCreateContext(OSMESA_BGRA, NULL);
    OSMesaMakeCurrent(context, &image[0][0], GL_UNSIGNED_BYTE, 1, 2);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 2);
    OSMesaMakeCurrent(context, &image[0][1], GL_UNSIGNED_BYTE, 1, 2);
    clear_to(RED);
    glFinish();
    for (int y = 0; y < 2; y++) {
        ck_assert_color(image[y][0], BLACK);
        ck_assert_color(image[y][1], RED);
    }
}

TEST(depth_buffer_is_handed_out)
{
    uint32_t buffer[2], *depths;
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 16, 0, 0, NULL);
    OSMesaMakeCurrent(context, buffer, GL_UNSIGNED_BYTE, 2, 1);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glDepthRange(0, 0);
    fill_rectangle(1, 0, 1, 1);
    GLint width, height, size;
    ck_assert(OSMesaGetDepthBuffer(context, &width, &height, &size, (void **)&depths));
    ck_assert(width == 2 && height == 1 && size == 4);
    ck_assert(depths[0] == 0xffffff && depths[1] == 0);

    glFlush();
    glClear(GL_DEPTH_BUFFER_BIT); /* which changes no colour */
    glFlush();
    ck_assert_uint_eq(depths[1], 0xffffff);
}

TEST(bad_requests_are_refused)
{
    uint32_t pixel;
    GLint most = 0;
    OSMesaGetIntegerv(OSMESA_MAX_WIDTH, &most);
    OSMesaContext context = OSMesaCreateContextAttribs(NULL, NULL);
    ck_assert(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    ck_assert(!OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, most + 1, 1));
    ck_assert(!OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 0, 1));
    ck_assert(!OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_SHORT_5_6_5, 1, 1));
    ck_assert(!OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
    ck_assert_ptr_null(OSMesaCreateContext(GL_LUMINANCE, NULL));
    ck_assert_ptr_null(
        OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MAJOR_VERSION, 4, 0}, NULL));
    ck_assert_ptr_eq(OSMesaGetCurrentContext(), context);
}

TEST_LOOP(contexts_have_their_profile, 2)
{
    uint32_t pixel;
    int profile = iteration ? OSMESA_CORE_PROFILE : OSMESA_COMPAT_PROFILE;
    OSMesaContext context = OSMesaCreateContextAttribs(
        (int[]){OSMESA_PROFILE, profile, OSMESA_CONTEXT_MAJOR_VERSION, 3, 0}, NULL);
    ck_assert(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    assert_context_is((VersionCase){.profile = iteration ? CORE : CLASSIC});
}

TEST_LOOP(a_buffer_past_the_limit_is_refused_under_a_memory_cap, EXCESSIVE_SIZES)
{
    static uint32_t pixels[SIZE_LIMIT + 1];
    OSMesaContext context = OSMesaCreateContext(OSMESA_BGRA, NULL);
    cap_memory(64);
    ck_assert(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SIZE_LIMIT, 1));
    ck_assert(!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE,
                                 excessive_sizes[iteration].width,
                                 excessive_sizes[iteration].height));
    clear_to(GREEN);
    glFinish();
    ck_assert_color(pixels[SIZE_LIMIT - 1], GREEN);
    ck_assert_color(pixels[SIZE_LIMIT], BLACK);
}

static void use_one_context(void)
{
    static uint32_t pixels[64][64];
    GLint width, height, size;
    void *depths;
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    ck_assert(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 64, 64));
    glRecti(0, 0, 1, 1);
    ck_assert(OSMesaGetDepthBuffer(context, &width, &height, &size, &depths));
    OSMesaDestroyContext(context);
}

TEST(a_thousand_osmesa_contexts_leak_nothing)
{
    assert_cycles_leak_nothing(1000, use_one_context);
}
