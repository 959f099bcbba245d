/* Surfaces in memory: what they show, and how contexts attach to them. */
#include "drawing.h"

#include <stdlib.h>

enum { WIDTH = 200, HEIGHT = 40 };

static ChalkglSurface *start(ChalkglFormat format)
{
    ChalkglSurface *surface = chalk()->create_surface(&format, WIDTH, HEIGHT);
    ck_assert(chalk()->make_current(chalk()->create_context(&format, NULL), surface));
    return surface;
}

static uint32_t shown(ChalkglSurface *surface, int x, int y)
{
    static uint32_t pixels[HEIGHT][WIDTH];
    chalk()->read_shown(surface, pixels[0], WIDTH, HEIGHT, WIDTH);
    return pixels[HEIGHT - 1 - y][x];
}

TEST(only_the_first_surface_sets_viewport_and_scissor)
{
    ChalkglFormat format = {0};
    ChalkglContext *context = chalk()->create_context(&format, NULL);
    chalk()->make_current(context, NULL);
    ChalkglSurface *first = chalk()->create_surface(&format, 30, 20);
    chalk()->make_current(context, first);
    chalk()->destroy_surface(first);
    chalk()->make_current(context, chalk()->create_surface(&format, 50, 60));
    GLint viewport[4] = {0}, scissor[4] = {0}, expected[4] = {0, 0, 30, 20};
    glGetIntegerv(GL_VIEWPORT, viewport);
    glGetIntegerv(GL_SCISSOR_BOX, scissor);
    for (int i = 0; i < 4; i++) {
        ck_assert_int_eq(viewport[i], expected[i]);
        ck_assert_int_eq(scissor[i], expected[i]);
    }
}

TEST(back_buffer_shows_at_the_swap_and_is_kept)
{
    ChalkglSurface *surface = start((ChalkglFormat){.double_buffered = 1});
    clear_to(RED);
    glFlush();
    ck_assert_color(shown(surface, 5, 5), BLACK);
    chalk()->swap_buffers(surface);
    ck_assert_color(shown(surface, 5, 5), RED);
    use_color(GREEN);
    fill_rectangle(0, 0, 10, 10);
    chalk()->swap_buffers(surface);
    ck_assert_color(shown(surface, 9, 9), GREEN);
    ck_assert_color(shown(surface, 10, 10), RED);
}

TEST(read_shown_keeps_to_the_top_left_corner_that_fits)
{
    ChalkglSurface *surface = start((ChalkglFormat){0});
    clear_to(BLUE);
    use_color(RED);
    fill_rectangle(0, HEIGHT - 1, 1, 1);
    uint32_t pixels[3][3] = {{0}};
    chalk()->read_shown(surface, pixels[0], 2, 2, 3);
    uint32_t expected[3][3] = {{0xffff0000, 0xff0000ff}, {0xff0000ff, 0xff0000ff}};
    ck_assert_mem_eq(pixels, expected, sizeof expected);
}

TEST(palette_recolours_without_a_redraw)
{
    ChalkglSurface *surface = start((ChalkglFormat){.indexed = 1});
    glClearIndex(17);
    glClear(GL_COLOR_BUFFER_BIT);
    glIndexi(200);
    fill_rectangle(130, 0, 10, 10);
    chalk()->set_palette(surface, 17, (float[]){0, 0, 1});
    chalk()->set_palette(surface, 200, (float[]){1, 0.2f, 0});
    ck_assert_color(shown(surface, 135, 5), 0xff3300);
    chalk()->set_palette(surface, 200, (float[]){-4, 9, __builtin_nanf("")});
    chalk()->set_palette(surface, CHALKGL_PALETTE_SIZE, (float[]){1, 1, 1});
    ck_assert_color(shown(surface, 135, 5), GREEN);
    ck_assert_color(shown(surface, 5, 5), BLUE);
}

static ChalkglSurface *draw_two_eyes(void)
{
    ChalkglSurface *surface = start((ChalkglFormat){.stereo = 1, .double_buffered = 1});
    glDrawBuffer(GL_BACK_LEFT);
    clear_to(0x102030);
    use_color(WHITE);
    fill_rectangle(20, 0, 2, HEIGHT);
    glDrawBuffer(GL_BACK_RIGHT);
    clear_to(0x405060);
    fill_rectangle(40, 0, 2, HEIGHT);
    chalk()->swap_buffers(surface);
    return surface;
}

TEST(stereo_is_red_for_the_left_eye_and_cyan_for_the_right)
{
    unsetenv("CHALKGL_STEREO");
    ChalkglSurface *surface = draw_two_eyes();
    ck_assert_color(shown(surface, 0, 0), 0x105060);
    ck_assert_color(shown(surface, 20, 0), 0xff5060);
    ck_assert_color(shown(surface, 40, 0), 0x10ffff);
}

