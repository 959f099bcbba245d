/* A manifest turned into work: programs to build, and rows to run. Paths are relative to the
 * manifest's folder, which is the working folder from here on. */
#ifndef PLAN_H
#define PLAN_H

#include "manifest.h"
#include "outcome.h"
#include "sandbox.h"
#include "submissions.h"

enum { NO_BUILD = -1 };

typedef struct {
    const Submission *submission;   /* NULL when the sources are among the arguments */
    StringList arguments, patterns; /* for `chalkgl cc` */
    char *root; /* the folder with all of the program's files, where it is given as one */
    double seconds;
    Outcome *outcome;
} Build;

/* An entry's files, found. */
typedef struct {
    const Entry *entry;
    char *reference, *input, *stdin_file;
    StringList data;
    char *reference_bytes; /* read before anything runs */
    size_t reference_size;
    bool blank_passes;
} Setup;

typedef struct {
    char *name;
    const Submission *submission; /* NULL for an entry's own program */
    const Setup *setup;
    long build;
    char *program;  /* when it is not built here */
    Status refusal; /* why it is not run, when `refusal_reason` is set */
    char *refusal_reason;
    Outcome *outcome;
} Row;

typedef struct {
    bool update, strict, system_gl, sandbox;
    StringList outputs; /* the reports, which hold the references too */
    StringList only;    /* patterns for the names of rows */
    long shard, shards;
} PlanOptions;

typedef struct {
    const PlanOptions *options;
    Setup *setups;
    Build *builds;
    Row *rows;
    Class **classes;
    size_t class_count, setup_count, build_count, row_count;
    size_t unsharded_count;
    Outcome *outcomes;
    const char *work; /* the temporary folder, by its real path */
    Secrets secrets;
} Plan;

/* Finds every file that the manifest names. Free the plan whatever the result. */
bool plan_make(const Manifest *manifest, const PlanOptions *options, const char *work, Plan *plan,
               Problem *problem);
void plan_free(Plan *plan);
size_t count_failures(const Plan *plan);
bool plan_has_submissions(const Plan *plan);

/* A row's file in the temporary folder, such as "actual.png". */
char *row_file(const Plan *plan, const Row *row, const char *name);
char *build_file(const Plan *plan, long index, const char *name);

#endif
