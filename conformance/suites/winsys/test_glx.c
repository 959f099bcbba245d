/* GLX's configurations, contexts and drawables, and its errors. */
#include "x_support.h"

#include <X11/Xproto.h>

#include <GL/glxproto.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>

static GLXPbuffer create_pbuffer(GLXFBConfig config, int width, int height)
{
    const int size[] = {GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, height, None};
    return glXCreatePbuffer(x_display(), config, size);
}

static GLXContext create_context(GLXFBConfig config, GLXContext share)
{
    return glXCreateNewContext(x_display(), config, GLX_RGBA_TYPE, share, True);
}

static unsigned drawable_value(GLXDrawable drawable, int attribute)
{
    unsigned value = -1;
    glXQueryDrawable(x_display(), drawable, attribute, &value);
    return value;
}

TEST(configs_are_sorted_as_specified)
{
    static const int smaller_first[] = {GLX_BUFFER_SIZE, GLX_DOUBLEBUFFER, GLX_SAMPLES,
                                        GLX_DEPTH_SIZE, GLX_STENCIL_SIZE};
    int count;
    GLXFBConfig *list = glXChooseFBConfig(x_display(), 0, (int[]){GLX_RED_SIZE, 1, None}, &count);
    ck_assert_int_ge(count, 48);
    long last_rank = 0;
    for (int i = 0; i < count; i++) {
        long rank = 0;
        for (size_t key = 0; key < sizeof smaller_first / sizeof *smaller_first; key++)
            rank = rank * 100 + config_value(list[i], smaller_first[key]);
        ck_assert_int_ge(rank, last_rank);
        ck_assert(!config_value(list[i], GLX_STEREO));
        ck_assert_int_eq(config_value(list[i], GLX_RENDER_TYPE), GLX_RGBA_BIT);
        last_rank = rank;
    }
    ck_assert_int_eq(config_value(list[0], GLX_ACCUM_RED_SIZE), 0);
    int id = config_value(list[count - 1], GLX_FBCONFIG_ID);
    ck_assert_ptr_eq(CHOOSE_CONFIG(GLX_DEPTH_SIZE, 99, GLX_FBCONFIG_ID, id), list[count - 1]);
    XFree(list);
}

TEST(what_is_not_offered_matches_nothing)
{
    ck_assert_ptr_null(CHOOSE_CONFIG(GLX_DEPTH_SIZE, 25));
    ck_assert_ptr_null(CHOOSE_CONFIG(GLX_SAMPLES, 8));
    ck_assert_ptr_null(CHOOSE_CONFIG(GLX_LEVEL, 1));
    ck_assert_ptr_null(CHOOSE_CONFIG(GLX_FLOAT_COMPONENTS_NV, True));
    ck_assert_ptr_nonnull(CHOOSE_CONFIG(GLX_FLOAT_COMPONENTS_NV, False));
    ck_assert_ptr_nonnull(CHOOSE_CONFIG(GLX_DRAWABLE_TYPE, GLX_DONT_CARE));
    ck_assert_ptr_null(glXChooseVisual(x_display(), 99, (int[]){GLX_RGBA, None}));
}

TEST(each_chosen_visual_keeps_its_meaning)
{
    XVisualInfo *infos[] = {
        glXChooseVisual(x_display(), 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None}),
        glXChooseVisual(x_display(), 0, (int[]){GLX_RGBA, GLX_STEREO, None}),
        glXChooseVisual(x_display(), 0, (int[]){None}),
    };
    for (int i = 0; i < 3; i++) {
        Window window = create_window(infos[i]->visualid);
        glXMakeCurrent(x_display(), window, glXCreateContext(x_display(), infos[i], NULL, True));
        ck_assert_int_eq(get_integer(GL_DOUBLEBUFFER), i == 0);
        ck_assert_int_eq(get_integer(GL_STEREO), i == 1);
        ck_assert_int_eq(get_integer(GL_INDEX_MODE), i == 2);
    }
    XVisualInfo copy = *infos[2];
    int is_rgba = -1;
    ck_assert_int_eq(glXGetConfig(x_display(), &copy, GLX_RGBA, &is_rgba), Success);
    ck_assert_int_eq(is_rgba, False);
    for (int i = 0; i < 3; i++)
        XFree(infos[i]);
}

