#include "winsys/osmesa/output.h"

#include "support/fpu.h"
#include "support/memory.h"
#include "winsys/picture.h"

#include <stdlib.h>
#include <string.h>

enum { BLUE = 0, GREEN = 8, RED = 16, ALPHA = 24 };

static const Layout layouts[] = {
    {OSMESA_RGBA, 4, {RED, GREEN, BLUE, ALPHA}},
    {OSMESA_BGRA, 4, {BLUE, GREEN, RED, ALPHA}},
    {OSMESA_ARGB, 4, {ALPHA, RED, GREEN, BLUE}},
    {OSMESA_RGB, 3, {RED, GREEN, BLUE}},
    {OSMESA_BGR, 3, {BLUE, GREEN, RED}},
    {OSMESA_RGB_565, 1, {0}},
    {OSMESA_COLOR_INDEX, 1, {0}},
};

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

void memory_output_store_depths(const MemoryOutput *output, Surface *surface)
{
    Image *depth = surface->framebuffer.depth.image;
    image_prepare_read(depth, surface_area(surface));
    for (int y = 0; y < output->height; y++) {
        size_t row = output->y_up ? y : output->height - 1 - y;
        memcpy(output->depths + row * output->width, image_row(depth, 0, y),
               output->width * sizeof *output->depths);
    }
}

static void show(Output *base, Surface *surface, const Changes *changes, Urgency urgency)
{
    Rect area = changes->bounds;
    (void)urgency;
    MemoryOutput *output = (MemoryOutput *)base;
    if (output->depths)
        memory_output_store_depths(output, surface);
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

const Layout *layout_find(GLenum format)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        if (layouts[i].format == format)
            return &layouts[i];
    return NULL;
}

bool layout_takes_type(const Layout *layout, GLenum type)
{
    if (layout->format == OSMESA_COLOR_INDEX)
        return type == GL_UNSIGNED_BYTE;
    return component_size(type) &&
           (layout->format == OSMESA_RGB_565) == (type == GL_UNSIGNED_SHORT_5_6_5);
}

MemoryOutput *memory_output_create(const Layout *layout)
{
    MemoryOutput *output = memory_allocate(sizeof *output);
    if (output)
        *output =
            (MemoryOutput){.base.class = &memory_output_class, .layout = layout, .y_up = true};
    return output;
}

static void load_black_row(void *source, int y, int width, uint32_t *colors)
{
    (void)source;
    (void)y;
    memset(colors, 0, width * sizeof *colors);
}

void memory_output_load(MemoryOutput *output, Surface *surface)
{
    FpuMode callers = fpu_enter();
    surface_load(surface, output->row_length_is_doubtful ? load_black_row : load_row, output);
    fpu_leave(callers);
}
