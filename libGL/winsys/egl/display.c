/* Displays and their objects, the one device, errors and strings. */
#include "winsys/egl/egl.h"

#include "support/memory.h"
#include "winsys/proc_address.h"

#include <stdlib.h>
#include <string.h>

static const char client_extensions[] =
    "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "
    "EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_platform_x11 "
    "EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless";

static const char display_extensions[] =
    "EGL_KHR_create_context EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses "
    "EGL_KHR_gl_colorspace EGL_KHR_no_config_context EGL_KHR_surfaceless_context EGL_KHR_wait_sync "
    "EGL_MESA_configless_context";

static char software_device;
static EglDisplay *displays;
static _Thread_local EGLint last_error; /* 0 before the thread's first call */

EGLBoolean egl_fail(EGLint error)
{
    last_error = error;
    return EGL_FALSE;
}

void *egl_fail_null(EGLint error)
{
    last_error = error;
    return NULL;
}

EGLBoolean egl_succeed(void)
{
    last_error = EGL_SUCCESS;
    return EGL_TRUE;
}

EGLint eglGetError(void)
{
    EGLint error = last_error ? last_error : EGL_SUCCESS;
    last_error = EGL_SUCCESS;
    return error;
}

bool egl_next_attribute(AttributeList *list, EGLAttrib *name, EGLAttrib *value)
{
    *name = list->ints ? *list->ints : list->attribs ? *list->attribs : EGL_NONE;
    if (*name == EGL_NONE)
        return false;
    if (list->ints) {
        *value = list->ints[1];
        list->ints += 2;
    } else {
        *value = list->attribs[1];
        list->attribs += 2;
    }
    return true;
}

