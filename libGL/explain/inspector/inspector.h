/* Records frames for `chalkgl run --inspect`, until the one that was asked for has been written.
 * But for the first two, these are called with explain_lock held. */
#ifndef EXPLAIN_INSPECTOR_INSPECTOR_H
#define EXPLAIN_INSPECTOR_INSPECTOR_H

#include "explain/draw_outcome.h"
#include "state/context.h"

/* Reads the environment the first time. Returns whether it is recording. */
bool inspector_start(void);
bool inspector_is_recording(void);

/* The parts of one observed command. */
void inspector_begin(Context *ctx, const Command *command, CallSite site,
                     unsigned long call_number);
void inspector_add_geometry(const Context *ctx, const Survey *survey, const VertexOrigins *origins);
void inspector_add_fragments(const Context *ctx, const Survey *survey,
                             const ObservedFragment *fragments, int count);
void inspector_end(const Context *ctx, const Command *command, const Survey *survey);

/* A call has changed the picture without making fragments. */
void inspector_add_picture(Context *ctx, CallSite site);

/* The picture is about to be shown. */
void inspector_show(Context *ctx);

void inspector_count_frame(void);

/* Writes the last frame if the program ends before the one that was asked for. */
void inspector_finish(void);

#endif
