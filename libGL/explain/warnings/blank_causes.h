/* Why a draw changed no pixel: the stage that lost it, in words, with the numbers and the fix. */
#ifndef EXPLAIN_WARNINGS_BLANK_CAUSES_H
#define EXPLAIN_WARNINGS_BLANK_CAUSES_H

#include "explain/draw_outcome.h"
#include "explain/warnings/message.h"
#include "state/context.h"

/* In the order of the pipeline. Of several, the last says most about a frame. */
typedef enum {
    LOST_NOTHING, /* or nothing that was meant to show */
    LOST_OUTSIDE,
    LOST_NOT_FINITE,
    LOST_NO_PIXEL,
    LOST_CULLED,
    LOST_NO_VIEWPORT,
    LOST_MASKED,
    LOST_TO_ALPHA,
    LOST_TO_STENCIL,
    LOST_TO_DEPTH,
    LOST_SAME_COLOR,
    LOST_TO_OLD_DEPTHS,
    LOST_CLEARED,
    LOST_UNSWAPPED,
} LossKind;

typedef struct {
    LossKind kind;
    const void *caller;

    /* It varies from frame to frame if an animation may yet cure the loss. For LOST_OUTSIDE it is
     * the distance from the view volume. */
    double measure;
    char text[MESSAGE_ROOM];
} Loss;

LossKind loss_classify(const Context *ctx, const Survey *survey, bool has_cleared_depth);
double loss_measure(LossKind kind, const Context *ctx, const Survey *survey);

/* Writes the text for the loss's kind. `survey` may be NULL from LOST_CLEARED on. */
void loss_describe(Loss *loss, const Context *ctx, const Survey *survey);

#endif
