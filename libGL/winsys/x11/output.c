#include "winsys/x11/output.h"

#include "support/memory.h"
#include "winsys/picture.h"
#include "winsys/present.h"
#include "winsys/x11/encoding.h"
#include "winsys/x11/late_put.h"

#include <stdlib.h>

enum {
    /* Flushes are sent late once this many have followed each other within the gap. */
    PROMPT_FLUSHES = 4,
    FLUSH_GAP = LATE_PUT_DELAY * 3 / 2,

    /* After this long a round trip costs little beside the pause, so the size is asked again. */
    SIZE_LIFETIME = 2 * MILLISECOND,

    /* Nothing tells us when another client draws in the window, so swaps mend it this often. */
    WHOLE_PICTURE_PERIOD = 100 * MILLISECOND,
};

/* A resize shows as a request of the program's or an event for it, so while these counts stand
 * still the server need not be asked. */
typedef struct {
    unsigned long requests, events;
} Traffic;

typedef struct {
    Output base;
    XConnection *connection;
    XTarget target;
    GC gc;

    XEncoder *encoder;   /* with the staging buffer, for pictures that cannot be sent as drawn */
    LatePut late;        /* holds a reference to the buffer last shown */
    unsigned generation; /* the surface's at that time */
    int rapid_flushes;
    int64_t last_put_time;
    bool is_swapping, has_sent_part;

    /* Since the whole picture was last sent. */
    unsigned exposures;
    int64_t whole_put_time;
    bool program_may_have_drawn;

    Traffic traffic;
    bool size_is_doubtful, has_put_since_measured;
} XOutput;

static Traffic traffic_on(const XConnection *connection)
{
    const Display *display = connection->display;
    return (Traffic){__atomic_load_n(&display->request, __ATOMIC_RELAXED) - connection->questions,
                     __atomic_load_n(&display->next_event_serial_num, __ATOMIC_RELAXED)};
}

static void note_programs_traffic(XOutput *output)
{
    Traffic now = traffic_on(output->connection);
    output->program_may_have_drawn |= now.requests != output->traffic.requests;
    output->size_is_doubtful |=
        now.requests != output->traffic.requests || now.events != output->traffic.events;
}

static void pass_over_own_requests(XOutput *output)
{
    output->traffic.requests = traffic_on(output->connection).requests;
}

static bool measure(Output *base, bool insist, int *width, int *height)
{
    XOutput *output = (XOutput *)base;
    Display *display = output->connection->display;
    if (!display || !output->target.is_window)
        return false;
    note_programs_traffic(output);
    if (output->has_put_since_measured && real_time() - output->last_put_time > SIZE_LIFETIME)
        output->size_is_doubtful = true;
    output->has_put_since_measured = false;
    if (!output->size_is_doubtful && !insist)
        return false;

    XTarget found;
    if (x_find_drawable(display, output->target.drawable, &found)) {
        output->target.width = found.width;
        output->target.height = found.height;
    }
    output->traffic = traffic_on(output->connection);
    output->size_is_doubtful = false;
    *width = output->target.width;
    *height = output->target.height;
    return true;
}

static XBuffer *create_buffer(XOutput *output, int width, int height, bool must_be_shared)
{
    note_programs_traffic(output);
    XBuffer *buffer = x_buffer_create(output->connection, &output->target, output->gc, width,
                                      height, must_be_shared);
    pass_over_own_requests(output);
    return buffer;
}

static void wait_for_lent_buffer(void *buffer)
{
    if (x_buffer_is_reused(buffer)) {
        late_put_lock();
        x_buffer_share(buffer);
        late_put_unlock();
    }
    x_buffer_begin_writing(buffer);
}

static void release_lent_buffer(void *buffer)
{
    x_buffer_release(buffer);
}

static Image *lend_image(Output *base, int width, int height)
{
    XOutput *output = (XOutput *)base;
    if (!output->connection->display || !x_encoding_is_native(&output->target))
        return NULL;
    XBuffer *buffer = create_buffer(output, width, height, true);
    if (!buffer)
        return NULL;
    ptrdiff_t stride = buffer->image->width;
    ImageStorage storage = {
        .pixels = (uint32_t *)buffer->image->data + x_buffer_row(buffer, 0) * stride,
        .stride = -stride,
        .wait_until_writable = wait_for_lent_buffer,
        .release = release_lent_buffer,
        .owner = buffer,
    };
    Image *image = image_wrap(storage, width, height);
    if (!image)
        x_buffer_release(buffer);
    return image;
}

static XBuffer *staging_buffer(XOutput *output, int width, int height)
{
    XEncoder *encoder = output->encoder;
    if (!encoder) {
        encoder = output->encoder = memory_allocate(sizeof *encoder);
        if (!encoder)
            return NULL;
        encoder->buffer = NULL;
        x_encoder_init(encoder, &output->target);
    }
    XBuffer *old = encoder->buffer;
    if (!old || old->image->width != image_padded_width(width) ||
        old->image->height != image_padded_height(height)) {
        encoder->buffer = create_buffer(output, width, height, false);
        x_buffer_release(old);
    }
    return encoder->buffer;
}

