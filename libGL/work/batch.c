#include "work/batch.h"

#include "support/fpu.h"

#include <stdlib.h>
#include <string.h>

enum {
    JOB_COST = 768,
    MOST_BYTES = 8 << 20,
    MOST_HELD_BYTES = 128 << 20,
    WAITING_JOBS_A_WORKER = 6, /* past this the caller helps, so that the backlog stays short */
    ENTRIES_A_THREAD = 24,     /* less work than this does not repay waking one */
};

typedef struct Held {
    struct Held *next;
    void *object;
    void (*release)(void *object);
} Held;

static void reset_cursors(Batch *batch)
{
    batch->memory = (ArenaCursor){.arena = &batch->arena};
    for (int i = 0, count = workers_thread_count(); i < count; i++)
        batch->cursors[i] = batch->memory;
}

void batch_init(Batch *batch)
{
    arena_init(&batch->arena);
    reset_cursors(batch);
    batch->kernels = kernels_in_use();
}

void *batch_workspace(Batch *batch)
{
    if (UNLIKELY(!batch->workspace))
        batch->workspace = memory_map_sparse(batch->kernels->workspace_size);
    return batch->workspace;
}

static int list_images(const Target *target, Image *images[MAX_COLOR_BUFFERS + 2])
{
    int count = 0;
    for (int i = 0; i < target->color_count; i++)
        if (target->colors[i].image)
            images[count++] = target->colors[i].image;
    if (target->depth.image)
        images[count++] = target->depth.image;
    if (target->stencil.image)
        images[count++] = target->stencil.image;
    return count;
}

void batch_set_target(Batch *batch, const Target *target)
{
    Image *images[MAX_COLOR_BUFFERS + 2];
    for (int i = list_images(target, images) - 1; i >= 0; i--)
        image_retain(images[i]);
    for (int i = list_images(&batch->target, images) - 1; i >= 0; i--)
        image_release(images[i]);
    batch->target = *target;
}

bool batch_draws_to(const Batch *batch, const Image *image)
{
    Image *images[MAX_COLOR_BUFFERS + 2];
    for (int i = list_images(&batch->target, images) - 1; i >= 0; i--)
        if (images[i] == image)
            return true;
    return false;
}

void batch_destroy(Batch *batch)
{
    batch_finish(batch, NULL);
    batch_set_target(batch, &(Target){0});
    arena_destroy(&batch->arena);
    memory_unmap(batch->workspace, batch->kernels->workspace_size);
    free(batch->sorted);
}

bool batch_is_full(const Batch *batch)
{
    return atomic_load_explicit(&batch->arena.bytes_in_use, memory_order_relaxed) > MOST_BYTES ||
           batch->job_count >= MAX_JOBS - SPARE_JOBS || batch->held_bytes > MOST_HELD_BYTES;
}

bool batch_hold(Batch *batch, void *object, void (*release)(void *object), size_t size)
{
    Held *held = arena_take(&batch->memory, sizeof *held);
    if (!held)
        return false;
    *held = (Held){batch->held, object, release};
    batch->held = held;
    batch->held_bytes += size;
    return true;
}

static void run_job(void *owner, unsigned task, int thread, void *workspace)
{
    Batch *batch = owner;
    Job *job = &batch->jobs[task];
    job->bins = (Bins){.memory = &batch->cursors[thread]};
    batch->kernels->process_commands(workspace, job->first, &job->bins);
}

static void post_job(Batch *batch)
{
    if (!batch->queue)
        batch->queue = tasks_open(run_job, batch, &batch->own_queue);
    batch->jobs[batch->job_count++].first = batch->first;
    batch->first = NULL;
    batch->cost = 0;
    tasks_post(batch->queue, 1);
}

static void begin_drawing(const Target *target, Rect area)
{
    for (int i = 0; i < TARGET_PLANES; i++) {
        const Plane plane = *target_plane(target, i);
        if (!plane.image || (i >= target->color_count && i < MAX_COLOR_BUFFERS))
            continue;
        image_begin_drawing(plane.image);
        image_note_change(plane.image, area, plane.layer,
                          plane_slices(target, &plane) * plane.image->samples);
    }
}

/* All of a surface's images have one lock. */
static const Image *any_image(const Target *target)
{
    return target->color_count   ? target->colors[0].image
           : target->depth.image ? target->depth.image
                                 : target->stencil.image;
}

static void set_observer(const Command *command, FragmentObserver *observer)
{
    if (command->kind == COMMAND_DRAW)
        ((FragmentState *)((const Draw *)command)->fragment)->observer = observer;
    else if (command->kind == COMMAND_RECTANGLES)
        ((FragmentState *)((const RectangleDraw *)command)->fragment)->observer = observer;
}

__attribute__((cold, noinline)) static void draw_observed(Batch *batch, const Command *command)
{
    Observer *observer = batch->observer;
    Bins bins = {.memory = &batch->cursors[0]};
    FpuMode mode = fpu_enter();
    observer->begin(observer, command);
    set_observer(command, &observer->of_fragments);
    batch->kernels->process_commands(batch->workspace, command, &bins);
    image_lock(any_image(&batch->target));
    for (const BinChunk *chunk = bins.first; chunk; chunk = chunk->next)
        for (const BinEntry *entry = chunk->entries; entry < chunk->entries + chunk->count;
             entry++) {
            begin_drawing(&batch->target, tile_area(&batch->target, entry->tile));
            batch->kernels->draw_tile(batch->workspace, &batch->target, entry, 1, NULL);
        }
    image_unlock(any_image(&batch->target));
    set_observer(command, NULL);
    observer->end(observer, command);
    fpu_leave(mode);
}

