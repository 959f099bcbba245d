/* The state that says how pixels are stored and transferred, the imaging subset's included. */
#ifndef PIXELS_MODES_H
#define PIXELS_MODES_H

#include "support/base.h"

enum { MAX_PIXEL_TABLE = 256, MAX_FILTER_SIZE = 11 };

typedef struct {
    struct Buffer *buffer;
    int alignment, row_length, image_height, skip_pixels, skip_rows, skip_images;
    bool swap_bytes, lsb_first;
    bool is_for_packing; /* so the buffer is written */
} PixelStore;

#define PIXEL_STORE_TIGHT ((PixelStore){.alignment = 1})

/* For a row of values to which no storage mode applies but the buffer. */
static inline PixelStore pixel_store_buffer_alone(const PixelStore *store)
{
    return (PixelStore){
        .buffer = store->buffer, .alignment = 1, .is_for_packing = store->is_for_packing};
}

/* Each of these is in the order of its GL enums. */
enum {
    MAP_I_TO_I,
    MAP_S_TO_S,
    MAP_I_TO_R,
    MAP_R_TO_R = MAP_I_TO_R + 4,
    MAP_COUNT = MAP_R_TO_R + 4
};
enum { TABLE_FIRST, TABLE_POST_CONVOLUTION, TABLE_POST_MATRIX, TABLE_COUNT };
enum { FILTER_1D, FILTER_2D, FILTER_SEPARABLE, FILTER_COUNT };

typedef struct {
    Vec4 scale, bias;
} ScaleBias;

typedef struct {
    ScaleBias on_load;
    bool enabled;
} ColorTableMode;

typedef struct {
    ScaleBias on_load;
    Vec4 border_color;
    GLenum border_mode;
    bool enabled;
} FilterMode;

/* GL_PIXEL_MODE_BIT */
typedef struct {
    ScaleBias color, post_convolution, post_matrix;
    ColorTableMode tables[TABLE_COUNT];
    FilterMode filters[FILTER_COUNT];
    float depth_scale, depth_bias, zoom_x, zoom_y;
    int index_shift, index_offset;
    GLenum read_buffer; /* the window's; a framebuffer object has its own */
    bool map_color, map_stencil, histogram, minmax;
} PixelModeGroup;

typedef struct {
    int size;
    float values[MAX_PIXEL_TABLE];
} PixelMap;

/* All that a proxy holds. */
typedef struct {
    GLenum internal_format, base_format;
    int width, height;
} TableShape;

/* In tables and filters, luminance and intensity are repeated in each channel that they act on. */
typedef struct {
    TableShape shape, proxy;
    Vec4 entries[MAX_PIXEL_TABLE];
} ColorTable;

/* A separable filter keeps its row as row 0 and its column as row 1. */
typedef struct {
    TableShape shape;
    Vec4 weights[MAX_FILTER_SIZE][MAX_FILTER_SIZE];
} Filter;

typedef struct {
    TableShape shape, proxy;
    bool sink, proxy_sink;
    uint32_t counts[MAX_PIXEL_TABLE][4];
} Histogram;

typedef struct {
    TableShape shape;
    bool sink;
    Vec4 extremes[2]; /* least, greatest */
} Minmax;

typedef struct {
    PixelModeGroup mode;
    PixelMap maps[MAP_COUNT];
    ColorTable tables[TABLE_COUNT];
    Filter filters[FILTER_COUNT];
    Histogram histogram;
    Minmax minmax;
} TransferState;

#endif
