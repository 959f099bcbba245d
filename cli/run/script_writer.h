/* Writes what a user does in a live window as a script that does the same. */
#ifndef SCRIPT_WRITER_H
#define SCRIPT_WRITER_H

#include "channel.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    int64_t time; /* that the waits so far add up to */
    int window, x, y;
    bool is_holding;
    InputEvent held; /* a press, which may yet turn out to be half of a `key` or `click` */
} ScriptWriter;

void script_writer_start(ScriptWriter *writer, FILE *stream);
void script_writer_add(ScriptWriter *writer, const Message *message);
void script_writer_finish(ScriptWriter *writer);

#endif
