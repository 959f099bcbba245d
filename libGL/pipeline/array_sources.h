/* Gives an array draw its sources. The program may change its arrays as soon as the call returns.
 */
#ifndef PIPELINE_ARRAY_SOURCES_H
#define PIPELINE_ARRAY_SOURCES_H

#include "pipeline/recorder.h"

typedef enum {
    ARRAYS_HELD,     /* the batch holds the storage of their buffers */
    ARRAYS_COPIED,   /* a small draw copies its part of them */
    ARRAYS_BORROWED, /* a large one has all threads read them before it returns */
} ArrayKeeping;

typedef struct {
    const DrawCall *call;
    int index_size;        /* 0 for consecutive vertices */
    int64_t restart_index; /* negative if there is none */
    AttribSet enabled, per_instance;
    ArrayKeeping keeping;
    Span
        span; /* of the vertices, base included; only borrowed client arrays may leave it unknown */
    bool knows_span;
} ArrayDraw;

static inline uint32_t index_at(const ArrayDraw *draw, uint32_t position)
{
    const uint8_t *address =
        (const uint8_t *)draw->call->indices + (size_t)position * draw->index_size;
    uint16_t half;
    uint32_t word;
    switch (draw->index_size) {
    case 1: return *address;
    case 2: __builtin_memcpy(&half, address, sizeof half); return half;
    default: __builtin_memcpy(&word, address, sizeof word); return word;
    }
}

/* Fills in all after `restart_index`. False if there is nothing to draw, or if the draw would read
 * outside a buffer. */
bool plan_sources(Context *ctx, ArrayDraw *draw);

/* A draw with all but its runs and instances. It may finish the batch. NULL if that fails. */
Draw *new_array_draw(Context *ctx, const ArrayDraw *draw);

#endif
