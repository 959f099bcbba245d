#include "winsys/x11/late_put.h"

#include "support/threads.h"

enum { EXIT_PATIENCE = 200 * MILLISECOND };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static LatePut *queue;
static bool is_thread_running, is_exiting;

/* A child of fork must not use, or shut down, a connection that its parent opened. */
static pid_t this_process;

void late_put_lock(void)
{
    pthread_mutex_lock(&lock);
}

void late_put_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

static void send_put(const LatePut *put)
{
    const XBuffer *buffer = put->buffer;
    Display *display = buffer->connection->late_display;
    if (!display)
        return;
    XTrap trap;
    x_trap_open(&trap, display);
    GC gc = XCreateGC(display, put->drawable, 0, NULL);
    if (gc) {
        XShmSegmentInfo segment = buffer->segment;
        bool is_shared = buffer->is_attached && XShmAttach(display, &segment);
        x_buffer_put(buffer, display, is_shared ? &segment : NULL, put->drawable, gc, put->area,
                     put->drawable_height);
        if (is_shared)
            XShmDetach(display, &segment);
        XFreeGC(display, gc);
    }
    x_trap_close(&trap);
}

static void take_from_queue(LatePut **link)
{
    LatePut *put = *link;
    *link = put->next;
    put->area = (Rect){0};
    put->is_queued = false;
}

static void *send_until_idle(void *unused)
{
    for (bool had_work = true; had_work;) {
        real_sleep(LATE_PUT_DELAY);
        late_put_lock();
        is_thread_running = had_work = queue != NULL;
        for (; queue; take_from_queue(&queue))
            send_put(queue);
        late_put_unlock();
    }
    return unused;
}

static bool start_thread(void)
{
    is_thread_running = thread_start(send_until_idle, NULL, 0);
    return is_thread_running;
}

static void empty_queue(void)
{
    while (queue)
        take_from_queue(&queue);
}

/* Xlib's destructor comes next, and frees a lock that the thread would use. A program may exit from
 * a signal handler while it holds our lock, so the wait is limited. */
__attribute__((destructor)) static void stop_at_exit(void)
{
    for (int attempts = EXIT_PATIENCE / MILLISECOND; pthread_mutex_trylock(&lock) != 0;
         attempts--) {
        if (attempts == 0)
            return;
        real_sleep(MILLISECOND);
    }
    is_exiting = true;
    empty_queue();
    late_put_unlock();
}

static void reset_after_fork(void)
{
    empty_queue();
    is_thread_running = false;
    this_process = getpid();
    late_put_unlock();
}

static void install_fork_hooks(void)
{
    this_process = getpid();
    pthread_atfork(late_put_lock, late_put_unlock, reset_after_fork);
}

void late_put_prepare(XConnection *connection)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_fork_hooks);
    late_put_lock();
    if (connection->late_display_owner != this_process) {
        connection->late_display_owner = this_process;
        connection->late_display = XOpenDisplay(DisplayString(connection->display));
        /* This fills in a list of libXext's, which our thread must only read. */
        if (connection->late_display)
            XShmQueryExtension(connection->late_display);
    }
    late_put_unlock();
}

bool late_put_add(LatePut *put, Rect area)
{
    if (!put->is_queued) {
        const XConnection *connection = put->buffer->connection;
        if (is_exiting || !connection->late_display ||
            connection->late_display_owner != this_process ||
            (!is_thread_running && !start_thread()))
            return false;
        put->next = queue;
        queue = put;
        put->is_queued = true;
    }
    put->area = rect_union(put->area, area);
    return true;
}

Rect late_put_cancel(LatePut *put)
{
    if (!put->is_queued)
        return (Rect){0};
    late_put_lock();
    Rect area = put->area;
    LatePut **link = &queue;
    while (*link && *link != put)
        link = &(*link)->next;
    if (*link)
        take_from_queue(link);
    late_put_unlock();
    return area;
}

void late_put_disconnect(XConnection *connection)
{
    late_put_lock();
    Display *display =
        connection->late_display_owner == this_process ? connection->late_display : NULL;
    connection->late_display = NULL;
    late_put_unlock();
    if (display)
        XCloseDisplay(display);
}
