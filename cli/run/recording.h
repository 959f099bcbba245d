/* Where --record puts its frames: one GIF, or numbered PNGs. */
#ifndef RECORDING_H
#define RECORDING_H

#include "common/files.h"
#include "gif.h"

typedef struct {
    long frames;
    Gif *gif; /* or NULL, and each name is the prefix, the padded number and the suffix */
    OutputFile output;
    char *prefix, *suffix;
    int digits;
} Recording;

bool recording_start(Recording *recording, const char *target, Problem *problem);
bool recording_add(Recording *recording, const Image *frame, int64_t time, Problem *problem);

/* Frees it. A recording with no frames leaves no file. */
bool recording_finish(Recording *recording, Problem *problem);

#endif
