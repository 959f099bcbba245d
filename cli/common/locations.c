#include "common/locations.h"

#include "common/commands.h"
#include "common/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

const char *location_of_command(void)
{
    static char *command;
    if (!command)
        command = realpath("/proc/self/exe", NULL);
    if (!command)
        exit(complain(EXIT_SYSTEM, "cannot find myself in /proc/self/exe: %s", strerror(errno)));
    return command;
}

/* The path that leads from the configured bin folder to `folder`. */
static char *relative_to_bin(const char *folder)
{
    const char *bin = CONFIGURED_BIN "/";
    size_t shared = 0;
    for (size_t i = 0; bin[i] && bin[i] == folder[i]; i++)
        if (bin[i] == '/')
            shared = i + 1;
    char *path = string_copy(folder + shared);
    for (const char *rest = bin + shared; *rest; rest++)
        if (rest[0] != '/' && rest[1] == '/')
            string_replace(&path, string_format("../%s", path));
    return path;
}

static char *locate(const char *configured, const char *in_build_tree)
{
    char *bin = path_folder(location_of_command());
    char *installed = relative_to_bin(configured);
    const char *candidates[] = {installed, in_build_tree};
    char *found = NULL;
    for (size_t i = 0; i < COUNT_OF(candidates) && !found; i++) {
        char *path = path_join(bin, candidates[i]);
        if (is_folder(path))
            found = realpath(path, NULL);
        free(path);
    }
    free(installed);
    free(bin);
    return found ? found : string_copy(configured);
}

const char *location_of_libraries(void)
{
    static char *folder;
    if (!folder)
        folder = locate(CONFIGURED_LIBRARIES, "../lib");
    return folder;
}

const char *location_of_data(void)
{
    static char *folder;
    if (!folder)
        folder = locate(CONFIGURED_DATA, "../share/chalkgl");
    return folder;
}
