/* Keeps what a frame's shaders read: sources, uniforms and texels. What is unchanged since it was
 * last kept under the same key is not kept again. */
#ifndef EXPLAIN_INSPECTOR_STORE_H
#define EXPLAIN_INSPECTOR_STORE_H

#include "explain/inspector/byte_stream.h"

enum { STORE_KEYS = 1021 };

typedef struct {
    Bytes bytes;
    struct {
        uint32_t at, size;
    } latest[STORE_KEYS];
} Store;

/* Layers of rows. All sizes and strides are in bytes. */
typedef struct {
    const void *data;
    size_t row_size;
    int rows, layers;
    ptrdiff_t row_stride, layer_stride;
} Slab;

/* Where its rows now are, end to end; or -1 if that would take the store past `limit` bytes. */
ptrdiff_t store_keep(Store *store, uint64_t key, Slab slab, size_t limit);

#endif
