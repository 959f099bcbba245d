/* A plan's rows as a table of students by entries. */
#ifndef MARKS_H
#define MARKS_H

#include "plan.h"

typedef struct {
    const char *name, *id;
    const Row **rows; /* for each entry; NULL where the student has none */
    double total;
} Student;

typedef struct {
    const Entry **entries;
    Student *students;
    size_t entry_count, student_count;
    double possible;
} Marks;

/* A manifest's own programs count only where it has no submissions, as one student's with no
 * name. The result points into the plan. */
Marks marks_gather(const Plan *plan);
void marks_free(Marks *marks);

double row_points(const Row *row);

#endif
