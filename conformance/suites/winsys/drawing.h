/* Drawing and measuring that the window-system suites share. */
#ifndef DRAWING_H
#define DRAWING_H

#include "memory_cap.h"
#include "suite.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/chalkgl.h>
#include <GL/gl.h>
#include <stdbool.h>

enum {
    BLACK = 0x000000,
    RED = 0xff0000,
    GREEN = 0x00ff00,
    BLUE = 0x0000ff,
    WHITE = 0xffffff,
};

#define ck_assert_color(actual, expected)                                                          \
    do {                                                                                           \
        uint32_t found = (actual)&WHITE;                                                           \
        ck_assert_msg(found == (uint32_t)(expected), "%s is %06x, not %06x", #actual, found,       \
                      (unsigned)(expected));                                                       \
    } while (0)

/* The longest side that docs/compatibility.md states. */
enum { SIZE_LIMIT = 8192 };

/* The first two would fit under a small memory cap, so only the limit can refuse them. */
static const struct {
    int width, height;
} excessive_sizes[] = {
    {SIZE_LIMIT + 1, 1}, {1, SIZE_LIMIT + 1}, {1 << 16, 1 << 16}, {INT32_MAX, INT32_MAX}};
enum { EXCESSIVE_SIZES = sizeof excessive_sizes / sizeof *excessive_sizes };

const ChalkglApi *chalk(void);

void use_color(uint32_t rgb);
void clear_to(uint32_t rgb);

/* In pixels from the viewport's bottom left corner, in the present colour or index. */
void fill_rectangle(int x, int y, int width, int height);

/* 0xAARRGGBB from the read buffer. */
uint32_t read_pixel(int x, int y);

GLint get_integer(GLenum name);

/* GLX and EGL number profiles as GL does. In their flags 1 is debug and 2 forward-compatible. */
typedef struct {
    int major, minor, asked_profile, asked_flags, profile, flags;
} VersionCase;

enum { CORE = GL_CONTEXT_CORE_PROFILE_BIT, CLASSIC = GL_CONTEXT_COMPATIBILITY_PROFILE_BIT };

static const VersionCase version_cases[] = {
    {2, 1, CORE, 0, CLASSIC, 0},
    {3, 2, CORE, 0, CORE, 0},
    {3, 3, CLASSIC, 1, CLASSIC, GL_CONTEXT_FLAG_DEBUG_BIT},
    {3, 3, CORE, 2, CORE, GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT},
};
enum { VERSION_CASES = sizeof version_cases / sizeof *version_cases };

void assert_context_is(VersionCase wanted);

typedef struct {
    long heap_bytes, writable_bytes, code_bytes, address_space, threads, segments, files;
} Resources;

Resources resources_in_use(void);

/* Runs `cycle` that often, and fails if that holds on to more than a few runs did. */
void assert_cycles_leak_nothing(long count, void (*cycle)(void));

#endif
