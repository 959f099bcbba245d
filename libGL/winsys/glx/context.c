/* Creating contexts and making them current. */
#include "winsys/glx/glx.h"

#include "api/attrib_stack.h"
#include "context/version.h"
#include "support/fpu.h"
#include "winsys/present.h"

static GlxContext *find_context(Display *display, GLXContext name, int request)
{
    GlxContext *context = handle_find(OWNER_GLX, name);
    if (!context)
        glx_error(display, request, BAD_GLX_CONTEXT, None);
    return context;
}

static GLXContext refuse(Display *display, int request, int error)
{
    glx_refuse(display, request, error, None);
    return NULL;
}

static GLXContext create_context(Display *display, const GlxConfig *config, GLXContext share_name,
                                 const ChalkglVersion *version, int request)
{
    GlxContext *share = share_name ? handle_find(OWNER_GLX, share_name) : NULL;
    if (share_name && !share)
        return refuse(display, request, BAD_GLX_CONTEXT);
    GlxContext *context = glx_display(display)
                              ? handle_create(OWNER_GLX, sizeof *context, display, &config->format,
                                              share ? &share->handle : NULL, version)
                              : NULL;
    if (!context)
        return refuse(display, request, BadAlloc);
    context->config = *config;
    return (GLXContext)context->handle.gl;
}

GLXContext glXCreateContext(Display *display, XVisualInfo *info, GLXContext share, Bool direct)
{
    (void)direct;
    const GlxConfig *config = glx_config_of_visual(display, info);
    return config ? create_context(display, config, share, NULL, REQUEST_CREATE_CONTEXT)
                  : refuse(display, REQUEST_CREATE_CONTEXT, BadValue);
}

static int render_type(const GlxConfig *config)
{
    return config->format.indexed ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
}

static int render_type_error(const GlxConfig *config, int type)
{
    if (type != GLX_RGBA_TYPE && type != GLX_COLOR_INDEX_TYPE)
        return BadValue;
    return type == render_type(config) ? Success : BadMatch;
}

GLXContext glXCreateNewContext(Display *display, GLXFBConfig name, int type, GLXContext share,
                               Bool direct)
{
    (void)direct;
    const GlxConfig *config = glx_config(name);
    int error = config ? render_type_error(config, type) : BAD_GLX_CONFIG;
    return error ? refuse(display, REQUEST_CREATE_NEW_CONTEXT, error)
                 : create_context(display, config, share, NULL, REQUEST_CREATE_NEW_CONTEXT);
}

typedef struct {
    int major, minor, flags, profile, render_type;
} ContextRequest;

static bool read_request(const int *attributes, ContextRequest *request)
{
    for (; attributes && *attributes != None; attributes += 2)
        switch (attributes[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB: request->major = attributes[1]; break;
        case GLX_CONTEXT_MINOR_VERSION_ARB: request->minor = attributes[1]; break;
        case GLX_CONTEXT_FLAGS_ARB: request->flags = attributes[1]; break;
        case GLX_CONTEXT_PROFILE_MASK_ARB: request->profile = attributes[1]; break;
        case GLX_RENDER_TYPE: request->render_type = attributes[1]; break;
        default: return false;
        }
    return !(request->flags &
             ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB));
}

