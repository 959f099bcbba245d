#include "common/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char *path_join(const char *folder, const char *name)
{
    if (*name == '/' || !*folder || strcmp(folder, ".") == 0)
        return string_copy(name);
    return string_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

char *path_absolute(const char *path)
{
    char *here = getcwd(NULL, 0);
    char *absolute = path_join(here ? here : ".", path);
    free(here);
    return absolute;
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_folder(const char *path)
{
    size_t length = (size_t)(path_name(path) - path);
    if (length == 0)
        return string_copy(".");
    return string_part(path, length > 1 ? length - 1 : 1);
}

const char *path_extension(const char *path)
{
    const char *name = path_name(path), *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

bool has_extension(const char *path, const char *extensions)
{
    char *extension = string_lowered(path_extension(path));
    bool listed = is_one_of(extension, extensions);
    free(extension);
    return listed;
}

bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool same_file(const char *first, const char *second)
{
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(char *const *)first, *(char *const *)second);
}

StringList folder_names(const char *folder)
{
    StringList names = {0};
    DIR *stream = opendir(folder);
    if (!stream)
        return names;
    for (struct dirent *entry; (entry = readdir(stream));)
        if (entry->d_name[0] != '.')
            list_add(&names, entry->d_name);
    closedir(stream);
    if (names.count)
        qsort(names.items, names.count, sizeof(char *), compare_names);
    return names;
}

bool path_is_within(const char *path, const char *folder)
{
    size_t length = strlen(folder);
    if (strcmp(folder, ".") == 0)
        return *path != '/';
    return starts_with(path, folder) &&
           (!path[length] || path[length] == '/' || ends_with(folder, "/"));
}

const char *path_below(const char *path, const char *root)
{
    if (strcmp(root, ".") == 0 || !path_is_within(path, root))
        return path;
    return path + strlen(root) + strspn(path + strlen(root), "/");
}

char *path_without_end_slashes(const char *path)
{
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    return string_part(path, length);
}

bool is_litter(const char *name)
{
    char *lowered = string_lowered(name);
    bool litter = is_one_of(lowered, "__macosx thumbs.db desktop.ini cmakefiles ipch") ||
                  has_extension(name, ".ipch .opensdf .ncb .ilk .idb .pch .gch .tlog") ||
                  ends_with(lowered, ".vc.db");
    free(lowered);
    return litter;
}

static void add_files(const char *folder, StringList *files)
{
    StringList names = folder_names(folder);
    for (size_t i = 0; i < names.count; i++) {
        if (is_litter(names.items[i]))
            continue;
        char *path = path_join(folder, names.items[i]);
        struct stat status;
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
            add_files(path, files);
        else if (is_file(path))
            list_add(files, path);
        free(path);
    }
    list_free(&names);
}

StringList folder_files(const char *folder)
{
    StringList files = {0};
    add_files(folder, &files);
    return files;
}

static char *find_part_loosely(const char *folder, const char *part)
{
    char *path = path_join(folder, part);
    if (access(path, F_OK) == 0)
        return path;
    string_replace(&path, NULL);
    StringList names = folder_names(folder);
    for (size_t i = 0; i < names.count && !path; i++)
        if (strcasecmp(names.items[i], part) == 0)
            path = path_join(folder, names.items[i]);
    list_free(&names);
    return path;
}

char *path_find_loosely(const char *folder, const char *name)
{
    char *path = path_join(folder, name);
    if (access(path, F_OK) == 0)
        return path;
    string_replace(&path, string_copy(*name == '/' ? "/" : folder));
    char *parts = string_copy(name), *rest = parts;
    for (char *part; path && (part = strsep(&rest, "/\\"));)
        if (*part)
            string_replace(&path, find_part_loosely(path, part));
    free(parts);
    return path;
}

bool make_folders(const char *folder)
{
    if (is_folder(folder))
        return true;
    char *parent = path_folder(folder);
    bool ready = strcmp(parent, folder) != 0 && make_folders(parent);
    free(parent);
    return ready && (mkdir(folder, 0777) == 0 || is_folder(folder));
}

char *make_temporary_folder(Problem *problem)
{
    const char *chosen = getenv("TMPDIR");
    char *parent = path_absolute(chosen && *chosen ? chosen : "/tmp");
    char *folder = path_join(parent, "chalkgl-XXXXXX");
    if (!mkdtemp(folder)) {
        problem_set(problem, "cannot make a temporary folder in %s: %s", parent, strerror(errno));
        string_replace(&folder, NULL);
    }
    free(parent);
    return folder;
}

/* Links are removed, never followed. */
static void remove_at(int parent, const char *name)
{
    if (unlinkat(parent, name, 0) == 0 || errno != EISDIR)
        return;
    if (fchmodat(parent, name, 0700, 0) != 0 && errno == ENOENT)
        return;
    int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *stream = folder < 0 ? NULL : fdopendir(folder);
    if (!stream)
        return;
    for (struct dirent *entry; (entry = readdir(stream));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            remove_at(folder, entry->d_name);
    closedir(stream);
    unlinkat(parent, name, AT_REMOVEDIR);
}

void remove_tree(const char *path)
{
    remove_at(AT_FDCWD, path);
}

char *file_read(const char *path, size_t limit, size_t *size, Problem *problem)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        problem_set(problem, "cannot read %s: %s", path, strerror(errno));
        return NULL;
    }
    char *bytes = NULL;
    *size = 0;
    for (size_t capacity = 1 << 14;; capacity *= 2) {
        bytes = must_have(realloc(bytes, capacity + 1));
        *size += fread(bytes + *size, 1, capacity - *size, file);
        if (*size < capacity || *size > limit)
            break;
    }
    bytes[*size] = '\0';
    bool whole = true;
    if (ferror(file))
        whole = problem_set(problem, "cannot read %s: %s", path, strerror(errno));
    else if (*size > limit)
        whole = problem_set(problem, "cannot read %s: it is over %zu MB", path, limit >> 20);
    fclose(file);
    if (!whole)
        string_replace(&bytes, NULL);
    return bytes;
}

static bool cannot_write(const char *path, Problem *problem)
{
    return problem_set(problem, "cannot write %s: %s", path, strerror(errno));
}

static bool is_stream(const char *path)
{
    struct stat status;
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

static int open_stream(const char *path)
{
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    return open(path, O_WRONLY | O_CLOEXEC);
}

static int open_temporary(OutputFile *output)
{
    struct stat old;
    bool replacing = stat(output->path, &old) == 0;
    if (!*output->path || (replacing && S_ISDIR(old.st_mode))) {
        errno = replacing ? EISDIR : ENOENT;
        return -1;
    }
    if (replacing && access(output->path, W_OK) != 0)
        return -1;
    char *target = realpath(output->path, NULL); /* write through a link, not over it */
    if (target)
        string_replace(&output->path, target);

    char *folder = path_folder(output->path);
    char *temporary = path_join(folder, ".chalkgl-XXXXXX");
    free(folder);
    int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0) {
        free(temporary);
        return -1;
    }
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, replacing ? old.st_mode & 0777 : 0666 & ~mask);
    output->temporary = temporary;
    return descriptor;
}