enum {
    MAJOR = GLX_CONTEXT_MAJOR_VERSION_ARB,
    MINOR = GLX_CONTEXT_MINOR_VERSION_ARB,
    PROFILE = GLX_CONTEXT_PROFILE_MASK_ARB,
};

static const struct {
    int attributes[7];
    bool is_glx_error;
    int error;
} requests[] = {
    {{MAJOR, 1, MINOR, 5, PROFILE, GLX_CONTEXT_CORE_PROFILE_BIT_ARB}, false, NO_ERROR},
    {{MAJOR, 1, MINOR, 6}, false, BadMatch},
    {{GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB}, false, BadMatch},
    {{GLX_RENDER_TYPE, GLX_COLOR_INDEX_TYPE}, false, BadMatch},
    {{GLX_CONTEXT_FLAGS_ARB, 0x100}, false, BadValue},
    {{GLX_DEPTH_SIZE, 24}, false, BadValue},
    {{MAJOR, 2}, false, NO_ERROR},
    {{MAJOR, 3, MINOR, 4}, false, BadMatch},
    {{MAJOR, 4, MINOR, 1}, true, GLXBadFBConfig},
    {{MAJOR, 3, MINOR, 2, PROFILE, 0}, true, GLXBadProfileARB},
    {{PROFILE, 3}, true, GLXBadProfileARB},
};

TEST_LOOP(context_requests_fail_as_the_extension_says, sizeof requests / sizeof *requests)
{
    int error = requests[iteration].error;
    GLXContext context = glXCreateContextAttribsARB(x_display(), CHOOSE_CONFIG(None), NULL, True,
                                                    requests[iteration].attributes);
    ck_assert_int_eq(context != NULL, error == NO_ERROR);
    ck_assert_int_eq(take_x_error(),
                     requests[iteration].is_glx_error ? glx_error_code(error) : error);
}

TEST_LOOP(contexts_have_their_profile_and_flags_and_need_no_drawable, VERSION_CASES)
{
    VersionCase wanted = version_cases[iteration];
    int attributes[] = {MAJOR,
                        wanted.major,
                        MINOR,
                        wanted.minor,
                        PROFILE,
                        wanted.asked_profile,
                        GLX_CONTEXT_FLAGS_ARB,
                        wanted.asked_flags,
                        None};
    GLXContext context =
        glXCreateContextAttribsARB(x_display(), CHOOSE_CONFIG(None), NULL, True, attributes);
    ck_assert(glXMakeCurrent(x_display(), None, context));
    assert_context_is(wanted);
    ck_assert_uint_eq(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
}

TEST(a_window_encodes_srgb_only_when_that_is_enabled)
{
    ck_assert_ptr_nonnull(CHOOSE_CONFIG(GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, True));
    OPEN_WINDOW(GLX_RGBA);
    clear_to(0x404040);
    ck_assert_color(read_pixel(0, 0), 0x404040);
    glEnable(GL_FRAMEBUFFER_SRGB);
    clear_to(0x4000ff);
    ck_assert_color(read_pixel(0, 0), 0x8900ff); /* 255 (1.055 (64/255)^(1/2.4) - 0.055) = 137.2 */
}

TEST(bad_names_raise_errors_and_leave_the_context_current)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA);
    Display *display = x_display();
    ck_assert(!glXMakeCurrent(display, gl.window + 1000, gl.context));
    ck_assert_int_eq(take_x_error(), glx_error_code(GLXBadDrawable));
    ck_assert(!glXMakeCurrent(display, gl.window, (GLXContext)&gl));
    ck_assert_int_eq(take_x_error(), glx_error_code(GLXBadContext));
    ck_assert(!glXMakeContextCurrent(display, None, gl.window, gl.context));
    ck_assert_int_eq(take_x_error(), BadMatch);
    glXDestroyPbuffer(display, gl.window);
    ck_assert_int_eq(take_x_error(), glx_error_code(GLXBadPbuffer));
    ck_assert_int_eq(create_pbuffer(CHOOSE_CONFIG(None), 1 << 20, 1), None);
    ck_assert_int_eq(take_x_error(), BadAlloc);
    ck_assert(glXGetCurrentContext() == gl.context && glXGetCurrentDrawable() == gl.window);
    char text[32];
    XGetErrorText(display, glx_error_code(GLXBadPbuffer), text, sizeof text);
    ck_assert_str_eq(text, "GLXBadPbuffer");
}

