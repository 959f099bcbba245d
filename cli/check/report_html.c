/* One page that needs no other file. */
#include "build_files.h"
#include "common/files.h"
#include "escape.h"
#include "marks.h"
#include "report.h"
#include "report_page.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_PICTURE = 64 << 20 };

static void put_base64(const unsigned char *bytes, size_t size, FILE *stream)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < size; i += 3) {
        uint32_t group = 0;
        for (size_t k = 0; k < 3; k++)
            group = group << 8 | (i + k < size ? bytes[i + k] : 0);
        for (size_t k = 0; k < 4; k++)
            fputc(i + k <= size ? digits[group >> (18 - 6 * k) & 63] : '=', stream);
    }
}

static void put_picture(const Plan *plan, const Row *row, const char *file, const char *caption,
                        FILE *stream)
{
    char *path = row_file(plan, row, file);
    size_t size;
    Problem problem;
    char *bytes = is_file(path) ? file_read(path, LARGEST_PICTURE, &size, &problem) : NULL;
    if (bytes) {
        fprintf(stream, "<figure><img alt=\"%s\" src=\"data:image/png;base64,", caption);
        put_base64((unsigned char *)bytes, size, stream);
        fprintf(stream, "\"><figcaption>%s</figcaption></figure>\n", caption);
    }
    free(bytes);
    free(path);
}

static void put_text(const char *before, const char *text, const char *after, FILE *stream)
{
    fputs(before, stream);
    put_escaped(text, AS_MARKUP, stream);
    fputs(after, stream);
}

static void put_output(const char *title, const char *text, bool open, FILE *stream)
{
    if (!*text)
        return;
    fprintf(stream, "<details%s><summary>%s</summary>", open ? " open" : "", title);
    put_text("<pre>", text, "</pre></details>\n", stream);
}

/* Rows that share a build link to the first of them. */
static void put_sources(const Plan *plan, long build, bool *shown, FILE *stream)
{
    StringList sources = build_sources(plan, build);
    if (sources.count && shown[build]) {
        fprintf(stream, "<p><a href=\"#source-%ld\">Source</a></p>\n", build);
    } else if (sources.count) {
        fprintf(stream, "<details id=\"source-%ld\"><summary>Source</summary>\n", build);
        for (size_t i = 0; i + 1 < sources.count; i += 2) {
            put_text("<p><code>", sources.items[i], "</code></p><pre class=\"source\">", stream);
            for (char *rest = sources.items[i + 1]; rest && *rest;)
                put_text("<i></i>", strsep(&rest, "\n"), "\n", stream);
            fputs("</pre>\n", stream);
        }
        fputs("</details>\n", stream);
    }
    shown[build] = true;
    list_free(&sources);
}

static void put_row(const Plan *plan, const Row *row, bool *sources_shown, FILE *stream)
{
    const Outcome *outcome = row->outcome;
    const char *status = status_name(outcome->status);
    bool identical = outcome->compared && outcome->comparison.largest == 0;
    fprintf(stream,
            "<details class=\"row\" id=\"row-%td\"%s><summary><span class=\"status %s\">%s</span> ",
            row - plan->rows, outcome->status == STATUS_PASSED ? "" : " open", status, status);
    put_text("", row->name, "</summary>\n", stream);
    put_text("<p>", outcome->reason, "</p>\n<div class=\"pictures\">\n", stream);
    put_picture(plan, row, "expected.png", "Expected", stream);
    put_picture(plan, row, "actual.png", identical ? "Expected and actual" : "Actual", stream);
    put_picture(plan, row, "difference.png", "Difference", stream);
    fputs("</div>\n", stream);
    put_output("Output", outcome->output,
               !outcome_passed(outcome) && outcome->status != STATUS_OUTPUT_LIMIT, stream);
    if (row->build != NO_BUILD) {
        const Outcome *built = plan->builds[row->build].outcome;
        if (outcome_passed(built))
            put_output("Messages from the build", built->output, false, stream);
        put_sources(plan, row->build, sources_shown, stream);
    }
    fputs("</details>\n", stream);
}

/* Failures first, with like beside like. */
static Status status_in_place(int place)
{
    return (Status)((place + STATUS_WRONG_PICTURE) % STATUS_COUNT);
}

static void put_controls(const size_t counts[STATUS_COUNT], size_t failures, FILE *stream)
{
    fprintf(stream,
            "<div id=\"controls\" hidden><input id=\"name\" type=\"search\" aria-label=\"Name\" "
            "placeholder=\"Filter by name\">\n<select id=\"status\" aria-label=\"Result\">"
            "<option value=\"\">any result<option value=\"failed\">any failure (%zu)\n",
            failures);
    for (int place = 0; place < STATUS_COUNT; place++) {
        const char *name = status_name(status_in_place(place));
        size_t count = counts[status_in_place(place)];
        if (count)
            fprintf(stream, "<option value=\"%s\">%s (%zu)\n", name, name, count);
    }
    fputs("</select><small id=\"shown\"></small></div>\n", stream);
}

static void put_cell(const Plan *plan, const Row *row, FILE *stream)
{
    if (!row) {
        fputs("<td data-points=\"-1\">", stream);
        return;
    }
    const char *status = status_name(row->outcome->status);
    fprintf(stream, "<td data-points=\"%.10g\"><a class=\"status %s\" href=\"#row-%td\" title=\"",
            row_points(row), status, row - plan->rows);
    put_escaped(row->outcome->reason, AS_ATTRIBUTE, stream);
    fprintf(stream, "\">%s</a>", status);
}

static void put_total(double points, FILE *stream)
{
    fprintf(stream, "<td data-points=\"%.10g\">%.10g\n", points, points);
}

