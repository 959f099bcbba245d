/* Windows, pixmaps and pbuffers. */
#include "winsys/egl/egl.h"

#include "support/memory.h"
#include "winsys/present.h"

EglSurface *egl_surface(EglDisplay *display, EGLSurface name)
{
    if (!display)
        return NULL;
    return egl_has_object(display, name, true) ? name : egl_fail_null(EGL_BAD_SURFACE);
}

static EglSurface *find_surface(EGLDisplay display, EGLSurface name)
{
    return egl_surface(egl_initialized_display(display), name);
}

static EGLint either_or_error(EGLAttrib value, EGLAttrib offered, EGLAttrib not_offered)
{
    return value == offered       ? EGL_SUCCESS
           : value == not_offered ? EGL_BAD_MATCH
                                  : EGL_BAD_ATTRIBUTE;
}

static EGLint read_pbuffer_attribute(EglSurface *record, XTarget *size, EGLAttrib name,
                                     EGLAttrib value)
{
    switch (name) {
    case EGL_WIDTH: size->width = value; return value < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS;
    case EGL_HEIGHT: size->height = value; return value < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS;
    case EGL_LARGEST_PBUFFER: record->is_largest = value; return EGL_SUCCESS;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET: return value == EGL_NO_TEXTURE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    case EGL_MIPMAP_TEXTURE: return value ? EGL_BAD_ATTRIBUTE : EGL_SUCCESS;
    default: return EGL_BAD_ATTRIBUTE;
    }
}

static EGLint read_attribute(EglSurface *record, XTarget *size, EGLAttrib name, EGLAttrib value)
{
    switch (name) {
    case EGL_GL_COLORSPACE:
        record->is_srgb = value == EGL_GL_COLORSPACE_SRGB;
        return record->is_srgb || value == EGL_GL_COLORSPACE_LINEAR ? EGL_SUCCESS
                                                                    : EGL_BAD_ATTRIBUTE;
    case EGL_VG_COLORSPACE:
        return either_or_error(value, EGL_VG_COLORSPACE_sRGB, EGL_VG_COLORSPACE_LINEAR);
    case EGL_VG_ALPHA_FORMAT:
        return either_or_error(value, EGL_VG_ALPHA_FORMAT_NONPRE, EGL_VG_ALPHA_FORMAT_PRE);
    case EGL_RENDER_BUFFER:
        record->render_buffer = value;
        return record->type == EGL_WINDOW_BIT &&
                       (value == EGL_BACK_BUFFER || value == EGL_SINGLE_BUFFER)
                   ? EGL_SUCCESS
                   : EGL_BAD_ATTRIBUTE;
    default:
        return record->type == EGL_PBUFFER_BIT ? read_pbuffer_attribute(record, size, name, value)
                                               : EGL_BAD_ATTRIBUTE;
    }
}

static bool is_in_use(const EglDisplay *display, Drawable native)
{
    bool found = false;
    winsys_lock();
    for (const EglObject *object = display->objects; object; object = object->next)
        found |= object->is_surface && ((const EglSurface *)object)->native == native;
    winsys_unlock();
    return found;
}

static EGLint find_native(const EglDisplay *display, EGLint type, Drawable native, XTarget *target)
{
    Display *x = egl_x_display(display);
    bool is_window = type == EGL_WINDOW_BIT;
    if (!x || !(is_window ? x_find_window : x_find_pixmap)(x, native, target))
        return is_window ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP;
    return x_target_is_usable(target) ? EGL_SUCCESS : EGL_BAD_MATCH;
}

static EGLint create_buffers(const EglDisplay *display, EglSurface *record, XTarget *target)
{
    const ChalkglFormat *format = &record->config->format;
    if (record->type != EGL_PBUFFER_BIT) {
        EGLint error = find_native(display, record->type, record->native, target);
        if (error != EGL_SUCCESS)
            return error;
        if (!is_in_use(display, record->native))
            record->surface = x_surface_create(display->connection, target, format);
    } else {
        record->surface = surface_create_offscreen(format, BACK_IS_FRONT, target->width,
                                                   target->height, record->is_largest);
    }
    return record->surface ? EGL_SUCCESS : EGL_BAD_ALLOC;
}

