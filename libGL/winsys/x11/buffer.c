#include "winsys/x11/buffer.h"

#include "image/image.h"
#include "support/clock.h"
#include "support/memory.h"

#include <X11/Xutil.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/shm.h>
#include <unistd.h>

enum { PROBE_PIXELS = 4, SCANLINE_PAD = 32 };

static bool create_segment(XBuffer *buffer)
{
    int id = shmget(IPC_PRIVATE, buffer->size, IPC_CREAT | 0600);
    if (id < 0)
        return false;
    char *address = shmat(id, NULL, 0);
    /* Linux lets the server attach a removed segment, so a killed process leaves nothing. */
    shmctl(id, IPC_RMID, NULL);
    if ((intptr_t)address == -1)
        return false;
    buffer->segment = (XShmSegmentInfo){.shmid = id, .shmaddr = address, .readOnly = True};
    buffer->image->data = address;
    buffer->is_segment = true;
    return true;
}

void x_put(XPut *put, Display *display, Drawable drawable, GC gc)
{
    XRectangle from = put->from;
    put->image.obdata = (XPointer)&put->segment;
    if (put->segment.shmaddr)
        XShmPutImage(display, drawable, gc, &put->image, from.x, from.y, put->to_x, put->to_y,
                     from.width, from.height, False);
    else
        XPutImage(display, drawable, gc, &put->image, from.x, from.y, put->to_x, put->to_y,
                  from.width, from.height);
}

XPut x_buffer_plan_put(const XBuffer *buffer, Rect area, int drawable_height)
{
    return (XPut){.image = *buffer->image,
                  .segment = buffer->is_attached ? buffer->segment : (XShmSegmentInfo){0},
                  .from = {area.left, x_buffer_row(buffer, area.top - 1), area.right - area.left,
                           area.top - area.bottom},
                  .to_x = area.left,
                  .to_y = drawable_height - area.top};
}

void x_buffer_send(XBuffer *buffer, Drawable drawable, GC gc, const Rect *areas, int count,
                   int drawable_height)
{
    Display *display = buffer->connection->display;
    x_buffer_wait(buffer);
    buffer->connection->has_sent_picture = true;
    x_trap_open(&buffer->in_use, display);
    for (int i = 0; i < count; i++) {
        XPut put = x_buffer_plan_put(buffer, areas[i], drawable_height);
        x_put(&put, display, drawable, gc);
    }
    x_trap_close_later(&buffer->in_use, drawable);
}

/* A server on another machine or in another container may refuse the segment, or find a stranger's
 * under the same number. So send a few unusual pixels through it, and see that they arrive. */
static bool attach_and_probe(XBuffer *buffer, const XTarget *target, GC gc)
{
    Display *display = buffer->connection->display;
    XImage *sent = buffer->image;
    uint32_t seed = real_time();
    for (int x = 0; x < PROBE_PIXELS; x++)
        XPutPixel(sent, x, 0, (seed + x) * 0x9e3779b1u | 1);

    Window root = RootWindowOfScreen(target->screen);
    Pixmap pixmap = XCreatePixmap(display, root, PROBE_PIXELS, 1, target->depth);
    XTrap trap;
    x_trap_open(&trap, display);
    XImage *arrived = NULL;
    if (XShmAttach(display, &buffer->segment)) {
        x_put(&(XPut){*sent, buffer->segment, .from = {0, 0, PROBE_PIXELS, 1}}, display, pixmap,
              gc);
        arrived = XGetImage(display, pixmap, 0, 0, PROBE_PIXELS, 1, AllPlanes, ZPixmap);
    }
    bool works = arrived && !trap.failed;
    for (int x = 0; x < PROBE_PIXELS; x++) {
        works = works && XGetPixel(arrived, x, 0) == XGetPixel(sent, x, 0);
        XPutPixel(sent, x, 0, 0);
    }
    if (arrived)
        XDestroyImage(arrived);
    if (!works)
        XShmDetach(display, &buffer->segment);
    x_trap_close(&trap);
    XFreePixmap(display, pixmap);
    return works;
}

static bool share_with_server(XBuffer *buffer, const XTarget *target, GC gc)
{
    XConnection *connection = buffer->connection;
    Display *display = connection->display;
    if (connection->sharing == SHARING_UNTRIED && !XShmQueryExtension(display))
        connection->sharing = SHARING_FAILS;
    if (connection->sharing == SHARING_FAILS || !create_segment(buffer))
        return false;
    if (connection->sharing == SHARING_UNTRIED) {
        buffer->is_attached = attach_and_probe(buffer, target, gc);
        connection->sharing = buffer->is_attached ? SHARING_WORKS : SHARING_FAILS;
    } else {
        x_trap_open(&buffer->in_use, display);
        buffer->is_attached = XShmAttach(display, &buffer->segment);
        buffer->is_attach_unconfirmed = true;
        x_trap_close_later(&buffer->in_use, RootWindowOfScreen(target->screen));
    }
    return buffer->is_attached;
}

/* A segment has no huge pages, and both sides fault on each of its small ones. So a first picture
 * is several times quicker through the connection; x_buffer_share comes before the second. */
static bool start_private(XBuffer *buffer)
{
    if (buffer->connection->has_sent_picture || buffer->size < HUGE_PAGE_SIZE / 4)
        return false;
    buffer->image->data = memory_map(round_up(buffer->size, HUGE_PAGE_SIZE));
    if (!buffer->image->data)
        return false;
    buffer->private_size = round_up(buffer->size, HUGE_PAGE_SIZE);
    buffer->awaits_sharing = true;
    return true;
}

