#include "winsys/surface.h"

#include "pipeline/pipeline.h"
#include "support/fpu.h"
#include "support/memory.h"
#include "winsys/picture.h"

#include <stdlib.h>
#include <string.h>

ChalkglFormat format_granted(const ChalkglFormat *request)
{
    bool is_rgba = !request->indexed;
    return (ChalkglFormat){
        .indexed = !is_rgba,
        .double_buffered = request->double_buffered != 0,
        .stereo = request->stereo != 0,
        .alpha_bits = is_rgba && request->alpha_bits > 0 ? 8 : 0,
        .depth_bits = request->depth_bits > 0 ? 24 : 0,
        .stencil_bits = request->stencil_bits > 0 ? 8 : 0,
        .accum_bits = is_rgba && request->accum_bits > 0 ? 16 : 0,
        .samples = is_rgba && request->samples > 0 ? SAMPLE_COUNT : 0,
    };
}

static void drop_image(Image *image)
{
    if (image)
        image_retire(image);
    image_release(image);
}

/* Takes NULL. The surface is locked, or has no other user. */
static void release_buffers(SurfaceBuffers *buffers)
{
    if (!buffers || --buffers->references > 0)
        return;
    Framebuffer *planes = &buffers->framebuffer;
    for (int i = 0; i < MAX_COLOR_BUFFERS; i++)
        drop_image(planes->colors[i].image);
    drop_image(planes->depth.image);
    drop_image(planes->stencil.image);
    free(planes->accum);
    free(buffers);
}

static Image *create_image(const Framebuffer *buffers, int format)
{
    return image_create(IMAGE_BUFFER, &formats[format],
                        (ImageSize){buffers->width, buffers->height, 1, buffers->multisampled});
}

static Image *create_color_image(Output *output, const ChalkglFormat *format,
                                 const Framebuffer *buffers)
{
    Image *lent = NULL;
    if (output && output->class->lend_image && format_is_shown_as_drawn(format))
        lent = output->class->lend_image(output, buffers->width, buffers->height);
    /* As on Mesa, every colour buffer can encode sRGB, and does once GL_FRAMEBUFFER_SRGB is on. */
    int stored = format->indexed      ? FORMAT_INDEX8
                 : format->alpha_bits ? FORMAT_SRGB8_ALPHA8
                                      : FORMAT_SRGB8;
    if (!lent)
        return create_image(buffers, stored);
    lent->format = &formats[stored];
    return lent;
}

static bool create_buffers(const Surface *surface, const ChalkglFormat *format,
                           Framebuffer *buffers)
{
    for (int i = FRONT_LEFT; i <= (format->stereo ? BACK_RIGHT : BACK_LEFT); i++) {
        bool is_back = i == BACK_LEFT || i == BACK_RIGHT;
        if (is_back && !format->double_buffered)
            continue;
        Plane *plane = &buffers->colors[i];
        plane->opaque = !format->indexed && !format->alpha_bits;
        plane->image = is_back && surface->back_buffer == BACK_IS_FRONT
                           ? image_retain(plane[-1].image)
                           : create_color_image(surface->output, format, buffers);
        if (!plane->image)
            return false;
    }
    if (format->depth_bits)
        buffers->depth.image = create_image(buffers, FORMAT_DEPTH24);
    if (format->stencil_bits)
        buffers->stencil.image = create_image(buffers, FORMAT_STENCIL8);
    return (buffers->depth.image || !format->depth_bits) &&
           (buffers->stencil.image || !format->stencil_bits);
}

void surface_finish_drawing(Surface *surface)
{
    Context *ctx = context_current();
    if (!ctx || ctx->draw_surface != surface)
        return;
    FpuMode callers = fpu_enter();
    pipeline_finish(ctx);
    fpu_leave(callers);
}

static Framebuffer *borrow_buffers(Surface *surface)
{
    if (!surface)
        return NULL;
    pthread_mutex_lock(&surface->lock);
    SurfaceBuffers *buffers = surface->buffers;
    buffers->references++;
    pthread_mutex_unlock(&surface->lock);
    return &buffers->framebuffer;
}

