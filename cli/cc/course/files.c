/* fopen that finds a file as Windows does: in any letter case, and with either kind of slash. */
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* `path` ends with `part`, which gets the spelling that it has on the disk. */
static void respell(const char *path, char *part)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(part - path), path);
    DIR *stream = opendir(folder);
    if (!stream)
        return;
    size_t length = strlen(part);
    char best[NAME_MAX + 1] = "";
    for (struct dirent *entry; (entry = readdir(stream));)
        if (strcasecmp(entry->d_name, part) == 0 && (!*best || strcmp(entry->d_name, part) == 0))
            memcpy(best, entry->d_name, length + 1);
    closedir(stream);
    if (*best)
        memcpy(part, best, length + 1);
}

static void respell_path(const char *name, char *path)
{
    char *part = path;
    for (size_t i = 0;; i++) {
        int ends_part = name[i] == '/' || name[i] == '\\' || name[i] == '\0';
        path[i] = ends_part ? '\0' : name[i];
        if (!ends_part)
            continue;
        respell(path, part);
        if (!name[i])
            return;
        path[i] = '/';
        part = path + i + 1;
    }
}

/* For a file that was not found. Of a path on the author's own disk, the longest end that exists
 * here is taken. False if the name is too long. */
int chalkgl_files_find(const char *name, const char *mode, char path[PATH_MAX])
{
    if (!name || strlen(name) >= PATH_MAX - 1)
        return 0;
    int is_foreign = (isalpha((unsigned char)name[0]) && name[1] == ':') ||
                     strncmp(name, "/Users/", strlen("/Users/")) == 0;
    for (const char *end = name; is_foreign && *mode == 'r' && (end = strpbrk(end, "/\\"));) {
        end += strspn(end, "/\\");
        respell_path(end, path);
        if (access(path, F_OK) == 0)
            return 1;
    }
    respell_path(name, path);
    return 1;
}

FILE *chalkgl_files_open(const char *name, const char *mode)
{
    FILE *file = fopen(name, mode);
    char path[PATH_MAX];
    return !file && errno == ENOENT && chalkgl_files_find(name, mode, path) ? fopen(path, mode)
                                                                            : file;
}

int chalkgl_files_open_checked(FILE **file, const char *name, const char *mode)
{
    *file = chalkgl_files_open(name, mode);
    return *file ? 0 : errno;
}
