#include "plan.h"

#include "common/files.h"
#include "run/script.h"
#include "submissions.h"

#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    const Manifest *manifest;
    Plan *plan;
    Setup *setup;
    Problem *problem;
} Planner;

static bool blame(const Planner *planner, Key key)
{
    return manifest_blame(planner->manifest, planner->setup->entry, key, planner->problem);
}

static bool missing(const Planner *planner, Key key, const char *kind, const char *name)
{
    problem_set(planner->problem, "there is no %s '%s'", kind, name);
    return blame(planner, key);
}

/* Leaves `path` NULL when the key is not set. */
static bool find_path(const Planner *planner, Key key, char **path)
{
    if (!entry_has(planner->setup->entry, key))
        return true;
    char *name = entry_text(planner->setup->entry, key);
    *path = path_find_loosely(".", name);
    bool folder = key == KEY_SUBMISSIONS;
    bool found = (*path && (folder ? is_folder(*path) : is_file(*path))) ||
                 missing(planner, key, folder ? "folder" : "file", name);
    free(name);
    return found;
}

static bool add_matches(const char *word, StringList *paths)
{
    char *path = path_find_loosely(".", word);
    if (path) {
        list_take(paths, path);
        return true;
    }
    glob_t matches;
    bool found = glob(word, 0, NULL, &matches) == 0;
    for (size_t i = 0; found && i < matches.gl_pathc; i++)
        list_add(paths, matches.gl_pathv[i]);
    globfree(&matches);
    return found;
}

/* A value that names one file is taken whole, so a name with spaces needs no quotes. */
static bool find_paths(const Planner *planner, Key key, StringList *paths)
{
    const Entry *entry = planner->setup->entry;
    if (!entry_has(entry, key))
        return true;
    char *whole = entry_text(entry, key);
    StringList words = add_matches(whole, paths) ? (StringList){0} : entry_words(entry, key);
    free(whole);
    bool found = true;
    for (size_t i = 0; found && i < words.count; i++) {
        char *word = words.items[i];
        if (*word && word[strlen(word) - 1] == ',')
            word[strlen(word) - 1] = '\0';
        found = !*word || add_matches(word, paths) || missing(planner, key, "file", word);
    }
    list_free(&words);
    return found;
}

static bool lists_equal(const StringList *first, const StringList *second)
{
    for (size_t i = 0; first->count == second->count && i < first->count; i++)
        if (strcmp(first->items[i], second->items[i]) != 0)
            return false;
    return first->count == second->count;
}

/* Rows with the same sources and flags share one build. */
static long add_build(const Planner *planner, const SubmissionFiles *files)
{
    const Entry *entry = planner->setup->entry;
    Plan *plan = planner->plan;
    StringList arguments = {0}, flags = entry_words(entry, KEY_FLAGS);
    for (size_t i = 0; i < files->sources.count; i++) {
        const char *source = files->sources.items[i];
        list_take(&arguments, string_format("%s%s", *source == '-' ? "./" : "", source));
    }
    list_extend(&arguments, &flags);
    list_free(&flags);
    for (size_t i = 0; i < files->header_folders.count; i++)
        list_take(&arguments, string_format("-iquote%s", files->header_folders.items[i]));

    for (size_t i = 0; i < plan->build_count; i++) {
        if (lists_equal(&plan->builds[i].arguments, &arguments)) {
            list_free(&arguments);
            return (long)i;
        }
    }
    plan->builds = array_grow(plan->builds, plan->build_count, sizeof(Build));
    plan->builds[plan->build_count] = (Build){arguments, entry->build_seconds, NULL};
    return (long)plan->build_count++;
}

static bool is_chosen(const PlanOptions *options, const char *name, const char *entry)
{
    for (size_t i = 0; i < options->only.count; i++) {
        const char *pattern = options->only.items[i];
        if (strcmp(pattern, name) == 0 || fnmatch(pattern, name, 0) == 0 ||
            fnmatch(pattern, entry, 0) == 0)
            return true;
    }
    return options->only.count == 0;
}

/* NULL when --only leaves the row out. */
static Row *add_row(const Planner *planner, const char *submission)
{
    Plan *plan = planner->plan;
    const char *entry = planner->setup->entry->name;
    char *name = submission ? string_format("%s/%s", entry, submission) : string_copy(entry);
    if (!is_chosen(plan->options, name, entry)) {
        free(name);
        return NULL;
    }
    plan->rows = array_grow(plan->rows, plan->row_count, sizeof(Row));
    Row *row = &plan->rows[plan->row_count++];
    *row = (Row){.name = name, .setup = planner->setup, .build = NO_BUILD};
    row->submission = submission ? string_copy(submission) : NULL;
    return row;
}

