/* The results of a finished plan, in each format. */
#ifndef REPORT_H
#define REPORT_H

#include "plan.h"

typedef struct {
    const Plan *plan;
    const char *title;
    double seconds;
    StringList warnings, passed_over;
} Report;

void report_line(const Row *row, bool with_output, FILE *stream);
void report_tap(const Report *report, FILE *stream);
void report_junit(const Report *report, FILE *stream);
void report_csv(const Report *report, FILE *stream);
void report_marks(const Report *report, FILE *stream);
void report_gradescope(const Report *report, FILE *stream);
void report_html(const Report *report, FILE *stream);

/* Copies each row's picture to FOLDER/NAME.png, and any difference to NAME.difference.png. */
bool report_pictures(const Plan *plan, const char *folder, Problem *problem);

#endif
