/* The warning that geometry is sent but nothing ever shows. A correct program may be blank for a
 * while, so this keeps the evidence, speaks once it is sure, and is done once something shows. */
#ifndef EXPLAIN_WARNINGS_BLANK_H
#define EXPLAIN_WARNINGS_BLANK_H

#include "explain/warnings/blank_causes.h"

typedef struct {
    bool is_settled;
    uint64_t commands, idle_fragments; /* what watching has cost */

    /* A pixel has changed since the last clear. */
    bool has_picture, picture_is_in_front, picture_missed_a_swap;
    bool has_swapped, has_callbacks, is_in_window;
    int unswapped_passes, unswapped_clears;

    /* After one good frame, only a depth buffer that is not cleared again is looked for. */
    bool has_shown, has_cleared_color, has_cleared_depth;
    const void *clear_caller;

    /* This frame's. */
    bool has_drawn_in_window, has_shaded_off_screen;
    GLuint framebuffer; /* the last that was drawn to, or 0 */
    const void *framebuffer_caller;

    Loss loss; /* of the latest frame that had one */
    bool loss_is_of_this_frame;
    LossKind run_kind; /* the blank frames in a row that were lost in one way */
    int run_length;
    double run_first_measure;
    int64_t run_start_time;
} Blank;

/* Whether the next draw has to be observed. */
bool blank_needs_survey(const Blank *blank, const Context *ctx);

/* Before a command, a CommandId, is carried out. */
void blank_note_command(Blank *blank, const Context *ctx, int command, const void *args);
void blank_note_draw(Blank *blank, const Context *ctx, const Survey *survey, const void *caller);

/* Before any draw, even one that is not observed. */
void blank_note_target(Blank *blank, const Context *ctx);

typedef enum { ENDS_WITH_SWAP, ENDS_WITH_FLUSH, ENDS_WITH_RETURN } FrameEnd;
void blank_end_frame(Blank *blank, const Context *ctx, FrameEnd end);

/* What is known of the frames to come. */
typedef enum {
    OUTLOOK_RUNNING,
    OUTLOOK_STILL,     /* there are none, until input comes */
    OUTLOOK_EXITING,   /* there are none */
    OUTLOOK_CUT_SHORT, /* the program ends in the middle of an animation */
} Outlook;
void blank_judge(Blank *blank, Outlook outlook);

/* Whether time alone could bring the warning, and no toolkit will say when the program waits. */
bool blank_needs_timer(const Blank *blank);

#endif
