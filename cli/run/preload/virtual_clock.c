/* The C library's clocks and sleeps, on a time that moves only when the run says so. */
#include "preload.h"

#include <dlfcn.h>
#include <errno.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum {
    START_OF_CALENDAR = 1704103750, /* 2024-01-01 10:09:10 UTC, which shows a clock's three hands */
    START_OF_UPTIME = 1000,
    LONGEST_SLEEP = 100000000, /* seconds; keeps sums within 64 bits */
    /* A program that reads the clock this often while it stands still is waiting for it. */
    FREE_READS = 1000,
    NS_PER_READ = 1000,
};

static _Atomic int64_t shared_time;
static bool keeps_pace;
static int64_t real_at_zero;

/* Only the thread that draws moves the shared time. Another thread sleeps for real, and sees its
 * own sleeps added, so that it cannot make the run differ from one time to the next. */
static _Thread_local struct {
    bool drives;
    int64_t lead;
    int reads;
    int64_t time_of_reads;
} thread __attribute__((tls_model("initial-exec")));

static struct timespec timespec_of(int64_t nanoseconds)
{
    return (struct timespec){nanoseconds / NS_PER_SECOND, nanoseconds % NS_PER_SECOND};
}

static int read_real(clockid_t id, struct timespec *now)
{
    static int (*_Atomic system_clock)(clockid_t, struct timespec *);
    if (!system_clock)
        system_clock = (int (*)(clockid_t, struct timespec *))dlsym(RTLD_NEXT, "clock_gettime");
    return system_clock(id, now);
}

static int sleep_for_real(clockid_t id, int flags, const struct timespec *length,
                          struct timespec *left)
{
    int (*system_sleep)(clockid_t, int, const struct timespec *, struct timespec *);
    *(void **)&system_sleep = dlsym(RTLD_NEXT, "clock_nanosleep");
    return system_sleep(id, flags, length, left);
}

