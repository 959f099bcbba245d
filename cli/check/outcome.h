/* How a row or a build ended. */
#ifndef OUTCOME_H
#define OUTCOME_H

#include "common/compare.h"

enum { REASON_SIZE = 512, KEPT_OUTPUT = 8192 };

typedef enum {
    STATUS_ERROR, /* the check itself went wrong; also what a worker that died leaves */
    STATUS_PASSED,
    STATUS_UPDATED,
    STATUS_WRONG_PICTURE,
    STATUS_WRONG_SIZE,
    STATUS_NO_PICTURE,
    STATUS_NO_REFERENCE,
    STATUS_NO_SOURCE,
    STATUS_ARCHIVE_LIMIT,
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
    bool blank_passes; /* for the reference that --update made */
    bool compared;
    Comparison comparison;
} Outcome;

void outcome_set(Outcome *outcome, Status status, const char *format, ...) PRINTF_LIKE(3);
bool outcome_passed(const Outcome *outcome);
const char *status_name(Status status);

#endif
