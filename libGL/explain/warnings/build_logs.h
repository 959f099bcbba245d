/* Compiles and links that failed. Their logs are printed unless the program asks how they went. */
#ifndef EXPLAIN_WARNINGS_BUILD_LOGS_H
#define EXPLAIN_WARNINGS_BUILD_LOGS_H

#include "state/program_objects.h"

/* It holds references to all that it points to, as the objects may be deleted first. */
typedef struct {
    GLuint name;
    const void *caller;
    GlslUnit *unit;  /* of a shader */
    SharedText *log; /* of a program */
    SharedText *sources[STAGE_COUNT];
} FailedBuild;

enum { MOST_FAILED_BUILDS = 16 };

typedef struct {
    FailedBuild items[MOST_FAILED_BUILDS];
    int count;
} FailedBuilds;

/* After any compile or link. */
void builds_note(FailedBuilds *failures, const Context *ctx, const GlslObject *object);
void builds_note_check(FailedBuilds *failures, GLuint name);

/* The program has gone on without asking: prints them, and forgets them. */
void builds_report(FailedBuilds *failures);

#endif