int64_t clock_real(void)
{
    struct timespec now;
    read_real(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * NS_PER_SECOND + now.tv_nsec;
}

int64_t clock_virtual(void)
{
    return shared_time;
}

void clock_drive_from_this_thread(void)
{
    thread.drives = true;
}

void clock_keep_pace(void)
{
    keeps_pace = true;
    real_at_zero = clock_real() - shared_time;
}

void clock_advance(int64_t nanoseconds)
{
    if (shared_time < INT64_MAX / 2)
        shared_time += nanoseconds;
    if (!keeps_pace)
        return;
    int64_t ahead = real_at_zero + shared_time - clock_real();
    struct timespec pause = timespec_of(ahead);
    if (ahead > 0)
        sleep_for_real(CLOCK_MONOTONIC, 0, &pause, NULL);
    else
        real_at_zero -= ahead; /* lost time is not made up */
}

static int64_t read_virtual(void)
{
    if (thread.time_of_reads != shared_time)
        thread.reads = 0;
    if (thread.reads < FREE_READS)
        thread.reads++;
    else if (thread.drives)
        shared_time += NS_PER_READ;
    else
        thread.lead += NS_PER_READ;
    thread.time_of_reads = shared_time;
    return thread.time_of_reads + thread.lead;
}

static time_t start_of(clockid_t id)
{
    switch (id) {
    case CLOCK_REALTIME:
    case CLOCK_REALTIME_COARSE:
    case CLOCK_TAI: return START_OF_CALENDAR;
    case CLOCK_PROCESS_CPUTIME_ID:
    case CLOCK_THREAD_CPUTIME_ID: return 0;
    default: return START_OF_UPTIME;
    }
}

static struct timespec read_clock(clockid_t id)
{
    struct timespec now = timespec_of(read_virtual());
    now.tv_sec += start_of(id);
    return now;
}

EXPORTED int clock_gettime(clockid_t id, struct timespec *now)
{
    if (id < 0 || id > CLOCK_TAI)
        return read_real(id, now);
    *now = read_clock(id);
    return 0;
}

EXPORTED int timespec_get(struct timespec *now, int base)
{
    *now = read_clock(CLOCK_REALTIME);
    return base == TIME_UTC ? base : 0;
}

EXPORTED int gettimeofday(struct timeval *restrict now, void *restrict zone)
{
    struct timespec exact = read_clock(CLOCK_REALTIME);
    struct timeval *volatile wanted = now; /* declared non-null, but the kernel allows it */
    if (wanted)
        *wanted = (struct timeval){exact.tv_sec, exact.tv_nsec / NS_PER_US};
    if (zone)
        *(struct timezone *)zone = (struct timezone){0};
    return 0;
}

EXPORTED time_t time(time_t *copy)
{
    time_t now = read_clock(CLOCK_REALTIME).tv_sec;
    if (copy)
        *copy = now;
    return now;
}

EXPORTED clock_t clock(void)
{
    return read_virtual() / (NS_PER_SECOND / CLOCKS_PER_SEC);
}

/* In nanoseconds; 0 or less for a time that has passed. */
static int64_t time_between(struct timespec from, const struct timespec *until)
{
    if (until->tv_sec < from.tv_sec)
        return 0;
    time_t seconds = until->tv_sec - from.tv_sec;
    return (seconds > LONGEST_SLEEP ? LONGEST_SLEEP : seconds) * (int64_t)NS_PER_SECOND +
           until->tv_nsec - from.tv_nsec;
}

static bool is_valid(const struct timespec *time)
{
    return time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < NS_PER_SECOND;
}

clockid_t clock_of_deadline(const struct timespec *deadline)
{
    return deadline->tv_sec > START_OF_CALENDAR / 2 ? CLOCK_REALTIME : CLOCK_MONOTONIC;
}

struct timespec clock_real_deadline(clockid_t id, const struct timespec *deadline)
{
    struct timespec now;
    if (!is_valid(deadline) || read_real(id, &now) != 0)
        return *deadline;
    return timespec_of((int64_t)now.tv_sec * NS_PER_SECOND + now.tv_nsec +
                       time_between(read_clock(id), deadline));
}

void clock_reach(clockid_t id, const struct timespec *deadline)
{
    int64_t length = time_between(read_clock(id), deadline);
    if (length > 0 && thread.drives)
        clock_advance(length);
    else if (length > 0)
        thread.lead += length;
}

static int sleep_on(clockid_t id, int flags, const struct timespec *until, struct timespec *left)
{
    if (!until)
        return EFAULT;
    if (!is_valid(until))
        return EINVAL;
    struct timespec from = flags & TIMER_ABSTIME ? read_clock(id) : (struct timespec){0};
    int64_t length = time_between(from, until);
    if (length <= 0)
        return 0;
    if (thread.drives) {
        session_stop_if_asked();
        clock_advance(length);
        session_pause();
        return 0;
    }
    thread.lead += length;
    struct timespec pause = timespec_of(length);
    return sleep_for_real(CLOCK_MONOTONIC, 0, &pause, flags & TIMER_ABSTIME ? NULL : left);
}

EXPORTED int clock_nanosleep(clockid_t id, int flags, const struct timespec *until,
                             struct timespec *left)
{
    return sleep_on(id, flags, until, left);
}

static int sleep_for(const struct timespec *length, struct timespec *left)
{
    int error = sleep_on(CLOCK_MONOTONIC, 0, length, left);
    if (error)
        errno = error;
    return error ? -1 : 0;
}

EXPORTED int nanosleep(const struct timespec *length, struct timespec *left)
{
    return sleep_for(length, left);
}

EXPORTED int usleep(useconds_t microseconds)
{
    struct timespec length = timespec_of((int64_t)microseconds * NS_PER_US);
    return sleep_for(&length, NULL);
}

EXPORTED unsigned sleep(unsigned seconds)
{
    struct timespec left = {0};
    sleep_for(&(struct timespec){seconds, 0}, &left);
    return left.tv_sec;
}
