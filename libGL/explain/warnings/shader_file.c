#include "explain/warnings/shader_file.h"

#include "explain/source_line.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_ENTRIES = 4000, MOST_DEPTH = 4, LEAST_CHARACTERS = 8, CHUNK = 1024 };

typedef struct {
    const SharedText *source;
    ShaderFile *file;
    int entries_left;
} Search;

/* Whether the source ends with the file's text. Loaders add headers and change line ends, so this
 * reads backwards and passes over white space. */
static bool ends_with_file(const Search *search, int descriptor, off_t size)
{
    const char *start = search->source->chars, *at = start + search->source->length;
    int matched = 0, leading_lines = 0;
    while (size > 0) {
        char chunk[CHUNK];
        ssize_t count = size < CHUNK ? size : CHUNK;
        size -= count;
        if (pread(descriptor, chunk, count, size) != count)
            return false;
        while (count-- > 0) {
            leading_lines += chunk[count] == '\n';
            if (isspace((unsigned char)chunk[count]))
                continue;
            while (at > start && (isspace((unsigned char)at[-1]) || !at[-1]))
                at--;
            if (at == start || *--at != chunk[count])
                return false;
            matched++;
            leading_lines = 0;
        }
    }
    search->file->lines_before = -leading_lines;
    while (at > start)
        search->file->lines_before += *--at == '\n';
    return matched >= LEAST_CHARACTERS;
}

static bool try_file(const Search *search)
{
    struct stat status;
    off_t length = (off_t)search->source->length;
    if (stat(search->file->path, &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size < length / 4 || status.st_size > 2 * length)
        return false;
    int descriptor = open(search->file->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return false;
    bool matches = ends_with_file(search, descriptor, status.st_size);
    close(descriptor);
    return matches;
}

/* Tries the files that lie just `depth` folders below the path, and leaves a match's there. */
static bool try_folder(Search *search, int depth)
{
    char *path = search->file->path;
    size_t length = strlen(path);
    DIR *folder = opendir(path);
    bool is_found = false;
    for (const struct dirent *entry;
         folder && !is_found && search->entries_left-- > 0 && (entry = readdir(folder));) {
        size_t room = SHADER_PATH_ROOM - length;
        if (entry->d_name[0] != '.' &&
            (size_t)snprintf(path + length, room, "/%s", entry->d_name) < room)
            is_found =
                depth ? entry->d_type != DT_REG && try_folder(search, depth - 1) : try_file(search);
    }
    if (folder)
        closedir(folder);
    return is_found;
}

static bool try_tree(Search *search, const char *root)
{
    search->entries_left = MOST_ENTRIES;
    for (int depth = 0; depth < MOST_DEPTH; depth++) {
        snprintf(search->file->path, SHADER_PATH_ROOM, "%s", root);
        if (try_folder(search, depth))
            return true;
    }
    return false;
}

static bool try_arguments(const Search *search)
{
    char line[CHUNK] = "";
    int descriptor = open("/proc/self/cmdline", O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    ssize_t length = read(descriptor, line, sizeof line - 1);
    close(descriptor);
    for (const char *word = line; word < line + length; word += strlen(word) + 1)
        if (snprintf(search->file->path, SHADER_PATH_ROOM, "%s", word) < SHADER_PATH_ROOM &&
            try_file(search))
            return true;
    return false;
}

static bool try_beside_executable(Search *search)
{
    char path[SHADER_PATH_ROOM] = "";
    char *slash = readlink("/proc/self/exe", path, sizeof path - 1) > 0 ? strrchr(path, '/') : NULL;
    if (slash)
        *slash = '\0';
    return slash && try_tree(search, path);
}

bool shader_file_find(const SharedText *source, ShaderFile *found)
{
    int callers_errno = errno;
    Search search = {source, found, 0};
    bool is_found = try_arguments(&search) || try_tree(&search, ".") ||
                    try_beside_executable(&search) || try_tree(&search, "..");
    if (is_found) {
        const char *name = source_short_name(found->path);
        memmove(found->path, name, strlen(name) + 1);
        found->path[strcspn(found->path, "\n")] = '\0';
    }
    errno = callers_errno;
    return is_found;
}
