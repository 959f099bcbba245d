/* OSMesa: drawing into a program's own memory, which is brought up to date by glFlush and
 * glFinish. libOSMesa exports each osmesa_Name as OSMesaName. */
#include "support/fpu.h"
#include "support/memory.h"
#include "winsys/exports.h"
#include "winsys/handle.h"
#include "winsys/picture.h"
#include "winsys/proc_address.h"

#include <GL/osmesa.h>
#include <stdlib.h>
#include <string.h>

#define DECLARE(name) __typeof__(OSMesa##name) osmesa_##name;
OSMESA_FUNCTIONS(DECLARE)

enum { BLUE = 0, GREEN = 8, RED = 16, ALPHA = 24 };

typedef struct {
    GLenum format;
    int count;
    int shifts[4]; /* where each component is in 0xAARRGGBB */
} Layout;

static const Layout layouts[] = {
    {OSMESA_RGBA, 4, {RED, GREEN, BLUE, ALPHA}},
    {OSMESA_BGRA, 4, {BLUE, GREEN, RED, ALPHA}},
    {OSMESA_ARGB, 4, {ALPHA, RED, GREEN, BLUE}},
    {OSMESA_RGB, 3, {RED, GREEN, BLUE}},
    {OSMESA_BGR, 3, {BLUE, GREEN, RED}},
    {OSMESA_RGB_565, 1, {0}},
    {OSMESA_COLOR_INDEX, 1, {0}},
};

typedef struct {
    Output base;
    const Layout *layout;
    GLenum type;
    uint8_t *pixels;
    int width, height;
    int row_length; /* 0 for the width */
    bool y_up;
    uint32_t *depths; /* the copy that OSMesaGetDepthBuffer hands out, or NULL */
} MemoryOutput;

typedef struct {
    Handle handle;
    MemoryOutput *output; /* of handle.own_surface */
} OsmesaContext;

static size_t component_size(GLenum type)
{
    switch (type) {
    case GL_UNSIGNED_BYTE: return 1;
    case GL_UNSIGNED_SHORT:
    case GL_UNSIGNED_SHORT_5_6_5: return 2;
    case GL_FLOAT: return 4;
    default: return 0;
    }
}

static void *pixel_address(const MemoryOutput *output, int x, int y)
{
    size_t row = output->y_up ? y : output->height - 1 - y;
    size_t row_length = output->row_length ? output->row_length : output->width;
    return output->pixels +
           (row * row_length + x) * output->layout->count * component_size(output->type);
}

static void store_span(void *destination, int x, int y, int count, const uint32_t *colors)
{
    const MemoryOutput *output = destination;
    const Layout layout = *output->layout;
    void *out = pixel_address(output, x, y);
    if (output->type == GL_UNSIGNED_SHORT_5_6_5) {
        for (int i = 0; i < count; i++)
            ((uint16_t *)out)[i] = rescale(colors[i] >> RED, 255, 31) << 11 |
                                   rescale(colors[i] >> GREEN, 255, 63) << 5 |
                                   rescale(colors[i] >> BLUE, 255, 31);
    } else if (output->type == GL_UNSIGNED_BYTE && layout.count == 4) {
        for (int i = 0; i < count; i++) {
            uint32_t color = colors[i];
            uint8_t bytes[] = {color >> layout.shifts[0], color >> layout.shifts[1],
                               color >> layout.shifts[2], color >> layout.shifts[3]};
            memcpy((uint8_t *)out + 4 * i, bytes, sizeof bytes);
        }
    } else {
        for (int i = 0, at = 0; i < count; i++)
            for (int c = 0; c < layout.count; c++, at++) {
                uint8_t value = colors[i] >> layout.shifts[c];
                if (output->type == GL_UNSIGNED_BYTE)
                    ((uint8_t *)out)[at] = value;
                else if (output->type == GL_UNSIGNED_SHORT)
                    ((uint16_t *)out)[at] = value * 0x101;
                else
                    ((float *)out)[at] = value / 255.0f;
            }
    }
}

static uint32_t load_component(GLenum type, const void *row, int at)
{
    if (type == GL_UNSIGNED_BYTE)
        return ((const uint8_t *)row)[at];
    if (type == GL_UNSIGNED_SHORT)
        return rescale(((const uint16_t *)row)[at], 0xffff, 255);
    return unit_to_fixed(((const float *)row)[at], 255);
}

static void load_row(void *source, int y, int width, uint32_t *colors)
{
    const MemoryOutput *output = source;
    const Layout layout = *output->layout;
    const void *row = pixel_address(output, 0, y);
    if (output->type == GL_UNSIGNED_SHORT_5_6_5) {
        for (int x = 0; x < width; x++) {
            uint32_t pixel = ((const uint16_t *)row)[x];
            colors[x] = rescale(pixel >> 11, 31, 255) << RED |
                        rescale(pixel >> 5, 63, 255) << GREEN | rescale(pixel, 31, 255) << BLUE;
        }
    } else if (output->type == GL_UNSIGNED_BYTE && layout.count == 4) {
        const uint8_t *in = row;
        for (int x = 0; x < width; x++, in += 4)
            colors[x] = (uint32_t)in[0] << layout.shifts[0] | (uint32_t)in[1] << layout.shifts[1] |
                        (uint32_t)in[2] << layout.shifts[2] | (uint32_t)in[3] << layout.shifts[3];
    } else {
        memset(colors, 0, width * sizeof *colors);
        for (int x = 0, at = 0; x < width; x++)
            for (int c = 0; c < layout.count; c++, at++)
                colors[x] |= load_component(output->type, row, at) << layout.shifts[c];
    }
}

