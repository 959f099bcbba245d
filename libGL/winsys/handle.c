#include "winsys/handle.h"

#include "context/context.h"
#include "state/error.h"
#include "state/window_system.h"
#include "support/fpu.h"
#include "support/memory.h"
#include "winsys/present.h"

#include <stdlib.h>

static pthread_mutex_t lists_lock = PTHREAD_MUTEX_INITIALIZER;
static Handle *handles;
static _Thread_local Handle *current;

/* Set in each thread that has had a context, so that the context is released when it ends. */
static pthread_key_t thread_end_key;
static bool has_thread_end_key;

void winsys_lock(void)
{
    pthread_mutex_lock(&lists_lock);
}

void winsys_unlock(void)
{
    pthread_mutex_unlock(&lists_lock);
}

static void release_at_thread_end(void *unused)
{
    (void)unused;
    handle_unbind();
}

static void install_process_hooks(void)
{
    has_thread_end_key = pthread_key_create(&thread_end_key, release_at_thread_end) == 0;
    pthread_atfork(winsys_lock, winsys_unlock, winsys_unlock);
}

static void check_size(Context *ctx)
{
    Surface *draw = ctx->draw_surface, *read = ctx->read_surface;
    if (!surface_match_output(draw, false) || (read != draw && !surface_match_output(read, false)))
        raise_out_of_memory(ctx);
    surfaces_follow(ctx);
}

static SurfaceTraits traits_of(const Surface *surface)
{
    return (SurfaceTraits){.is_overlay = surface->underlay != NULL,
                           .is_double_buffered = surface->format.double_buffered,
                           .is_on_screen =
                               surface->output && surface->back_buffer == BACK_IS_SEPARATE,
                           .colors = surface->palette ? surface->palette->colors : NULL};
}

static const WindowSystem window_system = {check_size, traits_of};

void *handle_create(HandleOwner owner, size_t size, void *display, const ChalkglFormat *format,
                    const Handle *share, const ChalkglVersion *version)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_process_hooks);

    Handle *handle = memory_zeroed(size);
    if (!handle)
        return NULL;
    ChalkglFormat granted = format_granted(format);
    FpuMode callers = fpu_enter();
    handle->gl = context_create(&granted, share ? share->gl : NULL, version);
    fpu_leave(callers);
    if (!handle->gl) {
        free(handle);
        return NULL;
    }
    handle->owner = owner;
    handle->display = display;
    handle->gl->window_system = &window_system;
    winsys_lock();
    handle->next = handles;
    handles = handle;
    winsys_unlock();
    return handle;
}

/* Sets one of the two flags that decide the handle's life, and frees it if that is over. */
static void set_life_flag(Handle *handle, bool *flag, bool value)
{
    winsys_lock();
    *flag = value;
    bool is_over = handle->is_destroyed && !handle->is_current;
    for (Handle **link = &handles; is_over && *link; link = &(*link)->next)
        if (*link == handle) {
            *link = handle->next;
            break;
        }
    winsys_unlock();
    if (!is_over)
        return;
    FpuMode callers = fpu_enter();
    context_destroy(handle->gl);
    fpu_leave(callers);
    surface_release(handle->own_surface);
    free(handle);
}

void handle_destroy(Handle *handle)
{
    set_life_flag(handle, &handle->is_destroyed, true);
}

void handle_destroy_all(HandleOwner owner, const void *display)
{
    for (;;) {
        winsys_lock();
        Handle *handle = handles;
        while (handle &&
               (handle->owner != owner || handle->display != display || handle->is_destroyed))
            handle = handle->next;
        winsys_unlock();
        if (!handle)
            return;
        handle_destroy(handle);
    }
}

void *handle_current(HandleOwner owner)
{
    return current && current->owner == owner ? current : NULL;
}

void *handle_find(HandleOwner owner, const void *name)
{
    if (current && current->gl == name)
        return handle_current(owner);
    winsys_lock();
    Handle *handle = handles;
    while (handle && (handle->gl != name || handle->owner != owner || handle->is_destroyed))
        handle = handle->next;
    winsys_unlock();
    return handle;
}

bool handle_is_current_elsewhere(const Handle *handle)
{
    winsys_lock();
    bool is_elsewhere = handle->is_current && handle != current;
    winsys_unlock();
    return is_elsewhere;
}

bool surface_is_current_elsewhere(const Surface *surface)
{
    bool is_elsewhere = false;
    winsys_lock();
    for (const Handle *handle = handles; handle && surface; handle = handle->next)
        is_elsewhere |= handle != current && (handle->gl->draw_surface == surface ||
                                              handle->gl->read_surface == surface);
    winsys_unlock();
    return is_elsewhere;
}

static void set_surfaces(Context *ctx, Surface *draw, Surface *read)
{
    Surface *old_draw = ctx->draw_surface, *old_read = ctx->read_surface;
    surfaces_detach(ctx);
    winsys_lock();
    ctx->draw_surface = surface_retain(draw);
    ctx->read_surface = surface_retain(read);
    winsys_unlock();
    surfaces_attach(ctx);
    surface_release(old_draw);
    surface_release(old_read);
}

static void leave_surfaces(Context *ctx)
{
    Surface *draw = ctx->draw_surface;
    if (draw && draw->output && draw->output->class->needs_explicit_flush)
        surface_finish_drawing(draw);
    else
        present_flush(ctx, SHOW_SOON);
}

void handle_unbind(void)
{
    Handle *handle = current;
    if (!handle)
        return;
    leave_surfaces(handle->gl);
    current = NULL;
    context_set_current(NULL);
    set_surfaces(handle->gl, NULL, NULL);
    set_life_flag(handle, &handle->is_current, false);
}

static bool claim(Handle *handle)
{
    winsys_lock();
    bool was_free = !handle->is_current;
    handle->is_current = true;
    winsys_unlock();
    return was_free;
}

static void fit_viewport_and_scissor(Context *ctx, const Framebuffer *buffers)
{
    ctx->viewport.x = ctx->viewport.y = ctx->scissor.x = ctx->scissor.y = 0;
    ctx->viewport.width = ctx->scissor.width = buffers->width;
    ctx->viewport.height = ctx->scissor.height = buffers->height;
}

BindResult handle_bind(Handle *handle, Surface *draw, Surface *read)
{
    if ((draw && !surface_match_output(draw, false)) ||
        (read && read != draw && !surface_match_output(read, false)))
        return BIND_NO_MEMORY;
    Context *ctx = handle->gl;
    if (handle == current) {
        if (ctx->draw_surface == draw && ctx->read_surface == read)
            return BIND_DONE;
        leave_surfaces(ctx);
    } else {
        if (!claim(handle))
            return BIND_BUSY;
        handle_unbind();
        current = handle;
        context_set_current(ctx);
        if (has_thread_end_key)
            pthread_setspecific(thread_end_key, &thread_end_key);
    }
    set_surfaces(ctx, draw, read);
    if (draw) {
        if (!handle->has_had_surface)
            fit_viewport_and_scissor(ctx, ctx->window_draw);
        handle->has_had_surface = true;
    }
    return BIND_DONE;
}
