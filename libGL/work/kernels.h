/* The vector kernels as the rest of libGL sees them: one table for each instruction set. */
#ifndef WORK_KERNELS_H
#define WORK_KERNELS_H

#include "geometry/sinks.h"
#include "raster/bins.h"

/* A workspace is `workspace_size` bytes of aligned memory that one thread uses at a time. */
typedef struct {
    const char *name;
    size_t workspace_size;

    /* The lowest and highest of at least one index. */
    Span (*index_span)(const void *indices, int index_size, uint32_t count);

    /* Turns a list of commands into packets of primitives, sorted into bins. */
    void (*process_commands)(void *workspace, const Command *first, Bins *bins);
    void (*report_draw)(void *workspace, const Draw *draw, const FeedbackSink *sink);
    void (*capture_draw)(void *workspace, const Draw *draw, Capture *capture);

    /* Draws the entries of one tile. `shown`, if not NULL, is then prepared for reading there. */
    void (*draw_tile)(void *workspace, const Target *target, const BinEntry *entries, int count,
                      Image *shown);
} Kernels;

/* The widest that the CPU has, or what CHALKGL_SIMD asks for. */
const Kernels *kernels_in_use(void);

#endif
