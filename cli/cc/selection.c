#include "selection.h"

#include "choice.h"
#include "common/code_page.h"
#include "common/commands.h"
#include "common/files.h"
#include "common/text_file.h"
#include "ide_files.h"
#include "leftovers.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

enum { NOTES_SHOWN = 8 };

/* A folder's files, listed once. */
typedef struct {
    const char *root;
    StringList files;
    SearchPath search;
} Tree;

/* One way to make a program of them. */
typedef struct {
    StringList sources, as_cxx, include_folders, definitions, notes;
    bool wants_cxx20;
    char *main_file;
    char *project; /* the project file that has it, or NULL */
} Program;

static void program_free(Program *program)
{
    list_free(&program->sources);
    list_free(&program->as_cxx);
    list_free(&program->include_folders);
    list_free(&program->definitions);
    list_free(&program->notes);
    free(program->main_file);
    free(program->project);
    *program = (Program){0};
}

/* "main.c" of "src/main.c.txt". */
static char *source_name(const char *path)
{
    const char *name = path_name(path);
    bool is_wrapped = has_extension(name, ".txt") && language_of(name) != LANGUAGE_UNKNOWN;
    return string_part(name, strlen(name) - (is_wrapped ? strlen(".txt") : 0));
}

bool selection_considers(const char *path, const StringList *patterns)
{
    char *name = source_name(path);
    bool matches = patterns->count == 0;
    for (size_t i = 0; i < patterns->count; i++)
        matches |= fnmatch(patterns->items[i], name, FNM_CASEFOLD) == 0;
    free(name);
    return matches && looks_like_source(path);
}

/* Each folder that holds a header, then those above them, for names such as <glm/glm.hpp>. */
static void find_header_folders(Tree *tree)
{
    StringList *folders = &tree->search.quoted;
    for (int leftovers = 0; leftovers < 2; leftovers++) {
        for (size_t i = 0; i < tree->files.count; i++) {
            const char *path = tree->files.items[i];
            char *folder = path_folder(path);
            if (is_header(path) && is_named_as_leftover(path_below(path, tree->root)) == leftovers)
                list_add_once(folders, folder);
            free(folder);
        }
    }
    for (size_t i = 0; i < folders->count; i++) {
        char *parent = path_folder(folders->items[i]);
        if (path_is_within(parent, tree->root))
            list_add_once(folders, parent);
        free(parent);
    }
}

/* A file that is not where the project has it is looked for by its name: projects name places on
 * their own machines, and platforms flatten folders. */
static char *find_listed(const Tree *tree, const char *folder, const char *listed)
{
    char *path = *listed == '/' ? NULL : path_find_loosely(folder, listed);
    if (path && is_file(path))
        return path;
    string_replace(&path, NULL);
    char *wanted = string_copy(path_name(listed));
    utf8_compose_latin_1(wanted);
    for (size_t i = 0; i < tree->files.count; i++) {
        const char *file = tree->files.items[i];
        char *name = source_name(file);
        utf8_compose_latin_1(name);
        if (strcasecmp(name, wanted) == 0 && (!path || strlen(file) < strlen(path)))
            string_replace(&path, string_copy(file));
        free(name);
    }
    free(wanted);
    return path;
}

static size_t count_missing(const Tree *tree, const IdeFile *file)
{
    size_t missing = 0;
    for (size_t i = 0; i < file->files.count; i++) {
        char *found = find_listed(tree, tree->root, file->files.items[i]);
        missing += !found;
        free(found);
    }
    return missing;
}

/* Dev-C++ saves in its machine's code page. The right one is that in which the files are found. */
static void try_code_pages(const Tree *tree, const char *path, const char *bytes, IdeFile *best)
{
    static const char *const code_pages[] = {"gbk",    "cp950",  "cp932", "cp949",
                                             "cp1250", "cp1251", "cp1254"};
    for (size_t i = 0; i < COUNT_OF(code_pages) && count_missing(tree, best); i++) {
        char *text = code_page_decode(bytes, code_pages[i]);
        IdeFile other = {0}, worse;
        Problem ignored;
        bool better = text && ide_file_parse(path, text, strlen(text), &other, &ignored) &&
                      count_missing(tree, &other) < count_missing(tree, best);
        worse = better ? *best : other;
        *best = better ? other : *best;
        ide_file_free(&worse);
        free(text);
    }
}

