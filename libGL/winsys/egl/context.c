/* Creating contexts and making them current. */
#include "winsys/egl/egl.h"

#include "context/version.h"
#include "winsys/present.h"

typedef struct {
    Handle handle;
    const EglConfig *config; /* NULL if it takes its surface's */
    EGLSurface draw, read;
    EGLint render_buffer, major_version;
} EglContext;

/* EGL starts with OpenGL ES chosen, or with nothing where that is absent. A program that never
 * chooses gets OpenGL from us, since under Mesa its fixed-function calls work in OpenGL ES 1. */
static _Thread_local bool has_bound_opengl;

EGLBoolean eglBindAPI(EGLenum api)
{
    if (api == EGL_OPENGL_ES_API)
        gl_version_report_refusal("OpenGL ES", 2, 0);
    has_bound_opengl |= api == EGL_OPENGL_API;
    return api == EGL_OPENGL_API ? egl_succeed() : egl_fail(EGL_BAD_PARAMETER);
}

EGLenum eglQueryAPI(void)
{
    egl_succeed();
    return has_bound_opengl ? EGL_OPENGL_API : EGL_NONE;
}

static EglContext *find_context(const EglDisplay *display, EGLContext name)
{
    if (!display)
        return NULL;
    EglContext *context = handle_find(OWNER_EGL, name);
    bool is_valid = context && !context->handle.is_destroyed && context->handle.display == display;
    return is_valid ? context : egl_fail_null(EGL_BAD_CONTEXT);
}

typedef struct {
    EGLint major, minor, flags, profile;
} ContextRequest;

enum {
    KNOWN_FLAGS = EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR | EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR |
                  EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR,
};

static bool read_flag(ContextRequest *request, EGLint flag, EGLint value)
{
    request->flags |= value ? flag : 0;
    return value == EGL_TRUE || value == EGL_FALSE;
}

