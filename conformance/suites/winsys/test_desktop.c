/* Living beside other clients and threads: exposures, grabs, and the program's own connection. */
#include "x_support.h"

#include <poll.h>
#include <pthread.h>
#include <unistd.h>

static void show(GlWindow gl, bool is_double)
{
    if (is_double)
        glXSwapBuffers(x_display(), gl.window);
    else
        glFlush();
}

/* Single or double, with or without samples, and whether or not the program hears of it. */
TEST_LOOP(the_next_flush_or_swap_mends_an_exposed_window, 8)
{
    bool is_double = iteration & 1;
    int attributes[] = {GLX_RGBA, GLX_SAMPLES, iteration & 2 ? 4 : 0,
                        is_double ? GLX_DOUBLEBUFFER : None, None};
    GlWindow gl = iteration & 4 ? open_watched_window(attributes) : open_window(attributes);
    for (int frame = 0; frame < 3; frame++) {
        draw_flag(BLUE);
        show(gl, is_double);
    }
    glFinish();
    spoil_corner(gl.window, true);
    if (is_double)
        clear_to(BLUE);
    use_color(RED);
    fill_rectangle(0, 0, 10, 5);
    show(gl, is_double);
    assert_shows_flag(gl.window, WIDTH, HEIGHT, BLUE);
}

TEST(a_flush_with_nothing_drawn_mends_it_too)
{
    GlWindow gl = OPEN_WATCHED_WINDOW(GLX_RGBA);
    draw_flag(GREEN);
    glFinish();
    spoil_corner(gl.window, true);
    XEvent event;
    XNextEvent(x_display(), &event);
    glFlush();
    assert_shows_flag(gl.window, WIDTH, HEIGHT, GREEN);
}

static void swap_flag(GlWindow gl, uint32_t background)
{
    draw_flag(background);
    glXSwapBuffers(x_display(), gl.window);
    glFinish();
}

/* Every so often a swap sends everything, so on a slow machine this takes a few attempts. */
TEST_LOOP(a_swap_sends_only_the_tiles_that_changed, 2)
{
    GlWindow gl = OPEN_WATCHED_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, iteration * 4);
    bool was_left_alone = false;
    for (int attempt = 0; attempt < 100 && !was_left_alone; attempt++) {
        swap_flag(gl, BLUE);
        spoil_corner(gl.window, false);
        swap_flag(gl, BLUE);
        was_left_alone = server_pixel(gl.window, WIDTH - 1, HEIGHT - 1) == BLACK;
    }
    ck_assert(was_left_alone);
    usleep(110000);
    swap_flag(gl, BLUE);
    ck_assert_color(server_pixel(gl.window, WIDTH - 1, HEIGHT - 1), BLUE);
}

TEST(a_swap_covers_what_the_program_drew_with_x)
{
    GlWindow gl = OPEN_WATCHED_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    for (int frame = 0; frame < 4; frame++) {
        XClearWindow(x_display(), gl.window);
        swap_flag(gl, BLUE);
        ck_assert_color(server_pixel(gl.window, WIDTH - 1, HEIGHT - 1), BLUE);
    }
}

TEST_LOOP(partial_swaps_leave_no_trace_of_earlier_frames, 2)
{
    GlWindow gl = OPEN_WATCHED_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, iteration * 4);
    static const int corners[][2] = {
        {0, 0}, {WIDTH - 1, 0}, {0, HEIGHT - 1}, {WIDTH - 1, HEIGHT - 1}};
    uint32_t seed = 5;
    for (int frame = 0; frame < 100; frame++) {
        uint32_t marks = random_bits(&seed), background = marks % 7 ? BLUE : GREEN;
        clear_to(background);
        use_color(RED);
        for (int i = 0; i < 4; i++)
            if ((marks >> (8 + 2 * i) & 3) == 0)
                fill_rectangle(corners[i][0], corners[i][1], 1, 1);
        glXSwapBuffers(x_display(), gl.window);
        glFinish();
        for (int i = 0; i < 4; i++)
            ck_assert_color(server_pixel(gl.window, corners[i][0], corners[i][1]),
                            marks >> (8 + 2 * i) & 3 ? background : RED);
    }
}

