/* fopen that finds a file as Windows does: in any letter case, and with either kind of slash. */
#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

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

FILE *chalkgl_files_open(const char *name, const char *mode)
{
    FILE *file = fopen(name, mode);
    char path[PATH_MAX];
    if (file || errno != ENOENT || !name || strlen(name) >= sizeof path - 1)
        return file;
    char *part = path;
    for (size_t i = 0;; i++) {
        int ends_part = name[i] == '/' || name[i] == '\\' || name[i] == '\0';
        path[i] = ends_part ? '\0' : name[i];
        if (!ends_part)
            continue;
        respell(path, part);
        if (!name[i])
            return fopen(path, mode);
        path[i] = '/';
        part = path + i + 1;
    }
}

int chalkgl_files_open_checked(FILE **file, const char *name, const char *mode)
{
    *file = chalkgl_files_open(name, mode);
    return *file ? 0 : errno;
}
