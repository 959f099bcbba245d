/* The state that drawing depends on, and how it differs from one draw to the next. */
#ifndef EXPLAIN_INSPECTOR_STATE_CHANGES_H
#define EXPLAIN_INSPECTOR_STATE_CHANGES_H

#include "explain/inspector/byte_stream.h"
#include "state/context.h"

enum { MOST_SETTINGS = 288 };

typedef struct {
    int count;
    struct {
        GLenum owner, name; /* the owner is a light, a face, a texture unit or 0 */
        uint8_t form, count;
        float values[4];
    } settings[MOST_SETTINGS];
} StateSnapshot;

void state_take_snapshot(Context *ctx, StateSnapshot *snapshot);

/* That of a new context with the same format. False when memory runs out. */
bool state_take_initial_snapshot(const Context *ctx, StateSnapshot *snapshot);

/* Writes JSON arrays of name, old value and new value, with commas between. Returns how many. */
int state_write_changes(const StateSnapshot *before, const StateSnapshot *after, Bytes *out);

#endif
