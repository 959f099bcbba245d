/* What reaches the screen, and what the program's connection must never notice. */
#include "x_support.h"

#include <EGL/egl.h>
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

TEST_LOOP(every_swap_is_shown, 2)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, iteration * 4);
    const uint32_t colors[] = {GREEN, BLUE, WHITE, GREEN};
    for (int frame = 0; frame < 4; frame++) {
        draw_flag(colors[frame]);
        glXSwapBuffers(x_display(), gl.window);
        draw_flag(BLACK);
        glFlush();
        assert_shows_flag(gl.window, WIDTH, HEIGHT, colors[frame]);
    }
}

TEST(colours_are_rounded_to_the_visual)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA);
    clear_to(0x3c7fc9);
    glFinish();
    /* At 16 bits the nearest are 7 of 31, 31 of 63 and 24 of 31. */
    ck_assert_color(server_pixel(gl.window, 0, 0),
                    DefaultDepth(x_display(), 0) == 16 ? 0x3a7dc5 : 0x3c7fc9);
}

TEST(the_deepest_visual_is_drawn_in)
{
    XVisualInfo info;
    ck_assert(XMatchVisualInfo(x_display(), 0, 32, TrueColor, &info) ||
              XMatchVisualInfo(x_display(), 0, DefaultDepth(x_display(), 0), TrueColor, &info));
    Window window = create_window(info.visualid);
    ck_assert(
        glXMakeCurrent(x_display(), window, glXCreateContext(x_display(), &info, NULL, True)));
    draw_flag(BLUE);
    glXSwapBuffers(x_display(), window);
    assert_shows_flag(window, WIDTH, HEIGHT, BLUE);
}

TEST_LOOP(flushes_arrive_while_the_program_does_nothing_more, 2)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_SAMPLES, iteration * 4);
    clear_to(BLUE);
    plot_a_row(7, GREEN);
    ck_assert_shows(gl.window, WIDTH - 1, 7, GREEN);
    ck_assert_shows(gl.window, 0, 7, GREEN);
    ck_assert_shows(gl.window, WIDTH - 1, 8, BLUE);
    plot_a_row(20, RED);
    glFinish();
    ck_assert_color(server_pixel(gl.window, WIDTH - 1, 20), RED);
}

TEST(the_thread_that_sends_flushes_takes_no_signals)
{
    OPEN_WINDOW(GLX_RGBA);
    sigset_t user;
    sigemptyset(&user);
    sigaddset(&user, SIGUSR1);
    for (int row = 0; row < 10; row++) {
        plot_a_row(row, GREEN);
        pthread_sigmask(SIG_BLOCK, &user, NULL);
        kill(getpid(), SIGUSR1); /* would end the process if any thread took it */
        ck_assert_int_eq(sigtimedwait(&user, NULL, &(struct timespec){0}), SIGUSR1);
        pthread_sigmask(SIG_UNBLOCK, &user, NULL);
    }
}

TEST(a_flush_leaves_the_rest_of_the_window_alone)
{
    GlWindow gl = OPEN_WATCHED_WINDOW(GLX_RGBA);
    clear_to(BLUE);
    glFinish();
    XClearArea(x_display(), gl.window, WIDTH - 5, 0, 5, 5, False);
    use_color(RED);
    fill_rectangle(0, 0, 2, 2);
    glFinish();
    ck_assert_color(server_pixel(gl.window, 1, 1), RED);
    ck_assert_color(server_pixel(gl.window, WIDTH - 1, HEIGHT - 1), BLACK);
}

TEST(a_late_flush_does_not_cover_the_next_swap)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    glDrawBuffer(GL_FRONT);
    plot_a_row(7, GREEN);
    glDrawBuffer(GL_BACK);
    clear_to(BLUE);
    glXSwapBuffers(x_display(), gl.window);
    glFinish();
    usleep(50000);
    ck_assert_color(server_pixel(gl.window, WIDTH - 1, 7), BLUE);
}

TEST(part_of_the_back_buffer_is_copied)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    clear_to(BLUE);
    glXSwapBuffers(x_display(), gl.window);
    clear_to(RED);
    glXCopySubBufferMESA(x_display(), gl.window, -5, -5, 15, 10);
    assert_shows_flag(gl.window, WIDTH, HEIGHT, BLUE);
}

TEST(palette_recolours_the_window)
{
    GlWindow gl = OPEN_WINDOW(GLX_BUFFER_SIZE, 8);
    glClearIndex(42);
    glClear(GL_COLOR_BUFFER_BIT);
    chalk()->set_palette(chalk()->current_surface(), 42, (float[]){1, 0, 0});
    glFlush();
    ck_assert_shows(gl.window, 3, 3, RED);
    chalk()->set_palette(chalk()->current_surface(), 42, (float[]){0, 1, 0});
    glFlush();
    ck_assert_shows(gl.window, WIDTH - 1, HEIGHT - 1, GREEN);
}

TEST(stereo_window_shows_an_anaglyph)
{
    unsetenv("CHALKGL_STEREO");
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_STEREO);
    glDrawBuffer(GL_FRONT_LEFT);
    clear_to(RED | GREEN);
    glDrawBuffer(GL_FRONT_RIGHT);
    clear_to(BLUE);
    glFlush();
    ck_assert_shows(gl.window, 0, 0, RED | BLUE);
}

TEST(overlay_comes_and_goes)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    clear_to(BLUE);
    glXSwapBuffers(x_display(), gl.window);
    ChalkglFormat format = {.indexed = 1};
    ChalkglSurface *base = chalk()->current_surface();
    ChalkglSurface *overlay = chalk()->create_surface(&format, WIDTH, HEIGHT);
    chalk()->set_palette(overlay, 5, (float[]){1, 0, 0});
    chalk()->set_overlay(base, overlay);
    chalk()->make_current(chalk()->create_context(&format, NULL), overlay);
    glIndexi(5);
    fill_rectangle(0, 0, 10, 5);
    glFlush();
    assert_shows_flag(gl.window, WIDTH, HEIGHT, BLUE);
    chalk()->set_overlay(base, NULL);
    ck_assert_shows(gl.window, 0, 0, BLUE);
}