TEST(stereo_side_by_side_gives_each_eye_half)
{
    setenv("CHALKGL_STEREO", "side-by-side", 1);
    ChalkglSurface *surface = draw_two_eyes();
    ck_assert_color(shown(surface, WIDTH / 2 - 1, 0), 0x102030);
    ck_assert_color(shown(surface, WIDTH / 2, 0), 0x405060);
    ck_assert_color(shown(surface, 10, 0), WHITE);
    ck_assert_color(shown(surface, WIDTH / 2 + 20, 0), WHITE);
}

TEST(samples_are_averaged)
{
    ChalkglSurface *surface = start((ChalkglFormat){.samples = 2});
    ck_assert_int_eq(get_integer(GL_SAMPLES), 4);
    clear_to(BLACK);
    use_color(0xc8c8c8);
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glRectf(0, 0, 10.5f, HEIGHT);
    ck_assert_color(shown(surface, 9, 5), 0xc8c8c8);
    ck_assert_color(shown(surface, 10, 5), 0x646464);
}

TEST(overlay_covers_where_its_index_is_not_zero)
{
    ChalkglSurface *base = start((ChalkglFormat){0});
    clear_to(BLUE);
    ChalkglSurface *overlay = start((ChalkglFormat){.indexed = 1});
    chalk()->set_palette(overlay, 0, (float[]){1, 1, 1});
    chalk()->set_palette(overlay, 9, (float[]){1, 0, 0});
    chalk()->set_overlay(base, overlay);
    glIndexi(9);
    fill_rectangle(150, 10, 5, 5);
    ck_assert_color(shown(base, 150, 10), RED);
    ck_assert_color(shown(base, 149, 10), BLUE);
    chalk()->destroy_surface(overlay);
    ck_assert_color(shown(base, 150, 10), BLUE);
    chalk()->destroy_surface(base);
}

TEST_LOOP(a_size_past_the_limit_is_refused_and_changes_nothing, EXCESSIVE_SIZES)
{
    ChalkglSurface *surface = start((ChalkglFormat){0});
    clear_to(GREEN);
    glFinish();
    cap_memory(64);
    int width = excessive_sizes[iteration].width, height = excessive_sizes[iteration].height;
    ck_assert_int_eq(get_integer(GL_MAX_VIEWPORT_DIMS), SIZE_LIMIT);
    ck_assert_ptr_null(chalk()->create_surface(&(ChalkglFormat){0}, width, height));
    ck_assert(!chalk()->resize_surface(surface, width, height));
    ck_assert(!chalk()->resize_surface(surface, -1, 1));
    ck_assert_color(shown(surface, WIDTH - 1, HEIGHT - 1), GREEN);
}

/* As when a display callback lacks its glEnd, and the window is then resized. */
TEST(a_resize_between_begin_and_end_loses_only_that_primitive)
{
    ChalkglSurface *surface = start((ChalkglFormat){.depth_bits = 24});
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 30000; i++) {
        if (i == 100)
            ck_assert(chalk()->resize_surface(surface, WIDTH / 2, HEIGHT / 2));
        glVertex2f(i % 3 == 1 ? 1 : 0.9f, i % 3 == 2 ? 1 : 0.9f);
    }
    glEnd();
    clear_to(GREEN);
    ck_assert_color(read_pixel(WIDTH / 2 - 1, HEIGHT / 2 - 1), GREEN);
}

TEST(a_destroyed_context_and_surface_work_until_released)
{
    ChalkglFormat format = {0};
    ChalkglContext *context = chalk()->create_context(&format, NULL);
    ChalkglSurface *surface = chalk()->create_surface(&format, 8, 8);
    chalk()->make_current(context, surface);
    chalk()->destroy_context(context);
    chalk()->destroy_surface(surface);
    clear_to(GREEN);
    ck_assert_color(read_pixel(7, 7), GREEN);
    chalk()->make_current(NULL, NULL);
    ck_assert(!chalk()->make_current(context, NULL));
}

static int swaps_seen, flushes_seen;

static void count_shown(ChalkglSurface *surface, int width, int height, int swapped)
{
    ck_assert(width == WIDTH && height == HEIGHT);
    ck_assert_color(shown(surface, 0, 0), RED);
    ++*(swapped ? &swaps_seen : &flushes_seen);
}

TEST(watcher_sees_swaps_and_flushes_of_the_front)
{
    ChalkglSurface *surface = start((ChalkglFormat){.double_buffered = 1});
    chalk()->watch_shown(count_shown);
    clear_to(RED);
    glFlush();
    chalk()->swap_buffers(surface);
    glDrawBuffer(GL_FRONT);
    glFinish();
    ck_assert(swaps_seen == 1 && flushes_seen == 1);
}