static bool has_reference(const Planner *planner)
{
    Image image;
    if (!is_file(planner->setup->reference))
        return problem_set(planner->problem, "there is no picture %s; --update makes it",
                           planner->setup->reference);
    bool readable = image_read(planner->setup->reference, &image, planner->problem);
    image_free(&image);
    return readable;
}

static bool is_executable(const char *path)
{
    return is_file(path) && access(path, X_OK) == 0;
}

/* `key` is the source, the solution or the program. */
static bool plan_single(const Planner *planner, Key key)
{
    SubmissionFiles files = {0};
    char *program = NULL;
    bool found = key == KEY_PROGRAM ? find_path(planner, key, &program)
                                    : find_paths(planner, key, &files.sources);
    if (found && program && !is_executable(program))
        found = missing(planner, key, "executable", program);
    Row *row = found ? add_row(planner, NULL) : NULL;
    if (row && !planner->plan->options->update && !has_reference(planner)) {
        row->refusal = STATUS_NO_REFERENCE;
        row->refusal_reason = string_copy(planner->problem->text);
    } else if (row && program) {
        row->program = path_absolute(program);
    } else if (row) {
        row->build = add_build(planner, &files);
    }
    free(program);
    list_free(&files.sources);
    return found;
}

static bool is_compiled_program(const char *path)
{
    char magic[5] = "";
    FILE *file = is_executable(path) ? fopen(path, "rbe") : NULL;
    if (!file)
        return false;
    bool compiled = fgets(magic, sizeof magic, file) && strcmp(magic, "\177ELF") == 0;
    fclose(file);
    return compiled;
}

static void plan_submission(const Planner *planner, Row *row, const char *path)
{
    StringList patterns = entry_words(planner->setup->entry, KEY_FILES);
    SubmissionFiles files = submission_files(path, &patterns);
    if (files.sources.count) {
        row->build = add_build(planner, &files);
        row->home = is_folder(path) ? path_folder(files.sources.items[0]) : NULL;
    } else if (is_compiled_program(path)) {
        row->program = path_absolute(path);
    } else {
        bool archive = has_extension(path, ".zip .rar .7z .tar .gz .tgz");
        row->refusal = STATUS_NO_SOURCE;
        row->refusal_reason = string_copy(archive          ? "it is an archive; unpack it first"
                                          : patterns.count ? "no source file matches `files`"
                                                           : "it has no C or C++ source");
    }
    list_free(&patterns);
    list_free(&files.sources);
    list_free(&files.header_folders);
}

static bool plan_submissions(const Planner *planner)
{
    char *folder = NULL;
    bool found = find_path(planner, KEY_SUBMISSIONS, &folder);
    StringList names = found ? submission_names(folder) : (StringList){0};
    if (found && names.count == 0)
        found = missing(planner, KEY_SUBMISSIONS, "submission in", folder);
    size_t earlier_rows = planner->plan->row_count;
    for (size_t i = 0; i < names.count; i++) {
        char *path = path_join(folder, names.items[i]);
        bool ours = same_file(path, planner->setup->reference) ||
                    same_file(path, path_name(planner->manifest->path));
        Row *row = ours && is_file(path) ? NULL : add_row(planner, names.items[i]);
        if (row)
            plan_submission(planner, row, path);
        free(path);
    }
    list_free(&names);
    free(folder);
    return found && (planner->plan->row_count == earlier_rows || has_reference(planner) ||
                     blame(planner, KEY_REFERENCE));
}

static char *find_reference(const Entry *entry)
{
    char *name = entry_text(entry, KEY_REFERENCE);
    for (char *slash; !is_file(name) && (slash = strchr(name, '\\'));)
        *slash = '/';
    return name;
}

static bool check_script(const Planner *planner)
{
    if (!planner->setup->input)
        return true;
    if (planner->plan->options->system_gl) {
        problem_set(planner->problem, "a script cannot be played with --system-gl");
        return blame(planner, KEY_INPUT);
    }
    Script script = {0};
    bool valid = script_read(planner->setup->input, &script, planner->problem);
    script_free(&script);
    return valid || blame(planner, KEY_INPUT);
}

/* When entries share a reference, the first of them makes it. */
static bool is_first_with_reference(const Planner *planner)
{
    for (size_t i = 0; i < planner->plan->row_count; i++)
        if (strcmp(planner->plan->rows[i].setup->reference, planner->setup->reference) == 0)
            return false;
    return true;
}