static bool is_staging(const XOutput *output, const XBuffer *buffer)
{
    return output->encoder && buffer == output->encoder->buffer;
}

/* Makes `area` of the buffer that is being shown hold the picture. */
static void fill_buffer(XOutput *output, Surface *surface, Rect area)
{
    if (is_staging(output, output->late.buffer))
        picture_compose(surface, area, x_encode_span, output->encoder);
    else
        image_prepare_read(surface_front(surface), area);
}

/* Every put brings back the drawable's size, which catches a resize that nothing else showed. */
static void wait_for_buffer(XOutput *output, XBuffer *buffer)
{
    x_buffer_wait(buffer);
    const XTrap *put = &buffer->in_use;
    if (put->width && (put->width != output->target.width || put->height != output->target.height))
        output->size_is_doubtful = true;
}

static bool was_exposed(const XOutput *output)
{
    return output->exposures != x_exposure_count();
}

/* Whether the window surely holds what we last sent. */
static bool is_intact(const XOutput *output)
{
    return !output->target.is_window ||
           (output->target.selects_exposures && x_connection_hears_exposures(output->connection) &&
            !was_exposed(output));
}

static bool is_whole(Rect area, const Surface *surface)
{
    return area.right - area.left == surface->framebuffer.width &&
           area.top - area.bottom == surface->framebuffer.height;
}

static bool is_worth_putting_off(XOutput *output)
{
    if (output->late.is_queued)
        return true;
    if (real_time() - output->last_put_time > FLUSH_GAP)
        output->rapid_flushes = 0;
    if (output->rapid_flushes < PROMPT_FLUSHES) {
        output->rapid_flushes++;
        return false;
    }
    /* The other connection's requests must not overtake this one's. */
    wait_for_buffer(output, output->late.buffer);
    output->last_put_time = real_time();
    return late_put_prepare(&output->late);
}

static bool put_late(XOutput *output, Surface *surface, Rect area)
{
    unsigned exposures = x_exposure_count();
    late_put_lock();
    bool is_queued = late_put_add(&output->late, is_intact(output) ? area : surface_area(surface));
    if (is_queued) {
        fill_buffer(output, surface, area);
        output->exposures = exposures;
    }
    late_put_unlock();
    return is_queued;
}

/* What has not changed is in the buffer already, so more may be sent than is filled. */
static void put_now(XOutput *output, Surface *surface, const Changes *changes, bool sends_all)
{
    XBuffer *buffer = output->late.buffer;
    wait_for_buffer(output, buffer);
    x_buffer_begin_writing(buffer);
    for (int i = 0; i < changes->count; i++)
        fill_buffer(output, surface, changes->parts[i]);
    Rect whole = surface_area(surface);
    if (sends_all) {
        output->exposures = x_exposure_count();
        output->whole_put_time = output->last_put_time;
        output->program_may_have_drawn = false;
    }
    x_buffer_send(buffer, output->target.drawable, output->gc, sends_all ? &whole : changes->parts,
                  sends_all ? 1 : changes->count, output->late.drawable_height);
    output->has_put_since_measured = true;
}

/* Gives `changes` what the buffer lacks, or what the old one was still to show. */
static void use_buffer(XOutput *output, Surface *surface, XBuffer *buffer, Changes *changes)
{
    XBuffer *old = output->late.buffer;
    bool is_same_picture = old && surface->generation == output->generation &&
                           surface->outer_height == output->late.drawable_height;
    if (buffer == old && is_same_picture)
        return;
    changes_add(changes, rect_intersection(late_put_cancel(&output->late), surface_area(surface)));
    if (!is_same_picture || is_staging(output, buffer) || is_staging(output, old))
        changes_add(changes, surface_area(surface));
    output->late.buffer = x_buffer_retain(buffer);
    output->late.drawable_height = surface->outer_height;
    output->generation = surface->generation;
    x_buffer_release(old);
}

static void send_changes(XOutput *output, Surface *surface, Changes *changes, Urgency urgency)
{
    if (urgency == SHOW_SOON && !is_whole(changes->bounds, surface) && output->target.is_window &&
        is_worth_putting_off(output) && put_late(output, surface, changes->bounds))
        return;
    changes_add(changes, late_put_cancel(&output->late));
    output->last_put_time = real_time();
    bool sends_all =
        !is_intact(output) || (changes->count == 1 && is_whole(changes->bounds, surface));
    /* A swap replaces all that is in the drawable, whoever drew it. */
    if (output->is_swapping && surface->format.double_buffered)
        sends_all |= output->program_may_have_drawn ||
                     output->last_put_time - output->whole_put_time > WHOLE_PICTURE_PERIOD;
    if (sends_all || changes->count > 0)
        put_now(output, surface, changes, sends_all);
    output->has_sent_part = !sends_all;
}

