#include "outcome.h"

#include <stdarg.h>

void outcome_set(Outcome *outcome, Status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(outcome->reason, sizeof outcome->reason, format, arguments);
    va_end(arguments);
    outcome->status = status;
}

bool outcome_passed(const Outcome *outcome)
{
    return outcome->status == STATUS_PASSED || outcome->status == STATUS_UPDATED;
}

const char *status_name(Status status)
{
    static const char *const names[STATUS_COUNT] = {
        [STATUS_ERROR] = "error",
        [STATUS_PASSED] = "passed",
        [STATUS_UPDATED] = "updated",
        [STATUS_WRONG_PICTURE] = "wrong-picture",
        [STATUS_WRONG_SIZE] = "wrong-size",
        [STATUS_NO_PICTURE] = "no-picture",
        [STATUS_NO_REFERENCE] = "no-reference",
        [STATUS_NO_SOURCE] = "no-source",
        [STATUS_ARCHIVE_LIMIT] = "archive-limit",
        [STATUS_BUILD_FAILED] = "build-failed",
        [STATUS_CRASHED] = "crashed",
        [STATUS_EXITED] = "exited",
        [STATUS_TIMED_OUT] = "timed-out",
        [STATUS_MEMORY_LIMIT] = "memory-limit",
        [STATUS_OUTPUT_LIMIT] = "output-limit",
        [STATUS_PROCESS_LIMIT] = "process-limit",
    };
    return names[status];
}