XBuffer *x_buffer_create(XConnection *connection, const XTarget *target, GC gc, int width,
                         int height, bool must_be_shared)
{
    XBuffer *buffer = memory_zeroed(sizeof *buffer);
    if (!buffer)
        return NULL;
    buffer->references = 1;
    buffer->connection = x_connection_retain(connection);
    buffer->target = *target;
    XImage *image = buffer->image =
        XCreateImage(connection->display, target->visual, target->depth, ZPixmap, 0, NULL,
                     image_padded_width(width), image_padded_height(height), SCANLINE_PAD, 0);
    if (image) {
        /* We store whole pixels, and XPutImage swaps their bytes if the server wants that. */
        image->byte_order = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? LSBFirst : MSBFirst;
        XInitImage(image);
        buffer->size = (size_t)image->bytes_per_line * image->height;
        if (must_be_shared && start_private(buffer))
            return buffer;
        if (share_with_server(buffer, target, gc))
            return buffer;
        if (!must_be_shared && !image->data)
            image->data = memory_map(buffer->size);
        if (!must_be_shared && image->data)
            return buffer;
    }
    x_buffer_release(buffer);
    return NULL;
}

XBuffer *x_buffer_retain(XBuffer *buffer)
{
    buffer->references++;
    return buffer;
}

void x_buffer_wait(XBuffer *buffer)
{
    unsigned long question = buffer->in_use.question;
    x_trap_wait(&buffer->in_use);
    if (buffer->in_use.question != question)
        buffer->connection->questions++;
    if (buffer->is_attach_unconfirmed) {
        buffer->is_attached &= !buffer->in_use.failed;
        buffer->is_attach_unconfirmed = false;
        buffer->in_use.width = buffer->in_use.height = 0;
    }
}

/* Has the server read a pixel of each page, so that it takes its page faults while we take ours. */
static void prompt_server_to_map(XBuffer *buffer)
{
    enum { PAGE_BITS = 4096 * 8 };
    Display *display = buffer->connection->display;
    XImage image = *buffer->image;
    image.obdata = (XPointer)&buffer->segment;
    x_trap_open(&buffer->in_use, display);
    Pixmap column = XCreatePixmap(display, RootWindowOfScreen(buffer->target.screen), 1,
                                  image.height, image.depth);
    GC gc = XCreateGC(display, column, 0, NULL);
    for (int x = 0; gc && x < image.width; x += PAGE_BITS / image.bits_per_pixel)
        XShmPutImage(display, column, gc, &image, x, 0, 0, 0, 1, image.height, False);
    if (gc)
        XFreeGC(display, gc);
    XFreePixmap(display, column);
    x_trap_close_later(&buffer->in_use, RootWindowOfScreen(buffer->target.screen));
}

void x_buffer_begin_writing(XBuffer *buffer)
{
    x_buffer_wait(buffer);
    if (buffer->has_been_written || !buffer->is_attached || !buffer->connection->display)
        return;
    buffer->has_been_written = true;
    prompt_server_to_map(buffer);
#ifdef MADV_POPULATE_WRITE
    /* All of it is going to be shown, and one call is much cheaper than a fault for each page. */
    madvise(buffer->segment.shmaddr, buffer->size, MADV_POPULATE_WRITE);
#endif
}

/* The segment takes the place of the private memory, so that the pixels keep their address. */
static bool move_into_segment(XBuffer *buffer, char *pixels)
{
    size_t size = round_up(buffer->size, sysconf(_SC_PAGESIZE));
    x_buffer_begin_writing(buffer);
    memcpy(buffer->segment.shmaddr, pixels, buffer->size);
    if (!buffer->is_attached || mremap(buffer->segment.shmaddr, size, size,
                                       MREMAP_MAYMOVE | MREMAP_FIXED, pixels) != pixels)
        return false;
    if (buffer->private_size > size)
        munmap(pixels + size, buffer->private_size - size);
    buffer->segment.shmaddr = pixels;
    return true;
}

static void drop_segment(XBuffer *buffer)
{
    Display *display = buffer->connection->display;
    if (display && buffer->is_attached) {
        XShmDetach(display, &buffer->segment);
        XFlush(display);
    }
    if (buffer->is_segment)
        shmdt(buffer->segment.shmaddr);
    buffer->is_attached = buffer->is_segment = false;
}

bool x_buffer_is_reused(const XBuffer *buffer)
{
    return buffer->awaits_sharing && buffer->connection->has_sent_picture &&
           buffer->connection->display;
}

void x_buffer_share(XBuffer *buffer)
{
    Display *display = buffer->connection->display;
    char *pixels = buffer->image->data;
    buffer->awaits_sharing = false;
    x_buffer_wait(buffer);
    Pixmap sample = XCreatePixmap(display, RootWindowOfScreen(buffer->target.screen), 1, 1,
                                  buffer->image->depth);
    GC gc = XCreateGC(display, sample, 0, NULL);
    if (gc &&
        !(share_with_server(buffer, &buffer->target, gc) && move_into_segment(buffer, pixels)))
        drop_segment(buffer);
    buffer->image->data = pixels;
    if (gc)
        XFreeGC(display, gc);
    XFreePixmap(display, sample);
}

void x_buffer_release(XBuffer *buffer)
{
    if (!buffer || --buffer->references > 0)
        return;
    x_buffer_wait(buffer);
    if (!buffer->is_segment && buffer->image)
        memory_unmap(buffer->image->data,
                     buffer->private_size ? buffer->private_size : buffer->size);
    drop_segment(buffer);
    XFree(buffer->image);
    x_connection_release(buffer->connection);
    free(buffer);
}