static void show_changes(XOutput *output, Surface *surface, Changes changes, Urgency urgency)
{
    Rect whole = surface_area(surface);
    XBuffer *buffer = surface->overlay ? NULL : surface_front(surface)->storage.owner;
    if (!buffer)
        buffer = staging_buffer(output, whole.right, whole.top);
    if (!buffer) {
        memory_tell_of_shortage("show the picture");
        surface->stale = whole;
        return;
    }
    use_buffer(output, surface, buffer, &changes);
    send_changes(output, surface, &changes, urgency);
}

/* The answer comes while the frame is drawn, and shows that the other buffer is free again. */
static void expect_picture(Output *base)
{
    XOutput *output = (XOutput *)base;
    if (!output->connection->display)
        return;
    note_programs_traffic(output);
    output->is_swapping = true;
    if (output->late.buffer)
        x_trap_ask(&output->late.buffer->in_use);
    pass_over_own_requests(output);
}

/* Reads what the server has said, and mends the window if it has been exposed. */
static void listen_to_server(XOutput *output, Surface *surface, XBuffer *earlier, Urgency urgency)
{
    Display *display = output->connection->display;
    if (earlier && earlier->in_use.is_open && earlier->in_use.question) {
        wait_for_buffer(output, earlier);
    } else if (urgency == SHOW_AND_WAIT && output->late.buffer &&
               output->late.buffer->in_use.is_open) {
        wait_for_buffer(output, output->late.buffer);
    } else if (output->has_sent_part || urgency != SHOW_SOON) {
        LockDisplay(display);
        _XEventsQueued(display, QueuedAfterReading);
        UnlockDisplay(display);
    }
    bool has_picture = output->late.buffer && surface->generation == output->generation;
    if (has_picture && output->target.is_window && was_exposed(output))
        show_changes(output, surface, (Changes){0}, urgency);
}

static void show(Output *base, Surface *surface, const Changes *changes, Urgency urgency)
{
    XOutput *output = (XOutput *)base;
    if (!output->connection->display)
        return;
    note_programs_traffic(output);
    XBuffer *earlier = output->late.buffer ? x_buffer_retain(output->late.buffer) : NULL;
    bool is_overdue = urgency != SHOW_SOON && (output->late.is_queued || output->late.is_in_flight);
    output->has_sent_part = false;
    if ((changes->count > 0 || is_overdue || output->is_swapping) &&
        !rect_is_empty(surface_area(surface)))
        show_changes(output, surface, *changes, urgency);
    output->is_swapping = false;
    listen_to_server(output, surface, earlier, urgency);
    if (urgency == SHOW_AND_WAIT && output->late.buffer)
        wait_for_buffer(output, output->late.buffer);
    x_buffer_release(earlier);
    pass_over_own_requests(output);
}

static unsigned long native_window(Output *base, void **display)
{
    XOutput *output = (XOutput *)base;
    *display = output->connection->display;
    return *display && output->target.is_window ? output->target.drawable : 0;
}

static void destroy(Output *base)
{
    XOutput *output = (XOutput *)base;
    late_put_cancel(&output->late);
    late_put_free_gc(&output->late);
    x_buffer_release(output->late.buffer);
    if (output->encoder)
        x_buffer_release(output->encoder->buffer);
    Display *display = output->connection->display;
    if (display)
        XFreeGC(display, output->gc);
    else
        XFree(output->gc);
    x_connection_release(output->connection);
    free(output->encoder);
    free(output);
}

static const OutputClass x_output_class = {.show = show,
                                           .expect_picture = expect_picture,
                                           .native_window = native_window,
                                           .lend_image = lend_image,
                                           .measure = measure,
                                           .destroy = destroy};

static XOutput *create_output(XConnection *connection, const XTarget *target)
{
    XOutput *output = memory_zeroed(sizeof *output);
    GC gc = output ? x_create_gc(connection->display, target) : NULL;
    if (!gc) {
        free(output);
        return NULL;
    }
    output->base.class = &x_output_class;
    output->connection = x_connection_retain(connection);
    output->target = *target;
    output->gc = gc;
    output->late.drawable = target->drawable;
    output->traffic = traffic_on(connection);
    return output;
}

static void reload_pixmap(Surface *surface)
{
    const XOutput *output = surface ? (XOutput *)surface->output : NULL;
    if (output && !output->target.is_window && output->connection->display)
        x_load_pixmap(surface, output->connection->display, &output->target);
}

Surface *x_surface_create(XConnection *connection, const XTarget *target,
                          const ChalkglFormat *format)
{
    XOutput *output = create_output(connection, target);
    if (!output)
        return NULL;
    Surface *surface = surface_create(format, target->is_window ? BACK_IS_SEPARATE : BACK_IS_FRONT,
                                      target->width, target->height, &output->base);
    if (surface)
        reload_pixmap(surface);
    return surface;
}

void x_wait_for_native_drawing(Context *ctx, Display *display)
{
    present_flush(ctx, SHOW_NOW);
    if (display)
        XSync(display, False);
    reload_pixmap(ctx->draw_surface);
    if (ctx->read_surface != ctx->draw_surface)
        reload_pixmap(ctx->read_surface);
}
