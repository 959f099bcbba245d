/* A batch is the drawing recorded for one target since it was last brought up to date. Its commands
 * are grouped into jobs, which any thread takes through the geometry stage while more are recorded.
 * Finishing the batch sorts their output by tile, and draws the tiles in parallel. */
#ifndef WORK_BATCH_H
#define WORK_BATCH_H

#include "geometry/observer.h"
#include "work/kernels.h"
#include "work/workers.h"

/* Up to SPARE_JOBS commands may be added after batch_is_full was last false. */
enum { MAX_JOBS = 512, SPARE_JOBS = 256 };

typedef struct {
    _Alignas(64) Command *first;
    Bins bins;
} Job;

typedef struct {
    ArenaCursor cursors[MAX_THREADS]; /* for the geometry stage */
    ArenaCursor memory;               /* for commands and their state */
    Arena arena;
    const Kernels *kernels;
    void *workspace;    /* the caller's */
    Target target;      /* holds references to its images */
    Observer *observer; /* may be set only while the batch is empty */

    Command *first, *last; /* of the job that is being recorded */
    int cost;              /* of that job, in primitives */
    size_t held_bytes;
    struct Held *held;

    TaskQueue *queue, own_queue;
    int job_count;
    Job jobs[MAX_JOBS];

    BinEntry *sorted;
    size_t sorted_room;
    Image *shown;
    struct {
        _Alignas(64) atomic_uint count;
    } tiles_taken[2]; /* from the start and from the end */
    _Alignas(64) int tile_count;
    uint32_t tiles[TILE_COLUMNS * TILE_ROWS];     /* those with entries */
    uint32_t tile_ends[TILE_COLUMNS * TILE_ROWS]; /* in `sorted`, by tile; zero between batches */
} Batch;

/* `batch` is zeroed memory. */
void batch_init(Batch *batch);
void batch_destroy(Batch *batch);

/* NULL when memory runs out. */
void *batch_workspace(Batch *batch);

/* The batch must be empty. */
void batch_set_target(Batch *batch, const Target *target);
bool batch_draws_to(const Batch *batch, const Image *image);

static inline bool batch_is_empty(const Batch *batch)
{
    return !batch->first && batch->job_count == 0;
}

/* Whether to finish it before recording more, which keeps memory bounded and in the cache. */
bool batch_is_full(const Batch *batch);

/* `cost` is about its number of primitives. The workspace must exist. */
void batch_add(Batch *batch, Command *command, int cost);

/* Takes over a reference until the batch is finished. False, without it, when memory runs out. */
bool batch_hold(Batch *batch, void *object, void (*release)(void *object), size_t size);

/* After this, no command reads its vertices any more. */
void batch_finish_geometry(Batch *batch);

/* Draws everything and frees the batch's memory; see Kernels.draw_tile for `shown`. False if some
 * drawing was lost for lack of memory. */
bool batch_finish(Batch *batch, Image *shown);

#endif
