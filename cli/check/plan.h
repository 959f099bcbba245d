/* A manifest turned into work: programs to build, and rows to run. Paths are relative to the
 * manifest's folder, which is the working folder from here on. */
#ifndef PLAN_H
#define PLAN_H

#include "manifest.h"

enum { NO_BUILD = -1, REASON_SIZE = 512, KEPT_OUTPUT = 8192 };

typedef enum {
    STATUS_ERROR, /* the check itself went wrong; also what a worker that died leaves */
    STATUS_PASSED,
    STATUS_UPDATED,
    STATUS_WRONG_PICTURE,
    STATUS_WRONG_SIZE,
    STATUS_NO_PICTURE,
    STATUS_NO_REFERENCE,
    STATUS_NO_SOURCE,
    STATUS_BUILD_FAILED,
    STATUS_CRASHED,
    STATUS_EXITED,
    STATUS_TIMED_OUT,
    STATUS_MEMORY_LIMIT,
    STATUS_OUTPUT_LIMIT,
    STATUS_PROCESS_LIMIT,
    STATUS_COUNT
} Status;

/* Workers fill these in, in shared memory. */
typedef struct {
    Status status;
    char reason[REASON_SIZE];
    char output[KEPT_OUTPUT + 64]; /* its start and its end */
    double seconds;
    bool compared;
    Comparison comparison;
} Outcome;

typedef struct {
    StringList arguments; /* for `chalkgl cc` */
    double seconds;
    Outcome *outcome;
} Build;

/* An entry's files, found. */
typedef struct {
    const Entry *entry;
    char *reference, *input, *stdin_file;
    StringList data;
} Setup;

typedef struct {
    char *name;
    char *submission; /* NULL for an entry's own program */
    const Setup *setup;
    long build;
    char *program;  /* when it is not built here */
    char *home;     /* a submission's folder, a copy of which it runs in */
    Status refusal; /* why it is not run, when `refusal_reason` is set */
    char *refusal_reason;
    Outcome *outcome;
} Row;

typedef struct {
    bool update, system_gl;
    StringList only; /* patterns for the names of rows */
    long shard, shards;
} PlanOptions;

typedef struct {
    const PlanOptions *options;
    Setup *setups;
    Build *builds;
    Row *rows;
    size_t setup_count, build_count, row_count;
    size_t unsharded_count;
    Outcome *outcomes;
    const char *work; /* the temporary folder */
} Plan;

/* Finds every file that the manifest names. Free the plan whatever the result. */
bool plan_make(const Manifest *manifest, const PlanOptions *options, Plan *plan, Problem *problem);
void plan_free(Plan *plan);

/* A row's file in the temporary folder, such as "actual.png". */
char *row_file(const Plan *plan, const Row *row, const char *name);

#endif