static bool read_ide_file(const Tree *tree, const char *path, IdeFile *file, Problem *problem)
{
    size_t size;
    *file = (IdeFile){0};
    char *bytes = file_read(path, TEXT_FILE_LIMIT, &size, problem);
    bool valid = bytes && ide_file_parse(path, bytes, size, file, problem);
    if (valid && strlen(bytes) == size && !utf8_valid(bytes))
        try_code_pages(tree, path, bytes, file);
    free(bytes);
    return valid;
}

static void add_listed(const Tree *tree, const char *path, const IdeFile *file, Program *program)
{
    char *folder = path_folder(path);
    for (size_t i = 0; i < file->files.count; i++) {
        const char *listed = file->files.items[i];
        if (!has_extension(listed, SOURCE_EXTENSIONS) || is_library_source(listed))
            continue;
        char *source = find_listed(tree, folder, listed);
        if (source)
            list_add_once(&program->sources, source);
        else
            list_take(&program->notes, string_format("%s lists %s, which is missing",
                                                     path_below(path, tree->root), listed));
        if (source && list_has(&file->as_cxx, listed))
            list_add(&program->as_cxx, source);
        free(source);
    }
    for (size_t i = 0; i < file->include_folders.count; i++) {
        const char *listed = file->include_folders.items[i];
        char *found = *listed == '/' ? NULL : path_find_loosely(folder, listed);
        if (found && is_folder(found))
            list_add_once(&program->include_folders, found);
        free(found);
    }
    list_extend(&program->definitions, &file->definitions);
    program->wants_cxx20 |= file->wants_cxx20;
    free(folder);
}

static bool choose(const Tree *tree, Program *program, Problem *problem)
{
    if (program->sources.count == 1 && !program->project) {
        program->main_file = string_copy(program->sources.items[0]);
        return true;
    }
    return choose_sources(tree->root, &tree->search, &program->sources, &program->main_file,
                          &program->notes, problem);
}

static bool read_project(const Tree *tree, const char *path, Program *program, Problem *problem)
{
    IdeFile file;
    *program = (Program){.project = string_copy(path)};
    bool valid = read_ide_file(tree, path, &file, problem);
    if (valid)
        add_listed(tree, path, &file, program);
    ide_file_free(&file);
    return valid && choose(tree, program, problem);
}

static bool list_solution(const Tree *tree, const char *path, StringList *projects,
                          Problem *problem)
{
    IdeFile file;
    bool valid = read_ide_file(tree, path, &file, problem);
    char *folder = path_folder(path);
    for (size_t i = 0; i < file.files.count; i++) {
        char *project = find_listed(tree, folder, file.files.items[i]);
        if (project)
            list_add_once(projects, project);
        free(project);
    }
    free(folder);
    ide_file_free(&file);
    return valid;
}

static void absorb(Program *program, const Program *library)
{
    for (size_t i = 0; i < library->sources.count; i++)
        list_add_once(&program->sources, library->sources.items[i]);
    list_extend(&program->as_cxx, &library->as_cxx);
    list_extend(&program->include_folders, &library->include_folders);
}

/* Of `projects`, the one with a main. Those of `solution` that have none are its libraries. A
 * project that cannot be read is only noted, unless it is `essential`. */
static bool choose_project(const Tree *tree, const StringList *projects, const StringList *solution,
                           bool essential, Program *chosen, Problem *problem)
{
    Program libraries = {0};
    StringList rivals = {0}, mains = {0};
    bool valid = true;
    for (size_t i = 0; valid && i < projects->count; i++) {
        Program program;
        bool usable = read_project(tree, projects->items[i], &program, problem);
        char *real = program.main_file ? realpath(program.main_file, NULL) : NULL;
        if (!usable) {
            valid = !essential;
            list_add(&libraries.notes, problem->text);
        } else if (!real) {
            if (list_has(solution, program.project))
                absorb(&libraries, &program);
            list_extend(&libraries.notes, &program.notes);
        } else if (!list_has(&mains, real)) {
            list_add(&mains, real);
            list_add(&rivals, program.project);
            program_free(chosen);
            *chosen = program;
            program = (Program){0};
        }
        free(real);
        program_free(&program);
    }
    if (chosen->main_file)
        absorb(chosen, &libraries);
    list_extend(&chosen->notes, &libraries.notes);
    valid = valid && (rivals.count < 2 || too_many_mains("projects", &rivals, tree->root, problem));
    program_free(&libraries);
    list_free(&rivals);
    list_free(&mains);
    return valid;
}