static bool read_attribute(ContextRequest *request, EGLint name, EGLint value)
{
    switch (name) {
    case EGL_CONTEXT_MAJOR_VERSION: request->major = value; return true;
    case EGL_CONTEXT_MINOR_VERSION: request->minor = value; return true;
    case EGL_CONTEXT_OPENGL_PROFILE_MASK: request->profile = value; return true;
    case EGL_CONTEXT_FLAGS_KHR: request->flags |= value; return !(value & ~KNOWN_FLAGS);
    case EGL_CONTEXT_OPENGL_DEBUG:
        return read_flag(request, EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
        return read_flag(request, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
        return read_flag(request, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
        read_flag(request, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR,
                  value == EGL_LOSE_CONTEXT_ON_RESET);
        return value == EGL_NO_RESET_NOTIFICATION || value == EGL_LOSE_CONTEXT_ON_RESET;
    default: return false;
    }
}

static EGLint request_error(const EGLint *attributes, ChalkglVersion *version)
{
    ContextRequest request = {.major = 1, .profile = EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT};
    for (; attributes && *attributes != EGL_NONE; attributes += 2)
        if (!read_attribute(&request, attributes[0], attributes[1]))
            return EGL_BAD_ATTRIBUTE;
    if (!gl_version_is_offered(request.major, request.minor) ||
        (!has_bound_opengl && request.major > 1)) {
        if (gl_version_exists(request.major, request.minor))
            gl_version_report_refusal(has_bound_opengl ? "OpenGL" : "OpenGL ES", request.major,
                                      request.minor);
        return EGL_BAD_MATCH;
    }
    *version = (ChalkglVersion){request.major, request.minor,
                                request.profile == EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                request.flags & EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR,
                                request.flags & EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR};
    bool has_profiles = request.major * 10 + request.minor >= 32;
    if (has_profiles && !version->core &&
        request.profile != EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT)
        return EGL_BAD_MATCH;
    bool is_robust = request.flags & EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    return is_robust || (version->forward_compatible && request.major < 3) ? EGL_BAD_MATCH
                                                                           : EGL_SUCCESS;
}

EGLContext eglCreateContext(EGLDisplay display_name, EGLConfig config_name, EGLContext share_name,
                            const EGLint *attributes)
{
    EglDisplay *display = egl_initialized_display(display_name);
    if (!display)
        return EGL_NO_CONTEXT;
    const EglConfig *config = config_name ? egl_config(display, config_name) : NULL;
    const EglContext *share = share_name ? find_context(display, share_name) : NULL;
    if ((config_name && !config) || (share_name && !share))
        return EGL_NO_CONTEXT;
    ChalkglVersion version;
    EGLint error = request_error(attributes, &version);
    if (error != EGL_SUCCESS)
        return egl_fail_null(error);
    EglContext *context = handle_create(OWNER_EGL, sizeof *context, display,
                                        &(config ? config : display->configs)->format,
                                        share ? &share->handle : NULL, &version);
    if (!context)
        return egl_fail_null(EGL_BAD_ALLOC);
    context->config = config;
    context->major_version = version.major;
    return context->handle.gl;
}

EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext name)
{
    EglContext *context = find_context(egl_initialized_display(display), name);
    if (context)
        handle_destroy(&context->handle);
    return context != NULL;
}

static void release_context(void)
{
    if (handle_current(OWNER_EGL))
        handle_unbind();
}

static EGLBoolean bind_context(EglContext *context, EglSurface *draw, EglSurface *read)
{
    Surface *drawn = draw ? draw->surface : NULL, *source = read ? read->surface : NULL;
    if (surface_is_current_elsewhere(drawn) || surface_is_current_elsewhere(source))
        return egl_fail(EGL_BAD_ACCESS);
    BindResult result = handle_bind(&context->handle, drawn, source);
    if (result != BIND_DONE)
        return egl_fail(result == BIND_BUSY ? EGL_BAD_ACCESS : EGL_BAD_ALLOC);
    if (drawn)
        context->handle.gl->format = drawn->format;
    context->draw = draw;
    context->read = read;
    context->render_buffer = !draw                          ? EGL_NONE
                             : draw->type == EGL_PIXMAP_BIT ? EGL_SINGLE_BUFFER
                                                            : EGL_BACK_BUFFER;
    return EGL_TRUE;
}

EGLBoolean eglMakeCurrent(EGLDisplay display_name, EGLSurface draw, EGLSurface read,
                          EGLContext name)
{
    EglDisplay *display = egl_initialized_display(display_name);
    if (!name && !draw && !read) {
        /* This much works on a display that has been terminated. */
        if (!display && eglGetError() == EGL_BAD_DISPLAY)
            return egl_fail(EGL_BAD_DISPLAY);
        release_context();
        return egl_succeed();
    }
    if (display && (!name || !draw != !read))
        return egl_fail(EGL_BAD_MATCH);
    EglContext *context = find_context(display, name);
    if (!context || (draw && (!egl_surface(display, draw) || !egl_surface(display, read))))
        return EGL_FALSE;
    return bind_context(context, draw, read);
}

EGLBoolean eglReleaseThread(void)
{
    release_context();
    has_bound_opengl = false;
    return egl_succeed();
}

static const EglContext *current_context(void)
{
    egl_succeed();
    return handle_current(OWNER_EGL);
}

EGLContext eglGetCurrentContext(void)
{
    const EglContext *context = current_context();
    return context ? context->handle.gl : EGL_NO_CONTEXT;
}

EGLDisplay eglGetCurrentDisplay(void)
{
    const EglContext *context = current_context();
    return context ? context->handle.display : EGL_NO_DISPLAY;
}

EGLSurface eglGetCurrentSurface(EGLint which)
{
    const EglContext *context = current_context();
    if (which != EGL_DRAW && which != EGL_READ)
        return egl_fail_null(EGL_BAD_PARAMETER);
    return !context ? EGL_NO_SURFACE : which == EGL_DRAW ? context->draw : context->read;
}

EGLBoolean eglQueryContext(EGLDisplay display, EGLContext name, EGLint attribute, EGLint *value)
{
    const EglContext *context = find_context(egl_initialized_display(display), name);
    if (!context || !value)
        return context ? egl_fail(EGL_BAD_PARAMETER) : EGL_FALSE;
    switch (attribute) {
    case EGL_CONFIG_ID: *value = context->config ? context->config->id : 0; break;
    case EGL_CONTEXT_CLIENT_TYPE: *value = EGL_OPENGL_API; break;
    case EGL_CONTEXT_CLIENT_VERSION: *value = context->major_version; break;
    case EGL_RENDER_BUFFER:
        *value = context->handle.is_current ? context->render_buffer : EGL_NONE;
        break;
    default: return egl_fail(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

EGLBoolean eglSwapInterval(EGLDisplay display, EGLint interval)
{
    const EglContext *context = current_context();
    if (!egl_initialized_display(display))
        return EGL_FALSE;
    if (!context || !context->draw)
        return egl_fail(context ? EGL_BAD_SURFACE : EGL_BAD_CONTEXT);
    context->handle.gl->draw_surface->swap_interval = clamp_int(interval, 0, MAX_SWAP_INTERVAL);
    return EGL_TRUE;
}

EGLBoolean eglWaitClient(void)
{
    const EglContext *context = current_context();
    if (context)
        present_flush(context->handle.gl, SHOW_AND_WAIT);
    return EGL_TRUE;
}

EGL_ALIAS(eglWaitGL, eglWaitClient);

EGLBoolean eglWaitNative(EGLint engine)
{
    const EglContext *context = current_context();
    if (context && engine != EGL_CORE_NATIVE_ENGINE)
        return egl_fail(EGL_BAD_PARAMETER);
    if (context)
        x_wait_for_native_drawing(context->handle.gl, egl_x_display(context->handle.display));
    return EGL_TRUE;
}