TEST_LOOP(a_pbuffer_past_the_limit_is_refused_under_a_memory_cap, EXCESSIVE_SIZES)
{
    GLXFBConfig config = CHOOSE_CONFIG(None);
    int width = excessive_sizes[iteration].width, height = excessive_sizes[iteration].height;
    cap_memory(64);
    ck_assert_int_eq(create_pbuffer(config, width, height), None);
    ck_assert_int_eq(take_x_error(), BadAlloc);
    GLXPbuffer largest = glXCreatePbuffer(x_display(), config,
                                          (int[]){GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT,
                                                  height, GLX_LARGEST_PBUFFER, True, None});
    ck_assert_int_eq(take_x_error(), NO_ERROR);
    ck_assert_uint_le(drawable_value(largest, GLX_WIDTH), SIZE_LIMIT);
    ck_assert_uint_le(drawable_value(largest, GLX_HEIGHT), SIZE_LIMIT);
}

TEST(copies_from_a_pbuffer_to_a_glx_window)
{
    Display *display = x_display();
    GLXFBConfig config = CHOOSE_CONFIG(GLX_DOUBLEBUFFER, True);
    Window window = create_window(config_value(config, GLX_VISUAL_ID));
    GLXWindow drawable = glXCreateWindow(display, config, window, NULL);
    GLXPbuffer pbuffer = create_pbuffer(config, 20, 10);
    GLXContext context = create_context(config, NULL);
    ck_assert(glXMakeCurrent(display, pbuffer, context));
    clear_to(GREEN);
    ck_assert(glXMakeContextCurrent(display, drawable, pbuffer, context));
    clear_to(BLUE);
    glWindowPos2i(100, 0);
    glCopyPixels(0, 0, 20, 10, GL_COLOR);
    glXSwapBuffers(display, drawable);
    ck_assert_shows(window, 119, 9, GREEN);
    ck_assert_shows(window, 120, 9, BLUE);
    ck_assert_int_eq(glXGetCurrentReadDrawable(), pbuffer);
    ck_assert_int_eq(drawable_value(pbuffer, GLX_HEIGHT), 10);
    ck_assert_int_eq(drawable_value(drawable, GLX_WIDTH), WIDTH);
    ck_assert_int_eq(glXCreateWindow(display, config, window, NULL), None);
    ck_assert_int_eq(take_x_error(), BadAlloc);
    XDestroyWindow(display, window);
    glXDestroyWindow(display, drawable);
    ck_assert_int_eq(take_x_error(), glx_error_code(GLXBadWindow));
}

TEST(x_and_gl_take_turns_in_a_pixmap)
{
    Display *display = x_display();
    GLXFBConfig config = CHOOSE_CONFIG(GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT);
    Pixmap pixmap =
        XCreatePixmap(display, DefaultRootWindow(display), 8, 8, DefaultDepth(display, 0));
    glXMakeCurrent(display, glXCreatePixmap(display, config, pixmap, NULL),
                   create_context(config, NULL));
    clear_to(RED);
    glXWaitGL();
    ck_assert_color(server_pixel(pixmap, 7, 7), RED);
    XGCValues white = {.foreground = WhitePixel(display, 0)};
    GC gc = XCreateGC(display, pixmap, GCForeground, &white);
    XFillRectangle(display, pixmap, gc, 0, 0, 8, 1);
    XFreeGC(display, gc);
    glXWaitX();
    ck_assert_color(read_pixel(3, 7), WHITE);
    ck_assert_color(read_pixel(3, 6), RED);
    XFreePixmap(display, pixmap);
    clear_to(GREEN);
    glFinish();
    ck_assert_int_eq(take_x_error(), NO_ERROR);
}

