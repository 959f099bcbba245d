#include "submissions.h"

#include "cc/languages.h"
#include "common/files.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { LARGEST_COPY = 64 << 20 };

StringList submission_names(const char *folder)
{
    StringList all = folder_names(folder), names = {0};
    for (size_t i = 0; i < all.count; i++)
        if (!is_litter(all.items[i]) && !has_extension(all.items[i], HEADER_EXTENSIONS))
            list_add(&names, all.items[i]);
    list_free(&all);
    return names;
}

static bool is_wanted(const char *name, const StringList *patterns)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (fnmatch(patterns->items[i], name, FNM_CASEFOLD) == 0)
            return true;
    return patterns->count == 0;
}

static void collect(const char *folder, const StringList *patterns, SubmissionFiles *files)
{
    StringList names = folder_names(folder);
    for (size_t i = 0; i < names.count; i++) {
        char *path = path_join(folder, names.items[i]);
        struct stat status;
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
            if (!is_litter(names.items[i]))
                collect(path, patterns, files);
        } else if (has_extension(path, SOURCE_EXTENSIONS)) {
            if (is_file(path) && is_wanted(names.items[i], patterns))
                list_add(&files->sources, path);
        } else if (has_extension(path, HEADER_EXTENSIONS)) {
            if (!list_has(&files->header_folders, folder))
                list_add(&files->header_folders, folder);
        }
        free(path);
    }
    list_free(&names);
}

SubmissionFiles submission_files(const char *path, const StringList *patterns)
{
    SubmissionFiles files = {0};
    if (is_folder(path))
        collect(path, patterns, &files);
    else if (is_file(path) && has_extension(path, SOURCE_EXTENSIONS))
        list_add(&files.sources, path);
    return files;
}

bool copy_contents(const char *from, const char *to, const char *except, Problem *problem)
{
    if (!is_folder(from))
        return file_copy(from, to, problem);
    bool copied = make_folders(to) || problem_set(problem, "cannot make the folder %s", to);
    StringList names = folder_names(from);
    for (size_t i = 0; copied && i < names.count; i++) {
        char *source = path_join(from, names.items[i]), *target = path_join(to, names.items[i]);
        struct stat status;
        if (lstat(source, &status) == 0 && !same_file(source, except) &&
            (S_ISDIR(status.st_mode) || (S_ISREG(status.st_mode) && status.st_size < LARGEST_COPY)))
            copied = copy_contents(source, target, except, problem);
        free(source);
        free(target);
    }
    list_free(&names);
    return copied;
}
