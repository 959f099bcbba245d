/* GLX configurations and contexts. */
#include "x11.h"

static GLXFBConfig first_config(const ChalkglFormat *format, int double_buffered)
{
    int colour = !format->indexed;
    const int attributes[][2] = {
        {GLX_RENDER_TYPE, colour ? GLX_RGBA_BIT : GLX_COLOR_INDEX_BIT},
        {GLX_X_RENDERABLE, True},
        {GLX_RED_SIZE, colour},
        {GLX_GREEN_SIZE, colour},
        {GLX_BLUE_SIZE, colour},
        {GLX_ALPHA_SIZE, format->alpha_bits},
        {GLX_DOUBLEBUFFER, double_buffered},
        {GLX_STEREO, format->stereo},
        {GLX_DEPTH_SIZE, format->depth_bits},
        {GLX_STENCIL_SIZE, format->stencil_bits},
        {GLX_ACCUM_RED_SIZE, format->accum_bits},
        {GLX_ACCUM_ALPHA_SIZE, format->accum_bits && format->alpha_bits},
        {GLX_SAMPLE_BUFFERS, format->samples > 0},
        {GLX_SAMPLES, format->samples},
        {None, None},
    };
    int count = 0;
    GLXFBConfig *configs =
        glXChooseFBConfig(server.display, server.screen, (const int *)attributes, &count);
    GLXFBConfig config = count > 0 ? configs[0] : NULL;
    if (configs)
        XFree(configs);
    return config;
}

/* A double-buffered window can stand in for a single-buffered one, by drawing in front. */
GLXFBConfig x11_choose_config(const ChalkglFormat *format)
{
    GLXFBConfig config = first_config(format, format->double_buffered);
    return config || format->double_buffered ? config : first_config(format, True);
}

bool x11_format_possible(const ChalkglFormat *format)
{
    return x11_choose_config(format);
}

static int ignore_error(Display *display, XErrorEvent *error)
{
    (void)display;
    (void)error;
    return 0;
}

/* GLX refuses with an X error, which would end the program without naming the cause. Returns the
 * program's own handler. */
static XErrorHandler begin_ignoring_errors(void)
{
    XSync(server.display, False);
    return XSetErrorHandler(ignore_error);
}

static void end_ignoring_errors(XErrorHandler programs_own)
{
    XSync(server.display, False);
    XSetErrorHandler(programs_own);
}

/* The context that glutInitContext* asked for, or NULL. */
static GLXContext create_versioned_context(GLXFBConfig config, bool direct)
{
    const Options *options = &toolkit.options;
    PFNGLXCREATECONTEXTATTRIBSARBPROC create =
        (PFNGLXCREATECONTEXTATTRIBSARBPROC)glXGetProcAddressARB(
            (const GLubyte *)"glXCreateContextAttribsARB");
    if (!create)
        return NULL;
    /* GLUT's flags and profiles have GLX's values. */
    const int attributes[][2] = {
        {GLX_CONTEXT_MAJOR_VERSION_ARB, options->major_version},
        {GLX_CONTEXT_MINOR_VERSION_ARB, options->minor_version},
        {GLX_CONTEXT_FLAGS_ARB, options->context_flags},
        {options->context_profile ? GLX_CONTEXT_PROFILE_MASK_ARB : None, options->context_profile},
        {None, None},
    };
    return create(server.display, config, NULL, direct, (const int *)attributes);
}

static GLXContext create_context(const ChalkglFormat *format, GLXFBConfig config)
{
    const Options *options = &toolkit.options;
    bool direct = options->direct_rendering != GLUT_FORCE_INDIRECT_CONTEXT;
    GLXContext context = NULL;
    if (!format->indexed && (options->major_version > 2 || options->context_flags))
        context = create_versioned_context(config, direct);
    int type = format->indexed ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
    return context ? context : glXCreateNewContext(server.display, config, type, NULL, direct);
}

bool x11_attach_context(GlutWindow *window, GLXFBConfig config)
{
    XErrorHandler programs_own = begin_ignoring_errors();
    if (!window->context)
        window->context = create_context(&window->format, config);
    Window id = xid_of(window);
    bool is_current =
        window->context && glXMakeContextCurrent(server.display, id, id, window->context);
    end_ignoring_errors(programs_own);
    if (!is_current)
        return false;
    if (toolkit.chalk) {
        window->surface = toolkit.chalk->current_surface();
        toolkit.chalk->window_resized(window->surface, window->area.width, window->area.height);
    }
    int has_back_buffer = 0;
    glXGetFBConfigAttrib(server.display, config, GLX_DOUBLEBUFFER, &has_back_buffer);
    if (has_back_buffer && !window->format.double_buffered) {
        glDrawBuffer(GL_FRONT);
        glReadBuffer(GL_FRONT);
    }
    return true;
}

void x11_make_current(GlutWindow *window)
{
    glXMakeContextCurrent(server.display, xid_of(window), xid_of(window), window->context);
}

void x11_swap_buffers(GlutWindow *window)
{
    glXSwapBuffers(server.display, xid_of(window));
}
