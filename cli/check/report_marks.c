/* The marks, for a spreadsheet and for Gradescope. */
#include "escape.h"
#include "marks.h"
#include "report.h"

#include <jansson.h>
#include <stdlib.h>

enum { DIGITS = 10 };

void report_marks(const Report *report, FILE *stream)
{
    Marks marks = marks_gather(report->plan);
    fputs("student,id,", stream);
    for (size_t k = 0; k < marks.entry_count; k++) {
        put_csv_field(marks.entries[k]->name, stream);
        fputc(',', stream);
    }
    fputs("total,possible\r\n", stream);
    for (const Student *student = marks.students; student < marks.students + marks.student_count;
         student++) {
        put_csv_field(student->name, stream);
        fprintf(stream, ",%s,", student->id);
        for (size_t k = 0; k < marks.entry_count; k++) {
            const Row *row = student->rows[k];
            if (row && row->outcome->status != STATUS_ERROR) /* our own failure is no mark of 0 */
                fprintf(stream, "%.*g", DIGITS, row_points(row));
            fputc(',', stream);
        }
        fprintf(stream, "%.*g,%.*g\r\n", DIGITS, student->total, DIGITS, marks.possible);
    }
    marks_free(&marks);
}

static json_t *json_text(const char *first, const char *second)
{
    char *text;
    size_t size;
    FILE *stream = must_have(open_memstream(&text, &size));
    put_escaped(first, AS_TEXT, stream);
    fputs(*second ? "\n\n" : "", stream);
    put_escaped(second, AS_TEXT, stream);
    fclose(stream);
    json_t *value = must_have(json_string(text));
    free(text);
    return value;
}

static json_t *json_test(const Row *row)
{
    const Outcome *outcome = row->outcome;
    return must_have(
        json_pack("{so sf sf ss so ss}", "name", json_text(row->setup->entry->name, ""), "score",
                  row_points(row), "max_score", row->setup->entry->points, "status",
                  outcome_passed(outcome) ? "passed" : "failed", "output",
                  json_text(outcome->reason, outcome->output), "output_format", "text"));
}

/* The student reads this, so the instructor's warnings go under extra_data, which is not shown. */
void report_gradescope(const Report *report, FILE *stream)
{
    Marks marks = marks_gather(report->plan);
    json_t *tests = must_have(json_array()), *warnings = must_have(json_array());
    for (size_t k = 0; k < marks.entry_count; k++)
        json_array_append_new(tests, json_test(marks.students[0].rows[k]));
    for (size_t i = 0; i < report->warnings.count; i++)
        json_array_append_new(warnings, json_text(report->warnings.items[i], ""));
    json_t *results = must_have(json_pack(
        "{sf sf so s{so}}", "score", marks.student_count ? marks.students[0].total : 0.0,
        "execution_time", report->seconds, "tests", tests, "extra_data", "warnings", warnings));
    json_dumpf(results, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(DIGITS));
    fputc('\n', stream);
    json_decref(results);
    marks_free(&marks);
}
