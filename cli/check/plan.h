/* A manifest turned into work: programs to build, and rows to run. Paths are relative to the
 * manifest's folder, which is the working folder from here on. */
#ifndef PLAN_H
#define PLAN_H

#include "manifest.h"
#include "outcome.h"

enum { NO_BUILD = -1 };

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
    bool update, strict, system_gl;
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
size_t count_failures(const Plan *plan);

/* A row's file in the temporary folder, such as "actual.png". */
char *row_file(const Plan *plan, const Row *row, const char *name);

#endif