bool output_open(OutputFile *output, const char *path, Problem *problem)
{
    *output = (OutputFile){.path = string_copy(path)};
    int descriptor = is_stream(path) ? open_stream(path) : open_temporary(output);
    if (descriptor < 0) {
        cannot_write(path, problem);
        output_abandon(output);
        return false;
    }
    output->stream = must_have(fdopen(descriptor, "wb"));
    return true;
}

bool output_commit(OutputFile *output, Problem *problem)
{
    bool written = fflush(output->stream) == 0 && !ferror(output->stream);
    written = fclose(output->stream) == 0 && written;
    output->stream = NULL;
    if (written && output->temporary)
        written = rename(output->temporary, output->path) == 0;
    if (written)
        string_replace(&output->temporary, NULL);
    else
        cannot_write(output->path, problem);
    output_abandon(output);
    return written;
}

void output_abandon(OutputFile *output)
{
    if (output->stream)
        fclose(output->stream);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->path);
    *output = (OutputFile){0};
}

bool output_possible(const char *path, Problem *problem)
{
    if (is_stream(path))
        return true; /* opening a pipe just to close it would end its reader */
    OutputFile output;
    if (!output_open(&output, path, problem))
        return false;
    output_abandon(&output);
    return true;
}

bool file_write(const char *path, const void *bytes, size_t size, Problem *problem)
{
    OutputFile output;
    if (!output_open(&output, path, problem))
        return false;
    fwrite(bytes, 1, size, output.stream);
    return output_commit(&output, problem);
}

bool file_copy(const char *from, const char *to, Problem *problem)
{
    size_t size;
    char *bytes = file_read(from, 1u << 30, &size, problem);
    OutputFile output;
    bool copied = bytes && output_open(&output, to, problem);
    if (copied) {
        struct stat original;
        if (output.temporary && stat(from, &original) == 0)
            fchmod(fileno(output.stream), (original.st_mode & 0777) | S_IWUSR);
        fwrite(bytes, 1, size, output.stream);
        copied = output_commit(&output, problem);
    }
    free(bytes);
    return copied;
}
