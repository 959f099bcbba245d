/* Why a draw changed no pixel: the stage that lost it, in words, with the numbers and the fix. */
#ifndef EXPLAIN_WARNINGS_BLANK_CAUSES_H
#define EXPLAIN_WARNINGS_BLANK_CAUSES_H

#include "explain/draw_outcome.h"
#include "explain/warnings/message.h"
#include "state/context.h"

#include <math.h>

/* In the order of the pipeline. Of several, the last says most about a frame. */
typedef enum {
    LOST_NOTHING, /* or nothing that was meant to show */
    LOST_OUTSIDE,
    LOST_NOT_FINITE,
    LOST_ZERO_W, /* or no gl_Position at all */
    LOST_NO_PIXEL,
    LOST_CULLED,
    LOST_NO_VIEWPORT,
    LOST_MASKED,
    LOST_DISCARDED,
    LOST_TO_ALPHA,
    LOST_TO_STENCIL,
    LOST_TO_DEPTH,
    LOST_SAME_COLOR,
    LOST_NAN_COLOR,
    LOST_OFF_SCREEN,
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

/* Writes the text for the loss's kind. `survey` may be NULL from LOST_CLEARED on. That of
 * LOST_OFF_SCREEN is left to the caller. */
void loss_describe(Loss *loss, const Context *ctx, const Survey *survey);

/* The same for what shaders do: LOST_NOTHING or false where the fixed pipeline's answer serves. */
LossKind shader_loss_classify(const Context *ctx, const Survey *survey);
bool shader_loss_describe(Loss *loss, const Context *ctx, const Survey *survey);

/* It changes with the uniforms by which an animation may fade in. */
double measure_of_uniforms(const Context *ctx, const Survey *survey);

#define SAY(loss, ...) snprintf((loss)->text, sizeof(loss)->text, __VA_ARGS__)
#define RGB_OF(color)                                                                              \
    ((color) >> 16 & 255) / 255.0, ((color) >> 8 & 255) / 255.0, ((color)&255) / 255.0

static inline bool is_finite(Vec4 v)
{
    return isfinite(v[0]) && isfinite(v[1]) && isfinite(v[2]) && isfinite(v[3]);
}

#endif
