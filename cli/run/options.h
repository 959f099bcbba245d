/* The command line of `chalkgl run`. */
#ifndef RUN_OPTIONS_H
#define RUN_OPTIONS_H

#include <stdbool.h>

enum { OPTIONS_READ = -1 };

typedef struct {
    char **program; /* and its arguments */
    const char *screenshot, *record, *input, *record_input, *inspect;
    long frames;    /* 0 for no limit */
    double timeout; /* likewise */
    int width, height;
    bool headless, strict;
    const char *explain; /* the value for CHALKGL_EXPLAIN, or NULL for the default */
} RunOptions;

/* Gives OPTIONS_READ, or the code to exit with. */
int run_options_read(int argc, char **argv, RunOptions *options);

/* Whether the run is on the virtual clock, with its frames counted. */
bool run_is_captured(const RunOptions *options);

#endif
