/* OSMesa: drawing into a program's own memory, which is brought up to date by glFlush and
 * glFinish. libOSMesa exports each osmesa_Name as OSMesaName. */
#include "context/version.h"
#include "support/memory.h"
#include "winsys/exports.h"
#include "winsys/handle.h"
#include "winsys/osmesa/output.h"
#include "winsys/proc_address.h"

#include <stdlib.h>

#define DECLARE(name) __typeof__(OSMesa##name) osmesa_##name;
OSMESA_FUNCTIONS(DECLARE)

typedef struct {
    Handle handle;
    MemoryOutput *output; /* of handle.own_surface */
} OsmesaContext;

static OsmesaContext *find_context(OSMesaContext name)
{
    return handle_find(OWNER_OSMESA, name);
}

static OSMesaContext create_context(GLenum pixel_format, GLint depth_bits, GLint stencil_bits,
                                    GLint accum_bits, OSMesaContext share_name,
                                    const ChalkglVersion *version)
{
    const Layout *layout = layout_find(pixel_format);
    OsmesaContext *share = find_context(share_name);
    if (!layout || (share_name && !share))
        return NULL;
    ChalkglFormat format = {.indexed = pixel_format == OSMESA_COLOR_INDEX,
                            .alpha_bits = layout->count == 4,
                            .depth_bits = depth_bits,
                            .stencil_bits = stencil_bits,
                            .accum_bits = accum_bits};
    MemoryOutput *output = memory_output_create(layout);
    if (!output)
        return NULL;
    Surface *surface = surface_create(&format, BACK_IS_SEPARATE, 0, 0, &output->base);
    OsmesaContext *context = surface ? handle_create(OWNER_OSMESA, sizeof *context, NULL, &format,
                                                     share ? &share->handle : NULL, version)
                                     : NULL;
    if (!context) {
        surface_release(surface);
        return NULL;
    }
    context->handle.own_surface = surface;
    context->output = output;
    return (OSMesaContext)context->handle.gl;
}

OSMesaContext osmesa_CreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                      GLint accum_bits, OSMesaContext share)
{
    return create_context(format, depth_bits, stencil_bits, accum_bits, share, NULL);
}

OSMesaContext osmesa_CreateContext(GLenum format, OSMesaContext share)
{
    return osmesa_CreateContextExt(format, 24, 8, 0, share);
}

OSMesaContext osmesa_CreateContextAttribs(const int *attributes, OSMesaContext share)
{
    int format = OSMESA_RGBA, depth = 0, stencil = 0, accum = 0;
    int profile = OSMESA_COMPAT_PROFILE, major = 1, minor = 0;
    for (; attributes && *attributes; attributes += 2)
        switch (attributes[0]) {
        case OSMESA_FORMAT: format = attributes[1]; break;
        case OSMESA_DEPTH_BITS: depth = attributes[1]; break;
        case OSMESA_STENCIL_BITS: stencil = attributes[1]; break;
        case OSMESA_ACCUM_BITS: accum = attributes[1]; break;
        case OSMESA_PROFILE: profile = attributes[1]; break;
        case OSMESA_CONTEXT_MAJOR_VERSION: major = attributes[1]; break;
        case OSMESA_CONTEXT_MINOR_VERSION: minor = attributes[1]; break;
        default: return NULL;
        }
    if (!gl_version_is_offered(major, minor)) {
        gl_version_report_refusal(profile == OSMESA_CORE_PROFILE ? "OpenGL core" : "OpenGL", major,
                                  minor);
        return NULL;
    }
    if (depth < 0 || stencil < 0 || accum < 0 ||
        (profile != OSMESA_COMPAT_PROFILE && profile != OSMESA_CORE_PROFILE))
        return NULL;
    /* Here the profile counts whatever the version. */
    bool is_core = profile == OSMESA_CORE_PROFILE;
    ChalkglVersion version = {
        .major = max_int(major, 3), .minor = major > 3 ? minor : 3, .core = is_core};
    return create_context(format, depth, stencil, accum, share, &version);
}

void osmesa_DestroyContext(OSMesaContext name)
{
    OsmesaContext *context = find_context(name);
    if (!context)
        return;
    if (context == handle_current(OWNER_OSMESA))
        handle_unbind();
    handle_destroy(&context->handle);
}

