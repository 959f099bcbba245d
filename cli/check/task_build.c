#include "build_files.h"
#include "cc/selection.h"
#include "common/commands.h"
#include "common/files.h"
#include "common/locations.h"
#include "staging.h"
#include "supervise.h"
#include "tasks.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { COMPILER_MB = 4096, COMPILER_OUTPUT_MB = 64 };

typedef struct {
    const Submission *submission;
    const char *folder;
} Staging;

/* The line of `output` in which `sign` first stands, or NULL. Notes do not count. */
static const char *line_with(const char *output, const char *sign)
{
    for (const char *found = output; (found = strstr(found, sign)); found++) {
        const char *line = found;
        while (line > output && line[-1] != '\n')
            line--;
        if (!starts_with(line, "chalkgl: note: "))
            return line;
    }
    return NULL;
}

static void blame_first_error(Outcome *outcome)
{
    static const struct {
        const char *sign, *verb;
    } signs[] = {{"the Debian package is", "build"},
                 {"undefined reference", "link"},
                 {"multiple definition", "link"},
                 {"error: ", "compile"},
                 {"chalkgl: ", "build"}};
    outcome_set(outcome, STATUS_BUILD_FAILED, "it does not compile");
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const char *line = line_with(outcome->output, signs[i].sign);
        if (!line)
            continue;
        bool from_linker = strcmp(signs[i].verb, "link") == 0; /* its lines begin with addresses */
        line = from_linker ? strstr(line, signs[i].sign) : line;
        line += starts_with(line, "chalkgl: ") ? strlen("chalkgl: ") : 0;
        outcome_set(outcome, STATUS_BUILD_FAILED, "it does not %s: %.*s", signs[i].verb,
                    (int)strcspn(line, from_linker ? "\n;" : "\n"), line);
        return;
    }
}

static void allow_submission(const Sandbox *sandbox, const Submission *submission)
{
    for (size_t i = 0; i < submission->parts.count; i++)
        sandbox_allow_own(sandbox, submission->parts.items[i]);
    for (size_t i = 0; i < submission->shared_headers.count; i++) {
        char *folder = path_folder(submission->shared_headers.items[i]);
        sandbox_allow_own(sandbox, submission->shared_headers.items[i]);
        sandbox_allow_listing(sandbox, folder);
        free(folder);
    }
}

/* Gives the command's exit code, or -1 as supervise does. */
static int run_step(const Plan *plan, long index, const char *scratch, Command command)
{
    const Build *build = &plan->builds[index];
    bool confined = build->submission && plan->options->sandbox;
    Sandbox sandbox;
    Problem problem;
    if (!(make_folders(scratch) || problem_set(&problem, "cannot make a temporary folder")) ||
        (confined && !sandbox_open(&sandbox, &plan->secrets, scratch, &problem))) {
        outcome_set(build->outcome, STATUS_ERROR, "%s", problem.text);
        return -1;
    }
    if (confined) {
        char *staged = build_file(plan, index, "files");
        allow_submission(&sandbox, build->submission);
        sandbox_allow_own(&sandbox, staged);
        sandbox_allow_arguments(&sandbox, &build->arguments);
        command.sandbox = &sandbox;
        free(staged);
    }
    command.seconds = build->seconds;
    command.memory_mb = COMPILER_MB;
    command.output_mb = COMPILER_OUTPUT_MB;
    int code = supervise(&command, build->outcome);
    hide_temporary_paths(plan, index, build->outcome);
    return code;
}

static int fill_stage(const void *data)
{
    const Staging *staging = data;
    Problem problem;
    Unpacking result = staging_fill(staging->submission, staging->folder, &problem);
    if (result)
        fputs(problem.text, stderr);
    return result;
}

