#include "winsys/present.h"

#include "explain/explain.h"
#include "generated/dispatch.h"
#include "pipeline/pipeline.h"
#include "support/clock.h"
#include "support/fpu.h"
#include "winsys/picture.h"

#include <stdlib.h>
#include <string.h>

enum { REFRESH_PERIOD = SECOND / 60 };

static ShownWatcher *_Atomic shown_watcher;

void present_watch(ShownWatcher *watcher)
{
    shown_watcher = watcher;
}

static void tell_watcher(Surface *surface, bool swapped)
{
    ShownWatcher *watcher = shown_watcher;
    if (watcher)
        watcher(surface, surface->framebuffer.width, surface->framebuffer.height, swapped);
}

/* The surface is locked. `changes` holds those of a swap, if there has been one. */
static void show_changes(Surface *surface, Changes *changes, Urgency urgency)
{
    changes_add(changes, picture_take_changes(surface));
    Surface *underlay = surface->underlay;
    if (underlay) {
        pthread_mutex_lock(&underlay->lock);
        Rect area = changes->bounds;
        int shift = underlay->framebuffer.height - surface->framebuffer.height;
        area.bottom += shift;
        area.top += shift;
        underlay->stale = rect_union(underlay->stale, area);
        show_changes(underlay, &(Changes){0}, urgency);
        pthread_mutex_unlock(&underlay->lock);
    } else if (surface->output) {
        surface->output->class->show(surface->output, surface, changes, urgency);
    }
}

void present_flush(Context *ctx, Urgency urgency)
{
    FpuMode callers = fpu_enter();
    pipeline_finish(ctx);
    fpu_leave(callers);
    Surface *surface = ctx->draw_surface;
    if (!surface)
        return;
    pthread_mutex_lock(&surface->lock);
    show_changes(surface, &(Changes){0}, urgency);
    pthread_mutex_unlock(&surface->lock);
    surfaces_follow(ctx);
}

static bool draws_to_front(const Context *ctx)
{
    GLenum buffer = ctx->color_buffer.draw_buffers[0];
    return !ctx->draw_surface->format.double_buffered ||
           (buffer != GL_BACK && buffer != GL_BACK_LEFT && buffer != GL_BACK_RIGHT &&
            buffer != GL_NONE);
}

static void flush_for_program(Context *ctx, Urgency urgency)
{
    present_flush(ctx, urgency);
    if (ctx->draw_surface && draws_to_front(ctx)) {
        explain_showing(ctx, false);
        tell_watcher(ctx->draw_surface, false);
    }
}

void api_Flush(Context *ctx)
{
    flush_for_program(ctx, SHOW_SOON);
}

void api_Finish(Context *ctx)
{
    flush_for_program(ctx, SHOW_AND_WAIT);
}

/* X tells us of no vertical blank, so a swap interval is kept by the clock. */
static void wait_for_refresh(Surface *surface)
{
    const char *mode = getenv("vblank_mode");
    if (shown_watcher || (mode && strcmp(mode, "0") == 0))
        return;
    int64_t now = real_time();
    if (surface->next_swap_time < now)
        surface->next_swap_time = now;
    for (; now < surface->next_swap_time; now = real_time())
        real_sleep(surface->next_swap_time - now);
    surface->next_swap_time += (int64_t)surface->swap_interval * REFRESH_PERIOD;
}

static bool has_own_back_buffer(const Surface *surface)
{
    return surface->format.double_buffered && surface->back_buffer == BACK_IS_SEPARATE;
}

static void exchange_buffers(Surface *surface, Changes *changes)
{
    Plane *colors = surface->framebuffer.colors;
    image_swap(colors[FRONT_LEFT].image, colors[BACK_LEFT].image);
    changes_add_swap(changes, colors[FRONT_LEFT].image, colors[BACK_LEFT].image);
    if (surface->format.stereo) {
        image_swap(colors[FRONT_RIGHT].image, colors[BACK_RIGHT].image);
        changes_add(changes, surface_area(surface));
    }
}

void present_swap(Surface *surface)
{
    FpuMode callers = fpu_enter();
    Context *ctx = context_current();
    if (ctx && ctx->draw_surface == surface)
        explain_showing(ctx, true);
    pthread_mutex_lock(&surface->lock);
    Plane *colors = surface->framebuffer.colors;
    bool swaps = has_own_back_buffer(surface);
    if (surface->output && surface->output->class->expect_picture)
        surface->output->class->expect_picture(surface->output);
    if (ctx && ctx->draw_surface == surface)
        pipeline_finish_frame(ctx, colors[swaps ? BACK_LEFT : FRONT_LEFT].image);
    Changes changes = {0};
    if (swaps)
        exchange_buffers(surface, &changes);
    show_changes(surface, &changes, SHOW_NOW);
    pthread_mutex_unlock(&surface->lock);
    fpu_leave(callers);
    if (ctx)
        surfaces_follow(ctx);

    if (swaps && surface->swap_interval > 0 && surface->output)
        wait_for_refresh(surface);
    tell_watcher(surface, true);
}

static void copy_area(Image *front, Image *back, Rect area)
{
    image_prepare_read(back, area);
    image_prepare_write(front, area);
    for (int layer = 0; layer < front->layers; layer++)
        for (int y = area.bottom; y < area.top; y++)
            memcpy(image_row(front, layer, y) + area.left, image_row(back, layer, y) + area.left,
                   (area.right - area.left) * sizeof(uint32_t));
}

void present_part(Surface *surface, Rect area)
{
    Context *ctx = context_current();
    if (ctx && ctx->draw_surface == surface)
        explain_showing(ctx, true);
    pthread_mutex_lock(&surface->lock);
    surface_finish_drawing(surface);
    Plane *colors = surface->framebuffer.colors;
    area = rect_intersection(area, surface_area(surface));
    if (has_own_back_buffer(surface) && !rect_is_empty(area)) {
        copy_area(colors[FRONT_LEFT].image, colors[BACK_LEFT].image, area);
        if (surface->format.stereo)
            copy_area(colors[FRONT_RIGHT].image, colors[BACK_RIGHT].image, area);
    }
    show_changes(surface, &(Changes){0}, SHOW_NOW);
    pthread_mutex_unlock(&surface->lock);
}

void present_again(Surface *surface)
{
    pthread_mutex_lock(&surface->lock);
    surface_finish_drawing(surface);
    surface->stale = surface_area(surface);
    show_changes(surface, &(Changes){0}, SHOW_NOW);
    pthread_mutex_unlock(&surface->lock);
}