TEST(contexts_share_lists_and_copy_state)
{
    Display *display = x_display();
    GLXFBConfig config = CHOOSE_CONFIG(None);
    GLXPbuffer pbuffer = create_pbuffer(config, 1, 1);
    GLXContext first = create_context(config, NULL), second = create_context(config, first);
    glXMakeCurrent(display, pbuffer, first);
    GLuint list = glGenLists(1);
    glLineWidth(3);
    glPointSize(5);
    glXCopyContext(display, first, second, GL_LINE_BIT);
    glXCopyContext(display, second, first, GL_LINE_BIT);
    ck_assert_int_eq(take_x_error(), BadAccess);
    glXDestroyContext(display, first);
    glXMakeCurrent(display, pbuffer, second);
    ck_assert(glIsList(list));
    ck_assert_int_eq(get_integer(GL_LINE_WIDTH), 3);
    ck_assert_int_eq(get_integer(GL_POINT_SIZE), 1);
}

TEST(x_font_lists_draw_what_x_draws)
{
    enum { BASE = 500, LEFT = 3, BASELINE = 20 };
    Display *display = x_display();
    OPEN_WINDOW(GLX_RGBA);
    Font font = XLoadFont(display, "fixed");
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    glXUseXFont(font, 0, 300, BASE);
    ck_assert_int_eq(get_integer(GL_UNPACK_SKIP_ROWS), 2);
    clear_to(BLACK);
    glWindowPos2i(LEFT, BASELINE);
    glListBase(BASE);
    glCallLists(5, GL_UNSIGNED_BYTE, "Ag j_");

    Pixmap paper = XCreatePixmap(display, DefaultRootWindow(display), WIDTH, HEIGHT, 1);
    GC gc = XCreateGC(display, paper, GCFont, &(XGCValues){.font = font});
    XFillRectangle(display, paper, gc, 0, 0, WIDTH, HEIGHT);
    XSetForeground(display, gc, 1);
    XDrawString(display, paper, gc, LEFT, HEIGHT - BASELINE, "Ag j_", 5);
    XImage *image = XGetImage(display, paper, 0, 0, WIDTH, HEIGHT, 1, XYPixmap);
    int inked = 0, wrong = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            bool is_ink = XGetPixel(image, x, HEIGHT - 1 - y);
            inked += is_ink;
            wrong += is_ink != ((read_pixel(x, y) & WHITE) != BLACK);
        }
    ck_assert(inked > 30 && wrong == 0);
    XDestroyImage(image);
    XFreeGC(display, gc);
    glXUseXFont(paper, 0, 1, BASE);
    ck_assert_int_eq(take_x_error(), BadFont);
}

TEST(swap_interval_is_set_three_ways)
{
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    glXSwapIntervalEXT(x_display(), gl.window, 2);
    ck_assert_int_eq(glXGetSwapIntervalMESA(), 2);
    ck_assert_int_eq(glXSwapIntervalSGI(0), GLX_BAD_VALUE);
    ck_assert_int_eq(glXSwapIntervalSGI(3), Success);
    ck_assert_int_eq(drawable_value(gl.window, GLX_SWAP_INTERVAL_EXT), 3);
    glXSwapIntervalEXT(x_display(), gl.window, -1);
    ck_assert_int_eq(take_x_error(), BadValue);
}

static void ignore_signal(int number)
{
    (void)number;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

TEST(signals_do_not_shorten_the_swap_interval)
{
    enum { INTERVAL = 6, SWAPS = 4 };
    unsetenv("vblank_mode");
    GlWindow gl = OPEN_WINDOW(GLX_RGBA, GLX_DOUBLEBUFFER);
    glXSwapIntervalMESA(INTERVAL);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore_signal, .sa_flags = SA_RESTART},
              NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){{0, 2000}, {0, 2000}}, NULL);
    double start = seconds_now();
    for (int i = 0; i < SWAPS; i++)
        glXSwapBuffers(x_display(), gl.window);
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    ck_assert_double_ge(seconds_now() - start, (SWAPS - 1) * INTERVAL / 60.0 - 1e-6);
}