/* Archives are read under the build's limits, and in its sandbox. */
static bool stage(const Plan *plan, long index)
{
    Outcome *outcome = plan->builds[index].outcome;
    char *folder = build_file(plan, index, "files");
    Staging staging = {plan->builds[index].submission, folder};
    int code = run_step(plan, index, folder, (Command){.function = fill_stage, .data = &staging});
    free(folder);
    if (code == UNPACKED)
        return true;
    Problem cause;
    problem_set(&cause, "%s", code < 0 ? outcome->reason : outcome->output);
    if (code < 0 && outcome->status != STATUS_ERROR)
        outcome_set(outcome, STATUS_ARCHIVE_LIMIT, "unpacking was stopped: %s", cause.text);
    else if (code > EXIT_SIGNAL_BASE)
        outcome_set(outcome, STATUS_NO_SOURCE, "its archive is damaged");
    else
        outcome_set(outcome,
                    code == UNPACK_OVER_LIMIT   ? STATUS_ARCHIVE_LIMIT
                    : code == UNPACK_UNREADABLE ? STATUS_NO_SOURCE
                                                : STATUS_ERROR,
                    "%s", cause.text);
    *outcome->output = '\0';
    return false;
}

static bool has_source(const char *path, const StringList *patterns)
{
    if (!is_folder(path))
        return looks_like_source(path);
    StringList files = folder_files(path);
    bool found = false;
    for (size_t i = 0; !found && i < files.count; i++)
        found = selection_considers(files.items[i], patterns);
    list_free(&files);
    return found;
}

static void judge_build(int code, Outcome *outcome)
{
    if (code == 0) {
        outcome->status = STATUS_PASSED;
    } else if (code == EXIT_SYSTEM || code == EXIT_BAD_OUTPUT) { /* no fault of the student's */
        const char *cause = line_with(outcome->output, "chalkgl: ");
        cause = cause ? strstr(cause, "chalkgl: ") + strlen("chalkgl: ")
                      : "the compiler could not be run";
        outcome_set(outcome, STATUS_ERROR, "%.*s", (int)strcspn(cause, "\n"), cause);
    } else if (code > 0) {
        blame_first_error(outcome);
    } else if (outcome->status != STATUS_ERROR) {
        Problem problem;
        problem_set(&problem, "the compiler was stopped: %s", outcome->reason);
        outcome_set(outcome, STATUS_BUILD_FAILED, "%s", problem.text);
    }
}

/* `work` is a submission's file or folder, or NULL. */
static void compile(const Plan *plan, long index, const char *work)
{
    const Build *build = &plan->builds[index];
    char *scratch = build_file(plan, index, "out"), *program = path_join(scratch, "program");
    StringList argv = {0}, environment = {0};
    list_add(&argv, location_of_command());
    list_add_words(&argv, plan->options->system_gl ? "cc --system-gl -o" : "cc -o");
    list_add(&argv, program);
    list_add(&argv, "-g1"); /* messages need only line numbers, and the rest takes time */
    list_add(&argv, "--inventory");
    list_take(&argv, path_join(scratch, "inventory"));
    for (size_t i = 0; i < build->patterns.count; i++) {
        list_add(&argv, "--files");
        list_add(&argv, build->patterns.items[i]);
    }
    if (work)
        list_take(&argv, string_format("%s%s", *work == '-' ? "./" : "", work));
    list_extend(&argv, &build->arguments);
    /* A compiler that is killed leaves its files where they are cleaned up. */
    list_take(&environment, string_format("TMPDIR=%s", scratch));
    if (work && plan->options->sandbox)
        list_add(&environment, "CCACHE_DISABLE=1"); /* its cache holds others' work */

    Command command = {.argv = argv.items, .environment = &environment};
    judge_build(run_step(plan, index, scratch, command), build->outcome);
    chmod(program, S_IRWXU); /* which a confined linker may not do */
    build_keep_sources(plan, index);
    list_free(&argv);
    list_free(&environment);
    free(program);
    free(scratch);
}

void task_build(const Plan *plan, long index)
{
    const Build *build = &plan->builds[index];
    const Submission *submission = build->submission;
    if (submission && staging_is_needed(submission) && !stage(plan, index))
        return;
    char *root = build_root(plan, index);
    const char *work = !submission ? NULL : root ? root : submission->parts.items[0];
    if (!work || has_source(work, &build->patterns))
        compile(plan, index, work);
    else
        outcome_set(build->outcome, STATUS_NO_SOURCE, "%s",
                    build->patterns.count && root ? "no source file matches `files`"
                                                  : "it has no C or C++ source");
    free(root);
}
