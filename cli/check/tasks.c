#include "tasks.h"

#include "common/commands.h"
#include "common/files.h"
#include "common/locations.h"
#include "common/text_file.h"
#include "outcome.h"
#include "submissions.h"
#include "supervise.h"
#include "system_gl.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { COMPILER_MB = 4096, COMPILER_OUTPUT_MB = 64, SAVING_SECONDS = 3 };
static const double SHORTEST_TIMEOUT = 1e-6; /* that "%f" does not print as 0 */

static char *built_program(const Plan *plan, long index)
{
    return string_format("%s/program-%ld", plan->work, index);
}

static void blame_first_error(Outcome *outcome)
{
    static const char *const signs[] = {"undefined reference", "multiple definition",
                                        "error: ", "chalkgl"};
    outcome_set(outcome, STATUS_BUILD_FAILED, "it does not compile");
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const char *line = strstr(outcome->output, signs[i]);
        if (!line)
            continue;
        bool from_linker = i < 2; /* its lines begin with temporary names */
        while (!from_linker && line > outcome->output && line[-1] != '\n')
            line--;
        outcome_set(outcome, STATUS_BUILD_FAILED, "it does not %s: %.*s",
                    from_linker ? "link" : "compile",
                    (int)strcspn(line, from_linker ? "\n;" : "\n"), line);
        return;
    }
}

void task_build(const Plan *plan, long index)
{
    const Build *build = &plan->builds[index];
    Outcome *outcome = build->outcome;
    StringList argv = {0}, environment = {0};
    list_add(&argv, location_of_command());
    list_add(&argv, "cc");
    if (plan->options->system_gl)
        list_add(&argv, "--system-gl");
    list_add(&argv, "-o");
    list_take(&argv, built_program(plan, index));
    list_extend(&argv, &build->arguments);
    /* A compiler that is killed leaves its files where they are cleaned up. */
    list_take(&environment, string_format("TMPDIR=%s", plan->work));

    Command command = {.argv = argv.items,
                       .environment = &environment,
                       .seconds = build->seconds,
                       .memory_mb = COMPILER_MB,
                       .output_mb = COMPILER_OUTPUT_MB};
    int code = supervise(&command, outcome);
    if (code == 0) {
        outcome->status = STATUS_PASSED;
    } else if (code == EXIT_SYSTEM || code == EXIT_BAD_OUTPUT) { /* no fault of the student's */
        const char *cause = strstr(outcome->output, "chalkgl: ");
        cause = cause ? cause + strlen("chalkgl: ") : "the compiler could not be run";
        outcome_set(outcome, STATUS_ERROR, "%.*s", (int)strcspn(cause, "\n"), cause);
    } else if (code > 0) {
        blame_first_error(outcome);
    } else if (outcome->status != STATUS_ERROR) {
        Problem problem;
        problem_set(&problem, "the compiler was stopped: %s", outcome->reason);
        outcome_set(outcome, STATUS_BUILD_FAILED, "%s", problem.text);
    }
    list_free(&argv);
    list_free(&environment);
}

/* Text is given as UTF-8 with plain line ends, which is what scanf expects. */
static bool write_stdin(const Setup *setup, const char *path, Problem *problem)
{
    size_t size;
    char *bytes = setup->stdin_file ? file_read(setup->stdin_file, TEXT_FILE_LIMIT, &size, problem)
                                    : entry_text(setup->entry, KEY_STDIN_TEXT);
    if (!bytes)
        return false;
    if (!setup->stdin_file)
        size = strlen(bytes);
    char *text = text_normalise(bytes, size);
    bool written = file_write(path, text ? text : bytes, text ? strlen(text) : size, problem);
    free(text);
    free(bytes);
    return written;
}

static bool fill_folder(const Plan *plan, const Row *row, const char *folder, Problem *problem)
{
    bool filled = make_folders(folder) || problem_set(problem, "cannot make %s", folder);
    if (filled && row->home)
        filled = copy_contents(row->home, folder, plan->work, problem);
    for (size_t i = 0; filled && i < row->setup->data.count; i++) {
        char *source = string_copy(row->setup->data.items[i]);
        for (size_t end = strlen(source); end > 1 && source[end - 1] == '/';)
            source[--end] = '\0';
        const char *name = path_name(source);
        char *target = path_join(folder, strcmp(name, "..") == 0 ? "." : name);
        filled = copy_contents(source, target, plan->work, problem);
        free(target);
        free(source);
    }
    return filled;
}

static void add_run_command(const Setup *setup, bool strict, const char *picture, StringList *argv)
{
    const Entry *entry = setup->entry;
    list_add(argv, location_of_command());
    list_add(argv, "run");
    list_add(argv, "--headless");
    if (strict)
        list_add(argv, "--strict");
    list_take(argv, string_format("--screenshot=%s", picture));
    list_take(argv, string_format("--timeout=%f", fmax(entry->seconds, SHORTEST_TIMEOUT)));
    if (entry->frames || !setup->input)
        list_take(argv, string_format("--frames=%ld", entry->frames ? entry->frames : 1));
    if (entry->width)
        list_take(argv, string_format("--size=%dx%d", entry->width, entry->height));
    if (setup->input) {
        list_add(argv, "--input");
        list_take(argv, path_absolute(setup->input));
    }
    list_add(argv, "--");
}

