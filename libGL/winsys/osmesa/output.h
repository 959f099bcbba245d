/* A program's own memory as the output of a surface, in any of OSMesa's layouts. */
#ifndef WINSYS_OSMESA_OUTPUT_H
#define WINSYS_OSMESA_OUTPUT_H

#include "winsys/surface.h"

#include <GL/osmesa.h>

typedef struct {
    GLenum format;
    int count;
    int shifts[4]; /* where each component is in 0xAARRGGBB */
} Layout;

typedef struct {
    Output base;
    const Layout *layout;
    GLenum type;
    uint8_t *pixels;
    int width, height;
    int row_length;              /* 0 for the width */
    bool row_length_is_doubtful; /* it was set for another buffer, and may lead outside this one */
    bool y_up;
    uint32_t *depths; /* the copy that OSMesaGetDepthBuffer hands out, or NULL */
} MemoryOutput;

/* NULL unless `format` is one of OSMesa's. */
const Layout *layout_find(GLenum format);
bool layout_takes_type(const Layout *layout, GLenum type);

/* It has no pixels yet. NULL when memory runs out. */
MemoryOutput *memory_output_create(const Layout *layout);

/* Fills the surface with what the program's memory holds. */
void memory_output_load(MemoryOutput *output, Surface *surface);

/* Brings `depths` up to date. Drawing has been finished. */
void memory_output_store_depths(const MemoryOutput *output, Surface *surface);

#endif
