/* The memory that `chalkgl run` shares with the library it preloads into the program. The program
 * only copies pictures into it, so a crash or a hang there never costs the last one, and no
 * encoder has to be loaded into the program. */
#ifndef CHANNEL_H
#define CHANNEL_H

#include "capture_hooks.h"

#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

/* Holds the number of the file descriptor that the Channel is mapped from. */
#define CHANNEL_VARIABLE "CHALKGL_CAPTURE"

/* Names a file to make if the program keeps reading past the end of its standard input. */
#define INPUT_MARK_VARIABLE "CHALKGL_INPUT_MARK"

enum {
    CHANNEL_MAGIC = 0x6b6c6863,
    FRAME_NS = 16666667,
    NO_PICTURE = -1,
    MESSAGE_TEXT_SIZE = 1024,
    NUDGE_SIGNAL = SIGURG, /* breaks into a stuck program; harmless where nobody listens */
};

typedef enum { STEP_INPUT, STEP_WAIT_FRAMES, STEP_WAIT_TIME, STEP_SCREENSHOT } StepKind;

/* A line of a script becomes one or more of these. */
typedef struct {
    StepKind kind;
    int line;
    InputEvent event;
    bool settles;   /* the program gets to redraw before the next step */
    int64_t amount; /* frames or nanoseconds */
    size_t text;    /* offset of the labels or the file name, in the script's text */
} Step;

typedef enum {
    MESSAGE_FRAME,      /* the newest picture is a frame to record */
    MESSAGE_SCREENSHOT, /* it is the picture for `step` */
    MESSAGE_INPUT,      /* the user did `event` */
    MESSAGE_PLAY,       /* `step` is to be played in the X window `window` */
    MESSAGE_BAD_STEP,   /* `step` failed, for the reason in `text` */
} MessageKind;

typedef struct {
    MessageKind kind;
    int64_t time; /* on the virtual clock; for input, since the first frame */
    size_t step;
    InputEvent event;
    bool animating;
    unsigned long window;
    char text[MESSAGE_TEXT_SIZE];
} Message;

typedef enum {
    PHASE_RUNNING,
    PHASE_FINISHED, /* the last frame is taken, and its callback may still return */
    PHASE_EXITING,
} Phase;

typedef struct {
    /* Set before the program starts. */
    uint32_t magic;
    int picture_files[2];
    long frame_limit; /* 0 for none */
    bool attended;    /* if there is a window, keep real time and wait for its user */
    bool ends_with_script;
    bool sends_frames, sends_input, plays_input;
    size_t step_count;

    sem_t wake_runner, wake_program;
    atomic_bool must_stop;

    /* Set by the program. A picture is written to the other file before `newest` changes. */
    atomic_int process, phase, newest;
    struct {
        int width, height;
    } pictures[2];
    bool reached_limit;
    size_t steps_done;
    atomic_bool has_message; /* the program waits until it has been dealt with */
    Message message;

    Step steps[]; /* and after them the script's text */
} Channel;

#endif
