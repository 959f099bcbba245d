#include "winsys/x11/late_put.h"

#include "support/threads.h"

#include <X11/Xutil.h>
#include <stdio.h>

enum { PATIENCE = 500 * MILLISECOND, IDLE_ROUNDS = 12 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_int threads_in_xlib;
static atomic_bool is_exiting;
static pid_t this_process;

void late_put_lock(void)
{
    pthread_mutex_lock(&lock);
}

void late_put_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

/* Leaves the lock for calls that may wait for the server. False, keeping it, at exit. */
static bool enter_xlib(void)
{
    threads_in_xlib++;
    if (is_exiting) {
        threads_in_xlib--;
        return false;
    }
    late_put_unlock();
    return true;
}

static void leave_xlib(void)
{
    threads_in_xlib--;
    late_put_lock();
}

static void take_from_queue(LatePut **link)
{
    LatePut *put = *link;
    *link = put->next;
    put->area = (Rect){0};
    put->is_queued = false;
}

/* Works on copies, since the owner may cancel the put and free its buffer meanwhile. */
static void send_first(LateSender *sender, Display *display)
{
    LatePut *put = sender->in_flight = sender->queue;
    XPut plan = x_buffer_plan_put(put->buffer, put->area, put->drawable_height);
    struct _XGC gc = *put->gc;
    Drawable drawable = put->drawable;
    XImage *copy = NULL;
    if (!plan.segment.shmaddr)
        copy = XSubImage(&plan.image, plan.from.x, plan.from.y, plan.from.width, plan.from.height);
    if (copy) {
        plan.image = *copy;
        plan.from.x = plan.from.y = 0;
    }
    put->area_in_flight = put->area;
    put->is_in_flight = true;
    take_from_queue(&sender->queue);

    if ((copy || plan.segment.shmaddr) && enter_xlib()) {
        XTrap trap;
        x_trap_open(&trap, display);
        x_put(&plan, display, drawable, &gc);
        x_trap_close(&trap);
        leave_xlib();
    }
    if (copy)
        XDestroyImage(copy);
    if (sender->in_flight)
        sender->in_flight->is_in_flight = false;
    sender->in_flight = NULL;
}

static void send_until_idle(LateSender *sender, Display *display)
{
    for (int idle = 0; idle < IDLE_ROUNDS && sender->state == SENDER_READY;) {
        late_put_unlock();
        real_sleep(LATE_PUT_DELAY);
        late_put_lock();
        int count = 0;
        for (const LatePut *put = sender->queue; put; put = put->next)
            count++;
        idle = count ? 0 : idle + 1;
        for (; count > 0 && sender->queue; count--)
            send_first(sender, display);
    }
}

static void *run_sender(void *argument)
{
    XConnection *connection = argument;
    LateSender *sender = &connection->late;
    Display *display = NULL;
    late_put_lock();
    if (enter_xlib()) {
        display = XOpenDisplay(sender->display_name);
        leave_xlib();
    }
    if (sender->state == SENDER_CONNECTING)
        sender->state = display ? SENDER_READY : SENDER_FAILED;
    send_until_idle(sender, display);
    if (sender->state == SENDER_READY)
        sender->state = SENDER_ABSENT;
    if (display && enter_xlib()) {
        XCloseDisplay(display);
        leave_xlib();
    }
    sender->threads--;
    late_put_unlock();
    x_connection_release(connection);
    return NULL;
}

static void give_time_to(const atomic_int *threads)
{
    for (int waits = PATIENCE / MILLISECOND; *threads > 0 && waits > 0; waits--)
        real_sleep(MILLISECOND);
}

/* Xlib's destructor comes next, and frees a lock that the threads would use. */
__attribute__((destructor)) static void stop_at_exit(void)
{
    is_exiting = true;
    give_time_to(&threads_in_xlib);
}

static void reset_after_fork(void)
{
    threads_in_xlib = 0;
    this_process = getpid();
    late_put_unlock();
}

static void install_fork_hooks(void)
{
    this_process = getpid();
    pthread_atfork(late_put_lock, late_put_unlock, reset_after_fork);
}

static void start_sender(XConnection *connection)
{
    LateSender *sender = &connection->late;
    sender->threads = (sender->process == this_process ? sender->threads : 0) + 1;
    sender->process = this_process;
    sender->state = SENDER_CONNECTING;
    snprintf(sender->display_name, sizeof sender->display_name, "%s",
             DisplayString(connection->display));
    if (!thread_start(run_sender, x_connection_retain(connection), 0)) {
        sender->state = SENDER_FAILED;
        sender->threads--;
        x_connection_release(connection);
    }
}

static bool is_ready(const LateSender *sender)
{
    return sender->state == SENDER_READY && sender->process == this_process && !is_exiting;
}

bool late_put_prepare(LatePut *put)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    XConnection *connection = put->buffer->connection;
    if (!connection->display->lock_fns) /* an Xlib before 1.8, without XInitThreads */
        return false;
    pthread_once(&once, install_fork_hooks);
    late_put_lock();
    if (connection->late.state == SENDER_ABSENT || connection->late.process != this_process)
        start_sender(connection);
    bool can_send = is_ready(&connection->late);
    late_put_unlock();
    if (can_send && !put->gc) {
        put->gc = x_create_gc(connection->display, &put->buffer->target);
        XSync(connection->display, False);
    }
    return can_send && put->gc;
}

bool late_put_add(LatePut *put, Rect area)
{
    LateSender *sender = &put->buffer->connection->late;
    if (!is_ready(sender) || !put->gc)
        return false;
    if (!put->is_queued) {
        LatePut **link = &sender->queue;
        while (*link)
            link = &(*link)->next;
        *link = put;
        put->next = NULL;
        put->is_queued = true;
    }
    put->area = rect_union(put->area, area);
    return true;
}

void late_put_free_gc(LatePut *put)
{
    Display *display = put->gc ? put->buffer->connection->display : NULL;
    if (display)
        XFreeGC(display, put->gc);
    else
        XFree(put->gc);
    put->gc = NULL;
}

Rect late_put_cancel(LatePut *put)
{
    if (!put->is_queued && !put->is_in_flight)
        return (Rect){0};
    LateSender *sender = &put->buffer->connection->late;
    late_put_lock();
    Rect area = put->area;
    LatePut **link = &sender->queue;
    while (*link && *link != put)
        link = &(*link)->next;
    if (*link)
        take_from_queue(link);
    bool was_in_flight = atomic_exchange(&put->is_in_flight, false);
    if (was_in_flight) {
        area = rect_union(area, put->area_in_flight);
        sender->in_flight = sender->in_flight == put ? NULL : sender->in_flight;
    }
    late_put_unlock();
    if (was_in_flight)
        late_put_free_gc(put);
    return area;
}

void late_put_disconnect(XConnection *connection)
{
    late_put_lock();
    connection->late.state = SENDER_FAILED;
    while (connection->late.queue)
        take_from_queue(&connection->late.queue);
    late_put_unlock();
    if (connection->late.process == this_process)
        give_time_to(&connection->late.threads);
}
