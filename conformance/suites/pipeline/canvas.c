#include "canvas.h"

#include <GL/chalkgl.h>
#include <string.h>

void open_canvas(int samples)
{
    const ChalkglApi *chalk = chalkgl_find_api();
    ck_assert_ptr_nonnull(chalk);
    ChalkglFormat format = {.double_buffered = 1, .depth_bits = 24, .samples = samples};
    ck_assert(chalk->make_current(chalk->create_context(&format, NULL),
                                  chalk->create_surface(&format, WIDTH, HEIGHT)));
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void count_fragments(void)
{
    glColor3ub(1, 0, 0);
    glBlendFunc(GL_ONE, GL_ONE);
    glEnable(GL_BLEND);
}

void take_pixels(Pixels *pixels)
{
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    ck_assert_uint_eq(glGetError(), GL_NO_ERROR);
}

void expect_same_pixels(const Pixels *expected, const Pixels *actual, const char *what)
{
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            if (memcmp(expected->at[y][x], actual->at[y][x], 3) != 0)
                ck_abort_msg("%s: pixel (%d, %d) has red %d, not %d", what, x, y,
                             actual->at[y][x][0], expected->at[y][x][0]);
}