static EGLSurface create_surface(EGLDisplay display_name, EGLConfig config, EGLint type,
                                 Drawable native, AttributeList attributes)
{
    EglDisplay *display = egl_initialized_display(display_name);
    if (display && !display->connection && type != EGL_PBUFFER_BIT)
        return egl_fail_null(type == EGL_WINDOW_BIT ? EGL_BAD_NATIVE_WINDOW
                                                    : EGL_BAD_NATIVE_PIXMAP);
    EglSurface record = {
        .object.is_surface = true,
        .config = egl_config(display, config),
        .type = type,
        .native = native,
        .render_buffer = type == EGL_PIXMAP_BIT ? EGL_SINGLE_BUFFER : EGL_BACK_BUFFER,
        .swap_behavior = EGL_BUFFER_PRESERVED,
    };
    if (!display || !record.config)
        return EGL_NO_SURFACE;
    XTarget target = {0};
    EGLint error = EGL_SUCCESS;
    for (EGLAttrib name, value;
         error == EGL_SUCCESS && egl_next_attribute(&attributes, &name, &value);)
        error = read_attribute(&record, &target, name, value);
    if (error == EGL_SUCCESS)
        error = create_buffers(display, &record, &target);
    if (error != EGL_SUCCESS)
        return egl_fail_null(error);
    EglSurface *surface = memory_allocate(sizeof *surface);
    if (!surface) {
        surface_release(record.surface);
        return egl_fail_null(EGL_BAD_ALLOC);
    }
    *surface = record;
    egl_add_object(display, &surface->object);
    return surface;
}

EGLSurface eglCreateWindowSurface(EGLDisplay display, EGLConfig config, EGLNativeWindowType window,
                                  const EGLint *list)
{
    return create_surface(display, config, EGL_WINDOW_BIT, window, (AttributeList){.ints = list});
}

EGLSurface eglCreatePixmapSurface(EGLDisplay display, EGLConfig config, EGLNativePixmapType pixmap,
                                  const EGLint *list)
{
    return create_surface(display, config, EGL_PIXMAP_BIT, pixmap, (AttributeList){.ints = list});
}

EGLSurface eglCreatePbufferSurface(EGLDisplay display, EGLConfig config, const EGLint *list)
{
    return create_surface(display, config, EGL_PBUFFER_BIT, None, (AttributeList){.ints = list});
}

/* Only on X11 does the pointer lead anywhere. */
static Drawable drawable_at(EGLDisplay name, const void *native)
{
    const EglDisplay *display = egl_initialized_display(name);
    return display && display->connection && native ? *(const Drawable *)native : None;
}

EGLSurface eglCreatePlatformWindowSurface(EGLDisplay display, EGLConfig config, void *window,
                                          const EGLAttrib *list)
{
    return create_surface(display, config, EGL_WINDOW_BIT, drawable_at(display, window),
                          (AttributeList){.attribs = list});
}

EGLSurface eglCreatePlatformPixmapSurface(EGLDisplay display, EGLConfig config, void *pixmap,
                                          const EGLAttrib *list)
{
    return create_surface(display, config, EGL_PIXMAP_BIT, drawable_at(display, pixmap),
                          (AttributeList){.attribs = list});
}

EGLSurface eglCreatePlatformWindowSurfaceEXT(EGLDisplay display, EGLConfig config, void *window,
                                             const EGLint *list)
{
    return eglCreateWindowSurface(display, config, drawable_at(display, window), list);
}

EGLSurface eglCreatePlatformPixmapSurfaceEXT(EGLDisplay display, EGLConfig config, void *pixmap,
                                             const EGLint *list)
{
    return eglCreatePixmapSurface(display, config, drawable_at(display, pixmap), list);
}

/* The only client buffers are OpenVG's. */
EGLSurface eglCreatePbufferFromClientBuffer(EGLDisplay display, EGLenum type,
                                            EGLClientBuffer buffer, EGLConfig config,
                                            const EGLint *list)
{
    (void)type;
    (void)buffer;
    (void)list;
    return egl_config(egl_initialized_display(display), config) ? egl_fail_null(EGL_BAD_PARAMETER)
                                                                : EGL_NO_SURFACE;
}

EGLBoolean eglDestroySurface(EGLDisplay display, EGLSurface name)
{
    EglSurface *surface = find_surface(display, name);
    if (surface)
        egl_destroy_object(display, &surface->object);
    return surface != NULL;
}

/* What only pbuffers have is left as it is for the others. */
static void give_for_pbuffer(const EglSurface *surface, EGLint *out, EGLint value)
{
    if (surface->type == EGL_PBUFFER_BIT)
        *out = value;
}