static void return_buffers(Surface *surface, Framebuffer *borrowed)
{
    if (!surface)
        return;
    pthread_mutex_lock(&surface->lock);
    release_buffers((SurfaceBuffers *)borrowed);
    pthread_mutex_unlock(&surface->lock);
}

void surfaces_attach(Context *ctx)
{
    ctx->window_draw = borrow_buffers(ctx->draw_surface);
    ctx->window_read = borrow_buffers(ctx->read_surface);
    ctx->dirty |= DIRTY_ALL;
}

void surfaces_detach(Context *ctx)
{
    return_buffers(ctx->draw_surface, ctx->window_draw);
    return_buffers(ctx->read_surface, ctx->window_read);
    ctx->window_draw = ctx->window_read = NULL;
}

static bool is_outdated(const Surface *surface, const Framebuffer *borrowed)
{
    return surface && (const Framebuffer *)surface->buffers != borrowed;
}

void surfaces_follow(Context *ctx)
{
    if (!is_outdated(ctx->draw_surface, ctx->window_draw) &&
        !is_outdated(ctx->read_surface, ctx->window_read))
        return;
    surface_finish_drawing(ctx->draw_surface);
    surfaces_detach(ctx);
    surfaces_attach(ctx);
}

static void share_lock(Surface *surface, Image *image)
{
    /* What may become an overlay is read under the lock of the surface below. */
    if (image && (surface->output || !surface->format.indexed))
        image->lock = &surface->lock;
}

static bool replace_buffers(Surface *surface, ChalkglFormat format, int width, int height)
{
    if (format.indexed && !surface->palette)
        surface->palette = palette_create();
    SurfaceBuffers *buffers = memory_allocate(sizeof *buffers);
    if (!buffers)
        return false;
    *buffers = (SurfaceBuffers){{.width = width,
                                 .height = height,
                                 .multisampled = format.samples > 0,
                                 .indexed = format.indexed,
                                 .has_accum = format.accum_bits > 0},
                                .references = 1};
    Framebuffer *planes = &buffers->framebuffer;
    if ((format.indexed && !surface->palette) || !create_buffers(surface, &format, planes)) {
        release_buffers(buffers);
        return false;
    }
    if (memcmp(&surface->format, &format, sizeof format) != 0) /* others read it without the lock */
        surface->format = format;
    for (int i = 0; i < MAX_COLOR_BUFFERS; i++)
        share_lock(surface, planes->colors[i].image);
    share_lock(surface, planes->depth.image);
    share_lock(surface, planes->stencil.image);

    release_buffers(surface->buffers);
    surface->buffers = buffers;
    surface->framebuffer = *planes;
    surface->stale = (Rect){0};
    surface->generation++;
    return true;
}

/* Contexts on other threads follow at their next glViewport, glClear, flush or swap. */
static void unlock_after_change(Surface *surface)
{
    pthread_mutex_unlock(&surface->lock);
    Context *ctx = context_current();
    if (ctx)
        surfaces_follow(ctx);
}

static bool set_size(Surface *surface, int width, int height)
{
    int inner_width = clamp_int(width, 0, MAX_SURFACE_SIZE);
    int inner_height = clamp_int(height, 0, MAX_SURFACE_SIZE);
    bool is_same = surface_front(surface) && inner_width == surface->framebuffer.width &&
                   inner_height == surface->framebuffer.height;
    if (!is_same && !replace_buffers(surface, surface->format, inner_width, inner_height))
        return false;
    surface->outer_height = max_int(height, 0);
    return true;
}

Surface *surface_create(const ChalkglFormat *format, BackBuffer back_buffer, int width, int height,
                        Output *output)
{
    Surface *surface = memory_zeroed(sizeof *surface);
    if (!surface) {
        if (output)
            output->class->destroy(output);
        return NULL;
    }
    surface->format = format_granted(format);
    surface->back_buffer = back_buffer;
    surface->output = output;
    surface->references = 1;
    surface->lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    if (set_size(surface, width, height))
        return surface;
    surface_release(surface);
    return NULL;
}

