/* The library that `chalkgl run` preloads into a captured program. */
#ifndef PRELOAD_H
#define PRELOAD_H

#include "run/channel.h"

#include <time.h>

#define EXPORTED __attribute__((visibility("default")))

/* session.c */
extern Channel *channel; /* NULL when this process is not being captured */
void session_send(const Message *message);
bool session_take_picture(void);
void session_stop_if_asked(void);
_Noreturn void session_end(void);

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

#endif
