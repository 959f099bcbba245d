#include "drawing.h"

#include <dirent.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const ChalkglApi *chalk(void)
{
    const ChalkglApi *api = chalkgl_find_api();
    if (!api)
        ck_abort_msg("the libGL in use is not ChalkGL's");
    return api;
}

void use_color(uint32_t rgb)
{
    glColor3ub(rgb >> 16, rgb >> 8, rgb);
}

void clear_to(uint32_t rgb)
{
    glClearColor((rgb >> 16 & 255) / 255.0f, (rgb >> 8 & 255) / 255.0f, (rgb & 255) / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void fill_rectangle(int x, int y, int width, int height)
{
    GLint viewport[4];
    glGetIntegerv(GL_VIEWPORT, viewport);
    glLoadIdentity();
    glOrtho(0, viewport[2], 0, viewport[3], -1, 1);
    glRecti(x, y, x + width, y + height);
}

uint32_t read_pixel(int x, int y)
{
    uint32_t color = 0x12345678;
    glReadPixels(x, y, 1, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &color);
    return color;
}

GLint get_integer(GLenum name)
{
    GLint values[4] = {-1};
    glGetIntegerv(name, values);
    return values[0];
}

static long count_entries(const char *path)
{
    DIR *folder = opendir(path);
    long count = 0;
    while (folder && readdir(folder))
        count++;
    if (folder)
        closedir(folder);
    return count;
}

Resources resources_in_use(void)
{
    Resources used = {.heap_bytes = mallinfo2().uordblks,
                      .threads = count_entries("/proc/self/task"),
                      .files = count_entries("/proc/self/fd")};
    FILE *maps = fopen("/proc/self/maps", "r");
    ck_assert_ptr_nonnull(maps);
    for (char line[512]; fgets(line, sizeof line, maps);) {
        char *dash;
        unsigned long start = strtoul(line, &dash, 16);
        long size = *dash == '-' ? strtoul(dash + 1, NULL, 16) - start : 0;
        used.address_space += size;
        used.writable_bytes += strstr(line, " rw") ? size : 0;
        used.code_bytes += strstr(line, " r-x") ? size : 0;
        used.segments += strstr(line, "/SYSV") != NULL;
    }
    (void)fclose(maps);
    return used;
}

void assert_cycles_leak_nothing(long count, void (*cycle)(void))
{
    enum { WARM_UP = 10, SMALLEST_BLOCK = 32, PAGE = 4096 };
    for (int i = 0; i < WARM_UP; i++)
        cycle();
    Resources before = resources_in_use();
    for (int i = 0; i < count; i++)
        cycle();
    Resources after = resources_in_use();
    ck_assert_int_le(after.threads, before.threads);
    ck_assert_int_le(after.segments, before.segments);
    ck_assert_int_le(after.files, before.files);
    ck_assert_int_lt(after.heap_bytes - before.heap_bytes, count * SMALLEST_BLOCK);
    ck_assert_int_lt(after.code_bytes - before.code_bytes, count * PAGE / 10);
    /* A sanitizer's allocator keeps what is freed for a while, and finds leaks by itself. */
    if (!is_sanitized())
        ck_assert_int_lt(after.writable_bytes - before.writable_bytes, count * PAGE);
}

void assert_context_is(VersionCase wanted)
{
    ck_assert_int_eq(get_integer(GL_MAJOR_VERSION) * 10 + get_integer(GL_MINOR_VERSION), 33);
    ck_assert_int_eq(get_integer(GL_CONTEXT_PROFILE_MASK), wanted.profile);
    ck_assert_int_eq(get_integer(GL_CONTEXT_FLAGS), wanted.flags);
    glLoadIdentity();
    ck_assert_uint_eq(glGetError(), wanted.profile == CORE ? GL_INVALID_OPERATION : GL_NO_ERROR);
}
