/* The runner's side of a captured run: it sets up the channel, and turns what comes through it into
 * files. Functions that give an int give an exit code, and have complained unless it is EXIT_OK. */
#ifndef CAPTURE_H
#define CAPTURE_H

#include "options.h"
#include "private_display.h"
#include "recording.h"
#include "script.h"
#include "script_writer.h"
#include "x_input.h"

typedef struct {
    const RunOptions *options;
    Channel *channel;
    int picture_files[2];
    Script script;
    Image picture;
    Recording recording;
    OutputFile recorded_input;
    ScriptWriter writer;
    XInput input;
    int failure;
} Capture;

/* Finds every fault that can be found before the program starts. */
int capture_open(Capture *capture, const RunOptions *options);

/* Deals with the program's message, if it has one. */
void capture_serve(Capture *capture, const PrivateDisplay *display);

/* Writes what is left to write, and frees the capture. */
int capture_close(Capture *capture, bool program_ran, bool program_succeeded);

#endif