GLboolean osmesa_MakeCurrent(OSMesaContext name, void *pixels, GLenum type, GLsizei width,
                             GLsizei height)
{
    if (!name && !pixels) {
        if (handle_current(OWNER_OSMESA))
            handle_unbind();
        return GL_TRUE;
    }
    OsmesaContext *context = find_context(name);
    if (!context || !pixels || width < 1 || height < 1 || !surface_size_is_allowed(width, height) ||
        !layout_takes_type(context->output->layout, type) ||
        handle_is_current_elsewhere(&context->handle))
        return GL_FALSE;
    MemoryOutput *output = context->output;
    Surface *surface = context->handle.own_surface;
    bool is_resized = width != output->width || height != output->height;
    if (!surface_resize(surface, width, height))
        return GL_FALSE;
    if (is_resized) {
        free(output->depths);
        output->depths = NULL;
    }
    if (is_resized || pixels != output->pixels || type != output->type) {
        output->pixels = pixels;
        output->type = type;
        output->width = width;
        output->height = height;
        output->row_length_is_doubtful = output->row_length > width;
        memory_output_load(output, surface);
    }
    return handle_bind(&context->handle, surface, surface) == BIND_DONE;
}

OSMesaContext osmesa_GetCurrentContext(void)
{
    return handle_current(OWNER_OSMESA) ? (OSMesaContext)context_current() : NULL;
}

void osmesa_PixelStore(GLint name, GLint value)
{
    OsmesaContext *context = handle_current(OWNER_OSMESA);
    if (!context)
        return;
    MemoryOutput *output = context->output;
    if (name == OSMESA_ROW_LENGTH && value >= 0) {
        output->row_length = value;
        output->row_length_is_doubtful = false;
    } else if (name == OSMESA_Y_UP) {
        output->y_up = value != 0;
    } else {
        return;
    }
    /* What has been drawn moves with the layout; an untouched buffer is read again instead. */
    Surface *surface = context->handle.own_surface;
    surface_finish_drawing(surface);
    if (rect_is_empty(surface_front(surface)->changed))
        memory_output_load(output, surface);
    else
        surface->stale = surface_area(surface);
}

void osmesa_GetIntegerv(GLint name, GLint *value)
{
    const OsmesaContext *context = handle_current(OWNER_OSMESA);
    if (value && (name == OSMESA_MAX_WIDTH || name == OSMESA_MAX_HEIGHT))
        *value = MAX_SURFACE_SIZE;
    if (!value || !context)
        return;
    const MemoryOutput *output = context->output;
    switch (name) {
    case OSMESA_WIDTH: *value = output->width; break;
    case OSMESA_HEIGHT: *value = output->height; break;
    case OSMESA_FORMAT: *value = output->layout->format; break;
    case OSMESA_TYPE: *value = output->type; break;
    case OSMESA_ROW_LENGTH: *value = output->row_length; break;
    case OSMESA_Y_UP: *value = output->y_up; break;
    default: break;
    }
}

static GLboolean describe_buffer(const MemoryOutput *output, void *pixels, GLint detail,
                                 GLint *width, GLint *height, GLint *detail_out, void **buffer)
{
    *width = pixels ? output->width : 0;
    *height = pixels ? output->height : 0;
    *detail_out = pixels ? detail : 0;
    *buffer = pixels;
    return pixels != NULL;
}

GLboolean osmesa_GetColorBuffer(OSMesaContext name, GLint *width, GLint *height, GLint *format,
                                void **buffer)
{
    const OsmesaContext *context = find_context(name);
    if (!context)
        return describe_buffer(NULL, NULL, 0, width, height, format, buffer);
    const MemoryOutput *output = context->output;
    return describe_buffer(output, output->pixels, output->layout->format, width, height, format,
                           buffer);
}

GLboolean osmesa_GetDepthBuffer(OSMesaContext name, GLint *width, GLint *height, GLint *value_size,
                                void **buffer)
{
    const OsmesaContext *context = find_context(name);
    if (!context || !context->output->pixels || !context->handle.own_surface->format.depth_bits)
        return describe_buffer(NULL, NULL, 0, width, height, value_size, buffer);
    MemoryOutput *output = context->output;
    if (!output->depths)
        output->depths = memory_allocate((size_t)output->width * output->height * sizeof(uint32_t));
    if (output->depths) {
        surface_finish_drawing(context->handle.own_surface);
        memory_output_store_depths(output, context->handle.own_surface);
    }
    return describe_buffer(output, output->depths, sizeof(uint32_t), width, height, value_size,
                           buffer);
}

OSMESAproc osmesa_GetProcAddress(const char *name)
{
    return (OSMESAproc)proc_address(name);
}

/* Colours are stored in 8 bits, so they are always clamped. */
void osmesa_ColorClamp(GLboolean enable)
{
    (void)enable;
}

/* There are no filters, and Mesa too ignores a name that it does not know. */
void osmesa_Postprocess(OSMesaContext context, const char *filter, unsigned enable_value)
{
    (void)context;
    (void)filter;
    (void)enable_value;
}
