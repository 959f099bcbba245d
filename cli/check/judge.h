/* Decides a row's outcome from how its program ended and what it drew. */
#ifndef JUDGE_H
#define JUDGE_H

#include "plan.h"

/* `code` is supervise's. The picture, if there is one, is the row's "actual.png". */
void judge_row(const Plan *plan, const Row *row, int code);

/* Whether a picture of one colour would pass for `expected`. */
bool blank_would_pass(const Image *expected, const Tolerance *tolerance);

#endif