static bool plan_entry(const Planner *planner)
{
    Setup *setup = planner->setup;
    const Entry *entry = setup->entry;
    bool update = planner->plan->options->update;
    setup->reference = find_reference(entry);
    if (!find_path(planner, KEY_INPUT, &setup->input) || !check_script(planner) ||
        !find_path(planner, KEY_STDIN, &setup->stdin_file) ||
        !find_paths(planner, KEY_DATA, &setup->data))
        return false;

    if (update && !is_first_with_reference(planner))
        return true;
    if (update && entry_has(entry, KEY_SOLUTION))
        return plan_single(planner, KEY_SOLUTION);
    if (!entry_has(entry, KEY_SUBMISSIONS))
        return plan_single(planner, entry_has(entry, KEY_SOURCE) ? KEY_SOURCE : KEY_PROGRAM);
    if (!update)
        return plan_submissions(planner);
    problem_set(planner->problem, "--update takes no picture from a submission; "
                                  "name a correct program with solution = FILE");
    return !is_chosen(planner->plan->options, entry->name, entry->name) ||
           blame(planner, KEY_SUBMISSIONS);
}

static void free_row(Row *row)
{
    free(row->name);
    free(row->submission);
    free(row->program);
    free(row->home);
    free(row->refusal_reason);
}

/* Shards are equal runs of the rows ordered by build, so that few programs are built twice. */
static void keep_shard(Plan *plan)
{
    size_t *next_place = must_allocate(plan->build_count + 2, sizeof(size_t));
    for (size_t i = 0; i < plan->row_count; i++)
        next_place[plan->rows[i].build - NO_BUILD + 1]++;
    for (size_t i = 0; i < plan->build_count; i++)
        next_place[i + 1] += next_place[i];
    size_t kept = 0;
    for (size_t i = 0; i < plan->row_count; i++) {
        size_t place = next_place[plan->rows[i].build - NO_BUILD]++;
        if ((long)(place * plan->options->shards / plan->row_count) + 1 == plan->options->shard)
            plan->rows[kept++] = plan->rows[i];
        else
            free_row(&plan->rows[i]);
    }
    plan->row_count = kept;
    free(next_place);
}

static size_t outcomes_size(const Plan *plan)
{
    return (plan->row_count + plan->build_count + 1) * sizeof(Outcome);
}

static void share_outcomes(Plan *plan)
{
    void *shared =
        mmap(NULL, outcomes_size(plan), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    Outcome *next = plan->outcomes = must_have(shared == MAP_FAILED ? NULL : shared);
    for (size_t i = 0; i < plan->row_count; i++)
        plan->rows[i].outcome = next++;
    for (size_t i = 0; i < plan->build_count; i++)
        plan->builds[i].outcome = next++;
}

bool plan_make(const Manifest *manifest, const PlanOptions *options, Plan *plan, Problem *problem)
{
    *plan = (Plan){.options = options, .setup_count = manifest->count};
    plan->setups = must_allocate(manifest->count, sizeof(Setup));
    for (size_t i = 0; i < manifest->count; i++) {
        plan->setups[i].entry = &manifest->entries[i];
        if (!plan_entry(&(Planner){manifest, plan, &plan->setups[i], problem}))
            return false;
    }
    plan->unsharded_count = plan->row_count;
    keep_shard(plan);
    share_outcomes(plan);
    return true;
}

void plan_free(Plan *plan)
{
    for (size_t i = 0; i < plan->setup_count; i++) {
        free(plan->setups[i].reference);
        free(plan->setups[i].input);
        free(plan->setups[i].stdin_file);
        list_free(&plan->setups[i].data);
    }
    for (size_t i = 0; i < plan->build_count; i++)
        list_free(&plan->builds[i].arguments);
    for (size_t i = 0; i < plan->row_count; i++)
        free_row(&plan->rows[i]);
    if (plan->outcomes)
        munmap(plan->outcomes, outcomes_size(plan));
    free(plan->setups);
    free(plan->builds);
    free(plan->rows);
}

size_t count_failures(const Plan *plan)
{
    size_t failures = 0;
    for (size_t i = 0; i < plan->row_count; i++)
        failures += !outcome_passed(plan->rows[i].outcome);
    return failures;
}

char *row_file(const Plan *plan, const Row *row, const char *name)
{
    return string_format("%s/row-%td-%s", plan->work, row - plan->rows, name);
}
