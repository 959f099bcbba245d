#include "report.h"

#include "common/files.h"
#include "escape.h"
#include "outcome.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void report_line(const Row *row, bool with_output, FILE *stream)
{
    const Outcome *outcome = row->outcome;
    fputs(outcome_passed(outcome) ? "ok    " : "FAIL  ", stream);
    put_escaped(row->name, AS_LINE, stream);
    fputs(": ", stream);
    put_escaped(outcome->reason, AS_LINE, stream);
    fputc('\n', stream);
    if (!with_output || outcome_passed(outcome))
        return;
    char *lines = string_copy(outcome->output);
    for (char *rest = lines; rest && *rest;) {
        fputs("      | ", stream);
        put_escaped(strsep(&rest, "\n"), AS_LINE, stream);
        fputc('\n', stream);
    }
    free(lines);
}

static void put_yaml_field(const char *name, const char *text, FILE *stream)
{
    fprintf(stream, "  %s: \"", name);
    put_escaped(text, AS_YAML, stream);
    fputs("\"\n", stream);
}

void report_tap(const Report *report, FILE *stream)
{
    const Plan *plan = report->plan;
    fprintf(stream, "TAP version 13\n1..%zu\n", plan->row_count);
    for (size_t i = 0; i < plan->row_count; i++) {
        const Outcome *outcome = plan->rows[i].outcome;
        fprintf(stream, "%s %zu - ", outcome_passed(outcome) ? "ok" : "not ok", i + 1);
        put_escaped(plan->rows[i].name, AS_TAP_NAME, stream);
        fputc('\n', stream);
        if (outcome_passed(outcome))
            continue;
        fputs("  ---\n", stream);
        put_yaml_field("status", status_name(outcome->status), stream);
        put_yaml_field("message", outcome->reason, stream);
        if (*outcome->output)
            put_yaml_field("output", outcome->output, stream);
        fputs("  ...\n", stream);
    }
}

static void put_attribute(const char *name, const char *text, FILE *stream)
{
    fprintf(stream, " %s=\"", name);
    put_escaped(text, AS_ATTRIBUTE, stream);
    fputc('"', stream);
}

static void put_test_case(const Row *row, FILE *stream)
{
    const Outcome *outcome = row->outcome;
    fputs("    <testcase", stream);
    put_attribute("classname", row->setup->entry->name, stream);
    put_attribute("name", row->name, stream);
    fprintf(stream, " time=\"%.3f\">\n", outcome->seconds);
    if (!outcome_passed(outcome)) {
        fputs("      <failure", stream);
        put_attribute("type", status_name(outcome->status), stream);
        put_attribute("message", outcome->reason, stream);
        fputs("/>\n", stream);
    }
    if (*outcome->output) {
        fputs("      <system-out>", stream);
        put_escaped(outcome->output, AS_MARKUP, stream);
        fputs("</system-out>\n", stream);
    }
    fputs("    </testcase>\n", stream);
}

void report_junit(const Report *report, FILE *stream)
{
    const Plan *plan = report->plan;
    char *totals = string_format(" tests=\"%zu\" failures=\"%zu\" errors=\"0\" time=\"%.3f\"",
                                 plan->row_count, count_failures(plan), report->seconds);
    fprintf(stream, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites%s>\n", totals);
    fputs("  <testsuite", stream);
    put_attribute("name", report->title, stream);
    fprintf(stream, "%s>\n", totals);
    for (size_t i = 0; i < plan->row_count; i++)
        put_test_case(&plan->rows[i], stream);
    fputs("  </testsuite>\n</testsuites>\n", stream);
    free(totals);
}

void report_csv(const Report *report, FILE *stream)
{
    fputs("name,entry,submission,result,status,reason,differing_pixels,largest_difference,seconds,"
          "output\r\n",
          stream);
    for (size_t i = 0; i < report->plan->row_count; i++) {
        const Row *row = &report->plan->rows[i];
        const Outcome *outcome = row->outcome;
        const char *texts[] = {row->name,
                               row->setup->entry->name,
                               row->submission ? row->submission->name : "",
                               outcome_passed(outcome) ? "pass" : "fail",
                               status_name(outcome->status),
                               outcome->reason};
        for (size_t k = 0; k < COUNT_OF(texts); k++) {
            put_csv_field(texts[k], stream);
            fputc(',', stream);
        }
        if (outcome->compared)
            fprintf(stream, "%ld,%d", outcome->comparison.differing, outcome->comparison.largest);
        fprintf(stream, "%s,%.3f,", outcome->compared ? "" : ",", outcome->seconds);
        put_csv_field(outcome->output, stream);
        fputs("\r\n", stream);
    }
}

static bool keep_picture(const Plan *plan, const Row *row, const char *kind, const char *target,
                         Problem *problem)
{
    char *source = row_file(plan, row, kind), *folder = path_folder(target);
    bool kept = true;
    if (same_file(target, row->setup->reference)) {
        kept = problem_set(problem, "--pictures would overwrite the reference %s", target);
    } else if (is_file(source)) {
        make_folders(folder);
        kept = file_copy(source, target, problem);
    } else {
        unlink(target); /* one from an earlier run would mislead */
    }
    free(source);
    free(folder);
    return kept;
}

bool report_pictures(const Plan *plan, const char *folder, Problem *problem)
{
    bool kept = true;
    for (size_t i = 0; kept && i < plan->row_count; i++) {
        const Row *row = &plan->rows[i];
        char *name = string_copy(row->name);
        for (char *parent; (parent = strstr(name, "../"));)
            parent[1] = '_'; /* stay inside the folder */
        char *actual = string_format("%s/%s.png", folder, name);
        char *difference = string_format("%s/%s.difference.png", folder, name);
        kept = keep_picture(plan, row, "actual.png", actual, problem) &&
               keep_picture(plan, row, "difference.png", difference, problem);
        free(name);
        free(actual);
        free(difference);
    }
    return kept;
}