static EGLDisplay display_for(EGLenum platform, void *native, int screen)
{
    winsys_lock();
    EglDisplay *display = displays;
    while (display && (display->platform != platform || display->native != native ||
                       display->screen != screen))
        display = display->next;
    if (!display) {
        display = memory_allocate(sizeof *display);
        if (display) {
            *display = (EglDisplay){
                .next = displays, .platform = platform, .native = native, .screen = screen};
            displays = display;
        }
    }
    winsys_unlock();
    egl_fail(display ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return display;
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType native)
{
    const char *platform = getenv("EGL_PLATFORM");
    bool wants_surfaceless = !native && platform && strcmp(platform, "surfaceless") == 0;
    return display_for(wants_surfaceless ? EGL_PLATFORM_SURFACELESS_MESA : EGL_PLATFORM_X11_KHR,
                       (void *)native, -1);
}

static EGLDisplay platform_display(EGLenum platform, void *native, AttributeList attributes)
{
    bool is_x11 = platform == EGL_PLATFORM_X11_KHR;
    if (!is_x11 && !(platform == EGL_PLATFORM_SURFACELESS_MESA && !native) &&
        !(platform == EGL_PLATFORM_DEVICE_EXT && native == &software_device))
        return egl_fail_null(EGL_BAD_PARAMETER);
    int screen = -1;
    for (EGLAttrib name, value; egl_next_attribute(&attributes, &name, &value); screen = value)
        if (!is_x11 || name != EGL_PLATFORM_X11_SCREEN_KHR || value < 0 ||
            (native && value >= ScreenCount((Display *)native)))
            return egl_fail_null(EGL_BAD_ATTRIBUTE);
    return display_for(platform, native, screen);
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    return platform_display(platform, native, (AttributeList){.attribs = attributes});
}

EGLDisplay eglGetPlatformDisplayEXT(EGLenum platform, void *native, const EGLint *attributes)
{
    return platform_display(platform, native, (AttributeList){.ints = attributes});
}

static EglDisplay *find_display(EGLDisplay name)
{
    winsys_lock();
    EglDisplay *display = displays;
    while (display && display != name)
        display = display->next;
    winsys_unlock();
    egl_fail(display ? EGL_SUCCESS : EGL_BAD_DISPLAY);
    return display;
}

EglDisplay *egl_initialized_display(EGLDisplay name)
{
    EglDisplay *display = find_display(name);
    return display && !display->is_initialized ? egl_fail_null(EGL_NOT_INITIALIZED) : display;
}

Display *egl_x_display(const EglDisplay *display)
{
    return display->connection ? display->connection->display : NULL;
}

/* `chalkgl run` starts its private server at the first connection, which pbuffers do not need. */
static Display *open_default_display(void)
{
    const char *name = getenv("DISPLAY"), *dormant = getenv("CHALKGL_DORMANT_DISPLAY");
    return name && dormant && strcmp(name, dormant) == 0 ? NULL : XOpenDisplay(NULL);
}

/* With no X server, the default display still gives pbuffers. */
static bool connect_to_x(EglDisplay *display)
{
    Display *x = display->native ? display->native : open_default_display();
    if (!x)
        return true;
    XConnection *connection = display->screen < ScreenCount(x) ? x_connection(x) : NULL;
    if (connection)
        display->connection = x_connection_retain(connection);
    else if (!display->native)
        XCloseDisplay(x);
    return connection != NULL;
}

/* Keeps two threads from starting or ending one display at once. */
static pthread_mutex_t initialization_lock = PTHREAD_MUTEX_INITIALIZER;

EGLBoolean eglInitialize(EGLDisplay name, EGLint *major, EGLint *minor)
{
    EglDisplay *display = find_display(name);
    if (!display)
        return EGL_FALSE;
    pthread_mutex_lock(&initialization_lock);
    if (!display->is_initialized &&
        (display->platform != EGL_PLATFORM_X11_KHR || connect_to_x(display))) {
        egl_create_configs(display);
        display->is_initialized = true;
    }
    pthread_mutex_unlock(&initialization_lock);
    if (!display->is_initialized)
        return egl_fail(EGL_NOT_INITIALIZED);
    if (major)
        *major = 1;
    if (minor)
        *minor = 5;
    return EGL_TRUE;
}

EGLBoolean eglTerminate(EGLDisplay name)
{
    EglDisplay *display = find_display(name);
    if (!display)
        return EGL_FALSE;
    pthread_mutex_lock(&initialization_lock);
    display->is_initialized = false;
    handle_destroy_all(OWNER_EGL, display);
    while (display->objects)
        egl_destroy_object(display, display->objects);
    if (!display->native && egl_x_display(display))
        XCloseDisplay(egl_x_display(display));
    x_connection_release(display->connection);
    display->connection = NULL;
    pthread_mutex_unlock(&initialization_lock);
    return EGL_TRUE;
}

void egl_add_object(EglDisplay *display, EglObject *object)
{
    winsys_lock();
    object->next = display->objects;
    display->objects = object;
    winsys_unlock();
}

/* The lists are locked. */
static EglObject **link_to(EglDisplay *display, const void *name)
{
    EglObject **link = &display->objects;
    while (*link && *link != name)
        link = &(*link)->next;
    return link;
}

bool egl_has_object(EglDisplay *display, const void *name, bool is_surface)
{
    winsys_lock();
    const EglObject *object = *link_to(display, name);
    bool exists = object && object->is_surface == is_surface;
    winsys_unlock();
    return exists;
}

void egl_destroy_object(EglDisplay *display, EglObject *name)
{
    winsys_lock();
    EglObject **link = link_to(display, name), *object = *link;
    if (object)
        *link = object->next;
    winsys_unlock();
    if (object && object->is_surface)
        surface_release(((EglSurface *)object)->surface);
    free(object);
}

const char *eglQueryString(EGLDisplay name, EGLint query)
{
    egl_succeed();
    if (name == EGL_NO_DISPLAY && query == EGL_EXTENSIONS)
        return client_extensions;
    if ((name != EGL_NO_DISPLAY || query != EGL_VERSION) && !egl_initialized_display(name))
        return NULL;
    switch (query) {
    case EGL_VENDOR: return "ChalkGL";
    case EGL_VERSION: return "1.5 ChalkGL";
    case EGL_CLIENT_APIS: return "OpenGL";
    case EGL_EXTENSIONS: return display_extensions;
    default: return egl_fail_null(EGL_BAD_PARAMETER);
    }
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *name)
{
    egl_succeed();
    return (__eglMustCastToProperFunctionPointerType)proc_address(name);
}

EGLBoolean eglQueryDevicesEXT(EGLint most, EGLDeviceEXT *devices, EGLint *count)
{
    if (!count || (devices && most <= 0))
        return egl_fail(EGL_BAD_PARAMETER);
    if (devices)
        devices[0] = &software_device;
    *count = 1;
    return egl_succeed();
}

EGLBoolean eglQueryDeviceAttribEXT(EGLDeviceEXT device, EGLint attribute, EGLAttrib *value)
{
    (void)attribute; /* EGL_EXT_device_query defines none */
    (void)value;
    return egl_fail(device == &software_device ? EGL_BAD_ATTRIBUTE : EGL_BAD_DEVICE_EXT);
}

const char *eglQueryDeviceStringEXT(EGLDeviceEXT device, EGLint query)
{
    if (device != &software_device || query != EGL_EXTENSIONS)
        return egl_fail_null(device == &software_device ? EGL_BAD_PARAMETER : EGL_BAD_DEVICE_EXT);
    egl_succeed();
    return "EGL_MESA_device_software";
}

EGLBoolean eglQueryDisplayAttribEXT(EGLDisplay name, EGLint attribute, EGLAttrib *value)
{
    if (!egl_initialized_display(name))
        return EGL_FALSE;
    if (attribute != EGL_DEVICE_EXT || !value)
        return egl_fail(value ? EGL_BAD_ATTRIBUTE : EGL_BAD_PARAMETER);
    *value = (EGLAttrib)&software_device;
    return EGL_TRUE;
}
