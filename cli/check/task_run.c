#include "build_files.h"
#include "common/files.h"
#include "common/locations.h"
#include "common/text_file.h"
#include "judge.h"
#include "run/channel.h"
#include "staging.h"
#include "supervise.h"
#include "system_gl.h"
#include "tasks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SAVING_SECONDS = 3, LONGEST_CAUSE = 4096 };
static const double SHORTEST_TIMEOUT = 1e-6; /* that "%f" does not print as 0 */

typedef struct {
    const Plan *plan;
    const Row *row;
    bool confined;
    char *scratch; /* all that a confined program may write in */
    char *start;   /* NULL for the manifest's folder */
    char *program, *picture, *stdin_file;
    StringList arguments, environment;
} Run;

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

static bool copy_data(const Run *run, const StringList *except, Problem *problem)
{
    const StringList *data = &run->row->setup->data;
    bool copied = true;
    for (size_t i = 0; copied && i < data->count; i++) {
        char *source = path_without_end_slashes(data->items[i]);
        const char *name = path_name(source);
        char *target = path_join(run->start, strcmp(name, "..") == 0 ? "." : name);
        copied = copy_contents(source, target, except, problem);
        free(target);
        free(source);
    }
    return copied;
}

/* A solution starts as the submissions do, or it could not vouch for the set-up. */
static bool fill_scratch(Run *run, Problem *problem)
{
    const Plan *plan = run->plan;
    const Row *row = run->row;
    char *root = row->build == NO_BUILD ? NULL : build_root(plan, row->build);
    char *copy = path_join(run->scratch, "files");
    if (root || entry_has_submissions(row->setup->entry) || row->setup->data.count) {
        char *below = root ? build_start_folder(plan, row->build) : string_copy("");
        run->start = path_join(copy, below);
        free(below);
    }
    StringList only_work = {0};
    list_add(&only_work, plan->work);
    bool filled = (make_folders(run->start ? run->start : run->scratch) ||
                   problem_set(problem, "cannot make a temporary folder")) &&
                  (!root || copy_contents(root, copy, &plan->secrets.of_others, problem)) &&
                  copy_data(run, run->confined ? &plan->secrets.all : &only_work, problem);
    list_free(&only_work);
    free(copy);
    free(root);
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

static bool open_sandbox(const Run *run, Sandbox *sandbox, Problem *problem)
{
    if (!sandbox_open(sandbox, &run->plan->secrets, run->scratch, problem))
        return false;
    sandbox_allow_own(sandbox, run->program);
    sandbox_allow_own(sandbox, run->stdin_file);
    StringList named = entry_words(run->row->setup->entry, KEY_FLAGS); /* for their libraries */
    list_extend(&named, &run->arguments);
    sandbox_allow_arguments(sandbox, &named);
    list_free(&named);
    if (run->plan->options->system_gl)
        system_gl_allow(sandbox);
    return true;
}

static int start_program(Run *run)
{
    const Row *row = run->row;
    const Entry *entry = row->setup->entry;
    bool system_gl = run->plan->options->system_gl;
    Problem problem;
    Sandbox sandbox;
    if (!write_stdin(row->setup, run->stdin_file, &problem) || !fill_scratch(run, &problem) ||
        (system_gl && !system_gl_prepare(entry, run->picture, &run->environment, &problem)) ||
        (run->confined && !open_sandbox(run, &sandbox, &problem))) {
        outcome_set(row->outcome, STATUS_ERROR, "%s", problem.text);
        return -1;
    }
    StringList argv = {0};
    if (!system_gl)
        add_run_command(row->setup, run->plan->options->strict, run->picture, &argv);
    list_add(&argv, run->program);
    list_extend(&argv, &run->arguments);
    Command command = {.argv = argv.items,
                       .environment = &run->environment,
                       .folder = run->start,
                       .stdin_file = run->stdin_file,
                       .sandbox = run->confined ? &sandbox : NULL,
                       .confines_its_child = !system_gl,
                       .seconds = entry->seconds + SAVING_SECONDS,
                       .memory_mb = entry->memory_mb,
                       .output_mb = entry->output_mb};
    int code = supervise(&command, row->outcome);
    list_free(&argv);
    return code;
}

/* What was noticed inside the program goes before the symptom. */
static void add_cause(Outcome *outcome, const char *cause)
{
    Problem reason;
    problem_set(&reason, "%.300s; %s", cause, outcome->reason);
    if (!outcome_passed(outcome))
        outcome_set(outcome, outcome->status, "%s", reason.text);
}

static void add_causes(Outcome *outcome, const char *input_mark, const char *shader_error)
{
    char *message = text_read_if_possible(shader_error, LONGEST_CAUSE);
    if (message)
        add_cause(outcome, message);
    if (is_file(input_mark))
        add_cause(outcome, "it kept reading past the end of its input");
    free(message);
}

void task_run(const Plan *plan, const Row *row)
{
    double started = seconds_now();
    Run run = {.plan = plan,
               .row = row,
               .confined = row->submission && plan->options->sandbox,
               .scratch = row_file(plan, row, "scratch"),
               .program = row->program ? string_copy(row->program)
                                       : build_file(plan, row->build, "out/program"),
               .stdin_file = row_file(plan, row, "stdin"),
               .arguments = entry_words(row->setup->entry, KEY_ARGS)};
    char *picture = row_file(plan, row, "actual.png");
    char *input_mark = path_join(run.scratch, "input-ended");
    char *shader_error = path_join(run.scratch, "shader-error");
    /* With --system-gl the program saves its own picture. */
    run.picture =
        plan->options->system_gl ? path_join(run.scratch, "picture.png") : string_copy(picture);
    list_take(&run.environment, string_format("TMPDIR=%s", run.scratch));
    list_take(&run.environment, string_format(INPUT_MARK_VARIABLE "=%s", input_mark));
    list_take(&run.environment, string_format("CHALKGL_SHADER_ERROR=%s", shader_error));

    int code = start_program(&run);
    rename(run.picture, picture);
    judge_row(plan, row, code);
    add_causes(row->outcome, input_mark, shader_error);
    hide_temporary_paths(plan, row->build, row->outcome);
    remove_tree(run.scratch);
    row->outcome->seconds = seconds_now() - started;

    char *owned[] = {run.scratch,    run.start, run.program, run.picture,
                     run.stdin_file, picture,   input_mark,  shader_error};
    for (size_t i = 0; i < COUNT_OF(owned); i++)
        free(owned[i]);
    list_free(&run.arguments);
    list_free(&run.environment);
}