static void store_depths(const MemoryOutput *output, Surface *surface)
{
    Image *depth = surface->framebuffer.depth.image;
    image_prepare_read(depth, surface_area(surface));
    for (int y = 0; y < output->height; y++) {
        size_t row = output->y_up ? y : output->height - 1 - y;
        memcpy(output->depths + row * output->width, image_row(depth, 0, y),
               output->width * sizeof *output->depths);
    }
}

static void show(Output *base, Surface *surface, Rect area, Urgency urgency)
{
    (void)urgency;
    MemoryOutput *output = (MemoryOutput *)base;
    if (output->depths)
        store_depths(output, surface);
    if (rect_is_empty(area))
        return;
    FpuMode callers = fpu_enter();
    Image *front = surface_front(surface);
    image_prepare_read(front, area);
    for (int y = area.bottom; y < area.top; y++)
        store_span(output, area.left, y, area.right - area.left,
                   image_row(front, 0, y) + area.left);
    fpu_leave(callers);
}

static void destroy_output(Output *base)
{
    free(((MemoryOutput *)base)->depths);
    free(base);
}

/* Programs free their buffer before they let go of the context, so only a flush may write it. */
static const OutputClass memory_output_class = {
    .show = show, .destroy = destroy_output, .needs_explicit_flush = true};

static const Layout *find_layout(GLenum format)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        if (layouts[i].format == format)
            return &layouts[i];
    return NULL;
}

static OsmesaContext *find_context(OSMesaContext name)
{
    return handle_find(OWNER_OSMESA, name);
}

OSMesaContext osmesa_CreateContextExt(GLenum pixel_format, GLint depth_bits, GLint stencil_bits,
                                      GLint accum_bits, OSMesaContext share_name)
{
    const Layout *layout = find_layout(pixel_format);
    OsmesaContext *share = find_context(share_name);
    if (!layout || (share_name && !share))
        return NULL;
    ChalkglFormat format = {.indexed = pixel_format == OSMESA_COLOR_INDEX,
                            .alpha_bits = layout->count == 4,
                            .depth_bits = depth_bits,
                            .stencil_bits = stencil_bits,
                            .accum_bits = accum_bits};
    MemoryOutput *output = memory_allocate(sizeof *output);
    if (!output)
        return NULL;
    *output = (MemoryOutput){.base.class = &memory_output_class, .layout = layout, .y_up = true};
    Surface *surface = surface_create(&format, BACK_IS_SEPARATE, 0, 0, &output->base);
    OsmesaContext *context = surface ? handle_create(OWNER_OSMESA, sizeof *context, NULL, &format,
                                                     share ? &share->handle : NULL)
                                     : NULL;
    if (!context) {
        surface_release(surface);
        return NULL;
    }
    context->handle.own_surface = surface;
    context->output = output;
    return (OSMesaContext)context->handle.gl;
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
    if (profile != OSMESA_COMPAT_PROFILE || !gl_version_is_offered(major, minor)) {
        explain_refused_version(profile == OSMESA_CORE_PROFILE ? "OpenGL core" : "OpenGL", major,
                                minor);
        return NULL;
    }
    if (depth < 0 || stencil < 0 || accum < 0)
        return NULL;
    return osmesa_CreateContextExt(format, depth, stencil, accum, share);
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

static bool takes_type(const Layout *layout, GLenum type)
{
    if (layout->format == OSMESA_COLOR_INDEX)
        return type == GL_UNSIGNED_BYTE;
    return component_size(type) &&
           (layout->format == OSMESA_RGB_565) == (type == GL_UNSIGNED_SHORT_5_6_5);
}

static void load_buffer(OsmesaContext *context)
{
    FpuMode callers = fpu_enter();
    surface_load(context->handle.own_surface, load_row, context->output);
    fpu_leave(callers);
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
    if (!context || !pixels || width < 1 || height < 1 || width > MAX_SURFACE_SIZE ||
        height > MAX_SURFACE_SIZE || !takes_type(context->output->layout, type) ||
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
        load_buffer(context);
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
    if (name == OSMESA_ROW_LENGTH && value >= 0)
        output->row_length = value;
    else if (name == OSMESA_Y_UP)
        output->y_up = value != 0;
    else
        return;
    /* What has been drawn moves with the layout; an untouched buffer is read again instead. */
    Surface *surface = context->handle.own_surface;
    surface_finish_drawing(surface);
    if (rect_is_empty(surface_front(surface)->changed))
        load_buffer(context);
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
        store_depths(output, context->handle.own_surface);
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
