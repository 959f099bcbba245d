#include "staging.h"

#include "cc/languages.h"
#include "common/files.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LARGEST_COPY = 64 << 20, MEGABYTE_LIMIT = 512, ENTRY_LIMIT = 10000, NESTING_LIMIT = 4 };

typedef struct {
    Allowance allowance;
    Problem *problem;
} Stage;

static bool copy_folder(const char *from, const char *to, const StringList *except,
                        Problem *problem)
{
    bool copied = make_folders(to) || problem_set(problem, "cannot make the folder %s", to);
    StringList names = folder_names(from);
    for (size_t i = 0; copied && i < names.count; i++) {
        char *source = path_join(from, names.items[i]), *target = path_join(to, names.items[i]);
        struct stat status;
        bool wanted = lstat(source, &status) == 0 && !list_has(except, source);
        if (wanted && S_ISDIR(status.st_mode))
            copied = copy_folder(source, target, except, problem);
        else if (wanted && S_ISREG(status.st_mode) && status.st_size < LARGEST_COPY)
            copied = file_copy(source, target, problem);
        free(source);
        free(target);
    }
    list_free(&names);
    return copied;
}

bool copy_contents(const char *from, const char *to, const StringList *except, Problem *problem)
{
    char *real = is_folder(from) ? realpath(from, NULL) : NULL;
    bool copied = real ? copy_folder(real, to, except, problem) : file_copy(from, to, problem);
    free(real);
    return copied;
}

static StringList archives_in(const char *folder)
{
    StringList files = folder_files(folder);
    for (size_t i = files.count; i-- > 0;) {
        struct stat status;
        if (lstat(files.items[i], &status) != 0 || !S_ISREG(status.st_mode) ||
            !is_archive(files.items[i]))
            list_remove(&files, i);
    }
    return files;
}

bool staging_is_needed(const Submission *submission)
{
    StringList archives = archives_in(submission->parts.items[0]);
    bool needed =
        submission->part_names.count || archives.count || is_archive(submission->parts.items[0]);
    list_free(&archives);
    return needed;
}

static bool has_main(const char *folder)
{
    StringList files = folder_files(folder);
    bool found = false;
    for (size_t i = 0; !found && i < files.count; i++)
        found = seems_to_define_main(files.items[i]);
    list_free(&files);
    return found;
}

/* What is there already stays. */
static void move_contents(const char *from, const char *to)
{
    StringList names = folder_names(from);
    for (size_t i = 0; i < names.count; i++) {
        char *source = path_join(from, names.items[i]), *target = path_join(to, names.items[i]);
        if (access(target, F_OK) != 0)
            rename(source, target);
        else if (is_folder(source) && is_folder(target))
            move_contents(source, target);
        free(source);
        free(target);
    }
    list_free(&names);
}

static Unpacking unpack_all(Stage *stage, const char *folder, int nesting);

static Unpacking unpack_one(Stage *stage, const char *archive, const char *folder, int nesting)
{
    if (nesting >= NESTING_LIMIT) {
        problem_set(stage->problem, "its archives are nested more than %d deep", NESTING_LIMIT);
        return UNPACK_OVER_LIMIT;
    }
    Unpacking result = archive_unpack(archive, folder, &stage->allowance, stage->problem);
    return result ? result : unpack_all(stage, folder, nesting + 1);
}

/* An archive is unpacked where it lies. One with a program is a backup if there is a program
 * beside it, and gets a folder of its own if another archive has one too. */
static Unpacking unpack_all(Stage *stage, const char *folder, int nesting)
{
    StringList archives = archives_in(folder), opened = {0};
    bool has_own = archives.count && has_main(folder);
    Unpacking failure = UNPACKED;
    size_t programs = 0;
    for (size_t i = 0; i < archives.count && failure <= UNPACK_UNREADABLE; i++) {
        char *contents = string_format("%s unpacked", archives.items[i]);
        Unpacking result = unpack_one(stage, archives.items[i], contents, nesting);
        bool is_program = !result && has_main(contents);
        failure = result > failure ? result : failure;
        programs += is_program;
        if (result || (is_program && has_own))
            remove_tree(contents);
        list_take(&opened, contents);
    }
    for (size_t i = 0; i < opened.count; i++) {
        char *parent = path_folder(opened.items[i]);
        if (programs < 2 || !has_main(opened.items[i])) {
            move_contents(opened.items[i], parent);
            remove_tree(opened.items[i]);
        }
        free(parent);
    }
    list_free(&archives);
    list_free(&opened);
    return failure == UNPACK_UNREADABLE && (has_own || programs) ? UNPACKED : failure;
}

/* Canvas calls a file "shape-1.h" when the student has handed in a "shape.h" before. */
static char *before_renumbering(const char *name)
{
    const char *extension = path_extension(name), *dash = strrchr(name, '-');
    size_t digits = dash ? strspn(dash + 1, "0123456789") : 0;
    if (!digits || digits > 2 || dash == name || dash + 1 + digits != extension)
        return NULL;
    return string_format("%.*s%s", (int)(dash - name), name, extension);
}

/* "level-1.txt" may also be the student's own name for it, so all but sources get both. */
static bool copy_part(const Submission *submission, size_t index, const char *folder,
                      Problem *problem)
{
    const char *part = submission->parts.items[index];
    const char *name = submission->part_names.count ? submission->part_names.items[index]
                       : is_folder(part)            ? ""
                                                    : path_name(part);
    char *earlier =
        submission->platform == CANVAS && !is_archive(part) ? before_renumbering(name) : NULL;
    char *target = path_join(folder, name), *alias = earlier ? path_join(folder, earlier) : NULL;
    bool has_alias =
        alias && !list_has(&submission->part_names, earlier) && access(alias, F_OK) != 0;
    bool is_built =
        language_of(name) != LANGUAGE_UNKNOWN || has_extension(name, PROJECT_EXTENSIONS);
    bool copied =
        (!has_alias || copy_contents(part, alias, &(StringList){0}, problem)) &&
        ((has_alias && is_built) || copy_contents(part, target, &(StringList){0}, problem));
    free(earlier);
    free(target);
    free(alias);
    return copied;
}

/* copy_contents leaves out large files, and an archive may well be one. */
static bool copy_large_archives(const char *from, const char *folder, Problem *problem)
{
    StringList archives = archives_in(from);
    bool copied = true;
    for (size_t i = 0; copied && i < archives.count; i++) {
        size_t skipped = strcmp(from, ".") == 0 ? 0 : strlen(from);
        char *target = string_format("%s/%s", folder, archives.items[i] + skipped);
        copied = is_file(target) || file_copy(archives.items[i], target, problem);
        free(target);
    }
    list_free(&archives);
    return copied;
}

Unpacking staging_fill(const Submission *submission, const char *folder, Problem *problem)
{
    bool copied = true;
    for (size_t i = 0; copied && i < submission->parts.count; i++)
        copied = copy_part(submission, i, folder, problem) &&
                 copy_large_archives(submission->parts.items[i], folder, problem);
    Stage stage = {{.megabyte_limit = MEGABYTE_LIMIT, .entry_limit = ENTRY_LIMIT}, problem};
    return copied ? unpack_all(&stage, folder, 0) : UNPACK_SYSTEM_FAILED;
}