static int run_program(const Plan *plan, const Row *row, const char *picture)
{
    const Entry *entry = row->setup->entry;
    char *folder = row_file(plan, row, "folder"), *stdin_file = row_file(plan, row, "stdin");
    /* A solution starts as the submissions do, or it could not vouch for the set-up. */
    bool in_copy = entry_has(entry, KEY_SUBMISSIONS) || row->setup->data.count;
    StringList argv = {0}, environment = {0}, arguments = entry_words(entry, KEY_ARGS);
    if (!plan->options->system_gl)
        add_run_command(row->setup, plan->options->strict, picture, &argv);
    list_take(&argv, row->program ? string_copy(row->program) : built_program(plan, row->build));
    list_extend(&argv, &arguments);
    list_take(&environment, string_format("TMPDIR=%s", plan->work));

    Problem problem;
    int code = -1;
    if (write_stdin(row->setup, stdin_file, &problem) &&
        (!in_copy || fill_folder(plan, row, folder, &problem)) &&
        (!plan->options->system_gl || system_gl_prepare(entry, picture, &environment, &problem))) {
        Command command = {.argv = argv.items,
                           .environment = &environment,
                           .folder = in_copy ? folder : NULL,
                           .stdin_file = stdin_file,
                           .seconds = entry->seconds + SAVING_SECONDS,
                           .memory_mb = entry->memory_mb,
                           .output_mb = entry->output_mb};
        code = supervise(&command, row->outcome);
    } else {
        outcome_set(row->outcome, STATUS_ERROR, "%s", problem.text);
    }
    remove_tree(folder);
    free(folder);
    free(stdin_file);
    list_free(&argv);
    list_free(&arguments);
    list_free(&environment);
    return code;
}

/* `run` has printed "chalkgl: crash: FILE:LINE: what happened" if it could find the line. */
static void blame_crash(Outcome *outcome, int signal_number)
{
    static const char sign[] = "chalkgl: crash: ";
    const char *found = strstr(outcome->output, sign);
    char *place = string_copy(found ? found + strlen(sign) : "");
    place[strcspn(place, "\n")] = '\0';
    char *end = strstr(place, ": ");
    if (end)
        *end = '\0';
    outcome_set(outcome, STATUS_CRASHED, "it crashed with signal %d (%s)%s%s", signal_number,
                strsignal(signal_number), end ? " at " : "", end ? path_name(place) : "");
    free(place);
}

/* True when the program ended well and left a picture. */
static bool judge_ending(const Row *row, int code, bool has_picture)
{
    Outcome *outcome = row->outcome;
    int signal_number = code - EXIT_SIGNAL_BASE;
    if (code == EXIT_TIMED_OUT || outcome->status == STATUS_TIMED_OUT)
        outcome_set(outcome, STATUS_TIMED_OUT, "it timed out after %g s",
                    row->setup->entry->seconds);
    else if (signal_number > 0 && signal_number <= SIGSYS)
        blame_crash(outcome, signal_number);
    else if (!has_picture && (code == EXIT_OK || code == EXIT_NO_PICTURE))
        outcome_set(outcome, STATUS_NO_PICTURE, "it ended without showing a picture");
    else if (code > 0)
        outcome_set(outcome, STATUS_EXITED, "it exited with code %d", code);
    return code == EXIT_OK && has_picture;
}

static void judge_picture(const Row *row, const Image *expected, const Image *actual)
{
    Outcome *outcome = row->outcome;
    if (expected->width != actual->width || expected->height != actual->height) {
        outcome_set(outcome, STATUS_WRONG_SIZE, "the picture's size is %dx%d, not %dx%d",
                    actual->width, actual->height, expected->width, expected->height);
        return;
    }
    outcome->comparison = compare_images(expected, actual, &row->setup->entry->tolerance);
    outcome->compared = true;
    char *words = describe_comparison(&outcome->comparison);
    outcome_set(outcome, outcome->comparison.passed ? STATUS_PASSED : STATUS_WRONG_PICTURE, "%s",
                words);
    free(words);
}

/* The reference is saved again so that a browser shows the colours that were compared. */
static bool save_evidence(const Plan *plan, const Row *row, const Image *expected,
                          const Image *actual, Problem *problem)
{
    char *copy = row_file(plan, row, "expected.png");
    char *difference = row_file(plan, row, "difference.png");
    bool saved =
        image_write(copy, expected, problem) &&
        write_difference(difference, expected, actual, &row->setup->entry->tolerance, problem);
    free(copy);
    free(difference);
    return saved;
}

static bool update_reference(const Row *row, const Image *actual, Problem *problem)
{
    const char *reference = row->setup->reference;
    char *folder = path_folder(reference);
    make_folders(folder);
    free(folder);
    outcome_set(row->outcome, STATUS_UPDATED, "wrote %s", reference);
    return image_write(reference, actual, problem);
}

void task_run(const Plan *plan, const Row *row)
{
    Outcome *outcome = row->outcome;
    double started = seconds_now();
    char *picture = row_file(plan, row, "actual.png");
    int code = run_program(plan, row, picture);

    Image expected = {0}, actual = {0};
    Problem problem;
    bool has_picture = is_file(picture) && image_read(picture, &actual, &problem);
    bool ended_well = judge_ending(row, code, has_picture);
    bool has_reference = has_picture && image_read(row->setup->reference, &expected, &problem);
    if (ended_well && has_reference)
        judge_picture(row, &expected, &actual);
    else if (ended_well)
        outcome_set(outcome, STATUS_NO_REFERENCE, "%s", problem.text);

    bool identical = outcome->compared && outcome->comparison.largest == 0;
    bool updating = ended_well && plan->options->update && !identical;
    if ((has_reference && !identical && !save_evidence(plan, row, &expected, &actual, &problem)) ||
        (updating && !update_reference(row, &actual, &problem)))
        outcome_set(outcome, STATUS_ERROR, "%s", problem.text);
    outcome->seconds = seconds_now() - started;
    image_free(&expected);
    image_free(&actual);
    free(picture);
}
