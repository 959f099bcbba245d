/* How a row ended. */
#ifndef OUTCOME_H
#define OUTCOME_H

#include "plan.h"

void outcome_set(Outcome *outcome, Status status, const char *format, ...) PRINTF_LIKE(3);
bool outcome_passed(const Outcome *outcome);
const char *status_name(Status status);
size_t count_failures(const Plan *plan);

#endif
