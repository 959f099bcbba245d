/* The functions behind <GL/chalkgl.h>. */
#include "context/version.h"
#include "explain/explain.h"
#include "pipeline/pipeline.h"
#include "winsys/handle.h"
#include "winsys/picture.h"
#include "winsys/present.h"
#include "winsys/proc_address.h"

#include <string.h>

/* GLUT lets a context in memory share with one of GLX's. */
static Handle *find_any_handle(const Context *ctx)
{
    Handle *handle = NULL;
    for (HandleOwner owner = OWNER_CHALKGL; owner <= OWNER_OSMESA && !handle; owner++)
        handle = handle_find(owner, ctx);
    return handle;
}

static Context *create_versioned_context(const ChalkglFormat *format, Context *share,
                                         const ChalkglVersion *version)
{
    Handle *shared = share ? find_any_handle(share) : NULL;
    if (!format || (share && !shared))
        return NULL;
    if (version && version->major && !gl_version_is_offered(version->major, version->minor))
        return NULL;
    Handle *handle = handle_create(OWNER_CHALKGL, sizeof *handle, NULL, format, shared, version);
    return handle ? handle->gl : NULL;
}

static Context *create_context(const ChalkglFormat *format, Context *share)
{
    return create_versioned_context(format, share, NULL);
}

static void destroy_context(Context *ctx)
{
    Handle *handle = handle_find(OWNER_CHALKGL, ctx);
    if (handle)
        handle_destroy(handle);
}

static Surface *create_surface(const ChalkglFormat *format, int width, int height)
{
    return format ? surface_create_offscreen(format, BACK_IS_SEPARATE, width, height, false) : NULL;
}

static int resize_surface(Surface *surface, int width, int height)
{
    return surface && surface_size_is_allowed(width, height) &&
           surface_resize(surface, width, height);
}

static void set_overlay(Surface *surface, Surface *overlay)
{
    if (!surface || surface->underlay || overlay == surface || overlay == surface->overlay)
        return;
    if (overlay && (!overlay->format.indexed || overlay->overlay || overlay->underlay))
        return;
    pthread_mutex_lock(&surface->lock);
    Surface *old = surface->overlay;
    surface->overlay = surface_retain(overlay);
    pthread_mutex_unlock(&surface->lock);
    if (old)
        old->underlay = NULL;
    surface_release(old);
    if (overlay) {
        overlay->underlay = surface;
        surface_finish_drawing(overlay);
    }
    present_again(surface);
}

static void destroy_surface(Surface *surface)
{
    if (surface && surface->underlay)
        set_overlay(surface->underlay, NULL);
    surface_release(surface);
}

static int make_current(Context *ctx, Surface *surface)
{
    if (!ctx) {
        handle_unbind();
        return true;
    }
    Handle *handle = handle_find(OWNER_CHALKGL, ctx);
    if (!handle || (surface && surface->format.indexed != ctx->format.indexed))
        return false;
    return handle_bind(handle, surface, surface) == BIND_DONE;
}

static void swap_buffers(Surface *surface)
{
    if (surface)
        present_swap(surface);
}

static Surface *current_surface(void)
{
    Context *ctx = context_current();
    return ctx ? ctx->draw_surface : NULL;
}

static void window_resized(Surface *surface, int width, int height)
{
    /* If memory runs out, glViewport tries again and reports it. */
    if (surface)
        surface->is_told_size = surface_resize(surface, width, height);
}

typedef struct {
    uint32_t *top_row;
    ptrdiff_t stride;
    int top_y;
} Screenshot;

static void write_screenshot(void *destination, int x, int y, int count, const uint32_t *colors)
{
    const Screenshot *shot = destination;
    uint32_t *out = shot->top_row + (shot->top_y - y) * shot->stride + x;
    for (int i = 0; i < count; i++)
        out[i] = colors[i] | OPAQUE_BLACK;
}

static void read_shown(Surface *surface, uint32_t *pixels, int width, int height, int stride)
{
    if (!surface || !pixels || width <= 0 || height <= 0)
        return;
    if (surface->overlay)
        surface_finish_drawing(surface->overlay);
    pthread_mutex_lock(&surface->lock);
    surface_finish_drawing(surface);
    Rect area = surface_area(surface);
    area = rect_intersection(area, rect_at(0, area.top - height, width, height));
    picture_compose(surface, area, write_screenshot, &(Screenshot){pixels, stride, area.top - 1});
    pthread_mutex_unlock(&surface->lock);
}

static void repaint(Surface *surface)
{
    if (surface)
        present_again(surface);
}

static bool has_palette_entry(const Surface *surface, int index)
{
    return surface && surface->palette && index >= 0 && index < CHALKGL_PALETTE_SIZE;
}

static void set_palette(Surface *surface, int index, const float rgb[3])
{
    if (!has_palette_entry(surface, index))
        return;
    pthread_mutex_lock(&surface->lock);
    palette_set(surface->palette, index, rgb);
    surface->stale = surface_area(surface);
    pthread_mutex_unlock(&surface->lock);
}

static void get_palette(Surface *surface, int index, float rgb[3])
{
    if (has_palette_entry(surface, index))
        memcpy(rgb, surface->palette->components[index], 3 * sizeof *rgb);
    else
        memset(rgb, 0, 3 * sizeof *rgb);
}

static void end_frame(int swapped)
{
    Context *ctx = context_current();
    explain_end_frame(ctx, swapped);
    if (ctx)
        present_flush(ctx, swapped ? SHOW_SOON : SHOW_NOW);
}

static int plain_unpack_alignment(void)
{
    const Context *ctx = context_current();
    const PixelStore *store = ctx ? &ctx->pixel.unpack : NULL;
    if (!store || store->buffer || store->lsb_first)
        return 0;
    return store->row_length || store->skip_pixels || store->skip_rows ? 0 : store->alignment;
}

static unsigned long native_window(Surface *surface, void **display)
{
    Output *output = surface ? surface->output : NULL;
    return output && output->class->native_window ? output->class->native_window(output, display)
                                                  : 0;
}

static void describe_machine(const char **instruction_set, int *threads)
{
    *instruction_set = pipeline_instruction_set();
    *threads = pipeline_thread_count();
}

EXPORTED const ChalkglApi *chalkglGetApi(void)
{
    static const ChalkglApi api = {
        .size = sizeof api,
        .create_context = create_context,
        .destroy_context = destroy_context,
        .create_surface = create_surface,
        .resize_surface = resize_surface,
        .destroy_surface = destroy_surface,
        .make_current = make_current,
        .swap_buffers = swap_buffers,
        .current_surface = current_surface,
        .window_resized = window_resized,
        .read_shown = read_shown,
        .repaint = repaint,
        .set_palette = set_palette,
        .get_palette = get_palette,
        .set_overlay = set_overlay,
        .end_frame = end_frame,
        .warn = explain_warn,
        .watch_shown = present_watch,
        .proc_address = proc_address,
        .note = explain_event,
        .plain_unpack_alignment = plain_unpack_alignment,
        .create_versioned_context = create_versioned_context,
        .native_window = native_window,
        .describe_machine = describe_machine,
    };
    return &api;
}
