#include "archives.h"

#include "common/files.h"
#include "common/locations.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

/* A document is a zip file too, so a name that has an extension is believed. */
bool is_archive(const char *path)
{
    if (!is_file(path))
        return false;
    if (has_extension(path, ".zip .zipx .rar .7z .tar .gz .tgz .bz2 .tbz .tbz2 .xz .txz .zst"))
        return true;
    char start[5] = "";
    FILE *file = !*path_extension(path) || has_extension(path, ".txt") ? fopen(path, "rbe") : NULL;
    bool marked =
        file && fgets(start, sizeof start, file) && is_one_of(start, "PK\3\4 Rar! 7z\xbc\xaf");
    if (file)
        fclose(file);
    return marked;
}

/* libarchive brings libxml2, ICU and libstdc++ with it, which would slow every start of the
 * command. So it is behind a module of its own. */
Unpacking archive_unpack(const char *archive, const char *folder, Allowance *allowance,
                         Problem *problem)
{
    static Unpack *unpack;
    if (!unpack) {
        char *path = path_join(location_of_libraries(), "libchalkgl-archive.so");
        void *module = dlopen(path, RTLD_LAZY);
        *(void **)&unpack = module ? dlsym(module, "chalkgl_unpack") : NULL;
        free(path);
    }
    if (unpack)
        return unpack(archive, folder, allowance, problem);
    problem_set(problem, "cannot read archives: %s", dlerror());
    return UNPACK_SYSTEM_FAILED;
}
