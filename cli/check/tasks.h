/* What a worker process does: one build, or one row. Each fills in its outcome. */
#ifndef TASKS_H
#define TASKS_H

#include "plan.h"

void task_build(const Plan *plan, long index);
void task_run(const Plan *plan, const Row *row);

#endif