EGLBoolean eglQuerySurface(EGLDisplay display, EGLSurface name, EGLint attribute, EGLint *value)
{
    const EglSurface *record = find_surface(display, name);
    if (!record || !value)
        return record ? egl_fail(EGL_BAD_PARAMETER) : EGL_FALSE;
    Surface *surface = record->surface;
    if ((attribute == EGL_WIDTH || attribute == EGL_HEIGHT) &&
        !surface_is_current_elsewhere(surface))
        surface_match_output(surface, true);
    switch (attribute) {
    case EGL_WIDTH: *value = surface->framebuffer.width; break;
    case EGL_HEIGHT: *value = surface->framebuffer.height; break;
    case EGL_CONFIG_ID: *value = record->config->id; break;
    case EGL_RENDER_BUFFER: *value = record->render_buffer; break;
    case EGL_SWAP_BEHAVIOR: *value = record->swap_behavior; break;
    case EGL_MULTISAMPLE_RESOLVE: *value = EGL_MULTISAMPLE_RESOLVE_DEFAULT; break;
    case EGL_GL_COLORSPACE:
        *value = record->is_srgb ? EGL_GL_COLORSPACE_SRGB : EGL_GL_COLORSPACE_LINEAR;
        break;
    case EGL_VG_COLORSPACE: *value = EGL_VG_COLORSPACE_sRGB; break;
    case EGL_VG_ALPHA_FORMAT: *value = EGL_VG_ALPHA_FORMAT_NONPRE; break;
    case EGL_HORIZONTAL_RESOLUTION:
    case EGL_VERTICAL_RESOLUTION:
    case EGL_PIXEL_ASPECT_RATIO: *value = EGL_UNKNOWN; break;
    case EGL_LARGEST_PBUFFER: give_for_pbuffer(record, value, record->is_largest); break;
    case EGL_MIPMAP_LEVEL: give_for_pbuffer(record, value, record->mipmap_level); break;
    case EGL_MIPMAP_TEXTURE: give_for_pbuffer(record, value, EGL_FALSE); break;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET: give_for_pbuffer(record, value, EGL_NO_TEXTURE); break;
    default: return egl_fail(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

EGLBoolean eglSurfaceAttrib(EGLDisplay display, EGLSurface name, EGLint attribute, EGLint value)
{
    EglSurface *surface = find_surface(display, name);
    if (!surface)
        return EGL_FALSE;
    switch (attribute) {
    case EGL_MIPMAP_LEVEL: surface->mipmap_level = value; return EGL_TRUE;
    case EGL_MULTISAMPLE_RESOLVE:
        return value == EGL_MULTISAMPLE_RESOLVE_DEFAULT ||
               egl_fail(value == EGL_MULTISAMPLE_RESOLVE_BOX ? EGL_BAD_MATCH : EGL_BAD_PARAMETER);
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return egl_fail(EGL_BAD_PARAMETER);
        surface->swap_behavior = value;
        return EGL_TRUE;
    default: return egl_fail(EGL_BAD_ATTRIBUTE);
    }
}

/* Binding a pbuffer to a texture is for OpenGL ES alone, so no surface has a texture format. */
EGLBoolean eglBindTexImage(EGLDisplay display, EGLSurface name, EGLint buffer)
{
    const EglSurface *surface = find_surface(display, name);
    return surface && egl_fail(buffer != EGL_BACK_BUFFER          ? EGL_BAD_PARAMETER
                               : surface->type != EGL_PBUFFER_BIT ? EGL_BAD_SURFACE
                                                                  : EGL_BAD_MATCH);
}

EGL_ALIAS(eglReleaseTexImage, eglBindTexImage);

static bool is_being_drawn(const EglSurface *surface)
{
    const Handle *current = handle_current(OWNER_EGL);
    return current && current->gl->draw_surface == surface->surface;
}

EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface name)
{
    const EglSurface *surface = find_surface(display, name);
    if (!surface || !is_being_drawn(surface))
        return surface ? egl_fail(EGL_BAD_SURFACE) : EGL_FALSE;
    present_swap(surface->surface);
    return EGL_TRUE;
}

EGLBoolean eglCopyBuffers(EGLDisplay display_name, EGLSurface name, EGLNativePixmapType pixmap)
{
    EglDisplay *display = egl_initialized_display(display_name);
    const EglSurface *surface = egl_surface(display, name);
    if (!surface || !is_being_drawn(surface))
        return surface ? egl_fail(EGL_BAD_SURFACE) : EGL_FALSE;
    XTarget target;
    EGLint error = find_native(display, EGL_PIXMAP_BIT, pixmap, &target);
    if (error != EGL_SUCCESS)
        return egl_fail(error);
    return x_copy_back_buffer(surface->surface, display->connection, &target) ||
           egl_fail(EGL_BAD_ALLOC);
}