TEST_LOOP(nothing_is_left_to_read_on_the_connection, 2)
{
    GlWindow gl = iteration ? OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER) : OPEN_WINDOW(GLX_RGBA);
    for (int frame = 0; frame < 6; frame++) {
        draw_flag(frame % 2 ? GREEN : BLUE);
        show(gl, iteration);
        assert_shows_flag(gl.window, WIDTH, HEIGHT, frame % 2 ? GREEN : BLUE);
        struct pollfd socket = {.fd = ConnectionNumber(x_display()), .events = POLLIN};
        ck_assert_int_eq(poll(&socket, 1, 10), 0);
    }
}

/* The grab comes before the thread that sends late has connected, or after. */
TEST_LOOP(flushing_under_a_server_grab_goes_on, 2)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    glDrawBuffer(GL_FRONT);
    for (int row = 0; iteration && row < 20; row++)
        plot_a_row(row, WHITE);
    XGrabServer(x_display());
    for (int row = 0; row < 3; row++) {
        plot_a_row(row, GREEN);
        usleep(10000);
    }
    glDrawBuffer(GL_BACK);
    swap_flag(gl, BLUE);
    XUngrabServer(x_display());
    ck_assert_int_eq(take_x_error(), NO_ERROR);
    usleep(50000); /* for a put that was held up, which must not land on top */
    assert_shows_flag(gl.window, WIDTH, HEIGHT, BLUE);
    ck_assert_color(server_pixel(gl.window, WIDTH - 1, 0), BLUE);
}

typedef struct {
    Window window;
    GLXContext context;
    int half;
    pthread_barrier_t *resizes_over;
} Painter;

static void paint_half(const Painter *painter, uint32_t color)
{
    glViewport(0, 0, WIDTH, HEIGHT);
    glScissor(painter->half * WIDTH / 2, 0, WIDTH / 2, HEIGHT);
    clear_to(WHITE);
    use_color(color);
    for (int x = 0; x < WIDTH; x += 5)
        fill_rectangle(x, 0, 5, HEIGHT);
}

static void *paint(void *argument)
{
    const Painter *painter = argument;
    glXMakeCurrent(x_display(), painter->window, painter->context);
    glEnable(GL_SCISSOR_TEST);
    for (int i = 60; i >= 0; i--) {
        if (painter->half)
            XResizeWindow(x_display(), painter->window, WIDTH + i % 7 * 40, HEIGHT + i % 5 * 40);
        paint_half(painter, RED);
        if (painter->half)
            glXSwapBuffers(x_display(), painter->window);
        else
            glFlush();
    }
    pthread_barrier_wait(painter->resizes_over);
    paint_half(painter, painter->half ? BLUE : GREEN);
    glXMakeCurrent(x_display(), None, NULL);
    return NULL;
}

TEST(two_threads_draw_in_one_window_while_it_is_resized)
{
    XInitThreads();
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1);
    GLXFBConfig config = CHOOSE_CONFIG(GLX_DOUBLEBUFFER, True, GLX_DEPTH_SIZE, 1);
    pthread_barrier_t barrier;
    pthread_barrier_init(&barrier, NULL, 2);
    pthread_t threads[2];
    Painter painters[2];
    for (int half = 0; half < 2; half++) {
        GLXContext context = glXCreateNewContext(x_display(), config, GLX_RGBA_TYPE, NULL, True);
        painters[half] = (Painter){gl.window, context, half, &barrier};
        pthread_create(&threads[half], NULL, paint, &painters[half]);
    }
    for (int half = 0; half < 2; half++)
        pthread_join(threads[half], NULL);
    glXSwapBuffers(x_display(), gl.window);
    ck_assert_shows(gl.window, WIDTH / 2 - 1, 0, GREEN);
    ck_assert_shows(gl.window, WIDTH / 2, HEIGHT - 1, BLUE);
    ck_assert_int_eq(take_x_error(), NO_ERROR);
}