static void put_students(const Plan *plan, const Marks *marks, FILE *stream)
{
    fputs("<thead><tr><th><button>Student</button>", stream);
    for (size_t k = 0; k < marks->entry_count; k++) {
        put_text("<th><button>", marks->entries[k]->name, "", stream);
        fprintf(stream, " <small>(%.10g)</small></button>", marks->entries[k]->points);
    }
    fprintf(stream, "<th><button>Total <small>(%.10g)</small></button>\n<tbody>\n",
            marks->possible);
    double sum = 0;
    for (const Student *student = marks->students; student < marks->students + marks->student_count;
         student++) {
        put_text("<tr><th>", student->name, "", stream);
        for (size_t k = 0; k < marks->entry_count; k++)
            put_cell(plan, student->rows[k], stream);
        put_total(student->total, stream);
        sum += student->total;
    }
    fputs("<tfoot><tr><th>Whole class", stream);
    for (size_t k = 0; k < marks->entry_count; k++) {
        size_t passed = 0;
        for (size_t i = 0; i < marks->student_count; i++)
            passed +=
                marks->students[i].rows[k] && outcome_passed(marks->students[i].rows[k]->outcome);
        fprintf(stream, "<td>%zu of %zu passed", passed, marks->student_count);
    }
    fprintf(stream, "<td>mean %.2f\n", sum / (double)marks->student_count);
}

/* With no students, each entry has a line. */
static void put_entries(const Plan *plan, const Marks *marks, FILE *stream)
{
    fputs("<thead><tr><th><button>Entry</button><th><button>Result</button>"
          "<th><button>Points</button>\n<tbody>\n",
          stream);
    for (const Row *row = plan->rows; row < plan->rows + plan->row_count; row++) {
        put_text("<tr><th>", row->name, "", stream);
        put_cell(plan, row, stream);
        put_total(row_points(row), stream);
    }
    fprintf(stream, "<tfoot><tr><th>Total<td><td>%.10g of %.10g\n",
            marks->student_count ? marks->students[0].total : 0, marks->possible);
}

static void put_table(const Plan *plan, FILE *stream)
{
    Marks marks = marks_gather(plan);
    fputs("<div id=\"sheet\"><table>\n", stream);
    (plan_has_submissions(plan) ? put_students : put_entries)(plan, &marks, stream);
    fputs("</table></div>\n", stream);
    marks_free(&marks);
}

static void put_summary(const Report *report, size_t failures, FILE *stream)
{
    const Plan *plan = report->plan;
    put_text("<h1>", report->title, "</h1>\n", stream);
    fprintf(stream, "<p><b>%zu passed, %zu failed</b> <small>in %.1f s, on %s</small></p>\n",
            plan->row_count - failures, failures, report->seconds,
            plan->options->system_gl ? "the system's GL" : "ChalkGL " PACKAGE_VERSION);
    if (!plan->options->sandbox && plan_has_submissions(plan))
        fputs(
            "<p class=\"warning\">The submissions were not confined: --no-sandbox was given.</p>\n",
            stream);
    for (size_t i = 0; i < report->warnings.count; i++)
        put_text("<p class=\"warning\">Warning: ", report->warnings.items[i], ".</p>\n", stream);
}

static void put_passed_over(const StringList *names, FILE *stream)
{
    if (!names->count)
        return;
    fprintf(stream, "<details><summary>Passed over (%zu)</summary><ul>\n", names->count);
    for (size_t i = 0; i < names->count; i++)
        put_text("<li>", names->items[i], "\n", stream);
    fputs("</ul></details>\n", stream);
}

static void put_rows(const Plan *plan, const size_t counts[STATUS_COUNT], FILE *stream)
{
    fputs(
        "<p><small>In a difference picture, red pixels differ and amber ones differ within the "
        "tolerance.</small></p>\n"
        "<input type=\"checkbox\" id=\"whole\"> <label for=\"whole\">Full-size pictures</label>\n",
        stream);
    bool *sources_shown = must_allocate(plan->build_count, sizeof(bool));
    for (int place = 0; place < STATUS_COUNT; place++) {
        Status status = status_in_place(place);
        const char *name = status_name(status);
        if (!counts[status])
            continue;
        fprintf(stream, "<section><h2 id=\"%s\">%s <small>(%zu)</small></h2>\n", name, name,
                counts[status]);
        for (size_t i = 0; i < plan->row_count; i++)
            if (plan->rows[i].outcome->status == status)
                put_row(plan, &plan->rows[i], sources_shown, stream);
        fputs("</section>\n", stream);
    }
    free(sources_shown);
}

void report_html(const Report *report, FILE *stream)
{
    const Plan *plan = report->plan;
    size_t counts[STATUS_COUNT] = {0}, failures = count_failures(plan);
    for (size_t i = 0; i < plan->row_count; i++)
        counts[plan->rows[i].outcome->status]++;
    /* The page is full of students' text, so only the script that has this number may run. */
    unsigned long long nonce;
    if (getentropy(&nonce, sizeof nonce) != 0)
        nonce = (unsigned long long)getpid();

    fprintf(stream,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
            "img-src data:; style-src 'unsafe-inline'; script-src 'nonce-%016llx'\">\n"
            "<style>\n%s</style>\n",
            nonce, report_style);
    put_text("<title>", report->title, ": chalkgl check</title>\n</head>\n<body>\n", stream);
    put_summary(report, failures, stream);
    put_controls(counts, failures, stream);
    put_table(plan, stream);
    put_passed_over(&report->passed_over, stream);
    put_rows(plan, counts, stream);
    fprintf(stream, "<script nonce=\"%016llx\">\n%s</script>\n</body>\n</html>\n", nonce,
            report_script);
}