/* By the errors section of GLX_ARB_create_context. */
static int request_error(const GlxConfig *config, const int *attributes, ChalkglVersion *version)
{
    ContextRequest request = {1, 0, 0, GLX_CONTEXT_CORE_PROFILE_BIT_ARB, GLX_RGBA_TYPE};
    if (!read_request(attributes, &request))
        return BadValue;
    int type_error = render_type_error(config, request.render_type);
    if (type_error)
        return type_error;
    if (request.profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        request.profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return BAD_GLX_PROFILE;
    bool is_forward_compatible = request.flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    if (!gl_version_exists(request.major, request.minor) ||
        (request.major < 3 ? is_forward_compatible : config->format.indexed))
        return BadMatch;
    *version = (ChalkglVersion){request.major, request.minor,
                                request.profile == GLX_CONTEXT_CORE_PROFILE_BIT_ARB,
                                is_forward_compatible, request.flags & GLX_CONTEXT_DEBUG_BIT_ARB};
    if (gl_version_is_offered(request.major, request.minor))
        return Success;
    gl_version_report_refusal("OpenGL", request.major, request.minor);
    return BAD_GLX_CONFIG;
}

GLXContext glXCreateContextAttribsARB(Display *display, GLXFBConfig name, GLXContext share,
                                      Bool direct, const int *attributes)
{
    (void)direct;
    const GlxConfig *config = glx_config(name);
    ChalkglVersion version;
    int error = config ? request_error(config, attributes, &version) : BAD_GLX_CONFIG;
    return error ? refuse(display, REQUEST_CREATE_CONTEXT_ATTRIBS, error)
                 : create_context(display, config, share, &version, REQUEST_CREATE_CONTEXT_ATTRIBS);
}

void glXDestroyContext(Display *display, GLXContext name)
{
    GlxContext *context = name ? find_context(display, name, REQUEST_DESTROY_CONTEXT) : NULL;
    if (!context)
        return;
    handle_destroy(&context->handle);
    glx_sweep_windows(display);
}

/* A drawable that has been destroyed lives on while it is current. */
static Surface *surface_to_bind(Display *display, GLXDrawable drawable, GlxContext *context,
                                int request)
{
    if (context == handle_current(OWNER_GLX) && display == context->current_display &&
        drawable == context->draw)
        return surface_retain(context->handle.gl->draw_surface);
    return glx_surface(display, drawable, &context->config, request);
}

static Bool bind_drawables(Display *display, GLXDrawable draw, GLXDrawable read,
                           GlxContext *context, int request)
{
    /* From OpenGL 3.0 on, a context may do without a drawable. */
    Surface *drawn = draw == None ? NULL : surface_to_bind(display, draw, context, request);
    Surface *source = !drawn         ? NULL
                      : read == draw ? surface_retain(drawn)
                                     : surface_to_bind(display, read, context, request);
    bool is_found = source || draw == None;
    BindResult result = is_found ? handle_bind(&context->handle, drawn, source) : BIND_DONE;
    surface_release(drawn);
    surface_release(source);
    if (result != BIND_DONE)
        glx_error(display, request, result == BIND_BUSY ? BadAccess : BadAlloc, draw);
    if (!is_found || result != BIND_DONE)
        return False;
    context->current_display = display;
    context->draw = draw;
    context->read = read;
    return True;
}

static Bool make_current(Display *display, GLXDrawable draw, GLXDrawable read, GLXContext name,
                         int request)
{
    if (!name && draw == None && read == None) {
        if (glXGetCurrentContext())
            handle_unbind();
        return True;
    }
    if (!name || (draw == None) != (read == None)) {
        refuse(display, request, BadMatch);
        return False;
    }
    GlxContext *context = find_context(display, name, request);
    if (context && handle_is_current_elsewhere(&context->handle)) {
        glx_error(display, request, BadAccess, None);
        return False;
    }
    return context && bind_drawables(display, draw, read, context, request);
}

Bool glXMakeCurrent(Display *display, GLXDrawable drawable, GLXContext context)
{
    return make_current(display, drawable, drawable, context, REQUEST_MAKE_CURRENT);
}

Bool glXMakeContextCurrent(Display *display, GLXDrawable draw, GLXDrawable read, GLXContext context)
{
    return make_current(display, draw, read, context, REQUEST_MAKE_CONTEXT_CURRENT);
}

/* PyOpenGL and GLEW ask GLX whether there is a context, so one of headless GLUT's counts too. */
GLXContext glXGetCurrentContext(void)
{
    bool is_ours = handle_current(OWNER_GLX) || handle_current(OWNER_CHALKGL);
    return is_ours ? (GLXContext)context_current() : NULL;
}

Display *glXGetCurrentDisplay(void)
{
    const GlxContext *context = handle_current(OWNER_GLX);
    if (context)
        return context->current_display;
    return handle_current(OWNER_CHALKGL) ? x_absent_display() : NULL;
}

GLXDrawable glXGetCurrentDrawable(void)
{
    const GlxContext *context = handle_current(OWNER_GLX);
    return context ? context->draw : None;
}

GLXDrawable glXGetCurrentReadDrawable(void)
{
    const GlxContext *context = handle_current(OWNER_GLX);
    return context ? context->read : None;
}

Bool glXIsDirect(Display *display, GLXContext name)
{
    return name && (name == glXGetCurrentContext() ||
                    find_context(display, name, REQUEST_IS_DIRECT) != NULL);
}

int glXQueryContext(Display *display, GLXContext name, int attribute, int *value)
{
    const GlxContext *context = find_context(display, name, REQUEST_QUERY_CONTEXT);
    if (!context || !value)
        return context ? GLX_BAD_VALUE : GLX_BAD_CONTEXT;
    switch (attribute) {
    case GLX_RENDER_TYPE: *value = render_type(&context->config); return Success;
    case GLX_FBCONFIG_ID:
    case GLX_VISUAL_ID:
    case GLX_SCREEN: glx_config_attribute(&context->config, attribute, value); return Success;
    default: return GLX_BAD_ATTRIBUTE;
    }
}

void glXCopyContext(Display *display, GLXContext from_name, GLXContext to_name, unsigned long mask)
{
    GlxContext *from = find_context(display, from_name, REQUEST_COPY_CONTEXT);
    GlxContext *to = from ? find_context(display, to_name, REQUEST_COPY_CONTEXT) : NULL;
    if (!to)
        return;
    if (to == handle_current(OWNER_GLX) || handle_is_current_elsewhere(&to->handle)) {
        glx_error(display, REQUEST_COPY_CONTEXT, BadAccess, None);
        return;
    }
    if (from == handle_current(OWNER_GLX))
        present_flush(from->handle.gl, SHOW_SOON);
    FpuMode callers = fpu_enter();
    attrib_groups_copy(from->handle.gl, to->handle.gl, mask);
    fpu_leave(callers);
}

void glXWaitGL(void)
{
    if (glXGetCurrentContext())
        present_flush(context_current(), SHOW_AND_WAIT);
}

void glXWaitX(void)
{
    const GlxContext *context = handle_current(OWNER_GLX);
    if (context && x_connection_if_known(context->current_display))
        x_wait_for_native_drawing(context->handle.gl, context->current_display);
}

GLX_ALIAS(glXCreateContextWithConfigSGIX, glXCreateNewContext);
GLX_ALIAS(glXMakeCurrentReadSGI, glXMakeContextCurrent);
GLX_ALIAS(glXGetCurrentReadDrawableSGI, glXGetCurrentReadDrawable);
GLX_ALIAS(glXGetCurrentDisplayEXT, glXGetCurrentDisplay);