static bool from_project_file(const Tree *tree, const char *path, Program *program,
                              Problem *problem)
{
    if (!has_extension(path, ".sln"))
        return read_project(tree, path, program, problem);
    StringList projects = {0};
    bool valid = list_solution(tree, path, &projects, problem) &&
                 choose_project(tree, &projects, &projects, true, program, problem);
    list_free(&projects);
    return valid;
}

/* Project files that say nothing of use leave the choice to the sources themselves. */
static bool from_folder(const Tree *tree, const StringList *patterns, Program *program,
                        Problem *problem)
{
    StringList projects = {0}, solution = {0};
    for (size_t i = 0; !patterns->count && i < tree->files.count; i++) {
        const char *path = tree->files.items[i], *below = path_below(path, tree->root);
        if (!has_extension(path, PROJECT_EXTENSIONS) || is_set_aside(below) ||
            is_named_as_leftover(below))
            continue;
        if (has_extension(path, ".sln"))
            list_solution(tree, path, &solution, problem);
        else
            list_add(&projects, path);
    }
    bool valid = choose_project(tree, &projects, &solution, false, program, problem);
    list_free(&projects);
    list_free(&solution);
    if (!valid || program->main_file)
        return valid;
    for (size_t i = 0; i < tree->files.count; i++) {
        const char *path = tree->files.items[i];
        if (selection_considers(path, patterns) && !is_library_source(path_below(path, tree->root)))
            list_add(&program->sources, path);
    }
    return choose(tree, program, problem);
}

static void add_program(const Tree *tree, const Program *program, Arguments *arguments)
{
    for (size_t i = 0; i < program->sources.count; i++)
        arguments_add_file(arguments, program->sources.items[i]);
    list_extend(&arguments->cxx_sources, &program->as_cxx);
    list_extend(&arguments->search.quoted, &program->include_folders);
    list_extend(&arguments->search.quoted, &tree->search.quoted);
    /* First, so that the command line's win. */
    StringList flags = {0};
    for (size_t i = 0; i < program->definitions.count; i++)
        list_take(&flags, string_format("-D%s", program->definitions.items[i]));
    list_extend(&flags, &arguments->compiler_flags);
    list_free(&arguments->compiler_flags);
    arguments->compiler_flags = flags;
    if (program->wants_cxx20 && !arguments->cxx_standard)
        arguments->cxx_standard = "-std=gnu++20";
    const char *anchor = program->project ? program->project : program->sources.items[0];
    string_replace(&arguments->start_folder, path_folder(anchor));
    if (!program->project && program->main_file && !arguments->patterns.count)
        string_replace(&arguments->guessed_main, string_copy(program->main_file));
    list_extend(&arguments->neighbours, &tree->files);
}

int selection_add(const char *path, Arguments *arguments)
{
    bool whole_folder = is_folder(path);
    char *root = whole_folder ? path_without_end_slashes(path) : path_folder(path);
    Tree tree = {.root = root, .files = folder_files(root)};
    find_header_folders(&tree);
    Program program = {0};
    Problem problem;
    bool clear = whole_folder ? from_folder(&tree, &arguments->patterns, &program, &problem)
                              : from_project_file(&tree, path, &program, &problem);
    for (size_t i = 0; i < program.notes.count && i < NOTES_SHOWN; i++)
        complain(EXIT_OK, "note: %s", program.notes.items[i]);
    if (program.notes.count > NOTES_SHOWN)
        complain(EXIT_OK, "note: and %zu more like these", program.notes.count - NOTES_SHOWN);
    int status = EXIT_OK;
    if (!clear)
        status = complain(program.main_file ? EXIT_FAILED : EXIT_BAD_INPUT, "%s", problem.text);
    else if (!program.sources.count)
        status = complain(EXIT_BAD_INPUT, "%s has no C or C++ source", path);
    else
        add_program(&tree, &program, arguments);
    program_free(&program);
    list_free(&tree.files);
    list_free(&tree.search.quoted);
    free(root);
    return status;
}
