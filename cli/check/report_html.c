/* One page that needs no other file and runs no script. */
#include "common/files.h"
#include "escape.h"
#include "outcome.h"
#include "report.h"

#include <stdlib.h>

enum { LARGEST_PICTURE = 64 << 20 };

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
    "<style>\n"
    ":root { color-scheme: light dark; --line: #8885; --bad: #c62828; --good: #2e7d32 }\n"
    "body { font: 15px/1.45 system-ui, sans-serif; max-width: 1100px; margin: 0 auto;"
    " padding: 1rem 1.5rem; overflow-wrap: anywhere }\n"
    "h1 { margin-bottom: .2rem } h2 { margin: 2rem 0 .5rem } h3 { margin: 0; font-size: 1rem }\n"
    "p { margin: .3rem 0 } small, figcaption { opacity: .75 }\n"
    "table { border-collapse: collapse; margin: 1rem 0 }\n"
    "td { padding: .1rem 1rem .1rem 0 } td + td { text-align: right }\n"
    "section { border-top: 1px solid var(--line); padding: .8rem 0; break-inside: avoid }\n"
    ".status { color: #fff; background: var(--bad); border-radius: .3rem; padding: .1rem .45rem;"
    " font-size: .8rem; font-weight: 600; white-space: nowrap; text-decoration: none }\n"
    ".passed, .updated { background: var(--good) }\n"
    ".pictures { display: flex; gap: .8rem; overflow-x: auto }\n"
    "figure { margin: .4rem 0; flex: 0 1 auto; max-width: 32.4% }\n"
    "img { display: block; max-width: 100%; box-sizing: border-box; border: 1px solid var(--line) "
    "}\n"
    ".identical img { max-height: 120px }\n"
    "#whole:checked ~ section figure { max-width: none; flex: none }\n"
    "#whole:checked ~ section img { max-width: none; max-height: none }\n"
    "summary { cursor: pointer }\n"
    "pre { white-space: pre-wrap; background: #8882; padding: .6rem; max-height: 20rem;"
    " overflow: auto; font-size: .85rem }\n"
    "</style>\n";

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

static void put_row(const Plan *plan, const Row *row, FILE *stream)
{
    const Outcome *outcome = row->outcome;
    const char *status = status_name(outcome->status);
    bool identical = outcome->compared && outcome->comparison.largest == 0;
    fprintf(stream, "<section id=\"row-%td\"><h3><span class=\"status %s\">%s</span> ",
            row - plan->rows, status, status);
    put_escaped(row->name, AS_MARKUP, stream);
    fputs("</h3>\n<p>", stream);
    put_escaped(outcome->reason, AS_MARKUP, stream);
    fprintf(stream, "</p>\n<div class=\"pictures%s\">\n", identical ? " identical" : "");
    put_picture(plan, row, "expected.png", "Expected", stream);
    put_picture(plan, row, "actual.png", identical ? "Expected and actual" : "Actual", stream);
    put_picture(plan, row, "difference.png", "Difference", stream);
    fputs("</div>\n", stream);
    if (*outcome->output) {
        bool open = !outcome_passed(outcome) && outcome->status != STATUS_OUTPUT_LIMIT;
        fprintf(stream, "<details%s><summary>Output</summary><pre>", open ? " open" : "");
        put_escaped(outcome->output, AS_MARKUP, stream);
        fputs("</pre></details>\n", stream);
    }
    fputs("</section>\n", stream);
}

/* Failures first, with like beside like. */
static Status status_in_place(int place)
{
    return (Status)((place + STATUS_WRONG_PICTURE) % STATUS_COUNT);
}

static void put_totals(const size_t counts[STATUS_COUNT], FILE *stream)
{
    fputs("<table>\n", stream);
    for (int place = 0; place < STATUS_COUNT; place++) {
        Status status = status_in_place(place);
        const char *name = status_name(status);
        if (counts[status])
            fprintf(stream, "<tr><td><a class=\"status %s\" href=\"#%s\">%s</a><td>%zu\n", name,
                    name, name, counts[status]);
    }
    fputs("</table>\n", stream);
}

void report_html(const Report *report, FILE *stream)
{
    const Plan *plan = report->plan;
    size_t counts[STATUS_COUNT] = {0}, failures = count_failures(plan);
    for (size_t i = 0; i < plan->row_count; i++)
        counts[plan->rows[i].outcome->status]++;

    fprintf(stream, "%s<title>", head);
    put_escaped(report->title, AS_MARKUP, stream);
    fputs(": chalkgl check</title>\n</head>\n<body>\n<h1>", stream);
    put_escaped(report->title, AS_MARKUP, stream);
    fprintf(stream, "</h1>\n<p><b>%zu passed, %zu failed</b> <small>in %.1f s, on %s</small></p>\n",
            plan->row_count - failures, failures, report->seconds,
            plan->options->system_gl ? "the system's GL" : "ChalkGL " PACKAGE_VERSION);
    put_totals(counts, stream);
    fputs(
        "<p><small>In a difference picture, red pixels differ and amber ones differ within the "
        "tolerance.</small></p>\n"
        "<input type=\"checkbox\" id=\"whole\"> <label for=\"whole\">Full-size pictures</label>\n",
        stream);
    for (int place = 0; place < STATUS_COUNT; place++) {
        Status status = status_in_place(place);
        const char *name = status_name(status);
        if (counts[status])
            fprintf(stream, "<h2 id=\"%s\">%s <small>(%zu)</small></h2>\n", name, name,
                    counts[status]);
        for (size_t i = 0; i < plan->row_count; i++)
            if (plan->rows[i].outcome->status == status)
                put_row(plan, &plan->rows[i], stream);
    }
    fputs("</body>\n</html>\n", stream);
}