Surface *surface_create_offscreen(const ChalkglFormat *format, BackBuffer back_buffer, int width,
                                  int height, bool may_shrink)
{
    if (may_shrink) {
        width = min_int(width, MAX_SURFACE_SIZE);
        height = min_int(height, MAX_SURFACE_SIZE);
    }
    while (surface_size_is_allowed(width, height)) {
        Surface *surface = surface_create(format, back_buffer, width, height, NULL);
        int *longer = width > height ? &width : &height;
        if (surface || !may_shrink || *longer <= 1)
            return surface;
        *longer /= 2;
    }
    return NULL;
}

Surface *surface_retain(Surface *surface)
{
    if (surface)
        surface->references++;
    return surface;
}

void surface_release(Surface *surface)
{
    if (!surface || --surface->references > 0)
        return;
    if (surface->overlay) {
        surface->overlay->underlay = NULL;
        surface_release(surface->overlay);
    }
    if (surface->output)
        surface->output->class->destroy(surface->output);
    release_buffers(surface->buffers);
    pthread_mutex_destroy(&surface->lock);
    free(surface->palette);
    free(surface);
}

bool surface_resize(Surface *surface, int width, int height)
{
    pthread_mutex_lock(&surface->lock);
    bool succeeded = set_size(surface, width, height);
    unlock_after_change(surface);
    return succeeded;
}

bool surface_match_output(Surface *surface, bool insist)
{
    Output *output = surface->output;
    if (!output || !output->class->measure || (surface->is_told_size && !insist))
        return true;
    int width, height;
    pthread_mutex_lock(&surface->lock);
    bool succeeded = !output->class->measure(output, insist, &width, &height) ||
                     set_size(surface, width, height);
    unlock_after_change(surface);
    return succeeded;
}

static ChalkglFormat format_union(const ChalkglFormat *a, const ChalkglFormat *b)
{
    return (ChalkglFormat){
        .indexed = a->indexed,
        .double_buffered = a->double_buffered | b->double_buffered,
        .stereo = a->stereo | b->stereo,
        .alpha_bits = a->alpha_bits | b->alpha_bits,
        .depth_bits = a->depth_bits | b->depth_bits,
        .stencil_bits = a->stencil_bits | b->stencil_bits,
        .accum_bits = a->accum_bits | b->accum_bits,
        .samples = a->samples | b->samples,
    };
}

bool surface_add_buffers(Surface *surface, const ChalkglFormat *format)
{
    pthread_mutex_lock(&surface->lock);
    ChalkglFormat wanted = format_granted(format);
    if (wanted.indexed == surface->format.indexed)
        wanted = format_union(&wanted, &surface->format);
    bool succeeded =
        memcmp(&wanted, &surface->format, sizeof wanted) == 0 ||
        replace_buffers(surface, wanted, surface->framebuffer.width, surface->framebuffer.height);
    unlock_after_change(surface);
    return succeeded;
}

void surface_load(Surface *surface, RowLoader *load_row, void *source)
{
    pthread_mutex_lock(&surface->lock);
    surface_finish_drawing(surface);
    Image *front = surface_front(surface);
    bool opaque = surface->framebuffer.colors[FRONT_LEFT].opaque;
    image_prepare_write(front, surface_area(surface));
    for (int y = 0; y < front->height; y++) {
        uint32_t *row = image_row(front, 0, y);
        load_row(source, y, front->width, row);
        for (int x = 0; opaque && x < front->width; x++)
            row[x] |= OPAQUE_BLACK;
        for (int layer = 1; layer < front->layers; layer++)
            memcpy(image_row(front, layer, y), row, front->width * sizeof *row);
    }
    front->changed = (Rect){0};
    pthread_mutex_unlock(&surface->lock);
}