void batch_add(Batch *batch, Command *command, int cost)
{
    command->next = NULL;
    if (UNLIKELY(batch->observer)) {
        draw_observed(batch, command);
        return;
    }
    *(batch->first ? &batch->last->next : &batch->first) = command;
    batch->last = command;
    batch->cost += cost;
    if (batch->cost < JOB_COST)
        return;
    post_job(batch);
    int waiting = (int)tasks_waiting(batch->queue);
    workers_wake(waiting);
    if (waiting > WAITING_JOBS_A_WORKER * (workers_thread_count() - 1)) {
        FpuMode mode = fpu_enter();
        tasks_run_one(batch->queue, batch->workspace);
        fpu_leave(mode);
    }
}

void batch_finish_geometry(Batch *batch)
{
    FpuMode mode = fpu_enter();
    if (batch->first)
        post_job(batch);
    if (batch->queue)
        tasks_finish(batch->queue, batch->workspace);
    fpu_leave(mode);
}

#define EACH_ENTRY(batch, entry)                                                                   \
    for (const Job *job = (batch)->jobs; job < (batch)->jobs + (batch)->job_count; job++)          \
        for (const BinChunk *chunk = job->bins.first; chunk; chunk = chunk->next)                  \
            for (const BinEntry *entry = chunk->entries; entry < chunk->entries + chunk->count;    \
                 entry++)

/* A counting sort, which keeps each tile's entries in the order of drawing. Returns their number.
 */
static size_t sort_by_tile(Batch *batch)
{
    uint32_t *ends = batch->tile_ends, count = 0;
    int tile_count = 0;
    EACH_ENTRY (batch, entry) {
        if (ends[entry->tile]++ == 0)
            batch->tiles[tile_count++] = entry->tile;
    }
    batch->tile_count = tile_count;
    for (int i = 0; i < tile_count; i++) {
        uint32_t start = count;
        count += ends[batch->tiles[i]];
        ends[batch->tiles[i]] = start;
    }
    if (count > batch->sorted_room) {
        free(batch->sorted);
        batch->sorted = memory_allocate(2 * (size_t)count * sizeof *batch->sorted);
        batch->sorted_room = batch->sorted ? 2 * (size_t)count : 0;
        if (!batch->sorted) {
            batch->arena.ran_out = true;
            return 0;
        }
    }
    BinEntry *sorted = batch->sorted;
    EACH_ENTRY (batch, entry) {
        sorted[ends[entry->tile]++] = *entry;
    }
    return count;
}

/* Threads take tiles from opposite ends. Each then meets the same part of the picture in every
 * frame, and they do not work side by side, where one's prefetching steals the other's cache lines.
 */
static void run_tile(void *owner, unsigned task, int thread, void *workspace)
{
    Batch *batch = owner;
    task = batch->tiles_taken[thread % 2].count++;
    if (thread % 2)
        task = batch->tile_count - 1 - task;
    uint32_t start = task ? batch->tile_ends[batch->tiles[task - 1]] : 0;
    uint32_t end = batch->tile_ends[batch->tiles[task]];
    batch->kernels->draw_tile(workspace, &batch->target, batch->sorted + start, (int)(end - start),
                              batch->shown);
}

static void draw_tiles(Batch *batch, size_t entry_count)
{
    Rect area = {0};
    for (int i = 0; i < batch->tile_count; i++)
        area = rect_union(area, tile_area(&batch->target, batch->tiles[i]));
    image_lock(any_image(&batch->target));
    begin_drawing(&batch->target, area);
    FpuMode mode = fpu_enter();
    batch->tiles_taken[0].count = batch->tiles_taken[1].count = 0;
    TaskQueue *queue = tasks_open(run_tile, batch, &batch->own_queue);
    tasks_post(queue, batch->tile_count);
    workers_wake(min_int(batch->tile_count - 1, (int)(entry_count / ENTRIES_A_THREAD)));
    if (batch->shown)
        workers_rest();
    tasks_finish(queue, batch->workspace);
    tasks_close(queue);
    image_unlock(any_image(&batch->target));
    fpu_leave(mode);
}

bool batch_finish(Batch *batch, Image *shown)
{
    if (!batch_is_empty(batch)) {
        batch_finish_geometry(batch);
        tasks_close(batch->queue);
        batch->queue = NULL;
        batch->shown = batch_draws_to(batch, shown) ? shown : NULL;
        size_t entry_count = sort_by_tile(batch);
        if (entry_count)
            draw_tiles(batch, entry_count);
        for (int i = 0; i < batch->tile_count; i++)
            batch->tile_ends[batch->tiles[i]] = 0;
        batch->job_count = 0;
    }
    for (; batch->held; batch->held = batch->held->next)
        batch->held->release(batch->held->object);
    batch->held_bytes = 0;
    bool is_complete = !batch->arena.ran_out;
    arena_reset(&batch->arena);
    reset_cursors(batch);
    return is_complete;
}
