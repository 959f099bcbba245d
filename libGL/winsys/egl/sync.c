/* Fences, and images. Making a fence finishes the drawing, so every fence is signalled. */
#include "winsys/egl/egl.h"

#include "support/memory.h"
#include "winsys/present.h"

static EGLSync create_fence(EGLDisplay name, EGLenum type, EGLint bad_type_error,
                            AttributeList attributes)
{
    EglDisplay *display = egl_initialized_display(name);
    if (!display)
        return EGL_NO_SYNC;
    EGLAttrib attribute, value;
    if (type != EGL_SYNC_FENCE || egl_next_attribute(&attributes, &attribute, &value))
        return egl_fail_null(type != EGL_SYNC_FENCE ? bad_type_error : EGL_BAD_ATTRIBUTE);
    const Handle *current = handle_current(OWNER_EGL);
    if (!current || current->display != display)
        return egl_fail_null(EGL_BAD_MATCH);
    EglObject *fence = memory_zeroed(sizeof *fence);
    if (!fence)
        return egl_fail_null(EGL_BAD_ALLOC);
    present_flush(current->gl, SHOW_SOON);
    egl_add_object(display, fence);
    return fence;
}

EGLSync eglCreateSync(EGLDisplay display, EGLenum type, const EGLAttrib *list)
{
    return create_fence(display, type, EGL_BAD_PARAMETER, (AttributeList){.attribs = list});
}

EGLSyncKHR eglCreateSyncKHR(EGLDisplay display, EGLenum type, const EGLint *list)
{
    return create_fence(display, type, EGL_BAD_ATTRIBUTE, (AttributeList){.ints = list});
}

static bool is_fence(EGLDisplay name, EGLSync sync)
{
    EglDisplay *display = egl_initialized_display(name);
    return display && (egl_has_object(display, sync, false) || egl_fail(EGL_BAD_PARAMETER));
}

EGLBoolean eglDestroySync(EGLDisplay display, EGLSync sync)
{
    if (!is_fence(display, sync))
        return EGL_FALSE;
    egl_destroy_object(display, sync);
    return EGL_TRUE;
}

EGLint eglClientWaitSync(EGLDisplay display, EGLSync sync, EGLint flags, EGLTime timeout)
{
    (void)flags;
    (void)timeout;
    return is_fence(display, sync) ? EGL_CONDITION_SATISFIED : EGL_FALSE;
}

EGLBoolean eglWaitSync(EGLDisplay display, EGLSync sync, EGLint flags)
{
    return is_fence(display, sync) && (handle_current(OWNER_EGL) || egl_fail(EGL_BAD_MATCH)) &&
           (flags == 0 || egl_fail(EGL_BAD_PARAMETER));
}

EGLint eglWaitSyncKHR(EGLDisplay display, EGLSyncKHR sync, EGLint flags)
{
    return eglWaitSync(display, sync, flags);
}

EGLBoolean eglGetSyncAttribKHR(EGLDisplay display, EGLSyncKHR sync, EGLint attribute, EGLint *value)
{
    if (!is_fence(display, sync))
        return EGL_FALSE;
    if (!value)
        return egl_fail(EGL_BAD_PARAMETER);
    switch (attribute) {
    case EGL_SYNC_TYPE: *value = EGL_SYNC_FENCE; return EGL_TRUE;
    case EGL_SYNC_STATUS: *value = EGL_SIGNALED; return EGL_TRUE;
    case EGL_SYNC_CONDITION: *value = EGL_SYNC_PRIOR_COMMANDS_COMPLETE; return EGL_TRUE;
    default: return egl_fail(EGL_BAD_ATTRIBUTE);
    }
}

EGLBoolean eglGetSyncAttrib(EGLDisplay display, EGLSync sync, EGLint attribute, EGLAttrib *value)
{
    EGLint narrow = 0;
    if (!eglGetSyncAttribKHR(display, sync, attribute, value ? &narrow : NULL) || !value)
        return EGL_FALSE;
    *value = narrow;
    return EGL_TRUE;
}

EGL_ALIAS(eglDestroySyncKHR, eglDestroySync);
EGL_ALIAS(eglClientWaitSyncKHR, eglClientWaitSync);

/* No advertised GL extension can use an image, so no target is offered and none exists. */
EGLImage eglCreateImage(EGLDisplay display, EGLContext context, EGLenum target,
                        EGLClientBuffer buffer, const EGLAttrib *list)
{
    (void)context;
    (void)target;
    (void)buffer;
    (void)list;
    return egl_initialized_display(display) ? egl_fail_null(EGL_BAD_PARAMETER) : EGL_NO_IMAGE;
}

EGLBoolean eglDestroyImage(EGLDisplay display, EGLImage image)
{
    (void)image;
    return egl_initialized_display(display) && egl_fail(EGL_BAD_PARAMETER);
}
