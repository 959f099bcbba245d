/* Where a draw's primitives go when they are not to be rasterised. */
#ifndef GEOMETRY_SINKS_H
#define GEOMETRY_SINKS_H

#include "geometry/draw.h"

/* Gets what selection and feedback report: see feedback_primitive. */
typedef struct {
    void (*report)(void *owner, GLenum token, const WindowVertex *vertices, int count);
    void *owner;
} FeedbackSink;

/* One component that transform feedback records. */
typedef struct {
    uint8_t slot, buffer;
    uint16_t offset; /* in words from the vertex's start */
    bool is_float;
} CapturedSlot;

/* Takes primitives before they are clipped. */
typedef struct {
    int slot_count;
    CapturedSlot slots[MAX_VARYING_COMPONENTS];
    char *starts[MAX_CAPTURE_BUFFERS];
    size_t strides[MAX_CAPTURE_BUFFERS];
    uint64_t vertex_room, vertex_count;
    uint64_t generated, written; /* primitives */
} Capture;

#endif
