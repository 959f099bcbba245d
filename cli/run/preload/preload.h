/* The library that `chalkgl run` preloads into a captured program. */
#ifndef PRELOAD_H
#define PRELOAD_H

#include "run/channel.h"

#include <X11/Xlib.h>
#include <dlfcn.h>
#include <time.h>

#define EXPORTED __attribute__((visibility("default")))
#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

enum { NS_PER_US = 1000 };

/* session.c */
extern Channel *channel; /* NULL when this process is not being captured */
void session_send(const Message *message);
void session_stop_if_asked(void);
_Noreturn void session_end(void);
bool session_has_picture(void);
int64_t session_time_of_input(void); /* since the first frame */

/* For a program without GLUT, between its frames. */
bool session_steers_this_thread(void);
void session_pause(void); /* it has slept, or has been polling with nothing to draw */

/* Stands in for a wait for events. `wait` does it for real, and gives 0 if nothing came. */
typedef int RealWait(void *argument, int64_t nanoseconds);
int session_wait(int64_t nanoseconds, RealWait *wait, void *argument);

/* virtual_clock.c. Times are nanoseconds since the program started. */
void clock_drive_from_this_thread(void);
void clock_keep_pace(void); /* from now on, never run ahead of real time */
int64_t clock_virtual(void);
int64_t clock_real(void);
void clock_advance(int64_t nanoseconds);

/* For the deadlines that a program works out from its virtual clocks. */
clockid_t clock_of_deadline(const struct timespec *deadline); /* the two are decades apart */
struct timespec clock_real_deadline(clockid_t id, const struct timespec *deadline);
void clock_reach(clockid_t id, const struct timespec *deadline); /* this thread waited until it */

/* player.c plays the script. `controls` is NULL for a program that does not use GLUT. */
void player_play(const GlutControls *controls);
void player_count_frame(void);
void player_skip_frames(void); /* none is coming */
int64_t player_wait(void);     /* until its next step, or WAIT_FOREVER when it has ended */

/* x_windows.c: the windows of a program without GLUT, numbered as they first show a frame. */
bool x_windows_add(Display *display, Window window); /* false if it is there already */
bool x_window_may_be_in_making(Display *display, Window window);
Display *x_windows_display(void);   /* NULL if there is none */
bool x_events_come_by_thread(void); /* as in Qt, whose main thread never polls the connection */
Window x_window_numbered(int number);
int x_window_number(Window window); /* 0 if it is none of them */

/* x_observer.c notes what the user does in them, for --record-input. */
void x_observer_start(Display *display, Window window);
void x_observer_report(void); /* the events that the program has taken */
void x_observer_resume(void); /* the others belong to the next frame */

/* event_waits.c */
void event_waits_note_frame(void);

#endif
