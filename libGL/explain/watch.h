/* What explain/ keeps for a context. */
#ifndef EXPLAIN_WATCH_H
#define EXPLAIN_WATCH_H

#include "explain/warnings/blank.h"
#include "explain/warnings/hints.h"
#include "explain/warnings/shader_checks.h"

/* A frame's draws, for the account. */
typedef struct {
    Tally tally;
    long draws;
} FrameAccount;

typedef struct Watch {
    Observer observer; /* first, so that its callbacks can find the rest */
    struct Watch *next;
    Context *ctx;
    bool gives_hints;

    /* With warnings alone, hints are looked for only while a frame lasts and the allowance does. */
    long allowance;
    int frames_to_look, looks_taken;

    /* The call that drawing is put down to: from glBegin to glEnd, the glBegin. */
    CallSite site;
    unsigned long call_number, counted_call_number;
    bool has_refused_begin; /* so its vertices and its glEnd need no warnings of their own */

    Blank blank;
    Hints hints;
    ShaderChecks checks;
    FrameAccount frame, last_frame;
    bool was_flushed;
    Survey survey;
} Watch;

bool any_context_is_watched(void);
bool any_context_was_watched(void);

/* For a frame that ends between glBegin and glEnd, or glNewList and glEndList. */
void warn_of_unfinished(const Context *ctx, const char *occasion);

#endif