TEST(swaps_neither_add_nor_take_events)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    Display *display = x_display();
    XEvent event = {.xclient = {.type = ClientMessage, .window = gl.window, .format = 32}};
    for (int frame = 0; frame < 100; frame++) {
        XSendEvent(display, gl.window, False, 0, &event);
        draw_flag(GREEN);
        glXSwapBuffers(display, gl.window);
    }
    XSync(display, False);
    ck_assert_int_eq(XPending(display), 100);
}

TEST(a_frame_of_a_window_whose_size_is_told_is_two_requests)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    chalk()->window_resized(chalk()->current_surface(), WIDTH, HEIGHT);
    unsigned long before = 0;
    for (int frame = 0; frame < 4; frame++) { /* each image is set up at its first use */
        before = NextRequest(x_display());
        glViewport(0, 0, WIDTH, HEIGHT);
        draw_flag(frame % 2 ? GREEN : BLUE);
        glXSwapBuffers(x_display(), gl.window);
    }
    ck_assert_uint_le(NextRequest(x_display()) - before, 2);
}

static void *wait_for_message(void *display)
{
    XEvent event;
    XNextEvent(display, &event);
    return NULL;
}

TEST(draws_while_another_thread_waits_for_events)
{
    XInitThreads();
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    pthread_t thread;
    pthread_create(&thread, NULL, wait_for_message, x_display());
    for (int frame = 0; frame < 40; frame++) {
        draw_flag(frame % 2 ? GREEN : BLUE);
        glXSwapBuffers(x_display(), gl.window);
    }
    assert_shows_flag(gl.window, WIDTH, HEIGHT, GREEN);
    XEvent event = {.xclient = {.type = ClientMessage, .window = gl.window, .format = 32}};
    XSendEvent(x_display(), gl.window, False, 0, &event);
    XFlush(x_display());
    pthread_join(thread, NULL);
}

static void *show_flag_with_traps_on(void *samples)
{
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, *(int *)samples);
    for (int frame = 0; frame < 3; frame++) {
        draw_flag(GREEN);
        glXSwapBuffers(x_display(), gl.window);
    }
    assert_shows_flag(gl.window, WIDTH, HEIGHT, GREEN);
    return samples;
}

TEST_LOOP(a_thread_with_a_small_stack_and_trapped_exceptions_shows_a_window, 2)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    ck_assert_int_eq(pthread_attr_setstacksize(&attributes, 64 << 10), 0);
    pthread_t thread;
    int samples = iteration * 4;
    ck_assert_int_eq(pthread_create(&thread, &attributes, show_flag_with_traps_on, &samples), 0);
    pthread_join(thread, NULL);
}

TEST_LOOP(a_storm_of_resizes, 2)
{
    GlWindow gl = iteration ? OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER) : OPEN_WINDOW(GLX_RGBA);
    uint32_t seed = 3;
    for (int i = 1; i <= 200; i++) {
        int width = 12 + random_bits(&seed) % 300, height = 8 + random_bits(&seed) % 200;
        XResizeWindow(x_display(), gl.window, width, height);
        glViewport(0, 0, width, height);
        draw_flag(GREEN);
        glXSwapBuffers(x_display(), gl.window);
        if (i % 50 == 0)
            assert_shows_flag(gl.window, width, height, GREEN);
        if (i % 20 == 0)
            plot_a_row(6, BLUE);
    }
    ck_assert_int_le(resources_in_use().segments, 3);
    ck_assert_int_eq(take_x_error(), NO_ERROR);
}

TEST(a_resize_by_another_client_is_noticed)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    glXSwapBuffers(x_display(), gl.window);
    Display *manager = XOpenDisplay(NULL);
    XResizeWindow(manager, gl.window, 200, 100);
    XCloseDisplay(manager);
    for (int frame = 0; frame < 6; frame++) {
        clear_to(GREEN);
        glXSwapBuffers(x_display(), gl.window);
    }
    ck_assert_shows(gl.window, 199, 0, GREEN);
}

TEST(egl_draws_in_a_window_and_follows_its_size)
{
    EGLDisplay display = eglGetDisplay(x_display());
    EGLConfig config;
    EGLint count, visual, width;
    ck_assert(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    ck_assert(eglChooseConfig(display, NULL, &config, 1, &count) && count == 1);
    eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &visual);
    Window window = create_window(visual);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    ck_assert_ptr_null(eglCreateWindowSurface(display, config, window, NULL));
    ck_assert_int_eq(eglGetError(), EGL_BAD_ALLOC);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    ck_assert(eglMakeCurrent(display, surface, surface, context));
    ck_assert_ptr_null(glXGetCurrentContext());

    XResizeWindow(x_display(), window, 60, 70);
    ck_assert(eglQuerySurface(display, surface, EGL_WIDTH, &width) && width == 60);
    draw_flag(BLUE);
    Pixmap copy = XCreatePixmap(x_display(), window, 60, 70, DefaultDepth(x_display(), 0));
    ck_assert(eglCopyBuffers(display, surface, copy));
    assert_shows_flag(copy, 60, 70, BLUE);
    ck_assert(eglSwapBuffers(display, surface));
    assert_shows_flag(window, 60, 70, BLUE);
    close_x_display();
    ck_assert(eglSwapBuffers(display, surface) && eglTerminate(display) && eglReleaseThread());
}
