#include "marks.h"

#include <stdlib.h>
#include <string.h>

double row_points(const Row *row)
{
    return outcome_passed(row->outcome) ? row->setup->entry->points : 0;
}

static Student *find_student(Marks *marks, const Submission *submission, size_t entry_limit)
{
    const char *name = submission ? submission->student : "";
    for (size_t i = 0; i < marks->student_count; i++)
        if (strcmp(marks->students[i].name, name) == 0)
            return &marks->students[i];
    marks->students = array_grow(marks->students, marks->student_count, sizeof(Student));
    Student *student = &marks->students[marks->student_count++];
    *student = (Student){name, submission ? submission->id : "",
                         must_allocate(entry_limit, sizeof(Row *)), 0};
    return student;
}

/* An entry's rows are together in the plan. */
Marks marks_gather(const Plan *plan)
{
    Marks marks = {.entries = must_allocate(plan->setup_count, sizeof(Entry *))};
    bool has_submissions = plan_has_submissions(plan);
    for (const Row *row = plan->rows; row < plan->rows + plan->row_count; row++) {
        const Entry *entry = row->setup->entry;
        if (has_submissions && !row->submission)
            continue;
        if (!marks.entry_count || marks.entries[marks.entry_count - 1] != entry) {
            marks.entries[marks.entry_count++] = entry;
            marks.possible += entry->points;
        }
        Student *student = find_student(&marks, row->submission, plan->setup_count);
        student->rows[marks.entry_count - 1] = row;
        student->total += row_points(row);
    }
    return marks;
}

void marks_free(Marks *marks)
{
    for (size_t i = 0; i < marks->student_count; i++)
        free(marks->students[i].rows);
    free(marks->students);
    free(marks->entries);
}
