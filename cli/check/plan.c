#include "plan.h"

#include "archives.h"
#include "cc/languages.h"
#include "common/files.h"
#include "judge.h"
#include "run/script.h"

#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGEST_REFERENCE = 1 << 30 };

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
    bool is_class = key == KEY_SUBMISSIONS, may_be_folder = is_class || key == KEY_SUBMISSION;
    bool found = (*path && ((may_be_folder && is_folder(*path)) ||
                            (is_class ? is_archive(*path) : is_file(*path)))) ||
                 missing(planner, key,
                         is_class        ? "folder or archive"
                         : may_be_folder ? "file or folder"
                                         : "file",
                         name);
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

static void free_build(Build *build)
{
    list_free(&build->arguments);
    list_free(&build->patterns);
    free(build->root);
}

static char *root_of(const StringList *paths)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (is_folder(paths->items[i]))
            return string_copy(paths->items[i]);
        if (has_extension(paths->items[i], PROJECT_EXTENSIONS))
            return path_folder(paths->items[i]);
    }
    return NULL;
}

/* Of a submission, or else of `sources`. Rows with the same ones and the same flags share a build.
 */
static long add_build(const Planner *planner, const Submission *submission,
                      const StringList *sources)
{
    const Entry *entry = planner->setup->entry;
    Plan *plan = planner->plan;
    Build build = {.submission = submission, .seconds = entry->build_seconds};
    if (submission) {
        const char *first = submission->parts.items[0];
        build.root = is_folder(first) ? string_copy(first) : NULL;
        build.patterns = entry_words(entry, KEY_FILES);
    } else {
        build.root = root_of(sources);
    }
    for (size_t i = 0; !submission && i < sources->count; i++)
        list_take(&build.arguments,
                  string_format("%s%s", *sources->items[i] == '-' ? "./" : "", sources->items[i]));
    StringList flags = entry_words(entry, KEY_FLAGS);
    list_extend(&build.arguments, &flags);
    list_free(&flags);

    for (size_t i = 0; i < plan->build_count; i++) {
        const Build *other = &plan->builds[i];
        if (other->submission == submission && lists_equal(&other->arguments, &build.arguments) &&
            lists_equal(&other->patterns, &build.patterns)) {
            free_build(&build);
            return (long)i;
        }
    }
    plan->builds = array_grow(plan->builds, plan->build_count, sizeof(Build));
    plan->builds[plan->build_count] = build;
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
static Row *add_row(const Planner *planner, const Submission *submission)
{
    Plan *plan = planner->plan;
    const char *entry = planner->setup->entry->name;
    char *name = submission ? string_format("%s/%s", entry, submission->name) : string_copy(entry);
    if (!is_chosen(plan->options, name, entry)) {
        free(name);
        return NULL;
    }
    plan->rows = array_grow(plan->rows, plan->row_count, sizeof(Row));
    Row *row = &plan->rows[plan->row_count++];
    *row =
        (Row){.name = name, .setup = planner->setup, .build = NO_BUILD, .submission = submission};
    return row;
}

static bool read_reference(const Planner *planner)
{
    Setup *setup = planner->setup;
    Problem *problem = planner->problem;
    if (!is_file(setup->reference))
        return problem_set(problem, "there is no picture %s; --update makes it", setup->reference);
    size_t size;
    char *bytes = file_read(setup->reference, LARGEST_REFERENCE, &size, problem);
    if (!bytes)
        return false;
    setup->reference_bytes = must_have(realloc(bytes, size + 1));
    setup->reference_size = size;
    Image image;
    if (!image_decode(setup->reference_bytes, size, &image, problem))
        return problem_set(problem, "cannot read %s: %s", setup->reference, problem->text);
    setup->blank_passes =
        !planner->plan->options->update && blank_would_pass(&image, &setup->entry->tolerance);
    image_free(&image);
    return true;
}

static bool is_executable(const char *path)
{
    return is_file(path) && access(path, X_OK) == 0;
}

/* `key` is the source, the solution or the program. */
static bool plan_single(const Planner *planner, Key key)
{
    StringList sources = {0};
    char *program = NULL;
    bool found =
        key == KEY_PROGRAM ? find_path(planner, key, &program) : find_paths(planner, key, &sources);
    if (found && program && !is_executable(program))
        found = missing(planner, key, "executable", program);
    Row *row = found ? add_row(planner, NULL) : NULL;
    if (row && !read_reference(planner) && !planner->plan->options->update) {
        row->refusal = STATUS_NO_REFERENCE;
        row->refusal_reason = string_copy(planner->problem->text);
    } else if (row && program) {
        row->program = path_absolute(program);
    } else if (row) {
        row->build = add_build(planner, NULL, &sources);
    }
    free(program);
    list_free(&sources);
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

/* Entries that name the same download share one reading of it. */
static const Class *find_class(const Planner *planner, Key key, const char *path)
{
    Plan *plan = planner->plan;
    for (size_t i = 0; i < plan->class_count; i++)
        if (same_file(plan->classes[i]->path, path) &&
            plan->classes[i]->is_one == (key == KEY_SUBMISSION))
            return plan->classes[i];
    Class *class = must_allocate(1, sizeof *class);
    plan->classes = array_grow(plan->classes, plan->class_count, sizeof(Class *));
    plan->classes[plan->class_count++] = class;
    if (key == KEY_SUBMISSION) {
        class_of_one(path, class);
        return class;
    }
    StringList ours = {0};
    list_add(&ours, path_name(planner->manifest->path));
    for (size_t i = 0; i < plan->setup_count; i++)
        list_add_once(&ours, plan->setups[i].reference);
    char *spare_folder = string_format("%s/class-%zu", plan->work, plan->class_count);
    bool read =
        class_read(path, spare_folder, &ours, class, planner->problem) || blame(planner, key);
    free(spare_folder);
    list_free(&ours);
    return read && (class->count || missing(planner, key, "submission in", path)) ? class : NULL;
}

static bool plan_submissions(const Planner *planner, Key key)
{
    char *path = NULL;
    const Class *class =
        find_path(planner, key, &path) && path ? find_class(planner, key, path) : NULL;
    free(path);
    size_t earlier_rows = planner->plan->row_count;
    for (size_t i = 0; class && i < class->count; i++) {
        const Submission *submission = &class->submissions[i];
        Row *row = add_row(planner, submission);
        if (row && submission->parts.count == 1 && is_compiled_program(submission->parts.items[0]))
            row->program = path_absolute(submission->parts.items[0]);
        else if (row)
            row->build = add_build(planner, submission, NULL);
    }
    return class && (planner->plan->row_count == earlier_rows || read_reference(planner) ||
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
    if (!find_path(planner, KEY_INPUT, &setup->input) || !check_script(planner) ||
        !find_path(planner, KEY_STDIN, &setup->stdin_file) ||
        !find_paths(planner, KEY_DATA, &setup->data))
        return false;

    if (update && !is_first_with_reference(planner))
        return true;
    if (update && entry_has(entry, KEY_SOLUTION))
        return plan_single(planner, KEY_SOLUTION);
    if (!entry_has_submissions(entry))
        return plan_single(planner, entry_has(entry, KEY_SOURCE) ? KEY_SOURCE : KEY_PROGRAM);
    Key key = entry_has(entry, KEY_SUBMISSION) ? KEY_SUBMISSION : KEY_SUBMISSIONS;
    if (!update)
        return plan_submissions(planner, key);
    problem_set(planner->problem, "--update takes no picture from a submission; "
                                  "name a correct program with solution = FILE");
    return !is_chosen(planner->plan->options, entry->name, entry->name) || blame(planner, key);
}

static void free_row(Row *row)
{
    free(row->name);
    free(row->program);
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

static void add_secret(StringList *secrets, const char *path)
{
    char *real = realpath(path, NULL);
    if (real)
        list_take(secrets, real);
}

/* Those of every entry, whether or not it is checked this time. A solution's headers are left out,
 * since students are often given the same ones. */
static void gather_secrets(const Manifest *manifest, Plan *plan)
{
    Secrets *secrets = &plan->secrets;
    add_secret(&secrets->of_others, plan->work);
    for (size_t i = 0; i < plan->options->outputs.count; i++)
        add_secret(&secrets->of_others, plan->options->outputs.items[i]);
    for (size_t i = 0; i < plan->class_count; i++) {
        const Class *class = plan->classes[i];
        add_secret(&secrets->of_others, class->path);
        for (size_t k = 0; k < class->count; k++)
            for (size_t part = 0; part < class->submissions[k].parts.count; part++)
                add_secret(&secrets->of_others, class->submissions[k].parts.items[part]);
    }
    for (Setup *setup = plan->setups; setup < plan->setups + plan->setup_count; setup++) {
        add_secret(&secrets->of_others, setup->reference);
        StringList solution = {0};
        Problem ignored; /* only --update needs it to be there */
        find_paths(&(Planner){manifest, plan, setup, &ignored}, KEY_SOLUTION, &solution);
        char *root = root_of(&solution);
        if (root && !same_file(root, "."))
            list_add(&solution, root);
        for (size_t i = 0; i < solution.count; i++)
            if (!is_header(solution.items[i]))
                add_secret(&secrets->all, solution.items[i]);
        free(root);
        list_free(&solution);
    }
    list_extend(&secrets->all, &secrets->of_others);
    list_extend(&secrets->of_system, &secrets->all);
    add_secret(&secrets->of_system, ".");
}

bool plan_make(const Manifest *manifest, const PlanOptions *options, const char *work, Plan *plan,
               Problem *problem)
{
    *plan = (Plan){.options = options, .setup_count = manifest->count, .work = work};
    plan->setups = must_allocate(manifest->count, sizeof(Setup));
    for (size_t i = 0; i < manifest->count; i++)
        plan->setups[i] =
            (Setup){&manifest->entries[i], .reference = find_reference(&manifest->entries[i])};
    for (size_t i = 0; i < manifest->count; i++)
        if (!plan_entry(&(Planner){manifest, plan, &plan->setups[i], problem}))
            return false;
    gather_secrets(manifest, plan);
    plan->unsharded_count = plan->row_count;
    keep_shard(plan);
    share_outcomes(plan);
    return true;
}

void plan_free(Plan *plan)
{
    for (size_t i = 0; i < plan->setup_count; i++) {
        free(plan->setups[i].reference);
        free(plan->setups[i].reference_bytes);
        free(plan->setups[i].input);
        free(plan->setups[i].stdin_file);
        list_free(&plan->setups[i].data);
    }
    for (size_t i = 0; i < plan->build_count; i++)
        free_build(&plan->builds[i]);
    for (size_t i = 0; i < plan->class_count; i++) {
        class_free(plan->classes[i]);
        free(plan->classes[i]);
    }
    for (size_t i = 0; i < plan->row_count; i++)
        free_row(&plan->rows[i]);
    if (plan->outcomes)
        munmap(plan->outcomes, outcomes_size(plan));
    list_free(&plan->secrets.of_others);
    list_free(&plan->secrets.all);
    list_free(&plan->secrets.of_system);
    free(plan->classes);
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

bool plan_has_submissions(const Plan *plan)
{
    for (size_t i = 0; i < plan->row_count; i++)
        if (plan->rows[i].submission)
            return true;
    return false;
}

char *build_file(const Plan *plan, long index, const char *name)
{
    return string_format("%s/build-%ld/%s", plan->work, index, name);
}

char *row_file(const Plan *plan, const Row *row, const char *name)
{
    return string_format("%s/row-%td-%s", plan->work, row - plan->rows, name);
}
