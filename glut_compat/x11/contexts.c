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

static void *create_context(const ChalkglVersion *version, void *config)
{
    bool direct = toolkit.options.direct_rendering != GLUT_FORCE_INDIRECT_CONTEXT;
    int types = GLX_RGBA_BIT;
    glXGetFBConfigAttrib(server.display, config, GLX_RENDER_TYPE, &types);
    if (!version)
        return glXCreateNewContext(server.display, config,
                                   types & GLX_RGBA_BIT ? GLX_RGBA_TYPE : GLX_COLOR_INDEX_TYPE,
                                   NULL, direct);
    PFNGLXCREATECONTEXTATTRIBSARBPROC create =
        (PFNGLXCREATECONTEXTATTRIBSARBPROC)glXGetProcAddressARB(
            (const GLubyte *)"glXCreateContextAttribsARB");
    const int attributes[][2] = {
        {GLX_CONTEXT_MAJOR_VERSION_ARB, version->major},
        {GLX_CONTEXT_MINOR_VERSION_ARB, version->minor},
        {GLX_CONTEXT_FLAGS_ARB,
         (version->debug ? GLX_CONTEXT_DEBUG_BIT_ARB : 0) |
             (version->forward_compatible ? GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB : 0)},
        {GLX_CONTEXT_PROFILE_MASK_ARB, version->core || version->forward_compatible
                                           ? GLX_CONTEXT_CORE_PROFILE_BIT_ARB
                                           : GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB},
        {None, None},
    };
    return create ? create(server.display, config, NULL, direct, (const int *)attributes) : NULL;
}

bool x11_attach_context(GlutWindow *window, GLXFBConfig config)
{
    XErrorHandler programs_own = begin_ignoring_errors();
    if (!window->context)
        window->context = context_of_best_version(&window->format, create_context, config);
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
